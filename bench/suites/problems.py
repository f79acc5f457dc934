"""Assignment beside SciPy's linear_sum_assignment, and maximum flow beside OR-Tools."""

from collections.abc import Iterable
from pathlib import Path

from ..figures import Target
from ..instances.catalogue import CUTS, MATRICES
from ..results import Row
from ..session import OUR_CAP, Session
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column


def beside(command: str, title: str, instances: Iterable[str], peer: str, peer_title: str) -> Suite:
    def measure(session: Session, name: str, files: list[Path]) -> Row:
        ours = session.programs.ours(command, *files, budget=session.budget, cap=OUR_CAP)[0]
        return suite.solves({"auto": ours}, {peer: session.peer(peer, files[0])})

    def report(rows: Rows) -> Section:
        what, leads = f"{peer_title} ÷ ours", suite.leads(rows)
        times = {peer_title: column(rows, "peers", peer), "ours": column(rows, "ours", "auto")}
        return Section(
            ["Seconds.", by_instance({**suite.sizes(rows), **times}, {what: leads})],
            [Target.each_at_least(what, 1, leads)],
        )

    return Suite(command, title, list(instances), measure, report)


ASSIGNMENT = beside("assignment", "Assignment from a matrix", MATRICES, "scipy", "SciPy")
MAX_FLOW = beside("max-flow", "Maximum flow", CUTS, "ortools-max-flow", "OR-Tools")
