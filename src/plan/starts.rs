//! The ways to start a cold solve, each a few steps that the simplex finishes.

use super::features::WHOLE;
use super::step::{paths, scaling, working_set};
use super::{Feature, Features, Step};
use crate::flow::Goal;
use crate::methods::paths::Task::{RestoreOptimality, Route};
use crate::methods::scaling::Task::{Coarse, Cold, Finer, Warm, WarmCoarse};
use crate::methods::{
    Task, assignment, bisection, exterior, feasibility, few_columns, primal_dual, simplex,
    working_set,
};
use crate::options::Method;

/// Below this many arcs, nothing repays its setting up before the simplex is done.
pub(super) const TINY: usize = 4_000;
/// From this many arcs a node, most are better inactive; a matrix gains from that sooner.
const DENSE: usize = 20;
const DENSE_MATRIX: usize = 6;

pub(super) const FEASIBILITY_TEST: Step = Step::Method(Task::Feasibility(feasibility::Task::Test));
const PRIMAL_DUAL: Step = Step::Method(Task::PrimalDual(primal_dual::Task));
const RESTORE: Step = paths(RestoreOptimality);
/// The simplex tries to finish, and the steps after it run only if that takes long.
pub(super) const TRIAL: Step = Step::Method(Task::Simplex(simplex::Task::new(Goal::Cost)));

/// The steps that come before the simplex has its last run.
pub(super) const fn steps(method: Method) -> &'static [Step] {
    match method {
        Method::Auto | Method::Primal | Method::TwoPhase | Method::Reductions => &[],
        Method::Bundles => &[Step::Bundle],
        Method::Assignment => &[Step::Method(Task::Assignment(assignment::Task))],
        Method::Exterior => &[Step::Method(Task::Exterior(exterior::Task::Empty))],
        Method::ExteriorHungRom => &[Step::Method(Task::Exterior(exterior::Task::HungRom))],
        Method::Scaling => {
            const {
                &[
                    scaling(Cold),
                    TRIAL,
                    scaling(Finer(3)),
                    TRIAL,
                    scaling(Finer(6)),
                ]
            }
        }
        Method::CoarseScaling => {
            const {
                &[
                    scaling(Coarse),
                    TRIAL,
                    scaling(Finer(0)),
                    TRIAL,
                    scaling(Finer(3)),
                    TRIAL,
                    scaling(Finer(6)),
                ]
            }
        }
        Method::Paths => const { &[Step::Saturate, RESTORE, paths(Route)] },
        Method::PrimalDual => &[Step::Saturate, RESTORE, PRIMAL_DUAL],
        Method::Bisection => &[
            Step::Method(Task::Bisection(bisection::Task)),
            Step::Saturate,
            RESTORE,
            PRIMAL_DUAL,
        ],
        Method::WorkingSet | Method::Matrix => {
            const { &[Step::GuessPrices, working_set(working_set::Task::First)] }
        }
        Method::FewColumns => &[Step::Method(Task::FewColumns(few_columns::Task::Cold))],
    }
}

/// The steps of a method that starts from old prices. There are none if it has no use for them.
pub(super) fn from_prices(method: Method, facts: &super::Facts) -> &'static [Step] {
    match method {
        Method::FewColumns => &[Step::Method(Task::FewColumns(few_columns::Task::Warm))],
        _ if facts.inactive.is_some() => const { &[working_set(working_set::Task::Restart)] },
        Method::Paths => &[Step::Saturate],
        Method::PrimalDual | Method::Bisection => steps(Method::PrimalDual),
        // Scaling is slow to find a cut.
        Method::Scaling => const { &[FEASIBILITY_TEST, scaling(Warm)] },
        _ if facts.arcs < TINY => &[],
        _ => const { &[FEASIBILITY_TEST, scaling(WarmCoarse)] },
    }
}

/// Whether a method can work on a network with these features.
pub(super) fn applies(method: Method, features: &Features) -> bool {
    match method {
        Method::WorkingSet | Method::FewColumns | Method::Reductions
            if features[Feature::Reduced] == 1 =>
        {
            false
        }
        // A matrix's closed cells cost a working set nothing.
        Method::Reductions if features[Feature::Matrix] == 1 => false,
        // It begins with a few arcs at each node.
        Method::WorkingSet => features[Feature::Density] >= 6,
        Method::FewColumns => features[Feature::RowsPerColumn] > 0,
        Method::Reductions => [Feature::Parallel, Feature::Fixed, Feature::Thin]
            .iter()
            .any(|&share| features[share] >= WHOLE / 8),
        Method::Assignment => features[Feature::Assignment] == 1,
        Method::Bisection => features[Feature::Star] == 1,
        _ => true,
    }
}

pub(super) fn needs_shape(method: Method) -> bool {
    matches!(
        method,
        Method::Exterior | Method::ExteriorHungRom | Method::Matrix
    )
}

pub(super) fn is_dense(facts: &super::Facts) -> bool {
    facts.model_arcs
        >= TINY.max(facts.model_nodes * if facts.is_matrix { DENSE_MATRIX } else { DENSE })
}

/// Whether a problem for this method begins with its arcs inactive.
pub(super) fn has_inactive_arcs(method: Method, facts: &super::Facts) -> bool {
    match method {
        Method::Auto | Method::FewColumns => is_dense(facts),
        Method::Assignment => facts.is_matrix,
        _ => matches!(method, Method::WorkingSet | Method::Matrix),
    }
}

/// The work that may go into a coarse copy of a matrix, for a guess at its prices. `None` if it is
/// too small or too flat to gain from one.
pub(crate) fn coarse_budget(lines: u32, width: u32) -> Option<u64> {
    (lines.min(width) >= 100).then(|| 16 * u64::from(lines) * u64::from(width) + (1 << 22))
}
