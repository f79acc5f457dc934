//! How uncertain each cost counts as: twice what `docs/numbers.md` lets the solver change it by.

use super::claimed::Claimed;
use super::residual::Residual;
use super::sum::whole;
use crate::error::Result;
use crate::memory::collected;
use crate::number::Number;
use crate::options::Sense;

/// The shares by which any cost may miss: of the median, and of itself.
const OF_MEDIAN: f64 = 2e-9;
const OF_ITSELF: f64 = 8.0 * f64::EPSILON;
/// The share of itself by which a cost far below the others may miss.
const OF_SMALL_COST: f64 = 2e-6;
/// Among costs that span more than this, the shares by which any may miss: of the mean that is paid,
/// or of 1 if that is less, and of the largest that is paid or gained.
const WIDE_SPAN: f64 = 1e50;
const OF_MEAN_PAID: f64 = 2e-11;
const OF_LARGEST_PAID: f64 = 2e-50;
/// With convex costs, the share of the mean slope that is paid by which any may miss besides.
const OF_TYPICAL_SLOPE: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) struct CostTolerance {
    /// Whether every cost is a 64-bit integer.
    pub exact: bool,
    /// The median size of the non-zero costs.
    pub median: f64,
    /// The least uncertainty of a non-zero cost.
    floor: f64,
    /// The uncertainty that convex costs add to every arc's.
    of_slopes: f64,
    /// By how much prices may be off where the costs span too much for them.
    pub noise: f64,
}

impl CostTolerance {
    pub fn new(residual: &Residual<'_>, flow: Claimed) -> Result<Self> {
        let costs = residual.slopes.all();
        let mut tolerance = Self {
            exact: !residual.slopes.are_uncertain
                && costs.clone().all(|cost| whole(cost).is_some()),
            median: 1.0,
            floor: 0.0,
            of_slopes: 0.0,
            noise: 0.0,
        };
        if !tolerance.exact {
            let sizes = costs.map(|cost| cost.to_f64().abs());
            let mut sizes = collected(sizes.filter(|&size| size > 0.0))?;
            if sizes.is_empty() {
                return Ok(tolerance);
            }
            let [least, greatest] =
                [f64::min, f64::max].map(|pick| sizes.iter().copied().fold(sizes[0], pick));
            let middle = sizes.len() / 2;
            tolerance.median = *sizes.select_nth_unstable_by(middle, f64::total_cmp).1;
            if greatest > WIDE_SPAN * least {
                sizes.sort_unstable_by(f64::total_cmp);
                tolerance.allow_for_span(residual, flow, &sizes);
            }
            if residual.model.is_nonlinear() {
                tolerance.of_slopes = OF_TYPICAL_SLOPE * residual.slopes.typical(flow, least);
            }
        }
        Ok(tolerance)
    }

    fn allow_for_span(&mut self, residual: &Residual<'_>, flow: Claimed, sizes: &[f64]) {
        let (model, sense) = (residual.model, residual.sense);
        let amounts = flow.iter().map(|amount| amount.to_f64().abs());
        let most = amounts.clone().fold(0.0, f64::max);
        let (mut largest, mut paid, mut carried) = (0.0f64, 0.0, 0.0);
        for (arc, amount) in amounts.enumerate() {
            let cost = residual.slopes.of(arc, true).to_f64();
            let is_gain = (cost < 0.0) == (sense == Sense::Minimize);
            if amount > 0.0 || is_gain || model.bounds(arc).0 != Number::ZERO {
                largest = largest.max(cost.abs());
            }
            if amount > 0.0 && cost != 0.0 {
                (paid, carried) = (paid + cost.abs() * (amount / most), carried + amount / most);
            }
        }
        self.noise = 1e-12 * largest;
        let mean = if carried > 0.0 {
            paid / carried
        } else {
            sizes[0]
        };
        // Huge costs that lie together, far above the rest, count as if they were just above.
        let rest = sizes.partition_point(|&size| size < 1e-9 * largest);
        if let Some(&below) = sizes[..rest].last()
            && largest >= 1e25
            && largest > 1e55 * below
        {
            largest = 1e36 * below;
        }
        self.floor = OF_MEAN_PAID * mean.min(1.0) + OF_LARGEST_PAID * largest;
    }

    pub fn slack(self, cost: Number) -> f64 {
        if self.exact {
            return 0.0;
        }
        let size = cost.to_f64().abs();
        let floor = if size > 0.0 { self.floor } else { 0.0 };
        (OF_MEDIAN * self.median).min(OF_SMALL_COST * size)
            + OF_ITSELF * size
            + floor
            + self.of_slopes
    }
}
