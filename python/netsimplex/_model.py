"""Reading and editing a network's data and options."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import choices
from ._arrays import Array, Numbers, alike, is_single, numbers, typed, vector
from ._ffi import ffi
from ._handle import Handle
from ._library import lib
from .errors import InputError

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(TypedDict, total=False):
    """A network's settings; netsimplex.h explains each. A limit of `None` is no limit."""

    balance: choices.Balance
    sense: choices.Sense
    method: choices.Method
    pricing: choices.Pricing
    repair: choices.Repair
    end_in_basis: bool
    pivot_limit: int | None
    time_limit: float | None
    work_limit: int | None
    progress_interval: int
    tolerance: float


_KEYS = {name: getattr(lib, "NSX_OPTION_" + name.upper()) for name in Options.__annotations__}
_CHOICES: dict[str, Any] = {
    "balance": choices.BALANCES,
    "sense": choices.SENSES,
    "method": choices.METHODS,
    "pricing": choices.PRICINGS,
    "repair": choices.REPAIRS,
}


def _arc_data(cost: ArrayLike, lower: ArrayLike, capacity: ArrayLike, count: int) -> list[Array]:
    return alike(
        vector(cost, "cost", count),
        vector(lower, "lower", count, limits=True),
        vector(capacity, "capacity", count, limits=True),
    )


class Model(Handle):
    def _population(self, field: choices.Field) -> int:
        return self.node_count if field in ("supply", "price", "slack") else self.arc_count

    def get(
        self, field: choices.Field, at: ArrayLike | None = None, dtype: DTypeLike | None = None
    ) -> Any:
        """A copy of a field, or of its entries for the arcs or nodes `at`; for one, a number.

        `dtype` is `int` or `float`, in place of the network's own.
        """
        code = choices.FIELDS.code(field)
        if dtype is None:
            dtype = np.int64 if field in ("start", "end") else self.dtype
        if np.dtype(dtype) not in (np.int64, np.float64):
            raise InputError(f"dtype must be int64 or float64, not {np.dtype(dtype)}")
        indices = None if at is None else numbers(at, "at")
        out = np.empty(self._population(field) if indices is None else len(indices), dtype)
        self._call(typed("nsx_get", out), code, len(out), indices, out)
        return out.item() if at is not None and np.ndim(at) == 0 else out

    def set(self, field: choices.DataField, values: ArrayLike, at: ArrayLike | None = None) -> None:
        """Writes a field, or its entries for the arcs or nodes `at`. One value serves for all.

        Only values that differ count as edits.
        """
        code = choices.FIELDS.code(field)
        indices = None if at is None else numbers(at, "at")
        count = self._population(field) if indices is None else len(indices)
        if field in ("start", "end"):
            data: Array = numbers(values, field, count).astype(np.int64)
        else:
            data = vector(values, field, count, limits=field in ("lower", "capacity"))
            if is_single(values):
                data = data.astype(np.float32)
        self._edit("nsx_set", data, code, count, indices, data)

    def _keep_precision(self, at: ArrayLike | None, **fields: Any) -> None:
        """Amounts that went in as doubles go in again if they are single, for their tolerance."""
        given: dict[Any, Any] = fields
        for field, values in given.items():
            if is_single(values):
                self.set(field, values, at)

    def set_bounds(
        self, lower: ArrayLike, capacity: ArrayLike, at: ArrayLike | None = None
    ) -> None:
        """Writes both bounds of all arcs, or of those `at`. They need not overlap the old ones."""
        indices = None if at is None else numbers(at, "at")
        count = self.arc_count if indices is None else len(indices)
        data = alike(
            vector(lower, "lower", count, limits=True),
            vector(capacity, "capacity", count, limits=True),
        )
        self._edit("nsx_set_bounds", data[0], count, indices, *data)
        self._keep_precision(at, lower=lower, capacity=capacity)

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
        cost: ArrayLike = 0,
        capacity: ArrayLike = math.inf,
        *,
        lower: ArrayLike = 0,
    ) -> Numbers:
        """Adds arcs and returns their numbers. Those of removed arcs are used again first."""
        starts = numbers(start, "start", None if np.ndim(start) else np.size(end))
        count = len(starts)
        data = _arc_data(cost, lower, capacity, count)
        added = np.empty(count, np.int32)
        self._edit("nsx_add_arcs", data[0], count, starts, numbers(end, "end", count), *data, added)
        self._keep_precision(added, lower=lower, capacity=capacity)
        return added

    def add_nodes(self, supply: ArrayLike) -> Numbers:
        """Adds a node for each supply and returns their numbers."""
        data = vector(supply, "supply", None)
        added = np.empty(len(data), np.int32)
        self._edit("nsx_add_nodes", data, len(data), data, added)
        self._keep_precision(added, supply=supply)
        return added

    def remove_arcs(self, arcs: ArrayLike) -> None:
        """Removes arcs. The others keep their numbers."""
        indices = numbers(arcs, "arcs")
        self._call("nsx_remove_arcs", len(indices), indices)

    def remove_nodes(self, nodes: ArrayLike) -> None:
        """Removes nodes with their arcs. The others keep their numbers."""
        indices = numbers(nodes, "nodes")
        self._call("nsx_remove_nodes", len(indices), indices)

    def has_arc(self, arc: int) -> bool:
        """Whether `arc` is an arc that has not been removed."""
        return self._has("nsx_has_arc", arc)

    def has_node(self, node: int) -> bool:
        """Whether `node` is a node that has not been removed."""
        return self._has("nsx_has_node", node)

    def _has(self, name: str, number: int) -> bool:
        present = ffi.new("int32_t *")
        self._call(name, number, present)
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
                kinds = {"time_limit": float, "tolerance": float, "end_in_basis": bool}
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
            self._call("nsx_set_option_f64", _KEYS[name], math.inf if value is None else value)
