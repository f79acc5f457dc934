//! Crossover: from a flow and prices, or from a caller's basis, to a forest to pivot on.

use super::{Move, NONE, Partition, State, Width, orient};
use crate::error::Result;
use crate::memory::{Grow, filled, mapped};

/// Replaces the parent hints by a forest that spans the arcs between their bounds, and keeps
/// those hints that link its trees in a strongly feasible way, at no cost or at a gain.
pub(crate) fn span<W: Width>(state: &mut State<W>) -> Result<()> {
    let mut trees = Partition::new(state.nodes())?;
    let mut spanning = Vec::new();
    for arc in 0..state.arcs() {
        if state.is_between_bounds(arc) && trees.unite(state.ends[arc]) {
            spanning.try_push(arc as u32)?;
        }
    }
    let leader = mapped((0..state.nodes()).map(|node| trees.leader(node) as u32))?;
    let mut has_exit = filled(state.nodes(), false)?;
    for node in 0..state.nodes() {
        let arc = std::mem::replace(&mut state.parent[node], NONE) as usize;
        let usable = arc != NONE as usize
            && !has_exit[leader[node] as usize]
            && state.ends[arc].contains(&(node as u32))
            && (state.reduced_cost(arc) == W::ZERO
                || state.violation(arc) == Some(state.leaving(node, arc)))
            && state.residual(state.leaving(node, arc)) > W::ZERO
            && trees.unite(state.ends[arc]);
        if usable {
            has_exit[leader[node] as usize] = true;
            state.parent[node] = arc as u32;
        }
    }
    orient(&state.ends, &spanning, &mut state.parent)?;
    state.tree_is_current = true;
    Ok(())
}

/// Sends each excess towards its tree's root, where the dust of rounded flows cancels.
pub(crate) fn gather_excess<W: Width>(state: &mut State<W>) -> Result<()> {
    span(state)?;
    super::prune(state, true).map(drop)
}

/// Makes the parents a forest, and tells whether an optimal flow is basic for it.
pub(crate) fn spans_loose_arcs<W: Width>(state: &mut State<W>) -> Result<bool> {
    span(state)?;
    let is_spanned = |arc: usize| {
        state.ends[arc]
            .iter()
            .any(|&node| state.parent[node as usize] == arc as u32)
    };
    let is_free = |arc: usize| (state.upper[arc] - state.lower(arc)) >> 1 == W::INFINITE;
    Ok((0..state.arcs())
        .all(|arc| !state.is_between_bounds(arc) || is_spanned(arc) || is_free(arc)))
}

/// Makes a forest of as many of `arcs` as close no cycle, routes the excesses along it as far as
/// its bounds allow, and prices its arcs to zero.
pub(crate) fn adopt_forest<W: Width>(state: &mut State<W>, mut arcs: Vec<u32>) -> Result<()> {
    let mut trees = Partition::new(state.nodes())?;
    arcs.retain(|&arc| trees.unite(state.ends[arc as usize]));
    state.parent.fill(NONE);
    let order = orient(&state.ends, &arcs, &mut state.parent)?;
    for &node in &order {
        let up = state.leaving(node as usize, state.parent[node as usize] as usize);
        let amount =
            state.excess[node as usize].clamp(-state.residual(up.reversed()), state.residual(up));
        state.send(up, amount)?;
    }
    state.price.fill(W::ZERO);
    for &node in order.iter().rev() {
        let up = state.leaving(node as usize, state.parent[node as usize] as usize);
        state.price[node as usize] = state.price[state.endpoints(up).1] + state.move_cost(up);
    }
    state.tree_is_current = true;
    Ok(())
}

/// Gives each node a parent hint that the simplex can keep.
pub(crate) fn hang_on_tight_exits<W: Width>(state: &mut State<W>) {
    state.parent.fill(NONE);
    state.tree_is_current = false;
    for arc in 0..state.arcs() {
        if state.reduced_cost(arc) == W::ZERO && !state.is_between_bounds(arc) {
            let step = Move::new(arc, state.flow[arc] > state.lower(arc));
            let node = state.endpoints(step).0;
            state.parent[node] = arc as u32;
        }
    }
    // The gauge takes a violated arc that is nobody's parent for one that has crossed.
    for arc in 0..state.arcs() {
        let mut ends = state.ends[arc].into_iter().map(|node| node as usize);
        if state.is_between_bounds(arc)
            && let Some(node) = ends.find(|&node| state.parent[node] == NONE)
        {
            state.parent[node] = arc as u32;
        }
    }
}
