"""Doubles as users hold them: kernels, tails, gates and the steps of a descent."""

import math

import numpy as np

SMALL_INTEGER = 1000

WIDE = [
    f"wide-{kind}-{side}"
    for kind in ("similarity", "repulsion", "tails", "both")
    for side in (200, 1000)
]
DESCENTS = [f"descent-{penalty}-{side}" for penalty in ("square", "entropy") for side in (100, 300)]
GATED = [f"gated-{gate}-{side}" for gate in ("1e9", "1e5", "inf") for side in (10, 50, 300, 2000)]
TINY = "gated-none-5"


def _distances(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    squares: np.ndarray = ((x[:, None] - y) ** 2).sum(axis=2)
    return squares


def _kernel(squares: np.ndarray) -> np.ndarray:
    """Falls by 100 powers of ten."""
    kernel: np.ndarray = 10.0 ** (-100 * squares / squares.max())
    return kernel


def wide(name: str, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray, np.ndarray, str]:
    """Costs, supplies, demands and a sense, between points in the plane."""
    _, kind, side = name.split("-")
    x, y = random.random((2, int(side), 2))
    cost, weights = _distances(x, y), list(0.5 + random.random((2, int(side))))
    if kind in ("tails", "both"):
        weights = [_kernel(((z - at) ** 2).sum(axis=1)) for z, at in ((x, 0.4), (y, 0.5))]
    supply, demand = (side / side.sum() for side in weights)
    sense = "maximize" if kind in ("similarity", "both") else "minimize"
    return cost if kind == "tails" else _kernel(cost), supply, demand, sense


def descent(name: str, random: np.random.Generator) -> None:
    """Runs POT's conditional gradient between two Gaussians on a line."""
    import ot

    _, penalty, side = name.split("-")
    bins = np.arange(float(side))
    a, b = (
        ot.datasets.make_1D_gauss(len(bins), len(bins) * (mean + random.random() / 20), deviation)
        for mean, deviation in ((0.2, len(bins) / 20), (0.6, len(bins) / 10))
    )
    cost = (bins[:, None] - bins) ** 2
    if penalty == "square":
        terms = 0.1, lambda plan: (plan**2).sum() / 2, lambda plan: plan
    else:
        terms = 1e-3, lambda plan: (plan * np.log(plan)).sum(), lambda plan: np.log(plan) + 1
    ot.optim.cg(a, b, cost / cost.max(), *terms, numItermax=40)


def gated(name: str, random: np.random.Generator) -> list[np.ndarray]:
    """Distances from tracks to detections, some of which are new. Far pairs cost the gate."""
    _, gate, size = name.split("-")
    side, matrices = int(size), []
    for _ in range(max(1, min(200, 100_000 // side**2))):
        tracks = random.random((side, 2)) * math.sqrt(side)
        seen = tracks + random.normal(0, 0.3, tracks.shape)
        if gate != "inf":
            seen[: side // 5] = random.random((side // 5, 2)) * math.sqrt(side)
        cost = np.sqrt(_distances(tracks, seen))
        if gate != "none":
            is_far = cost > 1
            # An infinite gate must leave a way to pair all.
            np.fill_diagonal(is_far, is_far.diagonal() & (gate != "inf"))
            cost[is_far] = float(gate)
        matrices.append(np.ascontiguousarray(cost[:, random.permutation(side)]))
    return matrices
