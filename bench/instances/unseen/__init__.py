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
from . import field, loops

UNSEEN: dict[str, Callable[[Generator, int], Net | Problem]] = by_name()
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
