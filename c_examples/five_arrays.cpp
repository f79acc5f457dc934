// Solves Figure 4.1 of Bertsekas's "Linear Network Optimization", then edits a copy and solves
// warm.

#include <iostream>
#include <netsimplex.hpp>
#include <vector>

int main() {
    const std::vector<int> start{1, 1, 2, 3, 2, 2, 3, 5, 4}, end{2, 3, 3, 2, 5, 4, 4, 4, 5};
    const std::vector<int> cost{5, 0, 4, 3, -2, 2, 2, 0, -5};
    const std::vector<int> capacity{2, 1, 2, 1, 10, 1, 3, 5, 10}, supply{1, 2, -2, 0, -1};

    netsimplex::Network net(start, end, cost, capacity, supply, /* index_base */ 1);
    if (net.solve() != netsimplex::Outcome::Optimal)
        return 1;
    std::cout << "cost " << net.objective() << "\narc 9 carries " << net.flow(9) << '\n';

    auto variant = net;
    variant.set_cost(9, 1);
    const auto after_a_minute = [](const netsimplex::Progress &now) { return now.seconds > 60; };
    if (variant.solve(after_a_minute) != netsimplex::Outcome::Optimal)
        return 1;

    try {
        variant.set_capacity(10, 4);
    } catch (const netsimplex::Error &error) {
        std::cout << "refused: " << error.what() << '\n';
    }
    return net.objective() == -24 && variant.objective() == 2 ? 0 : 1;
}
