"""Sets of weighted points. A name is a layout, a dimension, the points on each side and any metric."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from .network import Array

Metric = Literal["sqeuclidean", "euclidean", "manhattan"]

METRICS: tuple[Metric, ...] = ("sqeuclidean", "euclidean", "manhattan")
BESIDE_POT = [
    "even-2-5000",
    "blobs-2-10000",
    "blobs-3-5000",
    "even-3-10000",
    "blobs-50-5000",
    "blobs-784-5000",
]
IMAGES = ["ClassicImages-2-4096"]
STEPS = ["even-2-10000", "blobs-2-8000", "even-3-8000"]
SIZES = [f"even-2-{1000 * size}" for size in (1, 2, 5, 10, 20, 50, 100, 200, 300, 400, 600, 1000)]
# Each of these is measured against the first.
AWKWARD = [
    "even-2-10000",
    *(f"{layout}-2-10000" for layout in ("circle", "spiral", "lognormal", "cauchy")),
    *(f"{layout}-2-10000-{metric}" for layout in ("even", "blobs") for metric in METRICS[1:]),
]
MANY_DIMENSIONS = ["even-128-5000", "blobs-128-5000", "blobs-784-5000"]
FEW_DIMENSIONS = ["even-2-30000", "even-2-100000", "even-3-30000", "blobs-2-30000", "blobs-3-30000"]
SMALL = ["even-2-100", "even-2-1000", "blobs-3-3000", "blobs-50-500"]
MILLION = "even-2-1000000"


@dataclass
class Clouds:
    x: Array
    y: Array
    supply: Array
    demand: Array
    metric: Metric = "sqeuclidean"


def dimension_of(name: str) -> int:
    return int(name.split("-")[1])


def count_of(name: str) -> int:
    return int(name.split("-")[2])


def _blobs(random: np.random.Generator, count: int, dimension: int) -> Array:
    """Five Gaussian clusters of different widths."""
    centres, widths = random.random((5, dimension)), random.uniform(0.05, 0.2, (5, 1))
    blob = random.integers(5, size=count)
    points: Array = centres[blob] + widths[blob] * random.standard_normal((count, dimension))
    return points


def _evenly_weighted(
    layout: str, random: np.random.Generator, shape: tuple[int, int, int]
) -> Array:
    if layout in ("circle", "spiral"):
        along = random.random((*shape[:2], 1))
        angles, radii = (2 * np.pi * along, 1.0) if layout == "circle" else (12 * along, along)
        points: Array = radii * np.cos(angles - [0, np.pi / 2])
        return points
    if layout == "lognormal":
        return random.lognormal(0, 2, shape)
    return random.standard_cauchy(shape) if layout == "cauchy" else random.random(shape)


def clouds(name: str, random: np.random.Generator, data: Path) -> Clouds:
    """Even points fill the unit cube. Blobs have random weights, and the other layouts even ones."""
    layout, count, dimension = name.split("-")[0], count_of(name), dimension_of(name)
    if name in IMAGES:
        from .field.transport import dotmark

        a, b = dotmark(data, layout, 64)
        pixels = np.argwhere(np.ones_like(a))
        return Clouds(pixels, pixels, a.ravel(), b.ravel())
    metric = next((metric for metric in METRICS if metric in name.split("-")), METRICS[0])
    if layout != "blobs":
        x, y = _evenly_weighted(layout, random, (2, count, dimension))
        return Clouds(x, y, np.full(count, 1 / count), np.full(count, 1 / count), metric)
    x, y = (_blobs(random, count, dimension) for _ in range(2))
    supply, demand = random.random((2, count))
    return Clouds(x, y, supply / supply.sum(), demand / demand.sum(), metric)


def moved(points: Array, length: float, random: np.random.Generator) -> Array:
    """Each point goes `length` in a random direction."""
    directions = random.standard_normal(points.shape)
    steps: Array = length * directions / np.linalg.norm(directions, axis=1, keepdims=True)
    return points + steps
