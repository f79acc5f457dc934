//! The same edits and solves, on a network that is never saved and on one that is loaded anew.

use netsimplex::{Field, Method, Network, Number, Outcome, Pricing, Repair};

use super::records::{IMAGE, Records};
use super::steps::{Done, Life, difference, is_stop, large, reloaded};
use crate::certificate::{proven, solve};
use crate::cold::network_with;
use crate::edits::Twin;
use crate::generate;
use crate::instance::configure;
use crate::random::{Random, for_seeds};

/// The last optimal flows that the test has seen, against which it holds `changed_arcs`.
#[derive(Default)]
struct Optimum(Vec<Number>);

impl Optimum {
    fn follow(&mut self, done: Done, network: &Network) {
        if done == Done::Forget {
            self.0.clear();
        } else if done == Done::Solve && network.outcome() == Some(Outcome::Optimal) {
            let flows = network.values::<Number>(Field::Flow).unwrap();
            let changed = (0..flows.len())
                .filter(|&arc| flows[arc] != *self.0.get(arc).unwrap_or(&Number::ZERO))
                .map(|arc| arc as i32 + network.index_base());
            assert_eq!(network.changed_arcs().unwrap(), Vec::from_iter(changed));
            self.0 = flows;
        }
    }
}

/// Whether a stop has left something that a snapshot does not hold: the state of a method, or
/// the planner's survey of a large network.
fn is_amid_a_start(network: &Network) -> bool {
    let is_surveyed = network.arc_count() >= 4000 && network.statistics().repair == Repair::Cold;
    network.outcome().is_some_and(is_stop)
        && (is_surveyed || Records::of(network).body(IMAGE).is_none())
}

/// Reloads one of two equal networks before most steps. Tells where they first read differently;
/// even after that, both must give the same proven answers.
fn parting(random: &mut Random, mut kept: Twin, life: Life, steps: usize) -> Option<String> {
    let (mut loaded, mut parting) = (Twin::new(kept.instance.clone()), None);
    let mut optimum = Optimum::default();
    for step in 0..steps {
        if !random.one_in(3) && !is_amid_a_start(&loaded.network) {
            let (saved, network) = (&loaded.network, reloaded(&loaded.network));
            assert_eq!(difference(saved, &network), None, "on loading at {step}");
            assert_eq!(network.statistics(), saved.statistics());
            let [before, after] = [saved, &network].map(Records::of);
            assert_eq!(before.tags(), after.tags(), "hints are refused at {step}");
            assert_eq!(before.lasting().0, after.lasting().0, "at {step}");
            loaded.network = network;
        }
        let done = life.step(&mut Random(random.0), &mut loaded);
        life.step(random, &mut kept);
        parting = parting.or_else(|| {
            let name = difference(&kept.network, &loaded.network)?;
            let logs = [&kept, &loaded].map(|twin| twin.network.log().unwrap());
            Some(format!("{name} at step {step}, after {logs:?}"))
        });
        if !life.has_reals {
            optimum.follow(done, &loaded.network);
            let twins = [&kept, &loaded];
            if twins
                .iter()
                .all(|twin| twin.network.outcome().is_some_and(|it| !is_stop(it)))
            {
                let answers = twins.map(|twin| proven(&twin.instance, &twin.network));
                assert_eq!(answers[0], answers[1]);
            }
        }
    }
    parting
}

#[test]
fn small_networks_go_on_alike() {
    for_seeds(400, |random| {
        let life = Life {
            has_reals: random.one_in(2),
            rewires: false,
        };
        let twin = Twin::new(generate::small(random));
        assert_eq!(parting(random, twin, life, 40), None);
    });
}

#[test]
fn large_networks_go_on_alike() {
    for_seeds(14, |random| {
        let twin = large(random);
        let life = Life {
            has_reals: random.one_in(3),
            rewires: false,
        };
        assert_eq!(parting(random, twin, life, 16), None);
    });
}

/// Lists of neighbours are made anew on loading, and rewiring has changed their order.
#[test]
fn rewired_networks_reach_the_same_answers_and_seldom_break_a_tie_differently() {
    let (mut lives, mut partings) = (0, Vec::new());
    for_seeds(400, |random| {
        let life = Life {
            has_reals: random.one_in(2),
            rewires: true,
        };
        let twin = Twin::new(if random.one_in(10) {
            generate::any_medium(random, 80)
        } else {
            generate::small(random)
        });
        lives += 1;
        partings.extend(parting(random, twin, life, 40));
    });
    assert!(50 * partings.len() <= lives, "{partings:#?}");
}

#[test]
fn every_method_ends_if_it_is_stopped_and_loaded_again_and_again() {
    for_seeds(7, |random| {
        let instance = large(random).instance;
        let method = random.pick(&[
            Method::Auto,
            Method::Auto,
            Method::Scaling,
            Method::Reductions,
        ]);
        let mut network = network_with(&instance, method, Pricing::Block);
        let mut whole = network.try_clone().unwrap();
        let (answer, mut stops) = (solve(&instance, &mut whole), 0);
        let limit = whole.statistics().work / 6;
        configure(&mut network, |options| options.work_limit = Some(limit));
        while is_stop(network.solve().unwrap()) {
            (network, stops) = (reloaded(&network), stops + 1);
            assert!(stops < 2000, "no headway");
        }
        assert_eq!(proven(&instance, &network), answer);
        Optimum::default().follow(Done::Solve, &network);
    });
}

/// As a later release reads it, whose solver has no use for this one's hints.
fn without_hints(network: &Network) -> Network {
    Records::of(network).lasting().load().unwrap()
}

#[test]
fn without_its_hints_a_snapshot_keeps_its_answer_and_its_changed_arcs() {
    for_seeds(300, |random| {
        let life = Life {
            has_reals: false,
            rewires: true,
        };
        let mut twin = if random.one_in(20) {
            Twin::new(generate::any_medium(random, 200))
        } else {
            Twin::new(generate::small(random))
        };
        let mut optimum = Optimum::default();
        for _ in 0..30 {
            optimum.follow(life.step(random, &mut twin), &twin.network);
            let (saved, loaded) = (&twin.network, without_hints(&twin.network));
            assert_eq!(loaded.outcome(), saved.outcome());
            if saved.outcome().is_some_and(|outcome| !is_stop(outcome)) {
                assert_eq!(
                    proven(&twin.instance, &loaded),
                    proven(&twin.instance, saved)
                );
            }
            if saved.outcome() == Some(Outcome::Optimal) {
                assert_eq!(
                    loaded.values::<Number>(Field::Flow),
                    saved.values(Field::Flow)
                );
                assert_eq!(loaded.changed_arcs(), saved.changed_arcs());
            }
            twin.network = loaded;
        }
    });
}

#[test]
fn a_huge_cost_that_is_paid_keeps_its_flows() {
    let (cost, supply) = ([2.0, 1.0, 1e30], [1.0, 0.0, -1.0]);
    let mut network = Network::new(
        3,
        &[0, 0, 1],
        &[1, 1, 2],
        Some(&cost),
        None,
        Some(&supply),
        0,
    )
    .unwrap();
    network.solve().unwrap();
    network.set(Field::Cost, Some(&[0]), &[1]).unwrap();
    network.solve().unwrap();
    for loaded in [reloaded(&network), without_hints(&network)] {
        assert_eq!(loaded.values::<i32>(Field::Flow).unwrap(), [0, 1, 1]);
        assert_eq!(loaded.changed_arcs().unwrap(), []);
    }
}
