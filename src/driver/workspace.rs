//! A problem with all that is kept of it from step to step.

use super::unfinished::{Parked, Unfinished};
use crate::answers::{Answers, Findings};
use crate::error::{Error, Result};
use crate::flow::{Meter, Run, State, Width};
use crate::memory::{Boxed, Grow};
use crate::methods::StateWidth;
use crate::methods::{Methods, Task};
use crate::network::Model;
use crate::options::Options;
use crate::plan::Report;
use crate::presolve::reductions::{self, Reduced, Reduction};
use crate::problem::Problem;

pub(crate) struct Workspace<W: Width> {
    pub problem: Problem<W>,
    pub(super) findings: Findings<W>,
    pub(super) methods: Methods<W>,
    /// While there is one, it takes the place of the problem's state, whose arcs may be released.
    pub(super) reduced: Option<Boxed<Reduced<W>>>,
    pub(super) parked: Vec<Parked<W>>,
    pub(super) unfinished: Unfinished<W>,
}

impl<W: StateWidth> Workspace<W> {
    pub(super) fn new(mut problem: Problem<W>) -> Self {
        problem.state.take_changes();
        Self {
            problem,
            findings: Findings::new(),
            methods: Methods::new(),
            reduced: None,
            parked: Vec::new(),
            unfinished: Unfinished::Nothing,
        }
    }

    pub fn answers(&self) -> Answers<'_, W> {
        Answers {
            problem: &self.problem,
            findings: &self.findings,
        }
    }

    /// The state on which the methods work, and the methods.
    pub(super) fn parts(&mut self) -> (&mut State<W>, &mut Methods<W>) {
        let state = self
            .reduced
            .as_mut()
            .map_or(&mut self.problem.state, |reduced| &mut reduced.state);
        (state, &mut self.methods)
    }

    pub(super) fn state(&mut self) -> &mut State<W> {
        self.parts().0
    }

    /// Tells the methods what has changed, but not the one whose `task` has changed it.
    pub(super) fn announce_changes(&mut self, task: Option<Task>) -> Result<()> {
        let (state, methods) = self.parts();
        let changes = state.take_changes();
        state.debug_check();
        match changes.any() {
            true => methods.follow(task, state, &changes),
            false => Ok(()),
        }
    }

    /// A stopped step begins again in the copy, from what it had gained.
    pub(super) fn try_clone(&self) -> Result<Self> {
        let mut copy = Self {
            findings: self.findings.try_clone()?,
            methods: self.methods.try_clone()?,
            reduced: self
                .reduced
                .as_ref()
                .map(|reduced| Boxed::new(reduced.try_clone()?))
                .transpose()?,
            ..Self::new(self.problem.try_clone()?)
        };
        (self.parked.iter()).try_for_each(|parked| copy.parked.try_push(parked.try_clone()?))?;
        self.methods.write_back(copy.state())?;
        Ok(copy)
    }

    /// Gives up a stopped solve, which must not be on a reduced network. What it had gained stays.
    pub(super) fn abandon(&mut self) -> Result<()> {
        let methods = std::mem::replace(&mut self.methods, Methods::new());
        (self.unfinished, self.parked) = Default::default();
        methods.write_back(&mut self.problem.state)
    }

    /// A copy of the problem, with all that a stopped solve has gained.
    pub(super) fn problem_so_far(&self, model: Option<&Model>) -> Result<Problem<W>> {
        let mut copy = self.try_clone()?;
        if copy.reduced.is_some() {
            let options = Options::default();
            copy.expand(model, &mut Meter::new(&options, None))
                .map_err(|_| Error::out_of_memory())?;
        }
        Ok(copy.problem)
    }

    /// Frees what only the solve that has ended could use.
    pub(super) fn tidy(&mut self) {
        if !self.parked.is_empty() {
            (self.parked, self.methods) = (Vec::new(), Methods::new());
        }

        self.methods.scaling = None;
    }

    /// The finished reduction of the problem's state; `None` if it shows a cycle without a limit.
    fn reduction(&mut self, meter: &mut Meter) -> Run<Option<Reduction<W>>> {
        let mut reduction = match std::mem::take(&mut self.unfinished) {
            Unfinished::Reduction(reduction) => reduction.into_inner(),
            _ => Reduction::new(&self.problem.state, meter)?,
        };
        match reduction.finish(&self.problem.state, meter) {
            Ok(is_bounded) => Ok(is_bounded.then_some(reduction)),
            Err(halt) => {
                self.unfinished = Unfinished::Reduction(Boxed::new(reduction)?);
                Err(halt)
            }
        }
    }

    /// A problem that `has_model` to be built from again gives its memory to the reduced network.
    pub(super) fn reduce(&mut self, has_model: bool, meter: &mut Meter) -> Run<Report> {
        (self.methods, self.parked) = (Methods::new(), Vec::new());
        let Some(reduction) = self.reduction(meter)? else {
            return Ok(Report::Declined);
        };
        self.reduced = Some(Boxed::new(reductions::reduce(
            &self.problem.state,
            reduction,
            meter,
        )?)?);
        if has_model
            && self.problem.inactive.is_none()
            && self
                .reduced
                .as_ref()
                .is_some_and(|reduced| reduced.is_large())
        {
            self.problem.release_arcs();
        }
        Ok(Report::Done)
    }

    pub(super) fn expand(&mut self, model: Option<&Model>, meter: &mut Meter) -> Run<()> {
        (self.methods, self.parked) = (Methods::new(), Vec::new());
        let reduced = self.reduced.as_mut().expect("the plan has reduced");
        let kept = reduced.release();
        model.map_or(Ok(()), |model| self.problem.restore_arcs(model))?;
        let reduction = match kept {
            None => self.reduction(meter)?,
            kept => kept,
        };
        let (reduced, reduction) =
            (self.reduced.take().zip(reduction)).expect("it was reduced before");
        Ok(reductions::expand(
            &mut self.problem.state,
            reduced.into_inner().state.into_network(),
            &reduction,
            meter,
        )?)
    }
}
