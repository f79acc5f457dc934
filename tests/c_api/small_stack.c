/* No recursion on the data: a path of ten million nodes is solved, edited and proved on a stack of
 * 256 KB. It is too large for valgrind, so it is not among the other programs. */

#define _POSIX_C_SOURCE 200112L
#include <pthread.h>

#include "../../c_examples/check.h"

enum { NODES = 10000000, ARCS = NODES - 1, STACK = 256 * 1024 };

static int32_t start[ARCS], end[ARCS], cost[ARCS], supply[NODES], depth[NODES];

static void *solve_path(void *unused) {
    const int32_t middle = NODES / 2, closed = 0, first = 0, last = NODES - 1, refund = -NODES;
    int32_t count, deepest = 0;
    nsx_network *net;

    for (int32_t arc = 0; arc < ARCS; arc++)
        start[arc] = arc, end[arc] = arc + 1, cost[arc] = 1;
    supply[first] = 3, supply[last] = -3;
    CHECK(nsx_create_i32(NODES, ARCS, start, end, cost, NULL, supply, 0, &net));
    CHECK(nsx_solve(net));
    EXPECT(objective(net) == 3 * ARCS);
    CHECK(nsx_verify_outcome(net));
    CHECK(nsx_get_tree(net, NODES, NULL, depth, NULL));
    for (int32_t node = 0; node < NODES; node++)
        deepest = depth[node] > deepest ? depth[node] : deepest;
    EXPECT(deepest >= middle);

    CHECK(nsx_add_arcs_i32(net, 1, &last, &first, &refund, NULL, NULL, NULL));
    EXPECT(nsx_solve(net) == NSX_UNBOUNDED);
    CHECK(nsx_get_unbounded_cycle(net, 0, NULL, NULL, &count));
    EXPECT(count == NODES);

    CHECK(nsx_set_i32(net, NSX_CAPACITY, 1, &middle, &closed));
    EXPECT(nsx_solve(net) == NSX_INFEASIBLE);
    CHECK(nsx_verify_outcome(net));
    nsx_free(net);
    return unused;
}

int main(void) {
    pthread_attr_t small;
    pthread_t thread;
    EXPECT(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, STACK) == 0);
    EXPECT(pthread_create(&thread, &small, solve_path, NULL) == 0);
    return pthread_join(thread, NULL);
}
