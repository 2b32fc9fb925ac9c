import math
import subprocess
import sys
from fractions import Fraction

import pytest

from skirent import Distribution, robust_policy, shortlist_policy, window_policy, worst_ratio
from skirent.judging.yardsticks import floor_rows, guarantee_rows
from skirent.paper.examples import slow_decay, sparse_predictions
from skirent.paper.floors import mix_floor, single_floor
from tests import definitions

PRICES = [Fraction(11, 10), 2, Fraction(5, 2), Fraction(39, 10), Fraction(31, 10), 12]


@pytest.mark.parametrize(
    ("b", "single", "mixed"), [(16, 4.673, 2.716), (36, 8.580, 4.998), (100, 16.331, 9.794)]
)
def test_the_floors_on_the_factor_are_those_of_the_solved_games(b, single, mixed):
    floors = [row["factor"] for row in floor_rows(b)]
    assert floors == pytest.approx([single, mixed], abs=0.0015)
    assert floors == [float(f"{floor:.4g}") for floor in floors]  # so no table rounds one up


@pytest.mark.parametrize("b", [1 + Fraction(1, 10**30), *PRICES, math.e**3, 201, 10**6])
def test_a_floor_lies_between_its_formula_and_the_guarantees(b):
    (*deterministic, shortlist), (single, mixed) = guarantee_rows(b), floor_rows(b)
    assert single["factor"] >= single_floor(b, 1)
    assert single["factor"] >= mixed["factor"] >= mix_floor(b, 1)
    for column in "factor", "worst loss", "worst ratio":
        assert mixed[column] <= shortlist[column]
        assert single[column] <= min(row[column] for row in deterministic)


@pytest.mark.parametrize("b", PRICES)
def test_the_floors_on_the_ratio_are_where_thresholds_and_mixes_stop(b):
    single, mixed = (row["worst ratio"] for row in floor_rows(b))
    ratios = [
        max(definitions.day_cost(k, day, b) / min(day, b) for day in range(1, 60))
        for k in range(50)
    ]
    assert single == pytest.approx(float(min(ratios)))
    anything = {1: Fraction(1)}
    assert definitions.dense_cheapest_cost(anything, b, lambda best: best * mixed * 0.9999) is None
    assert definitions.dense_cheapest_cost(anything, b, lambda best: best * mixed * 1.0001)


@pytest.mark.parametrize("b", [Fraction(3, 2), Fraction(9, 2), 16, 50])
def test_the_guarantees_on_the_ratio_hold_and_are_not_loose(b):
    predictions = [slow_decay(b), Distribution.point(0), *dict(sparse_predictions(b)).values()]
    rules = robust_policy, window_policy, shortlist_policy
    for rule, row in zip(rules, guarantee_rows(b), strict=True):
        found = float(max(worst_ratio(rule(p, b), b) for p in predictions))
        assert 0.7 * row["worst ratio"] <= found <= row["worst ratio"]


def test_the_floors_need_no_scipy():
    script = (
        "import sys; sys.modules['scipy'] = None\n"
        "from skirent.judging.yardsticks import floor_rows; assert floor_rows(9)[1]['factor'] > 1"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
