// netsimplex/points.hpp passes its arguments and results through unharmed.

#include <cstdlib>
#include <iostream>
#include <netsimplex/points.hpp>

using namespace netsimplex;

#define EXPECT(...) expect((__VA_ARGS__), #__VA_ARGS__)

static void expect(bool holds, const char *condition) {
    if (!holds) {
        std::cerr << "not " << condition << '\n' << nsx_last_error() << '\n';
        std::exit(1);
    }
}

template <class Thrown, class Call>
static bool throws(Call call) {
    try {
        (void)call();
    } catch (const Thrown &) {
        return true;
    }
    return false;
}

static void points() {
    const std::vector<int> x{0, 0, 4, 0}, y{0, 3, 4, 3}, supply{3, 1}, demand{2, 2}, more{4, 4};
    PointProblem<int> problem{x, y, 2, supply, demand, Metric::Euclidean};
    Transporter transporter(1);
    TransportPlan plan = transporter.solve(problem);
    EXPECT(plan.outcome == Outcome::Optimal && plan.objective == 14);
    EXPECT(plan.rows == std::vector<Index>{1, 1, 2} && plan.amounts == std::vector<double>{2, 1, 1});
    EXPECT(bool(transporter.verify(problem, plan)));
    plan.price[0] += 1;
    EXPECT(transporter.verify(problem, plan).kind == VerdictKind::NotOptimal);

    problem.demand = more;
    plan = transporter.solve(problem);
    EXPECT(plan.outcome == Outcome::Infeasible && plan.rows.empty() && plan.price.empty());
    transporter.set_balance(Balance::ShipAll);
    EXPECT(transporter.solve(problem).objective == 12);
    EXPECT(transporter.statistics().repair != Repair::Cold);
    transporter.set_option(Option::ProgressInterval, 1);
    EXPECT(transporter.solve(problem, [](auto) { return true; }).outcome == Outcome::Cancelled);

    EXPECT(transport_points({{0.0, 0.0}, {3.0, 4.0}}).objective == 25);
    EXPECT(throws<Error>([] { return transport_points({{0.0, 0.0}, {3.0}}); }));
}

static void lazy() {
    LazyProblem<> problem{2, 3, [](Indices row, Indices column, Span<double> cost) {
        std::size_t at = 0;
        for (Index from : row)
            for (Index to : column)
                cost[at++] = from * to * 6;
    }};
    const TransportPlan plan = transport_lazy(problem);
    EXPECT(std::abs(plan.objective - 1) < 1e-12 && bool(Transporter().verify(problem, plan)));
    problem.costs = [](auto...) { throw std::out_of_range("no costs"); };
    EXPECT(throws<std::out_of_range>([&] { return transport_lazy(problem); }));
}

int main() {
    points();
    lazy();
}
