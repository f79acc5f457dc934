"""Cold solves of other shapes, and of the largest real files when the corpus is present."""

from pathlib import Path

from ..figures import Target
from ..instances.catalogue import REAL, SHAPES
from ..results import Row
from ..session import Session
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite


def measure(session: Session, name: str, files: list[Path]) -> Row:
    return suite.solves({"auto": session.ours(files[0])}, session.peers(name, files[0]))


def report(rows: Rows) -> Section:
    leads = suite.leads(rows)
    times = {
        **suite.sizes(rows),
        **suite.peer_columns(rows),
        "auto": suite.column(rows, "ours", "auto"),
        "chose": suite.chosen_methods(rows),
    }
    section = Section(["Seconds.", by_instance(times, {"fastest peer ÷ auto": leads})])
    for what, generated in (("other shapes", True), ("real files", False)):
        part = {name: lead for name, lead in leads.items() if (name in SHAPES) == generated}
        if part:
            section.targets.append(Target.each_at_least(f"fastest peer ÷ auto on {what}", 1, part))
    return section


SUITE = Suite("shapes", "Other shapes and real files", [*SHAPES, *REAL], measure, report)
