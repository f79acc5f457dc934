//! What a solve reports: its outcome, proofs, statistics and basis.

use crate::number::Number;
use crate::options::{Method, Repair, choice};

choice! {
    /// How a solve ended. After a limit or a cancellation, solving again resumes.
    Outcome {
        /// The flows are optimal, and the prices prove it.
        Optimal = 0, "optimal";
        /// No flow meets the supplies and bounds.
        Infeasible = 1, "infeasible";
        /// A flow exists, and a cycle without a limit improves it for ever.
        Unbounded = 2, "unbounded";
        /// Stopped at the pivot limit.
        PivotLimit = 3, "pivot-limit";
        /// Stopped at the time limit.
        TimeLimit = 4, "time-limit";
        /// Stopped by the progress callback.
        Cancelled = 5, "cancelled";
        /// Stopped at the work limit.
        WorkLimit = 6, "work-limit";
    }
}

impl Outcome {
    /// Whether the solve was stopped before it had an answer.
    pub(crate) fn is_stop(self) -> bool {
        !matches!(self, Self::Optimal | Self::Infeasible | Self::Unbounded)
    }
}

choice! {
    /// The form of a proof of infeasibility.
    InfeasibilityKind {
        /// The supplies sum to `amount`, which the balance mode forbids. There is no node set.
        Imbalance = 0, "imbalance";
        /// The nodes must send out `amount` more than their arcs let leave.
        Excess = 1, "excess";
        /// The nodes must take in `amount` more than their arcs let enter.
        Deficit = 2, "deficit";
    }
}

/// Why no flow exists.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Infeasibility {
    /// How to read the other fields.
    pub kind: InfeasibilityKind,
    /// The nodes to blame, in ascending order.
    pub nodes: Vec<i32>,
    /// The arcs whose bounds keep those nodes from balancing, the largest bound first.
    pub arcs: Vec<i32>,
    /// How many more arcs would, but are closed by a capacity of zero.
    pub closed_arcs: usize,
    /// By how much the nodes miss. Unless it is an imbalance, no set of nodes misses by more.
    pub amount: Number,
    /// That as a share of the volume. No lower [tolerance](crate::Options::tolerance) allows it.
    pub share: f64,
    pub(crate) may_be_rounding: bool,
}

impl Infeasibility {
    /// Whether it is so small that rounding in the data is a likely cause.
    pub fn is_slight(&self) -> bool {
        self.may_be_rounding
    }
}

/// The cheapest changes that make a network feasible. Each is an amount to add.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relaxation<T> {
    /// `Optimal`; or `Infeasible` if the changes that are allowed do not suffice; or a limit.
    /// Unless it is `Optimal`, all else is zero.
    pub outcome: Outcome,
    /// The sum of the penalties.
    pub cost: T,
    /// For each arc's capacity; never negative.
    pub capacity: Vec<T>,
    /// For each arc's lower bound; never positive.
    pub lower: Vec<T>,
    /// For each node's supply, or for both ends of its range.
    pub supply: Vec<T>,
}

/// One arc of a cycle that proves unboundedness, or of a path between two nodes without a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CycleArc {
    /// The arc's number.
    pub arc: i32,
    /// False if the cycle runs from its end to its start, as an infinite lower bound allows.
    pub forward: bool,
}

choice! {
    /// An arc's place in a basis.
    ArcStatus {
        /// Outside the tree, at its lower bound.
        AtLower = 0, "at-lower";
        /// In the tree.
        InTree = 1, "in-tree";
        /// Outside the tree, at its capacity.
        AtUpper = 2, "at-upper";
        /// Outside the tree, with both bounds infinite or too large for any flow to reach.
        Free = 3, "free";
    }
}

/// The optimal basis as a forest, with one entry a node in each array.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tree {
    /// The arc to the node's parent; for a root, the index base minus one.
    pub pred: Vec<i32>,
    /// The number of arcs between the node and its root.
    pub depth: Vec<i32>,
    /// The next node in preorder. It runs through all trees and back to the first root.
    pub thread: Vec<i32>,
}

/// A closed interval, whose ends may be infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    /// The lower end.
    pub low: Number,
    /// The upper end.
    pub high: Number,
}

/// A [`Range`] for each arc. An infinite end is the type's largest value, or its negative.
#[derive(Clone, Debug, PartialEq)]
pub struct Ranges<T> {
    /// The lower ends.
    pub low: Vec<T>,
    /// The upper ends.
    pub high: Vec<T>,
}

/// What the last call to solve did.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// Simplex pivots.
    pub pivots: u64,
    /// Pivots that moved no flow.
    pub degenerate_pivots: u64,
    /// The most degenerate pivots in a row.
    pub longest_degenerate_run: u64,
    /// Shortest paths along which flow was sent.
    pub augmentations: u64,
    /// Counted work, roughly arcs looked at. It is the same on every run and machine.
    pub work: u64,
    /// The method of the latest cold start.
    pub method: Method,
    /// The route that finished: `Cold`, `Paths` or `Pivots`.
    pub repair: Repair,
    /// The bits in the integers that held the prices.
    pub width: u32,
    /// Elapsed time.
    pub seconds: f64,
    /// For the log of a transport between points: the work on its longest path through the threads.
    pub(crate) longest_path: Option<u64>,
}

impl Statistics {
    /// These and `later` ones together.
    pub(crate) fn with(&self, later: &Self) -> Self {
        Self {
            pivots: self.pivots + later.pivots,
            degenerate_pivots: self.degenerate_pivots + later.degenerate_pivots,
            longest_degenerate_run: self
                .longest_degenerate_run
                .max(later.longest_degenerate_run),
            augmentations: self.augmentations + later.augmentations,
            work: self.work + later.work,
            ..*later
        }
    }
}

impl Default for Statistics {
    fn default() -> Self {
        Self {
            pivots: 0,
            degenerate_pivots: 0,
            longest_degenerate_run: 0,
            augmentations: 0,
            work: 0,
            method: Method::Auto,
            repair: Repair::Cold,
            width: 0,
            seconds: 0.0,
            longest_path: None,
        }
    }
}

/// What a progress callback sees: the statistics of the solve so far.
pub type Progress = Statistics;
