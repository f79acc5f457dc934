// netsimplex for C++17: exact minimum-cost flows, with warm starts. Header only; link with
// -lnetsimplex.
//
// netsimplex.h states the problem and describes each call under its C name. Here, errors are thrown
// as netsimplex::Error, and a solve's outcome is returned. T is the type of the caller's values: a
// signed integer of 32 or 64 bits, float or double.

#ifndef NETSIMPLEX_HPP
#define NETSIMPLEX_HPP

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "netsimplex.h"

namespace netsimplex {

/// The number of a node or an arc.
using Index = std::int32_t;

/// The bound of an arc without one.
template <class T>
inline constexpr T infinity =
    std::numeric_limits<T>::has_infinity ? std::numeric_limits<T>::infinity()
                                         : (std::numeric_limits<T>::max)();

/// A refused call, which has changed nothing.
class Error : public std::runtime_error {
public:
    Error(std::int32_t status, const std::string &words) : runtime_error(words), status_(status) {}
    /// An NSX_ERROR_ constant.
    std::int32_t status() const noexcept { return status_; }

private:
    std::int32_t status_;
};

// ================================================================================================
// CONSTANTS

enum class Option : std::int32_t {
    Balance = NSX_OPTION_BALANCE,
    Sense = NSX_OPTION_SENSE,
    Method = NSX_OPTION_METHOD,
    Pricing = NSX_OPTION_PRICING,
    Repair = NSX_OPTION_REPAIR,
    EndInBasis = NSX_OPTION_END_IN_BASIS,
    PivotLimit = NSX_OPTION_PIVOT_LIMIT,
    TimeLimit = NSX_OPTION_TIME_LIMIT,
    WorkLimit = NSX_OPTION_WORK_LIMIT,
    ProgressInterval = NSX_OPTION_PROGRESS_INTERVAL,
    Tolerance = NSX_OPTION_TOLERANCE,
    Presolve = NSX_OPTION_PRESOLVE,
    WholeFlows = NSX_OPTION_WHOLE_FLOWS,
    Threads = NSX_OPTION_THREADS,
};

enum class Outcome : std::int32_t {
    Optimal = NSX_OK,
    Infeasible = NSX_INFEASIBLE,
    Unbounded = NSX_UNBOUNDED,
    PivotLimit = NSX_PIVOT_LIMIT,
    TimeLimit = NSX_TIME_LIMIT,
    Cancelled = NSX_CANCELLED,
    WorkLimit = NSX_WORK_LIMIT,
};

enum class Field : std::int32_t {
    Start = NSX_START,
    End = NSX_END,
    Cost = NSX_COST,
    Lower = NSX_LOWER,
    Capacity = NSX_CAPACITY,
    Supply = NSX_SUPPLY,
    Flow = NSX_FLOW,
    Price = NSX_PRICE,
    ReducedCost = NSX_REDUCED_COST,
    Objective = NSX_OBJECTIVE,
    Slack = NSX_SLACK,
    MinSupply = NSX_MIN_SUPPLY,
    MaxSupply = NSX_MAX_SUPPLY,
    Outflow = NSX_OUTFLOW,
    Quadratic = NSX_QUADRATIC,
};

enum class Balance : std::int32_t {
    Exact = NSX_BALANCE_EXACT,
    ShipAll = NSX_BALANCE_SHIP_ALL,
    MeetAll = NSX_BALANCE_MEET_ALL,
    Most = NSX_BALANCE_MOST,
};

enum class Sense : std::int32_t {
    Minimize = NSX_SENSE_MINIMIZE,
    Maximize = NSX_SENSE_MAXIMIZE,
};

enum class Method : std::int32_t {
    Auto = NSX_METHOD_AUTO,
    Primal = NSX_METHOD_PRIMAL,
    TwoPhase = NSX_METHOD_TWO_PHASE,
    Exterior = NSX_METHOD_EXTERIOR,
    Scaling = NSX_METHOD_SCALING,
    Paths = NSX_METHOD_PATHS,
    WorkingSet = NSX_METHOD_WORKING_SET,
    Matrix = NSX_METHOD_MATRIX,
    ExteriorHungRom = NSX_METHOD_EXTERIOR_HUNG_ROM,
    FewColumns = NSX_METHOD_FEW_COLUMNS,
    Bundles = NSX_METHOD_BUNDLES,
    Reductions = NSX_METHOD_REDUCTIONS,
    PrimalDual = NSX_METHOD_PRIMAL_DUAL,
    Bisection = NSX_METHOD_BISECTION,
    CoarseScaling = NSX_METHOD_COARSE_SCALING,
    Assignment = NSX_METHOD_ASSIGNMENT,
};

enum class Presolve : std::int32_t {
    Auto = NSX_PRESOLVE_AUTO,
    Off = NSX_PRESOLVE_OFF,
    NormalForm = NSX_PRESOLVE_NORMAL_FORM,
    Full = NSX_PRESOLVE_FULL,
};

enum class Pricing : std::int32_t {
    Block = NSX_PRICING_BLOCK,
    Dantzig = NSX_PRICING_DANTZIG,
    First = NSX_PRICING_FIRST,
    CandidateList = NSX_PRICING_CANDIDATE_LIST,
    Lrc = NSX_PRICING_LRC,
    Lrs = NSX_PRICING_LRS,
    AntiStalling = NSX_PRICING_ANTI_STALLING,
    Bland = NSX_PRICING_BLAND,
};

enum class Repair : std::int32_t {
    Auto = NSX_REPAIR_AUTO,
    Paths = NSX_REPAIR_PATHS,
    Pivots = NSX_REPAIR_PIVOTS,
    Cold = NSX_REPAIR_COLD,
    Prices = NSX_REPAIR_PRICES,
};

enum class ArcStatus : std::int32_t {
    AtLower = NSX_BASIS_AT_LOWER,
    InTree = NSX_BASIS_IN_TREE,
    AtUpper = NSX_BASIS_AT_UPPER,
    Free = NSX_BASIS_FREE,
};

enum class InfeasibilityKind : std::int32_t {
    Imbalance = NSX_INFEASIBILITY_IMBALANCE,
    Excess = NSX_INFEASIBILITY_EXCESS,
    Deficit = NSX_INFEASIBILITY_DEFICIT,
};

enum class VerdictKind : std::int32_t {
    Optimal = NSX_OK,
    NotOptimal = NSX_VERDICT_NOT_OPTIMAL,
    Infeasible = NSX_VERDICT_INFEASIBLE,
};

enum class Order : std::int32_t {
    RowMajor = NSX_ROW_MAJOR,
    ColumnMajor = NSX_COLUMN_MAJOR,
};

enum class Format : std::int32_t {
    Auto = NSX_FORMAT_AUTO,
    Dimacs = NSX_FORMAT_DIMACS,
    Csv = NSX_FORMAT_CSV,
    NodeCsv = NSX_FORMAT_NODE_CSV,
    Json = NSX_FORMAT_JSON,
    Mps = NSX_FORMAT_MPS,
    Dot = NSX_FORMAT_DOT,
    Net = NSX_FORMAT_NET,
};

inline std::string_view name(Outcome outcome) {
    return outcome == Outcome::Optimal ? "optimal" : nsx_status_name(std::int32_t(outcome));
}
inline std::string_view version() { return nsx_version(); }
inline std::int32_t version_number() { return nsx_version_number(); }

// ================================================================================================
// ARGUMENTS AND RESULTS

/// Borrowed values: a vector or array, {first, last}, {pointer, count} or a braced list. Where the
/// C call takes NULL, {} leaves the argument out.
template <class T>
class Span {
    template <class Range>
    using IfRange =
        std::enable_if_t<!std::is_same_v<std::decay_t<Range>, Span> &&
                         std::is_convertible_v<decltype(std::data(std::declval<Range &>())), T *>>;

public:
    Span() = default;
    template <class Count, class = std::enable_if_t<std::is_integral_v<Count>>>
    Span(T *first, Count count) : data_(first), size_(std::size_t(count)), given_(true) {}
    Span(T *first, T *last) : Span(first, last - first) {}
    template <class Range, class = IfRange<Range>>
    Span(Range &&range) : Span(std::data(range), std::size(range)) {}
    Span(std::initializer_list<std::remove_const_t<T>> list) : Span(list.begin(), list.size()) {}

    T *data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }
    bool is_given() const noexcept { return given_; }
    T &operator[](std::size_t at) const noexcept { return data_[at]; }
    T *begin() const noexcept { return data_; }
    T *end() const noexcept { return data_ + size_; }

private:
    T *data_ = nullptr;
    std::size_t size_ = 0;
    bool given_ = false;
};

using Indices = Span<const Index>;

/// Borrowed cells.
template <class T>
struct Matrix {
    Index rows, columns;
    Span<const T> cells;
    Order order = Order::RowMajor;
};

struct Progress {
    std::int64_t pivots, work;
    double seconds;
};

/// Returns true to cancel. If it throws, the solve is cancelled and then throws the same.
using Callback = std::function<bool(const Progress &)>;

/// Writes the slope of each arc's cost at its flow. If it throws, the call that asked throws the same.
using MarginalCost = std::function<void(Indices arcs, Span<const double> flow, Span<double> slope)>;

struct Statistics {
    std::int64_t pivots, degenerate_pivots, longest_degenerate_run, augmentations, work;
    Method method;
    Repair repair;
    int width;
    double seconds;
};

template <class T>
struct Infeasibility {
    InfeasibilityKind kind;
    T amount;
    std::vector<Index> nodes;
};

/// An arc of a path or cycle, and whether that follows it from start to end.
struct Step {
    Index arc;
    bool forward;
};

template <class T>
struct Verdict {
    VerdictKind kind;
    T cost;
    std::string reason;
    explicit operator bool() const noexcept { return kind == VerdictKind::Optimal; }
};

struct Tree {
    std::vector<Index> pred, depth, thread;
};

template <class T>
struct Range {
    T low, high;
};

/// A range for each arc.
template <class T>
struct Ranges {
    std::vector<T> low, high;
};

/// What a file says of its nodes and arcs.
struct Legend {
    Index source, sink, auxiliary_nodes, auxiliary_arcs;
};

/// The line of each arc and node in its table.
struct Lines {
    std::vector<Index> arcs, nodes;
};

/// `price` is empty if the file has none.
template <class T>
struct FileSolution {
    std::vector<T> flow, price;
};

// In the following, what the outcome rules out is empty or zero.

template <class T>
struct Solution {
    Outcome outcome;
    std::vector<T> flow, price;
    T objective;
};

/// The amounts to add, and their total penalty.
template <class T>
struct Relaxation {
    Outcome outcome;
    std::vector<T> capacity, lower, supply;
    T cost;
};

template <class T>
struct Assignment {
    Outcome outcome;
    std::vector<Index> column_of;
    T objective;
};

/// A network's own solve_max_flow leaves `flow` and `objective` to its getters.
template <class T>
struct MaxFlow {
    Outcome outcome;
    T value;
    std::vector<T> flow;
    std::vector<Index> source_side; ///< the nodes on the source's side of the minimum cut
    T objective;
};

template <class T>
struct ShortestPaths {
    Outcome outcome;
    std::vector<T> distance;
    std::vector<Index> pred, negative_cycle;
};

template <class T>
struct Route {
    Index first, last;
    T amount;
    std::vector<Step> steps;
};

// ================================================================================================
// PLUMBING

namespace detail {

template <class T>
struct Typed {
    static_assert(std::is_same_v<T, float> || std::is_same_v<T, double> ||
                      (std::is_integral_v<T> && std::is_signed_v<T> &&
                       (sizeof(T) == 4 || sizeof(T) == 8)),
                  "values must be signed integers of 32 or 64 bits, floats or doubles");
    using Given = T;
    // Both long and long long may have 64 bits, but only one of them is int64_t.
    using Raw = std::conditional_t<std::is_floating_point_v<T>, T,
                                   std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>>;
};

/// Values that take no part in deducing T.
template <class T>
using Values = Span<const typename Typed<T>::Given>;

/// One value, from any type. An integer T takes only what it holds exactly.
template <class T>
class Exact {
public:
    Exact() = default;
    template <class Given, class = std::enable_if_t<std::is_convertible_v<const Given &, T>>>
    Exact(const Given &given) : value(fitted(given)) {}

    T value = 0;

private:
    template <class Given>
    static T fitted(const Given &given) {
        if constexpr (std::is_integral_v<T> && std::is_arithmetic_v<Given>) {
            if (!fits(given))
                throw Error(NSX_ERROR_RANGE, std::to_string(given) + " is no integer of " +
                                                 std::to_string(8 * sizeof(T)) + " bits");
        }
        return static_cast<T>(given);
    }
    template <class Given>
    static bool fits(Given given) {
        if constexpr (std::is_floating_point_v<Given>) {
            const auto least = static_cast<Given>((std::numeric_limits<T>::min)());
            return given >= least && given < -least &&
                   !std::islessgreater(given, std::floor(given));
        } else {
            const T narrowed = static_cast<T>(given);
            return static_cast<Given>(narrowed) == given &&
                   (std::is_signed_v<Given> || narrowed >= 0);
        }
    }
};

template <class T, class Narrow, class Wide, class Single, class Real>
constexpr auto form([[maybe_unused]] Narrow narrow, [[maybe_unused]] Wide wide,
                    [[maybe_unused]] Single single, [[maybe_unused]] Real real) {
    if constexpr (std::is_same_v<typename Typed<T>::Raw, double>)
        return real;
    else if constexpr (std::is_same_v<T, float>)
        return single;
    else if constexpr (sizeof(T) == 4)
        return narrow;
    else
        return wide;
}

#define NETSIMPLEX_FORM(call, T) detail::form<T>(call##_i32, call##_i64, call##_f32, call##_f64)

template <class T>
auto *raw(T *values) {
    using Raw = typename Typed<std::remove_const_t<T>>::Raw;
    return reinterpret_cast<std::conditional_t<std::is_const_v<T>, const Raw, Raw> *>(values);
}

template <class T>
auto *raw(std::vector<T> &values) {
    return raw(values.data());
}

template <class Choice>
constexpr std::int32_t code(Choice choice) {
    return static_cast<std::int32_t>(choice);
}

/// What a MarginalCost has thrown during this thread's call.
inline thread_local std::exception_ptr thrown_by_slopes;

inline std::int32_t relay_slopes(void *slopes, std::int32_t count, const Index *arcs,
                                 const double *flow, double *slope) noexcept {
    try {
        (*static_cast<MarginalCost *>(slopes))({arcs, count}, {flow, count}, {slope, count});
        return 0;
    } catch (...) {
        thrown_by_slopes = std::current_exception();
        return 1;
    }
}

inline std::int32_t check(std::int32_t status) {
    if (status != NSX_OK && thrown_by_slopes)
        std::rethrow_exception(std::exchange(thrown_by_slopes, nullptr));
    if (status < 0)
        throw Error(status, nsx_last_error());
    return status;
}

inline Index count(std::size_t size) {
    if (size > std::size_t(infinity<Index>))
        throw Error(NSX_ERROR_TOO_LARGE, std::to_string(size) + " entries are too many");
    return Index(size);
}

/// A negative count is for the library to refuse.
inline std::size_t length(Index count) { return count < 0 ? 0 : std::size_t(count); }

template <class T>
auto *sized(Span<T> values, std::size_t expected, const char *name) {
    if (values.is_given() && values.size() != expected)
        throw Error(NSX_ERROR_ARGUMENT, name + (" has " + std::to_string(values.size())) +
                                            " entries, but needs " + std::to_string(expected));
    return raw(values.data());
}

template <class T>
auto *cells(const Matrix<T> &matrix) {
    return sized(matrix.cells, length(matrix.rows) * length(matrix.columns), "the matrix");
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos)
        throw Error(NSX_ERROR_ARGUMENT, "a path or name holds a NUL");
    return text.c_str();
}

inline const char *null_if_empty(const std::string &text) {
    return text.empty() ? nullptr : c_string(text);
}

/// Asks `call(room, text, size)` for the size, and then for the text.
template <class Call>
std::string text(Call call) {
    std::size_t size = 0;
    check(call(std::size_t(0), nullptr, &size));
    std::string result(size, '\0');
    check(call(size, result.data(), &size));
    result.pop_back();
    return result;
}

/// Asks `call(room, list, count)` for the length, and then for the list.
template <class Call>
std::vector<Index> list(Call call) {
    Index size = 0;
    check(call(0, nullptr, &size));
    std::vector<Index> result(length(size));
    check(call(size, result.data(), &size));
    return result;
}

inline std::vector<Step> steps(const Index *arcs, const Index *forward, Index size) {
    std::vector<Step> result;
    for (Index at = 0; at < size; at++)
        result.push_back({arcs[at], forward[at] != 0});
    return result;
}

/// The outcome that `status` names. Unless it is an optimum, `results` are emptied.
template <class... Vectors>
Outcome outcome(std::int32_t status, Vectors &...results) {
    if (check(status) != NSX_OK)
        (results.clear(), ...);
    return Outcome(status);
}

/// Runs `call(flow)`, which stores a flag for each node in `source_side`.
template <class T, class Call>
MaxFlow<T> max_flow(Index nodes, std::size_t arcs, Index base, Call call) {
    MaxFlow<T> result{{}, 0, std::vector<T>(arcs), std::vector<Index>(length(nodes)), 0};
    result.outcome = outcome(call(result), result.flow, result.source_side);
    const std::vector<Index> flags = std::exchange(result.source_side, {});
    for (std::size_t node = 0; node < flags.size(); node++)
        if (flags[node])
            result.source_side.push_back(Index(node) + base);
    return result;
}

/// Runs `call(distance, pred, cycle, count)`.
template <class T, class Call>
ShortestPaths<T> shortest_paths(Index nodes, Call call) {
    const std::size_t size = length(nodes);
    ShortestPaths<T> paths{{}, std::vector<T>(size), std::vector<Index>(size), {}};
    Index around = 0;
    paths.negative_cycle.resize(size);
    const auto status =
        call(raw(paths.distance), raw(paths.pred), raw(paths.negative_cycle), &around);
    paths.outcome = outcome(status, paths.distance, paths.pred);
    paths.negative_cycle.resize(length(around));
    return paths;
}

/// Carries a callback through the library, which its exceptions must not unwind.
struct Watch {
    const Callback &callback;
    std::exception_ptr thrown;

    static std::int32_t relay(void *context, std::int64_t pivots, std::int64_t work,
                              double seconds) noexcept {
        Watch &self = *static_cast<Watch *>(context);
        try {
            return self.thrown || self.callback(Progress{pivots, work, seconds});
        } catch (...) {
            self.thrown = std::current_exception();
            return 1;
        }
    }
};

/// Runs `solve()` under `callback`.
template <class Solve>
std::int32_t watched(nsx_network *net, const Callback &callback, Solve solve) {
    if (!callback)
        return solve();
    Watch watch{callback, nullptr};
    check(nsx_set_progress_callback(net, Watch::relay, &watch));
    const std::int32_t status = solve();
    // A network that met a bug never calls back again, and its message must stay.
    if (status != NSX_ERROR_INTERNAL)
        nsx_set_progress_callback(net, nullptr, nullptr);
    if (watch.thrown)
        std::rethrow_exception(watch.thrown);
    return status;
}

struct Free {
    void operator()(nsx_network *net) const noexcept { nsx_free(net); }
};

} // namespace detail

// ================================================================================================
// THE NETWORK

/// Owns a network. A copy has its warm state too; one that has been moved from refuses every call.
///
/// Results come as T, or as another type if that is named: `net.objective<double>()`.
template <class T = std::int64_t>
class Network {
public:
    using Values = Span<const T>;
    /// Any number. If T is an integer and would change it, NSX_ERROR_RANGE is thrown.
    using Value = detail::Exact<T>;

    // CREATING

    Network() : Network(0) {}
    /// Nodes without supplies or arcs.
    explicit Network(Index nodes, Index index_base = 0)
        : Network(make(nsx_create_i32, nodes, 0, nullptr, nullptr, nullptr, nullptr, nullptr,
                       index_base)) {}
    /// The five arrays. There is a node for each supply.
    Network(Indices start, Indices end, Values cost, Values capacity, Values supply,
            Index index_base = 0)
        : Network(make(NETSIMPLEX_FORM(nsx_create, T), detail::count(supply.size()),
                       detail::count(start.size()), start.data(),
                       detail::sized(end, start.size(), "end"),
                       detail::sized(cost, start.size(), "cost"),
                       detail::sized(capacity, start.size(), "capacity"),
                       detail::raw(supply.data()), index_base)) {}

    static Network from_matrix(const Matrix<T> &cost, Values supply, Values demand,
                               Index index_base = 0) {
        return make(NETSIMPLEX_FORM(nsx_create_matrix, T), cost.rows, cost.columns,
                    detail::cells(cost), detail::code(cost.order),
                    detail::sized(supply, detail::length(cost.rows), "supply"),
                    detail::sized(demand, detail::length(cost.columns), "demand"), index_base);
    }
    static Network from_assignment(const Matrix<T> &cost, Sense sense = Sense::Minimize,
                                   Index index_base = 0) {
        return make(NETSIMPLEX_FORM(nsx_create_assignment, T), cost.rows, cost.columns,
                    detail::cells(cost), detail::code(cost.order), detail::code(sense), index_base);
    }

    Network(const Network &other)
        : Network(other.handle() ? make(nsx_clone, other.handle()) : adopt(nullptr)) {
        slopes_ = other.slopes_;
    }
    Network(Network &&) noexcept = default;
    Network &operator=(const Network &other) { return *this = Network(other); }
    Network &operator=(Network &&) noexcept = default;
    /// The same network, with values of another type from now on.
    template <class Other>
    explicit Network(Network<Other> other) noexcept
        : handle_(other.release()), slopes_(std::move(other.slopes_)) {}

    /// For mixing with the C API. A MarginalCost lasts only as long as this object and its copies.
    static Network adopt(nsx_network *net) noexcept { return Network(Handle(net)); }
    nsx_network *handle() noexcept { return handle_.get(); }
    const nsx_network *handle() const noexcept { return handle_.get(); }
    nsx_network *release() noexcept { return handle_.release(); }

    // READING

    Index node_count() const { return sizes().nodes; }
    Index arc_count() const { return sizes().arcs; }
    Index index_base() const { return sizes().base; }
    bool has_node(Index node) const { return fetch<Index>(nsx_has_node, node) != 0; }
    bool has_arc(Index arc) const { return fetch<Index>(nsx_has_arc, arc) != 0; }

    Index arc_start(Index arc) const { return value<Index>(Field::Start, arc); }
    Index arc_end(Index arc) const { return value<Index>(Field::End, arc); }
    template <class U = T> U cost(Index arc) const { return value<U>(Field::Cost, arc); }
    template <class U = T> U lower(Index arc) const { return value<U>(Field::Lower, arc); }
    template <class U = T> U capacity(Index arc) const { return value<U>(Field::Capacity, arc); }
    template <class U = T> U supply(Index node) const { return value<U>(Field::Supply, node); }
    template <class U = T> U flow(Index arc) const { return value<U>(Field::Flow, arc); }
    template <class U = T> U price(Index node) const { return value<U>(Field::Price, node); }
    template <class U = T> U reduced_cost(Index arc) const {
        return value<U>(Field::ReducedCost, arc);
    }
    template <class U = T> std::vector<U> flows() const { return values<U>(Field::Flow); }
    template <class U = T> std::vector<U> prices() const { return values<U>(Field::Price); }

    template <class U = T>
    U objective() const {
        return fetch<U>(NETSIMPLEX_FORM(nsx_get, U), NSX_OBJECTIVE, 1, nullptr);
    }
    std::string objective_text() const {
        return detail::text([&](auto... out) { return nsx_get_objective_text(handle(), out...); });
    }

    template <class U = T>
    U value(Field field, Index number) const {
        return fetch<U>(NETSIMPLEX_FORM(nsx_get, U), detail::code(field), 1, &number);
    }
    /// A field for the arcs or nodes in `indices`, or for all.
    template <class U = T>
    std::vector<U> values(Field field, Indices indices = {}) const {
        std::vector<U> result(selected(field, indices));
        get<U>(field, result, indices);
        return result;
    }
    /// The same, into the caller's memory.
    template <class U = T>
    void get(Field field, Span<typename detail::Typed<U>::Given> into, Indices indices = {}) const {
        const std::size_t size = selected(field, indices);
        call(NETSIMPLEX_FORM(nsx_get, U), detail::code(field), detail::count(size), indices.data(),
             detail::sized(into, size, "values"));
    }

    // EDITING

    void set_arc_start(Index arc, Index node) { set<Index>(Field::Start, {node}, {arc}); }
    void set_arc_end(Index arc, Index node) { set<Index>(Field::End, {node}, {arc}); }
    void set_cost(Index arc, Value amount) { set(Field::Cost, {amount.value}, {arc}); }
    void set_lower(Index arc, Value amount) { set(Field::Lower, {amount.value}, {arc}); }
    void set_capacity(Index arc, Value amount) { set(Field::Capacity, {amount.value}, {arc}); }
    void set_supply(Index node, Value amount) { set(Field::Supply, {amount.value}, {node}); }
    void set_costs(Values from, Indices arcs = {}) { set(Field::Cost, from, arcs); }
    void set_lowers(Values from, Indices arcs = {}) { set(Field::Lower, from, arcs); }
    void set_capacities(Values from, Indices arcs = {}) { set(Field::Capacity, from, arcs); }
    void set_supplies(Values from, Indices nodes = {}) { set(Field::Supply, from, nodes); }

    /// A field for the arcs or nodes in `indices`, or for all.
    template <class U = T>
    void set(Field field, detail::Values<U> from, Indices indices = {}) {
        const std::size_t size = selected(field, indices);
        call(NETSIMPLEX_FORM(nsx_set, U), detail::code(field), detail::count(size), indices.data(),
             detail::sized(from, size, "values"));
    }

    /// The new bounds need not overlap the old ones. It is a template so that three braced lists of
    /// one entry go to the form for arrays.
    template <class Number, class = std::enable_if_t<std::is_convertible_v<Number, Index>>>
    void set_bounds(Number number, Value least, Value most) {
        const Index arc = static_cast<Index>(number);
        call(NETSIMPLEX_FORM(nsx_set_bounds, T), 1, &arc, detail::raw(&least.value),
             detail::raw(&most.value));
    }
    void set_bounds(Values lowers, Values capacities, Indices arcs = {}) {
        const std::size_t size = selected(Field::Lower, arcs);
        call(NETSIMPLEX_FORM(nsx_set_bounds, T), detail::count(size), arcs.data(),
             detail::sized(lowers, size, "lower"), detail::sized(capacities, size, "capacity"));
    }

    /// A range for outflow - inflow. It is a template for the same reason.
    template <class Number, class = std::enable_if_t<std::is_convertible_v<Number, Index>>>
    void set_supply_range(Number node, Value low, Value high) {
        set_supply_range({low.value}, {high.value}, {static_cast<Index>(node)});
    }
    void set_supply_range(Values low, Values high, Indices nodes = {}) {
        const std::size_t size = selected(Field::Supply, nodes);
        call(NETSIMPLEX_FORM(nsx_set_supply_range, T), detail::count(size), nodes.data(),
             detail::sized(low, size, "low"), detail::sized(high, size, "high"));
    }

    /// Copies share the function. An empty one takes the cost away.
    void set_marginal_cost(MarginalCost slopes) {
        auto kept = slopes ? std::make_shared<MarginalCost>(std::move(slopes)) : nullptr;
        call(nsx_set_marginal_cost_callback, kept ? detail::relay_slopes : nullptr,
             static_cast<void *>(kept.get()));
        slopes_ = std::move(kept);
    }

    void hold_optimum() { call(nsx_hold_optimum); }
    void release_optimum() { call(nsx_release_optimum); }

    /// The bounds come in the order of the C call and of set_bounds.
    Index add_bounded_arc(Index from, Index to, Value unit_cost, Value least, Value most) {
        Index added = 0;
        call(NETSIMPLEX_FORM(nsx_add_arc, T), from, to, unit_cost.value, least.value, most.value,
             &added);
        return added;
    }
    /// For an arc without a lower bound. A fifth argument is one, but prefer add_bounded_arc.
    Index add_arc(Index from, Index to, Value unit_cost, Value most = infinity<T>,
                  Value least = 0) {
        if (least.value > most.value)
            throw Error(NSX_ERROR_BOUNDS,
                        "the new arc has lower bound " + std::to_string(least.value) +
                            " above its capacity " + std::to_string(most.value) +
                            ": add_arc takes the capacity first, add_bounded_arc the lower bound");
        return add_bounded_arc(from, to, unit_cost, least, most);
    }
    std::vector<Index> add_arcs(Indices from, Indices to, Values costs, Values capacities = {},
                                Values lowers = {}) {
        return add_bounded_arcs(from, to, costs, lowers, capacities);
    }
    std::vector<Index> add_bounded_arcs(Indices from, Indices to, Values costs, Values lowers,
                                        Values capacities) {
        std::vector<Index> added(from.size());
        call(NETSIMPLEX_FORM(nsx_add_arcs, T), detail::count(added.size()), from.data(),
             detail::sized(to, added.size(), "end"), detail::sized(costs, added.size(), "cost"),
             detail::sized(lowers, added.size(), "lower"),
             detail::sized(capacities, added.size(), "capacity"), added.data());
        return added;
    }
    Index add_node(Value amount = 0) { return add_nodes({amount.value})[0]; }
    std::vector<Index> add_nodes(Values supplies) {
        std::vector<Index> added(supplies.size());
        call(NETSIMPLEX_FORM(nsx_add_nodes, T), detail::count(added.size()),
             detail::raw(supplies.data()), added.data());
        return added;
    }
    void remove_arc(Index arc) { remove_arcs({arc}); }
    void remove_arcs(Indices arcs) {
        call(nsx_remove_arcs, detail::count(arcs.size()), arcs.data());
    }
    void remove_node(Index node) { remove_nodes({node}); }
    void remove_nodes(Indices nodes) {
        call(nsx_remove_nodes, detail::count(nodes.size()), nodes.data());
    }

    // SOLVING

    [[nodiscard]] Outcome solve(const Callback &callback = {}) {
        nsx_network *net = handle();
        return detail::outcome(detail::watched(net, callback, [=] { return nsx_solve(net); }));
    }
    /// Nothing if the network as it stands has not been solved.
    std::optional<Outcome> outcome() const {
        const std::int32_t status = nsx_get_outcome(handle());
        if (status == NSX_ERROR_NO_RESULT)
            return std::nullopt;
        return detail::outcome(status);
    }

    void set_balance(Balance choice) { set_option(Option::Balance, detail::code(choice)); }
    void set_sense(Sense choice) { set_option(Option::Sense, detail::code(choice)); }
    void set_method(Method choice) { set_option(Option::Method, detail::code(choice)); }
    void set_presolve(Presolve choice) { set_option(Option::Presolve, detail::code(choice)); }
    void set_pricing(Pricing choice) { set_option(Option::Pricing, detail::code(choice)); }
    void set_repair(Repair choice) { set_option(Option::Repair, detail::code(choice)); }
    void set_option(Option key, double setting) {
        call(nsx_set_option_f64, detail::code(key), setting);
    }
    double option(Option key) const { return fetch<double>(nsx_get_option_f64, detail::code(key)); }

    std::string log() const {
        return detail::text([&](auto... out) { return nsx_get_log(handle(), out...); });
    }
    Statistics statistics() const {
        const auto whole = [&](Index key) {
            return fetch<std::int64_t>(nsx_get_statistic_i64, key);
        };
        return {whole(NSX_STATISTIC_PIVOTS),
                whole(NSX_STATISTIC_DEGENERATE_PIVOTS),
                whole(NSX_STATISTIC_LONGEST_DEGENERATE_RUN),
                whole(NSX_STATISTIC_AUGMENTATIONS),
                whole(NSX_STATISTIC_WORK),
                Method(whole(NSX_STATISTIC_METHOD)),
                Repair(whole(NSX_STATISTIC_REPAIR)),
                int(whole(NSX_STATISTIC_WIDTH)),
                fetch<double>(nsx_get_statistic_f64, NSX_STATISTIC_SECONDS)};
    }

    // PROOFS

    template <class U = T>
    Infeasibility<U> infeasibility() const {
        std::int32_t kind = 0;
        U amount = 0;
        std::vector<Index> nodes = detail::list([&](auto... out) {
            return NETSIMPLEX_FORM(nsx_get_infeasibility, U)(handle(), &kind, detail::raw(&amount),
                                                             out...);
        });
        return {InfeasibilityKind(kind), amount, std::move(nodes)};
    }
    std::vector<Index> binding_arcs() const {
        return detail::list([&](auto... out) { return nsx_get_binding_arcs(handle(), out...); });
    }
    /// The arguments are the penalties; {} stands for ones.
    Relaxation<T> relaxation(Values capacities = {}, Values lowers = {}, Values supplies = {}) const {
        const std::size_t arcs = selected(Field::Cost, {}), nodes = selected(Field::Supply, {});
        Relaxation<T> found{{}, std::vector<T>(arcs), std::vector<T>(arcs), std::vector<T>(nodes), 0};
        const std::int32_t status =
            call(NETSIMPLEX_FORM(nsx_get_relaxation, T), arc_count(),
                 detail::sized(capacities, arcs, "capacity"), detail::sized(lowers, arcs, "lower"),
                 node_count(), detail::sized(supplies, nodes, "supply"), detail::raw(found.capacity),
                 detail::raw(found.lower), detail::raw(found.supply), detail::raw(&found.cost));
        found.outcome = detail::outcome(status, found.capacity, found.lower, found.supply);
        return found;
    }
    std::vector<Step> unbounded_cycle() const {
        const Index size = fetch<Index>(nsx_get_unbounded_cycle, 0, nullptr, nullptr);
        std::vector<Index> arcs(detail::length(size)), forward(arcs.size());
        call(nsx_get_unbounded_cycle, size, arcs.data(), forward.data(), nullptr);
        return detail::steps(arcs.data(), forward.data(), size);
    }
    template <class U = T>
    Verdict<U> verify(detail::Values<U> any_flow, detail::Values<U> any_price = {}) const {
        U total = 0;
        const std::int32_t status = call(
            NETSIMPLEX_FORM(nsx_verify, U), detail::count(any_flow.size()),
            detail::raw(any_flow.data()), node_count(),
            detail::sized(any_price, selected(Field::Price, {}), "price"), detail::raw(&total));
        return {VerdictKind(status), total, status == NSX_OK ? "" : nsx_last_error()};
    }
    /// If the proof does not hold, nsx_last_error says why.
    bool verify_outcome() const { return call(nsx_verify_outcome) == NSX_OK; }

    // WARM STARTS AND SENSITIVITY

    std::vector<Index> changed_arcs() const {
        return detail::list([&](auto... out) { return nsx_get_changed_arcs(handle(), out...); });
    }
    std::vector<ArcStatus> basis() const {
        std::vector<ArcStatus> result(detail::length(arc_count()));
        call(nsx_get_basis, arc_count(), reinterpret_cast<std::int32_t *>(result.data()));
        return result;
    }
    void set_basis(Span<const ArcStatus> statuses) {
        call(nsx_set_basis, detail::count(statuses.size()),
             reinterpret_cast<const std::int32_t *>(statuses.data()));
    }
    Tree tree() const {
        const std::vector<Index> zeros(detail::length(node_count()));
        Tree result{zeros, zeros, zeros};
        call(nsx_get_tree, node_count(), result.pred.data(), result.depth.data(),
             result.thread.data());
        return result;
    }
    /// Either may be {}.
    void set_start(Values any_flow, Values any_price = {}) {
        call(NETSIMPLEX_FORM(nsx_set_start, T), arc_count(),
             detail::sized(any_flow, selected(Field::Flow, {}), "flow"), node_count(),
             detail::sized(any_price, selected(Field::Price, {}), "price"));
    }
    void forget() { call(nsx_forget); }

    template <class U = T>
    Range<U> cost_range(Index arc) const {
        return range<U>(NETSIMPLEX_FORM(nsx_get_cost_range, U), arc);
    }
    template <class U = T>
    Range<U> capacity_range(Index arc) const {
        return range<U>(NETSIMPLEX_FORM(nsx_get_capacity_range, U), arc);
    }
    template <class U = T>
    Ranges<U> cost_ranges() const {
        return ranges<U>(NETSIMPLEX_FORM(nsx_get_cost_ranges, U));
    }
    template <class U = T>
    Ranges<U> capacity_ranges() const {
        return ranges<U>(NETSIMPLEX_FORM(nsx_get_capacity_ranges, U));
    }
    template <class U = T>
    Range<U> supply_shift_range(Index from, Index to) const {
        return range<U>(NETSIMPLEX_FORM(nsx_get_supply_shift_range, U), from, to);
    }

    // SNAPSHOTS

    void save(const std::string &path) const { call(nsx_save, detail::c_string(path)); }
    static Network load(const std::string &path) { return make(nsx_load, detail::c_string(path)); }
    std::vector<unsigned char> save_buffer() const {
        std::size_t size = 0;
        call(nsx_save_buffer, size, nullptr, &size);
        std::vector<unsigned char> bytes(size);
        call(nsx_save_buffer, size, bytes.data(), &size);
        return bytes;
    }
    static Network load_buffer(Span<const unsigned char> bytes) {
        return make(nsx_load_buffer, bytes.size(), bytes.data());
    }

    // FILES AND NODE NAMES

    static Network read(const std::string &path, const std::string &nodes_path = {},
                        const std::string &options = {}) {
        return make(nsx_read, detail::c_string(path), detail::null_if_empty(nodes_path),
                    detail::null_if_empty(options));
    }
    static Network read_buffer(std::string_view content, const std::string &options = {}) {
        return make(nsx_read_buffer, content.size(), content.data(),
                    detail::null_if_empty(options));
    }
    /// What the reader ignored or guessed at, a line each.
    std::string warnings() const {
        return detail::text([&](auto... out) { return nsx_get_warnings(handle(), out...); });
    }
    void write_problem(const std::string &path, Format format = Format::Auto) const {
        call(nsx_write_problem, detail::c_string(path), detail::code(format));
    }
    /// `flags` is a sum of NSX_WRITE_ constants.
    void write_solution(const std::string &path, Format format = Format::Auto,
                        std::int32_t flags = 0) const {
        call(nsx_write_solution, detail::c_string(path), detail::code(format), flags);
    }
    FileSolution<T> read_solution(const std::string &path, const std::string &options = {}) const {
        FileSolution<T> found{std::vector<T>(selected(Field::Flow, {})),
                              std::vector<T>(selected(Field::Price, {}))};
        if (!fetch<Index>(NETSIMPLEX_FORM(nsx_read_solution, T), detail::c_string(path),
                          detail::null_if_empty(options), arc_count(), detail::raw(found.flow),
                          node_count(), detail::raw(found.price)))
            found.price.clear();
        return found;
    }
    std::string explain() const {
        return detail::text([&](auto... out) { return nsx_explain(handle(), out...); });
    }
    std::string node_name(Index node) const {
        return detail::text([&](auto... out) { return nsx_get_node_name(handle(), node, out...); });
    }
    void set_node_name(Index node, const std::string &text) {
        call(nsx_set_node_name, node, detail::c_string(text));
    }
    Index find_node(const std::string &text) const {
        return fetch<Index>(nsx_find_node, detail::c_string(text));
    }
    Lines lines() const {
        Lines it{std::vector<Index>(selected(Field::Cost, {})),
                 std::vector<Index>(selected(Field::Supply, {}))};
        call(nsx_get_lines, arc_count(), it.arcs.data(), node_count(), it.nodes.data());
        return it;
    }
    Legend legend() const {
        Legend it{};
        call(nsx_get_legend, &it.source, &it.sink, &it.auxiliary_nodes, &it.auxiliary_arcs);
        return it;
    }

    // PROBLEMS THAT ARE FLOWS

    std::vector<Index> assignment(Index rows) const {
        std::vector<Index> column_of(detail::length(rows));
        call(nsx_get_assignment, rows, column_of.data());
        return column_of;
    }
    [[nodiscard]] MaxFlow<T> solve_max_flow(Index source, Index sink,
                                            const Callback &callback = {}) {
        const Index nodes = node_count();
        return detail::max_flow<T>(nodes, 0, index_base(), [&](MaxFlow<T> &out) {
            return detail::watched(handle(), callback, [&] {
                return NETSIMPLEX_FORM(nsx_solve_max_flow, T)(
                    handle(), source, sink, detail::raw(&out.value), nodes, out.source_side.data());
            });
        });
    }
    [[nodiscard]] ShortestPaths<T> solve_shortest_paths(Index origin,
                                                        const Callback &callback = {}) {
        const Index nodes = node_count();
        return detail::shortest_paths<T>(nodes, [&](auto... out) {
            return detail::watched(handle(), callback, [&] {
                return NETSIMPLEX_FORM(nsx_solve_shortest_paths, T)(handle(), origin, nodes,
                                                                    out...);
            });
        });
    }
    std::vector<Route<T>> decompose(Values any_flow) const {
        Index routes = 0, steps = 0;
        std::vector<Index> first, last, length, arcs, forward;
        std::vector<T> amount;
        const auto ask = [&] {
            call(NETSIMPLEX_FORM(nsx_decompose, T), detail::count(any_flow.size()),
                 detail::raw(any_flow.data()), routes, first.data(), last.data(),
                 detail::raw(amount), length.data(), &routes, steps, arcs.data(), forward.data(),
                 &steps);
        };
        ask();
        amount.resize(detail::length(routes));
        first = last = length = std::vector<Index>(amount.size());
        arcs = forward = std::vector<Index>(detail::length(steps));
        ask();
        std::vector<Route<T>> result;
        for (std::size_t at = 0, step = 0; at < amount.size(); step += detail::length(length[at++]))
            result.push_back(
                {first[at], last[at], amount[at],
                 detail::steps(arcs.data() + step, forward.data() + step, length[at])});
        return result;
    }

private:
    using Handle = std::unique_ptr<nsx_network, detail::Free>;
    struct Sizes {
        Index nodes, arcs, base;
    };

    explicit Network(Handle owned) noexcept : handle_(std::move(owned)) {}

    template <class Call, class... Arguments>
    static Network make(Call create, Arguments... arguments) {
        nsx_network *net = nullptr;
        detail::check(create(arguments..., &net));
        return adopt(net);
    }
    template <class Call, class... Arguments>
    std::int32_t call(Call function, Arguments... arguments) const {
        return detail::check(function(handle_.get(), arguments...));
    }
    /// A call whose last argument receives a U.
    template <class U, class Call, class... Arguments>
    U fetch(Call function, Arguments... arguments) const {
        U result = 0;
        call(function, arguments..., detail::raw(&result));
        return result;
    }
    template <class U, class Call, class... Arguments>
    Range<U> range(Call function, Arguments... arguments) const {
        Range<U> result{};
        call(function, arguments..., detail::raw(&result.low), detail::raw(&result.high));
        return result;
    }
    template <class U, class Call>
    Ranges<U> ranges(Call function) const {
        const std::vector<U> blank(selected(Field::Cost, {}));
        Ranges<U> result{blank, blank};
        call(function, arc_count(), detail::raw(result.low.data()), detail::raw(result.high.data()));
        return result;
    }
    Sizes sizes() const {
        Sizes result{};
        call(nsx_get_size, &result.nodes, &result.arcs, &result.base);
        return result;
    }
    std::size_t selected(Field field, Indices indices) const {
        if (indices.is_given())
            return indices.size();
        const bool of_nodes = field == Field::Supply || field == Field::Price ||
                              (field >= Field::Slack && field <= Field::Outflow);
        return field == Field::Objective ? 1
                                         : detail::length(of_nodes ? node_count() : arc_count());
    }

    template <class>
    friend class Network;

    Handle handle_;
    std::shared_ptr<MarginalCost> slopes_;
};

template <class Starts, class Ends, class Costs, class Capacities, class Supplies, class... Base>
Network(const Starts &, const Ends &, const Costs &, const Capacities &, const Supplies &supply,
        Base...) -> Network<std::decay_t<decltype(*std::data(supply))>>;

/// Solves each network in a container on up to `threads` threads. If a solve fails, this throws
/// after all have had their turn.
template <class Networks>
[[nodiscard]] std::vector<Outcome> solve_many(Networks &networks, int threads) {
    std::vector<nsx_network *> handles;
    for (auto &network : networks)
        handles.push_back(network.handle());
    std::vector<std::int32_t> statuses(handles.size());
    detail::check(
        nsx_solve_many(detail::count(handles.size()), handles.data(), threads, statuses.data()));
    std::vector<Outcome> outcomes;
    for (std::int32_t status : statuses)
        outcomes.push_back(detail::outcome(status));
    return outcomes;
}

// ================================================================================================
// ONE CALL, NO NETWORK. Name the type: `max_flow<int>(...)`.

template <class T>
[[nodiscard]] Solution<T> solve(Indices start, Indices end, detail::Values<T> cost,
                                detail::Values<T> capacity, detail::Values<T> supply,
                                Index index_base = 0) {
    const std::size_t arcs = start.size();
    Solution<T> out{{}, std::vector<T>(arcs), std::vector<T>(supply.size()), 0};
    const std::int32_t status = NETSIMPLEX_FORM(nsx_solve_arrays, T)(
        detail::count(supply.size()), detail::count(arcs), start.data(),
        detail::sized(end, arcs, "end"), detail::sized(cost, arcs, "cost"),
        detail::sized(capacity, arcs, "capacity"), detail::raw(supply.data()), index_base,
        detail::raw(out.flow), detail::raw(out.price), detail::raw(&out.objective));
    out.outcome = detail::outcome(status, out.flow, out.price);
    return out;
}

template <class T>
[[nodiscard]] Solution<T> transportation(const Matrix<T> &cost, detail::Values<T> supply,
                                         detail::Values<T> demand, Balance balance = Balance::Exact,
                                         Sense sense = Sense::Minimize) {
    const std::size_t rows = detail::length(cost.rows), columns = detail::length(cost.columns);
    Solution<T> out{{}, std::vector<T>(cost.cells.size()), std::vector<T>(rows + columns), 0};
    const std::int32_t status = NETSIMPLEX_FORM(nsx_transportation, T)(
        cost.rows, cost.columns, detail::cells(cost), detail::code(cost.order),
        detail::sized(supply, rows, "supply"), detail::sized(demand, columns, "demand"),
        detail::code(balance), detail::code(sense), 0, detail::raw(out.flow),
        detail::raw(out.price), detail::raw(&out.objective));
    out.outcome = detail::outcome(status, out.flow, out.price);
    return out;
}

template <class T>
[[nodiscard]] Assignment<T> assignment(const Matrix<T> &cost, Sense sense = Sense::Minimize,
                                       Index index_base = 0) {
    Assignment<T> out{{}, std::vector<Index>(detail::length(cost.rows)), 0};
    const std::int32_t status = NETSIMPLEX_FORM(nsx_assignment, T)(
        cost.rows, cost.columns, detail::cells(cost), detail::code(cost.order), detail::code(sense),
        index_base, out.column_of.data(), detail::raw(&out.objective));
    out.outcome = detail::outcome(status, out.column_of);
    return out;
}

template <class T>
[[nodiscard]] Assignment<T>
partial_assignment(const Matrix<T> &cost, detail::Exact<typename detail::Typed<T>::Given> limit,
                   Sense sense = Sense::Minimize, Index index_base = 0) {
    Assignment<T> out{{}, std::vector<Index>(detail::length(cost.rows)), 0};
    detail::check(NETSIMPLEX_FORM(nsx_partial_assignment, T)(
        cost.rows, cost.columns, detail::cells(cost), detail::code(cost.order), detail::code(sense),
        limit.value, index_base, out.column_of.data(), detail::raw(&out.objective)));
    return out;
}

template <class T>
[[nodiscard]] Assignment<T>
sparse_assignment(Index rows, Index columns, Indices row, Indices column, detail::Values<T> cost,
                  detail::Exact<typename detail::Typed<T>::Given> limit = infinity<T>,
                  Sense sense = Sense::Minimize, Index index_base = 0) {
    const std::size_t pairs = row.size();
    Assignment<T> out{{}, std::vector<Index>(detail::length(rows)), 0};
    detail::check(NETSIMPLEX_FORM(nsx_sparse_assignment, T)(
        rows, columns, detail::count(pairs), row.data(), detail::sized(column, pairs, "column"),
        detail::sized(cost, pairs, "cost"), detail::code(sense), limit.value, index_base,
        out.column_of.data(), detail::raw(&out.objective)));
    return out;
}

template <class T>
[[nodiscard]] MaxFlow<T> max_flow(Index nodes, Indices start, Indices end,
                                  detail::Values<T> capacity, Index source, Index sink,
                                  Index index_base = 0) {
    const std::size_t arcs = start.size();
    return detail::max_flow<T>(nodes, arcs, index_base, [&](MaxFlow<T> &out) {
        return NETSIMPLEX_FORM(nsx_max_flow, T)(
            nodes, detail::count(arcs), start.data(), detail::sized(end, arcs, "end"),
            detail::sized(capacity, arcs, "capacity"), source, sink, index_base,
            detail::raw(&out.value), detail::raw(out.flow), out.source_side.data());
    });
}

template <class T>
[[nodiscard]] MaxFlow<T> min_cost_max_flow(Index nodes, Indices start, Indices end,
                                           detail::Values<T> cost, detail::Values<T> capacity,
                                           Index source, Index sink, Index index_base = 0) {
    const std::size_t arcs = start.size();
    return detail::max_flow<T>(nodes, arcs, index_base, [&](MaxFlow<T> &out) {
        return NETSIMPLEX_FORM(nsx_min_cost_max_flow, T)(
            nodes, detail::count(arcs), start.data(), detail::sized(end, arcs, "end"),
            detail::sized(cost, arcs, "cost"), detail::sized(capacity, arcs, "capacity"), source,
            sink, index_base, detail::raw(&out.value), detail::raw(out.flow),
            out.source_side.data(), detail::raw(&out.objective));
    });
}

template <class T>
[[nodiscard]] ShortestPaths<T> shortest_paths(Index nodes, Indices start, Indices end,
                                              detail::Values<T> length, Index origin,
                                              Index index_base = 0) {
    const std::size_t arcs = start.size();
    return detail::shortest_paths<T>(nodes, [&](auto... out) {
        return NETSIMPLEX_FORM(nsx_shortest_paths, T)(
            nodes, detail::count(arcs), start.data(), detail::sized(end, arcs, "end"),
            detail::sized(length, arcs, "length"), origin, index_base, out...);
    });
}

// ================================================================================================
// SMALL LINEAR PROGRAMS

struct LpSolution {
    Outcome outcome;
    std::vector<double> values, duals, ray;
    double objective;
};

/// A negative limit is none.
struct LpLimits {
    std::int64_t pivots = -1, work = -1;
    double seconds = -1;
};

/// There is a column for each cost. A bound that is empty is left out.
struct LinearProgram {
    Index rows = 0;
    std::vector<double> cost, matrix, row_lower, row_upper, column_lower, column_upper;
    Sense sense = Sense::Minimize;
    Order order = Order::RowMajor;

    [[nodiscard]] LpSolution solve() const { return solve_by(nsx_lp_solve); }
    [[nodiscard]] LpSolution solve(const LpLimits &limits, const Callback &callback = {}) const {
        detail::Watch watch{callback, nullptr};
        LpSolution out = solve_by(nsx_lp_solve_within, limits.pivots, limits.work, limits.seconds,
                                  callback ? detail::Watch::relay : nullptr, &watch);
        if (watch.thrown)
            std::rethrow_exception(watch.thrown);
        return out;
    }
    void write_mps(const std::string &path) const {
        call(nsx_lp_write_mps, detail::c_string(path));
    }

private:
    template <class Call, class... Arguments>
    LpSolution solve_by(Call function, Arguments... arguments) const {
        const std::vector<double> zeros(cost.size());
        LpSolution out{{}, zeros, std::vector<double>(detail::length(rows)), zeros, 0};
        out.outcome = Outcome(call(function, arguments..., out.values.data(), out.duals.data(),
                                   out.ray.data(), &out.objective));
        return out;
    }
    template <class Call, class... Arguments>
    std::int32_t call(Call function, Arguments... arguments) const {
        const auto bound = [](Span<const double> given, std::size_t size, const char *name) {
            return given.size() == 0 ? nullptr : detail::sized(given, size, name);
        };
        const Matrix<double> cells{rows, detail::count(cost.size()), matrix, order};
        return detail::check(function(
            rows, cells.columns, cost.data(), detail::cells(cells), detail::code(order),
            bound(row_lower, detail::length(rows), "row_lower"),
            bound(row_upper, detail::length(rows), "row_upper"),
            bound(column_lower, cost.size(), "column_lower"),
            bound(column_upper, cost.size(), "column_upper"), detail::code(sense), arguments...));
    }
};

} // namespace netsimplex

#undef NETSIMPLEX_FORM

#endif
