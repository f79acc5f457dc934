//! Bertsekas's candidate list: the best of a few eligible arcs, until none of them is left.

use super::view::View;
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::with_capacity;
use crate::methods::simplex::kernels::Price;

pub(super) struct CandidateList {
    candidates: Vec<u32>,
    size: usize,
    /// Where the next refill starts.
    cursor: usize,
}

impl CandidateList {
    pub fn new(arcs: usize) -> Result<Self> {
        let size = (arcs.isqrt() / 4).max(10);
        Ok(Self {
            candidates: with_capacity(size)?,
            size,
            cursor: 0,
        })
    }

    pub fn select<C: Price>(&mut self, view: &View<C>, meter: &mut Meter) -> Option<usize> {
        meter.add(self.candidates.len());
        self.candidates
            .retain(|&arc| view.is_eligible(arc as usize));
        if self.candidates.is_empty() {
            self.refill(view, meter);
        }
        meter.add(self.candidates.len());
        view.best_of(self.candidates.iter().map(|&arc| arc as usize))
    }

    fn refill<C: Price>(&mut self, view: &View<C>, meter: &mut Meter) {
        let mut scanned = 0;
        while scanned < view.arcs() && self.candidates.len() < self.size {
            if view.is_eligible(self.cursor) {
                self.candidates.push(self.cursor as u32);
            }
            scanned += 1;
            self.cursor += 1;
            if self.cursor == view.arcs() {
                self.cursor = 0;
            }
        }
        meter.add(scanned);
    }
}
