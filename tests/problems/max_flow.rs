use netsimplex::{ErrorKind, Field, MaxFlow, Number, Outcome, max_flow, min_cost_max_flow};

use crate::graph::Graph;
use crate::random::{Random, for_seeds};

/// A flow from the first node to the second that fills a cut is maximal.
fn check(graph: &Graph, capacity: &[f64], answer: &MaxFlow<f64>) {
    let ends = graph.ends();
    let mut unlimited = vec![0];
    for _ in 0..graph.nodes {
        for (&(start, end), capacity) in ends.iter().zip(capacity) {
            if capacity.is_infinite() && unlimited.contains(&start) && !unlimited.contains(&end) {
                unlimited.push(end);
            }
        }
    }
    if unlimited.contains(&1) {
        return assert_eq!(answer.outcome, Outcome::Unbounded);
    }
    let value = answer.value.to_f64();
    let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-11 * value;
    let inside = |node: usize| answer.source_side.contains(&(node as i32 + graph.base));
    assert!(answer.outcome == Outcome::Optimal && inside(0) && !inside(1));
    let mut cut = 0.0;
    for ((&(start, end), &capacity), &flow) in ends.iter().zip(capacity).zip(&answer.flow) {
        assert!(flow >= 0.0 && (flow <= capacity || is_near(flow, capacity)));
        cut += if inside(start) && !inside(end) {
            capacity
        } else {
            0.0
        };
    }
    assert!(
        is_near(cut, value),
        "cut {cut}: {answer:?}\n{graph:?}\n{capacity:?}"
    );
    for (node, outflow) in graph.outflows(&answer.flow).into_iter().enumerate() {
        let expected = *[value, -value].get(node).unwrap_or(&0.0);
        assert!(
            is_near(outflow, expected),
            "node {node}: {answer:?}\n{graph:?}\n{capacity:?}"
        );
    }
}

fn capacity(random: &mut Random, unit: f64) -> f64 {
    match random.below(12) {
        0 => f64::INFINITY,
        _ => unit * random.below(9) as f64,
    }
}

#[test]
fn flows_fill_their_cuts() {
    for_seeds(3000, |random| {
        let most_nodes = random.pick(&[4, 10, 10, 60]);
        let graph = Graph::new(random, most_nodes);
        let unit = random.pick(&[1.0, 1.0, 1e10, 1e18, 0.1, 1e-300 / 3.0, 1e300 / 7.0]);
        let capacity = graph.per_arc(|| capacity(random, unit));
        let Graph {
            nodes,
            start,
            end,
            base,
        } = &graph;
        let answer = max_flow(*nodes, start, end, &capacity, *base, base + 1, *base);
        let answer = answer.unwrap();
        check(&graph, &capacity, &answer);
        assert!(
            answer
                .flow
                .iter()
                .all(|&flow| flow <= answer.value.to_f64())
        );
    });
}

#[test]
fn opposite_arcs_in_any_order_keep_their_own_capacities() {
    for_seeds(1000, |random| {
        let mut graph = Graph::new(random, 40);
        let (base, hub) = (graph.base, graph.base + random.below(graph.nodes) as i32);
        let mut arcs = Vec::from_iter(graph.start.iter().copied().zip(graph.end.iter().copied()));
        arcs.extend((base..).take(graph.nodes).map(|node| (hub, node)));
        arcs.extend(
            arcs.clone()
                .into_iter()
                .filter(|_| !random.one_in(9))
                .map(|(a, b)| (b, a)),
        );
        match random.below(3) {
            0 => arcs.sort(),
            1 => arcs.sort_by_cached_key(|_| random.below(1000)),
            _ => {}
        }
        (graph.start, graph.end) = arcs.into_iter().unzip();
        let unit = random.pick(&[1.0, 1e10, 1e18, 0.1]);
        let capacity = graph.per_arc(|| capacity(random, unit));
        let answer = max_flow(
            graph.nodes,
            &graph.start,
            &graph.end,
            &capacity,
            base,
            base + 1,
            base,
        );
        check(&graph, &capacity, &answer.unwrap());
    });
}

#[test]
fn a_network_solves_warm_to_the_cheapest_maximum_flow() {
    for_seeds(400, |random| {
        let graph = Graph::new(random, 10);
        let Graph {
            nodes,
            start,
            end,
            base,
        } = &graph;
        let (unit, largest_cost) = (random.pick(&[1.0, 1.0, 1.0 / 3.0]), random.pick(&[0, 9]));
        let cost = graph.per_arc(|| random.within(0..=largest_cost) as f64);
        let mut limits = graph.per_arc(|| capacity(random, unit));
        let mut network = graph.network(Some(&cost), Some(&limits));
        for _ in 0..8 {
            let warm = network.solve_max_flow(*base, base + 1).unwrap();
            check(&graph, &limits, &warm);
            let (fresh, total) =
                min_cost_max_flow(*nodes, start, end, &cost, &limits, *base, base + 1, *base)
                    .unwrap();
            assert_eq!(
                (warm.outcome, warm.source_side),
                (fresh.outcome, fresh.source_side)
            );
            if warm.outcome == Outcome::Optimal {
                assert!(network.verify(&warm.flow, None).unwrap().is_optimal());
                assert!((network.objective::<f64>().unwrap() - total.to_f64()).abs() < 1e-7);
            }
            let arc = random.below(limits.len());
            limits[arc] = capacity(random, unit) * random.pick(&[1.0, 50.0]);
            network.set(Field::Capacity, None, &limits).unwrap();
        }
    });
}

#[test]
fn a_huge_capacity_leaves_the_flow_accurate() {
    for huge in [1e20, 1e30, 1e300, f64::INFINITY] {
        let capacity = [huge, 1.0 / 3.0, 0.5, huge];
        let answer = max_flow(4, &[0, 1, 1, 2], &[1, 2, 2, 3], &capacity, 0, 3, 0).unwrap();
        let total = 1.0 / 3.0 + 0.5;
        assert_eq!(answer.flow, [total, 1.0 / 3.0, 0.5, total]);
        assert_eq!(answer.source_side, [0, 1]);
    }
}

#[test]
fn a_value_may_exceed_64_bits() {
    let answer = max_flow(2, &[0; 3], &[1; 3], &[i64::MAX - 1; 3], 0, 1, 0).unwrap();
    assert_eq!(answer.value, Number::Integer(3 * i128::from(i64::MAX - 1)));
}

#[test]
fn a_negative_lower_bound_lets_flow_run_against_its_arc() {
    let graph = Graph {
        nodes: 3,
        start: vec![0, 1],
        end: vec![2, 2],
        base: 0,
    };
    let mut network = graph.network(None, Some(&[7, 5]));
    network.set(Field::Lower, None, &[0, -5]).unwrap();
    assert_eq!(network.solve_max_flow::<i32>(0, 1).unwrap().flow, [5, -5]);
}

#[test]
fn impossible_lower_bounds_win_over_a_path_without_a_limit() {
    let graph = Graph {
        nodes: 3,
        start: vec![0, 0],
        end: vec![1, 2],
        base: 0,
    };
    let mut network = graph.network::<i32>(None, None);
    for (lower, expected) in [([1, 0], Outcome::Unbounded), ([0, 1], Outcome::Infeasible)] {
        network.set(Field::Lower, None, &lower).unwrap();
        assert_eq!(
            network.solve_max_flow::<i32>(0, 1).unwrap().outcome,
            expected
        );
    }
}

#[test]
fn an_earlier_huge_flow_leaves_a_warm_one_accurate() {
    let graph = Graph {
        nodes: 3,
        start: vec![0, 2],
        end: vec![2, 1],
        base: 0,
    };
    let mut network = graph.network(None, Some(&[1e30, 1e30]));
    network.solve_max_flow::<f64>(0, 1).unwrap();
    let limits = [0.5, 1.0 / 3.0];
    network.set(Field::Capacity, None, &limits).unwrap();
    check(&graph, &limits, &network.solve_max_flow(0, 1).unwrap());
}

#[test]
fn bad_terminals_are_refused() {
    let kind = |source, sink| {
        max_flow(2, &[0], &[1], &[1], source, sink, 0)
            .unwrap_err()
            .kind()
    };
    assert_eq!(
        (kind(0, 0), kind(0, 2)),
        (ErrorKind::Argument, ErrorKind::Index)
    );
}
