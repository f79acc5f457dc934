//! The course of a solve, from stage to stage.

use super::{Engine, Experience, HUBS, Proof, Stage};
use crate::flow::{Halt, Meter, Move, NONE, Run, Width};
use crate::network::{Edited, Model};
use crate::options::{Balance, Method, Repair, Sense};
use crate::outcome::Outcome;
use crate::paths::Cut;
use crate::scale::Literal;
use crate::simplex::kernels::Price;
use crate::simplex::{self, Goal, Task};

/// How an engine's turn ended.
pub(crate) enum Verdict {
    Finished(Outcome),
    /// A new engine must go on from this one's seed.
    Rescale,
    /// A new engine must start cold, by this method if one is named.
    StartOver(Option<Method>, Literal),
}

impl<W: Price> Engine<W> {
    /// Takes in the model's edits if it `is_edited`, and solves.
    pub fn solve(
        &mut self,
        model: &Model,
        is_edited: bool,
        experience: &mut Experience,
        meter: &mut Meter,
    ) -> Run<Verdict> {
        self.basis.take();
        self.plain_prices.take();
        meter.statistics.width = W::BITS;
        meter.statistics.repair = if self.is_cold {
            Repair::Cold
        } else {
            Repair::Paths
        };
        let is_auto = meter.options.repair == Repair::Auto;
        let is_turned = self.scale.costs.negated != (meter.options.sense == Sense::Maximize);
        let changes = &model.changes;
        let is_wholesale =
            is_auto && is_edited && (changes.costs.all || changes.arcs.all || changes.nodes.all);
        if (is_auto && is_turned)
            || (is_wholesale && (self.is_upheaval(model) || !experience.wholesale.allows_attempt()))
        {
            return Ok(self.start_over(None));
        }
        if is_turned || self.balance != meter.options.balance {
            return Ok(Verdict::Rescale);
        }
        if is_edited {
            self.doubt_unchecked_prices();
            self.shed_idle_arcs()?;
            if changes.costs.all {
                // While the parent arcs still price to zero, and so can be told from stale hints.
                self.grow_forest(meter)?;
                if !self.state.tree_is_current {
                    simplex::span(&mut self.state)?;
                }
            }
            if !self.sync(model)? {
                return Ok(Verdict::Rescale);
            }
        }
        let began = meter.work();
        let verdict = self.advance(model, is_wholesale, experience, meter);
        self.spent += meter.work() - began;
        if is_wholesale && let Ok(verdict) = &verdict {
            experience
                .wholesale
                .record(matches!(verdict, Verdict::Finished(_)));
        }
        if let Ok(Verdict::Finished(outcome)) = verdict {
            if self.is_cold && outcome == Outcome::Optimal {
                experience.cold_work = Some(self.spent + 2 * model.arcs() as u64);
            }
            self.is_cold &= matches!(self.stage, Stage::Start(_));
            self.trial.take_if(|_| !self.is_cold);
            self.spent = 0;
        }
        verdict
    }

    pub(super) fn start_over(&self, method: Option<Method>) -> Verdict {
        Verdict::StartOver(
            method,
            if self.is_cold {
                self.scale.literal
            } else {
                Literal::default()
            },
        )
    }

    fn advance(
        &mut self,
        model: &Model,
        is_wholesale: bool,
        experience: &mut Experience,
        meter: &mut Meter,
    ) -> Run<Verdict> {
        let (surplus, tolerance) = (
            self.volume.supplied - self.volume.demanded,
            self.tolerance(),
        );
        let is_imbalanced = match self.balance {
            Balance::Exact => surplus.magnitude() > tolerance,
            Balance::ShipAll => surplus > tolerance,
            Balance::MeetAll => -surplus > tolerance,
            Balance::Most => false,
        };
        if is_imbalanced {
            self.proof = Some(Proof::Imbalance);
        }
        match self.proof {
            Some(Proof::Imbalance | Proof::Cut(_)) => {
                return Ok(Verdict::Finished(Outcome::Infeasible));
            }
            Some(Proof::Cycle(_)) if self.stage != Stage::Pivoting(Goal::Excess) => {
                return Ok(Verdict::Finished(Outcome::Unbounded));
            }
            _ => {}
        }
        // Work before this call counts against the same budget.
        let clock = Clock {
            origin: meter.work() as i64 - self.spent as i64,
            is_wholesale,
        };
        loop {
            let verdict = match self.stage {
                Stage::Start(method) => self.start(model, method, clock, meter)?,
                Stage::Pivoting(goal) => {
                    let began = meter.work();
                    let verdict =
                        self.pivot(model, goal, self.deadline(clock, experience, meter), meter)?;
                    if !self.is_cold {
                        experience.record_pivots(meter.work() - began);
                    }
                    verdict
                }
                Stage::Repair => self.repair(
                    model,
                    self.deadline(clock, experience, meter),
                    experience,
                    meter,
                )?,
            };
            if let Some(verdict) = verdict {
                return Ok(verdict);
            }
        }
    }

    /// Whether more excess is left than is tolerated. Tidies the list of unbalanced nodes.
    pub(super) fn has_excess(&mut self) -> Run<bool> {
        let excess = &self.state.excess;
        self.unbalanced
            .sift(excess.len(), |node| excess[node] != W::ZERO)?;
        Ok(self.leftover() > self.tolerance())
    }

    pub(super) fn leftover(&self) -> W {
        self.state
            .leftover(self.unbalanced.listed.iter().map(|&node| node as usize))
    }

    /// One run of the simplex, and one look at the reserve.
    fn pivot(
        &mut self,
        model: &Model,
        goal: Goal,
        deadline: u64,
        meter: &mut Meter,
    ) -> Run<Option<Verdict>> {
        let has_excess = self.has_excess()?;
        let mut high = Vec::new();
        if goal != Goal::Excess || has_excess {
            let goal = if has_excess { goal } else { Goal::Cost };
            let idle_paths = self.lay_paths_aside(goal);
            self.suspect_all();
            self.unbalanced.all |= goal != Goal::Cost;
            if !self.is_cold {
                meter.statistics.repair = Repair::Pivots;
            }
            let from_afar = self.is_cold && self.state.tree_is_current;
            match simplex::run(
                &mut self.state,
                Task {
                    goal,
                    from_afar,
                    deadline,
                },
                meter,
            )? {
                simplex::Ending::Optimal { high: nodes } => {
                    high = nodes;
                    self.take_paths_up(idle_paths, meter)?;
                }
                simplex::Ending::Unbounded(cycle) => return self.found_cycle(model, cycle),
                simplex::Ending::OverBudget if deadline == u64::MAX => {
                    return Ok(Some(self.start_over(Some(Method::Primal))));
                }
                simplex::Ending::OverBudget if self.trial.take().is_some() => {
                    self.stage = Stage::Start(Method::Scaling);
                    return Ok(None);
                }
                simplex::Ending::OverBudget => return Ok(Some(self.start_over(None))),
            }
        }
        let has_excess = self.has_excess()?;
        if goal == Goal::Excess && !has_excess {
            self.stage = Stage::Pivoting(Goal::ExcessThenCost);
            return Ok(self
                .proof
                .is_some()
                .then_some(Verdict::Finished(Outcome::Unbounded)));
        }
        self.suspects = Edited::default();
        if self.is_cold {
            self.shed_idle_arcs()?;
        }
        if self.admit_violators(model, None, meter)? {
            if has_excess && self.working_set_lags(model, meter) {
                return Ok(Some(self.start_over(Some(Method::Primal))));
            }
            if goal == Goal::Cost && !self.is_cold {
                self.stage = Stage::Repair;
            }
            meter.poll()?;
            return Ok(None);
        }
        self.stage = Stage::Repair;
        if !has_excess {
            self.is_basic = true;
            return Ok(Some(Verdict::Finished(Outcome::Optimal)));
        }
        if goal == Goal::Cost {
            return Ok(None);
        }
        if goal == Goal::Excess {
            self.stage = Stage::Pivoting(Goal::ExcessThenCost);
        }
        Ok(Some(self.found_cut(
            model,
            Cut {
                nodes: high,
                deficit: false,
            },
        )?))
    }

    /// A cycle proves nothing until a feasible flow is known too.
    pub(super) fn found_cycle(&mut self, model: &Model, cycle: Vec<Move>) -> Run<Option<Verdict>> {
        let has_limit = |step: &Move| {
            let arc = self.origin[step.arc()];
            let bound = |(lower, capacity)| if step.is_backward() { lower } else { capacity };
            arc != NONE && crate::number::Number::is_finite(bound(model.bounds(arc as usize)))
        };
        if cycle.iter().any(has_limit) {
            return Ok(Some(Verdict::StartOver(
                None,
                Literal {
                    bounds: true,
                    ..self.scale.literal
                },
            )));
        }
        (self.proof, self.trial) = (Some(Proof::Cycle(cycle)), None);
        if !self.has_excess()? {
            return Ok(Some(Verdict::Finished(Outcome::Unbounded)));
        }
        self.stage = Stage::Pivoting(Goal::Excess);
        Ok(None)
    }

    pub(super) fn found_cut(&mut self, model: &Model, cut: Cut) -> Result<Verdict, Halt> {
        let costs = self.scale.costs;
        if costs.ban != f64::INFINITY {
            let inside = self.members(&cut)?;
            let relieves = |arc: usize| {
                let (start, end) = model.ends(arc);
                let [start, end] =
                    [start, end].map(|node| inside[node as usize + HUBS] != cut.deficit);
                start && !end && costs.is_ban(model.cost(arc))
            };
            if (0..model.arcs()).any(relieves) {
                return Ok(Verdict::StartOver(
                    None,
                    Literal {
                        costs: true,
                        ..self.scale.literal
                    },
                ));
            }
        }
        self.proof = Some(Proof::Cut(cut));
        Ok(Verdict::Finished(Outcome::Infeasible))
    }
}

impl<W: Width> Engine<W> {
    pub fn is_basic(&self) -> bool {
        self.is_basic
    }

    /// For a solution that was basic when it was saved.
    pub fn declare_basic(&mut self) -> crate::error::Result<()> {
        self.is_basic = simplex::spans_loose_arcs(&mut self.state)?;
        Ok(())
    }
}

/// Turns a budget for the whole solve into a reading of this call's meter.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    origin: i64,
    /// Whether much of the data was edited.
    pub is_wholesale: bool,
}

impl Clock {
    pub fn at(self, budget: u64) -> u64 {
        budget.saturating_add_signed(self.origin)
    }
}
