//! Fast ways to get near the optimum, from where the simplex finishes.

mod matrix;
pub(crate) mod scaling;
pub(crate) mod working_set;
