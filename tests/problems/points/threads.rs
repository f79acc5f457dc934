//! Threads change nothing but the time: not the plan, the counts, the reports or the verdict.

use std::ops::ControlFlow;
use std::thread;

use netsimplex::{LazyProblem, Options, Outcome, TransportPlan, Transporter};

use super::case::{Case, Layout};
use crate::random::Random;

fn with_threads(threads: usize) -> Transporter {
    let mut transporter = Transporter::default();
    transporter.options.threads = threads;
    transporter
}

/// Large enough for cells, and for threads in a tree's search and in that of blocks.
fn large_cases() -> [Case; 2] {
    let random = &mut Random(1);
    [
        Case::even(random, Layout::Even, [8200; 2], 2),
        Case::even(random, Layout::Even, [2100, 2000], 130),
    ]
}

/// The plan, and the work at each report. It cancels at the report after `most`.
fn watched(case: &Case, transporter: &mut Transporter, most: usize) -> (TransportPlan, Vec<u64>) {
    let (caller, mut seen) = (thread::current().id(), Vec::new());
    transporter.options.progress_interval = 100_000;
    let mut watch = |progress: &netsimplex::Progress| {
        assert_eq!(thread::current().id(), caller);
        seen.push(progress.work);
        match seen.len() > most {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    };
    let plan = transporter.points(&case.problem(), &mut watch).unwrap();
    (plan, seen)
}

#[track_caller]
fn assert_same(one: &TransportPlan, other: &TransportPlan) {
    let counts =
        |plan: &TransportPlan| (plan.outcome, plan.statistics.work, plan.statistics.pivots);
    assert_eq!(counts(one), counts(other));
    assert!(one.rows == other.rows && one.columns == other.columns);
    assert!(one.amounts == other.amounts && one.price == other.price);
}

#[test]
fn any_count_gives_the_same_optimal_plan_and_the_same_reports() {
    let clusters = Case::even(&mut Random(2), Layout::FarClusters, [4200, 4199], 2);
    for case in large_cases().into_iter().chain([clusters]) {
        let [one, three] = [1, 3].map(|count| watched(&case, &mut with_threads(count), usize::MAX));
        assert_same(&one.0, &three.0);
        assert_eq!(one.1, three.1);
        let verdict = with_threads(3).verify_points(&case.problem(), &three.0);
        assert!(verdict.unwrap().is_optimal());
    }
}

#[test]
fn limits_and_cancelling_stop_any_count_at_the_same_point() {
    for case in large_cases() {
        let (whole, reports) = watched(&case, &mut with_threads(2), usize::MAX);
        let (work, pivots) = (whole.statistics.work, whole.statistics.pivots);
        let mut options = [Options::default(); 3];
        (options[0].work_limit, options[1].pivot_limit) = (Some(work / 2), Some(pivots * 3 / 4));
        let stops = [
            (usize::MAX, Outcome::WorkLimit),
            (usize::MAX, Outcome::PivotLimit),
            (reports.len() / 3, Outcome::Cancelled),
        ];
        for (options, (most, outcome)) in options.into_iter().zip(stops) {
            let [one, two] = [1, 2].map(|count| {
                let mut transporter = Transporter::default();
                transporter.options = options;
                transporter.options.threads = count;
                watched(&case, &mut transporter, most).0
            });
            assert_same(&one, &two);
            assert_eq!(two.outcome, outcome);
            assert!(two.statistics.pivots <= options.pivot_limit.unwrap_or(pivots));
        }
    }
}

#[test]
fn any_count_objects_to_the_same_pair() {
    let case = Case::even(&mut Random(3), Layout::Even, [1200; 2], 2);
    let mut plan = case.solve(&mut with_threads(1)).unwrap();
    // Both ends of a shipment move, so only pairs that do not ship can show it.
    for at in [100, 600, 1100] {
        plan.price[plan.rows[at] as usize] += 0.05;
        plan.price[1200 + plan.columns[at] as usize] += 0.05;
    }
    let [one, four] = [1, 4].map(|count| {
        with_threads(count)
            .verify_points(&case.problem(), &plan)
            .unwrap()
    });
    assert!(
        !one.is_optimal() && one.to_string().contains("have the reduced cost"),
        "{one}"
    );
    assert_eq!(one.to_string(), four.to_string());
}

#[test]
fn only_the_callers_thread_asks_for_costs() {
    let (caller, mut calls) = (thread::current().id(), 0);
    let costs = &mut |rows: &[i32], columns: &[i32], block: &mut [f64]| {
        assert_eq!(thread::current().id(), caller);
        calls += 1;
        for (row, line) in rows.iter().zip(block.chunks_mut(columns.len())) {
            for (column, cost) in columns.iter().zip(line) {
                *cost = f64::from((row - column).pow(2) + 1);
            }
        }
        ControlFlow::Continue(())
    };
    let problem = &mut LazyProblem::<f64> {
        rows: 1600,
        columns: 1600,
        supply: None,
        demand: None,
        costs,
    };
    let mut transporter = with_threads(4);
    let plan = transporter
        .lazy(problem, &mut |_| ControlFlow::Continue(()))
        .unwrap();
    assert!(
        transporter
            .verify_lazy(problem, &plan)
            .unwrap()
            .is_optimal()
    );
    assert!(calls > 0 && plan.rows == plan.columns);
}
