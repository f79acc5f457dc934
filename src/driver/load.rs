//! What a snapshot holds of a driver, and the way back from it.
//!
//! Nothing that is loaded is trusted. An answer that passes its checks is taken as it is; otherwise
//! it is found again from the saved flows and prices.

use super::workspace::Workspace;
use super::{AnyWorkspace, Driver, with_workspace};
use crate::answers::{History, Unlisted};
use crate::error::{Result, fail};
use crate::flow::{Cut, Meter, Move, NONE, Width, crossover};
use crate::memory::Boxed;
use crate::methods::StateWidth;
use crate::network::Model;
use crate::options::{Method, Options, Repair};
use crate::outcome::Outcome;
use crate::plan::Planner;
use crate::problem::{Layout, Problem, WarmStart};
use crate::scale::Target;

#[derive(Default)]
pub(crate) struct Saved {
    pub start: Option<WarmStart>,
    /// Whether the start's parents are an optimal basis or, after a stop, a forest to pivot on.
    pub is_basic: bool,
    pub history: History,
    pub answer: Option<Answer>,
    pub cold_work: Option<u64>,
}

/// What an answer rests on besides its flows, prices and tree.
pub(crate) struct Answer {
    pub layout: Layout,
    pub cut: Option<Cut>,
    pub cycle: Vec<Move>,
}

impl Driver {
    /// `outcome` is that of the last solve, unless an edit has outdated it.
    pub fn save(
        &self,
        model: &Model,
        options: &Options,
        outcome: Option<Outcome>,
    ) -> Result<Saved> {
        let solution = &self.solution;
        let mut saved = Saved {
            cold_work: self.planner.cold_work(),
            ..Saved::default()
        };
        // After an edit, the next solve would drop the work on a smaller network too.
        let is_outdated = outcome.is_none() && solution.is_presolved();
        if let Some(presolved) = solution.presolved.as_ref().filter(|_| !is_outdated) {
            let part = presolved.part().and_then(|part| part.model.as_ref());
            let mut presolved = presolved.try_clone()?;
            if let Some(any) = &solution.workspace {
                with_workspace!(any, workspace => presolved.take(0, &workspace.problem_so_far(part)?))?;
            }
            saved.start = Some(presolved.into_start(model, options)?);
            return Ok(Saved {
                history: solution.history.try_clone()?,
                ..saved
            });
        }
        let Some(any) = solution.workspace.as_ref().filter(|_| !is_outdated) else {
            saved.start = solution
                .start
                .as_ref()
                .map(WarmStart::try_clone)
                .transpose()?;
            saved.is_basic = saved.start.as_ref().is_some_and(|start| start.is_pivoting);
            return Ok(Saved {
                history: solution.history.try_clone()?,
                ..saved
            });
        };
        with_workspace!(any, workspace => {
            let so_far = self.planner.is_stopped().then(|| workspace.problem_so_far(Some(model))).transpose()?;
            let problem = so_far.as_ref().unwrap_or(&workspace.problem);
            let mut start = problem.warm_start()?;
            start.assumptions = outcome.map(|_| problem.scale.assumptions);
            saved.start = Some(start).filter(|_| so_far.is_none() || !is_untouched(problem));
            saved.is_basic = if so_far.is_some() { problem.state.has_forest() } else { problem.state.is_basic() };
            if let Some(outcome) = outcome.filter(|outcome| !outcome.is_stop()) {
                saved.answer = workspace.answer(outcome)?;
            }
            saved.history = match saved.answer.is_some() || outcome == Some(Outcome::Optimal) {
                true => solution.history.try_clone()?,
                false => solution.history.detached(&workspace.problem)?,
            };
        });
        Ok(saved)
    }

    /// The driver, and the outcome that it bears out. `method` is that of the last cold solve.
    pub fn load(
        model: &mut Model,
        options: &Options,
        outcome: Option<Outcome>,
        method: Method,
        saved: Saved,
    ) -> Result<(Self, Option<Outcome>)> {
        let mut driver = Self::default();
        let (solution, is_stopped) = (&mut driver.solution, outcome.is_some_and(Outcome::is_stop));
        solution.history = saved.history;
        let mut outcome = outcome;
        if let (Some(outcome), Some(start), Some(answer)) = (outcome, &saved.start, saved.answer) {
            solution.workspace = match answer.layout.scale.bits {
                64 => Workspace::load(model, options, outcome, start, answer)?
                    .map(AnyWorkspace::Narrow),
                128 => {
                    Workspace::load(model, options, outcome, start, answer)?.map(AnyWorkspace::Wide)
                }
                256 => Workspace::load(model, options, outcome, start, answer)?
                    .map(AnyWorkspace::Widest),
                _ => None,
            };
        }
        if solution.workspace.is_none() {
            let is_pivoting = is_stopped && saved.is_basic;
            solution.start = saved.start.map(|start| WarmStart {
                is_pivoting,
                ..start
            });
            outcome = driver.find_again(model, options, outcome, saved.is_basic)?;
        }
        driver.planner =
            Planner::after_cold_solve(method, saved.cold_work, model.nodes() + model.arcs());
        driver.awaits_progress = is_stopped;
        Ok((driver, outcome))
    }

    /// Solves from the start, if the saved network had an answer.
    fn find_again(
        &mut self,
        model: &mut Model,
        saved: &Options,
        outcome: Option<Outcome>,
        is_basic: bool,
    ) -> Result<Option<Outcome>> {
        let (is_optimal, solution) = (outcome == Some(Outcome::Optimal), &mut self.solution);
        let mut flows = solution
            .start
            .iter()
            .flat_map(|start| start.flows.iter().flatten());
        let needs_flows =
            solution.history.is_closed || solution.history.unlisted == Unlisted::AsNow;
        if needs_flows && flows.any(|&(arc, _)| arc as usize >= model.arcs()) {
            fail!(Snapshot, "the snapshot is damaged");
        }
        solution
            .history
            .detach_from(solution.start.as_ref(), is_optimal)?;
        if outcome.is_none_or(Outcome::is_stop) {
            return Ok(outcome);
        }
        let options = Options {
            balance: saved.balance,
            sense: saved.sense,
            tolerance: saved.tolerance,
            // Paths leave a solution that is right exactly as it is.
            repair: if is_optimal {
                Repair::Paths
            } else {
                Repair::Auto
            },
            ..Options::default()
        };
        if let Some(start) = solution.start.as_mut().filter(|_| is_optimal) {
            // In a coarser unit the prices would no longer prove it.
            start.assumptions.get_or_insert_default().target = Target::Finest;
        }
        let found = self.solve(model, None, &mut Meter::new(&options, None))?;
        if let Some(any) = &mut self.solution.workspace {
            with_workspace!(any, workspace => {
                workspace.problem.scale.assumptions.target = Target::Narrow;
                if is_basic && found == Outcome::Optimal {
                    crossover::span(&mut workspace.problem.state)?;
                    workspace.problem.state.check_parents()?;
                }
            });
        }
        Ok(Some(found))
    }
}

/// Whether a cold solve was stopped before it had anything to show.
fn is_untouched<W: Width>(problem: &Problem<W>) -> bool {
    let state = &problem.state;
    state.parent.iter().all(|&arc| arc == NONE)
        && (0..state.arcs()).all(|arc| state.flow[arc] == state.least_flow(arc))
}

impl<W: StateWidth> Workspace<W> {
    /// `None` for amounts that no width holds.
    fn answer(&self, outcome: Outcome) -> Result<Option<Answer>> {
        let findings = self.findings.try_clone()?;
        let is_cut = outcome == Outcome::Infeasible && !self.problem.is_imbalanced();
        let answer = |layout| Answer {
            layout,
            cut: findings.cut.filter(|_| is_cut),
            cycle: findings.cycle,
        };
        Ok(self.problem.layout()?.map(answer))
    }

    /// `None` unless the answer holds.
    fn load(
        model: &Model,
        options: &Options,
        outcome: Outcome,
        start: &WarmStart,
        answer: Answer,
    ) -> Result<Option<Boxed<Self>>> {
        let Some(mut problem) = Problem::<W>::from_layout(model, options, start, &answer.layout)?
        else {
            return Ok(None);
        };
        let is_feasible =
            problem.state.list_unbalanced()? <= problem.state.tolerance && !problem.is_imbalanced();
        let has_cycle = problem.is_unbounded_by(&answer.cycle)?;
        let holds = match (outcome, &answer.cut) {
            (Outcome::Optimal, _) => is_feasible && problem.is_priced(model, options)?,
            (Outcome::Infeasible, Some(cut)) => problem.is_blocked_by(model, cut)?,
            (Outcome::Infeasible, None) => problem.is_imbalanced(),
            (Outcome::Unbounded, _) => {
                is_feasible && has_cycle && problem.doubt_cycle(model, &answer.cycle).is_none()
            }
            _ => false,
        };
        let mut workspace = Self::new(problem);
        workspace.findings.cut = answer.cut.filter(|_| outcome == Outcome::Infeasible);
        workspace.findings.cycle = if has_cycle { answer.cycle } else { Vec::new() };
        holds.then(|| Boxed::new(workspace)).transpose()
    }
}
