//! Limits, cancelling and resuming, in every method.

use std::ops::ControlFlow;
use std::time::Duration;

use netsimplex::{Balance, ErrorKind, Field, Method, Network, Outcome, Pricing};

use crate::certificate::{proven, solve};
use crate::cold::{needs_shape, network_with};
use crate::generate;
use crate::instance::configure;
use crate::random::for_seeds;

/// Has `attempt` solve again and again, in every method, until it no longer ends in `stop`. It
/// gets the work of an uninterrupted solve. Each method must have been stopped at some time.
fn resume_until_done(stop: Outcome, attempt: impl Fn(&mut Network, u64) -> Outcome) {
    let mut stops = vec![0; Method::ALL.len()];
    for_seeds(6, |random| {
        for (&method, stops) in Method::ALL.iter().zip(&mut stops) {
            let mut instance = match needs_shape(method) {
                true => generate::transportation(random, 30, 40),
                false => generate::any_medium(random, 160),
            };
            if random.one_in(2) {
                instance.balance = Balance::Exact;
            }
            let mut whole = network_with(&instance, method, Pricing::Block);
            let expected = solve(&instance, &mut whole);
            let mut network = network_with(&instance, method, Pricing::Block);
            let mut rounds = 0;
            while attempt(&mut network, whole.statistics().work) == stop {
                let refusal = network.values::<f64>(Field::Flow).unwrap_err();
                assert_eq!(
                    (refusal.kind(), network.outcome()),
                    (ErrorKind::NoResult, Some(stop))
                );
                rounds += 1;
                assert!(rounds < 5000, "{method:?} makes no headway");
            }
            assert_eq!(proven(&instance, &network), expected);
            *stops += rounds;
        }
    });
    for (method, stops) in Method::ALL.iter().zip(stops) {
        // Shortest paths can leave the simplex nothing to do.
        let may_not_pivot =
            stop == Outcome::PivotLimit && matches!(method, Method::Paths | Method::FewColumns);
        assert!(stops > 0 || may_not_pivot, "{method:?} was never stopped");
    }
}

#[test]
fn a_work_limit_stops_and_solving_again_resumes() {
    resume_until_done(Outcome::WorkLimit, |network, work| {
        configure(network, |options| options.work_limit = Some(1 + work / 20));
        network.solve().unwrap()
    });
}

#[test]
fn a_pivot_limit_stops_and_solving_again_resumes() {
    resume_until_done(Outcome::PivotLimit, |network, _| {
        configure(network, |options| options.pivot_limit = Some(13));
        let outcome = network.solve().unwrap();
        assert!(network.statistics().pivots <= 13);
        outcome
    });
}

#[test]
fn a_solve_in_short_slices_takes_about_the_pivots_of_a_whole_one() {
    for_seeds(6, |random| {
        let instance = generate::medium(random, 80, 50);
        for pricing in [Pricing::Block, Pricing::First, Pricing::Lrc] {
            let [whole, sliced] = [None, Some(5)].map(|limit| {
                let mut network = network_with(&instance, Method::Primal, pricing);
                configure(&mut network, |options| options.pivot_limit = limit);
                let mut pivots = 0;
                while network.solve() == Ok(Outcome::PivotLimit) {
                    pivots += network.statistics().pivots;
                }
                pivots + network.statistics().pivots
            });
            assert!(
                sliced <= 2 * whole + 100,
                "{pricing:?}: {sliced} for {whole}"
            );
        }
    });
}

#[test]
fn a_callback_cancels_and_solving_again_resumes() {
    resume_until_done(Outcome::Cancelled, |network, work| {
        configure(network, |options| options.progress_interval = 1 + work / 30);
        let mut seen = Vec::new();
        let outcome = network.solve_with(&mut |progress| {
            seen.push(progress.work);
            match seen.len() {
                ..3 => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        });
        assert!(seen.len() <= 3 && seen.is_sorted(), "{seen:?}");
        outcome.unwrap()
    });
}

#[test]
fn a_time_limit_of_zero_stops_a_long_solve() {
    for_seeds(1, |random| {
        let instance = generate::transportation(random, 300, 300);
        for &method in Method::ALL {
            let mut network = network_with(&instance, method, Pricing::Block);
            configure(&mut network, |options| {
                options.time_limit = Some(Duration::ZERO)
            });
            assert_eq!(network.solve(), Ok(Outcome::TimeLimit), "{method:?}");
            configure(&mut network, |options| options.time_limit = None);
            solve(&instance, &mut network);
        }
    });
}
