"""An edit that disturbs nothing, on a small network and on a large one."""

from pathlib import Path

from ..figures import Target, ratio
from ..results import Row
from ..session import Session
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column

ARCS = 1000


def measure(session: Session, name: str, files: list[Path]) -> Row:
    budget = session.budget / 4
    few = session.programs.ours("undisturbing", *files, arcs=ARCS, budget=budget)[0]
    every = session.programs.ours("undisturbing", *files, budget=budget)[0]
    return suite.solves({"few": few, "every": every}, {})


def report(rows: Rows) -> Section:
    times = {
        f"{ARCS:,} unused arcs": column(rows, "ours", "few", 1e-9),
        "all unused arcs": column(rows, "ours", "every", 1e-9),
    }
    section = Section(
        [
            (
                "Nanoseconds to raise the cost of an unused arc, solve and read the objective, "
                "taking the arcs in random order. All those of a large network add cache misses."
            ),
            by_instance({**suite.sizes(rows), **times}),
        ]
    )
    if len(rows) == 2:
        growth = ratio(rows["road"]["ours"]["few"], rows["netgen-small"]["ours"]["few"])
        section.targets.append(Target.at_most(f"road ÷ netgen-small, {ARCS:,} arcs", 2, growth))
    return section


SUITE = Suite(
    "undisturbing", "An edit that disturbs nothing", ["netgen-small", "road"], measure, report
)
