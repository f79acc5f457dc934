//! What earlier solves of a network have cost, by which later ones are planned.

use crate::options::Method;

/// The most solves in a row that skip an attempt after it has failed.
const LONGEST_BACK_OFF: u32 = 64;

/// Skips an attempt that has failed, for longer each time that it fails again.
#[derive(Clone, Copy, Default)]
pub(super) struct BackOff {
    length: u32,
    left: u32,
}

impl BackOff {
    pub fn allows_attempt(&mut self) -> bool {
        let allows = self.left == 0;
        self.left = self.left.saturating_sub(1);
        allows
    }

    pub fn record(&mut self, succeeded: bool) {
        self.length = if succeeded {
            0
        } else {
            (2 * self.length + 4).min(LONGEST_BACK_OFF)
        };
        self.left = self.length;
    }
}

/// Work is counted, never timed, so that the same calls always take the same routes.
#[derive(Clone, Copy)]
pub(crate) struct Experience {
    /// The method of the latest cold start, and the work of the latest cold optimum.
    pub cold_method: Method,
    pub cold_work: Option<u64>,
    /// A running mean over the warm runs of the simplex.
    pub(super) pivot_work: Option<u64>,
    /// Of solving warm after a wide edit.
    pub(super) wide_edits: BackOff,
    /// Of mending or routing by paths when more than a few arcs or nodes need it.
    pub(super) paths: BackOff,
}

impl Default for Experience {
    fn default() -> Self {
        Self {
            cold_method: Method::Auto,
            cold_work: None,
            pivot_work: None,
            wide_edits: BackOff::default(),
            paths: BackOff::default(),
        }
    }
}

impl Experience {
    pub(super) fn favours_paths(&self) -> bool {
        self.cold_method == Method::Paths
    }

    pub(super) fn record_pivots(&mut self, work: u64) {
        self.pivot_work = Some(self.pivot_work.map_or(work, |mean| (3 * mean + work) / 4));
    }
}
