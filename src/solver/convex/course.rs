//! The course of one solve, in steps that can be stopped between and within.
//!
//! A cold solve opens with a linear one, and a warm solve with the last optimum. Newton steps then try to
//! finish. If they fail, their work is dropped, the pieces are refined for a few rounds, and they try again.

use std::ops::ControlFlow;

use super::log::Log;
use super::newton::{Finding, Newton};
use super::opening::{Opening, met_outflow};
use super::pieces::{Round, Windows};
use super::standard::Standard;
use super::{Point, Start};
use crate::error::{Result, error};
use crate::flow::{Halt, Meter};
use crate::memory::Boxed;
use crate::network::{Field, Interrupt, Interruptible, Model};
use crate::options::{Balance, Options, Repair};
use crate::outcome::Outcome;
use crate::solver::Network;

/// Newton steps are tried again once the pieces are narrower by a factor, which grows by this with each try.
const RETRY: f64 = 4.0;

pub(super) enum Ending {
    /// In the model's terms.
    Optimum(Point),
    Disproved(Outcome, Boxed<Network>),
}

enum Stage {
    Beginning,
    Opening(Opening),
    Newton(Boxed<Newton>),
    Pieces,
    Done,
}

pub(super) struct Course {
    stage: Stage,
    /// The linear network that the stage waits for.
    linear: Option<Boxed<Network>>,
    standard: Standard,
    windows: Windows,
    /// The width of pieces at which Newton steps are next tried, and the factor that has led to it.
    retry_width: f64,
    retry_factor: f64,
    /// Whether an opening has shown that there is an optimum.
    is_opened: bool,
    is_cold: bool,
    /// A copy of a stopped solve keeps only the windows. No limit stops it again until they are narrower than they
    /// were, so that any series of stops and copies ends.
    awaits_progress: bool,
}

impl Course {
    pub fn new(is_cold: bool, awaits_progress: bool) -> Self {
        Self {
            stage: Stage::Beginning,
            linear: None,
            standard: Standard::default(),
            windows: Windows::default(),
            retry_width: f64::INFINITY,
            retry_factor: 1.0,
            is_opened: false,
            is_cold,
            awaits_progress,
        }
    }

    pub fn reached(&self) -> Option<Result<Start>> {
        let (Windows { centre, width, .. }, standard) = (&self.windows, &self.standard);
        let start = |point| Start {
            point,
            width: Some(*width),
        };
        (!centre.price.is_empty()).then(|| standard.answer(centre).map(start))
    }

    /// `last` is the last optimum.
    pub fn run(
        &mut self,
        model: &Model,
        start: Option<&Start>,
        last: Option<&Point>,
        log: &mut Log,
        meter: &mut Meter,
    ) -> Interruptible<Ending> {
        let last = last.filter(|last| !self.is_cold && !last.price.is_empty());
        let start = (start.map(|start| (&start.point, start.width)))
            .filter(|(point, _)| point.flow.len() + point.price.len() > 0)
            .or(last.filter(|_| start.is_none()).map(|last| (last, None)));
        meter.statistics.repair = start.map_or(Repair::Cold, |_| Repair::Paths);
        loop {
            let (before, name) = (meter.statistics.work, self.name());
            let has_network = self.linear.is_some();
            let ending = match has_network {
                true => self.solve_and_follow(model, start, meter),
                false => self.prepare(model, start, meter).map(|()| None),
            };
            log.note(
                name,
                u32::from(!has_network),
                meter.statistics.work - before,
            )?;
            if let Some(ending) = ending? {
                return Ok(ending);
            }
            if let Stage::Done = self.stage {
                let point = &self.windows.centre;
                if self.is_opened
                    || self
                        .standard
                        .is_feasible(&point.flow, meter.options.tolerance)?
                {
                    self.standard.check_resolved(&point.flow)?;
                    return Ok(Ending::Optimum(self.standard.answer(point)?));
                }
                self.stage = Stage::Opening(Opening::Sloped);
            }
            if let Some(outcome) = stop_of(meter, self.awaits_progress) {
                return Err(Interrupt::Stopped(outcome));
            }
        }
    }

    fn name(&self) -> &'static str {
        match self.stage {
            Stage::Beginning | Stage::Done => "convex costs",
            Stage::Opening(_) => "opening linear solve",
            Stage::Newton(_) => "newton steps",
            Stage::Pieces => "pieces",
        }
    }

    /// The first half of a step, which usually poses a linear network.
    fn prepare(
        &mut self,
        model: &Model,
        start: Option<(&Point, Option<f64>)>,
        meter: &mut Meter,
    ) -> Interruptible<()> {
        let options = meter.options;
        meter.add(model.arcs() + model.nodes());
        let network = match &mut self.stage {
            Stage::Beginning => {
                match start.filter(|_| options.balance != Balance::Most) {
                    Some(start) => self.begin(model, options, start, None)?,
                    // Under `most`, only a linear solve can tell how much is to be routed.
                    None => self.stage = Stage::Opening(Opening::Sloped),
                }
                None
            }
            Stage::Opening(opening) => Some(opening.network(model, options)?),
            Stage::Newton(newton) => match newton.examine(&mut self.standard, model, meter)? {
                Finding::Border(network) => Some(network.into_inner()),
                Finding::Nothing => {
                    newton.step(&self.standard, None, meter)?;
                    None
                }
                Finding::Optimum => {
                    self.windows.centre = std::mem::take(&mut newton.point);
                    self.stage = Stage::Done;
                    if options.whole_flows {
                        self.windows.narrow_to_units();
                        (self.stage, self.retry_width) = (Stage::Pieces, 0.0);
                    }
                    None
                }
                Finding::Stalled => {
                    self.stage = Stage::Pieces;
                    None
                }
            },
            Stage::Pieces => Some(self.windows.network(&mut self.standard, model, options)?),
            Stage::Done => None,
        };
        self.linear = network.map(Boxed::new).transpose()?;
        Ok(())
    }

    /// The second half of a step.
    fn solve_and_follow(
        &mut self,
        model: &Model,
        start: Option<(&Point, Option<f64>)>,
        meter: &mut Meter,
    ) -> Interruptible<Option<Ending>> {
        let (options, Some(linear)) = (meter.options, &mut self.linear) else {
            return Ok(None);
        };
        let outcome = solve_part(linear, self.awaits_progress, meter)?;
        match (&mut self.stage, outcome) {
            (Stage::Opening(opening), _) => match opening.next(linear, outcome)? {
                Some(next) => *opening = next,
                None if outcome == Outcome::Optimal => {
                    let own = Point {
                        flow: linear.values(Field::Flow)?,
                        price: linear.values(Field::Price)?,
                    };
                    let outflow = met_outflow(linear)?;
                    (self.linear, self.is_opened) = (None, true);
                    self.begin(
                        model,
                        options,
                        start.unwrap_or((&own, None)),
                        Some(&outflow),
                    )?;
                    if start.is_none() {
                        self.windows.widen_to_flows(&self.standard);
                    }
                }
                None => {
                    return Ok(self
                        .linear
                        .take()
                        .map(|prover| Ending::Disproved(outcome, prover)));
                }
            },
            (Stage::Newton(newton), Outcome::Optimal) => {
                newton.step(&self.standard, Some(linear), meter)?
            }
            (Stage::Pieces, Outcome::Optimal) => {
                let round = self
                    .windows
                    .follow(&self.standard, model, options, linear)?;
                let first_width = start.and_then(|(_, width)| width).unwrap_or(f64::INFINITY);
                self.awaits_progress &=
                    self.windows.width >= first_width || matches!(round, Round::Last);
                match round {
                    Round::Last => self.stage = Stage::Done,
                    Round::Narrowed
                        if self.windows.width <= self.retry_width && !self.awaits_progress =>
                    {
                        self.try_newton()?
                    }
                    _ => {}
                }
            }
            _ if !self.is_opened => self.stage = Stage::Opening(Opening::Sloped),
            (Stage::Pieces, Outcome::Infeasible) => self.windows.widen(&self.standard)?,
            (Stage::Newton(_), _) => self.stage = Stage::Pieces,
            _ => {
                return Err(error!(
                    Precision,
                    "rounding hides whether the convex costs have an optimum"
                )
                .into());
            }
        }
        self.linear = None;
        Ok(None)
    }

    fn begin(
        &mut self,
        model: &Model,
        options: &Options,
        (point, width): (&Point, Option<f64>),
        outflow: Option<&[f64]>,
    ) -> Result<()> {
        self.standard = Standard::new(model, options, outflow)?;
        let centre = self.standard.nearest(point)?;
        self.windows = Windows::new(&self.standard, centre, width, options)?;
        (self.stage, self.retry_width) = (Stage::Pieces, f64::INFINITY);
        match self.awaits_progress {
            true => Ok(()),
            false => self.try_newton(),
        }
    }

    fn try_newton(&mut self) -> Result<()> {
        let Windows { centre, width, .. } = &self.windows;
        self.retry_factor *= RETRY;
        self.retry_width = width / self.retry_factor;
        self.stage = Stage::Newton(Boxed::new(Newton::new(centre.try_clone()?, *width))?);
        Ok(())
    }
}

/// Why the solve must stop, if it must.
fn stop_of(meter: &mut Meter, ignores_limits: bool) -> Option<Outcome> {
    match meter.poll() {
        Err(Halt::Stopped(outcome)) if outcome == Outcome::Cancelled || !ignores_limits => {
            Some(outcome)
        }
        _ => None,
    }
}

/// Solves a linear network, and counts its work on the meter.
fn solve_part(
    network: &mut Network,
    ignores_limits: bool,
    meter: &mut Meter,
) -> Interruptible<Outcome> {
    let Options {
        pivot_limit,
        progress_interval,
        threads,
        ..
    } = meter.options_for_part();
    network.options.pivot_limit = pivot_limit.filter(|_| !ignores_limits);
    (network.options.progress_interval, network.options.threads) = (progress_interval, threads);
    let (before, mut stop) = (meter.statistics, None);
    let outcome = network.solve_with(&mut |so_far| {
        meter.count_part(&before, so_far);
        stop = stop.or_else(|| stop_of(meter, ignores_limits));
        stop.map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
    })?;
    meter.count_part(&before, &network.statistics);
    match outcome.is_stop() {
        true => Err(Interrupt::Stopped(stop.unwrap_or(outcome))),
        false => Ok(outcome),
    }
}
