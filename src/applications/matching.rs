//! Dense assignment by shortest augmenting paths, in doubles whose passes over a line vectorise.
//!
//! The lines are the shorter side of the matrix and the places the longer. It declines data that
//! doubles would blur, which the network then solves.

use super::extent::Extent;
use super::relaxation::{Reading, position, relax};
use crate::error::Result;
use crate::memory::{collected, filled, mapped, with_capacity};
use crate::number::{Number, Value};

pub(super) enum Matching {
    /// Each line's place.
    Found(Vec<u32>),
    Impossible,
    Declined,
}

const NONE: u32 = u32::MAX;
const EXACT_WHOLES: f64 = (1u64 << 53) as f64;

/// `cost` holds `stored.0` runs of `stored.1` cells, and is multiplied by `sign`. The runs are the
/// lines unless there are more of them than cells in each. No cell counts as more than `limit`.
pub(super) fn solve<T: Value>(
    cost: &[T],
    stored: (usize, usize),
    sign: f64,
    limit: f64,
) -> Result<Matching> {
    let (lines, places) = (stored.0.min(stored.1), stored.0.max(stored.1));
    if lines == 0 {
        return Ok(Matching::Found(Vec::new()));
    }
    let is_plain = |(_, extent): &(&[f64], Extent)| {
        let has_both = extent.has_infinity && extent.smaller_gate(lines).is_some();
        extent.least > f64::MIN && extent.greatest < f64::MAX && !has_both
    };
    let given = T::as_reals(cost).filter(|_| stored.0 == lines);
    let given = given.map(|reals| (reals, Extent::of(reals, sign)));
    let (mut copy, mut reading) = (Vec::new(), Reading { sign, cap: limit });
    let extent = match given.filter(is_plain) {
        Some((_, extent)) => extent,
        None => {
            let read = |cost: T| match cost.into_bound().to_f64() {
                cost if cost.is_infinite() => f64::INFINITY,
                cost => sign * cost,
            };
            copy = match stored.0 == lines {
                true => mapped(cost.iter().map(|&cost| read(cost)))?,
                false => transposed(cost, lines, read)?,
            };
            reading.sign = 1.0;
            Extent::of(&copy, 1.0)
        }
    };
    // Integers that differ may have become the same double.
    let is_one_value = T::as_reals(cost).is_some() || extent.greatest < EXACT_WHOLES;
    let gate = extent
        .smaller_gate(lines)
        .filter(|_| is_one_value && limit == f64::INFINITY);
    match gate {
        Some(gate) if extent.has_infinity => {
            let marked = copy.iter_mut().filter(|cost| **cost == extent.greatest);
            marked.for_each(|cost| *cost = gate);
        }
        Some(gate) => reading.cap = gate,
        None => {}
    }
    let greatest = match limit {
        f64::INFINITY => gate.unwrap_or(extent.greatest),
        _ if extent.has_infinity => limit,
        _ => limit.min(extent.greatest),
    };
    // No price or distance exceeds a few times the lines times the largest cost.
    let reach = greatest.max(-extent.least.min(limit)) * (8 * lines) as f64;
    let is_whole = || {
        let is_whole = |cost: Number| cost.to_i64().is_some() || !cost.is_finite();
        is_whole(limit.into()) && cost.iter().all(|cost| is_whole(cost.into_bound()))
    };
    if extent.has_nan || reach == f64::INFINITY || (reach > EXACT_WHOLES && is_whole()) {
        return Ok(Matching::Declined);
    }
    let matrix = given
        .filter(|_| copy.is_empty())
        .map_or(&copy[..], |given| given.0);
    let mut matcher = Matcher::new(matrix, reading, lines, places)?;
    Ok(if !(0..lines).all(|line| matcher.augment(line)) {
        Matching::Impossible
    } else if matcher.is_sharp()? || is_whole() {
        Matching::Found(matcher.place_of)
    } else {
        Matching::Declined
    })
}

fn transposed<T: Copy>(cost: &[T], lines: usize, read: impl Fn(T) -> f64) -> Result<Vec<f64>> {
    const BAND: usize = 128;
    let places = cost.len() / lines;
    let mut matrix = filled(cost.len(), 0.0)?;
    for (band, first) in cost.chunks(BAND * lines).zip((0..).step_by(BAND)) {
        for (line, cells) in matrix.chunks_mut(places).enumerate() {
            for (cell, run) in cells[first..].iter_mut().zip(band.chunks_exact(lines)) {
                *cell = read(run[line]);
            }
        }
    }
    Ok(matrix)
}

/// A line that the search has reached through its place.
#[derive(Clone, Copy)]
struct Visit {
    line: usize,
    place: usize,
    /// What to add to a cell's cost and its place's price to get a distance.
    offset: f64,
    distance: f64,
}

struct Matcher<'a> {
    matrix: &'a [f64],
    reading: Reading,
    place_of: Vec<u32>,
    line_of: Vec<u32>,
    /// By place: zero while it is free, and then infinite.
    taken: Vec<f64>,
    /// Each line's place has its least cost + price. A free place has the price zero.
    price: Vec<f64>,
    /// By place, in one search. Both are infinite once the place has been reached.
    open_price: Vec<f64>,
    distance: Vec<f64>,
    visits: Vec<Visit>,
}

impl<'a> Matcher<'a> {
    fn new(matrix: &'a [f64], reading: Reading, lines: usize, places: usize) -> Result<Self> {
        Ok(Self {
            matrix,
            reading,
            place_of: filled(lines, NONE)?,
            line_of: filled(places, NONE)?,
            taken: filled(places, 0.0)?,
            price: filled(places, 0.0)?,
            open_price: filled(places, 0.0)?,
            distance: filled(places, 0.0)?,
            visits: with_capacity(lines)?,
        })
    }

    fn costs(&self, line: usize) -> &'a [f64] {
        &self.matrix[line * self.price.len()..][..self.price.len()]
    }

    fn cost(&self, line: usize, place: usize) -> f64 {
        self.reading.of(self.costs(line)[place])
    }

    fn offer(&self, visit: Visit, place: usize) -> f64 {
        self.cost(visit.line, place) + self.price[place] + visit.offset
    }

    /// Gives `line` a place, moving others along a shortest path. False if there is none.
    fn augment(&mut self, line: usize) -> bool {
        self.distance.fill(f64::INFINITY);
        self.visits.clear();
        let mut visit = Visit {
            line,
            place: NONE as usize,
            offset: 0.0,
            distance: 0.0,
        };
        loop {
            self.visits.push(visit);
            let costs = self.costs(visit.line);
            let line = [costs, &self.open_price, &self.taken];
            let [distance, to_free] = relax(&mut self.distance, line, self.reading, visit.offset);
            if distance == f64::INFINITY {
                return false;
            }
            // Among ties a free place ends the search at once.
            let mut place = position(&self.distance, distance);
            if to_free == distance {
                let ends = |&at: &usize| self.distance[at] + self.taken[at] == distance;
                place = (place..self.taken.len()).find(ends).unwrap_or(place);
                self.taken[place] = f64::INFINITY;
                self.flip_path(place, distance);
                return true;
            }
            let line = self.line_of[place] as usize;
            let offset = distance - (self.cost(line, place) + self.price[place]);
            visit = Visit {
                line,
                place,
                offset,
                distance,
            };
            (self.open_price[place], self.distance[place]) = (f64::INFINITY, f64::INFINITY);
        }
    }

    /// Finds the path again by repeating the sums, which spares `relax` from recording it.
    fn flip_path(&mut self, mut place: usize, length: f64) {
        let (mut distance, mut before) = (length, self.visits.len());
        while before > 0 {
            let leads_here = |&visit: &Visit| self.offer(visit, place) == distance;
            before = self.visits[..before]
                .iter()
                .rposition(leads_here)
                .unwrap_or(0);
            let visit = self.visits[before];
            self.line_of[place] = visit.line as u32;
            self.place_of[visit.line] = place as u32;
            (place, distance) = (visit.place, visit.distance);
        }
        for visit in &self.visits[1..] {
            self.price[visit.place] += length - visit.distance;
            self.open_price[visit.place] = self.price[visit.place];
        }
    }

    /// Whether the rounding of the prices is within the promised accuracy.
    fn is_sharp(&self) -> Result<bool> {
        let chosen = self.place_of.iter().enumerate();
        let sizes = chosen.map(|(line, &place)| self.cost(line, place as usize).abs());
        let sizes = sizes.filter(|&size| size > 0.0);
        let largest = self
            .price
            .iter()
            .copied()
            .chain(sizes.clone())
            .fold(0.0, f64::max);
        if sizes
            .clone()
            .all(|size| largest <= size * f64::from(1 << 22))
        {
            return Ok(largest == 0.0 || sizes.count() > 0);
        }
        let mut sizes = collected(sizes)?;
        sizes.sort_unstable_by(f64::total_cmp);
        let limit = |rank: usize, bits| sizes.get(rank).map_or(0.0, |size| size * 2f64.powi(bits));
        if largest <= limit(sizes.len() / 2, 22) && largest <= limit(0, 40) {
            return Ok(true);
        }
        let mean = sizes.iter().sum::<f64>() / sizes.len().max(1) as f64;
        Ok(
            largest <= 1e4 * mean.min(1.0) && self.has_negligible_costs(largest)
                || largest <= limit(sizes.len() / 2, 22) && !self.has_small_tie(largest),
        )
    }

    /// Whether the costs span more than any width holds, so that the smallest may be rounded away.
    fn has_negligible_costs(&self, largest: f64) -> bool {
        let least = largest * 2f64.powi(-222);
        (self.matrix.iter()).any(|&cost| cost.abs() < least && cost != 0.0)
    }

    /// Whether a cell that was not chosen is close to paying, and too small for its own promised
    /// accuracy to make up for the rounding of the prices.
    fn has_small_tie(&self, largest: f64) -> bool {
        let [small, close] = [-24, -40].map(|bits| largest * 2f64.powi(bits));
        self.place_of.iter().enumerate().any(|(line, &chosen)| {
            let offer = |place: usize| self.cost(line, place) + self.price[place];
            let best = offer(chosen as usize);
            (0..self.price.len()).any(|place| {
                self.cost(line, place).abs() < small
                    && offer(place) < best + close
                    && place != chosen as usize
            })
        })
    }
}
