"""Reading and editing a network's data and options."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import choices
from ._arguments import naming, number, real
from ._arrays import Array, Numbers, Values, alike, is_single, numbers, partners, typed, vector
from ._ffi import ffi
from ._handle import Handle, MarginalCost, relay_slopes
from ._labels import Axis, is_labelled, is_pandas, labels_of, warn
from ._library import lib
from .errors import Error, InputError, NumberError

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    """A network's settings; netsimplex.h explains each. A limit of `None` is no limit."""

    balance: choices.Balance
    sense: choices.Sense
    method: choices.Method
    presolve: choices.Presolve
    pricing: choices.Pricing
    repair: choices.Repair
    end_in_basis: bool
    pivot_limit: int | None
    time_limit: float | None
    work_limit: int | None
    progress_interval: int
    tolerance: float
    whole_flows: bool
    threads: int


_KEYS = {name: getattr(lib, "NSX_OPTION_" + name.upper()) for name in Options.__annotations__}
_CHOICES: dict[str, Any] = {
    "balance": choices.BALANCES,
    "sense": choices.SENSES,
    "method": choices.METHODS,
    "presolve": choices.PRESOLVES,
    "pricing": choices.PRICINGS,
    "repair": choices.REPAIRS,
}


def _arc_data(cost: Values, lower: Values, capacity: Values, count: int) -> list[Array]:
    return alike(
        vector(cost, "cost", count),
        vector(lower, "lower", count, limits=True),
        vector(capacity, "capacity", count, limits=True),
    )


def arc_ends(start: ArrayLike, end: ArrayLike) -> tuple[Numbers, Numbers, Axis]:
    """The ends of some arcs, and those arcs in the order of `start`."""
    starts = numbers(start, "start")
    arcs = Axis.of(start, "the entries of start", len(starts))
    return starts, partners(arcs.align(end, "end"), "end", starts, "start"), arcs


def _kind(field: choices.Field) -> str:
    of_nodes = ("supply", "price", "slack", "min_supply", "max_supply", "outflow")
    return "nodes" if field in of_nodes else "arcs"


class Model(Handle):
    def _population(self, field: choices.Field) -> int:
        return self.node_count if _kind(field) == "nodes" else self.arc_count

    def _axis(self, field: choices.Field) -> Axis:
        """All nodes or all arcs. One without a name or a label is known by its number."""
        kind, base = _kind(field), self.index_base
        every = range(base, base + self._population(field))
        labels = self._labels.get(kind)
        if kind == "nodes" and self._named:
            labels = [self._label(node) for node in every]
        elif labels is not None and len(labels) < len(every):
            labels = [*labels, *every[len(labels) :]]
        return Axis(f"the {kind}", every, labels, is_numbered=True)

    def _label(self, node: int) -> object:
        """A name that is a numeral is an integer to pandas."""
        name = self._text("nsx_get_node_name", node) if self.has_node(node) else ""
        if name:
            return int(name) if name.isdecimal() and name == str(int(name)) else name
        labels, place = self._labels.get("nodes", ()), node - self.index_base
        return labels[place] if place < len(labels) else node

    def _aligned(self, field: choices.Field, source: Any, name: str, at: Any = None) -> Any:
        """`source` in the order of all nodes or arcs, or of those `at`."""
        if not is_labelled(source):
            return source
        axis = self._axis(field)
        if at is not None:
            chosen = numbers(at, "at").tolist()
            labels = labels_of(at)
            if isinstance(source, Mapping) or labels is None:
                labels = self._labels_at(axis, chosen, source)
            return Axis("the entries of at", chosen, labels).align(source, name)
        is_in_doubt = _kind(field) == "arcs" and axis.labels is None and is_pandas(source)
        aligned = axis.align(source, name, 0 if field == "flow" else None)
        if is_in_doubt and axis.labels is None and not source.index.is_monotonic_increasing:
            warn(f"the labels of {name} are taken for the numbers of the arcs")
        return aligned

    @staticmethod
    def _labels_at(axis: Axis, chosen: list[int], source: Any) -> list[Any] | None:
        """The labels of the chosen nodes or arcs, or their numbers, if `source` goes by either."""
        given = set(source if isinstance(source, Mapping) else source.index)
        if is_pandas(source) and list(source.index) == list(range(len(source))):
            return None
        if axis.labels is not None and all(entry in axis.numbers for entry in chosen):
            labels = [axis.labels[entry - axis.numbers[0]] for entry in chosen]
            if given != set(chosen) or given == set(labels):
                return labels
        return chosen if given == set(chosen) else None

    def get(
        self, field: choices.Field, at: ArrayLike | None = None, dtype: DTypeLike | None = None
    ) -> Any:
        """A copy of a field, or of its entries for the arcs or nodes `at`; for one, a number.

        `dtype` is `int` or `float`, in place of the network's own.
        """
        code = choices.FIELDS.code(field)
        if dtype is None:
            dtype = np.int64 if field in ("start", "end") else self.dtype
        try:
            is_offered = np.dtype(dtype) in (np.int64, np.float64)
        except (TypeError, ValueError):
            is_offered = False
        if not is_offered:
            raise InputError(f"dtype must be int64 or float64, not {dtype!r:.60}")
        indices = None if at is None else numbers(at, "at")
        out = np.empty(self._population(field) if indices is None else len(indices), dtype)
        with naming("at"):
            self._call(typed("nsx_get", out), code, len(out), indices, out)
        return out.item() if at is not None and np.ndim(at) == 0 else out

    def set(self, field: choices.DataField, values: Values, at: ArrayLike | None = None) -> None:
        """Writes a field, or its entries for the arcs or nodes `at`. One value serves for all.

        A dict writes only the entries that it names. Only values that differ count as edits.
        """
        code = choices.FIELDS.code(field)
        if at is None and isinstance(values, Mapping):
            axis = self._axis(field)
            keys = axis.keys(values, field)
            at = [entry for entry, key in zip(axis.numbers, keys) if key in values]
            values = [values[key] for key in keys if key in values]
        given = self._aligned(field, values, field, at)
        indices = None if at is None else numbers(at, "at")
        count = self._population(field) if indices is None else len(indices)
        if field in ("start", "end"):
            data: Array = numbers(given, field, count).astype(np.int64)
        else:
            data = vector(given, field, count, limits=field in ("lower", "capacity"))
            if is_single(given):
                data = data.astype(np.float32)
        with naming(field if at is None or field in ("start", "end") else "at"):
            self._edit("nsx_set", data, code, count, indices, data)
        self._is_quadratic |= field == "quadratic" and bool(data.any())

    def set_marginal_cost(self, function: MarginalCost | None) -> None:
        """Adds any convex cost to each arc, by its slope: `function(arcs, flows)` returns the slopes.

        The cost is their integral from a flow of zero. Call this again whenever the slopes have
        changed. `None` takes the cost away.
        """
        callback = None if function is None else relay_slopes(function)
        with self._lock:
            self._call("nsx_set_marginal_cost_callback", callback, None)
            self._marginal_cost = None if function is None else (function, callback)
            self._real |= function is not None

    def _keep_precision(self, at: ArrayLike | None, **fields: Any) -> None:
        """Amounts that went in as doubles go in again if they are single, for their tolerance."""
        given: dict[Any, Any] = fields
        for field, values in given.items():
            if is_single(values):
                self.set(field, values, at)

    def set_bounds(self, lower: Values, capacity: Values, at: ArrayLike | None = None) -> None:
        """Writes both bounds of all arcs, or of those `at`. They need not overlap the old ones."""
        lower = self._aligned("lower", lower, "lower", at)
        capacity = self._aligned("capacity", capacity, "capacity", at)
        indices = None if at is None else numbers(at, "at")
        count = self.arc_count if indices is None else len(indices)
        data = alike(
            vector(lower, "lower", count, limits=True),
            vector(capacity, "capacity", count, limits=True),
        )
        with naming("at"):
            self._edit("nsx_set_bounds", data[0], count, indices, *data)
        self._keep_precision(at, lower=lower, capacity=capacity)

    def set_supply_range(self, low: Values, high: Values, at: ArrayLike | None = None) -> None:
        """Lets outflow - inflow lie anywhere from `low` to `high`, at all nodes or those `at`.

        Either end may be infinite. The range takes the place of the balance mode's rule and of the
        node's supply, until that is set again.
        """
        if at is None and isinstance(low, Mapping):
            axis = self._axis("supply")
            at = [node for node, key in zip(axis.numbers, axis.keys(low, "low")) if key in low]
        low, high = (
            self._aligned("supply", low, "low", at),
            self._aligned("supply", high, "high", at),
        )
        indices = None if at is None else numbers(at, "at")
        count = self.node_count if indices is None else len(indices)
        data = alike(
            vector(low, "low", count, limits=True), vector(high, "high", count, limits=True)
        )
        if is_single(low) and is_single(high):
            data = [ends.astype(np.float32) for ends in data]
        with naming("at"):
            self._edit("nsx_set_supply_range", data[0], count, indices, *data)

    def add_arc(
        self, start: int, end: int, cost: float = 0, capacity: float = math.inf, *, lower: float = 0
    ) -> int:
        """Adds one arc and returns its number."""
        ends = (int(numbers(node, name, 1)[0]) for node, name in ((start, "start"), (end, "end")))
        data = _arc_data(cost, lower, capacity, 1)
        added = ffi.new("int32_t *")
        self._edit("nsx_add_arc", data[0], *ends, *(value.item() for value in data), added)
        self._keep_precision(added[0], lower=lower, capacity=capacity)
        return int(added[0])

    def add_arcs(
        self,
        start: ArrayLike,
        end: ArrayLike,
        cost: Values = 0,
        capacity: Values = math.inf,
        *,
        lower: Values = 0,
    ) -> Numbers:
        """Adds arcs and returns their numbers. Those of removed arcs are used again first."""
        starts = numbers(start, "start")
        if np.ndim(start):
            arcs = Axis.of(start, "the entries of start", len(starts))
        else:
            arcs = Axis.of(end, "the entries of end", len(numbers(end, "end")))
            starts = starts.repeat(len(arcs.numbers))
        count = len(starts)
        end, cost = arcs.align(end, "end"), arcs.align(cost, "cost")
        capacity, lower = arcs.align(capacity, "capacity", math.inf), arcs.align(lower, "lower", 0)
        data = _arc_data(cost, lower, capacity, count)
        added = np.empty(count, np.int32)
        self._edit("nsx_add_arcs", data[0], count, starts, numbers(end, "end", count), *data, added)
        self._keep_precision(added, lower=lower, capacity=capacity)
        self._remember("cost", added, arcs.labels)
        return added

    def _remember(self, field: choices.Field, added: Numbers, labels: Any) -> None:
        """Keeps the labels of new nodes or arcs, unless they are pandas's default ones."""
        if labels is not None and list(labels) != list(range(len(labels))):
            axis = self._axis(field)
            known = list(axis.numbers if axis.labels is None else axis.labels)
            for entry, label in zip(added.tolist(), labels):
                known[entry - axis.numbers[0]] = label
            self._labels[_kind(field)] = known

    def add_nodes(self, supply: ArrayLike) -> Numbers:
        """Adds a node for each supply and returns their numbers."""
        data = vector(supply, "supply", None)
        added = np.empty(len(data), np.int32)
        self._edit("nsx_add_nodes", data, len(data), data, added)
        self._keep_precision(added, supply=np.asarray(supply) if is_pandas(supply) else supply)
        self._remember("supply", added, labels_of(supply))
        return added

    def remove_arcs(self, arcs: ArrayLike) -> None:
        """Removes arcs. The others keep their numbers."""
        indices = numbers(arcs, "arcs")
        with naming("arcs"):
            self._call("nsx_remove_arcs", len(indices), indices)

    def remove_nodes(self, nodes: ArrayLike) -> None:
        """Removes nodes with their arcs. The others keep their numbers."""
        indices = numbers(nodes, "nodes")
        with naming("nodes"):
            self._call("nsx_remove_nodes", len(indices), indices)

    def has_arc(self, arc: int) -> bool:
        """Whether `arc` is an arc that has not been removed."""
        return self._has("nsx_has_arc", number(arc, "arc"))

    def has_node(self, node: int) -> bool:
        """Whether `node` is a node that has not been removed."""
        return self._has("nsx_has_node", number(node, "node"))

    def _node(self, node: int, name: str) -> int:
        if not self.has_node(number(node, name)):
            raise NumberError(f"{name} is {node}, but there is no node {node}")
        return node

    def _has(self, name: str, entry: int) -> bool:
        present = ffi.new("int32_t *")
        self._call(name, entry, present)
        return bool(present[0])

    def get_options(self) -> Options:
        """A copy of every setting."""
        options: Any = {}
        value = ffi.new("double *")
        for name, key in _KEYS.items():
            self._call("nsx_get_option_f64", key, value)
            if name in _CHOICES:
                options[name] = _CHOICES[name].names[value[0]]
            else:
                kinds = {
                    "time_limit": float,
                    "tolerance": float,
                    "end_in_basis": bool,
                    "whole_flows": bool,
                }
                kind = kinds.get(name, int)
                options[name] = None if value[0] == math.inf else kind(value[0])
        return Options(**options)

    def set_options(self, **options: Unpack[Options]) -> None:
        """Changes the settings named. A new balance mode, sense or tolerance is an edit."""
        if unknown := options.keys() - _KEYS:
            raise TypeError(f"there is no option {min(unknown)!r}: use {', '.join(_KEYS)}")
        settings: dict[str, Any] = dict(options)
        codes = {
            name: _CHOICES[name].code(settings.pop(name)) for name in _CHOICES.keys() & settings
        }
        with self._lock:
            before: dict[str, Any] = dict(self.get_options())
            try:
                self._store(settings)
            except Exception:
                self._store({name: before[name] for name in settings})
                raise
            self._store(codes)

    def _store(self, settings: dict[str, Any]) -> None:
        for name, value in settings.items():
            setting = math.inf if value is None else real(value, name)
            with naming(name, Error):
                self._call("nsx_set_option_f64", _KEYS[name], setting)
