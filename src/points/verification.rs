//! Judges a plan and its prices on every pair. Only the checks of the input are the solver's too.

use std::ops::ControlFlow;

use super::problem::{CostFiller, Given};
use super::{LazyProblem, Metric, PointProblem, TransportPlan, Transporter};
use crate::error::{Result, fail, format};
use crate::memory::{Grow, collected, filled, mapped};
use crate::number::Value;
use crate::options::{Balance, DEFAULT_TOLERANCE, Sense};
use crate::verify::{Verdict, VerdictKind};

/// The share by which a slack may miss: of its cost and the median cost paid, and of its prices and
/// the median price.
const OF_COSTS: f64 = 2e-9;
const OF_PRICES: f64 = 2e-14;
/// The same for a weight: of itself, and of all weights.
const OF_WEIGHT: f64 = 1e-9;
const OF_TOTAL: f64 = 2e-12;
const BLOCK: usize = 256;

/// A kind other than `Optimal`, and the reason.
type Objection = Option<(VerdictKind, String)>;

macro_rules! object {
    ($kind:ident, $($words:tt)+) => {
        return Ok(Some((VerdictKind::$kind, format(format_args!($($words)+))?)))
    };
}

fn median_size(values: impl Iterator<Item = f64>) -> Result<Option<f64>> {
    let mut sizes = collected(values.map(f64::abs).filter(|&size| size > 0.0))?;
    sizes.sort_unstable_by(f64::total_cmp);
    Ok(sizes.get(sizes.len() / 2).copied())
}

impl Transporter {
    /// Judges any plan under these options, with code that shares nothing with the solver. It looks
    /// at every pair, and so takes longer than a solve.
    pub fn verify_points<T: Value>(
        &self,
        problem: &PointProblem<T>,
        plan: &TransportPlan,
    ) -> Result<Verdict> {
        let (given, [x, y]) = problem.checked(self.index_base)?;
        let (dimension, metric) = (problem.dimension, problem.metric);
        let first = |number: i32| (number - self.index_base) as usize * dimension;
        let distance = |row: i32, column: i32| {
            let gaps = x[first(row)..][..dimension]
                .iter()
                .zip(&y[first(column)..])
                .map(|(x, y)| x - y);
            match metric {
                Metric::SquaredEuclidean => gaps.map(|gap| gap * gap).sum(),
                Metric::Euclidean => gaps.map(|gap| gap * gap).sum::<f64>().sqrt(),
                Metric::Manhattan => gaps.map(f64::abs).sum(),
            }
        };
        self.judge(&given, plan, &mut |rows, columns, costs| {
            for (&row, costs) in rows.iter().zip(costs.chunks_mut(columns.len())) {
                (costs.iter_mut().zip(columns))
                    .for_each(|(cost, &column)| *cost = distance(row, column));
            }
            ControlFlow::Continue(())
        })
    }

    /// As [`verify_points`](Self::verify_points). It asks for every cost once more.
    pub fn verify_lazy<T: Value>(
        &self,
        problem: &mut LazyProblem<T>,
        plan: &TransportPlan,
    ) -> Result<Verdict> {
        self.judge(&problem.checked(self.index_base)?, plan, problem.costs)
    }

    fn judge(
        &self,
        given: &Given,
        plan: &TransportPlan,
        costs: &mut CostFiller,
    ) -> Result<Verdict> {
        let mut judge = Judge {
            transporter: self,
            given,
            plan,
            costs,
            paid: Vec::new(),
        };
        judge.check_form()?;
        for (&row, &column) in plan.rows.iter().zip(&plan.columns) {
            let cost = judge.costs(&[row], &[column])?[0];
            judge.paid.try_push(cost)?;
        }
        let cost: f64 = judge
            .paid
            .iter()
            .zip(&plan.amounts)
            .map(|(cost, amount)| cost * amount)
            .sum();
        let (kind, reason) = match judge.objection()? {
            Some(objection) => objection,
            None => (
                VerdictKind::Optimal,
                format(format_args!("the plan is feasible and optimal"))?,
            ),
        };
        Ok(Verdict {
            kind,
            reason,
            cost: cost.into(),
        })
    }
}

struct Judge<'a, 'b> {
    transporter: &'a Transporter,
    given: &'a Given,
    plan: &'a TransportPlan,
    costs: &'a mut CostFiller<'b>,
    /// The cost of each pair of the plan.
    paid: Vec<f64>,
}

impl Judge<'_, '_> {
    fn check_form(&self) -> Result<()> {
        let (plan, counts, base) = (self.plan, self.given.counts(), self.transporter.index_base);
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
            if let Some((value, number)) =
                values.iter().zip(base..).find(|value| !value.0.is_finite())
            {
                fail!(Value, "{name} {number} is {value}");
            }
        }
        Ok(())
    }

    fn costs(&mut self, rows: &[i32], columns: &[i32]) -> Result<Vec<f64>> {
        let mut costs = filled(rows.len() * columns.len(), f64::NAN)?;
        if (self.costs)(rows, columns, &mut costs).is_break() {
            fail!(
                Argument,
                "the callback for the costs has cancelled the check"
            );
        }
        if let Some(at) = costs.iter().position(|cost| cost.is_nan()) {
            let (row, column) = (rows[at / columns.len()], columns[at % columns.len()]);
            fail!(Value, "the cost of row {row} and column {column} is NaN");
        }
        Ok(costs)
    }

    /// A point's price, as a share of the cost of its pairs in a problem that is minimised.
    fn share(&self, side: usize, number: i32) -> f64 {
        let at = side * self.given.counts()[0] + (number - self.transporter.index_base) as usize;
        let is_turned = (side == 1) != (self.transporter.options.sense == Sense::Maximize);
        if is_turned {
            -self.plan.price[at]
        } else {
            self.plan.price[at]
        }
    }

    fn objection(&mut self) -> Result<Objection> {
        let price = median_size(self.plan.price.iter().copied())?.unwrap_or(0.0);
        let paid = median_size(self.paid.iter().copied().filter(|cost| cost.is_finite()))?;
        let doubt = OF_COSTS * paid.unwrap_or(price) + OF_PRICES * price;
        match self.check_weights(doubt)? {
            None => self.check_pairs(doubt),
            objection => Ok(objection),
        }
    }

    fn check_weights(&mut self, doubt: f64) -> Result<Objection> {
        let (plan, given, options) = (self.plan, self.given, self.transporter.options);
        let weights = &given.weights;
        let base = self.transporter.index_base;
        let mut met = [
            filled(weights[0].len(), 0.0)?,
            filled(weights[1].len(), 0.0)?,
        ];
        for (((&row, &column), &amount), cost) in plan
            .rows
            .iter()
            .zip(&plan.columns)
            .zip(&plan.amounts)
            .zip(&self.paid)
        {
            if amount < 0.0 || (amount > 0.0 && cost.abs() >= f64::MAX) {
                object!(
                    Infeasible,
                    "row {row} cannot ship {amount} to column {column}"
                );
            }
            met[0][(row - base) as usize] += amount;
            met[1][(column - base) as usize] += amount;
        }
        let totals = weights.each_ref().map(|side| side.iter().sum::<f64>());
        let (shipped, larger) = (
            plan.amounts.iter().sum::<f64>(),
            usize::from(totals[1] > totals[0]),
        );
        let tolerance = match options.tolerance {
            DEFAULT_TOLERANCE if self.given.is_single => 1e-6,
            share => share,
        };
        let volume = 2.0 * shipped.max(totals[1 - larger]);
        if options.balance == Balance::Most && totals[1 - larger] - shipped > OF_TOTAL * volume {
            return self.check_most(&met, doubt, OF_TOTAL * volume);
        }
        let may_differ = match options.balance {
            Balance::Exact => false,
            Balance::MeetAll => larger == 0,
            Balance::ShipAll => larger == 1,
            _ => true,
        };
        let is_unequal = may_differ && totals[larger] - totals[1 - larger] > OF_TOTAL * volume;
        let mut misfit = None;
        for (side, name) in ["row", "column"].into_iter().enumerate() {
            let may_fall_short = is_unequal && side == larger;
            let may_exceed = is_unequal && side != larger && options.balance != Balance::Most;
            let mut missed = 0.0;
            for ((&met, &weight), number) in met[side].iter().zip(&weights[side]).zip(base..) {
                let (miss, leeway) = (met - weight, OF_WEIGHT * weight + OF_TOTAL * volume);
                let is_allowed = if miss < 0.0 {
                    may_fall_short
                } else {
                    may_exceed
                };
                missed += if is_allowed || miss.abs() <= leeway {
                    0.0
                } else {
                    miss.abs()
                };
                if missed > tolerance * volume * 1.001 {
                    object!(
                        Infeasible,
                        "the plan has {met} for {name} {number}, whose weight is {weight}"
                    );
                }
                let share = self.share(side, number);
                let is_free = is_allowed && miss.abs() > leeway;
                if (share > doubt && (may_fall_short || is_free))
                    || (share < -doubt && (may_exceed || is_free))
                {
                    misfit = misfit.or(Some((name, number)));
                }
            }
        }
        if let Some((name, number)) = misfit {
            object!(
                NotOptimal,
                "the price of {name} {number} does not fit what the plan has for it"
            );
        }
        Ok(None)
    }

    /// For a plan that ships less than either side has. The points that keep some weight must have
    /// the highest prices, and no chain of allowed pairs may lead from such a row to such a column.
    fn check_most(&mut self, met: &[Vec<f64>; 2], doubt: f64, dust: f64) -> Result<Objection> {
        let (plan, given, base) = (self.plan, self.given, self.transporter.index_base);
        let left = |side: usize, number: i32| {
            let at = (number - base) as usize;
            let weight = given.weights[side][at];
            Some(weight - met[side][at])
                .filter(|left| left.abs() > OF_WEIGHT * weight + dust)
                .unwrap_or(0.0)
        };
        let numbers = |side: usize| base..base + met[side].len() as i32;
        for (side, name) in ["row", "column"].into_iter().enumerate() {
            let shipping = numbers(side)
                .zip(&met[side])
                .filter(|point| *point.1 > dust);
            let highest = shipping
                .map(|point| self.share(side, point.0))
                .fold(f64::MIN, f64::max);
            if let Some(number) = numbers(side).find(|&number| left(side, number) < 0.0) {
                object!(
                    Infeasible,
                    "the plan has more for {name} {number} than its weight"
                );
            }
            let is_cheaper =
                |number| self.share(side, number) < highest - doubt - OF_PRICES * highest.abs();
            if let Some(number) =
                numbers(side).find(|&number| left(side, number) > 0.0 && is_cheaper(number))
            {
                object!(
                    NotOptimal,
                    "the price of {name} {number} does not fit what the plan has for it"
                );
            }
        }
        let mut senders = collected(
            (plan.columns.iter().zip(&plan.rows).zip(&plan.amounts))
                .filter(|pair| *pair.1 > dust)
                .map(|((&column, &row), _)| (column, row)),
        )?;
        senders.sort_unstable();
        let mut is_reached = mapped(numbers(0).map(|row| left(0, row) > 0.0))?;
        let (mut rows, mut columns) = (
            collected(numbers(0).filter(|&row| left(0, row) > 0.0))?,
            mapped(numbers(1))?,
        );
        while let Some(row) = rows.pop().filter(|_| !columns.is_empty()) {
            let costs = self.costs(&[row], &columns)?;
            for (&column, _) in columns
                .iter()
                .zip(&costs)
                .filter(|pair| pair.1.abs() < f64::MAX)
            {
                if left(1, column) > 0.0 {
                    object!(NotOptimal, "column {column} could get more");
                }
                let first = senders.partition_point(|sender| sender.0 < column);
                for &(_, row) in senders[first..]
                    .iter()
                    .take_while(|sender| sender.0 == column)
                {
                    if !std::mem::replace(&mut is_reached[(row - base) as usize], true) {
                        rows.try_push(row)?;
                    }
                }
            }
            let mut costs = costs.iter();
            columns.retain(|_| costs.next().is_some_and(|cost| cost.abs() >= f64::MAX));
        }
        Ok(None)
    }

    fn check_pairs(&mut self, doubt: f64) -> Result<Objection> {
        const LEAD: &str = "the prices do not prove the plan optimal";
        let (plan, base) = (self.plan, self.transporter.index_base);
        let sign = if self.transporter.options.sense == Sense::Maximize {
            -1.0
        } else {
            1.0
        };
        let slack = |cost: f64, row: f64, column: f64| {
            let doubt = doubt + OF_COSTS * cost.abs() + OF_PRICES * (row.abs() + column.abs());
            Some(sign * cost - row - column)
                .filter(|slack| slack.abs() > doubt && cost.abs() < f64::MAX)
        };
        for (((&row, &column), &amount), &cost) in plan
            .rows
            .iter()
            .zip(&plan.columns)
            .zip(&plan.amounts)
            .zip(&self.paid)
        {
            if let Some(slack) =
                slack(cost, self.share(0, row), self.share(1, column)).filter(|_| amount > 0.0)
            {
                object!(
                    NotOptimal,
                    "{LEAD}: row {row} ships to column {column} at the reduced cost {}",
                    sign * slack
                );
            }
        }
        let [rows, columns] = self
            .given
            .counts()
            .map(|count| mapped(base..base + count as i32));
        let (rows, columns) = (rows?, columns?);
        for columns in columns.chunks(BLOCK) {
            let shares = mapped(columns.iter().map(|&column| self.share(1, column)))?;
            for rows in rows.chunks(BLOCK) {
                for (&row, costs) in rows
                    .iter()
                    .zip(self.costs(rows, columns)?.chunks(columns.len()))
                {
                    let own = self.share(0, row);
                    for ((&cost, &share), column) in costs.iter().zip(&shares).zip(columns) {
                        if let Some(slack) = slack(cost, own, share).filter(|&slack| slack < 0.0) {
                            object!(
                                NotOptimal,
                                "{LEAD}: row {row} and column {column} have the reduced cost {}",
                                sign * slack
                            );
                        }
                    }
                }
            }
        }
        Ok(None)
    }
}
