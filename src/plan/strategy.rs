//! A solve in progress: running a step, and what the strategies share.

use super::experience::{Disturbance, Offer, ROUTES};
use super::log::Entry;
use super::{Beginning, Facts, Log, Memory, Report, Runner, Standing, Step};
use crate::flow::{Budget, Goal, Halt, Meter};
use crate::memory::Grow;
use crate::methods::{Task, simplex};
use crate::options::{Method, Options, Repair};
use crate::scale::Assumptions;

/// Some methods can take exponential time, so even one that the caller has asked for gives way to
/// the simplex after this many passes over the network.
const MOST_PASSES: u64 = 1 << 20;

/// Why a strategy leaves its problem.
pub(super) enum Exit {
    Halt(Halt),
    /// A new problem in other units must go on from this one's solution.
    Rescale,
    /// The same, for an optimum that only needs finer units.
    Refine(Assumptions),
    /// A new problem must start cold.
    StartOver(Restart),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Restart {
    /// `None` leaves it to the options.
    pub method: Option<Method>,
    /// `None` keeps those of the problem that is given up.
    pub assumptions: Option<Assumptions>,
}

impl Exit {
    /// For a caller that gives up its problem anyway.
    pub fn unless_halt(self) -> Plan<()> {
        match self {
            Self::Halt(_) => Err(self),
            _ => Ok(()),
        }
    }
}

pub(super) type Plan<T> = Result<T, Exit>;

pub(super) fn start_over<T>() -> Plan<T> {
    Err(Exit::StartOver(Restart::default()))
}

/// What methods have reached on the problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Finding {
    Optimum,
    /// A cut that no inactive arc relieves.
    Cut,
    /// A negative cycle without a limit. It proves nothing until a feasible flow is known too.
    Cycle,
    /// Supplies whose sum rules out a feasible flow.
    Imbalance,
    /// Nothing within the budget.
    Nothing,
}

pub(super) struct Strategy<'a, 'm> {
    runner: &'a mut dyn Runner,
    log: &'a mut Log,
    meter: &'a mut Meter<'m>,
    /// The steps so far, and the meter's reading after the last.
    steps: usize,
    reading: u64,
    /// The reading when work on this problem began.
    pub began: u64,
    pub options: &'a Options,
    pub memory: Memory,
    pub facts: Facts,
    /// Whether this problem is solved from nothing.
    pub is_cold: bool,
    /// Whether a cold start, or an assumption about the numbers, has failed in this solve.
    pub has_failed: bool,
    pub has_started_cold: bool,
    /// Whether the steps work on parts of the normal form, and whether other threads run rivals.
    pub has_parts: bool,
    pub is_racing: bool,
    /// What the statistics name as the route.
    pub route: Repair,
    /// That of the edit, if it was wide.
    pub misfit: Option<f64>,
    /// Those on which the next problem is built.
    pub assumptions: Assumptions,
}

impl<'a, 'm> Strategy<'a, 'm> {
    pub fn new(
        beginning: &'a Beginning,
        runner: &'a mut dyn Runner,
        log: &'a mut Log,
        meter: &'a mut Meter<'m>,
    ) -> Self {
        Self {
            runner,
            log,
            meter,
            steps: 0,
            reading: beginning.reading,
            began: beginning.reading,
            options: &beginning.options,
            memory: beginning.memory,
            facts: beginning.facts,
            is_cold: false,
            has_failed: false,
            has_started_cold: false,
            has_parts: false,
            is_racing: false,
            route: Repair::Paths,
            misfit: None,
            assumptions: Assumptions::default(),
        }
    }

    /// The work on this problem so far.
    pub fn spent(&self) -> u64 {
        self.reading - self.began
    }

    pub fn restart_count(&mut self) {
        self.began = self.reading;
    }

    /// The budget of a method that has no rival.
    pub fn last_resort(&self) -> Budget {
        Budget::of(MOST_PASSES * self.facts.size())
    }

    /// Whether edits keep cutting solves short. Only pivots keep their progress through an edit, so
    /// they must take over, or such a loop would never reach an optimum.
    pub fn must_pivot(&self) -> bool {
        self.memory.experience.unfinished > 2 && self.options.repair != Repair::Cold
    }

    pub fn write_statistics(&mut self) {
        self.meter.statistics.method = self.memory.experience.cold_method;
        self.meter.statistics.repair = self.route;
    }

    pub fn log_forecast(&mut self, disturbance: &Disturbance, offers: &[Offer; ROUTES.len()]) {
        self.log.warm_forecast = Some((*disturbance, *offers));
    }

    /// After a run of the big-M method.
    pub fn optimum_or_cut(&self) -> Finding {
        if self.facts.has_excess {
            Finding::Cut
        } else {
            Finding::Optimum
        }
    }

    /// A step that takes a few passes by construction.
    pub fn run(&mut self, step: Step) -> Plan<Report> {
        self.run_within(step, Budget::UNLIMITED)
    }

    pub fn run_within(&mut self, step: Step, budget: Budget) -> Plan<Report> {
        self.route = match step {
            _ if self.route == Repair::Cold => Repair::Cold,
            Step::Method(Task::Simplex(_)) => Repair::Pivots,
            Step::Method(Task::Paths(_)) => Repair::Paths,
            _ => self.route,
        };
        if self.steps == self.log.entries.len() {
            self.carry_out(step, budget).map_err(Exit::Halt)?;
        }
        let entry = &self.log.entries[self.steps];
        debug_assert_eq!(entry.step, step, "a resumed solve takes the same steps");
        (self.steps, self.reading, self.facts) = (self.steps + 1, entry.reading, entry.facts);
        match entry.ending {
            Err(stop) => Err(Exit::Halt(Halt::Stopped(stop))),
            Ok(Report::Coarse(finer)) => Err(Exit::Refine(finer)),
            Ok(Report::Refuted(assumptions)) => Err(Exit::StartOver(Restart {
                assumptions: Some(assumptions),
                ..Restart::default()
            })),
            Ok(report) => Ok(report),
        }
    }

    fn carry_out(&mut self, step: Step, budget: Budget) -> Result<(), Halt> {
        self.write_statistics();
        // A call stops only after some work, so that stopping and resuming ends.
        let may_stop = self.meter.work() > self.log.call.1 && !self.facts.has_pending_edits;
        let ending = if may_stop {
            self.meter.poll_setup()
        } else {
            Ok(())
        };
        let ending =
            ending.and_then(|()| self.runner.run(step, budget.from(self.reading), self.meter));
        let (ending, facts) = match ending {
            Ok(report) => (Ok(report), self.runner.facts()?),
            Err(Halt::Stopped(outcome)) => (Err(outcome), self.facts),
            Err(Halt::OutOfMemory) => return Err(Halt::OutOfMemory),
        };
        // A snapshot keeps what is known of the numbers only together with a solution.
        if let Ok(Report::Refuted(_)) = ending {
            self.meter.await_progress();
        }
        let reading = self.meter.work();
        Ok(self.log.entries.try_push(Entry {
            step,
            ending,
            reading,
            facts,
        })?)
    }

    /// One run of the simplex on the active arcs. It expects many pivots if the optimum `is_far`.
    pub fn simplex(&mut self, goal: Goal, is_far: bool, budget: Budget) -> Plan<Report> {
        let goal = if self.facts.has_excess {
            goal
        } else {
            Goal::Cost
        };
        let task = simplex::Task {
            is_far,
            ..simplex::Task::new(goal)
        };
        let standing = std::mem::replace(&mut self.memory.standing, Standing::Pivoting);
        match self.run_within(Step::Method(Task::Simplex(task)), budget)? {
            // Flows too large to pivot on are the one thing that the simplex declines.
            Report::Declined => Err(Exit::StartOver(Restart {
                method: Some(Method::Primal),
                ..Restart::default()
            })),
            report => {
                self.memory.standing = standing;
                Ok(report)
            }
        }
    }
}
