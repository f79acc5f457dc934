"""Flows that are inferred from records of traffic and of payments."""

import numpy as np
from numpy.random import Generator

from ..net import Net, whole
from ..problem import NO_LIMIT
from .parts import drawn, streets


def traffic_counts(rng: Generator, arcs: int) -> Net:
    """The volumes nearest to noisy counts that balance at every junction. A link without a counter
    has its road class's volume at a low weight, and car parks take up some of the difference."""
    count = round(arcs / 5.7)
    _, u, v, _, is_main = streets(rng, count)
    net, usual = Net(count), np.where(is_main, 9000, 900)[:, None]
    is_counted = rng.random(usual.shape) < np.where(is_main, 0.6, 0.15)[:, None]
    seen = usual * rng.lognormal(0, 0.5, usual.shape) * rng.lognormal(0, 0.12, (len(u), 2))
    volume = np.where(is_counted, seen, usual)
    weight = np.where(is_counted, 10**4, 500) / volume**0.5
    room = np.stack([whole(volume), np.full(volume.shape, NO_LIMIT)], -1)
    net.add(np.c_[u, v][..., None], np.c_[v, u][..., None], room, weight[..., None] * [-1, 1])
    park, outside = np.flatnonzero(rng.random(count) < 0.08), net.nodes(1)
    net.add(outside, park, 300, 40)
    net.add(park, outside, 300, 40)
    return net


def taint_tracing(rng: Generator, arcs: int) -> Net:
    """How much stolen money can have reached the exchanges, and in how few transfers. Each account
    is a chain of its transfers in the order of time, and what cannot be traced costs M."""
    net, count = Net(0), arcs // 3 + arcs // 70
    activity = 1 / np.arange(3, 3 + count // 5) ** 0.85
    payer, payee = drawn(rng, activity, (2, count))
    payee = np.where(rng.random(count) < 0.5, (payer * 7 + payee % 3 + 1) % len(activity), payee)
    account, amount = np.c_[payer, payee].ravel(), whole(100 + rng.lognormal(10, 2, count))
    event, (source, sink) = net.nodes(2 * count), net.nodes(2)
    net.add(event[::2], event[1::2], amount, 1)
    order = np.argsort(account, kind="stable")
    goes_on, is_exchange = np.diff(account[order]) == 0, account[order] % 97 == 2
    net.add(order[:-1][goes_on], order[1:][goes_on], NO_LIMIT, 0)
    net.add(order[np.r_[~goes_on, True] & is_exchange], sink, NO_LIMIT, 0)
    theft = rng.choice(count // 3, 10 + count // 500, replace=False)
    stolen = 20 * amount[theft]
    net.supply[[source, sink]] = stolen.sum(), -stolen.sum()
    net.add(source, event[2 * theft + 1], stolen, 0)
    net.add(source, sink, NO_LIMIT, 10**6)
    return net
