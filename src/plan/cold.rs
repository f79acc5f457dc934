//! A cold solve, from top to bottom: the normal form, the reductions, the quick tests, the methods.
//!
//! The normal form is a copy of the model without forced arcs and terminals, in parts that are solved
//! one by one. The reductions then merge parallel arcs and chains, and remove leaves.

use super::starts::{self, FEASIBILITY_TEST, TINY};
use super::strategy::{Finding, Plan, Strategy};
use super::turns::{Rival, Rivals};
use super::{Features, Report, Standing, Step};
use crate::flow::{Budget, Goal};
use crate::methods::{Task, cycles};
use crate::options::{Method, Presolve, Repair};
use crate::outcome::Outcome;

/// Before a rival's turn, each quick test gets its expected work and all work so far, divided by this.
const TEST_DIVISOR: u64 = 16;
const QUICK_TESTS: [Step; 2] = [Step::Method(Task::Cycles(cycles::Task)), FEASIBILITY_TEST];

impl Strategy<'_, '_> {
    pub fn cold(&mut self, method: Method) -> Plan<Outcome> {
        (self.route, self.is_cold) = (Repair::Cold, true);
        self.memory.standing = Standing::Unstarted;
        self.memory.experience.cold_method = method;
        let began = self.spent();
        self.has_failed |= std::mem::replace(&mut self.has_started_cold, true);
        let mut finding = None;
        if self.must_pivot() {
            self.memory.experience.cold_method = Method::Primal;
            finding = Some(match self.build_cold(starts::is_dense(&self.facts))? {
                true => Finding::Nothing,
                false => Finding::Imbalance,
            });
        } else if self.presolves(method)
            && let Report::Parts {
                count,
                largest,
                arcs,
            } = self.run(Step::Presolve)?
        {
            // A part that has most arcs gains more from a race.
            let kept = match self.shares_parts((arcs - largest) as u64) {
                true => usize::from(2 * largest > arcs),
                false => count,
            };
            self.has_parts = true;
            finding = self.solve_parts(count, kept, method)?;
            self.has_parts = false;
        }
        let finding = match finding {
            Some(finding) => finding,
            None => self.start(method)?,
        };
        // A warm solve needs prices, and a solve that a quick test has ended leaves none.
        if self.facts.is_basic || self.facts.price_moves > 0 {
            self.memory.standing = Standing::Priced;
        }
        let outcome = self.conclude(finding)?;
        if outcome == Outcome::Optimal {
            self.memory.experience.cold = Some((self.spent() - began, self.facts.whole_size()));
        }
        Ok(outcome)
    }

    fn presolves(&self, method: Method) -> bool {
        match self.options.presolve {
            // It would lead to the same start, which has been given up.
            _ if self.has_failed => false,
            Presolve::Auto => method == Method::Auto && self.facts.model_arcs >= TINY,
            Presolve::NormalForm | Presolve::Full => {
                !starts::needs_shape(method) && self.facts.model_arcs > 1
            }
            Presolve::Off => false,
        }
    }

    /// `None` if the parts give no start for the whole model, and `Nothing` if they give only that.
    /// The last `kept` are solved on this thread.
    fn solve_parts(&mut self, count: usize, kept: usize, method: Method) -> Plan<Option<Finding>> {
        if kept < count {
            match self.run(Step::SolveParts { method, kept })? {
                Report::Solved(method) => self.memory.experience.cold_method = method,
                _ => return self.run(Step::Postsolve { keeps: false }).map(|_| None),
            }
        }
        for left in (0..kept).rev() {
            let is_optimal = match self.start(method) {
                Ok(finding) => finding == Finding::Optimum,
                Err(exit) => exit.unless_halt().map(|()| false)?,
            };
            // Prohibitive arcs are left out, so a cut may only show that one is needed. If no part is
            // left unsolved, the simplex goes on from this basis.
            let is_useful = is_optimal || (left == 0 && self.facts.is_basic);
            self.run(Step::LeavePart)?;
            if !is_useful {
                return self.run(Step::Postsolve { keeps: false }).map(|_| None);
            }
        }
        // An arc that carries flow is active, so a working set may save nothing.
        let start = self.run(Step::Postsolve { keeps: true })?;
        let has_inactive_arcs = starts::has_inactive_arcs(Method::Auto, &self.facts)
            && !matches!(start, Report::Flows(count) if 2 * count > self.facts.model_arcs);
        let is_distant = self.build(true, has_inactive_arcs)? == Report::DistantPrices;
        self.run(Step::CheckBasis)?;
        let is_done = self.facts.is_basic
            && !self.facts.has_excess
            && !is_distant
            && !self.activate_eligible_arcs()?;
        Ok(Some(if is_done {
            Finding::Optimum
        } else {
            Finding::Nothing
        }))
    }

    /// Builds the problem of the model in hand, and solves it by a method or by the best ones.
    fn start(&mut self, method: Method) -> Plan<Finding> {
        let is_reduced = self.options.presolve == Presolve::Full && self.presolves(method);
        match method {
            _ if !is_reduced && method != Method::Reductions => self.run_methods(method, false),
            _ if !self.build_cold(false)? => Ok(Finding::Imbalance),
            Method::Reductions => self.solve_reduced(Method::Auto),
            _ => self.solve_reduced(method),
        }
    }

    fn solve_reduced(&mut self, method: Method) -> Plan<Finding> {
        // The reductions decline at a negative cycle without a capacity, which the simplex then finds.
        if self.run(Step::Reduce)? == Report::Declined {
            return self.pivot_to_the_end(Goal::ExcessThenCost);
        }
        self.run_methods(method, true)?;
        self.run(Step::Expand)?;
        if method == Method::Auto {
            self.memory.experience.cold_method = Method::Reductions;
        }
        // What the reduced network shows, the whole one must confirm.
        if self.facts.has_excess
            && self.run_within(FEASIBILITY_TEST, self.last_resort())? == Report::Cut
        {
            return Ok(Finding::Cut);
        }
        self.pivot_to_the_end(Goal::ExcessThenCost)
    }

    fn survey(&mut self) -> Plan<Features> {
        Ok(match self.run(Step::Survey)? {
            Report::Surveyed(features) => features,
            _ => Features::default(),
        })
    }

    /// False if the sum of the supplies rules out a feasible flow.
    fn build_cold(&mut self, has_inactive_arcs: bool) -> Plan<bool> {
        self.build(false, has_inactive_arcs)
            .map(|_| !self.facts.is_imbalanced)
    }

    fn run_methods(&mut self, method: Method, is_reduced: bool) -> Plan<Finding> {
        let arcs = if is_reduced {
            self.facts.arcs
        } else {
            self.facts.model_arcs
        };
        // With presolve asked for, a chosen method logs the features too: the planner is fitted to them.
        if arcs >= TINY && (method == Method::Auto || self.presolves(method)) {
            let features = self.survey()?;
            if method == Method::Auto {
                return self.run_rivals(&features, is_reduced);
            }
        }
        let is_inactive = starts::has_inactive_arcs(method, &self.facts);
        let method = match method {
            Method::Auto => Method::Primal,
            _ if is_reduced && is_inactive => Method::Primal,
            _ => method,
        };
        self.memory.experience.cold_method = method;
        if !is_reduced && !self.build_cold(is_inactive)? {
            return Ok(Finding::Imbalance);
        }
        if method == Method::TwoPhase && !self.first_phase()? {
            return Ok(Finding::Cut);
        }
        Ok((self.take_turn(&mut Rival::new(method, 0), u64::MAX)?).unwrap_or(Finding::Nothing))
    }

    fn run_rivals(&mut self, features: &Features, is_reduced: bool) -> Plan<Finding> {
        let size = if is_reduced {
            self.facts.size()
        } else {
            self.facts.whole_size()
        };
        let (mut rivals, mut last, began) = (Rivals::new(features, size), None, self.spent());
        let mut open = [true; QUICK_TESTS.len()];
        if self.options.presolve != Presolve::Auto {
            rivals.remove(Method::Reductions);
        }
        self.race_rivals(&rivals, is_reduced)?;
        loop {
            let (at, work) = rivals.next_turn();
            let mut rival = rivals.0[at].expect("the simplex always applies");
            let has_inactive_arcs =
                !is_reduced && starts::has_inactive_arcs(rival.method, &self.facts);
            let is_switch = last != Some(at);
            match last.replace(at) {
                None if is_reduced => {}
                Some(from) if from == at => {}
                // Arcs that one rival has activated would be in the other's way.
                Some(from) if !has_inactive_arcs && self.facts.inactive.is_none() => {
                    let may_go_on = rivals.0[from].is_some_and(|left| left.expected < u64::MAX);
                    self.run(Step::Switch {
                        from: may_go_on.then_some(from as u8),
                        to: at as u8,
                    })?;
                }
                _ if !self.build_cold(has_inactive_arcs)? => return Ok(Finding::Imbalance),
                _ => {
                    (rivals.0.iter_mut().flatten().chain([&mut rival])).for_each(Rival::begin_again)
                }
            }
            if rival.method == Method::Reductions {
                return self.solve_reduced(Method::Auto);
            }
            if !has_inactive_arcs
                && is_switch
                && let Some(proof) = self.quick_tests(
                    &mut open,
                    rival.expected.saturating_add(self.spent() - began) / TEST_DIVISOR,
                )?
            {
                return Ok(proof);
            }
            let is_matrix = rival.method == Method::WorkingSet && self.facts.is_matrix;
            self.memory.experience.cold_method = if is_matrix {
                Method::Matrix
            } else {
                rival.method
            };
            match self.take_turn(&mut rival, work)? {
                Some(finding) => return Ok(finding),
                None => rivals.0[at] = Some(rival),
            }
        }
    }

    /// Looks for a proof that there is no optimum, which the methods are slow to find.
    /// A test is `open` until it has come to an end.
    fn quick_tests(
        &mut self,
        open: &mut [bool; QUICK_TESTS.len()],
        work: u64,
    ) -> Plan<Option<Finding>> {
        for (step, is_open) in QUICK_TESTS.into_iter().zip(open) {
            if *is_open && (self.facts.has_excess || step != FEASIBILITY_TEST) {
                match self.run_within(step, Budget::of(work))? {
                    Report::Cycle => return Ok(Some(Finding::Cycle)),
                    Report::Cut => return Ok(Some(Finding::Cut)),
                    report => *is_open = matches!(report, Report::OverBudget(_)),
                }
            }
        }
        Ok(None)
    }
}
