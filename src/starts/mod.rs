//! Fast ways to get near the optimum, from where the simplex finishes.

pub(crate) mod choice;
pub(crate) mod coarse;
mod matrix;
pub(crate) mod scaling;
pub(crate) mod watch;
pub(crate) mod working_set;
