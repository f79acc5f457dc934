/*
 * RELAX-IV's `relaxalg`, solved by netsimplex. Compile this file in place of the Fortran source,
 * and link with -lnetsimplex. For callers that pass no `rc`, define RELAXALG_WITHOUT_RC.
 *
 * Nodes count from 1, and `b` is positive at a source. For an optimum, `*feasible` becomes 1, `x`
 * the flows, `rc` the reduced costs, `u` the capacities that are left, and `b` zero. Otherwise
 * `*feasible` becomes 0, nothing else changes, and nsx_last_error() has the reason.
 *
 * `crash` and the incoming `rc` only steer RELAX-IV's search, and `large` bounds its numbers, so
 * none of them is read.
 */

#include <limits.h>

#include "../../netsimplex.h"

#ifdef __cplusplus
extern "C" {
#endif

/* One that needs more than an int keeps its sign, which is all that proves the optimum. */
static int reduced_cost(const nsx_network *net, int32_t arc) {
    int64_t value = 0;
    nsx_get_i64(net, NSX_REDUCED_COST, 1, &arc, &value);
    return value > INT_MAX ? INT_MAX : value < -INT_MAX ? -INT_MAX : (int)value;
}

void relaxalg_(const int *n, const int *na, const int *startn, const int *endn, const int *c,
               int *u, int *b, int *x,
#ifndef RELAXALG_WITHOUT_RC
               int *rc,
#endif
               const int *crash, const int *large, int *feasible) {
#ifdef RELAXALG_WITHOUT_RC
    int *rc = NULL;
#endif
    nsx_network *net = NULL;
    int at;
    (void)crash;
    (void)large;
    *feasible = nsx_create_i32(*n, *na, startn, endn, c, u, b, 1, &net) == NSX_OK &&
                nsx_solve(net) == NSX_OK && nsx_get_i32(net, NSX_FLOW, *na, NULL, x) == NSX_OK;
    if (*feasible) {
        for (at = 0; at < *na; at++) {
            u[at] -= x[at];
            if (rc)
                rc[at] = reduced_cost(net, at + 1);
        }
        for (at = 0; at < *n; at++)
            b[at] = 0;
    }
    nsx_free(net);
}

#ifdef __cplusplus
}
#endif
