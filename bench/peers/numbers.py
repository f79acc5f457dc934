"""Time the Python package on doubles as users hold them, and then what it is compared with.

Usage: python -m bench.peers.numbers CASE [seed=N] [budget=SECONDS]
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import ot
from scipy.optimize import linear_sum_assignment

import netsimplex

from ..instances.numbers import SMALL_INTEGER, descent, gated, wide

# Returns the objective, if the two sides must agree on it.
Job = Callable[[], Any]


def transport(cost: np.ndarray, supply: np.ndarray, demand: np.ndarray, sense: Any) -> None:
    netsimplex.transportation(cost, supply, demand, sense=sense)


def whole(weights: np.ndarray) -> np.ndarray:
    """Small integers with a fixed total."""
    sums = np.rint(np.cumsum(weights) / weights.sum() * SMALL_INTEGER * len(weights))
    return np.diff(sums, prepend=0).astype(np.int64)


def beside_integers(name: str, random: np.random.Generator) -> tuple[Job, Job]:
    cost, supply, demand, sense = wide(name, random)
    rounded = np.rint(cost / cost.max() * SMALL_INTEGER).astype(np.int64)
    return (
        partial(transport, cost, supply, demand, sense),
        partial(transport, rounded, whole(supply), whole(demand), sense),
    )


def beside_pot(name: str, random: np.random.Generator) -> tuple[Job, Job]:
    """Both solve the problems that POT's own descent poses, so that ties cannot part them."""
    calls, own = [], ot.optim.emd

    def record(*arguments: Any, **keys: Any) -> Any:
        calls.append(([np.copy(given) if np.ndim(given) else given for given in arguments], keys))
        return own(*arguments, **keys)

    ot.optim.emd = record
    descent(name, random)
    ot.optim.emd = own

    def replay(emd: Any) -> float:
        return float(sum(emd(*arguments, **keys)[1]["cost"] for arguments, keys in calls))

    return partial(replay, netsimplex.emd), partial(replay, own)


def beside_scipy(name: str, random: np.random.Generator) -> tuple[Job, Job]:
    matrices = gated(name, random)
    for cost in matrices:
        expected = cost[linear_sum_assignment(cost)].sum()
        if not np.isclose(netsimplex.assignment(cost).objective, expected, rtol=1e-12):
            raise ValueError("the optima differ")

    def each(solve: Any) -> None:
        for cost in matrices:
            solve(cost)

    return partial(each, netsimplex.assignment), partial(each, linear_sum_assignment)


def main(name: str, *words: str) -> None:
    settings = dict(word.split("=") for word in words)
    pose = {"wide": beside_integers, "descent": beside_pot, "gated": beside_scipy}
    jobs = pose[name.split("-")[0]](name, np.random.default_rng(int(settings.get("seed", 1))))
    results: list[dict[str, Any]] = [{}, {}]
    times: list[list[float]] = [[], []]
    while len(times[0]) < 3 or sum(map(sum, times)) < float(settings.get("budget", 1)):
        for job, result, seconds in zip(jobs, results, times):
            began = time.process_time()
            objective = job()
            seconds.append(time.process_time() - began)
            if objective is not None:
                result["objective"] = objective
    for result, seconds in zip(results, times):
        print(json.dumps(result | {"seconds": statistics.median(seconds)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
