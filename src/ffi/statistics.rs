//! STATISTICS OF THE LAST SOLVE

use libc::c_char;

use super::handle::{nsx_network, reading};
use super::pointers::{Slot, fitted, give_text};
use crate::error::fail;
use crate::number::{Number, Value};

/// Simplex pivots.
pub const NSX_STATISTIC_PIVOTS: i32 = 0;
/// Pivots that moved no flow.
pub const NSX_STATISTIC_DEGENERATE_PIVOTS: i32 = 1;
/// The most degenerate pivots in a row.
pub const NSX_STATISTIC_LONGEST_DEGENERATE_RUN: i32 = 2;
/// Shortest paths along which flow was sent.
pub const NSX_STATISTIC_AUGMENTATIONS: i32 = 3;
/// Counted work, roughly arcs looked at. It is the same on every run and machine.
pub const NSX_STATISTIC_WORK: i32 = 4;
/// The NSX_METHOD_ constant of the latest cold start.
pub const NSX_STATISTIC_METHOD: i32 = 5;
/// The route that finished: NSX_REPAIR_COLD, NSX_REPAIR_PATHS or NSX_REPAIR_PIVOTS.
pub const NSX_STATISTIC_REPAIR: i32 = 6;
/// The bits in the integers that held the prices.
pub const NSX_STATISTIC_WIDTH: i32 = 7;
/// Elapsed time. Ask for it as a double.
pub const NSX_STATISTIC_SECONDS: i32 = 8;

/// Stores the statistic `key` in `*value`.
pub(super) unsafe fn nsx_get_statistic<T: Value>(
    net: *const nsx_network,
    key: i32,
    value: *mut T,
) -> i32 {
    reading(net, |network| {
        let statistics = network.statistics();
        let count = |count: u64| Number::Integer(count.into());
        let statistic = match key {
            NSX_STATISTIC_PIVOTS => count(statistics.pivots),
            NSX_STATISTIC_DEGENERATE_PIVOTS => count(statistics.degenerate_pivots),
            NSX_STATISTIC_LONGEST_DEGENERATE_RUN => count(statistics.longest_degenerate_run),
            NSX_STATISTIC_AUGMENTATIONS => count(statistics.augmentations),
            NSX_STATISTIC_WORK => count(statistics.work),
            NSX_STATISTIC_METHOD => statistics.method.code().into(),
            NSX_STATISTIC_REPAIR => statistics.repair.code().into(),
            NSX_STATISTIC_WIDTH => count(statistics.width.into()),
            NSX_STATISTIC_SECONDS => statistics.seconds.into(),
            _ => fail!(Argument, "there is no statistic {key}"),
        };
        Slot::required(value, "value")?.write(fitted(statistic, "the statistic")?);
        Ok(())
    })
}

/// Writes the stages of the last solve, as nsx_get_objective_text writes its text. Each has a line
/// with its name, its work and why it ended. The text is for people: its wording may change, and a
/// snapshot does not hold it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_get_log(
    net: *const nsx_network,
    room: usize,
    text: *mut c_char,
    size: *mut usize,
) -> i32 {
    reading(net, |network| give_text(&network.log()?, room, text, size))
}
