//! Arcs held in reserve: empty, without a slot, and known only by a rough cost until they pay.

use super::{ACTIVE, Engine, HUBS, Proof};
use crate::error::Result;
use crate::flow::{Meter, NONE, Run, Width};
use crate::memory::{Grow, collected, filled, mapped};
use crate::network::{Edited, Model, Values};
use crate::number::Number;
use crate::paths::Cut;
use crate::scale::Unit;
use crate::starts::working_set::{self, Incidence, Pricer, ROUGH_LIMIT};

/// The place of a reserved arc that has no room.
pub(super) const CLOSED: i32 = ACTIVE - 1;
/// The bits that a typical rough cost keeps.
const ROUGH_BITS: u32 = 20;

pub(super) struct Reserve {
    /// Rough costs and prices lack this many low bits.
    pub shift: u32,
    /// Whether any arc may have come to pay; otherwise only the `repriced` ones may.
    pub is_doubtful: bool,
    repriced: Edited,
    incidence: Option<Incidence>,
    /// The number of slots from which idle ones are shed.
    crowded: usize,
}

impl Reserve {
    pub fn without_lists(&self) -> Self {
        Self {
            is_doubtful: true,
            repriced: Edited::default(),
            incidence: None,
            ..*self
        }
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
        self.place = match model.cost.values() {
            Values::Integers(values)
                if costs.unit == Unit::WHOLE
                    && !costs.negated
                    && self.scale.costs.largest < ROUGH_LIMIT.into() =>
            {
                mapped(values.iter().map(|&cost| cost as i32 >> shift))?
            }
            _ => mapped((0..arcs).map(|arc| rough(cost(arc), shift)))?,
        };
        let crowded = 0;
        self.reserve = Some(Reserve {
            shift,
            is_doubtful: true,
            repriced: Edited::default(),
            incidence: None,
            crowded,
        });
        let is_plain = model.removed_arcs.is_unused()
            && costs.ban == f64::INFINITY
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
        Ok(())
    }

    /// Follows a new cost of an arc without a slot.
    #[inline]
    pub(super) fn reprice_reserved(&mut self, arc: usize, cost: W) {
        if let Some(reserve) = self.reserve.as_mut().filter(|_| self.place[arc] != CLOSED) {
            self.place[arc] = rough(cost, reserve.shift);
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
            (reserve.is_doubtful, reserve.incidence) = (true, None);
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

    fn pays(&self, model: &Model, arc: usize, price: &[W]) -> bool {
        self.reserved_cost(model, arc, price)
            .is_some_and(|cost| cost < W::ZERO)
    }

    fn admit(&mut self, model: &Model, arcs: Vec<u32>, meter: &mut Meter) -> Result<bool> {
        meter.add(20 * arcs.len());
        for arc in arcs.iter().map(|&arc| arc as usize) {
            if self.slot(arc).is_none() {
                self.activate(model, arc)?;
            }
        }
        Ok(!arcs.is_empty())
    }

    /// The first working set: each node's cheapest arcs.
    pub(super) fn admit_cheapest(&mut self, model: &Model, meter: &mut Meter) -> Run<()> {
        let prices = self.guess_prices(model, meter)?;
        let arcs = working_set::cheapest(
            model,
            &self.place,
            &prices,
            |arc| self.place[arc] < CLOSED,
            meter,
        )?;
        self.admit(model, arcs, meter)?;
        Ok(())
    }

    /// Admits the arcs that pay most at each node, or if there is a cut, those that relieve it.
    /// False if there is none.
    pub(super) fn admit_violators(
        &mut self,
        model: &Model,
        cut: Option<&Cut>,
        meter: &mut Meter,
    ) -> Result<bool> {
        let Some(reserve) = &mut self.reserve else {
            return Ok(false);
        };
        let (shift, (lowest, highest)) = (reserve.shift, self.state.price_range());
        let mut lifted = Vec::new();
        if let Some(cut) = cut {
            let lift = highest - lowest + self.dearest + W::ONE;
            lifted = crate::memory::copied(&self.state.price)?;
            cut.nodes
                .iter()
                .for_each(|&node| lifted[node as usize] += if cut.deficit { -lift } else { lift });
        }
        let price = if cut.is_some() {
            &lifted
        } else {
            &self.state.price
        };
        let (lowest, highest) = price[HUBS..]
            .iter()
            .fold((W::MAX, -W::MAX), |(low, high), &price| {
                (low.min(price), high.max(price))
            });
        let arcs = if model.nodes() > 0
            && (highest - lowest) >> shift < W::of(ROUGH_LIMIT.into()) - W::of(2)
        {
            let rough_price = mapped(
                price[HUBS..]
                    .iter()
                    .map(|&price| rough(price - lowest, shift)),
            )?;
            let pricer = Pricer {
                rough_cost: &self.place,
                rough_price: &rough_price,
                margin: i32::from(shift > 0),
            };
            working_set::violators(model, &pricer, |arc| self.pays(model, arc, price), meter)?
        } else {
            meter.add(2 * model.arcs());
            self.exact_violators(model, price)?
        };
        // Only a pass that finds nothing vouches for every arc.
        let is_clean = arcs.is_empty() && cut.is_none();
        if let Some(reserve) = &mut self.reserve {
            reserve.is_doubtful = !is_clean;
            reserve.repriced.clear();
        }
        if let Some(paths) = &mut self.paths {
            paths.drift.clear_repriced();
        }
        self.admit(model, arcs, meter)
    }

    /// For prices too far apart for rough costs to say anything.
    fn exact_violators(&self, model: &Model, price: &[W]) -> Result<Vec<u32>> {
        let mut best = filled(2 * model.nodes(), (W::ZERO, NONE))?;
        for arc in 0..model.arcs() {
            if let Some(cost) = self
                .reserved_cost(model, arc, price)
                .filter(|&cost| cost < W::ZERO)
            {
                let (start, end) = model.ends(arc);
                for at in [2 * start as usize, 2 * end as usize + 1] {
                    best[at] = best[at].min((cost, arc as u32));
                }
            }
        }
        collected(
            best.into_iter()
                .map(|best| best.1)
                .filter(|&arc| arc != NONE),
        )
    }

    /// Admits the reserved arcs that an edit of their own cost has made pay.
    pub(super) fn admit_doubtful(&mut self, model: &Model, meter: &mut Meter) -> Result<()> {
        let Some(reserve) = &mut self.reserve else {
            return Ok(());
        };
        let mut repriced = std::mem::take(&mut reserve.repriced);
        reserve.is_doubtful |= repriced.all;
        repriced
            .listed
            .retain(|&arc| self.pays(model, arc as usize, &self.state.price));
        self.admit(model, repriced.listed, meter).map(drop)
    }

    /// As `admit_violators`, but looks only where paths have moved prices if that is quicker.
    pub(super) fn admit_near_repriced(&mut self, model: &Model, meter: &mut Meter) -> Result<bool> {
        let Some(reserve) = &mut self.reserve else {
            return Ok(false);
        };
        let nodes = self
            .paths
            .as_mut()
            .map_or(Some(&mut [][..]), |paths| paths.drift.repriced());
        let Some(nodes) =
            nodes.filter(|nodes| !reserve.is_doubtful && nodes.len() <= model.nodes() / 16)
        else {
            return self.admit_violators(model, None, meter);
        };
        if nodes.is_empty() {
            return Ok(false);
        }
        nodes.sort_unstable();
        let mut nodes = crate::memory::copied(nodes)?;
        nodes.dedup();
        if reserve
            .incidence
            .as_ref()
            .is_none_or(|lists| lists.cells != model.topology.cells())
        {
            reserve.incidence = Some(Incidence::new(model)?);
            meter.add(2 * model.topology.listed.len());
        }
        let mut arcs = Vec::new();
        let (price, reserve) = (
            &self.state.price,
            self.reserve.as_ref().expect("checked above"),
        );
        let incidence = reserve.incidence.as_ref().expect("just built");
        for node in nodes
            .into_iter()
            .filter_map(|node| (node as usize).checked_sub(HUBS))
        {
            let mut looked_at = 0;
            incidence.each_arc(model, node, |arc, start, end| {
                looked_at += 2;
                let place = self.place[arc];
                let gap =
                    (price[start as usize + HUBS] - price[end as usize + HUBS]) >> reserve.shift;
                let may_pay =
                    place < CLOSED && (place == -ROUGH_LIMIT || W::of(place.into()) <= gap);
                if may_pay && self.pays(model, arc, price) {
                    arcs.try_push(arc as u32)
                } else {
                    Ok(())
                }
            })?;
            meter.add(looked_at);
        }
        if let Some(paths) = &mut self.paths {
            paths.drift.clear_repriced();
        }
        self.admit(model, arcs, meter)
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
        reserve.incidence = None;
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
