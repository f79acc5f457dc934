/*
 * Bases in BAS files. "XL arc node" pairs a basic arc with a node that is not basic, "UL arc" puts
 * an arc at its upper bound, and any arc that is not named is at its lower bound.
 */

static inline int nsx_cpx_basewrite(CPXCENVptr env, CPXCNETptr net, const char *path) {
    nsx_cpx_default_name spare, other_spare;
    NSX_CPX_TRY(nsx_cpx_check_solved(env, net));
    if (!path) return CPXERR_NULL_POINTER;
    FILE *file = fopen(path, "w");
    if (!file) return CPXERR_FAIL_OPEN_WRITE;
    fprintf(file, "NAME          %s\n", net->name);
    for (int at = 0, node = 0; at < net->arcs.count; at++) {
        const char *name = nsx_cpx_name_of(&net->arcs, at, spare);
        const int status = NSX_CPX_ARCS(net)[at].status;
        if (status == CPX_AT_UPPER) fprintf(file, " UL %s\n", name);
        if (status != CPX_BASIC) continue;
        while (NSX_CPX_NODES(net)[node].status == CPX_BASIC) node++;
        fprintf(file, " XL %-8s  %s\n", name, nsx_cpx_name_of(&net->nodes, node++, other_spare));
    }
    fputs("ENDATA\n", file);
    const int has_failed = ferror(file);
    return fclose(file) || has_failed ? CPXERR_FAIL_OPEN_WRITE : 0;
}

static inline int nsx_cpx_read_statuses(FILE *file, const nsx_cpx_list *arcs, int *statuses) {
    char line[CPXMESSAGEBUFSIZE], kind[CPXMESSAGEBUFSIZE], name[CPXMESSAGEBUFSIZE];
    /* Files list the arcs in order, so each search goes on from the last. */
    int arc = 0;
    while (fgets(line, sizeof line, file)) {
        const int words = sscanf(line, "%s %s", kind, name);
        if (words < 1 || line[0] == '*' || strcmp(kind, "NAME") == 0) continue;
        if (strcmp(kind, "ENDATA") == 0) return 0;
        const int is_basic = strcmp(kind, "XL") == 0 || strcmp(kind, "XU") == 0;
        const int is_upper = strcmp(kind, "UL") == 0;
        if (words < 2 || !(is_basic || is_upper || strcmp(kind, "LL") == 0)) break;
        arc = nsx_cpx_find(arcs, name, arc);
        if (arc < 0) return CPXERR_NAME_NOT_FOUND;
        statuses[arc] = is_basic ? CPX_BASIC : is_upper ? CPX_AT_UPPER : CPX_AT_LOWER;
    }
    return CPXERR_FILE_FORMAT;
}

static inline int nsx_cpx_readcopybase(CPXCENVptr env, CPXNETptr net, const char *path) {
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (!path) return CPXERR_NULL_POINTER;
    FILE *file = fopen(path, "r");
    if (!file) return CPXERR_FAIL_OPEN_READ;
    int *statuses = (int *)calloc((size_t)net->arcs.count + 1, sizeof *statuses);
    int status = statuses ? nsx_cpx_read_statuses(file, &net->arcs, statuses) : CPXERR_NO_MEMORY;
    if (!status) status = nsx_cpx_copybase(env, net, statuses, NULL);
    free(statuses);
    fclose(file);
    return status;
}
