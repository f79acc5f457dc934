// Solves, whole or with stops, and the judging of their outcomes.
#include <unistd.h>

#include <utility>

#include "episode.hpp"

// Only so that a solve that never ends is reported with its seed.
constexpr unsigned HANG_SECONDS = 120;

// In the order of their constants.
const std::vector<std::string> METHOD_NAMES = {
    "auto",        "primal", "two-phase",         "exterior",    "scaling", "paths",
    "working-set", "matrix", "exterior-hung-rom", "few-columns", "bundles", "reductions",
    "primal-dual", "bisection", "coarse-scaling", "assignment"};

int Episode::solve_once() {
    alarm(HANG_SECONDS);
    // A snapshot does not keep it.
    option(NSX_OPTION_THREADS, threads);
    int status = nsx_solve(net());
    REQUIRE(status >= 0, "the solve failed with %d: %s", status, nsx_last_error());
    std::string log = log_of(net());
    TRACE("%s%s: %d nodes, %d arcs, balance %d\n", log.c_str(), nsx_status_name(status),
          model.nodes(), model.arcs(), model.balance);
    double words = std::max(statistic(net(), NSX_STATISTIC_WIDTH) / 64.0, 1.0);
    work += words * (statistic(net(), NSX_STATISTIC_WORK) + 16 * model.arcs());
    bool is_warm = statistic(net(), NSX_STATISTIC_REPAIR) != NSX_REPAIR_COLD;
    count_steps(log, seen);
    if (!is_warm) seen["cold by " + METHOD_NAMES.at(statistic(net(), NSX_STATISTIC_METHOD))]++;
    if (std::exchange(has_opening, false)) option(NSX_OPTION_METHOD, NSX_METHOD_AUTO);
    return status;
}

// Stops a solve a few times, with edits and copies in between.
int Episode::solve_in_pieces() {
    int key = chance(0.8) ? NSX_OPTION_WORK_LIMIT : NSX_OPTION_PIVOT_LIMIT, status = NSX_WORK_LIMIT;
    option(key, std::pow(10, key == NSX_OPTION_WORK_LIMIT ? 1 + 5.5 * uniform() : 3 * uniform()));
    for (int pieces = 1 + below(12); pieces > 0 && (status = solve_once()) > NSX_UNBOUNDED;
         pieces--) {
        seen["stop"]++;
        if (chance(0.2)) edit();
        if (is_loop && chance(0.15)) edit_widely(), seen["stop, then a wide edit"]++;
        if (chance(0.07)) replace();
    }
    option(key, INT64_MAX);
    return status > NSX_UNBOUNDED || nsx_get_outcome(net()) != status ? solve_once() : status;
}

void Episode::solve() {
    outcome = chance(is_loop ? 0.3 : 0.15) ? solve_in_pieces() : solve_once();
    int route = statistic(net(), NSX_STATISTIC_REPAIR);
    is_basic = false;
    if (outcome == NSX_OK) {
        Optimum optimum = check_optimum(model, net());
        check_changed_arcs(net(), counts_from_zero ? Optimum() : last, optimum);
        last = std::move(optimum), counts_from_zero = false;
        is_basic = end_in_basis || route == NSX_REPAIR_COLD;
    } else if (outcome == NSX_INFEASIBLE) {
        shortfall = check_infeasible(model, net());
    } else {
        REQUIRE(outcome == NSX_UNBOUNDED, "stopped without a limit: %d", outcome);
        check_unbounded(model, net());
    }
    if (chance(0.1)) CALL(nsx_verify_outcome(net()));
    seen["solves"]++, seen[std::string("outcome: ") +
                           (outcome == NSX_OK ? "optimal" : nsx_status_name(outcome))]++;
    seen["width: " + std::to_string(statistic(net(), NSX_STATISTIC_WIDTH))]++;
}
