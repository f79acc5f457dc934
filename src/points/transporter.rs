//! The calls, and what they keep from one to the next.

use std::ops::ControlFlow;

use super::asked::Asked;
use super::blocks::Blocks;
use super::descent::{Descent, Solved};
use super::distances::Distances;
use super::grain::Grain;
use super::ground::Ground;
use super::job::Job;
use super::pacer::{Ending, Going, Pacer};
use super::problem::{CostFiller, Given};
use super::sites::Sites;
use super::space::Space;
use super::warm::Memory;
use super::weights::Weights;
use super::{LazyProblem, Metric, PointProblem, TransportPlan, line};
use crate::error::Result;
use crate::memory::{copied, mapped};
use crate::number::Value;
use crate::options::{Options, Repair, Sense};
use crate::outcome::{Outcome, Progress};
use crate::plan::points as plan;

type Watcher<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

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
    /// The balance mode, the sense, the tolerance, the limits and the progress interval count, and
    /// so does [`Repair::Cold`].
    pub options: Options,
    /// The number of the first point: 0 or 1.
    pub index_base: i32,
    last: Option<(Shape, Memory)>,
}

/// What a solve has reached: its answer by sites, the prices of all points, and the grain.
type Reached = (Solved, [Vec<f64>; 2], Grain);

impl Transporter {
    /// As [`transport_points`], with a call of `progress` now and then. `Break` cancels.
    pub fn points<T: Value>(
        &mut self,
        problem: &PointProblem<T>,
        progress: Watcher,
    ) -> Result<TransportPlan> {
        let (given, places) = problem.checked(self.index_base)?;
        self.between(given, places, (problem.dimension, problem.metric), progress)
    }

    /// As [`transport_lazy`], likewise.
    pub fn lazy<T: Value>(
        &mut self,
        problem: &mut LazyProblem<T>,
        progress: Watcher,
    ) -> Result<TransportPlan> {
        let given = problem.checked(self.index_base)?;
        self.asking(given, problem.costs, progress)
    }

    pub(super) fn sign(&self) -> f64 {
        if self.options.sense == Sense::Minimize {
            1.0
        } else {
            -1.0
        }
    }

    fn memory(&self, shape: Shape) -> Option<&Memory> {
        let last = self
            .last
            .as_ref()
            .filter(|_| self.options.repair != Repair::Cold);
        last.filter(|last| last.0 == shape).map(|last| &last.1)
    }

    fn asking(
        &mut self,
        given: Given,
        costs: &mut CostFiller,
        progress: Watcher,
    ) -> Result<TransportPlan> {
        let (shape, mut pacer) = (
            (given.counts(), None, self.options.sense),
            Pacer::new(self.options, progress),
        );
        let weights = match Weights::new(given, &self.options, true)? {
            Ok(weights) => weights,
            Err(imbalance) => return Ok(imbalanced(imbalance)),
        };
        let side = |side: usize| Sites::apart(&weights.units[side], weights.takes_extra(side));
        let job = Job {
            sites: [side(0)?, side(1)?],
            weights,
            has_jittered: false,
        };
        let [rows, columns] = &job.sites;
        let clouds = [
            rows.leaders()?,
            columns.leaders()?,
            copied(&rows.idle)?,
            copied(&columns.idle)?,
        ];
        let (sign, base) = (self.sign(), self.index_base);
        let mut ground = Blocks::new(Asked { costs, sign, base }, clouds)?;
        let reached = reach(&job, &mut ground, &mut pacer, self.memory(shape), None);
        self.conclude(shape, &job, reached, None, pacer)
    }

    fn between(
        &mut self,
        given: Given,
        places: [Vec<f64>; 2],
        (dimension, metric): (usize, Metric),
        progress: Watcher,
    ) -> Result<TransportPlan> {
        let (counts, sign, mut pacer) = (
            given.counts(),
            self.sign(),
            Pacer::new(self.options, progress),
        );
        let shape = (counts, Some((dimension, metric)), self.options.sense);
        let weights = match Weights::new(given, &self.options, sign < 0.0)? {
            Ok(weights) => weights,
            Err(imbalance) => return Ok(imbalanced(imbalance)),
        };
        // A tree only finds the points that are near.
        let by_tree = sign > 0.0 && plan::searches_by_tree(dimension, counts);
        let side = |side: usize| {
            let (units, keeps_idle) = (&weights.units[side], weights.takes_extra(side));
            Sites::merged(
                &places[side],
                dimension,
                units,
                keeps_idle,
                by_tree && dimension > 1,
            )
        };
        let (sites, memory) = ([side(0)?, side(1)?], self.memory(shape));
        let has_jittered = memory.map_or(Ok(false), |memory| {
            memory.shows_jitter(&places, &sites, dimension)
        })?;
        let job = Job {
            sites,
            weights,
            has_jittered,
        };
        let [x, y] = places;
        let places = match by_tree {
            true => Some([copied(&x)?, copied(&y)?]),
            false => None,
        };
        let [x, y] = [
            job.sites[0].gather(x, dimension)?,
            job.sites[1].gather(y, dimension)?,
        ];
        let [(rows, idle_rows), (columns, idle_columns)] =
            [(&x, 0), (&y, 1)].map(|(all, side)| all.split_at(job.sites[side].len() * dimension));
        let is_line =
            by_tree && dimension == 1 && job.weights.spills == [false; 2] && !job.is_empty();
        let solved = is_line.then(|| {
            line::solve(
                [rows, columns],
                job.sites.each_ref().map(|sites| &sites.units[..]),
                metric,
            )
        });
        let solved = solved.transpose()?;
        let earlier = memory
            .and_then(|memory| memory.rows.as_ref())
            .map_or(&[][..], |rows| &rows.0);
        let clouds = [rows, columns, idle_rows, idle_columns, earlier];
        let finish =
            |ground: &mut dyn Ground, pacer: &mut Pacer| reach(&job, ground, pacer, memory, solved);
        let reached = match dimension {
            _ if !by_tree => {
                let mut distances = Distances::new([&x, &y], dimension, metric, sign)?;
                let kept =
                    plan::keeps_bounds(dimension, counts).then(|| distances.keep(&mut pacer));
                let mut ground = Blocks::new(distances, numbered(&job.sites)?)?;
                kept.unwrap_or(Ok(()))
                    .and_then(|()| finish(&mut ground, &mut pacer))
            }
            ..=2 => finish(
                &mut Space::<2>::new(metric, dimension, &clouds)?,
                &mut pacer,
            ),
            3 => finish(
                &mut Space::<3>::new(metric, dimension, &clouds)?,
                &mut pacer,
            ),
            _ => finish(
                &mut Space::<6>::new(metric, dimension, &clouds)?,
                &mut pacer,
            ),
        };
        let rows = by_tree.then(|| copied(rows)).transpose()?;
        self.conclude(shape, &job, reached, rows.zip(places), pacer)
    }

    fn conclude(
        &mut self,
        shape: Shape,
        job: &Job,
        reached: Going<Reached>,
        coordinates: Option<(Vec<f64>, [Vec<f64>; 2])>,
        pacer: Pacer,
    ) -> Result<TransportPlan> {
        let (wasted, statistics) = (pacer.wasted, pacer.finish());
        let (solved, prices, grain) = match reached {
            Ok(reached) => reached,
            Err(Ending::Error(error)) => return Err(error),
            Err(Ending::Outcome(outcome)) => {
                return Ok(TransportPlan {
                    statistics,
                    ..TransportPlan::none(outcome)
                });
            }
            Err(Ending::GivenUp | Ending::Stranded(_)) => unreachable!("the job deals with these"),
        };
        let earlier = self
            .memory(shape)
            .filter(|_| statistics.repair != Repair::Cold);
        let (rows, places) = coordinates.unzip();
        let memory = Memory {
            cold_work: earlier.map_or(statistics.work - wasted, |memory| memory.cold_work),
            shipments: job.shipments(&solved)?,
            near: job.near_pairs(solved.near)?,
            places,
            rows: rows.zip(solved.prices.into_iter().next()),
            prices,
            grain,
        };
        let plan = job.plan(&memory, self.sign(), self.index_base)?;
        self.last = Some((shape, memory));
        Ok(TransportPlan { statistics, ..plan })
    }
}

fn imbalanced(imbalance: f64) -> TransportPlan {
    TransportPlan {
        imbalance,
        ..TransportPlan::none(Outcome::Infeasible)
    }
}

/// The clouds of the sites and of the idle points, where each side lists those in this order.
fn numbered([rows, columns]: &[Sites; 2]) -> Result<[Vec<u32>; 4]> {
    let first = |sites: &Sites| mapped(0..sites.len() as u32);
    let rest = |sites: &Sites| mapped(sites.len() as u32..(sites.len() + sites.idle.len()) as u32);
    Ok([first(rows)?, first(columns)?, rest(rows)?, rest(columns)?])
}

fn reach(
    job: &Job,
    ground: &mut dyn Ground,
    pacer: &mut Pacer,
    memory: Option<&Memory>,
    solved: Option<Solved>,
) -> Going<Reached> {
    let grain = memory.map_or(Grain::default(), |memory| memory.grain);
    let mut descent = Descent {
        ground,
        pacer,
        grain,
    };
    let solved = match solved {
        Some(solved) => solved,
        None if job.is_empty() => job.nothing_shipped()?,
        None => job.solve(&mut descent, memory)?,
    };
    let prices = job.all_prices(&mut descent, &solved)?;
    Ok((solved, prices, descent.grain))
}
