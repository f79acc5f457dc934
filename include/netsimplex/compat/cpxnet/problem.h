/*
 * The problem object. It keeps the data as CPLEX numbers it, crossed bounds and all, and hands it
 * to a netsimplex network only to solve.
 */

typedef struct {
    int from, to, status;
    double low, up, obj, x, dj;
} nsx_cpx_arc;

typedef struct {
    int status;
    double supply, pi, slack;
} nsx_cpx_node;

/* The nodes or the arcs. `names` is NULL until one has a name, and NULL in it is a default name. */
typedef struct {
    void *items;
    char **names;
    int count, room;
    char letter;
} nsx_cpx_list;

struct cpxnet {
    char *name;
    int sense;
    nsx_cpx_list nodes, arcs;
    /* NULL before the first solve, and once a deletion has renumbered the rest. */
    nsx_network *solver;
    /* A CPX_STAT_ constant, or 0 if the results are outdated. */
    int stat;
    double objective;
    CPXLONG iterations;
    /* The arcs' `x` and the nodes' `pi` are those of an earlier optimum. */
    int has_start;
    /* The arcs' `status` is a basis that the next solve starts from. */
    int has_new_basis;
    /* A solve has missed its supplies by a little. */
    int needs_tolerance;
};

#define NSX_CPX_ARCS(net) ((nsx_cpx_arc *)(net)->arcs.items)
#define NSX_CPX_NODES(net) ((nsx_cpx_node *)(net)->nodes.items)

#define NSX_CPX_TRY(call)                                                                          \
    do {                                                                                           \
        const int nsx_cpx_status = (call);                                                         \
        if (nsx_cpx_status) return nsx_cpx_status;                                                 \
    } while (0)

static inline int nsx_cpx_check(CPXCENVptr env, CPXCNETptr net) {
    return !env ? CPXERR_NO_ENVIRONMENT : !net ? CPXERR_NO_PROBLEM : 0;
}

/* A range that ends before it begins is empty. */
static inline int nsx_cpx_check_range(const nsx_cpx_list *list, int begin, int end) {
    return begin <= end && (begin < 0 || end >= list->count) ? CPXERR_INDEX_RANGE : 0;
}

static inline int nsx_cpx_check_indices(int count, const int *indices, int limit) {
    if (count < 0) return CPXERR_BAD_ARGUMENT;
    if (count > 0 && !indices) return CPXERR_NULL_POINTER;
    for (int at = 0; at < count; at++)
        if (indices[at] < 0 || indices[at] >= limit) return CPXERR_INDEX_RANGE;
    return 0;
}

/* `values` may be NULL. */
static inline int nsx_cpx_check_values(int count, const double *values, double largest) {
    for (int at = 0; values && at < count; at++)
        if (!(values[at] >= -largest && values[at] <= largest)) return CPXERR_NAN;
    return 0;
}

static inline int nsx_cpx_is_screen_on(CPXCENVptr env) {
    CPXINT is_on = 0;
    return NSX_CPX_GET(intparam)(env, CPX_PARAM_SCRIND, &is_on) == 0 && is_on;
}

/* CPLEX's code for a status of netsimplex. */
static inline int nsx_cpx_translate(CPXCENVptr env, int32_t status) {
    if (status >= 0) return 0;
    if (nsx_cpx_is_screen_on(env)) fprintf(stderr, "netsimplex: %s\n", nsx_last_error());
    return status == NSX_ERROR_OUT_OF_MEMORY ? CPXERR_NO_MEMORY
           : status == NSX_ERROR_TOO_LARGE   ? CPXERR_LIMITS_TOO_BIG
           : status == NSX_ERROR_FORMAT      ? CPXERR_FILE_FORMAT
                                             : CPXERR_NET_DATA;
}

static inline char *nsx_cpx_copy_text(const char *text) {
    char *copy = (char *)malloc(strlen(text) + 1);
    return copy ? strcpy(copy, text) : NULL;
}

/* Makes room for `extra` more items of `size` bytes. Names beyond the count are always NULL. */
static inline int nsx_cpx_reserve(nsx_cpx_list *list, size_t size, int extra) {
    if (extra > INT_MAX / 2 - list->count) return CPXERR_LIMITS_TOO_BIG;
    if (extra <= list->room - list->count) return 0;
    const size_t room = (size_t)(list->count + extra) + (size_t)list->count / 2;
    void *items = room <= SIZE_MAX / size ? realloc(list->items, room * size) : NULL;
    if (!items) return CPXERR_NO_MEMORY;
    list->items = items;
    if (list->names) {
        char **names = (char **)realloc(list->names, room * sizeof *names);
        if (!names) return CPXERR_NO_MEMORY;
        for (size_t at = (size_t)list->room; at < room; at++) names[at] = NULL;
        list->names = names;
    }
    list->room = (int)room;
    return 0;
}

static inline void nsx_cpx_release(CPXNETptr net) {
    for (int at = 0; net->nodes.names && at < net->nodes.count; at++) free(net->nodes.names[at]);
    for (int at = 0; net->arcs.names && at < net->arcs.count; at++) free(net->arcs.names[at]);
    free(net->nodes.names);
    free(net->arcs.names);
    free(net->nodes.items);
    free(net->arcs.items);
    nsx_free(net->solver);
}

static inline void nsx_cpx_initialise(CPXNETptr net, int sense) {
    memset(net, 0, sizeof *net);
    net->sense = sense;
    net->nodes.letter = 'n';
    net->arcs.letter = 'a';
}

/* Puts a problem that was built on the side in the place of `net`, unless `status` is an error. */
static inline int nsx_cpx_replace(CPXNETptr net, CPXNETptr built, int status) {
    nsx_cpx_release(status ? built : net);
    built->name = net->name;
    if (!status) *net = *built;
    return status;
}

static inline CPXNETptr nsx_cpx_createprob(CPXENVptr env, int *status, const char *name) {
    CPXNETptr net = env ? (CPXNETptr)malloc(sizeof *net) : NULL;
    if (net) {
        nsx_cpx_initialise(net, CPX_MIN);
        net->name = nsx_cpx_copy_text(name ? name : "");
        if (!net->name) {
            free(net);
            net = NULL;
        }
    }
    if (status) *status = net ? 0 : env ? CPXERR_NO_MEMORY : CPXERR_NO_ENVIRONMENT;
    return net;
}

static inline int nsx_cpx_freeprob(CPXENVptr env, CPXNETptr *net) {
    if (!env) return CPXERR_NO_ENVIRONMENT;
    if (!net) return CPXERR_NULL_POINTER;
    if (!*net) return 0;
    nsx_cpx_release(*net);
    free((*net)->name);
    free(*net);
    *net = NULL;
    return 0;
}
