//! The maximum flow between two nodes, on the narrowest integers that hold the capacities.
//!
//! Image cuts take so little search that the passes over the arcs decide the time. So this reads
//! arrays as the caller has them, and hands back only the arcs that carry flow.

use super::acyclic::{self, Link};
use super::pairs::{Pair, Pairs};
use crate::error::Result;
use crate::flow::{MaxFlow, ResidualGraph, Width};
use crate::memory::{Grow, filled, mapped, with_capacity};

/// A network whose capacities have type `R`, in which the largest value is no limit.
pub(super) struct Problem<'a, R> {
    pub nodes: usize,
    /// The number that `start` and `end` give the first node.
    pub base: i32,
    pub start: &'a [i32],
    pub end: &'a [i32],
    pub ahead: &'a [R],
    /// The capacities against the arcs; empty if there are none.
    pub behind: &'a [R],
    pub source: u32,
    pub sink: u32,
    pub wants_cut: bool,
}

pub(super) struct Solution {
    /// `None` if there is no limit.
    pub value: Option<i128>,
    /// Arcs with their flows. The others have none.
    pub flow: Vec<(u32, i128)>,
    /// Empty unless the cut is wanted.
    pub source_side: Vec<bool>,
}

impl Problem<'_, i64> {
    /// `None` if an arc has a negative capacity, or an end that is no node.
    #[inline(never)]
    pub fn solve(&self) -> Result<Option<Solution>> {
        const UNLIMITED: i128 = 1 << 96;
        let (mut total, mut terminal, mut is_valid) = (0, [0, 0], true);
        for (rooms, from, to) in [
            (self.ahead, self.start, self.end),
            (self.behind, self.end, self.start),
        ] {
            for ((&room, &from), &to) in rooms.iter().zip(from).zip(to) {
                let [from, to] = [self.index(from), self.index(to)];
                is_valid &= (room >= 0) & ((from.max(to) as usize) < self.nodes);
                total += u128::from(if room < i64::MAX { room as u64 } else { 0 });
                if from == self.source || to == self.sink {
                    let room = if room < i64::MAX {
                        room.into()
                    } else {
                        UNLIMITED
                    };
                    terminal[0] += if from == self.source { room } else { 0 };
                    terminal[1] += if to == self.sink { room } else { 0 };
                }
            }
        }
        // Only a path without a limit lets more than the total pass, and no flow reaches the offer.
        let offer = (total as i128).min(terminal[0]).min(terminal[1]) + 1;
        match offer {
            _ if !is_valid => Ok(None),
            ..0x800_0000 => self.run::<i32>(offer).map(Some),
            0x800_0000..0x800_0000_0000_0000 => self.run::<i64>(offer).map(Some),
            _ => self.run::<i128>(offer).map(Some),
        }
    }
}

impl<R: Width> Problem<'_, R> {
    #[inline(always)]
    fn index(&self, number: i32) -> u32 {
        number.wrapping_sub(self.base) as u32
    }

    #[inline(always)]
    fn ends(&self, arc: usize) -> [u32; 2] {
        [self.index(self.start[arc]), self.index(self.end[arc])]
    }

    /// Sends no more than the `offer`, of which sixteen must fit `A`.
    pub fn run<A: Width>(&self, offer: i128) -> Result<Solution> {
        let [source, sink] = [self.source, self.sink].map(|node| node as usize);
        let Folded {
            mut excess,
            supplied,
            feeders,
            pairs,
        } = self.fold_terminals(A::from_i128(offer))?;
        let surplus = (excess.iter()).fold(A::ZERO, |sum, &excess| sum + excess.max(A::ZERO));
        let mut solver = MaxFlow::new(graph_of(self.nodes, &pairs)?, |node| excess[node])?;
        while !solver.advance()? {}
        let value = (supplied + solver.sent() - surplus).to_i128() + offer;
        let source_side = match self.wants_cut {
            true => solver.reach_of_surpluses(source)?,
            false => Vec::new(),
        };
        let mut links = links_of(&pairs, &solver.graph)?;
        (excess.iter_mut().enumerate()).for_each(|(node, excess)| *excess = solver.excess(node));
        (excess[source], excess[sink]) = (A::ZERO, A::ZERO);
        drop((solver, pairs));
        // Most of what is left has never moved, and goes back by the arc that it came by.
        for Feeder { arc, node, brought } in feeders {
            let excess = &mut excess[node as usize];
            let back = (*excess)
                .max(brought.min(A::ZERO))
                .min(brought.max(A::ZERO));
            *excess -= back;
            if back != brought {
                let terminal = if brought > A::ZERO { source } else { sink };
                links.try_push(Link::new(arc, [terminal as u32, node], brought - back))?;
            }
        }
        acyclic::settle(&mut links, &mut excess, [self.source, self.sink])?;
        let signed = |link: &Link<A>| match link.from == self.ends(link.arc as usize)[0] {
            true => (link.arc, link.size.to_i128()),
            false => (link.arc, -link.size.to_i128()),
        };
        Ok(Solution {
            value: Some(value).filter(|&value| value < offer),
            flow: mapped(links.iter().map(signed))?,
            source_side,
        })
    }

    /// The arcs at the source and at the sink begin full, as far as the sums allow, and so become excesses.
    #[inline(never)]
    fn fold_terminals<A: Width>(&self, offer: A) -> Result<Folded<A>> {
        let (source, sink, arcs) = (self.source, self.sink, self.ahead.len());
        let (mut excess, mut sums) = (filled(self.nodes, A::ZERO)?, [A::ZERO; 2]);
        let mut feeders = with_capacity(arcs)?;
        let mut pairs = Pairs::new(self.nodes, self.start, self.end)?;
        let capped = |room: R| match () {
            () if A::BITS <= R::BITS => room.min(offer.cast()).cast(),
            () if room == R::MAX => offer,
            () => offer.min(room.cast()),
        };
        let given = self.start.iter().zip(self.end).zip(self.ahead);
        for (arc, ((&start, &end), &ahead)) in given.enumerate() {
            let (start, end) = (self.index(start), self.index(end));
            let behind = self.behind.get(arc).map_or(A::ZERO, |&room| capped(room));
            let (arc, mut rooms) = (arc as u32, [capped(ahead), behind]);
            if start == source || start == sink || end == source || end == sink {
                // Nothing need enter the source, or leave the sink.
                let is_ahead = start == source || end == sink;
                rooms[usize::from(is_ahead)] = A::ZERO;
                let [from, to] = if is_ahead { [start, end] } else { [end, start] };
                let (room, is_drain) = (rooms[0] + rooms[1], to == sink);
                let sum = &mut sums[usize::from(is_drain)];
                if from != to && is_drain != (from == source) && *sum + room <= A::MAX >> 3 {
                    let (node, brought) = if is_drain { (from, -room) } else { (to, room) };
                    *sum += room;
                    excess[node as usize] += brought;
                    feeders.push(Feeder { arc, node, brought });
                    continue;
                }
            }
            if start != end && rooms[0] + rooms[1] > A::ZERO {
                pairs.add(arc, [start, end], rooms);
            }
        }
        (excess[source as usize], excess[sink as usize]) = (offer, -offer);
        Ok(Folded {
            excess,
            supplied: sums[0],
            feeders,
            pairs: pairs.finish(),
        })
    }
}

/// A full arc from the source, or with a negative amount one to the sink.
struct Feeder<A> {
    arc: u32,
    node: u32,
    brought: A,
}

struct Folded<A> {
    excess: Vec<A>,
    /// What the feeders have taken from the source.
    supplied: A,
    feeders: Vec<Feeder<A>>,
    /// All other arcs with room.
    pairs: Vec<Pair<A>>,
}

#[inline(never)]
fn graph_of<A: Width>(nodes: usize, pairs: &[Pair<A>]) -> Result<ResidualGraph<A>> {
    ResidualGraph::new(
        nodes,
        pairs.len(),
        |at| pairs[at].ends,
        |at| pairs[at].rooms,
    )
}

#[inline(never)]
fn links_of<A: Width>(pairs: &[Pair<A>], graph: &ResidualGraph<A>) -> Result<Vec<Link<A>>> {
    let mut links = Vec::new();
    for (pair, &edge) in pairs.iter().zip(&graph.forward) {
        let flow = pair.rooms[0] - graph.edges[edge as usize].room;
        if flow != A::ZERO {
            let arc = pair.opposite().filter(|_| flow < A::ZERO);
            links.try_push(Link::new(arc.unwrap_or(pair.arc), pair.ends, flow))?;
        }
    }
    Ok(links)
}
