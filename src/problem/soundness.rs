//! Whether a proof for the integer problem holds for the model too.
//!
//! Huge bounds count as none, and arcs of huge cost as closed. A proof that rests on either
//! shortcut proves nothing, and the data must then be taken literally.

use super::{HUBS, Problem};
use crate::error::Result;
use crate::flow::{Cut, Move, NONE, Width};
use crate::memory::filled;
use crate::network::Model;
use crate::scale::Literal;

impl<W: Width> Problem<W> {
    pub fn members(&self, cut: &Cut) -> Result<Vec<bool>> {
        let mut inside = filled(self.state.nodes(), false)?;
        cut.nodes
            .iter()
            .for_each(|&node| inside[node as usize] = true);
        Ok(inside)
    }

    pub fn refute_cycle(&self, model: &Model, cycle: &[Move]) -> Option<Literal> {
        let has_limit = |step: &Move| {
            let arc = self.origin[step.arc()];
            let bound = |(lower, capacity)| if step.is_backward() { lower } else { capacity };
            arc != NONE && crate::number::Number::is_finite(bound(model.bounds(arc as usize)))
        };
        cycle.iter().any(has_limit).then_some(Literal {
            bounds: true,
            ..self.scale.literal
        })
    }

    pub fn refute_cut(&self, model: &Model, cut: &Cut) -> Result<Option<Literal>> {
        let costs = self.scale.costs;
        if costs.ban == f64::INFINITY {
            return Ok(None);
        }
        let inside = self.members(cut)?;
        let relieves = |arc: usize| {
            let (start, end) = model.ends(arc);
            let [start, end] = [start, end].map(|node| inside[node as usize + HUBS] != cut.deficit);
            start && !end && costs.is_ban(model.cost(arc))
        };
        Ok((0..model.arcs()).any(relieves).then_some(Literal {
            costs: true,
            ..self.scale.literal
        }))
    }
}
