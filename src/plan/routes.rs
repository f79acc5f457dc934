//! The routes of a warm solve. Each gets some work, and finds `Nothing` if that is not enough.

use super::step::{paths, working_set};
use super::strategy::{Finding, Plan, Strategy};
use super::{Report, Standing, Step, starts};
use crate::flow::{Budget, Goal};
use crate::methods::Task;
use crate::methods::paths::Task::{GrowForest, RestoreOptimality, Route};
use crate::methods::working_set::Task::{NearlyTight, PriceEdited};
use crate::options::{Method, Repair};

/// The least work of a route that takes the whole network, in passes over its active arcs.
pub(super) const SETUP_PASSES: u64 = 8;
/// Many pivots are expected if more than one node in this many has an excess.
const FAR: usize = 16;

impl Strategy<'_, '_> {
    pub fn take_route(&mut self, route: Repair, work: u64) -> Plan<Finding> {
        let until = self.spent().saturating_add(work);
        match route {
            Repair::Paths => self.by_paths(work),
            Repair::Prices => self.by_prices(until),
            _ => self.by_pivots(until),
        }
    }

    /// The budget up to this much work on the problem.
    fn left(&self, until: u64) -> Budget {
        Budget::of(until).less(self.spent())
    }

    /// About how many arcs are violated. They are listed unless any may be.
    pub fn count_violations(&mut self) -> Plan<usize> {
        if self
            .facts
            .inactive
            .is_some_and(|inactive| inactive.has_edited)
        {
            self.run(working_set(PriceEdited))?;
        }
        Ok(match self.facts.suspects {
            Some(0) => 0,
            _ => match self.run(Step::CountViolations)? {
                Report::Estimated(count) => count,
                _ => self.facts.suspects.unwrap_or(0),
            },
        })
    }

    /// Each run earns as much `work` again by its progress.
    fn by_paths(&mut self, work: u64) -> Plan<Finding> {
        let work = work.min(self.last_resort().fixed);
        let until = self.spent() + self.facts.graph_work + work;
        loop {
            let budget = Budget {
                earned: work,
                ..self.left(until).less(self.facts.graph_work)
            };
            if self.facts.suspects.is_none() {
                self.run(Step::ListViolations)?;
            }
            if self.facts.suspects != Some(0) {
                match self.run_within(paths(RestoreOptimality), budget)? {
                    Report::Done => {}
                    Report::Cycle => return Ok(Finding::Cycle),
                    _ => return Ok(Finding::Nothing),
                }
            }
            let report = match self.facts.has_excess {
                true => self.run_within(paths(Route), budget)?,
                false => Report::Done,
            };
            match report {
                Report::Cut if self.activate_arcs_across_cut()? => {}
                Report::Cut => return Ok(Finding::Cut),
                // What is cut off may be tolerable in each place, but not in all.
                Report::Done if self.facts.has_excess => return self.by_pivots(u64::MAX),
                Report::Done if self.activate_eligible_arcs()? => {}
                Report::Done => return self.polish(),
                _ => return Ok(Finding::Nothing),
            }
            self.count_violations()?;
        }
    }

    /// At an optimum, the simplex makes the flow basic, and draws in prices that have drifted.
    pub fn polish(&mut self) -> Plan<Finding> {
        let wants_basis = self.options.end_in_basis || self.options.repair == Repair::Pivots;
        match self.facts.has_drifted || (wants_basis && !self.facts.is_basic) {
            true => self.pivot_to_the_end(Goal::Cost),
            false => Ok(Finding::Optimum),
        }
    }

    fn by_pivots(&mut self, until: u64) -> Plan<Finding> {
        if self.misfit.is_some() && self.facts.inactive.is_some() {
            self.run(working_set(NearlyTight))?;
        }
        self.grow_forest()?;
        let is_far = FAR * self.facts.unbalanced > self.facts.nodes.max(1024);
        if is_far
            && matches!(
                self.memory.experience.cold_method,
                Method::Bundles | Method::Reductions
            )
            && self.facts.inactive.is_none()
            && !std::mem::replace(&mut self.memory.has_bundled, true)
        {
            self.run(Step::Bundle)?;
        }
        self.pivot_until(is_far, until)
    }

    fn pivot_until(&mut self, is_far: bool, until: u64) -> Plan<Finding> {
        self.memory.standing = Standing::Pivoting;
        loop {
            match self.simplex(Goal::ExcessThenCost, is_far, self.left(until))? {
                Report::Cycle => return Ok(Finding::Cycle),
                Report::OverBudget(_) => return Ok(Finding::Nothing),
                _ if self.activate_eligible_arcs()? => {}
                _ => return Ok(self.optimum_or_cut()),
            }
        }
    }

    /// Paths leave most nodes outside any tree, and the simplex would spend a pivot on each.
    pub fn grow_forest(&mut self) -> Plan<()> {
        let is_needed = matches!(
            self.memory.experience.cold_method,
            Method::Paths | Method::PrimalDual
        ) && (self.facts.price_moves > self.facts.nodes / 4
            || !self.memory.has_forest)
            && self.memory.standing == Standing::Priced
            && self.facts.inactive.is_none()
            && self.facts.suspects.is_some();
        if is_needed {
            self.memory.has_forest = true;
            self.run(paths(GrowForest))?;
        }
        Ok(())
    }

    /// The method of the cold solve, from the prices as they are.
    fn by_prices(&mut self, until: u64) -> Plan<Finding> {
        let method = self.memory.experience.cold_method;
        for &step in starts::from_prices(method, &self.facts) {
            let fixed = self.left(until).fixed.min(self.last_resort().fixed);
            match self.run_within(step, Budget::of(fixed))? {
                Report::Cut => return Ok(Finding::Cut),
                Report::Cycle => return Ok(Finding::Cycle),
                Report::OverBudget(_) | Report::Declined => return Ok(Finding::Nothing),
                _ => {}
            }
        }
        match starts::from_prices(method, &self.facts).last() {
            Some(Step::Method(Task::Scaling(_) | Task::WorkingSet(_))) => {
                self.pivot_until(self.facts.has_excess, until)
            }
            _ => self
                .count_violations()
                .and_then(|_| self.by_paths(self.left(until).fixed / 2)),
        }
    }
}
