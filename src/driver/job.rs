//! The steps that make and replace workspaces.

use super::solution::Solution;
use super::{AnyWorkspace, survey, with_workspace};
use crate::error::{Result, fail};
use crate::flow::{Deadline, Meter, Run};
use crate::memory::Boxed;
use crate::methods::{Task, exterior};
use crate::network::Model;
use crate::options::{Method, Options, Sense};
use crate::plan::{Build, Facts, Report, Runner, Step};
use crate::presolve::{Presolved, Presolver};

/// Fails if a method that the caller has asked for cannot work on the model.
pub(super) fn check_shape(model: &Model, method: Method) -> Result<()> {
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

/// A solution and its model, during a solve.
pub(super) struct Job<'a> {
    pub solution: &'a mut Solution,
    pub model: &'a Model,
}

/// The model on which the steps work, unless it is a part's that has been released.
fn current<'a>(presolved: &'a Option<Presolved>, whole: &'a Model) -> Option<&'a Model> {
    presolved
        .as_ref()
        .and_then(Presolved::part)
        .map_or(Some(whole), |part| part.model.as_ref())
}

impl Job<'_> {
    fn build(&mut self, build: Build, meter: &mut Meter) -> Result<Report> {
        let solution = &mut *self.solution;
        if let Some(any) = solution.workspace.as_ref().filter(|_| build.is_warm) {
            solution.start =
                Some(with_workspace!(any, workspace => workspace.problem.warm_start())?);
        }
        solution.retire()?;
        let model = current(&solution.presolved, self.model).expect("it is restored");
        let options = &Options {
            threads: meter.thread_setting(),
            ..(solution.presolved.as_ref()).map_or(*meter.options, |_| Options::default())
        };
        let workspace = AnyWorkspace::new(
            model,
            options,
            build,
            solution.start.as_ref().filter(|_| build.is_warm),
        )?;
        meter.statistics.width = workspace.bits();
        meter.add(4 * model.nodes() + model.arcs() * if build.has_inactive_arcs { 1 } else { 3 });
        let are_distant = build.is_warm
            && with_workspace!(&workspace, workspace => workspace.problem.has_distant_prices());
        if let Some(part) = solution.presolved.as_mut().and_then(Presolved::part_mut) {
            with_workspace!(&workspace, workspace => part.release_model(&workspace.problem));
        }
        (solution.workspace, solution.start) = (Some(workspace), None);
        self.solution.has_edits = false;
        Ok(if are_distant {
            Report::DistantPrices
        } else {
            Report::Done
        })
    }

    fn presolve(&mut self, meter: &mut Meter) -> Run<Report> {
        let solution = &mut *self.solution;
        if solution.presolver.is_none() {
            solution.retire()?;
            solution.has_edits = false;
            solution.presolver = Presolver::new(self.model, meter.options)?
                .map(Boxed::new)
                .transpose()?;
        }
        (solution.presolver.iter_mut())
            .try_for_each(|presolver| presolver.run(self.model, meter))?;
        solution.presolved = (solution.presolver.take()).map_or(Ok(None), |presolver| {
            presolver.into_inner().finish(self.model)
        })?;
        Ok(
            (solution.presolved.as_ref()).map_or(Report::Declined, |presolved| Report::Parts {
                count: presolved.parts(),
                largest: presolved.upcoming().last().map_or(0, |part| part.size()[1]),
                arcs: presolved.upcoming().map(|part| part.size()[1]).sum(),
            }),
        )
    }

    fn leave_part(&mut self) -> Result<()> {
        let (workspace, presolved) = (
            self.solution.workspace.take(),
            self.solution.presolved.as_mut(),
        );
        let (any, presolved) = workspace.zip(presolved).expect("a part was solved");
        with_workspace!(&any, workspace => presolved.take(0, &workspace.problem))
    }
}

impl Runner for Job<'_> {
    fn run(&mut self, step: Step, deadline: Deadline, meter: &mut Meter) -> Run<Report> {
        let solution = &mut *self.solution;
        if matches!(step, Step::Build(_) | Step::Method(Task::FewColumns(_)))
            && let Some(part) = solution.presolved.as_mut().and_then(Presolved::part_mut)
            && let Some(any) = &solution.workspace
        {
            with_workspace!(any, workspace => part.restore_model(&workspace.problem))?;
        }
        let model = current(&solution.presolved, self.model);
        let report = match (step, &mut solution.workspace) {
            (Step::Build(build), _) => self.build(build, meter)?,
            (Step::CheckShape(method), _) => {
                check_shape(self.model, method).map_or(Report::Declined, |()| Report::Done)
            }
            (Step::Survey, any)
                if !any.as_ref().is_some_and(
                    |any| with_workspace!(any, workspace => workspace.reduced.is_some()),
                ) =>
            {
                let sense = if solution.presolved.is_some() {
                    Sense::Minimize
                } else {
                    meter.options.sense
                };
                Report::Surveyed(survey::of_model(
                    model.expect("no problem is built yet"),
                    sense,
                    meter,
                )?)
            }
            (Step::Presolve, _) => self.presolve(meter)?,
            (Step::SolveParts { method, kept }, _) => solution.solve_parts(method, kept, meter)?,
            (Step::Race(entrants), _) => solution.start_race(entrants, meter)?,
            (Step::LeavePart, _) => self.leave_part().map(|()| Report::Done)?,
            (Step::Postsolve { keeps }, _) => {
                let presolved = solution.presolved.take().filter(|_| keeps);
                solution.start = presolved
                    .map(|presolved| presolved.into_start(self.model, meter.options))
                    .transpose()?;
                let flows = (solution.start.as_ref()).and_then(|start| start.flows.as_ref());
                flows.map_or(Report::Done, |flows| Report::Flows(flows.len()))
            }
            (_, Some(any)) => {
                with_workspace!(any, workspace => workspace.run(step, deadline, model, meter))?
            }
            (_, None) => unreachable!("the plan builds a problem first"),
        };
        if matches!(step, Step::TakeEdits { .. }) && report == Report::Done {
            self.solution.has_edits = false;
        }
        Ok(report)
    }

    fn facts(&mut self) -> Run<Facts> {
        let (presolved, whole) = (&self.solution.presolved, self.model);
        let part = presolved.as_ref().and_then(Presolved::part);
        let [model_nodes, model_arcs] =
            part.map_or([whole.nodes(), whole.arcs()], |part| part.size());
        let facts = Facts {
            model_nodes,
            model_arcs,
            is_matrix: current(presolved, whole)
                .is_some_and(|model| model.topology.matrix.is_some()),
            has_pending_edits: self.solution.has_edits,
            ..Facts::default()
        };
        Ok(match &mut self.solution.workspace {
            Some(any) => with_workspace!(any, workspace => workspace.facts(facts))?,
            None => facts,
        })
    }
}
