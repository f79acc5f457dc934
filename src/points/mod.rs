//! Exact transport between two sets of points, or under costs from a callback, without a matrix.
//!
//! An optimal plan uses fewer pairs than there are points. So a few likely pairs are solved as a
//! network, a search finds those that its prices show to be missing, and the solve goes on warm.

mod asked;
mod blocks;
mod descent;
mod distances;
mod drift;
mod grain;
mod ground;
mod job;
mod line;
mod metric;
mod pacer;
mod problem;
mod products;
mod restricted;
mod rounds;
mod scan;
mod sites;
mod space;
mod transporter;
mod tree;
mod verification;
mod warm;
mod weights;

pub use metric::Metric;
pub use problem::{CostFiller, LazyProblem, PointProblem, TransportPlan};
pub use transporter::{Transporter, transport_lazy, transport_points};
