"""Time one way from two sets of points to the cost of their transport.

Usage: python -m bench.peers.points WAY CASE data=DIR seed=N budget=SECONDS cap=SECONDS
"""

import json
import signal
import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import netsimplex

from ..instances.points import Clouds, clouds, moved
from .cold import resident_bytes

# Checking every pair takes too long beyond this many.
MOST_VERIFIED = 3e9
WARM_STEPS = 5


def prepared(way: str, given: Clouds) -> Callable[[], Any]:
    """The peers are imported here, so that they add nothing to our memory."""
    x, y, supply, demand = given.x, given.y, given.supply, given.demand
    if way == "points":
        return partial(netsimplex.transport_points, x, y, supply, demand)
    import ot

    ways: dict[str, Callable[[], Any]] = {
        "matrix": lambda: netsimplex.transportation(ot.dist(x, y), supply, demand).objective,
        "emd2": lambda: ot.emd2(supply, demand, ot.dist(x, y), numItermax=2**62),
        "emd2_lazy": lambda: ot.lp.emd2_lazy(
            x, y, supply, demand, numItermax=2**62, return_matrix=False
        ),
    }
    return ways[way]


def timed(job: Callable[[], Any], cap: float) -> tuple[float, Any]:
    signal.setitimer(signal.ITIMER_REAL, cap)
    began = time.process_time()
    answer = job()
    seconds = time.process_time() - began
    signal.setitimer(signal.ITIMER_REAL, 0)
    return seconds, answer


def check(plan: netsimplex.TransportPlan, given: Clouds) -> None:
    if given.x.size * len(given.y) <= 2 * MOST_VERIFIED:
        judge = netsimplex.Transporter()
        verdict = judge.verify_points(plan, given.x, given.y, given.supply, given.demand)
        if not verdict:
            raise ValueError(verdict.reason)


def cold(way: str, given: Clouds, budget: float, cap: float) -> dict[str, float]:
    job = prepared(way, given)
    seconds, answer = timed(job, cap)
    peak, times = resident_bytes("VmHWM:"), [seconds]
    while sum(times) + seconds <= budget:
        times.append(timed(job, cap)[0])
    if way == "points":
        check(answer, given)
        answer = answer.objective
    return {"seconds": statistics.median(times), "objective": float(answer), "peak_bytes": peak}


def loop(spread: str, given: Clouds, random: np.random.Generator, cap: float) -> dict[str, float]:
    """Every point moves by 1% of the spread at each step, which is solved warm and cold."""
    both, transporter = np.vstack([given.x, given.y]), netsimplex.Transporter()
    length = 0.01 * float({"deviation": both.std(0), "range": np.ptp(both, 0)}[spread].mean())
    transporter.points(given.x, given.y, given.supply, given.demand)
    totals = np.zeros(2)
    for _ in range(WARM_STEPS):
        given = replace(given, x=moved(given.x, length, random), y=moved(given.y, length, random))
        step = partial(transporter.points, given.x, given.y, given.supply, given.demand)
        (warm_seconds, plan), (cold_seconds, _) = (
            timed(job, cap) for job in (step, prepared("points", given))
        )
        check(plan, given)
        totals += warm_seconds, cold_seconds
    return {"seconds": totals[0] / WARM_STEPS, "cold": totals[1] / WARM_STEPS}


def main(way: str, name: str, *words: str) -> None:
    settings = dict(word.split("=", 1) for word in words)
    random, cap = np.random.default_rng(int(settings["seed"])), float(settings["cap"])
    given = clouds(name, random, Path(settings["data"]))
    if way in ("deviation", "range"):
        print(json.dumps(loop(way, given, random, cap)))
    else:
        print(json.dumps(cold(way, given, float(settings["budget"]), cap)))


if __name__ == "__main__":
    main(*sys.argv[1:])
