//! Choosing a cold start, and changing course when it takes too long.

use super::warm::MOST_PASSES;
use super::{Facts, Features, Order, Planner, Report, Situation, Step};
use crate::flow::{Budget, Goal};
use crate::options::{Method, Options, Repair};

/// Below this many arcs, no start repays its setting up.
const TINY: usize = 4_000;
/// Below this many, the simplex usually beats scaling.
const SMALL: usize = 30_000;
/// From this many arcs a node, most are better held in reserve.
const DENSE: usize = 20;
/// If the cheap arcs crowd round a few nodes, a working set spreads too slowly. After this many
/// rounds without a feasible flow, the simplex on all arcs takes over.
const MOST_INFEASIBLE_ROUNDS: u32 = 4;
/// Paths get this many passes, and more each time that they halve the excess.
const PATHS_PASSES: u64 = 50;
const PATHS_PASSES_PER_HALVING: u64 = 70;
const SIMPLEX_PASSES: u64 = 500;

/// Whether a solve drops what the one before has left.
pub(crate) fn starts_cold(options: &Options, is_resumed: bool) -> bool {
    options.repair == Repair::Cold && !is_resumed
}

/// Whether a new problem holds its arcs in reserve.
pub(crate) fn holds_reserve(nodes: usize, arcs: usize, method: Method) -> bool {
    match method {
        Method::Auto => arcs >= TINY.max(DENSE * nodes),
        _ => matches!(method, Method::WorkingSet | Method::Matrix),
    }
}

#[derive(Clone, Copy)]
pub(super) struct ColdStart {
    method: Method,
    /// Whether the start is still under way, and not the repair of what it has left.
    pub is_starting: bool,
    /// Whether scaling takes over if the method spends its budget.
    is_on_trial: bool,
    infeasible_rounds: u32,
}

impl ColdStart {
    pub fn new(method: Method) -> Self {
        Self {
            method,
            is_starting: true,
            is_on_trial: false,
            infeasible_rounds: 0,
        }
    }

    pub fn budget(self, step: Step, spent: u64, now: &Situation) -> Budget {
        let size = now.facts.size();
        let left = |passes: u64| (passes * size).saturating_sub(spent);
        match step {
            Step::Mend | Step::Route if self.is_on_trial => Budget {
                fixed: left(PATHS_PASSES),
                per_unit: if step == Step::Route {
                    PATHS_PASSES_PER_HALVING * size
                } else {
                    0
                },
            },
            Step::Mend | Step::Route => Budget::of(left(MOST_PASSES)),
            // A pivot's pricing grows with the root of the size.
            Step::Simplex(_) if self.is_on_trial => {
                Budget::of(left(SIMPLEX_PASSES.max(now.facts.arcs.isqrt() as u64)))
            }
            _ => Budget::UNLIMITED,
        }
    }
}

/// Whether about one path will serve each node with an excess, or a few will serve them all.
fn needs_few_paths(features: &Features, facts: &Facts) -> bool {
    let [surplus, deficit] = features.sides;
    let (many, few) = if deficit.nodes > surplus.nodes {
        (deficit, surplus)
    } else {
        (surplus, deficit)
    };
    let is_even = many.is_even && few.is_even;
    let is_thin = features.excess <= features.room * many.nodes as f64;
    !features.has_paying_arcs
        && (is_thin && (is_even || 32 * many.nodes <= facts.nodes)
            || (features.excess <= 32.0 * features.room && many.nodes <= 32))
}

impl Planner {
    pub(super) fn end_start(&mut self) {
        if let Some(cold) = &mut self.cold {
            (cold.is_starting, cold.is_on_trial) = (false, false);
        }
    }

    pub(super) fn first_cold_step(&mut self, now: &mut Situation) -> Order {
        let method = match (
            self.cold.map_or(Method::Auto, |cold| cold.method),
            now.facts.reserve,
        ) {
            (Method::Auto, Some(reserve)) if reserve.is_matrix => Method::Matrix,
            (Method::Auto, Some(_)) => Method::WorkingSet,
            (Method::Auto, None) if now.facts.arcs < TINY => Method::Primal,
            (Method::Auto, None) => return self.run(Step::Survey, now),
            (method, _) => method,
        };
        self.start(method, false, now)
    }

    fn start(&mut self, method: Method, is_on_trial: bool, now: &mut Situation) -> Order {
        now.experience.cold_method = method;
        self.cold = Some(ColdStart {
            is_on_trial,
            ..ColdStart::new(method)
        });
        let step = match method {
            Method::TwoPhase => Step::Simplex(Goal::Excess),
            Method::WorkingSet | Method::Matrix => Step::FirstWorkingSet,
            Method::Scaling => Step::Scaling,
            Method::Exterior | Method::ExteriorHungRom => Step::Exterior(method),
            Method::Paths => Step::Saturate,
            _ => Step::Simplex(Goal::ExcessThenCost),
        };
        self.run(step, now)
    }

    pub(super) fn after_start(&mut self, step: Step, report: Report, now: &mut Situation) -> Order {
        let is_on_trial = self.cold.is_some_and(|cold| cold.is_on_trial);
        match (step, report) {
            (_, Report::Surveyed(features)) if needs_few_paths(&features, &now.facts) => {
                self.start(Method::Paths, true, now)
            }
            // If one node can serve a quarter of the others, the tree is soon feasible and shallow.
            (_, Report::Surveyed(features))
                if now.facts.arcs < SMALL || 4 * features.most_served >= now.facts.nodes =>
            {
                self.start(Method::Primal, true, now)
            }
            (_, Report::Surveyed(_)) => self.start(Method::Scaling, false, now),
            (_, Report::OverBudget(_) | Report::Declined) if is_on_trial => {
                self.start(Method::Scaling, false, now)
            }
            (Step::Simplex(_), _) => self.after_failed_pivots(report, now),
            (Step::Saturate, _) => self.run(Step::Mend, now),
            (Step::Mend, Report::Done) => self.run(Step::Route, now),
            (Step::Route, Report::Cut) => self.price_reserve(step, now),
            (Step::Scaling, Report::Done) => self.run(Step::Simplex(Goal::Cost), now),
            _ => {
                self.end_start();
                self.run(Step::Simplex(Goal::ExcessThenCost), now)
            }
        }
    }

    /// Arcs have joined the working set after a run of the simplex.
    pub(super) fn after_cold_round(&mut self, step: Step, now: &mut Situation) -> Order {
        let is_listed = now.facts.reserve.is_some_and(|reserve| !reserve.is_matrix);
        if let Some(cold) = &mut self.cold
            && now.facts.has_excess
            && is_listed
            && now.options.method == Method::Auto
        {
            cold.infeasible_rounds += 1;
            if cold.infeasible_rounds > MOST_INFEASIBLE_ROUNDS {
                return self.start_over(Some(Method::Primal), None, now);
            }
        }
        self.run(step, now)
    }
}
