// Long runs of tiny edits, whose time must not follow the network's size nor memory their number.
#include <malloc.h>

#include <random>

#include "../measure.hpp"
#include "commands.hpp"
#include "library.hpp"

void undisturbing(const Arguments &arguments) {
    constexpr int BATCH = 1000;
    Instance instance(arguments.files[0]);
    Network network(instance);
    network.solve();
    int64_t optimum = network.objective();
    std::vector<int64_t> flow(instance.arcs());
    network.read_flow(flow);
    std::vector<std::pair<int32_t, int64_t>> unused;
    for (int32_t arc = 0; arc < instance.arcs(); arc++)
        if (!flow[arc]) unused.emplace_back(arc, instance.cost[arc]);
    if (unused.empty()) throw std::runtime_error("every arc is in use");
    std::shuffle(unused.begin(), unused.end(), std::mt19937_64(1));
    unused.resize(std::min<size_t>(unused.size(), arguments.number("arcs", unused.size())));

    std::vector<double> batches;
    size_t next = 0;
    for (double end = now() + arguments.number("budget", 0.5); batches.size() < 3 || now() < end;) {
        double began = now();
        for (int i = 0; i < BATCH; i++) {
            auto &[arc, cost] = unused[next];
            if (++next == unused.size()) next = 0;
            network.set(NSX_COST, arc, ++cost);
            network.solve();
            if (network.objective() != optimum) throw std::runtime_error("the optimum moved");
        }
        batches.push_back(now() - began);
    }
    network.verify();
    Record().add("seconds", median(batches) / BATCH).add("steps", batches.size() * BATCH).print();
}

namespace {

int64_t heap_bytes() {
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

// Edits of every kind in turn, which keep the data near the instance's.
class Churn {
    const Instance &instance;
    Network &network;
    std::mt19937_64 random{1};
    int32_t added_node = 0, added_arc = 0, shifted = 0;

    void shift_supply(int64_t amount) {
        int32_t from = instance.start[shifted], to = instance.end[shifted];
        network.set(NSX_SUPPLY, from, instance.supply[from] + amount);
        network.set(NSX_SUPPLY, to, instance.supply[to] - amount);
    }

  public:
    Churn(const Instance &instance, Network &network) : instance(instance), network(network) {}

    void edit(int64_t step) {
        int32_t arc = random() % instance.arcs();
        const int32_t &start = instance.start[arc], &end = instance.end[arc];
        int64_t cost = instance.cost[arc] * int64_t(50 + random() % 100) / 100;
        int64_t capacity = instance.capacity[arc] + random() % 100;
        switch (step % 8) {
        case 0: return network.set(NSX_COST, arc, cost);
        case 1: return network.set(NSX_CAPACITY, arc, capacity);
        case 2: shifted = arc; return shift_supply(1);
        case 3: return shift_supply(0);
        case 4: return check(NSX(add_nodes_i64)(network, 1, nullptr, &added_node));
        case 5:
            return check(
                NSX(add_arcs_i64)(network, 1, &start, &end, &cost, nullptr, &capacity, &added_arc));
        case 6: return check(NSX(remove_nodes)(network, 1, &added_node));
        case 7: return check(NSX(remove_arcs)(network, 1, &added_arc));
        }
    }
};

} // namespace

void endurance(const Arguments &arguments) {
    constexpr int READINGS = 10;
    Instance instance(arguments.files[0]);
    Network network(instance);
    network.solve();
    Churn churn(instance, network);
    int64_t steps = arguments.number("steps", 1e6), step = 0;
    std::vector<int64_t> heap(READINGS), resident(READINGS);
    set_cap(arguments.number("cap", 0));
    double began = now();
    for (int reading = 0; reading < READINGS; reading++) {
        for (; step < steps * (reading + 1) / READINGS; step++) {
            churn.edit(step);
            network.solve();
            // The solver's caches come and go, so a single look at the heap would say little.
            if (step % 101 == 0) heap[reading] = std::max(heap[reading], heap_bytes());
        }
        resident[reading] = resident_bytes();
    }
    Record record;
    record.add("seconds", (now() - began) / steps).add("steps", steps);
    network.verify();
    record.add("heap_bytes", heap).add("resident_bytes", resident).print();
}
