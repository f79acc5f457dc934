//! A solved problem's units and the order of its slots, and making it again from those.
//!
//! Prices belong to costs rounded in those units, and ties in the basis go by that order.

use super::{CLOSED, HUBS, Problem, WarmStart, state_ends};
use crate::error::Result;
use crate::flow::{Cut, I256, Move, NONE, Width};
use crate::memory::{collected, copied, filled};
use crate::network::Model;
use crate::options::{Balance, Options};
use crate::scale::Scale;

/// What a snapshot holds of a problem besides a [`WarmStart`]. It comes from a file, so it is
/// checked.
pub(crate) struct Layout {
    pub scale: Scale,
    pub largest_cost: I256,
    /// What each slot is for. The arcs come first in this numbering, then the slack of each node,
    /// then the penalty.
    pub slots: Vec<u32>,
    /// The flows on the hubs' slots, in the order of those, and the hubs' parent slots.
    pub hub_flows: Vec<I256>,
    pub hub_parents: [u32; HUBS],
    pub is_basic: bool,
    pub has_forest: bool,
    /// If arcs are inactive: the size of a reduced cost that counts as zero.
    pub negligible: Option<I256>,
}

impl<W: Width> Problem<W> {
    /// `None` for ranges at nodes, and for amounts that no width holds.
    pub fn layout(&self) -> Result<Option<Layout>> {
        if self.has_ranges || self.scale.amounts.is_vast {
            return Ok(None);
        }
        let (state, mut slots) = (&self.state, copied(&self.origin)?);
        for (&slot, number) in self
            .slack
            .iter()
            .chain(&self.penalty)
            .zip(self.place.len() as u32..)
        {
            slots[slot as usize] = number;
        }
        let hub_slots = (0..state.arcs()).filter(|&slot| self.origin[slot] == NONE);
        let layout = Layout {
            scale: self.scale,
            largest_cost: self.largest_cost.cast(),
            slots,
            hub_flows: collected(hub_slots.map(|slot| state.flow[slot].cast()))?,
            hub_parents: [state.parent[0], state.parent[1]],
            is_basic: state.is_basic(),
            has_forest: state.has_forest(),
            negligible: self
                .inactive
                .as_ref()
                .map(|inactive| inactive.negligible.cast()),
        };
        Ok(Some(layout))
    }

    /// `None` if the layout does not suit the model and the start.
    #[inline(never)]
    pub fn from_layout(
        model: &Model,
        options: &Options,
        start: &WarmStart,
        layout: &Layout,
    ) -> Result<Option<Self>> {
        let negligible = layout.negligible.unwrap_or(I256::ZERO);
        let Some(scale) =
            layout
                .scale
                .admitted::<W>(model, options, layout.largest_cost, negligible)
        else {
            return Ok(None);
        };
        let mut problem = Self::without_arcs(model, options.balance, scale)?;
        problem.largest_cost = layout.largest_cost.cast();
        problem.place = filled(model.arcs(), CLOSED)?;
        if layout.negligible.is_some() {
            let (inactive, place) = problem.new_inactive(model, 1)?;
            problem.place = place;
            problem.inactive.insert(inactive).negligible = negligible.cast();
        }
        let units = (scale.amounts.unit, scale.costs.unit);
        if !problem.add_slots(model, &layout.slots)?
            || units != (start.amount_unit, start.cost_unit)
        {
            return Ok(None);
        }
        problem.update_limits();
        problem.allow(options.tolerance);
        problem.tolerate_cuts();
        let is_resolved = scale
            .amounts
            .resolves(problem.volume.binding(options.balance).to_f64());
        problem.restore_answer(model, start, layout)?;
        problem.close_journal(|_, _| Ok(()))?;
        let is_in_range = problem.state.leftover(0..problem.state.nodes()) <= W::data_limit();
        Ok((is_resolved && is_in_range && !problem.has_distant_prices()).then_some(problem))
    }

    /// False if a slot is missing or given twice.
    fn add_slots(&mut self, model: &Model, slots: &[u32]) -> Result<bool> {
        for &number in slots {
            match (number as usize).checked_sub(model.arcs()) {
                None if self.slot(number as usize).is_none() => {
                    self.activate(model, number as usize)?
                }
                Some(node) if node < model.nodes() => self.follow_node(model, node)?,
                Some(_) if self.balance == Balance::Most && self.penalty.is_none() => {
                    self.add_penalty()?
                }
                _ => return Ok(false),
            }
        }
        for node in 0..model.nodes() {
            self.follow_node(model, node)?;
        }
        for arc in 0..model.arcs() {
            match self.bounds(model, arc) {
                _ if self.slot(arc).is_some() => {}
                (lower, _) if lower != W::ZERO || self.inactive.is_none() => return Ok(false),
                (_, upper) if upper == W::ZERO => self.place[arc] = CLOSED,
                _ => {}
            }
        }
        Ok(self.state.arcs() == slots.len()
            && self.penalty.is_some() == (self.balance == Balance::Most))
    }

    fn restore_answer(&mut self, model: &Model, start: &WarmStart, layout: &Layout) -> Result<()> {
        self.restore(model, start)?;
        let network = self.state.rewrite();
        let hub_slots = (0..network.arcs()).filter(|&slot| self.origin[slot] == NONE);
        for (slot, flow) in hub_slots.zip(&layout.hub_flows) {
            let most = network.upper[slot].min(W::data_limit());
            network.set_flow(slot, (*flow).clamp(I256::ZERO, most.cast()).cast())?;
        }
        for (hub, slot) in layout.hub_parents.into_iter().enumerate() {
            network.parent[hub] = if (slot as usize) < network.arcs() {
                slot
            } else {
                NONE
            };
        }
        self.state.list_violations()?;
        if layout.has_forest {
            self.state.check_parents()?;
        }
        if !layout.is_basic {
            self.state.note_edit();
        }
        Ok(())
    }

    /// Whether the prices prove the flow optimal, as accurately as promised.
    pub fn is_priced(&mut self, model: &Model, options: &Options) -> Result<bool> {
        let price = &self.state.price;
        let is_eligible = |arc| {
            self.inactive_cost(model, arc, price)
                .is_some_and(|cost| cost < W::ZERO)
        };
        if self.state.suspects() != Some(&[]) || (0..model.arcs()).any(is_eligible) {
            return Ok(false);
        }
        self.state.claim_inactive_priced();
        self.list_under_resolved(model, 1)?;
        Ok(self
            .doubt_optimum(model, options, &self.state.price)
            .is_none())
    }

    /// Whether more excess than is tolerable is stuck behind the cut, whatever the flow.
    pub fn is_blocked_by(&self, model: &Model, cut: &Cut) -> Result<bool> {
        let state = &self.state;
        if cut.nodes.iter().any(|&node| node as usize >= state.nodes()) {
            return Ok(false);
        }
        let (inside, mut stuck) = (self.members(cut)?, W::ZERO);
        for node in (0..state.nodes()).filter(|&node| inside[node]) {
            stuck += state.excess[node];
        }
        stuck = if cut.deficit { -stuck } else { stuck };
        let sides = |ends: [u32; 2]| ends.map(|node| inside[node as usize] != cut.deficit);
        for slot in 0..state.arcs() {
            let [start, end] = sides(state.ends[slot]);
            if start != end && stuck > W::ZERO {
                stuck -= state.residual(Move::new(slot, end));
            }
        }
        let relieves =
            |arc| self.place[arc] < CLOSED && sides(state_ends(model, arc)) == [true, false];
        Ok(stuck > state.tolerance
            && !(0..model.arcs()).any(relieves)
            && self.refute_cut(model, cut)?.is_none())
    }

    /// Whether the moves form a simple cycle of the model's arcs, with unlimited room and a
    /// negative cost in units.
    pub fn is_unbounded_by(&self, cycle: &[Move]) -> Result<bool> {
        let state = &self.state;
        let is_arc = |step: &Move| self.origin.get(step.arc()).is_some_and(|&arc| arc != NONE);
        if !cycle.iter().all(is_arc) {
            return Ok(false);
        }
        let (mut is_met, mut cost) = (filled(state.nodes(), false)?, W::ZERO);
        for (&step, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let to = state.endpoints(step).1;
            if to != state.endpoints(next).0
                || !state.residual(step).is_unlimited()
                || std::mem::replace(&mut is_met[to], true)
            {
                return Ok(false);
            }
            cost += state.move_cost(step);
        }
        Ok(cost < W::ZERO)
    }
}
