//! A smaller transportation problem that stands for a large one, and whose prices carry over.
//!
//! Every fourth line or so represents the lines whose costs are most like its own, and takes their
//! supplies; likewise the places along the lines.

use crate::error::Result;
use crate::memory::{filled, mapped, with_capacity};
use crate::network::Matrix;
use crate::passes;
use crate::problem::QUANTISED_LIMIT;
use crate::threads::{map_on_threads, map_with_scratch};

const SHRINK: usize = 4;
/// Lines are compared by their costs at this many places.
const PROBES: usize = 8;
/// A thread takes so many lines at a time.
const LINES: usize = 64;

pub(crate) struct Coarse {
    matrix: Matrix,
    /// The representatives among the lines, and among the places.
    chosen: [Vec<usize>; 2],
    /// Line by line.
    pub cost: Vec<i64>,
    /// What each representative line sends, and each place takes.
    pub amounts: [Vec<i64>; 2],
}

/// One index from each of `count` equal stretches of `0..len`, at an irregular place within it.
fn spread(len: usize, count: usize) -> impl ExactSizeIterator<Item = usize> {
    (0..count).map(move |at| {
        let (begin, end) = (at * len / count, (at + 1) * len / count);
        begin + ((at as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % (end - begin)
    })
}

/// The representative whose profile is most like this one. `distances` has room for all of them.
fn nearest(profile: [f32; PROBES], by_probe: &[f32], distances: &mut [f32]) -> usize {
    distances.fill(0.0);
    for (own, others) in profile.into_iter().zip(by_probe.chunks(distances.len())) {
        distances
            .iter_mut()
            .zip(others)
            .for_each(|(distance, other)| *distance += (own - other) * (own - other));
    }
    // Floats that are not negative are in the order of their bits.
    let mut bits = distances.iter().map(|distance| distance.to_bits() as i32);
    let least = bits.clone().fold(i32::MAX, i32::min);
    bits.position(|bits| bits == least).unwrap_or(0)
}

impl Coarse {
    /// `amount` tells what a line sends (side 0) or a place takes (side 1). Both sides must have
    /// at least `PROBES` members.
    pub fn new(
        matrix: Matrix,
        quantised_cost: &[i32],
        amount: impl Fn(usize, usize) -> i64,
        threads: usize,
    ) -> Result<Self> {
        let counts = [matrix.lines as usize, matrix.width as usize];
        let cost = |line: usize, place: usize| {
            quantised_cost[line * counts[1] + place].min(QUANTISED_LIMIT)
        };
        let (mut chosen, mut amounts) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        for side in 0..2 {
            let probes = mapped(spread(counts[1 - side], PROBES))?;
            // Adding a constant to a line's costs does not change where it sends, hence the mean.
            let profile = |member: usize| {
                let costs: [f32; PROBES] =
                    std::array::from_fn(|at| if side == 0 { cost(member, probes[at]) } else { cost(probes[at], member) } as f32);
                let mean = costs.iter().sum::<f32>() / PROBES as f32;
                costs.map(|cost| cost - mean)
            };
            // No more than the other side has members, or comparing would cost more than pricing.
            chosen[side] = mapped(spread(
                counts[side],
                (counts[side] / SHRINK).min(counts[1 - side]),
            ))?;
            let profiles = mapped(chosen[side].iter().map(|&member| profile(member)))?;
            let by_probe = mapped(
                (0..PROBES * profiles.len())
                    .map(|at| profiles[at % profiles.len()][at / profiles.len()]),
            )?;
            let nearest = map_on_threads(
                threads,
                passes::stretches(threads, counts[side]),
                |members| {
                    let mut distances = filled(profiles.len(), 0f32)?;
                    mapped(
                        members.map(|member| nearest(profile(member), &by_probe, &mut distances)),
                    )
                },
            )?;
            amounts[side] = filled(profiles.len(), 0)?;
            for (member, nearest) in nearest.into_iter().flatten().enumerate() {
                amounts[side][nearest] += amount(side, member);
            }
        }
        let mut costs = with_capacity(chosen[0].len() * chosen[1].len())?;
        for &line in &chosen[0] {
            costs.extend(chosen[1].iter().map(|&place| i64::from(cost(line, place))));
        }
        Ok(Self {
            matrix,
            chosen,
            cost: costs,
            amounts,
        })
    }

    /// Quantised prices for all nodes, from those of the representative places as takers.
    pub fn spread_prices(
        &self,
        quantised_cost: &[i32],
        nodes: usize,
        coarse_price: &[i64],
        threads: usize,
    ) -> Result<Vec<i32>> {
        let (matrix, width) = (self.matrix, self.matrix.width as usize);
        let highest = coarse_price.iter().copied().fold(i64::MIN, i64::max);
        let half = QUANTISED_LIMIT / 2 - 1;
        let coarse_price = mapped(
            coarse_price
                .iter()
                .map(|price| (price - highest).max(-i64::from(half)) as i32),
        )?;
        let mut price = filled(nodes, 0)?;
        let line_prices = &mut price[matrix.first_line as usize..][..matrix.lines as usize];
        let threads = threads.min(1 + line_prices.len() / LINES);
        let mut by_thread = with_capacity(threads)?;
        for _ in 0..threads {
            by_thread.push(filled(width, -half)?);
        }
        let stretches = line_prices
            .chunks_mut(LINES)
            .zip(quantised_cost.chunks(LINES * width));
        map_with_scratch(
            &mut by_thread,
            stretches,
            |place_price, (line_prices, costs)| {
                for (own, costs) in line_prices.iter_mut().zip(costs.chunks(width)) {
                    let offers = self.chosen[1]
                        .iter()
                        .zip(&coarse_price)
                        .map(|(&place, price)| costs[place] + price);
                    let line_price = offers.fold(half, i32::min).max(-half);
                    *own = line_price;
                    place_price
                        .iter_mut()
                        .zip(costs)
                        .for_each(|(held, cost)| *held = (line_price - cost).max(*held));
                }
                Result::Ok(())
            },
        )?;
        let place_price = (0..width).map(|place| {
            by_thread
                .iter()
                .fold(-half, |most, own| own[place].max(most))
        });
        for (price, place_price) in price[matrix.first_place as usize..]
            .iter_mut()
            .zip(place_price)
        {
            *price = place_price.min(half);
        }
        price.iter_mut().for_each(|price| {
            *price = half
                + if matrix.lines_are_starts {
                    *price
                } else {
                    -*price
                }
        });
        Ok(price)
    }
}
