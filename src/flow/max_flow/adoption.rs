//! Finding new parents for the nodes that have lost theirs, in three passes over each at most.

use super::graph::Edge;
use super::{MaxFlow, ORPHAN, signed};
use crate::error::Result;
use crate::flow::{NONE, Width};
use crate::memory::Grow;

/// Added to the best label so far of a node that is cut off from its roots.
const DETACHED: i32 = 1 << 30;

/// Nodes by their labels, to be taken in ascending order.
#[derive(Default)]
pub(super) struct Buckets {
    /// For each label the latest entry, and for each entry its node and the entry before.
    heads: Vec<u32>,
    entries: Vec<[u32; 2]>,
    lowest: usize,
    len: usize,
}

impl Buckets {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline(always)]
    fn push(&mut self, label: i32, node: usize) -> Result<()> {
        let label = label as usize;
        self.heads.try_pad(label + 1, NONE)?;
        if self.len == 0 {
            self.entries.clear();
            self.lowest = label;
        }
        let before = std::mem::replace(&mut self.heads[label], self.entries.len() as u32);
        (self.lowest, self.len) = (self.lowest.min(label), self.len + 1);
        self.entries.try_push([node as u32, before])
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(i32, usize)> {
        self.len = self.len.checked_sub(1)?;
        while self.heads[self.lowest] == NONE {
            self.lowest += 1;
        }
        let [node, before] = self.entries[self.heads[self.lowest] as usize];
        self.heads[self.lowest] = before;
        Some((self.lowest as i32, node as usize))
    }
}

/// Whether a node could be the child of the head of one of its edges.
#[inline(always)]
fn may_hang_by<const SINK: bool, A: Width>(edge: &Edge<A>) -> bool {
    if SINK {
        edge.is_open::<false>()
    } else {
        edge.is_open::<true>()
    }
}

impl<A: Width> MaxFlow<A> {
    #[inline(always)]
    fn label_of<const SINK: bool>(&self, node: usize) -> i32 {
        signed::<SINK, _>(self.label[node])
    }

    #[inline(always)]
    pub(super) fn orphan<const SINK: bool>(&mut self, node: usize) -> Result<()> {
        self.nodes[node].parent = ORPHAN;
        self.orphans.push(self.label_of::<SINK>(node), node)
    }

    #[inline(always)]
    fn hang<const SINK: bool>(&mut self, node: usize, at: usize) {
        let (edge, node) = (&self.graph.edges[at], &mut self.nodes[node]);
        (node.parent, node.link) = (edge.head() as u32, if SINK { at as u32 } else { edge.twin });
    }

    #[inline(always)]
    fn note_lack(&mut self, node: usize) -> Result<()> {
        match self.nodes[node].excess == A::ZERO {
            true => Ok(()),
            false => self.pending.try_push(node as u32),
        }
    }

    /// Leaves no orphan. Those that are adopted with an excess are `pending`.
    pub(super) fn adopt<const SINK: bool>(&mut self) -> Result<()> {
        let top = self.sides[usize::from(SINK)].top;
        self.detached.clear();
        while let Some((label, node)) = self.orphans.pop() {
            self.keep_label_or_detach::<SINK>(node, label, top)?;
        }
        for at in 0..self.detached.len() {
            self.offer_parent::<SINK>(self.detached[at] as usize, top)?;
        }
        while let Some((label, node)) = self.orphans.pop() {
            if self.label_of::<SINK>(node) == DETACHED + label {
                self.attach::<SINK>(node, label, top)?;
            }
        }
        for at in 0..self.detached.len() {
            let node = self.detached[at] as usize;
            if self.label_of::<SINK>(node) > DETACHED {
                self.release::<SINK>(node)?;
            }
        }
        Ok(())
    }

    /// An orphan without a parent one label lower is detached, and its children become orphans.
    #[inline(always)]
    fn keep_label_or_detach<const SINK: bool>(
        &mut self,
        node: usize,
        label: i32,
        top: i32,
    ) -> Result<()> {
        let span = self.graph.span(node);
        if label > 1 {
            // Going on from the last parent spares a node with many edges the same ones each time.
            let link = self.nodes[node].link as usize;
            let last = if SINK {
                link
            } else {
                self.graph
                    .edges
                    .get(link)
                    .map_or(0, |edge| edge.twin as usize)
            };
            let begin = if span.contains(&last) {
                last
            } else {
                span.start
            };
            let (before, after) = self.graph.edges[span.clone()].split_at(begin - span.start);
            let suits = |edge: &Edge<A>| {
                may_hang_by::<SINK, _>(edge) & (self.label_of::<SINK>(edge.head()) == label - 1)
            };
            let passed = (after.iter().position(suits))
                .or_else(|| Some(after.len() + before.iter().position(suits)?));
            if let Some(passed) = passed {
                let at = begin + passed - if passed < after.len() { 0 } else { span.len() };
                self.work += passed + 1;
                self.hang::<SINK>(node, at);
                self.count::<SINK>(8);
                return self.note_lack(node);
            }
            self.work += span.len();
        }
        self.count::<SINK>(12 + span.len());
        self.label[node] = signed::<SINK, _>(DETACHED + top + 1);
        for at in span.take_while(|_| label < top) {
            let other = self.graph.edges[at].head();
            if self.nodes[other].parent as usize == node {
                self.orphan::<SINK>(other)?;
            }
        }
        self.detached.try_push(node as u32)
    }

    /// Hangs a detached node on its attached neighbour of the lowest label, for now.
    #[inline(always)]
    fn offer_parent<const SINK: bool>(&mut self, node: usize, top: i32) -> Result<()> {
        let span = self.graph.span(node);
        self.count::<SINK>(4 + span.len());
        // Without a branch: a label that does not count wraps round to a huge key.
        let keys = self.graph.edges[span.clone()]
            .iter()
            .zip(span.start as u64..)
            .map(|(edge, at)| {
                let label =
                    self.label_of::<SINK>(edge.head()) * i32::from(may_hang_by::<SINK, _>(edge));
                u64::from((label - 1) as u32) << 32 | at
            });
        let least = keys.fold(u64::MAX, u64::min);
        let best = (
            (least >> 32).min(top as u64 - 1) as i32 + 1,
            least as u32 as usize,
        );
        if best.0 == top {
            return Ok(());
        }
        self.hang::<SINK>(node, best.1);
        self.label[node] = signed::<SINK, _>(DETACHED + best.0 + 1);
        self.orphans.push(best.0 + 1, node)
    }

    /// Makes a detached node's label final, and offers it as a parent to the others.
    #[inline(always)]
    fn attach<const SINK: bool>(&mut self, node: usize, label: i32, top: i32) -> Result<()> {
        self.label[node] = signed::<SINK, _>(label);
        self.note_lack(node)?;
        if label == top {
            return self.sides[usize::from(SINK)].frontier.try_push(node as u32);
        }
        if self.detached.len() == 1 {
            return Ok(());
        }
        let span = self.graph.span(node);
        self.count::<SINK>(4 + span.len());
        for at in span {
            let edge = self.graph.edges[at];
            if edge.is_open::<SINK>() & (self.label_of::<SINK>(edge.head()) > DETACHED + label + 1)
            {
                self.hang::<SINK>(edge.head(), edge.twin as usize);
                self.label[edge.head()] = signed::<SINK, _>(DETACHED + label + 1);
                self.orphans.push(label + 1, edge.head())?;
            }
        }
        Ok(())
    }

    /// A node without a parent leaves its forest. With an excess, it becomes a root of the other.
    #[inline(always)]
    fn release<const SINK: bool>(&mut self, node: usize) -> Result<()> {
        let (excess, other) = (self.nodes[node].excess, &mut self.sides[usize::from(!SINK)]);
        (self.label[node], self.nodes[node].parent) = (0, NONE);
        if excess != A::ZERO {
            self.label[node] = -signed::<SINK, _>(other.top);
            self.sent -= excess.max(A::ZERO);
            other.frontier.try_push(node as u32)?;
        }
        Ok(())
    }
}
