"""Single precision, wide ranges, and pairs only where they pay."""

import math

import numpy as np
import pytest
from scipy.sparse import coo_array

import netsimplex as nsx

THIRDS = np.float32([0.1, 0.2, -0.3])


def test_single_precision_balances_however_it_arrives():
    made = nsx.Network([0, 1], [2, 2], cost=[1, 1], supply=THIRDS)
    edited = nsx.Network([0, 1], [2, 2], cost=[1, 1])
    edited.set("supply", THIRDS)
    grown = nsx.Network()
    grown.add_nodes(THIRDS)
    grown.add_arcs([0, 1], 2)
    mixed = nsx.Network.from_matrix([[1], [2]], THIRDS[:2], [0.3])
    rooms = np.float32([0.1, 0.9])
    narrow = [nsx.Network([0, 0], [1, 1], capacity=rooms, supply=[1, -1])]
    narrow += [nsx.Network([0, 0], [1, 1], capacity=0, supply=[1, -1]) for _ in range(2)]
    narrow[1].set_bounds(0, rooms)
    narrow[2].add_arcs([0, 0], 1, capacity=rooms)
    for network in made, edited, grown, mixed, *narrow:
        assert network.solve() == "optimal" and network.flow.dtype == np.float64
        assert network.get_options()["tolerance"] == 1e-6


def test_single_precision_costs_leave_the_tolerance_alone():
    network = nsx.Network([0, 1], [2, 2], cost=THIRDS[:2], supply=THIRDS.astype(float))
    assert network.solve() == "infeasible"


def test_tiny_and_huge_costs_are_solved():
    similarities = [[0.9, 1e-80], [0.3, 1e-70]]
    assert nsx.assignment(similarities, sense="maximize").columns.tolist() == [0, 1]
    assert nsx.assignment([[2, 1], [1e100, 1e100]]).columns.tolist() == [1, 0]
    assert nsx.emd([], [], np.array([[1e-70, 1], [1, 0.5]])).tolist() == [[0.5, 0], [0, 0.5]]


def test_an_infinite_cell_of_a_sparse_matrix_is_forbidden():
    plan = nsx.emd([0.5, 0.5], [0.5, 0.5], coo_array([[1, np.inf], [2, 9]]))
    assert plan.toarray().tolist() == [[0.5, 0], [0, 0.5]]


@pytest.mark.parametrize("convert", [np.array, coo_array])
def test_pairs_are_made_only_where_they_pay(convert):
    cost = convert(np.array([[1, 4, 9], [3, 8, 9], [9, 9, 9]]))
    for limit, columns, total in [(5, [0], 1), (6.5, [1, 0], 7), (math.inf, [1, 0, 2], 16)]:
        pairs = nsx.assignment(cost, cost_limit=limit)
        assert (pairs.columns.tolist(), pairs.objective) == (columns, total)
    assert nsx.assignment(cost, cost_limit=9, sense="maximize").rows.size == 0
    with pytest.raises(nsx.InputError, match="NaN"):
        nsx.assignment(cost, cost_limit=math.nan)


def test_listed_pairs_name_their_faults():
    assert nsx.sparse_assignment([0, 1], [0, 0], [2, 1]).rows.tolist() == [1]
    with pytest.raises(nsx.NumberError, match="column of pair 1 is 3"):
        nsx.sparse_assignment([0, 1], [0, 3], [2, 1], shape=(2, 2))
    with pytest.raises(nsx.InfeasibleError):
        nsx.assignment(coo_array([[1, 0], [2, 0]]))
