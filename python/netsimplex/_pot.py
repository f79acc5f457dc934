"""Stand-ins for POT's `emd` and `emd2`."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array
from .network import Network

_INFEASIBLE, _OPTIMAL = 0, 1


def emd(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: Any,
    numItermax: int = 100_000,
    log: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: tuple[ArrayLike, ArrayLike] | None = None,
) -> Any:
    """The optimal transport plan between two histograms, as `ot.emd` gives it.

    `M` is dense, or a SciPy sparse matrix whose missing cells are forbidden. An empty histogram
    is uniform. The plan is always optimal: `numItermax` and `numThreads` are ignored.
    """
    is_sparse = hasattr(M, "tocoo")
    cost: Any = M.tocoo() if is_sparse else np.asarray(M, np.float64)
    rows, columns = cost.shape
    sides: list[ArrayLike] = [[] if side is None else side for side in (a, b)]
    given = [np.asarray(side, None if hasattr(side, "dtype") else np.float64) for side in sides]
    dtype = next((side.dtype for side in given if side.size), np.dtype(np.float64))
    supply, demand = _histogram(given[0], rows), _histogram(given[1], columns)
    if (len(supply), len(demand)) != (rows, columns):
        raise AssertionError("the lengths of a and b do not match the shape of M")
    if check_marginals and not abs(supply.sum() - demand.sum()) < 1.5e-6:
        raise AssertionError("a and b vector must have the same sum")
    if demand.sum() != 0:
        demand = demand * supply.sum() / demand.sum()

    if is_sparse:
        supplies = np.concatenate([supply, -demand])
        is_closed = np.isinf(cost.data)
        costs, rooms = np.where(is_closed, 0.0, cost.data), np.where(is_closed, 0, np.inf)
        network = Network(cost.row, cost.col + rows, costs, rooms, supplies)
    else:
        network = Network.from_matrix(cost, supply, demand)
    if potentials_init is not None:
        u, v = (np.asarray(side, np.float64) for side in potentials_init)
        network.set_start(price=np.concatenate([u, -v]))

    if network.solve() == "optimal":
        flow, price, total, warning = network.flow, network.price, network.objective, None
    else:
        flow, price, total = np.zeros(network.arc_count), np.zeros(rows + columns), 0.0
        warning = f"Problem infeasible: {network.explain()}"
        warnings.warn(warning, stacklevel=2)
    if dtype.kind != "f":
        warnings.warn("The plan is cast to the integer type of the histogram.", stacklevel=2)
    flow = flow.astype(dtype, copy=False)
    plan = _sparse_plan(cost, flow) if is_sparse else flow.reshape(rows, columns)
    if not log:
        return plan

    u, v = price[:rows], -price[rows:]
    if center_dual and (mass := supply.sum() + demand.sum()):
        shift = (demand @ v - supply @ u) / mass
        u, v = u + shift, v - shift
    return plan, {
        "cost": total,
        "u": u.astype(dtype),
        "v": v.astype(dtype),
        "warning": warning,
        "result_code": _INFEASIBLE if warning else _OPTIMAL,
    }


def emd2(
    a: ArrayLike | None,
    b: ArrayLike | None,
    M: Any,
    processes: int = 1,
    numItermax: int = 100_000,
    log: bool = False,
    return_matrix: bool = False,
    center_dual: bool = True,
    numThreads: int | str = 1,
    check_marginals: bool = True,
    potentials_init: tuple[ArrayLike, ArrayLike] | None = None,
) -> Any:
    """The cost of the plan of `emd`, as `ot.emd2` gives it; for a matrix `b`, one for each column."""

    def solve(demand: ArrayLike | None) -> Any:
        plan, found = emd(
            a, demand, M, numItermax, True, center_dual, 1, check_marginals, potentials_init
        )
        if return_matrix:
            found["G"] = plan
        return [found["cost"], found] if log or return_matrix else found["cost"]

    if b is not None and np.ndim(b) == 2:
        return [solve(demand) for demand in np.transpose(b)]
    return solve(b)


def _histogram(weights: Array, length: int) -> Array:
    return weights.astype(np.float64) if weights.size else np.ones(length) / length


def _sparse_plan(cost: Any, flow: Array) -> Any:
    from scipy.sparse import coo_array

    used = flow != 0
    return coo_array((flow[used], (cost.row[used], cost.col[used])), cost.shape)
