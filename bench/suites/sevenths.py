"""The reference instances as doubles, with their costs divided by 7."""

from pathlib import Path

from ..figures import Target, ratio
from ..instances.catalogue import REFERENCE
from ..results import Row
from ..session import Session, cap_to_beat
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column


def measure(session: Session, name: str, files: list[Path]) -> Row:
    integers = session.ours(files[0])
    sevenths = session.ours(files[0], 3 * cap_to_beat(integers), form="sevenths")
    return suite.solves({"integers": integers, "sevenths": sevenths}, {})


def report(rows: Rows) -> Section:
    losses = {n: ratio(row["ours"]["sevenths"], row["ours"]["integers"]) for n, row in rows.items()}
    times = {form: column(rows, "ours", form) for form in ("integers", "sevenths")}
    return Section(
        ["Seconds.", by_instance(times, {"sevenths ÷ integers": losses})],
        [Target.each_at_most("sevenths ÷ integers", 1.5, losses)],
    )


SUITE = Suite("sevenths", "Costs divided by 7", list(REFERENCE), measure, report)
