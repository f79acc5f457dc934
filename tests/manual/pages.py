"""The Markdown pages, and the parts of one."""

import os
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
FENCE = re.compile(r"(?ms)^```(\w*)\n(.*?)^```$")


def is_ours(folder):
    """Cargo and virtual environments mark the folders that they fill."""
    marks = ("CACHEDIR.TAG", "pyvenv.cfg")
    is_built = folder.name == "target" or any((folder / mark).exists() for mark in marks)
    return not is_built and folder.name != ".git"


def all_pages():
    for folder, subfolders, files in os.walk(ROOT):
        subfolders[:] = [name for name in subfolders if is_ours(Path(folder, name))]
        yield from (Path(folder, name) for name in files if name.endswith(".md"))


def code(page, language):
    """The page's fenced blocks in that language."""
    return [text for marked, text in FENCE.findall((ROOT / page).read_text()) if marked == language]


def prose(page):
    return FENCE.sub("", page.read_text())
