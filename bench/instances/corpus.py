"""Every case that a planner may be fitted to and judged on, by family.

A family is one model in all its sizes and rewritings, whether its data is real or generated.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from .awkward import AWKWARD
from .catalogue import REFERENCE, SHAPES, is_loop, is_posed, parts_of, sized
from .field import FIELD
from .loops import LOOPS, MORE_LOOPS
from .models import MODELS
from .rewritings import REWRITINGS

# Multiples of the usual number of arcs.
SIZES = (0.01, 0.05, 0.2, 1)

# The families of more than one name. Any other name is a family of its own.
_RELATIVES = {
    "dotmark": "dotmark_classic32 dotmark_micro64 images",
    "grid_transport": "dotmark_cauchy256_w1 grid_emd real_grid whole_grid flat_norm site_grading",
    "point_transport": "mnist_ot colour_transfer transport high_dimensions",
    "clustering": "kmeans_d18512 tall tall_quotas districting label_quotas",
    "dot_ranks_debian": "release_planning",
    "kidney_exchange": "math_trade",
    "unwrap": "unwrap_jacksboro scatterer_unwrap",
    "vehicles": "buses_poa",
    "evacuation": "evacuate_chicago",
    "quadriflow": "quad_offsets quadriflow_gargoyle",
    "goto": "goto_8_16a torus goto_dense",
    "gridgraph_square": "gridgraph_long gridgraph_wide",
    "assignment": "two_cost_assignment random_matrix",
    "tvl1_camera": "depth_labelling",
    "netgen": "netgen-small netgen-sparse netgen-dense low-supply zero-costs equal-costs gridgen",
    "lot_sizing": "lot_sizing_tight lot_sizing_seasonal lot_sizing_shuffled most_lot_sizing",
    "path_two_way": "line_with_a_cut",
    "line": "line_unsorted line_absolute gaussians",
    "b_matching": "tall_b_matching tall_bounded",
    "random_arcs": "infeasible unbounded cost_range equal_costs sorted_arcs most meet_all maximise",
    "seq_wasserstein": "seq_video_w1 seq_camera_pan",
    "fixed_charge": "fixed_charge_g40x132 fixed_charge_p500x2988",
}
_FAMILY = {name: family for family, names in _RELATIVES.items() for name in names.split()}


def _hash(text: str) -> int:
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8])


@dataclass(frozen=True)
class Case:
    """A problem or a loop, by the name that the cache takes."""

    name: str

    @property
    def family(self) -> str:
        base = parts_of(self.name)[0]
        return _FAMILY.get(base, base)

    @property
    def is_held_back(self) -> bool:
        """True of a third of the families, which play no part in choosing a planner's form."""
        return (is_posed(self.name) or is_loop(self.name)) and _hash(self.family) % 3 == 0


def cases(sizes: Sequence[float] = SIZES, rewritings: int = 1, real: bool = True) -> list[Case]:
    """The real problems, and the generated ones in each size. Each is followed by this many of its
    rewritings, which its name picks."""
    generated = [
        name for name in (*AWKWARD, *REFERENCE, *SHAPES, *MODELS) if name != "netgen-small"
    ]
    names = [*FIELD] * real + [sized(name, size) for name in generated for size in sizes]
    found = []
    for name in names:
        forms = sorted((f"{name}+{rewriting}" for rewriting in REWRITINGS), key=_hash)
        found += [Case(each) for each in (name, *forms[:rewritings])]
    return found


def loop_cases() -> list[Case]:
    return [Case(name) for name in (*LOOPS, *MORE_LOOPS)]
