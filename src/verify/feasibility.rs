//! Whether a flow keeps its bounds and balances.

use std::cmp::Ordering;

use super::amounts::AmountTolerance;
use super::claimed::Claimed;
use super::sum::Sum;
use super::{Objection, object};
use crate::error::Result;
use crate::memory::{filled, mapped};
use crate::network::Model;
use crate::number::Number;
use crate::options::{Balance, Options};
use crate::passes;

/// The least and the greatest outflow − inflow that a node may have.
pub(super) fn allowed_outflow(model: &Model, balance: Balance, node: usize) -> (Number, Number) {
    if let Some(range) = model.ranges.get(node) {
        return range.into();
    }
    let supply = model.supply(node);
    match balance {
        Balance::Exact => (supply, supply),
        Balance::ShipAll => (supply, Number::INFINITY),
        Balance::MeetAll => (Number::NEG_INFINITY, supply),
        Balance::Most if supply < Number::ZERO => (supply, Number::ZERO),
        Balance::Most => (Number::ZERO, supply),
    }
}

/// The arcs that carry flow from one node to another: their ends, and that flow.
fn links<'a>(
    model: &'a Model,
    flow: Claimed<'a>,
    carrying: &'a [u32],
) -> impl Iterator<Item = ([usize; 2], Number)> + Clone {
    let ends = |arc: usize| <[u32; 2]>::from(model.ends(arc)).map(|node| node as usize);
    let arcs = (carrying.iter()).map(move |&arc| (ends(arc as usize), flow.get(arc as usize)));
    arcs.filter(|([start, end], _)| start != end)
}

fn net_outflows(model: &Model, flow: Claimed, carrying: &[u32]) -> Result<Vec<Sum>> {
    let mut outflow = filled(model.nodes(), Sum::ZERO)?;
    for ([start, end], amount) in links(model, flow, carrying) {
        (outflow[start], outflow[end]) = (outflow[start].plus(amount), outflow[end].minus(amount));
    }
    Ok(outflow)
}

/// A flow, with what it does at each node.
pub(super) struct Balances<'a> {
    pub model: &'a Model,
    pub balance: Balance,
    pub flow: Claimed<'a>,
    pub tolerance: AmountTolerance,
    /// The arcs whose flow is not zero.
    carrying: Vec<u32>,
    /// How each arc's flow compares with its lower bound, and with its capacity.
    pub standing: Vec<[Ordering; 2]>,
    /// Each node's outflow − inflow, and by how much the terms of that may be off.
    pub outflow: Vec<Sum>,
    pub uncertainties: Vec<f64>,
}

impl<'a> Balances<'a> {
    pub fn new(model: &'a Model, options: &Options, flow: Claimed<'a>) -> Result<Self> {
        let carrying = flow.nonzero()?;
        let (outflow, mut uncertainties) = (
            net_outflows(model, flow, &carrying)?,
            filled(model.nodes(), 0.0)?,
        );
        let tolerance = AmountTolerance::new(model, options, flow, &outflow)?;
        for (ends, amount) in links(model, flow, &carrying) {
            ends.iter()
                .for_each(|&node| uncertainties[node] += tolerance.of(amount));
        }
        let standing = |arc: usize| {
            let ((lower, capacity), amount, cost) =
                (model.bounds(arc), flow.get(arc), model.cost(arc));
            [
                tolerance.compare_flow(amount, lower, cost),
                tolerance.compare_flow(amount, capacity, cost),
            ]
        };
        Ok(Self {
            standing: passes::map(flow.threads, flow.len, |arcs| arcs.map(standing))?,
            carrying,
            model,
            balance: options.balance,
            flow,
            tolerance,
            outflow,
            uncertainties,
        })
    }

    pub fn check(&self) -> Result<Objection> {
        let (model, tolerance) = (self.model, &self.tolerance);
        let is_outside = |&[low, high]: &[Ordering; 2]| low.is_lt() || high.is_gt();
        if let Some(arc) = self.standing.iter().position(is_outside) {
            let ((lower, capacity), amount) = (model.bounds(arc), self.flow.get(arc));
            let (is_below, arc) = (self.standing[arc][0].is_lt(), model.number(arc));
            if is_below {
                object!("arc {arc} carries {amount}, below its lower bound {lower}");
            }
            object!("arc {arc} carries {amount}, above its capacity {capacity}");
        }
        // The supply left unsent so far, and the demand left unmet.
        let mut missed = [0.0; 2];
        for (node, (&net, &uncertainty)) in self.outflow.iter().zip(&self.uncertainties).enumerate()
        {
            let (least, greatest) = allowed_outflow(model, self.balance, node);
            let (relation, limit) = if tolerance.compare_outflow(net, uncertainty, least).is_lt() {
                ("at least ", least)
            } else if tolerance
                .compare_outflow(net, uncertainty, greatest)
                .is_gt()
            {
                ("at most ", greatest)
            } else {
                continue;
            };
            let miss = net.minus(limit).value().to_f64();
            let missed = &mut missed[usize::from(miss > 0.0)];
            *missed += miss.abs();
            if *missed <= tolerance.allowance {
                continue;
            }
            let relation = if least == greatest { "" } else { relation };
            let (node, net) = (model.number(node), net.value());
            object!("outflow minus inflow at node {node} is {net}, but must be {relation}{limit}");
        }
        self.check_groups()
    }

    /// The rounding of huge flows hides what each of their nodes sends, but not what they send together.
    fn check_groups(&self) -> Result<Objection> {
        let (model, tolerance, links) = (
            self.model,
            &self.tolerance,
            links(self.model, self.flow, &self.carrying),
        );
        let coarse = links.clone().filter(|link| tolerance.is_coarse(link.1));
        if coarse.clone().next().is_none() {
            return Ok(None);
        }
        let mut groups = mapped(0..model.nodes())?;
        for (ends, _) in coarse {
            let [start, end] = ends.map(|node| leader(&mut groups, node));
            groups[start.max(end)] = start.min(end);
        }
        // For each group: its net outflow less the least allowed, less the greatest, and the uncertainty.
        let mut sums = filled(model.nodes(), ([Sum::ZERO; 2], tolerance.allowance))?;
        for node in 0..model.nodes() {
            let limits = <[_; 2]>::from(allowed_outflow(model, self.balance, node));
            let (excess, uncertainty) = &mut sums[leader(&mut groups, node)];
            *excess = [0, 1].map(|at| excess[at].minus(limits[at]));
            let ends = model
                .ranges
                .get(node)
                .into_iter()
                .flatten()
                .filter(|end| end.is_finite());
            *uncertainty += ends
                .chain([model.supply(node)])
                .map(|end| tolerance.of(end))
                .sum::<f64>();
        }
        for (ends, amount) in links {
            let [start, end] = ends.map(|node| leader(&mut groups, node));
            if start != end {
                let uncertainty = tolerance.of(amount);
                sums[start] = (
                    sums[start].0.map(|sum| sum.plus(amount)),
                    sums[start].1 + uncertainty,
                );
                sums[end] = (
                    sums[end].0.map(|sum| sum.minus(amount)),
                    sums[end].1 + uncertainty,
                );
            }
        }
        for (node, &(excess, uncertainty)) in sums.iter().enumerate() {
            let [low, high] =
                excess.map(|sum| tolerance.compare_outflow(sum, uncertainty, Number::ZERO));
            if low.is_lt() || high.is_gt() {
                let (node, miss) = (
                    model.number(node),
                    excess[usize::from(high.is_gt())].value(),
                );
                object!(
                    "outflow minus inflow is off by {miss} for node {node} and those that huge flows join to it"
                );
            }
        }
        Ok(None)
    }
}

fn leader(groups: &mut [usize], mut node: usize) -> usize {
    while groups[node] != node {
        groups[node] = groups[groups[node]];
        node = groups[node];
    }
    node
}
