//! Limits, cancelling and resuming, in every method.

use std::ops::ControlFlow;
use std::time::Duration;

use netsimplex::{
    ArcStatus, Balance, ErrorKind, Field, Method, Network, Outcome, Presolve, Pricing, Repair,
};

use crate::certificate::{proven, solve};
use crate::cold::{needs_shape, network_with};
use crate::generate;
use crate::instance::{Instance, UNLIMITED, configure};
use crate::random::{Random, for_seeds};
use crate::shapes;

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
        let may_not_pivot = stop == Outcome::PivotLimit
            && matches!(
                method,
                Method::Paths | Method::FewColumns | Method::PrimalDual | Method::Bisection
            );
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
fn copies_and_snapshots_between_the_shortest_slices_make_headway() {
    // Its huge bounds are first read as none, which a cycle then refutes.
    let arcs = [
        (0, 3, 4, 1 << 62),
        (1, 4, -2, 1000),
        (2, 5, 0, 1 << 62),
        (4, 0, 9, 100),
        (3, 2, 0, UNLIMITED),
        (4, 1, -3, 1),
        (3, 1, 6, UNLIMITED),
        (3, 0, -1, 5),
        (5, 1, 2, 1),
        (5, 2, -3, UNLIMITED),
    ];
    let arcs = arcs.map(|(start, end, cost, capacity)| shapes::arc((start, end), cost, capacity));
    let refuted = shapes::plain(vec![2, -3, 1, 0, 0, 0], arcs.to_vec());
    for_seeds(200, |random| {
        let instance = match random.one_in(4) {
            true => refuted.clone(),
            false => generate::any_medium(random, 30),
        };
        let (mut network, mut calls) = (instance.network(), 0);
        let presolve = random.pick(&[Presolve::NormalForm, Presolve::Full]);
        configure(&mut network, |options| {
            (options.presolve, options.work_limit) = (presolve, Some(1))
        });
        let (interval, is_saved) = (1 + random.below(9), random.one_in(2));
        while network.solve().unwrap() == Outcome::WorkLimit {
            calls += 1;
            assert!(calls < 3000, "no headway in {}", network.log().unwrap());
            network = match (calls % interval, is_saved) {
                (0, true) => Network::from_snapshot(&network.to_snapshot().unwrap()).unwrap(),
                (0, false) => network.try_clone().unwrap(),
                _ => network,
            };
        }
        proven(&instance, &network);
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

/// Networks on which `auto` takes each of its routes.
fn varied(random: &mut Random) -> Instance {
    match random.0 % 6 {
        0 => shapes::grid(random, 40, 30, 3, 20),
        1 => shapes::grid(random, 90, 4000, 30, 300),
        2 => generate::medium(random, 200, 40),
        3 => shapes::few_columns(random, 2000, 4),
        4 => {
            let grid = shapes::grid(random, 30, 100, 9, 50);
            shapes::with_reducible_parts(random, grid, 6000, [generate::Size::Plain; 2])
        }
        _ => generate::transportation(random, 110, 120),
    }
}

#[test]
fn slices_add_up_to_the_work_of_one_call_and_none_runs_far_past_its_limit() {
    for_seeds(12, |random| {
        let instance = varied(random);
        let pass = (instance.supply.len() + instance.arcs.len()) as u64;
        // `auto` takes few columns where they suit.
        let is_general =
            |method: &&Method| !needs_shape(**method) && **method != Method::FewColumns;
        for &method in Method::ALL.iter().filter(is_general) {
            let [mut whole, mut sliced] =
                [0, 1].map(|_| network_with(&instance, method, Pricing::Block));
            // A method that does not suit the network would make this test slow.
            configure(&mut whole, |options| options.work_limit = Some(1200 * pass));
            if whole.solve() == Ok(Outcome::WorkLimit) {
                continue;
            }
            proven(&instance, &whole);
            configure(&mut sliced, |options| options.work_limit = Some(pass));
            let mut work = 0;
            loop {
                let outcome = sliced.solve().unwrap();
                let slice = sliced.statistics().work;
                // One search of the network is not cut short, and its work weighs up to 30 passes.
                assert!(
                    slice <= 32 * pass,
                    "{method:?}: {} passes in\n{}",
                    slice / pass,
                    sliced.log().unwrap()
                );
                work += slice;
                if outcome != Outcome::WorkLimit {
                    break;
                }
            }
            assert_eq!(work, whole.statistics().work, "{method:?}");
            assert_eq!(sliced.values::<i64>(Field::Flow), whole.values(Field::Flow));
        }
    });
}

#[test]
fn a_loop_that_edits_between_all_slices_comes_to_an_optimum() {
    for_seeds(6, |random| {
        let mut instance = varied(random);
        // Each solve must get past its setting up.
        let slice = 60 * instance.arcs.len() as u64;
        let mut network = instance.network();
        configure(&mut network, |options| options.work_limit = Some(slice));
        let mut rounds = 0;
        while network.solve() == Ok(Outcome::WorkLimit) {
            let arc = random.below(instance.arcs.len());
            instance.arcs[arc].cost = instance.arcs[arc].cost.saturating_add(1);
            network
                .set(
                    Field::Cost,
                    Some(&[instance.number(arc)]),
                    &[instance.arcs[arc].cost],
                )
                .unwrap();
            rounds += 1;
            assert!(rounds < 500, "{}", network.log().unwrap());
        }
        proven(&instance, &network);
    });
}

#[test]
fn the_reductions_of_a_tree_see_a_limit_within_a_few_passes() {
    let (nodes, random) = (20_000, &mut Random(1));
    let links = Vec::from_iter((1..nodes).map(|node| [node as i32, random.below(node) as i32]));
    let ends =
        |side: usize| Vec::from_iter(links.iter().flat_map(|link| [link[side], link[1 - side]]));
    let cost = Vec::from_iter(ends(0).iter().map(|_| random.within(1..=100)));
    let supply = Vec::from_iter((0..nodes).map(|node| 1 - 2 * (node as i64 % 2)));
    let mut network = Network::new(
        nodes,
        &ends(0),
        &ends(1),
        Some(&cost),
        None,
        Some(&supply),
        0,
    )
    .unwrap();
    let (pass, mut logs) = (3 * nodes as u64, String::new());
    configure(&mut network, |options| {
        (options.method, options.work_limit) = (Method::Reductions, Some(pass))
    });
    while network.solve() == Ok(Outcome::WorkLimit) {
        logs += &network.log().unwrap();
        assert!(network.statistics().work <= 9 * pass, "{logs}");
    }
    assert!(logs.matches("reductions: ").count() > 3, "{logs}");
}

#[test]
fn a_repair_that_is_said_to_be_by_pivots_ends_in_its_basis() {
    let random = &mut Random(1);
    let instance = generate::medium(random, 1000, 6);
    let (mut network, mut routes) = (instance.network(), [0; 2]);
    network.solve().unwrap();
    for _ in 0..200 {
        for _ in 0..random.pick(&[2, 150]) {
            let arc = random.below(instance.arcs.len()) as i32 + network.index_base();
            network
                .set(Field::Cost, Some(&[arc]), &[random.within(1..=99)])
                .unwrap();
        }
        let nodes = [0, 500].map(|first| first + random.below(500) as i32 + network.index_base());
        let supply = nodes.map(|node| network.value::<i64>(Field::Supply, node).unwrap());
        network
            .set(Field::Supply, Some(&nodes), &[supply[0] + 1, supply[1] - 1])
            .unwrap();
        if network.solve() != Ok(Outcome::Optimal) {
            network.set(Field::Supply, Some(&nodes), &supply).unwrap();
            continue;
        }
        let by_pivots = network.statistics().repair == Repair::Pivots;
        routes[usize::from(by_pivots)] += 1;
        let [flow, lower, reduced] = [Field::Flow, Field::Lower, Field::ReducedCost]
            .map(|field| network.values::<i64>(field).unwrap());
        let is_basic = |(arc, status): (usize, ArcStatus)| match status {
            ArcStatus::InTree => reduced[arc] == 0,
            ArcStatus::AtLower => flow[arc] == lower[arc],
            _ => true,
        };
        assert!(
            !by_pivots
                || network
                    .basis()
                    .unwrap()
                    .into_iter()
                    .enumerate()
                    .all(is_basic)
        );
    }
    assert!(routes[0] > 20, "{routes:?}");
}
