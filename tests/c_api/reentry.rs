//! Calls from a progress callback.

use std::ffi::c_void;
use std::ptr::{null, null_mut};

use netsimplex::ffi::*;

use crate::handle::{Arrays, Handle, last_error, ok};

struct Visit {
    net: *mut nsx_network,
    statuses: Vec<i32>,
    after_free: String,
    other_optimum: f64,
}

unsafe extern "C" fn call_back_in(context: *mut c_void, _: i64, _: i64, _: f64) -> i32 {
    unsafe {
        let visit = &mut *context.cast::<Visit>();
        let net = visit.net;
        visit.statuses = vec![
            nsx_solve(net),
            nsx_solve_many(1, &net, 1, &mut 0),
            nsx_get_i32(net, NSX_COST, 1, null(), &mut 0),
            nsx_set_i32(net, NSX_COST, 1, null(), &0),
            nsx_clone(net, &mut null_mut()),
            nsx_set_progress_callback(net, None, null_mut()),
            nsx_forget(net),
        ];
        nsx_solve(null_mut());
        nsx_free(net);
        visit.after_free = last_error();
        visit.other_optimum = Handle::textbook().optimum();
    }
    0
}

#[test]
fn a_callback_is_refused_its_own_network_but_may_use_others() {
    let arrays = Arrays::random(100, 3);
    let handle = arrays.handle();
    let mut visit = Visit {
        net: handle.0,
        statuses: Vec::new(),
        after_free: String::new(),
        other_optimum: 0.0,
    };
    let context = (&raw mut visit).cast();
    ok(handle.set_option(NSX_OPTION_PROGRESS_INTERVAL, 500));
    ok(unsafe { nsx_set_progress_callback(handle.0, Some(call_back_in), context) });
    let copy = handle.clone();
    let expected = copy.optimum();
    assert!(visit.statuses.is_empty(), "a clone has no callback");

    assert_eq!(handle.optimum(), expected);
    assert_eq!(visit.statuses, [NSX_ERROR_BUSY; 7]);
    assert!(visit.after_free.contains("in use"), "{}", visit.after_free);
    assert_eq!(visit.other_optimum, -24.0);
}
