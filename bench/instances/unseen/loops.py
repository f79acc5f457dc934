"""Loops of edits and re-solves. Most edit models of the corpus, whose cold solves are in the fit."""

import numpy as np
from numpy.random import Generator

from ..loops.answers import Loop, reduced_costs, solved
from ..models.goods import grain_exports
from ..models.learning import sparsity_masks
from ..models.parts import INT_MAX, clustered, drawn, nearest
from ..models.physics import atom_rearrangement
from ..models.schedules import QUARTERS, bulk_transfers, ground_delays
from ..models.timing import STAGES, just_in_time
from ..net import Net, whole
from ..rewritings import CAPACITY, COST, HEAD, LOWER, TAIL

# The arcs of a customer: one to each of the nearest depots, and a last one for going unserved.
_CHOICES = 13


def _customers(rng: Generator, arcs: int) -> tuple[Net, int]:
    """Customers of unequal size go to depots with 15% of room to spare. Also returns the number of
    customers, whose nodes and arcs come first; each depot then has one arc."""
    net, count = Net(0), arcs // _CHOICES
    places, demand = clustered(rng, count), whole(1 + rng.lognormal(3, 0.8, count))
    customer, depot = net.nodes(count, demand), net.nodes(_CHOICES + count // 25)
    sink = net.nodes(1, -demand.sum())
    distance, near = nearest(places, places[: len(depot)], _CHOICES - 1)
    head, cost = np.c_[depot[near], sink.repeat(count)], np.c_[10**4 * distance, [10**6] * count]
    net.add(customer[:, None], head, demand[:, None], cost)
    net.add(depot, sink, 1.15 * demand.sum() / len(depot) * rng.uniform(0.7, 1.3, len(depot)), 0)
    return net, count


def single_sourcing(rng: Generator, arcs: int = 50_000) -> Loop:
    """A dive of 30 rounds towards one depot a customer. Each fixes the eight least divided of the
    split customers to their main depot, or bars it if those fixed before leave no room."""
    net, count = _customers(rng, arcs)
    own, room = np.split(net.arcs, [count * _CHOICES])
    left = np.r_[room[:, CAPACITY], INT_MAX]
    for _ in range(30):
        flow = (yield from solved(net))[: len(own)].reshape(count, -1)
        share = flow.max(1) / flow.sum(1)
        split = np.flatnonzero(share < 1)
        for customer in split[np.argsort(-share[split], kind="stable")[:8]]:
            arc = own[customer * _CHOICES + flow[customer].argmax()]
            if arc[CAPACITY] <= left[arc[HEAD] - count]:
                left[arc[HEAD] - count] -= arc[CAPACITY]
                arc[LOWER] = arc[CAPACITY]
            else:
                arc[CAPACITY] = 0


def longest_trip(rng: Generator, arcs: int = 80_000) -> Loop:
    """The trade of the total distance against the longest, in 25 steps. Each closes the longest
    trips in use, one in 300, and all arcs that are as long."""
    net, count = _customers(rng, arcs)
    index = np.arange(len(net.arcs))
    is_trip = (index < count * _CHOICES) & (index % _CHOICES < _CHOICES - 1)
    for _ in range(25):
        flow, length = (yield from solved(net)), net.arcs[:, COST]
        limit = np.quantile(length[is_trip & (flow > 0)], 1 - 1 / 300)
        net.arcs[is_trip & (length >= limit), CAPACITY] = 0


def delay_revisions(rng: Generator, arcs: int = 90_000) -> Loop:
    """Ground delays are planned anew each half hour of a day. The slots that have passed are fixed
    as they were flown, and the forecast of the later rates moves."""
    net = ground_delays(rng, arcs)
    rates = np.flatnonzero(net.supply > 0)[0] // 4
    head, rate = net.arcs[:, HEAD], net.arcs[-rates:, CAPACITY].reshape(-1, QUARTERS)
    forecast = rate.astype(float)
    for now in range(2, 66, 2):
        flow = yield from solved(net)
        is_past = (head < 3 * rates) & (head // 3 % QUARTERS < now)
        net.arcs[is_past, LOWER] = net.arcs[is_past, CAPACITY] = flow[is_past]
        hours = rng.lognormal(0, 0.06, (len(rate), QUARTERS // 4))
        forecast[:, now:] *= hours.repeat(4, 1)[:, now:]
        net.arcs[-rates:, CAPACITY] = whole(forecast).ravel()


def mask_refresh(rng: Generator, arcs: int = 75_000) -> Loop:
    """A layer is pruned anew 24 times during training. All its weights move, ever less as the
    learning rate decays."""
    net = sparsity_masks(rng, arcs)
    is_weight = net.arcs[:, CAPACITY] == 1
    weight = net.arcs[is_weight, COST].astype(float)
    for rate in np.cos(np.linspace(0, 1.5, 24)) ** 2:
        yield net
        weight += rng.normal(0, 4000 * rate, len(weight))
        net.arcs[is_weight, COST] = -whole(abs(weight))


def sequence_swaps(rng: Generator, arcs: int = 15_000) -> Loop:
    """30 trials each swap two operations on a machine whose order binds, which makes no cycle: up
    to three arcs close, and as many are added. Every tenth is kept, and the others are undone."""
    net = just_in_time(rng, arcs)
    origin = len(net.supply) - 1
    for _ in range(3):
        flow = yield from solved(net)
        tail, head, _, capacity, cost = net.arcs.T.copy()
        is_order = (tail // STAGES != head // STAGES) & (np.maximum(tail, head) < origin)
        is_order &= capacity > 0
        binding = np.flatnonzero((flow > 0) & is_order & np.isin(head, tail[is_order]))
        for trial, arc in enumerate(rng.choice(binding, 10, replace=False)):
            if trial:
                yield net
            u, v = tail[arc], head[arc]
            before, after = is_order & (head == u), is_order & (tail == v)
            net.arcs[:, CAPACITY] = 0
            net.arcs[: len(capacity), CAPACITY] = capacity * ~(before | after)
            net.arcs[arc, CAPACITY] = 0
            net.add(tail[before], v, INT_MAX, cost[before])
            net.add(v, u, INT_MAX, cost[after])
            net.add(u, head[after], INT_MAX, cost[arc])
    yield net


def planning_session(rng: Generator, arcs: int = 25_000) -> Loop:
    """A grain merchant makes 32 edits, one at a time: a route in use gets dearer or is closed for a
    month, an elevator's crop is revised, or it gains a route to another terminal."""
    net = grain_exports(rng, arcs)
    # The first arc stores the first elevator's grain until the next week.
    elevators = net.arcs[0, HEAD]
    for _ in range(33):
        flow = yield from solved(net)
        tail, head, _, capacity, cost = net.arcs.T
        is_haul = (capacity == INT_MAX) & (cost > 0)
        arc, other = drawn(rng, flow * is_haul, 2)
        is_site = is_haul & (tail % elevators == tail[arc] % elevators)
        is_route = is_site & (cost == cost[arc])
        match rng.integers(4):
            case 0:
                cost[is_route] += cost[arc] // 4
            case 1:
                capacity[is_route & (tail >= tail[arc]) & (tail < tail[arc] + 4 * elevators)] = 0
            case 2:
                site = np.unique(tail[is_site])
                net.supply[site] = whole(net.supply[site] * rng.uniform(0.6, 1.4))
                net.supply[-1] -= net.supply.sum()
            case 3:
                is_new = is_haul & (tail % elevators == tail[other] % elevators)
                is_new &= cost == cost[other]
                start = tail[is_new] - tail[other] % elevators + tail[arc] % elevators
                net.add(start, head[is_new], INT_MAX, cost[arc] + 300)


def link_upgrades(rng: Generator, arcs: int = 30_000) -> Loop:
    """Greedy expansion of a backbone: each of 24 rounds adds bandwidth at all hours to the link
    whose limits have the greatest sum of prices."""
    net = bulk_transfers(rng, arcs)
    # The first arc after the links stores the first site's data until the next slot.
    links = np.flatnonzero(net.arcs[:, COST] == 1)[0]
    sites = net.arcs[links, HEAD]
    pair = net.arcs[:links, :2] % sites @ [sites, 1]
    for _ in range(25):
        gain = -reduced_costs(net, (yield from solved(net)))[:links].clip(max=0)
        net.arcs[:links, CAPACITY] += 50 * (pair == np.bincount(pair, gain).argmax())


def atom_losses(rng: Generator, arcs: int = 25_000) -> Loop:
    """Five loadings of a lattice, each rearranged and then refilled five times as 2% of the atoms
    are lost. Only supplies move."""
    net = atom_rearrangement(rng, arcs)
    is_stay = net.arcs[:, CAPACITY] == 1
    around = net.arcs[is_stay, TAIL]
    is_target = ~np.isin(np.arange(len(net.supply) - 1), around)
    for _ in range(5):
        is_loaded = rng.random(len(is_target)) < 0.6
        for _ in range(6):
            net.supply[:-1] = is_loaded - 1 * is_target
            net.supply[-1] -= net.supply.sum()
            flow, is_loaded = (yield from solved(net)), is_target.copy()
            is_loaded[around] = flow[is_stay] > 0
            is_loaded &= rng.random(len(is_loaded)) > 0.02
