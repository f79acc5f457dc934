// netsimplex for C++17: exact transport between two sets of points, or under costs from a callback,
// without a matrix. "Transport without a matrix" in netsimplex.h describes the calls.

#ifndef NETSIMPLEX_POINTS_HPP
#define NETSIMPLEX_POINTS_HPP

#include "../netsimplex.hpp"

namespace netsimplex {

enum class Metric : std::int32_t {
    SquaredEuclidean = NSX_METRIC_SQEUCLIDEAN,
    Euclidean = NSX_METRIC_EUCLIDEAN,
    Manhattan = NSX_METRIC_MANHATTAN,
};

/// From the points `x`, the rows, to the points `y`, the columns. Each holds the coordinates of one
/// point after the other. Weights that are left out are even.
template <class T = double>
struct PointProblem {
    Span<const T> x, y;
    Index dimension = 2;
    Span<const T> supply = {}, demand = {};
    Metric metric = Metric::SquaredEuclidean;
};

/// Writes the cost of `row[i]` and `column[j]` to `cost[i * column.size() + j]`. If it throws, the
/// call is cancelled and then throws the same.
using CostFiller = std::function<void(Indices row, Indices column, Span<double> cost)>;

template <class T = double>
struct LazyProblem {
    Index rows, columns;
    CostFiller costs;
    Span<const T> supply = {}, demand = {};
};

/// `rows[k]` ships `amounts[k]` to `columns[k]`. Without an optimum the lists are empty.
struct TransportPlan {
    Outcome outcome;
    std::vector<Index> rows, columns;
    std::vector<double> amounts;
    std::vector<double> price; ///< of the rows, and then of the columns
    double objective;
};

/// The judgement on a plan.
struct PlanVerdict {
    VerdictKind kind;
    std::string reason;
    explicit operator bool() const noexcept { return kind == VerdictKind::Optimal; }
};

namespace detail {

/// Carries a cost filler through the library, which its exceptions must not unwind.
struct Asking {
    const CostFiller &costs;
    std::exception_ptr thrown;

    static std::int32_t relay(void *context, Index rows, const Index *row, Index columns,
                              const Index *column, double *cost) noexcept {
        Asking &self = *static_cast<Asking *>(context);
        try {
            self.costs({row, rows}, {column, columns}, {cost, length(rows) * length(columns)});
            return 0;
        } catch (...) {
            self.thrown = std::current_exception();
            return 1;
        }
    }
};

template <class T>
Index point_count(Span<const T> coordinates, Index dimension, const char *name) {
    if (dimension < 1)
        throw Error(NSX_ERROR_ARGUMENT, "the dimension must be at least 1");
    const std::size_t whole = coordinates.size() / length(dimension);
    if (const std::size_t rest = coordinates.size() % length(dimension))
        throw Error(NSX_ERROR_ARGUMENT, "the last point of " + (name + (" has " + std::to_string(rest))) +
                                            " coordinates, not " + std::to_string(dimension));
    return count(whole);
}

/// Runs `use(rows, columns, ...)` with the arguments that state the problem in C.
template <class T, class Use>
std::int32_t stated(const PointProblem<T> &problem, Use use) {
    const Index rows = point_count(problem.x, problem.dimension, "x");
    const Index columns = point_count(problem.y, problem.dimension, "y");
    return use(rows, columns, problem.dimension, raw(problem.x.data()), raw(problem.y.data()),
               sized(problem.supply, length(rows), "supply"),
               sized(problem.demand, length(columns), "demand"), code(problem.metric));
}

template <class T, class Use>
std::int32_t stated(const LazyProblem<T> &problem, Use use) {
    Asking asking{problem.costs, nullptr};
    const std::int32_t status =
        use(problem.rows, problem.columns, Asking::relay, &asking,
            sized(problem.supply, length(problem.rows), "supply"),
            sized(problem.demand, length(problem.columns), "demand"));
    if (asking.thrown)
        std::rethrow_exception(asking.thrown);
    return status;
}

} // namespace detail

#define NETSIMPLEX_FORM(call, T) detail::form<T>(call##_i32, call##_i64, call##_f32, call##_f64)

/// Solves one transport after the other. One with the same counts as the last starts warm.
class Transporter : Network<double> {
public:
    explicit Transporter(Index first_number = 0) : Network(0, first_number) {}

    using Network::option;
    using Network::set_balance;
    using Network::set_option;
    using Network::set_sense;
    using Network::statistics;

    template <class T>
    [[nodiscard]] TransportPlan solve(const PointProblem<T> &problem, const Callback &callback = {}) {
        return solve_by(NETSIMPLEX_FORM(nsx_transport_points, T), problem, callback);
    }
    template <class T>
    [[nodiscard]] TransportPlan solve(const LazyProblem<T> &problem, const Callback &callback = {}) {
        return solve_by(NETSIMPLEX_FORM(nsx_transport_lazy, T), problem, callback);
    }

    /// Judges a plan on every pair, with code that shares nothing with the solver.
    template <class T>
    PlanVerdict verify(const PointProblem<T> &problem, const TransportPlan &plan) const {
        return verify_by(NETSIMPLEX_FORM(nsx_verify_transport_points, T), problem, plan);
    }
    template <class T>
    PlanVerdict verify(const LazyProblem<T> &problem, const TransportPlan &plan) const {
        return verify_by(NETSIMPLEX_FORM(nsx_verify_transport_lazy, T), problem, plan);
    }

private:
    template <class Call, class Problem>
    TransportPlan solve_by(Call function, const Problem &problem, const Callback &callback) {
        TransportPlan plan{};
        Index pairs = 0;
        const Index base = index_base();
        const auto use = [&](Index rows, Index columns, auto... rest) {
            const std::size_t room = detail::length(rows) + detail::length(columns);
            plan.rows = plan.columns = std::vector<Index>(room);
            plan.amounts = plan.price = std::vector<double>(room);
            return detail::watched(handle(), callback, [&] {
                return function(handle(), rows, columns, rest..., base, detail::count(room),
                                plan.rows.data(), plan.columns.data(), plan.amounts.data(), &pairs,
                                plan.price.data(), &plan.objective);
            });
        };
        plan.outcome = detail::outcome(detail::stated(problem, use), plan.price);
        plan.rows.resize(detail::length(pairs));
        plan.columns.resize(plan.rows.size());
        plan.amounts.resize(plan.rows.size());
        return plan;
    }

    template <class Call, class Problem>
    PlanVerdict verify_by(Call function, const Problem &problem, const TransportPlan &plan) const {
        const std::size_t pairs = plan.rows.size();
        const auto use = [&](Index rows, Index columns, auto... rest) {
            const std::size_t points = detail::length(rows) + detail::length(columns);
            return function(handle(), rows, columns, rest..., index_base(), detail::count(pairs),
                            plan.rows.data(), detail::sized(Indices(plan.columns), pairs, "columns"),
                            detail::sized(Values(plan.amounts), pairs, "amounts"),
                            detail::sized(Values(plan.price), points, "price"));
        };
        const std::int32_t status = detail::check(detail::stated(problem, use));
        return {VerdictKind(status), status == NSX_OK ? "" : nsx_last_error()};
    }
};

#undef NETSIMPLEX_FORM

template <class T = double>
[[nodiscard]] TransportPlan transport_points(const PointProblem<T> &problem) {
    return Transporter().solve(problem);
}

template <class T = double>
[[nodiscard]] TransportPlan transport_lazy(const LazyProblem<T> &problem) {
    return Transporter().solve(problem);
}

} // namespace netsimplex

#endif
