/* The names of the problem, its nodes and its arcs. */

typedef char nsx_cpx_default_name[16];

static inline const char *nsx_cpx_name_of(const nsx_cpx_list *list, int at,
                                          nsx_cpx_default_name spare) {
    if (list->names && list->names[at]) return list->names[at];
    snprintf(spare, sizeof(nsx_cpx_default_name), "%c%d", list->letter, at + 1);
    return spare;
}

/* The number of the first with this name from `first` on and around again, or -1. */
static inline int nsx_cpx_find(const nsx_cpx_list *list, const char *name, int first) {
    nsx_cpx_default_name spare;
    for (int step = 0; step < list->count; step++) {
        const int at = (first + step) % list->count;
        if (strcmp(nsx_cpx_name_of(list, at, spare), name) == 0) return at;
    }
    return -1;
}

/* Names all or none of those in `indices`, or without these the ones about to be added. */
static inline int nsx_cpx_set_names(nsx_cpx_list *list, int count, const int *indices,
                                    const char *const *names) {
    if (!names || count == 0) return 0;
    char **copies = (char **)calloc((size_t)count, sizeof *copies);
    int status = copies ? 0 : CPXERR_NO_MEMORY;
    for (int at = 0; !status && at < count; at++)
        if (names[at] && !(copies[at] = nsx_cpx_copy_text(names[at]))) status = CPXERR_NO_MEMORY;
    if (!status && !list->names) list->names = (char **)calloc((size_t)list->room, sizeof *copies);
    if (!list->names) status = CPXERR_NO_MEMORY;
    for (int at = 0; copies && at < count; at++) {
        char **place = status ? NULL : &list->names[indices ? indices[at] : list->count + at];
        free(place ? *place : copies[at]);
        if (place) *place = copies[at];
    }
    free(copies);
    return status;
}

static inline int nsx_cpx_rename(nsx_cpx_list *list, int count, const int *indices,
                                 const char *const *names) {
    NSX_CPX_TRY(nsx_cpx_check_indices(count, indices, list->count));
    if (count > 0 && !names) return CPXERR_NULL_POINTER;
    return nsx_cpx_set_names(list, count, indices, names);
}

static inline int nsx_cpx_chgnodename(CPXCENVptr env, CPXNETptr net, int count, const int *indices,
                                      const char *const *names) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return nsx_cpx_rename(&net->nodes, count, indices, names);
}

static inline int nsx_cpx_chgarcname(CPXCENVptr env, CPXNETptr net, int count, const int *indices,
                                     const char *const *names) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return nsx_cpx_rename(&net->arcs, count, indices, names);
}

static inline int nsx_cpx_chgname(CPXCENVptr env, CPXNETptr net, int key, int index,
                                  const char *name) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (key != 'n' && key != 'a') return CPXERR_BAD_ARGUMENT;
    return nsx_cpx_rename(key == 'n' ? &net->nodes : &net->arcs, 1, &index, name ? &name : NULL);
}

static inline int nsx_cpx_get_names(const nsx_cpx_list *list, char **names, char *store,
                                    CPXSIZE space, CPXSIZE *surplus, int begin, int end) {
    nsx_cpx_default_name spare;
    NSX_CPX_TRY(nsx_cpx_check_range(list, begin, end));
    if (!list->names) return CPXERR_NO_NAMES;
    if (!surplus) return CPXERR_NULL_POINTER;
    *surplus = space;
    for (int at = begin; at <= end; at++)
        *surplus -= (CPXSIZE)strlen(nsx_cpx_name_of(list, at, spare)) + 1;
    if (*surplus < 0) return CPXERR_NEGATIVE_SURPLUS;
    if (begin <= end && (!names || !store)) return CPXERR_NULL_POINTER;
    for (int at = begin; at <= end; at++) {
        names[at - begin] = strcpy(store, nsx_cpx_name_of(list, at, spare));
        store += strlen(store) + 1;
    }
    return 0;
}

static inline int nsx_cpx_getnodename(CPXCENVptr env, CPXCNETptr net, char **names, char *store,
                                      CPXSIZE space, CPXSIZE *surplus, int begin, int end) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return nsx_cpx_get_names(&net->nodes, names, store, space, surplus, begin, end);
}

static inline int nsx_cpx_getarcname(CPXCENVptr env, CPXCNETptr net, char **names, char *store,
                                     CPXSIZE space, CPXSIZE *surplus, int begin, int end) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return nsx_cpx_get_names(&net->arcs, names, store, space, surplus, begin, end);
}

static inline int nsx_cpx_getprobname(CPXCENVptr env, CPXCNETptr net, char *store, CPXSIZE space,
                                      CPXSIZE *surplus) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (!surplus || (space > 0 && !store)) return CPXERR_NULL_POINTER;
    *surplus = space - (CPXSIZE)strlen(net->name) - 1;
    if (*surplus < 0) return CPXERR_NEGATIVE_SURPLUS;
    strcpy(store, net->name);
    return 0;
}

/* As in CPLEX, a name that is not there is no error, and gives -1. */
static inline int nsx_cpx_get_index(const nsx_cpx_list *list, const char *name, int *index) {
    if (!name || !index) return CPXERR_NULL_POINTER;
    if (!list->names) return CPXERR_NO_NAMES;
    *index = nsx_cpx_find(list, name, 0);
    return 0;
}

static inline int nsx_cpx_getnodeindex(CPXCENVptr env, CPXCNETptr net, const char *name,
                                       int *index) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return nsx_cpx_get_index(&net->nodes, name, index);
}

static inline int nsx_cpx_getarcindex(CPXCENVptr env, CPXCNETptr net, const char *name,
                                      int *index) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    return nsx_cpx_get_index(&net->arcs, name, index);
}
