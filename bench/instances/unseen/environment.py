"""Storm water, manure, carbon dioxide and rivers."""

import numpy as np
from numpy.random import Generator

from ..models.parts import (
    INT_MAX,
    branching,
    clustered,
    gathered,
    mesh,
    nearest,
    parameter,
    waves,
)
from ..net import Net, whole
from ..problem import NO_LIMIT, Problem


def sewer_storage(rng: Generator, arcs: int) -> Net:
    """The control of a combined sewer while a storm passes, in litres by five minutes. Water moves
    a pipe a step towards the works, waits in tanks, spills over weirs, or floods the street."""
    net, steps = Net(0), round(arcs**0.5 / 3)
    count, step = round(arcs / 2.4 / steps), np.arange(steps)[:, None]
    parent, area = branching(rng, count, 4), rng.lognormal(0, 0.7, count)
    drained, peak = gathered(parent, area), steps * (0.3 + 0.1 * np.sin(np.arange(count) / 90))
    rain = np.exp(-(((step - peak) * 9 / steps) ** 2)) * rng.gamma(4, 0.25, (steps, count))
    inflow = whole(area * (150 + parameter(rng, arcs, 6000, 15_000) * rain))
    node, sink = net.nodes(inflow.shape, inflow), net.nodes(1, -inflow.sum())
    bore = 7000 * drained[1:] ** 0.85 * rng.uniform(0.7, 1.4, count - 1)
    net.add(node[:-1, 1:], node[1:, parent], bore, 20 * (rng.random(count - 1) < 0.03))
    tank, weir = np.flatnonzero(rng.random(count) < 0.25), np.flatnonzero(rng.random(count) < 0.15)
    net.add(node[:-1, tank], node[1:, tank], 25_000 * drained[tank] ** 0.7, 1)
    net.add(node[:, weir], sink, 4000 * drained[weir], rng.choice([1000, 2000, 5000], len(weir)))
    net.add(node[:, :1], sink, drained[0] * np.array([700, 700]), [0, 300])
    net.add(node[:-1], sink, INT_MAX, 100_000)
    net.add(node[-1], sink, INT_MAX, 500)
    return net.by_tail()


def manure_spreading(rng: Generator, arcs: int) -> Problem:
    """Livestock farms place their slurry on fields within a limit of nitrogen, at real costs a
    tonne. A field may take it from its twelve nearest farms, and the rest goes to be processed."""
    net, count = Net(0), round(arcs / 13.1)
    width = 0.4 * count**0.5
    fields, farms = width * rng.random((count, 2)), width * clustered(rng, count // 12)
    is_grass = waves(rng, fields, 0.15) + rng.normal(0, 1, count) > 0
    room = whole(1 + rng.lognormal(1.2, 0.8, count) * np.where(is_grass, 55, 40))
    herd = rng.lognormal(0, 0.9, len(farms))
    slurry = whole(1 + herd / herd.sum() * room.sum() * parameter(rng, arcs, 0.6, 1))
    farm, field = net.nodes(len(farms), slurry), net.nodes(count)
    sink, (km, near) = net.nodes(1, -slurry.sum()), nearest(fields, farms, 12)
    fee = np.where(np.arange(12) > 0, rng.uniform(2, 6, (count, 1)), 0)
    order = np.argsort(near, axis=None, kind="stable")
    cost = (2.5 + 0.35 * km + fee).ravel()[order]
    return Problem.of(
        net.supply,
        (farm[near.ravel()[order]], field[order // 12], cost, NO_LIMIT),
        (field, sink, 0.0, room),
        (farm, sink, 22 + 0.08 * farms[:, 0], NO_LIMIT),
    )


def carbon_storage(rng: Generator, arcs: int) -> Net:
    """A yearly target of carbon dioxide is captured at plants and piped to reservoirs, in
    kilotonnes and cents a tonne. Any corridor may get a new pipe, and some have an old one."""
    net, count = Net(0), round(arcs / 6.7)
    places = clustered(rng, count)
    junction, (source, sink) = net.nodes(count), net.nodes(2)
    tail, head, length = mesh(places)
    middle = (places[tail] + places[head]) / 2
    price = 1 + 4000 * length * np.exp(0.4 * waves(rng, middle, 15))
    plant = rng.choice(count, count // 25, replace=False)
    emitted = whole(25 + rng.lognormal(5, 1.3, len(plant)))
    basin = np.argsort(waves(rng, places, 5))[: count // 6]
    well = np.sort(rng.choice(basin, count // 60, replace=False))
    rate = whole(1 + emitted.sum() * rng.dirichlet(np.full(len(well), 2)))
    net.add(source, junction[plant], emitted, rng.choice([1500, 3500, 5500, 7000], len(plant)))
    net.add(tail, head, 20_000, price)
    is_old = abs(waves(rng, middle, 12)) < 0.12
    net.add(tail[is_old], head[is_old], 2000, 0.3 * price[is_old])
    net.add(junction[well], sink, rate, rng.uniform(-800, 1500, len(well)))
    net.add(source, sink, NO_LIMIT, 10**6)
    target = round(emitted.sum() * parameter(rng, arcs, 0.3, 0.8))
    net.supply[[source, sink]] = target, -target
    return net


def river_profiles(rng: Generator, arcs: int) -> Net:
    """The dual of quantile carving, in millimetres: the beds of a stream network that always fall
    downstream and lie near a low quantile of a terrain model, which trees and bridges raise."""
    net, count = Net(0), arcs // 3
    parent = branching(rng, count, 60)
    fall = 1500 * gathered(parent, np.ones(count)) ** -0.45 * rng.gamma(2, 0.5, count)
    above = np.r_[0, parent]
    bed = np.r_[0, fall[1:]]
    while above.any():
        bed, above = bed + bed[above], above[above]
    canopy = np.convolve(rng.random(count) < 0.02, np.hanning(12), "same")
    seen = whole(200_000 + bed + 8000 * canopy + rng.normal(0, 1500, count))
    cell, datum = net.nodes(count), net.nodes(1)
    net.add(cell[1:], cell[parent], NO_LIMIT, -3)
    net.add(datum, cell, 8, seen)
    net.add(cell, datum, 2, -seen)
    return net
