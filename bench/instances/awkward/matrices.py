"""Cost matrices that are flat, tied or otherwise unlike random ones."""

import numpy as np
from numpy.random import Generator

from ..problem import NO_LIMIT, Problem
from .parts import assignment, ints, spread, squared, transport


def wide(rng: Generator, n: int = 50_000, rows: int = 10) -> Problem:
    return transport(rng, ints(rng, 1, 1000, (rows, n)))


def tall(rng: Generator, n: int = 50_000, columns: int = 20) -> Problem:
    """Balanced clustering: points in the plane to centres."""
    cost = (1e6 * squared(rng.random((n, 2)), rng.random((columns, 2)))).astype(int)
    return Problem.of_matrix(cost, np.ones(n, int), spread(rng, n, columns))


def tall_bounded(rng: Generator, n: int = 40_000, columns: int = 8) -> Problem:
    """Accounts buy or sell a few assets within limits, at a gain or a loss, to given totals."""
    rows, assets = np.divmod(np.arange(n * columns), columns)
    sells = rng.random(n * columns) < 0.5
    start, end = np.where(sells, [n + assets, rows], [rows, n + assets])
    limit = ints(rng, 1, 500, n * columns)
    flow = rng.integers(limit + 1)
    supply = np.bincount(start, flow, n + columns) - np.bincount(end, flow, n + columns)
    return Problem.of(supply.astype(int), (start, end, ints(rng, -500, 500, n * columns), limit))


def tall_quotas(rng: Generator, n: int = 40_000, columns: int = 8) -> Problem:
    """Orders of different sizes go to a few plants, each with some room to spare."""
    amount, rows, plants = ints(rng, 1, 500, n), np.arange(n)[:, None], n + np.arange(columns)
    room = spread(rng, int(1.1 * amount.sum()), columns)
    return Problem.of(
        np.concatenate([amount, np.zeros(columns, int), [-amount.sum()]]),
        (rows, plants, ints(rng, 1, 1000, (n, columns)), NO_LIMIT),
        (plants, n + columns, ints(rng, 0, 3, columns), room),
    )


def line(rng: Generator, n: int = 1500, power: int = 2, is_sorted: bool = True) -> Problem:
    x, y = rng.normal(0, 1, n), rng.normal(1, 2, n)
    if is_sorted:
        x, y = np.sort(x), np.sort(y)
    return Problem.of_matrix(
        abs(x[:, None] - y) ** power, rng.dirichlet(np.ones(n)), rng.dirichlet(np.ones(n))
    )


def line_unsorted(rng: Generator, n: int = 1500) -> Problem:
    return line(rng, n, 2, False)


def line_absolute(rng: Generator, n: int = 1500) -> Problem:
    return line(rng, n, 1)


def gaussians(rng: Generator, n: int = 1000) -> Problem:
    """POT's first example: two bell curves on a line, with tiny tails."""
    x = np.arange(n, dtype=float)
    a, b = (
        np.exp(-(((x - 0.2 * n) / (0.05 * n)) ** 2) / 2),
        np.exp(-(((x - 0.6 * n) / (0.1 * n)) ** 2) / 2),
    )
    return Problem.of_matrix((x[:, None] - x) ** 2 / n**2, a / a.sum(), b / b.sum())


def high_dimensions(rng: Generator, n: int = 1500) -> Problem:
    return Problem.of_matrix(
        squared(rng.normal(0, 1, (n, 128)), rng.normal(0.5, 1, (n, 128))),
        np.full(n, 1 / n),
        np.full(n, 1 / n),
    )


def machol_wien(rng: Generator, n: int = 1000) -> Problem:
    return assignment(np.outer(np.arange(1, n + 1), np.arange(1, n + 1)))


def random_matrix(rng: Generator, n: int = 1000) -> Problem:
    return assignment(ints(rng, 1, 10_000, (n, n)))


def equal_matrix(rng: Generator, n: int = 1500) -> Problem:
    return assignment(np.ones((n, n), int))


def additive_matrix(rng: Generator, n: int = 1500) -> Problem:
    return transport(rng, ints(rng, 1, 1000, (n, 1)) + ints(rng, 1, 1000, n))


def padded_matrix(rng: Generator, n: int = 1500) -> Problem:
    """A rectangular assignment, made square in the textbook way with rows of zeros."""
    cost = ints(rng, 1, 1000, (n, n))
    cost[n // 4 :] = 0
    return assignment(cost)


def rectangular_assignment(rng: Generator, n: int = 10_000, rows: int = 200) -> Problem:
    problem = assignment(rng.random((rows, n)))
    problem.balance = "most"
    return problem


def rectangular_points(rng: Generator, n: int = 2000) -> Problem:
    problem = assignment(squared(rng.random((n // 2, 2)), rng.random((n, 2))))
    problem.balance = "most"
    return problem


def maximise_matrix(rng: Generator, n: int = 1000) -> Problem:
    problem = assignment(np.sqrt(squared(rng.random((n, 2)), rng.random((n, 2)))))
    problem.maximize = True
    return problem
