//! Block pricing: the best arc of the next block that has an eligible one, unless a runner-up of
//! the blocks before is better.

use super::Rule;
use crate::flow::{Meter, Run, Width};
use crate::methods::simplex::Simplex;
use crate::methods::simplex::kernels::Price;

/// A block is priced in this many parts, each of which names one candidate.
const PARTS: usize = 4;
/// The runners-up that are looked at again for the next pivot.
const KEPT: usize = 6;

pub(super) struct Block {
    part: usize,
    /// Small networks have fewer, since comparing candidates would cost more than it saves.
    parts: usize,
    kept: usize,
    pub cursor: usize,
    candidates: [u32; KEPT + PARTS],
    len: usize,
}

impl Block {
    pub fn new(arcs: usize, cursor: usize) -> Self {
        let size = (arcs.isqrt() * 5 / 4).max((2 * arcs.isqrt()).min(96));
        let parts = (size / 32).clamp(1, PARTS);
        let part = size / parts;
        Self {
            part: part.next_multiple_of(8).max(8),
            parts,
            kept: KEPT * (parts - 1) / (PARTS - 1),
            cursor,
            candidates: [0; KEPT + PARTS],
            len: 0,
        }
    }
}

impl<C: Price, F: Width> Rule<C, F> for Block {
    #[inline(always)]
    fn select(&mut self, simplex: &Simplex<C, F>, meter: &mut Meter) -> Run<Option<usize>> {
        let arcs = &simplex.arcs;
        let mut costs = [C::ZERO; KEPT + PARTS];
        let mut len = 0;
        for at in 0..self.len {
            let arc = self.candidates[at];
            (self.candidates[len], costs[len]) = (arc, simplex.reduced_cost(arc as usize));
            len += usize::from(costs[len] < C::ZERO);
        }
        let (mut scanned, mut parts) = (0, 0);
        while scanned < arcs.len() && (len == 0 || parts < self.parts) {
            let part = self.cursor..arcs.len().min(self.cursor + self.part);
            self.cursor = if part.end == arcs.len() { 0 } else { part.end };
            scanned += part.len();
            parts += 1;
            let (from, to, cost) = (
                &arcs.from[part.clone()],
                &arcs.to[part.clone()],
                &arcs.cost[part.clone()],
            );
            // SAFETY: the ends of arcs are node numbers.
            if let Some(best) =
                unsafe { C::most_negative(simplex.isa, from, to, cost, &simplex.tree.price) }
            {
                (self.candidates[len], costs[len]) = (
                    (part.start + best) as u32,
                    simplex.reduced_cost(part.start + best),
                );
                len += 1;
            }
        }
        meter.add(scanned / 2 + 2 * len);
        let Some(best) = (0..len).min_by_key(|&at| costs[at]) else {
            self.len = 0;
            return Ok(None);
        };
        let entering = self.candidates[best];
        let mut dropped = best;
        loop {
            len -= 1;
            (self.candidates[dropped], costs[dropped]) = (self.candidates[len], costs[len]);
            if len <= self.kept {
                break;
            }
            dropped = (0..len).max_by_key(|&at| costs[at]).unwrap_or(0);
        }
        self.len = len;
        Ok(Some(entering as usize))
    }
}
