//! The tests' own record of a problem in integers.

use std::fmt;

use netsimplex::{Balance, Field, Network, Options, Sense};

/// As a capacity, no limit; its negation as a lower bound likewise.
pub const UNLIMITED: i64 = i64::MAX;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Arc {
    pub start: usize,
    pub end: usize,
    pub cost: i64,
    pub lower: i64,
    pub capacity: i64,
}

impl fmt::Debug for Arc {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (ends, bounds) = (self.start..self.end, self.lower..=self.capacity);
        write!(out, "({ends:?} cost {} in {bounds:?})", self.cost)
    }
}

/// Nodes and arcs count from zero here. A removed arc is `Arc::default()`.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub supply: Vec<i64>,
    pub arcs: Vec<Arc>,
    pub balance: Balance,
    pub sense: Sense,
    pub base: i32,
}

impl Instance {
    pub fn network(&self) -> Network {
        let start = self.column(|arc| self.number(arc.start));
        let end = self.column(|arc| self.number(arc.end));
        let (nodes, cost) = (self.supply.len(), self.column(|arc| arc.cost));
        let (cost, supply) = (Some(&cost[..]), Some(&self.supply[..]));
        let mut network = Network::new(nodes, &start, &end, cost, None, supply, self.base).unwrap();
        let (lower, capacity) = (
            self.column(|arc| arc.lower),
            self.column(|arc| arc.capacity),
        );
        network.set(Field::Lower, None, &lower).unwrap();
        network.set(Field::Capacity, None, &capacity).unwrap();
        configure(&mut network, |options| {
            (options.balance, options.sense) = (self.balance, self.sense);
        });
        network
    }

    pub fn column<T>(&self, field: impl Fn(&Arc) -> T) -> Vec<T> {
        self.arcs.iter().map(field).collect()
    }

    pub fn number(&self, index: usize) -> i32 {
        index as i32 + self.base
    }

    pub fn index(&self, number: i32) -> usize {
        usize::try_from(number - self.base).unwrap()
    }

    /// The factor that turns the objective into one to minimise.
    pub fn sign(&self) -> i128 {
        if self.sense == Sense::Minimize { 1 } else { -1 }
    }

    /// The least and the greatest outflow − inflow of a node; `None` for no limit.
    pub fn allowed_outflow(&self, node: usize) -> (Option<i128>, Option<i128>) {
        let supply = i128::from(self.supply[node]);
        match self.balance {
            Balance::ShipAll => (Some(supply), None),
            Balance::MeetAll => (None, Some(supply)),
            Balance::Most => (Some(supply.min(0)), Some(supply.max(0))),
            _ => (Some(supply), Some(supply)),
        }
    }
}

/// `None` for an infinite bound.
pub fn finite(bound: i64) -> Option<i128> {
    (bound != UNLIMITED && bound != -UNLIMITED).then_some(bound.into())
}

pub fn configure(network: &mut Network, change: impl FnOnce(&mut Options)) {
    let mut options = network.options();
    change(&mut options);
    network.set_options(options).unwrap();
}
