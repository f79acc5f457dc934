"""Mills, workshops, mines, dikes and the machines of radiotherapy."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator
from scipy.spatial.distance import cdist

from ..models.parts import INT_MAX, drawn, parameter, relief, streets, waves
from ..net import Net, whole
from ..problem import NO_LIMIT, Problem


def coil_sequencing(rng: Generator, arcs: int) -> Problem:
    """The assignment bound on the order of coils in a galvanising line, as an asymmetric matrix.
    Widening costs more than narrowing, steps in gauge and heat cost too, and a weld that would not
    hold costs 10^5. The diagonal is 10^8, and a dummy coil starts each campaign."""
    count = round(arcs**0.5)
    orders = count // 3
    order, grade = drawn(rng, rng.lognormal(0, 0.8, orders), count), rng.integers(7, size=orders)
    width = (10 * rng.integers(80, 186, orders))[order] + rng.integers(-4, 5, count)
    gauge = np.log(np.round(rng.lognormal(0, 0.45, orders), 1) + 0.2)[order]
    heat = (720 + 18 * grade + rng.normal(0, 6, orders))[order]
    wider, thicker, hotter = (x - x[:, None] for x in (width, gauge, heat))
    cost = np.maximum(6 * wider, -wider) + 900 * abs(thicker) + np.maximum(3 * hotter, -5 * hotter)
    cost = whole(np.where((abs(wider) > 300) | (abs(thicker) > 0.35), 10**5, cost))
    dummies = 2 + count // 80
    cost[:dummies], cost[:, :dummies], cost[:dummies, :dummies] = 1900 - width, 0, 10**8
    np.fill_diagonal(cost, 10**8)
    return Problem.of_matrix(cost, np.ones(count, np.int64), np.ones(count, np.int64))


def selective_assembly(rng: Generator, arcs: int) -> Problem:
    """As many injectors as can be made from measured needles and bodies, with the least squared
    error of three clearances. A pair must be within tolerance in all three. Tools wear, so the two
    batches drift apart, and the parts in their tails fit few others or none."""
    net, count = Net(0), round(arcs / parameter(rng, arcs, 30, 100))
    needles = rng.normal(0, 100, (count, 3)) + np.linspace(0, 3, count)[:, None] % 1 * [150, 60, 0]
    bodies = rng.normal(0, [130, 100, 80], (round(1.05 * count), 3))
    bodies += rng.normal(0, 40, (4, 3))[rng.integers(4, size=len(bodies))]
    sample = cdist(needles[:: 1 + count // 300], bodies, "chebyshev")
    tolerance = np.quantile(sample, min(1, arcs / count / len(bodies)))
    needle, body = net.nodes(count, 1), net.nodes(len(bodies), -1)
    for tray in np.array_split(np.arange(count), 1 + count // 200):
        i, j = np.nonzero(cdist(needles[tray], bodies, "chebyshev") <= tolerance)
        net.add(needle[tray[i]], body[j], 1, ((needles[tray[i]] - bodies[j]) ** 2).sum(1))
    return net.problem("most")


def mine_ventilation(rng: Generator, arcs: int) -> Problem:
    """The air in a mine of many levels, as a circulation in litres a second. An airway's real cost
    is cubic, in four pieces each way. Fans on the exhaust shafts are arcs that pay, and the
    airways of working faces have lower bounds."""
    net, levels = Net(0), max(2, round(arcs**0.5 / 30))
    count = round(arcs / 11.4 / levels)
    _, u, v, metres, is_main = streets(rng, count)
    surface, node = net.nodes(1), net.nodes((levels, count))
    shaft = rng.choice(count, 6 + count // 30, replace=False)
    drag = metres * np.where(is_main, 1e-5, 2e-4) * rng.lognormal(0, 0.6, (levels, len(u)))
    bore = np.tile(np.where(np.arange(len(shaft)) < 6, 1e-5, 5e-3), levels - 1)
    drag = np.r_[drag.ravel(), bore][:, None]
    tail = np.r_[node[:, u].ravel(), node[:-1, shaft].ravel()]
    head = np.r_[node[:, v].ravel(), node[1:, shaft].ravel()]
    width = whole(1000 * drag**-0.5 * [0.3, 0.5, 1.2, 50])
    cost = drag * (width.cumsum(1) / 1000 - width / 1000 * [0.5, 0.5, 0.5, 0.97]) ** 2
    face = rng.choice(levels * len(u), 3 * levels, replace=False)
    problem = Problem.of(
        net.supply,
        (tail[face], head[face], 1.0, 40_000),
        (np.c_[tail, head][..., None], np.c_[head, tail][..., None], cost[:, None], width[:, None]),
        (surface, node[0, shaft[:4]], 0.5, NO_LIMIT),
        (node[0, shaft[4:6], None], surface, [-3000.0, -2200, -1000], 15_000 * levels),
    )
    needed = rng.integers(5000, 15_000, len(face))
    return replace(problem, lower=np.pad(needed, (0, len(problem.cost) - len(face))))


def flood_sandbags(rng: Generator, arcs: int) -> Net:
    """Pallets of sandbags go from a few filling yards to the low points of a town, step by step,
    while rising water closes the roads. A site needs them before the water reaches it, and each
    pallet that it lacks costs 10^6."""
    net, steps = Net(0), round(arcs ** (1 / 3) * 1.3)
    places, u, v, metres, is_main = streets(rng, round(arcs / 3.3 / steps))
    height = waves(rng, places, 4) + rng.normal(0, 0.1, len(places))
    rank = np.argsort(np.argsort(height)) / len(places)
    flooded = whole(steps * (0.35 + 1.8 * rank))
    site = np.flatnonzero((flooded < steps) & (rng.random(len(places)) < 0.3))
    need = whole(rng.lognormal(3, 0.8, len(site)))
    yard = rng.choice(np.flatnonzero(rank > 0.5), 3 + len(places) // 250, replace=False)
    source, node = net.nodes(1, need.sum()), net.nodes((steps, len(places)))
    wall = net.nodes(len(site), -need)
    net.add(source, node[:, yard], 1 + 2 * need.sum() // (steps * len(yard)), 200)
    net.add(node[:-1], node[1:], INT_MAX, 0)
    takes = 1 + whole(metres / np.where(is_main, 900, 400))
    last = np.minimum(np.minimum(flooded[u], flooded[v]), steps - 1) - takes
    step, road = np.nonzero(np.arange(steps)[:, None] <= last)
    for a, b in ((u[road], v[road]), (v[road], u[road])):
        room = np.where(is_main[road], 40, 12)
        net.add(node[step, a], node[step + takes[road], b], room, metres[road] / 10)
    net.add(node[flooded[site], site], wall, need, 0)
    net.add(source, wall, need, 10**6)
    return net


def leaf_trajectories(rng: Generator, arcs: int) -> Net:
    """The dual of the times at which a collimator's leaves uncover and cover each spot of several
    beams, in milliseconds, for the least error of dose within one limit on the treatment's length.
    Leaves sweep one way at a bounded speed, and never pass those that face them in the next row."""
    net, beams = Net(0), max(2, round(arcs**0.5 / 45))
    side = round((arcs / 7 / beams) ** 0.5)
    y, x = np.indices((side, side)) / (side - 1) * 2 - 1
    field = np.array([[relief(rng, (side, side)) for _ in range(beams)] for _ in range(2)])
    is_target = np.hypot(x, y) < 0.85 + 0.1 * field[0]
    dose = np.maximum(0, 3000 + 1200 * field[1]) * is_target
    switch, (opens, closes) = net.nodes(beams + 1), net.nodes((2, beams, side, side))
    for leaf in (opens, closes):
        net.add(leaf[..., 1:], leaf[..., :-1], NO_LIMIT, -100)
    net.add(closes, opens, NO_LIMIT, 0)
    net.add(closes[:, 1:], opens[:, :-1], NO_LIMIT, 0)
    net.add(closes[:, :-1], opens[:, 1:], NO_LIMIT, 0)
    net.add(opens, closes, np.where(is_target, 2, np.where(field[0] < -0.5, 10, 1)), dose)
    net.add(closes[is_target], opens[is_target], 3, -dose[is_target])
    net.add(opens[..., 0], switch[:-1, None], NO_LIMIT, 0)
    net.add(switch[1:, None], closes[..., -1], NO_LIMIT, 0)
    net.add(switch[0], switch[-1], NO_LIMIT, beams * (100 * side + 6000))
    return net
