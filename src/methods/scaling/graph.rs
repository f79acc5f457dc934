//! The residual graph in the compact form that push-relabel runs on.

use super::{Checkpoint, Rounding, Task};
use crate::adjacency::CountingSort;
use crate::error::Result;
use crate::flow::{Meter, Run, State, Width};
use crate::memory::{filled, with_capacity};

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
    pub bound: W,
    /// Until all edges are filled in: their order, and the residual capacities of a checkpoint.
    filling: Option<(CountingSort, Option<Vec<W>>)>,
}

impl<F: Width, W: Width> Graph<F, W> {
    /// Its edges are yet to be filled in.
    pub fn new(state: &State<W>, start: Checkpoint<W>) -> Result<Self> {
        let blank = Edge {
            target: 0,
            twin: 0,
            cost: 0,
            room: F::ZERO,
        };
        Ok(Self {
            begins: Vec::new(),
            edges: filled(2 * state.arcs(), blank)?,
            price: start.price,
            excess: start.excess,
            has_given_up: false,
            forward: with_capacity(state.arcs())?,
            bound: start.bound,
            filling: Some((
                CountingSort::of_arcs(state.nodes(), &state.ends)?,
                start.room,
            )),
        })
    }

    #[inline(never)]
    pub fn fill(&mut self, state: &State<W>, task: Task, meter: &mut Meter) -> Run<()> {
        let Some((sort, rooms)) = &mut self.filling else {
            return Ok(());
        };
        let rounding = Rounding::new(state, task)?;
        // So that no phase moves a price by anything near `CLOSED`.
        let cost_bits = (44 - state.nodes().max(1).ilog2()).min(31);
        for arc in self.forward.len()..state.arcs() {
            let [start, end] = state.ends[arc];
            let [ahead, behind] = [start, end].map(|node| sort.place(node));
            let cost = rounding.round(state.cost[arc], cost_bits) as i32;
            let (lower, upper) = (
                state.lower(arc).max(-self.bound),
                state.upper[arc].min(self.bound),
            );
            let up = rooms
                .as_ref()
                .map_or(upper - state.flow[arc], |rooms| rooms[arc]);
            let down = upper - lower - up;
            let edge = |head: u32, twin, cost, own: W, back: W| Edge {
                target: head
                    | (u32::from(own == W::ZERO) * IS_FULL)
                    | (u32::from(back > W::ZERO) * TWIN_IS_OPEN),
                twin,
                cost,
                room: own.cast(),
            };
            self.edges[ahead as usize] = edge(end, behind, cost, up, down);
            self.edges[behind as usize] = edge(start, ahead, -cost, down, up);
            self.forward.push(ahead);
            meter.add(5);
            meter.poll_setup()?;
        }
        self.begins = self
            .filling
            .take()
            .map_or(Vec::new(), |(sort, _)| sort.into_offsets());
        Ok(())
    }

    #[inline(always)]
    pub fn nodes(&self) -> usize {
        self.price.len()
    }

    #[inline(always)]
    pub fn span(&self, node: usize) -> std::ops::Range<usize> {
        self.begins[node] as usize..self.begins[node + 1] as usize
    }

    /// Moves flow over an edge; the excesses are the caller's to update.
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

    /// Each arc's residual capacity forward, once the edges are filled in.
    pub fn rooms(&self) -> Option<impl ExactSizeIterator<Item = W>> {
        let room = |&edge: &u32| self.edges[edge as usize].room.cast();
        self.filling
            .is_none()
            .then(|| self.forward.iter().map(room))
    }
}
