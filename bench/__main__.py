"""Time netsimplex and its peers, store the results, and print the report."""

import argparse
import sys
import time
from pathlib import Path

from . import plot, report
from .instances.catalogue import DATA, Cache, is_known, needs_data, parts_of
from .instances.corpus import Case
from .instances.network import size_of
from .programs import Programs
from .results import Results, stamp
from .session import Session
from .suites import SUITES
from .suites.suite import Suite

PACKAGE = Path("target/make/release/python-site")


def chosen(suite: Suite, names: list[str] | None) -> list[str]:
    """A suite of posed problems or of loops also takes other sizes and forms of its own."""
    bases = {parts_of(name)[0] for name in suite.instances}
    takes_more = suite.files in (Cache.posed, Cache.loop)
    more = [
        name for name in names or () if takes_more and is_known(name) and parts_of(name)[0] in bases
    ]
    return list(
        dict.fromkeys([name for name in suite.instances if not names or name in names] + more)
    )


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m bench", description=__doc__)
    add = parser.add_argument
    add("suites", nargs="*", help=f"{', '.join(SUITES)} (default: all)")
    add("--instances", type=lambda text: text.split(","), help="only these, comma-separated")
    add("--open", action="store_true", help="leave out the families that are held back")
    add("--seed", type=int, default=1)
    add("--scale", type=float, default=1, help="multiplies the node counts")
    add("--budget", type=float, default=2, help="seconds for the repeats of one measurement")
    add("--ours-only", action="store_true", help="leave out the peers; results are kept apart")
    add("--resume", action="store_true", help="keep the results that this library already has")
    add("--prepare", action="store_true", help="only generate the instances")
    add("--report", action="store_true", help="only rebuild the report from the stored results")
    add("--library", type=Path, default=Path("target/release/libnetsimplex.so"))
    add("--package", type=Path, default=PACKAGE, help="the folder that holds our Python package")
    add("--directory", type=Path, default=Path("target/bench"), help="for programs and results")
    add("--cache", type=Path, help="for the instances (default: DIRECTORY/instances)")
    add("--data", type=Path, default=DATA, help="the folder of the public data of `field`")
    options = parser.parse_intermixed_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"no suite is named {min(unknown)}")
    options.suites = [s for s in SUITES.values() if s.name in (options.suites or SUITES)]
    options.jobs = [(s, name) for s in options.suites for name in chosen(s, options.instances)]
    known = {name for suite in options.suites for name in suite.instances}
    if unknown := set(options.instances or ()) - {name for _, name in options.jobs}:
        parser.error(
            f"these suites have no instance {min(unknown)}; try {', '.join(sorted(known))}"
        )
    if not (options.prepare or options.report):
        for needed in (options.library, options.directory / "ours", options.directory / "lemon"):
            if not needed.is_file():
                parser.error(f"{needed} is missing; `make bench` builds it")
    return options


def run(session: Session, suite: Suite, name: str, resume: bool) -> None:
    stored = session.results.rows(suite.name).get(name)
    current = stored and stored["stamp"]["library"] == session.stamp["library"]
    if resume and stored and current and not stored["faults"]:
        return
    print(f"{suite.name}, {name}:", end=" ", file=sys.stderr, flush=True)
    files = suite.files(session.cache, name)
    nodes, arcs = size_of(files[0]) if files else (0, 0)
    began = time.monotonic()
    row = suite.measure(session, name, files)
    elapsed = round(time.monotonic() - began, 1)
    row |= {"nodes": nodes, "arcs": arcs, "elapsed": elapsed, "stamp": session.stamp}
    session.results.store(suite.name, name, row)
    print(f"{elapsed} s", *row["faults"], sep="\n    ", file=sys.stderr)


def main() -> int:
    options = parse()
    root = options.cache or options.directory / "instances"
    cache = Cache(root, options.seed, options.scale, options.data)
    jobs = [job for job in options.jobs if not (options.open and Case(job[1]).is_held_back)]
    # Other sizes and forms would spoil the suites' means.
    has_others = any(name not in suite.instances for suite, name in jobs)
    label = cache.label + "-ours" * options.ours_only + "-others" * has_others
    results = Results(options.directory / label, has_others)
    if not options.data.is_dir() and any(needs_data(name) for _, name in jobs):
        print(
            f"There is no public data in {options.data}, so the real workloads are left out. "
            "Name its folder with --data.",
            file=sys.stderr,
        )
        jobs = [(suite, name) for suite, name in jobs if not needs_data(name)]
    if not options.report:
        print("Generating the instances that are missing", file=sys.stderr)
        for suite, name in jobs:
            suite.files(cache, name)
        if options.prepare:
            return 0
        programs = Programs(
            options.directory,
            options.library.resolve(),
            not options.ours_only,
            {"PYTHONPATH": str(options.package)},
        )
        session = Session(programs, cache, results, stamp(options.library), options.budget)
        for suite, name in jobs:
            run(session, suite, name, options.resume)

    print(report.markdown(results, options.suites))
    if not results.directory.exists():
        return 1
    (results.directory / "report.md").write_text(report.markdown(results, list(SUITES.values())))
    field, cold, warm = (
        report.ordered_rows(results, SUITES[name]) for name in ("field", "cold", "warm")
    )
    plot.draw(field, cold, warm, results.directory / "performance")
    plot.draw_sizes(
        report.ordered_rows(results, SUITES["many-points"]), results.directory / "points"
    )
    print(f"Results, report and plot are in {results.directory}", file=sys.stderr)
    return 1 if report.faults(results, options.suites) else 0


if __name__ == "__main__":
    sys.exit(main())
