//! Points in a few dimensions: coarse copies by centres of mass, and pairs by a tree.

use std::array::from_fn;

use super::Metric;
use super::ground::{Ground, Pair, Query, Shortlists};
use super::pacer::{Going, Pacer};
use super::scan::Scan;
use super::tree::{Tree, members};
use crate::error::Result;
use crate::memory::{Grow, filled, mapped, with_capacity};
use crate::plan::points::Searches;

/// Points with fewer than `D` coordinates get zeros.
pub(super) struct Space<const D: usize> {
    metric: Metric,
    clouds: Vec<Vec<[f64; D]>>,
}

impl<const D: usize> Space<D> {
    /// Each cloud is in the order of a tree.
    pub fn new(metric: Metric, dimension: usize, given: &[&[f64]]) -> Result<Self> {
        let mut clouds = Vec::new();
        for coordinates in given {
            let padded = |point: &[f64]| from_fn(|at| point.get(at).copied().unwrap_or(0.0));
            clouds.try_push(mapped(coordinates.chunks_exact(dimension).map(padded))?)?;
        }
        Ok(Self { metric, clouds })
    }

    #[inline(always)]
    fn search_by(&self, metric: Metric, query: Query, pacer: &mut Pacer) -> Going<Vec<Pair>> {
        let (mut pairs, mut stack) = (Vec::new(), [(0.0, 0, 0, 0); 40]);
        for side in (0..2).filter(|&side| query.counts[side] > 0) {
            let others = &self.clouds[query.clouds[1 - side]];
            let tree = Tree::new(others, query.prices[1 - side])?;
            pacer.add(32 * others.len())?;
            let mut list = Shortlists::new(1, query.counts[side], query.limit)?;
            let (mut scan, mut choice) = (
                Scan::new(others, query.prices[1 - side])?,
                Searches::default(),
            );
            let (points, prices) = (&self.clouds[query.clouds[side]], query.prices[side]);
            for (at, (point, &price)) in points.iter().zip(prices).enumerate() {
                // The last point lies near this one, so its partners show how good the best must be.
                let slack = |partner: usize| {
                    metric.between(point, &others[partner])
                        - query.prices[1 - side][partner]
                        - price
                };
                let worst = list
                    .all_partners(0)
                    .map(|last| last.map(slack).fold(f64::MIN, f64::max));
                let mut limit = worst.map_or(query.limit, |worst| worst.next_up().min(query.limit));
                loop {
                    list.restart(limit);
                    let mut work = scan.work();
                    if choice.next_is_by_tree(work) {
                        work = tree.search(metric, point, price, &mut list, &mut stack);
                        choice.note_tree(work);
                    } else {
                        scan.search(metric, point, price, &mut list);
                    }
                    pacer.add(work)?;
                    // A rounded bound can hide even those partners.
                    if limit == query.limit || list.all_partners(0).is_some() {
                        break;
                    }
                    limit = query.limit;
                }
                list.copy(0, side, at, &mut pairs)?;
            }
            // The other side could only find pairs that this one has.
            if pairs.is_empty() {
                break;
            }
        }
        Ok(pairs)
    }
}

impl<const D: usize> Ground for Space<D> {
    fn coarsen(&mut self, cloud: usize, amounts: &[i64]) -> Result<(usize, Vec<u32>)> {
        let points = &self.clouds[cloud];
        let depth = (points.len() * 3 / 8).max(1).ilog2();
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

    fn measure(&mut self, clouds: [usize; 2], pairs: &mut [Pair]) -> Going<()> {
        for Pair { ends, cost } in pairs {
            let point = |side: usize| &self.clouds[clouds[side]][ends[side] as usize];
            *cost = self.metric.between(point(0), point(1));
        }
        Ok(())
    }

    fn search(&mut self, query: Query, pacer: &mut Pacer) -> Going<Vec<Pair>> {
        match self.metric {
            Metric::SquaredEuclidean => self.search_by(Metric::SquaredEuclidean, query, pacer),
            Metric::Euclidean => self.search_by(Metric::Euclidean, query, pacer),
            Metric::Manhattan => self.search_by(Metric::Manhattan, query, pacer),
        }
    }
}
