//! Reading data, results and proofs.

use super::Network;
use super::convex::Optimum;
use crate::driver::{AnyWorkspace, with_answers, with_workspace};
use crate::error::{Result, error, fail, format};
use crate::memory::{filled, mapped};
use crate::network::{Field, Model};
use crate::number::{Number, Value};
use crate::outcome::{CycleArc, Outcome, Statistics};

/// Fills `values`, and may have written some when it fails.
#[inline(always)]
fn fill<T: Value>(
    model: &Model,
    field: Field,
    indices: Option<&[i32]>,
    values: &mut [T],
    read: impl Fn(usize) -> Number,
) -> Result<()> {
    for (at, value) in values.iter_mut().enumerate() {
        let index = match indices {
            Some(indices) => model.index(field, indices[at])?,
            None => at,
        };
        let number = read(index);
        match if field.is_bound() {
            T::from_bound(number)
        } else {
            T::from_number(number)
        } {
            Some(fitting) => *value = fitting,
            None if field == Field::Objective => fail!(
                Range,
                "the objective is {number}, which does not fit {}",
                T::NAME
            ),
            None => {
                let (name, owner, index) = (field.name(), field.owner(), model.number(index));
                fail!(
                    Range,
                    "the {name} of {owner} {index} is {number}, which does not fit {}",
                    T::NAME
                )
            }
        }
    }
    Ok(())
}

impl Network {
    /// How the last solve ended, unless an edit has outdated it.
    pub fn outcome(&self) -> Option<Outcome> {
        self.outcome.filter(|_| self.model.changes.is_empty())
    }

    /// What the last solve did.
    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// The stages of the last solve, a line each: its name, its work and why it ended.
    ///
    /// The text is for people, and its wording may change. A snapshot does not hold it.
    pub fn log(&self) -> Result<String> {
        match self.statistics.longest_path {
            Some(longest) => format(format_args!(
                "transport: work {}; longest path {longest}\n",
                self.statistics.work
            )),
            None if self.convex.is_in_use => format(format_args!("{}", self.convex.log)),
            None => format(format_args!("{}", self.driver.log())),
        }
    }

    /// Fails unless the results are current and of this kind.
    #[inline]
    fn check_outcome(&self, wanted: Outcome) -> Result<()> {
        match self.outcome() {
            Some(outcome) if outcome == wanted => Ok(()),
            Some(outcome) => fail!(
                NoResult,
                "the last solve ended as {}, not as {}",
                outcome.name(),
                wanted.name()
            ),
            None if self.driver.workspace().is_some() || self.convex.is_in_use => {
                fail!(NoResult, "the network has been edited since it was solved")
            }
            None => fail!(NoResult, "the network has not been solved"),
        }
    }

    /// The workspace, if its results are current and of this kind.
    pub(super) fn solved(&self, wanted: Outcome) -> Result<&AnyWorkspace> {
        self.check_linear("a basis, its ranges or a held optimum")?;
        self.check_outcome(wanted)?;
        (self.driver.workspace()).ok_or_else(|| error!(NoResult, "the network has not been solved"))
    }

    /// The network with linear costs that holds the proof of this outcome, which is no optimum.
    pub(super) fn prover(&self, wanted: Outcome) -> Result<&Self> {
        self.check_outcome(wanted)?;
        Ok(self.convex.prover.as_deref().unwrap_or(self))
    }

    /// `None` for linear costs.
    #[inline]
    pub(super) fn convex_optimum(&self) -> Result<Option<&Optimum>> {
        if !self.model.is_nonlinear() {
            return Ok(None);
        }
        self.check_outcome(Outcome::Optimal)
            .map(|()| self.convex.optimum.as_ref())
    }

    /// Reads a field for the arcs or nodes in `indices`, or for the first `values.len()`.
    ///
    /// Results need an optimum that no edit has outdated. After an error `values` is unchanged.
    pub fn get<T: Value>(
        &self,
        field: Field,
        indices: Option<&[i32]>,
        values: &mut [T],
    ) -> Result<()> {
        self.model.check_selection(field, indices, values.len())?;
        if values.len() == 1 {
            return self.read(field, indices, values);
        }
        if field == Field::Flow
            && indices.is_none()
            && !self.model.is_nonlinear()
            && with_answers!(self.solved(Outcome::Optimal)?, answers => answers.read_flows(&self.model, &self.options, values))
        {
            return Ok(());
        }
        let mut buffer = filled(values.len(), T::ZERO)?;
        self.read(field, indices, &mut buffer)?;
        values.copy_from_slice(&buffer);
        Ok(())
    }

    pub(super) fn read<T: Value>(
        &self,
        field: Field,
        indices: Option<&[i32]>,
        values: &mut [T],
    ) -> Result<()> {
        let model = &self.model;
        if field.is_data() || field.is_range_end() {
            let model = if field.is_amount() {
                self.given_amounts()
            } else {
                model
            };
            return fill(model, field, indices, values, |index| match field {
                _ if !field.is_range_end() || model.is_removed(field, index) => {
                    model.value(field, index)
                }
                _ => model.outflow_range(self.options.balance, index)
                    [usize::from(field == Field::MaxSupply)],
            });
        }
        if let Some(optimum) = self.convex_optimum()? {
            let indices = indices.filter(|_| field != Field::Objective);
            return fill(model, field, indices, values, |index| {
                optimum.value(model, &self.options, field, index)
            });
        }
        with_answers!(self.solved(Outcome::Optimal)?, answers => match field {
            Field::Flow if indices.is_none() && answers.read_flows(model, &self.options, values) => Ok(()),
            Field::Flow => fill(model, field, indices, values, |arc| answers.flow(model, arc)),
            Field::Slack => fill(model, field, indices, values, |node| answers.missed_supply(node)),
            Field::Outflow => fill(model, field, indices, values, |node| answers.outflow(node)),
            Field::Objective => fill(model, field, None, values, |_| answers.objective(model)),
            _ => {
                self.prepare_prices()?;
                let prices = answers.prices();
                match field {
                    Field::Price => fill(model, field, indices, values, |node| match model.is_removed(field, node) {
                        true => Number::ZERO,
                        false => answers.price(prices, node),
                    }),
                    _ => fill(model, field, indices, values, |arc| answers.reduced_cost(model, prices, arc)),
                }
            }
        })
    }

    /// Not generic, or each crate that reads a field would compile the simplex again.
    #[inline(never)]
    pub(super) fn prepare_prices(&self) -> Result<()> {
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.prepare_prices(&self.model))
    }

    /// The optimal total cost.
    pub fn objective<T: Value>(&self) -> Result<T> {
        let mut objective = [T::ZERO];
        self.read(Field::Objective, None, &mut objective)?;
        Ok(objective[0])
    }

    /// The optimal total cost in decimal. For integers and short decimals it is exact at any size.
    pub fn objective_text(&self) -> Result<String> {
        if let Some(optimum) = self.convex_optimum()? {
            return format(format_args!("{}", optimum.objective));
        }
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.objective_text(&self.model))
    }

    /// The proof after [`Outcome::Unbounded`]: the arcs of the cycle, in order. With ranges at
    /// nodes they may form a path, from a node that can send any amount to one that can take it.
    pub fn unbounded_cycle(&self) -> Result<Vec<CycleArc>> {
        with_answers!(self.prover(Outcome::Unbounded)?.solved(Outcome::Unbounded)?, answers => answers.cycle(&self.model))
    }

    /// The arcs whose flow differs from the optimum before, or from zero if there was none, in
    /// ascending order. After a solve that failed with an error, all arcs may be listed.
    pub fn changed_arcs(&self) -> Result<Vec<i32>> {
        if let Some(optimum) = self.convex_optimum()? {
            return mapped(
                optimum
                    .changed
                    .iter()
                    .map(|&arc| self.model.number(arc as usize)),
            );
        }
        with_workspace!(self.solved(Outcome::Optimal)?, workspace => self.driver.history().changed_arcs(&workspace.problem, &self.model))
    }
}
