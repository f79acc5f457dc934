"""The forecast of the logarithm of each method's work a node and arc: a line in the logarithm of the
arcs, and boosted trees. The trees may not ask for the arcs: they would take the few largest cases for
typical of all larger ones.

All methods share the trees, and each leaf holds an amount for every method. What counts is how the
methods compare, so an error that they have in common weighs less than one in their differences.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# Amounts are whole numbers of these parts of a doubling.
UNIT = 64
# The place of the feature `Arcs`, which is the first.
ARCS = 0


@dataclass(frozen=True)
class Form:
    trees: int = 400
    # All nodes of one level ask the same question, so a tree is a small table.
    depth: int = 2
    rate: float = 0.15
    # The weight of the prior that a leaf changes nothing, in families.
    shrinkage: float = 2
    common_weight: float = 0.25
    # A method counts half as much if it is this many doublings behind the best.
    reach: float = 3
    # Each question is chosen among this share of the features.
    sample: float = 0.25
    # Each tree sees this share of the families, so that no one family shapes them all.
    family_sample: float = 0.5


@dataclass(frozen=True)
class Tree:
    # Each is a feature's place and a value. The leaf's number has a bit for lying above each.
    questions: list[tuple[int, int]]
    leaves: Integers

    def predict(self, features: Integers) -> Integers:
        bits = (
            (features[:, feature] > value).astype(np.int64) << bit
            for bit, (feature, value) in enumerate(self.questions)
        )
        found: Integers = self.leaves[sum(bits)]
        return found


@dataclass(frozen=True)
class Forecast:
    base: Integers
    # For each step of `Arcs`.
    growth: Integers
    trees: list[Tree]

    def predict(self, features: Integers) -> Floats:
        line = self.base + features[:, [ARCS]] * self.growth
        total = sum((tree.predict(features) for tree in self.trees), line)
        return np.asarray(total / UNIT, dtype=np.float64)


@dataclass(frozen=True)
class Evidence:
    """A row for each case, and a column for each method."""

    features: Integers
    # NaN where a method does not apply. For one that was stopped, only a lower bound.
    logarithms: Floats
    is_bound: NDArray[np.bool_]
    weights: Floats
    # Cases that differ only in their size have the same series, and related ones the same family.
    series: Integers
    families: Integers

    def rows(self, kept: NDArray[np.bool_]) -> "Evidence":
        return Evidence(**{name: column[kept] for name, column in vars(self).items()})

    def growth(self, method: int) -> int:
        """The slope within the series. That across them would confuse size with kind."""
        ended = self.rows(~np.isnan(self.logarithms[:, method]) & ~self.is_bound[:, method])
        series = np.unique(ended.series, return_inverse=True)[1]
        arcs = ended.features[:, ARCS]
        offsets = arcs - (np.bincount(series, arcs) / np.bincount(series))[series]
        slope = float(offsets @ ended.logarithms[:, method]) / float(offsets @ offsets + 1)
        return max(round(UNIT * slope), 0)


def fit(evidence: Evidence, form: Form, seed: int = 1) -> Forecast:
    known = ~np.isnan(evidence.logarithms)
    target = np.where(known, evidence.logarithms, 0)
    best = np.nanmin(evidence.logarithms, axis=1, keepdims=True)
    growth = np.array([evidence.growth(method) for method in range(target.shape[1])])
    grown = evidence.features[:, [ARCS]] * growth
    base = np.rint(np.average(UNIT * target - grown, axis=0, weights=known + 1e-9)).astype(np.int64)
    trees, rng, predicted = [], np.random.default_rng(seed), (base + grown) / UNIT
    for _ in range(form.trees):
        # A method matters if it is near the best, or is taken to be.
        lead = predicted - np.where(known, predicted, np.inf).min(axis=1, keepdims=True)
        behind = np.minimum(target - best, lead)
        weights = known * evidence.weights[:, None] / (1 + (behind / form.reach) ** 2)
        errors = np.where(evidence.is_bound, np.maximum(target - predicted, 0), target - predicted)
        common = (weights * errors).sum(axis=1, keepdims=True) / weights.sum(axis=1, keepdims=True)
        errors = np.clip(errors - (1 - form.common_weight) * common, -2, 2)
        is_seen = rng.random(evidence.families.max() + 1) < form.family_sample
        weights *= is_seen[evidence.families, None] / form.family_sample
        trees.append(_tree(evidence.features, weights * errors, weights, form, rng))
        predicted += trees[-1].predict(evidence.features) / UNIT
    return Forecast(base, growth, trees)


def _tree(
    features: Integers, pulls: Floats, weights: Floats, form: Form, rng: np.random.Generator
) -> Tree:
    """`pulls` are the weighted errors."""
    leaf, questions = np.zeros(len(features), np.int64), []
    both = np.stack([pulls, weights], axis=1)
    for bit in range(form.depth):
        count = round(form.sample * features.shape[1])
        offers = [
            (*_best_split(features[:, feature], leaf, 1 << bit, both, form), int(feature))
            for feature in rng.permutation(range(ARCS + 1, features.shape[1]))[:count]
        ]
        _, value, feature = max(offers)
        questions.append((feature, value))
        leaf |= (features[:, feature] > value).astype(np.int64) << bit
    sums = _sums(leaf, 1 << form.depth, both)
    amounts = form.rate * sums[:, 0] / (sums[:, 1] + form.shrinkage)
    return Tree(questions, np.rint(UNIT * amounts).astype(np.int64))


def _sums(keys: Integers, count: int, values: Floats) -> Floats:
    width = values[0].size
    places = (keys[:, None] * width + np.arange(width)).ravel()
    sums = np.bincount(places, values.ravel(), count * width)
    return np.asarray(sums.reshape(count, *values.shape[1:]), dtype=np.float64)


def _best_split(
    feature: Integers, leaf: Integers, leaves: int, both: Floats, form: Form
) -> tuple[float, int]:
    """The fall in squared error, and a value midway between those that it parts."""
    values, places = np.unique(feature, return_inverse=True)
    if len(values) == 1:
        return 0, int(values[0])
    sums = _sums(places * leaves + leaf, len(values) * leaves, both)
    below = sums.reshape(len(values), leaves, 2, -1).cumsum(axis=0)
    gains = sum(
        (side[:, :, 0] ** 2 / (side[:, :, 1] + form.shrinkage)).sum(axis=(1, 2))
        for side in (below[:-1], below[-1] - below[:-1])
    )
    at = int(np.argmax(gains))
    return float(np.max(gains)), int(values[at] + values[at + 1] - 1) // 2
