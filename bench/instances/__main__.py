"""Generate instances into the cache, and print their paths."""

import argparse
from pathlib import Path

from .catalogue import DATA, FAMILIES, REAL, REFERENCE, Cache
from .field import FIELD
from .network import Network
from .problem import Problem


def main() -> None:
    known = [*FAMILIES, *REAL, *FIELD]
    parser = argparse.ArgumentParser("python -m bench.instances", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"{', '.join(known)} (default: the first eleven)")
    parser.add_argument("--cache", type=Path, default=Path("target/bench/instances"))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--scale", type=float, default=1, help="multiplies the node count")
    parser.add_argument("--dimacs", action="store_true", help="write a DIMACS file beside each")
    parser.add_argument("--data", type=Path, default=DATA, help="the folder of the public data")
    options = parser.parse_intermixed_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"no instance is named {min(unknown)}")
    if not options.data.is_dir() and set(options.names) & set(FIELD):
        parser.error(f"there is no public data in {options.data}; name its folder with --data")
    cache = Cache(options.cache, options.seed, options.scale, options.data)
    for name in options.names or REFERENCE:
        path = cache.posed(name)[1] if name in FIELD else cache.path(name)
        print(path, flush=True)
        if options.dimacs:
            (Problem if name in FIELD else Network).load(path).write_dimacs(
                path.with_suffix(".min")
            )


if __name__ == "__main__":
    main()
