"""Cold solves of real workloads, awkward shapes and generated models, as their users pose them."""

import json
import math
from collections.abc import Callable, Container, Sequence
from pathlib import Path
from typing import Any

from ..figures import Target
from ..instances.awkward import AWKWARD
from ..instances.catalogue import Cache, sized
from ..instances.corpus import SIZES, Case
from ..instances.field import FIELD, TUNED_FIELD
from ..instances.models import MODELS
from ..instances.unseen import BLIND, UNSEEN, UNSEEN_FIELD
from ..programs import Result
from ..results import Row
from ..session import NETWORK_PEERS, OUR_CAP, Session, cap_to_beat
from ..tables import by_instance, summary
from . import suite
from .suite import Rows, Section, Suite

# The first peer to run is stopped after this many seconds, and any other as soon as it cannot be
# the fastest.
FIELD_CAP, SHAPE_CAP = 90, 5


def ours(session: Session, file: Path, cap: float = OUR_CAP, **settings: object) -> Result:
    return session.programs.ours("posed", file, budget=session.budget, cap=cap, **settings)[0]


def agrees(result: Result, proven: Result, facts: dict[str, Any], is_plain: bool) -> bool:
    """Whether a peer's answer is the one that our certificate proves."""
    if result["outcome"] != proven["outcome"] or "objective" not in proven:
        return bool(result["outcome"] == proven["outcome"])
    value = result["objective"]
    if facts["is_rounded"]:
        value *= facts["factor"] if is_plain else 1
        return math.isclose(value, proven["objective"], rel_tol=1e-3 if is_plain else 1e-7)
    value = int(facts["factor"]) * (value + facts["offset"]) if is_plain else value
    return bool(value == proven["objective"])


def peers(
    session: Session, files: list[Path], proven: Result, first_cap: float, order: Sequence[str] = ()
) -> dict[str, Result]:
    """A peer that fails or is wrong sets no time."""
    plain, posed, facts = files[0], files[1], json.loads(files[2].read_text())
    on_matrix = ["scipy"] * facts["is_assignment"] + ["pot"] * facts["is_matrix"]
    results: dict[str, Result] = {}
    for name in order or (*on_matrix, *NETWORK_PEERS):
        cap = cap_to_beat(*results.values(), shortest=0.5) or first_cap
        settings = {"budget": session.budget, "cap": cap}
        if name in on_matrix:
            result = session.programs.peer(name, posed, **settings)
        else:
            result = session.programs.peer(name, plain, counted=facts["counted"], **settings)
        is_judged = result["status"] == proven["status"] == "ok"
        if is_judged and not agrees(result, proven, facts, name not in on_matrix):
            result = {"status": "wrong"}
        results[name] = result
    return results


def measure(session: Session, name: str, files: list[Path], cap: float = 0) -> Row:
    auto = ours(session, files[1])
    results = peers(session, files, auto, cap or (SHAPE_CAP if name in AWKWARD else FIELD_CAP))
    row = {"ours": {"auto": auto}, "peers": results, "faults": suite.faults({"auto": auto})}
    return row | {"is_real": json.loads(files[2].read_text())["is_rounded"]}


def reporter(
    what: str, mean: float, least: float, groups: dict[str, Container[str]]
) -> Callable[[Rows], Section]:
    def report(rows: Rows) -> Section:
        leads, shares = suite.leads(rows), suite.memory_shares(rows)
        times = {
            **suite.sizes(rows),
            **suite.peer_columns(rows),
            "auto": suite.column(rows, "ours", "auto"),
            "chose": suite.chosen_methods(rows),
            "memory ÷ allowed": shares,
        }
        # Fractional amounts need 128-bit integers, for which the bound does not hold.
        narrow = {name: share for name, share in shares.items() if not rows[name]["is_real"]}
        figure = f"fastest peer ÷ auto on {what}"
        return Section(
            [
                "Seconds from arrays to flows.",
                by_instance(times, {"fastest peer ÷ auto": leads}),
                summary(leads, {"all": rows} | groups),
            ],
            [
                Target.mean_at_least(figure, mean, leads),
                Target.each_at_least(figure, least, leads),
                Target.each_at_most("memory ÷ (120 bytes an arc + 200 a node)", 1, narrow),
            ],
        )

    return report


FIELD_SUITE = Suite(
    "field",
    "Real workloads",
    list(FIELD),
    measure,
    reporter("real workloads", 4.5, 1.2, suite.by_tuning(FIELD, TUNED_FIELD)),
    Cache.posed,
)
AWKWARD_SUITE = Suite(
    "awkward",
    "Awkward shapes",
    list(AWKWARD),
    measure,
    reporter("shapes", 3.5, 0.8, {}),
    Cache.posed,
)

_UNSEEN_GROUPS: dict[str, Container[str]] = {
    "real data": UNSEEN_FIELD,
    **{f"generated, size {size:g}": {sized(name, size) for name in UNSEEN} for size in (0.2, 1)},
    "blind": {sized(name, size) for name in BLIND for size in (0.2, 1)},
}
UNSEEN_SUITE = Suite(
    "unseen",
    "Problems outside the corpus",
    [*UNSEEN_FIELD, *(sized(name, size) for name in UNSEEN for size in (0.2, 1))],
    measure,
    reporter("unseen problems", 2.5, 0.9, _UNSEEN_GROUPS),
    Cache.posed,
)

_MODELS = [sized(name, size) for name in MODELS for size in SIZES]
_GROUPS: dict[str, Container[str]] = {
    "open families": {name for name in _MODELS if not Case(name).is_held_back},
    "held-back families": {name for name in _MODELS if Case(name).is_held_back},
    **{f"size {size:g}": {sized(name, size) for name in MODELS} for size in SIZES},
}
CORPUS_SUITE = Suite(
    "corpus",
    "Generated models",
    _MODELS,
    measure,
    reporter("models", 2.5, 0.9, _GROUPS),
    Cache.posed,
)
