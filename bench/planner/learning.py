"""The warm planner played through on the table of loops, with each family left out of its priors.

It follows `plan/warm.rs`, and takes a route's work in a step not to depend on the steps before.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..instances.corpus import Case
from . import loops
from .loops import ROUTES, Priors, Step
from .model import UNIT

# Paths that are given up have spoilt the basis and the kept tree, which costs about this share of
# what pivots would have taken.
_SPOILT = 0.25


@dataclass(frozen=True)
class Learning:
    memory: int
    trial_interval: int
    probe_parts: int
    unlikely: int


class _Loop:
    def __init__(self, priors: Priors, learning: Learning, cold: int) -> None:
        self.priors, self.learning, self.cold = priors, learning, cold
        self.bias: dict[tuple[bool, str], float] = {}
        self.idle: dict[tuple[bool, str], float] = defaultdict(float)
        self.work = 0.0

    def prior(self, step: Step, route: str) -> float:
        if route == "cold":
            return math.log2(self.cold)
        line = self.priors[step.is_wide][ROUTES.index(route)]
        return math.log2(self.cold) + float(np.dot(line, step.terms())) / UNIT

    def attempt(self, step: Step, route: str, budget: float, after: float) -> bool:
        key, needed = (step.is_wide, route), step.runs[route].likely_work
        work = min(needed, budget)
        seen = math.log2(1 + (work if needed <= budget else 2 * max(work, after)))
        seen -= self.prior(step, route)
        is_recent = key in self.bias and self.idle[key] / self.learning.trial_interval < work / 2
        earlier = self.bias[key] if is_recent else seen
        self.bias[key] = 0 if route == "cold" else earlier + (seen - earlier) / self.learning.memory
        for each in (*ROUTES, "cold"):
            self.idle[step.is_wide, each] += work
        self.idle[key], self.work = 0, self.work + work
        if route == "paths" and needed > budget:
            self.work += _SPOILT * min(step.runs["pivots"].likely_work, self.cold)
        return needed <= budget

    def solve(self, step: Step) -> None:
        tried = {"cold"} | {route for is_wide, route in self.bias if is_wide == step.is_wide}
        bias = {route: self.bias.get((step.is_wide, route), 0) for route in step.runs}
        expected = {route: 2 ** (self.prior(step, route) + bias[route]) for route in step.runs}
        credit = {r: self.idle[step.is_wide, r] / self.learning.trial_interval for r in step.runs}
        if "prices" in expected.keys() - tried:
            expected["prices"] = max(expected["prices"], self.cold / 2)
        others = sorted(expected.keys() - {"paths"}, key=lambda route: (expected[route], route))
        unlikely = self.learning.unlikely
        due = [r for r in others if expected[r] < min(unlikely * expected[others[0]], credit[r])][:1]
        others = due + [route for route in others if route not in due]
        limit, after = self.work + self.cold, expected[others[0]]
        if "paths" in expected and not step.is_wide:
            probe, leads = after / self.learning.probe_parts, expected["paths"] < after
            # Progress earns about half as much again.
            rival = after if others[0] in tried else math.sqrt(after * self.cold)
            budget = 1.5 * (rival / 2 if leads else probe)
            is_due = "paths" not in tried or credit["paths"] > probe
            if expected["paths"] >= unlikely * self.cold:
                is_due = credit["paths"] > unlikely * probe
            if (leads or is_due) and self.attempt(step, "paths", budget, after):
                return
        for at, route in enumerate(others[: others.index("cold")]):
            after = next(expected[later] for later in others[at + 1 :] if later in tried)
            budget = min(2 * after, limit - self.work)
            if budget > 0 and self.attempt(step, route, budget, after):
                return
        self.attempt(step, "cold", math.inf, 0)
        self.cold = step.runs["cold"].work


def left_out(steps: Sequence[Step]) -> dict[str, Priors]:
    """For each loop, the priors from the other families."""
    families = {step.loop: Case(step.loop).family for step in steps}
    return {
        name: loops.fit([step for step in steps if families[step.loop] != family])
        for name, family in families.items()
    }


def regrets(
    steps: Sequence[Step], priors: dict[str, Priors], learning: Learning
) -> dict[str, float]:
    """For each loop, the planner's work over that of the best route if it is forced throughout."""
    found = {}
    for name, own_priors in priors.items():
        own = [step for step in steps if step.loop == name]
        loop = _Loop(own_priors, learning, own[0].runs["cold"].work)
        for step in own:
            loop.solve(step)
        found[name] = loop.work / min(_forced(own).values())
    return found


def regrets_of(steps: Sequence[Step], route: str) -> dict[str, float]:
    """Those of a planner that always takes this route."""
    names = dict.fromkeys(step.loop for step in steps)
    forced = {name: _forced([step for step in steps if step.loop == name]) for name in names}
    return {name: work[route] / min(work.values()) for name, work in forced.items()}


def _forced(steps: Sequence[Step]) -> dict[str, int]:
    return {
        route: sum(step.runs.get(route, step.runs["pivots"]).likely_work for step in steps)
        for route in (*ROUTES, "cold")
    }
