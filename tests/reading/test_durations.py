"""Durations round up exactly, and weights stay exact."""

import math
import random
from collections import Counter
from fractions import Fraction

import pytest


@pytest.mark.parametrize(
    "cell, step, days",
    [
        ("0.3", "0.1", 3),
        ("0.07", "0.01", 7),  # floats give 8
        ("2.1", "0.3", 7),  # floats give 8
        ("3.00000000000000000001", "1", 4),  # floats give 3
        ("3.0", "1", 3),
        ("0", "1", 0),
        ("1e-300", "1", 1),
        ("61", "60", 2),
        ("1.5", "1/60", 90),
        ("1,20,000", "1", 120_000),
    ],
)
def test_rounding_up(counts, cell, step, days):
    assert counts(f"t\n{cell}\n", step=step) == {days: 1}


@pytest.mark.parametrize("comma", [False, True])
def test_random_numbers_agree_with_fractions(counts, comma):
    rng = random.Random(4)
    forms = ["{:.0f}", "{:.1f}", "{:,.2f}", "{:,.3f}", "{:,.0f}", "{:.4e}", " {!r} "]
    cells = [rng.choice(forms).format(rng.lognormvariate(4, 4)) for _ in range(3000)]
    expected = Counter(math.ceil(Fraction(c.replace(",", "")) / Fraction("0.07")) for c in cells)
    text = "\n".join(["t", *cells])
    if comma:
        text = text.translate(str.maketrans(",.", ".,"))
    assert counts(text, step="0.07") == expected


def test_a_late_cell_settles_the_decimal_mark_of_early_ones(counts):
    assert counts("t\n" + "1,200\n" * 3000 + "0,5\n") == {2: 3000, 1: 1}


@pytest.mark.parametrize(
    "content, options",
    [
        ("day,weight\n2,0.1\n32,0.25\n2,0.15\n9,0\n40,0.5\n", {"weights": "weight"}),
        ("p;day\n25 %;2\n25 %;31,5\n50 %;40\n", {"weights": "p"}),
        ("2,1\n32,1\n40,2\n", {"column": "1", "weights": "2"}),
        ("# day n\n2 1e30\n32 1e30\n40 2e30\n", {"column": "day", "weights": "n"}),
    ],
)
def test_a_forecast(counts, content, options):
    weights = counts(content, **options)
    total = sum(weights.values())
    shares = {day: Fraction(weight, total) for day, weight in weights.items()}
    assert shares == {2: Fraction(1, 4), 32: Fraction(1, 4), 40: Fraction(1, 2)}


def test_weights_far_apart_keep_their_ratio(counts):
    weights = counts("day,w\n1,1\n2,1e-320\n", weights="w")
    assert Fraction(weights[1], weights[2]) == 10**320


def test_an_unused_column_of_weights_is_pointed_out(read):
    assert "--weights count" in read("day,count\n1,5\n", column="day").notes[0]
