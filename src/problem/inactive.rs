//! Inactive arcs: those that the working set leaves out of the state until they become eligible.
//!
//! Such an arc has no *slot*, or index in the state, no flow and a lower bound of zero. All that is
//! kept of it is a *quantised* cost of 32 bits: its cost, scaled to an integer, without the low bits.
//! Pricing scans those, and asks the model for the exact cost only where they cannot decide.
//!
//! Each arc's `place` is its quantised cost, or `CLOSED`, or `ACTIVE` plus its slot.

use super::{ACTIVE, Problem, state_ends};
use crate::error::Result;
use crate::flow::{NONE, Width, spread};
use crate::memory::{collected, filled};
use crate::network::{Edited, Model, Values};
use crate::number::Number;
use crate::passes;
use crate::scale::Unit;

/// Quantised costs lie within this of zero, and quantised prices between zero and this. The place
/// of an active or closed arc is nearly twice as much, or more, so pricing never picks it.
pub const QUANTISED_LIMIT: i32 = 1 << 29;
/// The place of an inactive arc that has no room.
pub const CLOSED: i32 = ACTIVE - 1;
/// The bits that a typical quantised cost keeps.
const QUANTISED_BITS: u32 = 20;
/// The further bits that it may keep if no cost is far above it.
const SPARE_BITS: u32 = 6;
/// A negligible reduced cost lies this many bits below the arc's own cost, and this many below the
/// lowest eighth of all costs.
const NEGLIGIBLE_BITS: [u32; 2] = [28, 40];

pub struct Inactive<W> {
    /// Quantised costs and prices lack this many low bits.
    pub shift: u32,
    /// The arcs whose own costs have been edited since the last pricing.
    pub edited: Edited,
    /// Counts the times that arcs have become inactive, and that any have become cheaper. Lists of
    /// inactive arcs are current while these stay the same.
    pub additions: u64,
    pub decreases: u64,
    /// Counts the edits that may have given arcs other ends.
    pub rewirings: u64,
    /// An arc whose reduced cost is negative by no more than this stays inactive. Ties among real
    /// costs, such as distances along a line, are broken only by rounding errors, and following
    /// those would take many rounds. It is far within the promised accuracy.
    pub negligible: W,
    /// How many more costs may be edited to small values before `negligible` could be too large
    /// beside the median cost. It then becomes zero.
    pub small_edits_left: usize,
    /// With more slots than this, `shed_idle_arcs` makes some of them inactive.
    pub crowded: usize,
}

impl<W: Width> Inactive<W> {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            edited: self.edited.try_clone()?,
            ..*self
        })
    }
}

/// Never above the true cost, unless so low that the arc is always looked at.
#[inline(always)]
pub fn quantised<W: Width>(cost: W, shift: u32) -> i32 {
    let limit = W::of(QUANTISED_LIMIT.into());
    (cost >> shift).clamp(-limit, limit).to_i128() as i32
}

impl<W: Width> Problem<W> {
    /// The low bits that quantised costs and prices lack; none if all arcs are active.
    pub fn quantisation_shift(&self) -> u32 {
        self.inactive.as_ref().map_or(0, |inactive| inactive.shift)
    }

    /// Chooses the quantisation from a sample of the costs, and returns each arc's quantised cost.
    pub(super) fn new_inactive(
        &self,
        model: &Model,
        threads: usize,
    ) -> Result<(Inactive<W>, Vec<i32>)> {
        let (costs, arcs) = (self.scale.costs, model.arcs());
        let cost = |arc: usize| costs.rounded::<W>(model.cost(arc)).units;
        let sampled = spread(arcs, arcs.min(128)).map(cost);
        let mut sample = collected(sampled.filter(|&cost| cost != W::ZERO))?;
        let are_gains = sample.iter().all(|&cost| cost < W::ZERO);
        sample.iter_mut().for_each(|cost| *cost = cost.magnitude());
        sample.sort_unstable();
        let bits = |rank: usize| sample.get(rank).map_or(0, |size| size.bit_length());
        let (median, most) = (bits(sample.len() / 2), bits(sample.len().max(1) - 1));
        // Among negative costs of very different sizes, such as similarities, the flow takes the
        // largest, so those must not be clamped. Costs that were clipped at a cap are
        // already near those that the flow pays.
        let takes_largest = are_gains && (most > median + 6 || sample.len() < 50);
        // A matrix's costs that share a large constant differ only in their low bits. Prices then span
        // little more than one cost, so there is room for more bits.
        let is_narrow = model.topology.cells() == arcs
            && sample.len() >= 50
            && (sample[sample.len() * 7 / 8] - sample[sample.len() / 8]).bit_length() + SPARE_BITS
                < median;
        let shift = match takes_largest || costs.cap != f64::INFINITY {
            true => self
                .largest_cost
                .bit_length()
                .saturating_sub(QUANTISED_BITS + SPARE_BITS),
            false => median.saturating_sub(QUANTISED_BITS + SPARE_BITS * u32::from(is_narrow)),
        };
        let negligible = match (costs.unit, sample.get(sample.len() / 8)) {
            (Unit::Binary(_), Some(&low)) if sample.len() >= 50 => low >> NEGLIGIBLE_BITS[1],
            _ => W::ZERO,
        };
        let one_by_one = || {
            passes::map(threads, arcs, |arcs| {
                arcs.map(|arc| quantised(cost(arc), shift))
            })
        };
        let quantised_costs = match model.cost.values() {
            Values::Integers(values)
                if costs.unit == Unit::WHOLE
                    && !costs.negated
                    && costs.prohibitive == f64::INFINITY
                    && self.largest_cost < W::of(QUANTISED_LIMIT.into()) =>
            {
                let quantised = move |&cost: &i64| cost as i32 >> shift;
                passes::map(threads, arcs, |arcs| values[arcs].iter().map(quantised))?
            }
            Values::Reals(values) => costs
                .quantised(values, shift, QUANTISED_LIMIT, threads)?
                .map_or_else(one_by_one, Ok)?,
            _ => one_by_one()?,
        };
        let inactive = Inactive {
            shift,
            edited: Edited::default(),
            additions: 0,
            decreases: 0,
            rewirings: 0,
            negligible,
            small_edits_left: arcs / 16,
            crowded: 0,
        };
        Ok((inactive, quantised_costs))
    }

    /// Follows new costs of all arcs.
    pub(super) fn reprice_all_inactive(&mut self, model: &Model) -> Result<()> {
        let Some(held) = &self.inactive else {
            return Ok(());
        };
        let (inactive, quantised_costs) = self.new_inactive(model, 1)?;
        self.inactive = Some(Inactive {
            additions: held.additions,
            decreases: held.decreases + 1,
            rewirings: held.rewirings,
            crowded: held.crowded,
            ..inactive
        });
        self.state.doubt_inactive();
        for (place, cost) in self.place.iter_mut().zip(quantised_costs) {
            *place = if *place < CLOSED { cost } else { *place };
        }
        Ok(())
    }

    /// Makes every arc inactive whose lower bound is zero.
    pub fn deactivate_arcs(&mut self, model: &Model, threads: usize) -> Result<()> {
        let (costs, arcs) = (self.scale.costs, model.arcs());
        let (inactive, quantised_costs) = self.new_inactive(model, threads)?;
        (self.inactive, self.place) = (Some(inactive), quantised_costs);
        let is_plain = costs.prohibitive == f64::INFINITY
            && matches!(model.lower.values(), Values::Same(lower) if *lower == Number::ZERO);
        match model.capacity.values() {
            Values::Same(_) if is_plain && (arcs == 0 || self.bounds(model, 0).1 > W::ZERO) => {}
            Values::Integers(values) if is_plain && self.scale.amounts.unit == Unit::WHOLE => {
                self.place
                    .iter_mut()
                    .zip(values)
                    .for_each(|(place, &capacity)| {
                        *place = if capacity == 0 { CLOSED } else { *place }
                    });
            }
            _ => {
                for arc in 0..arcs {
                    match self.bounds(model, arc) {
                        (lower, _) if lower != W::ZERO => self.activate(model, arc)?,
                        (_, upper) if upper == W::ZERO => self.place[arc] = CLOSED,
                        _ => {}
                    }
                }
            }
        }
        model
            .removed_arcs
            .iter()
            .for_each(|arc| self.place[arc] = CLOSED);
        Ok(())
    }

    /// The inactive arcs whose costs were edited, for a caller that prices them.
    pub fn take_edited_inactive(&mut self) -> Edited {
        (self.inactive.as_mut()).map_or_else(Edited::default, |inactive| {
            std::mem::take(&mut inactive.edited)
        })
    }

    /// Notes that a cost of this size has been set.
    #[inline]
    pub(super) fn note_new_cost(&mut self, size: W) {
        if let Some(inactive) = &mut self.inactive
            && size >> (NEGLIGIBLE_BITS[1] - 4) < inactive.negligible
        {
            inactive.small_edits_left = inactive.small_edits_left.saturating_sub(1);
            if inactive.small_edits_left == 0 {
                inactive.negligible = W::ZERO;
                self.state.doubt_inactive();
            }
        }
    }

    /// Follows a new cost of an arc without a slot.
    #[inline]
    pub fn reprice_inactive(&mut self, arc: usize, cost: W) {
        if let Some(inactive) = self.inactive.as_mut().filter(|_| self.place[arc] != CLOSED) {
            let cost = quantised(cost, inactive.shift);
            inactive.decreases += u64::from(cost < std::mem::replace(&mut self.place[arc], cost));
            inactive.edited.note(arc, self.place.len());
        }
    }

    /// Follows new ends or bounds of an arc without a slot, whose lower bound is still zero.
    pub fn refresh_inactive(&mut self, model: &Model, arc: usize, is_closed: bool) {
        let Some(inactive) = &mut self.inactive else {
            return;
        };
        self.place[arc] = CLOSED;
        if !is_closed {
            self.place[arc] = quantised(
                self.scale.costs.rounded::<W>(model.cost(arc)).units,
                inactive.shift,
            );
            inactive.additions += 1;
            self.state.doubt_inactive();
        }
    }

    /// The exact reduced cost of an inactive arc with room, or zero if that is negligibly negative.
    #[inline]
    pub fn inactive_cost(&self, model: &Model, arc: usize, price: &[W]) -> Option<W> {
        (self.place[arc] < CLOSED).then(|| {
            let [start, end] = state_ends(model, arc).map(|node| price[node as usize]);
            let cost = self.scale.costs.rounded::<W>(model.cost(arc)).units;
            let negligible = self
                .inactive
                .as_ref()
                .map_or(W::ZERO, |inactive| inactive.negligible);
            match cost + end - start {
                reduced if reduced >= -negligible.min(cost.magnitude() >> NEGLIGIBLE_BITS[0]) => {
                    reduced.max(W::ZERO)
                }
                reduced => reduced,
            }
        })
    }

    /// Once the slots are many, makes the empty arcs with the largest reduced costs inactive. That
    /// renumbers the slots.
    pub fn shed_idle_arcs(&mut self) -> Result<()> {
        let state = &self.state;
        let Some(inactive) = self
            .inactive
            .as_mut()
            .filter(|inactive| state.arcs() > inactive.crowded)
        else {
            return Ok(());
        };
        let is_settled =
            state.journal().is_none_or(<[_]>::is_empty) && state.suspects() == Some(&[]);
        let floor = 8 * state.nodes();
        if !is_settled || state.arcs() <= floor {
            inactive.crowded = inactive.crowded.max(floor);
            return Ok(());
        }
        let idle = |slot: usize| {
            let is_empty = self.origin[slot] != NONE
                && state.flow[slot] == W::ZERO
                && state.lower(slot) == W::ZERO;
            (is_empty && !state.is_parent_arc(slot))
                .then(|| state.reduced_cost(slot))
                .filter(|&cost| cost > W::ZERO)
        };
        let mut costs = collected((0..state.arcs()).filter_map(idle))?;
        let rank = 3 * state.nodes();
        let threshold = if rank < costs.len() {
            *costs.select_nth_unstable(rank).1
        } else {
            W::MAX
        };
        let kept = collected(
            (0..state.arcs() as u32)
                .filter(|&slot| idle(slot as usize).is_none_or(|cost| cost <= threshold)),
        )?;
        let mut renumbered = filled(state.arcs(), NONE)?;
        kept.iter()
            .zip(0..)
            .for_each(|(&old, new)| renumbered[old as usize] = new);
        for (slot, &arc) in self
            .origin
            .iter()
            .enumerate()
            .filter(|(_, arc)| **arc != NONE)
        {
            self.place[arc as usize] = match renumbered[slot] {
                NONE if state.upper[slot] == W::ZERO => CLOSED,
                NONE => quantised(state.cost[slot], inactive.shift),
                new => ACTIVE + new as i32,
            };
        }
        inactive.crowded = 2 * kept.len();
        inactive.additions += 1;
        self.state.keep_arcs(&kept, &renumbered);
        crate::flow::keep(&mut self.origin, &kept);
        crate::flow::keep(&mut self.cost_error, &kept);
        self.slack
            .iter_mut()
            .chain(&mut self.penalty)
            .filter(|slot| **slot != NONE)
            .for_each(|slot| *slot = renumbered[*slot as usize]);
        Ok(())
    }
}
