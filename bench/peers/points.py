"""Time one way from two sets of points to the cost of their transport.

Usage: python -m bench.peers.points WAY CASE data=DIR seed=N budget=SECONDS cap=SECONDS [threads=N]

Times are those of the processor, or of the wall clock if a count of threads is given.
"""

import json
import re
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


def solved(given: Clouds, threads: int) -> tuple[netsimplex.TransportPlan, str]:
    """The plan, and the log, which only the C API makes public."""
    transporter = netsimplex.Transporter(threads=threads)
    plan = transporter.points(given.x, given.y, given.supply, given.demand, given.metric)
    return plan, transporter._network.log()


def prepared(way: str, given: Clouds, threads: int = 1) -> Callable[[], Any]:
    """The peers are imported here, so that they add nothing to our memory."""
    x, y, supply, demand = given.x, given.y, given.supply, given.demand
    if way == "points":
        return partial(solved, given, threads)
    import ot

    ways: dict[str, Callable[[], Any]] = {
        "matrix": lambda: netsimplex.transportation(ot.dist(x, y), supply, demand).objective,
        "emd2": lambda: ot.emd2(supply, demand, ot.dist(x, y), numItermax=2**62),
        "emd2_lazy": lambda: ot.lp.emd2_lazy(
            x, y, supply, demand, numItermax=2**62, return_matrix=False
        ),
    }
    return ways[way]


def timed(job: Callable[[], Any], cap: float, is_wall: bool = False) -> tuple[float, Any]:
    clock = time.perf_counter if is_wall else time.process_time
    signal.setitimer(signal.ITIMER_REAL, cap)
    began = clock()
    answer = job()
    seconds = clock() - began
    signal.setitimer(signal.ITIMER_REAL, 0)
    return seconds, answer


def check(plan: netsimplex.TransportPlan, given: Clouds) -> None:
    if given.x.size * len(given.y) <= 2 * MOST_VERIFIED:
        judge = netsimplex.Transporter()
        verdict = judge.verify_points(
            plan, given.x, given.y, given.supply, given.demand, given.metric
        )
        if not verdict:
            raise ValueError(verdict.reason)


def cold(
    way: str, given: Clouds, budget: float, cap: float, threads: int | None
) -> dict[str, float]:
    job, is_wall = prepared(way, given, threads or 1), threads is not None
    seconds, answer = timed(job, cap, is_wall)
    peak, times = resident_bytes("VmHWM:"), [seconds]
    while sum(times) + seconds <= budget:
        times.append(timed(job, cap, is_wall)[0])
    counts: dict[str, float] = {}
    if way == "points":
        answer, log = answer
        work, longest = map(int, re.findall(r"\d+", log))
        counts = {"work": work, "longest_path": longest}
        # Any count of threads gives the plan that one gives, which the suite compares by its cost.
        if not is_wall:
            check(answer, given)
        answer = answer.objective
    seconds = statistics.median(times)
    return {"seconds": seconds, "objective": float(answer), "peak_bytes": peak} | counts


def loop(spread: str, given: Clouds, random: np.random.Generator, cap: float) -> dict[str, float]:
    """Every point moves by 1% of the spread at each step, which is solved warm and cold."""
    both, transporter = np.vstack([given.x, given.y]), netsimplex.Transporter()
    length = 0.01 * float({"deviation": both.std(0), "range": np.ptp(both, 0)}[spread].mean())
    transporter.points(given.x, given.y, given.supply, given.demand)
    totals = np.zeros(3)
    for _ in range(WARM_STEPS):
        given = replace(given, x=moved(given.x, length, random), y=moved(given.y, length, random))
        step = partial(transporter.points, given.x, given.y, given.supply, given.demand)
        (warm_seconds, plan), (cold_seconds, _) = (
            timed(job, cap) for job in (step, prepared("points", given))
        )
        check(plan, given)
        totals += warm_seconds, cold_seconds, transporter.statistics.work
    return dict(zip(("seconds", "cold", "work"), totals / WARM_STEPS, strict=True))


def main(way: str, name: str, *words: str) -> None:
    settings = dict(word.split("=", 1) for word in words)
    random, cap = np.random.default_rng(int(settings["seed"])), float(settings["cap"])
    given = clouds(name, random, Path(settings["data"]))
    if way in ("deviation", "range"):
        print(json.dumps(loop(way, given, random, cap)))
    else:
        threads = int(settings["threads"]) if "threads" in settings else None
        print(json.dumps(cold(way, given, float(settings["budget"]), cap, threads)))


if __name__ == "__main__":
    main(*sys.argv[1:])
