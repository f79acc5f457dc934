"""Makes the two tables. Each is saved after every case, so that a run can be resumed."""

import sys
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from threading import Lock

from ..instances.catalogue import Cache
from ..instances.corpus import cases, loop_cases
from ..programs import Programs
from . import loops, measure, table
from .table import Entry

TABLES = Path(__file__).parent / "tables"
PROBLEMS, LOOPS = TABLES / "problems.tsv", TABLES / "loops.tsv"


def problems(programs: Programs, cache: Cache, resume: bool, kept: Collection[str]) -> None:
    """The runs of the `kept` methods are taken from the table as it is."""
    old = table.load(PROBLEMS) if PROBLEMS.exists() else []
    entries = list(old) if resume else []
    done, caching = {entry.case for entry in entries}, Lock()

    def measured(name: str) -> list[Entry]:
        print(name, file=sys.stderr)
        earlier = [
            replace(entry, runs={m: run for m, run in entry.runs.items() if m in kept})
            for entry in old
            if entry.case == name
        ]
        with caching:
            file = cache.file(name)
        return measure.entries(programs, name, file, earlier)

    # Presolve undoes most rewritings, so those of one size are enough.
    wanted = cases([0.05], 1, real=False) + cases([0.02, 0.2], 0) + cases([1], 0, real=False)
    # Large cases take long, and a third of them shows how the methods grow.
    wanted += cases([4], 0, real=False)[::3]
    # Two cases at a time keep it within an hour, and do not change the counted work.
    with ThreadPoolExecutor(2) as pool:
        for found in filter(None, pool.map(measured, [c.name for c in wanted if c.name not in done])):
            entries += found
            table.save(entries, PROBLEMS)


def steps(programs: Programs, cache: Cache, resume: bool) -> None:
    found = loops.load(LOOPS) if resume and LOOPS.exists() else []
    done = {step.loop for step in found}
    for name in (case.name for case in loop_cases() if case.name not in done):
        print(name, file=sys.stderr)
        found += loops.measure(programs, name, cache.loop(name))
        loops.save(found, LOOPS)
