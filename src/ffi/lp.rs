//! SMALL LINEAR PROGRAMS
//!
//! The general simplex method, in doubles, apart from the network solver. It finds the x that
//! minimises or maximises cost * x, as `sense` says, subject to
//!
//! row_lower <= matrix * x <= row_upper and column_lower <= x <= column_upper.
//!
//! `order` is NSX_ROW_MAJOR or NSX_COLUMN_MAJOR. A NULL `column_lower` means zeros, and any other
//! NULL bound no limit. Equal bounds make an equation.

use std::time::Duration;

use libc::{c_char, c_void};

use super::guard::guard;
use super::pointers::{self, Slot, choose, input, length, optional};
use super::solve::{nsx_progress_callback, relay};
use crate::error::{Result, fail};
use crate::formats::replace_file;
use crate::lp::LinearProgram;
use crate::network::MatrixOrder;
use crate::options::{Options, Sense};

/// The most rows, and the most columns, that nsx_lp_solve takes.
pub const NSX_LP_MAX_SIDE: i32 = 10000;
/// The most rows times columns that nsx_lp_solve takes.
pub const NSX_LP_MAX_CELLS: i32 = 1000000;

const _: () = assert!(NSX_LP_MAX_SIDE as usize == crate::lp::MAX_LP_SIDE);
const _: () = assert!(NSX_LP_MAX_CELLS as usize == crate::lp::MAX_LP_CELLS);

/// Solves the program and checks the proof. If rounding allows no answer that is exact for data
/// within 1e-9 of each number given, the result is NSX_ERROR_PRECISION.
///
/// `values` and `ray` have an entry for each column and `duals` for each row; any output may be
/// NULL. With NSX_OK, `values` is optimal, and `duals` says how fast `*objective` changes with each
/// row's bound. With NSX_UNBOUNDED, `values` stays feasible and improves along `ray`. With
/// NSX_INFEASIBLE, no x within its bounds meets the sum of the rows weighted by `duals`. In these
/// two cases `*objective` is infinite. The arrays not named get zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_lp_solve(
    rows: i32,
    columns: i32,
    cost: *const f64,
    matrix: *const f64,
    order: i32,
    row_lower: *const f64,
    row_upper: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    sense: i32,
    values: *mut f64,
    duals: *mut f64,
    ray: *mut f64,
    objective: *mut f64,
) -> i32 {
    nsx_lp_solve_within(
        rows,
        columns,
        cost,
        matrix,
        order,
        row_lower,
        row_upper,
        column_lower,
        column_upper,
        sense,
        -1,
        -1,
        -1.0,
        None,
        std::ptr::null_mut(),
        values,
        duals,
        ray,
        objective,
    )
}

/// As nsx_lp_solve, but it stops after `pivot_limit` pivots, `work_limit` work or `time_limit`
/// seconds, of which a negative one is none, or when `callback`, which may be NULL, cancels. It then
/// returns the status that says why, zeros, and NaN for `*objective`. It cannot be resumed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_lp_solve_within(
    rows: i32,
    columns: i32,
    cost: *const f64,
    matrix: *const f64,
    order: i32,
    row_lower: *const f64,
    row_upper: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    sense: i32,
    pivot_limit: i64,
    work_limit: i64,
    time_limit: f64,
    callback: nsx_progress_callback,
    context: *mut c_void,
    values: *mut f64,
    duals: *mut f64,
    ray: *mut f64,
    objective: *mut f64,
) -> i32 {
    guard(|| {
        let bounds = [row_lower, row_upper, column_lower, column_upper];
        let program = program(rows, columns, cost, matrix, order, bounds, sense)?;
        let values = Slot::array(values, columns as usize, "values")?;
        let duals = Slot::array(duals, rows as usize, "duals")?;
        let ray = Slot::array(ray, columns as usize, "ray")?;
        let objective = Slot::optional(objective, "objective")?;
        if time_limit.is_nan() {
            fail!(Argument, "time_limit is NaN");
        }
        let options = Options {
            pivot_limit: pivot_limit.try_into().ok(),
            work_limit: work_limit.try_into().ok(),
            time_limit: Duration::try_from_secs_f64(time_limit).ok(),
            ..Options::default()
        };
        let solution = program.solve_with(&options, &mut |progress| {
            relay((callback, context), progress)
        })?;
        values.fill(solution.values);
        duals.fill(solution.duals);
        ray.fill(solution.ray);
        objective.write(solution.objective);
        Ok(solution.outcome)
    })
}

/// Writes a program of any size as MPS, for a sparse LP solver. The file is replaced atomically.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_lp_write_mps(
    rows: i32,
    columns: i32,
    cost: *const f64,
    matrix: *const f64,
    order: i32,
    row_lower: *const f64,
    row_upper: *const f64,
    column_lower: *const f64,
    column_upper: *const f64,
    sense: i32,
    path: *const c_char,
) -> i32 {
    guard(|| {
        let bounds = [row_lower, row_upper, column_lower, column_upper];
        let program = program(rows, columns, cost, matrix, order, bounds, sense)?;
        replace_file(&pointers::path(path, "path")?, |out| {
            program.write_sections(out)
        })
    })
}

unsafe fn program(
    rows: i32,
    columns: i32,
    cost: *const f64,
    matrix: *const f64,
    order: i32,
    [row_lower, row_upper, column_lower, column_upper]: [*const f64; 4],
    sense: i32,
) -> Result<LinearProgram> {
    let (rows, columns) = (length(rows, "rows")?, length(columns, "columns")?);
    let mut program = LinearProgram::new(
        rows,
        input(cost, columns, "cost")?,
        input(matrix, rows.saturating_mul(columns), "matrix")?,
        choose(order, MatrixOrder::from_code, "matrix order")?,
    )?;
    program.set_row_bounds(
        optional(row_lower, rows, "row_lower")?,
        optional(row_upper, rows, "row_upper")?,
    )?;
    program.set_column_bounds(
        optional(column_lower, columns, "column_lower")?,
        optional(column_upper, columns, "column_upper")?,
    )?;
    program.set_sense(choose(sense, Sense::from_code, "sense")?);
    Ok(program)
}
