//! Rivals that race, and parts that threads share.

use netsimplex::{Field, Method, Network, Outcome};

use crate::certificate::{integers, proven, solve};
use crate::instance::{Instance, UNLIMITED, configure};
use crate::presolve::REWRITINGS;
use crate::random::Random;
use crate::routes::{check_cold, check_interrupted};
use crate::{generate, shapes};

fn with_threads(instance: &Instance, threads: usize) -> Network {
    let mut network = instance.network();
    configure(&mut network, |options| options.threads = threads);
    network
}

/// The flows, the log and the work.
fn record(network: &Network) -> (Vec<i128>, String, u64) {
    let flows = integers(network, Field::Flow);
    (flows, network.log().unwrap(), network.statistics().work)
}

fn varied(random: &mut Random) -> [Instance; 5] {
    [
        shapes::grid(random, 100, 3000, 9, 60),
        shapes::grid(random, 110, 8000, 1000, 1000),
        shapes::negative_costs(random, 5000),
        shapes::open_pit(random, 30, 8),
        generate::medium(random, 6000, 6),
    ]
}

#[test]
fn a_race_ends_alike_on_every_run_whoever_wins() {
    let (random, mut winners) = (&mut Random(1), [0; 2]);
    // A rival wins only where the forecast is wrong, which each refit changes. So draw until one has.
    let usual = varied(random).map(|instance| (instance, false));
    let extra = (2..=8).flat_map(|seed| varied(&mut Random(seed)).map(|instance| (instance, true)));
    for (instance, is_extra) in usual.into_iter().chain(extra) {
        if is_extra && !winners.contains(&0) {
            break;
        }
        let expected = solve(&instance, &mut instance.network());
        let [first, second] = [(); 2].map(|()| {
            let mut network = with_threads(&instance, 4);
            assert_eq!(check_cold(&instance, &mut network), expected);
            (
                network.log().unwrap(),
                network.statistics().work,
                network.values::<f64>(Field::Flow).ok(),
            )
        });
        assert!(first == second, "{}\n{}", first.0, second.0);
        if first.0.contains("race") {
            let is_overtaken = first.0.contains("overtaken");
            if winners[usize::from(is_overtaken)] == 0 {
                check_interrupted(random, &instance, with_threads(&instance, 4), first.1);
                let mut sliced = with_threads(&instance, 4);
                configure(&mut sliced, |options| options.work_limit = Some(30_000));
                while sliced.solve().unwrap() == Outcome::WorkLimit {}
                assert!(sliced.values::<f64>(Field::Flow).ok() == first.2);
            }
            winners[usize::from(is_overtaken)] += 1;
        }
    }
    assert!(!winners.contains(&0), "{winners:?}");
}

#[test]
fn a_cold_solve_that_overtakes_a_repair_lists_the_changed_arcs() {
    let (random, mut overtaken) = (&mut Random(2), 0);
    let mut instance = shapes::grid(random, 130, 8000, 1000, UNLIMITED);
    let mut network = with_threads(&instance, 2);
    solve(&instance, &mut network);
    for _ in 0..4 {
        let before = integers(&network, Field::Flow);
        let nodes = instance.supply.len();
        (0..nodes).for_each(|node| instance.supply.swap(node, random.below(nodes)));
        network.set(Field::Supply, None, &instance.supply).unwrap();
        solve(&instance, &mut network);
        let (after, log, _) = record(&network);
        let changed = (0..after.len()).filter(|&arc| before[arc] != after[arc]);
        assert_eq!(
            network.changed_arcs().unwrap(),
            Vec::from_iter(changed.map(|arc| instance.number(arc)))
        );
        overtaken += usize::from(log.contains("overtaken"));
    }
    assert!(overtaken > 0);
}

fn components(random: &mut Random) -> Instance {
    let mut instance = shapes::grid(random, 20, 100, 9, 60);
    (0..5).for_each(|_| REWRITINGS[6](random, &mut instance));
    (instance.arcs.iter_mut()).for_each(|arc| arc.cost += random.within(0..=50));
    instance
}

#[test]
fn threads_share_the_parts_and_find_the_flows_of_one() {
    let random = &mut Random(3);
    let instance = components(random);
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let mut network = with_threads(&instance, threads);
        check_cold(&instance, &mut network);
        assert_ne!(network.statistics().method, Method::Auto);
        record(&network)
    });
    assert!(
        two.1.contains("presolve/parts") && !two.1.contains("simplex"),
        "{}",
        two.1
    );
    assert!(one.0 == two.0 && two == five);
    let stopped = check_interrupted(random, &instance, with_threads(&instance, 2), two.2);
    assert!(
        stopped.iter().any(|step| step == "presolve/parts"),
        "{stopped:?}"
    );
}

#[test]
fn threads_meet_a_limit_on_pivots_exactly() {
    let random = &mut Random(4);
    for (instance, limit) in [
        (components(random), 701),
        (shapes::negative_costs(random, 5000), 1501),
    ] {
        let (mut network, mut stops) = (with_threads(&instance, 3), 0);
        configure(&mut network, |options| options.pivot_limit = Some(limit));
        while network.solve().unwrap() == Outcome::PivotLimit {
            assert_eq!(network.statistics().pivots, limit);
            stops += 1;
        }
        assert!(stops > 0 && network.statistics().pivots <= limit);
        proven(&instance, &network);
    }
}

#[test]
fn a_part_without_an_optimum_is_proven_for_the_whole() {
    let random = &mut Random(5);
    let mut instance = components(random);
    instance.arcs[..1000]
        .iter_mut()
        .for_each(|arc| arc.capacity = 1);
    instance
        .arcs
        .push(shapes::arc((900, 901), -1000, UNLIMITED));
    instance.arcs.push(shapes::arc((901, 900), 0, UNLIMITED));
    let mut network = with_threads(&instance, 2);
    assert_eq!(
        solve(&instance, &mut network),
        solve(&instance, &mut instance.network())
    );
    assert_ne!(network.outcome(), Some(Outcome::Optimal));
}
