#!/bin/sh
# Usage: cmake.sh FOLDER_OF_CMAKELISTS BUILD_FOLDER [CMAKE_OPTION ...]
# Builds the user's project and runs its programs.
set -eu
project=$1 build=$2
shift 2
cmake -S "$project" -B "$build" "$@" >/dev/null
MAKEFLAGS= cmake --build "$build" >/dev/null
for program in with_shared with_static with_fortran; do
    "$build/$program" >"$build/output"
    grep -qx 'cost -24' "$build/output"
done
"$build/with_stand_in"
