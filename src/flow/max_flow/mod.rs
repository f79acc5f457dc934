//! Maximum flow from surpluses to deficits, by excesses incremental breadth-first search.
//!
//! One forest grows from the surpluses along residual edges, and one from the deficits against
//! them. Each node's label is its parent's plus one, and no edge within a forest skips a label.
//! Where the forests meet, flow is pushed from root to root; what a full edge holds up stays behind
//! as an excess. Nodes that lose their parents are adopted again, and their labels never fall. So it
//! takes O(n²m) time at worst, and usually a few passes. See Goldberg, Hed, Kaplan, Kohli, Tarjan and
//! Werneck, "Faster and more dynamic maximum flow by incremental breadth-first search" (2015).
//!
//! The result is a pseudoflow: what cannot be sent may have moved up to the minimum cut.

mod adoption;
mod graph;
mod of_state;
#[cfg(test)]
mod tests;

pub(crate) use graph::ResidualGraph;
pub(crate) use of_state::StateFlow;

use super::{NONE, Width};
use crate::error::Result;
use crate::memory::{Grow, collected, filled, mapped};
use adoption::Buckets;

/// The parent of a node that has lost its own.
const ORPHAN: u32 = NONE - 1;
/// A path is searched this far for its bottleneck. Beyond, more is pushed than may pass, so that
/// small amounts travel a long way together.
const FAR: usize = 32;
/// Such pushes could overshoot back and forth for ever. So the search doubles in length each time
/// that the work has grown by this much for each node and edge, until all pushes are exact.
const DOUBLING_WORK: usize = 32;

#[derive(Clone, Copy)]
struct Node<A> {
    excess: A,
    /// `NONE` for a root.
    parent: u32,
    /// The edge between it and its parent, the way that flow goes.
    link: u32,
}

/// One of the two forests. The generic `SINK` chooses that of the deficits.
#[derive(Default)]
struct Side {
    /// The highest label. Nodes with a lower one have been scanned, or are about to be.
    top: i32,
    /// Holds the nodes with the highest label.
    frontier: Vec<u32>,
    work: usize,
}

pub(crate) struct MaxFlow<A> {
    pub graph: ResidualGraph<A>,
    nodes: Vec<Node<A>>,
    /// Positive in the forest of the surpluses, negative in the other, and zero outside.
    label: Vec<i32>,
    sides: [Side; 2],
    /// The level that is being scanned: its side, its nodes, and how many of them are done.
    growing: usize,
    level: Vec<u32>,
    scanned: usize,
    /// By how much the total surplus has fallen. No push may take it above what it was.
    sent: A,
    first_surplus: A,
    /// How far a path is searched for its bottleneck.
    far: usize,
    /// Nodes with an excess of the wrong sign for their forest, and the scratch of adoptions.
    pending: Vec<u32>,
    orphans: Buckets,
    detached: Vec<u32>,
    work: usize,
}

/// A label or an excess as one side sees it.
#[inline(always)]
fn signed<const SINK: bool, T: std::ops::Neg<Output = T>>(value: T) -> T {
    if SINK { -value } else { value }
}

impl<A: Width> MaxFlow<A> {
    /// Twice the total surplus, and twice the total deficit, must fit `A`.
    pub fn new(graph: ResidualGraph<A>, excess: impl Fn(usize) -> A) -> Result<Self> {
        let node = |node| Node {
            excess: excess(node),
            parent: NONE,
            link: NONE,
        };
        let mut flow = Self {
            nodes: mapped((0..graph.nodes()).map(node))?,
            label: filled(graph.nodes(), 0)?,
            graph,
            sides: Default::default(),
            growing: 0,
            level: Vec::new(),
            scanned: 0,
            sent: A::ZERO,
            first_surplus: A::ZERO,
            far: FAR,
            pending: Vec::new(),
            orphans: Buckets::default(),
            detached: Vec::new(),
            work: 0,
        };
        flow.restart()?;
        Ok(flow)
    }

    /// Drops the forests, as it must after a change to the graph or the excesses.
    pub fn restart(&mut self) -> Result<()> {
        for side in &mut self.sides {
            side.frontier.clear();
            (side.top, side.work) = (1, 0);
        }
        self.first_surplus = A::ZERO;
        for (at, (node, label)) in self.nodes.iter_mut().zip(&mut self.label).enumerate() {
            (node.parent, *label) = (NONE, node.excess.cmp(&A::ZERO) as i32);
            if *label != 0 {
                self.first_surplus += node.excess.max(A::ZERO);
                self.sides[usize::from(*label < 0)]
                    .frontier
                    .try_push(at as u32)?;
            }
        }
        self.level.clear();
        (self.scanned, self.sent) = (0, A::ZERO);
        self.work += 2 * self.nodes.len();
        Ok(())
    }

    #[inline(always)]
    pub fn excess(&self, node: usize) -> A {
        self.nodes[node].excess
    }

    #[inline(always)]
    pub fn add_excess(&mut self, node: usize, amount: A) {
        self.nodes[node].excess += amount;
    }

    /// What has arrived since the last restart.
    pub fn sent(&self) -> A {
        self.sent
    }

    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work) * 5 / 8
    }

    /// Whether the minimum cut that was found encloses all deficits, and not all surpluses.
    pub fn encloses_deficits(&self) -> bool {
        !self.sides[0].frontier.is_empty()
    }

    /// Whether a node is on the surpluses' side of that cut.
    #[inline]
    pub fn is_on_surplus_side(&self, node: usize) -> bool {
        self.label[node] >= i32::from(!self.encloses_deficits())
    }

    /// The nodes that the surpluses, or this `source`, can still send to.
    pub fn reach_of_surpluses(&self, source: usize) -> Result<Vec<bool>> {
        let mut reached = mapped(self.nodes.iter().map(|node| node.excess > A::ZERO))?;
        reached[source] = true;
        let mut open = collected((0..reached.len() as u32).filter(|&node| reached[node as usize]))?;
        while let Some(node) = open.pop() {
            for edge in &self.graph.edges[self.graph.span(node as usize)] {
                if edge.is_open::<false>() && !std::mem::replace(&mut reached[edge.head()], true) {
                    open.try_push(edge.head() as u32)?;
                }
            }
        }
        Ok(reached)
    }

    /// Does a little work. True once no surplus can reach a deficit.
    pub fn advance(&mut self) -> Result<bool> {
        if self.scanned == self.level.len() {
            if self.sides.iter().any(|side| side.frontier.is_empty()) {
                return Ok(true);
            }
            let burden = |side: &Side| side.work + 8 * side.frontier.len();
            self.growing = usize::from(burden(&self.sides[1]) < burden(&self.sides[0]));
            let side = &mut self.sides[self.growing];
            self.level.clear();
            std::mem::swap(&mut self.level, &mut side.frontier);
            (side.top, self.scanned) = (side.top + 1, 0);
        }
        let size = self.nodes.len() + self.graph.edges.len();
        let doublings = (self.sides[0].work + self.sides[1].work) / (DOUBLING_WORK * size);
        self.far = FAR.saturating_mul(1 << doublings.min(30));
        let enough = self.work + 4096;
        while self.scanned < self.level.len() && self.work < enough {
            let node = self.level[self.scanned] as usize;
            self.scanned += 1;
            match self.growing {
                0 => self.scan::<false>(node)?,
                _ => self.scan::<true>(node)?,
            }
        }
        Ok(false)
    }

    #[inline(always)]
    fn count<const SINK: bool>(&mut self, work: usize) {
        self.work += work;
        self.sides[usize::from(SINK)].work += work;
    }

    /// Takes the node's free neighbours into its forest, and pushes to those in the other.
    #[inline(always)]
    fn scan<const SINK: bool>(&mut self, node: usize) -> Result<()> {
        let top = signed::<SINK, _>(self.sides[usize::from(SINK)].top);
        let (own, span) = (top - signed::<SINK, _>(1), self.graph.span(node));
        if self.label[node] != own {
            return Ok(());
        }
        self.count::<SINK>(8 + 2 * span.len());
        let mut at = span.start;
        while at < span.end {
            let edge = self.graph.edges[at];
            let (other, link) = (edge.head(), if SINK { edge.twin } else { at as u32 });
            if edge.is_open::<SINK>() & (signed::<SINK, _>(self.label[other]) <= 0) {
                if self.label[other] == 0 {
                    self.label[other] = top;
                    (self.nodes[other].parent, self.nodes[other].link) = (node as u32, link);
                    self.sides[usize::from(SINK)]
                        .frontier
                        .try_push(other as u32)?;
                } else {
                    self.augment(
                        if SINK { [other, node] } else { [node, other] },
                        link as usize,
                    )?;
                    if self.label[node] != own {
                        break;
                    }
                    continue;
                }
            }
            at += 1;
        }
        Ok(())
    }

    /// The most, up to `amount`, that can pass between a node and its root; and whether the search
    /// has ended short of that after so many `steps`.
    #[inline(always)]
    fn bottleneck<const SINK: bool>(
        &mut self,
        mut node: usize,
        mut amount: A,
        steps: usize,
    ) -> (A, bool) {
        for _ in 0..steps {
            let Node {
                excess,
                parent,
                link,
            } = self.nodes[node];
            if parent == NONE {
                return (amount.min(signed::<SINK, _>(excess)), false);
            }
            self.work += 2;
            (node, amount) = (
                parent as usize,
                amount.min(self.graph.edges[link as usize].room),
            );
        }
        (amount, true)
    }

    /// Pushes over an edge from the forest of the surpluses to that of the deficits.
    fn augment(&mut self, [from, to]: [usize; 2], edge: usize) -> Result<()> {
        let mut amount = self.graph.edges[edge].room;
        if amount > A::ONE {
            let steps = if self.sent > A::ZERO {
                self.far
            } else {
                usize::MAX
            };
            let most = self.sent.min(self.first_surplus - self.sent);
            let (offered, is_far) = self.bottleneck::<false>(from, amount, steps);
            let (wanted, is_also_far) = self.bottleneck::<true>(to, amount, steps);
            amount = match (is_far, is_also_far) {
                (false, false) => offered.min(wanted),
                (false, true) => offered.max(wanted.min(most)),
                (true, false) => wanted.max(offered.min(most)),
                (true, true) => offered.min(wanted).min(most),
            };
        }
        self.graph.push(edge, amount);
        self.work += 12;
        self.drain::<false>(from, amount)?;
        self.drain::<true>(to, amount)
    }

    /// Takes an amount from a node of the surpluses' forest, or gives it to one of the other, and
    /// makes up for that from the roots.
    fn drain<const SINK: bool>(&mut self, node: usize, amount: A) -> Result<()> {
        self.pull::<SINK>(node, amount)?;
        while !self.orphans.is_empty() {
            self.adopt::<SINK>()?;
            // The deepest first, so that each gathers those on its way.
            while let Some(node) = self.pending.pop() {
                self.pull::<SINK>(node as usize, A::ZERO)?;
            }
        }
        Ok(())
    }

    /// Passes what a node lacks, and `amount` more, up to its root as far as the edges allow.
    #[inline(always)]
    fn pull<const SINK: bool>(&mut self, mut at: usize, mut amount: A) -> Result<()> {
        let mut steps = 0;
        loop {
            let node = &mut self.nodes[at];
            let (held, parent) = (signed::<SINK, _>(node.excess), node.parent);
            let mut left = held - amount;
            if parent >= ORPHAN {
                node.excess = signed::<SINK, _>(left);
                if parent == NONE {
                    self.sent += if SINK { A::ZERO } else { amount.min(held) };
                    if left <= A::ZERO {
                        self.orphan::<SINK>(at)?;
                    }
                }
                break;
            }
            let link = node.link as usize;
            amount = (-left).min(self.graph.edges[link].room);
            left += amount;
            node.excess = signed::<SINK, _>(left);
            if amount == A::ZERO {
                break;
            }
            if self.graph.push(link, amount) {
                self.orphan::<SINK>(at)?;
            }
            (at, steps) = (parent as usize, steps + 1);
        }
        self.count::<SINK>(4 * steps);
        Ok(())
    }
}
