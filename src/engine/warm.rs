//! The warm repair: paths for a small disturbance, pivots for a wide one, and when to give up.

use super::solve::Clock;
use super::{Engine, Stage, Verdict};
use crate::error::Result;
use crate::flow::{Meter, Run, Width};
use crate::network::{Edited, Model};
use crate::options::Repair;
use crate::outcome::Outcome;
use crate::paths::{Ending, Paths};
use crate::simplex::Goal;
use crate::simplex::kernels::Price;

/// A change of this share of all costs, or of the volume, is quicker solved cold.
const UPHEAVAL: f64 = 0.25;
/// What a run of the simplex costs at the least, in passes over the network.
const PIVOT_PASSES: u64 = 8;
/// What a cold solve is taken to cost until one has been counted, likewise.
const COLD_PASSES: u64 = 400;

/// Counted work of earlier solves of the same network.
#[derive(Clone, Copy, Default)]
pub(crate) struct Experience {
    pub cold_work: Option<u64>,
    /// A running mean of the work that mending one arc takes.
    pub mend_work: u64,
}

impl<W: Price> Engine<W> {
    /// Judges a wholesale edit of the costs by a sample.
    pub(super) fn costs_are_upended(&self, model: &Model) -> bool {
        if !model.changes.costs.all {
            return false;
        }
        let (mut change, mut size) = (0.0, 0.0);
        let step = (self.origin.len() / 64) | 1;
        for (slot, &arc) in self
            .origin
            .iter()
            .enumerate()
            .step_by(step)
            .filter(|(_, arc)| (**arc as usize) < model.arcs())
        {
            let (old, new) = (
                self.scale.costs.number(self.state.cost[slot]).to_f64(),
                model.cost(arc as usize).to_f64(),
            );
            if old != 0.0 || new != 0.0 {
                change += (new - old).abs() / old.abs().max(new.abs());
                size += 1.0;
            }
        }
        change > UPHEAVAL * size
    }

    /// The meter's reading at which a warm solve gives way to a cold one.
    pub(super) fn deadline(&self, clock: Clock, experience: &Experience, meter: &Meter) -> u64 {
        if self.is_cold
            || meter.options.repair != Repair::Auto
            || self.stage == Stage::Pivoting(Goal::Excess)
        {
            return u64::MAX;
        }
        let size = self.state.size() as u64;
        match experience.cold_work {
            Some(work) => clock.at(work + PIVOT_PASSES * size),
            None if self.stage == Stage::Repair => clock.at(COLD_PASSES * size),
            None => u64::MAX,
        }
    }

    /// Mends the suspects, routes the excesses, and takes one look at the reserve.
    pub(super) fn repair(
        &mut self,
        model: &Model,
        deadline: u64,
        experience: &mut Experience,
        meter: &mut Meter,
    ) -> Run<Option<Verdict>> {
        let (repair, size) = (meter.options.repair, self.state.size() as u64);
        let has_excess = self.has_excess()?;
        if repair == Repair::Auto
            && experience.cold_work.is_some()
            && self.unbalanced.listed.len() > 16
        {
            let volume = self.volume.supplied.max(self.volume.demanded) + self.volume.forced;
            if self.leftover().to_f64() > UPHEAVAL * volume.to_f64() {
                return Ok(Some(self.start_over(None)));
            }
        }
        self.admit_doubtful(model, meter)?;
        self.sift_suspects(meter)?;
        let violations = self.suspects.listed.len() as u64;
        if repair == Repair::Pivots && !(self.is_basic && violations == 0) {
            self.stage = Stage::Pivoting(Goal::ExcessThenCost);
            return Ok(None);
        }
        // Paths can take exponential time, so even when they are asked for they have a budget.
        let patience = if repair == Repair::Paths {
            1 << 20
        } else {
            PIVOT_PASSES
        } * size;
        if violations > 0 {
            self.is_basic = false;
            let setup = if self.paths.is_none() { 2 * size } else { 0 };
            let is_worthwhile =
                violations == 1 || setup + violations * experience.mend_work.max(500) < patience;
            let mut ending = Ending::OverBudget;
            if is_worthwhile {
                self.prepare_paths(meter)?;
                let (began, paths) = (meter.work(), self.paths.as_mut().expect("just prepared"));
                ending = paths.mend(
                    &mut self.state,
                    &mut self.suspects.listed,
                    began + 2 * patience,
                    meter,
                )?;
                let mended = violations
                    .saturating_sub(self.suspects.listed.len() as u64)
                    .max(1);
                experience.mend_work =
                    (3 * experience.mend_work + (meter.work() - began) / mended) / 4;
            }
            match ending {
                Ending::Done => {}
                Ending::Unbounded(cycle) => return self.found_cycle(model, cycle),
                _ => {
                    self.stage = Stage::Pivoting(Goal::Cost);
                    return Ok(None);
                }
            }
        }
        if has_excess {
            self.is_basic = false;
            self.prepare_paths(meter)?;
            let (tolerance, paths) = (
                self.tolerance(),
                self.paths.as_mut().expect("just prepared"),
            );
            let limit = deadline.min(meter.work().saturating_add(size << 20));
            match paths.route(
                &mut self.state,
                &self.unbalanced.listed,
                tolerance, &|_| limit,
                meter,
            )? {
                Ending::Done => {}
                Ending::Blocked(cut) if self.admit_violators(model, Some(&cut), meter)? => {
                    return Ok(None);
                }
                Ending::Blocked(cut) => return Ok(Some(self.found_cut(model, cut)?)),
                _ if meter.work() > deadline => return Ok(Some(self.start_over(None))),
                _ => {
                    self.stage = Stage::Pivoting(Goal::ExcessThenCost);
                    return Ok(None);
                }
            }
        }
        if self.admit_near_repriced(model, meter)? {
            return Ok(None);
        }
        // The simplex also draws prices back in that have drifted.
        let has_drifted = self
            .paths
            .as_ref()
            .is_some_and(|paths| paths.drift.price >> 4 > self.state.path_bound);
        if has_drifted || (meter.options.end_in_basis && !self.is_basic) {
            self.stage = Stage::Pivoting(Goal::Cost);
            return Ok(None);
        }
        Ok(Some(Verdict::Finished(Outcome::Optimal)))
    }
}

impl<W: Width> Engine<W> {
    /// Leaves the suspects that do break complementary slackness, and tells the graph of all.
    pub(super) fn sift_suspects(&mut self, meter: &mut Meter) -> Result<()> {
        let state = &self.state;
        if self.suspects.all {
            self.paths = None;
            meter.add(state.arcs());
        }
        if let Some(paths) = &mut self.paths {
            self.suspects
                .listed
                .iter()
                .try_for_each(|&slot| paths.graph.update(state, slot as usize))?;
        }
        Edited::sift(&mut self.suspects, state.arcs(), |slot| {
            state.violation(slot).is_some()
        })
    }

    pub(super) fn prepare_paths(&mut self, meter: &mut Meter) -> Result<()> {
        if self.paths.is_none() {
            self.paths = Some(Paths::new(&self.state)?);
            meter.add(2 * self.state.size());
        }
        Ok(())
    }
}
