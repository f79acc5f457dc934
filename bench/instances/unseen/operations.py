"""Aircraft, linen and the vehicles of a port."""

import numpy as np
from numpy.random import Generator

from ..models.parts import INT_MAX, clustered, drawn, nearest, parameter
from ..net import Net, whole
from ..problem import NO_LIMIT


def airline_fleet(rng: Generator, arcs: int) -> Net:
    """One fleet's circulation over a cyclic schedule, in dollars. A third of the round trips must
    be flown, and the rest if they pay. Each run of arrivals and then departures is one node, and
    an aircraft is paid for where it crosses the end of the schedule."""
    days = 7 * max(1, round((arcs / 10_000) ** 0.5))
    trips, period = round(arcs / 2.7 / days), 1440 * days
    hubs, spokes = 2 + trips // 400, 4 + trips // 12
    places = 2500 * rng.random((hubs + spokes, 2))
    spoke = hubs + drawn(rng, 1 / np.arange(3, spokes + 3), trips)
    hub = nearest(places, places[:hubs], 2)[1][spoke, rng.binomial(1, 0.35, trips)]
    block = whole(70 + np.hypot(*(places[hub] - places[spoke]).T) / 13)[:, None]
    leaves = 390 + 130 * rng.integers(7, size=(trips, 1)) + rng.integers(70, size=(trips, 1))
    leaves = leaves + (block + rng.integers(5, 60, block.shape)) * [0, 1]
    leaves = (leaves + 1440 * np.arange(days)[:, None, None]) % period
    ready, origin = leaves + block, np.c_[hub, spoke]
    departure = 2 * (origin * period + leaves) + 1
    arrival = 2 * (origin[:, ::-1] * period + ready % period)
    event, index = np.unique(np.stack([departure, arrival]), return_inverse=True)
    station = event // (2 * period)
    is_first = (np.diff(station, prepend=-1) > 0) | (np.diff(event % 2, prepend=0) < 0)
    tail, head = (np.cumsum(is_first) - 1)[index].reshape(2, *leaves.shape)
    net, station, lease = Net(is_first.sum()), station[is_first], 9000 * days
    profit = block * (rng.normal(14, 12, block.shape) + rng.normal(0, 8, leaves.shape))
    net.add(tail, head, 1, lease * (ready >= period) - profit, rng.random(block.shape) < 1 / 3)
    node, is_last = np.arange(len(station)), np.diff(station, append=-1) != 0
    after = np.where(is_last, np.searchsorted(station, station), node + 1)
    net.add(node[after != node], after[after != node], INT_MAX, lease * is_last[after != node])
    return net


def linen_pool(rng: Generator, arcs: int) -> Net:
    """The caterer's problem for a chain of hotels, in sets and cents: used linen returns from
    shared laundries after three days, or after one at a surcharge, or is replaced by new linen."""
    net, days = Net(0), min(365, round(arcs**0.5))
    count, day = round(arcs / 10.2 / days), np.arange(days)[:, None]
    places, rooms = 150 * clustered(rng, count), rng.lognormal(5, 0.6, count)
    plants = 150 * rng.random((3 + count // 15, 2))
    busy = 0.65 + 0.2 * np.sin(day / 58 + rng.normal(0, 1, count)) + 0.15 * (day % 7 > 4)
    used = rng.poisson(rooms * busy)
    clean, soiled = net.nodes(used.shape, -used), net.nodes(used.shape, rng.binomial(used, 0.99))
    intake, dispatch = net.nodes((2, days, len(plants)))
    shop = net.nodes(1, -net.supply.sum())
    km, near = nearest(places, plants, 3)
    net.add(shop, clean, NO_LIMIT, 2400)
    net.add(clean[:-1], clean[1:], 3 * rooms, 1)
    net.add(soiled[:-1], soiled[1:], 2 * rooms, 3)
    net.add(soiled[..., None], intake[:, near], NO_LIMIT, 5 + 0.6 * km)
    net.add(dispatch[:, near], clean[..., None], NO_LIMIT, 5 + 0.6 * km)
    load = used.mean(0).sum() * rng.dirichlet(np.full(len(plants), 8)) * (day % 7 != 6)
    price = rng.uniform(110, 150, len(plants))
    net.add(intake[:-3], dispatch[3:], 1.1 * load[:-3], price)
    net.add(intake[:-1], dispatch[1:], 0.4 * load[:-1], 1.6 * price)
    net.add(soiled, shop, NO_LIMIT, 0)
    net.add(intake[-3:], shop, NO_LIMIT, price)
    return net


def quay_vehicles(rng: Generator, arcs: int) -> Net:
    """Guided vehicles carry containers between quay cranes and the yard. Each job is an arc with a
    lower bound of 1, and may follow any other, at the seconds of driving and waiting or at a heavy
    price for each second that its crane stands still."""
    jobs = round((arcs / 1.1) ** 0.5)
    cranes, job = 2 + jobs // 80, np.arange(jobs)
    vehicles, crane = round(cranes * parameter(rng, arcs, 4, 8)), job % cranes
    due = 120 * (1 + job // cranes) + rng.integers(60, size=jobs)
    quay = np.c_[25 * crane, np.zeros(jobs)]
    yard = np.c_[12 * rng.integers(2 * cranes + 4, size=jobs), 40 + 35 * rng.integers(4, size=jobs)]
    is_import = (job < rng.uniform(0.2, 0.8, cranes)[crane] * jobs)[:, None]
    carry = abs(quay - yard).sum(1) + 60
    begins, ends = due - carry * ~is_import[:, 0], due + carry * is_import[:, 0]
    free_at = np.r_[rng.integers(-300, 0, vehicles), ends]
    place = np.r_[rng.choice(yard, vehicles), np.where(is_import, yard, quay)]
    drive = abs(place[:, None] - np.where(is_import, quay, yard)).sum(2)
    wait = begins - free_at[:, None] - drive
    cost = np.where(wait >= 0, 5 * drive + wait, -10_000 * wait)
    net = Net(0)
    vehicle, (pick, drop) = net.nodes(vehicles, 1), net.nodes((jobs, 2)).T
    free, sink = np.r_[vehicle, drop], net.nodes(1, -vehicles)
    i, j = np.nonzero(free[:, None] != drop)
    net.add(free[i], pick[j], 1, cost[i, j])
    net.add(free, sink, 1, 0)
    net.add(pick, drop, 1, 0, 1)
    return net.by_tail()
