import copy
import math
import pickle
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from skirent import Distribution
from tests import definitions
from tests.strategies import as_floats, quick, shares, weights


@quick()
@given(weights())
def test_weights_are_normalised_and_days_sorted(given_weights):
    distribution = Distribution(given_weights)
    expected = sorted(definitions.normalised(given_weights).items())
    assert list(zip(distribution.days, distribution.probabilities, strict=True)) == expected


@quick()
@given(weights(), st.integers(0, 45))
def test_mean_and_tail_follow_the_definitions(given_weights, day):
    p = definitions.normalised(given_weights)
    expected = sum(t * mass for t, mass in p.items()), definitions.tail(p, day)
    exact, rounded = Distribution(given_weights), Distribution(as_floats(given_weights))
    assert (exact.mean, exact.tail(day)) == expected
    assert (rounded.mean, rounded.tail(day)) == pytest.approx(expected)


@quick()
@given(weights(), shares)
def test_the_first_day_with_a_tail_counts_equality(given_weights, level):
    p = definitions.normalised(given_weights)
    expected = next(day for day in range(41) if definitions.tail(p, day) <= level)
    assert Distribution(given_weights).first_day_with_tail(level) == expected
    assert Distribution(as_floats(given_weights)).first_day_with_tail(level) == expected


@quick(50)
@given(st.lists(st.integers(0, 9), min_size=1))
def test_samples_weigh_each_day_by_its_count(samples):
    expected = {day: Fraction(samples.count(day), len(samples)) for day in samples}
    for form in (samples, iter(samples), np.array(samples), np.array(samples, dtype=float)):
        assert dict(Distribution.from_samples(form).atoms) == expected


def test_repeated_days_add_up_and_empty_ones_go():
    distribution = Distribution([9, 3, 5, 9], [1, 1, 0, 2])
    assert distribution.atoms == ((3, Fraction(1, 4)), (9, Fraction(3, 4)))


@pytest.mark.parametrize(
    "exact",
    [
        [1, 2],
        ["1/3", "2/3"],
        ["0.1", Decimal("0.2")],
        [Fraction(1, 2), 1],
        np.array([100, 200], dtype=np.uint8),
    ],
)
def test_exact_weights_give_fractions(exact):
    assert Distribution([1, 2], exact).probabilities == (Fraction(1, 3), Fraction(2, 3))


@pytest.mark.parametrize("rounded", [[1, 2.0], ["1/4", 0.5], [0.8e308, 1.6e308], [5e-324, 1e-323]])
def test_one_float_selects_floats(rounded):
    probabilities = Distribution([1, 2], rounded).probabilities
    assert [type(probability) for probability in probabilities] == [float, float]
    assert probabilities == pytest.approx([1 / 3, 2 / 3])


def test_as_exact_keeps_the_binary_values():
    exact = Distribution({1: 0.375, 2: 0.625}).as_exact()
    assert exact.is_exact
    assert exact.probabilities == (Fraction(3, 8), Fraction(5, 8))


@pytest.mark.parametrize("day", [2**53, 2**63, 100**100])
def test_neighbouring_far_days_stay_apart(day):
    assert Distribution([day + 1, day, 1], [1.0, 1.0, 1.0]).days == (1, day, day + 1)
    assert Distribution.from_samples([day + 1, day]).tail(day) == Fraction(1, 2)


@pytest.mark.parametrize(
    ("days", "given_weights", "message"),
    [
        ([1, 2], [1, -1], "weights must be finite and 0 or more, not -1"),
        ([1, 2], [1, "-1/2"], "weights must be finite and 0 or more, not -1/2"),
        ([1, 2], [1, math.nan], "weights must be finite and 0 or more, not nan"),
        ([1, 2], np.array([1, math.inf]), "weights must be finite and 0 or more, not inf"),
        ([1, 2], [0, 0], "weights are all zero"),
        ([1, 2], [0.0, 0.0], "weights are all zero"),
        ([1], ["many"], "weights must be a finite number, not 'many'"),
        ([1.5], [1], "days must be a whole number, 0 or more, not 1.5"),
        (np.array([1, 2.5]), [1, 1], "days must be a whole number, 0 or more, not 2.5"),
        ([-1], [1], "days must be a whole number, 0 or more, not -1"),
        (np.array([3, -2]), [1, 1], "days must be a whole number, 0 or more, not -2"),
        ([math.inf], [1], "days must be a finite number, not inf"),
        ([], [], "days is empty"),
        ([1, 2], [1], "2 days but 1 weights"),
        (np.ones((2, 2)), [1, 1], "days must be one-dimensional"),
        (np.ma.array([1, 2], mask=[0, 1]), [1, 1], "days has masked entries"),
    ],
)
def test_a_bad_value_is_named(days, given_weights, message):
    with pytest.raises(ValueError, match=message):
        Distribution(days, given_weights)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([3, 9, 3],), "use Distribution.from_samples"),
        (("12", [1, 1]), "days must be a sequence"),
        (({True: 1},), "days must be a number, not True"),
        (({1: None},), "weights must be a number, not None"),
        ((np.array([1], dtype="timedelta64[h]"), [1]), "divide by a unit"),
    ],
)
def test_a_bad_type_is_named(arguments, message):
    with pytest.raises(TypeError, match=message):
        Distribution(*arguments)


def test_it_cannot_be_changed():
    distribution = Distribution({2: 0.5, 32: 0.5})
    with pytest.raises(AttributeError):
        distribution.days = (1,)
    for array in (distribution.day_array, distribution.weights, distribution.tail_weights):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 1


def test_it_does_not_share_the_callers_arrays():
    days, masses = np.array([2, 32]), np.array([0.5, 0.5])
    distribution = Distribution(days, masses)
    days[0], masses[0] = 7, 9
    assert distribution.atoms == ((2, 0.5), (32, 0.5))


def test_equal_distributions_are_one_key():
    same = [Distribution({2: 1, 5: 1}), Distribution([5, 2], [3, 3]), Distribution({2: 1.0, 5: 1})]
    assert len({*same, pickle.loads(pickle.dumps(same[0]))}) == 1
    assert same[0] != Distribution({2: 1, 5: 2})
    assert same[0] != Distribution({2: 1, 6: 1})


@quick(50)
@given(weights())
def test_a_short_repr_rebuilds_it(given_weights):
    assert eval(repr(Distribution(given_weights))) == Distribution(given_weights)


def test_a_long_repr_is_a_summary():
    assert repr(Distribution.from_samples(range(5, 2005))) == (
        "<Distribution on 2,000 days, 5 to 2004>"
    )


def test_pandas_counts_are_days_and_weights_and_another_series_is_not_guessed_at():
    durations = pd.Series([9, 3, 3, 3])
    assert Distribution(durations.value_counts()).atoms == ((3, 0.75), (9, 0.25))
    assert Distribution(durations.value_counts(normalize=True)).atoms == ((3, 0.75), (9, 0.25))
    for series in (durations, durations[durations < 5], durations.rename("count")):
        with pytest.raises(TypeError, match=r"series.index, series.*from_samples"):
            Distribution(series)


@pytest.mark.parametrize("duration", [np.timedelta64(5, "ns"), timedelta(5), pd.Timedelta(5)])
def test_a_duration_with_a_unit_is_never_a_count_of_days(duration):
    for make in (Distribution.point, lambda day: Distribution.from_samples([day])):
        with pytest.raises(TypeError, match="divide by a unit"):
            make(duration)


@pytest.mark.parametrize("weight", [1, 1.0])
def test_nothing_outlasts_never_buying(weight):
    assert Distribution({10**400: weight}).tail(math.inf) == 0


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda p: pickle.loads(pickle.dumps(p))])
def test_a_copy_is_as_immutable_as_its_original(duplicate):
    original = Distribution({2: 0.5, 32: 0.5})
    assert original.tail(2) == 0.5  # so that the tails are cached
    twin = duplicate(original)
    assert twin == original
    assert not any(a.flags.writeable for a in (twin.day_array, twin.weights, twin.tail_weights))
