"""Fits the planner to the tables, and judges it with each family left out of its own fit."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..instances.corpus import Case
from ..instances.field import FIELD
from ..tables import table as markdown
from . import learning, loops, model, source, table
from .learning import Learning
from .model import Floats
from .regret import Choices, Turns, summary
from .tabulate import LOOPS, PROBLEMS

Regrets = dict[str, float]

_FITTED = Path(__file__).parents[2] / "src/plan/fitted.rs"
_FOLDS = 10
_TURNS = [Turns(*each) for each in itertools.product((1, 2, 3, 4, 6, 8), (2, 4, 8))]
# The least of several uncertain forecasts tends to be too low, so the plain simplex may get a margin,
# in doublings.
_MARGINS = (0, 0.25, 0.5)
# A route that is given up counts as twice the next, so `unlikely` must be more for it to come back.
_LEARNINGS = [
    Learning(*each) for each in itertools.product((2, 4), (16, 32, 64), (4, 8, 16), (4, 8, 16))
]
_GROUPS: dict[str, Callable[[Case], bool]] = {
    "all": lambda _: True,
    "held back": lambda case: case.is_held_back,
    "real": lambda case: case.name in FIELD or case.name.startswith("seq_"),
}


@dataclass(frozen=True)
class Judgement:
    turns: Turns
    margins: Floats
    learning: Learning
    # By planner, the regret of each case.
    regrets: dict[str, Regrets]

    def __str__(self) -> str:
        rows = {
            f"{planner}, {group}": _figures(own)
            for planner, regrets in self.regrets.items()
            for group, is_in in _GROUPS.items()
            if (own := {name: regret for name, regret in regrets.items() if is_in(Case(name))})
        }
        head = ["planner, cases", *next(iter(rows.values()))]
        return markdown(head, ([name, *row.values()] for name, row in rows.items()))


def _figures(regrets: Regrets) -> dict[str, str]:
    mean, worst = summary(regrets)
    return {
        "families": str(len({Case(name).family for name in regrets})),
        "cases": str(len(regrets)),
        "mean": f"{mean:.2f}",
        "over 3": str(sum(regret > 3 for regret in regrets.values())),
        "worst": f"{regrets[worst]:.1f} ({worst})",
    }


def _loss(regrets: Regrets) -> float:
    """The mean square of the logarithm, since a user minds one large loss more than many small
    ones. The families that are held back have no say."""
    kept = [regret for name, regret in regrets.items() if not Case(name).is_held_back]
    return float(np.mean(np.log(np.maximum(kept, 1)) ** 2))


def load(is_open: bool) -> tuple[Choices, list[loops.Step]]:
    def is_kept(name: str) -> bool:
        return not (is_open and Case(name).is_held_back)

    entries = [entry for entry in table.load(PROBLEMS) if is_kept(entry.case)]
    return Choices(entries), [step for step in loops.load(LOOPS) if is_kept(step.loop)]


def judge(choices: Choices, steps: Sequence[loops.Step]) -> Judgement:
    forecasts, priors = choices.left_out(model.Form(), _FOLDS), learning.left_out(steps)
    is_primal = np.array(choices.methods) == "primal"
    cold = {
        (turns, margin): choices.regrets(forecasts - margin * is_primal, turns)
        for turns, margin in itertools.product(_TURNS, _MARGINS)
    }
    warm = {each: learning.regrets(steps, priors, each) for each in _LEARNINGS}
    turns, margin = min(cold, key=lambda each: _loss(cold[each]))
    forecasts = forecasts - margin * is_primal
    learns = min(warm, key=lambda each: _loss(warm[each]))
    regrets = {
        "cold auto": cold[turns, margin],
        "cold auto on 2 threads": choices.regrets(forecasts, turns, 1),
        "cold auto on 4 or more": choices.regrets(forecasts, turns, 3),
        "always primal": choices.regrets_of("primal"),
        "warm auto": warm[learns],
        "always pivots": learning.regrets_of(steps, "pivots"),
    }
    return Judgement(turns, margin * is_primal, learns, regrets)


def refit(is_open: bool) -> Judgement:
    choices, steps = load(is_open)
    found, forecast = judge(choices, steps), model.fit(choices.evidence(), model.Form())
    forecast = replace(forecast, base=forecast.base - (model.UNIT * found.margins).astype(np.int64))
    names = choices.methods, choices.features
    _FITTED.write_text(source.rust(*names, forecast, found.turns, found.learning, loops.fit(steps)))
    return found
