//! The only place that decides what runs next, and for how long.
//!
//! A strategy is plain code that orders steps from a [`Runner`], and sees only their reports and a
//! few counts. It is a function of those, so a stopped solve is resumed by running it again from the
//! top: the steps that have ended are answered from the log.

mod cold;
mod conclusion;
mod experience;
mod facts;
mod features;
mod fitted;
mod forecast;
mod inactive;
mod log;
mod logarithm;
pub(crate) mod points;
pub(crate) mod race;
mod restart;
mod routes;
mod starts;
mod step;
mod strategy;
#[cfg(test)]
mod tests;
mod turns;
mod warm;

pub(crate) use facts::{Edit, Facts, InactiveFacts, Opening};
pub(crate) use features::{Feature, Features};
pub(crate) use log::Log;
pub(crate) use race::Entrants;
pub(crate) use starts::coarse_budget;
pub(crate) use step::{Build, Report, Runner, Step};

use crate::error::Result;
use crate::flow::{Halt, Meter, Run};
use crate::memory::Grow;
use crate::options::{Method, Options, Repair};
use crate::outcome::Outcome;
use experience::Experience;
use log::Entry;
use strategy::Strategy;

/// What the problem's flows and prices are good for.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Standing {
    /// Nothing yet: a cold start has not come to an end.
    Unstarted,
    /// Only pivots can go on from them.
    Pivoting,
    /// Any repair can.
    Priced,
}

/// What the planner knows between solves.
#[derive(Clone, Copy)]
struct Memory {
    standing: Standing,
    /// The proven lack of an optimum, until an edit.
    proven: Option<Outcome>,
    experience: Experience,
    /// Whether a forest has been grown since a start by paths.
    has_forest: bool,
    /// Whether bundles of parallel arcs have been looked for.
    has_bundled: bool,
    watching: inactive::Wait,
}

impl Default for Memory {
    fn default() -> Self {
        Self {
            standing: Standing::Priced,
            proven: None,
            experience: Experience::default(),
            has_forest: false,
            has_bundled: false,
            watching: Default::default(),
        }
    }
}

/// All that a strategy starts from.
#[derive(Clone, Copy)]
struct Beginning {
    memory: Memory,
    opening: Opening,
    facts: Facts,
    options: Options,
    reading: u64,
}

#[derive(Default)]
pub(crate) struct Planner {
    memory: Memory,
    /// That of a solve which was stopped.
    stopped: Option<Beginning>,
    pub log: Log,
}

impl Planner {
    /// For a network whose last cold solve went by this method, and took this much work.
    pub fn after_cold_solve(method: Method, work: Option<u64>, size: usize) -> Self {
        let mut planner = Self::default();
        planner.memory.experience.cold_method = method;
        planner.memory.experience.cold = work.map(|work| (work, size as u64));
        planner
    }

    pub fn cold_work(&self) -> Option<u64> {
        self.memory.experience.cold.map(|(work, _)| work)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            log: self.log.try_clone()?,
            ..*self
        })
    }

    /// Whether a solve with these options drops what the one before has left.
    pub fn starts_cold(options: &Options, follows_stop: bool) -> bool {
        options.repair == Repair::Cold && !follows_stop
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.is_some()
    }

    /// The meter's reading when a solve was stopped, if it can be resumed with these options.
    pub fn resumes_at(&self, options: &Options) -> Option<u64> {
        let choices = |options: &Options| {
            (
                options.method,
                options.presolve,
                options.pricing,
                options.repair,
                options.end_in_basis,
            )
        };
        let stopped = self
            .stopped
            .as_ref()
            .filter(|stopped| choices(&stopped.options) == choices(options));
        stopped
            .and(self.log.entries.last())
            .map(|entry| entry.reading)
    }

    /// Gives up a solve that was stopped.
    pub fn abandon(&mut self) {
        self.stopped = None;
    }

    /// Begins a call: a solve from this `opening`, or without one the rest of the stopped one.
    pub fn begin(
        &mut self,
        opening: Option<Opening>,
        runner: &mut dyn Runner,
        meter: &Meter,
    ) -> Run<()> {
        if let Some(opening) = opening {
            self.log.clear();
            let unfinished = &mut self.memory.experience.unfinished;
            *unfinished = unfinished.saturating_add(1);
            self.stopped = Some(Beginning {
                memory: self.memory,
                opening,
                facts: runner.facts()?,
                options: *meter.options,
                reading: meter.work(),
            });
        }
        self.log.entries.pop_if(|entry| entry.ending.is_err());
        self.log.call = (self.log.entries.len(), meter.work());
        Ok(())
    }

    /// Runs until the solve ends or is stopped.
    pub fn resume(&mut self, runner: &mut dyn Runner, meter: &mut Meter) -> Run<Outcome> {
        let beginning = self.stopped.take().expect("a solve has begun");
        self.log.entries.pop_if(|entry| entry.ending.is_err());
        let mut strategy = Strategy::new(&beginning, runner, &mut self.log, meter);
        let ending = strategy.solve(beginning.opening);
        self.memory = strategy.memory;
        if let Err(Halt::Stopped(_)) = ending {
            self.stopped = Some(beginning);
        }
        ending
    }

    /// Ends a stopped solve for that of the `winner` of a race, but keeps what the loop has taught.
    pub fn give_way(&mut self, winner: &Self, work: u64, meter: &Meter) -> Result<()> {
        let (mut experience, theirs) = (self.memory.experience, &winner.memory.experience);
        (experience.cold_method, experience.unfinished) = (theirs.cold_method, 0);
        experience.cold = theirs.cold.or(experience.cold);
        self.memory = Memory {
            experience,
            ..winner.memory
        };
        self.stopped = None;
        let entries = &mut self.log.entries;
        let race = entries
            .iter()
            .find(|entry| matches!(entry.step, Step::Race(_)))
            .copied();
        let last = entries.pop_if(|entry| entry.ending.is_err()).or(race);
        entries.try_push(Entry {
            ending: Ok(Report::Overtaken(theirs.cold_method, work)),
            reading: meter.work(),
            ..last.expect("a race has begun")
        })
    }
}
