//! Turns a pseudoflow into a flow without cycles, in which no arc carries more than the total.

use crate::error::Result;
use crate::flow::{NONE, Width};
use crate::memory::{Grow, filled};

const UNSEEN: u32 = u32::MAX;
const FINISHED: u32 = u32::MAX - 1;

/// The flow on an arc, the way that it goes.
pub(super) struct Link<A> {
    pub arc: u32,
    pub from: u32,
    to: u32,
    /// The next link out of the same node.
    next: u32,
    pub size: A,
}

impl<A: Width> Link<A> {
    /// A negative `flow` goes from the second of the `ends` to the first.
    #[inline(always)]
    pub fn new(arc: u32, ends: [u32; 2], flow: A) -> Self {
        Self {
            arc,
            from: ends[usize::from(flow < A::ZERO)],
            to: ends[usize::from(flow >= A::ZERO)],
            next: NONE,
            size: flow.magnitude(),
        }
    }
}

/// Cancels each cycle of the `links`, and takes each node's `excess` back to the source or the sink.
pub(super) fn settle<A: Width>(
    links: &mut [Link<A>],
    excess: &mut [A],
    [source, sink]: [u32; 2],
) -> Result<()> {
    return_surpluses(links, excess, sink)?;
    excess[source as usize] = A::ZERO;
    if excess.iter().any(|&excess| excess < A::ZERO) {
        let reverse = |link: &mut Link<A>| std::mem::swap(&mut link.from, &mut link.to);
        excess.iter_mut().for_each(|excess| *excess = -*excess);
        links.iter_mut().for_each(reverse);
        return_surpluses(links, excess, source)?;
        links.iter_mut().for_each(reverse);
    }
    Ok(())
}

/// Searches in depth along the flow. Once a node is finished no more surplus reaches it, so each
/// link into it can take back its share. Links into the sink play no part.
fn return_surpluses<A: Width>(links: &mut [Link<A>], excess: &mut [A], sink: u32) -> Result<()> {
    // By node: its place on the walk, and the first of its links that is not done with.
    let mut nodes = filled(excess.len(), (UNSEEN, NONE))?;
    for (at, link) in links.iter_mut().enumerate().rev() {
        if link.to != sink {
            link.next = std::mem::replace(&mut nodes[link.from as usize].1, at as u32);
        }
    }
    let mut walk: Vec<u32> = Vec::new();
    for at in 0..links.len() {
        let root = links[at].from as usize;
        let mut node = root;
        while nodes[root].0 != FINISHED {
            nodes[node].0 = walk.len() as u32;
            let exit = nodes[node].1;
            let Some(link) = links.get_mut(exit as usize) else {
                nodes[node].0 = FINISHED;
                node = walk
                    .pop()
                    .map_or(root, |last| links[last as usize].from as usize);
                continue;
            };
            let (to, place) = (link.to as usize, nodes[link.to as usize].0);
            if link.size == A::ZERO || place == FINISHED {
                let back = link.size.min(excess[to].max(A::ZERO));
                link.size -= back;
                excess[to] -= back;
                excess[node] += back;
                nodes[node].1 = link.next;
                continue;
            }
            walk.try_push(exit)?;
            node = to;
            if place != UNSEEN {
                let kept = place as usize + cancel(&walk[place as usize..], links);
                node = links[walk[kept] as usize].from as usize;
                for left in walk.drain(kept..) {
                    nodes[links[left as usize].from as usize].0 = UNSEEN;
                }
            }
        }
    }
    Ok(())
}

/// Takes as much as it can off a cycle, and returns the first step that this empties.
fn cancel<A: Width>(cycle: &[u32], links: &mut [Link<A>]) -> usize {
    let first = (0..cycle.len())
        .min_by_key(|&step| links[cycle[step] as usize].size)
        .unwrap_or(0);
    let amount = links[cycle[first] as usize].size;
    for &link in cycle {
        links[link as usize].size -= amount;
    }
    first
}
