"""Currencies, staked tokens and the spending of a household."""

import numpy as np
from numpy.random import Generator

from ..models.parts import distinct, drawn
from ..net import Net, whole
from ..problem import NO_LIMIT, Problem


def currency_books(rng: Generator, arcs: int) -> Problem:
    """A bank closes its positions in 40 currencies, valued in thousands of dollars, at the least
    real cost in basis points. Each resting order at any venue is one of many parallel arcs, a few
    quotes are crossed, and a dealer takes any rest against the dollar at a wide spread."""
    count = 40
    currency = np.arange(count)
    liquidity = 1 / (1 + currency) ** 1.2
    u, v = np.triu_indices(count, 1)
    is_listed = (u < 2) | (rng.random(len(u)) < 3 / (1 + u) ** 1.3)
    u, v = u[is_listed], v[is_listed]
    pair = np.sort(drawn(rng, (liquidity[u] * liquidity[v]) ** 0.7, arcs))
    is_bid, venue = rng.random(arcs) < 0.5, rng.integers(8, size=arcs)
    tail, head = np.where(is_bid, [u[pair], v[pair]], [v[pair], u[pair]])
    tick = 0.05 / (liquidity[u] * liquidity[v])[pair] ** 0.4
    stale = rng.normal(0, 1.5, (len(u), 8))[pair, venue] * np.where(is_bid, 1, -1)
    cost = tick * (rng.geometric(0.03, arcs) + stale) + rng.uniform(0.02, 0.1, 8)[venue]
    size = rng.choice([10, 50, 100, 500, 1000, 5000], arcs, p=[0.2, 0.2, 0.3, 0.15, 0.13, 0.02])
    position = whole(np.bincount(tail, size, count) * rng.normal(0, 0.25, count))
    position[0] -= position.sum()
    dealer = np.c_[currency[1:], np.zeros(count - 1, np.int64)]
    return Problem.of(
        position, (tail, head, cost, size), (dealer, dealer[:, ::-1], 150.0, NO_LIMIT)
    )


def stake_balancing(rng: Generator, arcs: int) -> Net:
    """After an election under nominated proof of stake, each holder's tokens are split among the
    winners that it named, up to 16, for the most even backing: the sum of squares, in 24 pieces.
    Stakes are heavy-tailed, and many holders name only the validators of one operator."""
    net, holders, validators = Net(0), round(arcs / 6.5), round(arcs**0.5)
    stake = whole(250 * (1 + rng.pareto(1.1, holders)).clip(max=20_000))
    holder = np.repeat(
        np.arange(holders), rng.choice([1, 2, 4, 8, 16], holders, p=[0.2, 0.1, 0.1, 0.2, 0.4])
    )
    fame = rng.lognormal(0, 1.2, validators)
    operator = drawn(rng, fame, holders)[holder] // 12 * 12
    own = (operator + rng.integers(12, size=len(holder))) % validators
    is_loyal = (rng.random(holders) < 0.45)[holder]
    holder, named = distinct(holder, np.where(is_loyal, own, drawn(rng, fame, len(holder))))
    voter, validator = net.nodes(holders, stake), net.nodes(validators)
    sink = net.nodes(1, -stake.sum())
    net.add(voter[holder], validator[named], stake[holder], 0)
    marks = np.r_[0, np.geomspace(0.2, 8, 24)]
    width = np.r_[whole(np.diff(marks)[:-1] * stake.sum() / validators), stake.sum()]
    net.add(validator[:, None], sink, width, 500 * (marks[:-1] + marks[1:]))
    return net


def money_pump(rng: Generator, arcs: int) -> Net:
    """The most cents that a trader could draw from a shopper whose choices go round in circles, as
    a circulation that uses each trip to the shop once. An arc leads from a basket to each other
    that would have been cheaper that day, and earns the difference."""
    net, trips, goods = Net(0), round((arcs / 0.36) ** 0.5), 15
    usual = rng.lognormal(5.5, 0.6, goods)
    relative = rng.lognormal(0, 0.12, (trips, goods))
    relative *= np.where(rng.random((trips, goods)) < 0.2, 0.65, 1)
    taste = rng.gamma(2, 1, goods) * rng.gamma(1.5, 1, (trips, goods)) * relative**-0.3
    budget, price = rng.lognormal(9.3, 0.12, (trips, 1)), whole(usual * relative)
    basket = whole(budget * taste / taste.sum(1, keepdims=True) / price)
    bill = price @ basket.T
    saving = bill.diagonal()[:, None] - bill
    chosen, passed = np.nonzero(saving > 0)
    enter, leave = net.nodes((2, trips))
    net.add(enter, leave, 1, 0)
    net.add(leave[chosen], enter[passed], 1, -saving[chosen, passed])
    return net
