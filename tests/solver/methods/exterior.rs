//! The exterior method as callers see it. Its lemmas are tested beside its code.

use netsimplex::{Balance, ErrorKind, Field, Method, Network, Outcome, Pricing, Sense};

use crate::certificate::{Answer, solve};
use crate::cold::network_with;
use crate::generate::{self, Size};
use crate::instance::{Arc, Instance, UNLIMITED, configure};
use crate::random::{Random, for_seeds};

const STARTS: [Method; 2] = [Method::Exterior, Method::ExteriorHungRom];

/// A table with missing, closed, doubled and just wide enough cells, in no order.
fn sparse_table(random: &mut Random) -> Instance {
    let (rows, columns) = (1 + random.below(9), 1 + random.below(9));
    let mut instance = generate::transportation(random, rows, columns);
    let cells = std::mem::take(&mut instance.arcs);
    for _ in 0..random.below(3 * cells.len()) {
        let arc = random.pick(&cells);
        let enough = instance.supply[arc.start].min(-instance.supply[arc.end]);
        instance.arcs.push(Arc {
            cost: arc.cost.saturating_add(random.within(0..=1)),
            capacity: random.pick(&[0, enough, enough, UNLIMITED, UNLIMITED]),
            ..arc
        });
    }
    instance
}

#[test]
fn sparse_and_unbalanced_tables_get_proven_outcomes() {
    let mut infeasible = 0;
    for_seeds(1500, |random| {
        let mut instance = sparse_table(random);
        if random.one_in(2) {
            instance.balance = random.pick(Balance::ALL);
            let node = random.below(instance.supply.len());
            instance.supply[node] /= random.pick(&[2, 1000]);
        }
        let expected = solve(&instance, &mut instance.network());
        infeasible += u32::from(expected == Answer::Infeasible);
        for method in STARTS {
            let mut network = network_with(&instance, method, random.pick(Pricing::ALL));
            assert_eq!(solve(&instance, &mut network), expected);
        }
    });
    assert!((100..1400).contains(&infeasible), "{infeasible}");
}

#[test]
fn a_whole_solve_stays_within_the_bound_on_iterations() {
    for_seeds(300, |random| {
        let (rows, columns) = (1 + random.below(6), 1 + random.below(6));
        let instance = generate::transportation(random, rows, columns);
        let mut network = network_with(&instance, Method::Exterior, Pricing::Block);
        solve(&instance, &mut network);
        let demand = instance.supply[..rows].iter().sum::<i64>() as u64;
        let (side, statistics) = (rows.min(columns) as u64, network.statistics());
        assert_eq!(statistics.method, Method::Exterior);
        assert!(statistics.pivots <= side * demand - side * (side - 1) / 2);
    });
}

#[test]
fn the_hung_rom_start_solves_a_table_whose_rows_all_get_their_first_choice() {
    let (start, end, cost) = ([0, 0, 1, 1], [2, 3, 2, 3], [1, 5, 7, 2]);
    for (method, pivots) in STARTS.into_iter().zip([2, 0]) {
        let supply = Some(&[3, 4, -3, -4][..]);
        let mut network = Network::new(4, &start, &end, Some(&cost), None, supply, 0).unwrap();
        configure(&mut network, |options| options.method = method);
        network.solve().unwrap();
        assert_eq!(network.objective::<i32>(), Ok(11));
        assert_eq!(network.statistics().pivots, pivots);
    }
}

#[test]
fn doubles_that_miss_balance_by_a_rounding_error_are_solved() {
    for_seeds(50, |random| {
        let (rows, columns) = (2 + random.below(9), 2 + random.below(9));
        let cells = (0..rows * columns).map(|cell| (cell / columns, rows + cell % columns));
        let (start, end): (Vec<_>, Vec<_>) = cells.map(|(a, b)| (a as i32, b as i32)).unzip();
        let cost: Vec<_> = start.iter().map(|_| random.fraction()).collect();
        let supply = [
            vec![1.0 / rows as f64; rows],
            vec![-1.0 / columns as f64; columns],
        ];
        let (cost, supply) = (Some(&cost[..]), Some(&supply.concat()[..]));
        let [expected, empty, hung_rom] = [Method::Primal, STARTS[0], STARTS[1]].map(|method| {
            let nodes = rows + columns;
            let mut network = Network::new(nodes, &start, &end, cost, None, supply, 0).unwrap();
            configure(&mut network, |options| options.method = method);
            network.solve().unwrap();
            assert!(network.verify_outcome().unwrap().holds);
            network.objective::<f64>().unwrap()
        });
        assert!((empty - expected).abs().max((hung_rom - expected).abs()) < 1e-9);
    });
}

/// Edits may even leave no transportation problem; the solve that was begun still ends well.
#[test]
fn a_stopped_run_can_be_edited_copied_and_saved() {
    let mut stops = 0;
    for_seeds(1500, |random| {
        let mut instance = sparse_table(random);
        let mut network = network_with(&instance, random.pick(&STARTS), Pricing::Block);
        let limit = random.below(8) as u64;
        configure(&mut network, |options| options.pivot_limit = Some(limit));
        if network.solve().unwrap() != Outcome::PivotLimit {
            return;
        }
        stops += 1;
        configure(&mut network, |options| options.pivot_limit = None);
        let (index, nodes) = (random.below(instance.arcs.len()), instance.supply.len());
        let (number, arc) = ([instance.number(index)], &mut instance.arcs[index]);
        let mut set = |field, value| network.set(field, Some(&number), &[value]).unwrap();
        match random.below(6) {
            0 => {
                arc.cost = Size::Plain.signed(random);
                set(Field::Cost, arc.cost);
            }
            1 => {
                arc.capacity = random.within(0..=2);
                set(Field::Capacity, arc.capacity);
            }
            2 => {
                arc.lower = random.within(-1..=1).min(arc.capacity);
                set(Field::Lower, arc.lower);
            }
            3 => {
                arc.end = random.below(nodes);
                set(Field::End, arc.end as i64 + i64::from(instance.base));
            }
            4 => {
                let shift = random.within(1..=3);
                instance.supply[random.below(nodes)] += shift;
                instance.supply[random.below(nodes)] -= shift;
                network.set(Field::Supply, None, &instance.supply).unwrap();
            }
            _ => {
                let mut loaded = Network::from_snapshot(&network.to_snapshot().unwrap()).unwrap();
                solve(&instance, &mut loaded);
            }
        }
        let mut copy = network.try_clone().unwrap();
        assert_eq!(solve(&instance, &mut copy), solve(&instance, &mut network));
    });
    assert!(stops > 300, "{stops}");
}

#[test]
fn another_shape_is_refused_with_the_arc_to_blame() {
    let flaws = [
        ((0, 1, 1, 9), "arc 2 has the lower bound 1"),
        ((1, 2, 0, 9), "arc 2 starts at node 2, which has a demand"),
        ((2, 0, 0, 9), "arc 2 ends at node 1, which has a supply"),
        ((2, 2, 0, 9), "arc 2 ends at node 3 and arc 2 starts there"),
        ((0, 1, 0, 4), "the capacity 4 of arc 2 is less than both"),
    ];
    for (flawed, words) in flaws {
        let arcs = [(0, 1, 0, 5), flawed].map(|(start, end, lower, capacity)| Arc {
            start,
            end,
            cost: 1,
            lower,
            capacity,
        });
        let instance = Instance {
            supply: vec![5, -5, 0],
            arcs: arcs.to_vec(),
            balance: Balance::Exact,
            sense: Sense::Minimize,
            base: 1,
        };
        for method in STARTS {
            let mut network = network_with(&instance, method, Pricing::Block);
            let error = network.solve().unwrap_err();
            assert_eq!((error.kind(), network.outcome()), (ErrorKind::Shape, None));
            assert!(error.message().contains(words), "{error}");
        }
    }
}
