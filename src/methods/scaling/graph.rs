//! The residual graph in the compact form that push-relabel runs on.

use super::Rounding;
use crate::error::Result;
use crate::flow::{State, Width};
use crate::memory::{copied, filled};

/// Set in an edge's `target` if it has no room.
const IS_FULL: u32 = 1 << 31;
/// Set if its twin has room.
const TWIN_IS_OPEN: u32 = 1 << 30;
/// What an edge without room adds to its offer. Prices stay far below.
pub(super) const CLOSED: i64 = 1 << 55;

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
        (self.target & (TWIN_IS_OPEN - 1)) as usize
    }

    /// The price at which the edge's owner would break even on it.
    #[inline(always)]
    pub fn offer(&self, price: &[i64]) -> i64 {
        i64::from(self.cost) + price[self.head()] + (i64::from(self.target as i32 >> 31) & CLOSED)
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
    /// Set if prices have come near `CLOSED` or flow goes in circles, which ends the run.
    pub has_given_up: bool,
    /// Each arc's forward edge.
    forward: Vec<u32>,
    /// No flow goes further from zero.
    bound: W,
}

impl<F: Width, W: Width> Graph<F, W> {
    pub fn new(
        state: &State<W>,
        flow: &[W],
        excess: &[W],
        rounding: Rounding,
        bound: W,
    ) -> Result<Self> {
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
        // So that no phase moves a price by anything near `CLOSED`.
        let cost_bits = (44 - state.nodes().max(1).ilog2()).min(31);
        let mut forward = filled(state.arcs(), 0)?;
        for arc in (0..state.arcs()).rev() {
            let [start, end] = state.ends[arc];
            let [ahead, behind] = [start, end].map(|node| {
                begins[node as usize] -= 1;
                begins[node as usize]
            });
            let (cost, flow) = (rounding.round(state.cost[arc], cost_bits) as i32, flow[arc]);
            let (up, down) = (
                state.upper[arc].min(bound) - flow,
                flow - state.lower(arc).max(-bound),
            );
            let flags = |own: W, twin: W| {
                (u32::from(own == W::ZERO) * IS_FULL) | (u32::from(twin > W::ZERO) * TWIN_IS_OPEN)
            };
            edges[ahead as usize] = Edge {
                target: end | flags(up, down),
                twin: behind,
                cost,
                room: up.cast(),
            };
            edges[behind as usize] = Edge {
                target: start | flags(down, up),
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
            excess: copied(excess)?,
            has_given_up: false,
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

    /// Moves flow over an edge; the excesses are the caller's to mend.
    #[inline(always)]
    pub fn push(&mut self, at: usize, amount: F) {
        let edge = &mut self.edges[at];
        edge.room -= amount;
        let (is_open, twin) = (edge.room > F::ZERO, edge.twin as usize);
        edge.target |= TWIN_IS_OPEN | (u32::from(!is_open) * IS_FULL);
        let twin = &mut self.edges[twin];
        twin.room += amount;
        twin.target = twin.head() as u32 | (u32::from(is_open) * TWIN_IS_OPEN);
    }

    pub fn flow(&self, state: &State<W>, arc: usize) -> W {
        state.upper[arc].min(self.bound) - self.edges[self.forward[arc] as usize].room.cast()
    }
}
