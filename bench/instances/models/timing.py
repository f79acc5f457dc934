"""Duals of problems of timing, with the signs of duals.py."""

import numpy as np
from numpy.random import Generator

from ..net import Net, whole
from ..problem import NO_LIMIT
from .parts import INT_MAX

# The operations of a job.
STAGES = 10


def just_in_time(rng: Generator, arcs: int) -> Net:
    """The start times in a job shop whose sequences are fixed, for the least cost of earliness,
    tardiness and work in progress. Operations are numbered by job, and the origin comes last."""
    net, jobs = Net(0), arcs // 22
    machines = max(20, round(jobs**0.5))
    operation, origin = net.nodes((jobs, STAGES)), net.nodes(1)
    hops = rng.integers(1, machines // STAGES + 1, operation.shape)
    machine = ((rng.integers(machines, size=(jobs, 1)) + hops.cumsum(1)) % machines).ravel()
    minutes = rng.integers(5, 100, operation.shape)
    release = np.sort(rng.integers(minutes.sum() / machines / 0.7, size=jobs))
    planned = release[:, None] + 2 * minutes.cumsum(1)
    due = release + minutes.sum(1) * rng.uniform(1.5, 4, jobs)
    first, last, holding = operation[:, 0], operation[:, -1], rng.integers(1, 4, jobs)
    net.supply[first], net.supply[last] = holding, -holding
    net.add(operation[:, :-1], operation[:, 1:], INT_MAX, -minutes[:, :-1])
    order = np.lexsort((planned.ravel(), machine))
    u, v = (ends[np.diff(machine[order]) == 0] for ends in (order[:-1], order[1:]))
    net.add(u, v, INT_MAX, -minutes.ravel()[u])
    net.add(origin, first, INT_MAX, -release)
    net.add(origin, last, holding + rng.integers(1, 4, jobs), -due)
    net.add(last, origin, rng.choice([5, 10, 40], jobs), due)
    return net


def slack_budget(rng: Generator, arcs: int) -> Net:
    """The delays of gates that save the most power within a clock period, in picoseconds. Each of
    three slower versions of a gate saves less than the one before."""
    net, depth, width = Net(0), 24, arcs // 150
    (into, out), origin = net.nodes((depth * width, 2)).T, net.nodes(1)
    gate = np.arange(depth * width)[:, None]
    level = np.maximum(gate // width - rng.geometric(0.65, (len(gate), 2)), 0)
    shift = whole(4 * rng.standard_t(2, level.shape))
    driver, wire = level * width + (gate + shift) % width, 2 + np.minimum(abs(shift), 40)
    delay = rng.integers(12, 60, len(gate))
    arrival = delay.copy()
    for row in gate.reshape(depth, width)[1:]:
        arrival[row] += (arrival[driver[row]] + wire[row]).max(1)
    saving = 1 + rng.lognormal(3, 0.8, gate.shape) * [1, 0.45, 0.15]
    net.add(into, out, NO_LIMIT, -delay)
    net.add(into[:, None], out[:, None], saving, -delay[:, None] * [1.2, 1.5, 2])
    net.add(out[driver[width:]], into[width:, None], NO_LIMIT, -wire[width:])
    net.add(origin, into[:width], NO_LIMIT, 0)
    net.add(np.delete(out, driver[width:]), origin, NO_LIMIT, 1.03 * arrival.max())
    return net
