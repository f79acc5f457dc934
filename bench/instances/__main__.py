"""Generate instances into the cache, and print their paths."""

import argparse
from pathlib import Path

from .catalogue import FAMILIES, REAL, REFERENCE, Cache
from .network import Network


def main() -> None:
    known = [*FAMILIES, *REAL]
    parser = argparse.ArgumentParser("python -m bench.instances", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"{', '.join(known)} (default: the first eleven)")
    parser.add_argument("--cache", type=Path, default=Path("target/bench/instances"))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--scale", type=float, default=1, help="multiplies the node count")
    parser.add_argument("--dimacs", action="store_true", help="write a DIMACS file beside each")
    options = parser.parse_intermixed_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"no instance is named {min(unknown)}")
    for name in options.names or REFERENCE:
        path = Cache(options.cache, options.seed, options.scale).path(name)
        print(path, flush=True)
        if options.dimacs:
            Network.load(path).write_dimacs(path.with_suffix(".min"))


if __name__ == "__main__":
    main()
