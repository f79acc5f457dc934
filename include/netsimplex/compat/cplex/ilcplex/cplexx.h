/* Lets a program keep its #include of CPLEX's header. */
#include "../../cpxnet.h"
