//! The unit in which slacks are counted, and whether it is fine enough for a plan.

use super::ground::Pair;
use super::restricted::{Level, Prices};
use super::sites::Shipment;
use crate::error::Result;
use crate::flow::Partition;
use crate::memory::{collected, filled};
use crate::scale::shifted;

/// The bits of the usual cost that is paid. Prices in doubles have only so many more.
const PAID_BITS: i32 = 35;
const PRICE_BITS: i32 = 54;
/// Beyond these bits of that cost, slacks are the noise of rounding.
const FINEST_BITS: i32 = 47;
/// The bits of the toll on a coarse level, which then has 32-bit prices, and after a change of unit.
const COARSE_TOLL_BITS: i32 = 14;
const FINE_TOLL_BITS: i32 = 36;
pub(super) const MOST_TOLL_BITS: i32 = 52;
/// A slack of so few units is a tie. The toll then starts this many bits below the usual cost.
const TIED_UNITS: f64 = 4.0;
const TIED_TOLL_BITS: i32 = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct Grain {
    /// A power of two, so that whole costs stay exact.
    pub unit: f64,
    /// What it costs a point to escape.
    pub toll: f64,
}

fn power_below(value: f64) -> f64 {
    f64::from_bits(value.max(f64::MIN_POSITIVE).to_bits() >> 52 << 52)
}

/// Of the sizes that are neither zero nor infinite.
pub(super) fn median(values: impl Iterator<Item = f64>) -> Result<Option<f64>> {
    let mut sizes = collected(
        values
            .map(f64::abs)
            .filter(|&size| size > 0.0 && size.is_finite()),
    )?;
    let middle = sizes.len() / 2;
    Ok((!sizes.is_empty()).then(|| *sizes.select_nth_unstable_by(middle, f64::total_cmp).1))
}

/// Of the costs that are paid, and of the prices. The prices stand in if nothing is paid.
pub(super) fn usual_sizes(shipments: &[Shipment], prices: &Prices) -> Result<(f64, f64)> {
    let price = median(prices.iter().flatten().copied())?;
    let paid = median(shipments.iter().map(|shipment| shipment.cost))?;
    Ok((paid.or(price).unwrap_or(f64::MAX), price.unwrap_or(0.0)))
}

/// Whether the rounding of such prices blurs such costs.
pub(super) fn dwarfs(price: f64, paid: f64) -> bool {
    shifted(price, -PRICE_BITS) > shifted(paid, -PAID_BITS)
}

fn needed(paid: f64, price: f64) -> f64 {
    power_below(shifted(paid, -PAID_BITS).max(shifted(price, -PRICE_BITS)))
}

impl Grain {
    /// For the level after this one, whose best pairs usually cost `paid` and have this `slack`.
    pub fn next(self, paid: f64, slack: f64, toll_factor: f64, is_fine: bool) -> Self {
        // A slack that rounding explains comes from ties, and says nothing of how far prices must move.
        let own = match slack <= TIED_UNITS * self.unit {
            true => (slack * toll_factor).max(shifted(paid, -TIED_TOLL_BITS)),
            false => slack * toll_factor,
        };
        // Nor does the toll fall far below the last, but the unit must tell the slacks apart.
        let toll = own.max((self.toll / 16.0).clamp(shifted(paid, -33), shifted(paid, -14)));
        let unit = match is_fine {
            true => shifted(paid, -PAID_BITS - 6).clamp(shifted(toll, -46), shifted(toll, -30)),
            false => shifted(own, -COARSE_TOLL_BITS).max(shifted(toll, -46)),
        };
        Self::with_unit(unit.max(shifted(paid, -FINEST_BITS)), toll)
    }

    fn with_unit(unit: f64, toll: f64) -> Self {
        let unit = power_below(unit);
        Self {
            unit,
            toll: toll.max(shifted(unit, COARSE_TOLL_BITS)),
        }
    }

    /// A gain that the rounding along a long path explains.
    pub fn negligible(self) -> f64 {
        32.0 * self.unit
    }

    pub fn holds_toll(self) -> bool {
        self.toll <= shifted(self.unit, MOST_TOLL_BITS)
    }

    pub fn holding_toll(self) -> Self {
        match self.holds_toll() {
            true => self,
            false => Self::with_unit(shifted(self.toll, -FINE_TOLL_BITS), self.toll),
        }
    }

    pub fn resolves(self, paid: f64, price: f64) -> bool {
        self.unit <= needed(paid, price)
    }

    /// The toll stays far above the error of the present prices.
    pub fn finer(self, paid: f64, price: f64) -> Self {
        let unit =
            power_below((needed(paid, price) / 2.0).clamp(shifted(self.unit, -24), self.unit));
        Self::with_unit(unit, shifted(unit, FINE_TOLL_BITS))
    }
}

/// Brings the prices of each cluster that ships only within itself near to zero. A coarse copy
/// ships between clusters, and so leaves their prices as far apart as the clusters are.
pub(super) fn level_prices(
    level: &Level,
    prices: &mut Prices,
    pairs: &[Pair],
    shipments: &[Shipment],
    usual_price: f64,
) -> Result<()> {
    let [rows, columns] = level.counts();
    let mut clusters = Partition::new(rows + columns)?;
    let short = pairs
        .iter()
        .filter(|pair| pair.cost.abs() < shifted(usual_price, -8));
    let used = shipments
        .iter()
        .filter(|shipment| shipment.units > level.dust);
    for [row, column] in short
        .map(|pair| pair.ends)
        .chain(used.map(|shipment| shipment.ends))
    {
        clusters.unite([row, rows as u32 + column]);
    }
    let mut heights = filled(rows + columns, None)?;
    for (side, sign) in [(0, 1.0), (1, -1.0)] {
        for (node, price) in (side * rows..).zip(&mut prices[side]) {
            *price -= sign * *heights[clusters.leader(node)].get_or_insert(sign * *price);
        }
    }
    Ok(())
}
