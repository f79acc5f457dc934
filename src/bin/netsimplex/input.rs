//! The flags that say how to read a problem, and what to ask of it.

use std::io::Read;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use netsimplex::formats::{
    ColumnRole, DecimalMark, MatrixKind, Problem, Purpose, ReadOptions, Solution, TableKind,
};
use netsimplex::{Balance, Network, Options, Sense};

use crate::choice;
use crate::source::{Opener, Source};
use crate::status::{Failure, tell, warn};

#[derive(Args)]
pub struct TableOptions {
    /// The encoding of files without a byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The decimal mark, where numbers such as 1,234 read both ways
    #[arg(long, value_name = "MARK", value_parser = choice(DecimalMark::ALL, DecimalMark::name))]
    decimal: Option<DecimalMark>,
    /// The sheet of an xlsx or ods workbook, by name or number; once for each workbook, in order
    #[arg(long, value_name = "NAME")]
    pub sheet: Vec<String>,
    /// Show no progress, no hints, and no notes on how a table was read
    #[arg(short, long, help_heading = "Output")]
    pub quiet: bool,
}

impl TableOptions {
    pub fn options(&self) -> ReadOptions<'_> {
        let mut options = ReadOptions::default();
        options.encoding = self.encoding.as_deref();
        options.decimal_mark = self.decimal;
        options
    }

    pub fn note<'a>(&self, notes: impl IntoIterator<Item = &'a String>) {
        notes.into_iter().filter(|_| !self.quiet).for_each(tell);
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading tables")]
pub struct Reading {
    /// A table of nodes with supplies or demands, to go with a table of arcs; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    nodes: Vec<PathBuf>,
    #[command(flatten)]
    pub tables: TableOptions,
    /// What a column holds: start, end, cost, quadratic, lower, capacity, direction, one-way, two-way,
    /// reverse-cost, reverse-capacity, node, supply, demand, min, max, flow or ignore
    #[arg(long, value_name = "ROLE=HEADING", value_parser = column)]
    column: Vec<(ColumnRole, String)>,
    /// Make an arc each way of every row that does not give its direction
    #[arg(long, conflicts_with = "matrix")]
    undirected: bool,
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
    /// The given files, and the tables of nodes.
    pub fn inputs<'a>(&'a self, files: &[Option<&'a Path>]) -> Vec<Option<&'a Path>> {
        let nodes = self.nodes.iter().map(|path| Some(path.as_path()));
        files.iter().copied().chain(nodes).collect()
    }

    fn columns(&self) -> Vec<(ColumnRole, &str)> {
        self.column
            .iter()
            .map(|(role, heading)| (*role, heading.as_str()))
            .collect()
    }

    pub fn problem(&self, path: &Path, purpose: Purpose) -> Result<Problem, Failure> {
        let (columns, mut options) = (self.columns(), self.tables.options());
        (options.columns, options.matrix) = (&columns, self.matrix);
        (options.undirected, options.purpose) = (self.undirected, purpose);
        let mut opener = Opener::new(options, &self.tables.sheet);
        let mut sources = opener.open(path, self.matrix.is_none().then_some(TableKind::Arcs))?;
        for path in &self.nodes {
            sources.extend(opener.open(path, Some(TableKind::Nodes))?);
        }
        if self.nodes.is_empty() && self.matrix.is_none() {
            sources.extend(opener.node_sheets()?);
        }
        self.tables.note(&opener.finish()?);
        let Source { mut input, name } = sources.remove(0);
        let nodes = sources
            .iter_mut()
            .map(|source| (&mut source.input as &mut dyn Read, source.name.as_str()));
        let problem = options.read_with_nodes(&mut input, &name, &mut Vec::from_iter(nodes))?;
        warn(problem.legend.warnings());
        self.tables.note(problem.legend.notes());
        Ok(problem)
    }

    pub fn solution(&self, path: &Path, problem: &Problem) -> Result<Solution, Failure> {
        let (columns, mut options) = (self.columns(), self.tables.options());
        options.columns = &columns;
        let Source { input, name } = Opener::new(options, &[])
            .open(path, Some(TableKind::Flows))?
            .remove(0);
        let solution =
            options.read_solution_from(input, &name, &problem.network, &problem.legend)?;
        warn(&solution.warnings);
        Ok(solution)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Problem")]
pub struct ProblemOptions {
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
    /// Allow only whole flows where costs are quadratic
    #[arg(long)]
    whole_flows: bool,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let share = text.parse().ok().filter(|share| (0.0..1.0).contains(share));
    share.ok_or("expected a share of at least 0 and below 1, such as 1e-6")
}

impl ProblemOptions {
    /// What the flags leave out stays as the file has it.
    pub fn apply(&self, network: &mut Network) -> Result<(), Failure> {
        let mut options = network.options();
        self.apply_to(&mut options);
        Ok(network.set_options(options)?)
    }

    pub fn apply_to(&self, options: &mut Options) {
        options.balance = self.balance.unwrap_or(options.balance);
        options.tolerance = self.tolerance.unwrap_or(options.tolerance);
        options.whole_flows |= self.whole_flows;
        if self.maximize {
            options.sense = Sense::Maximize;
        }
    }
}
