//! Blocks of costs from the caller.

use super::abort::{Abort, Attempt};
use super::problem::{CostFiller, LARGEST_COST};
use crate::error::{Error, error};
use crate::memory::mapped;
use crate::outcome::Outcome;

pub(super) struct CallbackCosts<'a, 'b> {
    pub costs: &'a mut CostFiller<'b>,
    /// −1 to maximise.
    pub sign: f64,
    pub base: i32,
}

fn refusal(cost: f64, row: i32, column: i32) -> Error {
    match cost.is_nan() {
        true => error!(
            Value,
            "the cost of row {row} and column {column} is NaN, or was not filled in"
        ),
        false => error!(
            Value,
            "the cost of row {row} and column {column} is {cost:e}, whose size is above 1e250"
        ),
    }
}

impl CallbackCosts<'_, '_> {
    /// Fills `block` with the costs, row after row.
    pub fn fill(&mut self, rows: &[u32], columns: &[u32], block: &mut [f64]) -> Attempt<()> {
        let numbers = |points: &[u32]| mapped(points.iter().map(|&point| point as i32 + self.base));
        let (rows, columns) = (numbers(rows)?, numbers(columns)?);
        block.fill(f64::NAN);
        if (self.costs)(&rows, &columns, block).is_break() {
            return Err(Abort::Outcome(Outcome::Cancelled));
        }
        // As in a matrix, the largest double is infinite too.
        let is_valid = |cost: f64| (cost.abs() <= LARGEST_COST) | (cost.abs() >= f64::MAX);
        if !block.iter().fold(true, |all, &cost| all & is_valid(cost)) {
            let at = block.iter().position(|&cost| !is_valid(cost)).unwrap_or(0);
            return Err(refusal(
                block[at],
                rows[at / columns.len()],
                columns[at % columns.len()],
            )
            .into());
        }
        for cost in block {
            *cost = if cost.abs() < f64::MAX {
                self.sign * *cost
            } else {
                f64::INFINITY
            };
        }
        Ok(())
    }
}
