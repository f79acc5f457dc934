//! Limits and progress for a solve that is made of many solves and searches.

use std::collections::TryReserveError;
use std::ops::ControlFlow;
use std::time::Instant;

use crate::error::Error;
use crate::options::Options;
use crate::outcome::{Outcome, Progress, Statistics};
use crate::solver::Network;

/// Why a transport ends without a plan.
pub(super) enum Ending {
    Outcome(Outcome),
    Error(Error),
    /// A warm start is not worth going on with.
    GivenUp,
    /// The forbidden pairs leave so many units without a partner.
    Stranded(i64),
}

impl From<Error> for Ending {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl From<TryReserveError> for Ending {
    fn from(error: TryReserveError) -> Self {
        Self::Error(error.into())
    }
}

pub(super) type Going<T> = Result<T, Ending>;

/// The work between two looks at the clock.
const CLOCK_INTERVAL: u64 = 1 << 16;

pub(super) struct Pacer<'a> {
    pub statistics: Statistics,
    /// The work at which a warm start is given up, and the work that one has taken in vain.
    pub budget: u64,
    pub wasted: u64,
    options: Options,
    progress: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>,
    started: Instant,
    next_look: u64,
    next_report: u64,
}

impl<'a> Pacer<'a> {
    pub fn new(
        options: Options,
        progress: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Self {
        Self {
            statistics: Statistics::default(),
            budget: u64::MAX,
            wasted: 0,
            options,
            progress,
            started: Instant::now(),
            next_look: 0,
            next_report: options.progress_interval,
        }
    }

    #[inline]
    pub fn add(&mut self, work: usize) -> Going<()> {
        self.statistics.work += work as u64;
        match self.statistics.work < self.next_look {
            true => Ok(()),
            false => self.look().map_or(Ok(()), Err),
        }
    }

    #[cold]
    fn look(&mut self) -> Option<Ending> {
        let (work, elapsed, options) =
            (self.statistics.work, self.started.elapsed(), &self.options);
        self.statistics.seconds = elapsed.as_secs_f64();
        if options.work_limit.is_some_and(|limit| work >= limit) {
            return Some(Ending::Outcome(Outcome::WorkLimit));
        }
        if options.time_limit.is_some_and(|limit| elapsed >= limit) {
            return Some(Ending::Outcome(Outcome::TimeLimit));
        }
        if work >= self.next_report {
            self.next_report = work.saturating_add(options.progress_interval);
            if (self.progress)(&self.statistics).is_break() {
                return Some(Ending::Outcome(Outcome::Cancelled));
            }
        }
        self.next_look = (work + CLOCK_INTERVAL).min(self.next_report);
        (work > self.budget).then_some(Ending::GivenUp)
    }

    /// Solves within what is left of the limits.
    pub fn solve(&mut self, network: &mut Network) -> Going<()> {
        let (before, mut options, mut stop) = (self.statistics, network.options(), None);
        options.pivot_limit =
            (self.options.pivot_limit).map(|limit| limit.saturating_sub(before.pivots));
        options.progress_interval = CLOCK_INTERVAL.min(self.options.progress_interval);
        network.set_options(options)?;
        let outcome = network.solve_with(&mut |so_far| {
            self.count(&before, so_far);
            stop = self.look();
            stop.as_ref()
                .map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
        })?;
        self.count(&before, &network.statistics());
        match outcome {
            Outcome::Optimal => self.add(0),
            other => Err(stop.unwrap_or(Ending::Outcome(other))),
        }
    }

    fn count(&mut self, before: &Statistics, since: &Statistics) {
        let total = &mut self.statistics;
        total.work = before.work + since.work;
        total.pivots = before.pivots + since.pivots;
        total.degenerate_pivots = before.degenerate_pivots + since.degenerate_pivots;
        total.augmentations = before.augmentations + since.augmentations;
        total.longest_degenerate_run = before
            .longest_degenerate_run
            .max(since.longest_degenerate_run);
        (total.method, total.width) = (since.method, since.width);
    }

    pub fn finish(mut self) -> Statistics {
        self.statistics.seconds = self.started.elapsed().as_secs_f64();
        self.statistics
    }
}
