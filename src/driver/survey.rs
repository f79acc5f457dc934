//! Measuring the features by which the planner chooses.

use crate::error::Result;
use crate::flow::{State, Width};
use crate::memory::{collected, filled};
use crate::plan::{Features, Side};

/// Evenly spaced arcs, about `count` of them.
fn sample<W: Width>(state: &State<W>, count: usize) -> impl Iterator<Item = usize> + Clone {
    (0..state.arcs()).step_by((state.arcs() / count) | 1)
}

pub(super) fn features<W: Width>(state: &State<W>) -> Result<Features> {
    let mut rooms = collected(sample(state, 200).map(|arc| state.upper[arc] - state.lower(arc)))?;
    rooms.sort_unstable();
    let side = |is_surplus: bool| {
        let amounts = state
            .excess
            .iter()
            .filter(|&&excess| excess != W::ZERO && (excess > W::ZERO) == is_surplus);
        let first = amounts.clone().next();
        Side {
            nodes: amounts.clone().count(),
            is_even: amounts.into_iter().all(|amount| Some(amount) == first),
        }
    };
    let mut served = filled(state.nodes(), 0u32)?;
    for &[start, end] in &state.ends {
        let serves =
            (state.excess[start as usize] > W::ZERO) & (state.excess[end as usize] < W::ZERO);
        served[start as usize] += u32::from(serves);
        served[end as usize] += u32::from(serves);
    }
    Ok(Features {
        has_paying_arcs: sample(state, 200).any(|arc| state.violation(arc).is_some()),
        room: rooms.get(rooms.len() / 2).map_or(0.0, |room| room.to_f64()),
        excess: state.leftover(0..state.nodes()).to_f64(),
        sides: [side(true), side(false)],
        most_served: served.into_iter().max().unwrap_or(0) as usize,
    })
}

/// About how many arcs break complementary slackness. One in the sample may be chance.
pub(super) fn estimate_violations<W: Width>(state: &State<W>) -> usize {
    let step = (state.arcs() / 1000).max(16) | 1;
    let sample = (0..state.arcs()).step_by(step);
    sample
        .filter(|&arc| state.violation(arc).is_some())
        .count()
        .saturating_sub(1)
        * step
}
