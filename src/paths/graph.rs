//! The residual graph as adjacency lists that can grow and shrink.

use crate::error::Result;
use crate::flow::{Move, NONE, State, Width};
use crate::memory::{Grow, filled};

/// Flow can go from the edge's owner to its neighbour.
pub(super) const OUTWARD: u32 = 1 << 31;
/// Flow can come from the neighbour.
pub(super) const INWARD: u32 = 1 << 30;
const NODE: u32 = INWARD - 1;

/// An arc as seen from one of its ends.
#[derive(Clone, Copy)]
pub(super) struct Edge<W> {
    /// The neighbour, and the `OUTWARD` and `INWARD` bits.
    pub target: u32,
    /// The move towards the neighbour, and its cost.
    pub step: Move,
    pub cost: W,
}

impl<W> Edge<W> {
    #[inline(always)]
    pub fn neighbour(&self) -> usize {
        (self.target & NODE) as usize
    }
}

#[derive(Clone, Copy, Default)]
struct Span {
    begin: u32,
    len: u32,
}

/// Each open direction has a non-negative reduced cost: those that do not are hidden until mended.
pub(crate) struct Graph<W> {
    spans: Vec<Span>,
    /// The edges that each span has room for.
    rooms: Vec<u32>,
    edges: Vec<Edge<W>>,
    /// Where each move's edge lies.
    places: Vec<u32>,
}

#[inline(always)]
fn open_bits(ahead: bool, behind: bool) -> u32 {
    (u32::from(ahead) * OUTWARD) | (u32::from(behind) * INWARD)
}

impl<W: Width> Graph<W> {
    const VACANT: Edge<W> = Edge {
        target: 0,
        step: Move(0),
        cost: W::ZERO,
    };

    pub fn new(state: &State<W>) -> Result<Self> {
        let mut rooms = filled(state.nodes(), 0u32)?;
        state
            .ends
            .as_flattened()
            .iter()
            .for_each(|&node| rooms[node as usize] += 1);
        let mut spans = filled(state.nodes(), Span::default())?;
        let mut begin = 0;
        for (span, room) in spans.iter_mut().zip(&rooms) {
            span.begin = begin;
            begin += room;
        }
        let mut edges = crate::memory::with_capacity(2 * state.arcs() + state.arcs() / 16)?;
        edges.resize(2 * state.arcs(), Self::VACANT);
        let mut graph = Self {
            spans,
            rooms,
            edges,
            places: filled(2 * state.arcs(), NONE)?,
        };
        (0..state.arcs()).for_each(|arc| graph.append(state, arc));
        Ok(graph)
    }

    #[inline(always)]
    pub(super) fn edges(&self, node: usize) -> &[Edge<W>] {
        let Span { begin, len } = self.spans[node];
        &self.edges[begin as usize..][..len as usize]
    }

    #[inline(always)]
    fn append(&mut self, state: &State<W>, arc: usize) {
        let (ahead, behind) = (
            state.flow[arc] < state.upper[arc],
            state.flow[arc] > state.lower(arc),
        );
        for (backward, bits) in [
            (false, open_bits(ahead, behind)),
            (true, open_bits(behind, ahead)),
        ] {
            let step = Move::new(arc, backward);
            let (from, to) = state.endpoints(step);
            let span = &mut self.spans[from];
            let place = span.begin + span.len;
            span.len += 1;
            self.places[step.0 as usize] = place;
            self.edges[place as usize] = Edge {
                target: to as u32 | bits,
                step,
                cost: state.move_cost(step),
            };
        }
    }

    pub fn grow_to(&mut self, nodes: usize) -> Result<()> {
        self.spans.try_pad(nodes, Span::default())?;
        self.rooms.try_pad(nodes, 0)
    }

    /// Adds an arc that is new or was unlinked. A full list moves to the end and doubles its room.
    pub fn link(&mut self, state: &State<W>, arc: usize) -> Result<()> {
        self.places.try_pad(2 * arc + 2, NONE)?;
        for node in state.ends[arc].map(|node| node as usize) {
            let Span { begin, len } = self.spans[node];
            if len + 2 > self.rooms[node] {
                let (moved, room) = (self.edges.len(), 2 * len + 2);
                if moved + room as usize >= NONE as usize {
                    return Err(crate::error::Error::out_of_memory());
                }
                self.edges.try_pad(moved + room as usize, Self::VACANT)?;
                self.edges
                    .copy_within(begin as usize..(begin + len) as usize, moved);
                for place in moved..moved + len as usize {
                    self.places[self.edges[place].step.0 as usize] = place as u32;
                }
                (self.spans[node].begin, self.rooms[node]) = (moved as u32, room);
            }
        }
        self.append(state, arc);
        Ok(())
    }

    /// Takes an arc out before its ends change.
    pub fn unlink(&mut self, state: &State<W>, arc: usize) {
        for step in [Move::new(arc, false), Move::new(arc, true)] {
            let (place, span) = (
                self.places[step.0 as usize],
                &mut self.spans[state.endpoints(step).0],
            );
            span.len -= 1;
            let last = self.edges[(span.begin + span.len) as usize];
            self.edges[place as usize] = last;
            self.places[last.step.0 as usize] = place;
        }
    }

    #[inline(always)]
    fn set_open(&mut self, arc: usize, ahead: bool, behind: bool) {
        for (side, bits) in [open_bits(ahead, behind), open_bits(behind, ahead)]
            .into_iter()
            .enumerate()
        {
            let edge = &mut self.edges[self.places[2 * arc + side] as usize];
            edge.target = edge.target & NODE | bits;
        }
    }

    /// Follows a change of flow on an arc that keeps complementary slackness.
    #[inline(always)]
    pub(super) fn update_residuals(&mut self, state: &State<W>, arc: usize) {
        self.set_open(
            arc,
            state.flow[arc] < state.upper[arc],
            state.flow[arc] > state.lower(arc),
        );
    }

    /// Follows any change to an arc but of its ends. An arc that breaks complementary slackness
    /// is hidden.
    pub fn update(&mut self, state: &State<W>, arc: usize) {
        self.edges[self.places[2 * arc] as usize].cost = state.cost[arc];
        self.edges[self.places[2 * arc + 1] as usize].cost = -state.cost[arc];
        if state.violation(arc).is_some() {
            self.set_open(arc, false, false);
        } else {
            self.update_residuals(state, arc);
        }
    }
}
