//! The linear solves that tell whether convex costs have an optimum, and give a first flow.
//!
//! They are of copies of the model with one piece an arc, so their proofs are the model's own.

use crate::error::Result;
use crate::memory::{collected, mapped};
use crate::network::{Column, Field, Interruptible, Model};
use crate::number::Number;
use crate::options::{DEFAULT_TOLERANCE, Options};
use crate::outcome::Outcome;
use crate::solver::Network;

/// The second and third are needed only if the first is unbounded, which a rising slope may prevent.
pub(super) enum Opening {
    /// Each curved arc costs its slope at a typical flow.
    Sloped,
    /// No arc has a cost.
    Costless,
    /// The curved arcs keep these feasible flows, so that only a cycle of linear arcs can be unbounded.
    Fixed(Vec<f64>),
}

impl Opening {
    pub fn network(&self, model: &Model, options: &Options) -> Interruptible<Network> {
        let mut network = Network::from_model(model.try_clone()?);
        network.model.drop_nonlinear_costs();
        let own = &mut network.options;
        (own.balance, own.sense, own.tolerance) =
            (options.balance, options.sense, options.tolerance);
        let curved = collected((0..model.arcs()).filter(|&arc| model.is_curved(arc)))?;
        let numbers = mapped(curved.iter().map(|&arc| model.number(arc)))?;
        match self {
            Self::Sloped => {
                let amount = model.typical_amount(options.balance)?;
                let span = |at: usize| {
                    let [lower, upper] = model.real_bounds(curved[at]);
                    let least = 0f64.clamp(lower, upper);
                    (
                        curved[at],
                        [lower.max(least - amount), upper.min(least + amount)],
                    )
                };
                network.set(
                    Field::Cost,
                    Some(&numbers),
                    &model.mean_slopes(curved.len(), &span, false)?,
                )?;
            }
            Self::Costless => network.model.cost = Column::same(model.arcs(), Number::ZERO, false),
            Self::Fixed(flow) => {
                let flow = mapped(curved.iter().map(|&arc| flow[arc]))?;
                network.set_bounds(Some(&numbers), &flow, &flow)?;
                // As doubles, these flows have been rounded.
                network.options.tolerance = options.tolerance.max(DEFAULT_TOLERANCE);
            }
        }
        Ok(network)
    }

    /// The opening that must follow this one's `solved` network, if any.
    pub fn next(&self, solved: &Network, outcome: Outcome) -> Result<Option<Self>> {
        Ok(match (self, outcome) {
            (Self::Sloped, Outcome::Unbounded) => Some(Self::Costless),
            (Self::Costless, Outcome::Optimal) => Some(Self::Fixed(solved.values(Field::Flow)?)),
            _ => None,
        })
    }
}

/// What each node sends in a solved opening. It is outside the node's range only by what the tolerance has let
/// go, and not by the rounding of huge flows.
pub(super) fn met_outflow(solved: &Network) -> Result<Vec<f64>> {
    let (mut outflow, slack) = (
        solved.values::<f64>(Field::Outflow)?,
        solved.values::<f64>(Field::Slack)?,
    );
    for (node, (sent, slack)) in outflow.iter_mut().zip(slack).enumerate() {
        let [low, high] = solved
            .model
            .outflow_range(solved.options.balance, node)
            .map(Number::to_f64);
        *sent = sent.clamp(low, high) - slack;
    }
    Ok(outflow)
}
