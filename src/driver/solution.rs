//! What is known of a model's solution, without the planner.

use super::race::Race;
use super::side::Side;
use super::{AnyWorkspace, with_workspace};
use crate::answers::History;
use crate::error::Result;
use crate::memory::{Boxed, with_capacity};
use crate::presolve::{Presolved, Presolver};
use crate::problem::WarmStart;

#[derive(Default)]
pub(super) struct Solution {
    /// That of the next part, while there is a normal form.
    pub workspace: Option<AnyWorkspace>,
    /// Where the next workspace starts from, while there is none.
    pub start: Option<WarmStart>,
    pub history: History,
    pub presolver: Option<Boxed<Presolver>>,
    pub presolved: Option<Presolved>,
    /// The solves of the next parts, if threads share those.
    pub sides: Vec<Side>,
    pub race: Option<Race>,
    /// Whether the model has edits that this solve has yet to take in.
    pub has_edits: bool,
}

impl Solution {
    pub fn try_clone(&self) -> Result<Self> {
        let mut sides = with_capacity(self.sides.len())?;
        for side in &self.sides {
            sides.push(side.try_clone()?);
        }
        Ok(Self {
            sides,
            race: self.race.as_ref().map(Race::try_clone).transpose()?,
            has_edits: self.has_edits,
            workspace: self
                .workspace
                .as_ref()
                .map(AnyWorkspace::try_clone)
                .transpose()?,
            start: self.start.as_ref().map(WarmStart::try_clone).transpose()?,
            history: self.history.try_clone()?,
            presolver: None,
            presolved: self
                .presolved
                .as_ref()
                .map(Presolved::try_clone)
                .transpose()?,
        })
    }

    /// Ends a solve.
    pub fn close(&mut self) -> Result<()> {
        match &mut self.workspace {
            Some(any) => with_workspace!(any, workspace => {
                workspace.tidy();
                self.history.follow(&mut workspace.problem)
            }),
            None => Ok(()),
        }
    }

    /// Drops the workspace, but not the record of its flows.
    pub fn retire(&mut self) -> Result<()> {
        if let (Some(any), None) = (&self.workspace, &self.presolved) {
            self.history =
                with_workspace!(any, workspace => self.history.detached(&workspace.problem))?;
        }
        self.workspace = None;
        Ok(())
    }

    /// Whether a solve has stopped on a smaller network, which no edit can be carried over to.
    #[inline]
    pub fn is_presolved(&self) -> bool {
        let is_reduced =
            |any: &AnyWorkspace| with_workspace!(any, workspace => workspace.reduced.is_some());
        self.presolver.is_some()
            || self.presolved.is_some()
            || self.workspace.as_ref().is_some_and(is_reduced)
    }

    /// Gives up a race, and all work on smaller networks.
    #[inline]
    pub fn drop_unfinished(&mut self) {
        self.race = None;
        if self.is_presolved() {
            (self.presolver, self.presolved, self.workspace) = (None, None, None);
            self.sides = Vec::new();
        }
    }
}
