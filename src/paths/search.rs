//! Dijkstra's search on reduced costs, along the residual arcs or against them.

use super::Drift;
use super::graph::{Edge, Graph, INWARD, OUTWARD};
use super::heap::Heap;
use crate::error::Result;
use crate::flow::{Move, NONE, State, Width};
use crate::memory::{Grow, prefetch};

const SETTLED: u32 = 1 << 31;

#[derive(Clone, Copy)]
struct Label<W> {
    /// The distance less the node's price (backward: plus). It grows by plain costs along a path,
    /// so a comparison needs no price. `MAX` if the node has not been reached.
    value: W,
    /// The edge by which the node was reached.
    via: u32,
    /// The source at which the path starts, and the `SETTLED` bit.
    source: u32,
}

pub(super) struct Search<W> {
    pub backward: bool,
    labels: Vec<Label<W>>,
    heap: Heap<W>,
    pub reached: Vec<u32>,
    /// The work done since the last reset.
    pub work: usize,
}

impl<W: Width> Search<W> {
    const UNREACHED: Label<W> = Label {
        value: W::MAX,
        via: NONE,
        source: 0,
    };

    pub fn new(backward: bool) -> Self {
        Self {
            backward,
            labels: Vec::new(),
            heap: Heap::new(),
            reached: Vec::new(),
            work: 0,
        }
    }

    /// A price or an excess as this direction sees it.
    #[inline(always)]
    pub fn signed(&self, value: W) -> W {
        if self.backward { -value } else { value }
    }

    #[inline(always)]
    pub fn distance(&self, state: &State<W>, node: usize) -> Option<W> {
        let value = self.labels[node].value;
        (value != W::MAX).then(|| value + self.signed(state.price[node]))
    }

    #[inline(always)]
    pub fn source(&self, node: usize) -> usize {
        (self.labels[node].source & !SETTLED) as usize
    }

    pub fn add_source(&mut self, state: &State<W>, node: usize, distance: W) -> Result<()> {
        if self.labels.is_empty() {
            self.labels = crate::memory::with_capacity(state.nodes())?;
        }
        self.labels.try_pad(state.nodes(), Self::UNREACHED)?;
        let value = distance - self.signed(state.price[node]);
        self.labels[node] = Label {
            value,
            via: NONE,
            source: node as u32,
        };
        self.reached.try_push(node as u32)?;
        self.heap.push(distance, node as u32)
    }

    /// No node that is not yet settled lies nearer than this. `None` once all in reach are.
    #[inline(always)]
    pub fn frontier(&mut self) -> Result<Option<W>> {
        self.heap.peek()
    }

    /// Takes a node at the frontier; `None` if it had been settled at a shorter distance.
    #[inline(always)]
    pub fn settle(&mut self) -> Option<usize> {
        let node = self.heap.take();
        let source = &mut self.labels[node].source;
        let fresh = *source & SETTLED == 0;
        *source |= SETTLED;
        fresh.then_some(node)
    }

    /// Settles the parent of a node just scanned, out of turn, if it lies at the frontier too.
    /// Within a tree, two searches that climb first soon meet; otherwise they would flood it.
    #[inline(always)]
    pub fn settle_parent(&mut self, state: &State<W>, node: usize, frontier: W) -> Option<usize> {
        let [start, end] = *state.ends.get(state.parent[node] as usize)?;
        let parent = if start as usize == node { end } else { start } as usize;
        let is_due = self.labels[parent].source & SETTLED == 0
            && self.distance(state, parent) == Some(frontier);
        self.labels[parent].source |= u32::from(is_due) * SETTLED;
        is_due.then_some(parent)
    }

    /// Labels the neighbours of a settled node that come nearer than `limit`, and tells `improved`.
    #[inline(always)]
    pub fn scan(
        &mut self,
        state: &State<W>,
        graph: &Graph<W>,
        node: usize,
        limit: W,
        improved: impl FnMut(usize, W),
    ) -> Result<()> {
        // What the next nodes will need is fetched in stages, each from the one before.
        if let Some(next) = self.heap.upcoming(8) {
            graph.prefetch_span(next);
            prefetch(&self.labels, next);
            prefetch(&state.excess, next);
        }
        if let Some(next) = self.heap.upcoming(4) {
            graph.prefetch_edges(next);
        }
        let span = graph.span(node);
        self.work += 28 + 2 * span.len();
        let edges = graph.edges[span.clone()].iter().zip(span);
        match &graph.wide_costs {
            None => self.relax(
                state,
                node,
                limit,
                edges.map(|(&edge, place)| (edge, place, W::of(edge.cost.into()))),
                improved,
            ),
            Some(costs) => self.relax(
                state,
                node,
                limit,
                edges.map(|(&edge, place)| (edge, place, costs[place])),
                improved,
            ),
        }
    }

    #[inline(always)]
    fn relax(
        &mut self,
        state: &State<W>,
        node: usize,
        limit: W,
        edges: impl Iterator<Item = (Edge, usize, W)>,
        mut improved: impl FnMut(usize, W),
    ) -> Result<()> {
        let open = if self.backward { INWARD } else { OUTWARD };
        let Label {
            value: base,
            source,
            ..
        } = self.labels[node];
        for (edge, place, cost) in edges {
            let neighbour = edge.neighbour();
            let value = std::hint::select_unpredictable(
                edge.target & open != 0,
                base + self.signed(cost),
                W::MAX,
            );
            let known = self.labels[neighbour].value;
            if value < known {
                let distance = value + self.signed(state.price[neighbour]);
                if distance < limit {
                    if known == W::MAX {
                        self.reached.try_push(neighbour as u32)?;
                    }
                    self.labels[neighbour] = Label {
                        value,
                        via: place as u32,
                        source: source & !SETTLED,
                    };
                    self.heap.push(distance, neighbour as u32)?;
                    improved(neighbour, distance);
                }
            }
        }
        Ok(())
    }

    /// The move, the way flow goes, between a node and the one that it was reached from.
    #[inline(always)]
    pub fn link(&self, state: &State<W>, graph: &Graph<W>, node: usize) -> Option<(Move, usize)> {
        let outward = *graph.steps.get(self.labels[node].via as usize)?;
        Some((
            if self.backward {
                outward.reversed()
            } else {
                outward
            },
            state.endpoints(outward).0,
        ))
    }

    /// Appends the moves between `node` and its source, from `node` on, each the way flow goes.
    /// Stops early, returning false, at a move that has no room left.
    pub fn trace(
        &mut self,
        state: &State<W>,
        graph: &Graph<W>,
        mut node: usize,
        path: &mut Vec<Move>,
    ) -> Result<bool> {
        while let Some((step, parent)) = self.link(state, graph, node) {
            self.work += 12;
            if state.residual(step) == W::ZERO {
                return Ok(false);
            }
            path.try_push(step)?;
            node = parent;
        }
        Ok(true)
    }

    /// Drops the labels at `radius` and beyond, whose prices another search may be about to move.
    pub fn forget_beyond(&mut self, state: &State<W>, radius: W) {
        let (labels, backward) = (&mut self.labels, self.backward);
        self.reached.retain(|&node| {
            let (label, price) = (&mut labels[node as usize], state.price[node as usize]);
            let within = label.value + if backward { -price } else { price } < radius;
            if !within {
                *label = Self::UNREACHED;
            }
            within
        });
    }

    /// Moves the prices within `radius`, which must not pass the frontier, so that the shortest
    /// paths there cost nothing. Then resets the search, and returns its work.
    pub fn reprice(
        &mut self,
        state: &mut State<W>,
        radius: W,
        drift: &mut Drift<W>,
    ) -> Result<usize> {
        for at in 0..self.reached.len() {
            let node = self.reached[at] as usize;
            let value = std::mem::replace(&mut self.labels[node], Self::UNREACHED).value;
            if value + self.signed(state.price[node]) < radius {
                let price = self.signed(radius - value);
                state.price[node] = price;
                drift.price = drift.price.max(price.magnitude());
                drift.moves += 1;
                drift.repriced_count += 1;
                if drift.repriced_count <= Drift::<W>::MAX_LISTED {
                    drift.repriced.try_push(node as u32)?;
                }
            }
        }
        self.reached.clear();
        state.tree_is_current = false;
        Ok(self.reset())
    }

    /// Forgets all labels, and returns the work done.
    pub fn reset(&mut self) -> usize {
        self.reached
            .drain(..)
            .for_each(|node| self.labels[node as usize] = Self::UNREACHED);
        self.heap.clear();
        std::mem::take(&mut self.work)
    }
}
