"""The README's commands and its C program. Its Python runs in python/tests/test_manual.py."""

import shutil

from drawing import assert_is_drawn
from pages import ROOT, code

BUILDING, _INSTALLING, SWITCHING = code("README.md", "sh")


def test_the_examples_build_and_run(terminal):
    example, this_test = BUILDING.splitlines()
    assert this_test.startswith("make test ")
    assert "cost -24\n" in terminal.run(example)


def test_the_sessions_print_what_is_shown(terminal):
    (program,) = code("README.md", "c")
    (terminal.folder / "first.c").write_text(program)
    steps = ("\n" + "".join(code("README.md", "console"))).split("\n$ ")[1:]
    assert len(steps) >= 3
    for step in steps:
        command, _, shown = step.partition("\n")
        assert terminal.run(command).strip() == shown.strip(), command
    terminal.run("cc -std=c99 -Wall -Wextra -Werror -pedantic-errors -Iinclude -c first.c")


def test_the_picture_is_current(terminal):
    terminal.run("netsimplex solve docs/tutorial/shop.net -o shop.dot")
    assert_is_drawn(terminal.folder / "shop.dot")


def test_programs_for_other_solvers_switch_by_their_flags(terminal):
    for source, name in [
        ("manual/with_lemon.cpp", "with_lemon.cpp"),
        ("compat/cplex.c", "with_cplex.c"),
        ("compat/expect.h", "expect.h"),
        ("compat/relaxalg.f", "with_relax.f"),
    ]:
        shutil.copy(ROOT / "tests" / source, terminal.folder / name)
    terminal.run(SWITCHING)
    for program in "with_lemon", "with_cplex", "with_relax":
        assert "nsx_" in terminal.run(f"./{program} && nm -u {program}")
