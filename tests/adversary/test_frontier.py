import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from skirent import Distribution, expected_cost, optimal_cost, ratio_robust_policy, worst_ratio
from skirent.adversary import capped_mix
from skirent.adversary.frontier import deterministic_frontier, randomized_frontier
from tests import definitions
from tests.strategies import as_floats, prices, quick, weights

forms = st.sampled_from([dict, as_floats])


@pytest.fixture(scope="module", params=[capped_mix.SIMPLEX_DAYS, 0], ids=["simplex", "columns"])
def method(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(capped_mix, "SIMPLEX_DAYS", request.param)
        yield


def daily(mix, b):
    """The mix's cost and the optimum's, for each length of season that matters."""
    return [(definitions.mix_cost(mix, {day: 1}, b), min(day, b)) for day in range(1, 45)]


@quick(60)
@given(weights(24), prices(10), forms)
def test_the_deterministic_frontier_is_every_unbeaten_threshold(prediction, b, form):
    p = definitions.normalised(prediction)
    best = definitions.cost(definitions.optimal_threshold(p, b), p, b)
    points = {
        k: (max(c - opt for c, opt in daily({k: 1}, b)), definitions.cost(k, p, b) - best)
        for k in range(30)
    }
    distinct = set(points.values())
    unbeaten = sorted(x for x in distinct if sum(r <= x[0] and c <= x[1] for r, c in distinct) == 1)
    frontier = deterministic_frontier(Distribution(form(prediction)), b)
    assert [points[point.policy.rent_days] for point in frontier] == unbeaten
    for point, expected in zip(frontier, unbeaten, strict=True):
        assert (point.robustness, point.consistency) == pytest.approx(expected)


@quick(80)
@given(weights(24), prices(10), st.integers(2, 25), forms)
def test_the_randomized_frontier_matches_the_dense_program(method, prediction, b, tenths, form):
    p, cap = definitions.normalised(prediction), b * Fraction(tenths, 10)
    least = definitions.dense_cheapest_cost(p, b, lambda optimum: optimum + cap)
    if least is None:
        with pytest.raises(ValueError, match="robustness must be at least"):
            randomized_frontier(Distribution(form(prediction)), b, cap)
        return
    point = randomized_frontier(Distribution(form(prediction)), b, cap)
    mix, best = (
        dict(point.policy.atoms),
        definitions.cost(definitions.optimal_threshold(p, b), p, b),
    )
    assert definitions.mix_cost(mix, p, b) == pytest.approx(least, abs=1e-6)
    assert point.consistency == pytest.approx(least - best, abs=1e-6)
    assert point.robustness == pytest.approx(max(c - opt for c, opt in daily(mix, b)))
    assert point.robustness <= cap + 1e-6


@quick(80)
@given(weights(24), prices(10), st.integers(14, 40))
def test_the_ratio_robust_mix_matches_the_dense_program(method, prediction, b, tenths):
    p, ratio = definitions.normalised(prediction), Fraction(tenths, 10)
    least = definitions.dense_cheapest_cost(p, b, lambda optimum: optimum * ratio)
    if least is None:
        with pytest.raises(ValueError, match="ratio must be at least"):
            ratio_robust_policy(Distribution(prediction), b, ratio)
        return
    mix = dict(ratio_robust_policy(Distribution(prediction), b, ratio).atoms)
    assert definitions.mix_cost(mix, p, b) == pytest.approx(least, abs=1e-6)
    assert max(cost / optimum for cost, optimum in daily(mix, b)) <= ratio + 1e-6


@pytest.mark.parametrize(
    ("days", "program", "water_filling"), [(200, 1.333065, 1.3331), (100, 1.131764, 1.1612)]
)
def test_the_ratio_robust_mix_is_no_worse_than_kim_and_fans_table(days, program, water_filling):
    prediction = Distribution.from_samples(range(1, days + 1))
    mix = ratio_robust_policy(prediction, 50, 1.7)
    consistency = expected_cost(mix, prediction, 50) / optimal_cost(prediction, 50)
    assert consistency == pytest.approx(program, abs=1e-6)
    assert consistency <= water_filling


def test_a_cap_can_make_a_threshold_past_the_optimum_useful():
    # Buying at once is best, but the cap forbids most of it, and then A_4 beats A_2.
    mix = ratio_robust_policy(Distribution({0: 1, 4: 1}), b=3, ratio=1.5)
    assert 4 in dict(mix.atoms)


def test_no_mix_beats_the_classical_ratio():
    classical = 1 / (1 - (15 / 16) ** 16)
    mix = ratio_robust_policy(Distribution.point(3), 16, classical + 1e-6)
    expected = definitions.normalised({k: Fraction(16, 15) ** k for k in range(16)})
    assert dict(mix.atoms) == pytest.approx(expected, abs=1e-4)
    with pytest.raises(ValueError, match="ratio must be at least"):
        ratio_robust_policy(Distribution.point(3), 16, classical - 1e-4)


@pytest.mark.parametrize("half", [1, 0.5])
def test_a_far_day_is_like_any_long_season(half):
    prediction = Distribution({2: half, 2500**100: half})
    least = definitions.dense_cheapest_cost({2: 0.5, 60: 0.5}, 16, lambda optimum: optimum + 8)
    assert randomized_frontier(prediction, 16, 8).consistency == pytest.approx(least - 10)
    assert [x.policy.rent_days for x in deterministic_frontier(prediction, 16)] == [2]


def test_a_huge_price_is_refused():
    with pytest.raises(ValueError, match="the limit is 100,000"):
        randomized_frontier(Distribution.point(1), 10**12, 10**12)


@pytest.mark.parametrize("cap", [-1, math.nan])
def test_a_bad_cap_is_named(cap):
    with pytest.raises(ValueError, match=f"robustness must be .*not {cap}"):
        randomized_frontier(Distribution.point(1), 16, cap)


@pytest.mark.parametrize("b", [300, 1000, 20_000])
def test_the_edge_of_feasibility_is_found_at_a_large_price(b):
    prediction, r = Distribution({2: 1, 32: 1, 3 * b: 1}), 1 - 1 / b
    # At the least ratio or loss, every length of season is equally bad.
    ratio, robustness = 1 / (1 - r**b), b * r**b
    for lower in (0.5, 0.95, 1 - 1e-6):
        with pytest.raises(ValueError, match="ratio must be at least"):
            ratio_robust_policy(prediction, b, ratio * lower)
        with pytest.raises(ValueError, match="robustness must be at least"):
            randomized_frontier(prediction, b, robustness * lower)
    assert worst_ratio(ratio_robust_policy(prediction, b, ratio), b) == pytest.approx(ratio)
    assert randomized_frontier(prediction, b, robustness).robustness == pytest.approx(robustness)


@pytest.mark.parametrize("ratio", [1.6, 1.9, 3])
def test_the_two_methods_agree_at_a_large_price(monkeypatch, ratio):
    rng = np.random.default_rng(1)
    prediction = Distribution(rng.integers(0, 1500, 60), rng.random(60) ** 4)
    by_simplex = expected_cost(ratio_robust_policy(prediction, 600.5, ratio), prediction, 600.5)
    monkeypatch.setattr(capped_mix, "SIMPLEX_DAYS", 0)
    mix = ratio_robust_policy(prediction, 600.5, ratio)
    assert expected_cost(mix, prediction, 600.5) == pytest.approx(by_simplex, rel=1e-7)
    assert worst_ratio(mix, 600.5) <= ratio + 1e-7
