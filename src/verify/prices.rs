//! Complementary slackness: no way of changing the flow may have a reduced cost that pays.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::claimed::Claimed;
use super::costs::CostTolerance;
use super::residual::{Residual, ResidualArc};
use super::sum::Sum;
use crate::error::{Result, format};
use crate::number::Number;
use crate::options::{Balance, Sense};
use crate::passes;

/// What some prices show of a feasible answer.
pub(crate) enum Finding {
    Proof,
    /// The prices fit only within their own rounding, which is too coarse to prove anything.
    TooCoarse,
    Misfit(String),
}

pub(super) fn check(
    residual: &Residual<'_>,
    costs: CostTolerance,
    price: Claimed,
    threads: usize,
) -> Result<Finding> {
    let exact = costs.exact && price.is_exact();
    let anchors = hub_anchors(residual, price);
    let price_at = |place: u32| match (place as usize).checked_sub(price.len) {
        None => price.get(place as usize),
        Some(hub) => anchors[hub].map_or(Number::ZERO, |node| price.get(node)),
    };
    let is_too_coarse = AtomicBool::new(false);
    // A step's reduced cost and the anchor of its hub, if it pays.
    let misfit = |step: ResidualArc| {
        let hub = (step.from.max(step.to) as usize).checked_sub(price.len);
        let anchor = hub.and_then(|hub| anchors[hub]);
        if hub.is_some() && anchor.is_none() && residual.balance == Balance::Most {
            return None;
        }
        let cost = residual.cost(step);
        let (start, end, paying) = match (step.forward, residual.pays_cost(step)) {
            (true, true) => (step.from, step.to, Ordering::Less),
            (true, false) => (step.from, step.to, Ordering::Greater),
            (false, true) => (step.to, step.from, Ordering::Less),
            (false, false) => (step.to, step.from, Ordering::Greater),
        };
        let reduced = Sum::ZERO
            .plus(price_at(end))
            .minus(price_at(start))
            .plus(cost);
        let slack = costs.slack(cost);
        if reduced.sign(slack) != paying {
            return None;
        }
        let rounding = 3.0 * price.imprecision() * (reduced.size + costs.median) + costs.noise;
        if exact || reduced.sign(slack + rounding) == paying {
            return Some((reduced.value(), anchor));
        }
        is_too_coarse.store(true, Relaxed);
        None
    };
    let steps = &residual.steps;
    let first = passes::position(threads, steps.len(), |at| misfit(steps[at]).is_some());
    match first.and_then(|at| Some((steps[at], misfit(steps[at])?))) {
        Some((step, (reduced, anchor))) => {
            describe(residual, step, reduced, anchor).map(Finding::Misfit)
        }
        None if is_too_coarse.into_inner() => Ok(Finding::TooCoarse),
        None => Ok(Finding::Proof),
    }
}

/// Under `Balance::Most` a hub may have any price, and that of this node suits it if any does.
/// Otherwise a hub's price is zero.
fn hub_anchors(residual: &Residual<'_>, price: Claimed) -> [Option<usize>; 2] {
    let mut anchors = [None; 2];
    if residual.balance != Balance::Most {
        return anchors;
    }
    for step in &residual.steps {
        if let Some(hub) = (step.from as usize).checked_sub(price.len) {
            let node = step.to as usize;
            let is_better = |held: usize| {
                (price.get(node) < price.get(held)) == (residual.sense == Sense::Minimize)
            };
            if anchors[hub].is_none_or(is_better) {
                anchors[hub] = Some(node);
            }
        }
    }
    anchors
}

fn describe(
    residual: &Residual<'_>,
    step: ResidualArc,
    reduced: Number,
    anchor: Option<usize>,
) -> Result<String> {
    const LEAD: &str = "the prices do not prove the flow optimal";
    let model = residual.model;
    let node = model.number(step.from.min(step.to) as usize);
    match (step.arc, anchor) {
        (Some(arc), _) => {
            let arc = model.number(arc as usize);
            let place = if step.forward {
                "below its capacity"
            } else {
                "above its lower bound"
            };
            format(format_args!(
                "{LEAD}: arc {arc} has reduced cost {reduced}, yet its flow is {place}"
            ))
        }
        (None, Some(other)) => format(format_args!(
            "{LEAD}: by their prices, node {} should send more and node {node} less",
            model.number(other)
        )),
        (None, None) => format(format_args!(
            "{LEAD}: node {node} has price {reduced}, yet may send {}",
            if step.forward { "more" } else { "less" }
        )),
    }
}
