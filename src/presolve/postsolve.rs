//! The way back: from the solutions of the parts to a start for the whole model.

use super::contraction::Contraction;
use super::fixing::Fixing;
use super::parts::Part;
use super::view::{Converted, View};
use crate::error::Result;
use crate::flow::{I256, NONE, Width};
use crate::memory::{Grow, collected, copied, filled, mapped};
use crate::network::Model;
use crate::options::{Balance, Options, Sense};
use crate::problem::{HUBS, Problem, SLACK_HUB, WarmStart};
use crate::scale::Unit;

/// An arc that a node has forced to a bound. The node's price must keep it there.
#[derive(Clone, Copy)]
struct Forced {
    /// The round, negative if the node's price must be low.
    round: i8,
    node: u32,
    other: u32,
    /// The arc is tight if the node's price lies this far above the other's.
    gap: i64,
}

/// A problem in its normal form, and what is known so far of the whole one's solution.
pub(crate) struct Presolved {
    /// Those that are yet to be solved, the next one last.
    parts: Vec<Part>,
    flows: Vec<(u32, i64)>,
    /// By node. A price begins as the node's height.
    price: Vec<i128>,
    parent: Vec<u32>,
    /// The latest round first.
    forced: Vec<Forced>,
    contraction: Option<Contraction>,
    cost_unit: Unit,
    amount_unit: Unit,
}

impl Presolved {
    pub(super) fn new(
        data: &Converted,
        view: &View,
        fixing: Fixing,
        contraction: Option<Contraction>,
        height: Vec<i64>,
        mut parts: Vec<Part>,
    ) -> Result<Self> {
        let flow = |&arc: &u32| {
            Some((
                arc,
                fixing.flow(view, arc as usize, view.ends(arc as usize))?,
            ))
        };
        let flows = collected(
            fixing
                .fixed
                .iter()
                .filter_map(flow)
                .filter(|&(_, flow)| flow != 0),
        )?;
        let mut forced = Vec::new();
        for arc in fixing.fixed.iter().map(|&arc| arc as usize) {
            let (ends, cost) = (view.ends(arc), view.cost.at(arc));
            let rounds = ends.map(|node| fixing.round_of(node));
            let side = usize::from(
                rounds[0] == 0 || (rounds[1] != 0 && rounds[1].abs() < rounds[0].abs()),
            );
            if rounds[side] != 0
                && !fixing.is_vast(cost)
                && view.lower.at(arc) != view.upper.at(arc)
            {
                let gap = if side == 0 { cost } else { -cost };
                forced.try_push(Forced {
                    round: rounds[side],
                    node: ends[side],
                    other: ends[1 - side],
                    gap,
                })?;
            }
        }
        forced.sort_unstable_by_key(|arc| (-arc.round.abs(), arc.round, arc.node));
        parts.reverse();
        Ok(Self {
            parts,
            flows,
            price: mapped(
                (0..view.nodes()).map(|node| height.get(node).map_or(0, |&height| height.into())),
            )?,
            parent: filled(view.nodes(), NONE)?,
            forced,
            contraction,
            cost_unit: data.cost_unit,
            amount_unit: data.amount_unit,
        })
    }

    pub fn try_clone(&self) -> Result<Self> {
        let mut parts = Vec::new();
        (self.parts.iter()).try_for_each(|part| parts.try_push(part.try_clone()?))?;
        Ok(Self {
            parts,
            flows: copied(&self.flows)?,
            price: copied(&self.price)?,
            parent: copied(&self.parent)?,
            forced: copied(&self.forced)?,
            contraction: (self.contraction.as_ref().map(Contraction::try_clone)).transpose()?,
            ..*self
        })
    }

    pub fn parts(&self) -> usize {
        self.parts.len()
    }

    /// The part to solve next.
    pub fn part(&self) -> Option<&Part> {
        self.parts.last()
    }

    pub fn part_mut(&mut self) -> Option<&mut Part> {
        self.parts.last_mut()
    }

    /// All that are left, in their order.
    pub fn upcoming(&self) -> impl ExactSizeIterator<Item = &Part> + DoubleEndedIterator {
        self.parts.iter().rev()
    }

    /// Takes the solution, finished or not, of the part at this `place` among those.
    pub fn take<W: Width>(&mut self, place: usize, problem: &Problem<W>) -> Result<()> {
        let (part, state) = (
            self.parts.remove(self.parts.len() - 1 - place),
            &problem.state,
        );
        for (arc, flow) in problem.flows() {
            let flow = flow.to_i128().clamp(-i128::from(i64::MAX), i64::MAX.into());
            self.flows.try_push((part.whole_arc(arc), flow as i64))?;
        }
        for (at, &node) in (HUBS..).zip(&part.nodes) {
            self.price[node as usize] += (state.price[at] - state.price[HUBS]).to_i128();
            let arc = problem.origin.get(state.parent[at] as usize);
            self.parent[node as usize] = arc.map_or(NONE, |&arc| part.whole_arc(arc));
        }
        Ok(())
    }

    pub fn into_start(mut self, model: &Model, options: &Options) -> Result<WarmStart> {
        for arcs in self.forced.chunk_by(|one, other| one.node == other.node) {
            let tight = arcs
                .iter()
                .map(|arc| self.price[arc.other as usize] + i128::from(arc.gap));
            let price = if arcs[0].round > 0 {
                tight.max()
            } else {
                tight.min()
            };
            self.price[arcs[0].node as usize] = price.unwrap_or(0);
        }
        if let Some(contraction) = self.contraction.take() {
            contraction.undo(model, &mut self.flows, &mut self.price, &mut self.parent)?;
        }
        let slack_hub = match options.balance {
            Balance::ShipAll => self.price.iter().min(),
            _ => self.price.iter().max(),
        };
        let sign = if options.sense == Sense::Maximize {
            -1
        } else {
            1
        };
        let price = |node: usize| match node.checked_sub(HUBS) {
            Some(node) => self.price[node],
            None => slack_hub
                .filter(|_| node == SLACK_HUB as usize)
                .copied()
                .unwrap_or(0),
        };
        let nodes = 0..HUBS + self.price.len();
        Ok(WarmStart {
            amount_unit: self.amount_unit,
            cost_unit: self.cost_unit,
            flows: Some(mapped(
                self.flows.iter().map(|&(arc, flow)| (arc, I256::of(flow))),
            )?),
            prices: Some(mapped(
                nodes
                    .clone()
                    .map(|node| I256::from_i128(sign * price(node))),
            )?),
            parents: mapped(nodes.map(|node| {
                node.checked_sub(HUBS)
                    .map_or(NONE, |node| self.parent[node])
            }))?,
            ..WarmStart::EMPTY
        })
    }
}
