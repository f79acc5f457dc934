#!/bin/sh
# Usage: find-python.sh VERSION FOLDER
# Prints the path of a Python of that version: from the path, from pyenv, or put in FOLDER by
# micromamba.
version=$1 folder=$2

for python in "python$version" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$version".*/bin/python \
    "$folder/bin/python"; do
    "$python" -c 'import sys; print(sys.executable)' 2>/dev/null && exit
done
if command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "python=$version" >&2 &&
        echo "$folder/bin/python"
    exit
fi
echo "python$version is needed but missing. Put it on the path, or install it with pyenv." >&2
exit 1
