//! Each classic rule takes as many pivots as its definition does, and can be stopped after each.

use netsimplex::{Method, Outcome, Pricing};

use super::stall::{Stall, Tree};
use crate::certificate::{proven, solve};
use crate::cold::network_with;
use crate::generate;
use crate::instance::configure;
use crate::random::for_seeds;

/// `rule` gets the tree, and two things to remember: a place and a list.
fn follows(
    pricing: Pricing,
    rule: impl Fn(&Stall, &Tree, &mut usize, &mut Vec<usize>) -> Option<usize>,
) {
    for_seeds(300, |random| {
        let (k, further) = (2 + random.below(9), random.below(41));
        let stall = Stall::random(random, k, further);
        let (mut cursor, mut list) = (0, Vec::new());
        let (_, pivots) = stall.simulate(|tree| rule(&stall, tree, &mut cursor, &mut list));
        assert_eq!(stall.pivots(pricing), pivots, "{stall:?}");
    });
}

/// Goes round `0..len` once from the cursor, which ends just past the last one taken.
fn round(cursor: &mut usize, len: usize) -> impl Iterator<Item = usize> {
    (*cursor..len)
        .chain(0..*cursor)
        .inspect(|at| *cursor = at + 1)
}

#[test]
fn dantzig_takes_the_best_of_all_arcs() {
    follows(Pricing::Dantzig, |stall, tree, _, _| {
        stall.best(tree, 0..stall.arcs.len())
    });
}

#[test]
fn bland_takes_the_lowest_number() {
    follows(Pricing::Bland, |stall, tree, _, _| {
        (0..stall.arcs.len()).find(|&arc| stall.reduced_cost(tree, arc) < 0)
    });
}

#[test]
fn lrc_and_first_go_on_from_the_last_entering_arc() {
    for pricing in [Pricing::Lrc, Pricing::First] {
        follows(pricing, |stall, tree, cursor, _| {
            round(cursor, stall.arcs.len()).find(|&arc| stall.reduced_cost(tree, arc) < 0)
        });
    }
}

#[test]
fn lrs_takes_the_best_arc_of_the_next_node() {
    follows(Pricing::Lrs, |stall, tree, cursor, _| {
        round(cursor, stall.k).find_map(|node| stall.best_from(tree, node))
    });
}

#[test]
fn the_candidate_list_is_refilled_only_when_it_is_empty() {
    follows(Pricing::CandidateList, |stall, tree, cursor, list| {
        let is_eligible = |&arc: &usize| stall.reduced_cost(tree, arc) < 0;
        list.retain(is_eligible);
        if list.is_empty() {
            list.extend(round(cursor, stall.arcs.len()).filter(is_eligible).take(10));
        }
        stall.best(tree, list.iter().copied())
    });
}

#[test]
fn every_rule_finishes_every_start() {
    for_seeds(12, |random| {
        let instance = generate::any_medium(random, 150);
        let expected = solve(&instance, &mut instance.network());
        for &pricing in Pricing::ALL {
            let method = random.pick(&[Method::Scaling, Method::Paths, Method::WorkingSet]);
            for method in [Method::Primal, method] {
                let mut network = network_with(&instance, method, pricing);
                assert_eq!(solve(&instance, &mut network), expected);
            }
        }
    });
}

#[test]
fn every_rule_ends_when_it_is_stopped_after_each_pivot() {
    for_seeds(300, |random| {
        let instance = generate::small(random);
        let expected = solve(&instance, &mut instance.network());
        for &pricing in Pricing::ALL {
            let mut network = network_with(&instance, Method::Primal, pricing);
            configure(&mut network, |options| options.pivot_limit = Some(1));
            assert!((0..1000).any(|_| network.solve().unwrap() != Outcome::PivotLimit));
            assert_eq!(proven(&instance, &network), expected);
        }
    });
}
