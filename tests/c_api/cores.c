/* What a solve on several threads promises: the same flows on every run, callbacks on the caller's
 * thread, no thread left behind, and the same answer if threads cannot start. It stands in for
 * pthread_create, to count threads and to refuse them. With an argument it only solves each problem
 * once, for a race detector. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <string.h>

#include "../../c_examples/check.h"

enum { SIDE = 1800, CELLS = SIDE * SIDE, THREADS = 3, DIMENSION = 48 };

static double cost[CELLS], capacity[CELLS], supply[CELLS], flow[CELLS], first_flow[CELLS];
static int32_t start[CELLS], end[CELLS];
static pthread_t caller;
static long started, joined, attempts, refuse_every, callbacks, cancel_at;

int pthread_create(pthread_t *thread, const pthread_attr_t *settings, void *(*run)(void *),
                   void *argument) {
    int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
    long attempt = __sync_add_and_fetch(&attempts, 1);
    if (refuse_every && attempt % refuse_every == 0) return EAGAIN;
    __sync_add_and_fetch(&started, 1);
    return real(thread, settings, run, argument);
}

int pthread_join(pthread_t thread, void **result) {
    int (*real)(pthread_t, void **);
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_join");
    __sync_add_and_fetch(&joined, 1);
    return real(thread, result);
}

static int32_t below(int32_t limit) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (int32_t)((state >> 33) % (uint64_t)limit);
}

static int32_t watch(void *context, int64_t pivots, int64_t work, double seconds) {
    (void)context, (void)pivots, (void)work, (void)seconds;
    EXPECT(pthread_equal(pthread_self(), caller));
    return ++callbacks == cancel_at;
}

static nsx_network *matrix(int32_t kinds, double divisor) {
    nsx_network *net;
    for (int32_t cell = 0; cell < CELLS; cell++) cost[cell] = below(kinds) / divisor;
    for (int32_t line = 0; line < SIDE; line++) supply[line] = 1 + line % 7;
    CHECK(nsx_create_matrix_f64(SIDE, SIDE, cost, NSX_ROW_MAJOR, supply, supply, 0, &net));
    CHECK(nsx_set_option_i32(net, NSX_OPTION_METHOD, NSX_METHOD_MATRIX));
    return net;
}

/* In each part, a dear ring makes every supply feasible. */
static nsx_network *parts(int32_t count, int32_t size, int32_t degree, int32_t method) {
    const int32_t nodes = count * size, arcs = nodes * degree;
    nsx_network *net;
    for (int32_t arc = 0; arc < arcs; arc++) {
        const int32_t node = arc % nodes, first = node - node % size, is_ring = arc < nodes;
        start[arc] = node, end[arc] = first + (is_ring ? (node + 1) % size : below(size));
        cost[arc] = is_ring ? 5000 : 1 + below(1000), capacity[arc] = is_ring ? 1e6 : 1 + below(30);
    }
    for (int32_t node = 0; node < nodes; node += 2)
        supply[node] = below(50), supply[node + 1] = -supply[node];
    CHECK(nsx_create_f64(nodes, arcs, start, end, cost, capacity, supply, 0, &net));
    CHECK(nsx_set_option_i32(net, NSX_OPTION_METHOD, method));
    return net;
}

/* A solved network with new supplies, whose repair races a cold solve. */
static nsx_network *redrawn(int32_t nodes) {
    nsx_network *net = parts(1, nodes, 6, NSX_METHOD_AUTO);
    CHECK(nsx_solve(net));
    for (int32_t node = 0; node < nodes; node += 2)
        supply[node + 1] = below(50), supply[node] = -supply[node + 1];
    CHECK(nsx_set_f64(net, NSX_SUPPLY, nodes, NULL, supply));
    return net;
}

static nsx_network *watched_copy(const nsx_network *base, int32_t threads) {
    nsx_network *net;
    CHECK(nsx_clone(base, &net));
    CHECK(nsx_set_option_i32(net, NSX_OPTION_THREADS, threads));
    CHECK(nsx_set_option_i32(net, NSX_OPTION_PROGRESS_INTERVAL, 100000));
    CHECK(nsx_set_progress_callback(net, watch, NULL));
    started = joined = callbacks = 0;
    return net;
}

/* Solves a copy into `flow`, and returns the threads that the solve has started. */
static long solve(const nsx_network *base, int32_t threads, int is_verified) {
    nsx_network *net = watched_copy(base, threads);
    int32_t arcs;
    if (cancel_at) EXPECT(nsx_solve(net) == NSX_CANCELLED && joined == started);
    CHECK(nsx_solve(net));
    const long by_solve = started;
    EXPECT(joined == started && callbacks > 0);
    CHECK(nsx_get_size(net, NULL, &arcs, NULL));
    CHECK(nsx_get_f64(net, NSX_FLOW, arcs, NULL, flow));
    if (is_verified) CHECK(nsx_verify_outcome(net));
    EXPECT(joined == started);
    nsx_free(net);
    return by_solve;
}

/* `is_alike` says that the flows do not even depend on the count of threads. */
static void test(nsx_network *base, int is_alike, int is_brief) {
    const long helpers = solve(base, THREADS, 1), reports = callbacks;
    printf("%ld threads started\n", helpers);
    EXPECT(helpers > 0);
    memcpy(first_flow, flow, sizeof flow);
    for (refuse_every = 0; !is_brief && refuse_every < 3; refuse_every++) {
        solve(base, THREADS, 0);
        EXPECT(!memcmp(first_flow, flow, sizeof flow));
    }
    refuse_every = 0;
    if (!is_brief) {
        EXPECT(solve(base, 1, 0) == 0);
        EXPECT(!is_alike || !memcmp(first_flow, flow, sizeof flow));
        printf("%ld reports, and %ld on one thread\n", reports, callbacks);
        EXPECT(4 * THREADS * reports >= callbacks);
        solve(base, 0, 0);
        cancel_at = 1 + callbacks / 4;
        solve(base, 0, 1);
        cancel_at = 0;
    }
    nsx_free(base);
}

static int32_t look_up(void *context, int32_t rows, const int32_t *row, int32_t columns,
                       const int32_t *column, double *block) {
    (void)context;
    EXPECT(pthread_equal(pthread_self(), caller));
    for (int32_t i = 0; i < rows; i++)
        for (int32_t j = 0; j < columns; j++) *block++ = cost[row[i] * SIDE + column[j]];
    return 0;
}

/* Under the costs of `look_up`, if the dimension is zero. */
static void test_points(int32_t count, int32_t dimension, int is_brief) {
    nsx_network *empty;
    for (int32_t cell = 0; cell < CELLS; cell++) cost[cell] = below(1000000) / 7.0;
    CHECK(nsx_create_f64(0, 0, NULL, NULL, NULL, NULL, NULL, 0, &empty));
    for (refuse_every = 0; refuse_every < (is_brief ? 1 : 3); refuse_every++) {
        nsx_network *net = watched_copy(empty, THREADS);
        if (dimension)
            CHECK(nsx_transport_points_f64(net, count, count, dimension, cost, cost + CELLS / 2, NULL,
                                           NULL, NSX_METRIC_SQEUCLIDEAN, 0, 2 * count, start, end,
                                           NULL, NULL, flow, NULL));
        else
            CHECK(nsx_transport_lazy_f64(net, count, count, look_up, NULL, NULL, NULL, 0, 2 * count,
                                         start, end, NULL, NULL, flow, NULL));
        EXPECT(joined == started && callbacks > 0);
        if (!refuse_every) printf("%ld threads started\n", started);
        EXPECT(started > 0 || refuse_every || !dimension);
        if (!refuse_every) memcpy(first_flow, flow, sizeof flow);
        EXPECT(!memcmp(first_flow, flow, sizeof flow));
        nsx_free(net);
    }
    refuse_every = 0;
    nsx_free(empty);
}

int main(int count, char **arguments) {
    const int is_brief = count > 1;
    (void)arguments;
    caller = pthread_self();
    test(matrix(20, 1), 1, is_brief);
    test(matrix(1000000, 7), 1, is_brief);
    test(parts(1, 1000, 1200, NSX_METHOD_WORKING_SET), 1, is_brief);
    test(parts(40, 500, 6, NSX_METHOD_AUTO), 0, is_brief);
    test(redrawn(10000), 0, is_brief);
    test_points(5000, 2, is_brief);
    test_points(SIDE, DIMENSION, is_brief);
    test_points(SIDE, 0, is_brief);
    return 0;
}
