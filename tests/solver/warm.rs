//! Long sequences of edits, after which each warm result must be proven and match a fresh solve.

use netsimplex::{
    ArcStatus, ErrorKind, Field, Method, Network, Number, Outcome, Pricing, Repair, solve_all,
};

use crate::certificate::{Answer, integers, proven, solve};
use crate::cold::needs_shape;
use crate::edits::Twin;
use crate::generate::{self, Size};
use crate::hooks::check_getters;
use crate::instance::{Instance, configure};
use crate::random::{Random, for_seeds};

/// What happens between solves besides edits.
#[derive(Clone, Copy, PartialEq)]
enum Meddling {
    None,
    Stops,
    Hooks,
}

fn run(random: &mut Random, instance: Instance, steps: usize, repair: Repair, meddling: Meddling) {
    let mut twin = Twin::new(instance);
    let size = Size::any(random);
    configure(&mut twin.network, |options| options.repair = repair);
    let mut last_flow = Some(Vec::new());
    for _ in 0..steps {
        let Twin { instance, network } = &mut twin;
        let answer = solve(instance, network);
        assert_eq!(answer, solve(instance, &mut instance.network()));
        if let Answer::Optimal(_) = answer {
            let flow = integers(network, Field::Flow);
            if let Some(last_flow) = &last_flow {
                check_changed_arcs(instance, network, last_flow, &flow);
            }
            last_flow = Some(flow);
            if meddling == Meddling::Hooks && random.one_in(3) {
                check_getters(instance, network);
            }
        }
        for _ in 0..random.pick(&[1, 1, 1, 2, 3, 8]) {
            let size = if random.one_in(40) {
                Size::Extreme
            } else {
                size
            };
            twin.edit(random, size);
            if meddling != Meddling::None && random.one_in(3) {
                last_flow = None;
                match meddling {
                    Meddling::Stops => stop_early(random, &mut twin),
                    _ => use_hook(random, &mut twin),
                }
            }
        }
    }
}

fn check_changed_arcs(instance: &Instance, network: &Network, before: &[i128], after: &[i128]) {
    let differing = (0..after.len()).filter(|&arc| after[arc] != *before.get(arc).unwrap_or(&0));
    let expected: Vec<_> = differing.map(|arc| instance.number(arc)).collect();
    assert_eq!(network.changed_arcs().unwrap(), expected, "{instance:?}");
}

fn stop_early(random: &mut Random, Twin { instance, network }: &mut Twin) {
    let (options, arcs) = (network.options(), instance.arcs.len());
    configure(network, |options| match random.below(2) {
        0 => options.pivot_limit = Some(random.below(4) as u64),
        _ => options.work_limit = Some(random.below(10 * arcs + 1) as u64),
    });
    if !matches!(
        network.solve().unwrap(),
        Outcome::PivotLimit | Outcome::WorkLimit
    ) {
        proven(instance, network);
    }
    network.set_options(options).unwrap();
}

fn use_hook(random: &mut Random, Twin { instance, network }: &mut Twin) {
    let (nodes, arcs) = (instance.supply.len(), instance.arcs.len());
    match random.below(7) {
        0 => *network = network.try_clone().unwrap(),
        1 => *network = Network::from_snapshot(&network.to_snapshot().unwrap()).unwrap(),
        2 => network.forget(),
        3 => {
            let statuses: Vec<_> = (0..arcs).map(|_| random.pick(ArcStatus::ALL)).collect();
            network.set_basis(&statuses).unwrap();
        }
        4 => {
            let size = Size::any(random);
            let [flow, price] = [arcs, nodes].map(|count| {
                let values: Vec<_> = (0..count).map(|_| size.signed(random)).collect();
                (!random.one_in(3)).then_some(values)
            });
            network
                .set_start(flow.as_deref(), price.as_deref())
                .unwrap();
        }
        _ => configure(network, |options| {
            let method = random.pick(Method::ALL);
            options.method = if needs_shape(method) {
                Method::Auto
            } else {
                method
            };
            options.pricing = random.pick(Pricing::ALL);
            options.repair = random.pick(Repair::ALL);
            options.end_in_basis = random.one_in(2);
        }),
    }
}

fn run_small(meddling: Meddling) {
    for_seeds(150, |random| {
        for &repair in Repair::ALL {
            let instance = generate::small(random);
            run(random, instance, 40, repair, meddling);
        }
    });
}

#[test]
fn edits_of_every_kind_by_every_repair_route() {
    run_small(Meddling::None);
}

#[test]
fn edits_between_stopped_solves() {
    run_small(Meddling::Stops);
}

#[test]
fn edits_between_clones_snapshots_bases_and_starts() {
    run_small(Meddling::Hooks);
}

#[test]
fn edits_of_medium_networks_and_matrices() {
    for_seeds(48, |random| {
        let (instance, repair) = (generate::any_medium(random, 100), random.pick(Repair::ALL));
        let meddling = random.pick(&[Meddling::None, Meddling::Stops, Meddling::Hooks]);
        run(random, instance, 25, repair, meddling);
    });
}

#[test]
fn paths_with_long_costs_follow_a_network_that_grows_many_times_over() {
    const STEP: i64 = 1 << 40;
    let (cost, supply) = (Some(&[1000 * STEP][..]), Some(&[1, -1][..]));
    let mut network = Network::new(2, &[0], &[1], cost, None, supply, 0).unwrap();
    configure(&mut network, |options| options.repair = Repair::Paths);
    network.solve().unwrap();
    // Each new node lengthens a chain from node 0, and gives it a cheaper way to node 1.
    let mut last = 0;
    for length in 1..=40 {
        let node = network.add_nodes(&[0]).unwrap()[0];
        let cost = [STEP, (1000 - 2 * length) * STEP];
        network
            .add_arcs(&[last, node], &[node, 1], Some(&cost), None, None)
            .unwrap();
        assert_eq!(network.solve(), Ok(Outcome::Optimal));
        assert_eq!(network.statistics().repair, Repair::Paths);
        assert_eq!(network.objective(), Ok((1000 - length) * STEP));
        assert!(network.verify_outcome().unwrap().holds);
        last = node;
    }
}

#[test]
fn an_edit_outdates_the_results_and_an_unchanged_array_does_not() {
    let (cost, supply) = (Some(&[2, 5][..]), Some(&[3, -3][..]));
    let mut network = Network::new(2, &[0, 0], &[1, 1], cost, None, supply, 0).unwrap();
    network.solve().unwrap();
    network.set(Field::Cost, None, &[2, 5]).unwrap();
    assert_eq!(network.objective::<i32>(), Ok(6));
    network.set(Field::Cost, None, &[7, 5]).unwrap();
    assert_eq!(network.outcome(), None);
    for field in [
        Field::Flow,
        Field::Price,
        Field::ReducedCost,
        Field::Objective,
    ] {
        assert_eq!(
            network.values::<i32>(field).unwrap_err().kind(),
            ErrorKind::NoResult
        );
    }
    network.solve().unwrap();
    assert_eq!(network.objective::<i32>(), Ok(15));
}

#[test]
fn copies_hold_the_same_results_and_go_their_own_ways() {
    for_seeds(400, |random| {
        let mut twin = Twin::new(generate::small(random));
        twin.network.solve().unwrap();
        twin.edit(random, Size::Plain);
        let answer = solve(&twin.instance, &mut twin.network);
        let loaded = Network::from_snapshot(&twin.network.to_snapshot().unwrap());
        for copy in [twin.network.try_clone(), loaded] {
            let (instance, network) = (twin.instance.clone(), copy.unwrap());
            let mut copy = Twin { instance, network };
            assert_eq!(proven(&copy.instance, &copy.network), answer);
            let flows = |twin: &Twin| twin.network.values::<Number>(Field::Flow).ok();
            assert_eq!(flows(&copy), flows(&twin));
            copy.edit(random, Size::Plain);
            solve(&copy.instance, &mut copy.network);
        }
        assert_eq!(proven(&twin.instance, &twin.network), answer);
    });
}

#[test]
fn a_batch_on_several_threads_solves_every_network() {
    for_seeds(5, |random| {
        let mut twins: Vec<_> = (0..40)
            .map(|_| Twin::new(generate::small(random)))
            .collect();
        let mut networks: Vec<_> = twins.iter_mut().map(|twin| &mut twin.network).collect();
        let outcomes = solve_all(&mut networks, 1 + random.below(4)).unwrap();
        assert_eq!(outcomes.len(), twins.len());
        for (twin, outcome) in twins.iter().zip(outcomes) {
            assert_eq!(twin.network.outcome(), outcome.ok());
            proven(&twin.instance, &twin.network);
        }
    });
}
