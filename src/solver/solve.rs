//! Solving: hands the model to an engine, and replaces the engine when it asks to be.

use std::ops::ControlFlow;

use super::Network;
use crate::engine::{AnyEngine, Verdict, check_shape, with_engine};
use crate::error::{Error, Result};
use crate::flow::{Callback, Halt, Meter};
use crate::options::{Method, Repair};
use crate::outcome::{Outcome, Progress};
use crate::scale::Literal;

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

    fn run(&mut self, progress: Option<Callback>) -> Result<Outcome> {
        let options = self.options;
        let is_resumed = self.outcome().is_some_and(|outcome| outcome.is_stop());
        let starts_over = options.repair == Repair::Cold && !is_resumed;
        if starts_over || (self.engine.is_none() && self.seed.is_none()) {
            check_shape(&self.model, options.method)?;
        }
        let mut progress = progress.map(|progress| |so_far: &Progress| progress(so_far));
        let mut meter = Meter::new(&options, progress.as_mut().map(|progress| progress as _));
        meter.statistics.method = self.statistics.method;
        if starts_over && self.engine.is_some() {
            self.retire_engine()?;
        }
        let is_edited = self.outcome().is_none();
        self.outcome = None;
        match self.drive(is_edited, &mut meter) {
            Ok(outcome) => {
                (self.outcome, self.statistics) = (Some(outcome), meter.finish());
                Ok(outcome)
            }
            Err(error) => {
                if self.engine.take().is_some() {
                    self.history.lose();
                }
                Err(error)
            }
        }
    }

    fn drive(&mut self, mut is_edited: bool, meter: &mut Meter) -> Result<Outcome> {
        let (mut method, mut literal) = (None, Literal::default());
        self.history.reopen();
        loop {
            let engine = match &mut self.engine {
                Some(engine) => engine,
                None => {
                    let fits = || {
                        self.seed.is_some() || check_shape(&self.model, self.options.method).is_ok()
                    };
                    let method = method.unwrap_or_else(|| {
                        if fits() {
                            self.options.method
                        } else {
                            Method::Auto
                        }
                    });
                    let engine = AnyEngine::new(
                        &self.model,
                        &self.options,
                        method,
                        literal,
                        self.seed.as_ref(),
                    )?;
                    (self.seed, is_edited) = (None, false);
                    self.engine.insert(engine)
                }
            };
            let verdict = with_engine!(engine, engine => {
                let verdict = engine.solve(&self.model, is_edited, &mut self.experience, meter);
                if !matches!(verdict, Err(Halt::OutOfMemory)) {
                    engine.account(&mut self.history)?;
                }
                verdict
            });
            self.model.changes.clear();
            match verdict {
                Ok(Verdict::Finished(outcome)) | Err(Halt::Stopped(outcome)) => {
                    if outcome == Outcome::Optimal {
                        self.history.close();
                    }
                    return Ok(outcome);
                }
                Err(Halt::OutOfMemory) => return Err(Error::out_of_memory()),
                Ok(Verdict::Rescale) => {
                    self.seed = Some(with_engine!(&*engine, engine => engine.seed())?)
                }
                Ok(Verdict::StartOver(by, with)) => (method, literal) = (by, with),
            }
            self.retire_engine()?;
        }
    }

    /// Drops the engine, but not the record of its flows.
    pub(super) fn retire_engine(&mut self) -> Result<()> {
        if let Some(engine) = &self.engine {
            self.history = with_engine!(engine, engine => engine.bequeath(&self.history))?;
        }
        (self.engine, self.outcome) = (None, None);
        Ok(())
    }
}
