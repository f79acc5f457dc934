/* Building and changing a problem. Each call checks all that it is given before it changes any. */

static inline double nsx_cpx_clamped(double bound) {
    return bound > CPX_INFBOUND ? CPX_INFBOUND : bound < -CPX_INFBOUND ? -CPX_INFBOUND : bound;
}

/* The room must be there. */
static inline void nsx_cpx_append_nodes(CPXNETptr net, int count, const double *supply) {
    for (int at = 0; at < count; at++) {
        const nsx_cpx_node node = {CPX_BASIC, supply ? supply[at] : 0, 0, 0};
        NSX_CPX_NODES(net)[net->nodes.count++] = node;
    }
    net->stat = 0;
}

static inline int nsx_cpx_addnodes(CPXCENVptr env, CPXNETptr net, int count, const double *supply,
                                   const char *const *names) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (count < 0) return CPXERR_BAD_ARGUMENT;
    NSX_CPX_TRY(nsx_cpx_check_values(count, supply, DBL_MAX));
    NSX_CPX_TRY(nsx_cpx_reserve(&net->nodes, sizeof(nsx_cpx_node), count));
    NSX_CPX_TRY(nsx_cpx_set_names(&net->nodes, count, NULL, names));
    nsx_cpx_append_nodes(net, count, supply);
    return 0;
}

static inline int nsx_cpx_check_ends(int count, const int *from, const int *to, int limit) {
    int status = nsx_cpx_check_indices(count, from, limit);
    if (!status) status = nsx_cpx_check_indices(count, to, limit);
    return status == CPXERR_INDEX_RANGE ? CPXERR_NODE_INDEX_RANGE : status;
}

/* An end beyond the last node adds nodes up to it. */
static inline int nsx_cpx_addarcs(CPXCENVptr env, CPXNETptr net, int count, const int *from,
                                  const int *to, const double *low, const double *up,
                                  const double *obj, const char *const *names) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    NSX_CPX_TRY(nsx_cpx_check_ends(count, from, to, INT_MAX));
    NSX_CPX_TRY(nsx_cpx_check_values(count, low, HUGE_VAL));
    NSX_CPX_TRY(nsx_cpx_check_values(count, up, HUGE_VAL));
    NSX_CPX_TRY(nsx_cpx_check_values(count, obj, DBL_MAX));
    int nodes = net->nodes.count;
    for (int at = 0; at < count; at++) {
        if (from[at] >= nodes) nodes = from[at] + 1;
        if (to[at] >= nodes) nodes = to[at] + 1;
    }
    NSX_CPX_TRY(nsx_cpx_reserve(&net->nodes, sizeof(nsx_cpx_node), nodes - net->nodes.count));
    NSX_CPX_TRY(nsx_cpx_reserve(&net->arcs, sizeof(nsx_cpx_arc), count));
    NSX_CPX_TRY(nsx_cpx_set_names(&net->arcs, count, NULL, names));
    nsx_cpx_append_nodes(net, nodes - net->nodes.count, NULL);
    for (int at = 0; at < count; at++) {
        const double least = low ? nsx_cpx_clamped(low[at]) : 0;
        const double most = up ? nsx_cpx_clamped(up[at]) : CPX_INFBOUND;
        const double cost = obj ? obj[at] : 0;
        const nsx_cpx_arc arc = {from[at], to[at], CPX_AT_LOWER, least, most, cost, 0, 0};
        NSX_CPX_ARCS(net)[net->arcs.count++] = arc;
    }
    return 0;
}

static inline int nsx_cpx_chgobjsen(CPXCENVptr env, CPXNETptr net, int sense) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (sense != CPX_MIN && sense != CPX_MAX) return CPXERR_BAD_ARGUMENT;
    net->sense = sense;
    net->stat = 0;
    return 0;
}

static inline int nsx_cpx_copynet(CPXCENVptr env, CPXNETptr net, int sense, int nodes,
                                  const double *supply, const char *const *node_names, int arcs,
                                  const int *from, const int *to, const double *low,
                                  const double *up, const double *obj,
                                  const char *const *arc_names) {
    struct cpxnet built;
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    nsx_cpx_initialise(&built, CPX_MIN);
    int status = nsx_cpx_chgobjsen(env, &built, sense);
    if (!status) status = nsx_cpx_addnodes(env, &built, nodes, supply, node_names);
    if (!status) status = nsx_cpx_check_ends(arcs, from, to, nodes);
    if (!status) status = nsx_cpx_addarcs(env, &built, arcs, from, to, low, up, obj, arc_names);
    return nsx_cpx_replace(net, &built, status);
}

static inline int nsx_cpx_check_change(const nsx_cpx_list *list, int count, const int *indices,
                                       const double *values, double largest) {
    NSX_CPX_TRY(nsx_cpx_check_indices(count, indices, list->count));
    if (count > 0 && !values) return CPXERR_NULL_POINTER;
    return nsx_cpx_check_values(count, values, largest);
}

static inline int nsx_cpx_chgobj(CPXCENVptr env, CPXNETptr net, int count, const int *indices,
                                 const double *obj) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    NSX_CPX_TRY(nsx_cpx_check_change(&net->arcs, count, indices, obj, DBL_MAX));
    for (int at = 0; at < count; at++) NSX_CPX_ARCS(net)[indices[at]].obj = obj[at];
    net->stat = 0;
    return 0;
}

static inline int nsx_cpx_chgsupply(CPXCENVptr env, CPXNETptr net, int count, const int *indices,
                                    const double *supply) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    NSX_CPX_TRY(nsx_cpx_check_change(&net->nodes, count, indices, supply, DBL_MAX));
    for (int at = 0; at < count; at++) NSX_CPX_NODES(net)[indices[at]].supply = supply[at];
    net->stat = 0;
    return 0;
}

static inline int nsx_cpx_chgbds(CPXCENVptr env, CPXNETptr net, int count, const int *indices,
                                 const char *kinds, const double *bounds) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    NSX_CPX_TRY(nsx_cpx_check_change(&net->arcs, count, indices, bounds, HUGE_VAL));
    if (count > 0 && !kinds) return CPXERR_NULL_POINTER;
    for (int at = 0; at < count; at++)
        if (kinds[at] != 'L' && kinds[at] != 'U' && kinds[at] != 'B') return CPXERR_BAD_LUB;
    for (int at = 0; at < count; at++) {
        nsx_cpx_arc *arc = &NSX_CPX_ARCS(net)[indices[at]];
        if (kinds[at] != 'U') arc->low = nsx_cpx_clamped(bounds[at]);
        if (kinds[at] != 'L') arc->up = nsx_cpx_clamped(bounds[at]);
    }
    net->stat = 0;
    return 0;
}

static inline int nsx_cpx_chgarcnodes(CPXCENVptr env, CPXNETptr net, int count, const int *indices,
                                      const int *from, const int *to) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    NSX_CPX_TRY(nsx_cpx_check_indices(count, indices, net->arcs.count));
    NSX_CPX_TRY(nsx_cpx_check_ends(count, from, to, net->nodes.count));
    for (int at = 0; at < count; at++) {
        NSX_CPX_ARCS(net)[indices[at]].from = from[at];
        NSX_CPX_ARCS(net)[indices[at]].to = to[at];
    }
    net->stat = 0;
    return 0;
}
