"""The Markdown report, built from the stored results alone."""

from collections.abc import Iterable

from .results import Results, Row
from .suites.suite import Suite
from .tables import table


def ordered_rows(results: Results, suite: Suite) -> dict[str, Row]:
    rows = results.rows(suite.name)
    own = {name: rows[name] for name in suite.instances if name in rows}
    return own | rows if results.has_others else own


def faults(results: Results, suites: Iterable[Suite]) -> list[str]:
    return [
        f"{suite.name}, {name}: {fault}"
        for suite in suites
        for name, row in ordered_rows(results, suite).items()
        for fault in row["faults"]
    ]


def provenance(rows: list[Row]) -> str:
    def every(key: str) -> list[str]:
        return sorted({row["stamp"][key] for row in rows})

    lines = [
        f"- Machine: {'; '.join(every('machine'))}",
        f"- Peers: {'; '.join(every('peers'))}",
        f"- Library (SHA-256): {', '.join(every('library'))}",
        f"- Begun: {', '.join(every('date'))}",
        f"- Minutes spent: {sum(row['elapsed'] for row in rows) / 60:.1f}",
    ]
    return "\n".join(lines)


def markdown(results: Results, suites: list[Suite]) -> str:
    sections: list[str] = []
    targets: list[list[str]] = []
    every_row: list[Row] = []
    for suite in suites:
        if not (rows := ordered_rows(results, suite)):
            continue
        every_row += rows.values()
        section = suite.report(rows)
        sections += [f"## {suite.title}", *section.paragraphs]
        part = (
            f" ({len(rows)} of {len(suite.instances)})" if len(rows) < len(suite.instances) else ""
        )
        targets += [
            [suite.name + part, t.what, t.goal, t.measured, t.verdict] for t in section.targets
        ]
    if not every_row:
        return f"There are no results in {results.directory}.\n"
    found = "\n".join(f"- {fault}" for fault in faults(results, suites))
    paragraphs = [
        f"# Benchmark, {results.directory.name}",
        provenance(every_row),
        "`> x` is a solver stopped at its cap, or a figure that rests on one.",
        *sections,
        "## Targets",
        table(["suite", "figure", "target", "measured", "verdict"], targets, left=5),
        "## Faults",
        found or "None: no solver failed, and the optima of all that finished agree.",
    ]
    return "\n\n".join(paragraphs) + "\n"
