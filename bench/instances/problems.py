"""Assignment matrices, and maximum-flow networks whose last two nodes are source and sink."""

import numpy as np
from numpy.random import Generator

from . import reference
from .network import Array, Network
from .parts import complete, netgen, squared_distances


def _assignment(cost: Array) -> Network:
    return complete(np.ones(cost.shape[0]), np.ones(cost.shape[1]), cost)


def uniform_matrix(rng: Generator, n: int) -> Network:
    return _assignment(rng.integers(0, 1_000_000, (n // 2, n // 2)))


def tied_matrix(rng: Generator, n: int) -> Network:
    return _assignment(rng.integers(1, 100, (n // 2, n // 2)))


def wide_matrix(rng: Generator, n: int) -> Network:
    return _assignment(rng.integers(0, 1_000_000, (n // 5, n - n // 5)))


def geometric_matrix(rng: Generator, n: int) -> Network:
    x, y = rng.standard_normal((2, n // 2, 2)) * 300
    return _assignment(squared_distances(x, y, 200))


def _with_terminals(network: Network, factor: int) -> Network:
    """Feeds `factor` times each supply from a new source, and drains the demands to a new sink."""
    supply, source = factor * network.supply, len(network.supply)
    givers, takers = np.flatnonzero(supply > 0), np.flatnonzero(supply < 0)
    return Network.of(
        np.zeros(source + 2),
        (network.start, network.end, network.capacity, 0),
        (source, givers, supply[givers], 0),
        (takers, source + 1, -supply[takers], 0),
    )


def random_cut(rng: Generator, n: int) -> Network:
    return _with_terminals(netgen(rng, n), 100)


def road_cut(rng: Generator, n: int) -> Network:
    return _with_terminals(reference.road(rng, n), 100)


def vision_cut(rng: Generator, n: int) -> Network:
    return _with_terminals(reference.vision(rng, n), 10)


def matching_cut(rng: Generator, n: int) -> Network:
    return _with_terminals(reference.assignment(rng, n, candidates=4), 1)
