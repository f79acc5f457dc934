//! Smaller problems with the same optimum, and the way back from them.
//!
//! The normal form undoes how a problem happens to be posed. It fixes the arcs whose flow is known,
//! contracts those whose bounds cannot bind, drops unused nodes, takes heights out of the costs, lays
//! a dense core out as a matrix, puts scattered nodes in order, and splits the rest into its
//! components. It takes a few passes. What the parts give is only a start for the whole model, whose
//! own problem proves it or mends it. See Andersen and Andersen, "Presolving in linear programming"
//! (1995).

mod bundles;
mod contraction;
mod dense;
mod fixing;
mod heights;
mod parts;
mod postsolve;
pub(crate) mod reductions;
mod search;
mod stages;
mod view;

pub(crate) use bundles::bundle;
pub(crate) use postsolve::Presolved;
pub(crate) use stages::Presolver;
