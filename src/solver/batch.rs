//! Solving many networks side by side.

use super::Network;

use crate::error::{Error, ErrorKind, Result, fail};
use crate::memory::mapped;
use crate::outcome::Outcome;
use crate::threads::{Queue, run_on_threads};

/// Solves each network on one of up to `threads` threads, the caller's included, and returns what
/// [`Network::solve`] did for each. The other threads end before it returns. If memory is short,
/// it uses fewer. Each solve may start more, by its network's own [`threads`](crate::Options::threads).
pub fn solve_all(networks: &mut [&mut Network], threads: usize) -> Result<Vec<Result<Outcome>>> {
    if threads == 0 {
        fail!(Argument, "the number of threads must be at least 1");
    }
    let mut results = mapped(networks.iter().map(|_| Err(Error::out_of_memory())))?;
    let helpers = threads.min(networks.len()).saturating_sub(1);
    let bytes = networks.iter().map(|network| network.usual_bytes()).max();
    let is_unsolved = |result: &Result<Outcome>| {
        result
            .as_ref()
            .is_err_and(|error| error.kind() == ErrorKind::OutOfMemory)
    };
    if helpers > 0 {
        let queue = Queue::new(networks.iter_mut().zip(&mut results));
        run_on_threads(helpers, bytes.unwrap_or(0), &|| {
            while let Some((network, result)) = queue.take() {
                *result = network.solve();
                if is_unsolved(result) {
                    break;
                }
            }
        });
    }
    // What found no memory beside the others may find it alone.
    for (network, result) in networks.iter_mut().zip(&mut results) {
        if is_unsolved(result) {
            *result = network.solve();
        }
    }
    Ok(results)
}

impl Network {
    /// What a cold solve usually takes, by the allowance in `docs/performance.md`.
    fn usual_bytes(&self) -> usize {
        let topology = &self.model.topology;
        16 * topology.cells() + 120 * topology.listed.len() + 200 * self.model.nodes()
    }
}
