//! Picking the few arcs of a dense network that are worth solving on.
//!
//! Nodes here are the model's. Costs and prices are rough, so that they fit 32 bits.

use super::matrix;
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::{Grow, filled, prefetch};
use crate::network::Model;

/// Rough costs lie within this of zero, and rough prices between zero and this. An arc that is
/// not to be picked has a rough cost of nearly twice as much, or more.
pub(crate) const ROUGH_LIMIT: i32 = 1 << 29;

/// About how many arcs join into and out of each node: at first, and in each later round.
const FIRST_CELLS: usize = 6;
const FIRST_ARCS: usize = 4;
const SHARE: usize = 2;
/// The listed arcs that are passed over together.
const RUN: usize = 8;

pub(crate) struct Pricer<'a> {
    pub rough_cost: &'a [i32],
    pub rough_price: &'a [i32],
    /// An arc whose rough reduced cost is at least this cannot pay.
    pub margin: i32,
}

impl Pricer<'_> {
    #[inline(always)]
    fn reduced_cost(&self, [start, end]: [u32; 2], cost: i32) -> i32 {
        cost.wrapping_add(self.rough_price[end as usize] - self.rough_price[start as usize])
    }

    /// Shows `visit` each such arc outside the matrix, with its ends and its reduced cost.
    #[inline(always)]
    pub(super) fn each_listed_below_margin(
        &self,
        model: &Model,
        mut visit: impl FnMut(usize, [u32; 2], i32) -> Result<()>,
    ) -> Result<()> {
        let (first, listed) = (model.topology.cells(), &model.topology.listed);
        let (costs, mut next) = (&self.rough_cost[first..], 0);
        while next < listed.len() {
            let begin = next + self.far_arcs(&listed[next..], &costs[next..]);
            next = listed.len().min(begin + RUN);
            for at in begin..next {
                let reduced = self.reduced_cost(listed[at], costs[at]);
                if reduced < self.margin && costs[at] <= ROUGH_LIMIT {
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

/// The cheapest arcs into and out of each node under these prices, of those that are `wanted`.
pub(crate) fn cheapest(
    model: &Model,
    rough_cost: &[i32],
    rough_price: &[i32],
    wanted: impl Fn(usize) -> bool,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let share = if model.topology.matrix.is_some() {
        FIRST_CELLS
    } else {
        FIRST_ARCS
    };
    pick(
        model,
        &Pricer {
            rough_cost,
            rough_price,
            margin: ROUGH_LIMIT,
        },
        ROUGH_LIMIT,
        share,
        wanted,
        meter,
    )
}

/// The arcs that pay most into and out of each node; at least one if any `pays`.
pub(crate) fn violators(
    model: &Model,
    pricer: &Pricer,
    pays: impl Fn(usize) -> bool,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    pick(model, pricer, -2 * pricer.margin, SHARE, pays, meter)
}

/// An arc below the margin is asked about, unless its rough reduced cost is below `certain`.
fn pick(
    model: &Model,
    pricer: &Pricer,
    certain: i32,
    share: usize,
    wanted: impl Fn(usize) -> bool,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let mut picked = Vec::new();
    if let Some(cells) = model.topology.matrix {
        matrix::pick(cells, pricer, share, &wanted, &mut picked)?;
        meter.add(cells.cells() / 8);
    }
    let listed = &model.topology.listed;
    if listed.is_empty() {
        return Ok(picked);
    }
    // Arcs compete in groups by their numbers, which is far cheaper than keeping the best few.
    let groups = share.next_power_of_two();
    let mut best = filled(2 * groups * model.nodes(), i64::MAX)?;
    pricer.each_listed_below_margin(model, |arc, ends, reduced| {
        if reduced < certain || wanted(arc) {
            let key = i64::from(reduced) << 32 | arc as i64;
            for (side, node) in ends.into_iter().enumerate() {
                let held = &mut best[(2 * node as usize + side) * groups + (arc & (groups - 1))];
                *held = key.min(*held);
            }
        }
        Ok(())
    })?;
    meter.add(listed.len() + 4 * model.nodes());
    for &key in best.iter().filter(|&&key| key != i64::MAX) {
        picked.try_push(key as u32)?;
    }
    Ok(picked)
}

/// The listed arcs at each node, as of when it was made.
pub(crate) struct Incidence {
    /// The arcs that were not listed then.
    pub cells: usize,
    begins: Vec<u32>,
    arcs: Vec<u32>,
}

impl Incidence {
    pub fn new(model: &Model) -> Result<Self> {
        let listed = &model.topology.listed;
        let mut begins = filled(model.nodes() + 1, 0u32)?;
        listed
            .as_flattened()
            .iter()
            .for_each(|&node| begins[node as usize] += 1);
        (1..begins.len()).for_each(|node| begins[node] += begins[node - 1]);
        let mut arcs = filled(2 * listed.len(), 0)?;
        for (ends, arc) in listed.iter().zip(model.topology.cells() as u32..) {
            for &node in ends {
                begins[node as usize] -= 1;
                arcs[begins[node as usize] as usize] = arc;
            }
        }
        Ok(Self {
            cells: model.topology.cells(),
            begins,
            arcs,
        })
    }

    /// Shows `visit` each arc at a node, with its start and end.
    #[inline]
    pub fn each_arc(
        &self,
        model: &Model,
        node: usize,
        mut visit: impl FnMut(usize, u32, u32) -> Result<()>,
    ) -> Result<()> {
        if let Some(&[begin, end]) = self.begins.get(node..node + 2) {
            for &arc in &self.arcs[begin as usize..end as usize] {
                let (start, end) = model.ends(arc as usize);
                visit(arc as usize, start, end)?;
            }
        }
        match model.topology.matrix {
            Some(cells) => matrix::each_cell(cells, node as u32, visit),
            None => Ok(()),
        }
    }
}
