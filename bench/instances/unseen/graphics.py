"""Contours, halftones, story lines and light shows."""

import numpy as np
from numpy.random import Generator
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..models.parts import INT_MAX, distinct, relief, two_way
from ..net import Net, whole
from ..network import Array
from ..problem import Problem


def _strokes(rng: Generator, count: int, side: float) -> Array:
    """Smooth curves of 40 steps of a pixel."""
    heading = rng.uniform(0, 7, (count, 1)) + np.cumsum(rng.normal(0, 0.12, (count, 40)), 1)
    steps = np.stack([np.cos(heading), np.sin(heading)], -1)
    return 50 + side * rng.random((count, 1, 2)) + np.cumsum(steps, 1)


def contour_matching(rng: Generator, arcs: int) -> Net:
    """The scoring of an edge detector, as in the Berkeley segmentation benchmark: detected and true
    pixels are paired within a radius. Each also sees six random outlier nodes, and a dear perfect
    matching makes the assignment feasible."""
    count = max(3, round(arcs / 980))
    side = 45 * count**0.5
    true = _strokes(rng, count, side)
    found = true[: count * 3 // 4]
    found = found + rng.normal(0, 1.3, (len(found), 1, 2)) + rng.normal(0, 0.3, found.shape)
    found = np.r_[found, _strokes(rng, count // 2, side)]
    a, b = (np.stack(distinct(*whole(x).reshape(-1, 2).T), 1) for x in (found, true))
    pairs = cKDTree(a).sparse_distance_matrix(cKDTree(b), 4.3, output_type="ndarray")
    pairs, net = np.sort(pairs, order=["i", "j"]), Net(0)
    left, left_spare = net.nodes(len(a), 1), net.nodes(len(b), 1)
    right, right_spare = net.nodes(len(b), -1), net.nodes(len(a), -1)
    outlier = 43_000
    net.add(left[pairs["i"]], right[pairs["j"]], 1, 100 * pairs["v"])
    net.add(left[:, None], rng.choice(right_spare, (len(a), 6)), 1, outlier)
    net.add(rng.choice(left_spare, (len(b), 6)), right[:, None], 1, outlier)
    net.add(rng.choice(left_spare, (len(a), 6)), right_spare[:, None], 1, outlier)
    net.add(np.r_[left, left_spare], np.r_[right_spare, right], 1, 100 * outlier)
    return net


def halftoning(rng: Generator, arcs: int) -> Net:
    """A grey picture is rounded to black and white, as a circulation down one quadtree and up a
    shifted one. Each pixel and square rounds its sum down or up, for the least total error."""
    net, side = Net(0), round((arcs / 1.7) ** 0.5)
    grey = whole(255 / (1 + np.exp(-1.3 * relief(rng, (side, side))))).ravel()
    y, x = np.divmod(np.arange(side**2), side)
    roots = net.nodes(2)

    def rounded(tail: Array, head: Array, total: Array) -> None:
        floor, rest = np.divmod(whole(total), 255)
        net.add(tail, head, floor + (rest > 0), 255 - 2 * rest, floor)

    leaves = []
    for shift, root in enumerate(roots):
        above = np.full(side**2, root)
        for width in (32, 16, 8, 4, 2):
            key = (y + 21 * shift) // width * 2 * side + (x + 21 * shift) // width
            _, pixel, square = np.unique(key, return_index=True, return_inverse=True)
            node = net.nodes(len(pixel))
            tail, head = (node, above[pixel]) if shift else (above[pixel], node)
            rounded(tail, head, np.bincount(square, grey))
            above = node[square]
        leaves.append(above)
    rounded(leaves[0], leaves[1], grey)
    net.add(roots[1], roots[0], INT_MAX, 0)
    return net


def storyline_layout(rng: Generator, arcs: int) -> Net:
    """The dual of the least wiggle in a storyline chart whose order is fixed. Lines in one scene
    are exactly a unit apart, others at least three, and the main characters weigh more."""
    cast = round(arcs**0.5 / 5)
    steps, scenes = round(arcs / 2.5 / cast), 2 + cast // 5
    step, who = np.arange(steps)[:, None], np.arange(cast)
    enters = rng.permutation(np.linspace(0, 0.3 * steps, cast))
    is_on = (step >= enters) & (step <= steps - rng.permutation(enters))
    moved = np.maximum.accumulate(step * (rng.random((steps, cast)) < 0.08), 0)
    scene = whole(rng.uniform(0, scenes, cast) + rng.normal(0, 1.5, moved.shape))[moved, who]
    net, node = Net(0), np.zeros(is_on.shape, np.int64)
    node[is_on] = net.nodes(is_on.sum())
    t, c = np.nonzero(is_on)
    c = c[np.lexsort((scene[t, c], t))]
    is_pair, line = np.diff(t) == 0, node[t, c]
    is_together = (np.diff(scene[t, c]) == 0)[is_pair]
    upper, lower = line[:-1][is_pair], line[1:][is_pair]
    net.add(lower, upper, INT_MAX, np.where(is_together, -1, -3))
    net.add(upper[is_together], lower[is_together], INT_MAX, 1)
    t, c = np.nonzero(is_on[:-1] & is_on[1:])
    two_way(net, node[t, c], node[t + 1, c], 1 + 20 // (2 + c), 0)
    return net


def drone_show(rng: Generator, arcs: int) -> Problem:
    """Drones change from a globe to a figure of upright curves. The matrix holds real squared
    distances, which keep straight flights apart."""
    count = round(arcs**0.5)
    drone, radius = np.arange(count), count**0.5
    height, turn = 1 - (2 * drone + 1) / count, np.pi * (3 - 5**0.5) * drone
    ring = (1 - height**2) ** 0.5
    globe = radius * np.c_[ring * np.cos(turn), ring * np.sin(turn), height]
    along, curve = 10 * np.pi * drone / count, 5 * drone // count
    phase = along[:, None, None] * np.arange(1, 4) + rng.uniform(0, 7, (5, 3, 3))[curve]
    figure = (np.sin(phase) / np.arange(1, 4) ** 1.5).sum(2) + rng.normal(0, 1, (5, 3))[curve]
    cost = cdist(rng.permutation(globe), figure * radius * [1, 0.15, 0.6], "sqeuclidean")
    return Problem.of_matrix(cost, np.ones(count, np.int64), np.ones(count, np.int64))
