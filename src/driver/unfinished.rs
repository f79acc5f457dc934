//! What a stopped step or a waiting rival keeps, other than a method's.

use super::Driver;
use crate::error::Result;
use crate::flow::Width;
use crate::memory::{Boxed, copied};
use crate::methods::working_set::Coarse;
use crate::network::Model;
use crate::options::Balance;
use crate::outcome::Outcome;
use crate::presolve::reductions::Reduction;

#[derive(Default)]
pub(super) enum Unfinished<W: Width> {
    #[default]
    Nothing,
    Reduction(Boxed<Reduction<W>>),
    Guess(Boxed<Guess>),
}

/// The solve of a coarse matrix.
pub(super) struct Guess {
    pub coarse: Coarse,
    pub model: Model,
    pub balance: Balance,
    pub driver: Driver,
    pub outcome: Option<Outcome>,
    /// What is left of its budget.
    pub work: u64,
}

/// What a method has reached, while another has its turn.
pub(super) struct Parked<W> {
    pub rival: u8,
    pub flow: Vec<W>,
    pub price: Vec<W>,
    pub parent: Vec<u32>,
    pub has_forest: bool,
}

impl<W: Copy> Parked<W> {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            flow: copied(&self.flow)?,
            price: copied(&self.price)?,
            parent: copied(&self.parent)?,
            ..*self
        })
    }
}
