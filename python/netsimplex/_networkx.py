"""A stand-in for NetworkX's `network_simplex`."""

import math
from typing import Any

from ._arrays import NO_LIMIT
from .network import Network


def network_simplex(
    G: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> tuple[float, dict[Any, dict[Any, Any]]]:
    """The cost and the flows by edge, as `networkx.network_simplex` gives them.

    It raises NetworkX's own exceptions. As there, a node that sends has a negative demand.
    """
    import networkx as nx

    if not G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if len(G) == 0:
        raise nx.NetworkXError("graph has no nodes")
    demands = dict(G.nodes(data=demand, default=0))
    for node, amount in demands.items():
        if abs(amount) == math.inf:
            raise nx.NetworkXError(f"node {node!r} has infinite demand")

    edges = list(G.edges(data=True, keys=True) if G.is_multigraph() else G.edges(data=True))
    limits = [edge[-1].get(capacity, math.inf) for edge in edges]
    costs = [edge[-1].get(weight, 0) for edge in edges]
    for arc, edge in enumerate(edges):
        if abs(costs[arc]) == math.inf:
            if limits[arc] != 0 or edge[0] == edge[1]:
                raise nx.NetworkXError(f"edge {edge[:-1]!r} has infinite weight")
            costs[arc] = 0
    for edge, limit in zip(edges, limits, strict=True):
        if limit < 0:
            raise nx.NetworkXUnfeasible(f"edge {edge[:-1]!r} has negative capacity")

    number = {node: place for place, node in enumerate(G)}
    start, end = ([number[edge[side]] for edge in edges] for side in (0, 1))
    # Fractional weights leave whole flows whole, so each field keeps its own type.
    limits = [math.inf if limit >= NO_LIMIT else limit for limit in limits]
    network = Network(start, end, 0, limits, [-amount for amount in demands.values()])
    flow_type = network.dtype
    network.set("cost", costs)
    outcome = network.solve()
    if outcome == "unbounded":
        raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")
    if outcome != "optimal":
        if network.infeasibility().kind == "imbalance":
            raise nx.NetworkXUnfeasible("total node demand is not zero")
        raise nx.NetworkXUnfeasible("no flow satisfies all node demands")

    flows: dict[Any, dict[Any, Any]] = {node: {} for node in G}
    for edge, amount in zip(edges, network.get("flow", dtype=flow_type).tolist(), strict=True):
        if len(edge) == 4:
            flows[edge[0]].setdefault(edge[1], {})[edge[2]] = amount
        else:
            flows[edge[0]][edge[1]] = amount
    return network.objective, flows
