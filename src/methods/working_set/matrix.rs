//! Pricing a cost matrix line by line, with no arc lists and no gathers.

#[cfg(test)]
mod tests;

use std::ops::Range;

use multiversion::multiversion;

use super::pricer::Pricer;
use crate::error::Result;
use crate::flow::NONE;
use crate::memory::{Grow, filled, mapped};
use crate::network::Matrix;
use crate::passes;
use crate::problem::QUANTISED_LIMIT;
use crate::threads::map_on_threads;

const LANES: usize = 16;
const SHORT_LINE: usize = 8 * LANES;
/// So many lines repay the tables that a stretch of them needs.
const LEAST_STRETCH: usize = 128;

/// The best cell so far at each place along the lines.
struct Places {
    price: Vec<i32>,
    least: Vec<i32>,
    line: Vec<u32>,
    /// Of tied lines, the last up to this one wins, or else the first.
    favourite: Vec<i32>,
}

impl Places {
    /// Ends as if the scan had gone on over the lines that `later` has seen.
    fn take_in(&mut self, later: &Self) {
        for (place, (&least, &line)) in later.least.iter().zip(&later.line).enumerate() {
            if least < self.least[place] + i32::from(line as i32 <= self.favourite[place]) {
                (self.least[place], self.line[place]) = (least, line);
            }
        }
    }
}

/// Another number below `len` for each `index`. If ties went to the first cell, all lines would
/// want the same places, and each round would serve only a few of them.
fn favourite(index: usize, len: usize) -> i32 {
    let mixed = (index as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
    (((mixed >> 32) * len as u64) >> 32) as i32
}

/// Picks each line's and each place's best cells, of those that are below the margin and `wanted`.
pub(super) fn pick(
    matrix: Matrix,
    pricer: &Pricer,
    share: usize,
    wanted: &(dyn Fn(usize) -> bool + Sync),
    threads: usize,
) -> Result<Vec<u32>> {
    let (lines, width) = (matrix.lines as usize, matrix.width as usize);
    let count = passes::stretches(threads, lines)
        .len()
        .min(1 + lines / LEAST_STRETCH);
    let parts = map_on_threads(threads, passes::cut(lines, count), |stretch| {
        pick_by_line(matrix, pricer, share, wanted, stretch)
    })?;
    let mut parts = parts.into_iter();
    let (mut picked, mut groups) = parts.next().expect("there is a stretch");
    for (more, later) in parts {
        picked.try_reserve(more.len())?;
        picked.extend(more);
        (groups.iter_mut().zip(&later)).for_each(|(places, later)| places.take_in(later));
    }
    for places in &groups {
        for place in (0..width).filter(|&place| places.least[place] < pricer.margin) {
            let cell = places.line[place] as usize * width + place;
            if wanted(cell) {
                picked.try_push(cell as u32)?;
            }
        }
    }
    Ok(picked)
}

/// The picks of the lines in a `stretch`, and each place's best cells among them.
fn pick_by_line(
    matrix: Matrix,
    pricer: &Pricer,
    share: usize,
    wanted: &dyn Fn(usize) -> bool,
    stretch: Range<usize>,
) -> Result<(Vec<u32>, Vec<Places>)> {
    let mut picked = Vec::new();
    let (width, sign) = (
        matrix.width as usize,
        if matrix.lines_are_starts { 1 } else { -1 },
    );
    let prices = |first: u32, count: u32| {
        pricer.quantised_price[first as usize..][..count as usize]
            .iter()
            .map(move |price| sign * price)
    };
    // Lines compete for each place in groups, so that it gets its share too.
    let mut groups = crate::memory::with_capacity(share)?;
    for group in 0..share {
        groups.push(Places {
            price: mapped(prices(matrix.first_place, matrix.width))?,
            least: filled(width, pricer.margin)?,
            line: filled(width, NONE)?,
            favourite: mapped(
                (0..width)
                    .map(|place| favourite(!(place * share + group) >> 1, matrix.lines as usize)),
            )?,
        });
    }
    let line_prices = prices(
        matrix.first_line + stretch.start as u32,
        stretch.len() as u32,
    );
    for (line, line_price) in stretch.zip(line_prices) {
        let (first, costs) = (
            line * width,
            &pricer.quantised_cost[line * width..][..width],
        );
        // Setting up a scan takes longer than a short line does.
        if width < SHORT_LINE && !has_near_cell(costs, &groups[0].price, line_price, pricer.margin)
        {
            continue;
        }
        let places = &mut groups[line % share];
        let mut lanes = scan(costs, line as u32, line_price, pricer.margin, places);
        let (before, first_place) = (picked.len(), favourite(line, width) as u32);
        let mut is_below_margin = false;
        for _ in 0..share {
            let best = lanes
                .iter_mut()
                .min_by_key(|&&mut (reduced, place)| (reduced, place.wrapping_sub(first_place)))
                .expect("there are lanes");
            let (reduced, place) = std::mem::replace(best, (i32::MAX, NONE));
            if reduced < pricer.margin {
                is_below_margin = true;
                if wanted(first + place as usize) {
                    picked.try_push(first as u32 + place)?;
                }
            }
        }
        if is_below_margin && picked.len() == before {
            // Too close to call by quantised costs.
            let is_near = |&place: &usize| {
                reduced_cost(costs[place], places.price[place], line_price) < pricer.margin
            };
            for place in (first_place as usize..width)
                .chain(0..first_place as usize)
                .filter(is_near)
                .filter(|place| wanted(first + place))
                .take(share)
            {
                picked.try_push((first + place) as u32)?;
            }
        }
    }
    Ok((picked, groups))
}

/// Shows `visit` each cell that is below the margin and could be picked.
pub(super) fn each_below_margin(
    matrix: Matrix,
    pricer: &Pricer,
    mut visit: impl FnMut(usize) -> Result<()>,
) -> Result<()> {
    let (width, sign) = (
        matrix.width as usize,
        if matrix.lines_are_starts { 1 } else { -1 },
    );
    let place_prices = &pricer.quantised_price[matrix.first_place as usize..][..width];
    let place_prices = mapped(place_prices.iter().map(|price| sign * price))?;
    for line in 0..matrix.lines as usize {
        let line_price = sign * pricer.quantised_price[matrix.first_line as usize + line];
        let costs = &pricer.quantised_cost[line * width..][..width];
        let blocks = costs.chunks(32).zip(place_prices.chunks(32));
        for (block, (costs, prices)) in blocks.enumerate() {
            let mut near = 0u32;
            for (at, (&cost, &price)) in costs.iter().zip(prices).enumerate() {
                let reduced = cost.wrapping_add(price - line_price);
                near |= u32::from((cost <= QUANTISED_LIMIT) & (reduced < pricer.margin)) << at;
            }
            while near != 0 {
                visit(line * width + 32 * block + near.trailing_zeros() as usize)?;
                near &= near - 1;
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn reduced_cost(cost: i32, place_price: i32, line_price: i32) -> i32 {
    cost.min(2 * QUANTISED_LIMIT)
        .wrapping_add(place_price)
        .wrapping_sub(line_price)
}

#[inline(always)]
fn has_near_cell(costs: &[i32], place_prices: &[i32], line_price: i32, margin: i32) -> bool {
    let cells = costs.iter().zip(place_prices);
    cells.fold(false, |any, (&cost, &price)| {
        any | (reduced_cost(cost, price, line_price) < margin)
    })
}

/// The least reduced cost, with its place, among every sixteenth cell of a line.
type Lanes = [(i32, u32); LANES];

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn scan(costs: &[i32], line: u32, line_price: i32, margin: i32, places: &mut Places) -> Lanes {
    let (mut least, mut at) = ([margin; LANES], [NONE; LANES]);
    let (cost_blocks, rest) = costs.as_chunks::<LANES>();
    let last_tie = favourite(line as usize, costs.len()) / LANES as i32;
    let held = (places.least.as_chunks_mut::<LANES>().0.iter_mut())
        .zip(places.line.as_chunks_mut::<LANES>().0);
    let given = cost_blocks
        .iter()
        .zip(places.price.as_chunks::<LANES>().0)
        .zip(places.favourite.as_chunks::<LANES>().0);
    for ((((costs, prices), favourites), (place_least, place_line)), block) in
        given.zip(held).zip(0..)
    {
        let reduced: [i32; LANES] =
            std::array::from_fn(|lane| reduced_cost(costs[lane], prices[lane], line_price));
        if reduced
            .iter()
            .fold(false, |any, &reduced| any | (reduced < margin))
        {
            at = std::array::from_fn(|lane| {
                if reduced[lane] < least[lane] + i32::from(block as i32 <= last_tie) {
                    block
                } else {
                    at[lane]
                }
            });
            least = std::array::from_fn(|lane| least[lane].min(reduced[lane]));
            *place_line = std::array::from_fn(|lane| {
                if reduced[lane] < place_least[lane] + i32::from(line as i32 <= favourites[lane]) {
                    line
                } else {
                    place_line[lane]
                }
            });
            *place_least = std::array::from_fn(|lane| place_least[lane].min(reduced[lane]));
        }
    }
    for (lane, &cost) in rest.iter().enumerate() {
        let place = cost_blocks.len() * LANES + lane;
        let reduced = reduced_cost(cost, places.price[place], line_price);
        if reduced < least[lane] + i32::from(cost_blocks.len() as i32 <= last_tie) {
            (least[lane], at[lane]) = (reduced, cost_blocks.len() as u32);
        }
        if reduced < places.least[place] + i32::from(line as i32 <= places.favourite[place]) {
            (places.least[place], places.line[place]) = (reduced, line);
        }
    }
    std::array::from_fn(|lane| {
        (
            least[lane],
            at[lane]
                .wrapping_mul(LANES as u32)
                .wrapping_add(lane as u32),
        )
    })
}
