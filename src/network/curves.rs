//! Costs that are not linear: a quadratic term on each arc, and a callback for any other.

use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Column, Field, Model};
use crate::error::{Error, Result, error, fail};
use crate::memory::{check_headroom, collected, filled};
use crate::number::Number;
use crate::options::{Balance, Sense};
use crate::outcome::Outcome;

/// The most flows in one call of a callback.
const BATCH: usize = 1 << 16;
/// A slope may fall by this share of itself, as rounding in single precision could make it.
const OF_FALLING_SLOPE: f64 = 1e-6;

/// Why work on curved costs has ended early.
pub(crate) enum Interrupt {
    Stopped(Outcome),
    Failed(Error),
}

pub(crate) type Interruptible<T> = std::result::Result<T, Interrupt>;

impl From<Error> for Interrupt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Outside a solve there is nothing to resume.
impl From<Interrupt> for Error {
    fn from(interrupt: Interrupt) -> Self {
        match interrupt {
            Interrupt::Failed(error) => error,
            Interrupt::Stopped(_) => error!(Value, "the callback for marginal costs has cancelled"),
        }
    }
}

pub(crate) struct Quadratic {
    /// It ends with the last arc that has ever had a term.
    terms: Column,
    nonzero: usize,
}

impl Default for Quadratic {
    fn default() -> Self {
        Self {
            terms: Column::same(0, Number::ZERO, false),
            nonzero: 0,
        }
    }
}

impl Quadratic {
    pub fn is_empty(&self) -> bool {
        self.nonzero == 0
    }

    #[inline]
    pub fn get(&self, arc: usize) -> Number {
        if arc < self.terms.len() {
            self.terms.get(arc)
        } else {
            Number::ZERO
        }
    }

    /// False if the arc had that term. Storage must have been prepared for any but zero.
    pub(super) fn put(&mut self, arc: usize, term: Number) -> bool {
        let held = self.get(arc);
        if held != term {
            (self.terms.len()..arc).for_each(|between| self.terms.put(between, Number::ZERO));
            self.terms.put(arc, term);
            self.nonzero = self.nonzero + usize::from(held == Number::ZERO)
                - usize::from(term == Number::ZERO);
        }
        held != term
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            terms: self.terms.try_clone()?,
            ..*self
        })
    }
}

type Slopes = dyn Fn(&[i32], &[f64], &mut [f64]) -> ControlFlow<()> + Send + Sync;

/// The caller's function for the slopes of further costs. After a snapshot only the need for it is known.
#[derive(Default)]
pub(crate) struct MarginalCost(Option<AssertUnwindSafe<Arc<Slopes>>>);

impl Clone for MarginalCost {
    fn clone(&self) -> Self {
        Self(
            self.0
                .as_ref()
                .map(|slopes| AssertUnwindSafe(slopes.0.clone())),
        )
    }
}

/// Arcs, and a flow or a span of flows for each.
pub(super) type Places<'a, T> = &'a dyn Fn(usize) -> (usize, T);

impl MarginalCost {
    pub fn new(
        slopes: impl Fn(&[i32], &[f64], &mut [f64]) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Result<Self> {
        check_headroom()?;
        Ok(Self(Some(AssertUnwindSafe(Arc::new(slopes)))))
    }

    fn function(&self) -> Result<&Slopes> {
        let missing = || {
            error!(
                Argument,
                "the network was saved with a callback for marginal costs; set it again"
            )
        };
        self.0.as_ref().map(|slopes| &*slopes.0).ok_or_else(missing)
    }

    pub fn slopes(
        &self,
        model: &Model,
        count: usize,
        place: Places<'_, f64>,
    ) -> Interruptible<Vec<f64>> {
        let (function, mut slopes) = (self.function()?, filled(count, f64::NAN)?);
        let (mut arcs, mut flows) = (filled(count.min(BATCH), 0)?, filled(count.min(BATCH), 0.0)?);
        for (batch, slopes) in slopes.chunks_mut(BATCH).enumerate() {
            let len = slopes.len();
            for at in 0..len {
                let (arc, flow) = place(batch * BATCH + at);
                (arcs[at], flows[at]) = (model.number(arc), flow);
            }
            if function(&arcs[..len], &flows[..len], slopes).is_break() {
                return Err(Interrupt::Stopped(Outcome::Cancelled));
            }
            if let Some(at) = slopes.iter().position(|slope| !slope.is_finite()) {
                let (arc, flow, slope) = (arcs[at], Number::Real(flows[at]), slopes[at]);
                return Err(error!(
                    Value,
                    "the marginal cost of arc {arc} at the flow {flow} is {slope}"
                )
                .into());
            }
        }
        Ok(slopes)
    }
}

/// The flow, moved just off the ends of its range, at which a slope may be infinite. That is by the rounding of
/// the flow, or of `size` if that is greater.
pub(super) fn inside(flow: f64, [low, high]: [f64; 2], size: f64) -> f64 {
    let margin = (1e-14 * size.max(flow.abs()))
        .max(1e-100)
        .min((high - low) / 2.0);
    flow.max(low + margin).min(high - margin)
}

/// The least size of a flow in this range.
pub(crate) fn forced([low, high]: [f64; 2]) -> f64 {
    low.max(-high).max(0.0)
}

/// That of the sizes that are finite and not zero.
pub(crate) fn median(sizes: impl Iterator<Item = f64>) -> Result<Option<f64>> {
    let mut sizes = collected(sizes.filter(|size| size.is_normal()))?;
    let middle = sizes.len().checked_sub(1).map(|last| last / 2);
    Ok(middle.map(|middle| *sizes.select_nth_unstable_by(middle, f64::total_cmp).1))
}

impl Model {
    /// Whether any cost may not be linear.
    #[inline]
    pub fn is_nonlinear(&self) -> bool {
        !self.quadratic.is_empty() || self.marginal_cost.is_some()
    }

    /// The caller's number of the first arc with a quadratic term.
    pub fn first_quadratic_arc(&self) -> Option<i32> {
        let mut arcs = 0..self.quadratic.terms.len();
        let arc = arcs.find(|&arc| self.quadratic.get(arc) != Number::ZERO)?;
        Some(self.number(arc))
    }

    /// Whether an arc's cost may not be linear, and its flow can vary.
    pub fn is_curved(&self, arc: usize) -> bool {
        let [lower, capacity] = self.real_bounds(arc);
        (self.marginal_cost.is_some() || self.quadratic.get(arc) != Number::ZERO)
            && lower < capacity
    }

    #[inline]
    pub fn real_bounds(&self, arc: usize) -> [f64; 2] {
        <[_; 2]>::from(self.bounds(arc)).map(Number::to_f64)
    }

    /// The nearest flow at which an arc has a slope. That of a callback may be infinite on a bound.
    pub fn within_bounds(&self, arc: usize, flow: f64) -> f64 {
        let [lower, upper] = self.real_bounds(arc);
        match self.marginal_cost {
            Some(_) => inside(flow.clamp(lower, upper), [lower, upper], 0.0),
            None => flow.clamp(lower, upper),
        }
    }

    /// A scale for flows, before any is known: the median of the amounts that nodes must send or take. Without
    /// those it is 1, unless the bounds or costs suggest less. Large bounds may only stand for no limit.
    pub fn typical_amount(&self, balance: Balance) -> Result<f64> {
        let of_nodes =
            (0..self.nodes()).map(|node| self.outflow_range(balance, node).map(Number::to_f64));
        if let Some(amount) = median(of_nodes.clone().map(forced))? {
            return Ok(amount);
        }
        let width = |[low, high]: [f64; 2]| high - low;
        let of_arcs = (0..self.arcs()).map(|arc| width(self.real_bounds(arc)));
        let turns = (0..self.arcs())
            .map(|arc| self.polynomial(arc))
            .map(|[cost, curvature]| (cost / curvature).abs());
        Ok([
            median(of_nodes.map(width))?,
            median(of_arcs)?,
            median(turns)?,
        ]
        .into_iter()
        .flatten()
        .fold(1.0, f64::min))
    }

    /// Leaves only the linear costs.
    pub fn drop_nonlinear_costs(&mut self) {
        (self.quadratic, self.marginal_cost) = Default::default();
    }

    /// The slope of an arc's linear and quadratic terms at no flow, and how it grows with each unit.
    #[inline]
    pub fn polynomial(&self, arc: usize) -> [f64; 2] {
        [
            self.cost(arc).to_f64(),
            2.0 * self.quadratic.get(arc).to_f64(),
        ]
    }

    /// The slope of an arc's whole cost over each span. Unless it `is_exact`, that of a callback is taken in
    /// the middle.
    pub fn mean_slopes(
        &self,
        count: usize,
        span: Places<'_, [f64; 2]>,
        is_exact: bool,
    ) -> Interruptible<Vec<f64>> {
        let middle = |at| {
            let (arc, [low, high]) = span(at);
            (arc, low + (high - low) / 2.0)
        };
        let mut slopes = match &self.marginal_cost {
            None => filled(count, 0.0)?,
            Some(marginal) if is_exact => marginal.means(self, count, span)?,
            Some(marginal) => marginal.slopes(self, count, &middle)?,
        };
        for (at, slope) in slopes.iter_mut().enumerate() {
            let (arc, flow) = middle(at);
            let [cost, curvature] = self.polynomial(arc);
            *slope += cost + curvature * flow;
            if !slope.is_finite() {
                let (arc, flow) = (self.number(arc), Number::Real(flow));
                return Err(error!(
                    Precision,
                    "the slope of arc {arc} at the flow {flow} is beyond the range of a double"
                )
                .into());
            }
        }
        Ok(slopes)
    }

    /// Fails unless the slopes suit the sense, where each arc's places are together and ascend.
    pub fn check_ascending(
        &self,
        sense: Sense,
        place: Places<'_, f64>,
        slopes: &[f64],
    ) -> Result<()> {
        let size = slopes.iter().map(|slope| slope.abs()).sum::<f64>() / slopes.len() as f64;
        for (at, pair) in slopes.windows(2).enumerate() {
            let allowed = OF_FALLING_SLOPE * (pair[0].abs() + size);
            if sense.sign() * (pair[0] - pair[1]) > allowed && place(at).0 == place(at + 1).0 {
                let (arc, shape) = (self.number(place(at).0), shape(sense));
                let [from, to] = [at, at + 1].map(|at| Number::Real(place(at).1));
                let way = if sense == Sense::Minimize {
                    "falls"
                } else {
                    "rises"
                };
                fail!(
                    Value,
                    "the cost of arc {arc} is not {shape}: its slope {way} between the flows {from} and {to}"
                );
            }
        }
        Ok(())
    }

    /// Fails unless the costs suit the sense and, for `whole_flows`, all amounts are whole.
    pub fn check_convex(&self, sense: Sense, whole_flows: bool) -> Result<()> {
        self.marginal_cost
            .iter()
            .try_for_each(|marginal| marginal.function().map(|_| ()))?;
        if let Some(arc) =
            (0..self.arcs()).find(|&arc| sense.sign() * self.quadratic.get(arc).to_f64() < 0.0)
        {
            let (term, arc, shape) = (self.quadratic.get(arc), self.number(arc), shape(sense));
            fail!(
                Value,
                "the cost of arc {arc} is not {shape}: its quadratic term is {term}"
            );
        }
        let of_arcs = (0..self.arcs()).map(|arc| ("arc", arc, self.bounds(arc).into()));
        let of_nodes =
            (0..self.nodes()).map(|node| ("node", node, self.outflow_range(Balance::Exact, node)));
        for (owner, index, amounts) in of_arcs.chain(of_nodes).take_while(|_| whole_flows) {
            if let Some(amount) = amounts
                .into_iter()
                .find(|amount: &Number| amount.to_f64().fract().abs() > 0.0)
            {
                fail!(
                    Value,
                    "whole flows need whole amounts, but {owner} {} has {amount}",
                    self.number(index)
                );
            }
        }
        Ok(())
    }

    /// Gives `count` arcs, by their indices, a quadratic term each. Removed ones are ignored.
    pub fn set_quadratic(
        &mut self,
        count: usize,
        edit: &dyn Fn(usize) -> (usize, Number),
    ) -> Result<()> {
        let (removed, arcs) = (&self.removed_arcs, self.arcs());
        let edits = (0..count)
            .map(edit)
            .filter(|edit| !removed.contains(edit.0));
        if let Some((arc, term)) = edits.clone().find(|edit| !Field::Quadratic.accepts(edit.1)) {
            return Err(Field::Quadratic.refusal(self.number(arc), term));
        }
        let terms = &mut self.quadratic.terms;
        terms.prepare(edits.clone().map(|edit| edit.1), arcs - terms.len())?;
        for (arc, term) in edits {
            if self.quadratic.put(arc, term) {
                self.changes.costs.note(arc, arcs);
            }
        }
        Ok(())
    }
}

fn shape(sense: Sense) -> &'static str {
    match sense {
        Sense::Minimize => "convex, as minimising needs",
        Sense::Maximize => "concave, as maximising needs",
    }
}
