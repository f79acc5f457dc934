#include <netsimplex.h>
#include <stdio.h>
#include <stdlib.h>

enum { NODES = 6, ARCS = 7 };

static const char *name[NODES] = {"OldMill", "NewMill", "Depot", "Harbour", "Market", "Uptown"};
static const int32_t supply[NODES] = {50, 40, 0, -30, -35, -25};
static const int32_t start[ARCS] = {1, 1, 2, 2, 3, 3, 3}, end[ARCS] = {3, 4, 3, 6, 4, 5, 6};
static const int32_t cost[ARCS] = {2, 7, 3, 4, 3, 2, 3};
static const int32_t capacity[ARCS] = {40, 35, 30, 30, 25, 40, 20};

static void check(int32_t status) {
    if (status == NSX_OK) return;
    fprintf(stderr, "%s\n", nsx_last_error());
    exit(1);
}

int main(void) {
    nsx_network *net;
    check(nsx_create_i32(NODES, ARCS, start, end, cost, capacity, supply, 1, &net));
    for (int i = 0; i < NODES; i++) check(nsx_set_node_name(net, i + 1, name[i]));
    check(nsx_write_problem(net, "roads.dot", NSX_FORMAT_DOT));

    int32_t total, flow[ARCS];
    check(nsx_solve(net));
    check(nsx_get_i32(net, NSX_OBJECTIVE, 1, NULL, &total));
    check(nsx_get_i32(net, NSX_FLOW, ARCS, NULL, flow));
    printf("total cost %d\n", total);
    for (int a = 0; a < ARCS; a++)
        printf("arc %d, %s -> %s: %d\n", a + 1, name[start[a] - 1], name[end[a] - 1], flow[a]);
    check(nsx_write_solution(net, "plan.dot", NSX_FORMAT_DOT, NSX_WRITE_PRICES));

    int32_t price[NODES], reduced[ARCS];
    check(nsx_get_i32(net, NSX_PRICE, NODES, NULL, price));
    check(nsx_get_i32(net, NSX_REDUCED_COST, ARCS, NULL, reduced));
    printf("one more tonne from NewMill to Market costs %d\n", price[1] - price[4]);
    for (int a = 0; a < ARCS; a++)
        if (reduced[a] != 0) printf("arc %d has reduced cost %d\n", a + 1, reduced[a]);

    int32_t toll_road = 5, with_toll = 6, changed[ARCS], count;
    check(nsx_set_i32(net, NSX_COST, 1, &toll_road, &with_toll));
    check(nsx_solve(net));
    check(nsx_get_i32(net, NSX_OBJECTIVE, 1, NULL, &total));
    check(nsx_get_changed_arcs(net, ARCS, changed, &count));
    check(nsx_get_i32(net, NSX_FLOW, count, changed, flow));
    printf("total cost with the toll %d\n", total);
    for (int k = 0; k < count; k++) printf("arc %d now carries %d\n", changed[k], flow[k]);
    check(nsx_write_solution(net, "toll.dot", NSX_FORMAT_DOT, 0));

    int32_t bridge = 1, weight_limit = 10;
    char why[400];
    check(nsx_set_i32(net, NSX_CAPACITY, 1, &bridge, &weight_limit));
    if (nsx_solve(net) == NSX_INFEASIBLE) {
        check(nsx_explain(net, sizeof why, why, NULL));
        puts(why);
    }
    check(nsx_write_solution(net, "bridge.dot", NSX_FORMAT_DOT, 0));

    int32_t railway, by_rail;
    check(nsx_add_arc_i32(net, 1, 5, 8, 0, INT32_MAX, &railway));
    check(nsx_solve(net));
    check(nsx_get_i32(net, NSX_OBJECTIVE, 1, NULL, &total));
    check(nsx_get_i32(net, NSX_FLOW, 1, &railway, &by_rail));
    printf("total cost %d, with %d by rail\n", total, by_rail);
    nsx_free(net);
    return 0;
}
