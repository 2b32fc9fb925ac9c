import math
import random
from fractions import Fraction

import pytest
from scipy.optimize import linprog

from skirent import additive_loss, shortlist_policy, window_policy
from skirent.paper.rule_bounds import shortlist_bound, window_bound
from skirent.paper.unknown_error import (
    hurried_prediction,
    postponed_truths,
    untold_days,
    untold_floor,
    untold_single_floor,
)
from tests import definitions

NO_CAP = 10**45


def losses(distribution, thresholds, b):
    p = dict(distribution.atoms)
    costs = [definitions.cost(k, p, b) for k in thresholds]
    best = min(costs)
    return [cost - best for cost in costs]


def solved_game(b, eta, c, first, last):
    """The least worst loss on the truths of a mix that loses at most c on the prediction."""
    # Between atoms a cost only rises, so these thresholds include every best one.
    thresholds = [0, 1, *range(first + 1, last + 2), math.inf]
    truths = postponed_truths(b, eta, first, last)
    rows = [[*losses(hurried_prediction(b, eta, first, last), thresholds, b), 0]]
    rows += [[*losses(truth, thresholds, b), -1] for truth in truths]
    count = len(thresholds)
    limits = [c] + [0] * len(truths)
    return linprog([0] * count + [1], rows, limits, [[1] * count + [0]], [1]).fun


def small_cases(count):
    draw = random.Random(18)
    for _ in range(count):
        eta = Fraction(draw.randint(1, 12), 4)
        first = math.floor(eta) + draw.randint(1, 4)
        b = Fraction(draw.choice([3, 25, 301, 4000]), 2)
        yield b, eta, Fraction(draw.randint(0, 12), 4), first, first + draw.randint(0, 8)


@pytest.mark.parametrize(
    ("b", "c", "eta", "days", "floor", "bound"),
    [
        (10**4, 70, 20, (61, 247), 399.2, 1508.3),
        (10**6, 706.5, 30, (181, 1828), 12_900.4, 21_952.9),
        (10**12, 707_106.5, 1000, (27_532, 1_516_244), 6.555e8, 7.078e8),
    ],
)
def test_the_floor_and_the_shortlist_on_three_worked_cases(b, c, eta, days, floor, bound):
    assert untold_floor(b, eta, c, days) == pytest.approx(floor, rel=1e-4)
    assert shortlist_bound(b, eta, 2 * c + 1, NO_CAP) == pytest.approx(bound, rel=1e-4)
    assert untold_floor(b, eta, c, days) <= untold_floor(b, eta, c) <= bound


@pytest.mark.slow
def test_the_solved_game_on_the_first_worked_case():
    assert round(solved_game(10**4, 20, 70, 61, 247), 1) == 854.3


def test_the_solved_game_never_goes_below_the_floor():
    positive = 0
    for b, eta, c, first, last in small_cases(50):
        floor = untold_floor(b, eta, c, (first, last))
        assert floor <= solved_game(b, eta, c, first, last) + 1e-7
        positive += floor > 0
    assert positive >= 10


def test_the_floor_is_nearly_the_solved_game_when_the_proof_gives_nothing_away():
    # With t0 = 1 step 1 counts every day, and with so large a b eta the rent is negligible.
    b, eta, c = 10**9, Fraction(1, 1000), 5
    days = untold_days(b, eta, c)
    assert days[0] == 1
    assert untold_floor(b, eta, c) == pytest.approx(solved_game(b, eta, c, *days), rel=1e-3)


def test_every_truth_is_exactly_eta_away():
    b = Fraction(7, 2)
    for _, eta, _, first, last in small_cases(15):
        prediction = dict(hurried_prediction(b, eta, first, last).atoms)
        truths = postponed_truths(b, eta, first, last)
        assert {definitions.emd(prediction, dict(truth.atoms)) for truth in truths} == {eta}


def test_no_consistent_threshold_goes_below_the_single_floor():
    shares = []
    for b, eta, c, _, _ in small_cases(25):
        last, floor = math.floor(c + eta) + 1, untold_single_floor(b, eta, c)
        thresholds = [*range(min(math.ceil(b), 200) + last + 3), math.inf]
        right = losses(hurried_prediction(b, eta, last, last), thresholds, b)
        wrong = losses(*postponed_truths(b, eta, last, last), thresholds, b)
        least = min(loss for allowed, loss in zip(right, wrong, strict=True) if allowed <= c)
        assert floor <= least
        shares.append(floor / least if floor else 0)
    assert max(shares) > 0.97


@pytest.mark.parametrize(("b", "eta", "c"), [(100, 4, 2), (900, 2.5, 6), (3000, 1, 9), (10, 1, 3)])
def test_the_search_finds_what_a_scan_does(b, eta, c):
    days = range(math.floor(eta) + 1, 60)
    scanned = max(untold_floor(b, eta, c, (i, j)) for i in days for j in days if i <= j)
    assert untold_floor(b, eta, c, untold_days(b, eta, c)) == scanned


@pytest.mark.parametrize(("c", "eta"), [(10**20, 10**10), (10**10, 1), (10**25, 10**17)])
def test_the_floors_and_the_two_rules_meet_in_the_limit(c, eta):
    b = 10**40
    days = math.isqrt(eta * c), 2 * c  # the proof's choice
    for found in untold_floor(b, eta, c, days), shortlist_bound(b, eta, 2 * c + 1, NO_CAP):
        assert found == pytest.approx(b * eta / (2 * c), rel=1e-3)
    for found in untold_single_floor(b, eta, c), window_bound(b, eta, c + 1, NO_CAP):
        assert found == pytest.approx(b * eta / c, rel=1e-3)


@pytest.mark.parametrize("s", [10**3, 10**9])
def test_a_consistency_of_root_b_forces_order_root_b_eta_up_to_an_error_of_root_b(s):
    # With c = s, T + 1 < 7s. So D >= b eta/2 from eta = 98 on, and the floor is above D/(14s).
    for eta in 98, s // 7, s:
        assert untold_floor(s * s, eta, s, (2 * eta, 2 * eta + 4 * s)) >= Fraction(s * eta, 28)


def test_our_rules_lose_between_the_floor_and_their_bound():
    b, eta, c = 400, 4, 5
    for rule, width, days, floor, bound in (
        (shortlist_policy, 11, untold_days(b, eta, c), untold_floor, shortlist_bound),
        (window_policy, 6, (10, 10), untold_single_floor, window_bound),
    ):
        policy = rule(hurried_prediction(b, eta, *days), b, width=width)
        worst = max(additive_loss(policy, truth, b) for truth in postponed_truths(b, eta, *days))
        assert 0 < floor(b, eta, c) <= worst <= bound(b, eta, width)


def test_algorithm_1_never_pays_more_than_2b_plus_s_plus_the_error():
    b, draw = 9, random.Random(3)
    for _ in range(60):
        p, q = (
            definitions.normalised({draw.randint(1, 30): draw.randint(1, 9) ** 3 for _ in range(4)})
            for _ in range(2)
        )
        paid = definitions.cost(definitions.algorithm_1(p, b), q, b)
        assert paid <= 2 * b + 3 + definitions.emd(p, q)


def test_no_error_forces_no_loss():
    assert (untold_floor(100, 0, 2), untold_single_floor(100, 0, 2)) == (0, 0)


@pytest.mark.parametrize(
    ("first", "last", "cause"),
    [(4, 9, "first must be above eta"), (7, 6, "at most last"), (5, 10**6, "the limit is 10,000")],
)
def test_days_that_prove_nothing_are_refused(first, last, cause):
    with pytest.raises(ValueError, match=cause):
        postponed_truths(100, 4, first, last)
