// A LEMON program. It must print the same with LEMON's NetworkSimplex and with the stand-in.

#include <lemon/adaptors.h>
#include <lemon/concepts/digraph.h>
#include <lemon/concepts/maps.h>
#include <lemon/full_graph.h>
#include <lemon/grid_graph.h>
#include <lemon/list_graph.h>
#include <lemon/smart_graph.h>
#include <lemon/static_graph.h>

#include "lemon_checks.hpp"

using namespace lemon;
typedef NetworkSimplex<ListDigraph> Simplex;

// Any graph that meets LEMON's concept must do.
template class lemon::NetworkSimplex<concepts::Digraph, long long, double>;

template <class Graph> static std::vector<typename Graph::Node> grow(Graph &graph, int nodes) {
    std::vector<typename Graph::Node> added;
    for (int node = 0; node < nodes; node++) added.push_back(graph.addNode());
    for (int arc = 0; arc < 3 * nodes; arc++) {
        const int from = draw(0, nodes - 1), to = draw(0, nodes - 1);
        graph.addArc(added[size_t(from)], added[size_t(to)]);
    }
    return added;
}

static void graph_types() {
    ListDigraph list;
    list.erase(grow(list, 14)[3]);
    solve_many<int, int>("ListDigraph", list);
    SmartDigraph smart;
    grow(smart, 200);
    solve_many<int, int>("SmartDigraph", smart);
    StaticDigraph fixed;
    digraphCopy(list, fixed).run();
    solve_many<int, int>("StaticDigraph", fixed);
    solve_many<int, int>("FullDigraph", FullDigraph(6));
    solve_many<int, int>("GridGraph", GridGraph(3, 4));
    solve_many<int, int>("ReverseDigraph", reverseDigraph(list));
    ListDigraph::ArcMap<bool> is_shown(list);
    for (ListDigraph::ArcIt arc(list); arc != INVALID; ++arc) is_shown[arc] = draw(0, 3) > 0;
    solve_many<int, int>("FilterArcs", filterArcs(list, is_shown));
}

static void number_types() {
    SmartDigraph graph;
    grow(graph, 12);
    solve_many<short, short>("short", graph);
    solve_many<long, long>("long", graph);
    solve_many<long long, int>("long long and int", graph);
    solve_many<long long, double>("long long and double", graph);
    solve_many<double, long long>("double and long long", graph);
    solve_many<float, float>("float", graph);
    solve_many<double, double>("double", graph);
    solve_many<long double, long double>("long double", graph);
}

static void a_changing_graph() {
    std::puts("== a changing graph");
    ListDigraph graph;
    std::vector<ListDigraph::Node> nodes = grow(graph, 30);
    Problem<ListDigraph, int, int> problem(graph);
    for (int round = 0; round < 200; round++) {
        if (round % 4 == 0) {
            ListDigraph::Node &replaced = nodes[size_t(draw(0, 29))];
            graph.erase(replaced);
            replaced = graph.addNode();
            problem.redraw();
        }
        for (int added = round % 3; added > 0; added--) {
            const int from = draw(0, 29), to = draw(0, 29);
            problem.upper[graph.addArc(nodes[size_t(from)], nodes[size_t(to)])] = 5;
        }
        problem.solver.reset();
        problem.solve_and_print();
    }
}

// On a path in which every arc has flow and room, and the last node spare demand, they are unique.
static void unique_potentials() {
    std::puts("== unique potentials");
    ListDigraph graph;
    Problem<ListDigraph, int, int> path(graph);
    ListDigraph::Node first = graph.addNode(), last = first;
    for (int step = 0; step < 8; step++) {
        const ListDigraph::Node next = graph.addNode();
        path.cost[graph.addArc(last, next)] = draw(1, 9);
        last = next;
    }
    for (const bool is_geq : {true, false}) {
        path.supply[first] = is_geq ? 3 : 5;
        path.supply[last] = is_geq ? -5 : -3;
        path.solver.reset().costMap(path.cost).supplyMap(path.supply);
        EXPECT(path.solver.supplyType(is_geq ? Simplex::GEQ : Simplex::LEQ).run() == 1);
        for (ListDigraph::NodeIt node(graph); node != INVALID; ++node)
            std::printf("%d ", path.solver.potential(node));
        std::puts("");
    }
}

static void defaults() {
    std::puts("== defaults");
    ListDigraph graph;
    Simplex simplex(graph);
    std::printf("empty %d, INF %d\n", simplex.run(), simplex.INF);
    const ListDigraph::Node a = graph.addNode(), b = graph.addNode(), c = graph.addNode();
    std::printf("no arcs %d\n", simplex.reset().run());
    const ListDigraph::Arc first = graph.addArc(a, b);
    graph.addArc(b, c);
    const auto show = [&](Simplex &solver) {
        const int outcome = solver.run();
        std::printf("%d %d\n", outcome, outcome == Simplex::OPTIMAL ? solver.totalCost() : 0);
    };
    show(simplex.reset().stSupply(a, c, 7));
    show(simplex.stSupply(b, c, 4));
    show(simplex.stSupply(c, a, 4));
    show(simplex.stSupply(a, c, 7).upperMap(constMap<ListDigraph::Arc>(6)));
    show(simplex.resetParams().stSupply(a, c, 7));
    // A map is copied when it is passed, and its values may have another type.
    ListDigraph::ArcMap<double> cost(graph, 2.75);
    simplex.costMap(cost);
    cost[first] = 100;
    show(simplex);
    show(simplex.resetParams());
}

int main() {
    graph_types();
    number_types();
    a_changing_graph();
    unique_potentials();
    defaults();
}
