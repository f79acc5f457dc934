//! A start from the last answer.

use super::abort::Attempt;
use super::drift;
use super::level::{Level, Solved};
use super::oracle::{Duals, Pair, distinct};
use super::rounds::Solver;
use super::sites::{Shipment, Sites};
use crate::error::Result;
use crate::memory::{collected, copied, mapped};
use crate::plan::points::{self as plan, Resolution, Start};

/// The number of the cloud that holds the rows of the last answer.
const EARLIER_ROWS: usize = 4;

/// What a solve leaves for the next. All but `rows` goes by the caller's points.
pub(super) struct LastAnswer {
    /// The coordinates of all points, if a tree has searched them.
    pub places: Option<[Vec<f64>; 2]>,
    /// The coordinates and the duals of the rows' sites, likewise.
    pub rows: Option<(Vec<f64>, Vec<f64>)>,
    pub duals: Duals,
    pub shipments: Vec<Shipment>,
    pub active: Vec<Pair>,
    /// The work of the latest cold solve, and its first resolution.
    pub cold_work: u64,
    pub resolution: Resolution,
}

impl LastAnswer {
    /// Whether neighbours have moved no more alike than by chance. The sites are in the order of a
    /// tree, so each lies near the next.
    pub fn shows_jitter(
        &self,
        places: &[Vec<f64>; 2],
        sites: &[Sites; 2],
        dimension: usize,
    ) -> Result<bool> {
        let Some(earlier) = &self.places else {
            return Ok(false);
        };
        let (mut alike, mut squares) = (0.0, 0.0);
        for (side, sites) in sites.iter().enumerate() {
            let step = |point: u32, axis: usize| {
                let at = point as usize * dimension + axis;
                places[side][at] - earlier[side][at]
            };
            for neighbours in sites.leaders()?.windows(2) {
                for axis in 0..dimension {
                    alike += step(neighbours[0], axis) * step(neighbours[1], axis);
                    squares += step(neighbours[0], axis).powi(2);
                }
            }
        }
        Ok(plan::is_jitter(
            alike,
            squares,
            sites[0].len() + sites[1].len(),
        ))
    }

    /// `has_jittered` is what `shows_jitter` has found.
    pub fn solve_from(
        &self,
        solver: &mut Solver,
        level: &Level,
        sites: &[Sites; 2],
        has_jittered: bool,
    ) -> Attempt<Solved> {
        let site_of = [sites[0].of_points()?, sites[1].of_points()?];
        let by_sites = |[row, column]: [u32; 2]| {
            Some([site_of[0][row as usize]?, site_of[1][column as usize]?])
        };
        let duals = match &self.rows {
            // After jitter, the old rows predict the columns' duals far better than the old columns do.
            Some((_, duals)) if has_jittered => solver.column_duals(EARLIER_ROWS, duals, level)?,
            _ => {
                let active = self.active.iter().filter_map(|&pair| {
                    let ends = by_sites(pair.ends)?;
                    Some(Pair { ends, ..pair })
                });
                self.drifted_duals(solver, level, &sites[1], &distinct(collected(active)?))?
            }
        };
        let likely = collected(self.shipments.iter().filter_map(|&shipment| {
            let ends = by_sites(shipment.ends)?;
            Some(Shipment { ends, ..shipment })
        }))?;
        solver.solve_level(level, duals, &likely, Start::EarlierSolve, true)
    }

    /// Duals for the `columns` that leave the `active` pairs about the slacks that they had at their
    /// old costs.
    fn drifted_duals(
        &self,
        solver: &mut Solver,
        level: &Level,
        columns: &Sites,
        active: &[Pair],
    ) -> Attempt<Vec<f64>> {
        let mut changes = copied(active)?;
        solver
            .oracle
            .measure(level.clouds, &mut changes, solver.meter)?;
        (changes.iter_mut().zip(active)).for_each(|(change, pair)| change.cost -= pair.cost);
        changes.retain(|change| change.cost.is_finite());
        let drifts = drift::fit(&changes, level.counts(), solver.meter)?;
        let leaders = columns.leaders()?;
        let columns = leaders.iter().zip(&drifts[level.counts()[0]..]);
        Ok(mapped(columns.map(|(&point, drift)| {
            self.duals[1][point as usize] + drift
        }))?)
    }
}
