import math
import random
from fractions import Fraction

import pytest

from skirent import minimax_policy
from skirent.adversary.frontier import randomized_frontier
from skirent.paper import floors, indifference
from tests import definitions


@pytest.mark.parametrize(
    ("b", "length", "blocks", "mixed", "single"),
    [
        (100, 13, 3, 0.5225, 1.1960),
        (10**4, 140, 9, 1.0948, 1.8980),
        (10**6, 1413, 27, 1.3097, 1.9895),
    ],
)
def test_the_floors_at_an_error_of_one_day(b, length, blocks, mixed, single):
    assert (floors.block_length(b, 1), floors.block_count(b, 1)) == (length, blocks)
    assert round(floors.mix_floor(b, 1) / math.sqrt(b), 4) == mixed
    assert round(floors.single_floor(b, 1) / math.sqrt(b), 4) == single


@pytest.mark.parametrize("eta", [0.25, 1, 9])
def test_the_floors_reach_their_limits(eta):
    b = 10**20
    assert floors.mix_floor(b, eta) == pytest.approx(math.sqrt(2 * b * eta), rel=1e-3)
    assert floors.single_floor(b, eta) == pytest.approx(2 * math.sqrt(b * eta), rel=1e-3)


def test_no_error_forces_no_loss():
    assert (floors.mix_floor(100, 0), floors.single_floor(100, 0)) == (0, 0)


@pytest.mark.parametrize("b", [1.5, 7, Fraction(91, 2), 91, 1000])
def test_the_closed_forms_agree_with_a_scan(b):
    for eta in (Fraction(1, 3), 1, 5):
        lengths = [n for n in range(200) if n * (n + 1) <= 2 * b * eta]
        assert floors.block_length(b, eta) == max(lengths)
        assert floors.mix_floor(b, eta) == max(floors.mix_floor(b, eta, n) for n in range(1, 30))
    for cap in (0, 3, 50):
        scanned = max((1 - cap / m) * b * (1 - 1 / b) ** m for m in range(cap + 1, 400))
        assert floors.mix_trade_off_floor(b, cap) == pytest.approx(float(scanned))


@pytest.mark.parametrize(
    ("b", "length", "blocks", "value"), [(100, 13, 4, 0.7211), (10**4, 140, 14, 1.1757)]
)
def test_the_solved_game_on_the_blocks(b, length, blocks, value):
    game = minimax_policy(indifference.block_truths(b, length, blocks, exact=False), b)
    assert round(game.value / math.sqrt(b), 4) == value
    assert game.value >= floors.mix_floor(b, 1, blocks)


@pytest.mark.parametrize(
    ("cap", "single", "mixed"),
    [(100, 36.2372, 7.5124), (230, 9.8114, 1.1468), (340, 3.2479, 0.2797)],
)
def test_the_trade_off_at_a_price_of_100(cap, single, mixed):
    assert round(floors.trade_off_floor(100, cap), 4) == single
    assert round(floors.mix_trade_off_floor(100, cap), 4) == mixed
    cliff = indifference.cliff_prediction(100, floors.hardest_cliff(100, cap), exact=False)
    assert randomized_frontier(cliff, 100, cap).consistency >= mixed - 1e-4


def test_the_best_threshold_under_a_cap_loses_no_more_on_any_prediction():
    b, draw = Fraction(7, 2), random.Random(6)
    for _ in range(60):
        p = definitions.normalised({draw.randrange(10): draw.randint(1, 9) for _ in range(5)})
        for cap in (0, 3, 5):
            least = min(definitions.loss(k, p, b) for k in range(cap + 1))
            assert least <= floors.trade_off_floor(b, cap) + 1e-12
