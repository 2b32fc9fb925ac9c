"""Each step of our three lower bounds, in fractions, against the literal definitions."""

import math
from fractions import Fraction

import pytest

from skirent import emd
from skirent.paper import indifference
from tests import definitions
from tests.definitions import cost, loss

PRICES = [Fraction(3, 2), Fraction(4), Fraction(19, 2), Fraction(30)]


def thresholds(p):
    return [*range(max(p) + 1), math.inf]


@pytest.mark.parametrize("b", PRICES)
@pytest.mark.parametrize(("length", "blocks"), [(1, 1), (1, 4), (3, 2), (4, 3)])
def test_a_block_truth_rewards_only_its_own_block(b, length, blocks):
    r, moved, days = 1 - 1 / b, length * (length + 1) / (2 * b), 1 + blocks * length
    prediction = dict(indifference.flat_prediction(b, days).atoms)
    assert {cost(k, prediction, b) for k in range(days + 1)} == {b}
    assert min(cost(k, prediction, b) for k in thresholds(prediction)) == b
    truths = indifference.block_truths(b, length, blocks)
    assert len(truths) == blocks
    for i, truth in enumerate(dict(p.atoms) for p in truths):
        start = 1 + i * length
        assert definitions.emd(prediction, truth) <= moved
        assert cost(start, truth, b) == b - b * r**start * (1 - r**length)
        outside = [k for k in thresholds(truth) if not start <= k < start + length]
        assert min(cost(k, truth, b) for k in outside) >= b - moved


@pytest.mark.parametrize("b", PRICES)
@pytest.mark.parametrize("length", [1, 2, 4])
def test_the_push_and_the_pull_each_earn_their_share(b, length):
    r, moved = 1 - 1 / b, length * (length + 1) / (2 * b)
    level, share = 1 + b * r ** (length + 1), length * r ** (4 * length + 1)
    prediction = dict(indifference.valley_prediction(b, length).atoms)
    assert {cost(k, prediction, b) for k in range(1, 3 * length + 2)} == {level}
    for k in thresholds(prediction):
        truth = dict(indifference.push_and_pull(b, length, k).atoms)
        pull_first = k > 2 * length
        rival = 1 if pull_first else 2 * length + 1
        assert definitions.emd(prediction, truth) <= 2 * moved
        assert cost(k, truth, b) >= level + share - moved * pull_first
        assert cost(rival, truth, b) <= level - share + moved * (not pull_first)


@pytest.mark.parametrize("b", PRICES)
@pytest.mark.parametrize("last", [1, 2, 12])
def test_every_threshold_before_the_cliff_loses_the_same(b, last):
    prediction = dict(indifference.cliff_prediction(b, last).atoms)
    assert {loss(k, prediction, b) for k in range(last)} == {b * (1 - 1 / b) ** last}


def test_floats_give_the_same_distributions():
    for build, arguments in [
        (indifference.flat_prediction, (100, 40)),
        (indifference.cliff_prediction, (100, 40)),
        (indifference.valley_prediction, (100, 9)),
        (indifference.push_and_pull, (100, 9, 25)),
    ]:
        exact, quick = build(*arguments), build(*arguments, exact=False)
        assert exact.days == quick.days
        assert emd(exact, quick) < 1e-10


@pytest.mark.parametrize(
    ("build", "arguments", "cause"),
    [
        (indifference.flat_prediction, (10, 0), "days must be 1 or more"),
        (indifference.flat_prediction, (10, 10**9), "pass exact=False"),
        (indifference.block_truths, (10, 2, 0), "blocks must be 1 or more"),
        (indifference.block_truths, (10, 1, 4000), "too many"),
        (indifference.valley_prediction, (10, 1.5), "length"),
        (indifference.cliff_prediction, (1, 5), "b must"),
    ],
)
def test_bad_arguments_are_named(build, arguments, cause):
    with pytest.raises(ValueError, match=cause):
        build(*arguments)
