"""What is inferred from detectors, phones and boreholes."""

import numpy as np
from numpy.random import Generator

from ..models.parts import INT_MAX, drawn, mesh, relief, waves
from ..net import Net, neighbours, whole
from ..network import Array
from ..problem import NO_LIMIT, Problem


def _event(rng: Generator, count: int) -> tuple[Array, Array, Array]:
    """The transverse momenta, rapidities and azimuths of particles in four jets, and soft ones."""
    jet, is_soft = drawn(rng, np.array([4, 4, 2, 1]), count), rng.random(count) < 0.5
    spread = rng.lognormal(-2.2, 0.9, count)
    axis = rng.uniform(0, 2 * np.pi) + np.array([0, np.pi, 0, 0]) + rng.normal(0, [0, 0.2, 2, 2])
    rapidity = rng.normal(0, 1.2, 4)[jet] + rng.normal(0, spread)
    return (
        np.where(is_soft, 0.3, 0.6 / spread) * (0.1 + rng.exponential(1, count)),
        np.where(is_soft, rng.uniform(-4, 4, count), rapidity),
        (axis[jet] + rng.normal(0, np.where(is_soft, 20, spread))) % (2 * np.pi),
    )


def collider_events(rng: Generator, arcs: int) -> Problem:
    """The energy mover's distance of two collisions, as a real matrix of angles on a cylinder. The
    softer event has one more particle, at a distance of 1 from all, that makes up its energy."""
    rows = round(arcs**0.5 * rng.uniform(0.8, 1.2))
    events = _event(rng, rows), _event(rng, arcs // rows)
    (soft, y, phi), (hard, other_y, other_phi) = sorted(events, key=lambda event: event[0].sum())
    turn = np.pi - abs(np.pi - abs(phi[:, None] - other_phi))
    cost = np.r_[np.hypot(y[:, None] - other_y, turn) / 4.3, np.ones((1, len(hard)))]
    return Problem.of_matrix(cost, np.r_[soft, hard.sum() - soft.sum()], hard)


def crowd_movements(rng: Generator, arcs: int) -> Net:
    """The likeliest moves of a city's people between the cells of a grid, from noisy counts of
    phones while they gather in the centres. The convex log-likelihoods are in three pieces."""
    net, side = Net(0), round((arcs / 18) ** (1 / 3) * 1.2)
    steps = round(arcs / (18 * side**2 - 12 * side) + 0.8)
    homes, work = (np.exp(k * relief(rng, (side, side))).ravel() for k in (0.6, 1.2))
    noon, people = np.sin(np.linspace(0, np.pi, steps))[:, None] ** 2, 400 * side**2
    mean = people * ((1 - 0.6 * noon) * homes / homes.sum() + 0.6 * noon * work / work.sum())
    seen = 5 * (1 + rng.poisson(mean / 5))[..., None]
    source, sink = net.nodes(2, [people, -people])
    enter, leave = np.moveaxis(net.nodes((*mean.shape, 2)), -1, 0)
    net.add(source, enter[0], INT_MAX, 0)
    width = whole(seen * [0.9, 0.2, 0]) + [0, 0, people]
    net.add(enter[..., None], leave[..., None], width, [-1200, 0, 1200] * np.log1p(seen))
    for dy, dx in ((0, 0), (0, 1), (1, 0), (0, -1), (-1, 0)):
        u, v = neighbours((side, side), dy, dx)
        chance = (0.05 * (work[v] / work[u]) ** 0.2 if dy or dx else np.full(len(u), 0.8))[:, None]
        width = whole(1 + seen[:-1, u] * chance * [0.7, 0.8, 0]) + [0, 0, people]
        cost = 1000 * np.log(seen[:-1, u] / 400 * [0.35, 1.1, 3])
        net.add(leave[:-1, u, None], enter[1:, v, None], width, cost)
    net.add(leave[-1], sink, INT_MAX, 0)
    return net


def well_correlation(rng: Generator, arcs: int) -> Net:
    """The dual of the relative ages of samples down many boreholes. Age grows with depth, and
    samples that look alike in neighbouring holes are to differ least; some of these ties are off."""
    net, samples = Net(0), round(arcs**0.5 / 2)
    places = rng.random((round(arcs / 4.7 / samples), 2))
    rate = np.stack([waves(rng, places, 4) for _ in range(samples // 10 + 1)], 1)
    rate = np.repeat(np.exp(0.4 * rate), 10, 1)[:, :samples]
    age, node = np.cumsum(rate, 1), net.nodes((len(places), samples))
    net.add(node[:, 1:], node[:, :-1], NO_LIMIT, -50)
    net.add(node[:, :-1], node[:, 1:], 1, 100)
    u, v, _ = mesh(places)
    u, v = u[u < v], v[u < v]
    pair, depth = np.nonzero(rng.random((len(u), samples)) < 0.5)
    slip = rng.normal(0, 4, (len(u), samples // 15 + 1))
    slip *= rng.random(slip.shape) < 0.15
    guess = age[u[pair], depth] + slip[pair, depth // 15] + rng.normal(0, 0.4, len(pair))
    apart = 2 * age.max() + 100
    match = np.searchsorted((age + apart * node[:, :1] / samples).ravel(), guess + apart * v[pair])
    match = np.clip(match, node[v[pair], 0], node[v[pair], -1])
    ends = np.c_[node[u[pair], depth], match]
    net.add(ends, ends[:, ::-1], 1 + rng.binomial(9, 0.6, (len(pair), 1)), 0)
    return net
