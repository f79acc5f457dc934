"""One LEMON program that edits and runs in a loop, built with LEMON's solver and with ours."""

from pathlib import Path

from ..figures import Span
from ..instances.catalogue import REFERENCE
from ..programs import SKIPPED
from ..results import Row
from ..session import Session
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column

# Without those on which LEMON's simplex takes over ten seconds a run.
INSTANCES = [name for name in REFERENCE if name not in ("torus", "vision", "unwrap")]
STEPS = {"first": "first run", "few": "1% of the costs", "all": "all costs"}


def measure(session: Session, name: str, files: list[Path]) -> Row:
    programs = session.programs
    ours = programs.other("loop-relinked", files[0])
    lemon = programs.other("loop-original", files[0]) if programs.with_peers else SKIPPED
    return suite.solves({"auto": ours}, {"lemon-simplex": lemon})


def lead(row: Row, key: str) -> Span:
    return Span.of(row["peers"]["lemon-simplex"], key) / Span.of(row["ours"]["auto"], key)


def report(rows: Rows) -> Section:
    tables = [
        by_instance(
            {
                "arcs": suite.sizes(rows)["arcs"],
                "LEMON": column(rows, "peers", "lemon-simplex", 1e-3, key),
                "stand-in": column(rows, "ours", "auto", 1e-3, key),
            },
            {f"{title}: LEMON ÷ stand-in": {name: lead(row, key) for name, row in rows.items()}},
        )
        for key, title in STEPS.items()
    ]
    introduction = (
        "Milliseconds from passing the maps to the total cost. After the first run, five steps "
        "move 1% of the costs by up to 20%, and five more move all by up to 2%."
    )
    return Section([introduction, *tables])


SUITE = Suite("relink", "A LEMON program, built both ways", INSTANCES, measure, report)
