//! The residual graph in the compact form that push-relabel runs on.

use super::Rounding;
use crate::error::Result;
use crate::flow::{State, Width};
use crate::memory::{copied, filled};

/// Set in an edge's `target` if its twin has room.
const TWIN_IS_OPEN: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub(super) struct Edge<F> {
    target: u32,
    /// The edge that runs the other way.
    pub twin: u32,
    pub cost: i32,
    pub room: F,
}

impl<F> Edge<F> {
    #[inline(always)]
    pub fn head(&self) -> usize {
        (self.target & !TWIN_IS_OPEN) as usize
    }

    #[inline(always)]
    pub fn twin_is_open(&self) -> bool {
        self.target & TWIN_IS_OPEN != 0
    }
}

/// Rooms have type `F`, and excesses the type `W` of the state.
pub(super) struct Graph<F, W> {
    /// Where each node's edges begin, and where the last one's end.
    pub begins: Vec<u32>,
    pub edges: Vec<Edge<F>>,
    pub price: Vec<i64>,
    pub excess: Vec<W>,
    /// Each arc's forward edge.
    forward: Vec<u32>,
    /// No flow goes further from zero.
    bound: W,
}

impl<F: Width, W: Width> Graph<F, W> {
    pub fn new(state: &State<W>, rounding: Rounding, bound: W) -> Result<Self> {
        let mut begins = filled(state.nodes() + 1, 0u32)?;
        state
            .ends
            .as_flattened()
            .iter()
            .for_each(|&node| begins[node as usize] += 1);
        (1..begins.len()).for_each(|node| begins[node] += begins[node - 1]);
        let mut edges = filled(
            2 * state.arcs(),
            Edge {
                target: 0,
                twin: 0,
                cost: 0,
                room: F::ZERO,
            },
        )?;
        let mut forward = filled(state.arcs(), 0)?;
        for arc in (0..state.arcs()).rev() {
            let [start, end] = state.ends[arc];
            let [ahead, behind] = [start, end].map(|node| {
                begins[node as usize] -= 1;
                begins[node as usize]
            });
            let (cost, flow) = (rounding.cost(state.cost[arc]), state.flow[arc]);
            let (up, down) = (
                state.upper[arc].min(bound) - flow,
                flow - state.lower(arc).max(-bound),
            );
            let flag = |room: W| u32::from(room > W::ZERO) * TWIN_IS_OPEN;
            edges[ahead as usize] = Edge {
                target: end | flag(down),
                twin: behind,
                cost,
                room: up.cast(),
            };
            edges[behind as usize] = Edge {
                target: start | flag(up),
                twin: ahead,
                cost: -cost,
                room: down.cast(),
            };
            forward[arc] = ahead;
        }
        Ok(Self {
            begins,
            edges,
            price: filled(state.nodes(), 0)?,
            excess: copied(&state.excess)?,
            forward,
            bound,
        })
    }

    #[inline(always)]
    pub fn nodes(&self) -> usize {
        self.price.len()
    }

    #[inline(always)]
    pub fn span(&self, node: usize) -> std::ops::Range<usize> {
        self.begins[node] as usize..self.begins[node + 1] as usize
    }

    pub fn first_epsilon_bits(&self) -> u32 {
        let largest = self.edges.iter().map(|edge| edge.cost).fold(1, i32::max);
        largest.bit_length().saturating_sub(super::PHASE_BITS)
    }

    /// Moves flow over an edge; the excesses are the caller's to mend.
    #[inline(always)]
    pub fn push(&mut self, at: usize, amount: F) {
        let edge = &mut self.edges[at];
        edge.room -= amount;
        edge.target |= TWIN_IS_OPEN;
        let (is_open, twin) = (edge.room > F::ZERO, edge.twin as usize);
        let twin = &mut self.edges[twin];
        twin.room += amount;
        twin.target = twin.target & !TWIN_IS_OPEN | (u32::from(is_open) * TWIN_IS_OPEN);
    }

    pub fn write_flows(&self, state: &mut State<W>) -> Result<()> {
        for (arc, &edge) in self.forward.iter().enumerate() {
            state.set_flow(
                arc,
                state.upper[arc].min(self.bound) - self.edges[edge as usize].room.cast(),
            )?;
        }
        Ok(())
    }
}
