//! Joins the planner to the methods: it carries out each step, and reports back.

mod any;
mod direct;
mod facts;
mod guess;
mod job;
mod load;
mod misfit;
mod parts;
mod race;
mod rivals;
mod side;
mod solution;
mod steps;
mod survey;
mod topology;
mod unfinished;
mod workspace;

pub(crate) use any::{AnyWorkspace, with_answers, with_workspace};
pub(crate) use load::{Answer, Saved};

use crate::answers::History;
use crate::error::{Error, Result};
use crate::flow::{Halt, Meter, Run};
use crate::network::Model;
use crate::options::Options;
use crate::outcome::Outcome;
use crate::plan::{Opening, Planner};
use crate::problem::WarmStart;
use job::{Job, check_shape};
use solution::Solution;

/// All that is known of a model's solution.
#[derive(Default)]
pub(crate) struct Driver {
    planner: Planner,
    solution: Solution,
    /// Whether a stopped solve has lost its setting up, by being copied or saved.
    awaits_progress: bool,
}

impl Driver {
    pub fn workspace(&self) -> Option<&AnyWorkspace> {
        self.solution.workspace.as_ref()
    }

    pub fn history(&self) -> &History {
        &self.solution.history
    }

    pub fn log(&self) -> impl std::fmt::Display {
        &self.planner.log
    }

    /// Drops the solution, but neither the record of its flows nor the log.
    pub fn start_from(&mut self, start: Option<WarmStart>) -> Result<()> {
        self.solution.drop_unfinished();
        self.solution.retire()?;
        self.solution.start = start;
        self.planner.abandon();
        Ok(())
    }

    /// Keeps only the log.
    pub fn forget(&mut self) {
        let log = std::mem::take(&mut self.planner.log);
        *self = Self::default();
        self.planner.log = log;
    }

    /// Starts anew, after the optimum that `history` records.
    pub fn follow(&mut self, history: History) {
        *self = Self::default();
        self.solution.history = history;
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            planner: self.planner.try_clone()?,
            solution: self.solution.try_clone()?,
            awaits_progress: self.awaits_progress || self.planner.is_stopped(),
        })
    }

    /// Fails, and changes nothing, if a solve would start by a method that does not suit the model.
    pub fn check_method(
        &self,
        model: &Model,
        options: &Options,
        last: Option<Outcome>,
    ) -> Result<()> {
        let (solution, resumes) = (
            &self.solution,
            last.and(self.planner.resumes_at(options)).is_some(),
        );
        let is_kept = solution.workspace.is_some() && (resumes || !solution.is_presolved());
        let is_blank = !is_kept && solution.start.is_none();
        match is_blank || Planner::starts_cold(options, last.is_some_and(Outcome::is_stop)) {
            true => check_shape(model, options.method),
            false => Ok(()),
        }
    }

    /// `last` is how the last solve ended, unless an edit has outdated that. After an error, the
    /// next solve is cold.
    pub fn solve(
        &mut self,
        model: &mut Model,
        last: Option<Outcome>,
        meter: &mut Meter,
    ) -> Result<Outcome> {
        self.solution.has_edits = !model.changes.is_empty();
        let outcome = self.solve_shared(model, last, meter);
        if !self.solution.has_edits {
            model.changes.clear();
        }
        outcome
    }

    /// The same, with a model that other threads may read meanwhile.
    fn solve_shared(
        &mut self,
        model: &Model,
        last: Option<Outcome>,
        meter: &mut Meter,
    ) -> Result<Outcome> {
        match self.run(model, last, meter) {
            Ok(outcome) | Err(Halt::Stopped(outcome)) => Ok(outcome),
            Err(Halt::OutOfMemory) => {
                self.planner.abandon();
                self.solution.drop_unfinished();
                if self.solution.workspace.take().is_some() {
                    self.solution.history.lose();
                }
                // Other threads may have taken what one would need.
                match meter.give_up_threads() {
                    true => self.solve_shared(model, None, meter),
                    false => Err(Error::out_of_memory()),
                }
            }
        }
    }

    fn run(&mut self, model: &Model, last: Option<Outcome>, meter: &mut Meter) -> Run<Outcome> {
        if std::mem::take(&mut self.awaits_progress) {
            meter.await_progress();
        }
        let opening = match last.and(self.planner.resumes_at(meter.options)) {
            Some(reading) => {
                meter.resume_at(reading);
                None
            }
            None => Some(self.open(model, last, meter.options)?),
        };
        let solution = &mut self.solution;
        solution.history.reopen();
        if let Some(workspace) = &solution.workspace {
            meter.statistics.width = workspace.bits();
        }
        self.planner
            .begin(opening, &mut Job { solution, model }, meter)?;
        let outcome = loop {
            meter.pause_at(u64::MAX);
            let solution = &mut self.solution;
            let ending = match solution.race.take() {
                Some(race) => self.run_slice(race, model, meter),
                None => self.planner.resume(&mut Job { solution, model }, meter),
            };
            if !(matches!(ending, Err(Halt::Stopped(_))) && meter.has_paused()) {
                break ending?;
            }
        };
        let solution = &mut self.solution;
        solution.race = None;
        solution.close()?;
        if outcome == Outcome::Optimal {
            solution.history.close();
        }
        Ok(outcome)
    }

    fn open(&mut self, model: &Model, last: Option<Outcome>, options: &Options) -> Result<Opening> {
        let (solution, follows_stop) = (&mut self.solution, last.is_some_and(Outcome::is_stop));
        solution.drop_unfinished();
        if Planner::starts_cold(options, follows_stop) {
            solution.retire()?;
        }
        let Some(workspace) = &mut solution.workspace else {
            let start = solution.start.as_ref();
            return Ok(start.map_or(Opening::Nothing, |start| Opening::Start {
                has_prices: start.is_priced(),
                is_pivoting: start.is_pivoting,
            }));
        };
        let is_edited = last.is_none() || follows_stop;
        let edit = with_workspace!(workspace, workspace => {
            if self.planner.is_stopped() {
                workspace.abandon()?;
                solution.history.follow(&mut workspace.problem)?;
            }
            workspace.findings.forget_derived();
            is_edited.then(|| workspace.edit(model, options))
        });
        Ok(edit.map_or(Opening::Unedited, Opening::Edited))
    }
}
