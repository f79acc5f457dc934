//! However a problem is posed, presolve keeps its answer, and the work changes little.

use netsimplex::{Balance, Method, Network, Presolve, Pricing, Sense};

use crate::certificate::{Answer, solve};
use crate::cold::network_with;
use crate::edits::Twin;
use crate::generate::{self, Size};
use crate::instance::{Arc, Instance, UNLIMITED, configure};
use crate::random::{Random, for_seeds};
use crate::routes::{check_cold, check_route};
use crate::shapes::{self, arc, shuffle};

const VAST: i64 = 1 << 32;

/// Moves the supplies to a new source and sink. Returns those, and the total supply.
fn behind_terminals(instance: &mut Instance) -> (usize, usize, i64) {
    let (source, sink) = (instance.supply.len(), instance.supply.len() + 1);
    let mut totals = [0; 2];
    for node in 0..source {
        let supply = std::mem::take(&mut instance.supply[node]);
        totals[usize::from(supply < 0)] += supply;
        let ends = if supply > 0 {
            (source, node)
        } else {
            (node, sink)
        };
        instance
            .arcs
            .extend((supply != 0).then(|| arc(ends, 0, supply.abs())));
    }
    instance.supply.extend(totals);
    (source, sink, totals[0])
}

pub const REWRITINGS: [fn(&mut Random, &mut Instance); 10] = [
    |_, instance| {
        behind_terminals(instance);
    },
    // A return arc.
    |random, instance| {
        let (source, sink, total) = behind_terminals(instance);
        instance.supply[source..].fill(0);
        let capacity = random.pick(&[total, total + 7, UNLIMITED]);
        instance.arcs.push(arc((sink, source), -VAST, capacity));
    },
    // Slack arcs at a prohibitive cost.
    |_, instance| {
        let hub = instance.supply.len();
        let slack = |node| [(node, hub), (hub, node)].map(|ends| arc(ends, VAST, UNLIMITED));
        instance.arcs.extend((0..hub).flat_map(slack));
        instance.supply.push(0);
    },
    // Heights in the costs.
    |random, instance| {
        let height = Vec::from_iter(instance.supply.iter().map(|_| random.within(0..=1 << 24)));
        (instance.arcs.iter_mut()).for_each(|arc| {
            arc.cost = arc.cost.saturating_add(height[arc.end] - height[arc.start])
        });
    },
    shuffle,
    // Unused nodes between the others.
    |_, instance| {
        instance.supply = Vec::from_iter(instance.supply.iter().flat_map(|&supply| [supply, 0]));
        (instance.arcs.iter_mut())
            .for_each(|arc| (arc.start, arc.end) = (2 * arc.start, 2 * arc.end));
    },
    // A second component.
    |_, instance| {
        let (first, arcs) = (instance.supply.len(), instance.arcs.clone());
        instance.supply.extend_from_within(..);
        let moved = |arc: Arc| Arc {
            start: first + arc.start,
            end: first + arc.end,
            ..arc
        };
        instance.arcs.extend(arcs.into_iter().map(moved));
    },
    // Closed arcs.
    |random, instance| {
        let mut node = || random.below(instance.supply.len());
        let closed = (0..instance.arcs.len() / 2).map(|_| arc((node(), node()), 3, 0));
        instance.arcs.extend(Vec::from_iter(closed));
    },
    // Each node is an entrance and an exit, and passing through has a fee.
    |random, instance| {
        let halves = |&supply: &i64| [supply.max(0), supply.min(0)];
        let nodes = instance.supply.len();
        instance.supply = Vec::from_iter(instance.supply.iter().flat_map(halves));
        for arc in &mut instance.arcs {
            (arc.start, arc.end) = (2 * arc.start + 1, 2 * arc.end);
        }
        let fee = random.pick(&[0, 3]);
        (instance.arcs)
            .extend((0..nodes).map(|node| arc((2 * node, 2 * node + 1), fee, UNLIMITED)));
    },
    // Each arc goes by a node of its own, and its second half has no limit.
    |_, instance| {
        for at in 0..instance.arcs.len() {
            let middle = instance.supply.len();
            let end = std::mem::replace(&mut instance.arcs[at].end, middle);
            instance.supply.push(0);
            instance.arcs.push(arc((middle, end), 0, UNLIMITED));
        }
    },
];

fn with_presolve(instance: &Instance, method: Method, presolve: Presolve) -> Network {
    let mut network = network_with(instance, method, Pricing::Block);
    configure(&mut network, |options| options.presolve = presolve);
    network
}

#[test]
fn every_outcome_is_kept_and_can_be_edited() {
    let (mut outcomes, mut presolved) = ([0; 3], 0);
    for_seeds(3000, |random| {
        let mut instance = match random.below(8) {
            0 => generate::any_medium(random, 40),
            1 => generate::transportation(random, 9, 11),
            _ => generate::small_with(random, Size::Plain, Size::Plain),
        };
        if instance.supply.is_empty() {
            return;
        }
        if !random.one_in(4) {
            (instance.balance, instance.sense) = (Balance::Exact, Sense::Minimize);
        }
        (0..=random.below(3)).for_each(|_| random.pick(&REWRITINGS)(random, &mut instance));
        let expected = solve(
            &instance,
            &mut with_presolve(&instance, Method::Primal, Presolve::Off),
        );
        let method = random.pick(&[
            Method::Auto,
            Method::Paths,
            Method::Scaling,
            Method::WorkingSet,
        ]);
        let presolve = random.pick(&[Presolve::NormalForm, Presolve::Full]);
        let mut network = with_presolve(&instance, method, presolve);
        assert_eq!(check_cold(&instance, &mut network), expected);
        outcomes[network.outcome().unwrap().code() as usize] += 1;
        presolved += usize::from(network.log().unwrap().contains("postsolve"));
        let mut twin = Twin { instance, network };
        twin.edit(random, Size::Plain);
        solve(&twin.instance, &mut twin.network);
    });
    assert!(
        outcomes.iter().all(|&count| count >= 100) && presolved >= 500,
        "{outcomes:?} {presolved}"
    );
}

fn large(random: &mut Random) -> [Instance; 2] {
    [
        shapes::grid(random, 50, 1200, 9, 60),
        shapes::assignment(150, |_, _| random.within(1..=10_000)),
    ]
}

#[test]
fn a_rewriting_adds_little_to_the_work() {
    let random = &mut Random(1);
    let work = |instance: &Instance| {
        let mut network = instance.network();
        assert!(matches!(solve(instance, &mut network), Answer::Optimal(_)));
        (network.statistics().work, network.log().unwrap())
    };
    for plain in large(random) {
        let usual = work(&plain).0;
        for (kind, rewrite) in REWRITINGS.into_iter().enumerate() {
            let mut instance = plain.clone();
            rewrite(random, &mut instance);
            let ((work, log), passes) = (work(&instance), 20 * instance.arcs.len() as u64);
            assert!(
                work <= 5 * usual / 2 + passes,
                "{kind}: {work} for {usual} in\n{log}"
            );
        }
    }
}

#[test]
fn a_fee_at_every_sender_is_taken_out_of_a_sparse_network() {
    const SIDE: usize = 3000;
    let random = &mut Random(1);
    let supply = Vec::from_iter((0..2 * SIDE).map(|node| if node < SIDE { 9 } else { -9 }));
    let near = (0..SIDE).flat_map(|row| (0..8).map(move |step| (row, SIDE + (row + step) % SIDE)));
    let arcs = Vec::from_iter(near.map(|ends| arc(ends, random.within(0..=1000), 4)));
    let logs = [100_000, 7_000_000].map(|fee| {
        let mut instance = shapes::plain(supply.clone(), arcs.clone());
        instance.arcs.iter_mut().for_each(|arc| arc.cost += fee);
        let mut network = instance.network();
        check_cold(&instance, &mut network);
        network.log().unwrap()
    });
    assert!(logs[0].contains("postsolve"), "{}", logs[0]);
    assert_eq!(logs[0], logs[1]);
}

#[test]
fn a_contracted_optimum_needs_no_more_pivots() {
    let mut contracted = 0;
    for_seeds(300, |random| {
        let mut instance = shapes::grid(random, 6, 20, 9, 60);
        let nodes = instance.supply.len();
        (0..=random.below(2)).for_each(|_| random.pick(&REWRITINGS[8..])(random, &mut instance));
        let mut network = with_presolve(&instance, Method::Primal, Presolve::NormalForm);
        if let Answer::Optimal(_) = check_cold(&instance, &mut network) {
            let log = network.log().unwrap();
            assert!(
                log.lines().last().unwrap().starts_with("check/basis"),
                "{log}"
            );
            contracted += usize::from(instance.supply.len() > nodes);
        }
    });
    assert!(contracted >= 100, "{contracted}");
}

#[test]
fn a_solve_can_be_stopped_among_the_parts() {
    for_seeds(2, |random| {
        for mut instance in large(random) {
            [6, 8, 1]
                .into_iter()
                .for_each(|kind| REWRITINGS[kind](random, &mut instance));
            check_route(
                random,
                &instance,
                Method::Auto,
                &[("presolve", ""), ("postsolve", "carry flow")],
            );
        }
    });
}
