/*
 * The CPXXNET calls, in a program that keeps another library's environment. The first lines stand
 * for what CPLEX's own cplexx.h declares, and for its library.
 */

#define CPXXgetintparam(env, key, value) read_int(env, key, value)
#define CPXXgetlongparam(env, key, value) read_long(env, key, value)
#define CPXXgetdblparam(env, key, value) read_double(env, key, value)

#include <stddef.h>

#include <netsimplex/compat/cpxnet/constants.h>

struct cpxenv {
    double tolerance;
};

static int read_int(CPXCENVptr env, int key, CPXINT *value) {
    *value = key == CPX_PARAM_ADVIND;
    return !env;
}

static int read_long(CPXCENVptr env, int key, CPXLONG *value) {
    *value = 9223372036800000000LL;
    return !env || key != CPX_PARAM_NETITLIM;
}

static int read_double(CPXCENVptr env, int key, double *value) {
    *value = key == CPX_PARAM_NETEPRHS ? env->tolerance : 1e75;
    return 0;
}

int CPXXNETprimopt(CPXCENVptr env, CPXNETptr net);

#include <netsimplex/compat/cpxnet.h>

#include "expect.h"

#ifdef CPXXopenCPLEX
#error "the environment must stay that of CPLEX"
#endif

int main(void) {
    struct cpxenv env = {1e-6};
    const char *const names[] = {"mine", "mill"};
    const CPXDIM from = 0, to = 1;
    const double supply[] = {2.001, -2}, cost = 3;
    char store[16], *found[2];
    CPXSIZE surplus = 0;
    double objective = 0;
    CPXNETptr net = CPXXNETcreateprob(&env, NULL, NULL);
    EXPECT(CPXXNETaddnodes(&env, net, 2, supply, names) == 0);
    EXPECT(CPXXNETaddarcs(&env, net, 1, &from, &to, NULL, NULL, &cost, names) == 0);
    EXPECT(CPXXNETprimopt(&env, net) == 0 && CPXXNETgetstat(&env, net) == CPX_STAT_INFEASIBLE);
    env.tolerance = 0.01;
    EXPECT(CPXXNETprimopt(&env, net) == 0 && CPXXNETgetobjval(&env, net, &objective) == 0);
    EXPECT(CPXXNETgetstat(&env, net) == CPX_STAT_OPTIMAL && fabs(objective - 6) < 0.01);
    EXPECT(CPXXNETgetnodename(&env, net, found, store, 16, &surplus, 0, 1) == 0);
    EXPECT(surplus == 6 && strcmp(found[1], "mill") == 0);
    return CPXXNETfreeprob(&env, &net);
}
