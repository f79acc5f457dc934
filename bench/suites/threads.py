"""A batch of scenarios on two threads and on one."""

import os
from dataclasses import replace
from pathlib import Path

from ..figures import Target, ratio
from ..instances.catalogue import Cache
from ..programs import SKIPPED, padded
from ..results import Row
from ..session import Session
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column


def smaller(cache: Cache, name: str) -> list[Path]:
    return [replace(cache, scale=cache.scale / 16).path(name)]


def measure(session: Session, name: str, files: list[Path]) -> Row:
    one, two = padded(session.programs.ours("threads", *files), 2)
    return suite.solves(
        {"one": one, "two": two if len(os.sched_getaffinity(0)) > 1 else SKIPPED}, {}
    )


def report(rows: Rows) -> Section:
    gains = {name: ratio(row["ours"]["one"], row["ours"]["two"]) for name, row in rows.items()}
    times = {
        **suite.sizes(rows),
        "scenarios": {name: row["ours"]["one"].get("scenarios", "") for name, row in rows.items()},
        "one thread": column(rows, "ours", "one"),
        "two threads": column(rows, "ours", "two"),
    }
    return Section(
        [
            "Seconds for `nsx_solve_many`. The second thread is timed only if it has a core.",
            by_instance(times, {"one ÷ two": gains}),
        ],
        [Target.each_at_least("one thread ÷ two", 1.7, gains)],
    )


SUITE = Suite("threads", "Two threads", ["netgen-sparse"], measure, report, smaller)
