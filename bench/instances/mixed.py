"""Networks that mix a layout, costs, supplies and capacities, to hunt for cliffs.

A name such as `grid.tied.blobs.tight` gives the four, and any mix can be asked for.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from .awkward.parts import balanced, ints
from .network import Array
from .problem import NO_LIMIT, Problem

# Each node but the first has an earlier one as its parent. Then come the other pairs of nodes.
Layout = tuple[Array, Array, Array]


def _lattice(n: int, steps: list[int]) -> Layout:
    node = np.arange(n)
    start = np.concatenate([node[:-step] for step in steps])
    end = np.concatenate([node[step:] for step in steps])
    return np.where(node >= steps[-1], node - steps[-1], node - 1)[1:], start, end


def _earlier(rng: Generator, n: int, power: float = 1) -> Array:
    return (rng.random(n - 1) ** power * np.arange(1, n)).astype(int)


def _random(rng: Generator, n: int, degree: int) -> Layout:
    return _earlier(rng, n), ints(rng, 0, n - 1, degree * n), ints(rng, 0, n - 1, degree * n)


def _hubs(rng: Generator, n: int) -> Layout:
    hub = (n * rng.random(2 * n) ** 12).astype(int)
    return _earlier(rng, n, 12), hub, ints(rng, 0, n - 1, 2 * n)


def _chords(rng: Generator, n: int) -> Layout:
    """A line, with chords of all lengths."""
    start = ints(rng, 0, n - 1, n)
    length = (n ** rng.random(n)).astype(int)
    return (
        np.arange(n - 1),
        np.append(np.arange(n - 1), start),
        np.append(np.arange(1, n), (start + length) % n),
    )


def _bush(rng: Generator, n: int) -> Layout:
    """A deep tree with a few cycles."""
    parent = np.maximum(np.arange(1, n) - ints(rng, 1, 6, n - 1), 0)
    start, end = ints(rng, 0, n - 1, (2, n // 10))
    return parent, np.append(parent, start), np.append(np.arange(1, n), end)


LAYOUTS: dict[str, Callable[[Generator, int], Layout]] = {
    "random": lambda rng, n: _random(rng, n, 3),
    "dense": lambda rng, n: _random(rng, n, 12),
    "ladder": lambda _, n: _lattice(n, [1, 3]),
    "grid": lambda _, n: _lattice(n, [1, round(n**0.5)]),
    "cube": lambda _, n: _lattice(n, [1, round(n ** (1 / 3)), round(n ** (2 / 3))]),
    "hubs": _hubs,
    "chords": _chords,
    "bush": _bush,
}
COSTS: dict[str, Callable[[Generator, int], Array]] = {
    "even": lambda rng, m: ints(rng, 1, 1000, m),
    "tied": lambda rng, m: ints(rng, 1, 2, m),
    "free": lambda rng, m: (rng.random(m) < 0.1).astype(int),
    "wide": lambda rng, m: (10 ** rng.uniform(0, 9, m)).astype(int),
    "bigm": lambda rng, m: np.where(rng.random(m) < 0.03, 10**10, ints(rng, 1, 100, m)),
    "paying": lambda rng, m: ints(rng, -300, 1000, m),
}
SUPPLIES: dict[str, Callable[[Generator, int], Array]] = {
    "pair": lambda _, n: np.where(np.arange(n) == n - 1, -5000, 0),
    "source": lambda rng, n: -ints(rng, 1, 10, n),
    "spread": lambda rng, n: ints(rng, -20, 20, n),
    "units": lambda rng, n: rng.permutation(np.arange(n) % 3 - 1),
    "blobs": lambda _, n: np.where(np.arange(n) < n // 2, 10, -10),
    "skewed": lambda rng, n: (rng.choice([-1, 1], n) / rng.random(n) ** 0.9).astype(int),
}
# The most that an arc may carry.
CAPACITIES = {"open": NO_LIMIT, "tight": 50, "unit": 1}


def mixed(rng: Generator, name: str, n: int) -> Problem:
    """Under capacities, a tree of dear arcs without a limit makes it feasible."""
    layout, costs, supplies, capacities = name.split(".")
    parent, start, end = LAYOUTS[layout](rng, n)
    start, end = np.append(start, end), np.append(end, start)
    cost, most = COSTS[costs](rng, len(start)), CAPACITIES[capacities]
    if most == NO_LIMIT and costs == "paying":
        most = 10**6
    arcs = (start, end, cost, ints(rng, 1, most, len(cost)) if most < NO_LIMIT else most)
    child, dear = np.arange(1, n), 5 * max(1, int(np.quantile(cost, 0.9)))
    tree = (np.append(child, parent), np.append(parent, child), dear, NO_LIMIT)
    needs_tree = most < NO_LIMIT or layout in ("random", "dense", "hubs")
    return Problem.of(balanced(SUPPLIES[supplies](rng, n)), arcs, *[tree] * needs_tree)


def _mixes(seed: int, count: int) -> list[str]:
    """Each value of each property about equally often."""
    rng = np.random.default_rng(seed)
    columns = [
        rng.permutation(np.resize(list(values), count))
        for values in (LAYOUTS, COSTS, SUPPLIES, CAPACITIES)
    ]
    return list(dict.fromkeys(map(".".join, zip(*columns, strict=True))))


TUNED = _mixes(1, 32)
# These are to check a change, and never to guide one.
HELD_OUT = [name for name in _mixes(2, 16) if name not in TUNED]
NODES = (1_000, 10_000)
