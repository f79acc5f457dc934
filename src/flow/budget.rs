//! What a method is to aim at and may spend, and how its run ended.

use super::Move;

/// What a run of the simplex aims at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The least cost, leaving each node's excess where it is.
    Cost,
    /// The least excess, and then the least cost: the big-M method.
    ExcessThenCost,
    /// The least excess, whatever it costs: a first phase.
    Excess,
}

/// Work that a method may do: a fixed amount, and a part of another for its progress, which goes from
/// zero to one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Budget {
    pub fixed: u64,
    pub earned: u64,
}

impl Budget {
    pub const UNLIMITED: Self = Self::of(u64::MAX);

    pub const fn of(fixed: u64) -> Self {
        Self { fixed, earned: 0 }
    }

    /// What is left after this much work.
    pub fn less(self, work: u64) -> Self {
        let work = if self.fixed == u64::MAX { 0 } else { work };
        Self {
            fixed: self.fixed.saturating_sub(work),
            ..self
        }
    }

    /// The same budget for a run that begins at this reading of the meter.
    pub fn from(self, reading: u64) -> Deadline {
        Deadline(Self {
            fixed: self.fixed.saturating_add(reading),
            ..self
        })
    }
}

/// A budget in readings of the meter.
#[derive(Clone, Copy)]
pub(crate) struct Deadline(Budget);

impl Deadline {
    pub const NEVER: Self = Self(Budget::UNLIMITED);

    /// For a method that has had to spend this much on getting ready.
    pub fn postponed(self, work: u64) -> Self {
        Self(Budget {
            fixed: self.0.fixed.saturating_add(work),
            ..self.0
        })
    }

    /// The reading at which a method with this much progress gives up.
    #[inline]
    pub fn at(self, progress: f64) -> u64 {
        self.0
            .fixed
            .saturating_add((self.0.earned as f64 * progress) as u64)
    }
}

/// A set of nodes with more surplus than its arcs let leave or, with `deficit`, more deficit than
/// they let enter.
pub(crate) struct Cut {
    pub nodes: Vec<u32>,
    pub deficit: bool,
    /// Whether the flow fills the cut's arcs, so that its nodes hold just what cannot be sent.
    pub is_saturated: bool,
}

/// How a method's run ended. The state is consistent after each.
pub(crate) enum Ending {
    Done,
    /// The budget is spent, with this much progress.
    OverBudget(f64),
    /// The method cannot work on this network, or on numbers so near the end of their range.
    Declined,
    /// This many inactive arcs have become active, and at least one.
    Activated(usize),
    /// The cut holds more excess than is tolerated.
    Blocked(Cut),
    /// A cycle of negative cost and without a limit.
    Unbounded(Vec<Move>),
}
