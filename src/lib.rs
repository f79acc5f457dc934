//! An exact minimum-cost-flow solver with warm starts.
//!
//! It minimises the sum of cost × flow, with lower ≤ flow ≤ capacity on each arc and
//! outflow − inflow = supply at each node. [`Network`] is the place to start.

#![cfg_attr(test, allow(dead_code, unused_imports))]
mod adjacency;
mod answers;
mod applications;
mod atomic_file;
mod cause;
mod driver;
mod error;
#[doc(hidden)]
pub mod ffi;
mod flow;
pub mod formats;
mod lp;
mod memory;
mod methods;
mod network;
mod number;
mod options;
mod outcome;
mod passes;
mod plan;
mod points;
mod presolve;
mod problem;
mod scale;
mod solver;
#[cfg(test)]
mod testing;
mod threads;
mod verify;

pub use applications::{
    Assignment, MaxFlow, Route, ShortestPaths, assignment, max_flow, min_cost_max_flow,
    partial_assignment, shortest_paths, sparse_assignment, transportation,
};
pub use error::{Error, ErrorKind, Result};
pub use lp::{LinearProgram, LpSolution, MAX_LP_CELLS, MAX_LP_SIDE};
pub use network::{Field, MAX_ARCS, MAX_NODES, MatrixOrder};
pub use number::{Number, Value};
pub use options::{Balance, Method, Options, Presolve, Pricing, Repair, Sense};
pub use outcome::{
    ArcStatus, CycleArc, Infeasibility, InfeasibilityKind, Outcome, Progress, Range, Ranges,
    Relaxation, Statistics, Tree,
};
pub use points::{
    CostFiller, LazyProblem, Metric, PointProblem, TransportPlan, Transporter, transport_lazy,
    transport_points,
};
pub use solver::{Network, solve_all};
pub use verify::{ProofCheck, Verdict, VerdictKind};
