import math
from typing import get_args

import numpy as np
import pytest

from netsimplex import ArcStatus, InputError, Network, NoResultError, choices


def test_an_edit_outdates_the_results_until_the_next_solve(textbook):
    assert textbook.outcome is None
    assert (textbook.solve(), textbook.objective) == ("optimal", -24)
    before = textbook.flow
    textbook.set("capacity", 3, at=9)
    with pytest.raises(NoResultError):
        _ = textbook.flow
    assert textbook.solve() == "optimal" and textbook.verify_outcome()
    assert textbook.get("flow", at=9) == 3
    assert textbook.objective == textbook.flow @ textbook.get("cost")
    assert (
        textbook.changed_arcs().tolist() == (np.flatnonzero(textbook.flow != before) + 1).tolist()
    )


def test_reduced_costs_follow_from_the_prices(textbook):
    textbook.solve()
    start, end = (textbook.price[textbook.get(field) - 1] for field in ("start", "end"))
    assert (textbook.reduced_cost == textbook.get("cost") + end - start).all()


def test_a_network_grows_from_nothing_and_shrinks():
    network = Network()
    assert (network.solve(), network.objective) == ("optimal", 0)
    source, middle, sink = network.add_nodes([4, 0, -4])
    (direct,) = network.add_arcs(source, sink, cost=9)
    detour = network.add_arcs([source, middle], [middle, sink], cost=1, capacity=3, lower=[1, 0])
    assert (network.solve(), network.objective) == ("optimal", 15)
    assert network.get("flow", at=detour).tolist() == [3, 3]
    network.remove_nodes(middle)
    assert not network.has_node(middle) and not network.has_arc(detour[0])
    assert (network.solve(), network.objective) == ("optimal", 36)
    network.remove_arcs(direct)
    assert network.solve() == "infeasible"


def test_one_end_serves_for_many_arcs():
    network = Network(nodes=4)
    network.add_arcs(0, [1, 2])
    network.add_arcs([1, 2], 3)
    assert network.get("start").tolist() == [0, 0, 1, 2]
    assert network.get("end").tolist() == [1, 2, 3, 3]


def test_both_bounds_may_be_negative():
    network = Network([0], [1], 1, -2, [-3, 3], lower=-math.inf)
    assert (network.solve(), network.objective) == ("optimal", -3)


def test_both_bounds_move_in_one_call():
    network = Network([0, 0], [1, 1], [1, 10], [5, math.inf], [8, -8])
    for lower, capacity, flow in [(7, 9, 8), (0, 5, 5), (-math.inf, -2, -2)]:
        network.set_bounds(lower, capacity, at=0)
        assert network.solve() == "optimal" and network.flow.tolist() == [flow, 8 - flow]
    assert network.dtype == np.int64
    network.set_bounds(0, [2.5, math.inf])
    assert (network.solve(), network.objective) == ("optimal", 57.5)
    for lower, capacity, words in [
        ([0, 3], 2, "arc 1"),
        (0, [1, math.nan], "arc 1"),
        (0, [1], "2"),
    ]:
        with pytest.raises(InputError, match=words):
            network.set_bounds(lower, capacity)
    assert network.objective == 57.5


def test_one_arc_is_added_from_numbers():
    network = Network(supply=[4, -4], index_base=1)
    assert network.add_arc(1, 2, 2**60 + 1) == 1
    assert (network.solve(), network.objective) == ("optimal", 2**62 + 4)
    arc = network.add_arc(np.int64(2), 1, 0.5, 3, lower=1)
    fields = ["start", "end", "cost", "lower", "capacity"]
    assert [network.get(field, at=arc) for field in fields] == [2, 1, 0.5, 1, 3]
    with pytest.raises(IndexError, match="3"):
        network.add_arc(1, 3)
    with pytest.raises(TypeError, match="start"):
        network.add_arc(1.5, 2)


def test_infeasible_and_unbounded_networks_have_proofs():
    network = Network([0, 1], [1, 0], [1, -2], [2, math.inf], [5, -5])
    assert network.solve() == "infeasible" and network.verify_outcome()
    kind, amount, nodes = network.infeasibility()
    assert (kind, amount, nodes.tolist()) in [("excess", 3, [0]), ("deficit", 3, [1])]
    assert "3" in network.explain()
    assert "found a cut" in network.log()
    network.set("capacity", math.inf)
    assert network.solve() == "unbounded" and network.verify_outcome()
    arcs, forward = network.unbounded_cycle()
    assert sorted(arcs) == [0, 1] and forward.all()


def test_verify_judges_any_flow():
    network = Network([0, 0], [1, 1], [1, 2], supply=[3, -3])
    assert network.verify([3, 0]) and network.verify([3, 0], price=[1.5, 0.5])
    expensive, broken = network.verify([0, 3]), network.verify([1, 1])
    assert (bool(expensive), expensive.kind, expensive.cost) == (False, "not-optimal", 6)
    assert broken.kind == "infeasible" and "node" in broken.reason
    network.set("cost", 0.5, at=0)
    assert network.verify([3, 0]).cost == 1.5


def test_every_method_and_rule_reaches_the_optimum():
    cost = np.random.default_rng(0).integers(0, 50, (6, 8))
    totals = set()
    settings = [{"method": name} for name in get_args(choices.Method)]
    settings += [{"method": "auto", "presolve": name} for name in get_args(choices.Presolve)]
    settings += [{"method": "primal", "pricing": name} for name in get_args(choices.Pricing)]
    for options in settings:
        network = Network.from_matrix(cost, 4, 3)
        network.set_options(**options)
        assert options.items() <= network.get_options().items()
        assert network.solve() == "optimal" and network.verify_outcome()
        totals.add(network.objective)
    assert len(totals) == 1


def test_options_are_set_together_or_not_at_all(textbook):
    before = textbook.get_options()
    assert before["time_limit"] is None and before["end_in_basis"] is False
    for bad in [
        {"progress_interval": 0},
        {"pricing": "best"},
        {"pivot_limit": 0.5},
        {"threads": -1},
    ]:
        with pytest.raises(ValueError):
            textbook.set_options(sense="maximize", time_limit=2.5, **bad)
    with pytest.raises(TypeError, match="timeout"):
        textbook.set_options(timeout=1)
    assert textbook.get_options() == before


def test_a_limit_stops_and_the_next_solve_resumes(ring):
    network = ring(300)
    network.set_options(method="primal", pivot_limit=10)
    assert network.solve() == "pivot-limit"
    assert (network.statistics.pivots, network.statistics.method) == (10, "primal")
    network.set_options(pivot_limit=None)
    assert network.solve() == "optimal" and network.verify_outcome()


def test_a_basis_or_a_solution_starts_another_network(ring):
    solved = ring(300)
    solved.solve()
    basis, tree = solved.basis(), solved.tree()
    assert set(tree.pred[tree.pred >= 0]) == set(np.flatnonzero(basis == ArcStatus.IN_TREE))
    assert sorted(tree.thread) == list(range(300))
    from_basis, from_flow = ring(300), ring(300)
    from_basis.set_basis(basis)
    from_flow.set_start(solved.flow, solved.price)
    for network in (from_basis, from_flow):
        assert (network.solve(), network.objective) == ("optimal", solved.objective)
        assert network.statistics.work < solved.statistics.work
    solved.forget()
    assert solved.outcome is None


def test_ranges_end_where_the_basis_changes():
    network = Network([0, 0], [1, 1], [2, 5], [4, math.inf], [3, -3])
    network.solve()
    assert network.cost_range(1) == (2, math.inf)
    assert network.capacity_range(0) == (3, math.inf)
    assert network.supply_shift_range(0, 1) == (-3, 1)


@pytest.mark.parametrize("unit", [1, 0.25, 2**45 + 1])
def test_the_ranges_of_all_arcs_are_those_of_each(ring, unit):
    network = ring(40)
    network.set("cost", network.get("cost") * unit)
    network.remove_arcs(0)
    with pytest.raises(NoResultError):
        network.cost_ranges()
    network.solve()
    for every, one in [
        (network.cost_ranges, network.cost_range),
        (network.capacity_ranges, network.capacity_range),
    ]:
        low, high = every()
        ends = list(zip(low.tolist(), high.tolist()))
        assert ends == [(0, 0), *map(one, range(1, network.arc_count))]
        assert math.inf in high


def test_an_end_that_a_float_would_round_stays_exact():
    network = Network([0, 0], [1, 1], [1, 2**60 + 1], supply=[1, -1])
    network.solve()
    assert network.cost_ranges().high.tolist() == [2**60 + 1, math.inf]


def test_a_tolerance_allows_a_slight_imbalance_and_tells_what_it_allowed():
    network = Network([0, 1], [2, 2], cost=[1, 2], supply=[0.33333334, 0.6666667, -1])
    assert network.solve() == "infeasible" and "tolerance" in network.explain()
    network.set_options(tolerance=1e-6)
    assert network.solve() == "optimal" and network.get_options()["tolerance"] == 1e-6
    assert network.slack.tolist() == [0, 4e-8, 0]
