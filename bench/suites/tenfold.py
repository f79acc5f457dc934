"""One run at ten times the size."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from ..figures import Span, Target
from ..instances.catalogue import Cache
from ..instances.network import size_of
from ..results import Row
from ..session import Session, cap_to_beat
from ..tables import by_instance
from . import suite
from .suite import Rows, Section, Suite, column

# The peer most likely to be fastest comes first. The order changes only how long the suite takes.
PEER_ORDER = {
    "netgen-sparse": ("lemon-scaling", "ortools", "lemon-simplex"),
    "road": ("lemon-scaling", "lemon-simplex", "ortools"),
    "planning": ("lemon-simplex", "lemon-scaling", "ortools"),
}


def both_sizes(cache: Cache, name: str) -> list[Path]:
    return [replace(cache, scale=10 * cache.scale).path(name), cache.path(name)]


def measure(session: Session, name: str, files: list[Path]) -> Row:
    large, usual = files
    ours = session.ours(large)
    first, *others = PEER_ORDER[name]
    peers = {first: session.peer(first, large)}
    # The others take minutes only to show that they are no faster, so they get a core each.
    cap, cores = cap_to_beat(peers[first]), len(os.sched_getaffinity(0))
    with ThreadPoolExecutor(cores) as pool:
        results = pool.map(lambda peer: session.peer(peer, large, cap), others)
        peers |= zip(others, results, strict=True)
    usual_row = {
        "ours": {"auto": session.auto(name)},
        "peers": session.cold_row(name)["peers"] or session.peers(name, usual),
        "arcs": size_of(usual)[1],
    }
    side_by_side = others if cores > 1 else []
    return suite.solves({"auto": ours}, peers) | {"usual": usual_row, "side_by_side": side_by_side}


def bytes_an_arc(row: Row) -> Span:
    return Span.of(row["ours"]["auto"], "peak_bytes") * (1 / int(row["arcs"]))


def report(rows: Rows) -> Section:
    leads, shares = suite.leads(rows), suite.memory_shares(rows)
    growth = {name: bytes_an_arc(row) / bytes_an_arc(row["usual"]) for name, row in rows.items()}
    times = {
        **suite.sizes(rows),
        **suite.peer_columns(rows),
        "auto": column(rows, "ours", "auto"),
        "auto, MB": column(rows, "ours", "auto", 1e6, "peak_bytes"),
    }
    ratios = {
        "fastest peer ÷ auto": leads,
        "the same at usual size": suite.leads({name: row["usual"] for name, row in rows.items()}),
        "bytes an arc ÷ usual": growth,
    }
    paired = [
        f"{peer} on {name}"
        for name, row in rows.items()
        for peer in row["side_by_side"]
        if row["peers"][peer]["status"] == "ok"
    ]
    note = f" Timed while another peer ran on another core: {', '.join(paired)}." if paired else ""
    return Section(
        [f"Seconds.{note}", by_instance(times, ratios)],
        [
            Target.each_at_least("fastest peer ÷ auto", 1.2, leads),
            Target.each_at_most("bytes an arc ÷ those at the usual size", 1.25, growth),
            Target.each_at_most("memory ÷ (120 bytes an arc + 200 a node)", 1, shares),
        ],
    )


SUITE = Suite("tenfold", "Ten times the size", list(PEER_ORDER), measure, report, both_sizes)
