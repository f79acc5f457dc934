//! From a state's forest to a strongly feasible one, and the artificial arcs that complete it.

use super::{Goal, Task};
use crate::error::Result;
use crate::flow::{NONE, State, Width};
use crate::memory::{filled, mapped, with_capacity};

/// A node's arc to its parent, gathered once: the walks that follow would wait for each read.
#[derive(Clone, Copy)]
pub(super) struct Branch<W> {
    /// `NONE` for a root.
    pub parent: u32,
    /// The nodes in the subtree.
    pub size: u32,
    /// The residuals towards the parent and back, and the cost towards it.
    pub up: W,
    pub down: W,
    pub cost: W,
}

/// The costs of the artificial arcs that hang the forest on the root.
///
/// Without excess to move, no flow ever passes the root, so those costs can be the given prices.
/// Otherwise they are big-M.
#[derive(Clone, Copy)]
pub(super) struct Setup<W> {
    pub goal: Goal,
    /// Zero if there is no excess to move.
    pub big_m: W,
    /// The prices of the forest's roots are kept within `base..=base + spread`.
    pub base: W,
    pub spread: W,
    path_bound: W,
}

/// A strongly feasible forest.
pub(super) struct Forest<W> {
    pub branches: Vec<Branch<W>>,
    /// The nodes, each before its parent.
    pub bottom_up: Vec<u32>,
}

impl<W: Width> Setup<W> {
    pub fn new(state: &State<W>, task: Task, widest_spread: W) -> Result<Self> {
        let mut path_bound = if task.goal == Goal::Excess {
            W::ZERO
        } else {
            state.path_bound
        };
        if W::BITS == 64 && (1 << 29..1 << 40).contains(&path_bound.to_i128()) {
            path_bound = path_bound.min(sharper_path_bound(state)?);
        }
        let (mut big_m, mut base, mut spread) = (W::ZERO, W::ZERO, W::ZERO);
        if task.goal != Goal::Cost && state.excess.iter().any(|&excess| excess != W::ZERO) {
            big_m = (path_bound >> 1) + W::ONE;
        } else if task.goal != Goal::Excess {
            let (low, high) = state.price_range();
            (base, spread) = (low, (high - low).min(widest_spread));
        }
        Ok(Self {
            goal: task.goal,
            big_m,
            base,
            spread,
            path_bound,
        })
    }

    /// A cycle has at most two artificial arcs. No price lies further from the root's either.
    pub fn largest_reduced_cost(&self) -> W {
        self.big_m + self.big_m + self.spread + self.path_bound
    }
}

/// A path leaves each node once, over an arc no dearer than the dearest there.
fn sharper_path_bound<W: Width>(state: &State<W>) -> Result<W> {
    let mut dearest = filled(state.nodes(), W::ZERO)?;
    for (ends, cost) in state.ends.iter().zip(&state.cost) {
        for &node in ends {
            dearest[node as usize] = cost.magnitude().max(dearest[node as usize]);
        }
    }
    Ok(dearest.into_iter().fold(W::ZERO, W::saturating_add))
}

/// Walks the forest from its leaves, sending each excess up if asked, and cuts every arc that
/// could not take it all or that can carry nothing towards the root.
pub(super) fn prune<W: Width>(state: &mut State<W>, moves_excess: bool) -> Result<Forest<W>> {
    let nodes = state.nodes();
    let mut branches = mapped((0..nodes).map(|node| branch(state, node)))?;
    // The last entry takes the count of the roots.
    let mut waiting = filled(nodes + 1, 0u32)?;
    branches
        .iter()
        .for_each(|branch| waiting[nodes.min(branch.parent as usize)] += 1);
    let mut bottom_up = with_capacity(nodes)?;
    for first in (0..nodes).rev() {
        let mut node = first;
        while waiting[node] == 0 {
            waiting[node] = NONE;
            bottom_up.push(node as u32);
            let branch = &mut branches[node];
            if branch.parent == NONE {
                break;
            }
            let mut is_sound = true;
            if moves_excess && state.excess[node] != W::ZERO {
                let sent = state.excess[node].clamp(-branch.down, branch.up);
                state.send(state.leaving(node, state.parent[node] as usize), sent)?;
                (branch.up, branch.down) = (branch.up - sent, branch.down + sent);
                is_sound = state.excess[node] == W::ZERO;
            }
            let (parent, size) = (branch.parent as usize, branch.size);
            if is_sound && branch.up > W::ZERO {
                branches[parent].size += size;
            } else {
                (state.parent[node], branch.parent) = (NONE, NONE);
            }
            node = parent;
            waiting[node] -= 1;
        }
    }
    Ok(Forest {
        branches,
        bottom_up,
    })
}

#[inline(always)]
fn branch<W: Width>(state: &State<W>, node: usize) -> Branch<W> {
    let arc = state.parent[node] as usize;
    let Some(&[start, end]) = state.ends.get(arc) else {
        return Branch {
            parent: NONE,
            size: 1,
            up: W::ZERO,
            down: W::ZERO,
            cost: W::ZERO,
        };
    };
    let (flow, cost, side) = (
        state.flow[arc],
        state.cost[arc],
        usize::from(start as usize != node),
    );
    let residuals = [state.upper[arc] - flow, flow - state.lower(arc)];
    Branch {
        parent: start ^ end ^ node as u32,
        size: 1,
        up: residuals[side],
        down: residuals[side ^ 1],
        cost: [cost, -cost][side],
    }
}
