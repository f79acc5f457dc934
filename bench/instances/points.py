"""Sets of weighted points. A name is a layout, a dimension and the points on each side."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .network import Array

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
SIZES = [f"even-2-{1000 * size}" for size in (1, 2, 5, 10, 20, 50, 100, 200, 300, 400, 600)]


@dataclass
class Clouds:
    x: Array
    y: Array
    supply: Array
    demand: Array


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


def clouds(name: str, random: np.random.Generator, data: Path) -> Clouds:
    """Even points in the unit cube have even weights, and blobs have random ones."""
    layout, count, dimension = name.split("-")[0], count_of(name), dimension_of(name)
    if name in IMAGES:
        from .field.transport import dotmark

        a, b = dotmark(data, layout, 64)
        pixels = np.argwhere(np.ones_like(a))
        return Clouds(pixels, pixels, a.ravel(), b.ravel())
    if layout == "even":
        x, y = random.random((2, count, dimension))
        return Clouds(x, y, np.full(count, 1 / count), np.full(count, 1 / count))
    x, y = (_blobs(random, count, dimension) for _ in range(2))
    supply, demand = random.random((2, count))
    return Clouds(x, y, supply / supply.sum(), demand / demand.sum())


def moved(points: Array, length: float, random: np.random.Generator) -> Array:
    """Each point goes `length` in a random direction."""
    directions = random.standard_normal(points.shape)
    steps: Array = length * directions / np.linalg.norm(directions, axis=1, keepdims=True)
    return points + steps
