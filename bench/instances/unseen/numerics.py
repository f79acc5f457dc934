"""Steps of numerical methods: factorising, filtering, regularising and calibrating."""

import numpy as np
from numpy.random import Generator
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from ..models.parts import INT_MAX, attached, clustered, distinct, drawn, mesh
from ..net import Net, whole
from ..problem import NO_LIMIT, Problem


def pivot_matching(rng: Generator, arcs: int) -> Problem:
    """The permutation that gives a sparse, badly scaled Jacobian the diagonal of greatest product,
    at real logarithms. Most entries lie in a band, a few columns are long, and a quarter are 1."""
    count = arcs // 7
    index = np.arange(count)
    row = np.repeat(index, rng.geometric(1 / 6.5, count))
    column = (row + whole(rng.laplace(0, 25, len(row)))) % count
    shared = rng.permutation(count)[drawn(rng, 1 / (index + 3), len(row))]
    column = np.where(rng.random(len(row)) < 0.1, shared, column)
    regular = np.argsort(index + rng.normal(0, 10, count))
    column, row = distinct(np.r_[column, regular], np.r_[row, index])
    size = rng.normal(0, 3, count)[row] + rng.normal(0, 3, count)[column]
    size = (size + rng.normal(0, 2, len(row))) * (rng.random(len(row)) < 0.75)
    largest = np.full(count, -np.inf)
    np.maximum.at(largest, column, size)
    return Problem.of(np.repeat([1, -1], count), (column, count + row, largest[column] - size, 1))


def particle_resampling(rng: Generator, arcs: int) -> Problem:
    """A step of an ensemble transform filter on Lorenz's attractor: a real matrix of squared
    distances takes the particles, weighted by one observation, to themselves with even weights."""
    count = round(arcs**0.5)
    state = rng.normal([1, 2, 22], 2, (count + 1, 3))
    for _ in range(400):
        x, y, z = state.T
        state = state + 0.004 * np.c_[10 * (y - x), x * (28 - z) - y, x * y - 8 / 3 * z]
    observed, particles = state[0, 0] + rng.normal(0, 3), state[1:]
    weight = np.exp(-((particles[:, 0] - observed) ** 2) / 18)
    cost = ((particles[:, None] - particles) ** 2).sum(2)
    return Problem.of_matrix(cost, weight / weight.sum(), np.full(count, 1 / count))


def path_coding(rng: Generator, arcs: int) -> Problem:
    """The proximal step of a penalty that selects features along few paths of an acyclic graph, as
    a circulation in thousandths. Flow through a feature lessens a real squared error, in three
    pieces, and each path pays to start and for each link."""
    net, count = Net(0), arcs // 10
    u, v = attached(rng, count, 4.2)
    onward = np.zeros(count, np.int64)
    onward[u] = v
    value, active = rng.normal(0, 0.5, count), rng.integers(count, size=count // 50)
    for _ in range(5):
        value[active] += rng.normal(0, 2, len(active))
        active = onward[active]
    (source, sink), (enter, leave) = net.nodes(2), net.nodes((count, 2)).T
    size = abs(value)[:, None]
    return Problem.of(
        net.supply,
        (source, enter, 0.6, NO_LIMIT),
        (enter[:, None], leave[:, None], -size * [5, 3, 1] / 6, whole(1 + 1000 * size / 3)),
        (enter, leave, 0.0, NO_LIMIT),
        (leave[u], enter[v], 0.15, NO_LIMIT),
        (leave, sink, 0.0, NO_LIMIT),
        (sink, source, 0.0, NO_LIMIT),
    )


def inverse_tree(rng: Generator, arcs: int) -> Net:
    """The dual of the least weighted change to the estimated costs of links that makes the network
    as built a minimum spanning tree. A link that was built is joined to each unbuilt one whose
    cycle it lies on."""
    net, count = Net(0), round(arcs**0.8 / 3.6)
    u, v, length = mesh(clustered(rng, count))
    u, v, length = u[u < v], v[u < v], 1 + 1000 * count**0.5 * length[u < v]
    felt = coo_array((length * rng.lognormal(0, 0.5, len(u)), (u, v)), (count, count))
    order, parent = breadth_first_order(minimum_spanning_tree(felt), 0, directed=False)
    rank, is_built = np.argsort(order), (parent[u] == v) | (parent[v] == u)
    (source, sink), link = net.nodes(2), net.nodes(len(u))
    above, trust = np.zeros(count, np.int64), rng.integers(1, 11, len(u))
    above[np.where(parent[u] == v, u, v)[is_built]] = link[is_built]
    net.add(source, link[is_built], trust[is_built], -length[is_built])
    net.add(link[~is_built], sink, trust[~is_built], length[~is_built])
    net.add(sink, source, INT_MAX, 0)
    u, v, chord = u[~is_built], v[~is_built], link[~is_built]
    while len(chord):
        u, v = np.where(rank[u] > rank[v], [u, v], [v, u])
        net.add(above[u], chord, INT_MAX, 0)
        u, v, chord = (x[parent[u] != v] for x in (parent[u], v, chord))
    return net.by_tail()
