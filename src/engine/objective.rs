//! Exact sums of cost × flow.

use super::Engine;
use crate::flow::{Huge, Width};

impl<W: Width> Engine<W> {
    /// The objective of the current flows, summed afresh.
    pub(super) fn total_cost(&self) -> (Huge, Huge) {
        let state = &self.state;
        let penalty = self.penalty.map_or(Huge::ZERO, |slot| {
            product(state.cost[slot as usize], state.flow[slot as usize])
        });
        (
            sum_of_products(&state.cost, &state.flow) - penalty,
            sum_of_products(&self.cost_error, &state.flow),
        )
    }
}

fn sum_of_products<W: Width>(costs: &[W], flows: &[W]) -> Huge {
    // No product of 64-bit data exceeds 2^117, so a thousand fit 128 bits.
    let part = |(costs, flows): (&[W], &[W])| {
        let terms = costs.iter().zip(flows);
        if W::BITS == 64 {
            terms
                .map(|(cost, flow)| cost.to_i128() * flow.to_i128())
                .sum::<i128>()
                .to_huge()
        } else {
            terms
                .filter(|(_, flow)| **flow != W::ZERO)
                .map(|(&cost, &flow)| product(cost, flow))
                .sum()
        }
    };
    costs.chunks(1000).zip(flows.chunks(1000)).map(part).sum()
}

#[inline]
pub(super) fn product<W: Width>(cost: W, flow: W) -> Huge {
    if W::BITS == 64 {
        (cost.to_i128() * flow.to_i128()).to_huge()
    } else {
        cost.to_huge() * flow.to_huge()
    }
}
