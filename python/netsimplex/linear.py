"""Small dense linear programs, by the general simplex method."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import choices
from ._arrays import as_reals, contiguous, matrix, vector
from ._handle import ProgressCallback, relayed
from ._library import FilePath, c_string, call, lib
from .results import LpSolution


@dataclass(eq=False, init=False)
class LinearProgram:
    """Optimise cost @ x, with row_lower <= matrix @ x <= row_upper and lower <= x <= upper.

    A single bound serves for all rows or columns. Equal bounds make an equation.
    """

    cost: ArrayLike
    matrix: ArrayLike
    row_lower: ArrayLike = -math.inf
    row_upper: ArrayLike = math.inf
    lower: ArrayLike = 0
    upper: ArrayLike = math.inf
    sense: choices.Sense = "minimize"

    # The dataclasses of Python 3.9 cannot ask for keywords.
    def __init__(
        self,
        cost: ArrayLike,
        matrix: ArrayLike,
        *,
        row_lower: ArrayLike = row_lower,
        row_upper: ArrayLike = row_upper,
        lower: ArrayLike = lower,
        upper: ArrayLike = upper,
        sense: choices.Sense = sense,
    ) -> None:
        self.cost, self.matrix, self.sense = cost, matrix, sense
        self.row_lower, self.row_upper, self.lower, self.upper = row_lower, row_upper, lower, upper

    def solve(
        self,
        progress: ProgressCallback | None = None,
        *,
        pivot_limit: int | None = None,
        work_limit: int | None = None,
        time_limit: float | None = None,
    ) -> LpSolution:
        """Solves and checks the proof; raises `PrecisionError` sooner than give a wrong answer.

        The limits, `progress` and Ctrl-C stop it as they stop a network, but it cannot resume.
        """
        rows, columns, *data = self._arguments()
        limits = [-1 if limit is None else limit for limit in (pivot_limit, work_limit, time_limit)]
        values, duals, ray, objective = results = [np.empty(n) for n in (columns, rows, columns, 1)]
        with relayed(progress) as callback:
            watch = *limits, callback, None
            status = call("nsx_lp_solve_within", rows, columns, *data, *watch, *results)
        return LpSolution(choices.OUTCOMES.names[status], objective.item(), values, duals, ray)

    def write_mps(self, path: FilePath) -> None:
        """Writes the program, of any size, for a sparse LP solver."""
        call("nsx_lp_write_mps", *self._arguments(), c_string(path))

    def _arguments(self) -> list[Any]:
        entries = contiguous(as_reals(matrix(self.matrix, "matrix")))
        rows, columns = entries.shape
        cost = as_reals(vector(self.cost, "cost", columns))
        sides = {"row_lower": rows, "row_upper": rows, "lower": columns, "upper": columns}
        bounds = [
            as_reals(vector(getattr(self, name), name, length, limits=True))
            for name, length in sides.items()
        ]
        sense = choices.SENSES.code(self.sense)
        return [rows, columns, cost, entries, lib.NSX_ROW_MAJOR, *bounds, sense]
