"""The problems against SciPy, NetworkX and OR-Tools."""

import math

import networkx as nx
import numpy as np
import pytest
from ortools.graph.python import max_flow as ortools_max_flow
from ortools.graph.python import min_cost_flow as ortools_min_cost_flow
from scipy.optimize import linear_sum_assignment, linprog
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

import netsimplex
from netsimplex import NO_LIMIT, Network


def randoms(count):
    return map(np.random.default_rng, range(count))


def random_arcs(random, most_nodes):
    nodes = int(random.integers(2, most_nodes))
    start, end = random.integers(0, nodes, (2, random.integers(1, 5 * nodes)))
    return nodes, start, end


def outflows(nodes, start, end, flow):
    return np.bincount(start, flow, nodes) - np.bincount(end, flow, nodes)


def test_assignments_agree_with_scipy():
    impossible = 0
    for random in randoms(400):
        shape = random.integers(0, random.choice([5, 40]), 2)
        cost = random.integers(-9, 9, shape) if random.random() < 0.4 else random.normal(size=shape)
        maximize = random.random() < 0.5
        sense = "maximize" if maximize else "minimize"
        if random.random() < 0.5:
            cost = np.where(random.random(shape) < 0.6, -math.inf if maximize else math.inf, cost)
        cost = np.asfortranarray(cost) if random.random() < 0.5 else cost
        try:
            expected = cost[linear_sum_assignment(cost, maximize)].sum()
        except ValueError:
            impossible += 1
            with pytest.raises(netsimplex.InfeasibleError):
                netsimplex.assignment(cost, sense=sense)
            continue
        network = Network.from_assignment(cost, sense)
        network.solve()
        for found in (netsimplex.assignment(cost, sense=sense), network.assignment(len(cost))):
            assert len(set(found.rows)) == len(set(found.columns)) == min(shape)
            assert found.objective == pytest.approx(expected)
            assert cost[found.rows, found.columns].sum() == pytest.approx(expected)
    assert impossible


def test_transportation_agrees_with_scipy():
    for random in randoms(60):
        rows, columns = random.integers(1, 9, 2)
        cost = np.where(random.random((rows, columns)) < 0.2, math.inf, random.random(columns))
        cost += random.random((rows, columns))
        supply, demand = random.integers(5, 20, rows), random.integers(0, 9, columns)
        expected = linprog(
            np.nan_to_num(cost, posinf=0).ravel(),
            np.kron(np.eye(rows), np.ones(columns)),
            supply,
            -np.kron(np.ones(rows), np.eye(columns)),
            -demand,
            [(0, 0 if cell == math.inf else None) for cell in cost.flat],
        )
        if expected.success:
            found = netsimplex.transportation(cost, supply, demand, balance="meet-all")
            assert found.objective == pytest.approx(expected.fun)
            assert (found.flow.sum(0) == demand).all() and (found.flow.sum(1) <= supply).all()
        else:
            with pytest.raises(netsimplex.InfeasibleError):
                netsimplex.transportation(cost, supply, demand, balance="meet-all")


def test_maximum_flows_and_cuts_agree_with_ortools_and_scipy():
    for random in randoms(200):
        nodes, start, end = random_arcs(random, 200)
        capacity = random.integers(0, 50, len(start))
        peer = ortools_max_flow.SimpleMaxFlow()
        peer.add_arcs_with_capacity(start, end, capacity)
        peer.add_arc_with_capacity(0, 1, 0)
        assert peer.solve(0, 1) == peer.OPTIMAL
        found = netsimplex.max_flow(start, end, capacity, 0, 1, nodes=nodes)
        assert found.value == peer.optimal_flow()
        assert np.flatnonzero(found.source_side).tolist() == sorted(peer.get_source_side_min_cut())
        ends = start.astype(np.int32), end.astype(np.int32)
        graph = csr_array((capacity.astype(np.int32), ends), (nodes, nodes))
        assert found.value == maximum_flow(graph, 0, 1).flow_value
        assert ((found.flow >= 0) & (found.flow <= capacity)).all()
        sent = outflows(nodes, start, end, found.flow)
        assert sent[0] == found.value and not sent[2:].any()
        thirds = netsimplex.max_flow(start, end, capacity / 3, 0, 1)
        assert thirds.value == pytest.approx(found.value / 3)


def test_cheapest_maximum_flows_agree_with_ortools_also_when_warm():
    for random in randoms(60):
        nodes, start, end = random_arcs(random, 40)
        cost, capacity = random.integers(-2, 20, len(start)), random.integers(0, 9, len(start))
        network = Network(start, end, cost, capacity, nodes=nodes)
        for _ in range(3):
            peer = ortools_min_cost_flow.SimpleMinCostFlow()
            peer.add_arcs_with_capacity_and_unit_cost(start, end, capacity, cost)
            peer.set_nodes_supplies([0, 1], [10**6, -(10**6)])
            assert peer.solve_max_flow_with_min_cost() == peer.OPTIMAL
            fresh = netsimplex.min_cost_max_flow(start, end, cost, capacity, 0, 1)
            for found in (fresh, network.solve_max_flow(0, 1)):
                assert (found.value, found.cost) == (peer.maximum_flow(), peer.optimal_cost())
                assert found.flow @ cost == found.cost
            capacity[random.integers(len(start))] = random.integers(0, 40)
            network.set("capacity", capacity)


def test_a_path_without_a_limit_is_unbounded():
    with pytest.raises(netsimplex.UnboundedError):
        netsimplex.max_flow([0, 1], [1, 2], math.inf, 0, 2)
    with pytest.raises(netsimplex.UnboundedError):
        netsimplex.min_cost_max_flow([0, 1], [1, 2], 1, math.inf, 0, 2)


def test_shortest_paths_agree_with_networkx_from_every_origin():
    cycles = 0
    for random in randoms(80):
        nodes, start, end = random_arcs(random, 15)
        length = random.integers(random.choice([0, -3]), 20, len(start))
        graph = nx.MultiDiGraph()
        graph.add_nodes_from(range(nodes))
        graph.add_weighted_edges_from(zip(start.tolist(), end.tolist(), length.tolist()))
        network = Network(start, end, length, nodes=nodes)
        for origin in range(nodes):
            reached = graph.subgraph(nx.descendants(graph, origin) | {origin})
            try:
                expected = nx.single_source_bellman_ford_path_length(reached, origin)
            except nx.NetworkXUnbounded:
                with pytest.raises(netsimplex.NegativeCycleError) as refusal:
                    network.solve_shortest_paths(origin)
                cycle, cycles = refusal.value.cycle, cycles + 1
                assert length[cycle].sum() < 0 and (end[cycle] == np.roll(start[cycle], -1)).all()
                continue
            fresh = netsimplex.shortest_paths(start, end, length, origin, nodes=nodes)
            for distance, pred in (fresh, network.solve_shortest_paths(origin)):
                assert distance.tolist() == [expected.get(node, NO_LIMIT) for node in range(nodes)]
                arcs = pred[pred >= 0]
                assert len(arcs) == len(expected) - 1
                assert (distance[end[arcs]] == distance[start[arcs]] + length[arcs]).all()
    assert cycles


def test_routes_add_up_to_the_flow():
    for random in randoms(50):
        nodes, start, end = random_arcs(random, 15)
        flow = random.integers(-3, 6, len(start))
        total, sent = np.zeros_like(flow), np.zeros(nodes)
        for route in Network(start, end, nodes=nodes).decompose(flow):
            total[route.arcs] += np.where(route.forward, route.amount, -route.amount)
            sent[route.first] += route.amount
            sent[route.last] -= route.amount
        assert (total == flow).all() and (sent == outflows(nodes, start, end, flow)).all()
    assert Network([0], [1]).decompose([0]) == []


def test_a_matrix_can_count_from_one():
    thirds = np.full(3, 1 / 3, np.float32)
    network = Network.from_matrix([[1, 2, 3]], np.ones(1, np.float32), thirds, index_base=1)
    assert network.solve() == "optimal" and network.get("end").tolist() == [2, 3, 4]
    network = Network.from_assignment([[4, 1], [2, 3]], index_base=1)
    assert network.solve() == "optimal" and network.assignment(2).columns.tolist() == [2, 1]
