//! Bad input is named, and a bad plan is rejected.

use std::ops::ControlFlow;

use netsimplex::{
    Metric, Outcome, PointProblem, TransportPlan, Transporter, VerdictKind, transport_points,
};

use super::case::{Case, Layout};
use crate::random::Random;

fn small() -> Case {
    Case::even(&mut Random(1), Layout::Even, [3, 4], 2)
}

#[test]
fn an_error_names_the_point() {
    type Spoil = fn(&mut Case);
    let faults: [(Spoil, &str); 6] = [
        (
            |case| case.places[1][5] = f64::NAN,
            "point 3 of y has the coordinate NaN",
        ),
        (
            |case| case.places[0][2] = f64::INFINITY,
            "point 2 of x has the coordinate inf",
        ),
        (
            |case| case.places[1].push(1.0),
            "point 5 of y has 1 coordinates, not 2",
        ),
        (
            |case| case.weights[0] = Some(vec![1.0, -1.0, 1.0]),
            "the supply of point 2 is -1",
        ),
        (
            |case| case.weights[1] = Some(vec![f64::NAN; 4]),
            "the demand of point 1 is NaN",
        ),
        (
            |case| case.weights[1] = Some(vec![1.0; 3]),
            "3 values for 4 points",
        ),
    ];
    for (spoil, words) in faults {
        let (mut case, mut transporter) = (small(), Transporter::default());
        transporter.index_base = 1;
        spoil(&mut case);
        let error = case.solve(&mut transporter).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn a_cost_that_is_no_number_is_named() {
    let (case, mut transporter) = (small(), Transporter::default());
    let mut matrix = case.matrix();
    matrix[6] = f64::NAN;
    let error = case
        .lazily(&matrix, |problem| {
            transporter.lazy(problem, &mut |_| ControlFlow::Continue(()))
        })
        .unwrap_err();
    assert!(
        error.message().contains("row 1 and column 2 is NaN"),
        "{error}"
    );
}

#[test]
fn totals_may_differ_by_the_tolerance_of_their_type() {
    fn outcome<T: netsimplex::Value>(places: &[T], supply: &[T], demand: &[T]) -> Outcome {
        let (x, y, metric) = (&places[..2], &places[2..], Metric::Euclidean);
        let (supply, demand) = (Some(supply), Some(demand));
        transport_points(&PointProblem {
            x,
            y,
            dimension: 1,
            supply,
            demand,
            metric,
        })
        .unwrap()
        .outcome
    }
    let singles = [0.1f32, 0.2, 0.3];
    assert_eq!(
        outcome(&singles, &singles[..2], &singles[2..]),
        Outcome::Optimal
    );
    let doubles = singles.map(f64::from);
    assert_eq!(
        outcome(&doubles, &doubles[..2], &doubles[2..]),
        Outcome::Infeasible
    );
}

#[test]
fn a_side_without_points_ships_nothing() {
    let mut case = small();
    case.places = [Vec::new(), Vec::new()];
    let plan = case.solve(&mut Transporter::default()).unwrap();
    assert_eq!((plan.outcome, plan.objective), (Outcome::Optimal, 0.0));
    case.places[0] = vec![1.0, 2.0];
    assert_eq!(
        case.solve(&mut Transporter::default()).unwrap().outcome,
        Outcome::Infeasible
    );
}

#[test]
fn the_verifier_rejects_each_kind_of_fault() {
    let (case, mut transporter) = (
        Case::even(&mut Random(1), Layout::Even, [40; 2], 2),
        Transporter::default(),
    );
    let good = case.checked(&mut transporter);
    type Spoil = fn(&mut TransportPlan);
    let faults: [(Spoil, VerdictKind); 4] = [
        (|plan| plan.amounts[3] *= 1.000001, VerdictKind::Infeasible),
        (|plan| plan.columns.swap(0, 1), VerdictKind::NotOptimal),
        (|plan| plan.price[7] -= 1e-6, VerdictKind::NotOptimal),
        // The pair that ships stays tight, and only the others show the fault.
        (
            |plan| {
                [0, 40 + plan.columns[0] as usize]
                    .into_iter()
                    .for_each(|at| plan.price[at] += 1.0)
            },
            VerdictKind::NotOptimal,
        ),
    ];
    for (spoil, kind) in faults {
        let mut plan = good.clone();
        spoil(&mut plan);
        assert_eq!(
            transporter
                .verify_points(&case.problem(), &plan)
                .unwrap()
                .kind,
            kind
        );
    }
}
