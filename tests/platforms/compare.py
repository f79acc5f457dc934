"""Runs the examples and the command on another platform, and holds their output against ours.

Usage: compare.py RUST_TARGET HOST_PREFIX FOLDER_THAT_CARGO_BUILT [CORPUS]
"""

import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SECONDS = re.compile(r"\d+\.\d+ s$", re.MULTILINE)
# An unoptimised build under an emulator is slow.
LARGEST_FILE = 20_000
CORPUS_STRIDE = 4


@dataclass
class Platform:
    cc: str
    fc: str
    library: Path
    command: Path
    work: Path
    runner: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    environment: dict[str, str] = field(default_factory=dict)

    def run(self, *words: object) -> tuple[int, str]:
        """The exit status and the output, without any times."""
        ended = subprocess.run(
            [*self.runner, *map(str, words)],
            cwd=self.work,
            env=os.environ | {"LD_LIBRARY_PATH": str(self.library)} | self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL if words[0] == self.command else None,
            text=True,
            timeout=300,
            check=False,
        )
        return ended.returncode, SECONDS.sub("", ended.stdout)

    def build(self, source: Path) -> Path:
        program = self.work / f"{source.stem}_{source.suffix[1:]}.exe"
        module = [ROOT / "include/netsimplex.f90"] if source.suffix == ".f90" else []
        compiler = self.cc if source.suffix == ".c" else self.fc
        sources = ["-Wall", "-Werror", f"-I{ROOT}/include", *module, source]
        link = [f"-L{self.library}", "-lnetsimplex", "-lm", *self.flags]
        subprocess.run(
            [*compiler.split(), *sources, *link, "-o", program], cwd=self.work, check=True
        )
        return program

    def solve(self, problem: Path) -> tuple[int, str]:
        shutil.copy(problem, self.work)
        return self.run(self.command, "solve", "--prices", problem.name)


def arm(built: Path, work: Path) -> Platform:
    compilers = "aarch64-linux-gnu-gcc", "aarch64-linux-gnu-gfortran"
    runner = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
    return Platform(*compilers, built, built / "netsimplex", work, runner)


def windows(built: Path, work: Path) -> Platform:
    cc, fc = "x86_64-w64-mingw32-gcc", "x86_64-w64-mingw32-gfortran"
    for name in "netsimplex.exe", "netsimplex.dll":
        shutil.copy(built / name, work)
    random_bytes = [cc, "-shared", HERE / "process_prng.c", "-o", work / "bcryptprimitives.dll"]
    subprocess.run(random_bytes, check=True)
    environment = {
        "WINEPREFIX": str(built.parent / "wine"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml=",
        "LC_ALL": "C.UTF-8",
    }
    flags = ["-static-libgcc", "-Wl,-Bstatic"]
    return Platform(cc, fc, built, work / "netsimplex.exe", work, ["wine"], flags, environment)


def generated(folder: Path) -> Iterator[Path]:
    """Networks whose prices need 32 and 64 bits, a dense one, and one with real costs."""
    draw = random.Random(1)
    for name, nodes, arcs, cost in (
        ("narrow", 600, 3_000, lambda: draw.randint(0, 100)),
        ("wide", 600, 3_000, lambda: draw.randint(0, 10**12)),
        ("large", 2_000, 12_000, lambda: draw.randint(0, 1000)),
        ("dense", 150, 9_000, lambda: draw.randint(0, 1000)),
        ("real", 600, 3_000, draw.random),
    ):
        supply, lines = [0] * nodes, []
        for _ in range(arcs):
            start, end, flow = draw.randrange(nodes), draw.randrange(nodes), draw.randint(0, 2)
            supply[start] += flow
            supply[end] -= flow
            lines.append(f"a {start + 1} {end + 1} 0 {flow + draw.randint(0, 30)} {cost()}")
        supplies = [f"n {node + 1} {amount}" for node, amount in enumerate(supply)]
        path = folder / f"{name}.min"
        path.write_text("\n".join([f"p min {nodes} {arcs}", *supplies, *lines, ""]))
        yield path


def part_of(corpus: Path) -> list[Path]:
    small = [path for path in corpus.glob("*/*") if path.stat().st_size < LARGEST_FILE]
    return sorted(path for path in small if path.is_file())[::CORPUS_STRIDE]


def require_same(name: str, ours: tuple[int, str], theirs: tuple[int, str]) -> None:
    if ours != theirs:
        sys.exit(f"{name} differs.\nHere: {str(ours)[:1000]}\nThere: {str(theirs)[:1000]}")


def compare(host: Platform, other: Platform, problems: list[Path], corpus: list[Path]) -> int:
    """Returns the number of examples."""
    examples = [p for p in (ROOT / "c_examples").iterdir() if p.suffix in (".c", ".f", ".f90")]
    for source in sorted(examples):
        ours = host.run(host.build(source))
        assert ours[0] == 0 and ours[1], source
        require_same(source.name, ours, other.run(other.build(source)))
    for problem in problems + corpus:
        ours = host.solve(problem)
        assert problem in corpus or "\nf " in ours[1], problem
        require_same(problem.name, ours, other.solve(problem))
    return len(examples)


def main(target: str, prefix: Path, built: Path, *corpora: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        here, there = folder / "here", folder / "there"
        here.mkdir()
        there.mkdir()
        compilers = os.environ.get("CC", "cc"), os.environ.get("FC", "gfortran")
        host = Platform(*compilers, prefix / "lib", prefix / "bin/netsimplex", here)
        other = (windows if "windows" in target else arm)(built, there)
        problems = list(generated(folder))
        corpus = [path for each in corpora for path in part_of(each)]
        examples = compare(host, other, problems, corpus)
        if "windows" in target:
            require_same("paths", (0, ""), other.run(other.build(HERE / "windows_paths.c")))
    print(
        f"{target}: {examples} examples and {len(problems + corpus)} problems give what ours give"
    )


if __name__ == "__main__":
    main(sys.argv[1], *(Path(word).resolve() for word in sys.argv[2:]))
