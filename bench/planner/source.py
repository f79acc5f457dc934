"""Writes what was fitted as Rust."""

from collections.abc import Sequence

from .learning import Learning
from .loops import Priors
from .model import Forecast
from .regret import Turns

_HEAD = """\
//! The planner's numbers. `make planner-fit` writes this file; do not edit it.
//!
//! Logarithms are binary, in 64ths.

use super::features::Feature::{self, *};
use crate::options::Method;
"""


def _variant(method: str) -> str:
    return "Method::" + method.title().replace("-", "")


def rust(
    methods: Sequence[str],
    features: Sequence[str],
    forecast: Forecast,
    turns: Turns,
    learning: Learning,
    priors: Priors,
) -> str:
    lines = [
        _HEAD,
        "/// A turn lasts this many times the work that the next rival is expected to take.",
        f"pub(super) const PATIENCE: u64 = {turns.patience};",
        "/// A rival that has overrun is expected to need this many times what it has taken.",
        f"pub(super) const OUTLOOK: u64 = {turns.outlook};",
        "",
        "/// A route's latest work counts for one part in this many of what is expected of it.",
        f"pub(super) const MEMORY: i32 = {learning.memory};",
        "/// A route is tried again once the others have done this many times what the trial risks.",
        f"pub(super) const TRIAL_INTERVAL: u64 = {learning.trial_interval};",
        "/// Paths on trial get one of this many parts of the next route's work.",
        f"pub(super) const PROBE_PARTS: u64 = {learning.probe_parts};",
        "/// A route that is expected to take this many times another's work is unlikely to win.",
        f"pub(super) const UNLIKELY: u64 = {learning.unlikely};",
        "",
        "/// For narrow and for wide disturbances, the priors of paths, of pivots and of old prices:",
        "/// the logarithm of the work over a cold solve's, and its slopes by share and by excess.",
        "#[rustfmt::skip]",
        "pub(super) const PRIORS: [[[i32; 3]; 3]; 2] = [",
        *(f"    {row}," for row in priors),
        "];",
        "",
        "/// The methods among which `auto` chooses, in the order of the columns below.",
        "#[rustfmt::skip]",
        f"pub(super) const RIVALS: [Method; {len(methods)}] = [",
        *(f"    {_variant(method)}," for method in methods),
        "];",
        "/// The logarithm of each one's work a node and arc, and what each step of `Arcs` adds.",
        f"pub(super) const BASE: [i32; {len(methods)}] = {forecast.base.tolist()};",
        f"pub(super) const GROWTH: [i32; {len(methods)}] = {forecast.growth.tolist()};",
        "",
        "/// Two questions, whether a feature lies above a value, and what their answers add:",
        "/// for neither, for only the first, for only the second, and for both.",
        "type Tree = ([(Feature, i16); 2], [[i8; RIVALS.len()]; 4]);",
        "",
        "#[rustfmt::skip]",
        f"pub(super) static TREES: [Tree; {len(forecast.trees)}] = [",
    ]
    for tree in forecast.trees:
        questions = ", ".join(f"({features[at]}, {value})" for at, value in tree.questions)
        rows = ("[" + ",".join(f"{amount:3}" for amount in leaf) + "]" for leaf in tree.leaves)
        lines += [f"    ([{questions}],", f"     [{', '.join(rows)}]),"]
    return "\n".join([*lines, "];", ""])
