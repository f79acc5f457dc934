//! Problems that users bring as flows, posed on a [`Network`] and read back from it.

mod accuracy;
mod acyclic;
mod adjacency;
mod assignment;
mod capacities;
mod decomposition;
mod extent;
mod labelling;
mod matching;
mod max_flow;
mod pairs;
mod preflow;
mod shortest_paths;
mod sparse_assignment;

pub use assignment::{Assignment, assignment, partial_assignment, transportation};
pub use decomposition::Route;
pub(crate) use max_flow::sparse_max_flow;
pub use max_flow::{MaxFlow, max_flow, min_cost_max_flow};
pub use shortest_paths::{ShortestPaths, shortest_paths};
pub use sparse_assignment::sparse_assignment;

use crate::error::{Result, fail};
use crate::number::{Number, Value};
use crate::options::{Balance, Sense};
use crate::outcome::Outcome;
use crate::solver::Network;

/// How a problem has its network solved, so that the C API can pass a handle's callback along.
pub(crate) type Solve<'a> = &'a mut dyn FnMut(&mut Network) -> Result<Outcome>;

impl Network {
    pub(crate) fn set_goal(&mut self, balance: Balance, sense: Sense) -> Result<()> {
        let mut options = self.options();
        (options.balance, options.sense) = (balance, sense);
        self.set_options(options)
    }
}

/// Converts a result; `what` names it if it does not fit.
#[inline]
pub(crate) fn fit<T: Value>(what: &str, number: Number) -> Result<T> {
    match T::from_number(number) {
        Some(value) => Ok(value),
        None => fail!(Range, "{what} is {number}, which does not fit {}", T::NAME),
    }
}

/// Exact while both terms are integers.
#[inline]
fn add(a: Number, b: Number) -> Number {
    match (a, b) {
        (Number::Integer(a), Number::Integer(b)) => Number::Integer(a + b),
        _ => Number::Real(a.to_f64() + b.to_f64()),
    }
}

#[inline]
fn negate(number: Number) -> Number {
    match number {
        Number::Integer(integer) => Number::Integer(-integer),
        Number::Real(real) => Number::Real(-real),
    }
}
