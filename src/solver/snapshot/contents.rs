//! From what a snapshot of any version holds to a network.

use crate::driver::{Driver, Saved};
use crate::error::Result;
use crate::network::Model;
use crate::options::Options;
use crate::outcome::{Outcome, Statistics};
use crate::solver::Network;
use crate::solver::hold::Held;
use crate::solver::single::RoundedFields;

pub(super) struct Contents {
    pub model: Model,
    pub held: Option<Held>,
    pub options: Options,
    pub rounded_fields: RoundedFields,
    pub outcome: Option<Outcome>,
    pub statistics: Statistics,
    pub saved: Saved,
    pub convex: super::convex::Solution,
}

impl Contents {
    pub fn new(model: Model) -> Self {
        Self {
            model,
            held: None,
            options: Options::default(),
            rounded_fields: RoundedFields::default(),
            outcome: None,
            statistics: Statistics::default(),
            saved: Saved::default(),
            convex: Default::default(),
        }
    }

    pub fn into_network(self) -> Result<Network> {
        let Self {
            mut model,
            held,
            options,
            rounded_fields,
            outcome,
            statistics,
            saved,
            convex,
        } = self;
        if outcome.is_some() {
            model.check_ranges(options.balance)?;
        }
        let of_driver = outcome.filter(|_| !model.is_nonlinear());
        let (driver, found) =
            Driver::load(&mut model, &options, of_driver, statistics.method, saved)?;
        let mut network = Network {
            held,
            options,
            rounded_fields,
            driver,
            outcome: found,
            statistics,
            ..Network::from_model(model)
        };
        if network.model.is_nonlinear() || convex.optimum.is_some() {
            network.restore_convex(outcome, convex)?;
        }
        Ok(network)
    }
}
