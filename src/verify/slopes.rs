//! What a change of each arc's flow costs.
//!
//! A flow is optimal for convex costs just if it is for the linear costs of their slopes. Whole flows get the
//! cost of a whole unit each way. Other flows count as uncertain, so each way gets the slope a little further on.

use super::claimed::Claimed;
use super::sum::{Sum, whole};
use crate::error::Result;
use crate::memory::{collected, filled};
use crate::network::{Column, Model};
use crate::number::Number;
use crate::options::Options;

/// How much further: these shares of the arc's flow plus the mean on curved arcs, and of the largest there.
const OF_FLOW: f64 = 1e-6;
const OF_LARGEST_FLOW: f64 = 1e-12;

pub(super) struct Slopes<'a> {
    model: &'a Model,
    /// Backward and forward, unless all costs are linear.
    ways: Option<[Column; 2]>,
    /// Whether they are taken at flows that count as uncertain.
    pub are_uncertain: bool,
}

impl<'a> Slopes<'a> {
    pub fn new(model: &'a Model, options: &Options, flow: Claimed) -> Result<Self> {
        let whole_flows = options.whole_flows;
        if !model.is_nonlinear() {
            return Ok(Self {
                model,
                ways: None,
                are_uncertain: false,
            });
        }
        let arcs = collected((0..model.arcs()).filter(|&arc| model.is_curved(arc)))?;
        let sizes = arcs
            .iter()
            .map(|&arc| flow.get(arc).to_f64().abs())
            .filter(|&size| size > 0.0);
        let mean = sizes.clone().sum::<f64>() / sizes.count().max(1) as f64;
        let largest = largest_curved_flow(model, options, flow)?;
        let column = |way: f64| -> Result<Column> {
            let span = |at: usize| {
                let [lower, upper] = model.real_bounds(arcs[at]);
                let from = flow.get(arcs[at]).to_f64().clamp(lower, upper);
                let far = from
                    + way
                        * if whole_flows {
                            1.0
                        } else {
                            OF_FLOW * (from.abs() + mean) + OF_LARGEST_FLOW * largest
                        };
                let far = far.clamp(lower, upper);
                let point = model.within_bounds(arcs[at], far);
                (
                    arcs[at],
                    if whole_flows && far != from {
                        [far.min(from), far.max(from)]
                    } else {
                        [point; 2]
                    },
                )
            };
            let mut slopes = filled(model.arcs(), f64::NAN)?;
            let found = model.mean_slopes(arcs.len(), &span, whole_flows)?;
            arcs.iter()
                .zip(found)
                .for_each(|(&arc, slope)| slopes[arc] = slope);
            let slope = |arc: usize| {
                let of_unit = || {
                    whole(model.quadratic.get(arc))?
                        .checked_mul(2 * whole(flow.get(arc))? + way as i128)?
                        .checked_add(whole(model.cost(arc))?)
                };
                match of_unit().and_then(|slope| i64::try_from(slope).ok()) {
                    _ if slopes[arc].is_nan() => model.cost(arc),
                    Some(slope) if whole_flows && model.marginal_cost.is_none() => slope.into(),
                    _ => slopes[arc].into(),
                }
            };
            Column::new((0..model.arcs()).map(slope), false)
        };
        Ok(Self {
            model,
            ways: Some([column(-1.0)?, column(1.0)?]),
            are_uncertain: !whole_flows,
        })
    }

    #[inline]
    pub fn of(&self, arc: usize, forward: bool) -> Number {
        (self.ways.as_ref()).map_or_else(
            || self.model.cost(arc),
            |ways| ways[usize::from(forward)].get(arc),
        )
    }

    /// The mean size of the slopes other than zero, weighted by their flows. Without those it is the least
    /// linear cost, or the `least` slope if that is greater.
    pub fn typical(&self, flow: Claimed, least: f64) -> f64 {
        let (mut paid, mut carried) = (0.0, 0.0);
        for (arc, amount) in flow.iter().enumerate() {
            let [back, forth] = [false, true].map(|forward| self.of(arc, forward).to_f64().abs());
            if back + forth > 0.0 {
                let amount = amount.to_f64().abs();
                (paid, carried) = (paid + back.max(forth) * amount, carried + amount);
            }
        }
        let costs = (0..flow.len).map(|arc| self.model.cost(arc).to_f64().abs());
        match carried > 0.0 {
            true => paid / carried,
            false => least.max(
                costs
                    .filter(|&cost| cost > 0.0)
                    .reduce(f64::min)
                    .unwrap_or(0.0),
            ),
        }
    }

    /// Those of all arcs, for each way in which they differ.
    pub fn all(&self) -> impl Iterator<Item = Number> + Clone {
        let ways = [true, false]
            .into_iter()
            .take(1 + usize::from(self.ways.is_some()));
        ways.flat_map(move |forward| (0..self.model.arcs()).map(move |arc| self.of(arc, forward)))
    }
}

/// It is no less than a typical amount.
pub(super) fn largest_curved_flow(model: &Model, options: &Options, flow: Claimed) -> Result<f64> {
    let curved = (0..model.arcs()).filter(|&arc| model.is_curved(arc));
    let sizes = curved.map(|arc| flow.get(arc).to_f64().abs());
    Ok(sizes.fold(model.typical_amount(options.balance)?, f64::max))
}

/// The total cost of a flow.
pub(super) fn cost_of(model: &Model, flow: Claimed) -> Result<Sum> {
    let mut cost = Sum::ZERO;
    let carrying = flow.nonzero()?;
    for (arc, amount) in carrying
        .iter()
        .map(|&arc| (arc as usize, flow.get(arc as usize)))
    {
        cost.add_product(model.cost(arc), amount);
        let term = model.quadratic.get(arc);
        match whole(amount).and_then(|amount| amount.checked_mul(amount)) {
            _ if term == Number::ZERO => {}
            Some(square) => cost.add_product(term, Number::Integer(square)),
            // The square alone may lie beyond the range of a double.
            None => cost.add_product((term.to_f64() * amount.to_f64()).into(), amount),
        }
    }
    if let Some(marginal) = &model.marginal_cost {
        let arcs = collected(
            carrying
                .iter()
                .map(|&arc| arc as usize)
                .filter(|&arc| !model.removed_arcs.contains(arc)),
        )?;
        let amount = |at: usize| flow.get(arcs[at]).to_f64();
        let means = marginal.means(model, arcs.len(), &|at| {
            (arcs[at], [amount(at).min(0.0), amount(at).max(0.0)])
        })?;
        (means.into_iter().enumerate())
            .for_each(|(at, mean)| cost.add_product(mean.into(), amount(at).into()));
    }
    Ok(cost)
}
