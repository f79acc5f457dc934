//! From coarse copies down to the points themselves. Each level lends the next its prices.

use super::grain::Grain;
use super::ground::{Ground, Pair, Query};
use super::pacer::{Going, Pacer};
use super::restricted::{Level, Prices};
use super::sites::{Shipment, share_out};
use crate::error::Result;
use crate::memory::{Grow, collected, copied, filled, mapped};
use crate::plan::points::{self as plan, Start};

pub(super) struct Solved {
    pub shipments: Vec<Shipment>,
    pub prices: Prices,
    /// The pairs that the search has left in play.
    pub near: Vec<Pair>,
}

pub(super) struct Descent<'a, 'b> {
    pub ground: &'a mut dyn Ground,
    pub pacer: &'a mut Pacer<'b>,
    /// The first grain of the latest level that was solved cold.
    pub grain: Grain,
}

/// By side, where the points that each coarse point stands for begin.
type Groups = [Vec<u32>; 2];

impl Descent<'_, '_> {
    /// The highest prices for `count` points on `side` that the `prices` of the other side allow.
    /// A point without any pair gets infinity.
    pub fn highest_prices(
        &mut self,
        clouds: [usize; 2],
        side: usize,
        count: usize,
        prices: &[f64],
    ) -> Going<Vec<f64>> {
        let (zeros, mut highest) = (filled(count, 0.0)?, filled(count, f64::INFINITY)?);
        let mut query = Query {
            clouds,
            prices: [prices; 2],
            counts: [0; 2],
            limit: f64::INFINITY,
        };
        (query.prices[side], query.counts[side]) = (&zeros, 1);
        if count > 0 && !prices.is_empty() {
            for pair in self.ground.search(query, self.pacer)? {
                highest[pair.ends[side] as usize] =
                    pair.cost - prices[pair.ends[1 - side] as usize];
            }
        }
        Ok(highest)
    }

    /// Prices for a level's columns, from those of another cloud of rows.
    pub fn carry(&mut self, rows: usize, prices: &[f64], level: &Level) -> Going<Vec<f64>> {
        let mut carried =
            self.highest_prices([rows, level.clouds[1]], 1, level.counts()[1], prices)?;
        carried
            .iter_mut()
            .filter(|price| price.is_infinite())
            .for_each(|price| *price = 0.0);
        Ok(carried)
    }

    fn coarsen(&mut self, level: &Level, sides: [bool; 2]) -> Result<(Level, Groups)> {
        let (mut clouds, mut units, mut groups) =
            (level.clouds, [Vec::new(), Vec::new()], Groups::default());
        for (side, fine) in level.units.iter().enumerate() {
            (clouds[side], groups[side]) = match sides[side] {
                true => self.ground.coarsen(clouds[side], fine)?,
                false => (clouds[side], collected(0..=fine.len() as u32)?),
            };
            let sum = |run: &[u32]| fine[run[0] as usize..run[1] as usize].iter().sum();
            units[side] = mapped(groups[side].windows(2).map(sum))?;
        }
        Ok((
            Level {
                clouds,
                units,
                ..*level
            },
            groups,
        ))
    }

    pub fn cold(&mut self, finest: &Level) -> Going<Solved> {
        self.grain = Grain::default();
        let mut coarser: Vec<(Level, Groups)> = Vec::new();
        loop {
            let level = coarser.last().map_or(finest, |last| &last.0);
            let Some(sides) = plan::coarser_sides(level.counts()) else {
                break;
            };
            let next = self.coarsen(level, sides)?;
            coarser.try_push(next)?;
        }
        let level = coarser.last().map_or(finest, |last| &last.0);
        let zeros = filled(level.counts()[1], 0.0)?;
        let mut solved = self.settle(level, zeros, &[], Start::Nothing, coarser.is_empty())?;
        while let Some((coarse, [rows, columns])) = coarser.pop() {
            let level = coarser.last().map_or(finest, |last| &last.0);
            let prices = match coarse.clouds[1] == level.clouds[1] {
                true => copied(&solved.prices[1])?,
                false => self.carry(coarse.clouds[0], &solved.prices[0], level)?,
            };
            let units = [copied(&level.units[0])?, copied(&level.units[1])?];
            let likely = share_out([&rows, &columns], units, &solved.shipments)?;
            solved = self.settle(
                level,
                prices,
                &likely,
                Start::CoarserLevel,
                coarser.is_empty(),
            )?;
        }
        Ok(solved)
    }
}
