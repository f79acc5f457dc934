//! The planner's orders, and the reports that it gets back.

use super::{Entrants, Facts, Features};
use crate::flow::{Deadline, Meter, Run};
use crate::methods::{Named, Task, paths, scaling, working_set};
use crate::options::Method;
use crate::outcome::Outcome;
use crate::scale::Assumptions;

/// Carries out the planner's steps.
pub(crate) trait Runner {
    /// After a stop, the same step goes on where it was.
    fn run(&mut self, step: Step, deadline: Deadline, meter: &mut Meter) -> Run<Report>;

    fn facts(&mut self) -> Run<Facts>;
}

/// One run of a method, or one piece of work on the problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Step {
    Method(Task),
    /// Translates the model into a new problem.
    Build(Build),
    /// Brings the model to its normal form, unless it has that already. Until `Postsolve`, the other
    /// steps then work on the next of its parts.
    Presolve,
    /// Solves all but the last `kept` parts on several threads. Declines if one has no optimum.
    SolveParts {
        method: Method,
        kept: usize,
    },
    /// Starts cold solves on other threads. One that ends first takes the place of this solve.
    Race(Entrants),
    /// Keeps the solution of the part in hand.
    LeavePart,
    /// Makes those solutions the start of the next `Build`, if it `keeps` them.
    Postsolve {
        keeps: bool,
    },
    /// Lists the violated arcs, and finds out whether the parents are a basis.
    CheckBasis,
    /// Declines if the method cannot work on the model.
    CheckShape(Method),
    /// Brings the problem up to the model's edits, and declines if they need other units. If it
    /// `keeps_tree`, it first makes a forest, while the tree's arcs can still be told by their costs.
    TakeEdits {
        keeps_tree: bool,
    },
    /// Measures the features by which a cold start is chosen.
    Survey,
    /// Gives another rival its turn, on a solution of its own. One that has dropped out keeps none.
    Switch {
        from: Option<u8>,
        to: u8,
    },
    /// Lists the violated arcs or, if any arc may be one, estimates their number from a sample.
    CountViolations,
    ListViolations,
    /// Fills each violated arc, and lists those that cannot be filled.
    Saturate,
    /// Takes a large matrix's prices from a coarse copy.
    GuessPrices,
    /// Finds the bundles of parallel arcs, which last as long as the problem. Declines if they are few.
    Bundle,
    /// From here until `Expand`, all steps work on the reduced network.
    Reduce,
    Expand,
    /// Checks that the latest cut holds for the caller's own numbers and tolerance.
    CheckCut,
    /// Checks that an optimum, or the cycle that rules one out, holds for the caller's own numbers.
    CheckNumbers(Outcome),
}

pub(super) const fn paths(task: paths::Task) -> Step {
    Step::Method(Task::Paths(task))
}

pub(super) const fn scaling(task: scaling::Task) -> Step {
    Step::Method(Task::Scaling(task))
}

pub(super) const fn working_set(task: working_set::Task) -> Step {
    Step::Method(Task::WorkingSet(task))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Build {
    /// Whether it starts from the solution so far, or else from the one that the caller has given.
    pub is_warm: bool,
    pub has_inactive_arcs: bool,
    pub assumptions: Assumptions,
}

impl Named for Step {
    fn name(&self) -> &'static str {
        match self {
            Self::Method(task) => task.name(),
            Self::Build(Build { is_warm: false, .. }) => "build",
            Self::Build(_) => "build/warm",
            Self::Presolve => "presolve",
            Self::SolveParts { .. } => "presolve/parts",
            Self::Race(_) => "race",
            Self::LeavePart => "presolve/leave-part",
            Self::Postsolve { .. } => "postsolve",
            Self::CheckBasis => "check/basis",
            Self::CheckShape(_) => "check/shape",
            Self::TakeEdits { .. } => "edits",
            Self::Survey => "survey",
            Self::Switch { .. } => "switch",
            Self::CountViolations => "violations/count",
            Self::ListViolations => "violations/list",
            Self::Saturate => "violations/saturate",
            Self::GuessPrices => "coarse-matrix",
            Self::Bundle => "bundles",
            Self::Reduce => "reductions",
            Self::Expand => "expand",
            Self::CheckCut => "check/cut",
            Self::CheckNumbers(_) => "check/accuracy",
        }
    }
}

/// How a step ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Report {
    Done,
    /// With this much progress, from zero to one.
    OverBudget(f64),
    /// The step does not suit this network, or these numbers.
    Declined,
    /// A cut holds more excess than can leave it.
    Cut,
    /// A negative cycle has no limit.
    Cycle,
    /// What was found rests on a false assumption about the numbers. These should hold.
    Refuted(Assumptions),
    /// The same, but the optimum is near the true one.
    Coarse(Assumptions),
    /// The tolerance may cover the excess behind the cut.
    Tolerated,
    /// Prices lie so far apart that the simplex must first draw them together.
    DistantPrices,
    /// The parts of the normal form, the arcs of the last one, and those of all.
    Parts {
        count: usize,
        largest: usize,
        arcs: usize,
    },
    /// The parts are solved, the last of them by this method.
    Solved(Method),
    /// A rival on another thread has ended first, after this much work.
    Overtaken(Method, u64),
    Surveyed(Features),
    /// About this many arcs are violated. They are not listed.
    Estimated(usize),
    /// So many arcs carry flow.
    Flows(usize),
    /// This many inactive arcs have become active, and at least one.
    Activated(usize),
}
