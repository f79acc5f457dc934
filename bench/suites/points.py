"""Transport between points, through the Python package. Computing the costs counts."""

from pathlib import Path

from ..figures import Span, Target, fastest, ratio
from ..instances.points import (
    AWKWARD,
    BESIDE_POT,
    FEW_DIMENSIONS,
    IMAGES,
    MANY_DIMENSIONS,
    MILLION,
    SIZES,
    SMALL,
    STEPS,
    count_of,
    dimension_of,
)
from ..programs import SKIPPED, Result
from ..results import Row
from ..session import OUR_CAP, Session
from ..tables import by_instance
from . import cores, suite
from .suite import Rows, Section, Suite, column

# POT is stopped at this many times our time, or after so many seconds.
POT_FACTOR, POT_CAP = 40, 30
SPREADS = ("deviation", "range")


def timed(session: Session, way: str, name: str, cap: float = OUR_CAP, **more: int) -> Result:
    settings = {"data": session.cache.data, "seed": session.cache.seed, "budget": session.budget}
    return session.programs.python("points", way, name, cap=round(cap, 2), **settings, **more)[0]


def measure(session: Session, name: str, files: list[Path]) -> Row:
    if name in STEPS:
        return suite.solves({spread: timed(session, spread, name) for spread in SPREADS}, {})
    ours = timed(session, "points", name)
    if name in IMAGES:
        return suite.solves({"auto": ours}, {"matrix": timed(session, "matrix", name)})
    seconds = ours.get("seconds", POT_CAP)
    dense = timed(session, "emd2", name, min(POT_FACTOR * seconds, max(POT_CAP, 12 * seconds)))
    lazy = timed(session, "emd2_lazy", name, dense.get("seconds", POT_CAP))
    return suite.solves({"auto": ours}, {"emd2": dense, "emd2_lazy": lazy})


def report(rows: Rows) -> Section:
    pot, images, steps = (
        {name: row for name, row in rows.items() if name in names}
        for names in (BESIDE_POT, IMAGES, STEPS)
    )
    leads = {
        name: fastest(row["peers"]) / Span.of(row["ours"]["auto"]) for name, row in pot.items()
    }
    gains = {
        name: ratio(row["peers"]["matrix"], row["ours"]["auto"]) for name, row in images.items()
    }
    shares = {
        spread: {
            name: Span.of(row["ours"][spread]) / Span.of(row["ours"][spread], "cold")
            for name, row in steps.items()
        }
        for spread in SPREADS
    }
    peers = {way: column(pot, "peers", way) for way in ("emd2", "emd2_lazy")}
    own = {"matrix": column(images, "peers", "matrix"), "points": column(images, "ours", "auto")}
    low = {name: lead for name, lead in leads.items() if dimension_of(name) <= 3}
    return Section(
        [
            (
                "Seconds from coordinates to the cost. A name is the layout, the dimension and the "
                "points on each side."
            ),
            by_instance(peers | {"ours": column(pot, "ours", "auto")}, {"POT ÷ ours": leads}),
            by_instance(own, {"matrix ÷ points": gains}),
            (
                "Warm ÷ cold, where each point moves by 1% of the standard deviation of a coordinate, "
                "or of its range."
            ),
            by_instance({"cold": column(steps, "ours", "range", 1, "cold")}, shares),
        ],
        [
            Target.each_at_least("POT ÷ ours in 2 and 3 dimensions", 10, low),
            Target.each_at_least("POT ÷ ours in any dimension", 1, leads),
            Target.each_at_least("our matrix ÷ our points on images", 1, gains),
            *(Target.each_at_most(f"warm ÷ cold, by {s}", 0.5, shares[s]) for s in SPREADS),
        ],
    )


def measure_size(session: Session, name: str, files: list[Path]) -> Row:
    """A size is left out if the one before it shows that it would not finish."""
    stored, place = session.results.rows(GROWTH.name), SIZES.index(name)
    if place and SIZES[place - 1] in stored:
        before = Span.of(stored[SIZES[place - 1]]["ours"]["auto"]).high
        if before * count_of(name) / count_of(SIZES[place - 1]) > OUR_CAP:
            return suite.solves({"auto": SKIPPED}, {})
    return suite.solves({"auto": timed(session, "points", name)}, {})


def report_sizes(rows: Rows) -> Section:
    columns = {
        "seconds": column(rows, "ours", "auto"),
        "peak MB, Python included": column(rows, "ours", "auto", 1e6, "peak_bytes"),
    }
    large = {name: row["ours"]["auto"] for name, row in rows.items() if count_of(name) == 50_000}
    seconds = {name: Span.of(result) for name, result in large.items()}
    memory = {name: Span.of(result, "peak_bytes") * 1e-9 for name, result in large.items()}
    return Section(
        [by_instance(columns)],
        [
            Target.each_at_most("seconds for 50,000 points a side", 300, seconds),
            Target.each_at_most("GB for 50,000 points a side", 2, memory),
        ],
    )


def measure_awkward(session: Session, name: str, files: list[Path]) -> Row:
    return suite.solves({"auto": timed(session, "points", name)}, {})


def report_awkward(rows: Rows) -> Section:
    seconds = {name: Span.of(row["ours"]["auto"]) for name, row in rows.items()}
    usual = seconds.get(AWKWARD[0])
    shares = {name: span / usual for name, span in seconds.items()} if usual else {}
    table = by_instance({"seconds": column(rows, "ours", "auto")}, {f"÷ {AWKWARD[0]}": shares})
    return Section([table], [Target.each_at_most("awkward ÷ even points", 10, shares)])


def measure_threads(session: Session, name: str, files: list[Path]) -> Row:
    def solve(threads: int) -> Result:
        return timed(session, "points", name, threads=threads)

    if name == MILLION:
        return suite.solves({"two": solve(2)}, {})
    # Counted work does not depend on how many cores the threads have.
    more = {str(threads): solve(threads) for threads in cores.FORECASTS}
    return suite.solves(cores.in_turns(solve) | more, {})


def forecast(result: Result) -> Span:
    return Span.of(result, "work") / Span.of(result, "longest_path")


def report_threads(rows: Rows) -> Section:
    both = {name: row for name, row in rows.items() if name != MILLION}
    gains = cores.gains(both)
    many, few = (
        {name: gain for name, gain in gains.items() if name in names}
        for names in (MANY_DIMENSIONS, FEW_DIMENSIONS)
    )
    million = {name: row["ours"]["two"] for name, row in rows.items() if name == MILLION}
    seconds = {name: Span.of(result) for name, result in million.items()}
    memory = {name: Span.of(result, "peak_bytes") * 1e-9 for name, result in million.items()}
    columns = {
        "one thread": column(rows, "ours", "one"),
        "two threads": column(rows, "ours", "two"),
        "peak MB on one": column(rows, "ours", "one", 1e6, "peak_bytes"),
        "peak MB on two": column(rows, "ours", "two", 1e6, "peak_bytes"),
    }
    forecasts = {
        f"forecast for {threads}": {n: forecast(row["ours"][str(threads)]) for n, row in both.items()}
        for threads in cores.FORECASTS
    }
    return Section(
        ["Seconds of wall time.", by_instance(columns, {"one ÷ two": gains} | forecasts)],
        [
            Target.each_at_least("one thread ÷ two in 100 dimensions and more", 1.6, many),
            Target.each_at_least("one thread ÷ two in 2 and 3 dimensions", 1.3, few),
            cores.slowdown(both),
            Target.each_at_most("seconds for a million points a side", 180, seconds),
            Target.each_at_most("GB for a million points a side", 4, memory),
        ],
    )


CASES = [*BESIDE_POT, *IMAGES, *STEPS]
SUITE = Suite("points", "Transport between points", CASES, measure, report, lambda *_: [])
GROWTH = Suite("many-points", "Ever more points", SIZES, measure_size, report_sizes, lambda *_: [])
AWKWARD_SUITE = Suite(
    "awkward-points",
    "Curves, heavy tails and ties",
    AWKWARD,
    measure_awkward,
    report_awkward,
    lambda *_: [],
)
THREADED = [*MANY_DIMENSIONS, *FEW_DIMENSIONS, *SMALL, MILLION]
CORES = Suite(
    "cores-points",
    "Points on two threads",
    THREADED,
    measure_threads,
    report_threads,
    lambda *_: [],
)
