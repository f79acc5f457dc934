"""Steps in the training and merging of neural networks."""

import numpy as np
from numpy.random import Generator

from ..net import Net
from ..problem import Problem
from .parts import mixture, parameter

# The side of a block of weights that is pruned as one.
BLOCK = 16


def hash_codes(rng: Generator, arcs: int) -> Net:
    """After Jeong and Song: each class takes a few buckets of a sparse code, where its mean
    activation is high. A bucket has an arc for each class, and each costs more than the last."""
    net, classes = Net(0), round((arcs / 4) ** 0.5)
    buckets, bits = 2 * classes, round(parameter(rng, arcs, 1, 6))
    activation = mixture(rng, classes, 32) @ rng.normal(size=(32, buckets))
    activation /= np.linalg.norm(activation, axis=1)[:, None]
    source, kind, bucket = net.nodes(1, bits * classes), net.nodes(classes), net.nodes(buckets)
    sink = net.nodes(1, -bits * classes)
    net.add(source, kind, bits, 0)
    net.add(kind[:, None], bucket, 1, -(10**6) * activation)
    net.add(bucket[:, None], sink, 1, 10**6 / buckets**0.5 * np.arange(classes))
    return net


def neuron_alignment(rng: Generator, arcs: int) -> Problem:
    """Weight matching before two networks are averaged: the permutation of a layer's units with
    the greatest sum of inner products. Units differ in norm, and their twins are only like them."""
    count = round(arcs**0.5)
    first = mixture(rng, count, 256, 40)
    second = rng.permutation(0.5 * first + 0.87 * mixture(rng, count, 256, 40))
    first, second = (each * rng.lognormal(0, 0.4, (count, 1)) for each in (first, second))
    problem = Problem.of_matrix(first @ second.T, *np.ones((2, count), np.int64))
    problem.maximize = True
    return problem


def sparsity_masks(rng: Generator, arcs: int) -> Net:
    """Transposable pruning: each block of a layer keeps half of the weights of every row and
    column, of the greatest magnitude. The weights are the first arcs."""
    net, side = Net(0), round((arcs / (BLOCK * (BLOCK + 2))) ** 0.5)
    scale = rng.lognormal(0, 0.3, (side, 1, BLOCK, 1)) * rng.lognormal(0, 0.3, (side, 1, BLOCK))
    row, column = net.nodes((2, side, side, BLOCK))
    kept = row.size * BLOCK // 2
    weight = scale * rng.standard_t(5, scale.shape)
    net.add(row[..., None], column[..., None, :], 1, -20_000 * abs(weight))
    net.add(net.nodes(1, kept), row, BLOCK // 2, 0)
    net.add(column, net.nodes(1, -kept), BLOCK // 2, 0)
    return net
