//! The weights of both sides as integers, and what the balance mode makes of unequal totals.

use super::problem::{Given, sum};
use crate::error::Result;
use crate::memory::mapped;
use crate::options::{Balance, DEFAULT_TOLERANCE, Options, SINGLE_TOLERANCE};

/// The larger total, in units. Both totals and a little more fit the solver's 64 bits.
const TOTAL: f64 = (1u64 << 54) as f64;

/// A tenth of the default tolerance of that.
const DUST: i64 = 1 << 11;

pub(super) struct Weights {
    pub units: [Vec<i64>; 2],
    /// So many units weigh so much.
    pub scale: (f64, f64),
    /// By side, whether a point's units may go to a spare node for nothing, or come from it.
    pub spills: [bool; 2],
    /// The side with the larger total.
    larger: usize,
    /// The units that may stay unsent, since rounding explains them.
    pub dust: i64,
    /// The units that forbidden pairs may leave without a partner.
    pub may_strand: i64,
}

/// Units in proportion to the weights, with exactly this total if there is any weight.
fn shares(weights: &[f64], total: i64) -> Result<Vec<i64>> {
    let whole = sum(weights.iter().copied()).max(f64::from_bits(1));
    let mut units = mapped(
        weights
            .iter()
            .map(|weight| (weight / whole * total as f64).round() as i64),
    )?;
    let mut rest = total - units.iter().sum::<i64>();
    // The heavy points make up for the rounding, in even parts.
    let least = (total / (2 * units.len().max(1) as i64)).max(1);
    let mut heavy = units.iter().filter(|&&units| units >= least).count() as i64;
    for units in units.iter_mut().filter(|units| **units >= least) {
        let part = rest / heavy;
        (*units, rest, heavy) = (*units + part, rest - part, heavy - 1);
    }
    Ok(units)
}

/// The count of the weights that are not zero, if those are all the same.
fn equal_count(weights: &[f64]) -> Option<i64> {
    let mut positive = weights.iter().filter(|&&weight| weight > 0.0);
    let (count, first) = (positive.clone().count(), positive.next()?);
    positive
        .all(|weight| weight == first)
        .then_some(count as i64)
}

fn common_multiple(a: i64, b: i64) -> i64 {
    let (mut divisor, mut rest) = (a, b);
    while rest > 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    a / divisor * b
}

impl Weights {
    /// Whether a point of this side may get more than its weight.
    pub fn takes_extra(&self, side: usize) -> bool {
        self.spills[side] && side != self.larger
    }

    /// The error inside is the surplus of the rows, if the balance mode forbids it. Only where a
    /// pair `may_gain` can it pay to ship more than is asked.
    pub fn new(
        given: Given,
        options: &Options,
        may_gain: bool,
    ) -> Result<std::result::Result<Self, f64>> {
        let Given {
            mut weights,
            is_single,
        } = given;
        let totals = weights.each_ref().map(|side| sum(side.iter().copied()));
        let exact_below = (1u64 << if is_single { 24 } else { 53 }) as f64;
        let is_whole = |weight: &f64| *weight < exact_below && *weight as i64 as f64 == *weight;
        let are_whole =
            weights.iter().flatten().all(is_whole) && totals[0].max(totals[1]) < TOTAL / 2.0;
        let share = match options.tolerance {
            share if are_whole && share <= DEFAULT_TOLERANCE => 0.0,
            DEFAULT_TOLERANCE if is_single => SINGLE_TOLERANCE,
            share => share.max(f64::EPSILON),
        };
        let (surplus, larger) = (totals[0] - totals[1], usize::from(totals[1] > totals[0]));
        let may_spill = match options.balance {
            Balance::Exact => false,
            Balance::MeetAll => larger == 0,
            Balance::ShipAll => larger == 1,
            _ => true,
        };
        let volume = match options.balance {
            Balance::Exact => totals[0] + totals[1],
            _ => totals[if may_spill { 1 - larger } else { larger }],
        };
        let is_dust = surplus.abs()
            <= volume
                * if may_spill {
                    share.min(DEFAULT_TOLERANCE)
                } else {
                    share
                };
        if !is_dust && !may_spill {
            return Ok(Err(surplus));
        }
        let mut spills = [may_gain && !is_dust && options.balance != Balance::Most; 2];
        spills[larger] = !is_dust;
        let may_strand = |units_of_weight: f64| match options.balance {
            Balance::Most => i64::MAX,
            _ => (share * volume * units_of_weight) as i64,
        };
        if are_whole && (surplus == 0.0 || !is_dust) {
            let units = |side: usize| mapped(weights[side].iter().map(|&weight| weight as i64));
            let (units, scale) = ([units(0)?, units(1)?], (1.0, 1.0));
            return Ok(Ok(Self {
                units,
                scale,
                spills,
                larger,
                dust: 0,
                may_strand: may_strand(1.0),
            }));
        }
        let (smaller, mut most) = (totals[1 - larger], totals[1 - larger]);
        if !is_dust {
            // No point can use more than the other side has.
            let plenty = if spills[1 - larger] {
                f64::MAX
            } else {
                2.0 * smaller
            };
            weights[larger]
                .iter_mut()
                .for_each(|weight| *weight = weight.min(plenty));
            most = sum(weights[larger].iter().copied());
        }
        let full = match equal_count(&weights[0]).zip(equal_count(&weights[1])) {
            Some((rows, columns)) if is_dust => common_multiple(rows, columns),
            _ if most == 0.0 => 0,
            _ => TOTAL as i64,
        };
        let total_of = |side: usize| match side == larger || is_dust || full == 0 {
            true => full,
            false => (smaller / most * TOTAL) as i64,
        };
        let units = [
            shares(&weights[0], total_of(0))?,
            shares(&weights[1], total_of(1))?,
        ];
        Ok(Ok(Self {
            units,
            scale: (full.max(1) as f64, most),
            spills,
            larger,
            may_strand: may_strand(full as f64 / most),
            dust: if full == TOTAL as i64 { DUST } else { 0 },
        }))
    }
}
