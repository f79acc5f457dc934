use std::ptr::null_mut;
use std::sync::Barrier;
use std::thread;

use netsimplex::ffi::*;

use crate::handle::{Arrays, Handle, last_error, ok, refused};

fn edit_and_solve(base: &Handle, seed: i32) -> Vec<Result<Vec<f64>, i32>> {
    let handle = base.clone();
    for round in 0..200 {
        ok(handle.set(NSX_COST, (seed + 7 * round) % 500 + 1, (round % 40).into()));
        handle.optimum();
    }
    handle.fields()
}

#[test]
fn threads_share_a_base_to_read_and_edit_their_own_copies() {
    let base = &Arrays::random(100, 4).handle();
    base.optimum();
    thread::scope(|scope| {
        let run = |seed| scope.spawn(move || edit_and_solve(base, seed));
        for (thread, seed) in [0, 1, 2, 3].map(run).into_iter().zip(0..) {
            assert!(thread.join().unwrap() == edit_and_solve(base, seed));
        }
    });
}

#[test]
fn each_thread_has_its_own_last_error() {
    let all_have_failed = &Barrier::new(3);
    thread::scope(|scope| {
        for key in 100..103 {
            scope.spawn(move || {
                let at_first = last_error();
                let status = Arrays::textbook().handle().set_option(key, 0);
                all_have_failed.wait();
                refused(status, NSX_ERROR_ARGUMENT, &format!("option {key}"));
                assert_eq!(at_first, "");
            });
        }
    });
}

#[test]
fn solve_many_gives_each_network_its_own_status() {
    let handles = [1, 2, 3, 4].map(|seed| Arrays::random(50, seed).handle());
    let expected = handles[3].clone().optimum();
    ok(handles[1].set(NSX_SUPPLY, 1, 1e6));
    ok(handles[2].set_option(NSX_OPTION_METHOD, NSX_METHOD_EXTERIOR));
    let (nets, mut statuses) = (handles.each_ref().map(|handle| handle.0), [9; 4]);
    ok(unsafe { nsx_solve_many(4, nets.as_ptr(), 3, statuses.as_mut_ptr()) });
    assert_eq!(statuses, [NSX_OK, NSX_INFEASIBLE, NSX_ERROR_SHAPE, NSX_OK]);
    assert!(last_error().starts_with("nets[2]: "));
    assert_eq!(handles[3].field(NSX_OBJECTIVE), Ok(vec![expected]));
}

#[test]
fn solve_many_refuses_a_bad_list_before_it_solves() {
    let handle = Arrays::textbook().handle();
    for (second, culprit) in [(handle.0, "twice"), (null_mut(), "nets[1] is NULL")] {
        let (nets, mut statuses) = ([handle.0, second], [9; 2]);
        let status = unsafe { nsx_solve_many(2, nets.as_ptr(), 2, statuses.as_mut_ptr()) };
        refused(status, NSX_ERROR_ARGUMENT, culprit);
        assert_eq!(statuses, [9; 2]);
        assert_eq!(unsafe { nsx_get_outcome(handle.0) }, NSX_ERROR_NO_RESULT);
    }
}

#[test]
fn a_copy_keeps_its_threads_and_a_snapshot_does_not() {
    let handle = Arrays::textbook().handle();
    let before = handle.snapshot();
    ok(handle.set_option(NSX_OPTION_THREADS, 1024));
    let (copy, mut threads) = (handle.clone(), 0);
    ok(unsafe { nsx_get_option_i32(copy.0, NSX_OPTION_THREADS, &mut threads) });
    assert_eq!((threads, handle.snapshot()), (1024, before));
}
