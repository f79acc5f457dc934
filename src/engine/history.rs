//! What the flows were at the optimum before, so that the changed arcs can be listed.

use super::Engine;
use super::objective::product;
use crate::error::Result;
use crate::flow::{NONE, Width};
use crate::memory::{Grow, collected, copied, mapped};
use crate::network::Model;
use crate::number::Number;

/// What an arc without an entry carried.
#[derive(Clone, Copy, Default, PartialEq)]
enum Unlisted {
    #[default]
    Nothing,
    AsNow,
    Unknown,
}

#[derive(Default)]
pub(crate) struct History {
    /// Arcs with earlier flows. An arc's first entry counts.
    entries: Vec<(u32, Number)>,
    unlisted: Unlisted,
    /// Whether an optimum has been reached since, from which the next changes count.
    is_closed: bool,
}

impl History {
    /// For when the engine is gone unrecorded: every arc may have changed.
    pub fn lose(&mut self) {
        if self.is_closed || !self.entries.is_empty() || self.unlisted != Unlisted::Nothing {
            *self = Self {
                unlisted: Unlisted::Unknown,
                ..Self::default()
            };
        }
    }

    pub fn close(&mut self) {
        self.is_closed = true;
    }

    pub fn reopen(&mut self) {
        if std::mem::take(&mut self.is_closed) {
            self.entries.clear();
            self.unlisted = Unlisted::AsNow;
        }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            entries: copied(&self.entries)?,
            ..*self
        })
    }

    /// Each arc's first entry, in the order of the arcs.
    fn earliest(&self) -> Result<Vec<(u32, Number)>> {
        let mut order = mapped(
            self.entries
                .iter()
                .enumerate()
                .map(|(at, entry)| (entry.0, at)),
        )?;
        order.sort_unstable();
        order.dedup_by_key(|entry| entry.0);
        mapped(order.into_iter().map(|(_, at)| self.entries[at]))
    }
}

impl<W: Width> Engine<W> {
    /// Brings the objective and the history up to the current flows.
    pub fn account(&mut self, history: &mut History) -> Result<()> {
        let Some(journal) = self.state.journal.take() else {
            self.objective = self.total_cost();
            self.state.restart_journal(Vec::new());
            return Ok(());
        };
        for &(slot, earlier) in &journal {
            let (slot, arc) = (slot as usize, self.origin[slot as usize]);
            let change = self.state.flow[slot] - earlier;
            if change != W::ZERO && arc != NONE {
                self.objective.0 += product(self.state.cost[slot], change);
                if let Some(&error) = self.cost_error.get(slot) {
                    self.objective.1 += product(error, change);
                }
                if history.unlisted == Unlisted::AsNow {
                    history
                        .entries
                        .try_push((arc, self.scale.amounts.unit.number(earlier)))?;
                }
            }
        }
        self.state.restart_journal(journal);
        if history.entries.len() > 2 * self.place.len() + 64 {
            history.entries = history.earliest()?;
        }
        Ok(())
    }

    /// The history in a form that needs this engine no more.
    pub fn bequeath(&self, history: &History) -> Result<History> {
        let mut history = if history.is_closed {
            History {
                unlisted: Unlisted::AsNow,
                ..History::default()
            }
        } else {
            history.try_clone()?
        };
        if history.unlisted == Unlisted::AsNow {
            history.unlisted = Unlisted::Nothing;
            for (arc, flow) in self.flows() {
                history
                    .entries
                    .try_push((arc, self.scale.amounts.unit.number(flow)))?;
            }
        }
        Ok(history)
    }

    /// The model's arcs that carry flow.
    pub(super) fn flows(&self) -> impl Iterator<Item = (u32, W)> + '_ {
        let slots = self
            .origin
            .iter()
            .copied()
            .zip(self.state.flow.iter().copied());
        slots.filter(|&(arc, flow)| arc != NONE && flow != W::ZERO)
    }

    pub fn changed_arcs(&self, model: &Model, history: &History) -> Result<Vec<i32>> {
        if history.unlisted == Unlisted::Unknown {
            return mapped((0..model.arcs()).map(|arc| model.number(arc)));
        }
        let earliest = history.earliest()?;
        let now = |arc: u32| {
            self.scale.amounts.unit.number(
                self.slot(arc as usize)
                    .map_or(W::ZERO, |slot| self.state.flow[slot]),
            )
        };
        let mut changed = collected(
            earliest
                .iter()
                .filter(|&&(arc, flow)| flow != now(arc))
                .map(|entry| model.number(entry.0 as usize)),
        )?;
        if history.unlisted == Unlisted::Nothing {
            for (arc, _) in self
                .flows()
                .filter(|(arc, _)| earliest.binary_search_by_key(arc, |entry| entry.0).is_err())
            {
                changed.try_push(model.number(arc as usize))?;
            }
            changed.sort_unstable();
        }
        Ok(changed)
    }
}
