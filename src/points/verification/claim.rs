//! A plan under judgement, as a problem that is minimised, and how uncertain its costs count as.

use std::fmt;

use crate::error::{Result, fail};
use crate::memory::{Grow, collected, filled, mapped};
use crate::options::{Options, Sense};
use crate::points::problem::{CostFiller, Given, TransportPlan};

/// The share of the typical cost paid by which any cost is uncertain: twice what the solver promises.
const OF_TYPICAL: f64 = 2e-9;
/// Costs below this are subnormal, and have next to no digits.
const LEAST_UNCERTAINTY: f64 = 1e-320;
/// The rows and the columns of a block of costs.
pub(super) const BLOCK: usize = 256;

/// A way to change the plan. The nodes are the rows, the columns and two hubs.
#[derive(Clone, Copy)]
pub(super) struct ResidualArc {
    pub from: usize,
    pub to: usize,
    pub cost: f64,
}

pub(super) struct Claim<'a, 'b> {
    pub given: &'a Given,
    pub options: Options,
    pub rows: usize,
    pub points: usize,
    /// The pairs that ship, each as a step from its row to its column, and their amounts.
    pub shipments: Vec<(ResidualArc, f64)>,
    /// Those of the points.
    pub prices: Vec<f64>,
    /// −1 if costs and prices have been negated.
    pub sign: f64,
    base: i32,
    costs: &'a mut CostFiller<'b>,
    pub uncertainty: Uncertainty,
    /// The cost of a row and a column, by their places, if any thread may ask for it.
    pub distance: Option<Distance<'a>>,
}

pub(super) type Distance<'a> = &'a (dyn Fn(usize, usize) -> f64 + Sync);

/// A cost may be wrong by so much, and by such a share of itself.
#[derive(Clone, Copy)]
pub(super) struct Uncertainty(f64, f64);

impl Uncertainty {
    #[inline]
    pub fn of(self, cost: f64) -> f64 {
        self.0 + self.1 * cost.abs()
    }
}

impl<'a, 'b> Claim<'a, 'b> {
    /// Each cost is a sum of so many `terms`, which another order would round differently.
    pub fn new(
        given: &'a Given,
        plan: &TransportPlan,
        options: Options,
        base: i32,
        costs: &'a mut CostFiller<'b>,
        terms: usize,
    ) -> Result<Self> {
        let counts = given.counts();
        check_form(plan, counts, base)?;
        let sign = if options.sense == Sense::Maximize {
            -1.0
        } else {
            1.0
        };
        let mut claim = Self {
            given,
            options,
            rows: counts[0],
            points: counts[0] + counts[1],
            shipments: Vec::new(),
            prices: mapped(plan.price.iter().map(|price| sign * price))?,
            sign,
            base,
            costs,
            uncertainty: Uncertainty(0.0, (8 + terms) as f64 * f64::EPSILON),
            distance: None,
        };
        let pairs = plan.rows.iter().zip(&plan.columns).zip(&plan.amounts);
        for ((row, column), &amount) in pairs.filter(|pair| *pair.1 != 0.0) {
            let (from, to) = ((row - base) as usize, counts[0] + (column - base) as usize);
            let cost = claim.costs(&[from], &[to])?[0];
            claim
                .shipments
                .try_push((ResidualArc { from, to, cost }, amount))?;
        }
        claim.uncertainty.0 = OF_TYPICAL * claim.typical_cost()? + LEAST_UNCERTAINTY;
        Ok(claim)
    }

    /// The mean size of the costs paid, or the median of those that are not zero if that is less.
    /// Both are weighted by the amounts.
    fn typical_cost(&self) -> Result<f64> {
        let sizes = (self.shipments.iter()).map(|(step, amount)| (step.cost.abs(), *amount));
        let total: f64 = sizes.clone().map(|size| size.1).sum();
        let mean: f64 = sizes
            .clone()
            .map(|(size, amount)| size * (amount / total))
            .sum();
        let mut sizes = collected(sizes.filter(|size| size.0 > 0.0))?;
        sizes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        // If the amounts split evenly between two sizes, rounding must not pick the lower.
        let mut rest = 0.500_001 * sizes.iter().map(|size| size.1).sum::<f64>();
        let median = sizes.iter().find(|size| {
            rest -= size.1;
            rest <= 0.0
        });
        Ok(median.map_or(0.0, |median| median.0.min(mean)))
    }

    pub fn objective(&self) -> f64 {
        let terms = self
            .shipments
            .iter()
            .map(|(step, amount)| step.cost * amount);
        self.sign * terms.sum::<f64>() + 0.0
    }

    /// The side of a point, and its place there.
    pub fn place(&self, point: usize) -> (usize, usize) {
        point
            .checked_sub(self.rows)
            .map_or((0, point), |column| (1, column))
    }

    pub fn weight(&self, point: usize) -> f64 {
        let (side, at) = self.place(point);
        self.given.weights[side][at]
    }

    /// A point in words, such as "column 3".
    pub fn name(&self, point: usize) -> impl fmt::Display + use<> {
        let (side, at) = self.place(point);
        Name(["row", "column"][side], at as i32 + self.base)
    }

    /// The costs between some points, row after row. That of a forbidden pair is infinite.
    pub fn costs(&mut self, rows: &[usize], columns: &[usize]) -> Result<Vec<f64>> {
        let numbers = |points: &[usize]| {
            mapped(
                points
                    .iter()
                    .map(|&point| self.place(point).1 as i32 + self.base),
            )
        };
        let (rows, columns) = (numbers(rows)?, numbers(columns)?);
        let mut costs = filled(rows.len() * columns.len(), f64::NAN)?;
        if (self.costs)(&rows, &columns, &mut costs).is_break() {
            fail!(
                Argument,
                "the callback for the costs has cancelled the check"
            );
        }
        if let Some(at) = costs.iter().position(|cost| cost.is_nan()) {
            let (row, column) = (rows[at / columns.len()], columns[at % columns.len()]);
            fail!(Value, "the cost of row {row} and column {column} is NaN");
        }
        for cost in &mut costs {
            *cost = if cost.abs() < f64::MAX {
                self.sign * *cost
            } else {
                f64::INFINITY
            };
        }
        Ok(costs)
    }
}

struct Name(&'static str, i32);

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", self.0, self.1)
    }
}

fn check_form(plan: &TransportPlan, counts: [usize; 2], base: i32) -> Result<()> {
    if plan.rows.len() != plan.amounts.len() || plan.columns.len() != plan.amounts.len() {
        fail!(
            Argument,
            "the plan's rows, columns and amounts differ in length"
        );
    }
    if plan.price.len() != counts[0] + counts[1] {
        fail!(
            Argument,
            "there are {} prices for {} points",
            plan.price.len(),
            counts[0] + counts[1]
        );
    }
    for (name, numbers, count) in [
        ("row", &plan.rows, counts[0]),
        ("column", &plan.columns, counts[1]),
    ] {
        if let Some(number) = numbers
            .iter()
            .find(|number| !(base..base + count as i32).contains(number))
        {
            fail!(
                Index,
                "the plan has {name} {number}, but the {count} {name}s count from {base}"
            );
        }
    }
    for (name, values) in [("amount", &plan.amounts), ("price", &plan.price)] {
        if let Some((value, number)) = values.iter().zip(base..).find(|value| !value.0.is_finite())
        {
            fail!(Value, "{name} {number} is {value}");
        }
    }
    Ok(())
}
