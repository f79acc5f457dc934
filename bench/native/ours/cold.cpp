// Cold solves: one at a time, in a loop, and in a batch.
#include <optional>
#include <random>

#include "../measure.hpp"
#include "commands.hpp"
#include "library.hpp"

namespace {

template <class Value, class Create>
void time_solves(const Arguments &arguments, const Instance &instance, Create create) {
    std::vector<Value> flow(instance.arcs(), -1);
    std::optional<Network> network;
    Record record;
    measure(arguments, record, [&] {
        network.reset();
        double began = now();
        network = create();
        network->configure(arguments);
        network->solve();
        network->read_flow(flow);
        return now() - began;
    });
    network->verify();
    network->describe(record);
    // In the instance's own costs, so that every form must give the same optimum.
    Value optimum = std::inner_product(flow.begin(), flow.end(), instance.cost.begin(), Value{0});
    record.add("log", network->log()).add("objective", optimum, 17).print();
}

void from_matrix(const Arguments &arguments, const Instance &i) {
    std::vector<int64_t> demand(i.supply.end() - i.columns(), i.supply.end());
    for (int64_t &amount : demand) amount = -amount;
    time_solves<int64_t>(arguments, i, [&] {
        return Network::from(NSX(create_matrix_i64), i.rows(), i.columns(), i.cost.data(),
                             NSX_ROW_MAJOR, i.supply.data(), demand.data(), 0);
    });
}

void from_sevenths(const Arguments &arguments, const Instance &i) {
    std::vector<double> cost(i.cost.begin(), i.cost.end());
    std::vector<double> capacity(i.capacity.begin(), i.capacity.end());
    std::vector<double> supply(i.supply.begin(), i.supply.end());
    for (double &value : cost) value /= 7;
    time_solves<double>(arguments, i, [&] {
        return Network::from(NSX(create_f64), i.nodes(), i.arcs(), i.start.data(), i.end.data(),
                             cost.data(), capacity.data(), supply.data(), 0);
    });
}

} // namespace

void cold(const Arguments &arguments) {
    std::string form = arguments.text("form", "arcs");
    for (const std::string &file : arguments.files) {
        Instance instance(file);
        if (form == "arcs")
            time_solves<int64_t>(arguments, instance, [&] { return Network(instance); });
        else if (form == "matrix")
            from_matrix(arguments, instance);
        else if (form == "sevenths")
            from_sevenths(arguments, instance);
        else
            throw std::runtime_error(form + " is no form");
    }
}

void small(const Arguments &arguments) {
    std::vector<Instance> instances(arguments.files.begin(), arguments.files.end());
    std::vector<int64_t> flow;
    int32_t threads = arguments.number("threads", 1);
    measure_passes(arguments, [&](size_t i) {
        flow.resize(instances[i].arcs());
        Network network(instances[i]);
        if (threads != 1) check(NSX(set_option_i32)(network, NSX_OPTION_THREADS, threads));
        network.solve();
        network.read_flow(flow);
        return instances[i].cost_of(flow);
    });
}

void threads(const Arguments &arguments) {
    constexpr int SCENARIOS = 32, ROUNDS = 3;
    std::vector<Instance> scenarios(SCENARIOS, Instance(arguments.files[0]));
    std::mt19937_64 random(1);
    for (Instance &scenario : scenarios)
        for (int64_t &cost : scenario.cost) cost += cost * int64_t(random() % 21) / 100;

    std::vector<double> seconds[2];
    int64_t objective[2];
    for (int turn = 0; turn < 2 * ROUNDS; turn++) {
        int side = turn % 2;
        std::vector<Network> networks(scenarios.begin(), scenarios.end());
        std::vector<nsx_network *> handles(networks.begin(), networks.end());
        int32_t statuses[SCENARIOS];
        double began = now();
        check(NSX(solve_many)(SCENARIOS, handles.data(), side + 1, statuses));
        seconds[side].push_back(now() - began);
        objective[side] = 0;
        for (const Network &network : networks) objective[side] += network.objective();
    }
    for (int side : {0, 1}) {
        Record record;
        record.add("seconds", median(seconds[side])).add("runs", ROUNDS);
        record.add("scenarios", SCENARIOS).add("objective", objective[side]).print();
    }
}
