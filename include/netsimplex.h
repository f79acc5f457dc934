/*
 * netsimplex: exact minimum-cost flows, with warm starts.
 * Generated from src/ffi by `make header`; edit the sources, not this file.
 *
 * THE PROBLEM
 *
 * Arc a leads from node START[a] to node END[a]. Find the flows that
 *
 *     minimise    the sum of COST[a] * FLOW[a]
 *     subject to  LOWER[a] <= FLOW[a] <= CAPACITY[a]    on each arc
 *                 outflow - inflow = SUPPLY[i]          at each node.
 *
 * A source has a positive supply and a sink a negative one. Parallel arcs, self-loops, negative
 * costs and bounds, several components and the empty network are all ordinary.
 *
 *     nsx_network *net;
 *     if (nsx_create_i32(nodes, arcs, start, end, cost, capacity, supply, 1, &net) != NSX_OK)
 *         return fail(nsx_last_error());
 *     if (nsx_solve(net) == NSX_OK)
 *         nsx_get_i32(net, NSX_FLOW, arcs, NULL, flow);
 *     nsx_set_i32(net, NSX_COST, 1, &arc, &new_cost);
 *     nsx_solve(net);      (warm: it starts from the last solution)
 *     nsx_free(net);
 *
 * RULES FOR EVERY CALL
 *
 * Status.   A call returns NSX_OK or a negative error; one that solves or verifies may also return
 *           a positive finding. A call that fails changes nothing and writes no output.
 * Types.    A call that carries values has _i32, _i64, _f32 and _f64 forms, which mix freely on
 *           one network. A value that does not fit the type asked for is an error. Fractional
 *           supplies or bounds in _f32 raise the default NSX_OPTION_TOLERANCE to 1e-6.
 * Infinity. As a bound or limit, it is the type's largest value (INT32_MAX, INT64_MAX, INFINITY),
 *           and minus infinity is its negation.
 * Numbers.  Nodes and arcs count from the network's index base, 0 or 1, in messages too.
 * Arrays.   Inputs are copied and never written to. An output must not overlap another argument.
 *           A pointer may be NULL only where its call says so, or if its array is empty.
 * Lists.    A call that returns a list of unknown length takes the `room` in the caller's array and
 *           stores the length in `*count`. Pass NULL for the array to learn the length alone.
 * Threads.  Separate networks are safe on separate threads. Calls that take a const network may
 *           run on the same one at once; any other call needs it to itself. One solve uses
 *           several threads if NSX_OPTION_THREADS allows it.
 * Host.     The library has no global state, and never exits, aborts or starts a thread unasked.
 *           Lack of memory is an error like any other. The same calls, with the same count of
 *           threads, give the same flows on every run and processor.
 */

#ifndef NETSIMPLEX_H
#define NETSIMPLEX_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The release of this header. Later releases keep every call and constant. */
#define NSX_VERSION "0.1.0"
#define NSX_VERSION_MAJOR 0
#define NSX_VERSION_MINOR 1
#define NSX_VERSION_PATCH 0
#define NSX_VERSION_NUMBER \
    (NSX_VERSION_MAJOR * 1000000 + NSX_VERSION_MINOR * 1000 + NSX_VERSION_PATCH)

/** A problem, its options and what is known of its solution. */
typedef struct nsx_network nsx_network;

/* =================================================================================================
 * STATUSES AND VERSION
 */

/** Success. From a solve: the flows are optimal, and the prices prove it. */
#define NSX_OK 0
/** No flow meets the supplies and bounds. This outcome wins over NSX_UNBOUNDED. */
#define NSX_INFEASIBLE 1
/** A flow exists, and a cycle without a limit improves it for ever. */
#define NSX_UNBOUNDED 2
/** Stopped by a limit or by the progress callback. Solving again resumes. */
#define NSX_PIVOT_LIMIT 3
#define NSX_TIME_LIMIT 4
#define NSX_CANCELLED 5
#define NSX_WORK_LIMIT 6
/** From nsx_verify: the flow is feasible, but a better one exists or the prices do not fit it. */
#define NSX_VERDICT_NOT_OPTIMAL 101
/** From nsx_verify: the flow breaks a bound or a node's balance. */
#define NSX_VERDICT_INFEASIBLE 102
/** From nsx_verify_outcome: the proof does not hold. */
#define NSX_VERDICT_UNPROVEN 103
/** A pointer is NULL, a count is negative, or a key or another argument makes no sense. */
#define NSX_ERROR_ARGUMENT -1
/** An arc or node number names nothing. */
#define NSX_ERROR_INDEX -2
/** The field is unknown or cannot be used in this call. */
#define NSX_ERROR_FIELD -3
/** A value is NaN, or infinite where it must be finite. */
#define NSX_ERROR_VALUE -4
/** A lower bound lies above its capacity. */
#define NSX_ERROR_BOUNDS -5
/** A value does not fit the type asked for, or a list does not fit the room given. */
#define NSX_ERROR_RANGE -6
/** The result asked for does not exist, or an edit has outdated it. */
#define NSX_ERROR_NO_RESULT -7
/** An allocation failed. The network is unchanged and usable. */
#define NSX_ERROR_OUT_OF_MEMORY -8
/** The problem exceeds a size limit. */
#define NSX_ERROR_TOO_LARGE -9
/** Rounding allows no answer. */
#define NSX_ERROR_PRECISION -10
/** The method or call needs a network of another shape. */
#define NSX_ERROR_SHAPE -11
/** A file's content cannot be understood. */
#define NSX_ERROR_FORMAT -12
/** Reading or writing failed. */
#define NSX_ERROR_IO -13
/** A snapshot is cut off, damaged or from a later release. */
#define NSX_ERROR_SNAPSHOT -14
/** The network is being solved: the call came from its own progress callback. */
#define NSX_ERROR_BUSY -15
/** The library met a bug of its own. The last error says where. */
#define NSX_ERROR_INTERNAL -16
/** The network met NSX_ERROR_INTERNAL earlier, and can only be freed. */
#define NSX_ERROR_POISONED -17

/**
 * The reason for this thread's latest status other than NSX_OK, in UTF-8 words that name the
 * culprit. Never NULL. The next such status overwrites the text, and it ends with the thread.
 */
const char *nsx_last_error(void);

/** A status's short name, such as "infeasible", or else "unknown". The text is static. */
const char *nsx_status_name(int32_t status);

/** The NSX_VERSION of the library that is running. The text is static. */
const char *nsx_version(void);

/** The NSX_VERSION_NUMBER of the library that is running. */
int32_t nsx_version_number(void);

/* =================================================================================================
 * CREATING AND FREEING
 */

/** A matrix lies row after row, as in C. */
#define NSX_ROW_MAJOR 0
/** A matrix lies column after column, as in Fortran. */
#define NSX_COLUMN_MAJOR 1

/**
 * Copies the five arrays into a new network, and stores it in `*out`. Free it with nsx_free.
 *
 * `start`, `end`, `cost` and `capacity` have an entry for each arc, and `supply` for each node.
 * A NULL `cost` or `supply` means zeros, and a NULL `capacity` no limits. Lower bounds are zero
 * until NSX_LOWER is set, so a negative capacity must wait until then. `index_base`, 0 or 1, is
 * the number of the first node and of the first arc.
 */
int32_t nsx_create_i32(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const int32_t *cost, const int32_t *capacity, const int32_t *supply, int32_t index_base,
    nsx_network **out);
int32_t nsx_create_i64(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const int64_t *cost, const int64_t *capacity, const int64_t *supply, int32_t index_base,
    nsx_network **out);
int32_t nsx_create_f32(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const float *cost, const float *capacity, const float *supply, int32_t index_base,
    nsx_network **out);
int32_t nsx_create_f64(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const double *cost, const double *capacity, const double *supply, int32_t index_base,
    nsx_network **out);

/**
 * Creates a transportation problem from a dense cost matrix, with no arc lists.
 *
 * The rows are the first nodes and the columns follow. `supply` has an entry for each row, and
 * `demand` a positive amount for each column. Each cell is an arc without a limit from its row to
 * its column, numbered by its place in `cost`; `order` is NSX_ROW_MAJOR or NSX_COLUMN_MAJOR. An
 * infinite cost forbids its cell: the arc gets capacity and cost zero.
 */
int32_t nsx_create_matrix_i32(int32_t rows, int32_t columns, const int32_t *cost, int32_t order,
    const int32_t *supply, const int32_t *demand, int32_t index_base, nsx_network **out);
int32_t nsx_create_matrix_i64(int32_t rows, int32_t columns, const int64_t *cost, int32_t order,
    const int64_t *supply, const int64_t *demand, int32_t index_base, nsx_network **out);
int32_t nsx_create_matrix_f32(int32_t rows, int32_t columns, const float *cost, int32_t order,
    const float *supply, const float *demand, int32_t index_base, nsx_network **out);
int32_t nsx_create_matrix_f64(int32_t rows, int32_t columns, const double *cost, int32_t order,
    const double *supply, const double *demand, int32_t index_base, nsx_network **out);

/** Stores a separate copy in `*out`: data, options and warm state, but no progress callback. */
int32_t nsx_clone(const nsx_network *net, nsx_network **out);

/** Frees a network; NULL is ignored. From its own callback this only sets the last error. */
void nsx_free(nsx_network *net);

/**
 * The lengths of the node and arc fields, in which removed ones keep their places, and the index
 * base. Any output may be NULL.
 */
int32_t nsx_get_size(const nsx_network *net, int32_t *nodes, int32_t *arcs, int32_t *index_base);

/* =================================================================================================
 * READING AND EDITING
 *
 * Make edits in any mix, then call nsx_solve. An edit outdates the results, which are refused with
 * NSX_ERROR_NO_RESULT until then. The numbers of the remaining arcs and nodes never shift.
 */

/** Each arc's start and end node. */
#define NSX_START 0
#define NSX_END 1
/** Each arc's cost per unit of flow. */
#define NSX_COST 2
/**
 * Each arc's bounds, which may be negative or infinite. No call may leave them crossed;
 * nsx_set_bounds moves both at once.
 */
#define NSX_LOWER 3
#define NSX_CAPACITY 4
/** Each node's supply; negative for a demand. Writing it takes the node's range away. */
#define NSX_SUPPLY 5
/** Each arc's optimal flow. Read-only, like the fields below. */
#define NSX_FLOW 6
/** Each node's optimal price. */
#define NSX_PRICE 7
/**
 * Each arc's COST, or its slope at the flow, + PRICE of its end - PRICE of its start. When
 * minimising, it is at least zero where the flow is below capacity and at most zero where the flow
 * is above its lower bound.
 */
#define NSX_REDUCED_COST 8
/** The total cost: a single value. */
#define NSX_OBJECTIVE 9
/** Each node's supply that NSX_OPTION_TOLERANCE has let go unsent; negative for demand unmet. */
#define NSX_SLACK 10
/**
 * The least and the greatest outflow - inflow that each node may have: by nsx_set_supply_range,
 * or else by its supply and the balance mode. They need no solve.
 */
#define NSX_MIN_SUPPLY 11
#define NSX_MAX_SUPPLY 12
/** Each node's outflow - inflow at the optimum. */
#define NSX_OUTFLOW 13
/**
 * Each arc's cost per square of its flow, so that it costs COST * x + QUADRATIC * x * x. It can be
 * written, and is 0 for a new arc. A solve refuses one that is negative when minimising, or positive
 * when maximising. With convex costs flows are fractional, and there is no basis.
 */
#define NSX_QUADRATIC 14

/**
 * Stores in `slope[k]` the slope of the cost of `arcs[k]` at `flow[k]`, for `count` of them, and returns
 * 0 to go on or anything else to cancel. The slopes must be finite. The flows lie between the arcs'
 * bounds, or between those and zero. It must return, and make no call on the same network.
 */
typedef int32_t (*nsx_marginal_cost_callback)(void *context, int32_t count, const int32_t *arcs,
    const double *flow, double *slope);

/**
 * Reads a field into `values`, for the `count` arcs or nodes in `indices`, or for the first
 * `count` if `indices` is NULL.
 */
int32_t nsx_get_i32(const nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    int32_t *values);
int32_t nsx_get_i64(const nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    int64_t *values);
int32_t nsx_get_f32(const nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    float *values);
int32_t nsx_get_f64(const nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    double *values);

/**
 * Writes a field from `values`, choosing arcs or nodes as nsx_get does. Only values that differ
 * count as edits, so passing a whole array in which little has changed costs one comparison pass.
 */
int32_t nsx_set_i32(nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    const int32_t *values);
int32_t nsx_set_i64(nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    const int64_t *values);
int32_t nsx_set_f32(nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    const float *values);
int32_t nsx_set_f64(nsx_network *net, int32_t field, int32_t count, const int32_t *indices,
    const double *values);

/** Writes both bounds, choosing arcs as nsx_get does. They need not overlap the old ones. */
int32_t nsx_set_bounds_i32(nsx_network *net, int32_t count, const int32_t *indices,
    const int32_t *lower, const int32_t *capacity);
int32_t nsx_set_bounds_i64(nsx_network *net, int32_t count, const int32_t *indices,
    const int64_t *lower, const int64_t *capacity);
int32_t nsx_set_bounds_f32(nsx_network *net, int32_t count, const int32_t *indices,
    const float *lower, const float *capacity);
int32_t nsx_set_bounds_f64(nsx_network *net, int32_t count, const int32_t *indices,
    const double *lower, const double *capacity);

/**
 * Lets outflow - inflow lie anywhere from `low` to `high`, choosing nodes as nsx_get does. Either
 * end may be infinite. The range takes the place of the balance mode's rule and of the node's
 * supply, which reads as zero until it is set again. Under NSX_BALANCE_MOST a range must lie on
 * one side of zero and have a finite upper end.
 */
int32_t nsx_set_supply_range_i32(nsx_network *net, int32_t count, const int32_t *indices,
    const int32_t *low, const int32_t *high);
int32_t nsx_set_supply_range_i64(nsx_network *net, int32_t count, const int32_t *indices,
    const int64_t *low, const int64_t *high);
int32_t nsx_set_supply_range_f32(nsx_network *net, int32_t count, const int32_t *indices,
    const float *low, const float *high);
int32_t nsx_set_supply_range_f64(nsx_network *net, int32_t count, const int32_t *indices,
    const double *low, const double *high);

/**
 * Adds any convex cost to each arc, by its slope. The cost is the integral of that from a flow of zero,
 * and must be concave if the network maximises. Solving and verifying call `callback` with `context`, and
 * so do clones. Call this again whenever the slopes have changed, and after loading a snapshot. A NULL
 * `callback` takes the cost away.
 */
int32_t nsx_set_marginal_cost_callback(nsx_network *net, nsx_marginal_cost_callback callback,
    void *context);

/**
 * Restricts later solves to the flows that are optimal now, whatever the costs and the sense then
 * are. Each further call restricts them further. Until nsx_release_optimum, arcs and nodes cannot
 * be added, moved or removed, the balance mode stays, and new bounds must allow the flows that are
 * fixed.
 */
int32_t nsx_hold_optimum(nsx_network *net);

/** Undoes every nsx_hold_optimum. Edits made since then stay. */
int32_t nsx_release_optimum(nsx_network *net);

/**
 * The objective as decimal text: exact for integers and short decimals, even past 64 bits.
 * `room` and `*size` count bytes, the final NUL included. `text` or `size` may be NULL.
 */
int32_t nsx_get_objective_text(const nsx_network *net, size_t room, char *text, size_t *size);

/**
 * Adds `count` arcs, and stores their numbers in `added` unless it is NULL. The numbers of removed
 * arcs are used again first. A NULL `cost` or `lower` means zeros, a NULL `capacity` no limits.
 */
int32_t nsx_add_arcs_i32(nsx_network *net, int32_t count, const int32_t *start, const int32_t *end,
    const int32_t *cost, const int32_t *lower, const int32_t *capacity, int32_t *added);
int32_t nsx_add_arcs_i64(nsx_network *net, int32_t count, const int32_t *start, const int32_t *end,
    const int64_t *cost, const int64_t *lower, const int64_t *capacity, int32_t *added);
int32_t nsx_add_arcs_f32(nsx_network *net, int32_t count, const int32_t *start, const int32_t *end,
    const float *cost, const float *lower, const float *capacity, int32_t *added);
int32_t nsx_add_arcs_f64(nsx_network *net, int32_t count, const int32_t *start, const int32_t *end,
    const double *cost, const double *lower, const double *capacity, int32_t *added);

/** Adds one arc, and stores its number in `*added` unless that is NULL. */
int32_t nsx_add_arc_i32(nsx_network *net, int32_t start, int32_t end, int32_t cost, int32_t lower,
    int32_t capacity, int32_t *added);
int32_t nsx_add_arc_i64(nsx_network *net, int32_t start, int32_t end, int64_t cost, int64_t lower,
    int64_t capacity, int32_t *added);
int32_t nsx_add_arc_f32(nsx_network *net, int32_t start, int32_t end, float cost, float lower,
    float capacity, int32_t *added);
int32_t nsx_add_arc_f64(nsx_network *net, int32_t start, int32_t end, double cost, double lower,
    double capacity, int32_t *added);

/**
 * Adds `count` nodes, and stores their numbers in `added` unless it is NULL. The numbers of
 * removed nodes are used again first. A NULL `supply` means zeros.
 */
int32_t nsx_add_nodes_i32(nsx_network *net, int32_t count, const int32_t *supply, int32_t *added);
int32_t nsx_add_nodes_i64(nsx_network *net, int32_t count, const int64_t *supply, int32_t *added);
int32_t nsx_add_nodes_f32(nsx_network *net, int32_t count, const float *supply, int32_t *added);
int32_t nsx_add_nodes_f64(nsx_network *net, int32_t count, const double *supply, int32_t *added);

/**
 * Removes arcs. A removed arc reads as zero in every field, and as the index base minus one in
 * its ends; a whole array passed to nsx_set may hold anything in its place.
 */
int32_t nsx_remove_arcs(nsx_network *net, int32_t count, const int32_t *arcs);

/** Removes nodes with their supplies and their arcs. Each call takes one pass over the arcs. */
int32_t nsx_remove_nodes(nsx_network *net, int32_t count, const int32_t *nodes);

/** Stores 1 in `*present` if the number names an arc or node that has not been removed, else 0. */
int32_t nsx_has_arc(const nsx_network *net, int32_t arc, int32_t *present);
int32_t nsx_has_node(const nsx_network *net, int32_t node, int32_t *present);

/* =================================================================================================
 * SOLVING
 */

/**
 * Sees the pivots, work and seconds of a solve so far, and returns 0 to go on or anything else to
 * cancel. It runs on the solving thread and must return: no longjmp, no exception. Calls from it
 * on the same network fail with NSX_ERROR_BUSY.
 */
typedef int32_t (*nsx_progress_callback)(void *context, int64_t pivots, int64_t work,
    double seconds);

/**
 * Solves, starting from whatever earlier solves have left. Returns NSX_OK only for a proven
 * optimum, a positive status for any other outcome, and a negative one for an error.
 */
int32_t nsx_solve(nsx_network *net);

/** Returns the outcome of the last solve again, or NSX_ERROR_NO_RESULT if it is outdated. */
int32_t nsx_get_outcome(const nsx_network *net);

/**
 * Has nsx_solve call `callback` with `context` after each NSX_OPTION_PROGRESS_INTERVAL of work.
 * A NULL `callback` ends that.
 */
int32_t nsx_set_progress_callback(nsx_network *net, nsx_progress_callback callback, void *context);

/**
 * Solves in one call, with no handle. The inputs are those of nsx_create, and the status is that
 * of nsx_solve. For an optimum it fills `flow` (one for each arc), `price` (one for each node) and
 * `*objective`; any of them may be NULL.
 */
int32_t nsx_solve_arrays_i32(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const int32_t *cost, const int32_t *capacity, const int32_t *supply, int32_t index_base,
    int32_t *flow, int32_t *price, int32_t *objective);
int32_t nsx_solve_arrays_i64(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const int64_t *cost, const int64_t *capacity, const int64_t *supply, int32_t index_base,
    int64_t *flow, int64_t *price, int64_t *objective);
int32_t nsx_solve_arrays_f32(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const float *cost, const float *capacity, const float *supply, int32_t index_base, float *flow,
    float *price, float *objective);
int32_t nsx_solve_arrays_f64(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const double *cost, const double *capacity, const double *supply, int32_t index_base,
    double *flow, double *price, double *objective);

/**
 * Solves `count` different networks on up to `threads` threads, which end before it returns.
 * Progress callbacks are not called. Each solve may start more, by its own NSX_OPTION_THREADS.
 *
 * NSX_OK means that every network had its turn, and `statuses` holds what nsx_solve would have
 * returned for each; nsx_last_error then describes the first error among them.
 */
int32_t nsx_solve_many(int32_t count, nsx_network *const *nets, int32_t threads, int32_t *statuses);

/* =================================================================================================
 * OPTIONS
 *
 * Each key is followed by its values, of which the first is the default. A new balance mode,
 * sense, tolerance or choice of whole flows is an edit.
 */

/** Key: how outflow - inflow relates to the supply at each node. */
#define NSX_OPTION_BALANCE 0
/** It equals the supply. */
#define NSX_BALANCE_EXACT 0
/** It is at least the supply: all supply is shipped, demand may go unmet. */
#define NSX_BALANCE_SHIP_ALL 1
/** It is at most the supply: all demand is met, supply may be left. */
#define NSX_BALANCE_MEET_ALL 2
/** It lies between zero and the supply: as much as can be is routed, at least cost. */
#define NSX_BALANCE_MOST 3
/** Key: the direction of the objective. */
#define NSX_OPTION_SENSE 1
#define NSX_SENSE_MINIMIZE 0
#define NSX_SENSE_MAXIMIZE 1
/** Key: how a cold solve starts. The network simplex finishes each. */
#define NSX_OPTION_METHOD 2
/** Chosen from the network's features and from counted work. */
#define NSX_METHOD_AUTO 0
/** The primal simplex from a big-M start. */
#define NSX_METHOD_PRIMAL 1
/** Cunningham's two phases: a feasible flow first, then the cheapest. */
#define NSX_METHOD_TWO_PHASE 2
/** Paparrizos's exterior-point forest algorithm, for transportation problems only. */
#define NSX_METHOD_EXTERIOR 3
/** Cost scaling, stopped early. */
#define NSX_METHOD_SCALING 4
/** Successive shortest paths. */
#define NSX_METHOD_PATHS 5
/** The simplex on a growing subset of the arcs. */
#define NSX_METHOD_WORKING_SET 6
/** Vector row pricing, for complete bipartite networks only. */
#define NSX_METHOD_MATRIX 7
/** As NSX_METHOD_EXTERIOR, from the Hung-Rom forest in place of the empty one. */
#define NSX_METHOD_EXTERIOR_HUNG_ROM 8
/** Shortest paths among the few nodes that all arcs meet. If there are many, the simplex. */
#define NSX_METHOD_FEW_COLUMNS 9
/** The simplex on parallel arcs sorted by cost, pricing two of each bundle. */
#define NSX_METHOD_BUNDLES 10
/** Takes out fixed arcs, leaves and arcs in series, and starts the rest as NSX_METHOD_AUTO would. */
#define NSX_METHOD_REDUCTIONS 11
/** Maximum flows over the tight arcs and shortest paths, in turns. */
#define NSX_METHOD_PRIMAL_DUAL 12
/** Bisection of the prices by minimum cuts, if all arcs with a cost meet one node. Otherwise the simplex. */
#define NSX_METHOD_BISECTION 13
/** One phase of cost scaling, and finer ones only if the simplex takes long after it. */
#define NSX_METHOD_COARSE_SCALING 14
/** Augmenting paths and an auction, if the network is an assignment. Otherwise the simplex. */
#define NSX_METHOD_ASSIGNMENT 15
/** Key: how the simplex picks the entering arc. */
#define NSX_OPTION_PRICING 3
/** The best arc of the next block that has an eligible one. */
#define NSX_PRICING_BLOCK 0
/** The best of all arcs. */
#define NSX_PRICING_DANTZIG 1
/** The first eligible arc. */
#define NSX_PRICING_FIRST 2
/** The best of a list of candidates that is refilled when it runs dry. */
#define NSX_PRICING_CANDIDATE_LIST 3
/** The least recently considered eligible arc. */
#define NSX_PRICING_LRC 4
/** The best arc of the next node that has an eligible one. */
#define NSX_PRICING_LRS 5
/** The rule that bounds runs of degenerate pivots. */
#define NSX_PRICING_ANTI_STALLING 6
/** The eligible arc with the lowest number. */
#define NSX_PRICING_BLAND 7
/** Key: how a solve makes use of the one before. */
#define NSX_OPTION_REPAIR 4
/** Chosen from the size of the disturbance and from counted work. */
#define NSX_REPAIR_AUTO 0
/** Keep flow and prices, and repair them along shortest paths. */
#define NSX_REPAIR_PATHS 1
/** Keep the tree, and pivot. */
#define NSX_REPAIR_PIVOTS 2
/** Start over. */
#define NSX_REPAIR_COLD 3
/** The method of the cold solve, from the old prices. Pivots, if it has no use for them. */
#define NSX_REPAIR_PRICES 4
/**
 * Key: 0, or 1 to end warm solves in a basis too, so that flows and prices are those of
 * nsx_get_basis. That costs a pass over the network in each solve.
 */
#define NSX_OPTION_END_IN_BASIS 5
/** Key: infinity, or the number of pivots after which one call stops. */
#define NSX_OPTION_PIVOT_LIMIT 6
/** Key: infinity, or the seconds soon after which one call stops. */
#define NSX_OPTION_TIME_LIMIT 7
/** Key: infinity, or the NSX_STATISTIC_WORK soon after which one call stops, alike on every run. */
#define NSX_OPTION_WORK_LIMIT 8
/** Key: the work between two calls of the progress callback; at least 1, by default 4194304. */
#define NSX_OPTION_PROGRESS_INTERVAL 9
/**
 * Key: the share of the volume by which supplies may miss and still count as met; at least 0 and
 * below 1. Up to the default of 1e-12, whole amounts get none. NSX_SLACK tells what was missed.
 */
#define NSX_OPTION_TOLERANCE 10
/** Key: 0, or 1 to allow only whole flows where costs are convex. All amounts must then be whole. */
#define NSX_OPTION_WHOLE_FLOWS 13
/**
 * Key: 1, or the most threads that one call may use, up to 1024; 0 stands for all cores. They end
 * before it returns, and only the caller's thread calls callbacks. Snapshots do not keep it.
 */
#define NSX_OPTION_THREADS 12
/** Key: whether a cold solve first brings the problem to a normal form, and reduces it. */
#define NSX_OPTION_PRESOLVE 11
/** Under NSX_METHOD_AUTO: as far as is expected to pay. Under the other methods: not at all. */
#define NSX_PRESOLVE_AUTO 0
/** Never. */
#define NSX_PRESOLVE_OFF 1
/** The normal form, under any method that takes any network. */
#define NSX_PRESOLVE_NORMAL_FORM 2
/** The normal form and the reductions, likewise. */
#define NSX_PRESOLVE_FULL 3

/** Sets the option `key`. Settings last until they are set again. */
int32_t nsx_set_option_i32(nsx_network *net, int32_t key, int32_t value);
int32_t nsx_set_option_i64(nsx_network *net, int32_t key, int64_t value);
int32_t nsx_set_option_f32(nsx_network *net, int32_t key, float value);
int32_t nsx_set_option_f64(nsx_network *net, int32_t key, double value);

/** Stores the setting of the option `key` in `*value`. */
int32_t nsx_get_option_i32(const nsx_network *net, int32_t key, int32_t *value);
int32_t nsx_get_option_i64(const nsx_network *net, int32_t key, int64_t *value);
int32_t nsx_get_option_f32(const nsx_network *net, int32_t key, float *value);
int32_t nsx_get_option_f64(const nsx_network *net, int32_t key, double *value);

/* =================================================================================================
 * STATISTICS OF THE LAST SOLVE
 */

/** Simplex pivots. */
#define NSX_STATISTIC_PIVOTS 0
/** Pivots that moved no flow. */
#define NSX_STATISTIC_DEGENERATE_PIVOTS 1
/** The most degenerate pivots in a row. */
#define NSX_STATISTIC_LONGEST_DEGENERATE_RUN 2
/** Shortest paths along which flow was sent. */
#define NSX_STATISTIC_AUGMENTATIONS 3
/** Counted work, roughly arcs looked at. It is the same on every run and machine. */
#define NSX_STATISTIC_WORK 4
/** The NSX_METHOD_ constant of the latest cold start. */
#define NSX_STATISTIC_METHOD 5
/** The route that finished: NSX_REPAIR_COLD, NSX_REPAIR_PATHS or NSX_REPAIR_PIVOTS. */
#define NSX_STATISTIC_REPAIR 6
/** The bits in the integers that held the prices. */
#define NSX_STATISTIC_WIDTH 7
/** Elapsed time. Ask for it as a double. */
#define NSX_STATISTIC_SECONDS 8

/** Stores the statistic `key` in `*value`. */
int32_t nsx_get_statistic_i32(const nsx_network *net, int32_t key, int32_t *value);
int32_t nsx_get_statistic_i64(const nsx_network *net, int32_t key, int64_t *value);
int32_t nsx_get_statistic_f32(const nsx_network *net, int32_t key, float *value);
int32_t nsx_get_statistic_f64(const nsx_network *net, int32_t key, double *value);

/**
 * Writes the stages of the last solve, as nsx_get_objective_text writes its text. Each has a line
 * with its name, its work and why it ended. The text is for people: its wording may change, and a
 * snapshot does not hold it.
 */
int32_t nsx_get_log(const nsx_network *net, size_t room, char *text, size_t *size);

/* =================================================================================================
 * PROOFS
 *
 * NSX_PRICE proves an optimum. The other outcomes have the proofs below.
 */

/** The supplies sum to the amount, which the balance mode forbids. There is no node set. */
#define NSX_INFEASIBILITY_IMBALANCE 0
/** The nodes must send out the amount more than their arcs let leave. */
#define NSX_INFEASIBILITY_EXCESS 1
/** The nodes must take in the amount more than their arcs let enter. */
#define NSX_INFEASIBILITY_DEFICIT 2

/**
 * After NSX_INFEASIBLE, why: an NSX_INFEASIBILITY_ constant, its amount, and the list of nodes to
 * blame in ascending order. Unless it is an imbalance, no set of nodes misses by more. The first
 * call takes a maximum flow. Any output may be NULL.
 */
int32_t nsx_get_infeasibility_i32(const nsx_network *net, int32_t *kind, int32_t *amount,
    int32_t room, int32_t *nodes, int32_t *count);
int32_t nsx_get_infeasibility_i64(const nsx_network *net, int32_t *kind, int64_t *amount,
    int32_t room, int32_t *nodes, int32_t *count);
int32_t nsx_get_infeasibility_f32(const nsx_network *net, int32_t *kind, float *amount,
    int32_t room, int32_t *nodes, int32_t *count);
int32_t nsx_get_infeasibility_f64(const nsx_network *net, int32_t *kind, double *amount,
    int32_t room, int32_t *nodes, int32_t *count);

/**
 * After NSX_INFEASIBLE, the list of the arcs whose bounds keep those nodes from balancing. The
 * largest bound comes first, and arcs that a capacity of zero closes are left out.
 */
int32_t nsx_get_binding_arcs(const nsx_network *net, int32_t room, int32_t *arcs, int32_t *count);

/**
 * Finds the changes of capacities, lower bounds and supplies that make the network feasible at the
 * least total penalty. The network stays as it is, and need not have been solved. `arcs` and
 * `nodes` are the lengths of the arrays, and must equal those of nsx_get_size.
 *
 * Each penalty is that of a unit of change, and infinity forbids the change. A NULL array means
 * ones. `capacity`, `lower` and `supply` get the amounts to add, and `*cost` the total penalty;
 * any of them may be NULL. Returns NSX_INFEASIBLE if the changes that are allowed do not suffice.
 * The limits among the options apply.
 */
int32_t nsx_get_relaxation_i32(const nsx_network *net, int32_t arcs,
    const int32_t *capacity_penalty, const int32_t *lower_penalty, int32_t nodes,
    const int32_t *supply_penalty, int32_t *capacity, int32_t *lower, int32_t *supply,
    int32_t *cost);
int32_t nsx_get_relaxation_i64(const nsx_network *net, int32_t arcs,
    const int64_t *capacity_penalty, const int64_t *lower_penalty, int32_t nodes,
    const int64_t *supply_penalty, int64_t *capacity, int64_t *lower, int64_t *supply,
    int64_t *cost);
int32_t nsx_get_relaxation_f32(const nsx_network *net, int32_t arcs, const float *capacity_penalty,
    const float *lower_penalty, int32_t nodes, const float *supply_penalty, float *capacity,
    float *lower, float *supply, float *cost);
int32_t nsx_get_relaxation_f64(const nsx_network *net, int32_t arcs, const double *capacity_penalty,
    const double *lower_penalty, int32_t nodes, const double *supply_penalty, double *capacity,
    double *lower, double *supply, double *cost);

/**
 * After NSX_UNBOUNDED, the list of the arcs around the cycle to blame. With ranges at nodes it may
 * be a path, from a node that can send any amount to one that can take it.
 * `forward` gets 1 for each
 * that the cycle follows from start to end, and 0 for each that it runs against, as an infinite
 * lower bound allows. Any output may be NULL.
 */
int32_t nsx_get_unbounded_cycle(const nsx_network *net, int32_t room, int32_t *arcs,
    int32_t *forward, int32_t *count);

/**
 * Judges any flow, solved or not, with code that shares nothing with the solver. Returns NSX_OK if
 * it is feasible and optimal, or else an NSX_VERDICT_ status whose reason is the last error. With
 * each of these, `*cost` gets the flow's total cost, unless `cost` is NULL.
 *
 * `arcs` and `nodes` are the lengths of the arrays, and must equal those of nsx_get_size. `price`
 * may be NULL: a search for an improving cycle then takes the place of the proof.
 */
int32_t nsx_verify_i32(const nsx_network *net, int32_t arcs, const int32_t *flow, int32_t nodes,
    const int32_t *price, int32_t *cost);
int32_t nsx_verify_i64(const nsx_network *net, int32_t arcs, const int64_t *flow, int32_t nodes,
    const int64_t *price, int64_t *cost);
int32_t nsx_verify_f32(const nsx_network *net, int32_t arcs, const float *flow, int32_t nodes,
    const float *price, float *cost);
int32_t nsx_verify_f64(const nsx_network *net, int32_t arcs, const double *flow, int32_t nodes,
    const double *price, double *cost);

/**
 * Checks the proof that the last solve left, be it optimal, infeasible or unbounded. Returns
 * NSX_OK if it holds, or else NSX_VERDICT_UNPROVEN.
 */
int32_t nsx_verify_outcome(const nsx_network *net);

/* =================================================================================================
 * WARM STARTS AND BASES
 *
 * Solves are warm without any of these calls. Here `arcs` and `nodes` are the lengths of the
 * arrays, and must equal those of nsx_get_size.
 */

/** The arc is outside the tree, at its lower bound. */
#define NSX_BASIS_AT_LOWER 0
/** The arc is in the tree. */
#define NSX_BASIS_IN_TREE 1
/** The arc is outside the tree, at its capacity. */
#define NSX_BASIS_AT_UPPER 2
/** The arc is outside the tree, with both bounds infinite or too large for any flow to reach. */
#define NSX_BASIS_FREE 3

/**
 * The list of arcs whose flow differs from the optimum before (from zero if there was none), in
 * ascending order, so that a loop need not read every flow. `arcs` may be NULL.
 */
int32_t nsx_get_changed_arcs(const nsx_network *net, int32_t room, int32_t *arcs, int32_t *count);

/** Stores each arc's NSX_BASIS_ constant in an optimal basis. */
int32_t nsx_get_basis(const nsx_network *net, int32_t arcs, int32_t *basis);

/** Has the next solve start from a basis. One that is infeasible or not a tree is repaired. */
int32_t nsx_set_basis(nsx_network *net, int32_t arcs, const int32_t *basis);

/**
 * The optimal basis as a forest. For each node, `pred` gets the arc to its parent (for a root, the
 * index base minus one), `depth` the number of arcs to its root, and `thread` the next node in
 * preorder, through all trees and back to the first root. Any output may be NULL.
 */
int32_t nsx_get_tree(const nsx_network *net, int32_t nodes, int32_t *pred, int32_t *depth,
    int32_t *thread);

/**
 * Has the next solve start from a flow, prices or both, feasible or not. Either array may be NULL,
 * and its length is then ignored.
 */
int32_t nsx_set_start_i32(nsx_network *net, int32_t arcs, const int32_t *flow, int32_t nodes,
    const int32_t *price);
int32_t nsx_set_start_i64(nsx_network *net, int32_t arcs, const int64_t *flow, int32_t nodes,
    const int64_t *price);
int32_t nsx_set_start_f32(nsx_network *net, int32_t arcs, const float *flow, int32_t nodes,
    const float *price);
int32_t nsx_set_start_f64(nsx_network *net, int32_t arcs, const double *flow, int32_t nodes,
    const double *price);

/** Drops the results and the warm state, so that the next solve is cold. */
int32_t nsx_forget(nsx_network *net);

/* =================================================================================================
 * SENSITIVITY
 *
 * Each call stores the closed interval, from `*low` to `*high`, over which one value can move
 * while the basis of nsx_get_basis stays optimal. Either end may be infinite.
 */

/** The range of an arc's cost. */
int32_t nsx_get_cost_range_i32(const nsx_network *net, int32_t arc, int32_t *low, int32_t *high);
int32_t nsx_get_cost_range_i64(const nsx_network *net, int32_t arc, int64_t *low, int64_t *high);
int32_t nsx_get_cost_range_f32(const nsx_network *net, int32_t arc, float *low, float *high);
int32_t nsx_get_cost_range_f64(const nsx_network *net, int32_t arc, double *low, double *high);

/** The range of an arc's capacity. */
int32_t nsx_get_capacity_range_i32(const nsx_network *net, int32_t arc, int32_t *low,
    int32_t *high);
int32_t nsx_get_capacity_range_i64(const nsx_network *net, int32_t arc, int64_t *low,
    int64_t *high);
int32_t nsx_get_capacity_range_f32(const nsx_network *net, int32_t arc, float *low, float *high);
int32_t nsx_get_capacity_range_f64(const nsx_network *net, int32_t arc, double *low, double *high);

/** The cost ranges of all `count` arcs. Either array may be NULL. A removed arc gets zeros. */
int32_t nsx_get_cost_ranges_i32(const nsx_network *net, int32_t count, int32_t *low, int32_t *high);
int32_t nsx_get_cost_ranges_i64(const nsx_network *net, int32_t count, int64_t *low, int64_t *high);
int32_t nsx_get_cost_ranges_f32(const nsx_network *net, int32_t count, float *low, float *high);
int32_t nsx_get_cost_ranges_f64(const nsx_network *net, int32_t count, double *low, double *high);

/** The capacity ranges of all `count` arcs, likewise. */
int32_t nsx_get_capacity_ranges_i32(const nsx_network *net, int32_t count, int32_t *low,
    int32_t *high);
int32_t nsx_get_capacity_ranges_i64(const nsx_network *net, int32_t count, int64_t *low,
    int64_t *high);
int32_t nsx_get_capacity_ranges_f32(const nsx_network *net, int32_t count, float *low, float *high);
int32_t nsx_get_capacity_ranges_f64(const nsx_network *net, int32_t count, double *low,
    double *high);

/** The range of an amount that is added to the supply of `from` and taken off that of `to`. */
int32_t nsx_get_supply_shift_range_i32(const nsx_network *net, int32_t from, int32_t to,
    int32_t *low, int32_t *high);
int32_t nsx_get_supply_shift_range_i64(const nsx_network *net, int32_t from, int32_t to,
    int64_t *low, int64_t *high);
int32_t nsx_get_supply_shift_range_f32(const nsx_network *net, int32_t from, int32_t to, float *low,
    float *high);
int32_t nsx_get_supply_shift_range_f64(const nsx_network *net, int32_t from, int32_t to,
    double *low, double *high);

/* =================================================================================================
 * SNAPSHOTS
 *
 * A snapshot holds a network's data, options and solution, so that a loaded copy solves warm. It
 * is the same on every machine, and later releases read it.
 */

/** Writes a snapshot to a file, which is replaced atomically. */
int32_t nsx_save(const nsx_network *net, const char *path);

/** Reads a snapshot from a file into a new network. One that is cut off or damaged is refused. */
int32_t nsx_load(const char *path, nsx_network **out);

/** Writes a snapshot to a buffer of `room` bytes, and stores its size. `buffer` may be NULL. */
int32_t nsx_save_buffer(const nsx_network *net, size_t room, void *buffer, size_t *size);

/** Reads a snapshot of `size` bytes into a new network. */
int32_t nsx_load_buffer(size_t size, const void *buffer, nsx_network **out);

/* =================================================================================================
 * PROBLEMS THAT ARE FLOWS
 *
 * Each problem has a call that needs no handle, and one on a network that solves warm after
 * edits. They return what nsx_solve does. Any output may be NULL, and is written only with NSX_OK
 * unless its call says otherwise. A `sense` is an NSX_SENSE_ constant.
 */

/**
 * Solves the transportation problem of nsx_create_matrix under an NSX_BALANCE_ constant. If the
 * totals differ, NSX_BALANCE_MOST ships as much as the smaller side allows.
 *
 * `flow` gets the plan, laid out like `cost`, and `price` a price for each row and then each
 * column.
 */
int32_t nsx_transportation_i32(int32_t rows, int32_t columns, const int32_t *cost, int32_t order,
    const int32_t *supply, const int32_t *demand, int32_t balance, int32_t sense,
    int32_t index_base, int32_t *flow, int32_t *price, int32_t *objective);
int32_t nsx_transportation_i64(int32_t rows, int32_t columns, const int64_t *cost, int32_t order,
    const int64_t *supply, const int64_t *demand, int32_t balance, int32_t sense,
    int32_t index_base, int64_t *flow, int64_t *price, int64_t *objective);
int32_t nsx_transportation_f32(int32_t rows, int32_t columns, const float *cost, int32_t order,
    const float *supply, const float *demand, int32_t balance, int32_t sense, int32_t index_base,
    float *flow, float *price, float *objective);
int32_t nsx_transportation_f64(int32_t rows, int32_t columns, const double *cost, int32_t order,
    const double *supply, const double *demand, int32_t balance, int32_t sense, int32_t index_base,
    double *flow, double *price, double *objective);

/**
 * Gives each row a column of its own, or each column a row if there are more rows, at the best
 * total cost. An infinite cost forbids its cell, and too many of those are NSX_INFEASIBLE.
 *
 * `column_of` gets each row's column, counted from `index_base`, or the index base minus one for
 * a row without.
 */
int32_t nsx_assignment_i32(int32_t rows, int32_t columns, const int32_t *cost, int32_t order,
    int32_t sense, int32_t index_base, int32_t *column_of, int32_t *objective);
int32_t nsx_assignment_i64(int32_t rows, int32_t columns, const int64_t *cost, int32_t order,
    int32_t sense, int32_t index_base, int32_t *column_of, int64_t *objective);
int32_t nsx_assignment_f32(int32_t rows, int32_t columns, const float *cost, int32_t order,
    int32_t sense, int32_t index_base, int32_t *column_of, float *objective);
int32_t nsx_assignment_f64(int32_t rows, int32_t columns, const double *cost, int32_t order,
    int32_t sense, int32_t index_base, int32_t *column_of, double *objective);

/**
 * As nsx_assignment, but pairs only where that pays. Each pair gains what its cost lies below
 * `cost_limit`, or above it under NSX_SENSE_MAXIMIZE, and the total gain is the greatest. With an
 * infinite limit it makes as many pairs as it can. `*objective` gets the cost of the pairs made.
 */
int32_t nsx_partial_assignment_i32(int32_t rows, int32_t columns, const int32_t *cost,
    int32_t order, int32_t sense, int32_t cost_limit, int32_t index_base, int32_t *column_of,
    int32_t *objective);
int32_t nsx_partial_assignment_i64(int32_t rows, int32_t columns, const int64_t *cost,
    int32_t order, int32_t sense, int64_t cost_limit, int32_t index_base, int32_t *column_of,
    int64_t *objective);
int32_t nsx_partial_assignment_f32(int32_t rows, int32_t columns, const float *cost, int32_t order,
    int32_t sense, float cost_limit, int32_t index_base, int32_t *column_of, float *objective);
int32_t nsx_partial_assignment_f64(int32_t rows, int32_t columns, const double *cost, int32_t order,
    int32_t sense, double cost_limit, int32_t index_base, int32_t *column_of, double *objective);

/**
 * As nsx_partial_assignment, where only the listed pairs can be made: that of `row[k]` and
 * `column[k]` has `cost[k]`.
 */
int32_t nsx_sparse_assignment_i32(int32_t rows, int32_t columns, int32_t pairs, const int32_t *row,
    const int32_t *column, const int32_t *cost, int32_t sense, int32_t cost_limit,
    int32_t index_base, int32_t *column_of, int32_t *objective);
int32_t nsx_sparse_assignment_i64(int32_t rows, int32_t columns, int32_t pairs, const int32_t *row,
    const int32_t *column, const int64_t *cost, int32_t sense, int64_t cost_limit,
    int32_t index_base, int32_t *column_of, int64_t *objective);
int32_t nsx_sparse_assignment_f32(int32_t rows, int32_t columns, int32_t pairs, const int32_t *row,
    const int32_t *column, const float *cost, int32_t sense, float cost_limit, int32_t index_base,
    int32_t *column_of, float *objective);
int32_t nsx_sparse_assignment_f64(int32_t rows, int32_t columns, int32_t pairs, const int32_t *row,
    const int32_t *column, const double *cost, int32_t sense, double cost_limit, int32_t index_base,
    int32_t *column_of, double *objective);

/**
 * Creates an assignment problem to solve, edit and solve again: nsx_create_matrix with every
 * supply and demand 1. Unless it is square, it makes as many pairs as it can, under
 * NSX_BALANCE_MOST.
 */
int32_t nsx_create_assignment_i32(int32_t rows, int32_t columns, const int32_t *cost, int32_t order,
    int32_t sense, int32_t index_base, nsx_network **out);
int32_t nsx_create_assignment_i64(int32_t rows, int32_t columns, const int64_t *cost, int32_t order,
    int32_t sense, int32_t index_base, nsx_network **out);
int32_t nsx_create_assignment_f32(int32_t rows, int32_t columns, const float *cost, int32_t order,
    int32_t sense, int32_t index_base, nsx_network **out);
int32_t nsx_create_assignment_f64(int32_t rows, int32_t columns, const double *cost, int32_t order,
    int32_t sense, int32_t index_base, nsx_network **out);

/**
 * Reads the optimal flow into `column_of`, as nsx_assignment fills it. The first `rows` nodes are
 * the rows. A flow that is no assignment is NSX_ERROR_SHAPE.
 */
int32_t nsx_get_assignment(const nsx_network *net, int32_t rows, int32_t *column_of);

/**
 * Finds the maximum flow from `source` to `sink`. A path without a limit is NSX_UNBOUNDED.
 *
 * `*value` gets the amount and `flow` each arc's share. `source_side` gets 1 for each node on the
 * source's side of the minimum cut that is nearest to it, and 0 for each other.
 */
int32_t nsx_max_flow_i32(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const int32_t *capacity, int32_t source, int32_t sink, int32_t index_base, int32_t *value,
    int32_t *flow, int32_t *source_side);
int32_t nsx_max_flow_i64(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const int64_t *capacity, int32_t source, int32_t sink, int32_t index_base, int64_t *value,
    int64_t *flow, int32_t *source_side);
int32_t nsx_max_flow_f32(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const float *capacity, int32_t source, int32_t sink, int32_t index_base, float *value,
    float *flow, int32_t *source_side);
int32_t nsx_max_flow_f64(int32_t nodes, int32_t arcs, const int32_t *start, const int32_t *end,
    const double *capacity, int32_t source, int32_t sink, int32_t index_base, double *value,
    double *flow, int32_t *source_side);

/** As nsx_max_flow, for the cheapest of the maximum flows. `*objective` gets its cost. */
int32_t nsx_min_cost_max_flow_i32(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const int32_t *cost, const int32_t *capacity, int32_t source, int32_t sink,
    int32_t index_base, int32_t *value, int32_t *flow, int32_t *source_side, int32_t *objective);
int32_t nsx_min_cost_max_flow_i64(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const int64_t *cost, const int64_t *capacity, int32_t source, int32_t sink,
    int32_t index_base, int64_t *value, int64_t *flow, int32_t *source_side, int64_t *objective);
int32_t nsx_min_cost_max_flow_f32(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const float *cost, const float *capacity, int32_t source, int32_t sink,
    int32_t index_base, float *value, float *flow, int32_t *source_side, float *objective);
int32_t nsx_min_cost_max_flow_f64(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const double *cost, const double *capacity, int32_t source, int32_t sink,
    int32_t index_base, double *value, double *flow, int32_t *source_side, double *objective);

/**
 * As nsx_min_cost_max_flow, under the network's own costs, bounds, options and callback. The
 * flows and their cost are then read with nsx_get. `nodes` must equal that of nsx_get_size.
 *
 * It replaces the supplies and sets NSX_BALANCE_MOST, even if it then fails or is stopped.
 */
int32_t nsx_solve_max_flow_i32(nsx_network *net, int32_t source, int32_t sink, int32_t *value,
    int32_t nodes, int32_t *source_side);
int32_t nsx_solve_max_flow_i64(nsx_network *net, int32_t source, int32_t sink, int64_t *value,
    int32_t nodes, int32_t *source_side);
int32_t nsx_solve_max_flow_f32(nsx_network *net, int32_t source, int32_t sink, float *value,
    int32_t nodes, int32_t *source_side);
int32_t nsx_solve_max_flow_f64(nsx_network *net, int32_t source, int32_t sink, double *value,
    int32_t nodes, int32_t *source_side);

/* =================================================================================================
 * TRANSPORT WITHOUT A MATRIX
 *
 * The cheapest transport from rows to columns over all pairs, in memory that grows only with the
 * points. A NULL `supply` or `demand` means even weights, which add up to the other side's or else
 * to 1. The calls return what nsx_solve does, and write their outputs only with NSX_OK.
 *
 * The plan comes as a list: `row[k]` ships `amount[k]` to `column[k]`. It is never longer than
 * rows + columns. `price` gets a price for each row and then each column. Any output may be NULL.
 *
 * `net` may be NULL. Otherwise it lends its balance mode, sense, tolerance, limits, threads and
 * progress callback, and gets the statistics and the log. It also keeps what makes the next call with
 * the same counts start warm, which clones and snapshots do not. Its own nodes and arcs play no part.
 */

/** The square of the straight distance. */
#define NSX_METRIC_SQEUCLIDEAN 0
/** The straight distance. */
#define NSX_METRIC_EUCLIDEAN 1
/** The sum of the distances along each axis. */
#define NSX_METRIC_MANHATTAN 2

/**
 * Writes the cost of `row[i]` and `column[j]` to `cost[i * columns + j]`, and returns 0 to go on or
 * anything else to cancel. It must give a pair the same cost each time, and must return. An infinite
 * cost forbids its pair.
 */
typedef int32_t (*nsx_cost_callback)(void *context, int32_t rows, const int32_t *row,
    int32_t columns, const int32_t *column, double *cost);

/**
 * Transport between points. `x` holds the `dimension` coordinates of one row after the other, and
 * `y` those of the columns. `metric` is an NSX_METRIC_ constant.
 */
int32_t nsx_transport_points_i32(nsx_network *net, int32_t rows, int32_t columns, int32_t dimension,
    const int32_t *x, const int32_t *y, const int32_t *supply, const int32_t *demand,
    int32_t metric, int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount,
    int32_t *count, double *price, double *objective);
int32_t nsx_transport_points_i64(nsx_network *net, int32_t rows, int32_t columns, int32_t dimension,
    const int64_t *x, const int64_t *y, const int64_t *supply, const int64_t *demand,
    int32_t metric, int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount,
    int32_t *count, double *price, double *objective);
int32_t nsx_transport_points_f32(nsx_network *net, int32_t rows, int32_t columns, int32_t dimension,
    const float *x, const float *y, const float *supply, const float *demand, int32_t metric,
    int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount, int32_t *count,
    double *price, double *objective);
int32_t nsx_transport_points_f64(nsx_network *net, int32_t rows, int32_t columns, int32_t dimension,
    const double *x, const double *y, const double *supply, const double *demand, int32_t metric,
    int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount, int32_t *count,
    double *price, double *objective);

/** Transport under costs that `callback` fills in, a block at a time and a few times over. */
int32_t nsx_transport_lazy_i32(nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const int32_t *supply, const int32_t *demand,
    int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount, int32_t *count,
    double *price, double *objective);
int32_t nsx_transport_lazy_i64(nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const int64_t *supply, const int64_t *demand,
    int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount, int32_t *count,
    double *price, double *objective);
int32_t nsx_transport_lazy_f32(nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const float *supply, const float *demand,
    int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount, int32_t *count,
    double *price, double *objective);
int32_t nsx_transport_lazy_f64(nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const double *supply, const double *demand,
    int32_t index_base, int32_t room, int32_t *row, int32_t *column, double *amount, int32_t *count,
    double *price, double *objective);

/**
 * Judges a plan of `pairs` entries and its prices on every pair, with code that shares nothing with
 * the solver. Returns NSX_OK if it is feasible and optimal, or else an NSX_VERDICT_ status whose
 * reason is the last error.
 */
int32_t nsx_verify_transport_points_i32(const nsx_network *net, int32_t rows, int32_t columns,
    int32_t dimension, const int32_t *x, const int32_t *y, const int32_t *supply,
    const int32_t *demand, int32_t metric, int32_t index_base, int32_t pairs, const int32_t *row,
    const int32_t *column, const double *amount, const double *price);
int32_t nsx_verify_transport_points_i64(const nsx_network *net, int32_t rows, int32_t columns,
    int32_t dimension, const int64_t *x, const int64_t *y, const int64_t *supply,
    const int64_t *demand, int32_t metric, int32_t index_base, int32_t pairs, const int32_t *row,
    const int32_t *column, const double *amount, const double *price);
int32_t nsx_verify_transport_points_f32(const nsx_network *net, int32_t rows, int32_t columns,
    int32_t dimension, const float *x, const float *y, const float *supply, const float *demand,
    int32_t metric, int32_t index_base, int32_t pairs, const int32_t *row, const int32_t *column,
    const double *amount, const double *price);
int32_t nsx_verify_transport_points_f64(const nsx_network *net, int32_t rows, int32_t columns,
    int32_t dimension, const double *x, const double *y, const double *supply, const double *demand,
    int32_t metric, int32_t index_base, int32_t pairs, const int32_t *row, const int32_t *column,
    const double *amount, const double *price);

/** The same for nsx_transport_lazy. */
int32_t nsx_verify_transport_lazy_i32(const nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const int32_t *supply, const int32_t *demand,
    int32_t index_base, int32_t pairs, const int32_t *row, const int32_t *column,
    const double *amount, const double *price);
int32_t nsx_verify_transport_lazy_i64(const nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const int64_t *supply, const int64_t *demand,
    int32_t index_base, int32_t pairs, const int32_t *row, const int32_t *column,
    const double *amount, const double *price);
int32_t nsx_verify_transport_lazy_f32(const nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const float *supply, const float *demand,
    int32_t index_base, int32_t pairs, const int32_t *row, const int32_t *column,
    const double *amount, const double *price);
int32_t nsx_verify_transport_lazy_f64(const nsx_network *net, int32_t rows, int32_t columns,
    nsx_cost_callback callback, void *context, const double *supply, const double *demand,
    int32_t index_base, int32_t pairs, const int32_t *row, const int32_t *column,
    const double *amount, const double *price);

/* =================================================================================================
 * SHORTEST PATHS, AND THE ROUTES OF A FLOW
 */

/**
 * Finds the shortest paths from `origin`. Lengths may be negative. Any output may be NULL.
 *
 * With NSX_OK, `distance` gets each node's distance and `pred` the last arc of its path: infinity
 * and the index base minus one if there is none. With NSX_UNBOUNDED, `cycle`, which has room for
 * `nodes` entries, gets the arcs around a negative cycle that the origin reaches, and `*count`
 * their number.
 */
int32_t nsx_shortest_paths_i32(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const int32_t *length, int32_t origin, int32_t index_base,
    int32_t *distance, int32_t *pred, int32_t *cycle, int32_t *count);
int32_t nsx_shortest_paths_i64(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const int64_t *length, int32_t origin, int32_t index_base,
    int64_t *distance, int32_t *pred, int32_t *cycle, int32_t *count);
int32_t nsx_shortest_paths_f32(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const float *length, int32_t origin, int32_t index_base, float *distance,
    int32_t *pred, int32_t *cycle, int32_t *count);
int32_t nsx_shortest_paths_f64(int32_t nodes, int32_t arcs, const int32_t *start,
    const int32_t *end, const double *length, int32_t origin, int32_t index_base, double *distance,
    int32_t *pred, int32_t *cycle, int32_t *count);

/**
 * As nsx_shortest_paths, with the network's costs as lengths and under its options and callback.
 * The last origin's tree guides the search from the next. `nodes` must equal that of nsx_get_size.
 *
 * Each arc must have no limit, or be closed by a capacity of zero. The call may replace the
 * supplies and set NSX_BALANCE_EXACT, even if it then fails or is stopped.
 */
int32_t nsx_solve_shortest_paths_i32(nsx_network *net, int32_t origin, int32_t nodes,
    int32_t *distance, int32_t *pred, int32_t *cycle, int32_t *count);
int32_t nsx_solve_shortest_paths_i64(nsx_network *net, int32_t origin, int32_t nodes,
    int64_t *distance, int32_t *pred, int32_t *cycle, int32_t *count);
int32_t nsx_solve_shortest_paths_f32(nsx_network *net, int32_t origin, int32_t nodes,
    float *distance, int32_t *pred, int32_t *cycle, int32_t *count);
int32_t nsx_solve_shortest_paths_f64(nsx_network *net, int32_t origin, int32_t nodes,
    double *distance, int32_t *pred, int32_t *cycle, int32_t *count);

/**
 * Splits any flow into paths, from nodes that send more than they receive to nodes that receive
 * more, and then cycles. None visits a node twice. `arcs` must equal that of nsx_get_size.
 *
 * The list of routes has each one's `first` and `last` node, which are the same for a cycle, its
 * positive `amount` and its `length` in steps. The list of steps has those of one route after
 * another: the arc, and in `forward` 1, or 0 if its flow is negative. Any output may be NULL.
 */
int32_t nsx_decompose_i32(const nsx_network *net, int32_t arcs, const int32_t *flow,
    int32_t route_room, int32_t *first, int32_t *last, int32_t *amount, int32_t *length,
    int32_t *routes, int32_t step_room, int32_t *step_arcs, int32_t *forward, int32_t *steps);
int32_t nsx_decompose_i64(const nsx_network *net, int32_t arcs, const int64_t *flow,
    int32_t route_room, int32_t *first, int32_t *last, int64_t *amount, int32_t *length,
    int32_t *routes, int32_t step_room, int32_t *step_arcs, int32_t *forward, int32_t *steps);
int32_t nsx_decompose_f32(const nsx_network *net, int32_t arcs, const float *flow,
    int32_t route_room, int32_t *first, int32_t *last, float *amount, int32_t *length,
    int32_t *routes, int32_t step_room, int32_t *step_arcs, int32_t *forward, int32_t *steps);
int32_t nsx_decompose_f64(const nsx_network *net, int32_t arcs, const double *flow,
    int32_t route_room, int32_t *first, int32_t *last, double *amount, int32_t *length,
    int32_t *routes, int32_t step_room, int32_t *step_arcs, int32_t *forward, int32_t *steps);

/* =================================================================================================
 * SMALL LINEAR PROGRAMS
 *
 * The general simplex method, in doubles, apart from the network solver. It finds the x that
 * minimises or maximises cost * x, as `sense` says, subject to
 *
 * row_lower <= matrix * x <= row_upper and column_lower <= x <= column_upper.
 *
 * `order` is NSX_ROW_MAJOR or NSX_COLUMN_MAJOR. A NULL `column_lower` means zeros, and any other
 * NULL bound no limit. Equal bounds make an equation.
 */

/** The most rows, and the most columns, that nsx_lp_solve takes. */
#define NSX_LP_MAX_SIDE 10000
/** The most rows times columns that nsx_lp_solve takes. */
#define NSX_LP_MAX_CELLS 1000000

/**
 * Solves the program and checks the proof. If rounding allows no answer that is exact for data
 * within 1e-9 of each number given, the result is NSX_ERROR_PRECISION.
 *
 * `values` and `ray` have an entry for each column and `duals` for each row; any output may be
 * NULL. With NSX_OK, `values` is optimal, and `duals` says how fast `*objective` changes with each
 * row's bound. With NSX_UNBOUNDED, `values` stays feasible and improves along `ray`. With
 * NSX_INFEASIBLE, no x within its bounds meets the sum of the rows weighted by `duals`. In these
 * two cases `*objective` is infinite. The arrays not named get zeros.
 */
int32_t nsx_lp_solve(int32_t rows, int32_t columns, const double *cost, const double *matrix,
    int32_t order, const double *row_lower, const double *row_upper, const double *column_lower,
    const double *column_upper, int32_t sense, double *values, double *duals, double *ray,
    double *objective);

/**
 * As nsx_lp_solve, but it stops after `pivot_limit` pivots, `work_limit` work or `time_limit`
 * seconds, of which a negative one is none, or when `callback`, which may be NULL, cancels. It then
 * returns the status that says why, zeros, and NaN for `*objective`. It cannot be resumed.
 */
int32_t nsx_lp_solve_within(int32_t rows, int32_t columns, const double *cost, const double *matrix,
    int32_t order, const double *row_lower, const double *row_upper, const double *column_lower,
    const double *column_upper, int32_t sense, int64_t pivot_limit, int64_t work_limit,
    double time_limit, nsx_progress_callback callback, void *context, double *values, double *duals,
    double *ray, double *objective);

/** Writes a program of any size as MPS, for a sparse LP solver. The file is replaced atomically. */
int32_t nsx_lp_write_mps(int32_t rows, int32_t columns, const double *cost, const double *matrix,
    int32_t order, const double *row_lower, const double *row_upper, const double *column_lower,
    const double *column_upper, int32_t sense, const char *path);

/* =================================================================================================
 * FILES
 *
 * DIMACS (min, max, asn and sp), RELAX-IV, CSV tables, JSON, CPLEX's NET, LEMON's LGF, and MPS or
 * LP files that are networks are read, packed with gzip or not; the content decides. A file is
 * written whole or not at all, with gzip if its name ends in ".gz".
 *
 * `options` is NULL, or settings such as "encoding=windows-1252;decimal=comma". They are the
 * command's flags without the dashes: encoding=NAME, decimal=point or comma, column=ROLE=HEADING,
 * matrix=assignment or transportation, undirected=yes, and nodes=PATH for each further table of
 * nodes. With purpose=max-flow, min-cost-max-flow, shortest-paths or graph, a file must give the
 * values that this needs, and need give no others.
 */

/**
 * The format that the file's suffix suggests (.csv, .json, .mps, .dot, .gv, or .net for a
 * problem), or else DIMACS.
 */
#define NSX_FORMAT_AUTO -1
/** A DIMACS min problem, or a DIMACS solution. */
#define NSX_FORMAT_DIMACS 0
/** A table of the arcs, or of the nodes. */
#define NSX_FORMAT_CSV 1
#define NSX_FORMAT_NODE_CSV 2
/** One JSON object. */
#define NSX_FORMAT_JSON 3
/** The linear program, for problems only. */
#define NSX_FORMAT_MPS 4
/** A Graphviz drawing. */
#define NSX_FORMAT_DOT 5
/** CPLEX's format for networks, for problems only. */
#define NSX_FORMAT_NET 6
/** Flag: add the prices to DIMACS and DOT, and the reduced costs to a table of arcs. */
#define NSX_WRITE_PRICES 1
/** Flag: leave out the arcs that carry no flow. */
#define NSX_WRITE_NONZERO 2
/** Flag: add each arc's cost range and capacity range to DIMACS, JSON or a table of arcs. */
#define NSX_WRITE_RANGES 4

/**
 * Reads a problem into a new network. `nodes_path` is NULL, or the table of nodes that goes with
 * a table of arcs. The index base is 1, or 0 for a file that has a node numbered 0. See also
 * nsx_get_warnings.
 */
int32_t nsx_read(const char *path, const char *nodes_path, const char *options, nsx_network **out);

/** As nsx_read, from the `size` bytes of a file in memory. */
int32_t nsx_read_buffer(size_t size, const void *buffer, const char *options, nsx_network **out);

/**
 * Writes what the reader of the network's file ignored or guessed at, a line each, as
 * nsx_get_objective_text writes its text. Show it to whoever wrote the file. It is empty if all was
 * read as it stands.
 */
int32_t nsx_get_warnings(const nsx_network *net, size_t room, char *text, size_t *size);

/** Writes a network's data, without its removed arcs. */
int32_t nsx_write_problem(const nsx_network *net, const char *path, int32_t format);

/**
 * Writes the result of the last solve: the flows, or the proof that there is no optimum. `flags`
 * is 0 or a sum of NSX_WRITE_ flags.
 */
int32_t nsx_write_solution(const nsx_network *net, const char *path, int32_t format, int32_t flags);

/**
 * Reads a solution (DIMACS, JSON or a table of flows) into arrays for nsx_verify or nsx_set_start.
 * `*has_prices` becomes 1 if the file has prices; otherwise it becomes 0 and `price` is left as it
 * was. Any output may be NULL.
 */
int32_t nsx_read_solution_i32(const nsx_network *net, const char *path, const char *options,
    int32_t arcs, int32_t *flow, int32_t nodes, int32_t *price, int32_t *has_prices);
int32_t nsx_read_solution_i64(const nsx_network *net, const char *path, const char *options,
    int32_t arcs, int64_t *flow, int32_t nodes, int64_t *price, int32_t *has_prices);
int32_t nsx_read_solution_f32(const nsx_network *net, const char *path, const char *options,
    int32_t arcs, float *flow, int32_t nodes, float *price, int32_t *has_prices);
int32_t nsx_read_solution_f64(const nsx_network *net, const char *path, const char *options,
    int32_t arcs, double *flow, int32_t nodes, double *price, int32_t *has_prices);

/* =================================================================================================
 * NODE NAMES
 *
 * Names come from tables or from nsx_set_node_name, and stand for their nodes in what is written.
 * They are UTF-8. A clone keeps them, and a snapshot does not.
 */

/** Names a node; an empty name or NULL takes the name away. No two nodes can share one. */
int32_t nsx_set_node_name(nsx_network *net, int32_t node, const char *name);

/** Writes a node's name, which is empty if it has none, as nsx_get_objective_text writes its text. */
int32_t nsx_get_node_name(const nsx_network *net, int32_t node, size_t room, char *text,
    size_t *size);

/** Stores the number of the node with exactly this name in `*node`. */
int32_t nsx_find_node(const nsx_network *net, const char *name, int32_t *node);

/**
 * Writes the last outcome as a sentence that names the nodes or the cycle to blame, as
 * nsx_get_objective_text writes its text.
 */
int32_t nsx_explain(const nsx_network *net, size_t room, char *text, size_t *size);

/**
 * Tells where the arcs and nodes of a table stand in it. Each gets its line, or 0 if it has none;
 * an arc that runs against its row gets the negated line. Adding or removing anything forgets the
 * lines. `arcs` and `nodes` must equal those of nsx_get_size, and either array may be NULL.
 */
int32_t nsx_get_lines(const nsx_network *net, int32_t arcs, int32_t *arc_line, int32_t nodes,
    int32_t *node_line);

/**
 * What else the network's file said. `source` and `sink` are those of a max or sp file, or the
 * index base minus one. The auxiliary nodes and arcs are the last ones: nsx_read added them to
 * make a flow problem of a max or asn file, and solution files leave them out. Adding or removing
 * anything makes them ordinary. Any output may be NULL.
 */
int32_t nsx_get_legend(const nsx_network *net, int32_t *source, int32_t *sink,
    int32_t *auxiliary_nodes, int32_t *auxiliary_arcs);

#ifdef __cplusplus
}
#endif

#endif
