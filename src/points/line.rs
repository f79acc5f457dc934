//! Transport on a line, where the points are served in order.

use super::Metric;
use super::descent::Solved;
use super::sites::Shipment;
use crate::error::Result;
use crate::memory::{filled, with_capacity};

/// Both sides ascend, and have the same total. Each pair on the staircase sets one more price.
pub(super) fn solve(places: [&[f64]; 2], units: [&[i64]; 2], metric: Metric) -> Result<Solved> {
    let counts = units.map(<[i64]>::len);
    let mut prices = [filled(counts[0], 0.0)?, filled(counts[1], 0.0)?];
    let mut shipments = with_capacity(counts[0] + counts[1])?;
    let (mut at, mut left, mut newest) = ([0; 2], units.map(|side| side[0]), 1);
    while at[newest] < counts[newest] {
        let cost = metric.between(&[places[0][at[0]]], &[places[1][at[1]]]);
        prices[newest][at[newest]] = cost - prices[1 - newest][at[1 - newest]];
        let sent = left[0].min(left[1]);
        if sent > 0 {
            shipments.push(Shipment {
                ends: at.map(|site| site as u32),
                units: sent,
                cost,
            });
        }
        left = left.map(|left| left - sent);
        newest = usize::from(left[0] > 0);
        at[newest] += 1;
        left[newest] = units[newest].get(at[newest]).copied().unwrap_or(0);
    }
    Ok(Solved {
        shipments,
        prices,
        near: Vec::new(),
    })
}
