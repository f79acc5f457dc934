"""Halves and doubles each of the planner's constants that a replay of the tables cannot judge.

A copy of the library reads a factor for each from the environment, so one build serves all.
"""

import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from ..instances.catalogue import Cache
from ..instances.corpus import cases
from ..instances.points import AWKWARD, STEPS
from ..programs import Programs
from ..tables import table
from . import growth

_ROOT = Path(__file__).parents[2]
_FACTORS = {"half": 0.5, "double": 2}
_COLD = ["TINY", "DENSE", "DENSE_MATRIX", "TEST_DIVISOR", "TRIAL_FACTOR"]
_WARM = ["FAR", "SETUP_PASSES", "COLD_PASSES", "NODES_FOR_ALL", "NODES_FOR_WATCHED", "LONGEST_WAIT"]
_POINTS = ["FEW_PAIRS", "FEW_POINTS", "POINTS_PER_MISSING_PAIR", "FEW_UNITS", "CELL_ROWS", "SPARSE"]
_POINTS += ["COLD_PENALTY", "REFINING_PENALTY"]
_WARM_POINTS = ["WARM_ARTIFICIAL", "WARM_MISFITS", "MISFIT"]
_NAMES = "|".join(_COLD + _WARM + _POINTS + _WARM_POINTS)
_STATIC = (
    r"static \1: std::sync::LazyLock<\2> = std::sync::LazyLock::new(|| {"
    r' let factor = std::env::var("SWEEP_\1").map_or(1.0, |text| text.parse::<f64>().unwrap());'
    r" (\3 as f64 * factor) as \2 });"
)

Job = Callable[[Programs], int]


def _with_factors(source: str, prefix: str) -> str:
    """Each constant that is named with this `prefix` becomes a static."""
    uses = rf"\buse [\w:]+(?:\{{[^;]*)?;|const \w+:|\b({prefix}(?:{_NAMES}))\b"
    source = re.sub(uses, lambda found: f"(*{found[1]})" if found[1] else found[0], source)
    return source if prefix else re.sub(rf"const ({_NAMES}): (\w+) = ([\d_.]+);", _STATIC, source)


def _build(folder: Path) -> Path:
    """The folder of the copy's Python package, which holds its library."""
    crate, site = folder / "crate", folder / "site"
    shutil.copytree(_ROOT, crate, ignore=shutil.ignore_patterns("target", ".*"), dirs_exist_ok=True)
    for path in (crate / "src").rglob("*.rs"):
        prefix = "" if path.is_relative_to(crate / "src/plan") else "plan::"
        path.write_text(_with_factors(path.read_text(), prefix))
    install = ["install", "--quiet", "--no-deps", "--upgrade", "--target", str(site), str(crate)]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    return site.resolve()


def _points(programs: Programs, cache: Cache, way: str, name: str) -> int:
    settings = {"data": cache.data, "seed": cache.seed, "budget": 0, "cap": 600, "threads": 1}
    result = programs.python("points", way, name, **settings)[0]
    if result["status"] != "ok":
        raise RuntimeError(f"{name}: {result}")
    return int(result["work"])


def _groups(cache: Cache) -> list[tuple[list[str], list[Job]]]:
    """Constants, and the solves that they bear on."""

    def networks(names: Iterable[str]) -> list[Job]:
        return [partial(growth.work, cache=cache, name=name) for name in names]

    def points(way: str, names: Iterable[str]) -> list[Job]:
        return [partial(_points, cache=cache, way=way, name=name) for name in names]

    return [
        (_COLD, networks(case.name for case in cases([0.01, 0.02, 0.1], 0, real=False))),
        (_WARM, networks(growth.LOOPS)),
        (_POINTS, points("points", [*AWKWARD, "blobs-3-3000", "blobs-50-2000"])),
        (_WARM_POINTS, points("deviation", STEPS) + points("range", STEPS)),
    ]


def run(programs: Programs, cache: Cache) -> str:
    site = _build(programs.directory / "sweep")
    programs = replace(programs, library=site / "netsimplex/libnetsimplex.so", with_peers=True)

    def works(jobs: list[Job], threads: int, factors: dict[str, str]) -> list[int]:
        own = replace(programs, environment={"PYTHONPATH": str(site)} | factors)
        with ThreadPoolExecutor(threads) as pool:
            return list(pool.map(lambda job: job(own), jobs))

    rows = []
    for names, jobs in _groups(cache):
        # The first run makes the instances, which threads must not do at once.
        usual = works(jobs, 1, {})
        for name in names:
            print(name, file=sys.stderr)
            rows.append([name, str(len(jobs))])
            for factor in _FACTORS.values():
                found = works(jobs, 2, {f"SWEEP_{name}": str(factor)})
                ratios = [max(new, 1) / max(old, 1) for new, old in zip(found, usual, strict=True)]
                rows[-1] += [f"{figure(ratios):.3f}" for figure in (geometric_mean, min, max)]
    heads = [head for way in _FACTORS for head in (f"{way} ÷ usual work: mean", "least", "most")]
    return table(["constant", "cases", *heads], rows)
