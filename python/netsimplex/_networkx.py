"""Stand-ins for NetworkX's calls for minimum-cost flows."""

import math
from typing import Any

from ._arrays import NO_LIMIT
from ._exact import basic_flows, common_units, is_inexact, is_plain
from .network import Network

_NO_KEY: Any = object()


def network_simplex(
    G: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> tuple[Any, dict[Any, dict[Any, Any]]]:
    """The cost and the flows by edge, as `networkx.network_simplex` gives them.

    It raises NetworkX's own exceptions. As there, a node that sends has a negative demand.
    Fractions, decimals and integers keep their types.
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
    for edge, limit in zip(edges, limits):
        if limit < 0:
            raise nx.NetworkXUnfeasible(f"edge {edge[:-1]!r} has negative capacity")

    number = {node: place for place, node in enumerate(G)}
    start, end = ([number[edge[side]] for edge in edges] for side in (0, 1))
    supplies = [-amount for amount in demands.values()]
    if not any(map(is_inexact, supplies)):
        limits = list(map(_whole_if_so, limits))
    reachable = _without_huge(limits, supplies)
    network, flow_type = _posed(start, end, costs, reachable, supplies)
    outcome = network.solve()
    if outcome == "unbounded" and reachable != limits:
        reachable = limits
        network, flow_type = _posed(start, end, costs, limits, supplies)
        outcome = network.solve()
    if outcome == "unbounded":
        raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")
    if outcome != "optimal":
        if network.infeasibility().kind == "imbalance":
            raise nx.NetworkXUnfeasible("total node demand is not zero")
        raise nx.NetworkXUnfeasible("no flow satisfies all node demands")

    carried = network.get("flow", dtype=flow_type).tolist()
    total = network.objective
    are_converted = not all(map(is_plain, reachable + supplies))
    if are_converted and not any(map(is_inexact, limits + supplies)):
        ends = list(zip(start, end))
        carried = basic_flows(ends, network.basis().tolist(), limits, supplies)
    if are_converted or not all(map(is_plain, costs)):
        total = sum(cost * amount for cost, amount in zip(costs, carried))

    flows: dict[Any, dict[Any, Any]] = {node: {} for node in G}
    for edge, amount in zip(edges, carried):
        if len(edge) == 4:
            flows[edge[0]].setdefault(edge[1], {})[edge[2]] = amount
        else:
            flows[edge[0]][edge[1]] = amount
    return total, flows


def min_cost_flow(
    G: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> dict[Any, dict[Any, Any]]:
    """The flows of `network_simplex`."""
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> Any:
    """The cost of `network_simplex`."""
    return network_simplex(G, demand, capacity, weight)[0]


def capacity_scaling(
    G: Any,
    demand: str = "demand",
    capacity: str = "capacity",
    weight: str = "weight",
    heap: object = None,
) -> tuple[Any, dict[Any, dict[Any, Any]]]:
    """As `network_simplex`, but for the odd cases that `networkx.capacity_scaling` takes otherwise.

    `heap` is ignored.
    """
    import networkx as nx

    if G.is_directed() and len(G) == 0:
        return 0, {}
    if any(abs(amount) == math.inf for _, amount in G.nodes(data=demand, default=0)):
        raise nx.NetworkXUnfeasible("total node demand is not zero")

    def is_closed(data: Any) -> bool:
        return bool(data.get(capacity, 0) < 0 or data.get(weight, 0) == math.inf)

    if any(is_closed(data) for *_, data in G.edges(data=True)):
        G = G.copy()
        for *_, data in G.edges(data=True):
            if is_closed(data):
                data.update({capacity: 0, weight: 0})
    try:
        return network_simplex(G, demand, capacity, weight)
    except nx.NetworkXUnfeasible as infeasible:
        # There, a cycle without a limit wins over any shortfall but an imbalance.
        if "not zero" not in str(infeasible):
            network_simplex(G, _NO_KEY, capacity, weight)
        raise


def max_flow_min_cost(
    G: Any, s: Any, t: Any, capacity: str = "capacity", weight: str = "weight"
) -> dict[Any, dict[Any, Any]]:
    """The cheapest maximum flow from `s` to `t`, as `networkx.max_flow_min_cost` gives it."""
    import networkx as nx

    for node in s, t:
        if node not in G:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    graph = nx.DiGraph(G)
    # The maximum flow is the cheapest circulation if only a way back from the sink pays.
    circuit = nx.MultiDiGraph()
    edges = graph.edges(data=capacity, default=math.inf)
    circuit.add_edges_from((start, end, {"capacity": max(room, 0)}) for start, end, room in edges)
    way_back = circuit.add_edge(t, s, weight=-1)
    try:
        value = min_cost_flow(circuit)[t][s][way_back]
    except nx.NetworkXUnbounded:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.") from None
    graph.add_nodes_from([(s, {"demand": -value}), (t, {"demand": value})])
    return min_cost_flow(graph, "demand", capacity, weight)


def _posed(
    start: list[int], end: list[int], costs: list[Any], limits: list[Any], supplies: list[Any]
) -> tuple[Network, Any]:
    """The network, and the type of its flows: fractional weights leave whole flows whole."""
    amounts = common_units(limits + supplies)
    network = Network(start, end, 0, amounts[: len(limits)], amounts[len(limits) :])
    flow_type = network.dtype
    network.set("cost", common_units(costs))
    return network, flow_type


def _without_huge(limits: list[Any], supplies: list[Any]) -> list[Any]:
    """Only a cycle that nothing else limits reaches a capacity far above all other amounts."""
    if all(limit < NO_LIMIT or limit == math.inf for limit in limits):
        return limits
    ordinary = [limit for limit in limits if limit < NO_LIMIT] + supplies
    reach = max(NO_LIMIT, 2 * sum(int(abs(amount)) + 1 for amount in ordinary))
    return [math.inf if limit >= reach else limit for limit in limits]


def _whole_if_so(limit: Any) -> Any:
    return int(limit) if is_inexact(limit) and limit == int(limit) else limit
