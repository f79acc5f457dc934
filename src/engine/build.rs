//! Translating the whole model into a new engine.

use std::sync::OnceLock;

use super::cold::wants_reserve;
use super::{ACTIVE, Engine, HUBS, SLACK_HUB, Seed, Stage, UNSENT_HUB};
use crate::error::Result;
use crate::flow::{Huge, NONE, State, Width};
use crate::memory::{Grow, filled, mapped};
use crate::network::{Edited, Field, Model, Values};
use crate::number::Number;
use crate::options::{Balance, Method};
use crate::scale::{Scale, Unit, Volume};
use crate::simplex::kernels::Price;

impl<W: Price> Engine<W> {
    pub(super) fn new(
        model: &Model,
        balance: Balance,
        method: Method,
        scale: Scale,
        seed: Option<&Seed>,
    ) -> Result<Self> {
        let mut engine = Self {
            state: State::new(model.nodes() + HUBS)?,
            scale,
            balance,
            place: Vec::new(),
            origin: Vec::new(),
            slack: Vec::new(),
            penalty: None,
            supply: filled(model.nodes(), W::ZERO)?,
            volume: Volume {
                supplied: W::ZERO,
                demanded: W::ZERO,
                forced: W::ZERO,
            },
            dearest: W::ZERO,
            cost_error: Vec::new(),
            objective: (Huge::ZERO, Huge::ZERO),
            reserve: None,
            paths: None,
            suspects: Edited::everything(),
            unbalanced: Edited::everything(),
            stage: Stage::Start(method),
            trial: None,
            pause: None,
            is_cold: seed.is_none(),
            spent: 0,
            proof: None,
            has_forest: false,
            is_basic: false,
            basis: OnceLock::new(),
            plain_prices: OnceLock::new(),
        };
        if wants_reserve(model, method) && seed.is_none_or(Seed::is_priced) {
            engine.reserve_arcs(model)?;
        } else {
            engine.list_arcs(model)?;
        }
        if balance == Balance::Most {
            engine.penalty = Some(engine.add_slot([UNSENT_HUB, SLACK_HUB], NONE)? as u32);
            engine.state.upper[engine.origin.len() - 1] = W::INFINITE;
        }
        for node in 0..model.nodes() {
            engine.set_supply(node, scale.amounts.units(Field::Supply, model.supply(node)))?;
        }
        // A ceiling, and past 2^53 the double that it comes from may have been rounded down.
        let dearest = scale.costs.unit.measure(scale.costs.largest);
        engine.dearest = W::from_f64(dearest * (1.0 + 4.0 * f64::EPSILON))
            + W::of((scale.costs.unit != Unit::WHOLE).into());
        engine.bound_paths();
        if let Some(seed) = seed {
            engine.plant(model, seed)?;
        }
        Ok(engine)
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
    fn list_arcs(&mut self, model: &Model) -> Result<()> {
        let (arcs, costs, amounts) = (0..model.arcs(), self.scale.costs, self.scale.amounts);
        let is_plain = costs.ban == f64::INFINITY;
        self.place = mapped(arcs.clone().map(|arc| ACTIVE + arc as i32))?;
        self.origin = mapped(0..model.arcs() as u32)?;
        self.state.ends = match model.topology.matrix {
            None => mapped(
                model
                    .topology
                    .listed
                    .iter()
                    .map(|ends| ends.map(|node| node + HUBS as u32)),
            )?,
            Some(_) => mapped(arcs.clone().map(|arc| Self::ends(model, arc)))?,
        };
        self.state.cost = match model.cost.values() {
            Values::Integers(values) if is_plain && !costs.negated => {
                mapped(values.iter().map(|&cost| W::of(cost)))?
            }
            Values::Reals(values) if model.removed_arcs.is_unused() => {
                self.round_costs(values.iter().map(|&cost| cost.into()))?
            }
            _ => self.round_costs(arcs.clone().map(|arc| model.cost(arc)))?,
        };
        model
            .removed_arcs
            .iter()
            .for_each(|arc| self.state.cost[arc] = W::ZERO);
        self.state.flow = filled(model.arcs(), W::ZERO)?;
        if is_plain && matches!(model.lower.values(), Values::Same(lower) if lower.to_f64() == 0.0)
        {
            let upper = |capacity| amounts.units(Field::Capacity, capacity);
            self.state.upper = match model.capacity.values() {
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
                .for_each(|arc| self.state.upper[arc] = W::ZERO);
            return Ok(());
        }
        self.state.upper = filled(model.arcs(), W::ZERO)?;
        arcs.into_iter()
            .try_for_each(|arc| self.set_bounds(arc, self.bounds(model, arc)))
    }
}

impl<W: Width> Engine<W> {
    #[inline(always)]
    pub(super) fn ends(model: &Model, arc: usize) -> [u32; 2] {
        <[u32; 2]>::from(model.ends(arc)).map(|node| node + HUBS as u32)
    }

    #[inline]
    pub(super) fn bounds(&self, model: &Model, arc: usize) -> (W, W) {
        let (costs, amounts, (lower, capacity)) =
            (&self.scale.costs, &self.scale.amounts, model.bounds(arc));
        if costs.ban != f64::INFINITY && costs.is_ban(model.cost(arc)) {
            return (W::ZERO, W::ZERO);
        }
        (
            amounts.units(Field::Lower, lower),
            amounts.units(Field::Capacity, capacity),
        )
    }

    /// Appends a slot without cost or room.
    pub(super) fn add_slot(&mut self, ends: [u32; 2], origin: u32) -> Result<usize> {
        let slot = self.state.add_arc(ends, W::ZERO, W::ZERO)?;
        self.origin.try_push(origin)?;
        if let Unit::Binary(_) = self.scale.costs.unit {
            self.cost_error.try_push(W::ZERO)?;
        }
        if let Some(paths) = &mut self.paths {
            paths.graph.link(&self.state, slot)?;
        }
        Ok(slot)
    }
}
