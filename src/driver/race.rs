//! Rivals side by side: cold solves of the same model on other threads, beside the caller's.
//!
//! All advance in slices of counted work, and wait for each other after each. The first slice in which
//! one ends decides, so timing plays no part.

use std::sync::atomic::{AtomicBool, Ordering};

use super::job::Job;
use super::side::Side;
use super::solution::Solution;
use super::{Driver, with_workspace};
use crate::error::Result;
use crate::flow::{Halt, Meter, Run};
use crate::memory::{Grow, with_capacity};
use crate::network::Model;
use crate::options::{Method, Options, Presolve};
use crate::outcome::{Outcome, Statistics};
use crate::plan::{Entrants, Report, race};
use crate::threads::{Queue, run_beside};

struct Entrant {
    side: Side,
    method: Method,
    so_far: Statistics,
    has_failed: bool,
}

pub(super) struct Race {
    entrants: Vec<Entrant>,
    presolve: Presolve,
    /// The caller's readings when the entrants start, and at the end of this slice.
    start: u64,
    mark: u64,
}

/// A limit on pivots must be met exactly, which a race cannot promise.
fn spare_threads(meter: &Meter) -> usize {
    meter.options.pivot_limit.map_or(meter.threads() - 1, |_| 0)
}

impl Race {
    pub fn try_clone(&self) -> Result<Self> {
        let mut entrants = with_capacity(self.entrants.len())?;
        for entrant in &self.entrants {
            let side = entrant.side.try_clone()?;
            entrants.push(Entrant { side, ..*entrant });
        }
        Ok(Self { entrants, ..*self })
    }
}

impl Solution {
    pub fn start_race(&mut self, wanted: Entrants, meter: &mut Meter) -> Result<Report> {
        let mut entrants = Vec::new();
        for method in wanted
            .methods
            .into_iter()
            .flatten()
            .take(spare_threads(meter))
        {
            let mut side = Side::default();
            side.driver.solution.history = match (&self.workspace, &self.presolved) {
                (Some(any), None) => {
                    with_workspace!(any, workspace => self.history.detached(&workspace.problem))?
                }
                _ => self.history.try_clone()?,
            };
            entrants.try_push(Entrant {
                side,
                method,
                so_far: Statistics::default(),
                has_failed: false,
            })?;
        }
        if entrants.is_empty() {
            return Ok(Report::Declined);
        }
        let start = meter.work().saturating_add(wanted.head_start);
        self.race = Some(Race {
            entrants,
            presolve: wanted.presolve,
            start,
            mark: start,
        });
        meter.pause_at(meter.work());
        Ok(Report::Done)
    }
}

impl Driver {
    /// Goes on with a stopped solve to the end of the slice, and has the entrants keep pace.
    pub(super) fn run_slice(
        &mut self,
        mut race: Race,
        model: &Model,
        meter: &mut Meter,
    ) -> Run<Outcome> {
        race.entrants.truncate(spare_threads(meter));
        let ended = |(at, entrant): (usize, &Entrant)| Some((entrant.side.outcome()?, at));
        let winner = race.entrants.iter().enumerate().find_map(ended);
        if let Some((outcome, at)) = winner.filter(|_| meter.work() >= race.mark) {
            let Entrant { side, so_far, .. } = race.entrants.swap_remove(at);
            self.planner
                .give_way(&side.driver.planner, so_far.work, meter)?;
            self.solution = side.driver.solution;
            meter.statistics = Statistics {
                work: meter.statistics.work,
                ..meter.statistics.with(&so_far)
            };
            return Ok(outcome);
        }
        while race.mark <= meter.work() {
            let size = (model.nodes() + model.arcs()) as u64;
            race.mark += race::slice(race.mark - race.start, size);
        }
        let (goal, options) = (race::pace(race.mark - race.start), *meter.options);
        let is_needless = AtomicBool::new(false);
        let helpers = if goal > 0 { race.entrants.len() } else { 0 };
        let is_behind =
            |entrant: &&mut Entrant| entrant.so_far.work < goal && entrant.side.outcome().is_none();
        let queue = Queue::new(race.entrants.iter_mut().filter(is_behind));
        let keep_pace = || {
            while let Some(entrant) = queue
                .take()
                .filter(|_| !is_needless.load(Ordering::Relaxed))
            {
                let options = Options {
                    method: entrant.method,
                    presolve: race.presolve,
                    work_limit: Some(goal - entrant.so_far.work),
                    time_limit: None,
                    ..options
                };
                match entrant.side.advance(model, &options, &is_needless) {
                    Ok(done) => entrant.so_far = entrant.so_far.with(&done),
                    Err(_) => entrant.has_failed = true,
                }
            }
        };
        meter.pause_at(race.mark);
        meter.lend_threads(helpers);
        let ending = run_beside(helpers, 0, &keep_pace, || {
            let solution = &mut self.solution;
            let ending = self.planner.resume(&mut Job { solution, model }, meter);
            // After any other stop, the entrants must be at the same point on every run.
            let goes_on = matches!(ending, Err(Halt::Stopped(stop)) if stop != Outcome::TimeLimit);
            // Helgrind would take a plain store for a race.
            is_needless.fetch_or(!goes_on, Ordering::Relaxed);
            ending
        });
        meter.lend_threads(0);
        race.entrants.retain(|entrant| !entrant.has_failed);
        self.solution.race = Some(race).filter(|race| !race.entrants.is_empty());
        ending
    }
}
