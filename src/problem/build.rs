//! Translating the whole model into a new problem.

use super::{ACTIVE, HUBS, Problem, SLACK_HUB, UNSENT_HUB, state_ends};
use crate::error::Result;
use crate::flow::{FlowNetwork, Huge, NONE, State, Width};
use crate::memory::{Grow, filled, mapped};
use crate::network::{Field, Model, Values};
use crate::number::Number;
use crate::options::{Balance, Options};
use crate::passes;
use crate::scale::{Scale, Unit, Volume};

impl<W: Width> Problem<W> {
    /// With the least flow that the bounds allow.
    #[inline(never)]
    pub fn new(model: &Model, options: &Options, scale: Scale, has_inactive: bool) -> Result<Self> {
        let balance = options.balance;
        let mut problem = Self::without_arcs(model, balance, scale)?;
        if has_inactive {
            problem.deactivate_arcs(model, passes::threads_for(options.threads, model.arcs()))?;
        } else {
            problem.list_arcs(model)?;
        }
        if balance == Balance::Most {
            problem.add_penalty()?;
        }
        for node in 0..model.nodes() {
            problem.follow_node(model, node)?;
        }
        problem.update_limits();
        problem.state.claim_forest();

        Ok(problem)
    }

    /// Frees the slots of a problem that is as `new` made it, without inactive arcs.
    pub fn release_arcs(&mut self) {
        let state = self.state.rewrite();
        (state.ends, state.cost, state.lower, state.upper, state.flow) = Default::default();
        (self.place, self.origin, self.cost_error) = Default::default();
    }

    /// Makes them again from the same model, if they were freed.
    pub fn restore_arcs(&mut self, model: &Model) -> Result<()> {
        if self.place.len() < model.arcs() {
            let options = Options {
                balance: self.balance,
                ..Options::default()
            };
            let mut whole = Self::new(model, &options, self.scale, false)?;
            whole.allowance = self.allowance;
            whole.update_tolerance();
            *self = whole;
        }
        Ok(())
    }

    pub(super) fn without_arcs(model: &Model, balance: Balance, scale: Scale) -> Result<Self> {
        Ok(Self {
            state: State::new(FlowNetwork::new(model.nodes() + HUBS)?),
            scale,
            balance,
            place: Vec::new(),
            origin: Vec::new(),
            slack: Vec::new(),
            has_ranges: !model.ranges.is_empty(),
            forced: Vec::new(),
            penalty: None,
            supply: filled(model.nodes(), W::ZERO)?,
            volume: Volume {
                supplied: W::ZERO,
                demanded: W::ZERO,
                forced: W::ZERO,
            },
            allowance: Default::default(),
            largest_cost: scale.costs.ceiling(scale.costs.largest),
            cost_error: Vec::new(),
            under_resolved: None,
            objective: (Huge::ZERO, Huge::ZERO),
            inactive: None,
        })
    }

    pub(super) fn add_penalty(&mut self) -> Result<()> {
        let slot = self.add_slot([UNSENT_HUB, SLACK_HUB], NONE)?;
        self.penalty = Some(slot as u32);
        self.state.set_bounds(slot, W::ZERO, W::INFINITE)?;
        Ok(())
    }

    /// The costs in units. Their errors are kept.
    fn round_costs(&mut self, values: impl ExactSizeIterator<Item = Number>) -> Result<Vec<W>> {
        let (costs, mut units) = (self.scale.costs, filled(values.len(), W::ZERO)?);
        if let Unit::Binary(_) = costs.unit {
            self.cost_error = filled(values.len(), W::ZERO)?;
        }
        for (arc, cost) in values.enumerate() {
            let rounded = costs.rounded(cost);
            units[arc] = rounded.units;
            if let Some(error) = self.cost_error.get_mut(arc) {
                *error = rounded.error;
            }
        }
        Ok(units)
    }

    /// Gives each arc the slot of its own number.
    #[inline(never)]
    fn list_arcs(&mut self, model: &Model) -> Result<()> {
        let (arcs, costs, amounts) = (0..model.arcs(), self.scale.costs, self.scale.amounts);
        let is_plain = costs.prohibitive == f64::INFINITY;
        self.place = mapped(arcs.clone().map(|arc| ACTIVE + arc as i32))?;
        self.origin = mapped(0..model.arcs() as u32)?;
        let ends = match model.topology.matrix {
            None => mapped(
                model
                    .topology
                    .listed
                    .iter()
                    .map(|ends| ends.map(|node| node + HUBS as u32)),
            )?,
            Some(_) => mapped(arcs.clone().map(|arc| state_ends(model, arc)))?,
        };
        let cost = match model.cost.values() {
            Values::Integers(values) if is_plain && !costs.negated => {
                mapped(values.iter().map(|&cost| W::of(cost)))?
            }
            Values::Reals(values) if model.removed_arcs.is_unused() => {
                self.round_costs(values.iter().map(|&cost| cost.into()))?
            }
            _ => self.round_costs(arcs.clone().map(|arc| model.cost(arc)))?,
        };
        let network = self.state.rewrite();
        (network.ends, network.cost) = (ends, cost);
        (model.removed_arcs.iter()).for_each(|arc| network.cost[arc] = W::ZERO);
        network.flow = filled(model.arcs(), W::ZERO)?;
        if is_plain && matches!(model.lower.values(), Values::Same(lower) if lower.to_f64() == 0.0)
        {
            let upper = |capacity| amounts.units(Field::Capacity, capacity);
            network.upper = match model.capacity.values() {
                Values::Same(capacity) => filled(model.arcs(), upper(*capacity))?,
                Values::Integers(values) if amounts.unit == Unit::WHOLE => {
                    mapped(values.iter().enumerate().map(|(arc, &capacity)| {
                        if capacity < 1 << 53 {
                            W::of(capacity)
                        } else {
                            upper(model.bounds(arc).1)
                        }
                    }))?
                }
                _ => mapped(arcs.map(|arc| upper(model.bounds(arc).1)))?,
            };
            model
                .removed_arcs
                .iter()
                .for_each(|arc| network.upper[arc] = W::ZERO);
            return Ok(());
        }
        network.upper = filled(model.arcs(), W::ZERO)?;
        arcs.into_iter()
            .try_for_each(|arc| self.reshape(arc, self.state.ends[arc], self.bounds(model, arc)))
    }

    #[inline]
    pub fn bounds(&self, model: &Model, arc: usize) -> (W, W) {
        let (costs, amounts, (lower, capacity)) =
            (&self.scale.costs, &self.scale.amounts, model.bounds(arc));
        if costs.prohibitive != f64::INFINITY && costs.is_prohibitive(model.cost(arc)) {
            return (W::ZERO, W::ZERO);
        }
        (
            amounts.units(Field::Lower, lower),
            amounts.units(Field::Capacity, capacity),
        )
    }

    /// Appends a slot without cost or room.
    pub fn add_slot(&mut self, ends: [u32; 2], origin: u32) -> Result<usize> {
        let slot = self.state.add_arc(ends)?;
        self.origin.try_push(origin)?;
        if let Unit::Binary(_) = self.scale.costs.unit {
            self.cost_error.try_push(W::ZERO)?;
        }
        Ok(slot)
    }
}
