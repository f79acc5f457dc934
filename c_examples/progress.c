/* Watches a solve, cancels it, and resumes it in slices of pivots. */

#include "check.h"

enum { SIDE = 60 };

static int32_t cancel_on_third_call(void *context, int64_t pivots, int64_t work, double seconds) {
    int *calls = context;
    printf("%lld pivots and %lld work after %.4f s\n", (long long)pivots, (long long)work, seconds);
    return ++*calls == 3;
}

int main(void) {
    static int32_t cost[SIDE * SIDE], one[SIDE];
    int calls = 0, slices = 1;
    int32_t status;
    nsx_network *net;

    /* The cheapest assignment under these costs pairs each i with SIDE + 1 - i. */
    for (int row = 0; row < SIDE; row++) {
        one[row] = 1;
        for (int column = 0; column < SIDE; column++)
            cost[row * SIDE + column] = (row + 1) * (column + 1);
    }
    CHECK(nsx_create_matrix_i32(SIDE, SIDE, cost, NSX_ROW_MAJOR, one, one, 0, &net));
    CHECK(nsx_set_option_i32(net, NSX_OPTION_METHOD, NSX_METHOD_PRIMAL));

    CHECK(nsx_set_option_i32(net, NSX_OPTION_PROGRESS_INTERVAL, 1000));
    CHECK(nsx_set_progress_callback(net, cancel_on_third_call, &calls));
    EXPECT(nsx_solve(net) == NSX_CANCELLED && calls == 3);
    CHECK(nsx_set_progress_callback(net, NULL, NULL));

    CHECK(nsx_set_option_i32(net, NSX_OPTION_PIVOT_LIMIT, 50));
    while ((status = nsx_solve(net)) == NSX_PIVOT_LIMIT)
        slices++;
    CHECK(status);
    printf("cost %lld after %d more slice(s)\n", (long long)objective(net), slices);
    EXPECT(objective(net) == SIDE * (SIDE + 1) * (SIDE + 2) / 6);

    nsx_free(net);
    return 0;
}
