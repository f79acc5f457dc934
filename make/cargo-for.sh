#!/bin/sh
# Usage: cargo-for.sh TARGET COMMAND [ARGUMENT ...]
# Runs cargo for another platform. It takes the toolchain on the path if that has the target, and
# else conda-forge's if micromamba can fetch it. It never changes the user's own toolchain.
set -eu
target=$1 command=$2
shift 2

has_target() {
    [ -d "$(rustc --print target-libdir --target "$target")" ]
}

if has_target; then
    exec $CARGO "$command" --locked --target "$target" "$@"
fi
if ! command -v micromamba >/dev/null; then
    echo "Rust lacks the target $target. Add it with: rustup target add $target" >&2
    exit 1
fi

toolchain=$CARGO_TARGET_DIR/toolchain
release=1.93.1
mkdir -p "$CARGO_TARGET_DIR"
(
    flock 9
    [ -f "$toolchain/$release.stamp" ] && exit
    rm -rf "$toolchain"
    micromamba create --quiet --yes --prefix "$toolchain" --channel conda-forge \
        rust=$release rust-src=$release rust-std-aarch64-unknown-linux-gnu=$release \
        rust-std-x86_64-pc-windows-msvc=$release rust-std-aarch64-apple-darwin=$release
    touch "$toolchain/$release.stamp"
) 9>"$toolchain.lock"

# Build scripts run here, so they are linked by this machine's compiler and not by conda's.
export CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER="$(command -v cc)"
export PATH="$toolchain/bin:$PATH"
if has_target; then
    exec cargo "$command" --locked --target "$target" "$@"
fi
# conda-forge has no standard library for MinGW, only its source.
RUSTC_BOOTSTRAP=1 exec cargo "$command" -Zbuild-std=std,panic_unwind --locked --target "$target" "$@"
