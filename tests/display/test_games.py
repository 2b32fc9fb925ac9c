"""The two games, against the definitions."""

import json
import math
import subprocess
import sys
from fractions import Fraction

import pytest
from scipy.stats import wasserstein_distance

from skirent import Distribution, MixedPolicy, Policy
from skirent.adversary.play import MAX_CUTS, play, stage
from skirent.display.explorers import buying_game, odds_game
from skirent.paper.constructions import example_1, theorem_4_pair, theorem_5_pair

HUMPS = {2: 1, 3: 2, 4: 1, 31: 1, 32: 2, 33: 1}


def loss(buys, truth, b):
    def cost(day):
        return sum(p * (t if day is None or t < day else day - 1 + b) for t, p in truth.items())

    best = min(cost(day + 1) for day in [0, *truth])
    return sum(chance * cost(day) for day, chance in buys) - best


@pytest.fixture(scope="module")
def game():
    return buying_game(Distribution(HUMPS), 16)


def test_the_drawn_moves_stay_within_the_error_and_lose_what_is_said(game):
    data = json.loads(game.to_json())
    forecast, spans = dict(data["stage"]["forecast"]), data["stage"]["spans"]
    for error, rounds in zip(map(Fraction, data["errors"]), data["rounds"], strict=True):
        assert [played["buys"] for played in rounds[: len(game.stops)]] == [
            [[day, 1]] for day in data["stops"]
        ]
        for played in rounds:
            truth = dict(forecast)
            for source, target, mass in played["moves"]:
                truth[source] -= mass
                truth[target] = truth.get(target, 0) + mass
            assert min(truth.values()) > -1e-3
            assert max(truth.values()) < data["stage"]["top"] + 1e-3
            assert all(any(first <= day <= last for first, last in spans) for day in truth)
            travel = sum(abs(source - target) * mass for source, target, mass in played["moves"])
            assert travel < error + 0.005
            weights = [max(p, 0) for p in truth.values()]
            distance = wasserstein_distance([*forecast], [*truth], [*forecast.values()], weights)
            assert travel == pytest.approx(distance, abs=0.01)
            assert loss(played["buys"], truth, 16) == pytest.approx(played["loss"], abs=0.01)
            assert f"**{played['loss']} day" in played["says"]


def test_each_button_plays_its_rule(game):
    # The last short season ends on day 4, and the square root of the price is 4.
    days = {name: [day for day, _ in game.round(name)["buys"]] for name in game.rules}
    assert days == {
        "plain trust": [5],
        "break-even": [16],
        "Algorithm 1": [9],
        "shortlist": [4, 5, 6, 7, 8, 9],
    }
    assert [rule["lab"] for rule in game.data()["rules"]] == [
        *("optimal", "break-even", "robust", "shortlist")
    ]


def test_a_rule_of_ones_own_opens_the_game_at_any_error():
    rules = {"soon": lambda *_: Policy(2), "never": lambda *_: Policy(math.inf)}
    game = buying_game(Distribution.point(3), 4, error=0.75, start="never", rules=rules)
    # Each day that the season grows, never buying pays one more and the best policy at most one.
    assert game.round()["loss"] == 0.75
    assert game.stage["spans"][-1][1] < 100
    assert "never buy" in game.in_words().lower()
    assert "<svg" in game.still().svg()
    with pytest.raises(ValueError, match="start must be one of soon, never, not 'late'"):
        buying_game(Distribution.point(3), 4, start="late", rules=rules)


@pytest.mark.parametrize("b", [1.5, 3])
def test_the_game_suits_a_small_price(b):
    assert "<svg" in buying_game(Distribution({1: 1, 9: 1}), b).still().svg()


@pytest.mark.slow
@pytest.mark.parametrize(("b", "n"), [(2500, 20), (9, 10_000)])
def test_a_large_price_or_a_thin_sliver_leaves_the_data_small(b, n):
    game = buying_game(example_1(b, n)[0], b)
    assert game.round()["loss"] == b - 1
    assert len(game.to_json()) < 200_000
    assert len(game.lab["forecast"]) < 60


def test_a_round_says_what_a_hand_calculation_gives():
    forecast = Distribution({2: 1, 32: 1})
    assert play(Policy(6), forecast, 16, 1)["says"] == (
        "Buy on day 7, and you can lose **3.125 days** of rent. The adversary moves 12% of seasons "
        "to end on the day you buy, and 38% on day 1. Knowing that, you would buy on day 2."
    )
    assert play(Policy(2), forecast, 16, 0)["says"] == (
        "Buy on day 3, and you lose **0 days** of rent. The forecast comes true."
    )
    mixed = play(MixedPolicy({2: 1, math.inf: 3}), forecast, 16, 0)
    assert (mixed["buys"], mixed["loss"]) == ([(3, 0.25), (None, 0.75)], 0.75 * (17 - 10))


def test_an_axis_is_cut_only_at_its_longest_gaps():
    spans = stage(Distribution.from_samples(10**k for k in range(9)), [], (1, 20))["spans"]
    assert spans == [(1, 10**4), *((10**k, 10**k) for k in range(5, 5 + MAX_CUTS))]


def test_a_round_needs_numpy_alone():
    script = "import sys, skirent.adversary.play; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"scipy", "matplotlib"}.isdisjoint(loaded)


@pytest.mark.parametrize("pair", [theorem_4_pair, theorem_5_pair])
def test_every_position_of_the_odds_loses_what_is_drawn_and_never_less_than_the_floor(pair):
    truths = pair(100)
    game = odds_game(*truths, 100)
    data, days = game.data(), [game.early.rent_days + 1, None]
    for frame in data["frames"]:
        buys = list(zip(days, (1 - frame["odds"], frame["odds"]), strict=True))
        expected = [loss(buys, dict(truth.atoms), 100) for truth in truths]
        assert frame["losses"] == pytest.approx(expected, rel=1e-3, abs=1e-9)
        assert max(frame["losses"]) >= data["floor"]
    best = data["frames"][dict(data["buttons"])["best odds"]]
    assert best["losses"] == [data["floor"]] * 2


def test_the_best_odds_weigh_each_policy_by_the_others_loss():
    game = odds_game(*theorem_5_pair(100), 100, floor=1.6)
    # Buying after day 1 loses 5.9 on the first truth, and never buying 3.2 on the second.
    assert (game.best_odds, game.least) == (Fraction(59, 91), Fraction(59 * 32, 910))
    assert [bar[1] for bar in game.data()["truths"][0]["bars"]] == [0, 0.1, 0]
    assert "the floor: 1.6" in game.still().svg()


def test_the_odds_need_two_policies_in_order():
    with pytest.raises(ValueError, match="early must buy before late"):
        odds_game(*theorem_5_pair(100), 100, early=Policy(5), late=Policy(5))
