//! Series-parallel reductions: a smaller network with the same optimum, and the way back from it.
//!
//! Fixed arcs and loops are removed. The arcs between two nodes become one *edge* with a convex,
//! piecewise-linear cost. Edges in series, whose inner nodes have no others, become one too. A leaf
//! sends its excess over its edge, and is removed. The reduced state lists each edge as a bundle of
//! arcs, one for each piece of its cost.
//!
//! An edge's cost at any flow is the least cost of the arcs that it replaces, so an optimum of the
//! reduced network expands to one of the whole. A round takes O(m log m) time, and rounds go on
//! only while each removes a fixed share of the edges. See Ahuja, Magnanti and Orlin, "Network
//! Flows", chapter 14, for convex costs as parallel arcs.

mod curve;
mod expand;
mod graph;
mod shrink;
mod stages;

pub(crate) use stages::Reduction;

use crate::error::Result;
use crate::flow::{FlowNetwork, Meter, NONE, State, Width, crossover};
use crate::memory::{Grow, copied, filled, with_capacity};
use curve::Curve;

/// A reduced state, which stands for one that must not change until it is expanded.
pub(crate) struct Reduced<W> {
    pub state: State<W>,
    /// Kept only beside a much smaller state. Otherwise it is worked out again for the way back, so
    /// that it takes no memory while the methods run.
    reduction: Option<Reduction<W>>,
}

impl<W: Width> Reduced<W> {
    pub fn is_large(&self) -> bool {
        self.reduction.is_none()
    }

    /// Frees all but the flows and prices, and hands over the reduction if it was kept.
    pub fn release(&mut self) -> Option<Reduction<W>> {
        let network = self.state.rewrite();
        (network.ends, network.cost, network.upper) = Default::default();
        self.reduction.take()
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            state: self.state.try_clone()?,
            reduction: None,
        })
    }
}

/// The flow from which an edge's arcs count: the nearest to that of the state.
fn anchor<W: Width>(curve: Curve<W>) -> W {
    let [low, high] = curve.range();
    W::ZERO.clamp(low, high)
}

/// Shows `visit` an edge's arcs in the order of its slopes: whether each runs against the edge, its
/// cost and its capacity.
fn each_arc<W: Width>(
    curve: Curve<W>,
    mut visit: impl FnMut(bool, W, W) -> Result<()>,
) -> Result<()> {
    let (anchor, mut at) = (anchor(curve), curve.extent.begin);
    for (place, piece) in curve.pieces.iter().enumerate() {
        let is_open_below = place == 0 && curve.extent.is_open[0];
        let is_open_above = place + 1 == curve.pieces.len() && curve.extent.is_open[1];
        let low = if is_open_below { -W::INFINITE } else { at };
        at += piece.room;
        let high = if is_open_above { W::INFINITE } else { at };
        if low < anchor {
            visit(
                true,
                -piece.cost,
                if is_open_below {
                    W::INFINITE
                } else {
                    high.min(anchor) - low
                },
            )?;
        }
        if high > anchor {
            visit(
                false,
                piece.cost,
                if is_open_above {
                    W::INFINITE
                } else {
                    high - low.max(anchor)
                },
            )?;
        }
    }
    Ok(())
}

/// The reduced state, from a finished reduction of this one.
#[inline(never)]
pub(crate) fn reduce<W: Width>(
    state: &State<W>,
    mut reduction: Reduction<W>,
    meter: &mut Meter,
) -> Result<Reduced<W>> {
    let Reduction { graph, live, .. } = &mut reduction;
    let (number, nodes) = graph.number_nodes(live)?;
    let pieces = live.iter().map(|&edge| graph.curve(edge).pieces.len());
    let pieces: usize = pieces.sum();
    let is_kept = 8 * pieces <= state.arcs();
    if !is_kept {
        (graph.arcs, graph.last_arc, graph.changes) = Default::default();
    }
    let mut excess = copied(&graph.excess)?;
    let mut reduced = FlowNetwork::<W>::new(nodes)?;
    (reduced.ends, reduced.cost, reduced.upper) = (
        with_capacity(pieces)?,
        with_capacity(pieces)?,
        with_capacity(pieces)?,
    );
    for &edge in &*live {
        let [low, high] = graph.edges[edge as usize]
            .ends
            .map(|node| number[node as usize]);
        each_arc(graph.curve(edge), |is_against, cost, capacity| {
            reduced.largest_cost = cost.magnitude().max(reduced.largest_cost);
            reduced
                .ends
                .try_push(if is_against { [high, low] } else { [low, high] })?;
            reduced.cost.try_push(cost)?;
            reduced.upper.try_push(capacity)
        })?;
        let (ends, flow) = (graph.edges[edge as usize].ends, anchor(graph.curve(edge)));
        excess[ends[0] as usize] -= flow;
        excess[ends[1] as usize] += flow;
    }
    for (&at, &excess) in number.iter().zip(&excess).filter(|(at, _)| **at != NONE) {
        reduced.excess[at as usize] = excess;
    }
    let reduction = is_kept.then_some(reduction);
    reduced.flow = filled(reduced.arcs(), W::ZERO)?;
    // Two arcs of one bundle make a cycle that goes over the same old arcs twice.
    let by_count = reduced.largest_cost.to_f64() * nodes as f64;
    reduced.path_bound = match state.path_bound << 1 {
        twice if twice.to_f64() <= by_count => twice,
        _ => reduced.largest_cost * W::of(nodes as i64),
    };
    (reduced.tolerance, reduced.volume, reduced.is_bundled) = (state.tolerance, state.volume, true);
    meter.add(2 * reduced.size());
    Ok(Reduced {
        state: State::new(reduced),
        reduction,
    })
}

/// Carries the flows and prices of a reduced network back to the state that was reduced.
#[inline(never)]
pub(crate) fn expand<W: Width>(
    state: &mut State<W>,
    reduced: FlowNetwork<W>,
    reduction: &Reduction<W>,
    meter: &mut Meter,
) -> Result<()> {
    let (Reduction { graph, live, .. }, network) = (reduction, state.rewrite());
    let (number, _) = graph.number_nodes(live)?;
    let (mut flow, mut flows) = (filled(graph.edges.len(), W::ZERO)?, reduced.flow.iter());
    for &edge in live {
        let mut total = anchor(graph.curve(edge));
        each_arc(graph.curve(edge), |is_against, _, _| {
            let flow = flows.next().copied().unwrap_or(W::ZERO);
            total += if is_against { -flow } else { flow };
            Ok(())
        })?;
        flow[edge as usize] = total;
    }
    for (price, &at) in network.price.iter_mut().zip(&number) {
        *price = reduced.price.get(at as usize).copied().unwrap_or(W::ZERO);
    }
    drop(reduced);
    graph.expand(&mut flow, network)?;
    crossover::hang_on_tight_exits(network);
    meter.add(8 * state.size());
    Ok(())
}
