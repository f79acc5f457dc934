//! Choosing the unit of cost, and converting costs.

use std::sync::atomic::{AtomicU64, Ordering};

use super::precision::{self, BITS_OF_EACH, BITS_OF_MOST, LEAST_WIDE_SPAN, Precision, Target};
use super::profile::Profile;
use super::squeeze::Squeeze;
use super::unit::{Unit, exponent_of, shifted};
use super::{Assumptions, path_factor};
use crate::error::Result;
use crate::flow::Width;
use crate::network::{Model, Values};
use crate::number::Number;
use crate::options::{Balance, Options, Sense};
use crate::passes;

#[derive(Clone, Copy)]
pub(crate) struct CostScale {
    pub unit: Unit,
    /// Whether costs are negated, to maximise.
    pub negated: bool,
    /// An arc that costs this much is taken to be forbidden, and closed. No price comes near it,
    /// so the optimum stands unless the closed arcs are needed for feasibility.
    pub prohibitive: f64,
    /// The largest size of a cost that is not prohibitive.
    pub largest: f64,
    /// An arc whose cost is no 64-bit integer, if the scale is there for the sake of one.
    pub non_integer: Option<u32>,
    /// How many more costs may be edited to small values before the unit could be too coarse for
    /// the median cost.
    pub allowance: isize,
    pub precision: Precision,
    /// Whether a cost that the unit holds exactly is left as it is, and not raised.
    pub is_unbiased: bool,
    /// A higher cost counts as this much. The optimum stands if such arcs are at their lower
    /// bounds.
    pub cap: f64,
    pub squeeze: Option<Squeeze>,
}

/// The error of a rounded cost is counted in units divided by two to this power.
pub(crate) const ERROR_BITS: i32 = 30;

/// A cost in units, and by how much the true cost is higher.
pub(crate) struct Rounded<W> {
    pub units: W,
    pub error: W,
}

/// What is known of the costs before a width is chosen.
pub(super) struct CostSurvey<'a> {
    scale: CostScale,
    /// `None` if a decimal unit suits the costs.
    profile: Option<&'a Profile>,
}

impl<'a> CostSurvey<'a> {
    /// A profile is too large to be moved about, so the caller lends the room for it.
    pub fn new(
        model: &Model,
        options: &Options,
        assumptions: Assumptions,
        binary: &'a mut Option<Profile>,
    ) -> Self {
        let mut scale = CostScale::whole(options.sense == Sense::Maximize);
        let threads = passes::threads_for(options.threads, model.arcs());
        if let Values::Integers(costs) = model.cost.values() {
            scale.largest = largest_size(costs, threads) as f64;
        } else {
            let profile = binary.insert(Profile::new(model, scale.negated, threads));
            if !assumptions.costs && options.balance != Balance::Most {
                let prohibitive =
                    profile.split_off_prohibitive(CostScale::prohibitive_margin(model));
                scale.prohibitive =
                    prohibitive.map_or(f64::INFINITY, |exponent| shifted(1.0, exponent));
            }
            scale.non_integer = profile.non_integer;
            if let Some(places) = profile.places.filter(|_| profile.highest < 64) {
                scale.unit = Unit::Decimal(places);
                scale.largest = shifted(f64::from(profile.total.min(1)), profile.highest + 1);
                *binary = None;
            } else if assumptions.target == Target::Narrow && !assumptions.costs {
                // Without the memory for a guess, the solve only takes longer.
                _ = profile.guess_top(model);
            }
        }
        Self {
            scale,
            profile: binary.as_ref(),
        }
    }

    /// The scale for integers of this many bits, unless wider ones are needed. The widest always
    /// do.
    pub fn fit(
        &self,
        model: &Model,
        balance: Balance,
        assumptions: Assumptions,
        (bits, limit): (u32, f64),
    ) -> Option<CostScale> {
        let (mut scale, arcs) = (self.scale, path_factor(model.nodes(), balance));
        let Some(profile) = self.profile else {
            return (scale.unit.measure(scale.largest) * arcs < limit).then_some(scale);
        };
        let path = exponent_of(arcs) + 1;
        let choice = precision::choose(profile, assumptions, bits, path)?;
        (scale.unit, scale.precision) = (Unit::Binary(choice.exponent), choice.precision);
        scale.is_unbiased = assumptions.exact_costs && scale.precision == Precision::Fine;
        (scale.cap, scale.squeeze) = (choice.cap, choice.squeeze);
        scale.largest = shifted(1.0, choice.ceiling).min(f64::MAX);
        scale.allowance = profile.total as isize / 8;
        if let Precision::Window(extremes) = &mut scale.precision {
            let has_size = |exponent: i32, arc: usize| {
                let cost = model.cost(arc).to_f64();
                cost != 0.0 && exponent_of(cost) == exponent
            };
            *extremes = [profile.lowest, profile.highest]
                .map(|exponent| (0..model.arcs()).position(|arc| has_size(exponent, arc)))
                .map(|arc| arc.unwrap_or(0) as u32);
        }
        Some(scale)
    }
}

impl CostScale {
    pub fn whole(negated: bool) -> Self {
        Self {
            unit: Unit::WHOLE,
            negated,
            prohibitive: f64::INFINITY,
            largest: 0.0,
            non_integer: None,
            allowance: 0,
            precision: Precision::Fine,
            is_unbiased: false,
            cap: f64::INFINITY,
            squeeze: None,
        }
    }

    /// Whether the costs still call for this kind of scale. If edits have made them all integers,
    /// or narrowed their range, they must get the better accuracy that is promised for such data.
    pub fn is_still_needed(&self, model: &Model) -> bool {
        let cost = |arc: u32| model.cost(arc as usize);
        let is_wide = |[small, large]: [Number; 2]| {
            let least = shifted(small.to_f64().abs(), LEAST_WIDE_SPAN);
            least > 0.0 && large.to_f64().abs() >= least && !self.is_prohibitive(large)
        };
        self.non_integer
            .is_none_or(|arc| cost(arc).to_i64().is_none())
            && !matches!(self.precision, Precision::Window(arcs) if !is_wide(arcs.map(cost)))
    }

    /// The bits between the largest ordinary cost and a prohibitive one.
    fn prohibitive_margin(model: &Model) -> i32 {
        (model.nodes() + 2).ilog2() as i32 + 12
    }

    /// Whether a prohibitive cost still dwarfs every price, given the largest cost in units.
    pub fn stays_prohibitive(&self, model: &Model, largest: f64) -> bool {
        shifted(self.real(largest), Self::prohibitive_margin(model) - 4) <= self.prohibitive
    }

    #[inline(always)]
    pub fn signed(&self, cost: f64) -> f64 {
        if self.negated { -cost } else { cost }
    }

    #[inline(always)]
    pub fn is_prohibitive(&self, cost: Number) -> bool {
        self.signed(cost.to_f64()) >= self.prohibitive
    }

    #[inline(always)]
    pub fn is_capped(&self, cost: Number) -> bool {
        self.signed(cost.to_f64()) > self.cap
    }

    #[inline(always)]
    fn has_cap_or_gap(&self) -> bool {
        self.cap != f64::INFINITY || self.squeeze.is_some()
    }

    /// A cost with the solver's sign, capped and squeezed.
    #[inline(always)]
    fn capped(&self, cost: Number) -> f64 {
        let cost = self.signed(cost.to_f64());
        if !self.has_cap_or_gap() {
            return cost;
        }
        let capped = cost.min(self.cap);
        self.squeeze.map_or(capped, |squeeze| squeeze.apply(capped))
    }

    /// The sizes in units that each nonzero cost must have, and that most must.
    fn least_sizes(&self) -> [f64; 2] {
        let most = (1u64 << BITS_OF_MOST) as f64;
        match self.precision {
            Precision::Fine => [f64::from(1 << BITS_OF_EACH), most],
            Precision::Partial => [0.0, most],
            Precision::StartOnly | Precision::Window(_) => [0.0; 2],
        }
    }

    /// Whether an edited cost can be converted, with `room` units at most.
    #[inline(always)]
    pub fn accept(&mut self, cost: Number, room: f64) -> bool {
        let size = self.unit.measure(self.capped(cost).abs());
        if let Unit::Binary(_) = self.unit {
            let [each, most] = self.least_sizes();
            self.allowance -= isize::from(size < most);
            if self.allowance < 0
                || (size < each && cost != Number::ZERO)
                || self.squeeze.is_some_and(|gap| !gap.allows(cost.to_f64()))
            {
                return false;
            }
        }
        self.is_prohibitive(cost) || (size <= room && self.unit.suits(cost))
    }

    /// Prepares for `accept` to see every cost anew.
    pub fn recount(&mut self, model: &Model) {
        if let Unit::Binary(_) = self.unit {
            let zeros = (0..model.arcs()).filter(|&arc| model.cost(arc) == Number::ZERO);
            self.allowance = full_allowance(model.arcs(), zeros.count());
        }
    }

    /// As `accept`, for all costs. If they can be converted, returns a bound on their sizes in
    /// units.
    pub fn accept_all<W: Width>(&mut self, model: &Model, room: f64) -> Option<W> {
        let (unit, mut largest) = (self.unit, 0.0f64);
        match (model.cost.values(), unit) {
            (Values::Integers(costs), Unit::WHOLE) if self.prohibitive == f64::INFINITY => {
                let largest = largest_size(costs, 1);
                return (largest as f64 <= room).then(|| W::from_i128(largest.into()));
            }
            (Values::Reals(costs), Unit::Binary(_))
                if self.prohibitive == f64::INFINITY
                    && !self.has_cap_or_gap()
                    && model.removed_arcs.is_unused() =>
            {
                let least = self.least_sizes().map(|size| unit.real(size));
                let [zeros, tiny, small];
                ([zeros, tiny, small], largest) =
                    count_below(costs, [f64::from_bits(1), least[0], least[1]]);
                self.allowance = full_allowance(costs.len(), zeros) - small as isize;
                if tiny > zeros || self.allowance < 0 || unit.measure(largest) > room {
                    return None;
                }
            }
            _ => {
                self.recount(model);
                for cost in (0..model.arcs()).map(|arc| model.cost(arc)) {
                    self.accept(cost, room).then_some(())?;
                    if !self.is_prohibitive(cost) {
                        largest = largest.max(self.capped(cost).abs());
                    }
                }
            }
        }
        self.largest = largest;
        Some(self.ceiling(largest))
    }

    /// No cost of up to this size is larger in units. Past 2^53 the size may have been rounded
    /// down.
    pub fn ceiling<W: Width>(&self, size: f64) -> W {
        W::from_f64(self.unit.measure(size) * (1.0 + 4.0 * f64::EPSILON))
            + W::of((self.unit != Unit::WHOLE).into())
    }

    /// A cost in units; zero if it is prohibitive. Rounding is upward, by more than the double's
    /// own error, so that costs which were meant to cancel around a cycle never make it negative.
    #[inline(always)]
    pub fn rounded<W: Width>(&self, cost: Number) -> Rounded<W> {
        if self.prohibitive != f64::INFINITY && self.is_prohibitive(cost) {
            return Rounded {
                units: W::ZERO,
                error: W::ZERO,
            };
        }
        let is_exact = match self.unit {
            Unit::Decimal(_) => true,
            Unit::Binary(exponent) => cost.to_i64().is_some_and(|whole| {
                (exponent >= 0 || whole == 0) && self.capped(cost) == self.signed(cost.to_f64())
            }),
        };
        if is_exact {
            let units: W = self.unit.units(cost.to_i64().map_or(cost, Number::from));
            return Rounded {
                units: if self.negated { -units } else { units },
                error: W::ZERO,
            };
        }
        let exact = self.unit.measure(self.capped(cost));
        let bias = if self.is_unbiased { 0.0 } else { f64::EPSILON };
        let raised = exact + exact.abs() * bias;
        let mut units = W::from_f64(raised);
        units += W::of((units.to_f64() < raised).into());
        Rounded {
            units,
            error: W::from_f64((exact - units.to_f64()) * f64::from(1 << ERROR_BITS)),
        }
    }

    /// The factor that turns a cost below the cap into units, if one multiplication does that.
    pub fn factor(&self) -> Option<f64> {
        Some(self.signed(self.unit.measure(1.0)))
            .filter(|factor| factor.is_normal() && self.squeeze.is_none())
    }

    /// Real costs in units divided by two to the power `shift`, rounded down and kept within
    /// `limit`, or `None` if that takes more than one multiplication each.
    pub fn quantised(
        &self,
        costs: &[f64],
        shift: u32,
        limit: i32,
        threads: usize,
    ) -> Result<Option<Vec<i32>>> {
        let factor = self.signed(shifted(self.unit.measure(1.0), -(shift as i32)));
        // A decimal's product misses its whole number of units by far less than this.
        let nudge = match self.unit {
            Unit::Decimal(_) if self.unit.measure(self.largest) > 1e14 => return Ok(None),
            Unit::Decimal(_) => shifted(0.5, -(shift as i32)),
            Unit::Binary(_) if self.squeeze.is_some() => return Ok(None),
            Unit::Binary(_) => 0.0,
        };
        if !factor.is_normal() {
            return Ok(None);
        }
        let most = (self.cap * factor.abs()).min(limit.into());
        let floor = move |cost: &f64| {
            let scaled = (cost * factor + nudge).clamp(f64::from(-limit), most);
            // Adding this rounds to a whole number in the low bits, and vectorises as a cast does
            // not.
            const WHOLE: f64 = (3u64 << 51) as f64;
            let sum = scaled + WHOLE;
            sum.to_bits() as i32 - i32::from(sum - WHOLE > scaled)
        };
        passes::map(threads, costs.len(), |arcs| costs[arcs].iter().map(floor)).map(Some)
    }

    /// A cost, price or reduced cost in the caller's terms.
    #[inline(always)]
    pub fn number<W: Width>(&self, units: W) -> Number {
        let units = if self.negated { -units } else { units };
        match self.squeeze {
            None => self.unit.number(units),
            Some(_) => Number::Real(self.real(units.to_f64())),
        }
    }

    /// A sum of costs in units as a double, with the solver's sign.
    #[inline(always)]
    pub fn real(&self, units: f64) -> f64 {
        let sum = self.unit.real(units);
        self.squeeze.map_or(sum, |squeeze| squeeze.undo(sum))
    }
}

fn full_allowance(costs: usize, zeros: usize) -> isize {
    (zeros + (costs - zeros) * 3 / 8) as isize
}

/// How many costs are smaller in size than each limit, and the largest size.
fn count_below(costs: &[f64], limits: [f64; 3]) -> ([usize; 3], f64) {
    const LANES: usize = 4;
    let (mut counts, mut largest) = ([[0usize; LANES]; 3], [0.0f64; LANES]);
    let mut see = |lane: usize, cost: &f64| {
        let size = cost.abs();
        (0..3).for_each(|limit| counts[limit][lane] += usize::from(size < limits[limit]));
        largest[lane] = if size > largest[lane] {
            size
        } else {
            largest[lane]
        };
    };
    let (blocks, rest) = costs.as_chunks::<LANES>();
    for block in blocks {
        (0..LANES).for_each(|lane| see(lane, &block[lane]));
    }
    rest.iter().for_each(|cost| see(0, cost));
    (
        counts.map(|lanes| lanes.iter().sum()),
        largest.into_iter().fold(0.0, f64::max),
    )
}

/// Plain x86-64 has no vector form of the 64-bit maximum, hence the detour.
fn largest_in_block(costs: &[i64]) -> u64 {
    let bits = costs
        .iter()
        .fold(0, |bits, &cost| bits | cost.unsigned_abs());
    if bits < 1 << 31 {
        return costs
            .iter()
            .map(|&cost| (cost as i32).abs())
            .fold(0, i32::max) as u64;
    }
    costs
        .iter()
        .map(|&cost| cost.unsigned_abs())
        .fold(0, u64::max)
}

/// Takes blocks that stay in the cache, as each is read twice.
fn largest_size(costs: &[i64], threads: usize) -> u64 {
    let largest = AtomicU64::new(0);
    passes::each_stretch(threads, costs.len(), &|arcs| {
        let sizes = costs[arcs].chunks(2048).map(largest_in_block);
        largest.fetch_max(sizes.fold(0, u64::max), Ordering::Relaxed);
    });
    largest.into_inner()
}
