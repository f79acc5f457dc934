//! Counts a solve's work, and stops it at a limit or when the caller cancels.

use std::cell::OnceCell;
use std::collections::TryReserveError;
use std::ops::ControlFlow;
use std::time::Instant;

use crate::error::Error;
use crate::options::Options;
use crate::outcome::{Outcome, Progress, Statistics};
use crate::threads;

/// Why an algorithm gave up. After `Stopped` the state is consistent and the solve can resume.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Stopped(Outcome),
    OutOfMemory,
}

/// Within a solve, allocation is all that can fail.
impl From<Error> for Halt {
    fn from(_: Error) -> Self {
        Self::OutOfMemory
    }
}

impl From<TryReserveError> for Halt {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

pub(crate) type Run<T> = Result<T, Halt>;

pub(crate) type Callback<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

pub(crate) struct Meter<'a> {
    pub statistics: Statistics,
    /// The counted work that ran beside other work, and so is not on the longest path.
    pub side_work: u64,
    pub options: &'a Options,
    callback: Option<Callback<'a>>,
    started: Instant,
    /// The reading at which this call began.
    start: u64,
    /// The work since which only `poll` may stop the call, because nothing short of it would be kept.
    awaits_progress: Option<u64>,
    degenerate_run: u64,
    next_look: u64,
    next_callback: u64,
    threads: OnceCell<usize>,
    /// Those that are busy with other work.
    lent_threads: usize,
    /// The reading from which the solve stops for the driver alone, and whether it has.
    pause: u64,
    has_paused: bool,
}

impl<'a> Meter<'a> {
    /// The work between two looks at the clock: well under a millisecond.
    pub const CLOCK_INTERVAL: u64 = 1 << 16;

    pub fn new(options: &'a Options, callback: Option<Callback<'a>>) -> Self {
        Self {
            statistics: Statistics::default(),
            side_work: 0,
            options,
            callback,
            started: Instant::now(),
            start: 0,
            awaits_progress: None,
            degenerate_run: 0,
            next_look: 0,
            next_callback: options.progress_interval,
            threads: OnceCell::new(),
            lent_threads: 0,
            pause: u64::MAX,
            has_paused: false,
        }
    }

    /// The threads that this call may use, its own included. Small problems should not ask.
    pub fn threads(&self) -> usize {
        (self.threads).get_or_init(|| threads::allowed(self.options.threads)) - self.lent_threads
    }

    /// The same as a value of the option, which leaves asking the system to those who need it.
    pub fn thread_setting(&self) -> usize {
        (self.threads.get()).map_or(self.options.threads, |_| self.threads())
    }

    pub fn lend_threads(&mut self, count: usize) {
        self.lent_threads = count;
    }

    /// False if the call has had just one thread anyway.
    pub fn give_up_threads(&mut self) -> bool {
        let had = std::mem::replace(&mut self.threads, 1.into());
        had.get().is_some_and(|&threads| threads > 1)
    }

    /// Has the solve stop at this reading as if at a work limit, which `has_paused` tells apart.
    pub fn pause_at(&mut self, reading: u64) {
        (self.pause, self.has_paused) = (reading, false);
        self.next_look = self.next_look.min(reading.saturating_sub(self.start));
    }

    pub fn has_paused(&self) -> bool {
        self.has_paused
    }

    /// Those of them that a pass of so much work repays.
    pub fn threads_for(&self, work: usize) -> usize {
        threads::worth(work, || self.threads())
    }

    /// The work that each thread may do between two polls, so that reports and a time limit keep their pace.
    pub fn unpolled_work(&self) -> u64 {
        match self.callback.is_some() || self.options.time_limit.is_some() {
            true => self.options.progress_interval,
            false => u64::MAX,
        }
    }

    /// Has readings go on from those of a call that was stopped. The statistics count from zero.
    pub fn resume_at(&mut self, reading: u64) {
        self.start = reading;
    }

    /// Has `poll_setup` pass until there is progress that a snapshot would keep.
    pub fn await_progress(&mut self) {
        self.awaits_progress.get_or_insert(self.statistics.work);
    }

    /// The reading: the work of this call, and of the stopped ones that it continues.
    #[inline(always)]
    pub fn work(&self) -> u64 {
        self.start + self.statistics.work
    }

    #[inline(always)]
    pub fn add(&mut self, work: usize) {
        self.statistics.work += work as u64;
    }

    /// Call before each pivot.
    #[inline(always)]
    pub fn permit_pivot(&self) -> Run<()> {
        match self.options.pivot_limit {
            Some(limit) if self.statistics.pivots >= limit => {
                Err(Halt::Stopped(Outcome::PivotLimit))
            }
            _ => Ok(()),
        }
    }

    #[inline(always)]
    pub fn count_pivot(&mut self, degenerate: bool) {
        let statistics = &mut self.statistics;
        statistics.pivots += 1;
        statistics.degenerate_pivots += u64::from(degenerate);
        self.degenerate_run = (self.degenerate_run + 1) * u64::from(degenerate);
        statistics.longest_degenerate_run =
            statistics.longest_degenerate_run.max(self.degenerate_run);
    }

    /// Options for a solve that is a part of this one. It reports often, and has the pivots that are left.
    pub fn options_for_part(&self) -> Options {
        let left = |limit: u64| limit.saturating_sub(self.statistics.pivots);
        Options {
            pivot_limit: self.options.pivot_limit.map(left),
            progress_interval: Self::CLOCK_INTERVAL.min(self.options.progress_interval),
            threads: self.thread_setting(),
            ..Options::default()
        }
    }

    /// Counts what such a `part` has done so far, on top of what was counted `before` it.
    pub fn count_part(&mut self, before: &Statistics, part: &Statistics) {
        self.statistics = Statistics {
            repair: self.statistics.repair,
            ..before.with(part)
        };
    }

    /// Call only after a step of progress, so that stopping and resuming always ends.
    #[inline(always)]
    pub fn poll(&mut self) -> Run<()> {
        if self.statistics.work >= self.next_look {
            self.look()
        } else {
            Ok(())
        }
    }

    /// As `poll`, after a step of preparation, which only the stopped method itself keeps.
    #[inline]
    pub fn poll_setup(&mut self) -> Run<()> {
        match self.awaits_progress {
            Some(_) => Ok(()),
            None => self.poll(),
        }
    }

    #[cold]
    fn look(&mut self) -> Run<()> {
        let work = self.statistics.work;
        if let Some(since) = self.awaits_progress.take() {
            // As much work again as the setting up took, so that at least half of the call is kept.
            self.next_look = 2 * work - since;
            return Ok(());
        }
        let work_limit = self.options.work_limit.unwrap_or(u64::MAX);
        if work >= work_limit {
            return Err(Halt::Stopped(Outcome::WorkLimit));
        }
        if self
            .options
            .time_limit
            .is_some_and(|limit| self.started.elapsed() >= limit)
        {
            return Err(Halt::Stopped(Outcome::TimeLimit));
        }
        if work >= self.next_callback {
            self.next_callback = work.saturating_add(self.options.progress_interval);
            if let Some(callback) = &mut self.callback {
                self.statistics.seconds = self.started.elapsed().as_secs_f64();
                if callback(&self.statistics).is_break() {
                    return Err(Halt::Stopped(Outcome::Cancelled));
                }
            }
        }
        if self.work() >= self.pause {
            self.has_paused = true;
            return Err(Halt::Stopped(Outcome::WorkLimit));
        }
        self.next_look = (work + Self::CLOCK_INTERVAL)
            .min(self.next_callback)
            .min(work_limit)
            .min(self.pause - self.start);
        Ok(())
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn finish(mut self) -> Statistics {
        self.statistics.seconds = self.seconds();
        self.statistics
    }
}
