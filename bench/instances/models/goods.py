"""Crops, milk, chips and heat on their way to those who need them."""

import numpy as np
from numpy.random import Generator

from ..net import Net, whole
from ..problem import NO_LIMIT, Problem
from .parts import INT_MAX, clustered, drawn, nearest, parameter


def grain_exports(rng: Generator, arcs: int) -> Net:
    """A crop year by the week, in tonnes and cents: elevators store grain, sell it locally or truck
    it to terminals, whose trains take a week to ports where the price falls with the volume."""
    net, count, week = Net(0), arcs // 280, np.arange(52)[:, None]
    places, yards = 1500 * clustered(rng, count), 1500 * rng.random((3 + count // 12, 2))
    docks = rng.uniform((1700, 0), (2000, 1500), (3 + count // 200, 2))
    crop = rng.lognormal(9.5, 0.6, count)
    harvest = whole(crop * np.exp(-((week - 3 - places[:, 1] / 250) ** 2) / 6) / 4.3)
    elevator, terminal = net.nodes(harvest.shape, harvest), net.nodes((52, len(yards)))
    port, market = net.nodes((52, len(docks))), net.nodes(1, -harvest.sum())
    net.add(elevator[:-1], elevator[1:], crop * rng.uniform(0.3, 0.9, count), 30 + crop % 30)
    km, near = nearest(places, yards, 3)
    net.add(elevator[..., None], terminal[:, near], INT_MAX, 200 + 9 * km)
    net.add(elevator, market, INT_MAX, -rng.uniform(12_000, 14_000, count))
    net.add(terminal[:-1], terminal[1:], crop.sum() / len(yards) / 8, 70)
    km, near = nearest(yards, docks, 3)
    trains = crop.sum() / len(yards) / 80 * rng.integers(1, 4, near.shape)
    net.add(terminal[:-1, :, None], port[1:, near], trains, 600 + 2.2 * km)
    price = 21_000 + 25 * week + np.cumsum(rng.normal(0, 120, port.shape), 0)
    net.add(port[..., None], market, crop.sum() / port.size / 2, [0, 500, 1500] - price[..., None])
    return net


def milk_hauling(rng: Generator, arcs: int) -> Problem:
    """Farms, which have milk to spare, supply towns through dairies of limited intake, at real
    costs. A town that gets too little buys powder."""
    count = arcs // 17
    places = 3000 * clustered(rng, count + count // 2)
    farms, towns = places[:count] + rng.normal(0, 120, (count, 2)), places[count:]
    dairies = rng.permutation(farms)[: 12 + count // 40]
    milk, people = whole(20 + rng.lognormal(5, 1.1, count)), 1 + rng.pareto(1.5, len(towns))
    demand = whole(1 + people * 0.85 * milk.sum() / people.sum())
    net = Net(0)
    farm, town = net.nodes(count, milk), net.nodes(len(towns), -demand)
    (intake, outlet), powder = net.nodes((2, len(dairies))), net.nodes(1, demand.sum())
    room = rng.lognormal(0, 0.6, len(dairies))
    (haul, to), (drive, origin) = nearest(farms, dairies, 10), nearest(towns, dairies, 12)
    problem = Problem.of(
        net.supply,
        (farm[:, None], intake[to], 0.2 + 0.004 * haul, NO_LIMIT),
        (intake, outlet, 2 / room**0.25, whole(1.3 * demand.sum() * room / room.sum())),
        (outlet[origin], town[:, None], 0.5 + 0.007 * drive, NO_LIMIT),
        (powder, town, 100.0, NO_LIMIT),
    )
    problem.balance = "meet-all"
    return problem


def die_binning(rng: Generator, arcs: int) -> Net:
    """Half a year of chips in six speed grades meets orders from two sites each, up to two weeks
    late. A fast chip may be marked down, and a shortfall costs by the customer's rank."""
    net, sites, orders = Net(0), max(2, round(arcs**0.5 / 25)), arcs // 8
    amount, grade = whole(1 + rng.lognormal(5, 1.4, orders)), rng.binomial(5, 0.55, orders)
    share = rng.dirichlet([3, 7, 10, 9, 5, 2], (26, sites)) * rng.uniform(0.5, 1.5, (sites, 1))
    made = whole(share / share.sum() * amount.sum() * parameter(rng, arcs, 0.85, 1.2))
    stock, order = net.nodes(made.shape, made), net.nodes(orders, -amount)
    slack = net.nodes(1, -net.supply.sum())
    net.add(stock[:-1], stock[1:], NO_LIMIT, np.arange(8, 2, -1))
    net.add(stock[..., :-1], stock[..., 1:], NO_LIMIT, [400, 250, 150, 100, 60])
    net.add(stock[:-1], np.roll(stock[1:], 1, 1), made.mean() / 3, 25)
    net.add(stock[-1], slack, NO_LIMIT, 0)
    due, rank = drawn(rng, 2.0 + np.arange(24) % 12 // 9, orders), rng.binomial(2, 0.3, orders)
    home, late, far = rng.integers(sites, size=orders), np.arange(6) // 2, np.arange(6) % 2
    origin = stock[due[:, None] + late, (home[:, None] + far) % sites, grade[:, None]]
    net.add(origin, order[:, None], NO_LIMIT, 10 + 18 * far + 50 * late * 3 ** rank[:, None])
    net.add(slack, order, NO_LIMIT, 10 ** (4 + rank))
    return net


def heat_recovery(rng: Generator, arcs: int) -> Net:
    """The transshipment model of a site's heat exchange, in kilowatts: a hot stream's heat falls
    through intervals of temperature, and is piped to cold streams. Utilities do the rest."""
    net, streams = Net(0), round((5.4 * arcs) ** (1 / 3))
    edge = np.sort(rng.uniform(20, 450, streams + 1))[::-1]
    top = rng.integers(streams * 3 // 4, size=(2, streams, 1))
    span = rng.integers(streams // 8 + 1, streams // 2, top.shape)
    is_on = (np.arange(streams) >= top) & (np.arange(streams) < top + span)
    heat = is_on * whole(1 - np.diff(edge) * rng.lognormal(3, 1.2, top.shape))
    node, is_used = np.zeros_like(heat), np.stack([np.arange(streams) >= top[0], is_on[1]])
    node[is_used] = net.nodes(is_used.sum(), np.stack([heat[0], -heat[1]])[is_used])
    (hot, cold), utility = node, net.nodes(1, -net.supply.sum())
    metres = abs(rng.random((streams, 1, 2)) - rng.random((streams, 2))).sum(2) * 800
    i, j, k = np.nonzero(is_used[0][:, None] & is_used[1] & (metres < 800)[..., None])
    net.add(hot[i, k], cold[j, k], NO_LIMIT, 20 + metres[i, j] / 4)
    net.add(hot[:, :-1][is_used[0, :, :-1]], hot[:, 1:][is_used[0, :, :-1]], NO_LIMIT, 0)
    steam = np.array([800, 1200, 1700, 2600])[np.digitize(edge[:-1], [140, 190, 260])]
    net.add(utility, cold[is_used[1]], NO_LIMIT, steam[np.nonzero(is_used[1])[1]])
    net.add(hot[:, -1], utility, NO_LIMIT, 150)
    return net
