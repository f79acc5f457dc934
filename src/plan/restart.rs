//! Which problem a solve works on: the one that it has, one in other units, or a new one.

use super::strategy::{Exit, Finding, Plan, Restart, Strategy, start_over};
use super::{Build, Memory, Opening, Report, Standing, Step, starts};
use crate::flow::Run;
use crate::options::{Method, Repair};
use crate::outcome::Outcome;
use crate::scale::Assumptions;

impl Strategy<'_, '_> {
    pub fn solve(&mut self, opening: Opening) -> Run<Outcome> {
        let mut was_refined = false;
        let mut ending = match opening {
            Opening::Nothing => self.cold(self.options.method),
            Opening::Start {
                has_prices,
                is_pivoting,
            } => self.on_new_problem(has_prices, is_pivoting),
            Opening::Unedited => self.go_on(),
            Opening::Edited(edit) => self.warm(edit),
        };
        loop {
            ending = match ending {
                Ok(outcome) => {
                    self.memory.experience.unfinished = 0;
                    self.write_statistics();
                    return Ok(outcome);
                }
                Err(Exit::Halt(halt)) => return Err(halt),
                Err(Exit::Rescale) => self.on_new_problem(true, false),
                Err(Exit::Refine(finer)) => {
                    (self.assumptions, was_refined) = (finer, true);
                    self.refine()
                }
                Err(Exit::StartOver(restart)) => {
                    // What failed before an edit may hold again. The precision is kept, or a
                    // refinement that is given up would begin again.
                    let kept = match self.is_cold || was_refined {
                        true => self.facts.assumptions,
                        false => Assumptions {
                            target: self.facts.assumptions.target.edited(),
                            ..Assumptions::default()
                        },
                    };
                    self.has_failed |= restart.assumptions.is_some();
                    self.assumptions = restart.assumptions.unwrap_or(kept);
                    self.start_again(restart)
                }
            };
        }
    }

    pub fn build(&mut self, is_warm: bool, has_inactive_arcs: bool) -> Plan<Report> {
        let Memory {
            experience,
            standing,
            ..
        } = self.memory;
        self.memory = Memory {
            experience,
            standing,
            ..Memory::default()
        };
        self.misfit = None;
        self.run(Step::Build(Build {
            is_warm,
            has_inactive_arcs,
            assumptions: self.assumptions,
        }))
    }

    fn start_again(&mut self, restart: Restart) -> Plan<Outcome> {
        let mut method = restart.method.unwrap_or(self.options.method);
        if starts::needs_shape(method) && self.run(Step::CheckShape(method))? == Report::Declined {
            method = Method::Auto;
        }
        self.cold(method)
    }

    /// Builds a problem from the caller's start, or from the solution of the problem before.
    fn build_warm(&mut self, has_prices: bool) -> Plan<Report> {
        (self.is_cold, self.memory.standing) = (false, Standing::Priced);
        self.restart_count();
        // Flows alone do not tell which arcs to activate.
        self.build(
            true,
            has_prices && starts::has_inactive_arcs(self.options.method, &self.facts),
        )
    }

    fn on_new_problem(&mut self, has_prices: bool, is_pivoting: bool) -> Plan<Outcome> {
        if self.build_warm(has_prices)? == Report::DistantPrices || !has_prices || is_pivoting {
            self.memory.standing = Standing::Pivoting;
        }
        self.go_on()
    }

    /// Pivots from the optimum in a coarser unit of cost.
    fn refine(&mut self) -> Plan<Outcome> {
        self.build_warm(true)?;
        // As if all costs had moved a little.
        self.misfit = Some(0.0);
        let finding = self.take_route(
            Repair::Pivots,
            self.memory.experience.cold_work(self.facts.whole_size()),
        )?;
        if finding == Finding::Nothing {
            return start_over();
        }
        self.conclude(finding)
    }

    /// Goes on with the problem as it stands.
    pub fn go_on(&mut self) -> Plan<Outcome> {
        if self.facts.is_imbalanced {
            return Ok(Outcome::Infeasible);
        }
        if let Some(outcome) = self.memory.proven {
            return Ok(outcome);
        }
        if self.memory.standing == Standing::Unstarted {
            return start_over();
        }
        let finding = self.repair()?;
        self.conclude(finding)
    }
}
