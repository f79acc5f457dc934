//! The warm repair: paths for a small disturbance, pivots for a wide one, and when to give up.

use std::ops::ControlFlow::{self, Break, Continue};

use super::solve::Clock;
use super::{Engine, Experience, Stage, Verdict};
use crate::error::Result;
use crate::flow::{Meter, Run, Width};
use crate::network::Model;
use crate::options::{Method, Repair};
use crate::outcome::Outcome;
use crate::paths::{Ending, Paths};
use crate::simplex::Goal;
use crate::simplex::kernels::Price;

/// A change of this share of all costs, or of the volume, is quicker solved cold.
const UPHEAVAL: f64 = 0.25;
/// Paths are always tried for this many arcs or nodes.
const FEW: usize = 4;
/// The least work that mending one arc is likely to take.
const MEND_WORK: u64 = 1000;
/// Paths can take exponential time, so even when they are asked for they stop after these passes.
pub(super) const MOST_PASSES: u64 = 1 << 20;

/// `Break` leaves the repair: with a verdict, or for another turn of the stage that is now set.
type Step = Run<ControlFlow<Option<Verdict>>>;

impl<W: Price> Engine<W> {
    /// Judges an edit of much of the data before it is taken in, the arcs by a sample.
    pub(super) fn is_upheaval(&self, model: &Model) -> bool {
        let (mut change, mut count) = (0.0, 0.0);
        let sample = self
            .origin
            .iter()
            .enumerate()
            .step_by((self.origin.len() / 64) | 1);
        for (slot, &arc) in sample.filter(|(_, arc)| (**arc as usize) < model.arcs()) {
            let old = self.scale.costs.number(self.state.cost[slot]).to_f64();
            let new = model.cost(arc as usize).to_f64();
            if self.state.ends[slot] != Self::ends(model, arc as usize) {
                (change, count) = (change + 1.0, count + 1.0);
            } else if (old != 0.0 || new != 0.0) && !self.scale.costs.is_ban(new.into()) {
                change += (new - old).abs() / old.abs().max(new.abs());
                count += 1.0;
            }
        }
        change > UPHEAVAL * count
    }

    /// The meter's reading at which the present course is given up.
    pub(super) fn deadline(&self, clock: Clock, experience: &Experience, meter: &Meter) -> u64 {
        let size = self.state.size() as u64;
        let is_open_ended = self.is_cold
            || meter.options.repair != Repair::Auto
            || self.stage == Stage::Pivoting(Goal::Excess)
            || (self.stage != Stage::Repair && experience.cold_work.is_none());
        match self.trial {
            Some(passes) => clock.at(passes * size),
            None if is_open_ended => u64::MAX,
            None => clock.at(experience.warm_budget(size, clock.is_wholesale)),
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
        let has_excess = self.has_excess()?;
        let volume = (self.volume.supplied.max(self.volume.demanded) + self.volume.forced).to_f64();
        let is_upheaval =
            self.unbalanced.listed.len() > 4 * FEW && self.leftover().to_f64() > UPHEAVAL * volume;
        if is_upheaval && deadline != u64::MAX && experience.cold_work.is_some() {
            return Ok(Some(self.start_over(None)));
        }
        self.admit_doubtful(model, meter)?;
        if deadline != u64::MAX && self.is_widely_violated(experience, meter) {
            self.turn_to_pivots(meter);
            return Ok(None);
        }
        self.sift_suspects(meter)?;
        self.is_basic &= self.suspects.is_empty() && !has_excess;
        if meter.options.repair == Repair::Pivots && !self.is_basic {
            self.stage = Stage::Pivoting(Goal::ExcessThenCost);
            return Ok(None);
        }
        if !self.suspects.is_empty()
            && let Break(verdict) = self.mend(model, experience, meter)?
        {
            return Ok(verdict);
        }
        if has_excess && let Break(verdict) = self.route(model, deadline, experience, meter)? {
            return Ok(verdict);
        }
        if self.admit_near_repriced(model, meter)? {
            return Ok(None);
        }
        // The simplex also draws prices back in that have drifted.
        let has_drifted = self
            .paths
            .as_ref()
            .is_some_and(|paths| paths.drift.price >> 4 > self.state.path_bound);
        if has_drifted || ((self.is_cold || meter.options.end_in_basis) && !self.is_basic) {
            self.stage = Stage::Pivoting(Goal::Cost);
            return Ok(None);
        }
        Ok(Some(Verdict::Finished(Outcome::Optimal)))
    }

    /// Hands the violations to the simplex, and with them the excesses unless those are few.
    fn turn_to_pivots(&mut self, meter: &Meter) {
        let takes_excess = self.unbalanced.listed.len() > FEW && !suits_paths(meter);
        self.stage = Stage::Pivoting(if takes_excess {
            Goal::ExcessThenCost
        } else {
            Goal::Cost
        });
    }

    /// Whether a sample shows that listing the violations for paths to mend would be in vain.
    fn is_widely_violated(&self, experience: &Experience, meter: &Meter) -> bool {
        let (arcs, size) = (self.state.arcs(), self.state.size() as u64);
        let step = (arcs / 1000).max(16) | 1;
        let sample = || {
            (0..arcs)
                .step_by(step)
                .filter(|&slot| self.state.violation(slot).is_some())
        };
        self.suspects.all
            && (self.has_forest || !suits_paths(meter))
            && (sample().count().saturating_sub(1) * step) as u64 * MEND_WORK
                > experience.patience(size, false, suits_paths(meter))
    }

    /// The work that paths may spend on `count` arcs or nodes; `None` if they are not to try.
    fn patience(&self, count: usize, experience: &mut Experience, meter: &Meter) -> Option<u64> {
        let size = self.state.size() as u64;
        if self.is_cold || meter.options.repair == Repair::Paths {
            return Some(MOST_PASSES * size);
        }
        if suits_paths(meter) && count <= few(meter) {
            return Some(experience.warm_budget(size, false));
        }
        let patience = experience.patience(size, count <= FEW, suits_paths(meter));
        let is_promising = count as u64 * MEND_WORK <= patience;
        (count <= FEW || (is_promising && experience.paths.allows_attempt())).then_some(patience)
    }

    fn mend(&mut self, model: &Model, experience: &mut Experience, meter: &mut Meter) -> Step {
        let count = self.suspects.listed.len();
        let mut ending = Ending::OverBudget;
        if let Some(patience) = self.patience(count, experience, meter) {
            self.prepare_paths(meter)?;
            let paths = self.paths.as_mut().expect("just prepared");
            // An eighth of the patience and a head start are free; progress earns the rest.
            let (began, head_start) = (meter.work(), head_start(count, meter));
            let earned = |left: f64| (1.0 - (left - head_start) / count as f64).min(1.0);
            let deadline = |left| began + patience / 8 + (patience as f64 * earned(left)) as u64;
            ending = paths.mend(&mut self.state, &mut self.suspects.listed, &deadline, meter)?;
            if count > FEW {
                experience
                    .paths
                    .record(!matches!(ending, Ending::OverBudget));
            }
        }
        match ending {
            Ending::Done => Ok(Continue(())),
            Ending::Unbounded(cycle) => self.found_cycle(model, cycle).map(Break),
            _ => {
                self.grow_forest(meter)?;
                self.turn_to_pivots(meter);
                Ok(Break(None))
            }
        }
    }

    fn route(
        &mut self,
        model: &Model,
        deadline: u64,
        experience: &mut Experience,
        meter: &mut Meter,
    ) -> Step {
        let count = self.unbalanced.listed.len();
        // Where paths win cold, a big-M run would have to rebuild most of the tree.
        let is_only_way = suits_paths(meter) && deadline != u64::MAX;
        let patience = if is_only_way {
            Some(deadline.saturating_sub(meter.work()))
        } else {
            self.patience(count, experience, meter)
        };
        let mut ending = Ending::OverBudget;
        if let Some(patience) = patience {
            self.prepare_paths(meter)?;
            let (tolerance, limit) = (self.tolerance(), meter.work() + patience);
            let paths = self.paths.as_mut().expect("just prepared");
            ending = paths.route(
                &mut self.state,
                &self.unbalanced.listed,
                tolerance,
                &|_| limit,
                meter,
            )?;
            if count > FEW && !is_only_way {
                experience
                    .paths
                    .record(!matches!(ending, Ending::OverBudget));
            }
        }
        Ok(match ending {
            Ending::Done => Continue(()),
            Ending::Blocked(cut) if self.admit_violators(model, Some(&cut), meter)? => Break(None),
            Ending::Blocked(cut) => Break(Some(self.found_cut(model, cut)?)),
            _ if meter.work() > deadline => Break(Some(self.start_over(None))),
            _ => {
                self.stage = Stage::Pivoting(Goal::ExcessThenCost);
                Break(None)
            }
        })
    }
}

fn few(meter: &Meter) -> usize {
    if suits_paths(meter) { 8 * FEW } else { FEW }
}

/// In arcs. One arc of many says little about the rest, so many get a longer start.
fn head_start(count: usize, meter: &Meter) -> f64 {
    if suits_paths(meter) {
        few(meter) as f64
    } else {
        (count as f64 / 4.0).min(FEW as f64)
    }
}

/// Whether the last cold solve was by paths.
fn suits_paths(meter: &Meter) -> bool {
    meter.statistics.method == Method::Paths
}

impl<W: Width> Engine<W> {
    /// Leaves the suspects that do break complementary slackness, and tells the graph of all.
    pub(super) fn sift_suspects(&mut self, meter: &mut Meter) -> Result<()> {
        let state = &self.state;
        if self.suspects.all {
            self.paths = None;
            meter.add(state.arcs() / 2);
        }
        if let Some(paths) = &mut self.paths {
            self.suspects
                .listed
                .iter()
                .try_for_each(|&slot| paths.graph.update(state, slot as usize))?;
        }
        self.suspects
            .sift(state.arcs(), |slot| state.violation(slot).is_some())
    }

    pub(super) fn prepare_paths(&mut self, meter: &mut Meter) -> Result<()> {
        if self.paths.is_none() {
            self.paths = Some(Paths::new(&self.state)?);
            meter.add(6 * self.state.size());
        }
        Ok(())
    }

    /// The paths and the slots that they have yet to hear of, if they can outlast a run of the
    /// simplex. A cold solve does not spend the memory.
    pub(super) fn lay_paths_aside(&mut self, goal: Goal) -> Option<(Paths<W>, Vec<u32>)> {
        let can_follow = !self.suspects.all && self.state.journal.is_some();
        let is_kept = can_follow && !self.is_cold && goal != Goal::Excess;
        let paths = self.paths.take().filter(|_| is_kept)?;
        Some((paths, std::mem::take(&mut self.suspects.listed)))
    }

    /// Brings such paths up to the optimum that the simplex has found.
    pub(super) fn take_paths_up(
        &mut self,
        idle: Option<(Paths<W>, Vec<u32>)>,
        meter: &mut Meter,
    ) -> Result<()> {
        let (Some((mut paths, suspects)), Some(journal)) = (idle, &self.state.journal) else {
            return Ok(());
        };
        meter.add(self.state.nodes() + 8 * journal.len());
        let touched = journal.iter().map(|entry| entry.0);
        paths.follow_simplex(&self.state, touched.chain(suspects))?;
        self.paths = Some(paths);
        Ok(())
    }

    /// Paths leave most nodes outside any tree, and the simplex would spend a pivot on each.
    pub(super) fn grow_forest(&mut self, meter: &mut Meter) -> Result<()> {
        let has_moved = self
            .paths
            .as_ref()
            .is_some_and(|paths| paths.drift.moves > self.state.nodes() / 4);
        let is_needed = suits_paths(meter)
            && (has_moved || !self.has_forest)
            && self.stage == Stage::Repair
            && self.reserve.is_none();
        if is_needed
            && !self
                .paths
                .as_ref()
                .is_some_and(|paths| paths.drift.is_excessive())
        {
            self.sift_suspects(meter)?;
            self.prepare_paths(meter)?;
            let paths = self.paths.as_mut().expect("just prepared");
            self.suspects
                .listed
                .iter()
                .try_for_each(|&slot| paths.graph.update(&self.state, slot as usize))?;
            paths.tighten(&mut self.state, meter)?;
            self.has_forest = true;
            self.suspect_all();
        }
        Ok(())
    }
}
