// An ordinary LEMON program that edits costs and runs again. It knows nothing of netsimplex, and
// the benchmark builds it with and without the stand-in.

#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <random>

#include "instance.hpp"
#include "measure.hpp"

using Graph = lemon::SmartDigraph;
using Simplex = lemon::NetworkSimplex<Graph, int64_t>;

static constexpr int STEPS = 5;

int main(int count, char **words) try {
    const Instance instance(Arguments(words + 1, words + count, "").files[0]);
    Graph graph;
    Graph::NodeMap<int64_t> supply(graph);
    Graph::ArcMap<int64_t> cost(graph), capacity(graph);
    for (int64_t amount : instance.supply) supply.set(graph.addNode(), amount);
    for (int at = 0; at < instance.arcs(); at++) {
        const auto arc = graph.addArc(graph.nodeFromId(instance.start[at]),
                                      graph.nodeFromId(instance.end[at]));
        cost[arc] = instance.cost[at];
        capacity[arc] = instance.capacity[at];
    }

    Record record;
    int64_t sum = 0;
    const double began = now();
    Simplex simplex(graph);
    const auto solve = [&] {
        if (simplex.costMap(cost).run() != Simplex::OPTIMAL) throw std::runtime_error("no optimum");
        sum += simplex.totalCost();
    };
    simplex.upperMap(capacity).supplyMap(supply);
    solve();
    record.add("first", now() - began);

    // The edits do not depend on the flow, which may differ between optima.
    std::mt19937 random(1);
    const auto loop = [&](const char *name, unsigned one_in, double most) {
        std::uniform_real_distribution<double> factor(1 - most, 1 + most);
        std::vector<double> steps;
        while (steps.size() < STEPS) {
            for (Graph::ArcIt arc(graph); arc != lemon::INVALID; ++arc)
                if (random() % one_in == 0) cost[arc] = std::llround(cost[arc] * factor(random));
            const double before = now();
            solve();
            steps.push_back(now() - before);
        }
        record.add(name, mean(steps));
    };
    loop("few", 100, 0.2);
    loop("all", 1, 0.02);
    record.add("objective", sum).print();
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
