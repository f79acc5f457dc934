//! Assignment among listed pairs, of which only those that pay are made.

use super::{Assignment, add};
use crate::error::{Result, fail};
use crate::memory::{Grow, filled, mapped};
use crate::network::{Field, Model};
use crate::number::{Number, Value};
use crate::options::{Balance, Sense};
use crate::solver::Network;

/// A row, a column and their cost, counted from zero.
pub(super) type Pair = (usize, usize, Number);

/// Pairs `rows` with `columns`, each at most once. Only the listed pairs can be made: that of
/// `row[k]` and `column[k]` has `cost[k]`, and an infinite cost forbids it.
///
/// The `cost_limit` works as in [`partial_assignment`](super::partial_assignment).
#[expect(clippy::too_many_arguments, reason = "the arrays come apart, as in C")]
pub fn sparse_assignment<T: Value>(
    rows: usize,
    columns: usize,
    row: &[i32],
    column: &[i32],
    cost: &[T],
    sense: Sense,
    cost_limit: T,
    index_base: i32,
) -> Result<Assignment> {
    if row.len() != cost.len() || column.len() != cost.len() {
        let (rows, columns, costs) = (row.len(), column.len(), cost.len());
        fail!(
            Argument,
            "{costs} costs came with {rows} rows and {columns} columns"
        );
    }
    Model::blank(rows.saturating_add(columns), cost.len(), index_base)?;
    let limit = checked_limit(cost_limit)?;
    let mut pairs = Vec::new();
    for (at, number) in (0..cost.len()).zip(index_base..) {
        let index = |name: &str, given: i32, count: usize| match usize::try_from(
            i64::from(given) - i64::from(index_base),
        ) {
            Ok(index) if index < count => Ok(index),
            _ => fail!(
                Index,
                "the {name} of pair {number} is {given}, but the {count} {name}s count from {index_base}"
            ),
        };
        let row = index("row", row[at], rows)?;
        let pair = (
            row,
            index("column", column[at], columns)?,
            cost[at].into_bound(),
        );
        if pair.2.to_f64().is_nan() {
            fail!(Value, "the cost of pair {number} is NaN");
        }
        pairs.try_push(pair)?;
    }
    solve((rows, columns), pairs, sense, limit, index_base)
}

/// `None` if it is infinite.
pub(super) fn checked_limit<T: Value>(limit: T) -> Result<Option<Number>> {
    let limit = limit.into_bound();
    if limit.to_f64().is_nan() {
        fail!(Value, "the cost limit is NaN");
    }
    Ok(Some(limit).filter(|limit| limit.is_finite()))
}

pub(super) fn pays(cost: Number, sense: Sense, limit: Option<Number>) -> bool {
    cost.is_finite()
        && limit.is_none_or(|limit| match sense {
            Sense::Minimize => cost < limit,
            Sense::Maximize => cost > limit,
        })
}

pub(super) fn solve(
    (rows, columns): (usize, usize),
    mut pairs: Vec<Pair>,
    sense: Sense,
    limit: Option<Number>,
    base: i32,
) -> Result<Assignment> {
    pairs.retain(|pair| pays(pair.2, sense, limit));
    // With a limit, a row that stays single pays it on an arc to one more node.
    let spare = rows + columns;
    let mut arcs = mapped(pairs.iter().map(|pair| (pair.0, rows + pair.1, pair.2)))?;
    let mut supply = mapped((0..spare).map(|node| Number::from(if node < rows { 1 } else { -1 })))?;
    if let Some(limit) = limit {
        (0..rows).try_for_each(|row| arcs.try_push((row, spare, limit)))?;
        supply.try_push(Number::Integer(-(rows as i128)))?;
    }
    let start = mapped(arcs.iter().map(|arc| arc.0 as i32))?;
    let end = mapped(arcs.iter().map(|arc| arc.1 as i32))?;
    let cost = mapped(arcs.iter().map(|arc| arc.2))?;
    let mut network = Network::new(
        supply.len(),
        &start,
        &end,
        Some(&cost),
        None,
        Some(&supply),
        0,
    )?;
    network.set_goal(Balance::Most, sense)?;
    network.solve()?;
    let mut answer = Assignment {
        columns: filled(rows, base - 1)?,
        total: Number::ZERO,
    };
    for (&(row, column, cost), flow) in pairs.iter().zip(network.values::<i32>(Field::Flow)?) {
        if flow > 0 {
            answer.columns[row] = column as i32 + base;
            answer.total = add(answer.total, cost);
        }
    }
    Ok(answer)
}
