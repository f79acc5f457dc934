"""Shapes unlike the reference instances, on which to check the automatic choice of method."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from .network import Array, Network
from .parts import (
    both_ways,
    complete,
    grid_edges,
    netgen,
    smooth_noise,
    squared_distances,
)


def thin_grid(rng: Generator, n: int) -> Network:
    """A grid 16 nodes wide, with the supply at one end and the demand at the other."""
    width = 16
    u, v = grid_edges((n // width, width))
    arcs = both_ways(u, v, rng.integers(100, 1000, len(u)), rng.integers(1, 10_000, len(u)))
    supply = np.zeros(n // width * width, np.int64)
    supply[:width], supply[-width:] = 100, -100
    return Network.of(supply, arcs)


def low_supply(rng: Generator, n: int) -> Network:
    """NETGEN with a hundredth of the supply, so that few capacities bind."""
    return netgen(rng, n, supply_each=10)


def zero_costs(rng: Generator, n: int) -> Network:
    """NETGEN in which every feasible flow is optimal."""
    network = netgen(rng, n)
    return replace(network, cost=np.zeros_like(network.cost))


def equal_costs(rng: Generator, n: int) -> Network:
    """NETGEN in which every arc costs 1."""
    network = netgen(rng, n)
    return replace(network, cost=np.ones_like(network.cost))


def circulation(rng: Generator, n: int) -> Network:
    """A random network without supplies, in which a third of the costs are negative."""
    start = np.repeat(np.arange(n), 8)
    end = (start + rng.integers(1, n, len(start))) % n
    capacity, cost = rng.integers(1, 1000, len(start)), rng.integers(-5000, 10_000, len(start))
    return Network.of(np.zeros(n), (start, end, capacity, cost))


def images(rng: Generator, n: int) -> Network:
    """Dense transportation between the pixels of two smooth images, squared distances."""
    side = round((n / 2) ** 0.5)

    def image() -> Array:
        brightness = np.exp(smooth_noise(rng, (side, side), 2)).ravel()
        return 1 + rng.multinomial(1000 * side * side, brightness / brightness.sum())

    pixels = np.indices((side, side)).reshape(2, -1).T
    return complete(image(), image(), squared_distances(pixels, pixels))


def netgen_parts(rng: Generator, n: int, count: int = 64) -> Network:
    """Separate networks of one size."""
    parts = [netgen(rng, max(n // count, 16)) for _ in range(count)]
    firsts = np.arange(count) * len(parts[0].supply)
    return Network.of(
        np.concatenate([part.supply for part in parts]),
        *(
            (part.start + first, part.end + first, part.capacity, part.cost)
            for part, first in zip(parts, firsts, strict=True)
        ),
    )
