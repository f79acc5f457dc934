"""One solve on two threads against the same solve on one, in wall time."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from ..figures import Span, Target, fastest, ratio
from ..instances.catalogue import LARGE_MATRICES, PARTS, SMALL, TINY, Cache
from ..instances.field import FIELD
from ..programs import SKIPPED, Result, stages
from ..results import Row
from ..session import Session
from ..tables import by_instance
from . import methods, posed, small, suite
from .suite import Rows, Section, Suite, column

COMPONENTS = ["components", *PARTS]
# The counts of threads take turns, since a machine's speed drifts.
TURNS = 3
MOST_SLOWDOWN = 1.05
FORECASTS = (8, 32)
# The stages in these problems' logs whose work threads share.
SHARED = re.compile(r"presolve/parts|build|working-set/.*")


def in_turns(solve: Callable[[int], Result]) -> dict[str, Result]:
    """Each count's quickest turn. Two threads are timed only if each has a core."""
    has_cores = len(os.sched_getaffinity(0)) > 1
    turns = [(solve(1), solve(2) if has_cores else SKIPPED) for _ in range(TURNS)]
    return {
        count: min(results, key=lambda result: Span.of(result).low)
        for count, results in zip(("one", "two"), zip(*turns, strict=True), strict=True)
    }


def files(cache: Cache, name: str) -> list[Path]:
    return small.networks(cache, name) if name in TINY | SMALL else [cache.path(name)]


def measure(session: Session, name: str, files: list[Path]) -> Row:
    def solve(threads: int) -> Result:
        if name in TINY | SMALL:
            budget = session.budget / TURNS
            return session.programs.ours("small", *files, budget=budget, threads=threads)[0]
        form = "matrix" if name in LARGE_MATRICES else "arcs"
        return session.ours(files[0], form=form, threads=threads)

    return suite.solves(in_turns(solve), {})


def measure_field(session: Session, name: str, files: list[Path]) -> Row:
    fixed = methods.measure(session, name, files)["ours"]
    return suite.solves(
        fixed | in_turns(lambda threads: posed.ours(session, files[1], threads=threads)), {}
    )


def gains(rows: Rows) -> dict[str, Span]:
    return {name: ratio(row["ours"]["one"], row["ours"]["two"]) for name, row in rows.items()}


def forecast(result: Result, threads: int) -> Span:
    """The counted work over that on the longest path, if the shared stages split evenly."""
    shared = sum(work for stage, work in stages(result) if SHARED.fullmatch(stage))
    whole = result.get("work", 1)
    return Span.of(result, "work") * (1 / (whole - shared + shared / threads))


def table(rows: Rows, unit: float, figures: dict[str, dict[str, Span]]) -> str:
    times = {
        **suite.sizes(rows),
        "one thread": column(rows, "ours", "one", unit),
        "two threads": column(rows, "ours", "two", unit),
    }
    return by_instance(times, {"one ÷ two": gains(rows)} | figures)


def slowdown(rows: Rows) -> Target:
    losses = {name: ratio(row["ours"]["two"], row["ours"]["one"]) for name, row in rows.items()}
    return Target.each_at_most("two threads ÷ one", MOST_SLOWDOWN, losses)


def report(rows: Rows) -> Section:
    matrices, components, little = (
        {name: row for name, row in rows.items() if name in names}
        for names in (LARGE_MATRICES, COMPONENTS, TINY | SMALL)
    )
    large = matrices | components
    forecasts = {
        f"forecast for {threads}": {n: forecast(row["ours"]["two"], threads) for n, row in large.items()}
        for threads in FORECASTS
    }
    texts = []
    if large:
        texts += [
            "Seconds from arrays to flows. Creating a network takes one thread, and has no counted work.",
            table(large, 1, forecasts),
        ]
    if little:
        texts += ["Microseconds to create, solve, read and free a small network.", table(little, 1e-6, {})]
    return Section(
        texts,
        [
            Target.each_at_least("one thread ÷ two on matrices", 1.3, gains(matrices)),
            Target.each_at_least("one thread ÷ two on components", 1.7, gains(components)),
            slowdown(rows),
        ],
    )


def report_field(rows: Rows) -> Section:
    def regret(row: Row, count: str) -> Span:
        rivals = {name: result for name, result in row["ours"].items() if name != "two"}
        return Span.of(row["ours"][count]) / fastest(rivals)

    one, two = ({name: regret(row, count) for name, row in rows.items()} for count in ("one", "two"))
    return Section(
        [
            "Seconds. The regret is the time of `auto` over that of the best method on one thread.",
            table(rows, 1, {"regret on one": one, "regret on two": two}),
        ],
        [
            Target.mean_at_most("regret on two threads", 1.1, two),
            Target.each_at_most("regret on two threads", 2, two),
            slowdown(rows),
        ],
    )


SUITE = Suite(
    "cores",
    "One solve on two threads",
    [*LARGE_MATRICES, *COMPONENTS, *(name for name in TINY if name.startswith("shipments")), *SMALL],
    measure,
    report,
    files,
)
FIELD_SUITE = Suite(
    "cores-field", "Real workloads on two threads", list(FIELD), measure_field, report_field, Cache.posed
)
