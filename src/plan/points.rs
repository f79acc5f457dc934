//! The strategy of a transport between points: its levels, and the rounds on each.
//!
//! Counts come for the rows and then for the columns.

use crate::options::{Method, Repair};
use crate::scale::{Unit, exponent_of, shifted};

/// A level with no more pairs than this, or no more points on one side, is solved as it stands.
const FEW_PAIRS: usize = 4096;
const FEW_POINTS: usize = 8;
/// A coarse level may end with one missing pair for every so many points. With more, its prices
/// mislead the next level where costs tie.
const POINTS_PER_MISSING_PAIR: usize = 50;
/// Old prices under which this share of the flow is artificial are worse than those of coarse copies.
const WARM_ARTIFICIAL: f64 = 0.05;
/// Old prices are also given up if this share of the old pairs misfit.
const WARM_MISFITS: f64 = 0.45;
/// With no more units to ship than this for each point, a few paths move a point's whole weight.
const FEW_UNITS: i64 = 4;
/// A cell has at least so many rows, and fewer than twice as many. Fewer cells than this do not pay.
const CELL_ROWS: usize = 2048;
const LEAST_CELLS: usize = 4;
/// A point whose best pairs have more than this many times the usual slack gets a higher penalty.
pub(crate) const SPARSE: f64 = 4.0;

/// An old pair misfits if its slack is this many times that of the points' best pairs.
const MISFIT: f64 = 4.0;
/// The first penalty of a level that starts cold, over the usual slack of its first pairs.
const COLD_PENALTY: f64 = 256.0;
/// The first penalty of a refinement, over the error.
const REFINING_PENALTY: f64 = 64.0;
/// The networks that a level may build. The penalty crosses the range of a double in 70, and
/// refinement in as many.
pub(crate) const MOST_NETWORKS: usize = 400;

/// The work of each thread between two polls of the meter: some hundredths of a second.
const BATCH_WORK: usize = 1 << 22;
/// Narrower bands of a search would spend too much on each block.
const LEAST_BAND: usize = 128;

/// A tree rules out less the more dimensions there are, so it pays only for more points.
pub(crate) fn searches_by_tree(dimension: usize, [rows, columns]: [usize; 2]) -> bool {
    dimension <= 3 || (dimension <= 6 && rows.min(columns) >= 500 << dimension)
}

/// Whether bounds on all costs are worked out once and kept, in at most 256 MB.
pub(crate) fn keeps_bounds(dimension: usize, [rows, columns]: [usize; 2]) -> bool {
    dimension >= 32 && rows.saturating_mul(columns) <= 1 << 26
}

/// The sides that the next level has fewer points on, if there is to be one.
pub(crate) fn coarser_sides([rows, columns]: [usize; 2]) -> Option<[bool; 2]> {
    (rows.saturating_mul(columns) > FEW_PAIRS && rows.min(columns) > FEW_POINTS)
        .then_some([3 * rows > columns, 3 * columns > rows])
}

/// A coarse copy in space is the boxes so many halvings down the tree: about half as many as the
/// `points`. With a quarter, its prices are too rough for curves and heavy tails, and no time is saved.
pub(crate) fn coarse_depth(points: usize) -> u32 {
    (points * 5 / 8).max(1).ilog2()
}

/// The items that `threads` take before the meter is next polled, of so many that are `left` and take
/// so much `work` each. The batches of a pass are alike, so that the last is not too small to share.
pub(crate) fn batch(threads: usize, left: usize, work: usize) -> usize {
    match threads {
        1 => 1,
        _ => left.div_ceil(left.div_ceil(threads * (BATCH_WORK / work.max(1)).max(2))),
    }
}

/// The points of each band, where a search of blocks cuts a side into bands of at `most` so many. There
/// is work for as many threads as there are bands, but narrow ones take longer.
pub(crate) fn band(points: usize, most: usize) -> usize {
    let bands = (points / LEAST_BAND).clamp(1, 8).max(points.div_ceil(most));
    points
        .div_ceil(bands.next_multiple_of(bands.min(2)))
        .max(1)
        .next_multiple_of(16)
}

/// How a restricted network that ships so many `units` is solved cold. A pivot shifts the prices of a
/// subtree, which grows with the network, so shortest paths win where a few move each point's weight.
pub(crate) fn method([rows, columns]: [usize; 2], units: i64) -> Method {
    match units <= FEW_UNITS * rows.min(columns) as i64 {
        true => Method::Paths,
        false => Method::Auto,
    }
}

/// The cells that a network with so many rows is first solved in: a power of two.
pub(crate) fn cells(rows: usize) -> usize {
    match rows / CELL_ROWS {
        ..LEAST_CELLS => 1,
        cells => 1 << cells.ilog2(),
    }
}

/// Where many of the `pairs` cross from one cell to another, most of the work would be left.
pub(crate) fn cells_pay(crossing: usize, pairs: usize) -> bool {
    5 * crossing <= pairs
}

/// The work after which a cell is left to the whole network.
pub(crate) fn cell_budget(usual_work: usize) -> u64 {
    16 * usual_work as u64
}

/// The work after which a warm start or a repair gives way to a cold solve.
pub(crate) fn warm_budget(cold_work: u64) -> u64 {
    cold_work.saturating_add(1 << 20)
}

/// Whether neighbours have moved independently. `alike` sums each point's move times its neighbour's,
/// and `squares` its move times itself. Chance explains a correlation of a few standard errors.
pub(crate) fn is_jitter(alike: f64, squares: f64, points: usize) -> bool {
    alike * (points as f64).sqrt() <= 4.0 * squares
}

/// The steps of a fit. Each carries a change of price one pair further, and a set in the plane is about
/// √points pairs wide.
pub(crate) fn drift_steps(points: usize) -> usize {
    points.isqrt()
}

/// Where many old pairs misfit, the points have moved by several times their spacing, and coarse
/// copies know the prices better.
pub(crate) fn has_moved_far(misfits: usize, pairs: usize) -> bool {
    misfits as f64 > WARM_MISFITS * pairs as f64
}

/// In a cluster whose prices are huge, a search visits every point. A new tree, with prices that count
/// from that cluster, is worth it once such searches have taken as long as building one.
pub(crate) fn recentres(search_work: usize, tree_work: usize) -> bool {
    search_work > tree_work
}

/// Chooses for one point after the other between the tree and a scan. Where costs nearly tie, the
/// tree visits most points, and several times more slowly.
#[derive(Default)]
pub(crate) struct Searches {
    /// What the tree has lately taken for a point.
    usual: usize,
    scans: usize,
}

impl Searches {
    /// The tree is tried again after so many scans.
    const SCANS: usize = 63;

    #[inline]
    pub fn next_is_by_tree(&mut self, scan_work: usize) -> bool {
        let scans = self.usual > scan_work && self.scans < Self::SCANS;
        self.scans = if scans { self.scans + 1 } else { 0 };
        !scans
    }

    #[inline]
    pub fn note_tree(&mut self, work: usize) {
        self.usual = if self.usual == 0 {
            work
        } else {
            (self.usual + work) / 2
        };
    }
}

/// The bits of the penalty in units: at most, on a coarse level, which then has 32-bit prices, and
/// after it has outgrown its unit.
pub(crate) const MOST_PENALTY_BITS: i32 = 52;
const LEAST_PENALTY_BITS: i32 = 14;
const REGROWN_PENALTY_BITS: i32 = 36;
/// The most bits of a first penalty, which leaves it room to grow.
const FIRST_PENALTY_BITS: i32 = 46;
/// The bits that a first unit aims to give the usual cost, and those beyond which slacks are noise.
const FINE_BITS: i32 = 41;
const FINEST_BITS: i32 = 47;
/// The bits by which one refinement can shrink the unit below the error.
const REFINEMENT_BITS: i32 = 34;
/// A slack of so few units is a tie. The penalty then starts this many bits below the usual cost.
const TIED_UNITS: f64 = 4.0;
const TIED_PENALTY_BITS: i32 = 4;

/// The unit of a restricted network's costs, and the cost of its artificial arcs. Both only bear on
/// speed, since an answer is judged by its exact slacks.
#[derive(Clone, Copy)]
pub(crate) struct Resolution {
    /// Binary, so that whole costs stay exact.
    pub unit: Unit,
    pub penalty: f64,
}

impl Resolution {
    /// Before the first level.
    pub const NONE: Self = Self {
        unit: Unit::Binary(1074),
        penalty: 0.0,
    };

    fn new(step: f64, penalty: f64) -> Self {
        let unit = Unit::Binary(-exponent_of(step.max(Self::NONE.step())));
        let penalty = penalty.max(unit.real(shifted(1.0, LEAST_PENALTY_BITS)));
        Self { unit, penalty }
    }

    /// The size of the unit.
    pub fn step(self) -> f64 {
        self.unit.real(1.0)
    }

    /// A negative slack that is not worth another round.
    pub fn negligible(self) -> f64 {
        self.unit.real(32.0)
    }

    /// A unit that also holds the penalty times this `factor`, as far as it then still resolves the
    /// usual `slack`. Otherwise the prices of the sparsest points could move no further than others.
    pub fn holding_factor(self, factor: f64, slack: f64) -> Self {
        let step = shifted(self.penalty * factor, -FIRST_PENALTY_BITS)
            .min(shifted(slack, -LEAST_PENALTY_BITS));
        Self::new(self.step().max(step), self.penalty)
    }

    pub fn holds_penalty(self) -> bool {
        self.penalty <= shifted(self.step(), MOST_PENALTY_BITS)
    }

    pub fn holding_penalty(self) -> Self {
        match self.holds_penalty() {
            true => self,
            false => Self::new(shifted(self.penalty, -REGROWN_PENALTY_BITS), self.penalty),
        }
    }

    /// The slack above which an old pair misfits, if that of the best pairs is `usual` and this was
    /// the resolution of the last cold solve.
    pub fn misfit(self, usual: f64) -> f64 {
        MISFIT
            * usual
                .min(self.penalty / COLD_PENALTY)
                .max(self.negligible())
    }
}

/// Where a level's first prices come from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Start {
    Nothing,
    CoarserLevel,
    EarlierSolve,
}

/// What follows a round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Next {
    /// Another, with the penalty multiplied by this.
    Round(f64),
    Done,
    GiveUp,
}

pub(crate) struct Rounds {
    counts: [usize; 2],
    start: Start,
    is_final: bool,
    /// The rounds so far, and those of them that found nothing though flow was artificial.
    done: usize,
    is_wide: bool,
    stalled: i32,
    found_many: bool,
    is_refining: bool,
}

impl Rounds {
    pub fn new(counts: [usize; 2], start: Start, is_final: bool) -> Self {
        Self {
            counts,
            start,
            is_final,
            done: 0,
            is_wide: false,
            stalled: 0,
            found_many: false,
            is_refining: false,
        }
    }

    /// The pairs for a point of each side: half as many on a side that is far larger than the other.
    fn for_each_side(&self, pairs: usize) -> [usize; 2] {
        let is_far_larger = |side: usize| self.counts[side] > 4 * self.counts[1 - side];
        [0, 1].map(|side| pairs.div_ceil(1 + usize::from(is_far_larger(side))))
    }

    /// The pairs that each point starts with.
    pub fn first_pairs(&self) -> [usize; 2] {
        match self.start {
            Start::Nothing => [self.counts[1].min(64), FEW_POINTS],
            _ => self.for_each_side(if self.is_wide { 20 } else { 8 }),
        }
    }

    /// Whether there are to be more first pairs, if slacks grow by this factor over the second half of a
    /// point's list. That is under 3 in a plane and about 6 along a curve. There, flow that the first
    /// prices misjudge has no way round, and must pass each place on the pairs that are there.
    pub fn widens(&mut self, growth: f64) -> bool {
        self.is_wide = self.start != Start::Nothing && growth > 4.0;
        self.is_wide
    }

    /// From the resolution of the `last` level, and the usual `cost` and `slack` of those pairs. A low
    /// penalty makes a quick solve, but a price that must move further takes more rounds.
    pub fn first_resolution(&self, last: Resolution, cost: f64, slack: f64) -> Resolution {
        let mut own = match self.start {
            Start::EarlierSolve => 8.0 * slack,
            _ => COLD_PENALTY * slack,
        };
        // A slack that rounding explains comes from ties, and says nothing of how far prices must move.
        if slack <= last.unit.real(TIED_UNITS) {
            own = own.max(shifted(cost, -TIED_PENALTY_BITS));
        }
        let penalty = own.max((last.penalty / 16.0).clamp(shifted(cost, -33), shifted(cost, -14)));
        // Without prices, slacks tell how far the sets lie apart and not how their points differ.
        let step = match self.is_final || self.start == Start::Nothing {
            true => shifted(cost, -FINE_BITS).min(shifted(penalty, -30)),
            false => shifted(own, -LEAST_PENALTY_BITS),
        };
        let least = shifted(penalty, -FIRST_PENALTY_BITS).max(shifted(cost, -FINEST_BITS));
        Resolution::new(step.max(least), penalty)
    }

    /// The resolution for an answer whose slacks have this `error`, which is above the `tolerance`.
    pub fn refine(&mut self, error: f64, tolerance: f64) -> Resolution {
        self.is_refining = true;
        let step = shifted(error, -REFINEMENT_BITS).max(tolerance / 64.0);
        Resolution::new(step, REFINING_PENALTY * error)
    }

    /// The pairs that each point may bring in next. While few are missing, one side finds them all.
    pub fn more_pairs(&self) -> [usize; 2] {
        let mut pairs = self.for_each_side((6 + self.done / 4).min(32));
        pairs[1 - self.done % 2] *= usize::from(self.found_many);
        pairs
    }

    /// How the next round takes in what the last has found, if `units` are shipped in all. A pivot
    /// can climb past most points, above all along a curve, so paths take over where few will do.
    pub fn repair(&self, units: i64) -> Repair {
        let points = (self.counts[0] + self.counts[1]) as i64;
        match !self.found_many && units <= FEW_UNITS * points {
            true => Repair::Paths,
            false => Repair::Pivots,
        }
    }

    /// `found` counts the violated pairs, and `artificial` is a share of all flow.
    pub fn after(&mut self, found: usize, artificial: f64) -> Next {
        let points = self.counts[0] + self.counts[1];
        (self.done, self.found_many) = (self.done + 1, 8 * found >= points);
        self.stalled += i32::from(found == 0 && artificial > 0.0);
        let is_near = artificial == 0.0 && POINTS_PER_MISSING_PAIR * found <= points;
        match self.start {
            _ if found == 0 && artificial == 0.0 => Next::Done,
            // A coarse copy may have no feasible plan where the points have one.
            _ if !self.is_final && (is_near || self.stalled > 3) => Next::Done,
            Start::EarlierSolve if artificial > WARM_ARTIFICIAL => Next::GiveUp,
            _ if artificial == 0.0 => Next::Round(1.0),
            // No price need move by more than a path of errors, and a leap would undo the refinement.
            _ if self.is_refining => Next::Round(4.0),
            // Artificial flow that no new pair relieves must go far, as between clusters.
            _ if found == 0 => Next::Round(4f64.powi(self.stalled.min(4).pow(2))),
            _ => Next::Round(4.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_coarse_level_ends_with_pairs_missing_and_only_a_warm_start_gives_up() {
        let after = |start, is_final, found, artificial| {
            Rounds::new([1000; 2], start, is_final).after(found, artificial)
        };
        assert_eq!(after(Start::CoarserLevel, false, 5, 0.0), Next::Done);
        assert_eq!(after(Start::CoarserLevel, true, 5, 0.0), Next::Round(1.0));
        assert_eq!(after(Start::CoarserLevel, true, 5, 0.5), Next::Round(4.0));
        assert_eq!(after(Start::EarlierSolve, true, 5, 0.5), Next::GiveUp);
        assert_eq!(after(Start::EarlierSolve, true, 0, 0.0), Next::Done);
    }

    #[test]
    fn a_tree_that_takes_more_than_a_scan_is_only_tried_now_and_then() {
        let by_tree = |tree_work| {
            let mut searches = Searches::default();
            let mut search = || {
                searches
                    .next_is_by_tree(100)
                    .then(|| searches.note_tree(tree_work))
            };
            (0..640).filter_map(|_| search()).count()
        };
        assert_eq!((by_tree(90), by_tree(900)), (640, 10));
    }
}
