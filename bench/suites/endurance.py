"""Memory over a million edits and solves."""

from dataclasses import replace
from pathlib import Path

from ..figures import Span, Target
from ..instances.catalogue import Cache
from ..results import Row
from ..session import OUR_CAP, Session
from ..tables import table
from . import suite
from .suite import Rows, Section, Suite

KINDS = {"heap_bytes": "most heap in use", "resident_bytes": "resident"}
# Less than a leak of one byte in ten edits would add.
FLAT_KIB = 64
# glibc counts the freed blocks in this cache as in use, and it fills slowly enough to mimic a leak.
NO_THREAD_CACHE = {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}


def unscaled(cache: Cache, name: str) -> list[Path]:
    return [replace(cache, scale=1).path(name)]


def measure(session: Session, name: str, files: list[Path]) -> Row:
    steps = round(1e6 * min(session.cache.scale, 1))
    programs = replace(session.programs, environment=NO_THREAD_CACHE)
    result = programs.ours("endurance", *files, steps=steps, cap=OUR_CAP)[0]
    return suite.solves({"auto": result}, {})


def report(rows: Rows) -> Section:
    ((name, row),) = rows.items()
    result = row["ours"]["auto"]
    what = "KiB gained after the first tenth of the edits"
    if result["status"] != "ok":
        return Section(["The loop did not finish."], [Target.at_most(what, FLAT_KIB, Span())])
    readings = len(result["heap_bytes"])
    head = [f"{result['steps'] * (i + 1) // readings:,}" for i in range(readings)]
    lines = [[title, *(b // 1024 for b in result[kind])] for kind, title in KINDS.items()]
    gain = max(max(result[kind]) - result[kind][0] for kind in KINDS) / 1024
    return Section(
        [
            (
                f"KiB of the whole process while {name} takes edits of costs, capacities and "
                "supplies, and gains and loses arcs and nodes. An edit and its solve take "
                f"{Span.of(result) * 1e6} µs."
            ),
            table(["edits", *head], lines),
        ],
        [Target.at_most(what, FLAT_KIB, Span(gain, gain))],
    )


SUITE = Suite("endurance", "Memory over many edits", ["netgen-200"], measure, report, unscaled)
