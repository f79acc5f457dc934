//! Setting the simplex up from a state and its forest.

use super::arcs::{Arcs, MOVED};
use super::kernels::Price;
use super::tree::{DEFICIT_ARC, Node, ROOT, SURPLUS_ARC, Tree};
use super::{Goal, Simplex, Task};
use crate::error::Result;
use crate::flow::{Move, NONE, State, Width};
use crate::memory::{Grow, filled, with_capacity};

/// An arc outside the tree that can carry `ahead` more the way it faces, and some the other way.
#[derive(Clone, Copy)]
pub(super) struct Loose<F> {
    pub arc: u32,
    pub ahead: F,
}

/// A node's parent node, or `NONE`, and the size of its subtree.
type Above = (u32, u32);

/// A strongly feasible forest, and the costs of the artificial arcs that hang it on the root.
///
/// Without excess to move, no flow ever passes the root, so those costs can be the given prices.
/// Otherwise they are big-M.
pub(super) struct Setup<W> {
    pub goal: Goal,
    /// The nodes, each before its parent.
    bottom_up: Vec<u32>,
    above: Vec<Above>,
    /// Zero if there is no excess to move.
    pub big_m: W,
    /// The prices of the forest's roots are kept within `base..=base + spread`.
    base: W,
    spread: W,
    path_bound: W,
}

impl<W: Width> Setup<W> {
    pub fn new(state: &mut State<W>, task: Task, widest_spread: W) -> Result<Self> {
        let moves_excess = task.goal != Goal::Cost;
        let (bottom_up, above) = prune(state, moves_excess)?;
        let mut path_bound = if task.goal == Goal::Excess {
            W::ZERO
        } else {
            state.path_bound
        };
        if W::BITS == 64 && (1 << 29..1 << 40).contains(&path_bound.to_i128()) {
            path_bound = path_bound.min(sharper_path_bound(state)?);
        }
        let (mut big_m, mut base, mut spread) = (W::ZERO, W::ZERO, W::ZERO);
        if moves_excess && state.excess.iter().any(|&excess| excess != W::ZERO) {
            big_m = (path_bound >> 1) + W::ONE;
        } else if task.goal != Goal::Excess {
            let (low, high) = state.price_range();
            (base, spread) = (low, (high - low).min(widest_spread));
        }
        Ok(Self {
            goal: task.goal,
            bottom_up,
            above,
            big_m,
            base,
            spread,
            path_bound,
        })
    }

    /// A cycle has at most two artificial arcs.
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
pub(super) fn prune<W: Width>(
    state: &mut State<W>,
    moves_excess: bool,
) -> Result<(Vec<u32>, Vec<Above>)> {
    let nodes = state.nodes();
    let mut above = filled(nodes, (NONE, 1))?;
    let mut waiting = filled(nodes, 0u32)?;
    for (node, &arc) in state
        .parent
        .iter()
        .enumerate()
        .filter(|(_, arc)| **arc != NONE)
    {
        let parent = state.endpoints(state.leaving(node, arc as usize)).1;
        above[node].0 = parent as u32;
        waiting[parent] += 1;
    }
    let mut bottom_up = with_capacity(nodes)?;
    for first in (0..nodes).rev() {
        let mut node = first;
        while waiting[node] == 0 {
            waiting[node] = NONE;
            bottom_up.push(node as u32);
            let (parent, size) = above[node];
            if parent == NONE {
                break;
            }
            let up = state.leaving(node, state.parent[node] as usize);
            let excess = if moves_excess {
                state.excess[node]
            } else {
                W::ZERO
            };
            let sent = excess.clamp(-state.residual(up.reversed()), state.residual(up));
            state.send(up, sent)?;
            if sent == excess && state.residual(up) > W::ZERO {
                above[parent as usize].1 += size;
            } else {
                (state.parent[node], above[node].0) = (NONE, NONE);
            }
            node = parent as usize;
            waiting[node] -= 1;
        }
    }
    Ok((bottom_up, above))
}

/// The order in which to lay out `len` arcs. Files list similar arcs together; mixing them makes
/// each pricing block a sample of the whole network.
fn layout(len: usize, mixed: bool) -> impl Iterator<Item = usize> {
    let run = if mixed {
        crate::tune!("RUN", 1) as usize
    } else {
        len.max(1)
    };
    let stride = run * ((len / run).isqrt() * crate::tune!("STRIDE", 16) as usize / 16).max(1);
    (0..stride).step_by(run).flat_map(move |offset| {
        (offset..len)
            .step_by(stride)
            .flat_map(move |first| first..len.min(first + run))
    })
}

impl<C: Price, F: Width> Simplex<C, F> {
    pub(super) fn build(state: &mut State<F>, setup: &Setup<F>, mixed: bool) -> Result<Self> {
        let (mut tree, number) = Self::build_tree(state, setup)?;
        let mut in_tree = filled(state.arcs(), false)?;
        for &arc in state.parent.iter().filter(|&&arc| arc != NONE) {
            in_tree[arc as usize] = true;
        }
        let len = state.arcs();
        let mut arcs = Arcs {
            from: with_capacity(len)?,
            to: with_capacity(len)?,
            cost: with_capacity(len)?,
            room: with_capacity(len)?,
            source: with_capacity(len)?,
        };
        let mut loose = Vec::new();
        let costs_count = setup.goal != Goal::Excess;
        layout(len, mixed).try_for_each(|arc| -> Result<()> {
            let (lower, flow, upper) = (state.lower(arc), state.flow[arc], state.upper[arc]);
            if lower == upper {
                return Ok(());
            }
            let (step, at) = (Move::new(arc, flow == upper), arcs.len() as u32);
            let (from, to) = state.endpoints(step);
            let mut source = step.0;
            if in_tree[arc] {
                let child = if state.parent[from] == arc as u32 {
                    from
                } else {
                    to
                };
                tree.links[number[child] as usize].arc = at;
                source |= MOVED;
            } else if flow != lower && flow != upper {
                loose.try_push(Loose {
                    arc: at,
                    ahead: upper - flow,
                })?;
            }
            arcs.from.push(number[from]);
            arcs.to.push(number[to]);
            arcs.cost.push(if costs_count {
                state.move_cost(step).cast()
            } else {
                C::ZERO
            });
            arcs.room.push(upper - lower);
            arcs.source.push(source);
            Ok(())
        })?;
        Self::new(tree, arcs, loose)
    }

    /// The tree, numbered in preorder and still without its real arcs, and each node's number.
    fn build_tree(state: &State<F>, setup: &Setup<F>) -> Result<(Tree<C, F>, Vec<u32>)> {
        let mut tree = Tree::<C, F>::in_preorder(state.nodes() + 1)?;
        let mut number = filled(state.nodes(), ROOT)?;
        let mut vacant = filled(state.nodes(), 0)?;
        let mut vacant_at_root = 1;
        for &label in setup.bottom_up.iter().rev() {
            let node = label as usize;
            let (parent, size) = setup.above[node];
            let vacancy = vacant
                .get_mut(parent as usize)
                .unwrap_or(&mut vacant_at_root);
            let at = std::mem::replace(vacancy, *vacancy + size);
            (number[node], vacant[node]) = (at, at + 1);
            if parent == NONE {
                let excess = if setup.goal == Goal::Cost {
                    F::ZERO
                } else {
                    state.excess[node]
                };
                let offset = (state.price[node] - setup.base).clamp(F::ZERO, setup.spread);
                let (arc, up, down, price) = if excess >= F::ZERO {
                    (SURPLUS_ARC, F::INFINITE, excess, setup.big_m + offset)
                } else {
                    (DEFICIT_ARC, -excess, F::INFINITE, -setup.big_m)
                };
                tree.place(
                    at,
                    Node {
                        parent: ROOT,
                        size,
                        up,
                        down,
                    },
                    arc,
                    label,
                    price.cast(),
                );
            } else {
                let step = state.leaving(node, state.parent[node] as usize);
                let (up, down) = (state.residual(step), state.residual(step.reversed()));
                let cost = if setup.goal == Goal::Excess {
                    F::ZERO
                } else {
                    state.move_cost(step)
                };
                let parent = number[parent as usize];
                let price = tree.price[parent as usize].wrapping_add(cost.cast());
                tree.place(
                    at,
                    Node {
                        parent,
                        size,
                        up,
                        down,
                    },
                    NONE,
                    label,
                    price,
                );
            }
        }
        Ok((tree, number))
    }
}
