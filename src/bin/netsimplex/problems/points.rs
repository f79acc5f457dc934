//! `netsimplex transport-points`: transport between two tables of points.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use netsimplex::formats::{ColumnRole, PointTable};
use netsimplex::{Metric, Number, Outcome, PointProblem, TransportPlan, Transporter};

use super::report::{Cell, Report, Reporting, Rows, line};
use crate::choice;
use crate::input::{ProblemOptions, TableOptions};
use crate::limits::{Limits, ProgressLine, Threads};
use crate::source::{Opener, Source};
use crate::status::{Failure, Status, tell, warn};

#[derive(Args)]
pub struct Points {
    /// The points that send: a row for each, with its coordinates and perhaps a name and a weight;
    /// - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    from: PathBuf,
    /// The points that take, likewise
    #[arg(value_hint = ValueHint::FilePath)]
    to: PathBuf,
    /// The cost of a unit between two points
    #[arg(long, default_value = "sqeuclidean", value_parser = choice(Metric::ALL, Metric::name))]
    metric: Metric,
    /// Scale the weights of each side so that they add up to 1
    #[arg(long, alias = "normalise")]
    normalize: bool,
    /// Add the prices of each pair's points
    #[arg(long)]
    prices: bool,
    /// Check the answer on every pair, with code that shares nothing with the solver
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    options: ProblemOptions,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    columns: Columns,
}

#[derive(Args)]
#[command(next_help_heading = "Reading tables")]
struct Columns {
    /// The column of weights, if it is not headed weight, mass, supply or demand
    #[arg(long, value_name = "HEADING")]
    weight: Vec<String>,
    /// The column of names, if it is not headed name, label or id
    #[arg(long, value_name = "HEADING")]
    name: Vec<String>,
    /// A column that is no coordinate
    #[arg(long, value_name = "HEADING")]
    ignore: Vec<String>,
    #[command(flatten)]
    tables: TableOptions,
}

impl Columns {
    fn read(&self, paths: [&Path; 2]) -> Result<[PointTable; 2], Failure> {
        let roles = [
            (ColumnRole::Supply, &self.weight),
            (ColumnRole::Node, &self.name),
            (ColumnRole::Ignore, &self.ignore),
        ];
        let chosen =
            Vec::from_iter(roles.iter().flat_map(|(role, headings)| {
                headings.iter().map(|heading| (*role, heading.as_str()))
            }));
        let mut options = self.tables.options();
        options.columns = &chosen;
        let mut opener = Opener::new(options, &self.tables.sheet);
        let [from, to] = [
            opener.open(paths[0], None)?.remove(0),
            opener.open(paths[1], None)?.remove(0),
        ];
        opener.finish()?;
        let read = |Source { input, name }| -> Result<PointTable, Failure> {
            let table = options.read_points_from(input, &name)?;
            warn(table.legend.warnings());
            self.tables.note(table.legend.notes());
            Ok(table)
        };
        let mut tables = [read(from)?, read(to)?];
        let headings = tables.iter().flat_map(|table| &table.headings);
        if let Some((_, lost)) = chosen.iter().find(|(_, wanted)| {
            !headings
                .clone()
                .any(|heading| heading.eq_ignore_ascii_case(wanted))
        }) {
            return Err(Failure::Input(format!(
                "neither table has a column headed {lost:?}"
            )));
        }
        align(&mut tables, paths)?;
        Ok(tables)
    }
}

/// Puts the second table's coordinates in the order of the first's headings.
fn align([from, to]: &mut [PointTable; 2], paths: [&Path; 2]) -> Result<(), Failure> {
    let [first, second] = paths.map(Path::display);
    if from.dimension != to.dimension {
        return Err(Failure::Input(format!(
            "point 1 of {second} has {} coordinates, but those of {first} have {}",
            to.dimension, from.dimension
        )));
    }
    let [wanted, given] = [&from.axes, &to.axes]
        .map(|axes| Vec::from_iter(axes.iter().map(|axis| axis.to_lowercase())));
    if wanted == given || wanted.is_empty() || given.is_empty() {
        return Ok(());
    }
    let order = Vec::from_iter(
        wanted
            .iter()
            .filter_map(|axis| given.iter().position(|other| other == axis)),
    );
    if (0..to.dimension).all(|column| order.contains(&column)) {
        let points = to.coordinates.chunks(to.dimension);
        to.coordinates = points
            .flat_map(|point| order.iter().map(|&column| point[column]))
            .collect();
    } else {
        warn(&[format!(
            "took the coordinates {} of {second} for {} of {first}, in this order",
            to.axes.join(","),
            from.axes.join(",")
        )]);
    }
    Ok(())
}

fn normalize(table: &mut PointTable) {
    let total: f64 = table.weights.iter().flatten().sum();
    if total > 0.0 && total.is_finite() {
        table
            .weights
            .iter_mut()
            .flatten()
            .for_each(|weight| *weight /= total);
    }
}

impl Points {
    pub fn run(self) -> Result<Status, Failure> {
        self.reporting.check(&[Some(&self.from), Some(&self.to)])?;
        let mut tables = self.columns.read([&self.from, &self.to])?;
        if self.normalize {
            tables.iter_mut().for_each(normalize);
        }
        let [from, to] = &tables;
        let problem = PointProblem {
            x: &from.coordinates,
            y: &to.coordinates,
            dimension: from.dimension,
            supply: from.weights.as_deref(),
            demand: to.weights.as_deref(),
            metric: self.metric,
        };
        let mut transporter = Transporter::default();
        transporter.index_base = 1;
        self.options.apply_to(&mut transporter.options);
        transporter.options.threads = self.threads.threads;
        self.limits.apply(&mut transporter.options);
        let mut shown = ProgressLine::on_terminal().filter(|_| !self.columns.tables.quiet);
        let plan = transporter.points(&problem, &mut |progress| {
            shown.iter_mut().for_each(|line| line.update(progress));
            ControlFlow::Continue(())
        })?;
        drop(shown);
        match plan.outcome {
            Outcome::Optimal if self.verify => {
                let verdict = transporter.verify_points(&problem, &plan)?;
                tell(&verdict);
                if !verdict.is_optimal() {
                    return Ok(Status::Rejected);
                }
            }
            Outcome::Optimal => {}
            Outcome::Infeasible => tell(format_args!(
                "the supplies less the demands are {}; see --normalize, --balance and --tolerance",
                Number::from(plan.imbalance)
            )),
            stop => tell(format_args!("stopped: {}", stop.name())),
        }
        self.reporting.write(&Answer {
            tables: &tables,
            plan,
            has_prices: self.prices,
        })
    }
}

struct Answer<'a> {
    tables: &'a [PointTable; 2],
    plan: TransportPlan,
    has_prices: bool,
}

impl Report for Answer<'_> {
    fn outcome(&self) -> Outcome {
        self.plan.outcome
    }

    fn facts(&self) -> Vec<(&'static str, Number)> {
        let objective = ("objective", self.plan.objective.into());
        Vec::from_iter((self.outcome() == Outcome::Optimal).then_some(objective))
    }

    fn headings(&self) -> (&'static str, &'static [&'static str]) {
        const ALL: &[&str] = &["from", "to", "flow", "from_price", "to_price"];
        ("pairs", if self.has_prices { ALL } else { &ALL[..3] })
    }

    fn rows(&self) -> Rows<'_> {
        let (plan, [from, to]) = (&self.plan, self.tables);
        let senders = from.coordinates.len() / from.dimension;
        let pairs = plan.rows.iter().zip(&plan.columns).zip(&plan.amounts);
        Box::new(pairs.map(move |((&row, &column), &amount)| {
            let prices = [row as usize - 1, senders + column as usize - 1].map(|at| plan.price[at]);
            let numbers = [amount]
                .into_iter()
                .chain(prices.into_iter().filter(|_| self.has_prices));
            let names = [
                Cell::Name(&from.legend, row),
                Cell::Name(&to.legend, column),
            ];
            Ok(names
                .into_iter()
                .chain(numbers.map(|number| Cell::Number(number.into())))
                .collect())
        }))
    }

    fn write_lines(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "c {}", self.status())?;
        for (_, objective) in self.facts() {
            line(out, "s", &[Cell::Number(objective)])?;
        }
        self.rows().try_for_each(|row| line(out, "f", &row?))
    }
}
