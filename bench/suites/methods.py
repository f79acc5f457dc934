"""The automatic choice against each fixed method."""

from pathlib import Path

from ..figures import Span, Target, fastest
from ..instances.catalogue import REFERENCE
from ..results import Row
from ..session import OUR_CAP, Session, cap_to_beat
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column

METHODS = (
    "primal",
    "scaling",
    "paths",
    "working-set",
    "matrix",
    "two-phase",
    "exterior",
    "exterior-hung-rom",
)


def measure(session: Session, name: str, files: list[Path]) -> Row:
    # A machine's speed drifts, so `auto` is timed anew, and its closest rival straight after.
    ours = {"auto": session.ours(files[0])}
    cap = cap_to_beat(ours["auto"], shortest=0.5) or OUR_CAP
    for method in sorted(METHODS, key=lambda method: method != ours["auto"].get("method")):
        ours[method] = session.ours(files[0], cap, method=method)
    return suite.solves(ours, {})


def report(rows: Rows) -> Section:
    losses = {
        name: Span.of(row["ours"]["auto"]) / fastest({m: row["ours"][m] for m in METHODS})
        for name, row in rows.items()
    }
    times = {method: column(rows, "ours", method) for method in (*METHODS, "auto")}
    return Section(
        [
            "Seconds. A method is stopped once it cannot beat `auto`.",
            by_instance(times, {"auto ÷ best": losses}),
        ],
        [Target.each_at_most("auto ÷ best fixed method", 1.5, losses)],
    )


SUITE = Suite("methods", "The choice of method", list(REFERENCE), measure, report)
