"""Every pricing rule and every method, on instances small enough for the slowest."""

from dataclasses import replace
from pathlib import Path

from ..instances.catalogue import Cache
from ..programs import Result
from ..results import Row
from ..session import Session
from ..tables import shown, table
from . import suite
from .methods import METHODS
from .suite import Rows, Section, Suite

RULES = ("block", "dantzig", "first", "candidate-list", "lrc", "lrs", "anti-stalling", "bland")
SCALES = {"netgen-small": 1, "road": 0.01, "vehicles": 0.05, "transport": 0.05, "assignment": 0.02}
CAP = 2


def small(cache: Cache, name: str) -> list[Path]:
    return [replace(cache, scale=SCALES[name]).path(name)]


def measure(session: Session, name: str, files: list[Path]) -> Row:
    quick = replace(session, budget=session.budget / 8)
    ours = {
        f"primal, {rule}": quick.ours(files[0], CAP, method="primal", pricing=rule)
        for rule in RULES
    }
    for method in (*METHODS, "auto"):
        if method != "primal":
            ours[method] = quick.ours(files[0], CAP, method=method)
    return suite.solves(ours, {})


def cell(result: Result, key: str) -> str:
    if key == "seconds":
        return shown(result, 1e-3)
    return f"{result[key]:,}" if key in result else ""


def report(rows: Rows) -> Section:
    def figures(key: str) -> str:
        lines = [
            [solver, *(cell(row["ours"][solver], key) for row in rows.values())]
            for solver in next(iter(rows.values()))["ours"]
        ]
        return table(["method, pricing rule", *rows], lines)

    sizes = (f"{name} {row['nodes']:,} and {row['arcs']:,}" for name, row in rows.items())
    return Section(
        [
            f"Nodes and arcs: {'; '.join(sizes)}.",
            "Milliseconds.",
            figures("seconds"),
            "Pivots.",
            figures("pivots"),
            "Longest run of degenerate pivots.",
            figures("longest_degenerate_run"),
        ]
    )


SUITE = Suite("rules", "Pricing rules and methods", list(SCALES), measure, report, small)
