//! Methods in turns, so that a wrong forecast costs a small factor.
//!
//! The method with the least expected work runs until it has taken a few times what the next is
//! expected to. It is then expected to take a multiple of what it has, and keeps what it has gained.

use super::fitted::{OUTLOOK, PATIENCE, RIVALS};
use super::forecast;
use super::strategy::{Finding, Plan, Strategy};
use super::{Features, Report, Step, starts};
use crate::flow::{Budget, Goal};
use crate::methods::{Task, paths, scaling};
use crate::options::Method;

/// A trial of the simplex gets this many times the method's work so far.
const TRIAL_FACTOR: u64 = 2;

/// A method on its way through its steps.
#[derive(Clone, Copy)]
pub(super) struct Rival {
    pub method: Method,
    /// The work that it is expected to take from here, and what it has taken.
    pub expected: u64,
    spent: u64,
    /// The steps that it has done.
    steps: usize,
}

impl Rival {
    pub fn new(method: Method, expected: u64) -> Self {
        Self {
            method,
            expected,
            spent: 0,
            steps: 0,
        }
    }

    /// For when its solution is lost.
    pub fn begin_again(&mut self) {
        self.steps = 0;
    }
}

pub(super) struct Rivals(pub [Option<Rival>; RIVALS.len()]);

impl Rivals {
    pub fn new(features: &Features, size: u64) -> Self {
        let rival = |(method, passes): (Method, u64)| Rival::new(method, passes * size);
        Self(forecast::passes(features).map(|forecast| forecast.map(rival)))
    }

    pub fn remove(&mut self, method: Method) {
        self.0 = self
            .0
            .map(|rival| rival.filter(|rival| rival.method != method));
    }

    /// The favourite's place, and the work of its next turn.
    pub fn next_turn(&self) -> (usize, u64) {
        let expected = |at: usize| self.0[at].map_or(u64::MAX, |rival| rival.expected);
        let first = (0..RIVALS.len())
            .min_by_key(|&at| expected(at))
            .unwrap_or(0);
        let second = (0..RIVALS.len())
            .filter(|&at| at != first)
            .map(expected)
            .min();
        (first, second.unwrap_or(u64::MAX).saturating_mul(PATIENCE))
    }
}

impl Strategy<'_, '_> {
    /// `None` if the rival needs more than this much `work`. One that declines drops out or, if it
    /// has no rival, has the simplex go on.
    pub fn take_turn(&mut self, rival: &mut Rival, work: u64) -> Plan<Option<Finding>> {
        let began = self.spent();
        let finding = self.go_on_with(rival, Budget::of(work))?;
        rival.spent += self.spent() - began;
        if rival.expected < u64::MAX {
            rival.expected = rival.spent.saturating_mul(OUTLOOK);
        }
        Ok(finding)
    }

    fn go_on_with(&mut self, rival: &mut Rival, budget: Budget) -> Plan<Option<Finding>> {
        let (began, steps) = (self.spent(), starts::steps(rival.method));
        while let Some(&step) = steps.get(rival.steps) {
            let left = budget.less(self.spent() - began).fixed;
            if step == starts::TRIAL {
                let trial = TRIAL_FACTOR * (rival.spent + self.spent() - began);
                let finding = self.finish(Budget::of(trial.min(left)))?;
                if finding.is_some() || left < trial {
                    return Ok(finding);
                }
                rival.steps += 1;
                continue;
            }
            let is_needless = match step {
                Step::Method(Task::Paths(paths::Task::RestoreOptimality)) => {
                    self.facts.suspects == Some(0)
                }
                Step::Method(Task::Paths(_) | Task::PrimalDual(_)) => !self.facts.has_excess,
                // The prices would be those of big-M.
                Step::Method(Task::Scaling(scaling::Task::Finer(_))) => self.facts.has_excess,
                _ => false,
            };
            rival.steps = match if is_needless {
                Report::Done
            } else {
                self.run_within(step, Budget::of(left.min(self.last_resort().fixed)))?
            } {
                Report::Cut => return Ok(Some(Finding::Cut)),
                Report::Cycle => return Ok(Some(Finding::Cycle)),
                Report::OverBudget(_) if budget.fixed < u64::MAX => return Ok(None),
                Report::OverBudget(_) => steps.len(),
                Report::Declined if matches!(step, Step::Method(_)) && budget.fixed < u64::MAX => {
                    rival.expected = u64::MAX;
                    return Ok(None);
                }
                Report::Declined if matches!(step, Step::Method(_)) => steps.len(),
                _ => rival.steps + 1,
            };
        }
        self.finish(budget.less(self.spent() - began))
    }

    /// Pivots to the end, on all arcs. `None` if the `budget` is too small.
    fn finish(&mut self, budget: Budget) -> Plan<Option<Finding>> {
        let began = self.spent();
        loop {
            match self.simplex(
                Goal::ExcessThenCost,
                true,
                budget.less(self.spent() - began),
            )? {
                Report::Cycle => return Ok(Some(Finding::Cycle)),
                Report::OverBudget(_) => return Ok(None),
                _ if !self.activate_eligible_arcs()? => return Ok(Some(self.optimum_or_cut())),
                _ => {}
            }
        }
    }
}
