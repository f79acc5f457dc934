//! Plans are optimal over all pairs, and no layout takes far more work than another.

use netsimplex::{Balance, Metric, Outcome, Sense, Transporter};

use super::case::{Case, Layout, weights};
use crate::random::{Random, for_seeds};

fn with_any_goal(random: &mut Random, case: &mut Case) -> Transporter {
    let mut transporter = Transporter::default();
    transporter.options.balance = random.pick(Balance::ALL);
    transporter.options.sense = random.pick(&[Sense::Minimize, Sense::Minimize, Sense::Maximize]);
    let are_whole = random.one_in(3);
    case.weights = case.counts().map(|count| {
        let total = random.pick(&[1.0, 1.0, 0.7, 1e3]);
        Some(match are_whole {
            true => (0..count).map(|_| random.below(4) as f64).collect(),
            false => weights(random, count, total),
        })
    });
    transporter
}

fn any_matrix(random: &mut Random, case: &Case) -> Vec<f64> {
    let (kind, forbidden, mut matrix) = (
        random.below(5),
        random.pick(&[0.0, 0.0, 0.3, 0.9]),
        case.matrix(),
    );
    for cost in &mut matrix {
        *cost = match kind {
            _ if random.fraction() < forbidden => f64::INFINITY,
            0 => random.fraction() - 0.5,
            1 => random.below(3) as f64,
            2 if random.one_in(2) => 1e9,
            3 => (-60.0 * random.fraction()).exp(),
            _ => *cost,
        };
    }
    matrix
}

#[test]
fn points_are_matched_as_the_whole_matrix_matches_them() {
    for_seeds(300, |random| {
        let plan = Case::random(random).checked(&mut Transporter::default());
        assert_eq!(plan.outcome, Outcome::Optimal);
    });
}

#[test]
fn unequal_totals_follow_the_balance_modes() {
    for_seeds(300, |random| {
        let mut case = Case::random(random);
        let mut transporter = with_any_goal(random, &mut case);
        case.checked(&mut transporter);
    });
}

#[test]
fn any_costs_can_come_from_a_callback() {
    for_seeds(300, |random| {
        let mut case = Case::random(random);
        let mut transporter = match random.one_in(2) {
            true => with_any_goal(random, &mut case),
            false => Transporter::default(),
        };
        case.checked_lazily(&any_matrix(random, &case), &mut transporter);
    });
}

#[test]
fn a_loop_stays_optimal_however_far_points_and_weights_move() {
    for_seeds(60, |random| {
        let (mut case, mut transporter, is_lazy) = (
            Case::random(random),
            Transporter::default(),
            random.one_in(3),
        );
        for _ in 0..4 {
            match is_lazy {
                true => case.checked_lazily(&case.matrix(), &mut transporter),
                false => case.checked(&mut transporter),
            };
            let (step, side) = (random.pick(&[0.0, 0.01, 1.0, 1e4]), random.below(2));
            let together = random.one_in(2).then(|| random.fraction());
            for place in &mut case.places[side] {
                *place += step * together.unwrap_or_else(|| random.fraction());
            }
            if random.one_in(2) {
                case.weights[side] = Some(weights(random, case.counts()[side], 1.0));
            }
        }
    });
}

#[test]
fn an_outlier_among_weights_of_all_sizes_is_priced_rightly() {
    for_seeds(1500, |random| {
        let (counts, dimension) = (
            [2 + random.below(25), 2 + random.below(25)],
            2 + random.below(3),
        );
        let mut case = Case::even(random, Layout::Outlier, counts, dimension);
        case.metric = random.pick(Metric::ALL);
        let mut transporter = with_any_goal(random, &mut case);
        case.checked(&mut transporter);
    });
}

#[test]
fn small_whole_weights_and_tied_costs_give_a_plan_without_cycles() {
    for_seeds(20, |random| {
        let mut case = Case::even(random, Layout::Even, [300; 2], 2);
        let mut whole = Vec::from_iter((0..300).map(|_| 1.0 + random.below(7) as f64));
        case.weights[0] = Some(whole.clone());
        whole.reverse();
        (case.weights[1], case.metric) = (Some(whole), Metric::Manhattan);
        let plan = case.checked(&mut Transporter::default());
        let mut groups = Vec::from_iter(0..600);
        for (&row, &column) in plan.rows.iter().zip(&plan.columns) {
            let (kept, merged) = (groups[row as usize], groups[300 + column as usize]);
            assert_ne!(kept, merged);
            groups
                .iter_mut()
                .filter(|group| **group == merged)
                .for_each(|group| *group = kept);
        }
    });
}
