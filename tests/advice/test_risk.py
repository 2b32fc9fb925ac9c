"""The bounds for large inputs hold against the exact worst case, on inputs small enough for it."""

import math
import random
from fractions import Fraction

import pytest

from skirent import Distribution, MixedPolicy, Policy, additive_loss, worst_truth
from skirent.advice import risk


@pytest.mark.parametrize("seed", range(60))
def test_both_bounds_hold(monkeypatch, seed):
    rng = random.Random(seed)
    monkeypatch.setattr(risk, "COARSE_B", rng.choice([3, 10, 100]))
    monkeypatch.setattr(risk, "COARSE_DAYS", rng.choice([4, 40]))
    prediction = Distribution.from_samples(rng.choices(range(120), k=rng.randint(1, 12)))
    b = Fraction(rng.randint(3, 120), 2)
    thresholds = rng.sample([*range(0, 90, 7), math.inf], 3)
    policy = Policy(thresholds[0]) if seed % 3 else MixedPolicy(dict.fromkeys(thresholds, 1))
    radii = [Fraction(1, 10), Fraction(rng.randint(1, 20))]
    exact = [worst_truth(policy, prediction, b, radius).loss for radius in radii]
    for bounds in (
        risk.explicit_bounds(additive_loss(policy, prediction, b), b, radii, None),
        risk.coarse_bounds(policy, prediction, b, radii),
    ):
        assert all(value <= bound + 1e-9 for value, bound in zip(exact, bounds, strict=True))


def test_the_coarse_bound_is_close():
    prediction = Distribution.from_samples(range(1, 2001, 2))
    policy, b, radius = Policy(700), Fraction(900), Fraction(100)
    [bound] = risk.coarse_bounds(policy, prediction, b, [radius])
    assert 1 <= bound / worst_truth(policy, prediction, b, radius).loss <= 1.1
