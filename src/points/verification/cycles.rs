//! The search for a cycle that improves a plan, in exact arithmetic and without a list of all pairs.
//!
//! Bellman-Ford runs on some of the steps. A pass over all pairs then adds, for each point, the pair
//! that its labels violate most. It ends with a cycle, or with labels that prove that there is none.

use super::claim::{BLOCK, Claim, ResidualArc};
use super::weights::Residual;
use crate::error::{Result, format};
use crate::memory::{Grow, filled, mapped};
use crate::verify::bellman_ford::{Exact, exact, negative_cycle, rounded};

/// The share of its terms by which a short sum of doubles may be off.
const ROUNDING: f64 = 4.0 * f64::EPSILON;

/// A step is taken at the worst that the uncertainty about its cost allows.
fn length(claim: &Claim, step: ResidualArc) -> Exact {
    exact(step.cost) + exact(claim.uncertainty.of(step.cost))
}

/// Describes an improving cycle, if there is one.
pub(super) fn check(
    claim: &mut Claim,
    Residual { mut steps, prices }: Residual,
) -> Result<Option<String>> {
    let mut labels = mapped(prices.iter().map(|&price| exact(-price)))?;
    loop {
        let ends = mapped(steps.iter().map(|step| [step.from as u32, step.to as u32]))?;
        if let Some(cycle) = negative_cycle(&mut labels, &ends, &|at| length(claim, steps[at]))? {
            let ends = cycle.iter().map(|&at| [steps[at].from, steps[at].to]);
            let mut pairs = ends.filter(|ends| ends[0].max(ends[1]) < claim.points);
            let Some([from, to]) = pairs.next() else {
                unreachable!("steps to and from hubs are free");
            };
            let (row, column) = (claim.name(from.min(to)), claim.name(from.max(to)));
            let (change, others) = (if from < to { "more" } else { "less" }, pairs.count());
            return format(format_args!(
                "the plan improves if {row} ships {change} to {column}, with changes to {others} other pairs"
            ))
            .map(Some);
        }
        let known = steps.len();
        add_violated_pairs(claim, &labels, &mut steps)?;
        if steps.len() == known {
            return Ok(None);
        }
    }
}

fn add_violated_pairs(
    claim: &mut Claim,
    labels: &[Exact],
    steps: &mut Vec<ResidualArc>,
) -> Result<()> {
    let mut points = mapped(0..claim.points)?;
    let (rows, columns) = points.split_at_mut(claim.rows);
    rows.sort_unstable_by(|&a, &b| labels[a].cmp(&labels[b]).then(a.cmp(&b)));
    let mut worst = filled(claim.points, (0.0, None))?;
    for rows in rows.chunks(BLOCK) {
        // Counted from a row nearby, the labels that matter are small, and doubles decide most pairs.
        let datum = labels[rows[rows.len() / 2]];
        let heights =
            |points: &[usize]| mapped(points.iter().map(|&at| rounded(labels[at] - datum)));
        let starts = heights(rows)?;
        for columns in columns.chunks(BLOCK) {
            let (ends, costs) = (heights(columns)?, claim.costs(rows, columns)?);
            for ((&from, start), costs) in rows.iter().zip(&starts).zip(costs.chunks(columns.len()))
            {
                for ((&to, end), &cost) in columns.iter().zip(&ends).zip(costs) {
                    let mut reduced = cost + claim.uncertainty.of(cost) + (start - end);
                    let error = ROUNDING * (cost.abs() + start.abs() + end.abs());
                    if cost.is_infinite() || reduced - error >= f64::max(worst[from].0, worst[to].0)
                    {
                        continue;
                    }
                    let step = ResidualArc { from, to, cost };
                    if reduced.is_nan() || reduced >= -2.0 * error {
                        reduced = rounded(labels[from] + length(claim, step) - labels[to]);
                    }
                    for point in [from, to] {
                        if reduced < worst[point].0 {
                            worst[point] = (reduced, Some(step));
                        }
                    }
                }
            }
        }
    }
    let mut found = worst.iter().filter_map(|worst| worst.1);
    found.try_for_each(|step| steps.try_push(step))
}
