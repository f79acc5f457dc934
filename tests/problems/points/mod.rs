//! Transport between points and under costs from a callback, held against the matrix of all pairs.

mod case;
mod extremes;
mod optima;
mod refusals;
mod stops;
mod threads;
mod work;
