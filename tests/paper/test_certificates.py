import math
from fractions import Fraction

import numpy as np
import pytest

from skirent import Distribution, minimax_policy
from skirent.paper.certificates import mix_certificate, single_certificate
from skirent.paper.claims import check
from tests import definitions

slow = pytest.mark.slow
SMALL_PRICES = [Fraction(101, 100), Fraction(2), Fraction(7, 2), Fraction(6)]


def thresholds_well_past(*distributions):
    return [*range(max(map(max, distributions)) + 10), math.inf]


@pytest.mark.parametrize("b", SMALL_PRICES)
def test_the_lottery_forces_its_floor_by_the_definitions(b):
    proof = mix_certificate(b)
    prediction, *truths = (dict(p.atoms) for p in (proof.prediction, *proof.truths))
    assert all(type(weight) is int and weight >= 0 for weight in proof.weights)
    assert max(definitions.emd(prediction, truth) for truth in truths) <= 1
    optima = [definitions.cost(definitions.optimal_threshold(p, b), p, b) for p in truths]
    drawn = list(zip(proof.weights, truths, optima, strict=True))
    least = min(
        sum(weight * (definitions.cost(k, p, b) - best) for weight, p, best in drawn)
        for k in thresholds_well_past(prediction)
    ) / sum(proof.weights)
    assert proof.floor <= least < proof.floor + 1e-3


def pulls(b):
    """Every pull of area 1 on the forecast with no opinion, with its level found by bisection."""
    days = math.ceil(2 * b)
    tails = (1 - 1 / b) ** np.minimum(np.arange(days + math.ceil(b)), days)
    for day in range(1, days + 1):
        low, high = 0, 1
        for _ in range(50):
            level = (low + high) / 2
            too_low = np.maximum(tails[day:] - level, 0).sum() > 1
            low, high = (level, high) if too_low else (low, level)
        pulled = np.concatenate((tails[:day], np.minimum(tails[day:], high), [0]))
        yield Distribution(range(1, len(pulled)), -np.diff(pulled))


@pytest.mark.parametrize("b", [4.5, 16, pytest.param(100, marks=slow)])
def test_the_lottery_is_the_one_that_a_linear_program_finds(b):
    floor = mix_certificate(Fraction(b)).floor
    assert floor <= minimax_policy(pulls(b), b).value < floor * 1.001


@pytest.mark.parametrize("b", SMALL_PRICES)
def test_no_late_threshold_beats_never_buying_on_their_truth(b):
    proof = single_certificate(b)
    prediction, truth = (dict(p.atoms) for p in (proof.prediction, *proof.truths))
    losses = [definitions.loss(k, truth, b) for k in thresholds_well_past(truth)[proof.first :]]
    assert proof.floor <= min(losses) == losses[-1]
    assert definitions.emd(prediction, truth) <= 1


@slow
def test_the_single_floor_is_the_least_factor_that_transport_programs_find():
    b = Fraction(25, 2)
    proof = single_certificate(b)
    prediction = dict(proof.prediction.atoms)
    least = min(
        definitions.dense_worst_loss({k: 1}, prediction, b, 1, factor=True)
        for k in thresholds_well_past(prediction)
    )
    assert proof.floor <= least < proof.floor + 0.05


@slow
@pytest.mark.parametrize("b", [1 + Fraction(1, 10**30), 2.001, 10 * math.pi, 100, 200])
@pytest.mark.parametrize("name", ["Certified floor", "Certified single floor"])
def test_the_certificates_hold_at_any_price(name, b):
    assert check(name, b).holds
