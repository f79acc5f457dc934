"""Options that offset each other, and referees for games."""

import numpy as np
from numpy.random import Generator

from ..models.parts import INT_MAX, clustered, nearest, parameter, ragged
from ..net import Net, whole


def option_margin(rng: Generator, arcs: int) -> Net:
    """The least strategy-based margin of a book of options, in cents. Contracts that gain from a
    fall pair with those that gain from a rise, as spreads or strangles, or else stand alone."""
    size = 1 / np.arange(1, 2 + round(arcs**0.5 / 12)) ** 0.8
    size = whole(2 + size * (arcs / 0.6 / (size**2).sum()) ** 0.5)
    stock, place = ragged(size)
    shape, is_call = (2, len(stock)), np.stack([place % 2 == 0] * 2)
    is_short = is_call == [[True], [False]]
    spot = whole(rng.lognormal(9, 0.7, len(size)))[stock]
    months = rng.choice([1, 2, 3, 6, 9, 12, 24], shape)
    strike = whole(spot * np.exp(rng.normal(0, 0.07 * months**0.5)) / 100) * 100
    out = np.where(is_call, strike - spot, spot - strike)
    width = 0.09 * spot * months**0.5
    premium = np.maximum(-out, 0) + 0.4 * width * np.exp(-1.4 * abs(out) / width)
    least = 0.1 * np.where(is_call, spot, strike)
    alone = is_short * (premium + np.maximum(0.2 * spot - np.maximum(out, 0), least))
    net, contracts = Net(0), whole(1 + rng.lognormal(2.5, 1.3, shape))
    bear, bull = net.nodes(shape, contracts * [[1], [-1]])
    spare_bear, spare_bull = net.nodes(2, contracts.sum(1)[::-1] * [1, -1])
    i, j = ragged(size[stock])
    j += (np.cumsum(size) - size)[stock[i]]
    is_strangle = is_short[0, i] & is_short[1, j]
    is_covered = np.where(is_call[0, i], months[1, j] >= months[0, i], months[0, i] >= months[1, j])
    strangle = np.where(
        alone[0, i] > alone[1, j], alone[0, i] + premium[1, j], alone[1, j] + premium[0, i]
    )
    cost = np.where(is_strangle, strangle, np.maximum(strike[1, j] - strike[0, i], 0))
    keep = is_strangle | (is_call[0, i] == is_call[1, j]) & is_covered
    net.add(bear[i[keep]], bull[j[keep]], INT_MAX, 100 * cost[keep])
    net.add(bear, spare_bull, INT_MAX, 100 * alone[0])
    net.add(spare_bear, bull, INT_MAX, 100 * alone[1])
    net.add(spare_bear, spare_bull, INT_MAX, 0)
    return net


def match_officials(rng: Generator, arcs: int) -> Net:
    """Referees for a season of amateur games, one game a weekend each, by travel and by grade. A
    referee's later games cost more, to share them out, and a post left empty costs most."""
    net, weeks = Net(0), min(30, round(arcs**0.5 / 14))
    count = round(arcs / 13 / weeks)
    places = 4 * count**0.5 * clustered(rng, count + count // 2)
    km, near = nearest(places[:count], places[count:], 40)
    grade, level = rng.binomial(4, 0.55, count), rng.binomial(4, 0.3, (weeks, count // 2))
    has_game = rng.random(level.shape) < 0.75
    posts = np.where(level >= 2, 3, 1)[has_game]
    source, sink = net.nodes(2, [posts.sum(), -posts.sum()])
    referee, game = net.nodes(count), np.zeros_like(level)
    game[has_game] = net.nodes(len(posts))
    who, week = np.nonzero(rng.random((count, weeks)) < rng.beta(6, 2, (count, 1)))
    weekend, step = net.nodes(len(who)), round(parameter(rng, arcs, 10, 60))
    net.add(source, referee[:, None], -(-weeks // 5), step * np.arange(5))
    net.add(referee[who], weekend, 1, 0)
    above = grade[who, None] - level[week[:, None], near[who]]
    i, k = np.nonzero(has_game[week[:, None], near[who]] & (above >= 0))
    keep = np.sort(np.argsort(k, kind="stable")[: arcs - len(net.arcs) - 2 * len(posts)])
    i, k = i[keep], k[keep]
    net.add(weekend[i], game[week[i], near[who[i], k]], 1, 6 * km[who[i], k] + 15 * above[i, k])
    net.add(game[has_game], sink, posts, 0)
    net.add(source, game[has_game], posts, 10_000 * (1 + level[has_game]))
    return net
