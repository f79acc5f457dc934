//! What the solver asks of the costs: coarse copies of the two sides, and their best pairs.

use super::abort::Attempt;
use super::prices::Prices;
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::{Grow, filled, mapped};

/// Row and column duals, as doubles. A row's dual is its price, and a column's is minus its price.
pub(super) type Duals = [Vec<f64>; 2];

/// A row and a column, by their places in their clouds.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub ends: [u32; 2],
    pub cost: f64,
}

impl Pair {
    /// Its cost less the duals of both of its ends.
    pub fn slack(&self, [rows, columns]: &Duals) -> f64 {
        self.cost - columns[self.ends[1] as usize] - rows[self.ends[0] as usize]
    }
}

/// The share of the larger dual by which a slack that is worked out in doubles may be wrong.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// Whether doubles of this size give slacks to within a quarter of the `tolerance`.
pub(super) fn shows_slacks(dual: f64, tolerance: f64) -> bool {
    4.0 * ROUNDING * dual.abs() <= tolerance
}

/// Under such duals, no slack that is worked out in doubles is above the exact one.
pub(super) fn raised(dual: f64) -> f64 {
    dual + 2.0 * ROUNDING * dual.abs()
}

/// In ascending order.
pub(super) fn distinct(mut pairs: Vec<Pair>) -> Vec<Pair> {
    pairs.sort_unstable_by_key(|pair| u64::from(pair.ends[0]) << 32 | u64::from(pair.ends[1]));
    pairs.dedup_by_key(|pair| pair.ends);
    pairs
}

#[derive(Clone, Copy)]
pub(super) struct Query<'a> {
    /// The clouds of the rows and of the columns.
    pub clouds: [usize; 2],
    pub duals: [&'a [f64]; 2],
    /// How many pairs of least slack each row wants, and each column.
    pub counts: [usize; 2],
    /// Only pairs with less slack than this.
    pub limit: f64,
    /// If given, slacks are those under these prices, and the `duals` only bound them from below.
    pub exact: Option<&'a Prices>,
}

impl<'a> Query<'a> {
    pub fn new(clouds: [usize; 2], duals: [&'a [f64]; 2], counts: [usize; 2]) -> Self {
        Self {
            clouds,
            duals,
            counts,
            limit: f64::INFINITY,
            exact: None,
        }
    }

    /// Other duals that bound the `exact` slacks, and are zero at this `point` of this `side`.
    pub fn duals_around(&self, exact: &Prices, side: usize, point: usize) -> Result<Duals> {
        let [rows, columns] = self.duals.map(|duals| duals.len() as u32);
        let datum = side as u32 * rows + point as u32;
        Ok([
            mapped((0..rows).map(|row| raised(exact.above(row, datum))))?,
            mapped((rows..rows + columns).map(|column| raised(exact.above(datum, column))))?,
        ])
    }
}

/// Holds clouds of points, by number.
pub(super) trait CostOracle {
    /// Adds a cloud of a half to a quarter of the points, each of which stands for a run of them. Gives
    /// its number, and where each run begins and the last ends.
    fn coarsen(&mut self, cloud: usize, units: &[i64]) -> Result<(usize, Vec<u32>)>;

    /// Fills in the costs of pairs, which ascend.
    fn measure(&mut self, clouds: [usize; 2], pairs: &mut [Pair], meter: &mut Meter)
    -> Attempt<()>;

    /// A pair may be found from both of its ends.
    fn search(&mut self, query: Query, meter: &mut Meter) -> Attempt<Vec<Pair>>;
}

/// The few partners of least slack so far, for each of some points.
pub(super) struct CandidateLists<'a> {
    /// For a single list: exact prices that decide on each offer, and the list's side and owner.
    pub exact: Option<(&'a Prices, usize, u32)>,
    count: usize,
    limit: f64,
    /// Slack, partner and cost, by ascending slack.
    entries: Vec<(f64, u32, f64)>,
    /// What a slack must be below to get on each list.
    pub thresholds: Vec<f64>,
}

impl CandidateLists<'_> {
    pub fn new(points: usize, count: usize, limit: f64) -> Result<Self> {
        Ok(Self {
            exact: None,
            count,
            limit,
            entries: filled(points * count, (limit, 0, 0.0))?,
            thresholds: filled(points, if count > 0 { limit } else { f64::NEG_INFINITY })?,
        })
    }

    #[inline(always)]
    pub fn offer(&mut self, point: usize, slack: f64, partner: usize, cost: f64) {
        if slack < self.thresholds[point] {
            let slack = self.exact.map_or(slack, |(prices, side, owner)| {
                let mut ends = [partner as u32; 2];
                ends[side] = owner;
                prices.slack(prices.arc(ends, cost))
            });
            if slack >= self.thresholds[point] {
                return;
            }
            let list = &mut self.entries[point * self.count..][..self.count];
            let mut at = list.len() - 1;
            while at > 0 && list[at - 1].0 > slack {
                (list[at], at) = (list[at - 1], at - 1);
            }
            list[at] = (slack, partner as u32, cost);
            self.thresholds[point] = list[list.len() - 1].0;
        }
    }

    pub fn best_partner(&self, list: usize) -> Option<usize> {
        let (slack, partner, _) = self.entries[list * self.count];
        (slack < self.limit).then_some(partner as usize)
    }

    /// The partners on a list, if it is full.
    pub fn all_partners(&self, list: usize) -> Option<impl Iterator<Item = usize>> {
        let entries = &self.entries[list * self.count..][..self.count];
        (self.thresholds[list] < self.limit).then(|| entries.iter().map(|entry| entry.1 as usize))
    }

    /// Empties all lists, and has them take only slacks below `limit`.
    pub fn restart(&mut self, limit: f64) {
        self.limit = limit;
        self.entries.iter_mut().for_each(|entry| entry.0 = limit);
        self.thresholds.fill(limit);
    }

    /// Adds a list to `pairs`, as that of the point `owner` of this `side`.
    pub fn copy(
        &self,
        list: usize,
        side: usize,
        owner: usize,
        pairs: &mut Vec<Pair>,
    ) -> Result<()> {
        let entries = &self.entries[list * self.count..][..self.count];
        for &(_, partner, cost) in entries.iter().take_while(|entry| entry.0 < self.limit) {
            let mut ends = [partner; 2];
            ends[side] = owner as u32;
            pairs.try_push(Pair { ends, cost })?;
        }
        Ok(())
    }
}
