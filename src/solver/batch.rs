//! Solving many networks side by side.

use std::sync::{Mutex, PoisonError};

use super::Network;
use super::threads::run_on_threads;
use crate::error::{Error, Result, fail};
use crate::memory::mapped;
use crate::outcome::Outcome;

/// Solves each network on one of up to `threads` threads, the caller's included, and returns what
/// [`Network::solve`] did for each. The other threads end before it returns.
pub fn solve_all(networks: &mut [&mut Network], threads: usize) -> Result<Vec<Result<Outcome>>> {
    if threads == 0 {
        fail!(Argument, "the number of threads must be at least 1");
    }
    let mut results = mapped(networks.iter().map(|_| Err(Error::out_of_memory())))?;
    let helpers = threads.min(networks.len()).saturating_sub(1);
    let queue = Mutex::new(networks.iter_mut().zip(&mut results));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || {
        while let Some((network, result)) = next() {
            *result = network.solve();
        }
    };
    run_on_threads(helpers, &work);
    Ok(results)
}
