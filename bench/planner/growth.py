"""The counted work of a small copy of the corpus, which is the same on every machine."""

import json
import sys

from ..instances.awkward import AWKWARD
from ..instances.catalogue import Cache, is_loop, sized
from ..instances.loops import GENERATED_LOOPS
from ..instances.models import MODELS
from ..programs import Programs
from .tabulate import TABLES

_RECORD = TABLES / "work.json"
_MOST_GROWTH = 1.5
# None needs public data or NETGEN.
LOOPS = [sized(name, 0.2) for name in GENERATED_LOOPS]
_CASES = [sized(name, 0.05) for name in (*AWKWARD, *MODELS)] + LOOPS


def work(programs: Programs, cache: Cache, name: str) -> int:
    if is_loop(name):
        results = programs.ours("steps", *cache.loop(name), steps=30)
    else:
        results = programs.ours("posed", cache.file(name), budget=0)
    if results[-1]["status"] != "ok":
        raise RuntimeError(f"{name}: {results[-1]['error']}")
    return sum(int(result["work"]) for result in results)


def record(programs: Programs, cache: Cache) -> None:
    works = {name: work(programs, cache, name) for name in _CASES}
    _RECORD.write_text(json.dumps(works, indent=0) + "\n")


def check(programs: Programs, cache: Cache) -> bool:
    recorded, grown = json.loads(_RECORD.read_text()), 0
    for name in _CASES:
        now, before = work(programs, cache, name), recorded.get(name, 0)
        if now > _MOST_GROWTH * before:
            grown += 1
            print(f"{name}: work {now:,}, recorded {before:,}", file=sys.stderr)
    print(f"{grown} of {len(_CASES)} cases take over {_MOST_GROWTH} times their recorded work")
    return not grown
