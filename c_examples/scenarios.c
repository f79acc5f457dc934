/* Solves a base case, keeps it as a snapshot, and sweeps closures of each route on two threads.
 * Every scenario starts warm from the base. */

#include "check.h"

enum { ROUTES = 4 };

int main(void) {
    const int32_t start[ROUTES] = {0, 0, 0, 0}, end[ROUTES] = {1, 1, 1, 1};
    const int32_t cost[ROUTES] = {1, 2, 4, 8}, capacity[ROUTES] = {5, 5, 5, 5};
    const int32_t supply[2] = {12, -12}, closed = 0;
    const int64_t expected[ROUTES] = {46, 41, 31, 23};
    nsx_network *base, *scenario[ROUTES];
    int32_t status[ROUTES];
    size_t size;

    CHECK(nsx_create_i32(2, ROUTES, start, end, cost, capacity, supply, 0, &base));
    CHECK(nsx_solve(base));

    /* The bytes could as well go to a file or to another machine. */
    CHECK(nsx_save_buffer(base, 0, NULL, &size));
    void *snapshot = malloc(size);
    EXPECT(snapshot != NULL);
    CHECK(nsx_save_buffer(base, size, snapshot, &size));
    nsx_free(base);
    CHECK(nsx_load_buffer(size, snapshot, &base));
    free(snapshot);

    for (int32_t route = 0; route < ROUTES; route++) {
        CHECK(nsx_clone(base, &scenario[route]));
        CHECK(nsx_set_i32(scenario[route], NSX_CAPACITY, 1, &route, &closed));
    }
    CHECK(nsx_solve_many(ROUTES, scenario, 2, status));
    for (int route = 0; route < ROUTES; route++) {
        int32_t changed;
        CHECK(status[route]);
        CHECK(nsx_get_changed_arcs(scenario[route], 0, NULL, &changed));
        printf("without route %d: cost %d, %d flows change\n", route,
               (int)objective(scenario[route]), changed);
        EXPECT(objective(scenario[route]) == expected[route]);
        nsx_free(scenario[route]);
    }
    nsx_free(base);
    return 0;
}
