"""Markdown tables."""

from collections.abc import Iterable, Mapping, Sequence

from .figures import Span, geometric_mean
from .programs import Result

Column = Mapping[str, object]


def table(head: Sequence[str], lines: Iterable[Sequence[object]], left: int = 1) -> str:
    """The first `left` columns are aligned left, and the others right."""
    cells = [list(head), *([str(cell) for cell in line] for line in lines)]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * w if i < left else "-" * (w - 1) + ":" for i, w in enumerate(widths)])

    def text(line: list[str]) -> str:
        sized = enumerate(zip(line, widths, strict=True))
        return "| " + " | ".join(c.ljust(w) if i < left else c.rjust(w) for i, (c, w) in sized)

    return "\n".join(f"{text(line)} |" for line in cells)


def by_instance(
    columns: Mapping[str, Column], ratios: Mapping[str, Mapping[str, Span]] | None = None
) -> str:
    """A line for each instance. The columns of `ratios` come last and get geometric means."""
    every: dict[str, Column] = {**columns, **(ratios or {})}
    names = dict.fromkeys(name for column in every.values() for name in column)
    lines = [[name, *(column.get(name, "") for column in every.values())] for name in names]
    if ratios and len(names) > 1:
        means = (geometric_mean(column.values()) for column in ratios.values())
        lines.append(["geometric mean", *[""] * len(columns), *means])
    return table(["instance", *every], lines)


def shown(result: Result, unit: float = 1, key: str = "seconds") -> str:
    """A result's figure in the given unit, or why there is none."""
    words = {"failed": "failed", "wrong": "wrong", "inapplicable": "n/a"}
    return words.get(result["status"]) or str(Span.of(result, key) * (1 / unit))
