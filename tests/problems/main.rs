//! The problems built on the network solver, the verifier and the general simplex method.

mod assignment;
mod decomposition;
mod graph;
mod linear_programs;
mod max_flow;
mod points;
#[path = "../solver/promise.rs"]
mod promise;
#[path = "../solver/random.rs"]
mod random;
mod shortest_paths;
mod verifier;
mod wide_range;
