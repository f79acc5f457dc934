//! SENSITIVITY
//!
//! Each call stores the closed interval, from `*low` to `*high`, over which one value can move
//! while the basis of nsx_get_basis stays optimal. Either end may be infinite.

use super::handle::{nsx_network, reading};
use super::pointers::{Slot, fitted};
use crate::error::Result;
use crate::number::Value;
use crate::outcome::Range;

/// The range of an arc's cost.
pub(super) unsafe fn nsx_get_cost_range<T: Value>(
    net: *const nsx_network,
    arc: i32,
    low: *mut T,
    high: *mut T,
) -> i32 {
    reading(net, |network| store(network.cost_range(arc)?, low, high))
}

/// The range of an arc's capacity.
pub(super) unsafe fn nsx_get_capacity_range<T: Value>(
    net: *const nsx_network,
    arc: i32,
    low: *mut T,
    high: *mut T,
) -> i32 {
    reading(net, |network| {
        store(network.capacity_range(arc)?, low, high)
    })
}

/// The range of an amount that is added to the supply of `from` and taken off that of `to`.
pub(super) unsafe fn nsx_get_supply_shift_range<T: Value>(
    net: *const nsx_network,
    from: i32,
    to: i32,
    low: *mut T,
    high: *mut T,
) -> i32 {
    reading(net, |network| {
        store(network.supply_shift_range(from, to)?, low, high)
    })
}

unsafe fn store<T: Value>(range: Range, low: *mut T, high: *mut T) -> Result<()> {
    let (low, high) = (Slot::required(low, "low")?, Slot::required(high, "high")?);
    let least = fitted(range.low, "the range's lower end")?;
    high.write(fitted(range.high, "the range's upper end")?);
    low.write(least);
    Ok(())
}
