//! Any costs: coarse copies by samples, and pairs by a look at all, a block at a time.

use super::abort::Attempt;
use super::batches::{go_on, in_batches};
use super::callback::CallbackCosts;
use super::distances::{Distances, Panels};
use super::oracle::{CandidateLists, CostOracle, Pair, Query};
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::{Grow, collected, filled, mapped};
use crate::plan::points as plan;

/// The most rows and columns of a block, whose costs fit the L2 cache.
pub(super) const BLOCK: [usize; 2] = [128, 512];
const LANES: usize = 8;
/// The pairs that a thread measures at a time.
const PAIRS_TOGETHER: usize = 256;

pub(super) enum Source<'a, 'b> {
    /// Only the caller's thread may ask these.
    Callback(CallbackCosts<'a, 'b>),
    Distances(&'a Distances<'a>),
}

pub(super) struct Blocks<'a, 'b> {
    source: Source<'a, 'b>,
    /// The points of each cloud, by the source's numbers.
    clouds: Vec<Vec<u32>>,
    scratch: Vec<Scratch>,
}

impl<'a, 'b> Blocks<'a, 'b> {
    pub fn new(source: Source<'a, 'b>, given: [Vec<u32>; 4]) -> Result<Self> {
        let (clouds, scratch) = (mapped(given.into_iter())?, Vec::new());
        Ok(Self {
            source,
            clouds,
            scratch,
        })
    }
}

/// What each thread needs for a block.
#[derive(Default)]
pub(super) struct Scratch {
    pub block: Vec<f64>,
    pub panels: Panels,
}

/// A run of the points of one side, from the `first` on, and their partners so far.
struct Band<'a> {
    first: usize,
    points: &'a [u32],
    duals: &'a [f64],
    lists: CandidateLists<'a>,
}

/// A hash of the number.
fn mixed(number: usize) -> u64 {
    let bits = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (bits ^ bits >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 8
}

impl CostOracle for Blocks<'_, '_> {
    /// One of each four neighbours stands for all, with a chance in proportion to its amount.
    fn coarsen(&mut self, cloud: usize, amounts: &[i64]) -> Result<(usize, Vec<u32>)> {
        let groups = self.clouds[cloud]
            .chunks(4)
            .zip(amounts.chunks(4))
            .enumerate();
        let chosen = mapped(groups.map(|(group, (points, amounts))| {
            let mut lot = (mixed(group) % amounts.iter().sum::<i64>().max(1) as u64) as i64;
            let wins = |amount: &i64| {
                lot -= amount;
                lot < 0
            };
            points[amounts.iter().position(wins).unwrap_or(0)]
        }))?;
        self.clouds.try_push(chosen)?;
        let firsts =
            (0..=amounts.len().div_ceil(4)).map(|group| (4 * group).min(amounts.len()) as u32);
        Ok((self.clouds.len() - 1, collected(firsts)?))
    }

    fn measure(
        &mut self,
        clouds: [usize; 2],
        pairs: &mut [Pair],
        meter: &mut Meter,
    ) -> Attempt<()> {
        let point = |pair: &Pair, side: usize| self.clouds[clouds[side]][pair.ends[side] as usize];
        let callback = match &mut self.source {
            Source::Callback(callback) => callback,
            &mut Source::Distances(distances) => {
                let run = |_: &mut (), pairs: &mut [Pair]| {
                    for pair in pairs.iter_mut() {
                        pair.cost = distances.exact(point(pair, 0), point(pair, 1));
                    }
                    Ok(((), distances.exact_work(pairs.len())))
                };
                let runs = (
                    pairs.chunks_mut(PAIRS_TOGETHER),
                    distances.exact_work(PAIRS_TOGETHER),
                );
                return in_batches((meter, &mut Vec::new()), runs, run, go_on);
            }
        };
        for pairs in pairs.chunk_by_mut(|a, b| a.ends[0] == b.ends[0]) {
            let columns = mapped(pairs.iter().map(|pair| point(pair, 1)))?;
            let mut costs = filled(columns.len(), 0.0)?;
            callback.fill(&[point(&pairs[0], 0)], &columns, &mut costs)?;
            (pairs.iter_mut().zip(costs)).for_each(|(pair, cost)| pair.cost = cost);
        }
        Ok(())
    }

    /// A *tile* is a band of rows by a band of columns. Those on one diagonal share no list, so threads
    /// can take them side by side, and each list still gets its offers in a fixed order.
    fn search(&mut self, query: Query, meter: &mut Meter) -> Attempt<Vec<Pair>> {
        let mut bands = [Vec::new(), Vec::new()];
        for (side, bands) in bands.iter_mut().enumerate() {
            let cloud = &self.clouds[query.clouds[side]];
            let width = plan::band(cloud.len(), BLOCK[1]);
            for (first, points) in (0..).step_by(width).zip(cloud.chunks(width)) {
                bands.try_push(Band {
                    first,
                    points,
                    duals: &query.duals[side][first..][..points.len()],
                    lists: CandidateLists::new(points.len(), query.counts[side], query.limit)?,
                })?;
            }
        }
        let longer = usize::from(bands[0].len() < bands[1].len());
        for _ in 0..bands[longer].len() {
            let [rows, columns] = &mut bands;
            let size = |bands: &[Band]| bands.first().map_or(0, |band| band.points.len());
            let size = size(rows) * size(columns);
            let tiles = rows.iter_mut().zip(columns).map(<[_; 2]>::from);
            match &mut self.source {
                Source::Callback(callback) => {
                    let mut block = Vec::new();
                    for tile in tiles {
                        let fill = &mut |down: &_, across: &_, block: &mut [f64]| {
                            callback.fill(down, across, block)?;
                            meter.add(block.len());
                            Ok(meter.poll()?)
                        };
                        search_tile(query, tile, &mut block, fill, |_, _, cost| cost)?;
                    }
                }
                &mut Source::Distances(distances) => {
                    let run = |Scratch { block, panels }: &mut Scratch, tile| {
                        let mut work = 0;
                        let fill = &mut |down: &_, across: &_, block: &mut [f64]| {
                            work += distances.work(block.len());
                            Ok(distances.fill(panels, down, across, block)?)
                        };
                        let cost = |row, column, _| distances.exact(row, column);
                        let measured = search_tile(query, tile, block, fill, cost)?;
                        Ok(((), work + distances.exact_work(measured)))
                    };
                    let tiles = (tiles, distances.work(size));
                    in_batches((meter, &mut self.scratch), tiles, run, go_on)?;
                }
            }
            bands[longer].rotate_left(1);
        }
        let mut pairs = Vec::new();
        for (side, bands) in bands.iter().enumerate() {
            for band in bands {
                (0..band.points.len())
                    .try_for_each(|at| band.lists.copy(at, side, band.first + at, &mut pairs))?;
            }
        }
        Ok(pairs)
    }
}

/// Fills a block, row after row, with the costs of some rows and columns or with bounds a little below.
type Filler<'a> = &'a mut dyn FnMut(&[u32], &[u32], &mut [f64]) -> Attempt<()>;

/// Offers each pair of a tile to the lists of its ends. `cost` gives the cost of a row and a column
/// from their bound, and the result is how often it was asked.
fn search_tile(
    query: Query,
    [rows, columns]: [&mut Band; 2],
    block: &mut Vec<f64>,
    fill: Filler,
    cost: impl Fn(u32, u32, f64) -> f64,
) -> Attempt<usize> {
    let (across, duals, mut measured) = (columns.points, columns.duals, 0);
    block.try_pad(BLOCK[0].min(rows.points.len()) * across.len(), 0.0)?;
    for (top, down) in (0..).step_by(BLOCK[0]).zip(rows.points.chunks(BLOCK[0])) {
        let block = &mut block[..down.len() * across.len()];
        fill(down, across, block)?;
        for (line, bounds) in (top..).zip(block.chunks_exact(across.len())) {
            let (row, dual, mut at) = (rows.first + line, rows.duals[line], 0);
            while at < bounds.len() {
                let thresholds = (rows.lists.thresholds[line], &columns.lists.thresholds[at..]);
                at += cells_to_skip(&bounds[at..], &duals[at..], dual, thresholds);
                for place in at..bounds.len().min(at + LANES) {
                    let (column, floor) =
                        (columns.first + place, bounds[place] - duals[place] - dual);
                    if floor < rows.lists.thresholds[line]
                        || floor < columns.lists.thresholds[place]
                    {
                        let cost = cost(rows.points[line], across[place], bounds[place]);
                        let slack = match query.exact {
                            Some(prices) => {
                                prices.slack(prices.arc([row as u32, column as u32], cost))
                            }
                            None => cost - duals[place] - dual,
                        };
                        // Noise in the last bits keeps ties from all going to the same few points.
                        let chance = (mixed(row << 32 | column) >> 52) as f64;
                        let size = slack.abs() + if query.limit > 0.0 { cost.abs() } else { 0.0 };
                        let slack = slack + size * (f64::EPSILON / 4.0) * chance;
                        rows.lists.offer(line, slack, column, cost);
                        columns.lists.offer(place, slack, row, cost);
                        measured += 1;
                    }
                }
                at += LANES;
            }
        }
    }
    Ok(measured)
}

/// How many of the first cells, in whole runs of `LANES`, are above the thresholds of both of their lists.
#[inline(never)]
fn cells_to_skip(
    bounds: &[f64],
    duals: &[f64],
    dual: f64,
    (threshold, thresholds): (f64, &[f64]),
) -> usize {
    let runs = (bounds.as_chunks::<LANES>().0.iter())
        .zip(duals.as_chunks::<LANES>().0)
        .zip(thresholds.as_chunks::<LANES>().0);
    let far = runs.take_while(|((bounds, duals), thresholds)| {
        (0..LANES).fold(true, |is_far, at| {
            is_far
                & (bounds[at] - duals[at] - dual
                    >= if thresholds[at] > threshold {
                        thresholds[at]
                    } else {
                        threshold
                    })
        })
    });
    LANES * far.count()
}
