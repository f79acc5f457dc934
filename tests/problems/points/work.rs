//! The counted work of warm starts and of awkward layouts.

use netsimplex::{Metric, Repair, Transporter};

use super::case::{Case, LAYOUTS, Layout};
use crate::random::Random;

#[test]
fn a_small_step_starts_warm_and_takes_less_work() {
    let random = &mut Random(1);
    let (mut case, mut transporter) = (
        Case::even(random, Layout::Even, [2000; 2], 2),
        Transporter::default(),
    );
    let cold = case.solve(&mut transporter).unwrap().statistics;
    case.places
        .iter_mut()
        .flatten()
        .for_each(|place| *place += 0.002 * random.fraction());
    let warm = case.solve(&mut transporter).unwrap().statistics;
    assert_eq!((cold.repair, warm.repair), (Repair::Cold, Repair::Pivots));
    assert!(
        3 * warm.work < 2 * cold.work,
        "{} of {}",
        warm.work,
        cold.work
    );
}

/// The work of a warm solve over that of a cold one, after each row has been moved.
fn warm_share(mut moved: impl FnMut(&[f64]) -> [f64; 2]) -> f64 {
    let mut case = Case::even(&mut Random(1), Layout::Even, [3000, 2999], 2);
    let mut transporter = Transporter::default();
    case.solve(&mut transporter).unwrap();
    case.places[0] = case.places[0].chunks(2).flat_map(&mut moved).collect();
    let [warm, cold] =
        [transporter, Transporter::default()].map(|mut each| case.solve(&mut each).unwrap());
    let repairs = (cold.statistics.repair, warm.statistics.repair);
    assert_eq!(repairs, (Repair::Cold, Repair::Pivots));
    assert!((warm.objective - cold.objective).abs() < 1e-9 * cold.objective);
    warm.statistics.work as f64 / cold.statistics.work as f64
}

#[test]
fn a_step_starts_warm_and_takes_less_work_whether_points_jitter_or_move_together() {
    let mut random = Random(3);
    let shares = [
        warm_share(|place| [0, 1].map(|axis| place[axis] + 0.004 * (random.fraction() - 0.5))),
        warm_share(|place| [place[0] + 0.05, place[1]]),
        warm_share(|place| [1.02 * place[0], 1.02 * place[1]]),
    ];
    assert!(shares.iter().all(|&share| share < 0.7), "{shares:?}");
}

#[test]
fn curves_and_heavy_tails_take_little_more_work_than_even_points() {
    let work = |place: fn([f64; 2]) -> [f64; 2]| {
        let mut case = Case::even(&mut Random(4), Layout::Even, [4000; 2], 2);
        for point in case
            .places
            .iter_mut()
            .flat_map(|side| side.as_chunks_mut().0)
        {
            *point = place(*point);
        }
        let mut transporter = Transporter::default();
        let plan = case.solve(&mut transporter).unwrap();
        assert!(
            transporter
                .verify_points(&case.problem(), &plan)
                .unwrap()
                .is_optimal()
        );
        plan.statistics.work as f64
    };
    let usual = work(|point| point);
    let shares = [
        work(|[along, _]| [along, along * along]) / usual,
        work(|[along, _]| [along, along.powi(3) - along]) / usual,
        work(|point| point.map(|share| 1.0 / share.sqrt())) / usual,
    ];
    assert!(shares.iter().all(|&share| share < 4.0), "{shares:?}");
}

#[test]
fn no_layout_takes_far_more_work_than_even_points() {
    let work = |layout, counts, metric| {
        let mut case = Case::even(&mut Random(2), layout, counts, 2);
        case.metric = metric;
        let (mut transporter, problem) = (Transporter::default(), case.problem());
        let plan = case.solve(&mut transporter).unwrap();
        let verdict = transporter.verify_points(&problem, &plan).unwrap();
        assert!(verdict.is_optimal(), "{layout:?} {metric:?}: {verdict}");
        plan.statistics.work
    };
    let usual = work(Layout::Even, [1500, 1499], Metric::SquaredEuclidean);
    for layout in LAYOUTS {
        for &metric in Metric::ALL {
            for counts in [[1500, 1500], [1500, 1499], [2970, 30]] {
                let share = work(layout, counts, metric) as f64 / usual as f64;
                assert!(share < 10.0, "{layout:?} {metric:?} {counts:?}: {share}");
            }
        }
    }
}
