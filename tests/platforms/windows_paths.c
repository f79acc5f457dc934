/* A path names the file that fopen would open, or is UTF-8. It runs under code page 1252. */

#include <netsimplex.h>
#include <windows.h>

#include "../compat/expect.h"

static int exists(const wchar_t *path) {
    return GetFileAttributesW(path) != INVALID_FILE_ATTRIBUTES;
}

static void write_problem(const char *path, int nodes) {
    FILE *file = fopen(path, "w");
    EXPECT(file && fprintf(file, "p min %d 0\n", nodes) > 0 && fclose(file) == 0);
}

static int nodes_in(const char *path) {
    nsx_network *net = NULL;
    int32_t nodes = -1;
    if (nsx_read(path, NULL, NULL, &net) == NSX_OK) nsx_get_size(net, &nodes, NULL, NULL);
    nsx_free(net);
    return nodes;
}

int main(void) {
    nsx_network *net = NULL, *loaded = NULL;
    EXPECT(GetACP() == 1252);
    write_problem("Troms\xf8.min", 2);
    EXPECT(exists(L"Troms\xf8.min"));
    EXPECT(nodes_in("Troms\xf8.min") == 2 && nodes_in(".\\Troms\xc3\xb8.min") == 2);

    /* These bytes make sense both ways, and only the code page's reading exists. */
    write_problem("\xc3\xa9.min", 3);
    EXPECT(!exists(L"\xe9.min") && nodes_in("\xc3\xa9.min") == 3);

    EXPECT(nsx_create_i32(4, 0, NULL, NULL, NULL, NULL, NULL, 1, &net) == NSX_OK);
    EXPECT(nsx_save(net, "\x80.nsx") == NSX_OK && exists(L"\x20ac.nsx"));
    EXPECT(nsx_save(net, "\x80.nsx") == NSX_OK && nsx_load("\xe2\x82\xac.nsx", &loaded) == NSX_OK);
    EXPECT(nsx_write_problem(net, "\xce\xa9.min", NSX_FORMAT_AUTO) == NSX_OK);
    EXPECT(exists(L"\x3a9.min"));
    nsx_free(loaded);
    nsx_free(net);
    return 0;
}
