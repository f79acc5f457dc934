//! The flags that stop a solve early or give it threads, and the line that shows how far it is.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use clap::Args;
use netsimplex::{Options, Progress};

const SECONDS_BEFORE_PROGRESS: f64 = 1.0;
const SECONDS_BETWEEN_UPDATES: f64 = 0.2;

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct Limits {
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

impl Limits {
    pub fn apply(&self, options: &mut Options) {
        options.pivot_limit = self.pivot_limit;
        options.time_limit = self.time_limit;
        options.work_limit = self.work_limit;
    }
}

#[derive(Args)]
#[command(next_help_heading = "Solving")]
pub struct Threads {
    /// Use up to this many threads; 0 for all cores
    #[arg(long, value_name = "COUNT", default_value = "1", allow_negative_numbers = true, value_parser = threads)]
    pub threads: usize,
}

fn threads(text: &str) -> Result<usize, &'static str> {
    let count = text.parse().ok().filter(|&count| count <= 1024);
    count.ok_or("expected a count from 1 to 1024, or 0 for all cores")
}

/// A line on the terminal that is rewritten in place, and erased at the end.
#[derive(Default)]
pub struct ProgressLine {
    shown_at: f64,
    width: usize,
}

impl ProgressLine {
    pub fn on_terminal() -> Option<Self> {
        io::stderr().is_terminal().then(Self::default)
    }

    pub fn update(&mut self, progress: &Progress) {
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
