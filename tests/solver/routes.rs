//! Each method that the planner may pick and each hand-over, whole and interrupted.

use std::collections::BTreeSet;

use netsimplex::{ArcStatus, Balance, Field, Method, Network, Outcome, Pricing, Sense};

use crate::certificate::{Answer, proven, solve};
use crate::cold::network_with;
use crate::edits::Twin;
use crate::generate::{self, Size};
use crate::hooks::check_getters;
use crate::instance::{Arc, Instance, UNLIMITED, configure};
use crate::random::{Random, for_seeds};
use crate::shapes::{self, arc, grid};

/// A cold optimum has all arcs outside its basis at a bound.
pub fn check_cold(instance: &Instance, network: &mut Network) -> Answer {
    let answer = solve(instance, network);
    if let Answer::Optimal(_) = answer {
        check_getters(instance, network);
        let flows = network.values::<f64>(Field::Flow).unwrap();
        for ((status, flow), arc) in network
            .basis()
            .unwrap()
            .iter()
            .zip(flows)
            .zip(&instance.arcs)
        {
            match status {
                ArcStatus::AtLower => assert_eq!(flow, arc.lower as f64),
                ArcStatus::AtUpper => assert_eq!(flow, arc.capacity as f64),
                _ => {}
            }
        }
    }
    answer
}

/// Solves in about eight slices. After each stop a clone, a snapshot and an edited clone must
/// reach proven answers too. Returns the stages that were stopped.
pub fn check_interrupted(
    random: &mut Random,
    instance: &Instance,
    mut network: Network,
    work: u64,
) -> Vec<String> {
    let mut stopped = Vec::new();
    loop {
        configure(&mut network, |options| {
            options.work_limit = Some(1 + work / random.pick(&[4, 8, 64]))
        });
        if network.solve().unwrap() != Outcome::WorkLimit {
            proven(instance, &network);
            return stopped;
        }
        let log = network.log().unwrap();
        let last = log.lines().last().unwrap();
        let stage = last.split(':').next().unwrap().to_string();
        assert!(stopped.len() < 1000, "no headway in {last}");
        if !stopped.contains(&stage) {
            configure(&mut network, |options| options.work_limit = None);
            solve(
                instance,
                &mut Network::from_snapshot(&network.to_snapshot().unwrap()).unwrap(),
            );
            solve(instance, &mut network.try_clone().unwrap());
            let mut twin = Twin {
                instance: instance.clone(),
                network: network.try_clone().unwrap(),
            };
            twin.edit(random, Size::Plain);
            solve(&twin.instance, &mut twin.network);
        }
        if last.ends_with("stopped: work-limit") {
            stopped.push(stage);
        }
    }
}

/// The log must hold these beginnings and ends of lines, in this order.
pub fn check_route(
    random: &mut Random,
    instance: &Instance,
    method: Method,
    route: &[(&str, &str)],
) -> BTreeSet<String> {
    let mut network = network_with(instance, method, Pricing::Block);
    check_cold(instance, &mut network);
    let (log, work) = (network.log().unwrap(), network.statistics().work);
    let mut lines = log.lines();
    for (stage, ending) in route {
        assert!(
            lines.any(|line| line.starts_with(stage) && line.ends_with(ending)),
            "no {stage} … {ending} in\n{log}"
        );
    }
    let work_of = |line: &str| {
        line.split([' ', ';'])
            .skip_while(|&word| word != "work")
            .nth(1)?
            .parse::<u64>()
            .ok()
    };
    assert_eq!(
        log.lines().map(work_of).sum::<Option<u64>>(),
        Some(work),
        "{log}"
    );
    let network = network_with(instance, method, Pricing::Block);
    check_interrupted(random, instance, network, work)
        .into_iter()
        .collect()
}

#[test]
fn reductions_and_bundles_keep_every_outcome() {
    let mut outcomes = [0; 3];
    for_seeds(3000, |random| {
        let (sizes, arcs) = ([Size::any(random), Size::any(random)], random.below(40));
        let core = generate::small_with(random, sizes[0], sizes[1]);
        let mut instance = shapes::with_reducible_parts(random, core, arcs, sizes);
        if random.one_in(4) {
            instance.supply.reverse();
        }
        let expected = solve(&instance, &mut instance.network());
        for method in [Method::Bundles, Method::Reductions] {
            let mut network = network_with(&instance, method, Pricing::Block);
            assert_eq!(check_cold(&instance, &mut network), expected);
            outcomes[network.outcome().unwrap().code() as usize] += 1;
        }
    });
    assert!(outcomes.iter().all(|&count| count >= 100), "{outcomes:?}");
}

#[test]
fn a_reduced_optimum_needs_no_more_pivots() {
    for_seeds(200, |random| {
        let instance = shapes::tree(random, 200, 5);
        let mut network = network_with(&instance, Method::Reductions, Pricing::Block);
        solve(&instance, &mut network);
        assert_eq!(network.statistics().pivots, 0);
    });
}

#[test]
fn few_columns_keep_every_outcome_and_leave_few_pivots() {
    let (mut pivots, mut rows_in_all) = (0, 0);
    for_seeds(150, |random| {
        let (rows, columns) = (1 + random.below(900), 1 + random.below(12));
        let instance = shapes::few_columns(random, rows, columns);
        let mut network = network_with(&instance, Method::FewColumns, Pricing::Block);
        assert_eq!(
            check_cold(&instance, &mut network),
            solve(
                &instance,
                &mut network_with(&instance, Method::Primal, Pricing::Block)
            )
        );
        (pivots, rows_in_all) = (
            pivots + network.statistics().pivots,
            rows_in_all + rows as u64,
        );
    });
    assert!(
        pivots <= rows_in_all / 4,
        "{pivots} pivots for {rows_in_all} rows"
    );
}

#[test]
fn few_columns_can_be_stopped() {
    let mut stopped = BTreeSet::new();
    for_seeds(8, |random| {
        let instance = shapes::few_columns(random, 1500, 8);
        stopped.extend(check_route(
            random,
            &instance,
            Method::FewColumns,
            &[("few-columns", "done")],
        ));
    });
    assert!(stopped.contains("few-columns"), "{stopped:?}");
}

#[test]
fn a_reduced_network_can_be_stopped() {
    let mut stopped = BTreeSet::new();
    for_seeds(8, |random| {
        let mut core = generate::medium(random, 400, 3);
        (core.balance, core.sense) = (Balance::Exact, Sense::Minimize);
        let instance = shapes::with_reducible_parts(random, core, 9000, [Size::Plain; 2]);
        stopped.extend(check_route(
            random,
            &instance,
            Method::Reductions,
            &[("reductions", "done"), ("expand", "done")],
        ));
    });
    assert!(stopped.contains("simplex"), "{stopped:?}");
}

#[test]
fn a_cut_in_a_reduced_network_is_proven_in_the_whole_one() {
    for_seeds(4, |random| {
        let mut instance = shapes::tree(random, 3000, 3);
        instance.arcs[3000..]
            .iter_mut()
            .for_each(|arc| arc.capacity = 150);
        check_route(
            random,
            &instance,
            Method::Reductions,
            &[
                ("simplex", "a cut"),
                ("expand", "done"),
                ("max-flow/test", "a cut"),
            ],
        );
    });
}

#[test]
fn the_simplex_goes_on_from_one_phase_of_scaling() {
    for_seeds(1, |random| {
        let instance = grid(random, 90, 4000, 30, UNLIMITED);
        let stopped = check_route(
            random,
            &instance,
            Method::CoarseScaling,
            &[("scaling", "done"), ("simplex", "done")],
        );
        assert!(stopped.contains("scaling"), "{stopped:?}");
    });
}

#[test]
fn a_finer_phase_follows_where_the_simplex_takes_long() {
    for_seeds(1, |random| {
        let instance = shapes::negative_costs(random, 8000);
        let route = [
            ("scaling", "done"),
            ("simplex", "budget spent"),
            ("scaling/finer", "done"),
            ("simplex", "done"),
        ];
        let stopped = check_route(random, &instance, Method::CoarseScaling, &route);
        assert!(stopped.contains("scaling/finer"), "{stopped:?}");
    });
}

#[test]
fn a_closure_takes_one_round_of_bisection_or_two_of_primal_dual() {
    for_seeds(2, |random| {
        let instance = shapes::closure(random, 50);
        for method in [Method::Bisection, Method::PrimalDual] {
            let stopped = check_route(random, &instance, method, &[(method.name(), "done")]);
            assert!(stopped.contains(method.name()), "{stopped:?}");
        }
    });
}

#[test]
fn bisection_leaves_optimal_prices() {
    for_seeds(1500, |random| {
        let mut instance = generate::small_with(random, Size::Plain, Size::Plain);
        instance.balance = Balance::Exact;
        let is_spoke = |arc: &Arc| (arc.start == 0) != (arc.end == 0);
        (instance.arcs.iter_mut().filter(|arc| !is_spoke(arc))).for_each(|arc| arc.cost = 0);
        let mut network = network_with(&instance, Method::Bisection, Pricing::Block);
        let answer = check_cold(&instance, &mut network);
        assert_eq!(answer, solve(&instance, &mut instance.network()));
        if let Answer::Optimal(_) = answer {
            let log = network.log().unwrap();
            assert!(
                !log.contains("restore-optimality") || log.contains("does not apply"),
                "{log}"
            );
        }
    });
}

#[test]
fn a_cut_and_a_cycle_are_found_about_as_soon_as_an_optimum() {
    for_seeds(2, |random| {
        let mut instance = grid(random, 90, 0, 1, 95);
        instance.supply[..90].fill(100);
        instance.supply[8010..].fill(-100);
        instance.supply[0] += 1;
        instance.supply[8010] -= 1;
        check_route(random, &instance, Method::Auto, &[("", "a cut")]);
        let mut twin = Twin::new(instance);
        let passes = |twin: &Twin| twin.network.statistics().work / twin.instance.arcs.len() as u64;
        assert_eq!(twin.network.solve(), Ok(Outcome::Infeasible));
        let (to_cut, log) = (passes(&twin), twin.network.log().unwrap());

        twin.instance
            .arcs
            .iter_mut()
            .for_each(|arc| arc.capacity = 200);
        let capacities = twin.instance.column(|arc| arc.capacity);
        twin.network
            .set(Field::Capacity, None, &capacities)
            .unwrap();
        assert!(matches!(
            solve(&twin.instance, &mut twin.network),
            Answer::Optimal(_)
        ));

        twin.network.forget();
        solve(&twin.instance, &mut twin.network);
        assert!(to_cut < 2 * passes(&twin), "{log}");

        let cycle = [(5, 600), (600, 4000), (4000, 5)].map(|ends| arc(ends, -1, UNLIMITED));
        twin.instance.arcs.extend(cycle);
        check_route(
            random,
            &twin.instance,
            Method::Auto,
            &[("", "without a limit"), ("max-flow", "done")],
        );
    });
}
