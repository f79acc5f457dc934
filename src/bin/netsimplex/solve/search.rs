//! The flags that steer and limit a solve, and what it shows of its work.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::time::Duration;

use clap::Args;
use netsimplex::{Method, Network, Outcome, Pricing, Progress};

use crate::status::Failure;
use crate::{choice, interrupt};

const SECONDS_BEFORE_PROGRESS: f64 = 1.0;
const SECONDS_BETWEEN_UPDATES: f64 = 0.2;

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct Search {
    /// How a cold solve starts [default: auto]
    #[arg(long, value_parser = choice(Method::ALL, Method::name))]
    method: Option<Method>,
    /// How the simplex picks the entering arc [default: block]
    #[arg(long, value_name = "RULE", value_parser = choice(Pricing::ALL, Pricing::name))]
    pricing: Option<Pricing>,
    /// Stop after this many pivots
    #[arg(long, value_name = "COUNT")]
    pivot_limit: Option<u64>,
    /// Stop after this much time in the solver
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Stop after this much counted work, at the same point on every run
    #[arg(long, value_name = "COUNT")]
    work_limit: Option<u64>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a number of seconds, 0 or more")
}

impl Search {
    /// A snapshot keeps its method and pricing rule, but not the limits that stopped it.
    pub fn run(
        &self,
        network: &mut Network,
        quiet: bool,
        interruptible: bool,
    ) -> Result<Outcome, Failure> {
        let mut options = network.options();
        options.method = self.method.unwrap_or(options.method);
        options.pricing = self.pricing.unwrap_or(options.pricing);
        options.pivot_limit = self.pivot_limit;
        options.time_limit = self.time_limit;
        options.work_limit = self.work_limit;
        network.set_options(options)?;

        let mut line = (!quiet && io::stderr().is_terminal()).then(ProgressLine::default);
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

/// A line on the terminal that is rewritten in place, and erased at the end.
#[derive(Default)]
struct ProgressLine {
    shown_at: f64,
    width: usize,
}

impl ProgressLine {
    fn update(&mut self, progress: &Progress) {
        let Progress {
            seconds,
            pivots,
            augmentations,
            work,
            ..
        } = *progress;
        if seconds >= SECONDS_BEFORE_PROGRESS.max(self.shown_at + SECONDS_BETWEEN_UPDATES) {
            let text = format!(
                "solving: {seconds:.1} s, {pivots} pivots, {augmentations} paths, work {work}"
            );
            (self.shown_at, self.width) = (seconds, self.width.max(text.len()));
            let _ = write!(io::stderr(), "\r{text:0$}", self.width);
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.width);
        }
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
    let log = network.log().unwrap_or_default();
    let stages = log.lines().map(|line| ("stage", line.into()));
    for (name, value) in rows.into_iter().chain(stages) {
        let _ = writeln!(io::stderr(), "{name:<24}{value}");
    }
}
