"""What goes in as numbers, and what comes out."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import netsimplex
from netsimplex import NO_LIMIT, Network


def test_results_are_integers_until_a_float_is_given():
    network = Network([0, 0], [1, 1], [1, 2], [2, math.inf], [3, -3])
    network.solve()
    assert network.flow.dtype == np.int64 and type(network.objective) is int
    assert network.get("capacity").tolist() == [2, NO_LIMIT]
    assert network.get("capacity", dtype=float).tolist() == [2, math.inf]
    network.set("cost", 0.1, at=0)
    network.solve()
    assert network.flow.dtype == np.float64 and network.objective_text() == "2.2"


def test_large_integers_stay_exact():
    amount = 2**62 + 1
    network = Network([0, 0], [1, 1], [amount, amount + 1], [amount, math.inf], [amount, -amount])
    network.solve()
    assert network.flow.tolist() == [amount, 0]
    assert network.objective == amount**2 == network.verify(network.flow).cost


@pytest.mark.parametrize(
    "cost",
    [
        np.array([1, 2], np.uint8),
        np.array([1, 2], ">i4"),
        np.array([1, 2], np.float32),
        np.array([1, 2], object),
        np.array([2, 0, 1])[::-2],
        np.frombuffer(b"\0" + np.array([1, 2]).tobytes(), np.int64, offset=1),
        range(1, 3),
        [Fraction(1), Decimal(2)],
    ],
    ids=repr,
)
def test_any_array_of_numbers_is_taken(cost):
    network = Network(np.zeros(2, np.uint64), (1, 1), cost, 2, [3, -3])
    assert (network.solve(), network.objective) == ("optimal", 4)


@pytest.mark.parametrize(
    "change, exception, culprit",
    [
        ({"end": [1]}, ValueError, "end must have 2 entries"),
        ({"cost": [1, 2, 3]}, ValueError, "cost must have 2 entries"),
        ({"cost": [[1, 2]]}, ValueError, "shape"),
        ({"cost": [1, math.nan]}, ValueError, "arc 1"),
        ({"cost": [1, math.inf]}, ValueError, "arc 1"),
        ({"cost": [-1, 2**63]}, OverflowError, str(2**63)),
        ({"cost": [1, 2**63]}, OverflowError, str(2**63)),
        ({"cost": [1, 10**30]}, OverflowError, "cost"),
        ({"cost": ["1", "2"]}, TypeError, "cost"),
        ({"cost": [1, None]}, TypeError, "None"),
        ({"cost": [1, 1j]}, TypeError, "complex"),
        ({"capacity": [1, -1]}, ValueError, "arc 1"),
        ({"start": [0, 0.5]}, TypeError, "start"),
        ({"start": [0, 7]}, IndexError, "7"),
        ({"start": [0, 2**32]}, IndexError, str(2**32)),
        ({"nodes": 3}, ValueError, "supply must have 3 entries"),
        ({"index_base": 2}, ValueError, "index base"),
    ],
)
def test_bad_input_is_refused_by_name(change, exception, culprit):
    with pytest.raises(exception, match=culprit):
        Network(**{"start": [0, 0], "end": [1, 1], "supply": [1, -1], **change})


def test_a_refused_edit_changes_nothing(textbook):
    textbook.solve()
    with pytest.raises(netsimplex.NumberError, match="10"):
        textbook.set("cost", [0.5, 0.5], at=[1, 10])
    with pytest.raises(netsimplex.InputError):
        textbook.set("flow", 0)
    with pytest.raises(netsimplex.InputError, match="capacity"):
        textbook.get("upper")
    with pytest.raises(TypeError):
        textbook.set("cost", 0, at=np.ones(9, bool))
    assert textbook.objective == -24 and textbook.dtype == np.int64
