//! The integer problem stays true to its model, whatever the flow and the edits.

use super::*;
use crate::network::Field;
use crate::options::Options;
use crate::scale::Assumptions;
use crate::testing::{Random, for_seeds};

fn random_model(random: &mut Random) -> Model {
    let (nodes, arcs) = (2 + random.below(6), 1 + random.below(20));
    let mut draw =
        |len, low, high| Vec::from_iter((0..len).map(|_| random.within(low..=high) as i32));
    let [start, end] = [(); 2].map(|()| draw(arcs, 0, nodes as i64 - 1));
    let (cost, capacity, supply) = (draw(arcs, -9, 9), draw(arcs, 0, 5), draw(nodes, -4, 4));
    let ends = (&start[..], &end[..]);
    Model::from_arrays(nodes, ends, Some(&cost), Some(&capacity), Some(&supply), 0).unwrap()
}

fn problem_of<W: Width>(model: &Model, balance: Balance, has_inactive: bool) -> Problem<W> {
    let options = Options {
        balance,
        ..Options::default()
    };
    let scale = Scale::survey(model, &options, Assumptions::default());
    assert_eq!(scale.bits, W::BITS);
    Problem::new(model, &options, scale, has_inactive).unwrap()
}

/// A problem in any balance mode, with some flow on some of its arcs.
fn random_problem(random: &mut Random, model: &Model) -> Problem<i64> {
    let mut problem = problem_of(model, random.pick(Balance::ALL), random.one_in(2));
    for arc in (0..model.arcs()).filter(|arc| arc % 3 > 0) {
        if problem.slot(arc).is_none() {
            problem.activate(model, arc).unwrap();
        }
        let slot = problem.slot(arc).unwrap();
        let flow = random.within(0..=problem.state.upper[slot]);
        problem.state.rewrite().set_flow(slot, flow).unwrap();
    }
    problem.close_journal(|_, _| Ok(())).unwrap();
    problem
}

fn edit(random: &mut Random, model: &mut Model) {
    let (arc, node) = (random.below(model.arcs()), random.below(model.nodes()));
    let (arcs, nodes, value) = ([arc as i32], [node as i32], [random.within(-9..=9) as i32]);
    let edited = match random.below(7) {
        _ if model.removed_arcs.contains(arc) => return,
        0 => model.set(Field::Cost, Some(&arcs), &value),
        1 => model.set_bounds(Some(&arcs), &value, &[value[0] + 3]),
        2 => model.set(Field::Supply, Some(&nodes), &value),
        3 => model.set(Field::End, Some(&arcs), &nodes),
        4 => model.add_arcs((&nodes, &[0]), [Some(&value), None, Some(&[2])], &mut [0]),
        5 => model.add_nodes(&value, &mut [0]),
        _ => model.remove_arcs(&arcs),
    };
    edited.unwrap();
}

/// For whole data, which its units leave as it is.
fn assert_matches(problem: &Problem<i64>, model: &Model) {
    let (state, whole) = (&problem.state, |value: crate::Number| {
        value.to_i64().unwrap()
    });
    let mut objective = 0;
    for arc in 0..model.arcs() {
        let (cost, (lower, capacity)) = (whole(model.cost(arc)), model.bounds(arc));
        let bounds = (whole(lower), whole(capacity));
        let Some(slot) = problem.slot(arc) else {
            assert_eq!(bounds.0, 0);
            let place = if bounds.1 == 0 { CLOSED } else { cost as i32 };
            assert_eq!(problem.place[arc], place);
            continue;
        };
        assert_eq!(problem.origin[slot] as usize, arc);
        assert_eq!(state.ends[slot], state_ends(model, arc));
        assert_eq!((state.lower(slot), state.upper[slot]), bounds);
        assert_eq!(state.cost[slot], cost);
        objective += cost * state.flow[slot];
    }
    assert_eq!(problem.objective.0, objective.to_huge());

    let mut excess = vec![0; HUBS];
    excess.extend((0..model.nodes()).map(|node| whole(model.supply(node))));
    if problem.balance != Balance::Exact {
        excess[SLACK_HUB as usize] = -excess.iter().sum::<i64>();
    }
    for (&[start, end], flow) in state.ends.iter().zip(&state.flow) {
        excess[start as usize] -= flow;
        excess[end as usize] += flow;
    }
    assert_eq!(state.excess, excess);
    state.debug_check();
}

#[test]
fn edits_carry_over_to_the_slots_the_excesses_and_the_objective() {
    for_seeds(1000, |random| {
        let mut model = random_model(random);
        let mut problem = random_problem(random, &model);
        for _ in 0..5 {
            assert_matches(&problem, &model);
            (0..random.below(5)).for_each(|_| edit(random, &mut model));
            assert!(problem.sync(&model).unwrap());
            model.changes.clear();
            problem.close_journal(|_, _| Ok(())).unwrap();
        }
    });
}

#[test]
fn a_warm_start_carries_flows_and_prices_to_a_problem_in_another_unit() {
    for_seeds(300, |random| {
        let mut model = random_model(random);
        let mut problem = random_problem(random, &model);
        let prices = Vec::from_iter((0..problem.state.nodes()).map(|_| random.within(-99..=99)));
        problem.state.set_prices(prices.clone());
        model.set(Field::Cost, Some(&[0]), &[0.5]).unwrap();
        assert!(!problem.sync(&model).unwrap());

        let mut finer = problem_of::<i64>(&model, problem.balance, random.one_in(2));
        (finer.restore(&model, &problem.warm_start().unwrap())).unwrap();
        assert!(finer.flows().eq(problem.flows()));
        let tenths = prices.iter().map(|price| 10 * price);
        assert_eq!(finer.state.price, Vec::from_iter(tenths));
    });
}

#[test]
fn a_quantised_cost_is_a_lower_bound_unless_it_is_the_lowest() {
    for_seeds(5000, |random| {
        let cost = random.within(-i64::MAX..=i64::MAX) >> random.below(63);
        let shift = random.below(30) as u32;
        let steps = quantised(cost, shift);
        let floor = i64::from(steps) << shift;
        assert!(floor <= cost || steps == -QUANTISED_LIMIT);
        assert!(cost < floor + (1 << shift) || steps == QUANTISED_LIMIT);
    });
}

fn pair(capacity: f64, supply: [f64; 2]) -> Model {
    let ends = (&[0][..], &[1][..]);
    Model::from_arrays(2, ends, Some(&[1.0]), Some(&[capacity]), Some(&supply), 0).unwrap()
}

#[test]
fn fractional_supplies_may_miss_by_round_off_and_whole_ones_not_at_all() {
    let whole = pair(f64::INFINITY, [1e15, 1.0 - 1e15]);
    assert!(problem_of::<i64>(&whole, Balance::Exact, false).is_imbalanced());
    assert!(!problem_of::<i64>(&whole, Balance::MeetAll, false).is_imbalanced());
    for (miss, is_imbalanced) in [(1e-15, false), (1e-9, true)] {
        let thirds = pair(f64::INFINITY, [1.0 / 3.0, miss - 1.0 / 3.0]);
        let problem = problem_of::<i128>(&thirds, Balance::Exact, false);
        assert_eq!(problem.is_imbalanced(), is_imbalanced);
    }
}

#[test]
fn a_wide_tolerance_covers_only_the_imbalance_until_a_cut_needs_more() {
    let mut problem = problem_of::<i64>(&pair(900.0, [1003.0, -997.0]), Balance::Exact, false);
    problem.allow(0.125);
    assert_eq!(problem.state.tolerance, 6);
    assert!(problem.tolerate_cuts() && !problem.tolerate_cuts());
    assert_eq!(problem.state.tolerance, 250);
}

#[test]
fn a_cut_that_a_closed_prohibitive_arc_would_relieve_proves_nothing() {
    let (ends, cost, supply) = ((&[0, 1][..], &[1, 0][..]), [1e30, 1.0], [1.0, -1.0]);
    let model = Model::from_arrays(2, ends, Some(&cost), None, Some(&supply), 0).unwrap();
    let problem = problem_of::<i64>(&model, Balance::Exact, false);
    let refutes = |node: usize| {
        let cut = crate::flow::Cut {
            nodes: vec![(HUBS + node) as u32],
            deficit: false,
            is_saturated: false,
        };
        let assumptions = problem.refute_cut(&model, &cut).unwrap();
        assumptions.is_some_and(|assumptions| assumptions.costs)
    };
    assert!(refutes(0) && !refutes(1));
}
