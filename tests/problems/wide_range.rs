//! Each problem on doubles of any range, against exact arithmetic.

use netsimplex::{
    Assignment, MatrixOrder, Outcome, Sense, assignment, max_flow, partial_assignment,
    shortest_paths, sparse_assignment,
};

use crate::promise::{Exact, Promise, Sizes, exact, has_negative_cycle};
use crate::random::{Random, for_seeds};

/// No other pairing with as many pairs is better, where a single row pays `limit`.
fn check_pairs(cost: &[f64], columns: usize, limit: Option<f64>, answer: &Assignment) {
    let rows = answer.columns.len();
    let is_chosen = |cell: usize| answer.columns[cell / columns] == (cell % columns) as i32;
    let cells = (0..cost.len()).filter(|&cell| cost[cell].is_finite());
    let singles = answer
        .columns
        .iter()
        .filter_map(|&column| Some((limit?, f64::from(column < 0), true)));
    let paid = cells
        .clone()
        .map(|cell| (cost[cell], f64::from(is_chosen(cell)), true));
    let promise = Promise::new(paid.chain(singles));
    let step = |from: usize, to: usize, cost: f64, is_used: bool| match is_used {
        true => (to, from, promise.doubt(cost) - exact(cost)),
        false => (from, to, promise.doubt(cost) + exact(cost)),
    };
    let (source, sink) = (rows + columns, rows + columns + 1);
    let mut steps = Vec::from_iter(cells.map(|cell| {
        step(
            cell / columns,
            rows + cell % columns,
            cost[cell],
            is_chosen(cell),
        )
    }));
    for (row, &column) in answer.columns.iter().enumerate() {
        steps.push(match limit {
            Some(limit) => step(row, sink, limit, column < 0),
            None => step(source, row, 0.0, column >= 0),
        });
    }
    for column in 0..columns {
        let takers = answer
            .columns
            .iter()
            .filter(|&&at| at == column as i32)
            .count();
        assert!(takers <= 1);
        steps.push(step(rows + column, sink, 0.0, takers == 1));
    }
    assert!(
        !has_negative_cycle(sink + 1, &steps),
        "{answer:?} for {cost:?} under {limit:?}"
    );
}

fn matrix(random: &mut Random) -> (usize, usize, Vec<f64>, Sense) {
    let (rows, columns, sizes) = (1 + random.below(9), 1 + random.below(9), Sizes::any(random));
    let cost = (0..rows * columns).map(|_| sizes.draw(random)).collect();
    (rows, columns, cost, random.pick(Sense::ALL))
}

fn signed(cost: &[f64], sense: Sense) -> Vec<f64> {
    let sign = if sense == Sense::Minimize { 1.0 } else { -1.0 };
    cost.iter().map(|cost| sign * cost).collect()
}

#[test]
fn assignments_keep_the_promise() {
    for_seeds(3000, |random| {
        let (rows, columns, cost, sense) = matrix(random);
        let answer = assignment(rows, columns, &cost, MatrixOrder::RowMajor, sense, 0);
        let answer = answer.unwrap().unwrap();
        assert_eq!(
            answer.columns.iter().filter(|&&at| at >= 0).count(),
            rows.min(columns)
        );
        check_pairs(&signed(&cost, sense), columns, None, &answer);
    });
}

#[test]
fn partial_and_sparse_assignments_keep_the_promise() {
    for_seeds(2000, |random| {
        let (rows, columns, mut cost, sense) = matrix(random);
        let limit = random.pick(&[f64::INFINITY, 0.5, 2.0, cost[0]]);
        cost.iter_mut()
            .filter(|_| random.one_in(3))
            .for_each(|cost| *cost = f64::INFINITY);
        let (row, column): (Vec<_>, Vec<_>) = (0..cost.len())
            .map(|cell| ((cell / columns) as i32, (cell % columns) as i32))
            .unzip();
        let answers = [
            partial_assignment(rows, columns, &cost, MatrixOrder::RowMajor, sense, limit, 0),
            sparse_assignment(rows, columns, &row, &column, &cost, sense, limit, 0),
        ]
        .map(Result::unwrap);
        let limit = Some(signed(&[limit], sense)[0]).filter(|limit| limit.is_finite());
        let cost = signed(&cost, sense);
        let pays = |cost: f64| cost.is_finite() && limit.is_none_or(|limit| cost < limit);
        for answer in &answers {
            let pairs = answer
                .columns
                .iter()
                .enumerate()
                .filter(|pair| *pair.1 >= 0);
            assert!(
                pairs
                    .into_iter()
                    .all(|(row, &at)| pays(cost[row * columns + at as usize]))
            );
            check_pairs(&cost, columns, limit, answer);
        }
        let [dense, sparse] =
            answers.map(|answer| answer.columns.iter().filter(|&&at| at >= 0).count());
        assert!(limit.is_some() || dense == sparse);
    });
}

#[test]
fn a_huge_cost_that_must_be_paid_leaves_the_others_their_say() {
    for huge in [1e9, 1e18, 1e100, 1e300] {
        for (cost, expected) in [([1.0, 2.0], [0, 1]), ([1.0 + 1e-8, 1.0], [1, 0])] {
            let cost = [cost[0], cost[1], huge, huge];
            let answer = assignment(2, 2, &cost, MatrixOrder::RowMajor, Sense::Minimize, 0);
            assert_eq!(answer.unwrap().unwrap().columns, expected);
        }
    }
}

fn graph(random: &mut Random) -> (usize, Vec<i32>, Vec<i32>, Vec<f64>) {
    let (nodes, arcs, sizes) = (2 + random.below(7), random.below(20), Sizes::any(random));
    let [start, end] =
        [0; 2].map(|_| Vec::from_iter((0..arcs).map(|_| random.below(nodes) as i32)));
    (
        nodes,
        start,
        end,
        (0..arcs).map(|_| sizes.draw(random)).collect(),
    )
}

#[test]
fn shortest_paths_keep_the_promise() {
    for_seeds(2000, |random| {
        let (nodes, start, end, mut length) = graph(random);
        length
            .iter_mut()
            .filter(|_| random.one_in(6))
            .for_each(|length| *length = -*length);
        let paths = shortest_paths(nodes, &start, &end, &length, 0, 0).unwrap();
        if paths.outcome == Outcome::Unbounded {
            let total: Exact = paths
                .cycle
                .iter()
                .map(|&arc| exact(length[arc as usize]))
                .sum();
            return assert!(total.is_negative());
        }
        // A length is as good as the distances that it is added to.
        let is_reached = |arc: &usize| paths.distance[start[*arc] as usize].is_finite();
        let largest = length
            .iter()
            .chain(&paths.distance)
            .filter(|size| size.is_finite());
        let slack = exact(largest.fold(0.0, |most, size| size.abs().max(most)) * 1e-9);
        for arc in (0..length.len()).filter(is_reached) {
            let [from, to] =
                [start[arc], end[arc]].map(|node| exact(paths.distance[node as usize]));
            let spare = from + exact(length[arc]) - to;
            let slack = match length.iter().all(|&length| length >= 0.0) {
                true => to >> 44,
                false => slack,
            };
            assert!(spare >= -slack, "arc {arc} of {length:?}");
            assert!(paths.pred[end[arc] as usize] != arc as i32 || spare <= slack);
        }
    });
}

#[test]
fn maximum_flows_fill_their_cuts() {
    for_seeds(2000, |random| {
        let (nodes, start, end, capacity) = graph(random);
        let answer = max_flow(nodes, &start, &end, &capacity, 0, 1, 0).unwrap();
        let value = exact(answer.value.to_f64());
        let (mut cut, mut outflow) = (Exact::ZERO, vec![Exact::ZERO; nodes]);
        for arc in 0..capacity.len() {
            assert!((0.0..=capacity[arc]).contains(&answer.flow[arc]));
            outflow[start[arc] as usize] += exact(answer.flow[arc]);
            outflow[end[arc] as usize] -= exact(answer.flow[arc]);
            if answer.source_side.contains(&start[arc]) && !answer.source_side.contains(&end[arc]) {
                cut += exact(capacity[arc]);
            }
        }
        outflow[0] -= value;
        outflow[1] += value;
        let misses = outflow.into_iter().chain([cut - value]);
        assert!(
            misses.into_iter().all(|miss| miss.abs() <= value >> 40),
            "{capacity:?}"
        );
    });
}
