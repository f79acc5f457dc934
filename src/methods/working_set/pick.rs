//! Picking the few arcs of a dense network that are worth solving on.
//!
//! Nodes here are the model's. Costs and prices are quantised, so that they fit 32 bits.

use super::matrix;
use super::pricer::Pricer;
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::{Grow, filled, with_capacity};
use crate::network::Model;
use crate::passes;
use crate::problem::QUANTISED_LIMIT;
use crate::threads::map_with_scratch;

/// About how many arcs join into and out of each node: at first, and in each later round.
const FIRST_CELLS: usize = 6;
const FIRST_ARCS: usize = 4;
const SHARE: usize = 2;

/// Ties go by an arc's shuffled number, or all nodes would pick the same few neighbours.
pub(super) fn shuffled(arc: u32) -> u32 {
    arc.wrapping_mul(0x9e37_79b9)
}

pub(super) fn unshuffled(number: u32) -> u32 {
    number.wrapping_mul(0x144c_bc89)
}

/// Shows `visit` each arc that is below the margin and could be picked.
pub(super) fn each_below_margin(
    model: &Model,
    pricer: &Pricer,
    mut visit: impl FnMut(usize) -> Result<()>,
) -> Result<()> {
    if let Some(cells) = model.topology.matrix {
        matrix::each_below_margin(cells, pricer, &mut visit)?;
    }
    pricer.each_listed_below_margin(model, 0..model.topology.listed.len(), |arc, _, _| {
        visit(arc)
    })
}

/// The cheapest arcs into and out of each node under these prices, of those that are `wanted`.
pub(crate) fn cheapest(
    model: &Model,
    quantised_cost: &[i32],
    quantised_price: &[i32],
    wanted: impl Fn(usize) -> bool + Sync,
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
            quantised_cost,
            quantised_price,
            margin: QUANTISED_LIMIT,
        },
        QUANTISED_LIMIT,
        share,
        wanted,
        meter,
    )
}

/// The arcs of least reduced cost into and out of each node, of those below the margin.
pub(crate) fn tightest(
    model: &Model,
    pricer: &Pricer,
    wanted: impl Fn(usize) -> bool + Sync,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    pick(model, pricer, pricer.margin, SHARE, wanted, meter)
}

/// The most eligible arcs into and out of each node; at least one if any `is_eligible`.
pub(crate) fn violators(
    model: &Model,
    pricer: &Pricer,
    is_eligible: impl Fn(usize) -> bool + Sync,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    pick(model, pricer, -2 * pricer.margin, SHARE, is_eligible, meter)
}

/// The same by approximate costs, so `is_eligible` must confirm each arc.
pub(super) fn proposed(
    model: &Model,
    pricer: &Pricer,
    is_eligible: impl Fn(usize) -> bool + Sync,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    pick(model, pricer, i32::MIN, SHARE, is_eligible, meter)
}

/// An arc below the margin must be `wanted`, unless its quantised reduced cost is below `certain`.
fn pick(
    model: &Model,
    pricer: &Pricer,
    certain: i32,
    share: usize,
    wanted: impl Fn(usize) -> bool + Sync,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let mut picked = Vec::new();
    if let Some(cells) = model.topology.matrix {
        let threads = meter.threads_for(cells.cells() / 4);
        picked = matrix::pick(cells, pricer, share, &wanted, threads)?;
        meter.add(cells.cells() / 8);
    }
    let listed = &model.topology.listed;
    if listed.is_empty() {
        return Ok(picked);
    }
    // Arcs compete in groups by their numbers, which is far cheaper than keeping the best few.
    let groups = share.next_power_of_two();
    let places = 2 * groups * model.nodes();
    // Each thread fills a table of its own, and needs enough arcs to repay that.
    let threads = meter
        .threads_for(listed.len() / 2)
        .min(1 + listed.len() / (4 * places));
    let mut tables = with_capacity(threads)?;
    for _ in 0..threads {
        tables.push(filled(places, i64::MAX)?);
    }
    let stretches = passes::stretches(threads, listed.len());
    map_with_scratch(&mut tables, stretches, |best, stretch| {
        let best = &mut best[..];
        pricer.each_listed_below_margin(model, stretch, |arc, ends, reduced| {
            if reduced < certain || wanted(arc) {
                let key = i64::from(reduced) << 32 | i64::from(shuffled(arc as u32));
                for (side, node) in ends.into_iter().enumerate() {
                    let held =
                        &mut best[(2 * node as usize + side) * groups + (arc & (groups - 1))];
                    *held = key.min(*held);
                }
            }
            Ok(())
        })
    })?;
    let mut best = tables.pop().expect("there is a thread");
    for table in tables {
        (best.iter_mut().zip(table)).for_each(|(held, key)| *held = key.min(*held));
    }
    meter.add(listed.len() + 4 * model.nodes());
    for &key in best.iter().filter(|&&key| key != i64::MAX) {
        picked.try_push(unshuffled(key as u32))?;
    }
    Ok(picked)
}
