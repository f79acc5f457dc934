//! The steps of a solve so far, from which a stopped solve is resumed and the log is written.

use std::fmt;

use super::experience::{Disturbance, Offer, ROUTES};
use super::{Facts, Feature, Features, Report, Step, forecast};
use crate::error::Result;
use crate::memory::copied;
use crate::methods::Named;
use crate::outcome::Outcome;

/// Past this many lines, the remaining steps are summed by name.
const MOST_LINES: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub step: Step,
    /// Its report, or else what stopped it.
    pub ending: std::result::Result<Report, Outcome>,
    /// The meter's reading and the facts after it.
    pub reading: u64,
    pub facts: Facts,
}

#[derive(Default)]
pub(crate) struct Log {
    pub(super) entries: Vec<Entry>,
    /// The first entry of the last call to solve, and the reading when that began.
    pub(super) call: (usize, u64),
    pub(super) warm_forecast: Option<(Disturbance, [Offer; ROUTES.len()])>,
}

impl Log {
    pub fn clear(&mut self) {
        if self.entries.len() > MOST_LINES {
            self.entries = Vec::new();
        }
        self.entries.clear();
        (self.call, self.warm_forecast) = ((0, 0), None);
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            entries: copied(&self.entries)?,
            ..*self
        })
    }

    /// The entries of the last call, each with its work.
    fn lines(&self) -> impl Iterator<Item = (&Entry, u64)> + Clone {
        let (first, reading) = self.call;
        self.entries[first..].iter().scan(reading, |before, entry| {
            Some((
                entry,
                entry.reading - std::mem::replace(before, entry.reading),
            ))
        })
    }
}

/// The forecasts, the least first, and the features that they rest on.
fn write_survey(out: &mut fmt::Formatter<'_>, features: &Features, entry: &Entry) -> fmt::Result {
    let size = if features[Feature::Reduced] == 1 {
        entry.facts.size()
    } else {
        entry.facts.whole_size()
    };
    let mut forecasts = forecast::passes(features);
    forecasts
        .sort_unstable_by_key(|forecast| forecast.map(|(method, passes)| (passes, method.code())));
    write!(out, "; forecast")?;
    for (method, passes) in forecasts.into_iter().flatten() {
        write!(out, " {}={}", method.name(), passes * size)?;
    }
    write!(out, "; from Size={size}")?;
    (Feature::ALL.iter())
        .try_for_each(|&feature| write!(out, " {feature:?}={}", features[feature]))?;
    writeln!(out, "; done")
}

fn write_line(out: &mut fmt::Formatter<'_>, entry: &Entry, work: u64, runs: usize) -> fmt::Result {
    write!(out, "{}: work {work}", entry.step.name())?;
    if runs > 1 {
        write!(out, " in {runs} runs")?;
    }
    if let Step::Race(entrants) = entry.step {
        write!(out, "; for spare threads:")?;
        (entrants.methods.iter().flatten())
            .try_for_each(|method| write!(out, " {}", method.name()))?;
    }
    match entry.ending {
        Ok(Report::Done | Report::Solved(_)) => writeln!(out, "; done"),
        Ok(Report::Surveyed(features)) => write_survey(out, &features, entry),
        Ok(Report::Parts { count: 1, .. }) => writeln!(out, "; one part"),
        Ok(Report::Parts { count, .. }) => writeln!(out, "; {count} parts"),
        Ok(Report::Overtaken(method, work)) => {
            writeln!(out, "; overtaken by {}, which took {work}", method.name())
        }
        Ok(Report::OverBudget(0.0)) => writeln!(out, "; budget spent"),
        Ok(Report::OverBudget(progress)) => {
            writeln!(out, "; budget spent at {:.0}%", 100.0 * progress)
        }
        Ok(Report::Declined) => writeln!(out, "; does not apply"),
        Ok(Report::Cut) => writeln!(out, "; found a cut"),
        Ok(Report::Cycle) => writeln!(out, "; found a cycle without a limit"),
        Ok(Report::Coarse(_)) => writeln!(out, "; small costs may matter"),
        Ok(Report::Refuted(_)) if matches!(entry.step, Step::CheckNumbers(_)) => {
            writeln!(out, "; other units are needed")
        }
        Ok(Report::Refuted(_)) => writeln!(out, "; huge values must be taken literally"),
        Ok(Report::Tolerated) => writeln!(out, "; the tolerance may cover it"),
        Ok(Report::DistantPrices) => writeln!(out, "; prices lie far apart"),
        Ok(Report::Estimated(count)) => writeln!(out, "; about {count} found"),
        Ok(Report::Flows(count)) => writeln!(out, "; {count} arcs carry flow"),
        Ok(Report::Activated(count)) => writeln!(out, "; {count} activated"),
        Err(stop) => writeln!(out, "; stopped: {}", stop.name()),
    }
}

impl fmt::Display for Log {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (entry, work) in self.lines().take(MOST_LINES) {
            write_line(out, entry, work, 1)?;
        }
        let (rest, mut written) = (self.lines().skip(MOST_LINES), "");
        let names = rest.clone().map(|(entry, _)| entry.step.name());
        while let Some(name) = names.clone().filter(|&name| name > written).min() {
            let alike = rest.clone().filter(|(entry, _)| entry.step.name() == name);
            let work = alike.clone().map(|(_, work)| work).sum();
            if let Some((last, _)) = alike.clone().last() {
                write_line(out, last, work, alike.count())?;
            }
            written = name;
        }
        let Some((
            Disturbance {
                is_wide,
                share,
                excess,
                size,
            },
            offers,
        )) = self.warm_forecast
        else {
            return Ok(());
        };
        write!(out, "warm: work 0; forecast")?;
        for offer in offers.iter().filter(|offer| offer.work < u64::MAX) {
            write!(out, " {}={}", offer.route.name(), offer.work)?;
        }
        writeln!(
            out,
            "; from Size={size} Wide={} Share={share:.2e} Excess={excess:.2e}; done",
            u8::from(is_wide)
        )
    }
}
