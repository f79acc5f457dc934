/* Deleting nodes and arcs, which renumbers the rest. */

/* Drops the items whose mark is 1. Each mark becomes the item's new number, or -1. */
static inline void nsx_cpx_compact(nsx_cpx_list *list, size_t size, int *marks) {
    char *items = (char *)list->items;
    int kept = 0;
    for (int at = 0; at < list->count; at++) {
        char *name = list->names ? list->names[at] : NULL;
        if (name) list->names[at] = NULL;
        if (marks[at] == 1) {
            free(name);
            marks[at] = -1;
        } else {
            if (name) list->names[kept] = name;
            memmove(items + (size_t)kept * size, items + (size_t)at * size, size);
            marks[at] = kept++;
        }
    }
    list->count = kept;
}

static inline void nsx_cpx_delete_marked(CPXNETptr net, int *node_marks, int *arc_marks) {
    const int nodes = net->nodes.count, arcs = net->arcs.count;
    nsx_cpx_compact(&net->nodes, sizeof(nsx_cpx_node), node_marks);
    for (int at = 0; at < arcs; at++) {
        nsx_cpx_arc *arc = &NSX_CPX_ARCS(net)[at];
        arc->from = node_marks[arc->from];
        arc->to = node_marks[arc->to];
        if (arc->from < 0 || arc->to < 0) arc_marks[at] = 1;
    }
    nsx_cpx_compact(&net->arcs, sizeof(nsx_cpx_arc), arc_marks);
    net->stat = 0;
    if (net->nodes.count == nodes && net->arcs.count == arcs) return;
    nsx_free(net->solver);
    net->solver = NULL;
    if (net->arcs.count <= arcs / 2) net->has_start = 0;
}

static inline int *nsx_cpx_new_marks(const nsx_cpx_list *list, int begin, int end) {
    int *marks = (int *)calloc((size_t)list->count + 1, sizeof *marks);
    for (int at = begin; marks && at <= end; at++) marks[at] = 1;
    return marks;
}

/* Either array may be NULL. */
static inline int nsx_cpx_delset(CPXCENVptr env, CPXNETptr net, int *which_nodes, int *which_arcs) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    int *node_marks = which_nodes ? which_nodes : nsx_cpx_new_marks(&net->nodes, 0, -1);
    int *arc_marks = which_arcs ? which_arcs : nsx_cpx_new_marks(&net->arcs, 0, -1);
    const int status = node_marks && arc_marks ? 0 : CPXERR_NO_MEMORY;
    if (!status) nsx_cpx_delete_marked(net, node_marks, arc_marks);
    if (!which_nodes) free(node_marks);
    if (!which_arcs) free(arc_marks);
    return status;
}

static inline int nsx_cpx_delete_range(CPXCENVptr env, CPXNETptr net, int of_nodes, int begin,
                                       int end) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    const nsx_cpx_list *list = of_nodes ? &net->nodes : &net->arcs;
    NSX_CPX_TRY(nsx_cpx_check_range(list, begin, end));
    int *marks = nsx_cpx_new_marks(list, begin, end);
    if (!marks) return CPXERR_NO_MEMORY;
    const int status = nsx_cpx_delset(env, net, of_nodes ? marks : NULL, of_nodes ? NULL : marks);
    free(marks);
    return status;
}

static inline int nsx_cpx_delnodes(CPXCENVptr env, CPXNETptr net, int begin, int end) {
    return nsx_cpx_delete_range(env, net, 1, begin, end);
}

static inline int nsx_cpx_delarcs(CPXCENVptr env, CPXNETptr net, int begin, int end) {
    return nsx_cpx_delete_range(env, net, 0, begin, end);
}
