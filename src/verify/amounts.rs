//! How far flows may miss their bounds and balances.
//!
//! A claim can send any amount round a free cycle, and a huge supply may go unused. So neither widens
//! a tolerance: the scale is the flow that the network needs, or that pays.

use std::cmp::Ordering;

use super::claimed::Claimed;
use super::slopes::largest_curved_flow;
use super::sum::{Sum, whole};
use crate::error::Result;
use crate::network::Model;
use crate::number::Number;
use crate::options::{Balance, DEFAULT_TOLERANCE, Options};

/// The shares by which any amount may miss: of the volume, and of the largest flow that pays. Each is
/// twice what the solver allows itself, and the volume may leave out one side.
const OF_VOLUME: f64 = 4e-12;
const OF_LARGEST_FLOW: f64 = 2e-40;
/// The share of the scale that the rounding of a flow may hide, unless a bound or supply explains its size.
const MOST_HIDDEN: f64 = 1e-3;
/// The share of the scale below which the solver may round a bound away.
const OF_TINY_BOUND: f64 = 1e-20;
/// What a miss at a bound may be worth: this share of the cost paid, plus the absolute tolerance at
/// so many times the least cost.
const OF_COST_PAID: f64 = 1e-9;
const LEAST_COSTS: f64 = 1e3;

/// All are zero for whole numbers, but for the allowance.
#[derive(Clone, Copy, Default)]
pub(super) struct AmountTolerance {
    /// An amount may be off by this share of itself or of the `scale`, whichever is less.
    imprecision: f64,
    scale: f64,
    /// It may also be off by this share of itself or of the `largest_rounded`.
    rounding: f64,
    largest_rounded: f64,
    absolute: f64,
    tiny_bound: f64,
    /// By how much a miss at a bound may change the objective.
    objective_error: f64,
    /// What the caller's tolerance lets the supplies miss by besides, in all.
    pub allowance: f64,
}

impl AmountTolerance {
    pub fn new(model: &Model, options: &Options, flow: Claimed, outflow: &[Sum]) -> Result<Self> {
        let routed = outflow
            .iter()
            .map(|net| net.value().to_f64().max(0.0))
            .sum();
        let volume = volume(model, options.balance, routed);
        let allowance = match options.tolerance > DEFAULT_TOLERANCE {
            true => options.tolerance * volume * (1.0 + 1e-9),
            false => 0.0,
        };
        let has_fraction =
            |bound| matches!(bound, Number::Real(real) if real.is_finite() && real.fract() != 0.0);
        let mut bounds = all_bounds(model).flatten();
        let mut supplies = (0..model.nodes()).map(|node| model.supply(node));
        if flow.is_exact() && supplies.all(|it| whole(it).is_some()) && !bounds.any(has_fraction) {
            return Ok(Self {
                allowance,
                ..Self::default()
            });
        }
        let paying = paying_flow(model, flow);
        let scale = volume + paying;
        // Other solvers count a flow from its lower bound, which adds to their volume.
        let shifts = (flow.iter().enumerate()).map(|(arc, flow)| {
            (model.bounds(arc).0.to_f64().abs()).min(flow.to_f64().abs().min(scale))
        });
        let underflow = if flow.is_single {
            f32::MIN_POSITIVE.into()
        } else {
            0.0
        };
        let mut absolute =
            OF_VOLUME * (volume + shifts.sum::<f64>()) + OF_LARGEST_FLOW * paying + underflow;
        if model.is_nonlinear() {
            // These are solved in doubles, so the rounding of all flows may reach any node.
            let (largest, flows) = (
                largest_curved_flow(model, options, flow)?,
                flow.iter().map(|flow| flow.to_f64().abs()),
            );
            let rounding = 4.0 * f64::EPSILON * flows.sum::<f64>();
            absolute += OF_VOLUME * largest + rounding.min(MOST_HIDDEN * scale.max(largest));
        }
        let costs = (0..model.arcs()).map(|arc| model.cost(arc).to_f64().abs());
        let terms = costs.clone().zip(flow.iter());
        let paid: f64 = terms
            .map(|(cost, flow)| cost * flow.to_f64().abs().min(scale))
            .sum();
        let least_cost = costs.filter(|&cost| cost > 0.0).fold(f64::MAX, f64::min);
        Ok(Self {
            imprecision: flow.imprecision(),
            scale,
            rounding: flow.rounding(),
            largest_rounded: match scale > 0.0 {
                true => scale * MOST_HIDDEN / flow.rounding() + largest_basic_flow(model, flow),
                false => f64::INFINITY,
            },
            absolute,
            tiny_bound: OF_TINY_BOUND * scale + underflow,
            objective_error: OF_COST_PAID * paid + LEAST_COSTS * absolute * least_cost,
            allowance,
        })
    }

    /// By how much one amount may be off.
    pub fn of(&self, amount: Number) -> f64 {
        let size = amount.to_f64().abs();
        self.imprecision * size.min(self.scale) + self.rounding * size.min(self.largest_rounded)
    }

    /// Whether a flow is so large that its rounding hides more than any other flow may miss by.
    pub fn is_coarse(&self, flow: Number) -> bool {
        self.rounding * flow.to_f64().abs() > self.imprecision * self.scale
    }

    /// For a `net` outflow whose terms may be off by `uncertainty` in all.
    pub fn compare_outflow(&self, net: Sum, uncertainty: f64, limit: Number) -> Ordering {
        match limit.is_finite() {
            true => net
                .minus(limit)
                .sign(uncertainty + self.of(limit) + self.absolute),
            false => 0.0f64.total_cmp(&limit.to_f64()),
        }
    }

    /// For the flow of an arc with this `cost`. At a huge cost even a tiny miss counts.
    pub fn compare_flow(&self, flow: Number, bound: Number, cost: Number) -> Ordering {
        match flow.partial_cmp(&bound) {
            Some(order) if order.is_eq() || self.rounding == 0.0 || !bound.is_finite() => order,
            _ => {
                let size = bound.to_f64().abs();
                let rounding = self.rounding * size + size.min(self.tiny_bound);
                let affordable = rounding + self.objective_error / cost.to_f64().abs();
                let usual = self.of(flow) + self.of(bound) + self.absolute;
                Sum::ZERO
                    .plus(flow)
                    .minus(bound)
                    .sign(usual.min(affordable))
            }
        }
    }
}

/// The bounds of the arcs, and the ranges of the nodes.
fn all_bounds(model: &Model) -> impl Iterator<Item = [Number; 2]> {
    let of_arcs = (0..model.arcs()).map(|arc| model.bounds(arc).into());
    of_arcs.chain(model.ranges.iter().map(|(_, range)| range))
}

/// The supplies that must be met, and the flow that bounds force. Under `Balance::Most` no more
/// supply counts than is `routed`.
fn volume(model: &Model, balance: Balance, routed: f64) -> f64 {
    let total = |sign: f64| {
        let supplies = (0..model.nodes()).map(|node| sign * model.supply(node).to_f64());
        supplies.filter(|&supply| supply > 0.0).sum::<f64>()
    };
    let forced =
        all_bounds(model).map(|[lower, upper]| lower.to_f64().max(-upper.to_f64()).max(0.0));
    forced.sum::<f64>()
        + match balance {
            Balance::Exact => total(1.0) + total(-1.0),
            Balance::ShipAll => total(1.0),
            Balance::MeetAll => total(-1.0),
            Balance::Most if !model.ranges.is_empty() => routed,
            Balance::Most => total(1.0).min(total(-1.0)).min(routed),
        }
}

/// The largest flow that the objective can account for. Flows whose costs cancel add nothing to it.
fn paying_flow(model: &Model, flow: Claimed) -> f64 {
    let arcs =
        (flow.iter().enumerate()).map(|(arc, flow)| (model.cost(arc).to_f64(), flow.to_f64()));
    let arcs = arcs.filter(|&(cost, flow)| cost != 0.0 && flow != 0.0);
    // Flows count as shares of the largest, and terms as shares of their count, lest they overflow.
    let largest = arcs.clone().fold(0.0, |most, arc| arc.1.abs().max(most));
    let terms = (arcs.clone()).map(|(cost, amount)| cost * (amount / largest) / flow.len as f64);
    let total = terms.fold(Sum::ZERO, |sum, term| sum.plus(term.into()));
    let net = total.value().to_f64().abs() - 4.0 * flow.rounding() * total.size;
    let explained = |cost: f64| net / cost.abs() * flow.len as f64 * largest;
    arcs.fold(0.0, |most, (cost, amount)| {
        explained(cost).min(amount.abs()).max(most)
    })
}

/// The sum of the supplies, and of the bounds that the flow fills. No flow of a basic solution is larger.
fn largest_basic_flow(model: &Model, flow: Claimed) -> f64 {
    let bounds = (flow.iter().enumerate()).flat_map(|(arc, flow)| {
        <[_; 2]>::from(model.bounds(arc)).map(|bound| (flow.to_f64(), bound.to_f64()))
    });
    let filled = bounds.filter(|(flow, bound)| (flow - bound).abs() <= 1e-6 * flow.abs());
    let ends = model
        .ranges
        .iter()
        .flat_map(|(_, range)| range)
        .filter(|end| end.is_finite());
    let supplies = (0..model.nodes())
        .map(|node| model.supply(node))
        .chain(ends)
        .map(Number::to_f64);
    supplies.chain(filled.map(|it| it.1)).map(f64::abs).sum()
}
