//! PROBLEMS THAT ARE FLOWS
//!
//! Each problem has a call that needs no handle, and one on a network that solves warm after
//! edits. They return what nsx_solve does. Any output may be NULL, and is written only with NSX_OK
//! unless its call says otherwise. A `sense` is an NSX_SENSE_ constant.

use super::conclusion::conclude;
use super::create::{from_arrays, from_matrix};
use super::guard::guard;
use super::handle::{creating, editing, nsx_network, reading};
use super::last_error::report;
use super::pointers::{Slot, choose, input, length, optional, whole_length};
use super::solve::{solve_into, solve_watched};
use super::status::{NSX_INFEASIBLE, NSX_OK};
use crate::applications::{
    Assignment, MaxFlow, assignment, fit, partial_assignment, sparse_assignment, sparse_max_flow,
};
use crate::error::Result;
use crate::network::MatrixOrder;
use crate::number::{Number, Value};
use crate::options::{Balance, Sense};
use crate::outcome::Outcome;
use crate::solver::Network;

/// Solves the transportation problem of nsx_create_matrix under an NSX_BALANCE_ constant. If the
/// totals differ, NSX_BALANCE_MOST ships as much as the smaller side allows.
///
/// `flow` gets the plan, laid out like `cost`, and `price` a price for each row and then each
/// column.
pub(super) unsafe fn nsx_transportation<T: Value>(
    rows: i32,
    columns: i32,
    cost: *const T,
    order: i32,
    supply: *const T,
    demand: *const T,
    balance: i32,
    sense: i32,
    index_base: i32,
    flow: *mut T,
    price: *mut T,
    objective: *mut T,
) -> i32 {
    guard(|| {
        let balance = choose(balance, Balance::from_code, "balance mode")?;
        let sense = choose(sense, Sense::from_code, "sense")?;
        let mut network = from_matrix(rows, columns, cost, order, supply, demand, index_base)?;
        network.set_goal(balance, sense)?;
        solve_into(&mut network, flow, price, objective)
    })
}

/// Gives each row a column of its own, or each column a row if there are more rows, at the best
/// total cost. An infinite cost forbids its cell, and too many of those are NSX_INFEASIBLE.
///
/// `column_of` gets each row's column, counted from `index_base`, or the index base minus one for
/// a row without.
pub(super) unsafe fn nsx_assignment<T: Value>(
    rows: i32,
    columns: i32,
    cost: *const T,
    order: i32,
    sense: i32,
    index_base: i32,
    column_of: *mut i32,
    objective: *mut T,
) -> i32 {
    guard(|| {
        let (rows, columns) = (length(rows, "rows")?, length(columns, "columns")?);
        let column_of = Slot::array(column_of, rows, "column_of")?;
        let objective = Slot::optional(objective, "objective")?;
        let answer = assignment(
            rows,
            columns,
            input(cost, rows.saturating_mul(columns), "cost")?,
            choose(order, MatrixOrder::from_code, "matrix order")?,
            choose(sense, Sense::from_code, "sense")?,
            index_base,
        )?;
        let Some(answer) = answer else {
            let pairs = rows.min(columns);
            let words = format_args!("the forbidden cells leave no way to make {pairs} pairs");
            return Ok(report(NSX_INFEASIBLE, words));
        };
        write_pairs(answer, column_of, objective)
    })
}

/// As nsx_assignment, but pairs only where that pays. Each pair gains what its cost lies below
/// `cost_limit`, or above it under NSX_SENSE_MAXIMIZE, and the total gain is the greatest. With an
/// infinite limit it makes as many pairs as it can. `*objective` gets the cost of the pairs made.
pub(super) unsafe fn nsx_partial_assignment<T: Value>(
    rows: i32,
    columns: i32,
    cost: *const T,
    order: i32,
    sense: i32,
    cost_limit: T,
    index_base: i32,
    column_of: *mut i32,
    objective: *mut T,
) -> i32 {
    guard(|| {
        let (rows, columns) = (length(rows, "rows")?, length(columns, "columns")?);
        let column_of = Slot::array(column_of, rows, "column_of")?;
        let objective = Slot::optional(objective, "objective")?;
        let answer = partial_assignment(
            rows,
            columns,
            input(cost, rows.saturating_mul(columns), "cost")?,
            choose(order, MatrixOrder::from_code, "matrix order")?,
            choose(sense, Sense::from_code, "sense")?,
            cost_limit,
            index_base,
        )?;
        write_pairs(answer, column_of, objective)
    })
}

/// As nsx_partial_assignment, where only the listed pairs can be made: that of `row[k]` and
/// `column[k]` has `cost[k]`.
pub(super) unsafe fn nsx_sparse_assignment<T: Value>(
    rows: i32,
    columns: i32,
    pairs: i32,
    row: *const i32,
    column: *const i32,
    cost: *const T,
    sense: i32,
    cost_limit: T,
    index_base: i32,
    column_of: *mut i32,
    objective: *mut T,
) -> i32 {
    guard(|| {
        let (rows, pairs) = (length(rows, "rows")?, length(pairs, "pairs")?);
        let column_of = Slot::array(column_of, rows, "column_of")?;
        let objective = Slot::optional(objective, "objective")?;
        let answer = sparse_assignment(
            rows,
            length(columns, "columns")?,
            input(row, pairs, "row")?,
            input(column, pairs, "column")?,
            input(cost, pairs, "cost")?,
            choose(sense, Sense::from_code, "sense")?,
            cost_limit,
            index_base,
        )?;
        write_pairs(answer, column_of, objective)
    })
}

fn write_pairs<T: Value>(
    answer: Assignment,
    column_of: Slot<i32>,
    objective: Slot<T>,
) -> Result<i32> {
    let total = fit_if_wanted(&objective, "the total cost", answer.total)?;
    objective.fill(total);
    column_of.fill(answer.columns);
    Ok(NSX_OK)
}

/// Creates an assignment problem to solve, edit and solve again: nsx_create_matrix with every
/// supply and demand 1. Unless it is square, it makes as many pairs as it can, under
/// NSX_BALANCE_MOST.
pub(super) unsafe fn nsx_create_assignment<T: Value>(
    rows: i32,
    columns: i32,
    cost: *const T,
    order: i32,
    sense: i32,
    index_base: i32,
    out: *mut *mut nsx_network,
) -> i32 {
    creating(out, || {
        let (rows, columns) = (length(rows, "rows")?, length(columns, "columns")?);
        Network::from_assignment(
            rows,
            columns,
            input(cost, rows.saturating_mul(columns), "cost")?,
            choose(order, MatrixOrder::from_code, "matrix order")?,
            choose(sense, Sense::from_code, "sense")?,
            index_base,
        )
    })
}

/// Reads the optimal flow into `column_of`, as nsx_assignment fills it. The first `rows` nodes are
/// the rows. A flow that is no assignment is NSX_ERROR_SHAPE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_get_assignment(
    net: *const nsx_network,
    rows: i32,
    column_of: *mut i32,
) -> i32 {
    reading(net, |network| {
        let rows = length(rows, "rows")?;
        Slot::array(column_of, rows, "column_of")?.fill(network.assignment(rows)?.columns);
        Ok(())
    })
}

/// Finds the maximum flow from `source` to `sink`. A path without a limit is NSX_UNBOUNDED.
///
/// `*value` gets the amount and `flow` each arc's share. `source_side` gets 1 for each node on the
/// source's side of the minimum cut that is nearest to it, and 0 for each other.
pub(super) unsafe fn nsx_max_flow<T: Value>(
    nodes: i32,
    arcs: i32,
    start: *const i32,
    end: *const i32,
    capacity: *const T,
    source: i32,
    sink: i32,
    index_base: i32,
    value: *mut T,
    flow: *mut T,
    source_side: *mut i32,
) -> i32 {
    guard(|| {
        let (nodes, arcs) = (length(nodes, "nodes")?, length(arcs, "arcs")?);
        let ends = (input(start, arcs, "start")?, input(end, arcs, "end")?);
        let capacity = optional(capacity, arcs, "capacity")?;
        let slots = MaxFlowSlots::new([nodes, 0], value, std::ptr::null_mut(), source_side)?;
        let (flow, wants_cut) = (Slot::array(flow, arcs, "flow")?, !source_side.is_null());
        let found = sparse_max_flow(nodes, ends, capacity, [source, sink], index_base, wants_cut)?;
        let outcome = slots.write(index_base, found.answer)?;
        if outcome == Outcome::Optimal {
            flow.scatter(T::ZERO, &found.carrying);
        }
        Ok(outcome)
    })
}

/// As nsx_max_flow, for the cheapest of the maximum flows. `*objective` gets its cost.
pub(super) unsafe fn nsx_min_cost_max_flow<T: Value>(
    nodes: i32,
    arcs: i32,
    start: *const i32,
    end: *const i32,
    cost: *const T,
    capacity: *const T,
    source: i32,
    sink: i32,
    index_base: i32,
    value: *mut T,
    flow: *mut T,
    source_side: *mut i32,
    objective: *mut T,
) -> i32 {
    guard(|| {
        let none = std::ptr::null();
        let mut network = from_arrays(nodes, arcs, start, end, cost, capacity, none, index_base)?;
        let slots = MaxFlowSlots::new(
            [network.node_count(), network.arc_count()],
            value,
            flow,
            source_side,
        )?;
        let objective = Slot::optional(objective, "objective")?;
        let answer = network.solve_max_flow(source, sink)?;
        let is_due = answer.outcome == Outcome::Optimal && objective.is_wanted();
        let total = is_due.then(|| network.objective()).transpose()?;
        let status = conclude(&network, slots.write(index_base, answer)?);
        objective.fill(total);
        Ok(status)
    })
}

/// As nsx_min_cost_max_flow, under the network's own costs, bounds, options and callback. The
/// flows and their cost are then read with nsx_get. `nodes` must equal that of nsx_get_size.
///
/// It replaces the supplies and sets NSX_BALANCE_MOST, even if it then fails or is stopped.
pub(super) unsafe fn nsx_solve_max_flow<T: Value>(
    net: *mut nsx_network,
    source: i32,
    sink: i32,
    value: *mut T,
    nodes: i32,
    source_side: *mut i32,
) -> i32 {
    editing(net, |network| {
        whole_length(nodes, network.node_count(), "nodes")?;
        let slots = MaxFlowSlots::new(
            [network.node_count(), 0],
            value,
            std::ptr::null_mut(),
            source_side,
        )?;
        let solve = &mut |network: &mut Network| solve_watched(net, network);
        let answer = network.solve_max_flow_by::<Number>(source, sink, solve)?;
        let answer = MaxFlow {
            value: answer.value,
            source_side: answer.source_side,
            ..MaxFlow::none(answer.outcome)
        };
        Ok(conclude(
            network,
            slots.write(network.index_base(), answer)?,
        ))
    })
}

struct MaxFlowSlots<T> {
    value: Slot<T>,
    flow: Slot<T>,
    source_side: Slot<i32>,
}

impl<T: Value> MaxFlowSlots<T> {
    unsafe fn new(
        [nodes, arcs]: [usize; 2],
        value: *mut T,
        flow: *mut T,
        source_side: *mut i32,
    ) -> Result<Self> {
        Ok(Self {
            value: Slot::optional(value, "value")?,
            flow: Slot::array(flow, arcs, "flow")?,
            source_side: Slot::array(source_side, nodes, "source_side")?,
        })
    }

    fn write(self, base: i32, answer: MaxFlow<T>) -> Result<Outcome> {
        if answer.outcome == Outcome::Optimal {
            let value = fit_if_wanted(&self.value, "the maximum flow", answer.value)?;
            self.value.fill(value);
            self.flow.fill(answer.flow);
            let mut side = answer.source_side.into_iter().peekable();
            let is_inside = |node| side.next_if_eq(&node).is_some().into();
            self.source_side.fill((base..).map(is_inside));
        }
        Ok(answer.outcome)
    }
}

fn fit_if_wanted<T: Value>(slot: &Slot<T>, what: &str, number: Number) -> Result<Option<T>> {
    slot.is_wanted().then(|| fit(what, number)).transpose()
}
