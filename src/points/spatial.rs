//! Points in a few dimensions: coarse copies by centres of mass, and pairs by a tree.

use std::array::from_fn;
use std::ops::{ControlFlow, Range};

use super::abort::Attempt;
use super::batches::in_batches;
use super::metric::Metric;
use super::oracle::{CandidateLists, CostOracle, Pair, Query, shows_slacks};
use super::scan::Scan;
use super::tree::{Tree, members};
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::{Grow, filled, mapped, with_capacity};
use crate::plan::points::{self as plan, Searches};

/// The work of building a tree, for each point.
const TREE_WORK: usize = 32;
/// About the least work of finding one point's partners.
const POINT_WORK: usize = 128;
/// The neighbours that one thread searches for in a row, each with what the last has found.
const RUN: usize = 64;

/// Points with fewer than `D` coordinates get zeros.
pub(super) struct Spatial<const D: usize> {
    metric: Metric,
    clouds: Vec<Vec<[f64; D]>>,
}

impl<const D: usize> Spatial<D> {
    /// Each cloud is in the order of a tree.
    pub fn new(metric: Metric, dimension: usize, given: &[&[f64]]) -> Result<Self> {
        let mut clouds = Vec::new();
        for coordinates in given {
            let padded = |point: &[f64]| from_fn(|at| point.get(at).copied().unwrap_or(0.0));
            clouds.try_push(mapped(coordinates.chunks_exact(dimension).map(padded))?)?;
        }
        Ok(Self { metric, clouds })
    }

    /// Adds the pairs of the points of one `side`, from the `first` on. It stops early, and gives the
    /// next point, where the duals are too large to tell pairs apart and that has taken long.
    fn search_from(
        &self,
        query: Query,
        (side, first): (usize, usize),
        pairs: &mut Vec<Pair>,
        meter: &mut Meter,
    ) -> Attempt<Option<usize>> {
        let (others, their_duals) = (&self.clouds[query.clouds[1 - side]], query.duals[1 - side]);
        let tree_work = TREE_WORK * others.len();
        let search = Search {
            query,
            side,
            points: &self.clouds[query.clouds[side]],
            others,
            tree: Tree::new(others, their_duals, meter.threads_for(tree_work))?,
            scan: Scan::new(others, their_duals)?,
        };
        meter.add(tree_work);
        let count = search.points.len();
        let runs = (first..count)
            .step_by(RUN)
            .map(|at| at..count.min(at + RUN));
        // Each metric gets loops of its own.
        let run = |_: &mut (), run| match self.metric {
            Metric::SquaredEuclidean => search.run(Metric::SquaredEuclidean, run),
            Metric::Euclidean => search.run(Metric::Euclidean, run),
            Metric::Manhattan => search.run(Metric::Manhattan, run),
        };
        let (mut next, mut imprecise_work) = (first, 0);
        let take = |found: Found, _: &mut Meter| {
            pairs.try_reserve(found.pairs.len())?;
            pairs.extend(found.pairs);
            (next, imprecise_work) = (found.next, imprecise_work + found.imprecise_work);
            Ok(match plan::recentres(imprecise_work, tree_work) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            })
        };
        in_batches(
            (meter, &mut Vec::new()),
            (runs, RUN * POINT_WORK),
            run,
            take,
        )?;
        Ok(Some(next).filter(|&next| next < count))
    }
}

/// A search of the `others` for the partners of the `points`, which are on this `side`.
struct Search<'a, const D: usize> {
    query: Query<'a>,
    side: usize,
    points: &'a [[f64; D]],
    others: &'a [[f64; D]],
    tree: Tree<'a, D>,
    scan: Scan<D>,
}

/// The pairs of a run of points, up to the `next`.
struct Found {
    pairs: Vec<Pair>,
    next: usize,
    /// The work for points whose duals are too large to tell pairs apart.
    imprecise_work: usize,
}

impl<const D: usize> Search<'_, D> {
    /// Also gives the work.
    #[inline(always)]
    fn run(&self, metric: Metric, run: Range<usize>) -> Attempt<(Found, usize)> {
        let (query, side, others) = (self.query, self.side, self.others);
        let mut list = CandidateLists::new(1, query.counts[side], query.limit)?;
        let (mut choice, mut stack) = (Searches::default(), [(0.0, 0, 0, 0); 40]);
        let (mut pairs, mut next, mut near) = (Vec::new(), run.end, 0);
        let (mut all_work, mut imprecise_work) = (0, 0);
        for at in run {
            let (point, dual) = (&self.points[at], query.duals[side][at]);
            let is_imprecise = query.exact.is_some() && !shows_slacks(dual, -query.limit);
            if is_imprecise && plan::recentres(imprecise_work, TREE_WORK * others.len()) {
                next = at;
                break;
            }
            // The previous point lies near this one, so its partners' slacks bound the best ones.
            let slack = |other: usize| {
                metric.between(point, &others[other]) - query.duals[1 - side][other] - dual
            };
            let worst = list
                .all_partners(0)
                .map(|last| last.map(slack).fold(f64::MIN, f64::max));
            let mut limit = worst.map_or(query.limit, |worst| worst.next_up().min(query.limit));
            list.exact = query.exact.map(|prices| (prices, side, at as u32));
            loop {
                list.restart(limit);
                let mut work = self.scan.work();
                if choice.next_is_by_tree(work) {
                    work = self.tree.search(metric, point, dual, &mut list, &mut stack);
                    choice.note_tree(work);
                } else {
                    self.scan.search(metric, point, dual, near, &mut list);
                }
                imprecise_work += if is_imprecise { work } else { 0 };
                all_work += work;
                // Rounding can hide even those partners, and then the search runs without the bound.
                if limit == query.limit || list.all_partners(0).is_some() {
                    break;
                }
                limit = query.limit;
            }
            near = list.best_partner(0).unwrap_or(near);
            list.copy(0, side, at, &mut pairs)?;
        }
        let found = Found {
            pairs,
            next,
            imprecise_work,
        };
        Ok((found, all_work))
    }
}

impl<const D: usize> CostOracle for Spatial<D> {
    fn coarsen(&mut self, cloud: usize, amounts: &[i64]) -> Result<(usize, Vec<u32>)> {
        let points = &self.clouds[cloud];
        let depth = plan::coarse_depth(points.len());
        let (mut centres, mut firsts) = (with_capacity(1 << depth)?, filled(1, 0)?);
        for range in (0..1 << depth).map(|place| members(points.len(), depth, place)) {
            let (first, sum): (_, i64) = (points[range.start], amounts[range.clone()].iter().sum());
            let shift = |axis: usize| {
                let moments = range
                    .clone()
                    .map(|at| (points[at][axis] - first[axis]) * amounts[at] as f64);
                moments.sum::<f64>() / sum.max(1) as f64
            };
            centres.push(from_fn(|axis| first[axis] + shift(axis)));
            firsts.try_push(range.end as u32)?;
        }
        self.clouds.try_push(centres)?;
        Ok((self.clouds.len() - 1, firsts))
    }

    fn measure(&mut self, clouds: [usize; 2], pairs: &mut [Pair], _: &mut Meter) -> Attempt<()> {
        for Pair { ends, cost } in pairs {
            let point = |side: usize| &self.clouds[clouds[side]][ends[side] as usize];
            *cost = self.metric.between(point(0), point(1));
        }
        Ok(())
    }

    fn search(&mut self, query: Query, meter: &mut Meter) -> Attempt<Vec<Pair>> {
        let mut pairs = Vec::new();
        for side in (0..2).filter(|&side| query.counts[side] > 0) {
            let mut next = Some(0);
            while let Some(first) = next {
                let (around, mut query, from) =
                    (query.exact.filter(|_| first > 0), query, (side, first));
                let around = around
                    .map(|exact| query.duals_around(exact, side, first))
                    .transpose()?;
                if let Some([rows, columns]) = &around {
                    query.duals = [rows, columns];
                }
                next = self.search_from(query, from, &mut pairs, meter)?;
            }
            // If no row has a pair below the limit, no column has one.
            if pairs.is_empty() {
                break;
            }
        }
        Ok(pairs)
    }
}
