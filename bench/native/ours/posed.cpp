// Cold solves of problems as users pose them: as a matrix, in doubles, with lower bounds.
#include <optional>

#include "../measure.hpp"
#include "../problem.hpp"
#include "commands.hpp"
#include "library.hpp"

namespace {

template <class Value, class Whole, class Real> auto for_type(Whole whole, Real real) {
    if constexpr (std::is_integral_v<Value>)
        return whole;
    else
        return real;
}

#define TYPED(name) for_type<Value>(NSX(name##_i64), NSX(name##_f64))

template <class Value> Network create(const Problem<Value> &p, const std::vector<Value> &demand) {
    Network network =
        p.rows ? Network::from(TYPED(create_matrix), p.rows, demand.size(), p.cost.data(),
                               NSX_ROW_MAJOR, p.supply.data(), demand.data(), 0)
               : Network::from(TYPED(create), p.nodes, p.arcs, p.start.data(), p.end.data(),
                               p.cost.data(), p.lowers ? nullptr : p.capacity.data(),
                               p.supply.data(), 0);
    if (p.lowers) {
        // In this order, because a capacity may lie below zero.
        check(TYPED(set)(network, NSX_LOWER, p.lowers, nullptr, p.lower.data()));
        check(TYPED(set)(network, NSX_CAPACITY, p.listed, nullptr, p.capacity.data()));
    }
    check(NSX(set_option_i32)(network, NSX_OPTION_BALANCE, p.balance));
    check(NSX(set_option_i32)(network, NSX_OPTION_SENSE, p.maximize));
    return network;
}

template <class Value> void time_solves(const Arguments &arguments, const Problem<Value> &problem) {
    std::vector<Value> flow(problem.arcs, -1), demand;
    for (int64_t node = problem.rows; problem.rows && node < problem.nodes; node++)
        demand.push_back(-problem.supply[node]);
    std::optional<Network> network;
    int32_t outcome = 0;
    Record record;
    measure(arguments, record, [&] {
        network.reset();
        double began = now();
        network = create(problem, demand);
        network->configure(arguments);
        outcome = NSX(solve)(*network);
        if (outcome != NSX_INFEASIBLE && outcome != NSX_UNBOUNDED) {
            check(outcome);
            network->read_flow(flow);
        }
        return now() - began;
    });
    network->verify();
    network->describe(record);
    record.add("outcome", std::string(outcome == NSX_OK ? "optimal" : NSX(status_name)(outcome)));
    if (outcome == NSX_OK)
        record.add("objective",
                   std::inner_product(flow.begin(), flow.end(), problem.cost.begin(), Value{0}), 17);
    record.print();
    if (arguments.number("log", 0)) std::cerr << network->log();
}

} // namespace

void posed(const Arguments &arguments) {
    std::ifstream in(arguments.files[0], std::ios::binary);
    ProblemHead head = ProblemHead::read(in);
    if (head.is_real)
        time_solves(arguments, Problem<double>(head, in));
    else
        time_solves(arguments, Problem<int64_t>(head, in));
}
