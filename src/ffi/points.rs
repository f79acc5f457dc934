//! TRANSPORT WITHOUT A MATRIX
//!
//! The cheapest transport from rows to columns over all pairs, in memory that grows only with the
//! points. A NULL `supply` or `demand` means even weights, which add up to the other side's or else
//! to 1. The calls return what nsx_solve does, and write their outputs only with NSX_OK.
//!
//! The plan comes as a list: `row[k]` ships `amount[k]` to `column[k]`. It is never longer than
//! rows + columns. `price` gets a price for each row and then each column. Any output may be NULL.
//!
//! `net` may be NULL. Otherwise it lends its balance mode, sense, tolerance, limits, threads and
//! progress callback, and gets the statistics and the log. It also keeps what makes the next call with
//! the same counts start warm, which clones and snapshots do not. Its own nodes and arcs play no part.

use std::ops::ControlFlow;

use libc::c_void;

use super::guard::{Status, guard};
use super::handle::{editing, nsx_network, reading};
use super::last_error::report;
use super::pointers::{Slot, choose, input, length, optional};
use super::proofs::verdict_status;
use super::solve::relay;
use super::status::{NSX_INFEASIBLE, NSX_OK};
use crate::error::Result;
use crate::memory::copied;
use crate::number::{Number, Value};
use crate::outcome::{Outcome, Progress};
use crate::points::{LazyProblem, Metric, PointProblem, TransportPlan, Transporter};
use crate::verify::Verdict;

/// The square of the straight distance.
pub const NSX_METRIC_SQEUCLIDEAN: i32 = 0;
/// The straight distance.
pub const NSX_METRIC_EUCLIDEAN: i32 = 1;
/// The sum of the distances along each axis.
pub const NSX_METRIC_MANHATTAN: i32 = 2;

/// Writes the cost of `row[i]` and `column[j]` to `cost[i * columns + j]`, and returns 0 to go on or
/// anything else to cancel. It must give a pair the same cost each time, and must return. An infinite
/// cost forbids its pair.
pub type nsx_cost_callback = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        rows: i32,
        row: *const i32,
        columns: i32,
        column: *const i32,
        cost: *mut f64,
    ) -> i32,
>;

/// Transport between points. `x` holds the `dimension` coordinates of one row after the other, and
/// `y` those of the columns. `metric` is an NSX_METRIC_ constant.
pub(super) unsafe fn nsx_transport_points<T: Value>(
    net: *mut nsx_network,
    rows: i32,
    columns: i32,
    dimension: i32,
    x: *const T,
    y: *const T,
    supply: *const T,
    demand: *const T,
    metric: i32,
    index_base: i32,
    room: i32,
    row: *mut i32,
    column: *mut i32,
    amount: *mut f64,
    count: *mut i32,
    price: *mut f64,
    objective: *mut f64,
) -> i32 {
    transporting(net, index_base, &mut |transporter, progress| {
        let problem = point_problem([rows, columns, dimension], [x, y, supply, demand], metric)?;
        let outputs = Outputs::new(
            [rows, columns, room],
            [row, column, count],
            [amount, price, objective],
        )?;
        Ok((transporter.points(&problem, progress)?, outputs))
    })
}

/// Transport under costs that `callback` fills in, a block at a time and a few times over.
pub(super) unsafe fn nsx_transport_lazy<T: Value>(
    net: *mut nsx_network,
    rows: i32,
    columns: i32,
    callback: nsx_cost_callback,
    context: *mut c_void,
    supply: *const T,
    demand: *const T,
    index_base: i32,
    room: i32,
    row: *mut i32,
    column: *mut i32,
    amount: *mut f64,
    count: *mut i32,
    price: *mut f64,
    objective: *mut f64,
) -> i32 {
    transporting(net, index_base, &mut |transporter, progress| {
        with_lazy_problem(
            [rows, columns],
            (callback, context),
            [supply, demand],
            |problem| {
                let outputs = Outputs::new(
                    [rows, columns, room],
                    [row, column, count],
                    [amount, price, objective],
                )?;
                Ok((transporter.lazy(problem, progress)?, outputs))
            },
        )
    })
}

/// Judges a plan of `pairs` entries and its prices on every pair, with code that shares nothing with
/// the solver. Returns NSX_OK if it is feasible and optimal, or else an NSX_VERDICT_ status whose
/// reason is the last error.
pub(super) unsafe fn nsx_verify_transport_points<T: Value>(
    net: *const nsx_network,
    rows: i32,
    columns: i32,
    dimension: i32,
    x: *const T,
    y: *const T,
    supply: *const T,
    demand: *const T,
    metric: i32,
    index_base: i32,
    pairs: i32,
    row: *const i32,
    column: *const i32,
    amount: *const f64,
    price: *const f64,
) -> i32 {
    verifying(net, index_base, &|transporter| {
        let problem = point_problem([rows, columns, dimension], [x, y, supply, demand], metric)?;
        transporter.verify_points(
            &problem,
            &given_plan([rows, columns, pairs], [row, column], [amount, price])?,
        )
    })
}

/// The same for nsx_transport_lazy.
pub(super) unsafe fn nsx_verify_transport_lazy<T: Value>(
    net: *const nsx_network,
    rows: i32,
    columns: i32,
    callback: nsx_cost_callback,
    context: *mut c_void,
    supply: *const T,
    demand: *const T,
    index_base: i32,
    pairs: i32,
    row: *const i32,
    column: *const i32,
    amount: *const f64,
    price: *const f64,
) -> i32 {
    verifying(net, index_base, &|transporter| {
        with_lazy_problem(
            [rows, columns],
            (callback, context),
            [supply, demand],
            |problem| {
                transporter.verify_lazy(
                    problem,
                    &given_plan([rows, columns, pairs], [row, column], [amount, price])?,
                )
            },
        )
    })
}

unsafe fn point_problem<'a, T>(
    [rows, columns, dimension]: [i32; 3],
    [x, y, supply, demand]: [*const T; 4],
    metric: i32,
) -> Result<PointProblem<'a, T>> {
    let (rows, columns) = (length(rows, "rows")?, length(columns, "columns")?);
    let dimension = length(dimension, "dimension")?;
    Ok(PointProblem {
        x: input(x, rows.saturating_mul(dimension), "x")?,
        y: input(y, columns.saturating_mul(dimension), "y")?,
        dimension,
        supply: optional(supply, rows, "supply")?,
        demand: optional(demand, columns, "demand")?,
        metric: choose(metric, Metric::from_code, "metric")?,
    })
}

unsafe fn with_lazy_problem<T, R>(
    [rows, columns]: [i32; 2],
    (callback, context): (nsx_cost_callback, *mut c_void),
    [supply, demand]: [*const T; 2],
    body: impl FnOnce(&mut LazyProblem<T>) -> Result<R>,
) -> Result<R> {
    let (rows, columns) = (length(rows, "rows")?, length(columns, "columns")?);
    let callback = callback.ok_or_else(|| crate::error::error!(Argument, "callback is NULL"))?;
    let costs = &mut |row: &[i32], column: &[i32], cost: &mut [f64]| {
        let (rows, columns) = (row.len() as i32, column.len() as i32);
        match callback(
            context,
            rows,
            row.as_ptr(),
            columns,
            column.as_ptr(),
            cost.as_mut_ptr(),
        ) {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        }
    };
    let (supply, demand) = (
        optional(supply, rows, "supply")?,
        optional(demand, columns, "demand")?,
    );
    body(&mut LazyProblem {
        rows,
        columns,
        supply,
        demand,
        costs,
    })
}

/// The counts of rows and columns have been checked.
unsafe fn given_plan(
    [rows, columns, pairs]: [i32; 3],
    [row, column]: [*const i32; 2],
    [amount, price]: [*const f64; 2],
) -> Result<TransportPlan> {
    let pairs = length(pairs, "pairs")?;
    Ok(TransportPlan {
        rows: copied(input(row, pairs, "row")?)?,
        columns: copied(input(column, pairs, "column")?)?,
        amounts: copied(input(amount, pairs, "amount")?)?,
        price: copied(input(price, rows as usize + columns as usize, "price")?)?,
        ..TransportPlan::none(Outcome::Optimal)
    })
}

struct Outputs {
    row: Slot<i32>,
    column: Slot<i32>,
    amount: Slot<f64>,
    count: Slot<i32>,
    price: Slot<f64>,
    objective: Slot<f64>,
}

impl Outputs {
    /// The counts of rows and columns have been checked.
    unsafe fn new(
        [rows, columns, room]: [i32; 3],
        [row, column, count]: [*mut i32; 3],
        [amount, price, objective]: [*mut f64; 3],
    ) -> Result<Self> {
        let room = length(room, "room")?;
        Ok(Self {
            row: Slot::array(row, room, "row")?,
            column: Slot::array(column, room, "column")?,
            amount: Slot::array(amount, room, "amount")?,
            count: Slot::optional(count, "count")?,
            price: Slot::array(price, rows as usize + columns as usize, "price")?,
            objective: Slot::optional(objective, "objective")?,
        })
    }

    fn write(self, plan: TransportPlan) -> Result<i32> {
        match (plan.outcome, Number::from(plan.imbalance)) {
            (Outcome::Optimal, _) => {}
            (Outcome::Infeasible, Number::Real(0.0)) => {
                return Ok(report(
                    NSX_INFEASIBLE,
                    format_args!("the forbidden pairs leave no way to ship the weights"),
                ));
            }
            (Outcome::Infeasible, surplus) => {
                let words = format_args!(
                    "the supplies less the demands are {surplus}, which the balance mode and the tolerance do not allow"
                );
                return Ok(report(NSX_INFEASIBLE, words));
            }
            (stop, _) => return Ok(stop.status()),
        }
        let pairs = plan.amounts.len();
        self.row.check_room(pairs)?;
        self.column.check_room(pairs)?;
        self.amount.check_room(pairs)?;
        self.row.fill(plan.rows);
        self.column.fill(plan.columns);
        self.amount.fill(plan.amounts);
        self.count.write(pairs as i32);
        self.price.fill(plan.price);
        self.objective.write(plan.objective);
        Ok(NSX_OK)
    }
}

type Watcher<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;
type Solve<'a> = &'a mut dyn FnMut(&mut Transporter, Watcher) -> Result<(TransportPlan, Outputs)>;

unsafe fn transporting(net: *mut nsx_network, index_base: i32, solve: Solve) -> i32 {
    if net.is_null() {
        return guard(|| {
            let mut transporter = Transporter::default();
            transporter.index_base = index_base;
            let (plan, outputs) = solve(&mut transporter, &mut |_| ControlFlow::Continue(()))?;
            outputs.write(plan)
        });
    }
    editing(net, |network| {
        let (transporter, callback) = (&mut *(*net).transporter.get(), (*net).callback.get());
        (transporter.options, transporter.index_base) = (network.options(), index_base);
        let (plan, outputs) = solve(transporter, &mut |progress| relay(callback, progress))?;
        network.statistics = plan.statistics;
        outputs.write(plan)
    })
}

unsafe fn verifying(
    net: *const nsx_network,
    index_base: i32,
    verify: &dyn Fn(&Transporter) -> Result<Verdict>,
) -> i32 {
    let mut transporter = Transporter::default();
    transporter.index_base = index_base;
    // The network is let go before the callback for the costs can reach it.
    let status = match net.is_null() {
        true => NSX_OK,
        false => reading(net, |network| {
            transporter.options = network.options();
            Ok(())
        }),
    };
    match status {
        NSX_OK => guard(|| verify(&transporter).map(|verdict| verdict_status(&verdict))),
        refusal => refusal,
    }
}
