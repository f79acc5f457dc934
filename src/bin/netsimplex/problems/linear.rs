//! `netsimplex lp`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use netsimplex::formats::{self, NamedProgram};
use netsimplex::{LpSolution, Number, Outcome};

use super::report::{Cell, Report, Reporting, line};
use crate::input::{STANDARD_INPUT, is_standard_stream};
use crate::status::{Failure, Status, tell};

#[derive(Args)]
pub struct Linear {
    /// The program, in the LP format or as MPS; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    #[command(flatten)]
    reporting: Reporting,
}

struct Answer {
    named: NamedProgram,
    solution: LpSolution,
}

impl Linear {
    pub fn run(self) -> Result<Status, Failure> {
        self.reporting.check(&[Some(&self.file)])?;
        let named = match is_standard_stream(&self.file) {
            true => formats::read_linear_program_from(io::stdin().lock(), STANDARD_INPUT)?,
            false => formats::read_linear_program(&self.file)?,
        };
        let solution = named.program.solve()?;
        match solution.outcome {
            Outcome::Optimal => {}
            Outcome::Infeasible => tell(
                "infeasible: no values within the bounds meet the sum of the rows with these weights",
            ),
            _ => tell("unbounded: these values stay feasible, and improve for ever, along the ray"),
        }
        self.reporting.write(&Answer { named, solution })
    }
}

impl Report for Answer {
    fn outcome(&self) -> Outcome {
        self.solution.outcome
    }

    fn facts(&self) -> Vec<(&'static str, Number)> {
        let objective = (
            "objective",
            (self.solution.objective + self.named.constant).into(),
        );
        (self.outcome() == Outcome::Optimal)
            .then_some(objective)
            .into_iter()
            .collect()
    }

    fn headings(&self) -> (&'static str, &'static [&'static str]) {
        ("items", &["kind", "name", "value"])
    }

    fn rows(&self) -> impl Iterator<Item = netsimplex::Result<Vec<Cell<'_>>>> {
        let (
            NamedProgram { rows, columns, .. },
            LpSolution {
                values, duals, ray, ..
            },
        ) = (&self.named, &self.solution);
        let parts = match self.outcome() {
            Outcome::Optimal => vec![("value", columns, values), ("dual", rows, duals)],
            Outcome::Infeasible => vec![("weight", rows, duals)],
            _ => vec![("value", columns, values), ("ray", columns, ray)],
        };
        parts.into_iter().flat_map(|(kind, names, values)| {
            let row = move |(&value, item): (&f64, i32)| {
                Ok(vec![
                    Cell::Word(kind),
                    Cell::Name(names, item),
                    Cell::Number(value.into()),
                ])
            };
            values.iter().zip(0..).map(row)
        })
    }

    fn write_lines(&self, out: &mut dyn Write) -> io::Result<()> {
        self.facts()
            .iter()
            .try_for_each(|(_, objective)| writeln!(out, "s {objective}"))?;
        for row in self.rows() {
            if let [Cell::Word(kind), cells @ ..] = &row?[..] {
                line(out, kind, cells)?;
            }
        }
        Ok(())
    }
}
