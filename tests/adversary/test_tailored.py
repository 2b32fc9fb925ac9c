import math
from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from benchmarks.tailored_baseline import dual_program_factor
from skirent import Distribution, loss_factor, robust_policy, tailored_policy, worst_loss
from skirent.adversary import tailored
from skirent.adversary.tailored import MAX_ATOMS, MAX_DAY, MAX_PRICE, can_tailor, tailor
from skirent.adversary.tailored_program import Program
from skirent.paper.constructions import example_1
from skirent.paper.examples import slow_decay
from tests import definitions
from tests.strategies import as_floats, prices, quick, weights

forms = st.sampled_from([dict, as_floats])
far_days = st.dictionaries(st.integers(100, MAX_DAY), st.sampled_from([1, Fraction(1, 10**9)]))


def near(expected):
    return pytest.approx(expected, rel=1e-3, abs=1e-6)


@pytest.mark.parametrize(
    ("prediction", "algorithm_1", "best"),
    [
        (Distribution({2: 1, 32: 1}), 3.125, 2.0036),
        (Distribution.from_samples(range(1, 33)), 4.5714, 1.9385),
        (example_1(16, 10)[0], 3.8037, 0.7322),
        (Distribution.point(32), 4, 0.4134),
    ],
)
def test_known_factors(prediction, algorithm_1, best):
    for rule, expected in ((robust_policy, algorithm_1), (tailored_policy, best)):
        factor = loss_factor(rule(prediction, 16), prediction, 16)
        assert factor == pytest.approx(expected, abs=1e-4)


@quick(30)
@given(weights(16, 5), prices(8))
@example({4: 1}, 4)  # its best mix uses a threshold more than 2b after the prediction
def test_its_two_bounds_enclose_the_one_large_dual_program(prediction, b):
    found = tailor(Distribution(prediction), b)
    best = dual_program_factor(Distribution(prediction), b, reach=found.policy.atoms[-1][0] + 5)
    assert found.lower_bound - 1e-7 <= best <= found.factor + 1e-7
    assert found.factor == near(best)


@quick(10)
@given(weights(10, 3), prices(5))
def test_the_factor_that_it_reports_is_the_dense_transport_programs(prediction, b):
    found = tailor(Distribution(prediction), b)
    mix, p = dict(found.policy.atoms), definitions.normalised(prediction)
    dense = definitions.dense_worst_loss(mix, p, b, 1, factor=True)
    assert found.factor == pytest.approx(dense, abs=1e-6)


@quick(50)
@given(weights(30), far_days, prices(16), forms)
def test_it_is_never_worse_than_algorithm_1_and_is_near_its_lower_bound(early, far, b, form):
    prediction = Distribution(form(early | far))
    found, algorithm_1 = tailor(prediction, b), robust_policy(prediction, b)
    assert loss_factor(found.policy, prediction, b) <= loss_factor(algorithm_1, prediction, b)
    assert worst_loss(found.policy, b) <= worst_loss(algorithm_1, b)
    assert found.lower_bound <= found.factor == near(found.lower_bound)


@pytest.mark.parametrize(
    ("prediction", "b"),
    [
        (Distribution.point(0), 9),
        (Distribution.point(1), 1.01),
        (Distribution.point(MAX_DAY), 9),
        (slow_decay(16), 16),
        (Distribution.from_samples(range(1, 401)), 100),
    ],
)
def test_it_closes_the_gap_at_the_edges(prediction, b):
    found = tailor(prediction, b)
    assert found.factor == near(found.lower_bound)


def test_the_lower_bound_covers_thresholds_past_a_horizon_that_is_too_short():
    # Renting out the season is far better here than any threshold up to the horizon of 2.
    prediction, b = Distribution.point(6), Fraction(9)
    program = Program(prediction, b, robustness=9.0, horizon=2)
    short = tailored._converge(program, robust_policy(prediction, b), prediction, b)
    best = dual_program_factor(prediction, b)
    assert program.lower_bound() <= best < loss_factor(short, prediction, b) - 1


@pytest.mark.parametrize(
    ("inside", "outside", "message"),
    [
        (([1], MAX_PRICE), ([1], MAX_PRICE + 0.5), "b is 200.5 and the limit is 200"),
        ((range(MAX_ATOMS), 4), (range(MAX_ATOMS + 1), 4), "5,001 atoms and the limit is 5,000"),
        (([MAX_DAY], 4), ([MAX_DAY + 1], 4), "limit of 1,000,000 days"),
        (([MAX_DAY], 4), ([100**100], 4), "limit of 1,000,000 days"),
    ],
)
def test_past_a_limit_it_refuses_before_any_work(inside, outside, message, monkeypatch):
    monkeypatch.delattr(tailored, "robust_policy")
    assert can_tailor(Distribution.from_samples(inside[0]), inside[1])
    prediction, b = Distribution.from_samples(outside[0]), outside[1]
    assert not can_tailor(prediction, b)
    with pytest.raises(ValueError, match=f"{message}.*longer days.*robust_policy"):
        tailored_policy(prediction, b)


def test_a_gap_that_stays_open_is_reported(monkeypatch):
    monkeypatch.setattr(tailored, "_MOST_ROUNDS", 1)
    with pytest.raises(RuntimeError, match="could not close that gap"):
        tailored_policy(Distribution({2: 1, 32: 1}), 16)


def test_a_bad_prediction_or_price_is_named():
    with pytest.raises(TypeError, match="prediction must be a Distribution"):
        tailored_policy({2: 1}, 16)
    with pytest.raises(ValueError, match="b must be a finite number, not nan"):
        tailored_policy(Distribution.point(2), math.nan)


def test_it_closes_the_gap_at_the_largest_price():
    prediction = Distribution({20: 1, 400: 1})
    best = tailor(prediction, 200)
    assert best.lower_bound == pytest.approx(best.factor, rel=1e-3)
    assert best.factor <= loss_factor(robust_policy(prediction, 200), prediction, 200)
