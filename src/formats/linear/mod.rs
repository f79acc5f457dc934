//! Reading small linear programs, in the LP format or as MPS.

mod lp;
mod mps;
mod tokens;

use std::io::Read;
use std::path::Path;

use super::lines::{Lines, Place, Shown};
use super::table::first_lines;
use super::{Legend, with_file};
use crate::error::{Result, error, fail};
use crate::lp::{LinearProgram, MAX_LP_CELLS, MAX_LP_SIDE};
use crate::memory::{Grow, filled};
use crate::network::MatrixOrder;
use crate::options::Sense;

/// A linear program and what else its file says.
#[derive(Debug)]
#[non_exhaustive]
pub struct NamedProgram {
    /// The program, without the objective's constant.
    pub program: LinearProgram,
    /// The names of the rows, which count from zero.
    pub rows: Legend,
    /// The names of the columns, which count from zero.
    pub columns: Legend,
    /// What to add to the objective.
    pub constant: f64,
}

/// Reads a linear program without integer variables. The content decides the format.
pub fn read_linear_program(path: impl AsRef<Path>) -> Result<NamedProgram> {
    with_file(path.as_ref(), read_linear_program_from)
}

/// As [`read_linear_program`], from a stream that messages call `name`.
pub fn read_linear_program_from(mut input: impl Read, name: &str) -> Result<NamedProgram> {
    let mut lines = Lines::new(&mut input, name, None)?;
    let mut draft = Draft::default();
    match mps::is_mps(lines.head()) {
        true => mps::read(&mut lines, &mut draft)?,
        false => lp::read(&mut lines, &mut draft)?,
    }
    draft.finish(lines.place())
}

/// Whether the start of a file looks like a linear program.
pub(super) fn is_program(head: &[u8]) -> bool {
    let mut lines = first_lines(head).map(<[u8]>::trim_ascii);
    let is_constraints = |line: &[u8]| line == b"ROWS" || line.eq_ignore_ascii_case(b"subject to");
    lines.any(is_constraints)
}

/// The rows or the columns.
#[derive(Default)]
struct Side {
    names: Legend,
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl Side {
    fn add(&mut self, name: &str, (lower, upper): (f64, f64), place: Place<'_>) -> Result<usize> {
        let index = self.lower.len();
        if index == MAX_LP_SIDE {
            fail!(
                TooLarge,
                "{place}: expected at most {MAX_LP_SIDE} rows and as many columns; use a sparse LP solver"
            );
        }
        if self.find(name).is_some() {
            fail!(
                Format,
                "{place}: expected a new name, found {} again",
                Shown(name.as_bytes())
            );
        }
        self.names.set_name(index as i32, name)?;
        self.lower.try_push(lower)?;
        self.upper.try_push(upper)?;
        Ok(index)
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.names.node_named(name).map(|index| index as usize)
    }

    /// Makes bounds of 1e30 and beyond infinite, as both formats mean them.
    fn settle_bounds(&mut self, file: &str) -> Result<()> {
        for (index, (lower, upper)) in self.lower.iter_mut().zip(&mut self.upper).enumerate() {
            for bound in [&mut *lower, &mut *upper]
                .into_iter()
                .filter(|bound| bound.abs() >= 1e30)
            {
                *bound *= f64::INFINITY;
            }
            if !(*lower <= *upper && *lower < f64::INFINITY && *upper > f64::NEG_INFINITY) {
                let name = self.names.label(index as i32);
                fail!(
                    Bounds,
                    "{file}: no value of {name} lies between its bounds {lower} and {upper}"
                );
            }
        }
        Ok(())
    }
}

#[derive(Default)]
struct Draft {
    maximize: bool,
    rows: Side,
    columns: Side,
    /// Row, or `None` for the objective; column; coefficient. Repeats add up.
    entries: Vec<(Option<usize>, usize, f64)>,
    constant: f64,
}

impl Draft {
    fn column(&mut self, name: &str, place: Place<'_>) -> Result<usize> {
        match self.columns.find(name) {
            Some(column) => Ok(column),
            None => self.columns.add(name, (0.0, f64::INFINITY), place),
        }
    }

    fn finish(mut self, end: Place<'_>) -> Result<NamedProgram> {
        let (rows, columns, file) = (self.rows.lower.len(), self.columns.lower.len(), end.file);
        if rows * columns > MAX_LP_CELLS {
            fail!(
                TooLarge,
                "{file}: {rows} rows and {columns} columns exceed the limit of {MAX_LP_CELLS} entries; use a sparse LP solver"
            );
        }
        let (mut cost, mut matrix) = (filled(columns, 0.0)?, filled(rows * columns, 0.0)?);
        for (row, column, coefficient) in self.entries {
            *row.map_or(&mut cost[column], |row| &mut matrix[row * columns + column]) +=
                coefficient;
        }
        self.rows.settle_bounds(file)?;
        self.columns.settle_bounds(file)?;
        let mut program = LinearProgram::new(rows, &cost, &matrix, MatrixOrder::RowMajor)?;
        program.set_row_bounds(Some(&self.rows.lower), Some(&self.rows.upper))?;
        program.set_column_bounds(Some(&self.columns.lower), Some(&self.columns.upper))?;
        program.set_sense(if self.maximize {
            Sense::Maximize
        } else {
            Sense::Minimize
        });
        Ok(NamedProgram {
            program,
            rows: self.rows.names,
            columns: self.columns.names,
            constant: self.constant,
        })
    }
}

fn no_integers(place: Place<'_>) -> crate::Error {
    error!(
        Format,
        "{place}: expected continuous variables only, found integer or other special ones"
    )
}
