"""Runs every method on a case, and reads the features and the counted work from the logs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..programs import Programs, Result, stages
from .table import Entry, Run

# A method is stopped at this many times the least work so far, or fewer if that is much.
_LIMIT_FACTORS = ((3e7, 10), (1e8, 6), (float("inf"), 4))
# No run takes more: about ten seconds.
_MOST_WORK = 2_000_000_000
# The steps that do not depend on the method.
_COMMON = {"presolve", "survey", "postsolve", "check/basis", "reductions", "expand"}
# Earlier runs hold only if presolve leaves the same network, which these features tell.
_FORM = ("Reduced", "Size", "Violated", "CostSpread")
_SURVEY = re.compile(r"forecast (.*); from (.*); done")


@dataclass
class _Case:
    programs: Programs
    name: str
    file: Path
    # The case's entries in an earlier table, with only the runs that still hold.
    earlier: Sequence[Entry]
    least: int = 0

    def solve(self, method: str, presolve: str) -> Result:
        factor = next(factor for most, factor in _LIMIT_FACTORS if self.least < most)
        work = min(factor * self.least, _MOST_WORK) or _MOST_WORK
        settings = {"method": method, "presolve": presolve, "work": work}
        result = self.programs.ours("posed", self.file, budget=0, **settings)[0]
        if result["status"] != "ok":
            raise RuntimeError(f"{self.name}, {settings}: {result['error']}")
        if _is_finished(result):
            self.least = min(self.least or result["work"], result["work"])
        return result

    def entry(self, presolve: str, log: str) -> tuple[Entry, list[str]]:
        """The methods that a survey names, each by itself."""
        surveys = [[_pairs(part) for part in parts] for parts in _SURVEY.findall(log)]
        surveys = [pair for pair in surveys if pair[1]["Reduced"] == (presolve == "full")]
        forecasts, features = surveys[-1]
        features["Size"] = sum(features["Size"] for _, features in surveys)
        kept = [e for e in self.earlier if all(e.features[key] == features[key] for key in _FORM)]
        runs = {m: run for entry in kept for m, run in entry.runs.items() if m in forecasts}
        common = max((entry.common for entry in kept), default=0)
        for method in [method for method in forecasts if method not in (*runs, "reductions")]:
            result = self.solve(method, presolve)
            # The planner goes on to the next method where one declines.
            if re.search(rf"^{method}: work \d+; does not apply", result["log"], re.MULTILINE):
                continue
            shared = sum(work for step, work in stages(result) if step in _COMMON)
            runs[method] = Run(result["work"] - shared, result["fastest"], _is_finished(result))
            common = max(common, shared)
        return Entry(self.name, features, common, runs), list(forecasts)


def _is_finished(result: Result) -> bool:
    return bool(result["outcome"] != "work-limit")


def _pairs(text: str) -> dict[str, int]:
    return {key: int(value) for key, value in (pair.split("=") for pair in text.split())}


def entries(programs: Programs, name: str, file: Path, earlier: Sequence[Entry]) -> list[Entry]:
    """One for the normal form and one for its reduction, as far as the planner has a choice."""
    case = _Case(programs, name, file, earlier)
    auto = case.solve("auto", "auto")
    # Without an optimum, the quick tests should decide before any method runs.
    if auto["outcome"] in ("infeasible", "unbounded") or "Reduced=0" not in auto["log"]:
        return []
    whole, methods = case.entry("normal-form", auto["log"])
    if "reductions" not in methods:
        return [whole]
    reduced = case.solve("auto", "full")
    if "Reduced=1" in reduced["log"]:
        return [whole, case.entry("full", reduced["log"])[0]]
    # So little is left that the simplex takes it.
    work = max(reduced["work"] - whole.common, 1)
    whole.runs["reductions"] = Run(work, reduced["fastest"], _is_finished(reduced))
    return [whole]
