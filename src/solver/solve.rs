//! Solving.

use std::ops::ControlFlow;

use super::Network;
use super::convex::{Convex, Optimum};
use crate::driver::{Driver, with_workspace};
use crate::error::{Result, fail};
use crate::flow::{Callback, Meter};
use crate::options::Options;
use crate::outcome::{Outcome, Progress};

impl Network {
    /// Solves, starting from whatever earlier solves have left.
    ///
    /// After an error the network keeps its data and options, but the next solve may be cold.
    pub fn solve(&mut self) -> Result<Outcome> {
        self.run(None)
    }

    /// As [`solve`](Self::solve), and calls `progress` after each
    /// [`progress_interval`](crate::Options::progress_interval) of work. `Break` cancels.
    pub fn solve_with(
        &mut self,
        progress: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Outcome> {
        self.run(Some(progress))
    }

    /// A solve under other options, which leaves the caller's options and statistics as they are.
    pub(super) fn solve_aside(&mut self, options: Options) -> Result<Outcome> {
        let kept = (
            std::mem::replace(&mut self.options, options),
            self.statistics,
        );
        let outcome = self.solve();
        (self.options, self.statistics) = kept;
        outcome
    }

    fn run(&mut self, progress: Option<Callback>) -> Result<Outcome> {
        let (options, last) = (self.options, self.outcome());
        self.model.check_ranges(options.balance)?;
        match self.model.is_nonlinear() {
            true => self
                .model
                .check_convex(options.sense, options.whole_flows)?,
            false => self.driver.check_method(&self.model, &options, last)?,
        }
        let mut progress = progress.map(|progress| |so_far: &Progress| progress(so_far));
        let mut meter = Meter::new(&options, progress.as_mut().map(|progress| progress as _));
        self.outcome = None;
        self.shortfall.take();
        let outcome = match self.model.is_nonlinear() {
            true => self.solve_convex(last, &mut meter)?,
            false => self.solve_linear(last, &mut meter)?,
        };
        (self.outcome, self.statistics) = (Some(outcome), meter.finish());
        Ok(outcome)
    }

    fn solve_convex(&mut self, last: Option<Outcome>, meter: &mut Meter) -> Result<Outcome> {
        if !self.convex.is_in_use {
            self.driver.start_from(None)?;
            self.convex.optimum = Some(Optimum::from_history(
                self.driver.history(),
                self.model.arcs(),
            )?);
            self.convex.is_in_use = true;
            self.driver = Driver::default();
        }
        self.model.changes.clear();
        self.convex.solve(&self.model, last, meter)
    }

    fn solve_linear(&mut self, last: Option<Outcome>, meter: &mut Meter) -> Result<Outcome> {
        if self.convex.is_in_use {
            let history = self
                .convex
                .optimum
                .as_ref()
                .map(Optimum::history)
                .transpose()?;
            self.driver.follow(history.unwrap_or_default());
            self.convex = Convex::default();
        }
        let outcome = self.driver.solve(&mut self.model, last, meter)?;
        if let (Outcome::Optimal, Some(any)) = (outcome, self.driver.workspace())
            && with_workspace!(any, workspace => workspace.problem.is_too_coarse())
        {
            fail!(
                Precision,
                "the costs and the amounts both span too many powers of ten; \
                 use infinity for a huge bound, and a capacity of zero for a huge cost"
            );
        }
        Ok(outcome)
    }
}
