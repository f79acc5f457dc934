//! The flags that steer and limit a solve, and what it shows of its work.

use std::io::{self, Write};
use std::ops::ControlFlow;

use clap::Args;
use netsimplex::{Field, Method, Network, Outcome, Presolve, Pricing};

use crate::limits::{Limits, ProgressLine, Threads};
use crate::status::Failure;
use crate::{choice, interrupt};

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct Solving {
    /// How a cold solve starts [default: auto]
    #[arg(long, value_parser = choice(Method::ALL, Method::name))]
    method: Option<Method>,
    /// Whether a cold solve first brings the problem to a normal form [default: auto]
    #[arg(long, value_name = "WHEN", value_parser = choice(Presolve::ALL, Presolve::name))]
    presolve: Option<Presolve>,
    /// How the simplex picks the entering arc [default: block]
    #[arg(long, value_name = "RULE", value_parser = choice(Pricing::ALL, Pricing::name))]
    pricing: Option<Pricing>,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    threads: Threads,
}

impl Solving {
    /// A snapshot keeps its method and pricing rule, but not the limits that stopped it.
    pub fn run(
        &self,
        network: &mut Network,
        quiet: bool,
        interruptible: bool,
    ) -> Result<Outcome, Failure> {
        let mut options = network.options();
        options.method = self.method.unwrap_or(options.method);
        options.presolve = self.presolve.unwrap_or(options.presolve);
        options.pricing = self.pricing.unwrap_or(options.pricing);
        options.threads = self.threads.threads;
        self.limits.apply(&mut options);
        network.set_options(options)?;

        let mut line = ProgressLine::on_terminal().filter(|_| !quiet);
        let mut solve = |is_interrupted: &dyn Fn() -> bool| {
            network.solve_with(&mut |progress| {
                line.iter_mut().for_each(|line| line.update(progress));
                if is_interrupted() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            })
        };
        Ok(if interruptible {
            interrupt::deferring(solve)
        } else {
            solve(&|| false)
        }?)
    }
}

pub fn print_statistics(network: &Network, reading_seconds: f64) {
    let statistics = network.statistics();
    let rows = [
        ("nodes", network.node_count().to_string()),
        ("arcs", network.arc_count().to_string()),
        ("method", statistics.method.name().into()),
        ("repair", statistics.repair.name().into()),
        ("integer width", statistics.width.to_string()),
        ("pivots", statistics.pivots.to_string()),
        (
            "degenerate pivots",
            statistics.degenerate_pivots.to_string(),
        ),
        (
            "longest degenerate run",
            statistics.longest_degenerate_run.to_string(),
        ),
        ("augmentations", statistics.augmentations.to_string()),
        ("work", statistics.work.to_string()),
        ("seconds reading", format!("{reading_seconds:.6}")),
        ("seconds solving", format!("{:.6}", statistics.seconds)),
    ];
    let slack = network.values::<f64>(Field::Slack).unwrap_or_default();
    let missed = [("supply unsent", 1.0), ("demand unmet", -1.0)].map(|(name, sign)| {
        let parts = slack.iter().map(|slack| (sign * slack).max(0.0));
        (name, parts.sum::<f64>())
    });
    let missed = missed.into_iter().filter(|(_, amount)| *amount > 0.0);
    let missed = missed.map(|(name, amount)| (name, format!("{amount:e}")));
    let log = network.log().unwrap_or_default();
    let stages = log.lines().map(|line| ("stage", line.into()));
    for (name, value) in rows.into_iter().chain(missed).chain(stages) {
        let _ = writeln!(io::stderr(), "{name:<24}{value}");
    }
}
