//! Sums that are exact for whole numbers, and how far the others may miss.

use std::cmp::Ordering;

use bnum::cast::As;
use bnum::types::I256;

use crate::error::Result;
use crate::memory::collected;
use crate::network::Model;
use crate::number::{Number, Value};
use crate::options::{Balance, DEFAULT_TOLERANCE, Options, Sense};

/// The share of its own terms by which a sum of doubles may miss.
pub(super) const RELATIVE: f64 = 1e-9;
/// The share of the total supply by which any amount may miss: twice what the solver allows itself.
const OF_TOTAL: f64 = 2e-12;
/// The share of itself by which a cost far below the others may miss.
const OF_SMALL_COST: f64 = 2e-6;
/// Among costs that span more than this, the shares by which any may miss: of the mean that is paid,
/// or of 1 if that is less, and of the largest that is paid or gained.
const WIDE_SPAN: f64 = 1e50;
const OF_MEAN_PAID: f64 = 2e-11;
const OF_LARGEST_PAID: f64 = 2e-50;
/// The share of the largest flow by which any amount may miss.
const OF_LARGEST_FLOW: f64 = 2e-40;

fn whole(number: Number) -> Option<i128> {
    match number {
        Number::Integer(integer) => Some(integer),
        Number::Real(_) => number.to_i64().map(i128::from),
    }
}

/// Whether a flow or price is a whole number that no rounding to a double can have touched.
pub(super) fn is_exact<T: Value>(value: T) -> bool {
    let (number, bits) = (value.into(), if T::IS_SINGLE { 24 } else { 53 });
    match number {
        Number::Integer(_) => true,
        Number::Real(real) => number.to_i64().is_some() && real.abs() <= (1u64 << bits) as f64,
    }
}

/// `RELATIVE`, for sums of flows or prices of this type.
pub(super) fn relative_for<T: Value>() -> f64 {
    if T::IS_SINGLE { 2e-7 } else { RELATIVE }
}

/// A sum whose whole terms are kept exactly, and the rest with their rounding errors.
#[derive(Clone, Copy)]
pub(super) struct Sum {
    whole: I256,
    real: f64,
    lost: f64,
    /// The sum of the terms' magnitudes.
    pub size: f64,
    has_reals: bool,
}

impl Sum {
    pub const ZERO: Self = Self {
        whole: I256::ZERO,
        real: 0.0,
        lost: 0.0,
        size: 0.0,
        has_reals: false,
    };

    pub fn plus(mut self, term: Number) -> Self {
        self.size += term.to_f64().abs();
        match whole(term) {
            Some(integer) => self.whole += I256::from(integer),
            None => self.add_real(term.to_f64()),
        }
        self
    }

    pub fn minus(mut self, term: Number) -> Self {
        self.size += term.to_f64().abs();
        match whole(term) {
            Some(integer) => self.whole -= I256::from(integer),
            None => self.add_real(-term.to_f64()),
        }
        self
    }

    /// `cost` fits 64 bits, so no sum of such products overflows.
    pub fn add_product(&mut self, cost: Number, amount: Number) {
        match (whole(cost), whole(amount)) {
            (Some(0), _) | (_, Some(0)) => {}
            (Some(cost), Some(amount)) => self.whole += I256::from(cost) * I256::from(amount),
            _ => self.add_real(cost.to_f64() * amount.to_f64()),
        }
    }

    fn add_real(&mut self, term: f64) {
        let total = self.real + term;
        if total.is_finite() {
            let taken = total - self.real;
            self.lost += (self.real - (total - taken)) + (term - taken);
        }
        self.real = total;
        self.has_reals = true;
    }

    pub fn value(&self) -> Number {
        match i128::try_from(self.whole) {
            Ok(integer) if !self.has_reals => Number::Integer(integer),
            Ok(integer) => Number::Real(integer as f64 + self.real + self.lost),
            Err(_) => Number::Real(self.whole.as_::<f64>() + self.real + self.lost),
        }
    }

    /// The sum's sign; `Equal` if it lies within `slack` of zero.
    pub fn sign(&self, slack: f64) -> Ordering {
        let value = self.value().to_f64();
        if value.abs() <= slack.min(f64::MAX) {
            Ordering::Equal
        } else {
            value.total_cmp(&0.0)
        }
    }
}

/// The supplies that must be met, and the flow that bounds force.
fn volume(model: &Model, balance: Balance) -> f64 {
    let total = |sign: f64| {
        let supplies = (0..model.nodes()).map(|node| sign * model.supply(node).to_f64());
        supplies.filter(|&supply| supply > 0.0).sum::<f64>()
    };
    let bounds = (0..model.arcs()).map(|arc| model.bounds(arc));
    let forced = bounds.map(|(lower, upper)| lower.to_f64().max(-upper.to_f64()).max(0.0));
    forced.sum::<f64>()
        + match balance {
            Balance::Exact => total(1.0) + total(-1.0),
            Balance::ShipAll => total(1.0),
            Balance::MeetAll => total(-1.0),
            Balance::Most => total(1.0).min(total(-1.0)),
        }
}

/// How far flows may miss their bounds and balances.
#[derive(Clone, Copy)]
pub(super) struct AmountTolerance {
    relative: f64,
    absolute: f64,
    /// What the caller's tolerance lets the supplies miss by besides, in all.
    pub allowance: f64,
}

impl AmountTolerance {
    pub fn new<T: Value>(model: &Model, options: &Options, flow: &[T]) -> Self {
        let has_fraction =
            |bound| matches!(bound, Number::Real(real) if real.is_finite() && real.fract() != 0.0);
        let (mut exact, mut absolute) = (true, 0.0);
        for supply in (0..model.nodes()).map(|node| model.supply(node)) {
            exact &= whole(supply).is_some();
            absolute += OF_TOTAL * supply.to_f64().abs();
        }
        let sizes = flow.iter().map(|&amount| amount.into().to_f64().abs());
        absolute += OF_LARGEST_FLOW * sizes.fold(0.0, f64::max);
        for (arc, &amount) in flow.iter().enumerate() {
            let ((lower, capacity), amount) = (model.bounds(arc), amount.into());
            exact &= is_exact(flow[arc]) && !has_fraction(lower) && !has_fraction(capacity);
            // A lower bound of -1e30 that the flow stays clear of must not count.
            absolute += OF_TOTAL * lower.to_f64().abs().min(amount.to_f64().abs());
        }
        let (relative, absolute) = if exact {
            (0.0, 0.0)
        } else {
            (relative_for::<T>(), absolute)
        };
        let allowance = match options.tolerance > DEFAULT_TOLERANCE {
            true => options.tolerance * volume(model, options.balance) * (1.0 + RELATIVE),
            false => 0.0,
        };
        Self {
            relative,
            absolute,
            allowance,
        }
    }

    /// Takes a node that lies within the allowance of a limit to be at it.
    pub fn compare_outflow(mut self, net: Sum, limit: Number) -> Ordering {
        self.absolute += self.allowance;
        self.compare(net, limit)
    }

    pub fn compare(self, amount: Sum, bound: Number) -> Ordering {
        if !bound.is_finite() {
            return 0.0f64.total_cmp(&bound.to_f64());
        }
        let difference = amount.minus(bound);
        difference.sign(self.relative * difference.size.min(f64::MAX) + self.absolute)
    }

    /// As `compare`, and quick where no sum is needed.
    pub fn compare_flow(self, flow: Number, bound: Number) -> Ordering {
        match flow.partial_cmp(&bound) {
            Some(order) if order.is_eq() || self.relative == 0.0 => order,
            _ => self.compare(Sum::ZERO.plus(flow), bound),
        }
    }
}

/// How uncertain each cost counts as.
#[derive(Clone, Copy)]
pub(super) struct CostTolerance {
    /// Whether every cost is a 64-bit integer.
    pub exact: bool,
    /// The median size of the non-zero costs.
    pub median: f64,
    /// What no cost is certain to.
    floor: f64,
    /// What no price is.
    pub noise: f64,
}

impl CostTolerance {
    pub fn new<T: Value>(model: &Model, sense: Sense, flow: &[T]) -> Result<Self> {
        let costs = (0..model.arcs()).map(|arc| model.cost(arc));
        let mut tolerance = Self {
            exact: costs.clone().all(|cost| whole(cost).is_some()),
            median: 1.0,
            floor: 0.0,
            noise: 0.0,
        };
        if !tolerance.exact {
            let sizes = costs.map(|cost| cost.to_f64().abs());
            let mut sizes = collected(sizes.filter(|&size| size > 0.0))?;
            sizes.sort_unstable_by(f64::total_cmp);
            tolerance.median = sizes[sizes.len() / 2];
            if sizes[sizes.len() - 1] > WIDE_SPAN * sizes[0] {
                tolerance.allow_for_span(model, sense, flow, &sizes);
            }
        }
        Ok(tolerance)
    }

    fn allow_for_span<T: Value>(&mut self, model: &Model, sense: Sense, flow: &[T], sizes: &[f64]) {
        let amounts = flow.iter().map(|&amount| amount.into().to_f64().abs());
        let most = amounts.clone().fold(0.0, f64::max);
        let (mut largest, mut paid, mut carried) = (0.0f64, 0.0, 0.0);
        for (arc, amount) in amounts.enumerate() {
            let cost = model.cost(arc).to_f64();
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
        (2.0 * RELATIVE * size.max(self.median)).min(OF_SMALL_COST * size) + floor
    }
}
