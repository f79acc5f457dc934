/* Solves Figure 4.1 of Bertsekas's "Linear Network Optimization" from its five 1-based arrays, then
 * changes a cost and solves again. */

#include <netsimplex.h>
#include <stdio.h>

enum { NODES = 5, ARCS = 9 };

static const int32_t start[ARCS] = {1, 1, 2, 3, 2, 2, 3, 5, 4};
static const int32_t end[ARCS] = {2, 3, 3, 2, 5, 4, 4, 4, 5};
static const int32_t cost[ARCS] = {5, 0, 4, 3, -2, 2, 2, 0, -5};
static const int32_t capacity[ARCS] = {2, 1, 2, 1, 10, 1, 3, 5, 10};
static const int32_t supply[NODES] = {1, 2, -2, 0, -1};

static int fail(nsx_network *net) {
    fprintf(stderr, "netsimplex: %s\n", nsx_last_error());
    nsx_free(net);
    return 1;
}

int main(void) {
    nsx_network *net = NULL;
    int32_t flow[ARCS], total, new_total;
    const int32_t arc = 9, new_cost = 1;

    if (nsx_create_i32(NODES, ARCS, start, end, cost, capacity, supply, 1, &net) != NSX_OK ||
        nsx_solve(net) != NSX_OK ||
        nsx_get_i32(net, NSX_FLOW, ARCS, NULL, flow) != NSX_OK ||
        nsx_get_i32(net, NSX_OBJECTIVE, 1, NULL, &total) != NSX_OK)
        return fail(net);
    for (int a = 0; a < ARCS; a++)
        printf("arc %d: %d -> %d carries %d\n", a + 1, start[a], end[a], flow[a]);
    printf("cost %d\n", total);

    if (nsx_set_i32(net, NSX_COST, 1, &arc, &new_cost) != NSX_OK ||
        nsx_solve(net) != NSX_OK ||
        nsx_get_i32(net, NSX_OBJECTIVE, 1, NULL, &new_total) != NSX_OK)
        return fail(net);
    printf("cost %d once arc %d costs %d\n", new_total, arc, new_cost);

    nsx_free(net);
    return total == -24 && new_total == 2 ? 0 : 1;
}
