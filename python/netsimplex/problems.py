"""Problems that are flows, each in one call. Nodes and arcs count from 0.

Where there is no optimum they raise `InfeasibleError` or `UnboundedError`.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from . import choices
from ._arrays import contiguous, is_real, matrix, numbers, typed, vector
from ._library import call, lib, require_optimum
from ._posing import paired, paths_from
from .errors import InfeasibleError
from .network import Network, count_nodes
from .results import Assignment, MaxFlow, ShortestPaths, Transport


def transportation(
    cost: ArrayLike,
    supply: ArrayLike,
    demand: ArrayLike,
    *,
    balance: choices.Balance = "exact",
    sense: choices.Sense = "minimize",
) -> Transport:
    """Ships from the rows to the columns of `cost`, in which infinity forbids a cell.

    If the totals differ, the balance "most" ships as much as the smaller side allows.
    """
    costs = matrix(cost, "cost")
    network = Network.from_matrix(costs, supply, demand)
    network.set_options(balance=balance, sense=sense)
    if network.solve() != "optimal":
        raise InfeasibleError(network.explain())
    return Transport(network.flow.reshape(costs.shape), network.price, network.objective)


def assignment(cost: ArrayLike, *, sense: choices.Sense = "minimize") -> Assignment:
    """Pairs each row, or each column if there are fewer, with a partner of its own.

    An infinite cost forbids its cell.
    """
    costs = matrix(cost, "cost")
    by_columns = costs.flags.f_contiguous
    cells = contiguous(costs.T if by_columns else costs)
    order = lib.NSX_COLUMN_MAJOR if by_columns else lib.NSX_ROW_MAJOR
    column_of = np.empty(len(costs), np.int32)
    name, code = typed("nsx_assignment", costs), choices.SENSES.code(sense)
    require_optimum(call(name, *costs.shape, cells, order, code, 0, column_of, None))
    rows, columns = paired(column_of, 0)
    # Python's integers hold any total.
    total = sum(costs[rows, columns].tolist(), 0.0 if is_real(costs) else 0)
    return Assignment(rows, columns, total)


def max_flow(
    start: ArrayLike,
    end: ArrayLike,
    capacity: ArrayLike,
    source: int,
    sink: int,
    *,
    nodes: int | None = None,
) -> MaxFlow:
    """The maximum flow from `source` to `sink`, and a minimum cut."""
    starts = numbers(start, "start")
    arcs = len(starts)
    ends, limits = numbers(end, "end", arcs), vector(capacity, "capacity", arcs, limits=True)
    if nodes is None:
        nodes = max(count_nodes(starts, ends), source + 1, sink + 1)
    value, flow, side = np.empty(1, limits.dtype), np.empty_like(limits), np.empty(nodes, np.int32)
    problem = (nodes, arcs, starts, ends, limits, source, sink, 0)
    require_optimum(call(typed("nsx_max_flow", limits), *problem, value, flow, side))
    return MaxFlow(value.item(), flow, side.astype(bool), 0)


def min_cost_max_flow(
    start: ArrayLike,
    end: ArrayLike,
    cost: ArrayLike,
    capacity: ArrayLike,
    source: int,
    sink: int,
    *,
    nodes: int | None = None,
) -> MaxFlow:
    """The cheapest of the maximum flows from `source` to `sink`."""
    starts, ends = numbers(start, "start"), numbers(end, "end")
    if nodes is None:
        nodes = max(count_nodes(starts, ends), source + 1, sink + 1)
    return Network(starts, ends, cost, capacity, nodes=nodes).solve_max_flow(source, sink)


def shortest_paths(
    start: ArrayLike, end: ArrayLike, length: ArrayLike, origin: int, *, nodes: int | None = None
) -> ShortestPaths:
    """The shortest paths from `origin`, or a `NegativeCycleError`. Lengths may be negative."""
    starts = numbers(start, "start")
    ends = numbers(end, "end", len(starts))
    if nodes is None:
        nodes = max(count_nodes(starts, ends), origin + 1)
    lengths = vector(length, "length", len(starts))
    problem = (nodes, len(starts), starts, ends, lengths, origin, 0)
    name = typed("nsx_shortest_paths", lengths)
    return paths_from(np.empty(nodes, lengths.dtype), lambda *out: call(name, *problem, *out))
