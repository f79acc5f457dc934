//! Bases, starts and sensitivity ranges.

use super::Network;
use super::convex::Point;
use crate::memory::mapped;

use crate::driver::with_answers;
use crate::error::Result;
use crate::network::Field;
use crate::number::Value;
use crate::outcome::{ArcStatus, Outcome, Range, Ranges, Tree};

use crate::problem::WarmStart;

impl Network {
    /// Each arc's place in an optimal basis.
    ///
    /// Flows and prices are those of this basis after a cold solve, and after a warm one with
    /// [`end_in_basis`](crate::Options::end_in_basis). Otherwise they can differ if the optimum is
    /// not unique.
    pub fn basis(&self) -> Result<Vec<ArcStatus>> {
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.statuses(&self.model))
    }

    /// The tree arcs of [`basis`](Self::basis) as a rooted forest.
    pub fn tree(&self) -> Result<Tree> {
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.tree(&self.model))
    }

    /// Has the next solve start from a basis. One that is infeasible or no tree is repaired.
    pub fn set_basis(&mut self, statuses: &[ArcStatus]) -> Result<()> {
        self.check_linear("a basis")?;
        self.start_from(Some(WarmStart::from_basis(&self.model, statuses)?))
    }

    /// Has the next solve start from a flow, prices or both, feasible or not. With neither, it
    /// starts cold.
    pub fn set_start<T: Value>(&mut self, flow: Option<&[T]>, price: Option<&[T]>) -> Result<()> {
        let start = WarmStart::from_start(&self.model, flow, price)?;
        if self.model.is_nonlinear() {
            let doubles = |values: Option<&[T]>| {
                mapped(
                    values
                        .unwrap_or_default()
                        .iter()
                        .map(|&value| value.into().to_f64()),
                )
            };
            self.convex.start_from(Point {
                flow: doubles(flow)?,
                price: doubles(price)?,
            });
            self.outcome = None;
            return Ok(());
        }
        self.start_from(Some(start).filter(|_| flow.is_some() || price.is_some()))
    }

    fn start_from(&mut self, start: Option<WarmStart>) -> Result<()> {
        self.driver.start_from(start)?;
        self.outcome = None;
        Ok(())
    }

    /// Drops the results and the warm state, so that the next solve is cold.
    pub fn forget(&mut self) {
        self.driver.forget();
        self.convex = Default::default();
        self.outcome = None;
    }

    /// The costs of an arc for which the basis stays optimal.
    pub fn cost_range(&self, arc: i32) -> Result<Range> {
        let arc = self.model.live_index(Field::Cost, arc)?;
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.cost_range(&self.model, arc))
    }

    /// The capacities of an arc for which the basis stays optimal.
    pub fn capacity_range(&self, arc: i32) -> Result<Range> {
        let arc = self.model.live_index(Field::Capacity, arc)?;
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.capacity_range(&self.model, arc))
    }

    /// The [`cost_range`](Self::cost_range) of each arc. A removed arc gets zeros.
    pub fn cost_ranges<T: Value>(&self) -> Result<Ranges<T>> {
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.cost_ranges(&self.model))
    }

    /// The [`capacity_range`](Self::capacity_range) of each arc. A removed arc gets zeros.
    pub fn capacity_ranges<T: Value>(&self) -> Result<Ranges<T>> {
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.capacity_ranges(&self.model))
    }

    /// The amounts that can be added to the supply of `from` and taken off that of `to` while the
    /// basis stays optimal. [`Balance::Most`](crate::Balance::Most) has no such range.
    pub fn supply_shift_range(&self, from: i32, to: i32) -> Result<Range> {
        let nodes = [
            self.model.live_index(Field::Supply, from)?,
            self.model.live_index(Field::Supply, to)?,
        ];
        with_answers!(self.solved(Outcome::Optimal)?, answers => answers.supply_shift_range(&self.model, nodes))
    }
}
