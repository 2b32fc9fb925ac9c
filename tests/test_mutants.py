"""The judge of ``make mutants`` must see a change, and must pass the unchanged code."""

import inspect
import sys

import pytest

from skirent.algorithms import cost_curve

if sys.platform != "linux":
    pytest.skip("the judge forks and limits a process", allow_module_level=True)

from mutants.judge import STOPPED, first_failure, reach

SOURCE = inspect.getsource(cost_curve)
BREAK_EVEN = "self.break_even = min(math.ceil(b) - 1, cap)"


@pytest.mark.parametrize(
    ("line", "outcome"),
    [
        (BREAK_EVEN, None),
        (BREAK_EVEN.replace("- 1", "+ 1"), "Window check"),
        ("raise ZeroDivisionError", "Window check"),
        ("not python at all", STOPPED),
    ],
)
def test_a_change_to_an_imported_class_is_judged(line, outcome):
    source = SOURCE.replace(BREAK_EVEN, line)
    assert first_failure(cost_curve.__name__, source, {"Window check": 2}) == outcome


def test_a_claim_reaches_only_the_lines_that_it_runs():
    module, line = cost_curve.__name__, SOURCE[: SOURCE.index(BREAK_EVEN)].count("\n") + 1
    assert line in reach("Window check", [module]).lines[module]
    assert reach("Rival check", [module]).lines[module] == set()
