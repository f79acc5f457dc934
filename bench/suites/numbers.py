"""Doubles of a wide range, through the Python package."""

from pathlib import Path

from ..figures import Span, Target, ratio
from ..instances.numbers import DESCENTS, GATED, TINY, WIDE
from ..programs import padded
from ..results import Row
from ..session import Session
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column


def measure(session: Session, name: str, files: list[Path]) -> Row:
    settings = {"seed": session.cache.seed, "budget": session.budget}
    ours, other = padded(session.programs.python("numbers", name, **settings), 2)
    return suite.solves({"auto": ours}, {"other": other})


def report(rows: Rows) -> Section:
    shares = {name: ratio(row["ours"]["auto"], row["peers"]["other"]) for name, row in rows.items()}

    def of(names: list[str]) -> dict[str, Span]:
        return {name: share for name, share in shares.items() if name in names}

    times = {
        "ours": column(rows, "ours", "auto", 1e-3),
        "other": column(rows, "peers", "other", 1e-3),
    }
    return Section(
        [
            (
                "Milliseconds for all the calls of a case. The other side is our own solve of the data "
                "rounded to small integers (wide), POT's `emd` (descent) or SciPy (gated)."
            ),
            by_instance(times, {"ours ÷ other": shares}),
        ],
        [
            Target.each_at_most("100 powers of ten ÷ small integers", 2, of(WIDE)),
            Target.each_at_most("emd in a descent ÷ POT", 1, of(DESCENTS)),
            Target.each_at_most("gated assignment ÷ SciPy", 1.5, of(GATED)),
            Target.each_at_most("5 × 5 assignment ÷ SciPy", 4, of([TINY])),
        ],
    )


CASES = [*WIDE, *DESCENTS, *GATED, TINY]
SUITE = Suite("numbers", "Doubles of a wide range", CASES, measure, report, lambda *_: [])
