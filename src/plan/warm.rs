//! The warm repair: paths for a small disturbance, pivots for a wide one, and when to give up.

use super::cold::ColdStart;
use super::{BIG_M, Edit, MOST_PASSES, Order, Planner, Report, Situation, Step, Verdict};
use crate::flow::{Budget, Goal};
use crate::options::Repair;
use crate::outcome::Outcome;

/// A change of this share of all costs, or of the volume, is quicker solved cold.
const LARGE_CHANGE: f64 = 0.25;
/// Paths are always tried for this many arcs or nodes.
const FEW: usize = 4;
/// The least work that mending one arc is likely to take.
const MEND_WORK: u64 = 1000;
/// What a run of the simplex costs at the least, in passes over the network.
const PIVOT_PASSES: u64 = 8;
/// What a cold solve is taken to cost until one has been counted, likewise.
const COLD_PASSES: u64 = 400;

impl Situation<'_> {
    /// The work after which a warm solve gives way to a cold one.
    fn warm_limit(&self, is_edit_wide: bool) -> u64 {
        let (size, thirds) = (self.facts.size(), if is_edit_wide { 2 } else { 3 });
        self.experience.cold_work.unwrap_or(COLD_PASSES * size) / 3 * thirds + PIVOT_PASSES * size
    }

    /// What the simplex would spend on a repair. Until it has run warm, that is a guess.
    fn pivot_estimate(&self, are_few: bool) -> u64 {
        let experience = &self.experience;
        let share = if are_few || experience.favours_paths() {
            4
        } else {
            64
        };
        let guess = experience.cold_work.unwrap_or(0) / share;
        experience
            .pivot_work
            .unwrap_or(guess)
            .max(PIVOT_PASSES * self.facts.size())
    }

    fn few(&self) -> usize {
        if self.experience.favours_paths() {
            8 * FEW
        } else {
            FEW
        }
    }
}

impl Planner {
    pub(super) fn judge_edit(&mut self, edit: Edit, now: &mut Situation) -> Order {
        let is_auto = now.options.repair == Repair::Auto;
        self.is_edit_wide = false;
        let is_hopeless = |now: &mut Situation| {
            edit.cost_change > LARGE_CHANGE || !now.experience.wide_edits.allows_attempt()
        };
        if is_auto && (edit.is_of_sense || (edit.is_wide && is_hopeless(now))) {
            return self.start_over(None, None, now);
        }
        if edit.is_of_sense || edit.is_of_balance {
            return Order::End(Verdict::Rescale);
        }
        (self.spent, self.proven, self.has_cycle) = (0, None, false);
        self.is_edit_wide = is_auto && edit.is_wide;
        if let Some(cold) = self
            .cold
            .as_mut()
            .filter(|cold| cold.is_starting || cold.is_reduced)
        {
            // What the start has found out may no longer hold, but it keeps its flows.
            (*cold, self.resume) = (ColdStart::new(cold.asked), Step::Survey);
        }
        if edit.is_of_most_costs {
            // While the parent arcs still price to zero, and so can be told from stale hints.
            self.with_forest(Step::TakeEdits, now)
        } else {
            self.run(Step::TakeEdits, now)
        }
    }

    /// Whether a cold solve would take over once this one has spent too much.
    fn can_start_over(&self, now: &Situation) -> bool {
        !self.is_cold() && now.options.repair == Repair::Auto
    }

    pub(super) fn warm_budget(&self, step: Step, now: &Situation) -> Budget {
        match step {
            Step::Simplex(Goal::Cost | Goal::ExcessThenCost)
                if self.can_start_over(now) && now.experience.cold_work.is_some() =>
            {
                Budget::of(now.warm_limit(self.is_edit_wide).saturating_sub(self.spent))
            }
            _ => super::last_resort(step, &now.facts),
        }
    }

    pub(super) fn after_repair(
        &mut self,
        step: Step,
        report: Report,
        now: &mut Situation,
    ) -> Order {
        if std::mem::take(&mut self.paths_on_trial) && matches!(step, Step::Mend | Step::Route) {
            now.experience
                .paths
                .record(!matches!(report, Report::OverBudget(_) | Report::Declined));
        }
        match (step, report) {
            (Step::CountViolations, _) if self.is_far_from_feasible(now) => {
                self.start_over(None, None, now)
            }
            (_, Report::Estimated(count)) if self.is_past_mending(count, now) => {
                self.run(self.pivots(now), now)
            }
            (_, Report::Estimated(_)) => self.run(Step::ListViolations, now),
            (Step::Mend, Report::Done) => self.route(now),
            (Step::Mend, _) => self.with_forest(self.pivots(now), now),
            (Step::Route, Report::Done) => self.price_reserve(Step::Mend, now),
            (Step::Route, Report::Cut) => self.price_reserve(Step::Route, now),
            (Step::Route, _) => self.give_up_routing(now),
            _ => self.mend(now),
        }
    }

    fn is_far_from_feasible(&self, now: &Situation) -> bool {
        let facts = &now.facts;
        self.can_start_over(now)
            && now.experience.cold_work.is_some()
            && facts.unbalanced > 4 * FEW
            && facts.excess_share > LARGE_CHANGE
    }

    /// Whether listing this many violations for paths to mend would be in vain.
    fn is_past_mending(&self, count: usize, now: &Situation) -> bool {
        self.can_start_over(now)
            && (self.has_forest || !now.experience.favours_paths())
            && count as u64 * MEND_WORK > now.pivot_estimate(false)
    }

    /// The simplex takes the violations, and with them the excesses unless those are few.
    fn pivots(&self, now: &Situation) -> Step {
        let takes_excess = now.facts.unbalanced > FEW && !now.experience.favours_paths();
        Step::Simplex(if takes_excess {
            Goal::ExcessThenCost
        } else {
            Goal::Cost
        })
    }

    /// Paths leave most nodes outside any tree, and the simplex would spend a pivot on each.
    fn with_forest(&mut self, step: Step, now: &Situation) -> Order {
        let is_needed = now.experience.favours_paths()
            && (now.facts.price_moves > now.facts.nodes / 4 || !self.has_forest)
            && self.resume == Step::CountViolations
            && now.facts.reserve.is_none();
        if !is_needed {
            return self.run(step, now);
        }
        (self.has_forest, self.queued) = (true, step);
        self.run(Step::GrowForest, now)
    }

    /// The work that paths may spend on `count` arcs or nodes; `None` if they are not to try.
    fn work_for_paths(&mut self, count: usize, now: &mut Situation) -> Option<u64> {
        let work = if self.is_cold() || now.options.repair == Repair::Paths {
            MOST_PASSES * now.facts.size()
        } else if now.experience.favours_paths() && count <= now.few() {
            now.warm_limit(false)
        } else {
            let work = now.pivot_estimate(count <= FEW);
            let is_promising = count as u64 * MEND_WORK <= work;
            (count <= FEW || (is_promising && now.experience.paths.allows_attempt()))
                .then_some(work)?
        };
        self.paths_on_trial = count > FEW;
        Some(work)
    }

    /// The violations are listed.
    fn mend(&mut self, now: &mut Situation) -> Order {
        let (facts, count) = (now.facts, now.facts.suspects.unwrap_or(0));
        if now.options.repair == Repair::Pivots
            && (!facts.is_basic || count > 0 || facts.has_excess)
        {
            return self.run(BIG_M, now);
        }
        if count == 0 {
            return self.route(now);
        }
        let Some(work) = self.work_for_paths(count, now) else {
            return self.with_forest(self.pivots(now), now);
        };
        // One arc of many says little about the rest, so many get a longer start.
        let head_start = match now.experience.favours_paths() {
            true => now.few() as f64,
            false => (count as f64 / 4.0).min(FEW as f64),
        };
        // An eighth and the head start are free; each arc mended earns its share of the rest.
        let free = (head_start / count as f64).min(1.0);
        let budget = Budget {
            fixed: work / 8 + (work as f64 * free) as u64,
            per_unit: if free < 1.0 { work / count as u64 } else { 0 },
            ..Budget::UNLIMITED
        };
        self.run_within(Step::Mend, budget)
    }

    /// No arc outside the reserve breaks complementary slackness.
    fn route(&mut self, now: &mut Situation) -> Order {
        if !now.facts.has_excess {
            return self.price_reserve(Step::Mend, now);
        }
        // Where paths win cold, a big-M run would have to rebuild most of the tree.
        let work = if now.experience.favours_paths() && self.can_start_over(now) {
            Some(now.warm_limit(self.is_edit_wide).saturating_sub(self.spent))
        } else {
            self.work_for_paths(now.facts.unbalanced, now)
        };
        match work {
            Some(work) => self.run_within(Step::Route, Budget::of(work)),
            None => self.give_up_routing(now),
        }
    }

    fn give_up_routing(&mut self, now: &mut Situation) -> Order {
        if self.can_start_over(now) && self.spent > now.warm_limit(self.is_edit_wide) {
            return self.start_over(None, None, now);
        }
        self.run(BIG_M, now)
    }

    /// The flow is optimal. The simplex makes it basic, and draws in prices that have drifted.
    pub(super) fn conclude_repair(&mut self, now: &mut Situation) -> Order {
        let wants_basis = self.is_cold() || now.options.end_in_basis;
        if now.facts.has_drifted || (wants_basis && !now.facts.is_basic) {
            return self.run(Step::Simplex(Goal::Cost), now);
        }
        self.finish(Outcome::Optimal, now)
    }
}
