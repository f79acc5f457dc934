"""The reference pages against what the library and its bindings offer."""

import os
import re
import subprocess

import pytest
from pages import ROOT, code

SOURCES = {
    "C": ("nsx_", "include/netsimplex.h"),
    "C++": ("", "include/**/*.hpp"),
    "Fortran": ("", "include/netsimplex.f90"),
    "FORTRAN 77": ("NSX", "docs/fortran-77-reference.md"),
    "Python": ("", "python/netsimplex/*.py"),
    "Rust": ("", "src/**/*.rs"),
    "command": ("", "docs/command-line.md"),
}


def test_the_fortran_77_reference_names_exactly_the_exported_subroutines():
    command = ["nm", "-D", "--defined-only", os.environ["NETSIMPLEX_LIBRARY"]]
    symbols = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    exported = set(re.findall(r"(?m) (nsx[a-z0-9]+_(?:64_)?)$", symbols))
    text = "".join(code("docs/fortran-77-reference.md", "text"))
    names = re.findall(r"(?m)^NSX[A-Z]+\*?(?=\()", text) + re.findall(r"NSX[A-Z]+\*", text)
    forms = {name.replace("*", form) for name in names for form in ("I4", "I8", "R4", "R8")}
    twins = {form + "_64" for form in forms if not form.endswith("I4")}
    assert {name.lower() + "_" for name in forms | twins} == exported


@pytest.mark.parametrize("language", SOURCES)
def test_the_table_of_languages_names_only_what_exists(language):
    table = (ROOT / "docs/bindings.md").read_text().split("\n## ")[0]
    heading, _, *rows = (line.split("|") for line in table.splitlines() if line.startswith("|"))
    column = heading.index(f" {language} ")
    prefix, files = SOURCES[language]
    source = "".join(file.read_text() for file in ROOT.glob(files))
    names = [name for row in rows for name in re.findall("`(.*?)`", row[column])]
    patterns = [prefix + name.replace("*", r"(f64|\*)") for name in names]
    assert len(names) > 10
    assert [name for name in patterns if not re.search(rf"(?<!\w){name}(?!\w)", source)] == []
