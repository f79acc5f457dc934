"""emd against POT's."""

import numpy as np
import ot
import pytest
from scipy.sparse import coo_matrix

from netsimplex import emd, emd2


def problem(seed, zeros=False):
    random = np.random.default_rng(seed)
    rows, columns = random.integers(2, 40, 2)
    a, b = random.random(rows), random.random(columns)
    if zeros:
        a[1::3], b[1::2] = 0, 0
    return a / a.sum(), b / b.sum(), ot.dist(random.random((rows, 2)), random.random((columns, 2)))


@pytest.mark.parametrize("zeros", [False, True])
def test_plans_costs_and_potentials_agree(zeros):
    for seed in range(40):
        a, b, cost = problem(seed, zeros)
        (plan, log), (expected, expected_log) = (f(a, b, cost, log=True) for f in (emd, ot.emd))
        np.testing.assert_allclose(plan, expected, atol=1e-11)
        assert log.keys() == expected_log.keys()
        assert log["cost"] == pytest.approx(expected_log["cost"], rel=1e-9)
        assert (log["warning"], log["result_code"]) == (None, expected_log["result_code"])
        for key, weights in (("u", a), ("v", b)):
            used = weights > 0
            np.testing.assert_allclose(log[key][used], expected_log[key][used], atol=1e-8)
        assert (log["u"][:, None] + log["v"] <= cost + 1e-8).all()


def test_empty_histograms_are_uniform_and_the_type_is_kept():
    a, b, cost = problem(0)
    for sides in [([], []), (a, []), (a.astype(np.float32), b), (a.tolist(), b.tolist())]:
        plan, expected = emd(*sides, cost), ot.emd(*sides, cost)
        assert plan.dtype == expected.dtype
        np.testing.assert_allclose(plan, expected, atol=1e-7)


def test_potentials_start_the_solve():
    a, b, cost = problem(1)
    plan, log = emd(a, b, cost, log=True)
    np.testing.assert_allclose(emd(a, b, cost, potentials_init=(log["u"], log["v"])), plan)


def test_a_sparse_matrix_gives_a_sparse_plan():
    a, b, cost = problem(2)
    sparse = coo_matrix(cost * (cost > np.quantile(cost, 0.2)))
    plan, expected = emd(a, b, sparse), ot.emd(a, b, sparse)
    assert type(plan) is type(expected)
    np.testing.assert_allclose(plan.toarray(), expected.toarray(), atol=1e-11)


@pytest.mark.parametrize("solve", [emd, ot.emd])
def test_both_object_to_the_same_input(solve):
    cost = np.array([[0.0, 1], [1, 0]])
    with pytest.raises(AssertionError):
        solve([0.5, 0.5], [0.5, 0.6], cost)
    with pytest.raises(AssertionError):
        solve([1.0], [0.5, 0.5], cost)
    assert solve([1.0, 1], [2.0, 2], cost, check_marginals=False).tolist() == [[1, 0], [0, 1]]
    assert solve([2, 1], [1, 2], cost).dtype == np.float64
    with pytest.warns(UserWarning, match="integer"):
        assert solve(np.array([2, 1]), np.array([1, 2]), cost).tolist() == [[1, 1], [0, 1]]
    with pytest.warns(UserWarning, match="infeasible"):
        plan, log = solve([1.5, -0.5], [0.5, 0.5], cost, log=True)
    assert not plan.any() and log["result_code"] == 0


def test_emd2_gives_the_same_costs_in_the_same_form():
    for seed in range(20):
        a, b, cost = problem(seed)
        assert emd2(a, b, cost) == pytest.approx(ot.emd2(a, b, cost), rel=1e-9)
        several = np.stack([b, b[::-1]], axis=1)
        assert emd2(a, several, cost) == pytest.approx(ot.emd2(a, several, cost), rel=1e-9)
    for keys in {"log": True}, {"return_matrix": True}:
        ours, theirs = (solve(a, b, cost, **keys) for solve in (emd2, ot.emd2))
        assert type(ours) is type(theirs) and ours[1].keys() == theirs[1].keys()
    np.testing.assert_allclose(ours[1]["G"], theirs[1]["G"], atol=1e-11)
    with pytest.raises(AssertionError):
        emd2(a, 2 * b, cost)
