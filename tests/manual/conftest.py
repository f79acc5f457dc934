"""A newcomer's terminal."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from pages import ROOT, code, is_ours


class Terminal:
    """Runs commands in turn, keeping the folder and the variables from one to the next."""

    def __init__(self, home, folder):
        self.home, self.state = home, home / "state"
        self.state.write_text(f"cd '{folder}'\n")

    def run(self, commands):
        # The real home stays in the environment, since cargo and pip keep their settings there.
        script = commands.replace("$HOME", str(self.home))
        keep = f"{{ export -p; printf 'cd %q\\n' \"$PWD\"; }} >'{self.state}'"
        # -e alone would pass over a failure within `a && b`.
        script = f". '{self.state}'\nset -e\n{script}\n(exit $?)\n{keep}"
        hidden = ("LD_LIBRARY_PATH", "PKG_CONFIG_PATH", "PYTHONPATH")
        done = subprocess.run(
            ["bash", "-c", script],
            env={name: value for name, value in os.environ.items() if name not in hidden},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        assert done.returncode == 0, f"{commands}\n{done.stdout}"
        return done.stdout

    @property
    def folder(self):
        return Path(self.run("pwd").strip())


def not_sources(folder, names):
    return [name for name in names if not is_ours(Path(folder, name))]


@pytest.fixture(scope="module")
def terminal(tmp_path_factory):
    """It stands in a copy of the checkout, and has followed the README's way to install."""
    home = tmp_path_factory.mktemp("home")
    # The copies keep their times, so make finds the library built.
    checkout = shutil.copytree(ROOT, home / "netsimplex", ignore=not_sources)
    terminal = Terminal(home, checkout)
    (installing,) = [text for text in code("README.md", "sh") if "make install" in text]
    terminal.run(installing)
    return terminal
