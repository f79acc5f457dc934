//! The record of a solve's steps, and its text.

use std::fmt;

use super::{Priming, Report, Scope, Step};
use crate::error::Result;
use crate::flow::{Depth, Goal, Over};
use crate::memory::{Grow, copied};
use crate::outcome::Outcome;

/// Past this many entries, a step is added to the latest entry of its kind.
const MOST_ENTRIES: usize = 200;

#[derive(Clone, Copy)]
struct Entry {
    step: Step,
    runs: u64,
    work: u64,
    /// The last run's report, or else what stopped it.
    ending: std::result::Result<Report, Outcome>,
}

#[derive(Default)]
pub(crate) struct Log(Vec<Entry>);

impl Log {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn try_clone(&self) -> Result<Self> {
        copied(&self.0).map(Self)
    }

    pub fn record(
        &mut self,
        step: Step,
        work: u64,
        ending: std::result::Result<Report, Outcome>,
    ) -> Result<()> {
        let is_full = self.0.len() >= MOST_ENTRIES;
        match self
            .0
            .iter_mut()
            .rev()
            .take_while(|_| is_full)
            .find(|entry| entry.step == step)
        {
            Some(entry) => {
                (entry.runs, entry.work, entry.ending) = (entry.runs + 1, entry.work + work, ending)
            }
            None => self.0.try_push(Entry {
                step,
                runs: 1,
                work,
                ending,
            })?,
        }
        Ok(())
    }
}

fn name(step: Step) -> &'static str {
    match step {
        Step::TakeEdits => "edits",
        Step::Survey => "survey",
        Step::CountViolations => "count violations",
        Step::ListViolations => "list violations",
        Step::Gauge => "distance by the old prices",
        Step::GaugeByTree => "distance by the old tree",
        Step::Prime(Priming::Scaling | Priming::CoarseScaling) => "scaling, from old prices",
        Step::Prime(Priming::FewColumns) => "few columns, from old prices",
        Step::Prime(Priming::WorkingSet) => "working set, from old prices",
        Step::Prime(Priming::Paths) => "paths, from old prices",
        Step::Sieve => "working set, sieve",
        Step::Saturate => "fill paying arcs",
        Step::Mend => "paths, mend arcs",
        Step::Route | Step::Sweep => "paths, route excess",
        Step::Neighbourhood => "simplex, near the excess",
        Step::GrowForest => "paths, grow a forest",
        Step::TestFeasibility => "feasibility test",
        Step::MaxFlow(Over::AllArcs) => "maximum flow",
        Step::MaxFlow(Over::TightArcs) => "maximum flow, tight arcs",
        Step::TestBoundedness => "search for a cycle without a limit",
        Step::Reduce(Depth::Bundles) => "bundles",
        Step::Reduce(Depth::Full) => "reductions",
        Step::Expand => "back to the whole network",
        Step::FewColumns => "few columns",
        Step::Scaling => "scaling",
        Step::Exterior(method) => method.name(),
        Step::Simplex(Goal::Cost | Goal::ExcessThenCost) => "simplex",
        Step::Simplex(Goal::Excess) => "simplex, first phase",
        Step::FirstWorkingSet => "working set, first arcs",
        Step::Price(Scope::All) => "working set, price all arcs",
        Step::Price(Scope::Watched) => "working set, price the watch list",
        Step::Price(Scope::NearMoved) => "working set, price near moved nodes",
        Step::Price(Scope::AcrossCut) => "working set, price across the cut",
        Step::MakeWatchList => "working set, make a watch list",
        Step::CheckCut => "check the cut",
        Step::CheckNumbers(_) => "check the accuracy",
    }
}

impl fmt::Display for Log {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for entry in &self.0 {
            write!(out, "{}: work {}", name(entry.step), entry.work)?;
            if entry.runs > 1 {
                write!(out, " in {} runs", entry.runs)?;
            }
            match entry.ending {
                Ok(Report::Done | Report::Surveyed(_)) => writeln!(out, "; done"),
                Ok(Report::Gauged(distance)) => {
                    writeln!(out, "; {:.3} arcs a node have crossed", distance.crossed)
                }
                Ok(Report::Paused) => writeln!(out, "; paused after a phase"),
                Ok(Report::OverBudget(_)) => writeln!(out, "; budget spent"),
                Ok(Report::Declined) => writeln!(out, "; does not apply"),
                Ok(Report::Cut) => writeln!(out, "; found a cut"),
                Ok(Report::Cycle) => writeln!(out, "; found a cycle without a limit"),
                Ok(Report::Coarse(_)) => writeln!(out, "; small costs may matter"),
                Ok(Report::Refuted(_)) if matches!(entry.step, Step::CheckNumbers(_)) => {
                    writeln!(out, "; other units are needed")
                }
                Ok(Report::Refuted(_)) => writeln!(out, "; huge values must be taken literally"),
                Ok(Report::Tolerated) => writeln!(out, "; the tolerance may cover it"),
                Ok(Report::Estimated(count)) => writeln!(out, "; about {count} found"),
                Ok(Report::Admitted(count)) => writeln!(out, "; {count} admitted"),
                Err(stop) => writeln!(out, "; stopped: {}", stop.name()),
            }?;
        }
        Ok(())
    }
}
