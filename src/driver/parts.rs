//! Solving the parts of the normal form on several threads.
//!
//! In each round, the next few parts get a fixed amount of work each. The caller's thread counts and
//! polls between rounds, so timing plays no part.

use std::sync::atomic::AtomicBool;

use super::side::Side;
use super::solution::Solution;
use super::with_workspace;
use crate::flow::{Meter, Run};
use crate::memory::Grow;
use crate::options::{Method, Options};
use crate::outcome::Outcome;
use crate::plan::Report;
use crate::threads::map_on_threads;

/// For each thread, a round takes at least this many parts, and more until they have these arcs.
const PARTS: usize = 3;
const ARCS: usize = 1 << 16;
/// A part's work in a round: about ten milliseconds.
const WORK: u64 = 1 << 23;

impl Solution {
    /// Leaves the last `kept` parts. It declines at one that has no optimum.
    pub fn solve_parts(&mut self, method: Method, kept: usize, meter: &mut Meter) -> Run<Report> {
        let presolved = self.presolved.as_mut().expect("the plan has presolved");
        loop {
            let (threads, mut arcs) = (meter.threads(), 0);
            let next = presolved
                .upcoming()
                .take(presolved.parts() - kept)
                .enumerate();
            let round = next.take_while(|(at, part)| {
                arcs += part.size()[1];
                *at < PARTS * threads || arcs <= ARCS * threads
            });
            // The parts share what the limits leave, and each needs some of it.
            let limits = meter.options_for_part();
            let work = (meter.options.work_limit).map_or(u64::MAX, |limit| {
                limit.saturating_sub(meter.statistics.work)
            });
            let most = limits.pivot_limit.unwrap_or(u64::MAX).min(work / WORK * 16);
            let count = (round.count() as u64).min(most).max(1);
            let work = work.min(meter.unpolled_work().saturating_mul(threads as u64));
            let options = Options {
                method,
                presolve: meter.options.presolve,
                pricing: meter.options.pricing,
                work_limit: Some((work / count).clamp(1, WORK)),
                pivot_limit: limits.pivot_limit.map(|left| left / count),
                ..limits
            };
            while self.sides.len() < count as usize {
                self.sides.try_push(Side::default())?;
            }
            // The largest go first, so that the threads end together.
            let jobs = (self.sides.iter_mut().zip(presolved.upcoming())).take(count as usize);
            let done = map_on_threads(threads, jobs.rev(), |(side, part)| {
                let model = part.model.as_ref().expect("no problem holds its data");
                side.advance(model, &options, &AtomicBool::new(false))
            })?;
            (done.iter().rev()).for_each(|done| meter.statistics = meter.statistics.with(done));
            for at in (0..count as usize).rev() {
                match (self.sides[at].outcome(), self.sides[at].driver.workspace()) {
                    (None, _) => continue,
                    (Some(Outcome::Optimal), Some(any)) => {
                        with_workspace!(any, workspace => presolved.take(at, &workspace.problem))?
                    }
                    _ => {
                        self.sides.clear();
                        return Ok(Report::Declined);
                    }
                }
                self.sides.remove(at);
            }
            if presolved.parts() == kept {
                return Ok(Report::Solved(meter.statistics.method));
            }
            if self.sides.iter().any(Side::awaits_pivot) {
                meter.permit_pivot()?;
            }
            meter.poll()?;
        }
    }
}
