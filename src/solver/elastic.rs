//! A copy of a network without its costs, in which breaking a constraint is flow on an added arc.

use super::Network;
use crate::error::Result;
use crate::network::{Column, Field};
use crate::number::Number;
use crate::options::{Balance, Options};

pub(super) struct Elastic {
    pub network: Network,
    /// Added nodes that can send and take any amount.
    pub source: i32,
    pub sink: i32,
}

impl Elastic {
    /// `options` are those of the copy, but for the balance mode.
    pub fn new(original: &Network, options: Options) -> Result<Self> {
        let (given, mut balance) = (&original.model, original.options.balance);
        let mut model = given.try_clone()?;
        model.cost = Column::same(model.arcs(), Number::ZERO, false);
        model.drop_nonlinear_costs();
        // Only feasibility counts here, and not how much is routed.
        if balance == Balance::Most {
            model.set_ranges(given.nodes(), &|node| {
                (node, given.outflow_range(balance, node))
            })?;
            balance = Balance::Exact;
        }
        let mut added = [0; 2];
        model.add_nodes(&[Number::ZERO; 2], &mut added)?;
        let (low, high) = (
            [Number::ZERO, Number::NEG_INFINITY],
            [Number::INFINITY, Number::ZERO],
        );
        model.set_supply_range(Some(&added), &low, &high)?;
        let mut network = Network::from_model(model);
        network.options = Options { balance, ..options };
        Ok(Self {
            network,
            source: added[0],
            sink: added[1],
        })
    }

    /// Adds an arc without a limit, and returns its number.
    pub fn add(&mut self, [start, end]: [i32; 2], penalty: Number) -> Result<i32> {
        (self.network).add_arc(start, end, penalty, Number::ZERO, Number::INFINITY)
    }

    pub fn flow(&self, arc: i32) -> Result<Number> {
        self.network.value(Field::Flow, arc)
    }
}
