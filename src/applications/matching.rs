//! Dense assignment by shortest augmenting paths, in doubles whose passes over a line vectorise.
//!
//! The lines are the shorter side of the matrix and the places the longer. It declines data that
//! doubles would blur, which the network then solves.

use super::relaxation::{position, relax};
use crate::error::Result;
use crate::memory::{collected, filled, mapped, with_capacity};
use crate::number::Value;

pub(super) enum Matching {
    /// Each line's place.
    Found(Vec<u32>),
    Impossible,
    Declined,
}

const NONE: u32 = u32::MAX;

/// `cost` holds `stored.0` runs of `stored.1` cells, and is multiplied by `sign`. The runs are the
/// lines unless there are more of them than cells in each.
pub(super) fn solve<T: Value>(cost: &[T], stored: (usize, usize), sign: f64) -> Result<Matching> {
    let (lines, places) = (stored.0.min(stored.1), stored.0.max(stored.1));
    if lines == 0 {
        return Ok(Matching::Found(Vec::new()));
    }
    let read = |cost: T| match cost.into_bound().to_f64() {
        cost if cost.is_infinite() => f64::INFINITY,
        cost => sign * cost,
    };
    // No price or distance exceeds a few times the lines times the largest cost.
    let is_below = |matrix: &[f64], limit: f64| {
        let limit = limit / (8 * lines) as f64;
        let fits = |cost: f64| (cost.abs() <= limit) | (cost == f64::INFINITY);
        matrix.iter().fold(true, |all, &cost| all & fits(cost))
    };
    let is_whole = cost
        .iter()
        .map(|cost| cost.into_bound())
        .all(|cost| cost.to_i64().is_some() || cost.to_f64().is_infinite());
    let limit = if is_whole { 2f64.powi(53) } else { f64::MAX };
    let copy;
    let matrix = match T::as_reals(cost) {
        Some(reals) if stored.0 == lines && sign > 0.0 && is_below(reals, limit) => reals,
        _ => {
            copy = match stored.0 == lines {
                true => mapped(cost.iter().map(|&cost| read(cost)))?,
                false => transposed(cost, lines, read)?,
            };
            if !is_below(&copy, limit) {
                return Ok(Matching::Declined);
            }
            &copy
        }
    };
    let mut matcher = Matcher::new(matrix, lines, places)?;
    Ok(if !(0..lines).all(|line| matcher.augment(line)) {
        Matching::Impossible
    } else if is_whole || matcher.is_sharp()? {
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
    fn new(matrix: &'a [f64], lines: usize, places: usize) -> Result<Self> {
        Ok(Self {
            matrix,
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

    fn offer(&self, visit: Visit, place: usize) -> f64 {
        self.costs(visit.line)[place] + self.price[place] + visit.offset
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
            let [distance, to_free] = relax(&mut self.distance, line, visit.offset);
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
            let offset = distance - (self.costs(line)[place] + self.price[place]);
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

    /// Whether the prices are small enough beside the chosen costs for their rounding not to matter.
    fn is_sharp(&self) -> Result<bool> {
        let chosen = self.place_of.iter().enumerate();
        let sizes = chosen.map(|(line, &place)| self.costs(line)[place as usize].abs());
        let mut sizes = collected(sizes.filter(|&size| size > 0.0))?;
        sizes.sort_unstable_by(f64::total_cmp);
        let largest = self
            .price
            .iter()
            .chain(sizes.last())
            .fold(0.0, |a, &b| b.max(a));
        let limit = |rank: usize, bits| sizes.get(rank).map_or(0.0, |size| size * 2f64.powi(bits));
        Ok(largest <= limit(0, 40) && largest <= limit(sizes.len() / 2, 22))
    }
}
