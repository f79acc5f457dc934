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
from . import (
    engineering,
    environment,
    field,
    graphics,
    loops,
    measurement,
    money,
    numerics,
    operations,
    pairings,
    software,
)

Models = dict[str, Callable[[Generator, int], Net | Problem]]

# The results of these were known when the present fit was chosen.
_KNOWN: Models = by_name(
    operations.airline_fleet,
    operations.linen_pool,
    operations.quay_vehicles,
    environment.sewer_storage,
    environment.manure_spreading,
    environment.carbon_storage,
    environment.river_profiles,
    graphics.contour_matching,
    graphics.halftoning,
    graphics.storyline_layout,
    graphics.drone_show,
    measurement.collider_events,
    measurement.crowd_movements,
    measurement.well_correlation,
    pairings.option_margin,
    pairings.match_officials,
)
# A model wrote these after that, without running the solver. One that sways a choice is no longer blind.
BLIND: Models = by_name(
    numerics.pivot_matching,
    numerics.particle_resampling,
    numerics.path_coding,
    numerics.inverse_tree,
    software.peak_memory,
    software.register_binding,
    software.video_smoothing,
    software.anonymous_records,
    engineering.coil_sequencing,
    engineering.selective_assembly,
    engineering.mine_ventilation,
    engineering.flood_sandbags,
    engineering.leaf_trajectories,
    money.currency_books,
    money.stake_balancing,
    money.money_pump,
)
UNSEEN = _KNOWN | BLIND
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
