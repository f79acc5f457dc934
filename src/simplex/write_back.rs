//! Copying the simplex's flows, prices and tree back into the state.

use super::Simplex;
use super::arcs::MOVED;
use super::build::Setup;
use super::kernels::Price;
use super::tree::{DEFICIT_ARC, ROOT};
use crate::error::Result;
use crate::flow::{Move, NONE, State, Width};
use crate::memory::{Grow, filled};

/// Sets the flow of an arc that can take `behind` against the direction of `step`.
#[inline(always)]
fn set_flow<W: Width>(state: &mut State<W>, step: Move, behind: W) -> Result<()> {
    let arc = step.arc();
    state.set_flow(
        arc,
        if step.is_backward() {
            state.upper[arc] - behind
        } else {
            state.lower(arc) + behind
        },
    )
}

impl<C: Price, F: Width> Simplex<C, F> {
    /// Returns the nodes that hang below surplus arcs if others hang below deficit arcs.
    ///
    /// Big-M is taken out of the prices. In its place the two groups are set just so far apart
    /// that every arc from the first to the second has a negative reduced cost.
    pub(super) fn write_back(mut self, state: &mut State<F>, setup: &Setup<F>) -> Result<Vec<u32>> {
        let tree = &self.tree;
        let mut below_deficit = filled(tree.len(), false)?;
        let mut any_deficit = false;
        for node in tree.preorder() {
            let (record, links) = (tree.nodes[node], tree.links[node]);
            let (label, parent) = (links.label as usize, record.parent as usize);
            let rise: F = tree.price[node].wrapping_sub(tree.price[parent]).cast();
            if record.parent == ROOT {
                below_deficit[node] = links.arc == DEFICIT_ARC;
                any_deficit |= below_deficit[node];
                state.parent[label] = NONE;
                state.price[label] = if setup.big_m == F::ZERO {
                    rise
                } else {
                    F::ZERO
                };
            } else {
                let arc = links.arc as usize;
                let behind = if self.arcs.from[arc] as usize == node {
                    record.down
                } else {
                    record.up
                };
                set_flow(state, self.arcs.step(arc), behind)?;
                self.arcs.source[arc] &= !MOVED;
                below_deficit[node] = below_deficit[parent];
                state.parent[label] = self.arcs.step(arc).arc() as u32;
                state.price[label] = state.price[tree.links[parent].label as usize] + rise;
            }
        }
        for arc in 0..self.arcs.len() {
            if self.arcs.source[arc] & MOVED != 0 {
                set_flow(state, self.arcs.step(arc), F::ZERO)?;
            }
        }
        let mut high = Vec::new();
        if any_deficit {
            let (lowest, highest) = state.price_range();
            let lift = highest - lowest + state.largest_cost + F::ONE;
            for node in (1..tree.len()).filter(|&node| !below_deficit[node]) {
                high.try_push(tree.links[node].label)?;
                state.price[tree.links[node].label as usize] += lift;
            }
        }
        Ok(high)
    }
}
