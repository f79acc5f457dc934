//! Block pricing: the best arc of the next block that has an eligible one.

use super::Rule;
use crate::flow::{Meter, Run, Width};
use crate::simplex::Simplex;
use crate::simplex::kernels::Price;

pub(super) struct Block {
    size: usize,
    cursor: usize,
}

impl Block {
    pub fn new(arcs: usize) -> Self {
        Self {
            size: arcs.isqrt().next_multiple_of(16).max(16),
            cursor: 0,
        }
    }
}

impl<C: Price, F: Width> Rule<C, F> for Block {
    #[inline(always)]
    fn select(&mut self, simplex: &Simplex<C, F>, meter: &mut Meter) -> Run<Option<usize>> {
        let arcs = &simplex.arcs;
        let mut scanned = 0;
        while scanned < arcs.len() {
            let block = self.cursor..arcs.len().min(self.cursor + self.size);
            self.cursor = if block.end == arcs.len() {
                0
            } else {
                block.end
            };
            scanned += block.len();
            meter.add(block.len() / 2);
            let (from, to, cost) = (
                &arcs.from[block.clone()],
                &arcs.to[block.clone()],
                &arcs.cost[block.clone()],
            );
            // SAFETY: the ends of arcs are node numbers.
            if let Some(best) =
                unsafe { C::most_negative(simplex.isa, from, to, cost, &simplex.tree.price) }
            {
                return Ok(Some(block.start + best));
            }
        }
        Ok(None)
    }
}
