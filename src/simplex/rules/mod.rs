//! Pricing rules: how the entering arc is chosen.

mod block;

use super::kernels::Price;
use super::{Ending, Simplex};
use crate::flow::{Meter, Run, Width};
use crate::options::Pricing;

pub(super) trait Rule<C, F> {
    /// Whether the rule remembers no node numbers. Arc positions never change.
    const ALLOWS_RENUMBERING: bool = true;

    /// An arc with a negative reduced cost, or `None` if there is none.
    fn select(&mut self, simplex: &Simplex<C, F>, meter: &mut Meter) -> Run<Option<usize>>;
}

pub(super) fn optimise<C: Price, F: Width>(
    simplex: &mut Simplex<C, F>,
    _pricing: Pricing,
    deadline: u64,
    meter: &mut Meter,
) -> Run<Ending> {
    simplex.optimise(block::Block::new(simplex.arcs.len()), deadline, meter)
}
