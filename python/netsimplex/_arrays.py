"""The caller's values as int32, int64 or float64 arrays of a checked length."""

from __future__ import annotations

import math
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InputError, NumberError, RangeError

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Array: TypeAlias = NDArray[Any]
Numbers: TypeAlias = NDArray[np.int32]

NO_LIMIT = 2**63 - 1
"""Infinity in an array of integers."""


def values(source: ArrayLike, name: str, *, limits: bool = False) -> Array:
    """int64 for integers, and otherwise float64.

    Among `limits`, the infinities in a list of integers leave it a list of integers.
    """
    array = np.asarray(source)
    is_suspect = array.dtype.kind == "f" and not hasattr(source, "dtype")
    if array.dtype.kind == "O" or (is_suspect and not (np.abs(array) < 2**53).all()):
        array = _from_objects(np.asarray(source, dtype=object), name, limits)
    elif is_suspect and array.size == 0:
        array = array.astype(np.int64)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    if array.dtype.kind == "u" and array.size and int(array.max()) > NO_LIMIT:
        raise RangeError(f"{name} holds {array.max()}, which does not fit a 64-bit integer")
    return array.astype(np.float64 if array.dtype.kind == "f" else np.int64, copy=False)


def _from_objects(array: Array, name: str, limits: bool) -> Array:
    """NumPy would round large integers that stand beside an infinity, or beside 2**63."""
    infinities = {math.inf: NO_LIMIT, -math.inf: -NO_LIMIT} if limits else {}
    items = [infinities.get(item, item) for item in array.flat]
    if not all(isinstance(item, Integral) for item in items):
        for item in items:
            if not isinstance(item, Real) and not hasattr(item, "__float__"):
                raise TypeError(f"{name} must hold real numbers, not {item!r}")
        return array.astype(np.float64)
    for item in items:
        if not -NO_LIMIT - 1 <= item <= NO_LIMIT:
            raise RangeError(f"{name} holds {item}, which does not fit a 64-bit integer")
    return np.array(items, np.int64).reshape(array.shape)


def sized(array: Array, name: str, length: int | None) -> Array:
    """A contiguous vector of `length` entries, over which a single value is repeated."""
    if array.ndim == 0:
        return np.full(1 if length is None else length, array)
    if array.ndim != 1 or length not in (None, len(array)):
        wanted = "one dimension" if length is None else f"{length} entries"
        raise InputError(f"{name} must have {wanted}, but has the shape {array.shape}")
    return contiguous(array)


def contiguous(array: Array) -> Array:
    return array if array.flags.c_contiguous and array.flags.aligned else array.copy()


def vector(source: ArrayLike, name: str, length: int | None, *, limits: bool = False) -> Array:
    return sized(values(source, name, limits=limits), name, length)


def matrix(source: ArrayLike, name: str) -> Array:
    array = values(source, name, limits=True)
    if array.ndim != 2:
        raise InputError(f"{name} must have two dimensions, but has the shape {array.shape}")
    return array


def numbers(source: ArrayLike, name: str, length: int | None = None) -> Numbers:
    """Arc or node numbers."""
    array = np.asarray(source)
    if array.size and array.dtype.kind not in "iu":
        raise TypeError(f"{name} must hold arc or node numbers, not {array.dtype}")
    narrow = array.astype(np.int32, copy=False)
    if narrow is not array and (narrow != array).any():
        raise NumberError(f"{name} holds {array[narrow != array].flat[0]}, which names nothing")
    return sized(narrow, name, length)


def is_real(array: Array) -> bool:
    return bool(array.dtype.kind == "f")


def as_reals(array: Array) -> Array:
    if is_real(array):
        return array
    reals = array.astype(np.float64)
    reals[array == NO_LIMIT] = math.inf
    reals[array <= -NO_LIMIT] = -math.inf
    return reals


def alike(*arrays: Array) -> list[Array]:
    """The arrays of one call share a type: float64 if any has it."""
    return list(map(as_reals, arrays) if any(map(is_real, arrays)) else arrays)


def is_single(source: ArrayLike) -> bool:
    """Whether the values are good to seven digits at most."""
    if isinstance(source, (list, tuple)):
        return bool(source) and all(map(is_single, source))
    dtype = getattr(source, "dtype", None)
    return isinstance(dtype, np.dtype) and dtype.kind == "f" and dtype.itemsize <= 4


def typed(call: str, array: Array) -> str:
    """The form of a C call that goes with `array`."""
    if array.dtype == np.float32:
        return call + "_f32"
    return call + ("_f64" if is_real(array) else "_i64")


def scalar(array: Array) -> Any:
    """The Python number in an output of one entry."""
    value = array.item()
    return value if is_real(array) or abs(value) != NO_LIMIT else value * math.inf


def with_infinities(array: Array) -> Array:
    """An output's values as floats or, if those would round one, as Python numbers."""
    reals = as_reals(array)
    if is_real(array) or (np.isinf(reals) | (np.abs(reals) < 2**53)).all():
        return reals
    return np.where(np.isinf(reals), reals.astype(object), array.astype(object))
