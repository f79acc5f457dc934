// One network, and a seeded sequence of edits and solves that the model mirrors.
#pragma once

#include <random>

#include "certificates.hpp"
#include "coverage.hpp"

enum Shape {
    SPARSE,
    DENSE,
    MATRIX,
    FEW_COLUMNS,
    GRID,
    HUB,
    ROADS,
    CHAINS,
    BUNDLES,
    CUT,
    CROWDED,
    SHAPES
};
inline const char *const SHAPE_NAMES[] = {"sparse", "dense", "matrix", "few-column",
                                          "grid",   "hub",   "road",   "chain",
                                          "bundle", "cut",   "crowded"};

// The kinds of values. An episode has a usual kind for costs and one for amounts, and outliers.
enum Kind { SMALL, MEDIUM, LARGE, HUGE_WHOLE, CENTS, FRACTION, SPREAD, KINDS };

class Episode {
  public:
    Episode(uint64_t seed, uint64_t number, Tally &seen)
        : random(seed * 1000003 + number), seen(seen) {}

    // Stops early once the tally has this many solves.
    void run(long solves);

  private:
    std::mt19937_64 random;
    Tally &seen;
    Model model;
    Handle handle = own(nullptr);
    Shape shape;
    Kind cost_kind, amount_kind;
    double outlier_rate = 0, unlimited_rate = 0;
    int outcome = NSX_OK, end_in_basis = 0;
    Optimum last; // The latest optimum.
    Shortfall shortfall;
    Ints old_basis;
    // Whether most edits are wide ones, and whether the method is set for the first solve only.
    bool is_loop = false, has_opening = false;
    double work = 0; // of its solves and their checks, weighted by the width of the numbers
    bool is_basic = false, counts_from_zero = false;

    nsx_network *net() { return handle.get(); }
    int threads = 1;
    int below(int64_t limit) { return random() % limit; }
    double uniform() { return (random() >> 11) * 0x1p-53; }
    bool chance(double share) { return uniform() < share; }
    void option(int key, int64_t value) {
        TRACE("  option %d = %lld\n", key, static_cast<long long>(value));
        CALL(nsx_set_option_i64(net(), key, value));
    }

    // draws.cpp
    double draw(Kind kind);
    double new_amount();
    double new_capacity();
    double new_cost();
    int any_node();
    int any_arc();
    int how_many(int all);
    Ints some_arcs(int count);

    // shapes.cpp
    void link(int from, int to);
    void scatter_supplies(int nodes, int pairs, bool are_units);
    void create_matrix(int rows, int columns);
    void link_chains(int nodes);
    void create_crowded(int arcs);
    void create_lists(int arcs);
    void choose_opening();
    void create();

    // values.cpp
    void publish(int field, const Reals &all, const Ints &indices);
    void publish_bounds(const Ints &arcs);
    void edit_costs();
    void change_kind_of_costs();
    void edit_capacities();
    void edit_lower_bounds();
    void edit_both_bounds();
    void shift_supply(int node, Real change);
    void edit_supplies();
    void scale_supplies();
    void rebalance();
    void turn_sense();

    // wide.cpp
    double rounded(double value, Kind kind);
    void move_all_costs(int percent);
    void move_all_supplies(int percent);
    void edit_widely();
    void edit_cluster();

    // topology.cpp
    void edit_ends();
    void note_arc(int arc, int from, int to, Real cost, Real lower, Real capacity);
    void add_arcs(const Ints &from, const Ints &to, bool are_unlimited);
    void add_one_arc();
    void add_random_arcs();
    void remove_arcs();
    void add_nodes();
    void remove_node();

    // warm_state.cpp
    Handle copy();
    void replace();
    bool suits_paths() const;
    void steer();

    // solves.cpp
    int solve_once();
    int solve_in_pieces();
    void solve();

    // ranges.cpp
    void check_range();
    void check_all_ranges();

    // planning.cpp
    void study_ranges();
    void study_priorities();
    void study_relaxation();
    void plan();

    // convex.cpp
    void study_convex_costs();

    // episode.cpp
    void edit();
    void heal();
    void study();
};
