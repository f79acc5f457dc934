//! SOLVING

use std::ops::ControlFlow;

use libc::c_void;

use super::conclusion::conclude;
use super::create::from_arrays;
use super::guard::guard;
use super::handle::{Callback, editing, nsx_network, reading};
use super::last_error::report;
use super::pointers::{Slot, input, length, output};
use super::status::{NSX_ERROR_ARGUMENT, NSX_OK, error_status};
use crate::error::{Result, error};
use crate::memory::mapped;
use crate::network::Field;
use crate::number::Value;
use crate::outcome::{Outcome, Progress};
use crate::solver::{Network, solve_all};

/// Sees the pivots, work and seconds of a solve so far, and returns 0 to go on or anything else to
/// cancel. It runs on the solving thread and must return: no longjmp, no exception. Calls from it
/// on the same network fail with NSX_ERROR_BUSY.
pub type nsx_progress_callback =
    Option<unsafe extern "C" fn(context: *mut c_void, pivots: i64, work: i64, seconds: f64) -> i32>;

/// Solves, starting from whatever earlier solves have left. Returns NSX_OK only for a proven
/// optimum, a positive status for any other outcome, and a negative one for an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_solve(net: *mut nsx_network) -> i32 {
    editing(net, |network| {
        solve_watched(net, network).map(|outcome| conclude(network, outcome))
    })
}

/// Solves `network` under the callback of `net`.
pub(super) unsafe fn solve_watched(
    net: *const nsx_network,
    network: &mut Network,
) -> Result<Outcome> {
    match (*net).callback.get() {
        (None, _) => network.solve(),
        callback => network.solve_with(&mut |progress| relay(callback, progress)),
    }
}

/// Shows the progress to a callback, if there is one.
pub(super) unsafe fn relay((callback, context): Callback, progress: &Progress) -> ControlFlow<()> {
    let (pivots, work) = (progress.pivots as i64, progress.work as i64);
    match callback.map(|callback| callback(context, pivots, work, progress.seconds)) {
        None | Some(0) => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    }
}

/// Returns the outcome of the last solve again, or NSX_ERROR_NO_RESULT if it is outdated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_get_outcome(net: *const nsx_network) -> i32 {
    reading(net, |network| {
        let unsolved = || error!(NoResult, "the network as it stands has not been solved");
        network.outcome().ok_or_else(unsolved)
    })
}

/// Has nsx_solve call `callback` with `context` after each NSX_OPTION_PROGRESS_INTERVAL of work.
/// A NULL `callback` ends that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_set_progress_callback(
    net: *mut nsx_network,
    callback: nsx_progress_callback,
    context: *mut c_void,
) -> i32 {
    editing(net, |_| {
        (*net).callback.set((callback, context));
        Ok(())
    })
}

/// Solves in one call, with no handle. The inputs are those of nsx_create, and the status is that
/// of nsx_solve. For an optimum it fills `flow` (one for each arc), `price` (one for each node) and
/// `*objective`; any of them may be NULL.
pub(super) unsafe fn nsx_solve_arrays<T: Value>(
    nodes: i32,
    arcs: i32,
    start: *const i32,
    end: *const i32,
    cost: *const T,
    capacity: *const T,
    supply: *const T,
    index_base: i32,
    flow: *mut T,
    price: *mut T,
    objective: *mut T,
) -> i32 {
    guard(|| {
        let mut network = from_arrays(nodes, arcs, start, end, cost, capacity, supply, index_base)?;
        solve_into(&mut network, flow, price, objective)
    })
}

pub(super) unsafe fn solve_into<T: Value>(
    network: &mut Network,
    flow: *mut T,
    price: *mut T,
    objective: *mut T,
) -> Result<i32> {
    let flows = if flow.is_null() {
        0
    } else {
        network.arc_count()
    };
    let flow = output(flow, flows, "flow")?;
    let price = Slot::array(price, network.node_count(), "price")?;
    let objective = Slot::optional(objective, "objective")?;
    let outcome = network.solve()?;
    if outcome == Outcome::Optimal {
        let prices = price.is_wanted().then(|| network.values(Field::Price));
        let total = objective.is_wanted().then(|| network.objective());
        let (prices, total) = (prices.transpose()?, total.transpose()?);
        network.get(Field::Flow, None, flow)?;
        price.fill(prices.unwrap_or_default());
        objective.fill(total);
    }
    Ok(conclude(network, outcome))
}

/// Solves `count` different networks on up to `threads` threads, which end before it returns.
/// Progress callbacks are not called. Each solve may start more, by its own NSX_OPTION_THREADS.
///
/// NSX_OK means that every network had its turn, and `statuses` holds what nsx_solve would have
/// returned for each; nsx_last_error then describes the first error among them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn nsx_solve_many(
    count: i32,
    nets: *const *mut nsx_network,
    threads: i32,
    statuses: *mut i32,
) -> i32 {
    guard(|| {
        let (count, threads) = (length(count, "count")?, length(threads, "threads")?);
        let nets = input(nets, count, "nets")?;
        let statuses = output(statuses, count, "statuses")?;
        let mut held = 0;
        let status = guard(|| {
            for (place, &net) in nets.iter().enumerate() {
                match nsx_network::open(net) {
                    Ok(handle) => handle.occupy(),
                    Err(status) => return Ok(refuse_entry(nets, place, status)),
                }
                held += 1;
            }
            solve_held(nets, threads, statuses).map(|()| NSX_OK)
        });
        for &net in &nets[..held] {
            (*net).settle(status);
        }
        Ok(status)
    })
}

fn refuse_entry(nets: &[*mut nsx_network], place: usize, status: i32) -> i32 {
    let (status, reason) = match status {
        _ if nets[..place].contains(&nets[place]) => (NSX_ERROR_ARGUMENT, "is given twice"),
        NSX_ERROR_ARGUMENT => (status, "is NULL or no network"),
        _ => (status, "is being solved or has met a bug"),
    };
    report(status, format_args!("nets[{place}] {reason}"))
}

/// The handles are occupied by the caller, and therefore distinct.
unsafe fn solve_held(
    nets: &[*mut nsx_network],
    threads: usize,
    statuses: &mut [i32],
) -> Result<()> {
    let mut networks = mapped(nets.iter().map(|&net| &mut *(*net).network.get()))?;
    let results = solve_all(&mut networks, threads)?;
    // Backwards, so that the first error's words are the ones that stay.
    for (place, result) in results.into_iter().enumerate().rev() {
        statuses[place] = match result {
            Ok(outcome) => outcome.code(),
            Err(error) => report(
                error_status(error.kind()),
                format_args!("nets[{place}]: {error}"),
            ),
        };
    }
    Ok(())
}
