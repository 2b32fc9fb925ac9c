import math
import random
from fractions import Fraction

import pytest

from skirent import (
    Distribution,
    loss_factor,
    shortlist_policy,
    window_policy,
    worst_loss,
    worst_truth,
)
from skirent.algorithms.settings import default_cap, shortlist_settings, window_settings
from skirent.paper.rule_bounds import cap_charge, shortlist_bound, window_bound
from tests import definitions

RULES = [shortlist_policy, window_policy]
PRICES = [Fraction(11, 10), 2, 3, 4, Fraction(9, 2), Fraction(22, 3), 10, 16]


def thresholds(policy):
    return [threshold for threshold, _ in policy.atoms]


def literal(p, b, w, cap):
    costs = [definitions.cost(k, p, b) for k in range(cap + 1)]
    even = math.ceil(b) - 1
    ranked = sorted(range(cap + 1), key=lambda k: (costs[k], abs(k - even), k))
    runs = range(w - 1, cap + 1)
    window = min(runs, key=lambda k: (sum(costs[k - w + 1 : k + 1]), abs(k - even), k))
    return [sorted(ranked[:w]), [window]]


def instances(seed, count):
    """Sparse predictions, tiny tails, and runs of hazard 1/b on which all thresholds tie."""
    rng = random.Random(seed)
    for _ in range(count):
        b, cap, kind = rng.choice(PRICES), rng.randint(0, rng.choice([10, 45])), rng.random()
        if kind < 0.35:
            n, start, r = rng.randint(1, 20), rng.randint(0, 3), 1 - 1 / Fraction(b)
            weights = {start + t: r**t / b for t in range(n)}
            weights[start + n + rng.randint(0, 20)] = r**n
        elif kind < 0.45:
            weights = {t: Fraction(1, 50**t) for t in range(16)}
        else:
            days = [*range(6), *range(40), 10**30, 10**400]
            weights = {day: rng.randint(1, 4) for day in rng.sample(days, rng.randint(1, 6))}
        width = rng.randint(1, min(cap + 1, rng.choice([3, 8, 50])))
        yield definitions.normalised(weights), b, width, cap


@pytest.mark.parametrize("seed", range(3))
def test_both_rules_follow_their_definitions_from_fractions_and_from_floats(seed):
    for p, *settings in instances(seed, 90):
        expected = literal(p, *settings)
        for weights in p, {day: float(mass) for day, mass in p.items()}:
            found = [thresholds(rule(Distribution(weights), *settings)) for rule in RULES]
            assert found == expected, (weights, settings)


@pytest.mark.parametrize(
    ("rule", "bound"), [(shortlist_policy, shortlist_bound), (window_policy, window_bound)]
)
def test_no_truth_takes_a_rule_past_its_bound(rule, bound):
    closest = 0
    for p, b, width, cap in instances(7, 70):
        prediction = Distribution(p)
        policy = rule(prediction, b, width, cap)
        assert worst_loss(policy, b) <= max(cap, b - 1)
        for eta in 0, Fraction(1, 10), 2:
            share = worst_truth(policy, prediction, b, eta).loss / bound(b, eta, width, cap)
            closest = max(closest, share)
    assert 0.99 < closest <= 1


@pytest.mark.parametrize(
    ("days", "shortlist", "its_factor", "window", "factor"),
    [
        ([2, 32], range(2, 8), 2.666667, 6, 3.125),
        (range(1, 33), [0, 1, 32, 33, 34, 35], 2.965774, 36, 4.015625),
        ([10], range(12, 18), 1.8125, 15, 2.5),
        ([32], range(6), 2.5, 4, 4),
    ],
)
def test_the_defaults_at_16(days, shortlist, its_factor, window, factor):
    prediction = Distribution.from_samples(days)
    policies = [rule(prediction, 16) for rule in RULES]
    assert policies[0].atoms == tuple((k, Fraction(1, 6)) for k in shortlist)
    assert policies[1].rent_days == window
    factors = [loss_factor(policy, prediction, 16) for policy in policies]
    assert factors == pytest.approx([its_factor, factor], abs=1e-6)


@pytest.mark.parametrize("b", [100, 1000])
def test_a_long_tie_in_floats_goes_to_break_even(b):
    r, n = 1 - 1 / b, 5 * b
    prediction = Distribution([*range(1, n + 1), 99 * b], [*(r**t / b for t in range(n)), r**n])
    assert thresholds(shortlist_policy(prediction, b, 4)) == [b - 3, b - 2, b - 1, b]
    for width in 1, 7, b // 2, b:
        assert window_policy(prediction, b, width).rent_days == b - 1


@pytest.mark.parametrize("half", [1, 0.5])
def test_nothing_lists_the_thresholds(half):
    b, prediction = 10**30, Distribution({2: half, 10**400: half})
    assert thresholds(shortlist_policy(prediction, 10**9, 3, cap=10**500)) == [2, 3, 4]
    assert window_policy(prediction, 10**9, 10**9 // 2, cap=10**500).rent_days == 10**9 // 2 + 1
    assert window_policy(Distribution({7: half}), 10**9, 10**9).rent_days == 10**9 + 6
    assert thresholds(shortlist_policy(Distribution({7: half}), b, 2)) == [b - 2, b - 1]


@pytest.mark.parametrize("b", [1.01, 2, 3.9, 4, 12.5, 99, 100, 10**6])
def test_the_default_settings(b):
    s = math.floor(math.sqrt(b))
    cap = math.floor(b + b * math.log(s) + s)
    assert shortlist_settings(b) == (round(math.sqrt(2 * b)), cap)
    assert window_settings(b) == (s + 1, cap)
    assert shortlist_settings(b, cap=0) == window_settings(b, cap=0) == (1, 0)


def test_the_default_cap_is_free_from_36_and_from_100():
    for settings, least in (shortlist_settings, 36), (window_settings, 100):
        prices = [Fraction(halves, 2) for halves in range(2 * least, 400)]
        assert not any(cap_charge(b, *settings(b)) for b in [*prices, 10**9, 10**30])
        assert cap_charge(8, *settings(8)) > 0
    assert window_bound(10**30, 1) == 2 * 10**15
    assert window_bound(100, 10**6) == default_cap(100)


@pytest.mark.parametrize("b", ["1.000000000000000000001", 1.5, 2, 7.5, 100])
def test_the_charge_at_width_1_is_the_exact_power_rounded_up(b):
    exact = Fraction(b) * (1 - 1 / Fraction(b)) ** 10
    assert 1 <= cap_charge(b, 1, 9) / exact < 1 + 1e-11


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"width": 0}, "width must be a whole number from 1 to 43"),
        ({"width": -1}, "width must be a whole number from 1 to 43"),
        ({"width": 2.5}, "width must be a whole number from 1 to 43.*not 2.5"),
        ({"width": 44}, "width must be a whole number from 1 to 43"),
        ({"width": 5, "cap": 3}, "width must be a whole number from 1 to 4 "),
        ({"width": True}, "width must be a number"),
        ({"cap": -1}, "cap must be a whole number"),
        ({"cap": 2.5}, "cap must be a whole number"),
        ({"cap": math.inf}, "cap must be a finite number"),
        ({"b": 1}, "b must be above 1"),
        ({"prediction": {2: 1}}, "prediction must be a Distribution"),
    ],
)
def test_a_bad_argument_is_named(rule, settings, message):
    with pytest.raises((ValueError, TypeError), match=f"^{message}"):
        rule(**{"prediction": Distribution.point(3), "b": 16} | settings)


def test_a_shortlist_too_long_to_store_is_refused():
    with pytest.raises(ValueError, match="width must be at most 1,000,000"):
        shortlist_policy(Distribution.point(3), 10**18)
