//! Running a cold start, and changing course when one on trial takes too long.

use super::solve::Clock;
use super::warm::MOST_PASSES;
use super::{Engine, Stage, Verdict};
use crate::error::{Result, fail};
use crate::exterior;
use crate::flow::{Meter, Run};
use crate::network::Model;
use crate::options::Method;
use crate::paths::Ending;
use crate::simplex::Goal;
use crate::simplex::kernels::Price;
use crate::starts::{choice, scaling};

pub(crate) fn check_shape(model: &Model, method: Method) -> Result<()> {
    if matches!(method, Method::Exterior | Method::ExteriorHungRom) {
        return exterior::check_shape(model, method);
    }
    if method == Method::Matrix && model.topology.matrix.is_none() && model.arcs() > 0 {
        fail!(
            Shape,
            "the {} method needs arcs that list a complete bipartite graph row by row or column by column",
            method.name()
        );
    }
    Ok(())
}

pub(super) fn wants_reserve(model: &Model, method: Method) -> bool {
    match method {
        Method::Auto => choice::is_dense(model.nodes(), model.arcs()),
        _ => matches!(method, Method::WorkingSet | Method::Matrix),
    }
}

impl<W: Price> Engine<W> {
    pub(super) fn start(
        &mut self,
        model: &Model,
        method: Method,
        clock: Clock,
        meter: &mut Meter,
    ) -> Run<Option<Verdict>> {
        meter.statistics.method = method;
        let mut goal = Goal::ExcessThenCost;
        match method {
            Method::Auto => {
                let chosen;
                (chosen, self.trial) = match (&self.reserve, model.topology.matrix) {
                    (Some(_), Some(_)) => (Method::Matrix, None),
                    (Some(_), None) => (Method::WorkingSet, None),
                    (None, _) => choice::first(&self.state)?,
                };
                self.stage = Stage::Start(chosen);
                return Ok(None);
            }
            Method::TwoPhase => goal = Goal::Excess,
            Method::WorkingSet | Method::Matrix => self.admit_cheapest(model, meter)?,
            Method::Scaling => {
                self.suspect_all();
                self.unbalanced.all = true;
                // What excess it leaves is likely stuck, which paths show soonest.
                if scaling::run(&mut self.state, &mut self.pause, meter)? {
                    goal = Goal::Cost;
                }
            }
            Method::Exterior | Method::ExteriorHungRom => {
                self.suspect_all();
                self.unbalanced.all = true;
                exterior::run(&mut self.state, method, meter)?;
            }
            Method::Paths => match self.start_by_paths(clock, meter)? {
                Ending::Blocked(cut) => {
                    self.stage = Stage::Repair;
                    return Ok(Some(self.found_cut(model, cut)?));
                }
                Ending::Unbounded(cycle) => {
                    self.stage = Stage::Repair;
                    return self.found_cycle(model, cycle);
                }
                Ending::OverBudget if self.trial.take().is_some() => {
                    self.stage = Stage::Start(Method::Scaling);
                    return Ok(None);
                }
                Ending::Done | Ending::OverBudget => self.trial = None,
            },
            _ => {}
        }
        self.stage = Stage::Pivoting(goal);
        Ok(None)
    }

    /// Counts a round without a feasible flow, and tells whether `auto` has seen enough of them.
    pub(super) fn working_set_lags(&mut self, model: &Model, meter: &Meter) -> bool {
        let is_on_trial =
            self.is_cold && meter.options.method == Method::Auto && model.topology.matrix.is_none();
        self.reserve.as_mut().is_some_and(|reserve| {
            reserve.lean_rounds += u32::from(is_on_trial);
            is_on_trial && reserve.lean_rounds > choice::MOST_LEAN_ROUNDS
        })
    }

    fn start_by_paths(&mut self, clock: Clock, meter: &mut Meter) -> Run<Ending> {
        if self.suspects.all {
            self.state.saturate_violations()?;
            self.unbalanced.all = true;
        }
        self.sift_suspects(meter)?;
        self.has_excess()?;
        self.prepare_paths(meter)?;
        let (size, trial, tolerance) = (self.state.size() as u64, self.trial, self.tolerance());
        let volume = (self.volume.supplied.max(self.volume.demanded) + self.volume.forced).to_f64();
        let deadline = |left: f64| {
            clock.at(size
                * trial.map_or(MOST_PASSES, |passes| {
                    choice::paths_passes(passes, volume, left)
                }))
        };
        let paths = self.paths.as_mut().expect("just prepared");
        match paths.mend(
            &mut self.state,
            &mut self.suspects.listed,
            &|_| deadline(volume),
            meter,
        )? {
            Ending::Done => paths.route(
                &mut self.state,
                &self.unbalanced.listed,
                tolerance,
                &deadline,
                meter,
            ),
            ending => Ok(ending),
        }
    }
}
