"""The network: how to make one, copy one and solve many."""

from __future__ import annotations

import math
import os
import threading
from collections.abc import Iterable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from . import choices
from ._arrays import Numbers, alike, contiguous, is_real, is_single, matrix, numbers, typed, vector
from ._files import Files
from ._library import create, lib
from ._posing import Posing
from ._warm import Warm

if TYPE_CHECKING:
    from typing_extensions import Self


def count_nodes(start: Numbers, end: Numbers, index_base: int = 0) -> int:
    """As many as the arcs mention."""
    return int(max(start.max(initial=-1), end.max(initial=-1), index_base - 1)) + 1 - index_base


class Network(Warm, Posing, Files):
    """A minimum-cost-flow problem, its options and what is known of its solution.

    It minimises the sum of cost * flow, with lower <= flow <= capacity on each arc and
    outflow - inflow = supply at each node. Edit it and solve again: the solve is warm.
    """

    def __init__(
        self,
        start: ArrayLike = (),
        end: ArrayLike = (),
        cost: ArrayLike = 0,
        capacity: ArrayLike = math.inf,
        supply: ArrayLike = 0,
        *,
        lower: ArrayLike | None = None,
        nodes: int | None = None,
        index_base: int = 0,
    ) -> None:
        """Copies the arrays. A single value serves for all arcs or nodes.

        Without `nodes` there is one for each supply, or else as many as the arcs mention.
        """
        starts = numbers(start, "start")
        arcs = len(starts)
        ends = numbers(end, "end", arcs)
        if nodes is None:
            nodes = np.size(supply) if np.ndim(supply) else count_nodes(starts, ends, index_base)
        costs, capacities, supplies = alike(
            vector(cost, "cost", arcs),
            vector(capacity, "capacity", arcs, limits=True),
            vector(supply, "supply", nodes),
        )
        # A negative capacity must wait for its lower bound.
        data = (costs, capacities if lower is None else None, supplies)
        handle = create(typed("nsx_create", costs), nodes, arcs, starts, ends, *data, index_base)
        self._adopt(handle, is_real(costs))
        if lower is not None:
            self.set("lower", lower)
            self.set("capacity", capacities)
        self._keep_precision(None, capacity=capacity, supply=supply)

    @classmethod
    def from_matrix(
        cls, cost: ArrayLike, supply: ArrayLike, demand: ArrayLike, *, index_base: int = 0
    ) -> Self:
        """A transportation problem. An infinite cost forbids its cell, and demands are positive.

        The rows are the first nodes and the columns follow. The arcs are the cells, row by row.
        """
        costs = contiguous(matrix(cost, "cost"))
        rows, columns = costs.shape
        costs, *sides = alike(
            costs, vector(supply, "supply", rows), vector(demand, "demand", columns)
        )
        name = typed("nsx_create_matrix", costs)
        handle = create(name, rows, columns, costs, lib.NSX_ROW_MAJOR, *sides, index_base)
        network = cls._around(handle, is_real(costs))
        if is_single(supply):
            network.set("supply", supply, index_base + np.arange(rows))
        if is_single(demand):
            network.set("supply", np.negative(demand), index_base + rows + np.arange(columns))
        return network

    @classmethod
    def from_assignment(
        cls, cost: ArrayLike, sense: choices.Sense = "minimize", *, index_base: int = 0
    ) -> Self:
        """`from_matrix` with every supply and demand 1. Unless it is square, it makes as many
        pairs as it can."""
        costs = contiguous(matrix(cost, "cost"))
        name, code = typed("nsx_create_assignment", costs), choices.SENSES.code(sense)
        handle = create(name, *costs.shape, costs, lib.NSX_ROW_MAJOR, code, index_base)
        return cls._around(handle, is_real(costs))

    def copy(self) -> Self:
        """An independent copy, warm state included."""
        with self._lock:
            copy = self._around(create("nsx_clone", self._handle), self._real)
        copy._named = self._named
        return copy

    def __copy__(self) -> Self:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Self:
        return self.copy()

    def __repr__(self) -> str:
        state = self.outcome or "unsolved"
        return f"<Network of {self.node_count} nodes and {self.arc_count} arcs, {state}>"


def solve_many(networks: Iterable[Network], threads: int | None = None) -> list[choices.Outcome]:
    """Solves networks side by side, by default on a thread for each processor.

    Ctrl-C, or an error in one, stops the others.
    """
    # nsx_solve_many cannot be interrupted, and the GIL is free while each network solves.
    stop = threading.Event()
    with ThreadPoolExecutor(os.cpu_count() if threads is None else threads) as pool:
        try:
            solves = [pool.submit(network.solve, lambda _: stop.is_set()) for network in networks]
            pending = set(solves)
            while pending:
                # A signal that lands on another thread would not end a wait without a timeout.
                done, pending = wait(pending, 0.1, FIRST_EXCEPTION)
                for solve in done:
                    solve.result()
            return [solve.result() for solve in solves]
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)
