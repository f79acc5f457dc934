"""Building blocks that the generators share."""

import subprocess

import numpy as np
from numpy.random import Generator

from .network import Array, Network


def netgen(rng: Generator, n: int, degree: int = 8, supply_each: int = 1000) -> Network:
    """NETGEN with the parameters of Kiraly and Kovacs's NETGEN-8 and NETGEN-SR families."""
    k = round(n**0.5)
    seed = rng.integers(1, 2**30)
    parameters = [seed, 1, n, k, k, n * degree, 1, 10_000, supply_each * k, 0, 0, 100, 100, 1, 1000]
    text = subprocess.check_output(["netgen_rs", *map(str, parameters)], text=True)
    return Network.from_dimacs(text)


def grid_edges(shape: tuple[int, ...]) -> tuple[Array, Array]:
    ids = np.arange(np.prod(shape)).reshape(shape)
    axes = range(len(shape))
    return (
        np.concatenate([np.delete(ids, -1, axis).ravel() for axis in axes]),
        np.concatenate([np.delete(ids, 0, axis).ravel() for axis in axes]),
    )


def both_ways(u: Array, v: Array, *per_edge: Array) -> tuple[Array, ...]:
    """Both directions of each edge, sorted by start as real files are."""
    start, end = np.concatenate([u, v]), np.concatenate([v, u])
    order = np.lexsort((end, start))
    return (start[order], end[order], *(np.tile(x, 2)[order] for x in per_edge))


def smooth_noise(rng: Generator, shape: tuple[int, ...], width: int) -> Array:
    field = rng.standard_normal(shape)
    for axis in range(len(shape)):
        for _ in range(3):
            shifted = (np.roll(field, shift, axis) for shift in range(-width, width + 1))
            field = sum(shifted, np.zeros(shape))
    field /= field.std()
    return field


def complete(supply: Array, demand: Array, cost: Array) -> Network:
    """The transportation problem of a cost matrix, row after row."""
    rows, columns = np.indices(cost.shape)
    arcs = (rows, len(supply) + columns, supply.sum(), cost)
    return Network.of(np.concatenate([supply, -demand]), arcs)


def squared_distances(x: Array, y: Array, offset: float = 0) -> Array:
    differences: Array = x[:, None] - y[None] - offset
    return np.asarray(np.rint((differences**2).sum(axis=2)))
