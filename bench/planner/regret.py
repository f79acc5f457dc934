"""The planner played through on the table, with each family left out of its own fit."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..instances.catalogue import parts_of
from ..instances.corpus import Case
from ..instances.field import FIELD
from . import model
from .model import Evidence, Floats, Form
from .table import Entry, Run

# What it costs to park a solution and to take one up again, in passes.
_SWITCH_PASSES = 12
# The constants of `plan/race.rs`.
_LEAST_RACE, _PACE = 1 << 21, 0.75
# A real problem comes in one size, and says more of users' problems than a generated one.
_REAL_WEIGHT = 3


@dataclass(frozen=True)
class Turns:
    """The constants of `plan/turns.rs`."""

    patience: int
    outlook: int


class Choices:
    """The table as the planner meets it: the reductions are one of the rivals."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self.entries = list(entries)
        self.features = [name for name in entries[0].features if name != "Size"]
        self.methods = sorted({"reductions"}.union(*(entry.runs for entry in entries)))
        self.families = np.array([Case(entry.case).family for entry in entries])
        self._reduced = {e.case: at for at, e in enumerate(entries) if e.is_reduced}

    def _reduction_of(self, entry: Entry) -> int | None:
        return None if entry.is_reduced else self._reduced.get(entry.case)

    def runs(self, entry: Entry) -> dict[str, Run]:
        """The reductions count as if the best method followed them."""
        if (at := self._reduction_of(entry)) is None:
            return entry.runs
        reduced = self.entries[at]
        best = min(reduced.runs.values(), key=_work)
        work = max(best.work + reduced.common - entry.common, 1)
        return entry.runs | {"reductions": Run(work, best.seconds, best.is_finished)}

    def evidence(self) -> Evidence:
        """Each family weighs by the root of its cases, since those say much the same. A larger
        case weighs a little more, since the methods differ most there."""
        shape, counts = (len(self.entries), len(self.methods)), Counter(self.families)
        logarithms, is_bound = np.full(shape, np.nan), np.zeros(shape, bool)
        for row, entry in enumerate(self.entries):
            for method, run in self.runs(entry).items():
                at = row, self.methods.index(method)
                logarithms[at] = math.log2(1 + _work(run) / entry.features["Size"])
                is_bound[at] = not run.is_finished
        features = [[entry.features[name] for name in self.features] for entry in self.entries]
        sizes = np.array([entry.features["Size"] for entry in self.entries]) ** 0.25
        weights = np.array([counts[family] ** -0.5 for family in self.families])
        weights *= [_REAL_WEIGHT if entry.case in FIELD else 1 for entry in self.entries]
        weights *= sizes / sizes.mean()
        names = [f"{parts_of(entry.case)[::2]} {entry.is_reduced}" for entry in self.entries]
        series = np.unique(names, return_inverse=True)[1]
        families = np.unique(self.families, return_inverse=True)[1]
        return Evidence(np.array(features), logarithms, is_bound, weights, series, families)

    def left_out(self, form: Form, folds: int) -> Floats:
        """Each case's forecast from a fit without its family, nor some others."""
        evidence = self.evidence()
        fold = evidence.families % folds
        forecasts = np.zeros(evidence.logarithms.shape)
        for own in (fold == each for each in np.unique(fold)):
            forecasts[own] = model.fit(evidence.rows(~own), form).predict(evidence.features[own])
        return forecasts

    def regrets(self, forecasts: Floats, turns: Turns, entrants: int = 0) -> dict[str, float]:
        """For each case, the planner's work over that of the best method after the same presolve.
        With `entrants` on other threads, it is the work of the caller's."""
        return {
            entry.case: (entry.common + self._race(row, forecasts, turns, entrants))
            / (entry.common + min(map(_work, self.runs(entry).values())))
            for row, entry in enumerate(self.entries)
            if not entry.is_reduced
        }

    def regrets_of(self, method: str) -> dict[str, float]:
        """Those of a planner that always runs this method."""
        return {
            entry.case: (entry.common + _work(entry.runs[method]))
            / (entry.common + min(map(_work, self.runs(entry).values())))
            for entry in self.entries
            if not entry.is_reduced
        }

    def _expected(self, row: int, forecasts: Floats) -> dict[str, float]:
        size, runs = self.entries[row].features["Size"], self.runs(self.entries[row])
        return {m: size * 2.0 ** max(forecasts[row, self.methods.index(m)], 1) for m in runs}

    def _race(self, row: int, forecasts: Floats, turns: Turns, entrants: int) -> float:
        entry, expected = self.entries[row], self._expected(row, forecasts)
        first, *others = sorted(expected, key=expected.__getitem__)
        is_dense = _has_inactive_arcs(entry, first)
        works, head_start = [self._play(row, forecasts, turns)], expected[others[0]]
        for method in others[:entrants] if head_start >= _LEAST_RACE and not is_dense else []:
            at = self._reduction_of(entry) if method == "reductions" else None
            work = (
                entry.common + _work(entry.runs[method])
                if at is None
                else self.entries[at].common + self._play(at, forecasts, turns)
            )
            works.append(head_start + work / _PACE)
        return min(works)

    def _play(self, row: int, forecasts: Floats, turns: Turns) -> float:
        entry, expected = self.entries[row], self._expected(row, forecasts)
        size, runs = entry.features["Size"], self.runs(entry)
        spent, kept, so_far, last = dict.fromkeys(runs, 0.0), dict.fromkeys(runs, 0.0), 0.0, ""
        while True:
            first, second = sorted(expected, key=expected.__getitem__)[:2]
            if first != last and not entry.is_reduced and _has_inactive_arcs(entry, first, last):
                kept = dict.fromkeys(runs, 0.0)
            if first == "reductions" and (at := self._reduction_of(entry)) is not None:
                reducing = self.entries[at].common - entry.common
                return so_far + reducing + self._play(at, forecasts, turns)
            left, budget = _work(runs[first]) - kept[first], turns.patience * expected[second]
            if left <= budget or first == "reductions":
                return so_far + left
            spent[first] += budget
            kept[first] += budget
            expected[first], last = turns.outlook * spent[first], first
            so_far += budget + _SWITCH_PASSES * size


def _has_inactive_arcs(entry: Entry, *methods: str) -> bool:
    """Whether any of them works with some. A switch from or to it builds the problem anew."""
    dense = ["working-set", "few-columns"] + ["assignment"] * entry.features["Matrix"]
    return any(method in dense for method in methods)


def _work(run: Run) -> int:
    return run.likely_work


def summary(regrets: dict[str, float]) -> tuple[float, str]:
    """The geometric mean over the families of each one's own, and the worst case."""
    by_family: dict[str, list[float]] = {}
    for case, regret in regrets.items():
        by_family.setdefault(Case(case).family, []).append(math.log(regret))
    mean = math.exp(np.mean([np.mean(logarithms) for logarithms in by_family.values()]))
    return mean, max(regrets, key=regrets.__getitem__)
