//! Building the simplex's tree and arcs from a state and its forest.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::arcs::{Arcs, MOVED};
use super::kernels::Price;
use super::setup::Setup;
use super::tree::{DEFICIT_ARC, Node, ROOT, SURPLUS_ARC, Tree};
use super::{Goal, Simplex};
use crate::error::Result;
use crate::flow::{Forest, Move, NONE, State, Width};
use crate::memory::{Grow, filled};

/// An arc outside the tree that can carry `ahead` more the way it faces, and some the other way.
#[derive(Clone, Copy)]
pub(super) struct Loose<F> {
    pub arc: u32,
    pub ahead: F,
}

/// Where the arcs lie. Files list similar arcs together; transposing a table of them makes each
/// pricing block a sample of the whole network.
#[derive(Clone, Copy)]
struct Layout {
    rows: usize,
    columns: usize,
}

/// This many columns are copied together, so that each line of memory is read once.
const TILE: usize = 8;

impl Layout {
    fn new(arcs: usize, nodes: usize, is_mixed: bool) -> Self {
        // In a dense network a block then holds the arcs of about one node.
        let columns = if is_mixed {
            (2 * arcs / nodes.max(1)).max(arcs.isqrt() * 2 / 3)
        } else {
            0
        };
        // An odd height keeps the columns of a tile from evicting each other from the cache.
        let rows = arcs
            .checked_div(columns)
            .map_or(0, |rows| rows.saturating_sub(1 - rows % 2));
        Self { rows, columns }
    }

    fn mixed(self) -> usize {
        self.rows * self.columns
    }

    #[inline(always)]
    fn position(self, arc: usize) -> usize {
        if arc >= self.mixed() {
            arc
        } else {
            arc % self.columns * self.rows + arc / self.columns
        }
    }
}

impl<C: Price, F: Width> Simplex<C, F> {
    pub(super) fn build(
        state: &State<F>,
        setup: &Setup<F>,
        forest: Forest<F>,
        is_mixed: bool,
    ) -> Result<Self> {
        let (mut tree, number) = Self::build_tree(state, setup, forest)?;
        let (len, layout) = (
            state.arcs(),
            Layout::new(state.arcs(), state.nodes().saturating_sub(2), is_mixed),
        );
        let mut arcs = Arcs {
            from: filled(len, 0)?,
            to: filled(len, 0)?,
            cost: filled(len, C::ZERO)?,
            room: filled(len, F::ZERO)?,
            source: filled(len, 0)?,
        };
        let mut between = copy_arcs(
            state,
            &number,
            layout.mixed()..len,
            &mut arcs,
            layout.mixed(),
            1,
        );
        for column in (0..layout.columns).step_by(TILE) {
            for row in 0..layout.rows {
                let first = row * layout.columns + column;
                let tile = first..first + TILE.min(layout.columns - column);
                between += copy_arcs(
                    state,
                    &number,
                    tile,
                    &mut arcs,
                    column * layout.rows + row,
                    layout.rows,
                );
            }
        }
        if setup.goal == Goal::Excess {
            arcs.cost.fill(C::ZERO);
        }
        for (&arc, &node) in state
            .parent
            .iter()
            .zip(&number)
            .filter(|(arc, _)| **arc != NONE)
        {
            let at = layout.position(arc as usize);
            tree.links[node as usize].arc = at as u32;
            arcs.source[at] |= MOVED;
            between -= usize::from(tree.nodes[node as usize].down > F::ZERO);
        }
        let mut loose = Vec::new();
        for arc in (0..len)
            .take_while(|_| between > 0)
            .filter(|&arc| state.is_between_bounds(arc))
        {
            let at = layout.position(arc);
            if arcs.source[at] & MOVED == 0 {
                loose.try_push(Loose {
                    arc: at as u32,
                    ahead: state.upper[arc] - state.flow[arc],
                })?;
            }
        }
        Self::new(tree, arcs, loose)
    }

    /// The tree, numbered in preorder and still without its real arcs, and each node's number.
    fn build_tree(
        state: &State<F>,
        setup: &Setup<F>,
        mut forest: Forest<F>,
    ) -> Result<(Tree<C, F>, Vec<u32>)> {
        let mut tree = Tree::<C, F>::in_preorder(state.nodes() + 1)?;
        let mut number = filled(state.nodes(), ROOT)?;
        let mut vacant_at_root = 1;
        for &label in forest.bottom_up.iter().rev() {
            let node = label as usize;
            let branch = forest.branches[node];
            // Once a node is placed, its size gives way to the next vacant number in its subtree.
            let vacancy = forest
                .branches
                .get_mut(branch.parent as usize)
                .map_or(&mut vacant_at_root, |parent| &mut parent.size);
            let (at, size) = (
                std::mem::replace(vacancy, *vacancy + branch.size),
                branch.size,
            );
            (number[node], forest.branches[node].size) = (at, at + 1);
            if branch.parent == NONE {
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
                let cost = if setup.goal == Goal::Excess {
                    C::ZERO
                } else {
                    branch.cost.cast()
                };
                let parent = number[branch.parent as usize];
                let price = tree.price[parent as usize].wrapping_add(cost);
                tree.place(
                    at,
                    Node {
                        parent,
                        size,
                        up: branch.up,
                        down: branch.down,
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

/// Copies some arcs to every `stride`th position from `first` on, and counts those between their bounds.
#[inline(always)]
fn copy_arcs<C: Width, F: Width>(
    state: &State<F>,
    number: &[u32],
    range: Range<usize>,
    arcs: &mut Arcs<C, F>,
    first: usize,
    stride: usize,
) -> usize {
    let len = range.len();
    let (ends, costs) = (&state.ends[range.clone()], &state.cost[range.clone()]);
    let (flows, uppers) = (&state.flow[range.clone()], &state.upper[range.clone()]);
    let all = arcs.len();
    let (from, to, cost) = (
        &mut arcs.from[..all],
        &mut arcs.to[..all],
        &mut arcs.cost[..all],
    );
    let (room, source) = (&mut arcs.room[..all], &mut arcs.source[..all]);
    let mut between = 0;
    for index in 0..len {
        let (arc, [start, end]) = (
            range.start + index,
            ends[index].map(|node| number[node as usize]),
        );
        let (lower, flow, upper) = (state.lower(arc), flows[index], uppers[index]);
        let (is_full, forward_cost): (_, C) = (flow == upper, costs[index].cast());
        let at = first + index * stride;
        between += usize::from((flow != lower) & !is_full);
        from[at] = select_unpredictable(is_full, end, start);
        to[at] = select_unpredictable(is_full & (lower != upper), start, end);
        cost[at] = select_unpredictable(is_full, C::ZERO.wrapping_sub(forward_cost), forward_cost);
        if lower == upper {
            cost[at] = C::ZERO;
        }
        (room[at], source[at]) = (upper - lower, Move::new(arc, is_full).0);
    }
    between
}
