"""Exact transport between sets of points, or under costs from a function, without a matrix."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import choices
from ._arguments import Sealed, count, instance
from ._arrays import (
    Array,
    Numbers,
    Values,
    as_reals,
    axis_of,
    contiguous,
    forbidding,
    is_single,
    numbers,
    stacked,
    values,
    vector,
)
from ._ffi import ffi
from ._handle import ProgressCallback
from ._labels import Axis, is_pandas, warn
from ._library import last_error, lib, require_optimum
from ._model import Options
from .errors import InputError
from .network import Network
from .results import Statistics

if TYPE_CHECKING:
    from typing_extensions import TypeAlias, Unpack

CostFunction: TypeAlias = Callable[[Numbers, Numbers], ArrayLike]
"""Takes some rows and some columns, and returns the matrix of their costs."""

_CALLBACK = ffi.typeof("nsx_cost_callback")
_DEFAULT_TOLERANCE, _SINGLE_TOLERANCE = 1e-12, 1e-6


@dataclass(frozen=True, eq=False)
class TransportPlan:
    """`rows[k]` ships `amounts[k]` to `columns[k]`. The prices are those of the rows and then the
    columns: no pair costs less than its row's price minus its column's."""

    rows: Numbers
    columns: Numbers
    amounts: NDArray[np.float64]
    price: NDArray[np.float64]
    objective: float
    shape: tuple[int, int]

    def tocoo(self) -> Any:
        """The plan as a sparse array of SciPy's."""
        from scipy.sparse import coo_array

        return coo_array((self.amounts, (self.rows, self.columns)), self.shape)


@dataclass(frozen=True)
class PlanVerdict:
    """The judgement on a plan. It is true if the plan is optimal."""

    kind: choices.VerdictKind
    reason: str

    def __bool__(self) -> bool:
        return self.kind == "optimal"


@dataclass
class _Stated:
    """A problem as the arguments of a C call, which begin with the two counts."""

    arguments: list[Any]
    has_single_weights: bool


def _reals(array: Array) -> Array:
    return contiguous(array.astype(np.float64, copy=False))


def _coordinates(points: Any, name: str) -> Array:
    if isinstance(points, (list, tuple)):
        sizes = [np.asarray(point, object).size for point in points]
        for number, size in enumerate(sizes):
            if size != sizes[0]:
                raise InputError(f"point {number} of {name} has {size} coordinates, not {sizes[0]}")
    array = values(stacked(points, name), name)
    if array.ndim not in (1, 2):
        raise InputError(f"{name} must have a row for each point, but has the shape {array.shape}")
    return _reals(array[:, None] if array.ndim == 1 else array)


def _weights(given: Values | None, name: str, count: int | None) -> Array | None:
    return None if given is None else _reals(vector(given, name, count))


def _is_single(*sides: Values | None) -> bool:
    return any(side is not None and is_single(side) for side in sides)


def _between(
    x: ArrayLike,
    y: ArrayLike,
    supply: Values | None,
    demand: Values | None,
    metric: choices.Metric,
) -> _Stated:
    sources, targets = _coordinates(x, "x"), _coordinates(y, "y")
    (rows, dimension), (columns, other) = sources.shape, targets.shape
    if other != dimension:
        raise InputError(f"point 0 of y has {other} coordinates, but those of x have {dimension}")
    axes, others = axis_of(x, "x", sources.shape, 1), axis_of(y, "y", targets.shape, 1).labels
    if axes.labels is not None and others is not None:
        if set(axes.labels).isdisjoint(others):
            warn("y has its columns taken in order, as their labels are not those of x")
        elif (order := axes.order(others, "y")) is not None:
            targets = contiguous(targets[:, order])
    supply = axis_of(x, "x", sources.shape, 0).align(supply, "supply")
    demand = axis_of(y, "y", targets.shape, 0).align(demand, "demand")
    weights = _weights(supply, "supply", rows), _weights(demand, "demand", columns)
    arguments = [rows, columns, dimension, sources, targets, *weights, choices.METRICS.code(metric)]
    return _Stated(arguments, _is_single(supply, demand))


def _side(given: ArrayLike, name: str) -> tuple[int, Array | None]:
    if isinstance(given, Integral):
        return count(given, name), None
    weights = values(given, name)
    if weights.ndim != 1:
        raise InputError(f"{name} must be a count or a list of weights")
    Axis("the numbers that cost is given", range(len(weights))).align(given, name)
    return len(weights), _reals(weights)


def _block(costs: Any, wanted: list[Numbers]) -> Array:
    """What a cost function returned, in the order asked for."""
    block = forbidding(stacked(costs, "cost's result"), "cost's result")
    if block.shape != (shape := tuple(map(len, wanted))):
        raise InputError(f"the costs have the shape {block.shape}, not {shape}")
    for labels, asked in zip(costs.axes if is_pandas(costs) else (), wanted):
        if list(labels) not in (asked.tolist(), list(range(len(asked)))) and set(labels) == set(
            asked
        ):
            warn("cost's result is taken in order, though its labels are in another")
    return as_reals(block)


@contextmanager
def _asking(cost: CostFunction, supply: ArrayLike, demand: ArrayLike) -> Iterator[_Stated]:
    """An exception in `cost` cancels the call, and is raised afterwards."""
    raised: list[BaseException] = []
    instance(cost, "cost", Callable, "a function")

    def fill(context: Any, rows: int, row: Any, columns: int, column: Any, out: Any) -> int:
        wanted = [
            np.frombuffer(ffi.buffer(first, 4 * length), np.int32)
            for first, length in ((row, rows), (column, columns))
        ]
        block = _block(cost(*(numbered.copy() for numbered in wanted)), wanted)
        np.frombuffer(ffi.buffer(out, 8 * rows * columns)).reshape(rows, columns)[:] = block
        return 0

    def keep(kind: Any, error: BaseException, traceback: Any) -> None:
        raised.append(error.with_traceback(traceback))

    (rows, sent), (columns, taken) = _side(supply, "supply"), _side(demand, "demand")
    callback = ffi.callback(_CALLBACK, fill, error=1, onerror=keep)
    try:
        yield _Stated([rows, columns, callback, None, sent, taken], _is_single(supply, demand))
    finally:
        if raised:
            raise raised.pop() from None


class Transporter(Sealed):
    """Solves one transport after the other. One with the same counts as the last starts warm.

    Of a network's options, the balance mode, the sense, the tolerance, the limits and the threads count.
    """

    _hint = "change it with set_options"

    def __init__(self, **options: Unpack[Options]) -> None:
        self._network = Network()
        self._network.set_options(**options)

    def set_options(self, **options: Unpack[Options]) -> None:
        """Changes the settings named."""
        self._network.set_options(**options)

    @property
    def statistics(self) -> Statistics:
        """What the last solve did. Its repair is "cold" unless it started warm."""
        return self._network.statistics

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        supply: Values | None = None,
        demand: Values | None = None,
        metric: choices.Metric = "sqeuclidean",
        *,
        progress: ProgressCallback | None = None,
    ) -> TransportPlan:
        """As `transport_points`."""
        problem = _between(x, y, supply, demand, metric)
        return self._solve("nsx_transport_points_f64", problem, progress)

    def lazy(
        self,
        cost: CostFunction,
        supply: ArrayLike,
        demand: ArrayLike,
        *,
        progress: ProgressCallback | None = None,
    ) -> TransportPlan:
        """As `transport_lazy`."""
        with _asking(cost, supply, demand) as problem:
            return self._solve("nsx_transport_lazy_f64", problem, progress)

    def verify_points(
        self,
        plan: TransportPlan,
        x: ArrayLike,
        y: ArrayLike,
        supply: Values | None = None,
        demand: Values | None = None,
        metric: choices.Metric = "sqeuclidean",
    ) -> PlanVerdict:
        """Judges a plan on every pair, with code that shares nothing with the solver."""
        problem = _between(x, y, supply, demand, metric)
        return self._verify("nsx_verify_transport_points_f64", problem, plan)

    def verify_lazy(
        self, plan: TransportPlan, cost: CostFunction, supply: ArrayLike, demand: ArrayLike
    ) -> PlanVerdict:
        """The same for costs from a function."""
        with _asking(cost, supply, demand) as problem:
            return self._verify("nsx_verify_transport_lazy_f64", problem, plan)

    @contextmanager
    def _tolerating(self, problem: _Stated) -> Iterator[None]:
        """Single weights go in as doubles, beside the coordinates, but keep their tolerance."""
        network = self._network
        with network._lock:
            is_raised = (
                problem.has_single_weights
                and network.get_options()["tolerance"] == _DEFAULT_TOLERANCE
            )
            if is_raised:
                network.set_options(tolerance=_SINGLE_TOLERANCE)
            try:
                yield
            finally:
                if is_raised:
                    network.set_options(tolerance=_DEFAULT_TOLERANCE)

    def _solve(
        self, name: str, problem: _Stated, progress: ProgressCallback | None
    ) -> TransportPlan:
        rows, columns = problem.arguments[:2]
        room = max(rows + columns, 0)
        lists = [np.empty(room, kind) for kind in (np.int32, np.int32, np.float64)]
        pairs, price, objective = np.empty(1, np.int32), np.empty(room), np.empty(1)
        with self._tolerating(problem):
            outputs = room, *lists, pairs, price, objective
            require_optimum(self._network._watch(progress, name, *problem.arguments, 0, *outputs))
        row, column, amount = (entries[: pairs[0]] for entries in lists)
        return TransportPlan(row, column, amount, price, objective.item(), (rows, columns))

    def _verify(self, name: str, problem: _Stated, plan: TransportPlan) -> PlanVerdict:
        fields = "rows", "columns", "amounts", "price"
        if not all(hasattr(plan, field) for field in fields):
            raise TypeError(f"plan must be a TransportPlan, not {type(plan).__name__}")
        if plan.price is not None and np.size(plan.price) != sum(problem.arguments[:2]):
            raise InputError("plan must have a price for each entry of supply and of demand")
        row = numbers(plan.rows, "rows")
        pairs = Axis.of(plan.rows, "the entries of rows", len(row))
        nodes = Axis("the points", range(sum(problem.arguments[:2])), is_numbered=True)
        given = [
            row,
            numbers(pairs.align(plan.columns, "columns"), "columns", len(row)),
            _weights(pairs.align(plan.amounts, "amounts"), "amounts", len(row)),
            _weights(nodes.align(plan.price, "price"), "price", len(nodes.numbers)),
        ]
        with self._tolerating(problem):
            status = self._network._call(name, *problem.arguments, 0, len(row), *given)
            reason = "the plan is feasible and optimal" if status == lib.NSX_OK else last_error()
        return PlanVerdict(choices.VERDICTS.names.get(status, "unproven"), reason)


def transport_points(
    x: ArrayLike,
    y: ArrayLike,
    supply: Values | None = None,
    demand: Values | None = None,
    metric: choices.Metric = "sqeuclidean",
    *,
    progress: ProgressCallback | None = None,
    **options: Unpack[Options],
) -> TransportPlan:
    """The cheapest transport from the points `x` to the points `y`, each with a row for a point.

    A side without weights has even ones, which add up to the other side's or else to 1. It raises
    `InfeasibleError` if the balance mode does not allow the totals, and `StoppedError` at a limit.
    """
    return Transporter(**options).points(x, y, supply, demand, metric, progress=progress)


def transport_lazy(
    cost: CostFunction,
    supply: ArrayLike,
    demand: ArrayLike,
    *,
    progress: ProgressCallback | None = None,
    **options: Unpack[Options],
) -> TransportPlan:
    """The same under costs that `cost(rows, columns)` gives a block at a time, a few times over.

    An infinite or masked cost forbids its pair. A count in place of weights stands for even ones.
    """
    return Transporter(**options).lazy(cost, supply, demand, progress=progress)
