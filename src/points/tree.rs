//! A k-d tree (Bentley, 1975) whose boxes bound the duals of their points.
//!
//! Duals slope as steeply as costs do, so a box's highest dual alone would rule out little. Each
//! box also has a plane that lies above its duals.

use std::array::from_fn;
use std::ops::Range;

use super::metric::Metric;
use super::oracle::CandidateLists;
use crate::error::Result;
use crate::memory::filled;
use crate::threads::map_on_threads;

const LEAF: usize = 16;
/// The cells that a thread builds at a time.
const CELLS_TOGETHER: usize = 32;
/// The share of its terms by which a bound may have been rounded.
const ROUNDING: f64 = 1.0 / (1u64 << 49) as f64;

/// The share of its moment below which an axis counts as dependent on the others.
const FLAT: f64 = 1e-9;
/// No slope is steeper, so that a slope times a coordinate stays finite.
const STEEPEST: f64 = 1e150;

fn halves(range: Range<usize>) -> [Range<usize>; 2] {
    let middle = range.start + range.len() / 2;
    [range.start..middle, middle..range.end]
}

/// Puts the points that `order` names in the order of a tree: halved again and again, across the
/// longest side.
pub(super) fn arrange(order: &mut [u32], coordinates: &[f64], dimension: usize) {
    if order.len() <= 2 {
        return;
    }
    let along = |axis: usize, point: u32| coordinates[point as usize * dimension + axis];
    let extent = |axis: usize| {
        let places = order.iter().map(|&point| along(axis, point));
        places.clone().fold(f64::MIN, f64::max) - places.fold(f64::MAX, f64::min)
    };
    let extents = (0..dimension).map(|axis| (extent(axis), axis));
    let axis = extents
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0, |longest| longest.1);
    let middle = order.len() / 2;
    order.select_nth_unstable_by(middle, |&a, &b| {
        along(axis, a).total_cmp(&along(axis, b)).then(a.cmp(&b))
    });
    let (low, high) = order.split_at_mut(middle);
    arrange(low, coordinates, dimension);
    arrange(high, coordinates, dimension);
}

/// The points of the box at `place` from the left, `depth` halvings down.
pub(super) fn members(points: usize, depth: u32, place: usize) -> Range<usize> {
    (0..depth).rev().fold(0..points, |range, bit| {
        halves(range)[place >> bit & 1].clone()
    })
}

#[derive(Clone, Copy)]
struct Cell<const D: usize> {
    centre: [f64; D],
    reach: [f64; D],
    /// No dual exceeds `highest`, nor `height` + `slope` · (point − `centre`).
    slope: [f64; D],
    height: f64,
    highest: f64,
}

impl<const D: usize> Cell<D> {
    fn around(points: &[[f64; D]], duals: &[f64]) -> Self {
        let (mut low, mut high) = (points[0], points[0]);
        for point in points {
            low = from_fn(|at| {
                if point[at] < low[at] {
                    point[at]
                } else {
                    low[at]
                }
            });
            high = from_fn(|at| {
                if point[at] > high[at] {
                    point[at]
                } else {
                    high[at]
                }
            });
        }
        let centre: [f64; D] = from_fn(|at| low[at] + (high[at] - low[at]) / 2.0);
        let slope = fit(points, duals);
        let (mut height, mut highest) = (f64::MIN, f64::MIN);
        for (point, &dual) in points.iter().zip(duals) {
            let level = (0..D).fold(dual, |sum, at| sum - slope[at] * (point[at] - centre[at]));
            height = if level > height { level } else { height };
            highest = if dual > highest { dual } else { highest };
        }
        Self {
            centre,
            // The margin covers the rounding of a point's offset from the centre.
            reach: from_fn(|at| {
                (high[at] - centre[at]).max(centre[at] - low[at]) * (1.0 + ROUNDING)
            }),
            slope,
            height,
            highest,
        }
    }

    /// No cost from `from` into the box, less the dual there, is lower.
    #[inline(always)]
    fn bound(&self, metric: Metric, from: &[f64; D]) -> f64 {
        let within = |value: f64, reach: f64| {
            let value = if value < reach { value } else { reach };
            if value > -reach { value } else { -reach }
        };
        let offset: [f64; D] = from_fn(|at| from[at] - self.centre[at]);
        let distance = (0..D).map(|at| offset[at] * offset[at]).sum::<f64>().sqrt();
        let (mut sloped, mut size) = (-self.height, self.height.abs());
        if metric == Metric::Euclidean {
            size += distance;
        }
        for (at, offset) in offset.into_iter().enumerate() {
            let (slope, reach) = (self.slope[at], self.reach[at]);
            let at_place = |place: f64| metric.term(offset - place) - slope * place;
            let least = match metric {
                Metric::SquaredEuclidean => at_place(within(offset + slope / 2.0, reach)),
                Metric::Manhattan => {
                    at_place(within(offset, reach)).min(at_place(reach.copysign(slope)))
                }
                // The tangent at the centre lies below the distance.
                Metric::Euclidean => {
                    let direction = offset / distance.max(f64::MIN_POSITIVE);
                    direction * offset - (direction + slope).abs() * reach
                }
            };
            (sloped, size) = (sloped + least, size + least.abs() + slope.abs() * reach);
        }
        let sloped = sloped - ROUNDING * size;
        if metric != Metric::Euclidean {
            return sloped;
        }
        // Near the box, the tangent is a poor bound.
        let gap = |at: usize| metric.term(offset[at] - within(offset[at], self.reach[at]));
        sloped.max(metric.finish((0..D).map(gap).sum()) - self.highest)
    }
}

/// The slope of the duals over a sample, by least squares. Any slope gives a true bound, but where
/// the sets lie far apart it is steep, and only an exact one gives a tight bound.
fn fit<const D: usize>(points: &[[f64; D]], duals: &[f64]) -> [f64; D] {
    let (mut moments, mut trends, mut sums) = ([[0.0; D]; D], [0.0; D], [0.0; D]);
    let (mut count, mut rises) = (0.0, 0.0);
    for (point, dual) in points.iter().zip(duals).step_by(points.len().div_ceil(64)) {
        let (offset, rise): ([f64; D], _) =
            (from_fn(|at| point[at] - points[0][at]), dual - duals[0]);
        moments = from_fn(|row| from_fn(|at| moments[row][at] + offset[row] * offset[at]));
        trends = from_fn(|at| trends[at] + offset[at] * rise);
        (sums, count, rises) = (
            from_fn(|at| sums[at] + offset[at]),
            count + 1.0,
            rises + rise,
        );
    }
    let least_pivots: [f64; D] = from_fn(|at| FLAT * moments[at][at]);
    moments = from_fn(|row| from_fn(|at| moments[row][at] - sums[row] / count * sums[at]));
    trends = from_fn(|at| trends[at] - sums[at] / count * rises);
    for axis in 0..D {
        // An axis along which the points do not spread of their own keeps the slope 0.
        let pivot = moments[axis][axis];
        let scale = if pivot > least_pivots[axis] {
            1.0 / pivot
        } else {
            0.0
        };
        let (line, trend) = (
            moments[axis].map(|moment| moment * scale),
            trends[axis] * scale,
        );
        for row in 0..D {
            let factor = moments[row][axis];
            moments[row] = from_fn(|at| moments[row][at] - factor * line[at]);
            trends[row] -= factor * trend;
        }
        (moments[axis], trends[axis]) = (line, trend);
    }
    trends.map(|slope| if slope.abs() < STEEPEST { slope } else { 0.0 })
}

pub(super) struct Tree<'a, const D: usize> {
    points: &'a [[f64; D]],
    duals: &'a [f64],
    /// The halves of cell `k` are `2k` and `2k + 1`, and the root is 1.
    cells: Vec<Cell<D>>,
}

impl<'a, const D: usize> Tree<'a, D> {
    /// The points must have been arranged, and there must be one at least.
    pub fn new(points: &'a [[f64; D]], duals: &'a [f64], threads: usize) -> Result<Self> {
        let depth = points.len().div_ceil(LEAF).next_power_of_two().ilog2();
        let mut cells = filled(2 << depth, Cell::around(&points[..1], &duals[..1]))?;
        let groups = cells[1..].chunks_mut(CELLS_TOGETHER).enumerate();
        map_on_threads(threads, groups, |(group, cells)| {
            for (number, cell) in (1 + group * CELLS_TOGETHER..).zip(cells) {
                let range = members(points.len(), number.ilog2(), number);
                *cell = Cell::around(&points[range.clone()], &duals[range]);
            }
            Result::Ok(())
        })?;
        Ok(Self {
            points,
            duals,
            cells,
        })
    }

    /// Offers the first list all points that could get on it. Returns the work.
    #[inline(always)]
    pub fn search(
        &self,
        metric: Metric,
        from: &[f64; D],
        dual: f64,
        list: &mut CandidateLists,
        stack: &mut Stack,
    ) -> usize {
        let (mut waiting, mut work) = (1, 0);
        stack[0] = (f64::NEG_INFINITY, 1, 0, self.points.len() as u32);
        while waiting > 0 {
            waiting -= 1;
            let (bound, cell, start, end) = stack[waiting];
            let (cell, range) = (cell as usize, start as usize..end as usize);
            if bound - dual >= list.thresholds[0] {
                continue;
            }
            if 2 * cell >= self.cells.len() {
                work += range.len();
                let members = self.points[range.clone()]
                    .iter()
                    .zip(&self.duals[range.clone()]);
                for (at, (point, other)) in range.zip(members) {
                    let cost = metric.between(from, point);
                    list.offer(0, cost - other - dual, at, cost);
                }
                continue;
            }
            let middle = start + (end - start) / 2;
            let low = (
                self.cells[2 * cell].bound(metric, from),
                2 * cell as u32,
                start,
                middle,
            );
            let high = (
                self.cells[2 * cell + 1].bound(metric, from),
                low.1 + 1,
                middle,
                end,
            );
            let first = usize::from(low.0 < high.0);
            (stack[waiting + first], stack[waiting + 1 - first]) = (low, high);
            (waiting, work) = (waiting + 2, work + 8);
        }
        work
    }
}

/// The cells that wait in a search: the bound, the number and the range of each.
pub(super) type Stack = [(f64, u32, u32, u32); 40];
