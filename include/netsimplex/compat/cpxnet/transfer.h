/* Moving data to a netsimplex network, and its solution back. These return netsimplex's statuses. */

/* Arrays with an entry for each node or each arc, whichever are more. */
typedef struct {
    double *reals, *more_reals;
    int32_t *numbers, *more_numbers;
} nsx_cpx_scratch;

/* False for lack of memory. Freeing `reals` frees all. */
static inline int nsx_cpx_allocate(nsx_cpx_scratch *scratch, int nodes, int arcs) {
    const size_t length = (size_t)(nodes > arcs ? nodes : arcs) + 1;
    scratch->reals = (double *)calloc(length, 2 * sizeof(double) + 2 * sizeof(int32_t));
    if (!scratch->reals) return 0;
    scratch->more_reals = scratch->reals + length;
    scratch->numbers = (int32_t *)(void *)(scratch->more_reals + length);
    scratch->more_numbers = scratch->numbers + length;
    return 1;
}

static inline double nsx_cpx_bound(double bound) {
    return bound >= CPX_INFBOUND ? HUGE_VAL : bound <= -CPX_INFBOUND ? -HUGE_VAL : bound;
}

/* Makes `*solver`, which is NULL or has no more nodes and arcs, hold the problem. */
static inline int32_t nsx_cpx_send(CPXCNETptr net, nsx_network **solver, nsx_cpx_scratch with) {
    const nsx_cpx_arc *arc = NSX_CPX_ARCS(net);
    const int nodes = net->nodes.count, arcs = net->arcs.count;
    int32_t *from = with.numbers, *to = with.more_numbers, old_nodes = 0, old_arcs = 0;
    for (int at = 0; at < arcs; at++) {
        from[at] = arc[at].from;
        to[at] = arc[at].to;
        with.reals[at] = arc[at].obj;
    }
    if (*solver) {
        NSX_CPX_TRY(nsx_get_size(*solver, &old_nodes, &old_arcs, NULL));
        if (nodes > old_nodes)
            NSX_CPX_TRY(nsx_add_nodes_f64(*solver, nodes - old_nodes, NULL, NULL));
        if (arcs > old_arcs)
            NSX_CPX_TRY(nsx_add_arcs_f64(*solver, arcs - old_arcs, from + old_arcs, to + old_arcs,
                                         NULL, NULL, NULL, NULL));
        NSX_CPX_TRY(nsx_set_i32(*solver, NSX_START, old_arcs, NULL, from));
        NSX_CPX_TRY(nsx_set_i32(*solver, NSX_END, old_arcs, NULL, to));
        NSX_CPX_TRY(nsx_set_f64(*solver, NSX_COST, arcs, NULL, with.reals));
    } else {
        NSX_CPX_TRY(nsx_create_f64(nodes, arcs, from, to, with.reals, NULL, NULL, 0, solver));
    }
    for (int at = 0; at < nodes; at++) with.reals[at] = NSX_CPX_NODES(net)[at].supply;
    NSX_CPX_TRY(nsx_set_f64(*solver, NSX_SUPPLY, nodes, NULL, with.reals));
    for (int at = 0; at < arcs; at++) {
        with.reals[at] = nsx_cpx_bound(arc[at].low);
        with.more_reals[at] = nsx_cpx_bound(arc[at].up);
    }
    NSX_CPX_TRY(nsx_set_bounds_f64(*solver, arcs, NULL, with.reals, with.more_reals));
    return nsx_set_option_i32(*solver, NSX_OPTION_SENSE,
                              net->sense == CPX_MAX ? NSX_SENSE_MAXIMIZE : NSX_SENSE_MINIMIZE);
}

static inline int32_t nsx_cpx_send_basis(CPXNETptr net, nsx_cpx_scratch with) {
    for (int at = 0; at < net->arcs.count; at++) with.numbers[at] = NSX_CPX_ARCS(net)[at].status;
    return nsx_set_basis(net->solver, net->arcs.count, with.numbers);
}

static inline int32_t nsx_cpx_send_start(CPXNETptr net, nsx_cpx_scratch with) {
    const int nodes = net->nodes.count, arcs = net->arcs.count;
    for (int at = 0; at < arcs; at++) with.reals[at] = NSX_CPX_ARCS(net)[at].x;
    for (int at = 0; at < nodes; at++) with.more_reals[at] = net->sense * NSX_CPX_NODES(net)[at].pi;
    return nsx_set_start_f64(net->solver, arcs, with.reals, nodes, with.more_reals);
}

/* In each tree of the basis, the lowest node gets the basic slack, and so the price zero. */
static inline void nsx_cpx_root_trees(CPXNETptr net, const int32_t *depth, const int32_t *thread,
                                      const double *price) {
    for (int top = 0; top < net->nodes.count; top++) {
        if (depth[top] != 0) continue;
        int lowest = top, node = top;
        while (depth[node = thread[node]] != 0)
            if (node < lowest) lowest = node;
        node = top;
        do {
            NSX_CPX_NODES(net)[node].pi = net->sense * price[node] - net->sense * price[lowest];
            NSX_CPX_NODES(net)[node].status = node == lowest ? CPX_BASIC : CPX_AT_LOWER;
        } while (depth[node = thread[node]] != 0);
    }
}

/* When maximising, CPLEX gives the prices and reduced costs for the negated costs. */
static inline int32_t nsx_cpx_fetch_optimum(CPXNETptr net, nsx_cpx_scratch with) {
    const nsx_network *solver = net->solver;
    const int nodes = net->nodes.count, arcs = net->arcs.count;
    nsx_cpx_node *node = NSX_CPX_NODES(net);
    NSX_CPX_TRY(nsx_get_f64(solver, NSX_OBJECTIVE, 1, NULL, &net->objective));
    NSX_CPX_TRY(nsx_get_f64(solver, NSX_PRICE, nodes, NULL, with.reals));
    NSX_CPX_TRY(nsx_get_f64(solver, NSX_SLACK, nodes, NULL, with.more_reals));
    NSX_CPX_TRY(nsx_get_tree(solver, nodes, NULL, with.numbers, with.more_numbers));
    nsx_cpx_root_trees(net, with.numbers, with.more_numbers, with.reals);
    for (int at = 0; at < nodes; at++) node[at].slack = with.more_reals[at];
    NSX_CPX_TRY(nsx_get_f64(solver, NSX_FLOW, arcs, NULL, with.reals));
    NSX_CPX_TRY(nsx_get_basis(solver, arcs, with.numbers));
    for (int at = 0; at < arcs; at++) {
        nsx_cpx_arc *arc = &NSX_CPX_ARCS(net)[at];
        arc->x = with.reals[at];
        arc->status = with.numbers[at];
        arc->dj = net->sense * arc->obj - node[arc->from].pi + node[arc->to].pi;
        if (arc->status == CPX_BASIC) arc->dj = 0;
    }
    return NSX_OK;
}
