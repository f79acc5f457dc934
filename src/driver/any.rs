//! A workspace of the narrowest width that holds the data.

use super::workspace::Workspace;
use crate::error::Result;
use crate::flow::I256;
use crate::memory::Boxed;
use crate::methods::StateWidth;
use crate::network::Model;
use crate::options::Options;
use crate::plan::Build;
use crate::problem::{Problem, WarmStart};
use crate::scale::Scale;

pub(crate) enum AnyWorkspace {
    Narrow(Boxed<Workspace<i64>>),
    Wide(Boxed<Workspace<i128>>),
    Widest(Boxed<Workspace<I256>>),
}

/// Evaluates an expression for the workspace inside an [`AnyWorkspace`].
macro_rules! with_workspace {
    ($any:expr, $workspace:ident => $body:expr) => {
        match $any {
            $crate::driver::AnyWorkspace::Narrow($workspace) => $body,
            $crate::driver::AnyWorkspace::Wide($workspace) => $body,
            $crate::driver::AnyWorkspace::Widest($workspace) => $body,
        }
    };
}

/// The same for its answers.
macro_rules! with_answers {
    ($any:expr, $answers:ident => $body:expr) => {
        $crate::driver::with_workspace!($any, workspace => {
            let $answers = workspace.answers();
            $body
        })
    };
}

pub(crate) use {with_answers, with_workspace};

impl AnyWorkspace {
    pub(super) fn new(
        model: &Model,
        options: &Options,
        build: Build,
        start: Option<&WarmStart>,
    ) -> Result<Self> {
        fn of<W: StateWidth>(
            model: &Model,
            options: &Options,
            scale: Scale,
            build: Build,
            start: Option<&WarmStart>,
        ) -> Result<Boxed<Workspace<W>>> {
            let mut problem = Problem::new(model, options, scale, build.has_inactive_arcs)?;
            problem.allow(options.tolerance);
            start.map_or(Ok(()), |start| problem.restore(model, start))?;
            Boxed::new(Workspace::new(problem))
        }
        let assumptions = start.and_then(|start| start.assumptions);
        let scale = Scale::survey(model, options, assumptions.unwrap_or(build.assumptions));
        match scale.bits {
            64 => of(model, options, scale, build, start).map(Self::Narrow),
            128 => of(model, options, scale, build, start).map(Self::Wide),
            _ => of(model, options, scale, build, start).map(Self::Widest),
        }
    }

    pub(super) fn bits(&self) -> u32 {
        with_workspace!(self, workspace => workspace.problem.scale.bits)
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        match self {
            Self::Narrow(workspace) => Boxed::new(workspace.try_clone()?).map(Self::Narrow),
            Self::Wide(workspace) => Boxed::new(workspace.try_clone()?).map(Self::Wide),
            Self::Widest(workspace) => Boxed::new(workspace.try_clone()?).map(Self::Widest),
        }
    }
}
