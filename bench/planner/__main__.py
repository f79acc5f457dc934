"""Measure the methods, fit the planner to them, and guard the counted work."""

import argparse
import sys
from pathlib import Path

from ..instances.catalogue import DATA, Cache
from ..programs import Programs
from . import fitting, growth, sweep, tabulate


def main() -> int:
    parser = argparse.ArgumentParser("python -m bench.planner", description=__doc__)
    add = parser.add_argument
    add("command", choices=["table", "fit", "sweep", "record", "check"])
    add("--open", action="store_true", help="fit without the families that are held back")
    add("--resume", action="store_true", help="keep the cases that the tables already have")
    add("--keep", nargs="+", default=[], metavar="METHOD", help="do not measure these again")
    add("--library", type=Path, default=Path("target/release/libnetsimplex.so"))
    add("--directory", type=Path, default=Path("target/bench"), help="for programs and instances")
    add("--data", type=Path, default=DATA, help="the folder of the public data")
    options = parser.parse_args()
    cache = Cache(options.directory / "instances", 1, 1, options.data)
    programs = Programs(options.directory, options.library.resolve(), with_peers=False)
    match options.command:
        case "table":
            if not options.data.is_dir():
                parser.error(f"there is no public data in {options.data}; name it with --data")
            tabulate.problems(programs, cache, options.resume, options.keep)
            tabulate.steps(programs, cache, options.resume)
        case "fit":
            print(fitting.refit(options.open))
        case "sweep":
            print(sweep.run(programs, cache))
        case "record":
            growth.record(programs, cache)
        case "check":
            return 0 if growth.check(programs, cache) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
