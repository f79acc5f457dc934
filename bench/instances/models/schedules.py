"""Who or what goes when: flights, technicians, blocks of video and backups."""

import numpy as np
from numpy.random import Generator

from ..net import Net, whole
from .parts import INT_MAX, clustered, daily, drawn, nearest, parameter, waves

# The quarter hours of an airport's day, with three hours for late flights.
QUARTERS = 84


def ground_delays(rng: Generator, arcs: int) -> Net:
    """Flights land in five-minute slots up to three hours late, or are cancelled. Storms cut each
    airport's rate a quarter hour. The slots are the first nodes, and the rates the last arcs."""
    net, count = Net(0), arcs * 2 // 75
    size = rng.lognormal(0, 0.5, 1 + count // 600)
    slot, quarter = net.nodes((len(size), 3 * QUARTERS)), net.nodes((len(size), QUARTERS))
    flight, sink = net.nodes(count, 1), net.nodes(1, -count)
    airport = drawn(rng, size, count)[:, None]
    due = np.sort(drawn(rng, 0.5 + daily(216, 30), count))[:, None]
    seats, delay = rng.choice([50, 76, 150, 180, 300], (count, 1)), np.arange(36)
    cost = seats * rng.uniform(0.6, 1, seats.shape) * (5 * delay) ** 1.3
    head = np.c_[slot[airport, due + delay], np.repeat(sink, count)]
    net.add(flight[:, None], head, 1, np.c_[cost, 20_000 + 700 * seats])
    rate = 1.3 * count * size[:, None] / size.sum() / 72
    net.add(slot, quarter.repeat(3, 1), np.ceil(rate / 2), 0)
    peak, reach = rng.uniform(10, 60, rate.shape), rng.uniform(4, 16, rate.shape)
    storm = abs(np.arange(QUARTERS) - peak) < reach
    net.add(quarter, sink, np.ceil(rate * (1 - 0.55 * storm)), 0)
    return net


def service_calls(rng: Generator, arcs: int) -> Net:
    """The offline k-server problem, as a yardstick for dispatchers: a technician may go from any
    call to any later one, and an arc of cost -M makes sure that each call is served."""
    net, crew = Net(0), round(parameter(rng, arcs, 4, 40))
    count = round((2 * arcs + crew**2) ** 0.5) - crew
    places = 50_000 * clustered(rng, crew + count)
    source, base, (arrive, leave) = net.nodes(1, crew), net.nodes(crew), net.nodes((count, 2)).T
    sink, stop = net.nodes(1, -crew), np.r_[base, leave]
    i, j = np.nonzero(np.arange(-crew, count)[:, None] < np.arange(count))
    net.add(source, base, 1, 0)
    net.add(stop[i], arrive[j], 1, np.hypot(*(places[i] - places[crew + j]).T))
    net.add(arrive, leave, 1, -(10**7))
    net.add(stop, sink, 1, 0)
    return net.by_tail()


def peer_streaming(rng: Generator, arcs: int) -> Net:
    """A round of a live stream: peers fetch missing blocks from neighbours that hold them, rare and
    urgent ones first, within the bandwidths of sender, link and receiver."""
    net, count, age = Net(0), arcs // 97, np.linspace(-3, 3, 48)
    has = rng.logistic(size=(count, 48)) < age + rng.normal(0, 0.7, (count, 1))
    peers = (np.arange(count)[:, None] + rng.integers(1, count, (count, 8))) % count
    offered = has[peers] & ~has[:, None]
    is_wanted = offered.any(1)
    (source, sink), (sender, receiver) = net.nodes(2), net.nodes((2, count))
    link, block = net.nodes(peers.shape), np.zeros(has.shape, np.int64)
    block[is_wanted] = net.nodes(is_wanted.sum())
    plan = rng.choice(3, count, p=[0.4, 0.4, 0.2])
    net.add(source, sender, np.array([4, 12, 32])[plan], 0)
    net.add(sender[peers], link, rng.integers(1, 7, peers.shape), 0)
    i, j, k = np.nonzero(offered)
    net.add(link[i, j], block[i, k], 1, 0)
    priority = 1000 // np.maximum(offered.sum(1), 1) + 800 * (age > 2)
    net.add(block[is_wanted], receiver[np.nonzero(is_wanted)[0]], 1, -priority[is_wanted])
    net.add(receiver, sink, np.array([16, 24, 48])[plan], 0)
    net.add(sink, source, 48 * count, 0)
    return net


def bulk_transfers(rng: Generator, arcs: int) -> Net:
    """Backups are stored and forwarded to two archives in the bandwidth that is left at night in
    each time zone. What misses the deadline goes by courier. Links are the first arcs."""
    net, sites = Net(0), max(10, round(arcs**0.5 / 4))
    slots, places = arcs // (7 * sites), clustered(rng, sites)
    node, sink = net.nodes((slots, sites)), net.nodes(1)
    far = (np.arange(sites)[:, None] + rng.integers(1, sites, (sites, 2))) % sites
    peer = np.c_[nearest(places, places, 5)[1][:, 1:], far]
    time = np.arange(slots)[:, None]
    spare = 0.1 + np.cos(np.pi * (time / 48 + places[:, 0])) ** 2
    spare *= np.exp(0.2 * waves(rng, node[..., None] / sites, 0.2))
    room = rng.choice([100, 400, 1000], peer.shape) * np.minimum(spare[..., None], spare[:, peer])
    price = 5 + 100 * np.linalg.norm(places[:, None] - places[peer], axis=2)
    net.add(node[:-1, :, None], node[1:, peer], room[:-1], price)
    net.add(node[:-1], node[1:], 500 * slots * rng.uniform(0.3, 1, sites), 1)
    net.add(node[:, :2], sink, INT_MAX, 0)
    is_ready = (time % 48 == rng.integers(min(48, slots // 2), size=sites)) & (time < 0.8 * slots)
    volume = rng.lognormal(0, 1, is_ready.sum())
    net.supply[node[is_ready]] = whole(1 + volume / volume.sum() * 1500 * slots)
    net.supply[sink] = -net.supply.sum()
    net.add(node[is_ready], sink, INT_MAX, 10**5)
    return net
