//! Finds the arcs that run opposite to each other, so that they can share one pair of residual edges.
//!
//! That halves the graph of an image or of a road map. Missing a pair only costs time.

use crate::error::Result;
use crate::flow::{NONE, Width, spread};
use crate::memory::{filled, with_capacity};

/// A node with more arcs that wait for their opposites forgets them.
const MOST_WAITING: usize = 16;

/// An arc, alone or with its opposite.
#[derive(Clone, Copy)]
pub(super) struct Pair<A> {
    pub ends: [u32; 2],
    /// The capacities of the arc, and against it.
    pub rooms: [A; 2],
    pub arc: u32,
    /// The opposite arc or, with its bits inverted, one more than the pair that waits behind this one.
    other: u32,
}

impl<A> Pair<A> {
    #[inline(always)]
    pub fn opposite(&self) -> Option<u32> {
        Some(self.other).filter(|&other| other as i32 >= 0)
    }
}

/// The arcs out of a node that have no opposite yet.
#[derive(Clone, Copy)]
struct Waiting {
    /// The latest, in the form of `Pair::other`.
    latest: u32,
    /// A bit for the hash of each one's end, which spares most searches that would fail.
    ends: u32,
}

const NOBODY: Waiting = Waiting {
    latest: NONE,
    ends: 0,
};

#[inline(always)]
fn bit(node: u32) -> u32 {
    1 << (node.wrapping_mul(0x9e37_79b9) >> 27)
}

pub(super) struct Pairs<A> {
    pairs: Vec<Pair<A>>,
    /// Empty if too few arcs have opposites to repay the search.
    waiting: Vec<Waiting>,
}

impl<A: Width> Pairs<A> {
    /// For some of the arcs with these starts and ends.
    pub fn new(nodes: usize, start: &[i32], end: &[i32]) -> Result<Self> {
        let nodes = if has_many_opposites(start, end) {
            nodes
        } else {
            0
        };
        Ok(Self {
            pairs: with_capacity(start.len())?,
            waiting: filled(nodes, NOBODY)?,
        })
    }

    /// Only an arc with no room backward can have an opposite.
    #[inline(always)]
    pub fn add(&mut self, arc: u32, ends: [u32; 2], rooms: [A; 2]) {
        let (mut other, [start, end]) = (NONE, ends);
        if !self.waiting.is_empty() && rooms[1] == A::ZERO {
            if self.waiting[end as usize].ends & bit(start) != 0 && self.join(arc, ends, rooms[0]) {
                return;
            }
            let waiting = &mut self.waiting[start as usize];
            other = std::mem::replace(&mut waiting.latest, !(self.pairs.len() as u32 + 1));
            waiting.ends |= bit(end);
        }
        self.pairs.push(Pair {
            ends,
            rooms,
            arc,
            other,
        });
    }

    /// Gives the arc to a waiting one that runs the other way, if there is one.
    #[inline(always)]
    fn join(&mut self, arc: u32, [start, end]: [u32; 2], room: A) -> bool {
        let waiting = &mut self.waiting[end as usize];
        let (mut next, mut previous) = (waiting.latest, None::<usize>);
        for _ in 0..MOST_WAITING {
            let Some(at) = (!next as usize).checked_sub(1) else {
                return false;
            };
            let pair = &mut self.pairs[at];
            next = pair.other;
            if pair.ends[1] == start {
                (pair.other, pair.rooms[1]) = (arc, room);
                match previous {
                    Some(previous) => self.pairs[previous].other = next,
                    None if next == NONE => *waiting = NOBODY,
                    None => waiting.latest = next,
                }
                return true;
            }
            previous = Some(at);
        }
        *waiting = NOBODY;
        false
    }

    pub fn finish(self) -> Vec<Pair<A>> {
        self.pairs
    }
}

/// Whether an eighth of a sample of the arcs has opposites.
fn has_many_opposites(start: &[i32], end: &[i32]) -> bool {
    const SAMPLE: usize = 64;
    const SLOTS: usize = 512;
    let key = |start: i32, end: i32| u64::from(start as u32) << 32 | u64::from(end as u32);
    let slot =
        |key: u64| (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOTS.ilog2())) as usize;
    let mut wanted = [u64::MAX; SLOTS];
    for arc in spread(start.len(), SAMPLE.min(start.len())) {
        let opposite = key(end[arc], start[arc]);
        wanted[slot(opposite)] = opposite;
    }
    let keys = start.iter().zip(end).map(|(&start, &end)| key(start, end));
    let mut found = keys.filter(|&key| wanted[slot(key)] == key);
    found.nth(SAMPLE / 8).is_some()
}
