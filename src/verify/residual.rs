//! The ways in which a feasible flow can still change.
//!
//! A node that may send more is reached by a free step from a hub, and one that may send less has
//! a free step to it. Under `Balance::Most` supplies and demands have a hub each, so that no cycle
//! changes the amount routed.

use super::bellman_ford::{Exits, NONE};
use super::feasibility::{Balances, allowed_outflow};
use super::slopes::Slopes;
use crate::error::Result;
use crate::memory::{Grow, filled, mapped};
use crate::network::Model;
use crate::number::Number;
use crate::options::{Balance, Sense};
use crate::passes;

#[derive(Clone, Copy)]
pub(super) struct ResidualArc {
    pub from: u32,
    pub to: u32,
    /// `None` for a step to or from a hub.
    pub arc: Option<u32>,
    /// Whether the step raises its arc's flow.
    pub forward: bool,
}

pub(super) struct Residual<'a> {
    pub model: &'a Model,
    pub balance: Balance,
    pub sense: Sense,
    pub slopes: Slopes<'a>,
    /// In the order of the arcs, and then of the nodes.
    pub steps: Vec<ResidualArc>,
}

impl<'a> Residual<'a> {
    pub fn new(balances: &Balances<'a>, sense: Sense, slopes: Slopes<'a>) -> Result<Self> {
        let (model, balance, tolerance) = (balances.model, balances.balance, &balances.tolerance);
        let ways = |arc: usize| {
            let [low, high] = balances.standing[arc];
            [true, false]
                .into_iter()
                .filter(move |&forward| if forward { high.is_lt() } else { low.is_gt() })
        };
        let steps_of = |arc: usize| {
            let (start, end) = model.ends(arc);
            ways(arc).map(move |forward| ResidualArc {
                from: if forward { start } else { end },
                to: if forward { end } else { start },
                arc: Some(arc as u32),
                forward,
            })
        };
        let mut steps = passes::joined(
            balances.flow.threads,
            model.arcs(),
            |arcs| arcs.map(|arc| ways(arc).count()).sum(),
            |arcs| arcs.flat_map(steps_of),
        )?;
        let mut add = |open: bool, (from, to): (u32, u32), forward: bool| {
            let step = ResidualArc {
                from,
                to,
                arc: None,
                forward,
            };
            if open { steps.try_push(step) } else { Ok(()) }
        };
        for (node, &net) in balances.outflow.iter().enumerate() {
            let uncertainty = balances.uncertainties[node] + tolerance.allowance;
            let (least, greatest) = allowed_outflow(model, balance, node);
            let second_hub = balance == Balance::Most && least < Number::ZERO;
            let (node, hub) = (node as u32, model.nodes() as u32 + u32::from(second_hub));
            let can_rise = tolerance
                .compare_outflow(net, uncertainty, greatest)
                .is_lt();
            let can_fall = tolerance.compare_outflow(net, uncertainty, least).is_gt();
            add(can_rise, (hub, node), true)?;
            add(can_fall, (node, hub), false)?;
        }
        Ok(Self {
            model,
            balance,
            sense,
            slopes,
            steps,
        })
    }

    /// The cost of a unit on a step's arc; zero for a step to or from a hub.
    pub fn cost(&self, step: ResidualArc) -> Number {
        (step.arc).map_or(Number::ZERO, |arc| {
            self.slopes.of(arc as usize, step.forward)
        })
    }

    /// The nodes and the two hubs.
    pub fn places(&self) -> usize {
        self.model.nodes() + 2
    }

    /// Whether the step's length, in the sense of minimising, is its arc's cost and not its negation.
    pub fn pays_cost(&self, step: ResidualArc) -> bool {
        step.forward == (self.sense == Sense::Minimize)
    }

    pub fn ends(&self) -> Result<Vec<[u32; 2]>> {
        mapped(self.steps.iter().map(|step| [step.from, step.to]))
    }

    /// The numbers of a node with supply left and of one with demand left that it can reach.
    pub fn unused_route(&self) -> Result<Option<(i32, i32)>> {
        let (supply_hub, exits) = (
            self.model.nodes(),
            Exits::new(self.places(), &self.ends()?)?,
        );
        let mut origin = filled(self.places(), NONE)?;
        let mut waiting = Vec::new();
        origin[supply_hub] = 0;
        waiting.try_push(supply_hub)?;
        while let Some(place) = waiting.pop() {
            for to in exits.of(place).map(|step| self.steps[step].to as usize) {
                if to == supply_hub + 1 {
                    let from = origin[place] as usize;
                    return Ok(Some((self.model.number(from), self.model.number(place))));
                }
                if origin[to] == NONE {
                    origin[to] = if place == supply_hub {
                        to as u32
                    } else {
                        origin[place]
                    };
                    waiting.try_push(to)?;
                }
            }
        }
        Ok(None)
    }
}
