#!/bin/sh
# Usage: package.sh TARGET_DIR VERSION
# Installs the command with `cargo install --git` from a repository that holds just what
# `cargo package` packs, so that one build proves both.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

$CARGO package --locked --allow-dirty --no-verify --quiet
tar -xzf "$1/package/netsimplex-$2.crate" -C "$work"
cd "$work/netsimplex-$2"
git init --quiet
git add --all
git -c user.name=test -c user.email=test@localhost commit --quiet --message=package
$CARGO install --quiet --locked --debug --git "file://$PWD" --root "$work/root" --target-dir "$1" \
    --config profile.dev.package.netsimplex.opt-level=0 netsimplex
printf 'p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 5 7\n' | "$work/root/bin/netsimplex" solve - | grep -x 's 21'
