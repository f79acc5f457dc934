//! Flows, prices and a tree in a form that outlasts an engine, and starting from them.

use super::{Engine, HUBS, SLACK_HUB, Stage};
use crate::error::{Result, fail};
use crate::flow::{I256, NONE, Width};
use crate::memory::{Grow, collected, copied, mapped};
use crate::network::{Field, Model};
use crate::number::{Number, Value};
use crate::outcome::ArcStatus;
use crate::scale::{Unit, exponent_of};
use crate::simplex::{self, Goal};

/// It may be wrong in any way, and the model may have been edited since.
pub(crate) struct Seed {
    pub amount_unit: Unit,
    pub cost_unit: Unit,
    /// Without them, flows follow the prices. Arcs left out carry as little as they can.
    pub flows: Option<Vec<(u32, I256)>>,
    /// Those of the two hubs come first. They have the caller's sign.
    pub prices: Option<Vec<I256>>,
    /// The arc to each node's parent, hubs first, or `NONE` or `TO_HUB`.
    pub parents: Vec<u32>,
    /// The arcs of a caller's basis, from which the tree flows and the prices follow.
    pub forest: Option<Vec<u32>>,
}

/// A parent: the node's own slot to a hub, or the penalty slot for a hub.
const TO_HUB: u32 = NONE - 1;
/// A flow that stands for the arc's capacity, and negated for its lower bound.
const AT_BOUND: I256 = I256::MAX;

/// The values in a unit that loses next to nothing of them.
fn in_units<T: Value>(
    model: &Model,
    field: Field,
    values: &[T],
) -> Result<(Unit, impl Fn(T) -> I256 + use<T>)> {
    model.check_count(field, values.len())?;
    let (mut largest, mut is_whole) = (f64::MIN_POSITIVE, true);
    for (index, &value) in values.iter().enumerate() {
        let value: Number = value.into();
        if !value.is_finite() {
            fail!(
                Value,
                "the {} of {} {} cannot be {value}",
                field.name(),
                field.owner(),
                model.number(index)
            );
        }
        largest = largest.max(value.to_f64().abs());
        is_whole &= matches!(value, Number::Integer(_)) || value.to_i64().is_some();
    }
    let unit = if is_whole {
        Unit::WHOLE
    } else {
        Unit::Binary(200 - exponent_of(largest))
    };
    Ok((unit, move |value: T| unit.units(value.into())))
}

impl Seed {
    const EMPTY: Self = Self {
        amount_unit: Unit::WHOLE,
        cost_unit: Unit::WHOLE,
        flows: None,
        prices: None,
        parents: Vec::new(),
        forest: None,
    };

    pub fn from_start<T: Value>(
        model: &Model,
        flow: Option<&[T]>,
        price: Option<&[T]>,
    ) -> Result<Self> {
        let mut seed = Self::EMPTY;
        if let Some(flow) = flow {
            let (unit, units) = in_units(model, Field::Flow, flow)?;
            let carrying = (0..)
                .zip(flow)
                .filter(|(_, flow)| (**flow).into() != Number::ZERO);
            (seed.amount_unit, seed.flows) = (
                unit,
                Some(collected(carrying.map(|(arc, &flow)| (arc, units(flow))))?),
            );
        }
        if let Some(price) = price {
            let (unit, units) = in_units(model, Field::Price, price)?;
            let all = (0..HUBS + price.len()).map(|node| {
                node.checked_sub(HUBS)
                    .map_or(I256::ZERO, |node| units(price[node]))
            });
            (seed.cost_unit, seed.prices) = (unit, Some(mapped(all)?));
        }
        Ok(seed)
    }

    pub fn from_basis(model: &Model, statuses: &[ArcStatus]) -> Result<Self> {
        model.check_count(Field::Flow, statuses.len())?;
        let (mut flows, mut forest) = (Vec::new(), Vec::new());
        for (arc, status) in (0..).zip(statuses) {
            match status {
                ArcStatus::InTree => forest.try_push(arc)?,
                ArcStatus::AtUpper => flows.try_push((arc, AT_BOUND))?,
                ArcStatus::AtLower if model.bounds(arc as usize).0 < Number::ZERO => {
                    flows.try_push((arc, -AT_BOUND))?
                }
                _ => {}
            }
        }
        Ok(Self {
            flows: Some(flows),
            forest: Some(forest),
            ..Self::EMPTY
        })
    }

    pub(super) fn is_priced(&self) -> bool {
        self.prices.is_some()
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            flows: self.flows.as_deref().map(copied).transpose()?,
            prices: self.prices.as_deref().map(copied).transpose()?,
            parents: copied(&self.parents)?,
            forest: self.forest.as_deref().map(copied).transpose()?,
            ..*self
        })
    }
}

impl<W: Width> Engine<W> {
    pub fn seed(&self) -> Result<Seed> {
        let negated = self.scale.costs.negated;
        let parent = |&slot: &u32| match self.origin.get(slot as usize) {
            None => NONE,
            Some(&NONE) => TO_HUB,
            Some(&arc) => arc,
        };
        Ok(Seed {
            amount_unit: self.scale.amounts.unit,
            cost_unit: self.scale.costs.unit,
            flows: Some(collected(
                self.flows().map(|(arc, flow)| (arc, flow.cast())),
            )?),
            prices: Some(mapped(
                self.state
                    .price
                    .iter()
                    .map(|&price| if negated { -price } else { price }.cast()),
            )?),
            parents: mapped(self.state.parent.iter().map(parent))?,
            forest: None,
        })
    }

    /// Starts a new engine from a seed.
    pub(super) fn plant(&mut self, model: &Model, seed: &Seed) -> Result<()> {
        if let Some(prices) = &seed.prices {
            let (unit, negated) = (self.scale.costs.unit, self.scale.costs.negated);
            for (price, &given) in self.state.price.iter_mut().zip(prices) {
                let given = seed.cost_unit.convert(given, unit, W::data_limit() << 2);
                *price = if negated { -given } else { given };
            }
        }
        match &seed.flows {
            Some(flows) => self.plant_flows(model, flows, seed.amount_unit)?,
            None => self.state.saturate_violations()?,
        }
        self.take_up_slack()?;
        for (node, &arc) in seed.parents.iter().enumerate().take(self.state.nodes()) {
            self.state.parent[node] = match arc {
                TO_HUB if node >= HUBS => self.slack.get(node - HUBS).copied().unwrap_or(NONE),
                TO_HUB => self.slot_from_hub(node, seed),
                _ => self
                    .active_slot(model, arc)?
                    .map_or(NONE, |slot| slot as u32),
            };
        }
        self.state.tree_is_current = false;
        if let Some(forest) = &seed.forest {
            let mut slots = Vec::new();
            for &arc in forest {
                self.active_slot(model, arc)?
                    .into_iter()
                    .try_for_each(|slot| slots.try_push(slot as u32))?;
            }
            self.slack
                .iter()
                .chain(&self.penalty)
                .try_for_each(|&slot| slots.try_push(slot))?;
            simplex::adopt_forest(&mut self.state, slots)?;
        } else if seed.amount_unit != self.scale.amounts.unit {
            simplex::gather_excess(&mut self.state)?;
        }
        self.stage = if seed.is_priced() {
            Stage::Repair
        } else {
            Stage::Pivoting(Goal::ExcessThenCost)
        };
        Ok(())
    }

    /// A hub's parent slot is not recorded; one that prices to zero and is no node's will do.
    fn slot_from_hub(&self, hub: usize, seed: &Seed) -> u32 {
        let state = &self.state;
        let is_free = |slot: usize| {
            let other = state.endpoints(state.leaving(hub, slot)).1;
            state.ends[slot].contains(&(hub as u32))
                && state.reduced_cost(slot) == W::ZERO
                && seed.parents.get(other) != Some(&TO_HUB)
        };
        self.penalty
            .iter()
            .chain(&self.slack)
            .copied()
            .find(|&slot| is_free(slot as usize))
            .unwrap_or(NONE)
    }

    /// The slot of an arc, if the model has it.
    fn active_slot(&mut self, model: &Model, arc: u32) -> Result<Option<usize>> {
        let arc = arc as usize;
        if arc < model.arcs() && self.slot(arc).is_none() {
            self.activate(model, arc)?;
        }
        Ok((arc < model.arcs()).then(|| self.slot(arc)).flatten())
    }

    fn plant_flows(&mut self, model: &Model, flows: &[(u32, I256)], unit: Unit) -> Result<()> {
        let is_rounded = unit != self.scale.amounts.unit && self.scale.amounts.unit != Unit::WHOLE;
        // Flows are taken while no node's sum of them can overflow.
        let mut load = crate::memory::filled(self.state.nodes(), W::ZERO)?;
        for &(arc, given) in flows {
            let Some(slot) = self.active_slot(model, arc)? else {
                continue;
            };
            let (lower, upper) = (self.state.lower(slot), self.state.upper[slot]);
            let mut flow = match given.checked_abs() {
                Some(AT_BOUND) if given > I256::ZERO => {
                    if upper.is_unlimited() {
                        lower
                    } else {
                        upper
                    }
                }
                Some(AT_BOUND) => {
                    if (-lower).is_unlimited() {
                        upper
                    } else {
                        lower
                    }
                }
                _ => unit
                    .convert(given, self.scale.amounts.unit, W::INFINITE)
                    .clamp(lower, upper),
            };
            if is_rounded {
                flow = [lower, upper]
                    .into_iter()
                    .find(|&bound| (flow - bound).magnitude() <= bound.magnitude() >> 50)
                    .unwrap_or(flow);
            }
            let ends = self.state.ends[slot].map(|node| node as usize);
            if ends
                .iter()
                .all(|&node| load[node] + flow.magnitude() <= W::data_limit())
            {
                ends.iter().for_each(|&node| load[node] += flow.magnitude());
                self.state.set_flow(slot, flow)?;
            }
        }
        let excess = self.state.leftover(0..self.state.nodes());
        if excess > W::data_limit() {
            (0..self.state.arcs())
                .try_for_each(|slot| self.state.set_flow(slot, self.state.least_flow(slot)))?;
        }
        Ok(())
    }

    /// Lets the hubs' slots carry what the flows leave over.
    fn take_up_slack(&mut self) -> Result<()> {
        let state = &mut self.state;
        for &slot in self.slack.iter().chain(&self.penalty) {
            let (slot, [start, end]) = (slot as usize, state.ends[slot as usize]);
            let wanted = if start == SLACK_HUB {
                -state.excess[end as usize]
            } else {
                state.excess[start as usize]
            };
            state.set_flow(
                slot,
                (state.flow[slot] + wanted).clamp(W::ZERO, state.upper[slot]),
            )?;
        }
        Ok(())
    }
}
