//! Tests that need the simplex's inside. In this build it checks its tree after every pivot.

mod degenerate;
mod perturbation;
mod phases;

use crate::testing::{Arc, Random};

/// Arcs with few distinct costs and capacities. The first `nodes - 1` span the nodes.
fn connected_arcs(random: &mut Random, nodes: usize, extra: usize) -> Vec<Arc> {
    let arc = |at: usize| {
        let mut ends = match at < nodes {
            true => [at, random.below(at)],
            false => [random.below(nodes), random.below(nodes)],
        };
        ends.rotate_left(random.below(2));
        Arc {
            ends,
            cost: random.within(-3..=5),
            capacity: random.within(1..=3),
        }
    };
    (1..nodes + extra).map(arc).collect()
}

/// The supplies that make `flow` feasible.
fn supplies_of(nodes: usize, arcs: &[Arc], flow: &[i64]) -> Vec<i64> {
    let mut supply = vec![0; nodes];
    for (arc, flow) in arcs.iter().zip(flow) {
        supply[arc.ends[0]] += flow;
        supply[arc.ends[1]] -= flow;
    }
    supply
}

fn any_flow(random: &mut Random, arcs: &[Arc]) -> Vec<i64> {
    let draw = |arc: &Arc| random.within(0..=arc.capacity) * random.pick(&[0, 1]);
    arcs.iter().map(draw).collect()
}
