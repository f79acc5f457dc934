//! The flags that say how to read a problem, and what to ask of it.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use netsimplex::formats::{ColumnRole, DecimalMark, MatrixKind, Problem, ReadOptions, Solution};
use netsimplex::{Balance, Network, Options, Sense};

use crate::choice;
use crate::status::{Failure, warn};

pub const STANDARD_INPUT: &str = "standard input";

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

#[derive(Args)]
pub struct Spelling {
    /// The code page of files that are neither UTF-8 nor UTF-16, such as windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark, where numbers such as 1,234 read both ways
    #[arg(long, value_name = "MARK", value_parser = choice(DecimalMark::ALL, DecimalMark::name))]
    decimal: Option<DecimalMark>,
}

impl Spelling {
    pub fn options(&self) -> ReadOptions<'_> {
        let mut options = ReadOptions::default();
        options.encoding = self.encoding.as_deref();
        options.decimal_mark = self.decimal;
        options
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading tables")]
pub struct Reading {
    /// The table of nodes and supplies that goes with a table of arcs
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub nodes: Option<PathBuf>,
    #[command(flatten)]
    spelling: Spelling,
    /// What a column holds: start, end, cost, lower, capacity, node, supply, demand, flow or ignore
    #[arg(long, value_name = "ROLE=HEADING", value_parser = column)]
    column: Vec<(ColumnRole, String)>,
    /// Read a grid of costs; for transportation, with supplies to the right and demands below
    #[arg(long, value_name = "KIND", value_parser = choice(MatrixKind::ALL, MatrixKind::name), conflicts_with = "nodes")]
    pub matrix: Option<MatrixKind>,
}

fn column(text: &str) -> Result<(ColumnRole, String), String> {
    let (role, heading) = text.split_once('=').ok_or("expected ROLE=HEADING")?;
    let names: Vec<_> = ColumnRole::ALL.iter().map(|role| role.name()).collect();
    let role = ColumnRole::from_name(role).ok_or(format!("the roles are {}", names.join(", ")))?;
    Ok((role, heading.to_owned()))
}

impl Reading {
    fn with_options<T>(
        &self,
        read: impl FnOnce(&ReadOptions<'_>) -> netsimplex::Result<T>,
    ) -> Result<T, Failure> {
        let columns: Vec<_> = self
            .column
            .iter()
            .map(|(role, heading)| (*role, heading.as_str()))
            .collect();
        let mut options = self.spelling.options();
        options.nodes = self.nodes.as_deref();
        options.columns = &columns;
        options.matrix = self.matrix;
        Ok(read(&options)?)
    }

    pub fn problem(&self, path: &Path) -> Result<Problem, Failure> {
        let problem = self.with_options(|options| match is_standard_stream(path) {
            true => options.read_from(io::stdin().lock(), STANDARD_INPUT),
            false => options.read(path),
        })?;
        warn(problem.legend.warnings());
        Ok(problem)
    }

    pub fn solution(&self, path: &Path, problem: &Problem) -> Result<Solution, Failure> {
        let Problem {
            network, legend, ..
        } = problem;
        let solution = self.with_options(|options| match is_standard_stream(path) {
            true => options.read_solution_from(io::stdin().lock(), STANDARD_INPUT, network, legend),
            false => options.read_solution(path, network, legend),
        })?;
        warn(&solution.warnings);
        Ok(solution)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Problem")]
pub struct Goal {
    /// How outflow minus inflow relates to each supply: equal (the default), at least, at most, or
    /// as much as can be routed
    #[arg(long, value_name = "MODE", value_parser = choice(Balance::ALL, Balance::name))]
    balance: Option<Balance>,
    /// Find the greatest total cost
    #[arg(long, alias = "maximise")]
    maximize: bool,
    /// Let supplies miss by this share of their volume [default: 1e-12, and none if all are whole]
    #[arg(long, value_name = "SHARE", value_parser = tolerance)]
    tolerance: Option<f64>,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let share = text.parse().ok().filter(|share| (0.0..1.0).contains(share));
    share.ok_or("expected a share of at least 0 and below 1, such as 1e-6")
}

impl Goal {
    /// What the flags leave out stays as the file has it.
    pub fn apply(&self, network: &mut Network) -> Result<(), Failure> {
        let mut options = network.options();
        self.apply_to(&mut options);
        Ok(network.set_options(options)?)
    }

    pub fn apply_to(&self, options: &mut Options) {
        options.balance = self.balance.unwrap_or(options.balance);
        options.tolerance = self.tolerance.unwrap_or(options.tolerance);
        if self.maximize {
            options.sense = Sense::Maximize;
        }
    }
}
