"""What compilers, schedulers, video servers and the keepers of data compute."""

import numpy as np
from numpy.random import Generator

from ..models.parts import distinct, drawn, nearest, parameter, ragged, relief
from ..net import Net, whole
from ..problem import NO_LIMIT


def peak_memory(rng: Generator, arcs: int) -> Net:
    """The most memory that any schedule of a workflow can hold at once, in kilobytes: a minimum
    flow whose lower bounds are the tasks' working sets and the data that they pass on. Only the
    return arc has a cost."""
    net, count = Net(0), round(arcs / 4.2)
    stages = round(count**0.5 * parameter(rng, arcs, 0.5, 3))
    width = 1 + rng.multinomial(count - stages, rng.dirichlet(np.full(stages, 1.2)))
    (stage, place), first = ragged(width), np.cumsum(width) - width
    reader = np.repeat(np.arange(count), rng.geometric(1 / 3.3, count) * (stage > 0))
    earlier = np.maximum(0, stage[reader] - rng.geometric(0.7, len(reader)))
    across = (place[reader] / width[stage[reader]] + rng.laplace(0, 0.04, len(reader))) % 1
    writer, reader = distinct(first[earlier] + (across * width[earlier]).astype(np.int64), reader)
    (source, sink), (start, end) = net.nodes(2), net.nodes((count, 2)).T
    typical = rng.lognormal(8, 1.2, stages)[stage]
    net.add(source, start[stage == 0], NO_LIMIT, 0)
    net.add(start, end, NO_LIMIT, 0, typical * rng.lognormal(1, 0.4, count))
    passed = typical[writer] * rng.lognormal(0, 0.8, len(writer))
    net.add(end[writer], start[reader], NO_LIMIT, 0, passed)
    net.add(np.delete(end, writer), sink, NO_LIMIT, 0)
    net.add(sink, source, NO_LIMIT, 1)
    return net


def register_binding(rng: Generator, arcs: int) -> Net:
    """32 registers flow through the values of an unrolled kernel, for the least energy. A value in
    a register saves its accesses to memory, and pays for the bits that it flips in the one before
    it. After a longer pause, half of the bits are taken to flip."""
    net, count, window = Net(0), arcs // 20, 16
    value = np.arange(count)
    dies = value + 1 + whole(rng.lognormal(3.3, 1.2, count))
    bits = rng.random((40, 32)) ** 2
    ones = bits[drawn(rng, 1 / np.arange(1, 41), count)] * rng.uniform(0.7, 1, (count, 1))
    idle, (write, free) = net.nodes(count + 1), net.nodes((count, 2)).T
    net.supply[idle[[0, -1]]] = 32, -32
    net.add(idle[:-1], idle[1:], 32, 0)
    net.add(idle[:-1], write, 1, 160)
    net.add(write, free, 1, -220 * (1 + rng.geometric(0.45, count)))
    net.add(free, idle[np.minimum(dies, count)], 1, 0)
    old, gap = np.nonzero(dies[:, None] + np.arange(window) < count)
    new = dies[old] + gap
    flips = (ones[old] + ones[new] - 2 * ones[old] * ones[new]).sum(1)
    net.add(free[old], write[new], 1, 10 * flips)
    return net.by_tail()


def video_smoothing(rng: Generator, arcs: int) -> Net:
    """A few stored videos share one link, frame by frame and in bytes. Each is sent ahead into its
    player's buffer, so that the link's rate, whose cost is convex in eight pieces, stays even."""
    net, videos = Net(0), round(parameter(rng, arcs, 4, 16))
    frames = arcs // (2 * videos + 8)
    frame = np.arange(frames)[:, None]
    phase = (frame + rng.integers(12, size=videos)) % 12
    kind = np.select([phase == 0, phase % 3 == 0], [5, 1.3], 0.4)
    scene = np.stack([relief(rng, (frames,), 0.7) for _ in range(videos)], 1)
    rate = rng.choice([4000, 10_000, 25_000], videos)
    size = whole(rate * kind * np.exp(rng.normal(0.5 * scene, 0.15))) * (frame >= 25)
    server, link, player = net.nodes(1, size.sum()), net.nodes(frames), net.nodes(size.shape, -size)
    width = whole(size.sum() / frames * np.array([0.6, 0.15, 0.15, 0.1, 0.1, 0.2, 0.5]))
    net.add(server, link[:, None], np.r_[width, NO_LIMIT], [30, 68, 83, 95, 105, 120, 155, 400])
    net.add(link[:, None], player, NO_LIMIT, 0)
    net.add(player[:-1], player[1:], rate * rng.choice([50, 125, 750], videos), 0)
    return net


def anonymous_records(rng: Generator, arcs: int) -> Net:
    """k-anonymity without groups: each published record is widened to cover k true ones, its own
    by a lower bound, and each true one is covered k times, for the least loss of detail. The
    candidates are the 30 nearest, and the next k in sorted order, which always suffice."""
    k = round(parameter(rng, arcs, 4, 12))
    net, count = Net(0), round(arcs / (30 + 0.6 * k))
    age = np.clip(whole(rng.gamma(6, 7, count)), 0, 99)
    district = drawn(rng, rng.lognormal(0, 1, 60), count)
    schooling, household = rng.binomial(8, 0.3 + 0.3 * district / 60), rng.poisson(1.4, count)
    traits = np.c_[
        40 * rng.integers(2, size=count), 2 * district, 9 * schooling, age, 8 * household
    ]
    traits, record = traits[np.lexsort(traits.T[::-1])], np.arange(count)[:, None]
    candidates = np.c_[nearest(traits, traits, 30)[1], (record + np.arange(k)) % count]
    u, v = distinct(record, candidates)
    true, published = net.nodes(count, k), net.nodes(count, -k)
    net.add(true[u], published[v], 1, abs(traits[u] - traits[v]).sum(1), u == v)
    return net
