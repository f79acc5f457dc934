"""Every instance by name, generated once for each seed and scale.

`NAME@SIZE` is a generated instance with about SIZE times its usual arcs, and `NAME+REWRITING` is a
problem posed otherwise.
"""

import json
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator

from . import problems, reference, shapes, tiny
from .awkward import AWKWARD, resized
from .field import FIELD
from .loops import FCNETLIB_LOOPS, GENERATED_LOOPS, LOOPS, REAL_LOOPS, generated
from .loops.log import record
from .mixed import mixed
from .models import MODELS, USUAL_ARCS
from .net import Net
from .network import Network
from .parts import netgen
from .points import IMAGES
from .problem import Problem
from .rewritings import is_rewriting, rewritten
from .unseen import UNSEEN, UNSEEN_FIELD, UNSEEN_LOOPS

# A generator, and its number of nodes at scale 1.
Family = tuple[Callable[[Generator, int], Network], int]

REFERENCE: dict[str, Family] = {
    "netgen-small": (netgen, 2**10),
    "netgen-sparse": (netgen, 2**16),
    "netgen-dense": (reference.netgen_dense, 2**13),
    "torus": (reference.torus, 2**14),
    "road": (reference.road, 250_000),
    "vision": (reference.vision, 125_000),
    "unwrap": (reference.unwrap, 250_000),
    "planning": (reference.planning, 62_400),
    "vehicles": (reference.vehicles, 20_000),
    "transport": (reference.transport, 4_000),
    "assignment": (reference.assignment, 60_000),
}
SHAPES: dict[str, Family] = {
    "thin-grid": (shapes.thin_grid, 2**15),
    "low-supply": (shapes.low_supply, 2**16),
    "zero-costs": (shapes.zero_costs, 2**16),
    "equal-costs": (shapes.equal_costs, 2**16),
    "circulation": (shapes.circulation, 2**13),
    "images": (shapes.images, 2 * 40**2),
}
SMALL: dict[str, Family] = {f"netgen-{n}": (netgen, n) for n in (50, 100, 200, 500, 1000)}
# These are sized in arcs.
TINY: dict[str, Family] = {
    f"{kind.__name__}-{arcs}": (kind, arcs)
    for kind in (tiny.shipments, tiny.row, tiny.profile)
    for arcs in (12, 25, 50, 100, 200)
}
MATRICES: dict[str, Family] = {
    "uniform-matrix": (problems.uniform_matrix, 4000),
    "tied-matrix": (problems.tied_matrix, 4000),
    "wide-matrix": (problems.wide_matrix, 5000),
    "geometric-matrix": (problems.geometric_matrix, 2000),
}
LARGE_MATRICES: dict[str, Family] = {
    "transport-4000": (reference.transport, 8000),
    "uniform-matrix-4000": (problems.uniform_matrix, 8000),
    "tied-matrix-4000": (problems.tied_matrix, 8000),
}
PARTS: dict[str, Family] = {"netgen-parts": (shapes.netgen_parts, 2**17)}
PAIRS: dict[str, Family] = {
    f"{layout}-pairs-{rows}": (family, 2 * rows)
    for layout, family in (("random", problems.random_pairs), ("near", problems.near_pairs))
    for rows in (1000, 10_000)
}
CUTS: dict[str, Family] = {
    "random-cut": (problems.random_cut, 2**16),
    "road-cut": (problems.road_cut, 250_000),
    "vision-cut": (problems.vision_cut, 125_000),
    "matching-cut": (problems.matching_cut, 200_000),
}
ROADS: dict[str, Family] = {"planar-roads": (problems.planar_roads, 5000)}
FAMILIES = REFERENCE | SHAPES | SMALL | TINY | MATRICES | LARGE_MATRICES | PARTS | PAIRS | CUTS | ROADS
# These take the folder of the public data.
REAL_MATRICES = {"digits-matrix": problems.digits_matrix, "colour-matrix": problems.colour_matrix}
REAL_CUTS = {
    "camera-cut": problems.camera_cut,
    "astronaut-cut": problems.astronaut_cut,
    "video-cut": problems.video_cut,
    "pit-cut": problems.pit_cut,
}
REAL_ROADS = {"chicago-roads": problems.chicago_roads, "berlin-roads": problems.berlin_roads}
_FROM_DATA = REAL_MATRICES | REAL_CUTS | REAL_ROADS

# The transportation problems that are complete bipartite networks.
DENSE = ("transport", "images")

_CORPUS = Path(__file__).resolve().parents[3] / "shared/corpus/real"
DATA = _CORPUS.parents[1] / "field/raw"
_BY_SIZE = sorted(_CORPUS.glob("*"), key=lambda path: (-path.stat().st_size, path))
REAL = {path.stem: path for path in _BY_SIZE[:3]}

_MODELS, _FIELD, _GENERATED = MODELS | UNSEEN, FIELD | UNSEEN_FIELD, GENERATED_LOOPS | UNSEEN_LOOPS
_SIZED = {*AWKWARD, *REFERENCE, *SHAPES, *_MODELS, *_GENERATED}
_PUBLIC = {*_FIELD, *REAL_LOOPS, *FCNETLIB_LOOPS, *_FROM_DATA, *IMAGES}
# Rewritten problems are many and large, so the cache keeps only the latest files.
_REWRITTEN_FILES = 24


def parts_of(name: str) -> tuple[str, float, str]:
    """The name of the usual instance, the size, and the rewritings."""
    plain, _, rewritings = name.partition("+")
    base, _, size = plain.partition("@")
    return base, float(size or 1), rewritings


def sized(name: str, size: float) -> str:
    return name if size == 1 else f"{name}@{size:g}"


def needs_data(name: str) -> bool:
    return parts_of(name)[0] in _PUBLIC


def is_loop(name: str) -> bool:
    return parts_of(name)[0] in {*LOOPS, *FCNETLIB_LOOPS, *_GENERATED}


def is_posed(name: str) -> bool:
    """Whether it is a problem of least cost, and not a loop or the input of another call."""
    return "+" in name or (parts_of(name)[0] in {*_FIELD, *_SIZED} and not is_loop(name))


def is_known(name: str) -> bool:
    if not re.fullmatch(r"[\w-]+(@\d*\.?\d+)?(\+\w+)*", name):
        return False
    base, size, rewritings = parts_of(name)
    names = _SIZED if "@" in name else {*_SIZED, *_PUBLIC, *LOOPS, *FAMILIES, *REAL} - {*IMAGES}
    is_rewritable = is_rewriting(rewritings) and not is_loop(name)
    return base in names and size > 0 and (is_rewritable or not rewritings)


@dataclass(frozen=True)
class Cache:
    """The instances of one seed and scale under `root`."""

    root: Path
    seed: int
    scale: float
    # The folder of the public data.
    data: Path = DATA

    @property
    def label(self) -> str:
        return f"seed{self.seed}-scale{self.scale:g}"

    def path(self, name: str) -> Path:
        """The file of an instance's plain network. Like all others, it is made if it is missing."""
        if name not in (*FAMILIES, *REAL, *_FROM_DATA):
            return self.posed(name)[0]
        path = self._place(name, "bin")
        if not path.exists():
            self._network(name).save(path)
        return path

    def file(self, name: str) -> Path:
        """The file of a problem as its user poses it."""
        path = self._place(name, "posed")
        if not path.exists():
            self.problem(name).save(path)
        return path

    def posed(self, name: str) -> list[Path]:
        """A posed problem's files: its plain network, itself, and what relates the two."""
        paths = [self._place(name, suffix) for suffix in ("bin", "posed", "json")]
        if not all(path.exists() for path in paths):
            problem = self.problem(name)
            plain = problem.plain()
            plain.network.save(paths[0])
            problem.save(paths[1])
            is_matrix = problem.matrix() is not None
            facts = {
                "counted": plain.counted,
                "offset": plain.offset,
                "factor": plain.factor,
                "is_rounded": problem.is_real,
                "is_matrix": is_matrix,
                "is_assignment": is_matrix and bool((np.abs(problem.supply) == 1).all()),
            }
            paths[2].write_text(json.dumps(facts))
        return paths

    def loop(self, name: str) -> list[Path]:
        """A recorded loop's first network, and its log."""
        instance, log = (self._place(name, suffix) for suffix in ("bin", "edits"))
        if not log.exists():
            base, size, _ = parts_of(name)
            if base in _GENERATED:
                record(generated(_GENERATED[base], self._rng(base), size), instance, log)
            else:
                record((LOOPS | FCNETLIB_LOOPS)[name](self.data), instance, log)
        return [instance, log]

    def problem(self, name: str) -> Problem:
        base, size, rewritings = parts_of(name)
        if rewritings:
            plain = Net.of_problem(self.problem(sized(base, size)))
            return rewritten(plain, rewritings).net.problem()
        if name in _FIELD:
            path = self._place(name, "posed")
            return Problem.load(path) if path.exists() else _FIELD[name](self.data).problem()
        if base in AWKWARD:
            return resized(base, self._rng(base), size)
        if base in _MODELS:
            arcs = max(3000, round(USUAL_ARCS * size * self.scale))
            model = _MODELS[base](self._rng(base), arcs)
            return model.problem() if isinstance(model, Net) else model
        if "." not in base:
            return Problem.of_network(self._network(base, size))
        mix, nodes = name.rsplit("-", 1)
        return mixed(self._rng(name), mix, max(20, round(int(nodes) * self.scale)))

    def _network(self, name: str, size: float = 1) -> Network:
        if name in REAL:
            return Network.from_dimacs(REAL[name].read_text())
        if name not in FAMILIES:
            return _FROM_DATA[name](self.data)
        family, count = FAMILIES[name]
        count = round(count * self.scale * (size**0.5 if name in DENSE else size))
        return family(self._rng(name), max(12 if name in TINY else 20, count))

    def _rng(self, name: str) -> Generator:
        return np.random.default_rng([self.seed, *name.encode()])

    def _place(self, name: str, suffix: str) -> Path:
        """What depends on neither seed nor scale lies in a folder that all share."""
        if "+" in name:
            folder = self.root / self.label / "rewritten"
        elif name in (*LOOPS, *FCNETLIB_LOOPS):
            folder = self.root / "loops"
        else:
            folder = self.root / (
                "real" if name in REAL else "field" if name in _PUBLIC else self.label
            )
        folder.mkdir(parents=True, exist_ok=True)
        path = folder / f"{name}.{suffix}"
        if "+" in name and not path.exists():
            for old in sorted(folder.iterdir(), key=os.path.getmtime)[:-_REWRITTEN_FILES]:
                old.unlink()
        return path
