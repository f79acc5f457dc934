// A LEMON program that knows nothing of netsimplex.

#include <lemon/list_graph.h>
#include <lemon/network_simplex.h>

int main() {
    lemon::ListDigraph roads;
    const auto mill = roads.addNode(), shop = roads.addNode();
    roads.addArc(mill, shop);
    lemon::ListDigraph::ArcMap<int> cost(roads, 3);
    lemon::NetworkSimplex<lemon::ListDigraph> simplex(roads);
    simplex.costMap(cost).stSupply(mill, shop, 5);
    return simplex.run() == simplex.OPTIMAL && simplex.totalCost() == 15 ? 0 : 1;
}
