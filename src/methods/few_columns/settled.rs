//! Telling the rows that will keep their old flows from those that may have to move.

use super::shape::{Anchor, Shape};
use crate::error::Result;
use crate::flow::{FlowNetwork, Meter, NONE, Width};
use crate::memory::{collected, filled, mapped};
use crate::network::Model;
use crate::problem::{CLOSED, HUBS, Problem};

/// So many rows take part for each that must move, and besides them one row in `SPARE_ROWS`.
const OPEN_PER_MOVING: usize = 4;
const SPARE_ROWS: usize = 16;
/// If one row in this many must move, the old prices are no better than those of a sample.
const FAR_ROWS: usize = 6;

/// The two least of some offers, and the slot of the least.
#[derive(Clone, Copy)]
struct Least {
    offers: [f64; 2],
    slot: u32,
}

impl Least {
    const NOTHING: Self = Self {
        offers: [f64::INFINITY; 2],
        slot: NONE,
    };

    #[inline(always)]
    fn add(&mut self, offer: f64, slot: u32) {
        if offer < self.offers[0] {
            (self.offers, self.slot) = ([offer, self.offers[0]], slot);
        } else if offer < self.offers[1] {
            self.offers[1] = offer;
        }
    }
}

/// Shows `see` each slot at a row: the price at which the row breaks even on it, and whether it
/// has room outwards and back.
#[inline(always)]
fn each_offer<W: Width>(
    state: &FlowNetwork<W>,
    shape: &Shape,
    row: usize,
    mut see: impl FnMut(u32, W, [bool; 2]),
) {
    for &slot in shape.slots.of(row) {
        let step = state.leaving(row, slot as usize);
        let offer = state.move_cost(step) + state.price[state.endpoints(step).1];
        let rooms = [step, step.reversed()].map(|step| state.residual(step) > W::ZERO);
        see(slot, offer, rooms);
    }
}

/// The least quantised cost, less the row's own price, of its inactive arcs: outwards and inwards.
#[inline(always)]
fn inactive_offers(
    place: &[i32],
    model: &Model,
    shape: &Shape,
    price: &[i64],
    row: usize,
) -> Result<[Option<i64>; 2]> {
    let mut least = [i64::MAX; 2];
    if let (Some(incidence), Some(node)) = (&shape.incidence, row.checked_sub(HUBS)) {
        let offer = |cost: i32, gap: i64| {
            if cost < CLOSED {
                i64::from(cost) + gap
            } else {
                i64::MAX
            }
        };
        incidence.each_listed(model, node, |arc, start, end| {
            let side = &mut least[usize::from(start as usize != node)];
            *side = offer(place[arc], price[end as usize] - price[start as usize]).min(*side);
            Ok(())
        })?;
        if let Some(cells) = (model.topology.matrix).and_then(|matrix| matrix.cells_at(node as u32))
        {
            let (sign, side) = (
                if cells.is_start { 1 } else { -1 },
                usize::from(!cells.is_start),
            );
            let others = &price[cells.others.start as usize..cells.others.end as usize];
            for (at, price) in others.iter().enumerate() {
                least[side] =
                    offer(place[cells.first + at * cells.step], sign * price).min(least[side]);
            }
        }
    }
    Ok(least.map(|offer| (offer != i64::MAX).then_some(offer)))
}

/// Settles the rows that lose most by any change of their flows, and empties the others. True if
/// so many must move that none is settled.
#[inline(never)]
pub(super) fn open_rows<W: Width>(
    problem: &mut Problem<W>,
    model: &Model,
    shape: &mut Shape,
    meter: &mut Meter,
) -> Result<bool> {
    let state = &problem.state;
    let price = mapped(shape.columns.iter().map(|&node| state.price[node as usize]))?;
    let (median, quantised_price) = shape.quantised_prices(problem, &price)?;
    let shift = problem.quantisation_shift();
    let quantum = (W::ONE << shift).to_f64();
    let (mut settled, mut losses) = (
        filled(state.nodes(), None)?,
        filled(state.nodes(), f64::NEG_INFINITY)?,
    );
    let mut moving = 0;
    for row in shape.open_rows() {
        let (mut out, mut back) = (Least::NOTHING, Least::NOTHING);
        each_offer(state, shape, row, |slot, offer, [has_out, has_back]| {
            let offer = (offer - median).to_f64();
            if has_out {
                out.add(offer, slot);
            }
            if has_back {
                back.add(-offer, slot);
            }
        });
        let inactive = inactive_offers(&problem.place, model, shape, &quantised_price, row)?;
        for (side, offer) in [&mut out, &mut back].into_iter().zip(inactive) {
            offer.inspect(|&offer| side.add(offer as f64 * quantum, NONE));
        }
        let loss = match out.slot == back.slot && out.slot != NONE {
            true => (out.offers[0] + back.offers[1]).min(out.offers[1] + back.offers[0]),
            false => out.offers[0] + back.offers[0],
        };
        moving += usize::from(loss < 0.0);
        settled[row] = match inactive {
            _ if state.excess[row] != W::ZERO => None,
            [_, None] if back.slot != NONE => Some(Anchor::Lowest),
            [None, _] if out.slot != NONE => Some(Anchor::Highest),
            _ => None,
        };
        losses[row] = loss;
    }
    meter.add(4 * state.size() + model.arcs() / 2);

    let rows = state.nodes() - shape.columns.len();
    let imbalance = state.leftover(shape.columns.iter().map(|&node| node as usize));
    let unbalanced_share = imbalance.to_f64() / state.volume.to_f64().max(1.0);
    moving += (unbalanced_share.min(1.0) * rows as f64) as usize;
    let mut ranked = collected(shape.open_rows().map(|row| losses[row]))?;
    let (is_far, open) = (
        FAR_ROWS * moving > rows,
        OPEN_PER_MOVING * moving + rows / SPARE_ROWS,
    );
    if !is_far && open < ranked.len() {
        let least_loss = ranked
            .select_nth_unstable_by(open, f64::total_cmp)
            .1
            .max(0.0);
        for (anchor, &loss) in settled.iter_mut().zip(&losses) {
            anchor.take_if(|_| loss <= least_loss);
        }
        shape.settled = settled;
    }
    let state = problem.state.rewrite();
    for &slot in shape.open_rows().flat_map(|row| shape.slots.of(row)) {
        state.set_flow(slot as usize, state.least_flow(slot as usize))?;
    }
    Ok(is_far)
}

/// Lets the prices of the settled rows follow those of the columns.
pub(super) fn reprice<W: Width>(state: &mut FlowNetwork<W>, shape: &Shape) {
    for (row, &anchor) in shape.settled.iter().enumerate() {
        let Some(anchor) = anchor else { continue };
        let (mut lowest, mut highest) = (-W::MAX, W::MAX);
        each_offer(state, shape, row, |_, offer, [has_out, has_back]| {
            if has_out {
                highest = highest.min(offer);
            }
            if has_back {
                lowest = lowest.max(offer);
            }
        });
        state.price[row] = if anchor == Anchor::Lowest {
            lowest
        } else {
            highest
        };
    }
}
