/* Solving, and the basis to start from. */

/* The nodes' statuses follow from those of the arcs. */
static inline int nsx_cpx_copybase(CPXCENVptr env, CPXNETptr net, const int *of_arcs,
                                   const int *of_nodes) {
    (void)of_nodes;
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    const int status = nsx_cpx_check_indices(net->arcs.count, of_arcs, CPX_FREE_SUPER + 1);
    if (status) return status == CPXERR_INDEX_RANGE ? CPXERR_BAD_STATUS : status;
    for (int at = 0; at < net->arcs.count; at++) NSX_CPX_ARCS(net)[at].status = of_arcs[at];
    net->has_new_basis = 1;
    net->stat = 0;
    return 0;
}

static inline int nsx_cpx_has_crossed_bounds(CPXCNETptr net) {
    for (int at = 0; at < net->arcs.count; at++) {
        const nsx_cpx_arc *arc = &NSX_CPX_ARCS(net)[at];
        if (arc->low > arc->up || arc->low >= CPX_INFBOUND || arc->up <= -CPX_INFBOUND) return 1;
    }
    return 0;
}

/* Without an optimum CPLEX still has a basic solution. This is the one in which no arc is basic. */
static inline void nsx_cpx_take_slack_basis(CPXNETptr net) {
    nsx_cpx_node *node = NSX_CPX_NODES(net);
    for (int at = 0; at < net->nodes.count; at++) {
        node[at].status = CPX_BASIC;
        node[at].pi = 0;
        node[at].slack = node[at].supply;
    }
    net->objective = 0;
    for (int at = 0; at < net->arcs.count; at++) {
        nsx_cpx_arc *arc = &NSX_CPX_ARCS(net)[at];
        const int has_low = arc->low > -CPX_INFBOUND, has_up = arc->up < CPX_INFBOUND;
        arc->status = has_low ? CPX_AT_LOWER : has_up ? CPX_AT_UPPER : CPX_FREE_SUPER;
        arc->x = has_low ? arc->low : has_up ? arc->up : 0;
        arc->dj = net->sense * arc->obj;
        node[arc->from].slack -= arc->x;
        node[arc->to].slack += arc->x;
        net->objective += arc->obj * arc->x;
    }
}

/* CPLEX's tolerance is an amount, and netsimplex's a share of the volume. */
static inline int32_t nsx_cpx_send_tolerance(CPXNETptr net, double amount) {
    double volume = 0;
    for (int at = 0; at < net->nodes.count; at++) volume += fabs(NSX_CPX_NODES(net)[at].supply);
    for (int at = 0; at < net->arcs.count; at++) {
        const nsx_cpx_arc *arc = &NSX_CPX_ARCS(net)[at];
        volume += arc->low > 0 ? arc->low : arc->up < 0 ? -arc->up : 0;
    }
    const double share = volume > amount ? amount / volume : 1 - DBL_EPSILON;
    return nsx_set_option_f64(net->solver, NSX_OPTION_TOLERANCE, share > 1e-12 ? share : 1e-12);
}

static inline int32_t nsx_cpx_is_terminated(void *flag, int64_t pivots, int64_t work, double time) {
    (void)pivots;
    (void)work;
    (void)time;
    return *(volatile int *)flag != 0;
}

static inline int32_t nsx_cpx_send_settings(CPXCENVptr env, nsx_network *solver) {
    CPXLONG pivots = INT64_MAX;
    double seconds = HUGE_VAL;
    volatile int *flag = NSX_CPX_TERMINATE(env);
    NSX_CPX_GET(longparam)(env, CPX_PARAM_NETITLIM, &pivots);
    NSX_CPX_GET(dblparam)(env, CPX_PARAM_TILIM, &seconds);
    NSX_CPX_TRY(nsx_set_option_i32(solver, NSX_OPTION_END_IN_BASIS, 1));
    NSX_CPX_TRY(nsx_set_option_i64(solver, NSX_OPTION_PIVOT_LIMIT,
                                   pivots < INT_MAX ? pivots : INT64_MAX));
    NSX_CPX_TRY(nsx_set_option_f64(solver, NSX_OPTION_TIME_LIMIT,
                                   seconds < 1e15 ? seconds : HUGE_VAL));
    return nsx_set_progress_callback(solver, flag ? nsx_cpx_is_terminated : NULL,
                                     (void *)(uintptr_t)flag);
}

static inline int32_t nsx_cpx_solve_counting(CPXNETptr net) {
    const int32_t outcome = nsx_solve(net->solver);
    int64_t pivots = 0, paths = 0;
    if (outcome < 0) return outcome;
    NSX_CPX_TRY(nsx_get_statistic_i64(net->solver, NSX_STATISTIC_PIVOTS, &pivots));
    NSX_CPX_TRY(nsx_get_statistic_i64(net->solver, NSX_STATISTIC_AUGMENTATIONS, &paths));
    net->iterations += pivots + paths;
    return outcome;
}

/* Most problems balance exactly, so the tolerance is passed on only once one has missed. */
static inline int32_t nsx_cpx_solve_within_tolerance(CPXCENVptr env, CPXNETptr net) {
    double allowed = 1e-6, missed = 0;
    NSX_CPX_GET(dblparam)(env, CPX_PARAM_NETEPRHS, &allowed);
    if (!net->needs_tolerance) {
        const int32_t outcome = nsx_cpx_solve_counting(net);
        if (outcome != NSX_INFEASIBLE) return outcome;
        NSX_CPX_TRY(nsx_get_infeasibility_f64(net->solver, NULL, &missed, 0, NULL, NULL));
        if (fabs(missed) > allowed) return outcome;
        net->needs_tolerance = 1;
    }
    NSX_CPX_TRY(nsx_cpx_send_tolerance(net, allowed));
    return nsx_cpx_solve_counting(net);
}

static inline int32_t nsx_cpx_solve(CPXCENVptr env, CPXNETptr net, nsx_cpx_scratch with) {
    const int is_new = !net->solver;
    const volatile int *flag = NSX_CPX_TERMINATE(env);
    CPXINT is_warm = 1;
    if (flag && *flag) return NSX_CANCELLED;
    if (nsx_cpx_has_crossed_bounds(net)) return NSX_INFEASIBLE;
    NSX_CPX_GET(intparam)(env, CPX_PARAM_ADVIND, &is_warm);
    NSX_CPX_TRY(nsx_cpx_send(net, &net->solver, with));
    NSX_CPX_TRY(nsx_cpx_send_settings(env, net->solver));
    if (!is_warm)
        NSX_CPX_TRY(nsx_forget(net->solver));
    else if (net->has_new_basis)
        NSX_CPX_TRY(nsx_cpx_send_basis(net, with));
    else if (is_new && net->has_start)
        NSX_CPX_TRY(nsx_cpx_send_start(net, with));
    NSX_CPX_TRY(nsx_cpx_solve_within_tolerance(env, net));
    return nsx_cpx_fetch_optimum(net, with);
}

static inline int nsx_cpx_primopt(CPXCENVptr env, CPXNETptr net) {
    nsx_cpx_scratch scratch;
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (!nsx_cpx_allocate(&scratch, net->nodes.count, net->arcs.count)) return CPXERR_NO_MEMORY;
    net->stat = 0;
    net->iterations = 0;
    const int32_t outcome = nsx_cpx_solve(env, net, scratch);
    free(scratch.reals);
    net->has_new_basis = 0;
    net->has_start = outcome == NSX_OK;
    NSX_CPX_TRY(nsx_cpx_translate(env, outcome));
    if (outcome != NSX_OK) nsx_cpx_take_slack_basis(net);
    net->stat = outcome == NSX_OK            ? CPX_STAT_OPTIMAL
                : outcome == NSX_INFEASIBLE  ? CPX_STAT_INFEASIBLE
                : outcome == NSX_UNBOUNDED   ? CPX_STAT_UNBOUNDED
                : outcome == NSX_PIVOT_LIMIT ? CPX_STAT_ABORT_IT_LIM
                : outcome == NSX_TIME_LIMIT  ? CPX_STAT_ABORT_TIME_LIM
                                             : CPX_STAT_ABORT_USER;
    return 0;
}

/* It would need a linear program, which only CPLEX holds. */
static inline int nsx_cpx_extract(CPXCENVptr env, CPXNETptr net, CPXCLPptr program, int *columns,
                                  int *rows) {
    (void)program;
    (void)columns;
    (void)rows;
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return CPXERR_UNSUPPORTED_OPERATION;
}
