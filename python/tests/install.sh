#!/bin/sh
# Usage: install.sh PYTHON_WITH_PIP WHEEL_OR_URL
# Installs the package into a new virtual environment, and runs the manual's first program there.
set -eu
manual=$PWD/docs/python.md
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$1" -m venv --without-pip environment
"$1" -m pip --python environment/bin/python --quiet --disable-pip-version-check \
    install --no-compile "$2"
awk '/^```python$/ { inside = 1; next } inside && /^```$/ { exit } inside' "$manual" >program.py
grep -q assert program.py
environment/bin/python -I program.py
echo "$2 installs and solves"
