//! Transportation and assignment from a cost matrix.

use super::add;
use super::matching::{self, Matching};
use crate::error::{Result, fail};
use crate::memory::filled;
use crate::network::{Field, MatrixOrder, Model};
use crate::number::{Number, Value};
use crate::options::{Balance, Sense};
use crate::outcome::Outcome;
use crate::solver::Network;

/// The best way to pair rows with columns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assignment {
    /// Each row's column, counted from the index base; the base minus one for a row without.
    pub columns: Vec<i32>,
    /// The total cost of the pairs.
    pub total: Number,
}

/// Solves the transportation problem of [`Network::from_matrix`] and returns its network, which
/// holds the outcome, the plan as [`Field::Flow`] in the order of `cost`, and the warm state.
///
/// If the totals differ, [`Balance::Most`] ships as much as the smaller side allows.
pub fn transportation<T: Value>(
    cost: &[T],
    order: MatrixOrder,
    supply: &[T],
    demand: &[T],
    balance: Balance,
    sense: Sense,
    index_base: i32,
) -> Result<Network> {
    let mut network = Network::from_matrix(cost, order, supply, demand, index_base)?;
    network.set_goal(balance, sense)?;
    network.solve()?;
    Ok(network)
}

/// Gives each row a column of its own, or each column a row if there are more rows, at the best
/// total cost. An infinite cost forbids its cell; `None` means that too many are forbidden.
pub fn assignment<T: Value>(
    rows: usize,
    columns: usize,
    cost: &[T],
    order: MatrixOrder,
    sense: Sense,
    index_base: i32,
) -> Result<Option<Assignment>> {
    check_shape(rows, columns, cost.len(), index_base)?;
    let by_rows = order == MatrixOrder::RowMajor;
    let (runs, width) = if by_rows {
        (rows, columns)
    } else {
        (columns, rows)
    };
    let sign = if sense == Sense::Minimize { 1.0 } else { -1.0 };
    match matching::solve(cost, (runs, width), sign)? {
        Matching::Impossible => return Ok(None),
        Matching::Declined => {}
        Matching::Found(places) => {
            let (mut columns, mut total) = (filled(rows, index_base - 1)?, Number::ZERO);
            for (line, place) in places.into_iter().map(|place| place as usize).enumerate() {
                let (run, at) = if runs <= width {
                    (line, place)
                } else {
                    (place, line)
                };
                let (row, column) = if by_rows { (run, at) } else { (at, run) };
                columns[row] = column as i32 + index_base;
                total = add(total, cost[run * width + at].into());
            }
            return Ok(Some(Assignment { columns, total }));
        }
    }
    let mut network = Network::from_assignment(rows, columns, cost, order, sense, index_base)?;
    if network.solve()? != Outcome::Optimal {
        return Ok(None);
    }
    let answer = network.assignment(rows)?;
    let paired = answer.columns.iter().filter(|&&at| at >= index_base);
    Ok((paired.count() == rows.min(columns)).then_some(answer))
}

impl Network {
    /// An assignment problem to solve, edit and solve again: [`Network::from_matrix`] with every
    /// supply and demand 1. Unless it is square, it makes as many pairs as it can, under
    /// [`Balance::Most`].
    pub fn from_assignment<T: Value>(
        rows: usize,
        columns: usize,
        cost: &[T],
        order: MatrixOrder,
        sense: Sense,
        index_base: i32,
    ) -> Result<Self> {
        check_shape(rows, columns, cost.len(), index_base)?;
        let ones = filled(rows.max(columns), super::fit("a supply", 1.into())?)?;
        let (supply, demand) = (&ones[..rows], &ones[..columns]);
        let mut network = Self::from_matrix(cost, order, supply, demand, index_base)?;
        let balance = if rows == columns {
            Balance::Exact
        } else {
            Balance::Most
        };
        network.set_goal(balance, sense)?;
        Ok(network)
    }

    /// Reads the optimal flow as pairs, taking the first `rows` nodes for rows and the others for
    /// columns. It is an error of kind `Shape` if the flow is no assignment.
    pub fn assignment(&self, rows: usize) -> Result<Assignment> {
        let (model, nodes) = (&self.model, self.node_count());
        if rows > nodes {
            fail!(Argument, "{rows} rows exceed the network's {nodes} nodes");
        }
        let flow = self.values::<f64>(Field::Flow)?;
        let mut columns = filled(rows, model.base - 1)?;
        let mut paired = filled(nodes, false)?;
        let mut total = Number::ZERO;
        for (arc, &amount) in flow.iter().enumerate().filter(|(_, flow)| **flow != 0.0) {
            let (start, end) = model.ends(arc);
            let (row, end) = (start as usize, end as usize);
            if amount != 1.0 || row >= rows || end < rows || paired[row] || paired[end] {
                let arc = model.number(arc);
                fail!(
                    Shape,
                    "the flow of {amount} on arc {arc} is no part of an assignment of {rows} rows"
                );
            }
            (paired[row], paired[end]) = (true, true);
            columns[row] = model.number(end - rows);
            total = add(total, model.cost(arc));
        }
        Ok(Assignment { columns, total })
    }
}

fn check_shape(rows: usize, columns: usize, cells: usize, index_base: i32) -> Result<()> {
    if rows.checked_mul(columns) != Some(cells) {
        fail!(
            Argument,
            "the cost array has {cells} values for {rows} rows and {columns} columns"
        );
    }
    Model::blank(rows.saturating_add(columns), cells, index_base).map(drop)
}
