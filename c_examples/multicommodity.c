/* Minimum-cost multicommodity flow by Dantzig-Wolfe decomposition.
 *
 * Several commodities share the arcs' capacities, so the whole is no network. A small master LP
 * mixes the flows proposed so far and puts a toll on each full arc. Each commodity's network then
 * proposes its best flow under the tolls, warm from its last one, until none has a better one. */

#include <math.h>

#include "check.h"

enum { SIDE = 4, NODES = SIDE * SIDE, ARCS = 4 * SIDE * (SIDE - 1), COMMODITIES = 3 };
enum { MASTER_ROWS = ARCS + COMMODITIES, MASTER_ROOM = 200 };

/* What the master pays for a commodity that it leaves out: more than any flow costs. */
#define PENALTY 1e5
#define TOLERANCE 1e-7

static int32_t start[ARCS], end[ARCS];
static double cost[ARCS], capacity[ARCS], supply[COMMODITIES][NODES];

/* A grid with an arc each way between neighbours, and three shipments that cross it. */
static void build_problem(void) {
    const int source[COMMODITIES] = {0, 3, 4}, sink[COMMODITIES] = {15, 12, 11};
    const double demand[COMMODITIES] = {7, 6, 5};
    int arc = 0;
    for (int from = 0; from < NODES; from++)
        for (int to = 0; to < NODES; to++)
            if (abs(from / SIDE - to / SIDE) + abs(from % SIDE - to % SIDE) == 1) {
                start[arc] = from;
                end[arc] = to;
                cost[arc] = 1 + (7 * from + 3 * to) % 9;
                capacity[arc] = 4 + (from + 2 * to) % 3;
                arc++;
            }
    for (int commodity = 0; commodity < COMMODITIES; commodity++) {
        supply[commodity][source[commodity]] = demand[commodity];
        supply[commodity][sink[commodity]] = -demand[commodity];
    }
}

/* A column for each proposal. A row for each arc holds its capacity, and one for each commodity
 * makes the weights of its proposals sum to 1. */
static struct {
    int columns;
    double cost[MASTER_ROOM], matrix[MASTER_ROOM * MASTER_ROWS], weight[MASTER_ROOM];
} master;

/* Without a flow, the proposal is to leave the commodity out. */
static void propose(int commodity, const double *flow) {
    EXPECT(master.columns < MASTER_ROOM);
    double *column = &master.matrix[master.columns * MASTER_ROWS], total = flow ? 0 : PENALTY;
    for (int arc = 0; flow && arc < ARCS; arc++) {
        column[arc] = flow[arc];
        total += cost[arc] * flow[arc];
    }
    column[ARCS + commodity] = 1;
    master.cost[master.columns++] = total;
}

static double solve_master(double *dual) {
    double lower[MASTER_ROWS], upper[MASTER_ROWS], total;
    for (int row = 0; row < MASTER_ROWS; row++) {
        lower[row] = row < ARCS ? -INFINITY : 1;
        upper[row] = row < ARCS ? capacity[row] : 1;
    }
    CHECK(nsx_lp_solve(MASTER_ROWS, master.columns, master.cost, master.matrix, NSX_COLUMN_MAJOR,
                       lower, upper, NULL, NULL, NSX_SENSE_MINIMIZE, master.weight, dual, NULL,
                       &total));
    return total;
}

static double solve_by_decomposition(void) {
    nsx_network *net[COMMODITIES];
    double dual[MASTER_ROWS], tolled[ARCS], flow[ARCS], total, best, least = 0;
    int columns_before, round = 0;

    for (int commodity = 0; commodity < COMMODITIES; commodity++) {
        CHECK(nsx_create_f64(NODES, ARCS, start, end, cost, capacity, supply[commodity], 0,
                             &net[commodity]));
        propose(commodity, NULL);
    }
    do {
        columns_before = master.columns;
        total = solve_master(dual);
        double bound = total;
        for (int arc = 0; arc < ARCS; arc++)
            tolled[arc] = cost[arc] - dual[arc];
        for (int commodity = 0; commodity < COMMODITIES; commodity++) {
            CHECK(nsx_set_f64(net[commodity], NSX_COST, ARCS, NULL, tolled));
            CHECK(nsx_solve(net[commodity]));
            CHECK(nsx_get_f64(net[commodity], NSX_OBJECTIVE, 1, NULL, &best));
            bound += best - dual[ARCS + commodity];
            if (best < dual[ARCS + commodity] - TOLERANCE) {
                CHECK(nsx_get_f64(net[commodity], NSX_FLOW, ARCS, NULL, flow));
                propose(commodity, flow);
            }
        }
        least = fmax(least, bound);
        printf("round %2d: the optimum lies between %9.2f and %9.2f\n", ++round, least, total);
    } while (master.columns > columns_before);

    for (int commodity = 0; commodity < COMMODITIES; commodity++) {
        EXPECT(master.weight[commodity] < TOLERANCE); /* it was not left out */
        nsx_free(net[commodity]);
    }
    return total;
}

/* The same problem as one LP, with a column for each commodity on each arc. */
static double solve_whole(void) {
    enum { ROWS = ARCS + COMMODITIES * NODES, COLUMNS = COMMODITIES * ARCS };
    static double matrix[ROWS * COLUMNS];
    double column_cost[COLUMNS], lower[ROWS], upper[ROWS], total;

    for (int column = 0; column < COLUMNS; column++) {
        const int arc = column % ARCS, node_rows = ARCS + column / ARCS * NODES;
        column_cost[column] = cost[arc];
        matrix[arc * COLUMNS + column] = 1;
        matrix[(node_rows + start[arc]) * COLUMNS + column] = 1;
        matrix[(node_rows + end[arc]) * COLUMNS + column] = -1;
    }
    for (int row = 0; row < ROWS; row++) {
        const int place = row - ARCS;
        upper[row] = place < 0 ? capacity[row] : supply[place / NODES][place % NODES];
        lower[row] = place < 0 ? -INFINITY : upper[row];
    }
    CHECK(nsx_lp_solve(ROWS, COLUMNS, column_cost, matrix, NSX_ROW_MAJOR, lower, upper, NULL, NULL,
                       NSX_SENSE_MINIMIZE, NULL, NULL, NULL, &total));
    return total;
}

int main(void) {
    build_problem();
    const double decomposed = solve_by_decomposition(), whole = solve_whole();
    printf("cost %g from %d proposals; the whole LP gives %g\n", decomposed,
           master.columns - COMMODITIES, whole);
    EXPECT(fabs(decomposed - whole) < 1e-6);
    return 0;
}
