//! A solution of its own for each method that takes turns on a network.

use super::unfinished::Parked;
use super::workspace::Workspace;
use crate::error::Result;
use crate::flow::{Meter, NONE};
use crate::memory::{Grow, copied};
use crate::methods::StateWidth;

impl<W: StateWidth> Workspace<W> {
    /// Keeps the solution for the rival `from`, and takes up that of `to`, or else an empty one.
    pub(super) fn switch(&mut self, from: Option<u8>, to: u8, meter: &mut Meter) -> Result<()> {
        let at = self.parked.iter().position(|parked| parked.rival == to);
        let next = at.map(|at| self.parked.swap_remove(at));
        if let Some(rival) = from {
            let state = self.state();
            let last = Parked {
                rival,
                flow: copied(&state.flow)?,
                price: copied(&state.price)?,
                parent: copied(&state.parent)?,
                has_forest: state.has_forest(),
            };
            self.parked.try_push(last)?;
        }
        let state = self.state();
        let (network, has_forest) = (
            state.rewrite(),
            next.as_ref().is_none_or(|next| next.has_forest),
        );
        match next {
            Some(next) => {
                (next.flow.into_iter().enumerate())
                    .try_for_each(|(arc, flow)| network.set_flow(arc, flow))?;
                (network.price, network.parent) = (next.price, next.parent);
            }
            None => {
                network.reset_flows()?;
                network.price.fill(W::ZERO);
                network.parent.fill(NONE);
            }
        }
        if has_forest {
            state.claim_forest();
        }
        meter.add(state.size());
        Ok(())
    }
}
