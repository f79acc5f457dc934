"""The raw results: a JSON file for each suite, with a row for each instance."""

import hashlib
import json
import os
import platform
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

# What a suite measured on one instance, with its "nodes", "arcs", "faults" and "stamp".
Row = dict[str, Any]


class Results:
    def __init__(self, directory: Path, has_others: bool = False) -> None:
        """Unless it `has_others`, a row that its suite does not list is from an older version."""
        self.directory, self.has_others = directory, has_others

    def rows(self, suite: str) -> dict[str, Row]:
        path = self.directory / f"{suite}.json"
        return json.loads(path.read_text()) if path.exists() else {}

    def store(self, suite: str, instance: str, row: Row) -> None:
        rows = self.rows(suite) | {instance: row}
        self.directory.mkdir(parents=True, exist_ok=True)
        partial = self.directory / f"{suite}.partial"
        lines = (f"{json.dumps(name)}: {json.dumps(row)}" for name, row in rows.items())
        partial.write_text("{\n" + ",\n".join(lines) + "\n}\n")
        partial.replace(partial.with_suffix(".json"))


def stamp(library: Path) -> dict[str, str]:
    """What the measurements of this run depend on."""
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = (line.split(":")[1].strip() for line in lines if line.startswith("model name"))
    packages = ("ortools", "POT", "pylmcf", "scipy", "lap", "lapjv", "PyMaxflow")
    return {
        "date": datetime.now(UTC).strftime("%Y-%m-%d %H:%M UTC"),
        "library": hashlib.sha256(library.read_bytes()).hexdigest()[:12],
        "machine": f"{next(models, platform.machine())}, {os.cpu_count()} cores",
        "peers": ", ".join(f"{name} {metadata.version(name)}" for name in packages),
    }
