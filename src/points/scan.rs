//! A look at every point of a cloud, for searches in which a tree rules out too little.

use std::array::from_fn;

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
        for range in [first..self.runs.len(), 0..first] {
            for (number, run) in range.clone().zip(&self.runs[range]) {
                let mut costs = [0.0; LANES];
                for (places, from) in run.axes.iter().zip(from) {
                    (0..LANES).for_each(|at| costs[at] += metric.term(from - places[at]));
                }
                let slack = |at: usize| metric.finish(costs[at]) - run.duals[at] - dual;
                if (0..LANES).fold(false, |any, at| any | (slack(at) < list.thresholds[0])) {
                    (0..LANES).for_each(|at| {
                        list.offer(0, slack(at), LANES * number + at, metric.finish(costs[at]))
                    });
                }
            }
        }
    }
}
