import netsimplex as nsx

name = ["OldMill", "NewMill", "Depot", "Harbour", "Market", "Uptown"]
supply = [50, 40, 0, -30, -35, -25]
start, end = [1, 1, 2, 2, 3, 3, 3], [3, 4, 3, 6, 4, 5, 6]
cost = [2, 7, 3, 4, 3, 2, 3]
capacity = [40, 35, 30, 30, 25, 40, 20]

net = nsx.Network(start, end, cost, capacity, supply, index_base=1)
for node, text in enumerate(name, 1):
    net.set_node_name(node, text)
net.write_problem("roads.dot")

assert net.solve() == "optimal"
print("total cost", net.objective)
for a, flow in enumerate(net.flow):
    print(f"arc {a + 1}, {name[start[a] - 1]} -> {name[end[a] - 1]}: {flow}")
net.write_solution("plan.dot", prices=True)

extra = net.get("price", at=2) - net.get("price", at=5)
print("one more tonne from NewMill to Market costs", extra)
for arc, reduced in enumerate(net.reduced_cost, 1):
    if reduced != 0:
        print("arc", arc, "has reduced cost", reduced)

net.set("cost", 6, at=5)
net.solve()
print("total cost with the toll", net.objective)
for arc in net.changed_arcs():
    print("arc", arc, "now carries", net.get("flow", at=arc))
net.write_solution("toll.dot")

net.set("capacity", 10, at=1)
if net.solve() == "infeasible":
    print(net.explain())
net.write_solution("bridge.dot")

railway = net.add_arc(1, 5, cost=8)
net.solve()
print(f"total cost {net.objective}, with {net.get('flow', at=railway)} by rail")
