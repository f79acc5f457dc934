"""Building blocks of the awkward shapes."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from ..network import Array
from ..problem import NO_LIMIT, Problem

# Draws this many costs.
Costs = Callable[[int], Array]


def ints(rng: Generator, low: int, high: int, size: int | tuple[int, ...]) -> Array:
    return rng.integers(low, high + 1, size)


def balanced(supply: Array) -> Array:
    supply[0] -= supply.sum()
    return supply


def spread(rng: Generator, total: int, count: int) -> Array:
    return 1 + rng.multinomial(total - count, np.ones(count) / count)


def shuffled(rng: Generator, problem: Problem) -> Problem:
    order, name = rng.permutation(len(problem.cost)), rng.permutation(len(problem.supply))
    start, end, cost, capacity = (values[order] for values in problem.arcs)
    return Problem.of(problem.supply[np.argsort(name)], (name[start], name[end], cost, capacity))


def transport(rng: Generator, cost: Array) -> Problem:
    total = 20 * max(cost.shape)
    supply, demand = (spread(rng, total, count) for count in cost.shape)
    return Problem.of_matrix(cost, supply, demand)


def assignment(cost: Array) -> Problem:
    return Problem.of_matrix(cost, np.ones(cost.shape[0], int), np.ones(cost.shape[1], int))


def squared(x: Array, y: Array) -> Array:
    return np.maximum((x * x).sum(1)[:, None] + (y * y).sum(1) - 2 * x @ y.T, 0)


def sparse(rng: Generator, n: int, degree: int = 8, cost: Costs | None = None) -> Problem:
    """Random arcs with capacities, and a ring without, which makes it feasible."""
    cost = cost or (lambda m: ints(rng, 1, 10_000, m))
    m, k = n * degree, n // 10
    supply = np.zeros(n, int)
    supply[:k], supply[-k:] = spread(rng, 500 * k, k), -spread(rng, 500 * k, k)
    ring = rng.permutation(n)
    return Problem.of(
        supply,
        (ints(rng, 0, n - 1, m), ints(rng, 0, n - 1, m), cost(m), ints(rng, 1, 1000, m)),
        (ring, np.roll(ring, 1), cost(n), NO_LIMIT),
    )


def grid(rng: Generator, side: int, supply: Array, cost: Costs | None = None) -> Problem:
    cost = cost or (lambda m: ints(rng, 1, 100, m))
    node = np.arange(side * side).reshape(side, side)
    a, b = np.append(node[:, :-1], node[:-1]), np.append(node[:, 1:], node[1:])
    return Problem.of(supply, (a, b, cost(len(a)), NO_LIMIT), (b, a, cost(len(a)), NO_LIMIT))
