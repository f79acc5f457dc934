"""Time one cold solve by OR-Tools, POT or SciPy, under the rules of native/measure.hpp.

Usage: python -m bench.peers.cold PEER FILE [budget=SECONDS] [cap=SECONDS] [counted=ARCS]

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
from ..instances.problem import Problem

# The call to time, and how to value its answer: `None` if there is no feasible flow. An answer
# includes its solver, so that freeing the solver is not timed.
Job = tuple[Callable[[], Any], Callable[[Any], float | None]]


def ortools(network: Network, counted: int | None = None) -> Job:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    nodes = np.arange(len(network.supply), dtype=np.int32)

    def solve() -> Any:
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(
            network.start, network.end, network.capacity, network.cost
        )
        solver.set_nodes_supplies(nodes, network.supply)
        if (status := solver.solve()) in (solver.INFEASIBLE, solver.UNBALANCED):
            return None, solver
        if status != solver.OPTIMAL:
            sys.exit(f"OR-Tools ended with {status}")
        return solver.flows(arcs), solver

    def value(answer: Any) -> int | None:
        return None if answer[0] is None else int(answer[0][:counted] @ network.cost[:counted])

    return solve, value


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


def pot(problem: Problem) -> Job:
    from ot import emd

    given = problem.matrix()
    assert given is not None
    cost = (-given if problem.maximize else given).astype(float)
    supply, demand = np.split(np.abs(problem.supply).astype(float), [len(cost)])
    if problem.balance != "exact":
        # A free row and a free column take up the difference.
        spare = demand.sum() - supply.sum()
        if spare > 0:
            cost, supply = np.vstack([cost, np.zeros(len(demand))]), np.append(supply, spare)
        elif spare < 0:
            cost = np.column_stack([cost, np.zeros(len(supply))])
            demand = np.append(demand, -spare)

    def value(plan: Any) -> float:
        plan = plan[: given.shape[0], : given.shape[1]]
        return ((plan if problem.is_real else np.rint(plan).astype(np.int64)) * given).sum().item()

    return lambda: emd(supply, demand, cost, numItermax=2**31 - 1), value


def scipy(problem: Problem) -> Job:
    from scipy.optimize import linear_sum_assignment

    given = problem.matrix()
    assert given is not None
    cost = given.astype(float)
    return (
        lambda: linear_sum_assignment(cost, maximize=problem.maximize),
        lambda pairs: given[pairs].sum().item(),
    )


def job_for(peer: str, file: Path, counted: int | None) -> Job:
    if peer == "ortools":
        return ortools(Network.load(file), counted)
    if peer == "ortools-max-flow":
        return ortools_max_flow(Network.load(file))
    is_posed = file.suffix == ".posed"
    problem = Problem.load(file) if is_posed else Problem.of_network(Network.load(file))
    return {"pot": pot, "scipy": scipy}[peer](problem)


def resident_bytes(entry: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    status = dict(line.split()[:2] for line in lines if line.endswith("kB"))
    return 1024 * (int(status[entry]) - int(status["RssFile:"]))


def measure(job: Job, budget: float = 0, cap: float = 0) -> dict[str, object]:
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
        "outcome": "infeasible" if objective is None else "optimal",
    } | ({} if objective is None else {"objective": objective})


def main(peer: str, file: str, *words: str) -> None:
    settings = {key: float(value) for key, value in (word.split("=") for word in words)}
    counted = int(settings.pop("counted")) if "counted" in settings else None
    print(json.dumps(measure(job_for(peer, Path(file), counted), **settings)))


if __name__ == "__main__":
    main(*sys.argv[1:])
