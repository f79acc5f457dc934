#!/bin/sh
# Usage: abi.sh check|extend HEADER <NAMES_OF_SYMBOLS
# abi.txt lists every constant, prototype and exported symbol ever released. Both modes fail if one
# has changed or gone. `extend` adds the new ones; `check` fails if there are any.
set -eu
export LC_ALL=C
mode=$1 header=$2
released=$(dirname "$0")/abi.txt
current=$(mktemp)
trap 'rm -f "$current"' EXIT

{
    ${CC:-cc} -E -dM "$header" | sed -n '/NSX_VERSION/d; s/^#define NSX_/constant NSX_/p'
    # One declaration a line, without the names of its parameters.
    ${CC:-cc} -E -P "$header" | tr -s ' \n' ' ' | tr ';' '\n' | grep nsx_ |
        sed -E 's/\(void\)/()/; s/([^(]\*|[a-z0-9_] )[a-z_][a-z0-9_]*([,)])/\1\2/g; s/ ([,)])/\1/g' |
        sed 's/^ */declaration /'
    sed 's/^/symbol /'
} | sort -u >"$current"

refuse() {
    [ -z "$2" ] || { printf '%s\n%s\n' "$1" "$2" >&2; exit 1; }
}

refuse 'Exported without our prefix:' "$(grep '^symbol' "$current" | grep -v '^symbol nsx')"
refuse 'Exported but not in the header; is its chapter listed in build.rs?' "$(
    for name in $(sed -n 's/^symbol nsx_/nsx_/p' "$current"); do
        grep -q "[ *]$name(" "$header" || echo "$name"
    done
)"
refuse 'Released, but now changed or gone:' "$(sort -u "$released" | comm -23 - "$current")"
[ "$mode" = check ] || cp "$current" "$released"
refuse 'New; run `make header`:' "$(sort -u "$released" | comm -13 - "$current")"
echo "$(wc -l <"$released") constants, declarations and symbols are as released"
