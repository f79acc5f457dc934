/* How the longer examples stop when a call fails or a number is wrong. */

#ifndef CHECK_H
#define CHECK_H

#include <netsimplex.h>
#include <stdio.h>
#include <stdlib.h>

#define EXPECT(condition) expect((condition), #condition, __FILE__, __LINE__)
#define CHECK(call) EXPECT((call) == NSX_OK)

static inline void expect(int holds, const char *condition, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: not %s\nlast error: %s\n", file, line, condition, nsx_last_error());
        exit(1);
    }
}

static inline int64_t objective(const nsx_network *net) {
    int64_t total = 0;
    CHECK(nsx_get_i64(net, NSX_OBJECTIVE, 1, NULL, &total));
    return total;
}

#endif
