//! When other threads are free: which rivals run side by side with the caller's, and at what pace.

use super::Step;
use super::fitted::PATIENCE;
use super::strategy::{Plan, Strategy};
use super::turns::Rivals;
use super::{Report, starts};
use crate::options::{Method, Presolve};

/// Less work than this does not repay the starts of threads: a few milliseconds.
const LEAST_WORK: u64 = 1 << 21;
/// A cancelled solve waits for the end of the slice.
const LONGEST_SLICE: u64 = 1 << 24;

/// Cold solves that run beside the caller's own. Each takes memory, and a fourth seldom wins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entrants {
    pub methods: [Option<Method>; 3],
    pub presolve: Presolve,
    /// The work that the caller does alone first.
    pub head_start: u64,
}

/// The work of the next slice. A winner waits for its end, and no step is shorter than a few passes.
pub(crate) fn slice(so_far: u64, size: u64) -> u64 {
    (so_far / 8)
        .clamp(LEAST_WORK / 2, LONGEST_SLICE)
        .max(4 * size)
}

/// An entrant's work for this much of the caller's. It is less, since work tracks time only roughly,
/// and the favourite should seldom have to wait.
pub(crate) fn pace(work: u64) -> u64 {
    work - work / 4
}

impl Strategy<'_, '_> {
    /// Has the next rivals join once the favourite has taken what the runner-up is expected to. Threads
    /// that share caches slow each other, and most favourites have ended by then.
    pub fn race_rivals(&mut self, rivals: &Rivals, is_reduced: bool) -> Plan<()> {
        let mut ranked = rivals.0;
        ranked.sort_unstable_by_key(|rival| {
            rival.map_or((u64::MAX, 0), |rival| (rival.expected, rival.method.code()))
        });
        // Inactive arcs are priced on all threads.
        let Some(first) = ranked[0]
            .filter(|first| is_reduced || !starts::has_inactive_arcs(first.method, &self.facts))
        else {
            return Ok(());
        };
        let methods = std::array::from_fn(|at| ranked[at + 1].map(|rival| rival.method));
        let head_start = ranked[1].unwrap_or(first).expected;
        let presolve = match (is_reduced, self.has_parts) {
            (true, _) => Presolve::Full,
            (false, true) => Presolve::NormalForm,
            (false, false) => Presolve::Off,
        };
        self.race(
            Entrants {
                methods,
                presolve,
                head_start,
            },
            head_start,
        )
    }

    /// Starts a cold solve beside a repair of this much expected `work`, unless it could hardly win.
    pub fn race_cold_solve(&mut self, work: u64, cold: u64) -> Plan<()> {
        let is_in_doubt = self.options.method == Method::Auto && cold / PATIENCE < work;
        let entrants = Entrants {
            methods: [is_in_doubt.then_some(Method::Auto), None, None],
            presolve: self.options.presolve,
            head_start: 0,
        };
        self.race(entrants, work.min(cold))
    }

    fn race(&mut self, entrants: Entrants, work: u64) -> Plan<()> {
        let is_open = self.options.threads != 1 && !self.is_racing;
        if is_open && entrants.methods[0].is_some() && work >= LEAST_WORK {
            self.is_racing = self.run(Step::Race(entrants))? == Report::Done;
        }
        Ok(())
    }

    /// Whether parts with this much in all repay the starts of threads.
    pub fn shares_parts(&self, size: u64) -> bool {
        self.options.threads != 1 && size >= LEAST_WORK / 64
    }
}
