"""Spreads scenarios over a Dask cluster: what would closing each busy road cost?

The network is solved once. It travels to the workers with its warm state, so each scenario costs
only its own change. Give a scheduler's address, or nothing for a cluster on this machine.
"""

import math
import sys

import numpy as np
from distributed import Client

from netsimplex import Network


def road_grid(side: int) -> Network:
    """Two-way roads that take goods from the top row to the bottom row."""
    node = np.arange(side * side).reshape(side, side)
    one = np.concatenate([node[:, :-1].ravel(), node[:-1].ravel()])
    other = np.concatenate([node[:, 1:].ravel(), node[1:].ravel()])
    start, end = np.concatenate([one, other]), np.concatenate([other, one])
    supply = np.zeros(node.size, dtype=int)
    supply[node[0]], supply[node[-1]] = 10, -10
    random = np.random.default_rng(1)
    cost, capacity = random.integers(1, 100, len(start)), random.integers(15, 40, len(start))
    return Network(start, end, cost, capacity, supply)


def cost_without(arc: int, base: Network) -> float:
    scenario = base.copy()  # the tasks on one worker share `base`
    scenario.set("capacity", 0, at=arc)
    return scenario.objective if scenario.solve() == "optimal" else math.inf


def sweep(client: Client, base: Network, arcs: list[int]) -> list[float]:
    shared = client.scatter(base, broadcast=True)
    return list(client.gather(client.map(cost_without, arcs, base=shared)))


def main() -> None:
    base = road_grid(30)
    base.solve()
    busiest = np.argsort(-base.flow)[:20].tolist()
    if len(sys.argv) > 1:
        client = Client(sys.argv[1])
    else:
        client = Client(n_workers=2, host="127.0.0.1", dashboard_address=None)
    with client:
        costs = sweep(client, base, busiest)
    for arc, cost in zip(busiest, costs):
        print(f"closing arc {arc} costs {cost - base.objective}")


if __name__ == "__main__":
    main()
