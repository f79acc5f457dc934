#!/bin/sh
# Installs outside the checkout, and builds a solve-edit-solve program there in each way that
# docs/install.md describes. `make test-install` runs it.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp c_examples/five_arrays.* tests/c_api/CMakeLists.txt "$work"
make="$MAKE --silent --no-print-directory"
unset LD_LIBRARY_PATH

solves() {
    "$@" >"$work/output"
    grep -qx 'cost -24' "$work/output"
}

with_pkg_config() (
    export PKG_CONFIG_PATH="$1/lib/pkgconfig"
    cd "$work"
    $CC five_arrays.c $(pkg-config --cflags --libs netsimplex) -o shared
    readelf -d shared | grep -q 'NEEDED.*\[libnetsimplex\.so\.[0-9]*\]'
    solves env LD_LIBRARY_PATH="$1/lib" ./shared
    $CC -static five_arrays.c $(pkg-config --static --cflags --libs netsimplex) -o static
    solves ./static
)

# Nothing but the C runtime is needed, and nothing but our own names is exported.
is_self_contained() {
    readelf -d "$1/lib/libnetsimplex.so" >"$work/dynamic"
    if grep NEEDED "$work/dynamic" | grep -Ev '\[(libc|libm|libdl|libpthread|ld-linux[^.]*)\.so' ||
        nm -D --defined-only "$1/lib/libnetsimplex.so" | grep -v ' nsx' ||
        nm -g --defined-only "$1/lib/libnetsimplex.a" | grep ' ' | grep -v ' nsx'; then
        echo "the libraries need or export too much" >&2
        exit 1
    fi
}

prefix=$work/prefix
$make install PREFIX="$prefix" DESTDIR=
with_pkg_config "$prefix"
(
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig" LD_LIBRARY_PATH="$prefix/lib"
    cd "$work"
    $FC "$(pkg-config --variable=includedir netsimplex)/netsimplex.f90" five_arrays.f90 \
        $(pkg-config --libs netsimplex) -o modern
    solves ./modern
    $FC five_arrays.f $(pkg-config --cflags --libs netsimplex) -o fixed_form
    solves ./fixed_form
)
diff -r include "$prefix/include"
test -f "$(pkg-config --variable=compatdir "$prefix/lib/pkgconfig/netsimplex.pc")/cpxnet.h"
"$prefix/bin/netsimplex" --version | grep -q "$(pkg-config --modversion "$prefix/lib/pkgconfig/netsimplex.pc")"
grep -q '^\.TH' "$prefix/share/man/man1/netsimplex.1"
bash -n "$prefix/share/bash-completion/completions/netsimplex"

is_self_contained "$prefix"

# The CMake package works after a move.
mv "$prefix" "$work/moved"
sh tests/c_api/cmake.sh "$work" "$work/build" -DCMAKE_PREFIX_PATH="$work/moved" \
    -DEXAMPLES="$work" -DVERSION="$VERSION"

# DESTDIR is not remembered, and uninstalling leaves no file.
$make install PREFIX=/opt/flows DESTDIR="$work/root"
grep -qx 'prefix=/opt/flows' "$work/root/opt/flows/lib/pkgconfig/netsimplex.pc"
$make uninstall PREFIX=/opt/flows DESTDIR="$work/root"
test -z "$(find "$work/root" ! -type d)"

# The tarball works wherever it is unpacked.
mkdir "$work/unpacked"
tar -xzf "$($make dist)" -C "$work/unpacked" --strip-components=1
with_pkg_config "$work/unpacked"
is_self_contained "$work/unpacked"
printf 'p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 5 7\n' | "$work/unpacked/bin/netsimplex" solve - | grep -qx 's 21'
readelf -V "$work/unpacked/bin/netsimplex" "$work/unpacked/lib/libnetsimplex.so" >"$work/versions"
newest=$({ echo "GLIBC_$GLIBC"; grep -o 'GLIBC_[0-9.]*' "$work/versions"; } | sort -V | tail -n 1)
[ "$newest" = "GLIBC_$GLIBC" ] || { echo "the tarball needs $newest" >&2; exit 1; }
echo "the installation works through pkg-config, CMake and the tarball"
