//! Quantised reduced costs of the inactive arcs. Nodes are the model's.

use std::ops::Range;

use crate::error::Result;
use crate::memory::prefetch;
use crate::network::Model;
use crate::problem::QUANTISED_LIMIT;

/// The listed arcs that are passed over together.
const RUN: usize = 8;

pub(crate) struct Pricer<'a> {
    pub quantised_cost: &'a [i32],
    pub quantised_price: &'a [i32],
    /// An arc whose quantised reduced cost is at least this is not eligible.
    pub margin: i32,
}

impl Pricer<'_> {
    #[inline(always)]
    pub(super) fn reduced_cost(&self, [start, end]: [u32; 2], cost: i32) -> i32 {
        cost.wrapping_add(self.quantised_price[end as usize] - self.quantised_price[start as usize])
    }

    /// Shows `visit` each arc below the margin in a `stretch` of those outside the matrix, with its
    /// ends and its reduced cost.
    #[inline(always)]
    pub(super) fn each_listed_below_margin(
        &self,
        model: &Model,
        stretch: Range<usize>,
        mut visit: impl FnMut(usize, [u32; 2], i32) -> Result<()>,
    ) -> Result<()> {
        let (first, listed) = (
            model.topology.cells() + stretch.start,
            &model.topology.listed[stretch],
        );
        let (costs, mut next) = (&self.quantised_cost[first..], 0);
        while next < listed.len() {
            let begin = next + self.far_arcs(&listed[next..], &costs[next..]);
            next = listed.len().min(begin + RUN);
            for at in begin..next {
                let reduced = self.reduced_cost(listed[at], costs[at]);
                if reduced < self.margin && costs[at] <= QUANTISED_LIMIT {
                    visit(first + at, listed[at], reduced)?;
                }
            }
        }
        Ok(())
    }

    /// How many of the first arcs, in whole runs, can be passed over. A loop of its own keeps
    /// everything in registers.
    #[inline(never)]
    fn far_arcs(&self, ends: &[[u32; 2]], costs: &[i32]) -> usize {
        const AHEAD: usize = 512;
        let mut passed = 0;
        for (run, run_costs) in ends
            .as_chunks::<RUN>()
            .0
            .iter()
            .zip(costs.as_chunks::<RUN>().0)
        {
            prefetch(ends, passed + AHEAD);
            prefetch(costs, passed + AHEAD);
            if run
                .iter()
                .zip(run_costs)
                .any(|(&ends, &cost)| self.reduced_cost(ends, cost) < self.margin)
            {
                break;
            }
            passed += RUN;
        }
        passed
    }
}
