//! Hands a program to other solvers.

use std::io::{self, Write};

use super::LinearProgram;
use crate::error::{Result, error};
use crate::number::Number::Real;
use crate::options::Sense;

impl LinearProgram {
    /// Writes the program, of any size, as free-format MPS with rows `R0`, `R1`, … and columns
    /// `X0`, `X1`, ….
    pub fn write_mps(&self, out: &mut dyn Write) -> Result<()> {
        self.write_sections(out)
            .map_err(|cause| error!(Io, "cannot write the MPS file: {cause}"))
    }

    pub(crate) fn write_sections(&self, out: &mut dyn Write) -> io::Result<()> {
        let (column_bounds, row_bounds) = self.bounds.split_at(self.columns());
        let rows = row_bounds.iter().copied().enumerate();
        writeln!(out, "NAME netsimplex")?;
        if self.sense == Sense::Maximize {
            writeln!(out, "OBJSENSE\n MAX")?;
        }
        writeln!(out, "ROWS\n N COST")?;
        for (row, (lower, upper)) in rows.clone() {
            let relation = match (lower.is_finite(), upper.is_finite()) {
                _ if lower == upper => 'E',
                (false, false) => 'N',
                _ if lower.abs() <= upper.abs() => 'G',
                _ => 'L',
            };
            writeln!(out, " {relation} R{row}")?;
        }
        writeln!(out, "COLUMNS")?;
        for (column, &cost) in self.cost.iter().enumerate() {
            writeln!(out, " X{column} COST {}", Real(cost))?;
            for row in (0..self.rows).filter(|&row| self.row(row)[column] != 0.0) {
                writeln!(out, " X{column} R{row} {}", Real(self.row(row)[column]))?;
            }
        }
        writeln!(out, "RHS")?;
        for (row, (lower, upper)) in rows.clone() {
            // The other bound comes as a distance, which would swallow a much smaller number.
            let lower_is_nearer = lower.abs() <= upper.abs();
            let side = if lower_is_nearer { lower } else { upper };
            if side.is_finite() {
                writeln!(out, " RHS R{row} {}", Real(side))?;
            }
        }
        writeln!(out, "RANGES")?;
        for (row, (lower, upper)) in rows {
            if lower < upper && (upper - lower).is_finite() {
                writeln!(out, " RANGE R{row} {}", Real(upper - lower))?;
            }
        }
        writeln!(out, "BOUNDS")?;
        for (column, &(lower, upper)) in column_bounds.iter().enumerate() {
            if lower.is_infinite() {
                writeln!(out, " MI BOUND X{column}")?;
            } else if lower != 0.0 {
                writeln!(out, " LO BOUND X{column} {}", Real(lower))?;
            }
            if upper.is_finite() {
                writeln!(out, " UP BOUND X{column} {}", Real(upper))?;
            }
        }
        writeln!(out, "ENDATA")?;
        out.flush()
    }
}
