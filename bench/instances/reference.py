"""The families of the eleven reference instances. Each takes about `n` nodes.

The order of the random draws defines the instances: keep it.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from .network import Network
from .parts import (
    both_ways,
    complete,
    grid_edges,
    netgen,
    smooth_noise,
    squared_distances,
)


def netgen_dense(rng: Generator, n: int) -> Network:
    """NETGEN with 90 arcs a node."""
    return netgen(rng, n, degree=min(90, n // 2))


def torus(rng: Generator, n: int) -> Network:
    """A capacity-bound grid on a torus, after GOTO: hard for the simplex method."""
    height = round(n ** (1 / 3))
    width = n // height
    node = np.arange(width * height).reshape(height, width)
    source, sink = node.size, node.size + 1
    groups: list[tuple[ArrayLike, ...]] = []
    for reach in range(1, 6):
        capacity = rng.integers(1, max(2, 1000 >> (2 * reach - 2)) + 1, node.shape)
        cost = rng.integers(0, 10_000, node.shape)
        groups.append((node[:, :-reach], node[:, reach:], capacity[:, reach:], cost[:, reach:]))
    for reach in range(1, 4):
        groups.append((node, np.roll(node, -reach, 0), 1000, rng.integers(0, 9, node.shape)))
    total = 700 * height
    return Network.of(
        np.append(np.zeros(node.size, np.int64), [total, -total]),
        *groups,
        (source, node[:, 0], total, 0),
        (node[:, -1], sink, total, 0),
        (source, sink, total, 10_000 * width),
    )


def road(rng: Generator, n: int) -> Network:
    """A sparse planar network with few terminals and long routes."""
    side = round(n**0.5)
    u, v = grid_edges((side, side))
    keep = (v - u == 1) | (u % side == 0) | (rng.random(len(u)) < 0.3)
    u, v = u[keep], v[keep]
    arcs = both_ways(u, v, rng.choice([40, 60, 80, 100], len(u)), rng.integers(50, 5000, len(u)))
    k = side // 10
    supply = np.zeros(side * side, np.int64)
    supply[rng.choice(len(supply), 2 * k, replace=False)] = np.repeat([30, -30], k)
    return Network.of(supply, arcs)


def vision(rng: Generator, n: int) -> Network:
    """A 3-D voxel grid with supply or demand at nearly every node."""
    shape = (round(n ** (1 / 3)),) * 3
    supply = np.rint(20 * smooth_noise(rng, shape, 1)).astype(np.int64).ravel()
    supply -= supply.sum() // len(supply)
    supply[rng.choice(len(supply), supply.sum(), replace=False)] -= 1
    u, v = grid_edges(shape)
    arcs = both_ways(u, v, rng.integers(50, 400, len(u)), rng.integers(1, 1000, len(u)))
    return Network.of(supply, arcs)


def unwrap(rng: Generator, n: int) -> Network:
    """Phase unwrapping: unit residues on a pixel grid, small costs, many ties."""
    side = round(n**0.5)
    supply = np.zeros(side * side, np.int64)
    k = len(supply) // 40
    supply[rng.choice(len(supply), 2 * k, replace=False)] = np.repeat([1, -1], k)
    u, v = grid_edges((side, side))
    coherence = np.clip(50 + 25 * smooth_noise(rng, (side, side), 4), 1, 100).ravel()
    start, end, cost = both_ways(u, v, np.minimum(coherence[u], coherence[v]).astype(np.int64))
    return Network.of(supply, (start, end, k, cost))


def planning(rng: Generator, n: int) -> Network:
    """Production and stock planning on a time-expanded network."""
    periods = 104
    sites = n // periods
    plants = sites // 20
    node = np.arange(sites * periods).reshape(periods, sites)
    source = node.size
    demand = rng.integers(0, 40, node.shape)
    demand[:, :plants] = 0
    lanes = np.repeat(np.arange(plants, sites), 5)
    origins = (rng.random(len(lanes)) * lanes).astype(np.int64)
    total = int(demand.sum())
    making = rng.integers(80, 160, (periods, plants))
    holding = rng.integers(1, 6, sites)
    lane_capacity, lane_cost = rng.integers(30, 300, len(lanes)), rng.integers(5, 60, len(lanes))
    return Network.of(
        np.append(-demand.ravel(), total),
        (source, node[:, :plants], 520, making),
        (node[:-1], node[1:], 300, holding),
        (node[:-1, origins], node[1:, lanes], lane_capacity, lane_cost),
        (source, node[:, plants:], total, 2000),
    )


def vehicles(rng: Generator, n: int) -> Network:
    """Single-depot vehicle scheduling: unit flows, highly degenerate."""
    trips = n // 2
    begin = np.sort(rng.integers(0, 1200, trips))
    finish = begin + rng.integers(15, 90, trips)
    first, last = rng.integers(0, 30, (2, trips, 2))
    i = np.repeat(np.arange(trips), 120)
    j = np.searchsorted(begin, finish[i] + rng.integers(0, 180, len(i)))
    j += rng.integers(0, 8, len(i))
    i, j = np.unique(np.stack([i, j])[:, j < trips], axis=1)
    deadhead = np.abs(last[i] - first[j]).sum(axis=1)
    ok = finish[i] + deadhead <= begin[j]
    i, j, deadhead = i[ok], j[ok], deadhead[ok]
    each, depot = np.arange(trips), 2 * trips
    return Network.of(
        np.append(np.repeat([1, -1], trips), 0),
        (i, trips + j, 1, 10 * deadhead + begin[j] - finish[i]),
        (each, depot, 1, 50_000),
        (depot, trips + each, 1, 50_000),
    )


def transport(rng: Generator, n: int) -> Network:
    """Dense transportation between two point clouds, squared distances."""
    x, y = rng.standard_normal((2, n // 2, 2)) * 300
    mass = rng.integers(1, 200, n // 2)
    return complete(mass, rng.permutation(mass), squared_distances(x, y, 200))


def assignment(rng: Generator, n: int, candidates: int = 16) -> Network:
    """Sparse assignment with a few candidates a person."""
    k = n // 2
    jobs = rng.integers(0, k, (k, candidates))
    jobs[:, 0] = rng.permutation(k)
    cost = rng.integers(1, 100_000, jobs.shape)
    return Network.of(np.repeat([1, -1], k), (np.arange(k)[:, None], k + jobs, 1, cost))
