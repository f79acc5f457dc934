"""Transport without a matrix, against POT."""

import os
import signal

import numpy as np
import ot
import pytest
from scipy.spatial.distance import cdist

import netsimplex
from netsimplex import Transporter, transport_lazy, transport_points


@pytest.mark.parametrize("dimension", [1, 2, 3, 50])
@pytest.mark.parametrize("metric", ["sqeuclidean", "euclidean", "manhattan"])
def test_the_cost_is_that_of_pot(metric, dimension):
    random = np.random.default_rng(dimension)
    x, y = random.random((300, dimension)), random.standard_normal((200, dimension))
    supply, demand = random.dirichlet(np.ones(300)), random.dirichlet(np.ones(200))
    cost = cdist(x, y, metric.replace("manhattan", "cityblock"))
    plan = transport_points(np.asfortranarray(x), y, supply, demand, metric)
    assert plan.objective == pytest.approx(ot.emd2(supply, demand, cost), rel=1e-9)
    assert plan.tocoo().sum(axis=0) == pytest.approx(demand, abs=1e-12)
    assert (cost + plan.price[300:] - plan.price[:300, None]).min() > -1e-8
    lazy = transport_lazy(lambda rows, columns: cost[np.ix_(rows, columns)], supply, demand)
    assert lazy.objective == pytest.approx(plan.objective, rel=1e-9)


def test_lists_and_numbers_on_a_line_are_points():
    plan = transport_points([5, 0], [1, 7], metric="manhattan")
    assert (list(plan.columns), list(plan.amounts), plan.objective) == ([1, 0], [0.5, 0.5], 1.5)


def test_single_weights_balance_beside_double_coordinates():
    supply, demand = np.float32([0.1, 0.2]), np.float32([0.3])
    transporter = Transporter()
    plan = transporter.points([0.0, 1.0], [1e-9], supply, demand)
    assert plan.objective == pytest.approx(0.2)
    assert transporter.verify_points(plan, [0.0, 1.0], [1e-9], supply, demand)
    assert transporter.statistics.seconds > 0
    with pytest.raises(netsimplex.InfeasibleError):
        transporter.points([0.0, 1.0], [0.0], supply.astype(float), demand.astype(float))


def test_options_count_and_a_transporter_starts_warm():
    x, y = np.random.default_rng(1).random((2, 500, 2))
    transporter = Transporter(balance="meet-all")
    transporter.points(x, y, np.full(500, 2), np.ones(500))
    plan = transporter.points(x + 1e-3, y, np.full(500, 2), np.ones(500))
    assert transporter.statistics.repair != "cold" and plan.amounts.sum() == 500
    assert transporter.verify_points(plan, x + 1e-3, y, np.full(500, 2), np.ones(500))
    assert not transporter.verify_points(plan, x[::-1], y, np.full(500, 2), np.ones(500))
    with pytest.raises(netsimplex.StoppedError):
        transport_points(x, y, pivot_limit=5)


@pytest.mark.parametrize(
    "arguments, words",
    [
        (([[0, 0], [1, np.nan]], [[0, 0]]), "point 1 of x"),
        (([[0, 0]], [[0, 0], [1, 2, 3]]), "point 1 of y has 3"),
        (([[0, 0]], np.zeros((2, 3))), "point 0 of y has 3"),
        (([0, 1], [0], [2, -1], [1]), "supply of point 1"),
        (([0, 1], [0], [1], [1]), "2 entries"),
        (([0], [0], None, None, "cosine"), "no metric"),
    ],
)
def test_bad_input_is_named(arguments, words):
    with pytest.raises(netsimplex.InputError, match=words):
        transport_points(*arguments)


def test_counts_stand_for_even_weights_and_faults_of_the_function_come_through():
    def cost(rows, columns):
        return 6 * np.outer(rows, columns)

    plan = transport_lazy(cost, 2, 3)
    assert plan.objective == pytest.approx(1) and Transporter().verify_lazy(plan, cost, 2, 3)
    with pytest.raises(ZeroDivisionError):
        transport_lazy(lambda rows, columns: 1 / 0, 2, 3)
    with pytest.raises(netsimplex.InputError, match="shape"):
        transport_lazy(lambda rows, columns: cost(columns, rows), 2, 3)


def test_ctrl_c_stops_it(ctrl_c):
    x, y = np.random.default_rng(1).random((2, 3000, 2))
    with pytest.raises(KeyboardInterrupt):
        transport_points(
            x, y, progress=lambda _: os.kill(os.getpid(), signal.SIGINT), progress_interval=1000
        )


def test_the_log_shows_a_longest_path_that_threads_shorten():
    x, y = np.random.default_rng(1).random((2, 3000, 64))
    paths = []
    for threads in (1, 2, 4):
        transporter = Transporter(threads=threads)
        transporter.points(x, y)
        head, longest = transporter._network.log().split("; longest path ")
        assert head == f"transport: work {transporter.statistics.work}"
        paths.append(int(longest) / transporter.statistics.work)
    assert 1 == paths[0] > paths[1] > paths[2] > 1 / 4
