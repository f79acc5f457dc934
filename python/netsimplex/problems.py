"""Problems that are flows, each in one call. Nodes and arcs count from 0.

Where there is no optimum they raise `InfeasibleError` or `UnboundedError`.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import choices
from ._arguments import count, node_among, number
from ._arrays import (
    Array,
    Numbers,
    Values,
    alike,
    contiguous,
    cost_matrix,
    finite,
    forbidding,
    is_real,
    numbers,
    partners,
    sized,
    typed,
    vector,
    without_nan,
)
from ._ffi import ffi
from ._labels import Axis
from ._library import call, lib, require_optimum
from ._model import arc_ends
from ._posing import paired, paths_from
from .errors import InfeasibleError, InputError
from .network import Network, count_nodes, with_axes
from .results import Assignment, MaxFlow, ShortestPaths, Transport

_SMALL = 100
_DOUBLE, _BY_ROWS, _SENSES = np.dtype(np.float64), lib.NSX_ROW_MAJOR, choices.SENSES.codes
# By the count of rows. A call takes its outputs out of the list, so threads never share them.
_OUTPUTS: list[list[tuple[Array, Array, Any, Any]]] = [[] for _ in range(_SMALL)]
# With this type it takes the costs as bytes.
_assign = ffi.cast(
    "int32_t(*)(int32_t, int32_t, void *, int32_t, int32_t, int32_t, int32_t *, double *)",
    lib.nsx_assignment_f64,
)
_made = tuple.__new__


def transportation(
    cost: ArrayLike,
    supply: Values,
    demand: Values,
    *,
    balance: choices.Balance = "exact",
    sense: choices.Sense = "minimize",
    threads: int = 1,
) -> Transport:
    """Ships from the rows to the columns of `cost`, in which infinity or a mask forbids a cell.

    If the totals differ, the balance "most" ships as much as the smaller side allows.
    """
    costs, rows, columns = with_axes(cost)
    sides = rows.align(supply, "supply"), columns.align(demand, "demand")
    network = Network.from_matrix(costs, *sides)
    network.set_options(balance=balance, sense=sense, threads=threads)
    if network.solve() != "optimal":
        raise InfeasibleError(network.explain())
    return Transport(network.flow.reshape(costs.shape), network.price, network.objective)


def assignment(
    cost: Any, *, sense: choices.Sense = "minimize", cost_limit: float | None = None
) -> Assignment:
    """Pairs each row, or each column if there are fewer, with a partner of its own.

    An infinite or masked cost forbids its cell, as does a missing cell of a SciPy sparse matrix.
    With a `cost_limit`, each pair gains what its cost lies below that, or above it if the sense is
    to maximise, and only pairs that gain are made. An infinite limit makes as many pairs as it can.
    """
    # A tracker's matrices are so small that the general way would take most of the time.
    if cost_limit is None and type(cost) is np.ndarray and cost.dtype is _DOUBLE and cost.ndim == 2:
        rows, columns = cost.shape
        if rows <= columns < _SMALL and type(sense) is str and sense in _SENSES:
            spare = _OUTPUTS[rows]
            try:
                outputs = spare.pop()
            except IndexError:
                outputs = _new_outputs(rows)
            row_numbers, column_of, pointer, total = outputs
            if not _assign(
                rows, columns, cost.tobytes(), _BY_ROWS, _SENSES[sense], 0, pointer, total
            ):
                pairs = _made(Assignment, (row_numbers.copy(), column_of.copy(), total[0]))
                spare.append(outputs)
                return pairs
    if hasattr(cost, "tocoo"):
        return _from_sparse(cost, sense, cost_limit)
    return _from_dense(cost_matrix(cost, "cost"), sense, cost_limit)


def _new_outputs(rows: int) -> tuple[Array, Array, Any, Any]:
    column_of = np.empty(rows, np.int32)
    pointer = ffi.cast("int32_t *", ffi.from_buffer(column_of))
    return np.arange(rows, dtype=np.int32), column_of, pointer, ffi.new("double *")


def _limit(cost_limit: float) -> Array:
    return without_nan(vector(cost_limit, "cost_limit", 1, limits=True), "cost_limit")


def _from_dense(costs: Array, sense: choices.Sense, cost_limit: float | None) -> Assignment:
    name, limit = "nsx_assignment", []
    if cost_limit is not None:
        costs, limits = alike(costs, _limit(cost_limit))
        name, limit = "nsx_partial_assignment", limits.tolist()
    by_columns = costs.flags.f_contiguous
    cells = contiguous(costs.T if by_columns else costs)
    order = lib.NSX_COLUMN_MAJOR if by_columns else lib.NSX_ROW_MAJOR
    column_of = np.empty(len(costs), np.int32)
    given = (*costs.shape, cells, order, choices.SENSES.code(sense), *limit, 0)
    require_optimum(call(typed(name, costs), *given, column_of, None))
    rows, columns = paired(column_of, 0)
    # Python's integers hold any total.
    total = sum(costs[rows, columns].tolist(), 0.0 if is_real(costs) else 0)
    return Assignment(rows, columns, total)


def _from_sparse(cost: Any, sense: choices.Sense, cost_limit: float | None) -> Assignment:
    cells = cost.tocoo(copy=True)
    cells.sum_duplicates()
    limit = math.inf if cost_limit is None else cost_limit
    given = (cells.row, cells.col, cells.data)
    pairs = sparse_assignment(*given, shape=cells.shape, sense=sense, cost_limit=limit)
    if cost_limit is None and len(pairs.rows) < min(cells.shape):
        raise InfeasibleError(f"the missing cells leave no way to make {min(cells.shape)} pairs")
    return pairs


def sparse_assignment(
    row: ArrayLike,
    column: ArrayLike,
    cost: Values,
    *,
    shape: tuple[int, int] | None = None,
    sense: choices.Sense = "minimize",
    cost_limit: float = math.inf,
) -> Assignment:
    """As `assignment` with a `cost_limit`, where only `row[k]` and `column[k]` can be paired."""
    rows = numbers(row, "row")
    pairs = Axis.of(row, "the entries of row", len(rows))
    columns = partners(pairs.align(column, "column"), "column", rows, "row")
    listed = sized(forbidding(pairs.align(cost, "cost"), "cost"), "cost", len(rows))
    costs, limit = alike(listed, _limit(cost_limit))
    if shape is None:
        shape = int(rows.max(initial=-1)) + 1, int(columns.max(initial=-1)) + 1
    elif np.shape(np.asarray(shape, object)) != (2,):
        raise InputError(f"shape must be the counts of rows and columns, not {shape!r:.60}")
    height, width = (count(side, "shape") for side in shape)
    column_of, total = np.empty(height, np.int32), np.empty(1, costs.dtype)
    given = (len(rows), rows, columns, costs, choices.SENSES.code(sense), limit.item(), 0)
    call(typed("nsx_sparse_assignment", costs), height, width, *given, column_of, total)
    return Assignment(*paired(column_of, 0), total.item())


def _nodes(nodes: int | None, starts: Numbers, ends: Numbers, **terminals: int) -> int:
    """The count of nodes, which holds each of the `terminals`."""
    if nodes is None:
        last = max(number(node, name) for name, node in terminals.items())
        nodes = max(count_nodes(starts, ends), last + 1)
    nodes = count(nodes, "nodes")
    for name, node in terminals.items():
        node_among(node, name, nodes)
    return nodes


def max_flow(
    start: ArrayLike,
    end: ArrayLike,
    capacity: Values,
    source: int,
    sink: int,
    *,
    nodes: int | None = None,
) -> MaxFlow:
    """The maximum flow from `source` to `sink`, and a minimum cut."""
    starts, ends, by_arc = arc_ends(start, end)
    arcs = len(starts)
    limits = vector(by_arc.align(capacity, "capacity", math.inf), "capacity", arcs, limits=True)
    nodes = _nodes(nodes, starts, ends, source=source, sink=sink)
    value, flow, side = np.empty(1, limits.dtype), np.empty_like(limits), np.empty(nodes, np.int32)
    problem = (nodes, arcs, starts, ends, limits, source, sink, 0)
    require_optimum(call(typed("nsx_max_flow", limits), *problem, value, flow, side))
    return MaxFlow(value.item(), flow, side.astype(bool), 0)


def min_cost_max_flow(
    start: ArrayLike,
    end: ArrayLike,
    cost: Values,
    capacity: Values,
    source: int,
    sink: int,
    *,
    nodes: int | None = None,
    threads: int = 1,
) -> MaxFlow:
    """The cheapest of the maximum flows from `source` to `sink`."""
    starts, ends, arcs = arc_ends(start, end)
    nodes = _nodes(nodes, starts, ends, source=source, sink=sink)
    cost, capacity = arcs.align(cost, "cost"), arcs.align(capacity, "capacity", math.inf)
    network = Network(starts, ends, cost, capacity, nodes=nodes)
    network.set_options(threads=threads)
    return network.solve_max_flow(source, sink)


def shortest_paths(
    start: ArrayLike, end: ArrayLike, length: Values, origin: int, *, nodes: int | None = None
) -> ShortestPaths:
    """The shortest paths from `origin`, or a `NegativeCycleError`. Lengths may be negative."""
    starts, ends, arcs = arc_ends(start, end)
    nodes = _nodes(nodes, starts, ends, origin=origin)
    lengths = finite(vector(arcs.align(length, "length"), "length", len(starts)), "length")
    problem = (nodes, len(starts), starts, ends, lengths, origin, 0)
    name = typed("nsx_shortest_paths", lengths)
    return paths_from(np.empty(nodes, lengths.dtype), lambda *out: call(name, *problem, *out))
