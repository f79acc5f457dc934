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
for file in include/*; do cmp "$file" "$prefix/$file"; done
"$prefix/bin/netsimplex" --version | grep -q "$(pkg-config --modversion "$prefix/lib/pkgconfig/netsimplex.pc")"
grep -q '^\.TH' "$prefix/share/man/man1/netsimplex.1"
bash -n "$prefix/share/bash-completion/completions/netsimplex"

# Nothing but the C runtime is needed, and nothing but our own names is exported.
readelf -d "$prefix/lib/libnetsimplex.so" >"$work/dynamic"
if grep NEEDED "$work/dynamic" | grep -Ev '\[(libc|libm|libdl|libpthread|ld-linux[^.]*)\.so' ||
    nm -g --defined-only "$prefix/lib/libnetsimplex.a" | grep ' ' | grep -v ' nsx'; then
    echo "the libraries need or export too much" >&2
    exit 1
fi

# The CMake package works after a move.
mv "$prefix" "$work/moved"
cmake -S "$work" -B "$work/build" -DCMAKE_PREFIX_PATH="$work/moved" >/dev/null
MAKEFLAGS= cmake --build "$work/build" >/dev/null
solves "$work/build/with_shared"
solves "$work/build/with_static"
solves "$work/build/with_fortran"

# DESTDIR is not remembered, and uninstalling leaves no file.
$make install PREFIX=/opt/flows DESTDIR="$work/root"
grep -qx 'prefix=/opt/flows' "$work/root/opt/flows/lib/pkgconfig/netsimplex.pc"
$make uninstall PREFIX=/opt/flows DESTDIR="$work/root"
test -z "$(find "$work/root" ! -type d)"

# The tarball works wherever it is unpacked.
mkdir "$work/unpacked"
tar -xzf "$($make dist)" -C "$work/unpacked" --strip-components=1
with_pkg_config "$work/unpacked"
echo "the installation works through pkg-config, CMake and the tarball"
