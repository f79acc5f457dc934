"""The package against the header that it was built from."""

import re
from importlib.metadata import version
from pathlib import Path

import pytest

import netsimplex
from netsimplex import _library, choices

HEADER = (Path(__file__).parents[2] / "include/netsimplex.h").read_text()


def defined(prefix):
    found = re.findall(rf"(?m)^#define NSX_{prefix}(\w+) (-?\d+)$", HEADER)
    return {name.lower(): int(value) for name, value in found}


@pytest.mark.parametrize(
    "prefix, family",
    [
        ("BALANCE_", choices.BALANCES),
        ("SENSE_", choices.SENSES),
        ("METHOD_", choices.METHODS),
        ("PRICING_", choices.PRICINGS),
        ("REPAIR_", choices.REPAIRS),
        ("INFEASIBILITY_", choices.INFEASIBILITIES),
        ("METRIC_", choices.METRICS),
        ("FORMAT_", choices.FORMATS),
    ],
)
def test_each_choice_has_a_name(prefix, family):
    assert {name.replace("-", "_"): code for name, code in family.codes.items()} == defined(prefix)


def test_options_statistics_and_arc_statuses_are_complete():
    assert netsimplex.Options.__annotations__.keys() == defined("OPTION_").keys()
    assert set(netsimplex.Statistics._fields) == defined("STATISTIC_").keys()
    assert {status.name.lower(): status for status in netsimplex.ArcStatus} == defined("BASIS_")


def test_each_error_has_an_exception():
    plain = {name for name, code in defined("ERROR_").items() if code not in _library._ERRORS}
    assert plain == {"busy", "internal", "poisoned"}


def test_each_call_is_used_or_has_an_equal_in_python():
    source = "".join(file.read_text() for file in Path(netsimplex.__file__).parent.glob("*.py"))
    source = source.replace(Path(netsimplex._ffi.__file__).read_text(), "")
    calls = set(re.findall(r"\b(nsx_\w+?)(?:_i32|_i64|_f32|_f64)?\(", HEADER))
    unused = {call for call in calls if not re.search(rf'("|lib\.){call}(_f64)?\b', source)}
    # These take no callback, so Python goes through a network, where Ctrl-C works.
    uninterruptible = {"solve_arrays", "solve_many", "transportation", "min_cost_max_flow"}
    others = {"lp_solve", "status_name", "version_number"}
    assert {call.removeprefix("nsx_") for call in unused} == uninterruptible | others


def test_the_version_is_the_librarys():
    assert netsimplex.__version__ == version("netsimplex")
    assert f'#define NSX_VERSION "{netsimplex.__version__}"' in HEADER
