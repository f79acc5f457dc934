//! The calls, and what they keep from one to the next.

use std::ops::ControlFlow;

use super::abort::{Abort, Attempt};
use super::batches::for_both_sides;
use super::blocks::{Blocks, Source};
use super::callback::CallbackCosts;
use super::distances::Distances;
use super::instance::Instance;
use super::level::Solved;
use super::line;
use super::metric::Metric;
use super::oracle::CostOracle;
use super::problem::{CostFiller, Given, LazyProblem, PointProblem, TransportPlan};
use super::rounds::Solver;
use super::sites::Sites;
use super::spatial::Spatial;
use super::warm::LastAnswer;
use super::weights::Weights;
use crate::error::Result;
use crate::flow::{Callback, Meter};
use crate::memory::{copied, mapped};
use crate::number::Value;
use crate::options::{Options, Repair, Sense};
use crate::outcome::{Outcome, Progress};
use crate::plan::points::{self as plan, Resolution};

/// About the work of sorting the points, for each.
const SORT_WORK: usize = 32;

/// The cheapest transport between two sets of points, which count from 0.
///
/// ```
/// use netsimplex::{Metric, PointProblem, transport_points};
///
/// let (x, y) = (&[0.0, 0.0, 4.0, 0.0], &[4.0, 1.0, 0.0, 3.0]);
/// let metric = Metric::Euclidean;
/// let plan = transport_points(&PointProblem { x, y, dimension: 2, supply: None, demand: None, metric })?;
/// assert_eq!((plan.columns, plan.objective), (vec![1, 0], 2.0));
/// # Ok::<(), netsimplex::Error>(())
/// ```
pub fn transport_points<T: Value>(problem: &PointProblem<T>) -> Result<TransportPlan> {
    Transporter::default().points(problem, &mut |_| ControlFlow::Continue(()))
}

/// The cheapest transport under costs from a callback. Rows and columns count from 0.
pub fn transport_lazy<T: Value>(problem: &mut LazyProblem<T>) -> Result<TransportPlan> {
    Transporter::default().lazy(problem, &mut |_| ControlFlow::Continue(()))
}

/// The counts of the points, and their dimension and metric if they have any.
type Shape = ([usize; 2], Option<(usize, Metric)>, Sense);

/// Solves one transport after the other. One of the same shape as the last starts warm.
#[derive(Default)]
pub struct Transporter {
    /// The balance mode, the sense, the tolerance, the limits, the threads and the progress interval
    /// count, and so does [`Repair::Cold`].
    pub options: Options,
    /// The number of the first point: 0 or 1.
    pub index_base: i32,
    last: Option<(Shape, LastAnswer)>,
}

impl Transporter {
    /// As [`transport_points`], with a call of `progress` now and then. `Break` cancels.
    pub fn points<T: Value>(
        &mut self,
        problem: &PointProblem<T>,
        progress: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<TransportPlan> {
        let (given, places) = problem.checked(self.index_base)?;
        let space = (problem.dimension, problem.metric);
        self.metered(progress, |this, meter| {
            this.solve_points(given, places, space, meter)
        })
    }

    /// As [`transport_lazy`], likewise.
    pub fn lazy<T: Value>(
        &mut self,
        problem: &mut LazyProblem<T>,
        progress: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<TransportPlan> {
        let given = problem.checked(self.index_base)?;
        self.metered(progress, |this, meter| {
            this.solve_lazy(given, problem.costs, meter)
        })
    }

    fn metered(
        &mut self,
        progress: Callback,
        solve: impl FnOnce(&mut Self, &mut Meter) -> Attempt<TransportPlan>,
    ) -> Result<TransportPlan> {
        crate::threads::check_count(self.options.threads)?;
        let (options, progress) = (self.options, &mut |so_far: &Progress| progress(so_far));
        let mut meter = Meter::new(&options, Some(progress));
        let plan = match solve(self, &mut meter) {
            Ok(plan) => plan,
            Err(Abort::Outcome(outcome)) => TransportPlan::none(outcome),
            Err(Abort::Error(error)) => return Err(error),
            Err(Abort::StartCold | Abort::Unmatched(_)) => unreachable!("`Instance` handles these"),
        };
        meter.statistics.longest_path = Some(meter.work() - meter.side_work);
        let statistics = meter.finish();
        Ok(TransportPlan { statistics, ..plan })
    }

    pub(super) fn sign(&self) -> f64 {
        match self.options.sense {
            Sense::Minimize => 1.0,
            Sense::Maximize => -1.0,
        }
    }

    /// The last answer, if a problem of this shape is to start from it.
    fn warm_start(&self, shape: Shape) -> Option<&LastAnswer> {
        let (last_shape, answer) = self.last.as_ref()?;
        (*last_shape == shape && self.options.repair != Repair::Cold).then_some(answer)
    }

    fn solve_lazy(
        &mut self,
        given: Given,
        costs: &mut CostFiller,
        meter: &mut Meter,
    ) -> Attempt<TransportPlan> {
        let (counts, sign, base) = (given.counts(), self.sign(), self.index_base);
        let (shape, source) = (
            (counts, None, self.options.sense),
            Source::Callback(CallbackCosts { costs, sign, base }),
        );
        let weights = match Weights::new(given, &self.options, true)? {
            Ok(weights) => weights,
            Err(imbalance) => return Ok(imbalanced(imbalance)),
        };
        let side =
            |side: usize| Sites::apart(&weights.units[side], weights.relaxation.may_exceed(side));
        let instance = Instance {
            sites: [side(0)?, side(1)?],
            weights,
            has_jittered: false,
        };
        let [rows, columns] = &instance.sites;
        let clouds = [
            rows.leaders()?,
            columns.leaders()?,
            copied(&rows.weightless)?,
            copied(&columns.weightless)?,
        ];
        let oracle = &mut Blocks::new(source, clouds)?;
        let (answer, _) = answer(&instance, oracle, meter, self.warm_start(shape), None)?;
        self.keep(shape, &instance, answer)
    }

    fn solve_points(
        &mut self,
        given: Given,
        places: [Vec<f64>; 2],
        (dimension, metric): (usize, Metric),
        meter: &mut Meter,
    ) -> Attempt<TransportPlan> {
        let (counts, sign) = (given.counts(), self.sign());
        let shape = (counts, Some((dimension, metric)), self.options.sense);
        let weights = match Weights::new(given, &self.options, sign < 0.0)? {
            Ok(weights) => weights,
            Err(imbalance) => return Ok(imbalanced(imbalance)),
        };
        // A tree only finds the points that are near.
        let by_tree = sign > 0.0 && plan::searches_by_tree(dimension, counts);
        let threads = meter.threads_for((counts[0] + counts[1]) * (SORT_WORK + dimension));
        meter.add(counts[0] + counts[1]);
        meter.poll()?;
        let sites = for_both_sides(threads, |side| {
            let (units, may_exceed) = (&weights.units[side], weights.relaxation.may_exceed(side));
            let for_tree = by_tree && dimension > 1;
            Sites::merged(&places[side], dimension, units, may_exceed, for_tree)
        })?;
        meter.add(counts[0] + counts[1]);
        meter.poll()?;
        let last = self.warm_start(shape);
        let has_jittered =
            last.map_or(Ok(false), |it| it.shows_jitter(&places, &sites, dimension))?;
        let instance = Instance {
            sites,
            weights,
            has_jittered,
        };
        let [x, y] = for_both_sides(threads, |side| {
            instance.sites[side].gather(&places[side], dimension)
        })?;
        let places = Some(places).filter(|_| by_tree);
        let [(rows, weightless_rows), (columns, weightless_columns)] = [(&x, 0), (&y, 1)]
            .map(|(all, side)| all.split_at(instance.sites[side].len() * dimension));
        let is_closed = instance.weights.relaxation.is_relaxed == [false; 2];
        let solved = match by_tree && dimension == 1 && is_closed && !instance.is_empty() {
            true => Some(line::solve([rows, columns], &instance.level()?, metric)?),
            false => None,
        };
        let earlier = last.and_then(|last| last.rows.as_ref());
        let earlier = earlier.map_or(&[][..], |rows| &rows.0);
        let clouds = [rows, columns, weightless_rows, weightless_columns, earlier];
        let mut distances;
        let oracle: &mut dyn CostOracle = match dimension {
            _ if !by_tree => {
                distances = Distances::new([&x, &y], dimension, metric, sign, threads)?;
                if plan::keeps_bounds(dimension, counts) {
                    distances.keep(meter)?;
                }
                &mut Blocks::new(Source::Distances(&distances), numbered(&instance.sites)?)?
            }
            ..=2 => &mut Spatial::<2>::new(metric, dimension, &clouds)?,
            3 => &mut Spatial::<3>::new(metric, dimension, &clouds)?,
            _ => &mut Spatial::<6>::new(metric, dimension, &clouds)?,
        };
        let (mut answer, row_duals) = answer(&instance, oracle, meter, last, solved)?;
        if by_tree {
            (answer.places, answer.rows) = (places, Some((copied(rows)?, row_duals)));
        }
        self.keep(shape, &instance, answer)
    }

    fn keep(
        &mut self,
        shape: Shape,
        instance: &Instance,
        answer: LastAnswer,
    ) -> Attempt<TransportPlan> {
        let plan = instance.plan(&answer, self.sign(), self.index_base)?;
        self.last = Some((shape, answer));
        Ok(plan)
    }
}

fn imbalanced(imbalance: f64) -> TransportPlan {
    TransportPlan {
        imbalance,
        ..TransportPlan::none(Outcome::Infeasible)
    }
}

/// The clouds of the sites and of the weightless points, where each side lists those in this order.
fn numbered([rows, columns]: &[Sites; 2]) -> Result<[Vec<u32>; 4]> {
    let first = |sites: &Sites| mapped(0..sites.len() as u32);
    let rest =
        |sites: &Sites| mapped(sites.len() as u32..(sites.len() + sites.weightless.len()) as u32);
    Ok([first(rows)?, first(columns)?, rest(rows)?, rest(columns)?])
}

/// Solves the instance, unless it is `solved` already. Gives the answer by the caller's points, and
/// the duals of the rows' sites.
fn answer(
    instance: &Instance,
    oracle: &mut dyn CostOracle,
    meter: &mut Meter,
    last: Option<&LastAnswer>,
    solved: Option<Solved>,
) -> Attempt<(LastAnswer, Vec<f64>)> {
    let mut solver = Solver {
        oracle,
        meter,
        resolution: last.map_or(Resolution::NONE, |last| last.resolution),
        deadline: u64::MAX,
    };
    let (solved, cold_work) = match solved {
        Some(solved) => (solved, 0),
        None => instance.solve(&mut solver, last)?,
    };
    let answer = LastAnswer {
        places: None,
        rows: None,
        duals: instance.all_duals(&mut solver, &solved)?,
        shipments: instance.shipments(&solved)?,
        active: instance.by_leaders(solved.active)?,
        cold_work,
        resolution: solver.resolution,
    };
    let [row_duals, _] = solved.duals;
    Ok((answer, row_duals))
}
