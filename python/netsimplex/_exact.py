"""Solving for numbers that the library has no type for: fractions, decimals and huge integers."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ._arrays import NO_LIMIT
from .errors import PrecisionError
from .results import ArcStatus


def is_inexact(value: Any) -> bool:
    """Whether it is a float other than "no limit"."""
    return isinstance(value, (float, np.floating)) and bool(math.isfinite(value))


def is_plain(value: Any) -> bool:
    """Whether the library computes in its type."""
    if isinstance(value, (float, np.floating)):
        return True
    return not isinstance(value, (Fraction, Decimal)) and bool(abs(value) < NO_LIMIT)


def common_units(values: Sequence[Any]) -> list[Any]:
    """The values, all multiplied by one number, as 64-bit integers if they fit and else as floats."""
    if all(map(is_plain, values)):
        return list(values)
    if any(map(is_inexact, values)):
        return list(map(_nearest_float, values))
    exact = [None if value == math.inf else Fraction(value) for value in values]
    finite = [value for value in exact if value is not None]
    factor = Fraction(
        math.lcm(*(value.denominator for value in finite)),
        math.gcd(*(value.numerator for value in finite)) or 1,
    )
    whole = [math.inf if value is None else int(value * factor) for value in exact]
    return whole if all(map(is_plain, whole)) else list(map(_nearest_float, values))


def _nearest_float(value: Any) -> float:
    """Infinite beyond the range of floats."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def basic_flows(
    ends: Sequence[tuple[int, int]],
    basis: Sequence[int],
    limits: Sequence[Any],
    supplies: Sequence[Any],
) -> list[Any]:
    """The flows of a basis in the numbers' own arithmetic."""
    flows: list[Any] = [0] * len(ends)
    left = list(supplies)
    branches: list[set[int]] = [set() for _ in left]

    def send(arc: int, amount: Any) -> None:
        flows[arc] = amount
        left[ends[arc][0]] -= amount
        left[ends[arc][1]] += amount

    for arc, status in enumerate(basis):
        if status == ArcStatus.AT_UPPER:
            send(arc, limits[arc])
        elif status == ArcStatus.IN_TREE:
            for node in ends[arc]:
                branches[node].add(arc)
    leaves = [node for node, arcs in enumerate(branches) if len(arcs) == 1]
    for leaf in leaves:
        if branches[leaf]:
            arc = branches[leaf].pop()
            start, end = ends[arc]
            send(arc, left[leaf] if leaf == start else 0 - left[leaf])
            other = start + end - leaf
            branches[other].remove(arc)
            if len(branches[other]) == 1:
                leaves.append(other)
    fits = all(0 <= flow <= limit for flow, limit in zip(flows, limits))
    if not fits or any(left):
        raise PrecisionError("the demands and capacities have too many digits to be met exactly")
    return flows
