/* Reading the data and the results. */

static inline int nsx_cpx_check_solved(CPXCENVptr env, CPXCNETptr net) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return net->stat ? 0 : CPXERR_NO_BASIS;
}

/* Defines a call that copies one member of a range of nodes or arcs, if `check` allows. */
#define NSX_CPX_GETTER(call, check, list, items, member)                                           \
    static inline int call(CPXCENVptr env, CPXCNETptr net, double *values, int begin, int end) {   \
        NSX_CPX_TRY(check(env, net));                                                              \
        NSX_CPX_TRY(nsx_cpx_check_range(&net->list, begin, end));                                  \
        if (begin <= end && !values) return CPXERR_NULL_POINTER;                                   \
        for (int at = begin; at <= end; at++) values[at - begin] = items(net)[at].member;          \
        return 0;                                                                                  \
    }
NSX_CPX_GETTER(nsx_cpx_getsupply, nsx_cpx_check, nodes, NSX_CPX_NODES, supply)
NSX_CPX_GETTER(nsx_cpx_getlb, nsx_cpx_check, arcs, NSX_CPX_ARCS, low)
NSX_CPX_GETTER(nsx_cpx_getub, nsx_cpx_check, arcs, NSX_CPX_ARCS, up)
NSX_CPX_GETTER(nsx_cpx_getobj, nsx_cpx_check, arcs, NSX_CPX_ARCS, obj)
NSX_CPX_GETTER(nsx_cpx_getx, nsx_cpx_check_solved, arcs, NSX_CPX_ARCS, x)
NSX_CPX_GETTER(nsx_cpx_getdj, nsx_cpx_check_solved, arcs, NSX_CPX_ARCS, dj)
NSX_CPX_GETTER(nsx_cpx_getpi, nsx_cpx_check_solved, nodes, NSX_CPX_NODES, pi)
NSX_CPX_GETTER(nsx_cpx_getslack, nsx_cpx_check_solved, nodes, NSX_CPX_NODES, slack)
#undef NSX_CPX_GETTER

static inline int nsx_cpx_getnumnodes(CPXCENVptr env, CPXCNETptr net) {
    return env && net ? net->nodes.count : 0;
}

static inline int nsx_cpx_getnumarcs(CPXCENVptr env, CPXCNETptr net) {
    return env && net ? net->arcs.count : 0;
}

static inline int nsx_cpx_getobjsen(CPXCENVptr env, CPXCNETptr net) {
    return env && net ? net->sense : 0;
}

static inline int nsx_cpx_getstat(CPXCENVptr env, CPXCNETptr net) {
    return env && net ? net->stat : -1;
}

/* Pivots and shortest paths. */
static inline CPXLONG nsx_cpx_getitcnt(CPXCENVptr env, CPXCNETptr net) {
    return env && net && net->stat ? net->iterations : 0;
}

/* No iteration belongs to a first phase, since feasibility and cost are pursued together. */
static inline CPXLONG nsx_cpx_getphase1cnt(CPXCENVptr env, CPXCNETptr net) {
    (void)env;
    (void)net;
    return 0;
}

static inline int nsx_cpx_getarcnodes(CPXCENVptr env, CPXCNETptr net, int *from, int *to, int begin,
                                      int end) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    NSX_CPX_TRY(nsx_cpx_check_range(&net->arcs, begin, end));
    for (int at = begin; at <= end; at++) {
        if (from) from[at - begin] = NSX_CPX_ARCS(net)[at].from;
        if (to) to[at - begin] = NSX_CPX_ARCS(net)[at].to;
    }
    return 0;
}

/* The node at each of the 2 * arcs ends, counted from `begin`, or -1 if it is not in the range. */
static inline int nsx_cpx_node_at(CPXCNETptr net, int arc_end, int begin, int end) {
    const nsx_cpx_arc *arc = &NSX_CPX_ARCS(net)[arc_end / 2];
    const int node = arc_end % 2 ? arc->to : arc->from;
    return node >= begin && node <= end ? node - begin : -1;
}

static inline int nsx_cpx_getnodearcs(CPXCENVptr env, CPXCNETptr net, int *count, int *first,
                                      int *arcs, int space, int *surplus, int begin, int end) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    NSX_CPX_TRY(nsx_cpx_check_range(&net->nodes, begin, end));
    if (!count || !surplus || (space > 0 && (!first || !arcs))) return CPXERR_NULL_POINTER;
    const int ends = 2 * net->arcs.count;
    *count = 0;
    for (int at = 0; at < ends; at++) *count += nsx_cpx_node_at(net, at, begin, end) >= 0;
    *surplus = space - *count;
    if (*surplus < 0) return CPXERR_NEGATIVE_SURPLUS;
    if (!first || begin > end) return 0;
    /* Each entry of `first` goes to the end of its node's list, and then back to its start. */
    for (int node = 0; node <= end - begin; node++) first[node] = 0;
    for (int at = 0; at < ends; at++) {
        const int node = nsx_cpx_node_at(net, at, begin, end);
        if (node >= 0) first[node]++;
    }
    for (int node = 1; node <= end - begin; node++) first[node] += first[node - 1];
    for (int at = ends - 1; at >= 0; at--) {
        const int node = nsx_cpx_node_at(net, at, begin, end);
        if (node >= 0) arcs[--first[node]] = at / 2;
    }
    return 0;
}

static inline int nsx_cpx_solution(CPXCENVptr env, CPXCNETptr net, int *stat, double *objective,
                                   double *x, double *pi, double *slack, double *dj) {
    NSX_CPX_TRY(nsx_cpx_check_solved(env, net));
    if (stat) *stat = net->stat;
    if (objective) *objective = net->objective;
    if (x) nsx_cpx_getx(env, net, x, 0, net->arcs.count - 1);
    if (dj) nsx_cpx_getdj(env, net, dj, 0, net->arcs.count - 1);
    if (pi) nsx_cpx_getpi(env, net, pi, 0, net->nodes.count - 1);
    if (slack) nsx_cpx_getslack(env, net, slack, 0, net->nodes.count - 1);
    return 0;
}

static inline int nsx_cpx_getobjval(CPXCENVptr env, CPXCNETptr net, double *objective) {
    NSX_CPX_TRY(nsx_cpx_solution(env, net, NULL, objective, NULL, NULL, NULL, NULL));
    return objective ? 0 : CPXERR_NULL_POINTER;
}

static inline int nsx_cpx_solninfo(CPXCENVptr env, CPXCNETptr net, int *primal, int *dual) {
    NSX_CPX_TRY(nsx_cpx_check_solved(env, net));
    if (primal) *primal = net->stat == CPX_STAT_OPTIMAL;
    if (dual) *dual = net->stat == CPX_STAT_OPTIMAL;
    return 0;
}

static inline int nsx_cpx_getbase(CPXCENVptr env, CPXCNETptr net, int *of_arcs, int *of_nodes) {
    NSX_CPX_TRY(nsx_cpx_check_solved(env, net));
    for (int at = 0; of_arcs && at < net->arcs.count; at++)
        of_arcs[at] = NSX_CPX_ARCS(net)[at].status;
    for (int at = 0; of_nodes && at < net->nodes.count; at++)
        of_nodes[at] = NSX_CPX_NODES(net)[at].status;
    return 0;
}
