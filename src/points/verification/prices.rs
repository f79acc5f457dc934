//! Complementary slackness: no step may have a negative reduced cost.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use super::claim::{BLOCK, Claim, Distance, ResidualArc};
use super::weights::Residual;
use crate::error::{Error, Result, format};
use crate::memory::{collected, mapped};
use crate::threads;
use crate::verify::Finding;

/// A reduced cost that is off by no more than these shares is imprecise, and not wrong: of its own
/// cost plus the median cost paid, and of the largest price.
const OF_COSTS: f64 = 2e-9;
const OF_PRICES: f64 = 1e-12;

pub(super) fn check(claim: &mut Claim, Residual { steps, prices }: &Residual) -> Result<Finding> {
    let largest = prices.iter().fold(0.0, |most, price| price.abs().max(most));
    let paid = claim.shipments.iter().map(|used| used.0.cost.abs());
    let mut paid = collected(paid.filter(|&size| size > 0.0))?;
    paid.sort_unstable_by(f64::total_cmp);
    let imprecision = OF_COSTS * paid.get(paid.len() / 2).unwrap_or(&largest) + OF_PRICES * largest;
    let (uncertainty, is_too_coarse) = (claim.uncertainty, AtomicBool::new(false));
    // Gives a step that no imprecision explains, with its reduced cost.
    let misfit = |step @ ResidualArc { from, to, cost }: ResidualArc| {
        // The difference of two prices is right to its last bit, however large they are.
        let reduced = cost + (prices[to] - prices[from]);
        let miss = -reduced - uncertainty.of(cost);
        if cost.is_infinite() || miss <= 0.0 {
            return None;
        }
        is_too_coarse.store(true, Relaxed);
        (miss > imprecision + OF_COSTS * cost.abs()).then_some((step, reduced))
    };
    let found = match (steps.iter().find_map(|&step| misfit(step)), claim.distance) {
        (None, Some(distance)) => among_distances(claim, distance, misfit)?,
        (None, None) => among_costs(claim, misfit)?,
        (found, _) => found,
    };
    Ok(match found {
        Some((step, reduced)) => Finding::Misfit(describe(claim, step, reduced)?),
        None if is_too_coarse.into_inner() => Finding::TooCoarse,
        None => Finding::Proof,
    })
}

type Misfit = Option<(ResidualArc, f64)>;

/// The first pair that is a `misfit`.
fn among_costs(claim: &mut Claim, misfit: impl Fn(ResidualArc) -> Misfit) -> Result<Misfit> {
    let points = mapped(0..claim.points)?;
    let (rows, columns) = points.split_at(claim.rows);
    for columns in columns.chunks(BLOCK) {
        for rows in rows.chunks(BLOCK) {
            let costs = claim.costs(rows, columns)?;
            for (&from, costs) in rows.iter().zip(costs.chunks(columns.len())) {
                let mut steps =
                    (columns.iter().zip(costs)).map(|(&to, &cost)| ResidualArc { from, to, cost });
                if let Some(found) = steps.find_map(&misfit) {
                    return Ok(Some(found));
                }
            }
        }
    }
    Ok(None)
}

/// As `among_costs`, with a block of columns for each thread at a time.
fn among_distances(
    claim: &Claim,
    distance: Distance,
    misfit: impl Fn(ResidualArc) -> Misfit + Sync,
) -> Result<Misfit> {
    let (rows, points, sign) = (claim.rows, claim.points, claim.sign);
    let threads = threads::worth(rows.saturating_mul(points - rows), || {
        threads::allowed(claim.options.threads)
    });
    // An error ends the pass, and that of the first block counts.
    let ending = threads::map_on_threads(threads, (rows..points).step_by(BLOCK), |first| {
        for from in 0..rows {
            for to in first..points.min(first + BLOCK) {
                let cost = sign * distance(from, to - rows);
                if let found @ Some(_) = misfit(ResidualArc { from, to, cost }) {
                    return Err(Ending(Ok(found)));
                }
            }
        }
        Ok(())
    });
    ending.map_or_else(|ending| ending.0, |_| Ok(None))
}

struct Ending(Result<Misfit>);

impl From<Error> for Ending {
    fn from(error: Error) -> Self {
        Self(Err(error))
    }
}

fn describe(
    claim: &Claim,
    ResidualArc { from, to, .. }: ResidualArc,
    reduced: f64,
) -> Result<String> {
    const LEAD: &str = "the prices do not prove the plan optimal";
    let (first, second) = (claim.name(from.min(to)), claim.name(from.max(to)));
    let reduced = claim.sign * reduced;
    if from.max(to) >= claim.points {
        format(format_args!(
            "the price of {first} does not fit what the plan has for it"
        ))
    } else if from < to {
        format(format_args!(
            "{LEAD}: {first} and {second} have the reduced cost {reduced}"
        ))
    } else {
        format(format_args!(
            "{LEAD}: {first} ships to {second} at the reduced cost {}",
            -reduced
        ))
    }
}
