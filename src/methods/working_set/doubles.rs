//! Pricing in doubles, where quantised costs cannot tell the arcs apart, as when all costs share a
//! large constant.
//!
//! It only proposes arcs. Exact costs must still show that none is eligible.

use super::pick;
use super::pricer::Pricer;
use crate::error::Result;
use crate::flow::{Meter, Width, spread};
use crate::memory::{filled, mapped, with_capacity};
use crate::network::{Model, Values};
use crate::problem::{CLOSED, HUBS, Problem, QUANTISED_LIMIT};

/// The bits that reduced costs have here beyond the quantised ones.
const EXTRA_BITS: u32 = 20;
const SAMPLE: usize = 512;

/// The share of all arcs whose quantised reduced costs leave open whether they are eligible.
pub(super) fn under_resolved_share(model: &Model, pricer: &Pricer) -> f64 {
    let sample = spread(model.arcs(), SAMPLE.min(model.arcs() / 64));
    let is_under_resolved = |&arc: &usize| {
        let (start, end) = model.ends(arc);
        let reduced = pricer.reduced_cost([start, end], pricer.quantised_cost[arc]);
        pricer.quantised_cost[arc] < CLOSED
            && (-2 * pricer.margin..pricer.margin).contains(&reduced)
    };
    sample.clone().filter(is_under_resolved).count() as f64 / sample.len().max(1) as f64
}

/// Each arc's reduced cost, rounded; an arc that is not to be picked keeps its place.
#[inline(always)]
fn reduced_costs<T: Copy>(
    model: &Model,
    place: &[i32],
    costs: &[T],
    measure: impl Fn(T) -> f64,
    price: &[f64],
) -> Result<Vec<i32>> {
    let reduced = |cost: T, place: i32, gap: f64| {
        // Adding this rounds to a whole number in the low bits, and vectorises as a cast does not.
        const WHOLE: f64 = (3u64 << 51) as f64;
        let within =
            (measure(cost) + gap).clamp(f64::from(-QUANTISED_LIMIT), f64::from(QUANTISED_LIMIT));
        if place < CLOSED {
            (within + WHOLE).to_bits() as i32
        } else {
            place
        }
    };
    let mut all = with_capacity(costs.len())?;
    if let Some(matrix) = model.topology.matrix {
        let (width, sign) = (
            matrix.width as usize,
            if matrix.lines_are_starts { 1.0 } else { -1.0 },
        );
        let lines = costs.chunks(width).zip(place.chunks(width));
        let line_prices = &price[matrix.first_line as usize..][..matrix.lines as usize];
        for ((costs, places), own) in lines.zip(line_prices) {
            let cells = costs
                .iter()
                .zip(places)
                .zip(&price[matrix.first_place as usize..]);
            all.extend(
                cells.map(|((&cost, &place), other)| reduced(cost, place, sign * (other - own))),
            );
        }
    }
    let listed = (costs.iter().zip(place).skip(all.len())).zip(&model.topology.listed);
    all.extend(listed.map(|((&cost, &place), &[start, end])| {
        reduced(cost, place, price[end as usize] - price[start as usize])
    }));
    Ok(all)
}

/// Some of the most eligible arcs at each node, if the costs can be read as doubles.
pub(super) fn violators<W: Width>(
    problem: &Problem<W>,
    model: &Model,
    price: &[W],
    shift: u32,
    is_eligible: impl Fn(usize) -> bool + Sync,
    meter: &mut Meter,
) -> Result<Vec<u32>> {
    let unit = (W::ONE << shift.saturating_sub(EXTRA_BITS)).to_f64();
    let Some(factor) = problem.scale.costs.factor().map(|factor| factor / unit) else {
        return Ok(Vec::new());
    };
    let price = mapped(
        price[HUBS..]
            .iter()
            .map(|&own| (own - price[HUBS]).to_f64() / unit),
    )?;
    let place = &problem.place;
    let reduced = match model.cost.values() {
        Values::Reals(costs) => reduced_costs(model, place, costs, |cost| cost * factor, &price)?,
        Values::Integers(costs) => {
            reduced_costs(model, place, costs, |cost| cost as f64 * factor, &price)?
        }
        Values::Same(_) | Values::Mixed(_) => return Ok(Vec::new()),
    };
    meter.add(model.arcs() / 2);
    let pricer = Pricer {
        quantised_cost: &reduced,
        quantised_price: &filled(model.nodes(), 0)?,
        margin: -1,
    };
    pick::proposed(model, &pricer, is_eligible, meter)
}
