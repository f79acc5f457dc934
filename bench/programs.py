"""Runs the timing programs, one process for each measurement."""

import json
import os
import re
import signal
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

# A line that a timing program printed. Its "status" is "ok", "capped" (then "seconds" is a lower
# bound), "failed" (with an "error"), "wrong", "inapplicable" or "skipped".
Result = dict[str, Any]

SKIPPED: Result = {"status": "skipped"}

_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# Keeps a program that hangs from holding up the whole run.
_TIMEOUT = 1200


@dataclass(frozen=True)
class Programs:
    directory: Path
    library: Path
    with_peers: bool
    environment: dict[str, str] = field(default_factory=dict)

    def ours(self, command: str, *files: Path, **settings: object) -> list[Result]:
        return self._run([self.directory / "ours", self.library, command, *files], settings)

    def lemon(self, command: str, *files: Path, **settings: object) -> Result:
        if not self.with_peers:
            return SKIPPED
        return self._run([self.directory / "lemon", command, *files], settings)[0]

    def other(self, program: str, file: Path) -> Result:
        return self._run([self.directory / program, file], {})[0]

    def others(self, program: str, file: Path, **settings: object) -> list[Result]:
        return self._run([self.directory / program, file], settings)

    def python(self, module: str, *words: object, **settings: object) -> list[Result]:
        if not self.with_peers:
            return [SKIPPED]
        return self._run([sys.executable, "-m", f"bench.peers.{module}", *words], settings)

    def peer(self, name: str, file: Path, **settings: object) -> Result:
        """A cold solve by a peer."""
        if name.startswith("lemon-"):
            return self.lemon(name.removeprefix("lemon-"), file, **settings)
        return self.python("cold", name, file, **settings)[0]

    def _run(self, words: list[object], settings: dict[str, object]) -> list[Result]:
        """The lines that a program prints, and a last one if it ends early."""
        command = [*map(str, words), *(f"{key}={value}" for key, value in settings.items())]
        try:
            ended = subprocess.run(
                command,
                capture_output=True,
                text=True,
                env=os.environ | _ONE_THREAD | self.environment,
                timeout=_TIMEOUT,
                check=False,
            )
        except subprocess.TimeoutExpired:
            return [{"status": "failed", "error": f"no answer in {_TIMEOUT} s"}]
        results = [{"status": "ok"} | json.loads(line) for line in ended.stdout.splitlines()]
        if ended.returncode == -signal.SIGALRM:
            results.append({"status": "capped", "seconds": settings["cap"]})
        elif ended.returncode:
            lines = ended.stderr.strip().splitlines() or [f"exit status {ended.returncode}"]
            results.append({"status": "failed", "error": lines[-1]})
        return results


def stages(result: Result) -> list[tuple[str, int]]:
    """The name and the counted work of each stage in a solve's log."""
    found = re.findall(r"^(\S+): work (\d+)", result.get("log", ""), re.MULTILINE)
    return [(name, int(work)) for name, work in found]


def padded(results: list[Result], count: int) -> list[Result]:
    """`count` results, of which those that never came share the fate of the last."""
    return (results + results[-1:] * count)[:count]
