"""Problems modelled on public data, each after its field's papers.

A recipe takes the folder of the data. Its docstring says what is data and what is assumed.
"""

from collections.abc import Callable
from pathlib import Path

from . import computing, terrain, transport, travel, water
from .net import Net

_RECIPES: list[Callable[[Path], Net]] = [
    transport.dotmark_classic32,
    transport.dotmark_classic64_3part,
    transport.dotmark_cauchy256_w1,
    transport.mnist_ot,
    transport.kmeans_d18512,
    terrain.unwrap_jacksboro,
    terrain.pit_bauxite,
    water.calvin_10y,
    travel.traffic_sydney,
    travel.buses_poa,
    computing.firmament_1000m,
    computing.lightning_payment,
    travel.tracking_bahnhof,
    computing.chip_wirelength,
    transport.fullmatch_lalonde,
    terrain.gridgraph_square,
    computing.cache_bound,
]
FIELD = {recipe.__name__: recipe for recipe in _RECIPES}
