import math
from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given
from scipy import special, stats

from skirent import Distribution
from tests import definitions
from tests.strategies import quick, weights


def test_a_discrete_distribution_keeps_its_probabilities():
    expected = {k: math.comb(6, k) / 64 for k in range(7)}
    assert dict(Distribution.from_scipy(stats.binom(6, 0.5)).atoms) == pytest.approx(expected)


def test_a_continuous_duration_rounds_up_and_its_far_tail_keeps_its_digits():
    distribution = Distribution.from_scipy(stats.expon(scale=2), tail=1e-15)
    assert distribution.days == tuple(range(1, 71))  # 2 ln(1e15) is 69.08
    expected = [math.exp(-(day - 1) / 2) - math.exp(-day / 2) for day in range(1, 70)]
    assert distribution.probabilities[:-1] == pytest.approx(expected, rel=1e-9, abs=0)


def test_each_cut_tail_moves_to_the_nearest_day_kept():
    distribution = Distribution.from_scipy(stats.uniform(0, 10), tail=0.25)
    assert dict(distribution.atoms) == pytest.approx(
        {3: 0.3, 4: 0.1, 5: 0.1, 6: 0.1, 7: 0.1, 8: 0.3}
    )


@pytest.mark.parametrize(
    ("frozen", "tail", "message"),
    [
        (stats.norm(0, 1), 1e-9, "probability 0.5 on negative days"),
        (stats.pareto(1), 1e-9, "the limit is 10,000,000"),
        (stats.zipf(2), 1e-9, "the limit is 10,000,000"),
        (stats.expon(scale=[1, 2]), 1e-9, "not an array of 2"),
        (stats.expon(scale=-1), 1e-9, "check its parameters"),
        (stats.expon(), 0, "tail must be above 0 and below 0.5, not 0"),
    ],
)
def test_an_unusable_scipy_distribution_is_refused(frozen, tail, message):
    with pytest.raises(ValueError, match=message):
        Distribution.from_scipy(frozen, tail=tail)


def test_something_else_is_not_taken_for_a_scipy_distribution():
    with pytest.raises(TypeError, match="frozen SciPy distribution"):
        Distribution.from_scipy([1, 2])


@quick(50)
@given(weights())
def test_a_survival_curve_gives_back_its_distribution(given_weights):
    p = definitions.normalised(given_weights)
    curve = [definitions.tail(p, day) for day in range(41)]
    assert dict(Distribution.from_survival(range(41), curve).atoms) == p
    rounded = Distribution.from_survival(range(41), map(float, curve))
    assert not rounded.is_exact
    assert dict(rounded.atoms) == pytest.approx(p)


def test_the_survivors_go_to_the_day_named():
    distribution = Distribution.from_survival([0, 4], [1, "1/4"], rest=10**30)
    assert distribution.atoms == ((4, Fraction(3, 4)), (10**30, Fraction(1, 4)))


@pytest.mark.parametrize(
    ("times", "survival", "rest", "message"),
    [
        ([5, 10], [0.6, 0.1], None, "ends at 0.1, not 0.*rest=DAY"),
        ([5, 10], [0.6, 0.1], 10, "rest must be a day after the last time, 10"),
        ([5, 10], [0.6, 0.1], 12.5, "rest must be a whole number"),
        ([5, 5], [0.6, 0], None, "times must increase"),
        ([5, 10], [0.1, 0.6], 20, "never rise.*day 10"),
        ([5, 10], [60, 0], None, "between 0 and 1, not 60"),
        ([5, 10], [0], None, "2 times but 1 survival"),
    ],
)
def test_a_bad_curve_is_refused(times, survival, rest, message):
    with pytest.raises(ValueError, match=message):
        Distribution.from_survival(times, survival, rest=rest)


def test_a_certain_day_is_that_day():
    assert Distribution.from_scipy(stats.geom(1)).atoms == ((1, 1),)
    assert Distribution.from_scipy(stats.binom(5, 1)).atoms == ((5, 1),)


def test_masses_between_whole_days_round_up():
    distribution = Distribution.from_scipy(stats.binom(2, 0.5, loc=0.5))
    assert dict(distribution.atoms) == pytest.approx({1: 0.25, 2: 0.5, 3: 0.25})


@pytest.mark.parametrize("power", [3, 2.5])
def test_a_power_law_keeps_its_masses_and_ends_where_its_tail_does(power):
    distribution, whole = Distribution.from_scipy(stats.zipf(power)), special.zeta(power)
    assert distribution.probabilities[:3] == pytest.approx([k**-power / whole for k in (1, 2, 3)])
    assert special.zeta(power, distribution.days[-1] + 1) / whole == pytest.approx(1e-9, rel=1e-3)


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="needs SciPy 1.16")
def test_scipys_newer_objects_are_read():
    def read(distribution):
        return dict(Distribution.from_scipy(distribution).atoms)

    def normal(day):
        return (1 + math.erf((day - 50) / 2 / math.sqrt(2))) / 2

    assert read(stats.Uniform(a=0, b=4)) == pytest.approx(dict.fromkeys((1, 2, 3, 4), 0.25))
    assert read(stats.Binomial(n=2, p=0.5)) == pytest.approx({0: 0.25, 1: 0.5, 2: 0.25})
    assert read(stats.Normal(mu=50, sigma=2))[51] == pytest.approx(normal(51) - normal(50))
    parts = [stats.Uniform(a=0, b=1), stats.Uniform(a=8, b=9)]
    assert read(stats.Mixture(parts, weights=[0.2, 0.8])) == pytest.approx({1: 0.2, 9: 0.8})
    assert read(stats.make_distribution(stats.gamma)(a=1))[1] == pytest.approx(1 - 1 / math.e)


def test_a_table_of_one_column_is_a_survival_curve():
    table = pd.DataFrame({"KM_estimate": [1, 0.75, 0]}, index=[0.0, 5.0, 9.0])
    expected = ((5, 0.25), (9, 0.75))
    assert Distribution.from_survival(table.index, table).atoms == expected
    assert Distribution.from_survival(table).atoms == expected
    with pytest.raises(ValueError, match="one column, not 2"):
        Distribution.from_survival(table.assign(upper=1))
    with pytest.raises(TypeError, match="survival is missing"):
        Distribution.from_survival([5, 9])


@pytest.mark.skipif(not hasattr(stats, "truncate"), reason="needs SciPy 1.15")
def test_a_transformed_distribution_agrees_with_its_classic_twin():
    normal = stats.Normal(mu=1, sigma=0.5)
    for transformed, classic in [
        (stats.truncate(normal, lb=0), stats.truncnorm(-2, math.inf, 1, 0.5)),
        (stats.exp(normal), stats.lognorm(0.5, scale=math.e)),
        (stats.abs(normal), stats.foldnorm(2, scale=0.5)),
        (stats.Uniform(a=0, b=3) ** 2, stats.powerlaw(0.5, scale=9)),
    ]:
        found = Distribution.from_scipy(transformed)
        for day in range(1, 5):
            assert found.tail(day) == pytest.approx(classic.sf(day), abs=1e-9)
