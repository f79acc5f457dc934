//! A start from the last answer.

use super::descent::{Descent, Solved};
use super::drift;
use super::grain::Grain;
use super::ground::{Pair, distinct};
use super::job::{EARLIER_ROWS, Job};
use super::pacer::Going;
use super::restricted::{Level, Prices};
use super::sites::{Shipment, Sites};
use crate::error::Result;
use crate::memory::{collected, copied, mapped};
use crate::plan::points::{self as plan, Start};

/// What a solve leaves for the next. All but `rows` goes by the caller's points.
pub(super) struct Memory {
    /// The coordinates of all points, if a tree has searched them.
    pub places: Option<[Vec<f64>; 2]>,
    /// Those of the rows' sites then, and their prices.
    pub rows: Option<(Vec<f64>, Vec<f64>)>,
    pub prices: Prices,
    pub shipments: Vec<Shipment>,
    pub near: Vec<Pair>,
    /// The work of the latest cold solve, and its grain.
    pub cold_work: u64,
    pub grain: Grain,
}

impl Memory {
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
}

impl Job {
    pub fn solve_warm(
        &self,
        descent: &mut Descent,
        level: &Level,
        memory: &Memory,
    ) -> Going<Solved> {
        let site_of = [self.sites[0].of_points()?, self.sites[1].of_points()?];
        let sites = |[row, column]: [u32; 2]| {
            Some([site_of[0][row as usize]?, site_of[1][column as usize]?])
        };
        let prices = match &memory.rows {
            // The prices of such columns follow from the old rows' far better than from their own.
            Some((_, prices)) if self.has_jittered => descent.carry(EARLIER_ROWS, prices, level)?,
            _ => {
                let near = (memory.near.iter()).filter_map(|pair| {
                    Some(Pair {
                        ends: sites(pair.ends)?,
                        ..*pair
                    })
                });
                self.drifted_prices(
                    descent,
                    level,
                    &distinct(collected(near)?),
                    &memory.prices[1],
                )?
            }
        };
        let likely = collected(memory.shipments.iter().filter_map(|shipment| {
            Some(Shipment {
                ends: sites(shipment.ends)?,
                ..*shipment
            })
        }))?;
        descent.settle(level, prices, &likely, Start::EarlierSolve, true)
    }

    /// Prices for the columns that leave the `near` pairs about the slacks that they had at their old costs.
    fn drifted_prices(
        &self,
        descent: &mut Descent,
        level: &Level,
        near: &[Pair],
        old: &[f64],
    ) -> Going<Vec<f64>> {
        let mut changes = copied(near)?;
        descent.ground.measure(level.clouds, &mut changes)?;
        (changes.iter_mut().zip(near)).for_each(|(change, pair)| change.cost -= pair.cost);
        changes.retain(|change| change.cost.is_finite());
        let drifts = drift::fit(&changes, level.counts(), descent.pacer)?;
        let leaders = self.sites[1].leaders()?;
        let columns = leaders.iter().zip(&drifts[self.sites[0].len()..]);
        Ok(mapped(
            columns.map(|(&point, drift)| old[point as usize] + drift),
        )?)
    }

    /// The pairs that were left in play, by the caller's points.
    pub fn near_pairs(&self, mut pairs: Vec<Pair>) -> Result<Vec<Pair>> {
        let leaders = [self.sites[0].leaders()?, self.sites[1].leaders()?];
        for Pair { ends, .. } in &mut pairs {
            *ends = [0, 1].map(|side| leaders[side][ends[side] as usize]);
        }
        Ok(pairs)
    }
}
