/* A transportation problem in doubles, from a cost matrix with a forbidden cell, and how far one
 * of its costs can move before the plan changes. */

#include <math.h>
#include <string.h>

#include "check.h"

enum { ROWS = 2, COLUMNS = 3 };

int main(void) {
    const double cost[ROWS * COLUMNS] = {0.1, 0.4, INFINITY, /* the first row */
                                         0.5, 0.6, 0.3};
    const double supply[ROWS] = {2.5, 3.5}, demand[COLUMNS] = {1.5, 2.5, 2};
    const double expected[ROWS * COLUMNS] = {1.5, 1, 0, 0, 1.5, 2};
    double flow[ROWS * COLUMNS], low, high;
    char total[32];
    nsx_network *net;

    CHECK(nsx_create_matrix_f64(ROWS, COLUMNS, cost, NSX_ROW_MAJOR, supply, demand, 0, &net));
    CHECK(nsx_solve(net));
    CHECK(nsx_get_f64(net, NSX_FLOW, ROWS * COLUMNS, NULL, flow));
    for (int cell = 0; cell < ROWS * COLUMNS; cell++)
        EXPECT(flow[cell] == expected[cell]);

    /* Short decimals are solved exactly. */
    CHECK(nsx_get_objective_text(net, sizeof total, total, NULL));
    printf("cost %s\n", total);
    EXPECT(strcmp(total, "2.05") == 0);

    const int32_t unused_cell = 1 * COLUMNS + 0;
    CHECK(nsx_get_cost_range_f64(net, unused_cell, &low, &high));
    printf("row 1, column 0 stays unused at costs from %g to %g\n", low, high);
    EXPECT(fabs(low - 0.3) < 1e-12 && high == INFINITY);

    nsx_free(net);
    return 0;
}
