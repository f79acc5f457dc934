"""The tutorial's commands, programs, output and pictures."""

import pytest
from drawing import PICTURES, assert_is_drawn
from pages import code

PAGE = "docs/tutorial.md"
INSTALLING_FOR_PYTHON, COPYING, IN_C, IN_FORTRAN, IN_PYTHON, DRAWING = code(PAGE, "sh")


@pytest.fixture(scope="module")
def reader(terminal):
    terminal.run(INSTALLING_FOR_PYTHON)
    terminal.run(COPYING)
    return terminal


@pytest.mark.parametrize("language, suffix", [("c", "c"), ("fortran", "f90"), ("python", "py")])
def test_the_steps_add_up_to_the_program(language, suffix):
    assert "\n".join(code(PAGE, language)) == (PICTURES / f"flour.{suffix}").read_text()


@pytest.mark.parametrize("command", [IN_C, IN_FORTRAN, IN_PYTHON], ids=["c", "fortran", "python"])
def test_the_program_prints_and_draws_what_is_shown(reader, command):
    reader.run("rm -f flour *.dot *.svg")
    assert reader.run(command) == "".join(code(PAGE, "text"))
    for picture in PICTURES.glob("*.svg"):
        if picture.stem != "shop":
            assert_is_drawn(reader.folder / f"{picture.stem}.dot")
    reader.run(DRAWING)
    assert "OldMill" in (reader.folder / "plan.svg").read_text()


def test_the_programs_compile_without_warnings(reader):
    strictly = "-Wall -Wextra -Werror -pedantic-errors -fsyntax-only"
    include = "$(pkg-config --variable=includedir netsimplex)"
    assert reader.run(f"cc -std=c99 {strictly} -I{include} flour.c") == ""
    assert reader.run(f"gfortran -std=f2008 {strictly} {include}/netsimplex.f90 flour.f90") == ""
