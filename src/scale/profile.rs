//! A histogram of the binary exponents of costs that are not all integers.

use std::sync::Mutex;

use super::unit::{exponent_of, places_for};
use crate::error::Result;
use crate::memory::filled;
use crate::network::{Model, Values};
use crate::number::Number;
use crate::passes;
use crate::threads::locked;

/// A cost below two to this power is never taken to be prohibitive.
pub(super) const LEAST_PROHIBITIVE: i32 = 49;
/// In 64 bits, a cost this far below the highest keeps too little of itself.
const LOST_BITS: i32 = 24;
const LOWEST_EXPONENT: i32 = -1074;
const EXPONENTS: usize = 2098;
/// Fewer costs than this do not repay the tables of `each_magnitude`.
const LEAST_REST: usize = 4096;

/// Sizes are given as binary exponents.
pub(super) struct Profile {
    counts: [u32; EXPONENTS],
    /// The exponents in use lie within these; the first is the greater if all costs are zero.
    pub lowest: i32,
    pub highest: i32,
    /// The largest cost that may be neither capped nor prohibitive: a negative one, or that of an
    /// arc with a lower bound.
    pub largest_needed: i32,
    /// The decimal places that spell out every cost.
    pub places: Option<u8>,
    /// An arc whose cost is no 64-bit integer.
    pub non_integer: Option<u32>,
    /// The nonzero costs.
    pub total: u32,
    /// A guess at the largest cost that the flow pays, if that is far below the highest.
    pub likely_top: Option<i32>,
}

impl Profile {
    pub fn new(model: &Model, negated: bool, threads: usize) -> Self {
        let mut profile = Self {
            counts: [0; EXPONENTS],
            lowest: i32::MAX,
            highest: LOWEST_EXPONENT,
            largest_needed: LOWEST_EXPONENT,
            places: Some(0),
            non_integer: None,
            total: 0,
            likely_top: None,
        };
        let has_lowers =
            !matches!(model.lower.values(), Values::Same(lower) if *lower == Number::ZERO);
        let mut rest: &[f64] = &[];
        // Tells whether the signs and sizes of the other costs are all that is left to learn.
        let mut see = |(arc, cost): (usize, Number)| {
            let real = cost.to_f64();
            if real != 0.0 {
                let is_forced = has_lowers && model.bounds(arc).0 != Number::ZERO;
                profile.count(real, 1, is_forced || (real < 0.0) != negated);
                if profile.non_integer.is_none() && cost.to_i64().is_none() {
                    profile.non_integer = Some(arc as u32);
                }
                profile.places = profile.places.and_then(|places| places_for(cost, places));
            }
            profile.places.is_none() && profile.non_integer.is_some() && !has_lowers
        };
        match model.cost.values() {
            Values::Reals(costs) if model.removed_arcs.is_unused() => {
                let reals = costs.iter().map(|&cost| Number::Real(cost));
                let first = costs.len().saturating_sub(LEAST_REST);
                match reals.enumerate().take(first).position(&mut see) {
                    Some(last) => rest = &costs[last + 1..],
                    None => (first..costs.len()).for_each(|arc| _ = see((arc, costs[arc].into()))),
                }
            }
            _ => (0..model.arcs()).for_each(|arc| _ = see((arc, model.cost(arc)))),
        }
        let shared = Mutex::new(&mut profile);
        passes::each_stretch(threads, rest.len(), &|arcs| {
            each_magnitude(&rest[arcs], |real, times| {
                Self::count_shared(&shared, real, times, (real < 0.0) != negated)
            })
        });
        profile
    }

    #[inline(always)]
    fn count(&mut self, cost: f64, times: u32, is_needed: bool) {
        let exponent = exponent_of(cost);
        self.counts[(exponent - LOWEST_EXPONENT) as usize] += times;
        self.total += times;
        (self.lowest, self.highest) = (self.lowest.min(exponent), self.highest.max(exponent));
        if is_needed {
            self.largest_needed = self.largest_needed.max(exponent);
        }
    }

    /// `helgrind.supp` names it, as Helgrind cannot see the lock.
    #[inline(never)]
    fn count_shared(this: &Mutex<&mut Self>, cost: f64, times: u32, is_needed: bool) {
        locked(this).count(cost, times, is_needed);
    }

    fn counted(&self, exponent: i32) -> u32 {
        self.counts[(exponent - LOWEST_EXPONENT) as usize]
    }

    pub fn used(&self) -> impl Iterator<Item = i32> + Clone {
        (self.lowest..=self.highest).filter(|&exponent| self.counted(exponent) > 0)
    }

    /// Leaves out the costs that lie more than `gap` bits above the rest, and gives the least of
    /// them.
    pub fn split_off_prohibitive(&mut self, gap: i32) -> Option<i32> {
        if self.highest < LEAST_PROHIBITIVE {
            return None;
        }
        let is_prohibitive = |&(below, above): &(i32, i32)| {
            above > below + gap && above > self.largest_needed && above >= LEAST_PROHIBITIVE
        };
        let (below, above) = self.used().zip(self.used().skip(1)).find(is_prohibitive)?;
        self.highest = below;
        Some(above)
    }

    /// Guesses the largest cost that the flow pays, if most costs lie far below the highest. Each
    /// node with a supply or a demand needs an arc, so it takes the largest of their cheapest
    /// costs.
    pub fn guess_top(&mut self, model: &Model) -> Result<()> {
        if self.quartile().max(self.largest_needed) > self.highest - LOST_BITS {
            return Ok(());
        }
        let mut cheapest = filled(model.nodes(), f64::INFINITY)?;
        let mut see = |[start, end]: [u32; 2], cost: f64| {
            for node in [start, end].map(|node| node as usize) {
                cheapest[node] = if cost < cheapest[node] {
                    cost
                } else {
                    cheapest[node]
                };
            }
        };
        match (model.topology.matrix, model.cost.values()) {
            (Some(matrix), Values::Reals(costs)) => {
                for (line, costs) in
                    (matrix.first_line..).zip(costs[..matrix.cells()].chunks(matrix.width as usize))
                {
                    (matrix.first_place..)
                        .zip(costs)
                        .for_each(|(place, cost)| see([line, place], cost.abs()));
                }
            }
            _ => (0..model.arcs())
                .for_each(|arc| see(model.ends(arc).into(), model.cost(arc).to_f64().abs())),
        }
        let served = (0..model.nodes()).filter(|&node| model.supply(node) != Number::ZERO);
        let sizes = served
            .map(|node| cheapest[node])
            .filter(|&size| size > 0.0 && size.is_finite());
        self.likely_top = sizes
            .map(exponent_of)
            .max()
            .map(|top| top.max(self.largest_needed));
        self.likely_top
            .take_if(|top| *top > self.highest - LOST_BITS);
        Ok(())
    }

    /// The size that a quarter of the costs lie below. Prohibitive ones count as the largest of the
    /// rest.
    pub fn quartile(&self) -> i32 {
        let mut seen = 0;
        let is_reached = |&exponent: &i32| {
            seen += self.counted(exponent);
            seen > self.total / 4
        };
        self.used().find(is_reached).unwrap_or(self.highest)
    }
}

/// Shows `see` the nonzero costs in groups of one sign and binary exponent: one of that kind, and
/// how many there are.
fn each_magnitude(costs: &[f64], mut see: impl FnMut(f64, u32)) {
    if costs.is_empty() {
        return;
    }
    // Two tables, so that equal neighbours do not wait for each other.
    let mut counts = [[0u32; 2]; 1 << 12];
    for (at, &cost) in costs.iter().enumerate() {
        counts[(cost.to_bits() >> 52) as usize][at % 2] += 1;
        if cost.to_bits() << 1 >> 53 == 0 && cost != 0.0 {
            see(cost, 1);
        }
    }
    for (head, [even, odd]) in (0..).zip(&counts) {
        let power = f64::from_bits(head << 52);
        if power != 0.0 && even + odd > 0 {
            see(power, even + odd);
        }
    }
}
