import math
import pickle
from fractions import Fraction
from functools import partial

import pytest

from skirent import (
    Distribution,
    Judgement,
    MixedPolicy,
    Policy,
    break_even_policy,
    classical_randomized_policy,
    judge,
    mean_policy,
    purohit_policy,
    purohit_randomized_policy,
)

HALF = Fraction(1, 2)


def worst_ratio(rule, b, trials=0):
    return judge(rule, b, trials=trials).worst_ratio


@pytest.mark.parametrize("b", [2, 16])
def test_break_even_has_its_classical_ratio_when_the_season_ends_as_it_buys(b):
    found = worst_ratio(break_even_policy, b)
    assert (found.value, found.truth) == (2 - Fraction(1, b), Distribution.point(b))


def test_the_classical_mix_has_its_classical_ratio():
    assert worst_ratio(classical_randomized_policy, 6).value == 1 / (1 - Fraction(5, 6) ** 6)


@pytest.mark.parametrize("lam", [Fraction(1, 4), HALF])
@pytest.mark.parametrize("b", [8, pytest.param(100, marks=pytest.mark.slow)])
def test_purohits_rules_approach_their_published_robustness(b, lam):
    single = worst_ratio(partial(purohit_policy, lam=lam), b).value
    assert single == 1 + 1 / lam - Fraction(1, b)  # it buys on day b/lam, the season's last
    mixed = worst_ratio(partial(purohit_randomized_policy, lam=lam), b).value
    published = (1 + 1 / b) / (1 - math.exp(-(lam - 1 / b)))
    assert published * (1 - (2 + 1 / lam) / b) < mixed <= published
    assert mixed == pytest.approx(1 / (1 - (1 - 1 / b) ** (lam * b)), rel=1e-12)


@pytest.mark.parametrize("b", [Fraction(3, 2), Fraction(10, 3)])
@pytest.mark.parametrize("mix", [{0: 1}, {3: 1}, {0: 1, 2: 5, 9: 1}, {1: 0.7, 2: 0.1, 30: 0.2}])
def test_the_ratio_is_the_largest_over_every_season_at_a_price_that_is_not_whole(b, mix):
    def ratio(season):
        bills = (share * (season if season <= k else k + b) for k, share in mix.items())
        return sum(bills) / sum(mix.values()) / min(season, b)

    found = worst_ratio(lambda p, b: MixedPolicy(mix), b)
    assert found.value == pytest.approx(max(map(ratio, range(1, 40))), rel=1e-12)
    assert found.value == pytest.approx(ratio(*found.truth.days), rel=1e-12)


def test_a_rule_that_may_never_buy_has_no_worst_ratio():
    judgement = judge(mean_policy, 3, trials=0)
    assert (judgement.worst_ratio.value, judgement.worst_ratio.policy) == (
        math.inf,
        Policy(math.inf),
    )
    record = judgement.to_dict()["worst_ratio"]
    assert (record["value"], record["exact"]) == (None, "inf")
    assert "Its ratio then grows" in record["words"]


def test_the_ratio_has_a_prediction_of_its_own():
    def rule(prediction, b):
        return Policy(0 if prediction.mean > b else 2 * b)

    found = judge(rule, 9, trials=0)
    assert (found.worst_ratio.value, found.worst_ratio.policy) == (9, Policy(0))
    assert (found.worst_loss.value, found.worst_loss.policy) == (18, Policy(18))


def test_a_judgement_made_or_pickled_with_three_findings_gains_the_fourth():
    found = judge(break_even_policy, 2, trials=0)
    made = Judgement(found.consistency, found.factor, found.worst_loss, found.b, 0, 0, 0.5)
    assert (made.worst_ratio.value, made.done) == (Fraction(3, 2), 0.5)
    del vars(made)["worst_ratio"]
    assert pickle.loads(pickle.dumps(made)).worst_ratio.value == Fraction(3, 2)
    assert pickle.loads(pickle.dumps(found)) == found
