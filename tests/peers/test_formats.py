"""What the command writes, as other programs read it: MPS by HiGHS, DOT by Graphviz."""

import csv
import io
import json
import os
import random
import subprocess
from itertools import pairwise
from xml.etree import ElementTree

import highspy
import pytest

STATUSES = {
    0: highspy.HighsModelStatus.kOptimal,
    3: highspy.HighsModelStatus.kInfeasible,
    4: highspy.HighsModelStatus.kUnbounded,
}
NAMES = ['say "hi"', "back\\N", "a &amp; <b>", "=1+1", "Zürich", "x,y;z", "end\\", "{a|b}"]


def netsimplex(*arguments, text):
    command = [os.environ["NETSIMPLEX_COMMAND"], *map(str, arguments)]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)


def random_problem(rng):
    nodes, arcs = rng.randint(1, 6), rng.randint(1, 16)
    supplies = [rng.randint(-3, 3) for _ in range(nodes)]
    supplies[0] -= sum(supplies) + rng.choice([0, 0, 0, 1, -1])
    lines = [f"p min {nodes} {arcs}"]
    lines += [f"n {node} {supply}" for node, supply in enumerate(supplies, 1)]
    for _ in range(arcs):
        bounds = rng.choice(["0 4", "0 9", "0 inf", "1 2.5", "2 2", "-3 -1", "-inf 2", "-inf inf"])
        cost = rng.choice([0, 1, 2, 7, -1, 0.25, -0.1])
        lines.append(f"a {rng.randint(1, nodes)} {rng.randint(1, nodes)} {bounds} {cost}")
    return "\n".join(lines)


def highs_on(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    highs.run()
    return highs


@pytest.mark.parametrize("balance", ["exact", "ship-all", "meet-all", "most"])
def test_highs_finds_our_answer_in_our_mps(balance, tmp_path):
    seen, path = set(), tmp_path / "problem.mps"
    for seed in range(80):
        problem = random_problem(random.Random(seed))
        flags = ["--balance", balance] + ["--maximize"] * (seed % 2)
        ours = netsimplex("solve", "-", "-f", "json", *flags, text=problem)
        assert netsimplex("convert", "-", "-o", path, *flags, text=problem).returncode == 0
        highs = highs_on(path)
        assert highs.getModelStatus() == STATUSES[ours.returncode], problem
        if ours.returncode == 0:
            objective = json.loads(ours.stdout)["objective"]
            assert highs.getObjectiveValue() == pytest.approx(objective, abs=1e-7), problem
        seen.add(ours.returncode)
    assert seen == set(STATUSES)


@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_we_read_the_programs_that_highs_writes(suffix, tmp_path):
    ours, theirs, optima = tmp_path / "ours.mps", tmp_path / f"theirs.{suffix}", 0
    for seed in range(40):
        flags = ["--balance", "most"] + ["--maximize"] * (seed % 2)
        netsimplex("convert", "-", "-o", ours, *flags, text=random_problem(random.Random(seed)))
        highs = highs_on(ours)
        highs.writeModel(str(theirs))
        run = netsimplex("lp", theirs, "-f", "json", text="")
        assert STATUSES.get(run.returncode) == highs.getModelStatus(), run.stderr
        if run.returncode == 0:
            objective = json.loads(run.stdout)["objective"]
            assert objective == pytest.approx(highs.getObjectiveValue(), abs=1e-7)
            optima += 1
    assert optima > 3


def test_graphviz_shows_names_as_they_are():
    table = io.StringIO()
    csv.writer(table).writerows([("from", "to"), *pairwise(NAMES)])
    drawing = netsimplex("solve", "-", "-f", "dot", text=table.getvalue()).stdout
    svg = subprocess.run(["dot", "-Tsvg"], input=drawing.encode(), capture_output=True, check=True)
    assert svg.stderr == b""
    shown = {text.text for text in ElementTree.fromstring(svg.stdout).findall(".//{*}text")}
    assert shown >= set(NAMES)
