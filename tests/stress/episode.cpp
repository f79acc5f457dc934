// The course of an episode: what happens between its solves.
#include "episode.hpp"

constexpr int LEAST_STEPS = 3, MOST_STEPS = 2000;
constexpr double WORK_SHARE = 1e8;

void Episode::run(long solves) {
    create();
    // From a copy of the generator, so that the count does not shift the other draws.
    threads = 1 + decltype(random)(random)() % 4;
    // Some networks take a thousand times the work of others, so each gets a like share of the run.
    for (int step = 0; step < MOST_STEPS && seen["solves"] < solves; step++) {
        if (step >= LEAST_STEPS && work > WORK_SHARE) break;
        solve();
        if (outcome == NSX_OK) study();
        plan();
        if (chance(0.08)) replace();
        if (chance(0.85)) heal();
        if (is_loop && chance(0.85)) edit_widely();
        else
            for (int edits = chance(0.6) ? 1 : below(6); edits > 0; edits--) edit();
        if (chance(0.03)) replace();
        if (chance(0.06)) steer();
    }
}

void Episode::edit() {
    int pick = below(100);
    if (pick < 25) edit_costs();
    else if (pick < 26) change_kind_of_costs();
    else if (pick < 30) edit_widely();
    else if (pick < 40) edit_capacities();
    else if (pick < 44) edit_both_bounds();
    else if (pick < 48) edit_lower_bounds();
    else if (pick < 60) edit_supplies();
    else if (pick < 64) edit_cluster();
    else if (pick < 66) scale_supplies();
    else if (pick < 72) edit_ends();
    else if (pick < 75) add_one_arc();
    else if (pick < 80) add_random_arcs();
    else if (pick < 86) remove_arcs();
    else if (pick < 91) add_nodes();
    else if (pick < 96) remove_node();
    else if (pick < 99) option(NSX_OPTION_BALANCE, model.balance = chance(0.3) ? 0 : below(4));
    else turn_sense();
}

// Does what a user would about the last proof, so that most solves have an optimum.
void Episode::heal() {
    if (outcome == NSX_UNBOUNDED) {
        for (int arc = 0; arc < model.arcs(); arc++) {
            Real cost = model.sign() * model.cost[arc];
            if (cost < 0 && model.capacity[arc] == INF)
                model.capacity[arc] = std::max<Real>(model.lower[arc], new_amount());
            if (model.lower[arc] == -INF) model.lower[arc] = std::min<Real>(model.capacity[arc], 0);
        }
        publish_bounds({});
    } else if (outcome == NSX_INFEASIBLE && shortfall.kind == NSX_INFEASIBILITY_IMBALANCE) {
        rebalance();
    } else if (outcome == NSX_INFEASIBLE) {
        Ints inside = shortfall.nodes, outside;
        for (int node = 0; node < model.nodes(); node++)
            if (model.has_node[node] && !std::binary_search(inside.begin(), inside.end(), node))
                outside.push_back(node);
        if (outside.empty()) return rebalance();
        Ints from, to;
        for (size_t at = 0; at < std::min(inside.size(), outside.size()) + 2; at++)
            from.push_back(inside[at % inside.size()]), to.push_back(outside[at % outside.size()]);
        shortfall.kind == NSX_INFEASIBILITY_EXCESS ? add_arcs(from, to, true)
                                                   : add_arcs(to, from, true);
    }
}

void Episode::study() {
    if (chance(0.12)) {
        TRACE("  get basis\n");
        old_basis = check_basis(model, net(), last, is_basic), seen["call: get basis"]++;
    }
    if (chance(0.08)) {
        TRACE("  range\n");
        check_range();
    }
    if (chance(0.04)) {
        TRACE("  all ranges\n");
        check_all_ranges();
    }
}
