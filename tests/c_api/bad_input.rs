//! Bad input gets its status and a message that names the culprit, and changes nothing.

use std::ptr::{null, null_mut};

use netsimplex::ffi::*;

use crate::handle::{Arrays, END, Handle, START, ok, refused};

type Call = fn(*mut nsx_network) -> i32;

/// Each call on the solved textbook network gives `status` and leaves it as it was.
#[track_caller]
fn all_refused(status: i32, calls: &[(Call, &str)]) {
    let handle = Handle::textbook();
    let before = handle.fields();
    for (call, culprit) in calls {
        refused(call(handle.0), status, culprit);
        assert_eq!(handle.fields(), before, "{culprit}");
    }
}

#[test]
fn a_null_network_is_refused_by_every_call() {
    let net = null_mut();
    let statuses = unsafe {
        nsx_free(net);
        [
            nsx_clone(net, &mut null_mut()),
            nsx_get_size(net, &mut 0, &mut 0, &mut 0),
            nsx_get_i64(net, NSX_COST, 1, null(), &mut 0),
            nsx_set_f64(net, NSX_COST, 1, null(), &0.0),
            nsx_get_objective_text(net, 0, null_mut(), &mut 0),
            nsx_get_warnings(net, 0, null_mut(), &mut 0),
            nsx_get_log(net, 0, null_mut(), &mut 0),
            nsx_add_arcs_i32(net, 1, &1, &1, null(), null(), null(), null_mut()),
            nsx_add_arc_i32(net, 1, 1, 0, 0, 0, null_mut()),
            nsx_set_bounds_i32(net, 1, null(), &0, &0),
            nsx_add_nodes_i32(net, 1, null(), null_mut()),
            nsx_remove_arcs(net, 1, &1),
            nsx_remove_nodes(net, 1, &1),
            nsx_has_arc(net, 1, &mut 0),
            nsx_has_node(net, 1, &mut 0),
            nsx_solve(net),
            nsx_get_outcome(net),
            nsx_set_progress_callback(net, None, null_mut()),
            nsx_set_option_i32(net, 0, 0),
            nsx_get_option_i32(net, 0, &mut 0),
            nsx_get_statistic_i32(net, 0, &mut 0),
            nsx_get_infeasibility_i32(net, &mut 0, &mut 0, 0, null_mut(), &mut 0),
            nsx_get_unbounded_cycle(net, 0, null_mut(), null_mut(), &mut 0),
            nsx_verify_i32(net, 1, &0, 1, &0, &mut 0),
            nsx_verify_outcome(net),
            nsx_get_changed_arcs(net, 0, null_mut(), &mut 0),
            nsx_get_basis(net, 1, &mut 0),
            nsx_set_basis(net, 1, &0),
            nsx_get_tree(net, 1, &mut 0, &mut 0, &mut 0),
            nsx_set_start_i32(net, 1, &0, 1, &0),
            nsx_forget(net),
            nsx_get_cost_range_i32(net, 1, &mut 0, &mut 0),
            nsx_get_capacity_range_i32(net, 1, &mut 0, &mut 0),
            nsx_get_cost_ranges_i32(net, 1, &mut 0, &mut 0),
            nsx_get_capacity_ranges_i32(net, 1, &mut 0, &mut 0),
            nsx_get_supply_shift_range_i32(net, 1, 2, &mut 0, &mut 0),
            nsx_save(net, c"unwritten".as_ptr()),
            nsx_save_buffer(net, 0, null_mut(), &mut 0),
        ]
    };
    for status in statuses {
        refused(status, NSX_ERROR_ARGUMENT, "the network is NULL");
    }
}

#[test]
#[rustfmt::skip]
fn senseless_arguments_are_named() {
    all_refused(NSX_ERROR_ARGUMENT, unsafe { &[
        (|net| nsx_clone(net, null_mut()), "out is NULL"),
        (|net| nsx_get_i32(net, NSX_COST, 1, null(), null_mut()), "values is NULL"),
        (|net| nsx_get_i32(net, NSX_COST, -3, null(), &mut 0), "count is -3"),
        (|net| nsx_set_i32(net, NSX_COST, 1, null(), null()), "values is NULL"),
        (|net| nsx_set_i64(net, NSX_COST, 1, null(), [0_i64; 2].as_ptr().byte_add(1)), "aligned"),
        (|net| nsx_add_arcs_i32(net, 1, &1, null(), &0, &0, &0, &mut 0), "end is NULL"),
        (|net| nsx_remove_arcs(net, 1, null()), "arcs is NULL"),
        (|net| nsx_remove_nodes(net, -1, &1), "count is -1"),
        (|net| nsx_has_arc(net, 1, null_mut()), "present is NULL"),
        (|net| nsx_solve_many(1, &net, -2, &mut 0), "threads is -2"),
        (|net| nsx_solve_many(1, &net, 1, null_mut()), "statuses is NULL"),
        (|net| nsx_set_option_i32(net, 77, 0), "option 77"),
        (|net| nsx_set_option_i32(net, NSX_OPTION_METHOD, 77), "method 77"),
        (|net| nsx_set_option_i64(net, NSX_OPTION_SENSE, 1 << 32), "sense 4294967296"),
        (|net| nsx_set_option_f64(net, NSX_OPTION_BALANCE, 1.5), "balance 1.5"),
        (|net| nsx_set_option_i32(net, NSX_OPTION_END_IN_BASIS, -1), "-1"),
        (|net| nsx_set_option_i32(net, NSX_OPTION_PIVOT_LIMIT, -1), "pivot limit"),
        (|net| nsx_set_option_f64(net, NSX_OPTION_TIME_LIMIT, f64::NAN), "NaN"),
        (|net| nsx_set_option_i32(net, NSX_OPTION_PROGRESS_INTERVAL, 0), "interval"),
        (|net| nsx_set_option_i32(net, NSX_OPTION_THREADS, -1), "threads is -1, but must be from 1 to 1024"),
        (|net| nsx_set_option_i32(net, NSX_OPTION_THREADS, 1025), "threads is 1025"),
        (|net| nsx_set_option_f64(net, NSX_OPTION_THREADS, 1.5), "threads is 1.5"),
        (|net| nsx_get_option_i32(net, -1, &mut 0), "option -1"),
        (|net| nsx_get_statistic_i32(net, 77, &mut 0), "statistic 77"),
        (|net| nsx_get_changed_arcs(net, 0, null_mut(), null_mut()), "count is NULL"),
        (|net| nsx_get_basis(net, 1, &mut 0), "9 arcs, not 1"),
        (|net| nsx_set_basis(net, 9, [0, 0, 8, 0, 0, 0, 0, 0, 0].as_ptr()), "arc 3"),
        (|net| nsx_set_start_i32(net, 0, null(), 1, &0), "5 nodes, not 1"),
        (|net| nsx_get_cost_range_i32(net, 1, &mut 0, null_mut()), "high is NULL"),
        (|net| nsx_get_cost_ranges_i32(net, 1, &mut 0, &mut 0), "9 arcs, not 1"),
        (|net| nsx_get_capacity_ranges_i32(net, -1, &mut 0, &mut 0), "-1"),
        (|net| nsx_set_bounds_i32(net, 1, &1, null(), &1), "lower is NULL"),
        (|net| nsx_set_bounds_i32(net, 1, &1, &1, null()), "capacity is NULL"),
        (|net| nsx_set_bounds_i32(net, -1, &1, &1, &1), "count is -1"),
        (|net| nsx_add_arc_i32(net, 1, 2, 0, 0, 1, [0; 2].as_mut_ptr().byte_add(1)), "aligned"),
        (|net| nsx_verify_i32(net, 9, null(), 0, null(), &mut 0), "flow is NULL"),
        (|net| nsx_save(net, null()), "path is NULL"),
        (|_| nsx_load_buffer(8, null(), &mut null_mut()), "buffer is NULL"),
    ] });
}

#[test]
#[rustfmt::skip]
fn bad_data_is_named() {
    all_refused(NSX_ERROR_INDEX, unsafe { &[
        (|net| nsx_set_i32(net, NSX_COST, 2, [1, 10].as_ptr(), [7, 7].as_ptr()), "arc 10"),
        (|net| nsx_get_i32(net, NSX_PRICE, 1, &0, &mut 0), "node 0"),
        (|net| nsx_set_i32(net, NSX_END, 1, &4, &6), "arc 4"),
        (|net| nsx_remove_arcs(net, 2, [1, i32::MIN].as_ptr()), "arc -2147483648"),
        (|net| nsx_get_capacity_range_i32(net, 12, &mut 0, &mut 0), "arc 12"),
        (|net| nsx_set_bounds_i32(net, 2, [1, 10].as_ptr(), [7; 2].as_ptr(), [9; 2].as_ptr()), "arc 10"),
        (|net| nsx_set_bounds_i32(net, 1, &i32::MIN, &7, &9), "arc -2147483648"),
        (|net| nsx_add_arc_i32(net, 1, 6, 0, 0, 1, null_mut()), "arc 10"),
    ] });
    all_refused(NSX_ERROR_FIELD, unsafe { &[
        (|net| nsx_get_i32(net, 77, 1, null(), &mut 0), "field 77"),
        (|net| nsx_set_i32(net, NSX_FLOW, 1, null(), &0), "read-only"),
    ] });
    all_refused(NSX_ERROR_VALUE, unsafe { &[
        (|net| nsx_set_f64(net, NSX_SUPPLY, 1, &2, &f64::NAN), "node 2 is NaN"),
        (|net| nsx_set_f64(net, NSX_COST, 1, &3, &f64::INFINITY), "arc 3"),
        (|net| nsx_set_bounds_f64(net, 1, &3, &1.0, &f64::NAN), "arc 3 is NaN"),
        (|net| nsx_add_arc_f64(net, 1, 2, f64::NAN, 0.0, 1.0, null_mut()), "arc 10 is NaN"),
    ] });
    all_refused(NSX_ERROR_BOUNDS, unsafe { &[
        (|net| nsx_set_i32(net, NSX_LOWER, 2, null(), [1, 2].as_ptr()), "arc 2"),
        (|net| nsx_add_arcs_i32(net, 1, &1, &2, null(), &3, &2, null_mut()), "arc 10"),
        (|net| nsx_add_arc_i64(net, 1, 2, 0, 3, 2, null_mut()), "arc 10"),
        (|net| nsx_set_bounds_i32(net, 2, null(), [7, 7].as_ptr(), [9, 6].as_ptr()), "arc 2"),
    ] });
    all_refused(NSX_ERROR_TOO_LARGE, unsafe { &[
        (|net| nsx_add_nodes_i32(net, i32::MAX, null(), null_mut()), "nodes"),
    ] });
    all_refused(NSX_ERROR_NO_RESULT, unsafe { &[
        (|net| nsx_get_unbounded_cycle(net, 0, null_mut(), null_mut(), &mut 0), ""),
        (|net| nsx_get_infeasibility_i32(net, &mut 0, &mut 0, 0, null_mut(), &mut 0), ""),
    ] });
    all_refused(NSX_ERROR_IO, unsafe { &[
        (|net| nsx_save(net, c"no/such/folder".as_ptr()), "no/such/folder"),
        (|_| nsx_load(c"no/such/file".as_ptr(), &mut null_mut()), "no/such/file"),
    ] });
}

#[test]
fn a_failed_creation_stores_no_handle() {
    let (start, end, mut net) = (START.as_ptr(), END.as_ptr(), null_mut());
    let mut create = |nodes, arcs, start, base| unsafe {
        nsx_create_i64(
            nodes,
            arcs,
            start,
            end,
            null(),
            null(),
            null(),
            base,
            &mut net,
        )
    };
    refused(create(-5, 9, start, 1), NSX_ERROR_ARGUMENT, "nodes is -5");
    refused(create(5, 9, null(), 1), NSX_ERROR_ARGUMENT, "start is NULL");
    refused(create(5, 9, start, 2), NSX_ERROR_ARGUMENT, "index base");
    refused(create(5, 9, start, 0), NSX_ERROR_INDEX, "arc 7");
    refused(create(i32::MAX, 0, start, 1), NSX_ERROR_TOO_LARGE, "nodes");
    let status = unsafe { nsx_create_matrix_i32(1, 1, &0, 2, &1, &1, 0, &mut net) };
    refused(status, NSX_ERROR_ARGUMENT, "matrix order 2");

    let snapshot = Handle::textbook().snapshot();
    for size in 0..snapshot.len() {
        let status = unsafe { nsx_load_buffer(size, snapshot.as_ptr().cast(), &mut net) };
        refused(status, NSX_ERROR_SNAPSHOT, "snapshot");
    }
    assert!(net.is_null());
}

#[test]
fn a_value_or_list_that_does_not_fit_writes_nothing() {
    let handle = Arrays::random(100, 5).handle();
    ok(handle.set(NSX_COST, 500, 1e10));
    handle.optimum();
    let (mut values, mut count) = ([77; 500], 77);
    let (net, out) = (handle.0, values.as_mut_ptr());
    unsafe {
        for field in [NSX_COST, NSX_REDUCED_COST] {
            let status = nsx_get_i32(net, field, 500, null(), out);
            refused(status, NSX_ERROR_RANGE, "arc 500");
        }
        let status = nsx_get_i32(net, NSX_FLOW, 2, [1, 501].as_ptr(), out);
        refused(status, NSX_ERROR_INDEX, "arc 501");
        let status = nsx_get_changed_arcs(net, 3, out, &mut count);
        refused(status, NSX_ERROR_RANGE, "room for 3");
        let status = nsx_get_objective_text(net, 2, out.cast(), null_mut());
        refused(status, NSX_ERROR_RANGE, "room for 2");
        let status = nsx_save_buffer(net, 10, out.cast(), &mut 0);
        refused(status, NSX_ERROR_RANGE, "room for 10");

        ok(nsx_set_bounds_i64(net, 1, &500, &(1 << 40), &(1 << 40)));
        handle.optimum();
        let status = nsx_get_capacity_ranges_i32(net, 500, out, null_mut());
        refused(status, NSX_ERROR_RANGE, "the range of arc");

        let (big, supply) = (1 << 20, [1 << 20, -1 << 20].as_ptr());
        let (price, total) = (out.add(1), out.add(3));
        let status = nsx_solve_arrays_i32(2, 1, &0, &1, &big, null(), supply, 0, out, price, total);
        refused(status, NSX_ERROR_RANGE, "1099511627776");
    }
    assert_eq!((values, count), ([77; 500], 77));
}
