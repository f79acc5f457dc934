//! How `Method::Auto` chooses, from features that take one pass and from counted work.
//!
//! A method on trial has a budget, in passes over the network, after which scaling takes over:
//! that is seldom the quickest, but never far behind.

use crate::error::Result;
use crate::flow::{State, Width};
use crate::memory::{collected, filled};
use crate::options::Method;
use crate::scale::exponent_of;

/// Below this many arcs, no start repays its setting up.
const TINY: usize = 4_000;
/// Below this many, the simplex usually beats scaling.
const SMALL: usize = 30_000;
/// From this many arcs a node, most are better held in reserve.
const DENSE: usize = 20;

/// If the cheap arcs crowd round a few nodes, a working set spreads too slowly. After this many
/// rounds without a feasible flow, the simplex on all arcs takes over.
pub(crate) const MOST_LEAN_ROUNDS: u32 = 4;

const PATHS_PASSES: u64 = 50;
const PATHS_PASSES_PER_HALVING: u64 = 70;
const SIMPLEX_PASSES: u64 = 500;

pub(crate) fn is_dense(nodes: usize, arcs: usize) -> bool {
    arcs >= TINY.max(DENSE * nodes)
}

/// The method to start a sparse network with, and its budget if it is on trial.
pub(crate) fn first<W: Width>(state: &State<W>) -> Result<(Method, Option<u64>)> {
    Ok(if state.arcs() < TINY {
        (Method::Primal, None)
    } else if needs_few_paths(state)? {
        (Method::Paths, Some(PATHS_PASSES))
    } else if state.arcs() < SMALL || has_serving_hub(state)? {
        // A pivot's pricing grows with the root of the size.
        (
            Method::Primal,
            Some(SIMPLEX_PASSES.max(state.arcs().isqrt() as u64)),
        )
    } else {
        (Method::Scaling, None)
    })
}

/// Whether about one path will serve each node with an excess, or a few will serve them all.
fn needs_few_paths<W: Width>(state: &State<W>) -> Result<bool> {
    let sample = (0..state.arcs()).step_by((state.arcs() / 200) | 1);
    if sample.clone().any(|arc| state.violation(arc).is_some()) {
        return Ok(false);
    }
    let mut rooms = collected(sample.map(|arc| state.upper[arc] - state.lower(arc)))?;
    rooms.sort_unstable();
    let room = rooms[rooms.len() / 2].to_f64();
    let (mut counts, mut total) = ([0; 2], 0.0);
    let mut extremes = [(W::MAX, W::ZERO); 2];
    for &excess in state.excess.iter().filter(|&&excess| excess != W::ZERO) {
        let (side, size) = (usize::from(excess < W::ZERO), excess.magnitude());
        counts[side] += 1;
        total += size.to_f64() / 2.0;
        extremes[side] = (extremes[side].0.min(size), extremes[side].1.max(size));
    }
    let many = usize::from(counts[1] > counts[0]);
    let is_even = extremes[many].0 == extremes[many].1
        && (counts[1 - many] == 1 || extremes[1 - many].0 == extremes[1 - many].1);
    let is_thin = total <= room * counts[many] as f64;
    Ok(is_thin && (is_even || 32 * counts[many] <= state.nodes())
        || (total <= 32.0 * room && counts[many] <= 32))
}

/// Whether one node could serve a quarter of the others directly. The simplex then soon has a
/// feasible flow, on a shallow tree.
fn has_serving_hub<W: Width>(state: &State<W>) -> Result<bool> {
    let mut served = filled(state.nodes(), 0u32)?;
    for &[start, end] in &state.ends {
        let serves =
            (state.excess[start as usize] > W::ZERO) & (state.excess[end as usize] < W::ZERO);
        served[start as usize] += u32::from(serves);
        served[end as usize] += u32::from(serves);
    }
    Ok(served
        .into_iter()
        .any(|served| 4 * served as usize >= state.nodes()))
}

/// Paths earn more time each time that they halve the excess.
pub(crate) fn paths_passes(passes: u64, volume: f64, left: f64) -> u64 {
    let gain = (volume / left.max(1.0)).max(1.0);
    passes + PATHS_PASSES_PER_HALVING * exponent_of(gain * gain * gain * gain).min(256) as u64 / 4
}
