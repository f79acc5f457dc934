"""Vortices, atoms and galaxies."""

import numpy as np
from numpy.random import Generator

from ..net import Net
from ..parts import grid_edges
from ..problem import Problem
from .parts import INT_MAX, nearest, relief, two_way


def vortex_glass(rng: Generator, arcs: int) -> Net:
    """The ground state of a screened gauge glass: a circulation on a cubic torus, in which a bond
    costs the square of its current's distance from a random field, in three unit arcs each way."""
    net, side = Net(0), round((arcs / 18) ** (1 / 3))
    site = net.nodes((side,) * 3)
    potential = rng.random((3, *site.shape))
    for axis in range(3):
        a, b = (axis + 1) % 3, (axis + 2) % 3
        curl = np.roll(potential[b], -1, a) - potential[b] - np.roll(potential[a], -1, b)
        curl += potential[a]
        ends = np.stack([site, np.roll(site, -1, axis)], -1)[..., None]
        cost = np.array([1, 3, 5]) + curl[..., None, None] * np.array([[-2], [2]])
        net.add(ends, ends[..., ::-1, :], 1, 10**4 * cost)
    return net.by_tail()


def atom_rearrangement(rng: Generator, arcs: int) -> Net:
    """Tweezers fill the middle of a lattice from traps that load at random, in the fewest moves.
    The last arcs take the atoms that stay in the traps around it."""
    side = round((arcs / 4.55) ** 0.5)
    is_middle = abs(np.arange(side) - (side - 1) / 2) < side / 3
    is_target = np.outer(is_middle, is_middle)
    net = Net(0)
    trap = net.nodes(is_target.shape, (rng.random(is_target.shape) < 0.6) - 1 * is_target)
    two_way(net, *grid_edges(trap.shape), INT_MAX, 1)
    net.add(trap[~is_target], net.nodes(1, -net.supply.sum()), 1, 0)
    return net


def cosmic_reconstruction(rng: Generator, arcs: int) -> Problem:
    """Galaxies go back to the even lattice from which they fell, at real squared distances. Each
    sees the 30 sites nearest to a linear estimate, and a spare node takes what is left over."""
    side = round((arcs / 32) ** (1 / 3))
    sites = np.indices((side,) * 3).reshape(3, -1).T
    fall = np.reshape(np.gradient(relief(rng, (side,) * 3, 2.5)), (3, -1)).T
    fall *= side / 14 / fall.std()
    order, count = rng.permutation(len(sites)), len(sites)
    places = (sites + fall + rng.normal(0, 0.4, fall.shape))[order]
    near = nearest(places - 0.8 * fall[order], sites, 30)[1]
    galaxy, cost = np.arange(count), ((places[:, None] - sites[near]) ** 2).sum(2)
    return Problem.of(
        np.repeat([1, -1, 0], [count, count, 1]),
        (galaxy[:, None], count + near, cost, 1),
        (galaxy, 2 * count, 3.0 * side**2, 1),
        (2 * count, count + galaxy, 3.0 * side**2, 1),
    )
