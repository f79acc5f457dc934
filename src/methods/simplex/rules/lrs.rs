//! LRS, least recently scanned: the nodes take turns, and each enters its best arc.

use super::exits::Exits;
use super::view::View;
use crate::error::Result;
use crate::flow::Meter;
use crate::methods::simplex::kernels::Price;

pub(super) struct Lrs {
    exits: Exits,
    /// The label of the node whose turn it is.
    cursor: usize,
}

impl Lrs {
    pub fn new<C: Price>(view: &View<C>) -> Result<Self> {
        Ok(Self {
            exits: Exits::new(view)?,
            cursor: 0,
        })
    }

    pub fn select<C: Price>(&mut self, view: &View<C>, meter: &mut Meter) -> Option<usize> {
        (self.cursor..view.labels())
            .chain(0..self.cursor)
            .find_map(|label| {
                self.cursor = label + 1;
                meter.add(self.exits.work(label));
                view.best_of(self.exits.of(label, view))
            })
    }
}
