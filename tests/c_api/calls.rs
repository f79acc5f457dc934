//! Each call passes its arguments and results through unharmed.

use std::ffi::{CStr, CString};
use std::ptr::{null, null_mut};

use netsimplex::ffi::*;

use crate::handle::*;

macro_rules! one_call_form {
    ($test:ident, $call:ident, $value:ty) => {
        #[test]
        fn $test() {
            let [cost, capacity] = [COST, CAPACITY].map(|array| array.map(<$value>::from));
            let supply = SUPPLY.map(<$value>::from);
            let zero = <$value>::default();
            let (mut flow, mut price, mut objective) = ([zero; 9], [zero; 5], zero);
            let solve = |flow, price, objective| unsafe {
                let (start, end) = (START.as_ptr(), END.as_ptr());
                let (cost, capacity, supply) = (cost.as_ptr(), capacity.as_ptr(), supply.as_ptr());
                $call(
                    5, 9, start, end, cost, capacity, supply, 1, flow, price, objective,
                )
            };
            ok(solve(null_mut(), null_mut(), null_mut()));
            ok(solve(flow.as_mut_ptr(), price.as_mut_ptr(), &mut objective));
            assert_eq!(objective, <$value>::from(-24));
            let (flow, price) = (flow.map(|x| x as f64), price.map(|x| x as f64));
            let handle = Arrays::textbook().handle();
            ok(unsafe { nsx_verify_f64(handle.0, 9, flow.as_ptr(), 5, price.as_ptr(), &mut 0.0) });
        }
    };
}

one_call_form!(one_call_in_i32, nsx_solve_arrays_i32, i32);
one_call_form!(one_call_in_i64, nsx_solve_arrays_i64, i64);
one_call_form!(one_call_in_f64, nsx_solve_arrays_f64, f64);

#[test]
fn a_flow_is_judged_without_prices() {
    let handle = Arrays::textbook().handle();
    let judge = |flow: [i32; 9]| {
        let mut cost = 0;
        let status = unsafe { nsx_verify_i32(handle.0, 9, flow.as_ptr(), 0, null(), &mut cost) };
        (status, cost)
    };
    assert_eq!(
        judge([0, 1, 1, 0, 1, 0, 0, 5, 5]),
        (NSX_VERDICT_NOT_OPTIMAL, -23)
    );
    assert_eq!(judge([0; 9]), (NSX_VERDICT_INFEASIBLE, 0));
    assert!(last_error().contains("node 1"));
}

#[test]
fn the_empty_network_needs_no_arrays() {
    let handle = Handle::from_call(|out| unsafe {
        nsx_create_f64(0, 0, null(), null(), null(), null(), null(), 0, out)
    });
    assert_eq!(handle.optimum(), 0.0);
    ok(unsafe { nsx_get_i32(handle.0, NSX_FLOW, 0, null(), null_mut()) });
    ok(unsafe { nsx_get_basis(handle.0, 0, null_mut()) });
    ok(unsafe { nsx_set_bounds_i32(handle.0, 0, null(), null(), null()) });
    ok(unsafe { nsx_get_cost_ranges_i32(handle.0, 0, null_mut(), null_mut()) });
    ok(unsafe { nsx_get_capacity_ranges_i32(handle.0, 0, null_mut(), null_mut()) });
    ok(unsafe { nsx_solve_many(0, null(), 1, null_mut()) });
}

#[test]
fn infinity_passes_between_the_forms() {
    let handle = Handle::textbook();
    let (net, mut wide, mut narrow) = (handle.0, 0, 0);
    unsafe {
        ok(nsx_set_i32(net, NSX_CAPACITY, 1, null(), &i32::MAX));
        ok(nsx_get_i64(net, NSX_CAPACITY, 1, null(), &mut wide));
        ok(nsx_set_f64(net, NSX_LOWER, 1, null(), &f64::NEG_INFINITY));
        ok(nsx_get_i32(net, NSX_LOWER, 1, null(), &mut narrow));
    }
    assert_eq!((wide, narrow), (i64::MAX, -i32::MAX));
}

#[test]
fn an_edit_outdates_the_results() {
    let handle = Handle::textbook();
    ok(unsafe { nsx_get_outcome(handle.0) });
    let before = handle.field(NSX_FLOW).unwrap();
    ok(handle.set(NSX_COST, 9, 1.0));
    assert_eq!(handle.field(NSX_FLOW), Err(NSX_ERROR_NO_RESULT));
    assert_eq!(unsafe { nsx_get_outcome(handle.0) }, NSX_ERROR_NO_RESULT);
    assert_eq!(handle.optimum(), 2.0);
    let (mut changed, mut count) = ([0; 9], 0);
    ok(unsafe { nsx_get_changed_arcs(handle.0, 9, changed.as_mut_ptr(), &mut count) });
    let after = handle.field(NSX_FLOW).unwrap();
    let differs = |&arc: &i32| before[arc as usize - 1] != after[arc as usize - 1];
    assert_eq!(
        changed[..count as usize],
        Vec::from_iter((1..=9).filter(differs))
    );
}

#[test]
fn removed_numbers_are_used_again() {
    let handle = Handle::textbook();
    let (net, mut added, mut present) = (handle.0, 0, [9; 3]);
    unsafe {
        ok(nsx_remove_nodes(net, 1, &4));
        ok(nsx_has_node(net, 4, &mut present[0]));
        ok(nsx_has_arc(net, 9, &mut present[1]));
        ok(nsx_has_arc(net, 5, &mut present[2]));
        ok(nsx_add_nodes_f64(net, 1, &0.0, &mut added));
    }
    assert_eq!((present, added), ([0, 0, 1], 4));
    assert_eq!((handle.size(), handle.optimum()), ((5, 9), 2.0));
}

macro_rules! hooks_form {
    ($test:ident, $value:ty, $set_bounds:ident, $add_arc:ident, $costs:ident, $capacities:ident) => {
        #[test]
        fn $test() {
            let (handle, value) = (Handle::textbook(), |whole: i8| <$value>::from(whole));
            let (net, mut added, mut twin) = (handle.0, 0, twin());
            for [lower, capacity] in [[0, 5], [7, 9], [0, 5]] {
                ok(unsafe { $set_bounds(net, 1, &9, &value(lower), &value(capacity)) });
                let bounds = [NSX_LOWER, NSX_CAPACITY].map(|field| handle.field(field).unwrap()[8]);
                assert_eq!(bounds, [lower, capacity].map(f64::from));
                twin.set_bounds(Some(&[9]), &[value(lower)], &[value(capacity)])
                    .unwrap();
            }
            let (lower, capacity) = ([0, -1].map(value), [3, 4].map(value));
            unsafe {
                ok($set_bounds(
                    net,
                    2,
                    null(),
                    lower.as_ptr(),
                    capacity.as_ptr(),
                ));
                ok($add_arc(
                    net,
                    1,
                    4,
                    value(-3),
                    value(1),
                    value(2),
                    &mut added,
                ));
                ok($add_arc(
                    net,
                    2,
                    5,
                    value(9),
                    value(0),
                    <$value>::MAX,
                    null_mut(),
                ));
            }
            twin.set_bounds(None, &lower, &capacity).unwrap();
            assert_eq!(twin.add_arc(1, 4, -3, 1, 2).unwrap(), added);
            twin.add_arc(2, 5, 9, 0, i32::MAX).unwrap();
            twin.solve().unwrap();
            assert_eq!(handle.optimum(), twin.objective::<f64>().unwrap());
            assert_eq!(
                handle.field(NSX_CAPACITY).unwrap()[9..],
                [2.0, f64::INFINITY]
            );

            let (mut low, mut high) = ([value(77); 11], [value(77); 11]);
            ok(unsafe { $costs(net, 11, low.as_mut_ptr(), high.as_mut_ptr()) });
            let expected = twin.cost_ranges::<$value>().unwrap();
            assert_eq!([expected.low, expected.high], [low, high]);
            ok(unsafe { $capacities(net, 11, low.as_mut_ptr(), null_mut()) });
            ok(unsafe { $capacities(net, 11, null_mut(), high.as_mut_ptr()) });
            let expected = twin.capacity_ranges::<$value>().unwrap();
            assert_eq!([expected.low, expected.high], [low, high]);
        }
    };
}

hooks_form!(
    bounds_arcs_and_ranges_in_i32,
    i32,
    nsx_set_bounds_i32,
    nsx_add_arc_i32,
    nsx_get_cost_ranges_i32,
    nsx_get_capacity_ranges_i32
);
hooks_form!(
    bounds_arcs_and_ranges_in_i64,
    i64,
    nsx_set_bounds_i64,
    nsx_add_arc_i64,
    nsx_get_cost_ranges_i64,
    nsx_get_capacity_ranges_i64
);
hooks_form!(
    bounds_arcs_and_ranges_in_f64,
    f64,
    nsx_set_bounds_f64,
    nsx_add_arc_f64,
    nsx_get_cost_ranges_f64,
    nsx_get_capacity_ranges_f64
);

#[test]
fn a_total_past_64_bits_comes_as_text() {
    let (cost, supply) = (1 << 62, [1 << 62, -1 << 62]);
    let handle = Handle::from_call(|out| unsafe {
        nsx_create_i64(2, 1, &0, &1, &cost, null(), supply.as_ptr(), 0, out)
    });
    assert_eq!(handle.optimum(), (1_u128 << 124) as f64);
    let (mut text, mut size) = ([1; 39], 0);
    unsafe {
        let status = nsx_get_i64(handle.0, NSX_OBJECTIVE, 1, null(), &mut 0);
        assert_eq!(status, NSX_ERROR_RANGE);
        ok(nsx_get_objective_text(
            handle.0,
            39,
            text.as_mut_ptr(),
            &mut size,
        ));
        let text = CStr::from_ptr(text.as_ptr()).to_str().unwrap();
        assert_eq!((text, size), (&*(1_u128 << 124).to_string(), 39));
    }
}

#[test]
fn each_option_has_its_default_and_keeps_its_setting() {
    let infinity = f64::INFINITY;
    let options = [
        (NSX_OPTION_BALANCE, 0.0, 3.0),
        (NSX_OPTION_SENSE, 0.0, 1.0),
        (NSX_OPTION_METHOD, 0.0, 5.0),
        (NSX_OPTION_PRICING, 0.0, 7.0),
        (NSX_OPTION_REPAIR, 0.0, 2.0),
        (NSX_OPTION_END_IN_BASIS, 0.0, 1.0),
        (NSX_OPTION_PIVOT_LIMIT, infinity, 12.0),
        (NSX_OPTION_TIME_LIMIT, infinity, 0.25),
        (NSX_OPTION_WORK_LIMIT, infinity, 1e12),
        (NSX_OPTION_PROGRESS_INTERVAL, 4194304.0, 9.0),
        (NSX_OPTION_THREADS, 1.0, 0.0),
    ];
    let handle = Handle::textbook();
    let get = |key| {
        let mut value = f64::NAN;
        ok(unsafe { nsx_get_option_f64(handle.0, key, &mut value) });
        value
    };
    for (key, default, setting) in options {
        assert_eq!(get(key), default);
        ok(handle.set_option(key, setting));
    }
    for (key, default, setting) in options {
        assert_eq!(get(key), setting);
        // Infinity becomes the largest 32-bit integer, which stands for it.
        ok(unsafe { nsx_set_option_i32(handle.0, key, default as i32) });
        assert_eq!(get(key), default);
    }
}

#[test]
fn each_limit_stops_a_solve_that_then_resumes() {
    let arrays = Arrays::random(2000, 6);
    let expected = arrays.handle().optimum();
    for (key, limit, outcome) in [
        (NSX_OPTION_PIVOT_LIMIT, 10, NSX_PIVOT_LIMIT),
        (NSX_OPTION_TIME_LIMIT, 0, NSX_TIME_LIMIT),
        (NSX_OPTION_WORK_LIMIT, 100, NSX_WORK_LIMIT),
    ] {
        let handle = arrays.handle();
        ok(handle.set_option(NSX_OPTION_METHOD, NSX_METHOD_PRIMAL));
        ok(handle.set_option(key, limit));
        refused(unsafe { nsx_solve(handle.0) }, outcome, "limit");
        ok(handle.set_option(key, f64::INFINITY));
        assert_eq!(handle.optimum(), expected);
    }
}

/// The textbook network through the Rust API, solved.
fn twin() -> netsimplex::Network {
    let [cost, capacity, supply] = [&COST[..], &CAPACITY, &SUPPLY].map(Some);
    let mut twin = netsimplex::Network::new(5, &START, &END, cost, capacity, supply, 1).unwrap();
    twin.solve().unwrap();
    twin
}

#[test]
fn statistics_are_those_of_the_rust_api() {
    let (handle, twin) = (Handle::textbook(), twin().statistics());
    for (key, expected) in [
        (NSX_STATISTIC_PIVOTS, twin.pivots),
        (NSX_STATISTIC_DEGENERATE_PIVOTS, twin.degenerate_pivots),
        (
            NSX_STATISTIC_LONGEST_DEGENERATE_RUN,
            twin.longest_degenerate_run,
        ),
        (NSX_STATISTIC_AUGMENTATIONS, twin.augmentations),
        (NSX_STATISTIC_WORK, twin.work),
        (NSX_STATISTIC_METHOD, twin.method.code() as u64),
        (NSX_STATISTIC_REPAIR, NSX_REPAIR_COLD as u64),
        (NSX_STATISTIC_WIDTH, twin.width.into()),
    ] {
        assert_eq!(handle.statistic(key), expected as f64, "{key}");
    }
    assert!(handle.statistic(NSX_STATISTIC_SECONDS) >= 0.0);
}

#[test]
fn basis_tree_and_ranges_are_those_of_the_rust_api() {
    let (handle, twin) = (Handle::textbook(), twin());
    let (net, mut basis, mut tree) = (handle.0, [9; 9], [[9; 5]; 3]);
    ok(unsafe { nsx_get_basis(net, 9, basis.as_mut_ptr()) });
    assert!(twin.basis().unwrap().iter().map(|s| s.code()).eq(basis));
    let [pred, depth, thread] = tree.each_mut().map(|array| array.as_mut_ptr());
    ok(unsafe { nsx_get_tree(net, 5, pred, depth, thread) });
    let expected = twin.tree().unwrap();
    assert_eq!([expected.pred, expected.depth, expected.thread], tree);

    let same = |call: &dyn Fn(*mut f64, *mut f64) -> i32, range: netsimplex::Range| {
        let (mut low, mut high) = (f64::NAN, f64::NAN);
        ok(call(&mut low, &mut high));
        assert_eq!((low, high), (range.low.to_f64(), range.high.to_f64()));
    };
    for (arc, (from, to)) in (1..).zip(START.into_iter().zip(END)) {
        same(
            &|low, high| unsafe { nsx_get_cost_range_f64(net, arc, low, high) },
            twin.cost_range(arc).unwrap(),
        );
        same(
            &|low, high| unsafe { nsx_get_capacity_range_f64(net, arc, low, high) },
            twin.capacity_range(arc).unwrap(),
        );
        same(
            &|low, high| unsafe { nsx_get_supply_shift_range_f64(net, from, to, low, high) },
            twin.supply_shift_range(from, to).unwrap(),
        );
    }
}

#[test]
fn a_basis_a_start_and_a_file_each_save_work() {
    let arrays = Arrays::random(300, 7);
    let solved = arrays.handle();
    let optimum = solved.optimum();
    let [flow, price] = [NSX_FLOW, NSX_PRICE].map(|field| solved.field(field).unwrap());
    let path = CString::new(concat!(env!("CARGO_TARGET_TMPDIR"), "/calls.nsx")).unwrap();
    let (from_basis, from_start, mut basis) = (arrays.handle(), arrays.handle(), [0; 1500]);
    unsafe {
        ok(nsx_get_basis(solved.0, 1500, basis.as_mut_ptr()));
        ok(nsx_set_basis(from_basis.0, 1500, basis.as_ptr()));
        ok(nsx_set_start_f64(
            from_start.0,
            1500,
            flow.as_ptr(),
            300,
            price.as_ptr(),
        ));
        ok(nsx_save(solved.0, path.as_ptr()));
    }
    let from_file = Handle::from_call(|out| unsafe { nsx_load(path.as_ptr(), out) });
    for warm in [from_basis, from_start, from_file] {
        assert_eq!(warm.optimum(), optimum);
        assert!(warm.statistic(NSX_STATISTIC_WORK) < solved.statistic(NSX_STATISTIC_WORK));
    }
}

#[test]
fn the_last_error_names_what_rules_out_an_optimum() {
    let solve = |cost: [f64; 3], capacity: [f64; 3], supply: [f64; 3]| {
        let (start, end) = ([1, 2, 3].as_ptr(), [2, 3, 2].as_ptr());
        let (cost, capacity, supply) = (cost.as_ptr(), capacity.as_ptr(), supply.as_ptr());
        let handle = Handle::from_call(|out| unsafe {
            nsx_create_f64(3, 3, start, end, cost, capacity, supply, 1, out)
        });
        (unsafe { nsx_solve(handle.0) }, handle)
    };
    let (status, _) = solve([1.0; 3], [4.0, 9.0, 9.0], [5.0, 0.0, -5.0]);
    refused(status, NSX_INFEASIBLE, "node 1 must send out 1 more");
    let (status, _) = solve([1.0, -2.0, 1.0], [f64::INFINITY; 3], [0.0; 3]);
    refused(status, NSX_UNBOUNDED, "arc 3");

    let (status, handle) = solve([1.0; 3], [9.0; 3], [0.33333334, 0.6666667, -1.0]);
    refused(
        status,
        NSX_INFEASIBLE,
        "2.0e-8 of the volume, which the tolerance",
    );
    ok(handle.set_option(NSX_OPTION_TOLERANCE, 1e-6));
    ok(unsafe { nsx_solve(handle.0) });
    let mut slack = [1.0; 3];
    ok(unsafe { nsx_get_f64(handle.0, NSX_SLACK, 3, null(), slack.as_mut_ptr()) });
    assert_eq!(slack, [4e-8, 0.0, 0.0]);

    // A warm solve blames the nodes that its search has reached.
    let (_, handle) = solve([1.0; 3], [9.0; 3], [5.0, 0.0, -5.0]);
    ok(handle.set(NSX_CAPACITY, 2, 3.0));
    refused(
        unsafe { nsx_solve(handle.0) },
        NSX_INFEASIBLE,
        " 2 more than",
    );
}
