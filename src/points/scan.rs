//! A look at every point of a cloud, for searches in which a tree rules out too little.

use std::array::from_fn;

use multiversion::multiversion;

use super::metric::Metric;
use super::oracle::CandidateLists;
use crate::error::Result;
use crate::memory::mapped;

const LANES: usize = 8;

/// Some points, axis by axis. The last run is filled up with points that no list takes.
struct Run<const D: usize> {
    axes: [[f64; LANES]; D],
    duals: [f64; LANES],
}

pub(super) struct Scan<const D: usize> {
    runs: Vec<Run<D>>,
}

impl<const D: usize> Scan<D> {
    pub fn new(points: &[[f64; D]], duals: &[f64]) -> Result<Self> {
        let run = |(points, duals): (&[[f64; D]], &[f64])| Run {
            axes: from_fn(|axis| from_fn(|at| points.get(at).map_or(0.0, |point| point[axis]))),
            duals: from_fn(|at| duals.get(at).copied().unwrap_or(f64::NEG_INFINITY)),
        };
        let runs = mapped(points.chunks(LANES).zip(duals.chunks(LANES)).map(run))?;
        Ok(Self { runs })
    }

    pub fn work(&self) -> usize {
        self.runs.len()
    }

    /// Offers the first list all points that could get on it. It starts `near` a likely one.
    #[inline(always)]
    pub fn search(
        &self,
        metric: Metric,
        from: &[f64; D],
        dual: f64,
        near: usize,
        list: &mut CandidateLists,
    ) {
        let first = (near / LANES).saturating_sub(2);
        for mut range in [first..self.runs.len(), 0..first] {
            loop {
                let runs = &self.runs[range.clone()];
                let Some(number) =
                    range.nth(runs_to_skip(runs, metric, from, dual, list.thresholds[0]))
                else {
                    break;
                };
                let run = &self.runs[number];
                for (at, cost) in run.costs(metric, from).into_iter().enumerate() {
                    list.offer(0, cost - run.duals[at] - dual, LANES * number + at, cost);
                }
            }
        }
    }
}

impl<const D: usize> Run<D> {
    #[inline(always)]
    fn costs(&self, metric: Metric, from: &[f64; D]) -> [f64; LANES] {
        let mut costs = [0.0; LANES];
        for (places, from) in self.axes.iter().zip(from) {
            for at in 0..LANES {
                costs[at] += metric.term(from - places[at]);
            }
        }
        for cost in &mut costs {
            *cost = metric.finish(*cost);
        }
        costs
    }
}

/// How many of the first runs have no slack below the `threshold`.
#[multiversion(targets("x86_64+avx2"))]
fn runs_to_skip<const D: usize>(
    runs: &[Run<D>],
    metric: Metric,
    from: &[f64; D],
    dual: f64,
    threshold: f64,
) -> usize {
    // Each metric gets a loop of its own.
    match metric {
        Metric::SquaredEuclidean => skip(runs, Metric::SquaredEuclidean, from, dual, threshold),
        Metric::Euclidean => skip(runs, Metric::Euclidean, from, dual, threshold),
        Metric::Manhattan => skip(runs, Metric::Manhattan, from, dual, threshold),
    }
}

#[inline(always)]
fn skip<const D: usize>(
    runs: &[Run<D>],
    metric: Metric,
    from: &[f64; D],
    dual: f64,
    threshold: f64,
) -> usize {
    for (number, run) in runs.iter().enumerate() {
        let mut is_near = false;
        for (cost, other) in run.costs(metric, from).iter().zip(&run.duals) {
            is_near |= cost - other - dual < threshold;
        }
        if is_near {
            return number;
        }
    }
    runs.len()
}
