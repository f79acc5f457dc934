/* The environment and its parameters, for a program that has no CPLEX. */

enum { NSX_CPX_PARAMETERS = 10 };

struct cpxenv {
    double value[NSX_CPX_PARAMETERS];
    volatile int *terminate;
};

typedef struct {
    int key, is_real;
    double usual, least, most;
} nsx_cpx_parameter;

static inline const nsx_cpx_parameter *nsx_cpx_parameters(void) {
    static const nsx_cpx_parameter all[NSX_CPX_PARAMETERS] = {
        {CPX_PARAM_ADVIND, 0, 1, 0, 2},
        {CPX_PARAM_SCRIND, 0, 0, 0, 1},
        {CPX_PARAM_TILIM, 1, 1e75, 0, 1e75},
        {CPX_PARAM_NETITLIM, 0, 9223372036800000000.0, 0, 9223372036800000000.0},
        {CPX_PARAM_NETEPRHS, 1, 1e-6, 1e-11, 0.1},
        /* The rest change nothing: data is always checked, and solved exactly on one thread. */
        {CPX_PARAM_DATACHECK, 0, 0, 0, 2},
        {CPX_PARAM_THREADS, 0, 0, 0, 2100000000},
        {CPX_PARAM_NETEPOPT, 1, 1e-6, 1e-11, 0.1},
        {CPX_PARAM_NETPPRIIND, 0, 0, 0, 3},
        {CPX_PARAM_NETDISPLAY, 0, 2, 0, 2}};
    return all;
}

/* The place of a parameter of this kind, or -1. */
static inline int nsx_cpx_parameter_place(int key, int is_real) {
    for (int at = 0; at < NSX_CPX_PARAMETERS; at++)
        if (nsx_cpx_parameters()[at].key == key && nsx_cpx_parameters()[at].is_real == is_real)
            return at;
    return -1;
}

static inline int nsx_cpx_set_parameter(CPXENVptr env, int key, int is_real, double value) {
    const int at = nsx_cpx_parameter_place(key, is_real);
    if (!env) return CPXERR_NO_ENVIRONMENT;
    if (at < 0) return CPXERR_BAD_PARAM_NUM;
    if (!(value >= nsx_cpx_parameters()[at].least)) return CPXERR_PARAM_TOO_SMALL;
    if (value > nsx_cpx_parameters()[at].most) return CPXERR_PARAM_TOO_BIG;
    env->value[at] = value;
    return 0;
}

static inline int nsx_cpx_get_parameter(CPXCENVptr env, int key, int is_real, double *value) {
    const int at = nsx_cpx_parameter_place(key, is_real);
    if (!env) return CPXERR_NO_ENVIRONMENT;
    if (at < 0) return CPXERR_BAD_PARAM_NUM;
    if (!value) return CPXERR_NULL_POINTER;
    *value = env->value[at];
    return 0;
}

static inline int nsx_cpx_setdblparam(CPXENVptr env, int key, double value) {
    return nsx_cpx_set_parameter(env, key, 1, value);
}

static inline int nsx_cpx_setlongparam(CPXENVptr env, int key, CPXLONG value) {
    return nsx_cpx_set_parameter(env, key, 0, (double)value);
}

static inline int nsx_cpx_getdblparam(CPXCENVptr env, int key, double *value) {
    return nsx_cpx_get_parameter(env, key, 1, value);
}

static inline int nsx_cpx_getlongparam(CPXCENVptr env, int key, CPXLONG *value) {
    double real = 0;
    const int status = nsx_cpx_get_parameter(env, key, 0, value ? &real : NULL);
    if (!status) *value = (CPXLONG)real;
    return status;
}

static inline int nsx_cpx_getintparam(CPXCENVptr env, int key, CPXINT *value) {
    CPXLONG wide = 0;
    const int status = nsx_cpx_getlongparam(env, key, value ? &wide : NULL);
    if (!status) *value = wide > INT_MAX ? INT_MAX : (CPXINT)wide;
    return status;
}

static inline int nsx_cpx_setdefaults(CPXENVptr env) {
    if (!env) return CPXERR_NO_ENVIRONMENT;
    for (int at = 0; at < NSX_CPX_PARAMETERS; at++)
        env->value[at] = nsx_cpx_parameters()[at].usual;
    return 0;
}

static inline int nsx_cpx_setterminate(CPXENVptr env, volatile int *flag) {
    if (!env) return CPXERR_NO_ENVIRONMENT;
    env->terminate = flag;
    return 0;
}

static inline CPXENVptr nsx_cpx_open(int *status) {
    CPXENVptr env = (CPXENVptr)calloc(1, sizeof *env);
    nsx_cpx_setdefaults(env);
    if (status) *status = env ? 0 : CPXERR_NO_MEMORY;
    return env;
}

static inline int nsx_cpx_close(CPXENVptr *env) {
    if (!env) return CPXERR_NULL_POINTER;
    free(*env);
    *env = NULL;
    return 0;
}

static inline CPXCCHARptr nsx_cpx_version(CPXCENVptr env) {
    return env ? "netsimplex " NSX_VERSION : NULL;
}

static inline const char *nsx_cpx_error_words(int code) {
    switch (code) {
    case CPXERR_NO_MEMORY: return "out of memory";
    case CPXERR_NO_ENVIRONMENT: return "the environment is NULL";
    case CPXERR_BAD_ARGUMENT: return "an argument makes no sense";
    case CPXERR_NULL_POINTER: return "a pointer that is needed is NULL";
    case CPXERR_NO_PROBLEM: return "the network is NULL";
    case CPXERR_LIMITS_TOO_BIG: return "the network is too large";
    case CPXERR_BAD_PARAM_NUM: return "the parameter is not offered, or is of another type";
    case CPXERR_PARAM_TOO_SMALL: return "the value is too small for the parameter";
    case CPXERR_PARAM_TOO_BIG: return "the value is too large for the parameter";
    case CPXERR_INDEX_RANGE: return "a number names no node or arc";
    case CPXERR_NEGATIVE_SURPLUS: return "the result does not fit the space given";
    case CPXERR_NAME_NOT_FOUND: return "no node or arc has that name";
    case CPXERR_NO_NAMES: return "no names have been given";
    case CPXERR_NAN: return "a value is NaN, or infinite where it must be finite";
    case CPXERR_BAD_LUB: return "a kind of bound is none of L, U and B";
    case CPXERR_NODE_INDEX_RANGE: return "an end of an arc names no node";
    case CPXERR_BAD_STATUS: return "a status of the basis is unknown";
    case CPXERR_NO_BASIS: return "the network has not been solved since it last changed";
    case CPXERR_FAIL_OPEN_WRITE: return "the file cannot be written";
    case CPXERR_FAIL_OPEN_READ: return "the file cannot be read";
    case CPXERR_BAD_FILETYPE: return "the type of the file is neither net nor min";
    case CPXERR_NET_DATA: return "the data was refused; nsx_last_error() says why";
    case CPXERR_FILE_FORMAT: return "the file's content cannot be understood";
    case CPXERR_UNSUPPORTED_OPERATION: return "the call is not offered";
    default: return NULL;
    }
}

static inline CPXCCHARptr nsx_cpx_geterrorstring(CPXCENVptr env, int code, char *buffer) {
    const char *words = nsx_cpx_error_words(code);
    (void)env;
    if (!buffer) return NULL;
    snprintf(buffer, CPXMESSAGEBUFSIZE, "netsimplex error %d: %s.\n", code,
             words ? words : "unknown");
    return words ? buffer : NULL;
}

static inline char *nsx_cpx_getstatstring(CPXCENVptr env, int stat, char *buffer) {
    const char *words = stat == CPX_STAT_OPTIMAL          ? "optimal"
                        : stat == CPX_STAT_UNBOUNDED      ? "unbounded"
                        : stat == CPX_STAT_INFEASIBLE     ? "infeasible"
                        : stat == CPX_STAT_ABORT_IT_LIM   ? "stopped by the iteration limit"
                        : stat == CPX_STAT_ABORT_TIME_LIM ? "stopped by the time limit"
                        : stat == CPX_STAT_ABORT_USER     ? "stopped by the user"
                                                          : NULL;
    return env && words && buffer ? strcpy(buffer, words) : NULL;
}

#define CPXopenCPLEX nsx_cpx_open
#define CPXcloseCPLEX nsx_cpx_close
#define CPXversion nsx_cpx_version
#define CPXgeterrorstring nsx_cpx_geterrorstring
#define CPXgetstatstring nsx_cpx_getstatstring
#define CPXsetdefaults nsx_cpx_setdefaults
#define CPXsetterminate nsx_cpx_setterminate
#define CPXsetintparam nsx_cpx_setlongparam
#define CPXsetlongparam nsx_cpx_setlongparam
#define CPXsetdblparam nsx_cpx_setdblparam
#define CPXgetintparam nsx_cpx_getintparam
#define CPXgetlongparam nsx_cpx_getlongparam
#define CPXgetdblparam nsx_cpx_getdblparam

#define CPXXopenCPLEX CPXopenCPLEX
#define CPXXcloseCPLEX CPXcloseCPLEX
#define CPXXversion CPXversion
#define CPXXgeterrorstring CPXgeterrorstring
#define CPXXgetstatstring CPXgetstatstring
#define CPXXsetdefaults CPXsetdefaults
#define CPXXsetterminate CPXsetterminate
#define CPXXsetintparam CPXsetintparam
#define CPXXsetlongparam CPXsetlongparam
#define CPXXsetcntparam CPXsetlongparam
#define CPXXsetdblparam CPXsetdblparam
#define CPXXgetintparam CPXgetintparam
#define CPXXgetlongparam CPXgetlongparam
#define CPXXgetcntparam CPXgetlongparam
#define CPXXgetdblparam CPXgetdblparam
