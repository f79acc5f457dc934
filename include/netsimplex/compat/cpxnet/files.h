/* Problems in .net and .min files, which netsimplex reads and writes without the arcs' names. */

/* Whether `text` is `word`, which is in lower case, with or without ".gz". */
static inline int nsx_cpx_is_type(const char *text, const char *word) {
    for (; *word; text++, word++)
        if (tolower((unsigned char)*text) != *word) return 0;
    return !*text || strcmp(text, ".gz") == 0;
}

static inline int32_t nsx_cpx_format_of(const char *path, const char *type) {
    for (const char *dot = strchr(path, '.'); !type && dot; dot = strchr(dot + 1, '.'))
        if (nsx_cpx_is_type(dot + 1, "net") || nsx_cpx_is_type(dot + 1, "min")) type = dot + 1;
    if (type && nsx_cpx_is_type(type, "net")) return NSX_FORMAT_NET;
    return type && nsx_cpx_is_type(type, "min") ? NSX_FORMAT_DIMACS : NSX_FORMAT_AUTO;
}

static inline int nsx_cpx_writeprob(CPXCENVptr env, CPXCNETptr net, const char *path,
                                    const char *type) {
    nsx_cpx_scratch scratch;
    nsx_cpx_default_name spare;
    nsx_network *copy = NULL;
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (!path) return CPXERR_NULL_POINTER;
    const int32_t format = nsx_cpx_format_of(path, type);
    if (format == NSX_FORMAT_AUTO) return CPXERR_BAD_FILETYPE;
    if (!nsx_cpx_allocate(&scratch, net->nodes.count, net->arcs.count)) return CPXERR_NO_MEMORY;
    int32_t status = nsx_cpx_send(net, &copy, scratch);
    free(scratch.reals);
    const int has_names = net->nodes.names && format == NSX_FORMAT_NET;
    for (int at = 0; has_names && !status && at < net->nodes.count; at++)
        status = nsx_set_node_name(copy, at, nsx_cpx_name_of(&net->nodes, at, spare));
    if (!status) status = nsx_write_problem(copy, path, format);
    nsx_free(copy);
    const int code = nsx_cpx_translate(env, status);
    return status == NSX_ERROR_IO ? CPXERR_FAIL_OPEN_WRITE : code;
}

static inline int nsx_cpx_take_nodes(CPXCENVptr env, CPXNETptr net, const nsx_network *source,
                                     int32_t nodes, int32_t base) {
    for (int32_t node = base; node < base + nodes; node++) {
        char name[CPXMESSAGEBUFSIZE];
        const char *names = name;
        double supply = 0;
        int32_t status = nsx_get_f64(source, NSX_SUPPLY, 1, &node, &supply);
        if (!status) status = nsx_get_node_name(source, node, sizeof name, name, NULL);
        NSX_CPX_TRY(nsx_cpx_translate(env, status));
        NSX_CPX_TRY(nsx_cpx_addnodes(env, net, 1, &supply, *name ? &names : NULL));
    }
    return 0;
}

static inline int nsx_cpx_take_arcs(CPXCENVptr env, CPXNETptr net, const nsx_network *source,
                                    int32_t arcs, int32_t base) {
    for (int32_t arc = base; arc < base + arcs; arc++) {
        double field[NSX_CAPACITY + 1];
        for (int32_t which = NSX_START; which <= NSX_CAPACITY; which++)
            NSX_CPX_TRY(nsx_cpx_translate(env, nsx_get_f64(source, which, 1, &arc, &field[which])));
        const int from = (int)field[NSX_START] - base, to = (int)field[NSX_END] - base;
        NSX_CPX_TRY(nsx_cpx_addarcs(env, net, 1, &from, &to, &field[NSX_LOWER],
                                    &field[NSX_CAPACITY], &field[NSX_COST], NULL));
    }
    return 0;
}

static inline int nsx_cpx_take_problem(CPXCENVptr env, CPXNETptr net, const nsx_network *source) {
    int32_t nodes = 0, arcs = 0, base = 0, sense = 0, balance = 0;
    nsx_get_size(source, &nodes, &arcs, &base);
    nsx_get_option_i32(source, NSX_OPTION_SENSE, &sense);
    nsx_get_option_i32(source, NSX_OPTION_BALANCE, &balance);
    if (balance != NSX_BALANCE_EXACT) return CPXERR_FILE_FORMAT;
    net->sense = sense == NSX_SENSE_MAXIMIZE ? CPX_MAX : CPX_MIN;
    NSX_CPX_TRY(nsx_cpx_take_nodes(env, net, source, nodes, base));
    return nsx_cpx_take_arcs(env, net, source, arcs, base);
}

static inline void nsx_cpx_show_warnings(const nsx_network *source) {
    size_t size = 0;
    char *text = nsx_get_warnings(source, 0, NULL, &size) ? NULL : (char *)malloc(size);
    if (text && nsx_get_warnings(source, size, text, NULL) == NSX_OK) fputs(text, stderr);
    free(text);
}

static inline int nsx_cpx_readcopyprob(CPXCENVptr env, CPXNETptr net, const char *path) {
    struct cpxnet built;
    nsx_network *source = NULL;
    NSX_CPX_TRY(nsx_cpx_check(env, net));
    if (!path) return CPXERR_NULL_POINTER;
    const int32_t status = nsx_read(path, NULL, NULL, &source);
    int code = nsx_cpx_translate(env, status);
    if (code) return status == NSX_ERROR_IO ? CPXERR_FAIL_OPEN_READ : code;
    if (nsx_cpx_is_screen_on(env)) nsx_cpx_show_warnings(source);
    nsx_cpx_initialise(&built, CPX_MIN);
    code = nsx_cpx_take_problem(env, &built, source);
    nsx_free(source);
    return nsx_cpx_replace(net, &built, code);
}
