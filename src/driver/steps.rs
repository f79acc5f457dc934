//! What each of the planner's steps does in a workspace.

use super::survey;
use super::workspace::Workspace;
use crate::error::Result;
use crate::flow::{Deadline, Ending, Meter, Run, crossover};
use crate::methods::StateWidth;
use crate::methods::{Subject, Task, working_set};
use crate::network::Model;
use crate::outcome::Outcome;
use crate::plan::{Report, Step};
use crate::presolve;
use crate::problem::Doubt;

impl<W: StateWidth> Workspace<W> {
    /// A part of the normal form may have let go of its `model`.
    pub(super) fn run(
        &mut self,
        step: Step,
        deadline: Deadline,
        model: Option<&Model>,
        meter: &mut Meter,
    ) -> Run<Report> {
        let (done, needed) = (
            |()| Report::Done,
            || model.expect("the step needs the model"),
        );
        let report = match step {
            Step::Method(task) => return self.run_method(task, deadline, model, meter),
            Step::TakeEdits { keeps_tree } => {
                let model = needed();
                let changes = &model.changes;
                let whole = usize::from(changes.costs.all) + 2 * usize::from(changes.arcs.all);
                meter.add(whole * model.arcs() + usize::from(changes.nodes.all) * model.nodes());
                self.take_edits(keeps_tree, model, meter.options.tolerance)?
            }
            Step::Survey => Report::Surveyed(survey::of_reduced(self.state(), meter)?),
            Step::Switch { from, to } => self.switch(from, to, meter).map(done)?,
            Step::CountViolations if self.state().suspects().is_none() => {
                Report::Estimated(self.estimate_violations())
            }
            Step::CountViolations | Step::ListViolations => {
                self.list_violations(meter).map(done)?
            }
            Step::CheckBasis => {
                self.list_violations(meter)?;
                meter.add(self.state().size());
                self.state().check_parents().map(done)?
            }
            Step::Saturate => {
                self.state().saturate_violations()?;
                self.list_violations(meter).map(done)?
            }
            Step::GuessPrices => self.guess_prices(needed(), meter)?,
            Step::Bundle if presolve::bundle(self.state(), meter)? => Report::Done,
            Step::Bundle => Report::Declined,
            Step::Reduce => self.reduce(model.is_some(), meter)?,
            Step::Expand => self.expand(model, meter).map(done)?,
            Step::CheckCut => self.check_cut(needed())?,
            Step::CheckNumbers(outcome) => self.check_numbers(outcome, needed(), meter)?,
            Step::Build(_)
            | Step::CheckShape(_)
            | Step::Presolve
            | Step::SolveParts { .. }
            | Step::Race(_)
            | Step::LeavePart
            | Step::Postsolve { .. } => unreachable!("they need no workspace"),
        };
        if report != Report::Declined {
            self.announce_changes(None)?;
        }
        Ok(report)
    }

    fn run_method(
        &mut self,
        task: Task,
        deadline: Deadline,
        model: Option<&Model>,
        meter: &mut Meter,
    ) -> Run<Report> {
        // A first solve keeps no journal, and spends no memory on what only later ones could use.
        if self.problem.state.journal().is_none() {
            self.methods.release(task);
            if task == Task::WorkingSet(working_set::Task::PriceAll) {
                self.shed_idle_arcs()?;
            }
        }
        let subject = match (&mut self.reduced, model) {
            (Some(reduced), _) => Subject::State(&mut reduced.state),
            (None, Some(model)) => {
                Subject::Problem(&mut self.problem, model, self.findings.cut.as_ref())
            }
            (None, None) => Subject::State(&mut self.problem.state),
        };
        let ending = self.methods.run(task, subject, deadline, meter)?;
        self.announce_changes(Some(task))?;
        Ok(self.keep_findings(ending, model.filter(|_| self.reduced.is_none())))
    }

    /// The planner sees no arcs, so a cut or a cycle stays here.
    fn keep_findings(&mut self, ending: Ending, model: Option<&Model>) -> Report {
        match ending {
            Ending::Done => Report::Done,
            Ending::OverBudget(progress) => Report::OverBudget(progress),
            Ending::Declined => Report::Declined,
            Ending::Activated(count) => Report::Activated(count),
            // Proofs are taken from the whole network only.
            Ending::Blocked(_) if model.is_none() => Report::Cut,
            Ending::Blocked(cut) => {
                self.findings.cut = Some(cut);
                Report::Cut
            }
            Ending::Unbounded(cycle) => {
                let Some(model) = model else {
                    return Report::Cycle;
                };
                let refutation = self.problem.refute_cycle(model, &cycle);
                self.findings.cycle = cycle;
                // Otherwise it waits for the check that follows a feasible flow.
                let at_once =
                    refutation.filter(|&assumptions| !self.problem.is_dwarfed_by(assumptions));
                at_once.map_or(Report::Cycle, Report::Refuted)
            }
        }
    }

    fn list_violations(&mut self, meter: &mut Meter) -> Result<()> {
        let state = self.state();
        meter.add(usize::from(state.suspects().is_none()) * state.arcs() / 2);
        state.list_violations()
    }

    /// `Declined` if the edits need other units.
    fn take_edits(&mut self, keeps_tree: bool, model: &Model, tolerance: f64) -> Result<Report> {
        self.findings.cut = None;
        self.findings.cycle.clear();

        self.shed_idle_arcs()?;
        if keeps_tree && !self.problem.state.has_forest() {
            crossover::span(&mut self.problem.state)?;
        }
        self.problem.allow(tolerance);
        Ok(if self.problem.sync(model)? {
            Report::Done
        } else {
            Report::Declined
        })
    }

    fn shed_idle_arcs(&mut self) -> Result<()> {
        // A cycle names its slots.
        match self.findings.cycle.is_empty() {
            true => self.problem.shed_idle_arcs(),
            false => Ok(()),
        }
    }

    fn check_cut(&mut self, model: &Model) -> Result<Report> {
        let cut = self.findings.cut.as_ref().expect("a cut was reported");
        Ok(match self.problem.refute_cut(model, cut)? {
            Some(assumptions) => Report::Refuted(assumptions),
            None if self.problem.tolerate_cuts() => Report::Tolerated,
            None => Report::Done,
        })
    }

    fn check_numbers(&mut self, outcome: Outcome, model: &Model, meter: &Meter) -> Result<Report> {
        let doubt = match outcome {
            Outcome::Optimal => {
                let threads = meter.thread_setting();
                if self.problem.list_under_resolved(model, threads)?
                    && self.problem.state.is_basic()
                {
                    self.answers().prepare_prices(model)?;
                }
                (self.problem).doubt_optimum(model, meter.options, self.answers().prices())
            }
            _ => self.problem.doubt_cycle(model, &self.findings.cycle),
        };
        Ok(match doubt {
            None => Report::Done,
            Some(Doubt {
                assumptions,
                is_near: true,
            }) => Report::Coarse(assumptions),
            Some(Doubt { assumptions, .. }) => Report::Refuted(assumptions),
        })
    }
}
