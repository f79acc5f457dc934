//! Exact transport between two sets of points, or under costs from a callback, without a matrix.
//!
//! **Problem.** The transportation problem on all pairs of a row and a column. The *slack* of a pair
//! is its reduced cost.
//!
//! **Method.** Column generation: an optimal plan uses fewer pairs than there are points, so a few
//! likely pairs are solved as a network, and a search adds those with a negative slack. Coarse copies
//! of the two sets supply the first prices (Mérigot, "A multiscale approach to optimal transport",
//! 2011; Schmitzer, "A sparse multiscale algorithm for dense optimal transport", 2016).
//!
//! **Invariant.** A plan is returned only if its slacks, under prices that are held exactly, are
//! right to within a share of the cost that it pays. See `accuracy.rs`.
//!
//! **Complexity.** Memory is linear in the points. A round takes a warm network solve and a search,
//! which at worst looks at every pair. Some tens of rounds are usual.

mod abort;
mod accuracy;
mod batches;
mod blocks;
mod callback;
mod cells;
mod distances;
mod drift;
mod instance;
mod level;
mod line;
mod metric;
mod multiscale;
mod oracle;
mod prices;
mod problem;
mod products;
mod restricted;
mod rounds;
mod scan;
mod sites;
mod spatial;
mod transporter;
mod tree;
mod verification;
mod warm;
mod weights;

pub use metric::Metric;
pub use problem::{CostFiller, LazyProblem, PointProblem, TransportPlan};
pub use transporter::{Transporter, transport_lazy, transport_points};
