"""Time one cold solve by OR-Tools, POT or SciPy, under the rules of native/measure.hpp.

Usage: python -m bench.peers.cold PEER FILE [budget=SECONDS] [cap=SECONDS]

Each peer gets its arrays in the type that it works in, and is imported only when it is asked for.
"""

import json
import signal
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from ..instances.network import Network

# The call to time, and how to value its answer. An answer includes its solver, so that freeing
# the solver is not timed.
Job = tuple[Callable[[], Any], Callable[[Any], int]]


def ortools(network: Network) -> Job:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    nodes = np.arange(len(network.supply), dtype=np.int32)

    def solve() -> Any:
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(
            network.start, network.end, network.capacity, network.cost
        )
        solver.set_nodes_supplies(nodes, network.supply)
        if (status := solver.solve()) != solver.OPTIMAL:
            sys.exit(f"OR-Tools ended with {status}")
        return solver.flows(arcs), solver

    return solve, lambda answer: int(answer[0] @ network.cost)


def ortools_max_flow(network: Network) -> Job:
    from ortools.graph.python.max_flow import SimpleMaxFlow

    source = len(network.supply) - 2

    def solve() -> Any:
        solver = SimpleMaxFlow()
        arcs = solver.add_arcs_with_capacity(network.start, network.end, network.capacity)
        if (status := solver.solve(source, source + 1)) != solver.OPTIMAL:
            sys.exit(f"OR-Tools ended with {status}")
        return solver.flows(arcs), solver

    return solve, lambda answer: int(answer[0][network.start == source].sum())


def pot(network: Network) -> Job:
    from ot import emd

    cost = network.matrix().astype(float)
    supply, demand = np.split(np.abs(network.supply).astype(float), [len(cost)])
    return (
        lambda: emd(supply, demand, cost, numItermax=2**31 - 1),
        lambda plan: int(np.rint(plan).astype(np.int64).ravel() @ network.cost),
    )


def scipy(network: Network) -> Job:
    from scipy.optimize import linear_sum_assignment

    cost = network.matrix().astype(float)
    return lambda: linear_sum_assignment(cost), lambda pairs: int(cost[pairs].sum())


PEERS = {"ortools": ortools, "ortools-max-flow": ortools_max_flow, "pot": pot, "scipy": scipy}


def resident_bytes(entry: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    status = dict(line.split()[:2] for line in lines if line.endswith("kB"))
    return 1024 * (int(status[entry]) - int(status["RssFile:"]))


def measure(job: Job, budget: float = 0, cap: float = 0) -> dict[str, float]:
    solve, value = job
    runs: list[float] = []

    def run() -> Any:
        began = time.perf_counter()
        answer = solve()
        runs.append(time.perf_counter() - began)
        return answer

    Path("/proc/self/clear_refs").write_text("5")
    before = resident_bytes("VmRSS:")
    signal.setitimer(signal.ITIMER_REAL, cap)
    answer = run()
    signal.setitimer(signal.ITIMER_REAL, 0)
    peak = max(resident_bytes("VmHWM:") - before, 0)
    objective = value(answer)
    del answer
    while len(runs) < 1000:
        if sum(runs) + statistics.fmean(runs) >= (budget if len(runs) < 5 else budget / 5):
            break
        run()
    return {
        "seconds": statistics.median(runs),
        "runs": len(runs),
        "peak_bytes": peak,
        "fastest": min(runs),
        "slowest": max(runs),
        "objective": objective,
    }


def main(peer: str, file: str, *words: str) -> None:
    settings = {key: float(value) for key, value in (word.split("=") for word in words)}
    print(json.dumps(measure(PEERS[peer](Network.load(Path(file))), **settings)))


if __name__ == "__main__":
    main(*sys.argv[1:])
