//! Shortest paths on reduced costs: the warm repair, and the cold start that shares its search.
//!
//! Everything here costs what it touches, never the size of the network.

mod edge;
mod graph;
mod heap;
mod hints;
mod mend;
mod route;
mod search;
mod sweep;

use crate::error::Result;
use crate::flow::{Move, State, Width};
use graph::Graph;
use search::Search;

/// A set of nodes that no residual arc leaves or, with `deficit`, enters.
pub(crate) struct Cut {
    pub nodes: Vec<u32>,
    pub deficit: bool,
}

pub(crate) enum Ending {
    Done,
    /// The cut holds more excess than is tolerated.
    Blocked(Cut),
    /// A cycle of negative cost and without a limit.
    Unbounded(Vec<Move>),
    /// Paths are the wrong tool here: too much work, or numbers near the end of their range.
    OverBudget,
}

/// The residual graph and the scratch space of the searches, kept from solve to solve.
pub(crate) struct Paths<W> {
    pub graph: Graph<W>,
    forward: Search<W>,
    backward: Search<W>,
    pub drift: Drift<W>,
    path: Vec<Move>,
    /// The nodes of a sweep, each after its parent.
    settled: Vec<u32>,
}

/// What the searches have done to prices and flows since the owner last looked.
pub(crate) struct Drift<W> {
    /// The largest size of a price that was set.
    pub price: W,
    flow: W,
    /// How often a price was set.
    pub moves: usize,
    /// The nodes whose prices moved, unless they are more than `MAX_LISTED`.
    repriced: Vec<u32>,
    repriced_count: usize,
}

impl<W: Width> Drift<W> {
    const MAX_LISTED: usize = 4096;

    fn new() -> Self {
        Self {
            price: W::ZERO,
            flow: W::ZERO,
            moves: 0,
            repriced: Vec::new(),
            repriced_count: 0,
        }
    }

    /// Possibly with repeats; `None` if they are too many to list.
    pub fn repriced(&mut self) -> Option<&mut [u32]> {
        (self.repriced_count <= Self::MAX_LISTED).then_some(&mut self.repriced)
    }

    /// Whether no price has moved since `clear_repriced`.
    pub fn is_checked(&self) -> bool {
        self.repriced_count == 0
    }

    pub fn clear_repriced(&mut self) {
        self.repriced_count = 0;
        self.repriced.clear();
    }

    /// Whether another search could overflow.
    pub fn is_excessive(&self) -> bool {
        self.price > W::data_limit() << 3 || self.flow > W::data_limit() << 1
    }
}

impl<W: Width> Paths<W> {
    pub fn new(state: &State<W>) -> Result<Self> {
        Ok(Self {
            graph: Graph::new(state)?,
            forward: Search::new(false),
            backward: Search::new(true),
            drift: Drift::new(),
            path: Vec::new(),
            settled: Vec::new(),
        })
    }

    /// Follows a run of the simplex that has changed or mended no other arcs than these.
    pub fn follow_simplex(
        &mut self,
        state: &State<W>,
        mut arcs: impl Iterator<Item = u32>,
    ) -> Result<()> {
        self.drift = Drift::new();
        self.graph.copy_parents(state);
        arcs.try_for_each(|arc| self.graph.update(state, arc as usize))
    }

    /// Sends `amount` along `self.path`.
    fn augment(&mut self, state: &mut State<W>, amount: W) -> Result<()> {
        (0..self.path.len()).try_for_each(|at| self.send(state, self.path[at], amount))
    }

    #[inline]
    fn send(&mut self, state: &mut State<W>, step: Move, amount: W) -> Result<()> {
        state.send(step, amount)?;
        self.graph.update_residuals(state, step.arc());
        self.drift.flow = self.drift.flow.max(state.flow[step.arc()].magnitude());
        Ok(())
    }

    fn bottleneck(&self, state: &State<W>) -> W {
        self.path
            .iter()
            .map(|&step| state.residual(step))
            .fold(W::INFINITE, W::min)
    }
}
