//! What earlier solves of a network have cost, by which later ones are planned.

/// What a run of the simplex costs at the least, in passes over the network.
const PIVOT_PASSES: u64 = 8;
/// What a cold solve is taken to cost until one has been counted, likewise.
const COLD_PASSES: u64 = 400;
/// The most solves in a row that go straight to the dearer route after a failure.
const LONGEST_RETREAT: u32 = 64;

/// Passes over an attempt that has failed, for longer each time that it fails again.
#[derive(Clone, Copy, Default)]
pub(crate) struct Retreat {
    length: u32,
    left: u32,
}

impl Retreat {
    pub fn allows_attempt(&mut self) -> bool {
        let allows = self.left == 0;
        self.left = self.left.saturating_sub(1);
        allows
    }

    pub fn record(&mut self, succeeded: bool) {
        self.length = if succeeded {
            0
        } else {
            (2 * self.length + 4).min(LONGEST_RETREAT)
        };
        self.left = self.length;
    }
}

/// Work is counted, never timed, so that the same calls always take the same routes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Experience {
    pub cold_work: Option<u64>,
    /// A running mean over the warm runs of the simplex.
    pivot_work: Option<u64>,
    /// Of solving warm after an edit of much of the data.
    pub(super) wholesale: Retreat,
    /// Of mending or routing by paths when more than a few arcs or nodes need it.
    pub(super) paths: Retreat,
}

impl Experience {
    /// The work after which a warm solve gives way to a cold one.
    pub(super) fn warm_budget(&self, size: u64, is_wholesale: bool) -> u64 {
        self.cold_work.unwrap_or(COLD_PASSES * size) / 3 * if is_wholesale { 2 } else { 3 }
            + PIVOT_PASSES * size
    }

    /// The work after which paths give way to the simplex. Until that has run warm, it is a guess.
    pub(super) fn patience(&self, size: u64, are_few: bool, suits_paths: bool) -> u64 {
        let share = if are_few || suits_paths { 4 } else { 64 };
        self.pivot_work
            .unwrap_or(self.cold_work.unwrap_or(0) / share)
            .max(PIVOT_PASSES * size)
    }

    pub(super) fn record_pivots(&mut self, work: u64) {
        self.pivot_work = Some(self.pivot_work.map_or(work, |mean| (3 * mean + work) / 4));
    }
}
