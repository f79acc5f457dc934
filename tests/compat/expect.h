#include <stdio.h>
#include <stdlib.h>

#define EXPECT(holds) expect(holds, #holds, __LINE__)

static void expect(int holds, const char *condition, int line) {
    if (holds) return;
    fprintf(stderr, "line %d: not %s\n", line, condition);
    exit(1);
}

static inline int draw(int least, int most) {
    static unsigned long long state = 1;
    state = state * 6364136223846793005ULL + 1442695040888963407ULL;
    return least + (int)((state >> 33) % (unsigned)(most - least + 1));
}
