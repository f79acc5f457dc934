//! OPTIONS
//!
//! Each key is followed by its values, of which the first is the default. A new balance mode,
//! sense, tolerance or choice of whole flows is an edit.

use std::time::Duration;

use super::handle::{editing, nsx_network, reading};
use super::pointers::{Slot, choose, fitted};
use crate::error::{Result, error, fail};
use crate::number::{Number, Value};
use crate::options::{Balance, Method, Presolve, Pricing, Repair, Sense};
use crate::threads::refuse_count;

/// Key: how outflow - inflow relates to the supply at each node.
pub const NSX_OPTION_BALANCE: i32 = 0;
/// It equals the supply.
pub const NSX_BALANCE_EXACT: i32 = 0;
/// It is at least the supply: all supply is shipped, demand may go unmet.
pub const NSX_BALANCE_SHIP_ALL: i32 = 1;
/// It is at most the supply: all demand is met, supply may be left.
pub const NSX_BALANCE_MEET_ALL: i32 = 2;
/// It lies between zero and the supply: as much as can be is routed, at least cost.
pub const NSX_BALANCE_MOST: i32 = 3;

/// Key: the direction of the objective.
pub const NSX_OPTION_SENSE: i32 = 1;
pub const NSX_SENSE_MINIMIZE: i32 = 0;
pub const NSX_SENSE_MAXIMIZE: i32 = 1;

/// Key: how a cold solve starts. The network simplex finishes each.
pub const NSX_OPTION_METHOD: i32 = 2;
/// Chosen from the network's features and from counted work.
pub const NSX_METHOD_AUTO: i32 = 0;
/// The primal simplex from a big-M start.
pub const NSX_METHOD_PRIMAL: i32 = 1;
/// Cunningham's two phases: a feasible flow first, then the cheapest.
pub const NSX_METHOD_TWO_PHASE: i32 = 2;
/// Paparrizos's exterior-point forest algorithm, for transportation problems only.
pub const NSX_METHOD_EXTERIOR: i32 = 3;
/// Cost scaling, stopped early.
pub const NSX_METHOD_SCALING: i32 = 4;
/// Successive shortest paths.
pub const NSX_METHOD_PATHS: i32 = 5;
/// The simplex on a growing subset of the arcs.
pub const NSX_METHOD_WORKING_SET: i32 = 6;
/// Vector row pricing, for complete bipartite networks only.
pub const NSX_METHOD_MATRIX: i32 = 7;
/// As NSX_METHOD_EXTERIOR, from the Hung-Rom forest in place of the empty one.
pub const NSX_METHOD_EXTERIOR_HUNG_ROM: i32 = 8;
/// Shortest paths among the few nodes that all arcs meet. If there are many, the simplex.
pub const NSX_METHOD_FEW_COLUMNS: i32 = 9;
/// The simplex on parallel arcs sorted by cost, pricing two of each bundle.
pub const NSX_METHOD_BUNDLES: i32 = 10;
/// Takes out fixed arcs, leaves and arcs in series, and starts the rest as NSX_METHOD_AUTO would.
pub const NSX_METHOD_REDUCTIONS: i32 = 11;
/// Maximum flows over the tight arcs and shortest paths, in turns.
pub const NSX_METHOD_PRIMAL_DUAL: i32 = 12;
/// Bisection of the prices by minimum cuts, if all arcs with a cost meet one node. Otherwise the simplex.
pub const NSX_METHOD_BISECTION: i32 = 13;
/// One phase of cost scaling, and finer ones only if the simplex takes long after it.
pub const NSX_METHOD_COARSE_SCALING: i32 = 14;
/// Augmenting paths and an auction, if the network is an assignment. Otherwise the simplex.
pub const NSX_METHOD_ASSIGNMENT: i32 = 15;

/// Key: how the simplex picks the entering arc.
pub const NSX_OPTION_PRICING: i32 = 3;
/// The best arc of the next block that has an eligible one.
pub const NSX_PRICING_BLOCK: i32 = 0;
/// The best of all arcs.
pub const NSX_PRICING_DANTZIG: i32 = 1;
/// The first eligible arc.
pub const NSX_PRICING_FIRST: i32 = 2;
/// The best of a list of candidates that is refilled when it runs dry.
pub const NSX_PRICING_CANDIDATE_LIST: i32 = 3;
/// The least recently considered eligible arc.
pub const NSX_PRICING_LRC: i32 = 4;
/// The best arc of the next node that has an eligible one.
pub const NSX_PRICING_LRS: i32 = 5;
/// The rule that bounds runs of degenerate pivots.
pub const NSX_PRICING_ANTI_STALLING: i32 = 6;
/// The eligible arc with the lowest number.
pub const NSX_PRICING_BLAND: i32 = 7;

/// Key: how a solve makes use of the one before.
pub const NSX_OPTION_REPAIR: i32 = 4;
/// Chosen from the size of the disturbance and from counted work.
pub const NSX_REPAIR_AUTO: i32 = 0;
/// Keep flow and prices, and repair them along shortest paths.
pub const NSX_REPAIR_PATHS: i32 = 1;
/// Keep the tree, and pivot.
pub const NSX_REPAIR_PIVOTS: i32 = 2;
/// Start over.
pub const NSX_REPAIR_COLD: i32 = 3;
/// The method of the cold solve, from the old prices. Pivots, if it has no use for them.
pub const NSX_REPAIR_PRICES: i32 = 4;

/// Key: 0, or 1 to end warm solves in a basis too, so that flows and prices are those of
/// nsx_get_basis. That costs a pass over the network in each solve.
pub const NSX_OPTION_END_IN_BASIS: i32 = 5;
/// Key: infinity, or the number of pivots after which one call stops.
pub const NSX_OPTION_PIVOT_LIMIT: i32 = 6;
/// Key: infinity, or the seconds soon after which one call stops.
pub const NSX_OPTION_TIME_LIMIT: i32 = 7;
/// Key: infinity, or the NSX_STATISTIC_WORK soon after which one call stops, alike on every run.
pub const NSX_OPTION_WORK_LIMIT: i32 = 8;
/// Key: the work between two calls of the progress callback; at least 1, by default 4194304.
pub const NSX_OPTION_PROGRESS_INTERVAL: i32 = 9;
/// Key: the share of the volume by which supplies may miss and still count as met; at least 0 and
/// below 1. Up to the default of 1e-12, whole amounts get none. NSX_SLACK tells what was missed.
pub const NSX_OPTION_TOLERANCE: i32 = 10;
/// Key: 0, or 1 to allow only whole flows where costs are convex. All amounts must then be whole.
pub const NSX_OPTION_WHOLE_FLOWS: i32 = 13;
/// Key: 1, or the most threads that one call may use, up to 1024; 0 stands for all cores. They end
/// before it returns, and only the caller's thread calls callbacks. Snapshots do not keep it.
pub const NSX_OPTION_THREADS: i32 = 12;

/// Key: whether a cold solve first brings the problem to a normal form, and reduces it.
pub const NSX_OPTION_PRESOLVE: i32 = 11;
/// Under NSX_METHOD_AUTO: as far as is expected to pay. Under the other methods: not at all.
pub const NSX_PRESOLVE_AUTO: i32 = 0;
/// Never.
pub const NSX_PRESOLVE_OFF: i32 = 1;
/// The normal form, under any method that takes any network.
pub const NSX_PRESOLVE_NORMAL_FORM: i32 = 2;
/// The normal form and the reductions, likewise.
pub const NSX_PRESOLVE_FULL: i32 = 3;

/// Sets the option `key`. Settings last until they are set again.
pub(super) unsafe fn nsx_set_option<T: Value>(net: *mut nsx_network, key: i32, value: T) -> i32 {
    editing(net, |network| {
        let (value, mut options) = (value.into_bound(), network.options());
        let flag = |code| [false, true].get(code as usize).copied();
        match key {
            NSX_OPTION_BALANCE => options.balance = choice(value, Balance::from_code, "balance")?,
            NSX_OPTION_SENSE => options.sense = choice(value, Sense::from_code, "sense")?,
            NSX_OPTION_METHOD => options.method = choice(value, Method::from_code, "method")?,
            NSX_OPTION_PRESOLVE => {
                options.presolve = choice(value, Presolve::from_code, "presolve")?
            }
            NSX_OPTION_PRICING => options.pricing = choice(value, Pricing::from_code, "pricing")?,
            NSX_OPTION_REPAIR => options.repair = choice(value, Repair::from_code, "repair")?,
            NSX_OPTION_END_IN_BASIS => options.end_in_basis = choice(value, flag, "truth value")?,
            NSX_OPTION_PIVOT_LIMIT => options.pivot_limit = limit(value, "pivot limit")?,
            NSX_OPTION_TIME_LIMIT => options.time_limit = duration(value)?,
            NSX_OPTION_WORK_LIMIT => options.work_limit = limit(value, "work limit")?,
            NSX_OPTION_PROGRESS_INTERVAL => {
                options.progress_interval = limit(value, "progress interval")?.unwrap_or(u64::MAX);
            }
            NSX_OPTION_TOLERANCE => options.tolerance = value.to_f64(),
            NSX_OPTION_WHOLE_FLOWS => options.whole_flows = choice(value, flag, "truth value")?,
            NSX_OPTION_THREADS => match value.to_i64().map(usize::try_from) {
                Some(Ok(threads)) => options.threads = threads,
                _ => return refuse_count(&value),
            },
            _ => fail!(Argument, "there is no option {key}"),
        }
        network.set_options(options)
    })
}

/// Stores the setting of the option `key` in `*value`.
pub(super) unsafe fn nsx_get_option<T: Value>(
    net: *const nsx_network,
    key: i32,
    value: *mut T,
) -> i32 {
    reading(net, |network| {
        let options = network.options();
        let count = |limit: Option<u64>| {
            let finite = limit.and_then(|count| i64::try_from(count).ok());
            finite.map_or(Number::INFINITY, Number::from)
        };
        let seconds = |limit: Duration| limit.as_secs_f64().into();
        let setting = match key {
            NSX_OPTION_BALANCE => options.balance.code().into(),
            NSX_OPTION_SENSE => options.sense.code().into(),
            NSX_OPTION_METHOD => options.method.code().into(),
            NSX_OPTION_PRESOLVE => options.presolve.code().into(),
            NSX_OPTION_PRICING => options.pricing.code().into(),
            NSX_OPTION_REPAIR => options.repair.code().into(),
            NSX_OPTION_END_IN_BASIS => i32::from(options.end_in_basis).into(),
            NSX_OPTION_PIVOT_LIMIT => count(options.pivot_limit),
            NSX_OPTION_TIME_LIMIT => options.time_limit.map_or(Number::INFINITY, seconds),
            NSX_OPTION_WORK_LIMIT => count(options.work_limit),
            NSX_OPTION_PROGRESS_INTERVAL => count(Some(options.progress_interval)),
            NSX_OPTION_TOLERANCE => options.tolerance.into(),
            NSX_OPTION_WHOLE_FLOWS => i32::from(options.whole_flows).into(),
            NSX_OPTION_THREADS => (options.threads as i64).into(),
            _ => fail!(Argument, "there is no option {key}"),
        };
        Slot::required(value, "value")?.write(fitted(setting, "the option")?);
        Ok(())
    })
}

fn choice<C>(value: Number, from_code: fn(i32) -> Option<C>, name: &str) -> Result<C> {
    match value.to_i64().map(i32::try_from) {
        Some(Ok(code)) => choose(code, from_code, name),
        _ => fail!(Argument, "there is no {name} {value}"),
    }
}

/// `None` for a count that will never be reached.
fn limit(value: Number, name: &str) -> Result<Option<u64>> {
    if value >= i64::MAX.into() {
        return Ok(None);
    }
    let count = value.to_i64().and_then(|count| u64::try_from(count).ok());
    let refusal = || error!(Argument, "the {name} is {value}, which is not a count");
    count.map(Some).ok_or_else(refusal)
}

fn duration(seconds: Number) -> Result<Option<Duration>> {
    if seconds >= Number::ZERO {
        return Ok(Duration::try_from_secs_f64(seconds.to_f64()).ok());
    }
    fail!(Argument, "the time limit cannot be {seconds} seconds")
}
