//! Looking for a cycle that pays among the moves without a limit, by Bellman and Ford's method.

use std::collections::VecDeque;

use crate::error::Result;
use crate::flow::{Deadline, Ending, Lists, Meter, Move, NONE, State, Width};
use crate::memory::{Grow, filled};

/// Changes nothing, and has nothing to resume from; so it takes no notice of limits, and its budget
/// must be small.
pub(crate) fn run<W: Width>(
    state: &State<W>,
    deadline: Deadline,
    meter: &mut Meter,
) -> Result<Ending> {
    let moves = (0..2 * state.arcs() as u32)
        .map(Move)
        .filter(|&step| state.residual(step).is_unlimited());
    let exits = Lists::new(
        state.nodes(),
        moves.map(|step| (state.endpoints(step).0, step)),
    )?;
    meter.add(3 * state.size());
    let (mut distance, mut entry) = (
        filled(state.nodes(), W::ZERO)?,
        filled(state.nodes(), Move(NONE))?,
    );
    let (mut queue, mut is_queued) = (VecDeque::new(), filled(state.nodes(), true)?);
    queue.try_reserve(state.nodes())?;
    queue.extend(0..state.nodes() as u32);
    let mut scans = 0;
    while let Some(node) = queue.pop_front().map(|node| node as usize) {
        is_queued[node] = false;
        for &step in exits.of(node) {
            let (next, offer) = (
                state.endpoints(step).1,
                distance[node] + state.move_cost(step),
            );
            if offer < distance[next] {
                (distance[next], entry[next]) = (offer, step);
                if !std::mem::replace(&mut is_queued[next], true) {
                    queue.push_back(next as u32);
                }
            }
        }
        meter.add(4 + 2 * exits.of(node).len());
        scans += 1;
        // Only a walk round a cycle can be cheaper than every path.
        if scans % state.nodes() == 0 || distance[node] < -state.path_bound {
            if let Some(cycle) = cycle_of_entries(state, &entry)? {
                return Ok(Ending::Unbounded(cycle));
            }
            meter.add(2 * state.nodes());
            if meter.work() > deadline.at(0.0) {
                return Ok(Ending::OverBudget(0.0));
            }
        }
    }
    Ok(Ending::Done)
}

/// Any cycle among the moves by which the nodes were last reached has a negative cost.
fn cycle_of_entries<W: Width>(state: &State<W>, entry: &[Move]) -> Result<Option<Vec<Move>>> {
    let mut walk = filled(entry.len(), NONE)?;
    for first in 0..entry.len() {
        let mut node = first;
        while walk[node] == NONE && entry[node] != Move(NONE) {
            walk[node] = first as u32;
            node = state.endpoints(entry[node]).0;
        }
        if walk[node] == first as u32 {
            let (mut cycle, last) = (Vec::new(), node);
            while cycle.is_empty() || node != last {
                cycle.try_push(entry[node])?;
                node = state.endpoints(entry[node]).0;
            }
            cycle.reverse();
            return Ok(Some(cycle));
        }
    }
    Ok(None)
}
