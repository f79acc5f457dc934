"""Ordinary networks of awkward shapes: chains, hubs, ties, penalties, no feasible flow."""

import inspect
from collections.abc import Callable

from numpy.random import Generator

from ..problem import Problem
from . import chains, matrices, schedules, values

# Each takes a random generator and, if it is not to have its usual one, a size.
Shape = Callable[..., Problem]

_SHAPES: list[Shape] = [
    chains.lot_sizing,
    chains.lot_sizing_tight,
    chains.lot_sizing_seasonal,
    chains.path_two_way,
    chains.path_one_source,
    chains.path_end_to_end,
    chains.tree,
    chains.star,
    chains.depots,
    chains.components,
    chains.piecewise,
    chains.piecewise_chain,
    chains.b_matching,
    values.infeasible,
    values.infeasible_grid,
    values.unbounded,
    values.cycle_and_cut,
    values.cost_range,
    values.big_m_grid,
    values.real_grid,
    values.whole_grid,
    values.equal_costs,
    values.grid_emd,
    values.sorted_arcs,
    values.lot_sizing_shuffled,
    values.most,
    values.most_matching,
    values.most_lot_sizing,
    values.meet_all,
    values.maximise,
    matrices.wide,
    matrices.tall,
    matrices.line,
    matrices.line_unsorted,
    matrices.line_absolute,
    matrices.gaussians,
    matrices.high_dimensions,
    matrices.machol_wien,
    matrices.equal_matrix,
    matrices.additive_matrix,
    matrices.padded_matrix,
    matrices.rectangular_assignment,
    matrices.rectangular_points,
    matrices.maximise_matrix,
    values.line_with_a_cut,
    chains.tall_b_matching,
    values.return_arc,
    schedules.project_crashing,
    schedules.unit_jobs,
    schedules.evacuation,
    matrices.tall_bounded,
    matrices.tall_quotas,
    matrices.random_matrix,
]
AWKWARD = {shape.__name__: shape for shape in _SHAPES}


def resized(name: str, rng: Generator, size: float) -> Problem:
    """A shape with about `size` times its usual arcs."""
    shape = AWKWARD[name]
    _, first, *others = inspect.signature(shape).parameters.values()
    is_flat = {"rows", "columns"} & {other.name for other in others}
    is_matrix = shape.__module__ == matrices.__name__ or shape is chains.b_matching
    if first.name == "side" or (is_matrix and not is_flat):
        return shape(rng, max(4, round(first.default * size**0.5)))
    return shape(rng, max(10, 2 * round(first.default * size / 2)))
