//! Judges a plan and its prices on every pair. Only the checks of the input are the solver's too.
//!
//! No allowance depends on the prices. Where their own rounding leaves the matter open, a search for
//! an improving cycle decides it in exact arithmetic.

mod claim;
mod cycles;
mod prices;
mod weights;

use std::ops::ControlFlow;

use self::claim::Claim;
use super::metric::Metric;
use super::problem::{Given, LazyProblem, PointProblem, TransportPlan};
use super::transporter::Transporter;
use crate::error::{Result, format};
use crate::number::Value;
use crate::threads;
use crate::verify::{Finding, Verdict, VerdictKind};

impl Transporter {
    /// Judges any plan under these options, with code that shares nothing with the solver. It looks
    /// at every pair, and so takes longer than a solve.
    pub fn verify_points<T: Value>(
        &self,
        problem: &PointProblem<T>,
        plan: &TransportPlan,
    ) -> Result<Verdict> {
        let (given, places) = problem.checked(self.index_base)?;
        self.verify_distances(&given, &places, (problem.dimension, problem.metric), plan)
    }

    /// As [`verify_points`](Self::verify_points). It asks for every cost once more, or several times
    /// if the prices are too large to show the costs that are paid.
    pub fn verify_lazy<T: Value>(
        &self,
        problem: &mut LazyProblem<T>,
        plan: &TransportPlan,
    ) -> Result<Verdict> {
        let (given, base) = (problem.checked(self.index_base)?, self.index_base);
        judge(Claim::new(
            &given,
            plan,
            self.options,
            base,
            problem.costs,
            0,
        )?)
    }

    fn verify_distances(
        &self,
        given: &Given,
        [x, y]: &[Vec<f64>; 2],
        (dimension, metric): (usize, Metric),
        plan: &TransportPlan,
    ) -> Result<Verdict> {
        threads::check_count(self.options.threads)?;
        let place = |number: i32| (number - self.index_base) as usize;
        let distance = |row: usize, column: usize| {
            let gaps = x[row * dimension..][..dimension]
                .iter()
                .zip(&y[column * dimension..])
                .map(|(x, y)| x - y);
            match metric {
                Metric::SquaredEuclidean => gaps.map(|gap| gap * gap).sum(),
                Metric::Euclidean => gaps.map(|gap| gap * gap).sum::<f64>().sqrt(),
                Metric::Manhattan => gaps.map(f64::abs).sum(),
            }
        };
        let costs = &mut |rows: &[i32], columns: &[i32], costs: &mut [f64]| {
            for (&row, costs) in rows.iter().zip(costs.chunks_mut(columns.len())) {
                (costs.iter_mut().zip(columns))
                    .for_each(|(cost, &column)| *cost = distance(place(row), place(column)));
            }
            ControlFlow::Continue(())
        };
        let mut claim = Claim::new(given, plan, self.options, self.index_base, costs, dimension)?;
        claim.distance = Some(&distance);
        judge(claim)
    }
}

fn judge(mut claim: Claim) -> Result<Verdict> {
    let (kind, reason) = match weights::check(&mut claim)? {
        Err(objection) => objection,
        Ok(residual) => {
            let objection = match prices::check(&mut claim, &residual)? {
                Finding::Proof => None,
                Finding::Misfit(reason) => Some(reason),
                Finding::TooCoarse => cycles::check(&mut claim, residual)?,
            };
            match objection {
                Some(reason) => (VerdictKind::NotOptimal, reason),
                None => (
                    VerdictKind::Optimal,
                    format(format_args!("the plan is feasible and optimal"))?,
                ),
            }
        }
    };
    let cost = claim.objective().into();
    Ok(Verdict { kind, reason, cost })
}
