"""Problems and loops that judge a finished solver once. They are no part of the corpus.

Fit no planner to them, and never change one because of how a solver does on it. The entries are
called as those of `MODELS`, `FIELD` and `GENERATED_LOOPS` are.
"""

from collections.abc import Callable
from pathlib import Path

from numpy.random import Generator

from ..loops.answers import Loop
from ..net import Net, by_name
from ..problem import Problem
from . import duals, field, goods, learning, loops, physics, records, schedules

UNSEEN: dict[str, Callable[[Generator, int], Net | Problem]] = by_name(
    goods.grain_exports,
    goods.milk_hauling,
    goods.die_binning,
    goods.heat_recovery,
    schedules.ground_delays,
    schedules.service_calls,
    schedules.peer_streaming,
    schedules.bulk_transfers,
    learning.hash_codes,
    learning.neuron_alignment,
    learning.sparsity_masks,
    physics.vortex_glass,
    physics.atom_rearrangement,
    physics.cosmic_reconstruction,
    duals.just_in_time,
    duals.slack_budget,
    records.traffic_counts,
    records.taint_tracing,
)
UNSEEN_FIELD: dict[str, Callable[[Path], Net]] = by_name(
    field.airlift_openflights,
    field.commuting_chicago,
    field.delegation_wiki,
    field.flatten_armadillo,
    field.bisection_ibm07,
    field.slopes_jacksboro,
)
UNSEEN_LOOPS: dict[str, Callable[..., Loop]] = by_name(
    loops.single_sourcing,
    loops.longest_trip,
    loops.delay_revisions,
    loops.mask_refresh,
    loops.sequence_swaps,
    loops.planning_session,
    loops.link_upgrades,
    loops.atom_losses,
)
