//! Arcs held in reserve: empty, without a slot, and known only by a rough cost until they pay.

use super::experience::Retreat;
use super::{ACTIVE, Engine, Proof};
use crate::error::Result;
use crate::flow::{Meter, NONE, Width};
use crate::memory::{collected, filled, mapped};
use crate::network::{Edited, Model, Values};
use crate::number::Number;
use crate::scale::Unit;
use crate::starts::watch::Watch;
use crate::starts::working_set::{Incidence, ROUGH_LIMIT};

/// The place of a reserved arc that has no room.
pub(super) const CLOSED: i32 = ACTIVE - 1;
/// The bits that a typical rough cost keeps.
const ROUGH_BITS: u32 = 20;

pub(super) struct Reserve {
    /// Rough costs and prices lack this many low bits.
    pub shift: u32,
    /// Whether any arc may have come to pay; otherwise only the `repriced` ones may.
    pub is_doubtful: bool,
    pub repriced: Edited,
    pub incidence: Option<Incidence>,
    pub watch: Option<Watch>,
    /// Of keeping a watch list that outlasts a solve.
    pub watching: Retreat,
    /// The cold rounds whose working set held no feasible flow.
    pub lean_rounds: u32,
    /// The number of slots from which idle ones are shed.
    crowded: usize,
}

impl Reserve {
    /// A copy. `are_prices_checked` tells that none has moved since the last look at the reserve.
    pub fn without_lists(&self, are_prices_checked: bool) -> Self {
        Self {
            is_doubtful: self.is_doubtful || !are_prices_checked || !self.repriced.is_empty(),
            repriced: Edited::default(),
            incidence: None,
            watch: None,
            ..*self
        }
    }

    /// Makes sure of an `incidence` that holds every arc in reserve.
    pub fn list_incidence(&mut self, model: &Model, meter: &mut Meter) -> Result<&Incidence> {
        let lists = match self.incidence.take() {
            Some(lists) if lists.cells == model.topology.cells() => lists,
            _ => {
                meter.add(2 * model.topology.listed.len());
                Incidence::new(model)?
            }
        };
        Ok(self.incidence.insert(lists))
    }
}

/// Never above the true cost, unless so low that the arc is always looked at.
#[inline(always)]
pub(super) fn rough<W: Width>(cost: W, shift: u32) -> i32 {
    let limit = W::of(ROUGH_LIMIT.into());
    (cost >> shift).clamp(-limit, limit).to_i128() as i32
}

impl<W: Width> Engine<W> {
    /// Puts every arc in reserve that may be empty.
    pub(super) fn reserve_arcs(&mut self, model: &Model) -> Result<()> {
        let (costs, arcs) = (self.scale.costs, model.arcs());
        let cost = |arc: usize| costs.rounded::<W>(model.cost(arc)).units;
        let mut sample = collected(
            (0..arcs)
                .step_by((arcs / 100) | 1)
                .map(|arc| cost(arc).magnitude())
                .filter(|&size| size > W::ZERO),
        )?;
        sample.sort_unstable();
        let shift = sample
            .get(sample.len() / 2)
            .map_or(0, |size| size.bit_length().saturating_sub(ROUGH_BITS));
        let one_by_one = || mapped((0..arcs).map(|arc| rough(cost(arc), shift)));
        self.place = match model.cost.values() {
            Values::Integers(values)
                if costs.unit == Unit::WHOLE
                    && !costs.negated
                    && self.scale.costs.largest < ROUGH_LIMIT.into() =>
            {
                mapped(values.iter().map(|&cost| cost as i32 >> shift))?
            }
            Values::Reals(values) => costs
                .rough(values, shift, ROUGH_LIMIT)?
                .map_or_else(one_by_one, Ok)?,
            _ => one_by_one()?,
        };
        let crowded = 0;
        self.reserve = Some(Reserve {
            shift,
            is_doubtful: true,
            repriced: Edited::default(),
            incidence: None,
            watch: None,
            watching: Retreat::default(),
            lean_rounds: 0,
            crowded,
        });
        let is_plain = costs.ban == f64::INFINITY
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

    /// Follows a new cost of an arc without a slot.
    #[inline]
    pub(super) fn reprice_reserved(&mut self, arc: usize, cost: W) {
        if let Some(reserve) = self.reserve.as_mut().filter(|_| self.place[arc] != CLOSED) {
            let cost = rough(cost, reserve.shift);
            if cost < std::mem::replace(&mut self.place[arc], cost) {
                reserve.watch = None;
            }
            reserve.repriced.note(arc, self.place.len());
        }
    }

    /// Follows any other edit of one, which keeps its lower bound at zero.
    pub(super) fn return_to_reserve(&mut self, model: &Model, arc: usize, is_closed: bool) {
        let Some(reserve) = &mut self.reserve else {
            return;
        };
        self.place[arc] = CLOSED;
        if !is_closed {
            self.place[arc] = rough(
                self.scale.costs.rounded::<W>(model.cost(arc)).units,
                reserve.shift,
            );
            (reserve.is_doubtful, reserve.incidence, reserve.watch) = (true, None, None);
        }
    }

    /// The reduced cost of a reserved arc with room, under these prices.
    #[inline]
    pub(super) fn reserved_cost(&self, model: &Model, arc: usize, price: &[W]) -> Option<W> {
        (self.place[arc] < CLOSED).then(|| {
            let [start, end] = Self::ends(model, arc).map(|node| price[node as usize]);
            self.scale.costs.rounded::<W>(model.cost(arc)).units + end - start
        })
    }

    /// Returns idle arcs to the reserve once the slots are many. The journal must be empty or off.
    pub(super) fn shed_idle_arcs(&mut self) -> Result<()> {
        let state = &self.state;
        let Some(reserve) = self
            .reserve
            .as_mut()
            .filter(|reserve| state.arcs() > reserve.crowded)
        else {
            return Ok(());
        };
        let is_settled = state.journal.as_ref().is_none_or(Vec::is_empty)
            && !matches!(self.proof, Some(Proof::Cycle(_)))
            && self.suspects.is_empty();
        let floor = 8 * state.nodes();
        if !is_settled || state.arcs() <= floor {
            reserve.crowded = reserve.crowded.max(floor);
            return Ok(());
        }
        let idle = |slot: usize| {
            let is_empty = self.origin[slot] != NONE
                && state.flow[slot] == W::ZERO
                && state.lower(slot) == W::ZERO;
            let is_parent = state.ends[slot]
                .iter()
                .any(|&node| state.parent[node as usize] == slot as u32);
            (is_empty && !is_parent)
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
                NONE => rough(state.cost[slot], reserve.shift),
                new => ACTIVE + new as i32,
            };
        }
        reserve.crowded = 2 * kept.len();
        // Arcs added or moved since the lists were made are not in them.
        (reserve.incidence, reserve.watch) = (None, None);
        self.paths = None;
        self.state.keep_arcs(&kept, &renumbered);
        crate::flow::keep(&mut self.origin, &kept);
        crate::flow::keep(&mut self.cost_error, &kept);
        self.slack
            .iter_mut()
            .chain(&mut self.penalty)
            .for_each(|slot| *slot = renumbered[*slot as usize]);
        Ok(())
    }
}
