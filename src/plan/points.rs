//! The course of a transport between points: its levels, and the rounds on each.
//!
//! Counts come for the rows and then for the columns.

use crate::options::Repair;

/// A level with no more pairs than this, or no more points on one side, is solved as it stands.
const FEW_PAIRS: usize = 4096;
const FEW_POINTS: usize = 8;
/// A coarse level may end with one missing pair for every so many points. With more, its prices
/// mislead the next level where costs tie.
const POINTS_PER_MISSING_PAIR: usize = 50;
/// Old prices under which this share escapes are worse than those of coarse copies.
const WARM_ESCAPE: f64 = 0.05;
/// So are those under which this share of the old pairs misfit.
const WARM_MISFITS: f64 = 0.45;
/// With no more units to ship than this for each point, a few paths move a point's whole weight.
const FEW_UNITS: i64 = 4;
/// A point whose best pairs have more than this many times the usual slack gets a higher toll.
pub(crate) const SPARSE: f64 = 4.0;

/// An old pair misfits if its slack is this many times that of the points' best pairs.
pub(crate) const MISFIT: f64 = 4.0;
/// The first toll of a level that starts cold, over the usual slack of its first pairs.
pub(crate) const COLD_TOLL: f64 = 64.0;
/// The networks that a level may build. Crossing the whole range of a double and back takes 110.
pub(crate) const MOST_NETWORKS: usize = 400;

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

/// The work after which a warm start gives way to a cold one.
pub(crate) fn warm_budget(cold_work: u64) -> u64 {
    cold_work.saturating_add(1 << 20)
}

/// From the sums over the `points` of each move times its neighbour's, and times itself. Chance
/// explains a correlation of a few standard errors.
pub(crate) fn is_jitter(alike: f64, squares: f64, points: usize) -> bool {
    alike * (points as f64).sqrt() <= 4.0 * squares
}

/// Each step of a fit carries a change of price one pair further, and a plane set is about so wide.
pub(crate) fn drift_steps(points: usize) -> usize {
    points.isqrt()
}

/// Where many old pairs misfit, the points have moved by several times their spacing, and coarse
/// copies know the prices better.
pub(crate) fn has_moved_far(misfits: usize, pairs: usize) -> bool {
    misfits as f64 > WARM_MISFITS * pairs as f64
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
        let scans = self.usual > 2 * scan_work && self.scans < Self::SCANS;
        self.scans = if scans { self.scans + 1 } else { 0 };
        !scans
    }

    #[inline]
    pub fn note_tree(&mut self, work: usize) {
        self.usual = (self.usual + work) / 2;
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
    /// Another, with the toll multiplied by this.
    Round(f64),
    Done,
    GiveUp,
}

pub(crate) struct Rounds {
    counts: [usize; 2],
    start: Start,
    is_final: bool,
    /// The rounds so far, and those of them that found nothing though weight escaped.
    done: usize,
    idle: i32,
    found_many: bool,
}

impl Rounds {
    pub fn new(counts: [usize; 2], start: Start, is_final: bool) -> Self {
        Self {
            counts,
            start,
            is_final,
            done: 0,
            idle: 0,
            found_many: false,
        }
    }

    /// The points of a far larger side each need few partners.
    fn for_each_side(&self, pairs: usize) -> [usize; 2] {
        let is_far_larger = |side: usize| self.counts[side] > 4 * self.counts[1 - side];
        [0, 1].map(|side| pairs.div_ceil(1 + usize::from(is_far_larger(side))))
    }

    /// The pairs that each point starts with.
    pub fn first_pairs(&self) -> [usize; 2] {
        match self.start {
            Start::Nothing => [self.counts[1].min(64), FEW_POINTS],
            _ => self.for_each_side(8),
        }
    }

    /// The first toll, over the usual slack of those pairs. A low one makes a quick solve, but a
    /// price that must move further takes more rounds.
    pub fn first_toll(&self) -> f64 {
        match self.start {
            Start::EarlierSolve => 8.0,
            _ => COLD_TOLL,
        }
    }

    /// The pairs that each point may bring in next. While few are missing, one side finds them all.
    pub fn more_pairs(&self) -> [usize; 2] {
        let mut pairs = self.for_each_side((3 + self.done / 4).min(32));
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

    /// `escaped` is a share of all weight.
    pub fn after(&mut self, found: usize, escaped: f64) -> Next {
        let points = self.counts[0] + self.counts[1];
        (self.done, self.found_many) = (self.done + 1, 8 * found >= points);
        self.idle += i32::from(found == 0 && escaped > 0.0);
        let is_near = escaped == 0.0 && POINTS_PER_MISSING_PAIR * found <= points;
        match self.start {
            _ if found == 0 && escaped == 0.0 => Next::Done,
            // A coarse copy may have no feasible plan where the points have one.
            _ if !self.is_final && (is_near || self.idle > 3) => Next::Done,
            Start::EarlierSolve if escaped > WARM_ESCAPE => Next::GiveUp,
            _ if escaped == 0.0 => Next::Round(1.0),
            // What no pair relieves must go far, as between clusters.
            _ if found == 0 => Next::Round(4f64.powi(self.idle.min(4).pow(2))),
            _ => Next::Round(4.0),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_coarse_level_ends_with_pairs_missing_and_only_a_warm_start_gives_up() {
        let after = |start, is_final, found, escaped| {
            Rounds::new([1000; 2], start, is_final).after(found, escaped)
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
        assert_eq!((by_tree(150), by_tree(900)), (640, 10));
    }
}
