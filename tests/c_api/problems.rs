//! The problems and the LP: refusals, callbacks and lack of memory. `c_examples` checks answers.

use std::ffi::c_void;
use std::ptr::{null, null_mut};

use netsimplex::ffi::*;

use crate::allocator::{failing, held};
use crate::handle::{Arrays, CAPACITY, COST, END, Handle, START, ok, refused};

const S: *const i32 = START.as_ptr();
const E: *const i32 = END.as_ptr();
const C: *const i32 = COST.as_ptr();
const U: *const i32 = CAPACITY.as_ptr();
const NONE: *mut i32 = null_mut();

unsafe fn linear_program(rows: i32, sense: i32, objective: *mut f64) -> i32 {
    let (ones, no) = ([1.0; 4].as_ptr(), null_mut());
    unsafe {
        nsx_lp_solve(
            rows,
            2,
            ones,
            ones,
            0,
            ones,
            null(),
            null(),
            null(),
            sense,
            no,
            no,
            no,
            objective,
        )
    }
}

#[test]
fn a_refused_call_names_the_culprit_and_writes_nothing() {
    let mut untouched = [-7; 9];
    let (out, net) = (untouched.as_mut_ptr(), Handle::textbook());
    let (huge, zero, one) = ([i32::MAX - 1; 4].as_ptr(), [0; 2].as_ptr(), [1; 2].as_ptr());
    let (argument, index, range) = (NSX_ERROR_ARGUMENT, NSX_ERROR_INDEX, NSX_ERROR_RANGE);
    unsafe {
        refused(
            nsx_assignment_i32(3, 3, null(), 0, 0, 1, out, NONE),
            argument,
            "cost",
        );
        refused(
            nsx_assignment_i32(3, 3, C, 0, 2, 1, out, NONE),
            argument,
            "sense 2",
        );
        refused(
            nsx_assignment_i32(2, 2, huge, 0, 0, 1, out, &mut 0),
            range,
            "total",
        );
        refused(
            nsx_assignment_i32(1, 1, &i32::MAX, 0, 0, 1, out, NONE),
            NSX_INFEASIBLE,
            "forbidden",
        );
        refused(
            nsx_transportation_i32(2, 2, C, 0, one, one, 9, 0, 1, out, NONE, NONE),
            argument,
            "balance",
        );
        refused(nsx_get_assignment(net.0, 2, out), NSX_ERROR_SHAPE, "arc");
        refused(
            nsx_max_flow_i32(5, 9, S, E, U, 1, 6, 1, NONE, out, NONE),
            index,
            "6",
        );
        refused(
            nsx_max_flow_i32(2, 2, zero, one, huge, 0, 1, 0, &mut 0, out, NONE),
            range,
            "maximum flow",
        );
        refused(
            nsx_solve_max_flow_i32(net.0, 1, 5, NONE, 4, out),
            argument,
            "5 nodes",
        );
        refused(
            nsx_solve_max_flow_i32(net.0, 2, 2, NONE, 5, out),
            argument,
            "node 2",
        );
        refused(
            nsx_solve_shortest_paths_i32(net.0, 1, 5, out, NONE, NONE, NONE),
            NSX_ERROR_SHAPE,
            "arc 1",
        );
        let status = nsx_decompose_i32(
            net.0, 9, U, 9, out, NONE, NONE, NONE, NONE, 1, &mut 0, NONE, NONE,
        );
        refused(status, range, "step_arcs");
        refused(linear_program(-1, 0, null_mut()), argument, "rows");
    }
    assert_eq!(untouched, [-7; 9]);
    assert_eq!(net.field(NSX_OBJECTIVE), Ok(vec![-24.0]));
}

#[test]
fn an_unbounded_program_has_an_infinite_objective() {
    let mut objective = 0.0;
    let status = unsafe { linear_program(2, NSX_SENSE_MAXIMIZE, &mut objective) };
    assert_eq!((status, objective), (NSX_UNBOUNDED, f64::INFINITY));
}

#[test]
fn the_callback_stops_the_warm_calls_and_they_resume() {
    unsafe extern "C" fn cancel(_: *mut c_void, _: i64, _: i64, _: f64) -> i32 {
        1
    }
    let calls: [fn(*mut nsx_network) -> i32; 2] = unsafe {
        [
            |net| nsx_solve_max_flow_i32(net, 1, 50, NONE, 99, NONE),
            |net| nsx_solve_shortest_paths_i32(net, 99, 99, NONE, NONE, NONE, NONE),
        ]
    };
    for (call, capacity) in calls.into_iter().zip([5, i32::MAX]) {
        let mut arrays = Arrays::random(99, 3);
        arrays.capacity.fill(capacity);
        // Negative costs on arcs that node 99 cannot reach leave the solver work after the search.
        for (arc, cost) in arrays.cost.iter_mut().enumerate() {
            let (one, other) = (arrays.start[arc], arrays.end[arc]);
            (arrays.start[arc], arrays.end[arc]) = (one.min(other), one.max(other));
            *cost *= -i32::from(one != other);
        }
        let net = arrays.handle();
        ok(net.set_option(NSX_OPTION_PROGRESS_INTERVAL, 1));
        ok(unsafe { nsx_set_progress_callback(net.0, Some(cancel), null_mut()) });
        assert_eq!(call(net.0), NSX_CANCELLED);
        ok(unsafe { nsx_set_progress_callback(net.0, None, null_mut()) });
        ok(call(net.0));
        ok(unsafe { nsx_verify_outcome(net.0) });
    }
}

#[test]
fn lack_of_memory_at_any_point_is_an_error() {
    let calls: [fn(*mut nsx_network) -> i32; 8] = unsafe {
        [
            |_| nsx_transportation_i32(3, 3, C, 1, U, U, 0, 0, 1, NONE, NONE, NONE),
            |_| nsx_assignment_i32(4, 2, C, 0, 1, 1, NONE, NONE),
            |_| nsx_max_flow_i32(5, 9, S, E, U, 1, 5, 1, NONE, NONE, NONE),
            |_| nsx_min_cost_max_flow_i32(5, 9, S, E, C, U, 1, 5, 1, NONE, NONE, NONE, NONE),
            |_| nsx_shortest_paths_i32(5, 9, S, E, U, 1, 1, NONE, NONE, NONE, NONE),
            |_| linear_program(2, 0, null_mut()),
            |net| nsx_solve_max_flow_i32(net, 1, 5, NONE, 5, NONE),
            |net| {
                nsx_decompose_i32(
                    net, 9, U, 0, NONE, NONE, NONE, NONE, NONE, 0, NONE, NONE, NONE,
                )
            },
        ]
    };
    for call in calls {
        for nth in 0.. {
            let (held_before, net) = (held(), Handle::textbook());
            let (status, reached) = failing(nth..usize::MAX, || call(net.0));
            if status != NSX_OK {
                refused(status, NSX_ERROR_OUT_OF_MEMORY, "out of memory");
                ok(call(net.0));
            }
            drop(net);
            assert_eq!(held(), held_before, "allocation {nth} left a leak");
            if !reached {
                assert!(nth > 0);
                break;
            }
        }
    }
}
