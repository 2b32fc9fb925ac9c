"""The backtest, against its definition and on the flights."""

import random
from fractions import Fraction

import numpy as np
import pytest

from skirent import Distribution, backtested_policy, optimal_policy, window_policy
from skirent.algorithms.backtest import MAX_REPLAYED, Replay
from skirent.paper.flights import extra_costs, gaps


def literal_width(history, b):
    edges = [len(history) * part // 6 for part in range(7)]

    def bill(width):
        total = 0
        for part in range(1, 6):
            past = Distribution.from_samples(history[: edges[part]])
            k = window_policy(past, b, width).rent_days
            total += sum(t if t <= k else k + b for t in history[edges[part] : edges[part + 1]])
        return total

    widths = {max(1, round(b / 2**halving)) for halving in range(9)}
    return min(widths, key=lambda width: (bill(width), -width))


@pytest.mark.parametrize("seed", range(20))
def test_it_is_the_window_of_the_width_with_the_least_bill(seed):
    rng = random.Random(seed)
    b = Fraction(rng.randint(3, 160), 2)
    history = [1, 0, 2, *(int(rng.lognormvariate(2.5, 1.2)) for _ in range(rng.randint(3, 60)))]
    width = literal_width(history, b)
    assert Replay.of(np.array(history)).best_width(b) == width
    assert backtested_policy(history, b) == window_policy(
        Distribution.from_samples(history), b, width
    )


def test_too_short_a_history_gets_the_default_width():
    assert backtested_policy([2, 32], 16).rent_days == 6


@pytest.mark.parametrize(
    ("history", "shuffled"),
    [(range(9), True), (range(9, 0, -1), True), ([4] * 9, False), ([1, 2, 3] * 3, False)],
)
def test_only_a_sorted_history_is_shuffled(history, shuffled):
    assert Replay.of(np.array(history)).is_shuffled == shuffled


def test_the_sample_of_a_long_history_does_not_fall_in_step_with_a_cycle():
    replay = Replay.of(np.tile([2, 32], MAX_REPLAYED))
    assert replay.paid == MAX_REPLAYED * 5 // 6
    assert all(part.tail(2) == pytest.approx(0.5, abs=0.05) for _, part, _ in replay.rounds)


@pytest.mark.parametrize("history", [[], [1, -2], [1.5]])
def test_a_bad_history_is_named(history):
    with pytest.raises(ValueError, match="history"):
        backtested_policy(history, 10)


@pytest.mark.parametrize("last", [None, 30])
def test_it_beats_plain_trust_on_the_flights(last):
    trust = extra_costs(lambda past, b: optimal_policy(Distribution.from_samples(past), b), last)
    assert trust.size == 145
    assert extra_costs(backtested_policy, last).mean() < trust.mean()


def test_its_answer_hardly_moves_with_the_step():
    minutes = gaps("LGA", "DL")
    by_minute = backtested_policy(minutes, 60).rent_days
    by_second = backtested_policy(60 * minutes, 3600).rent_days / 60
    by_five = 5 * backtested_policy(-(-minutes // 5), 12).rent_days
    assert abs(by_second - by_minute) <= 5
    assert abs(by_five - by_minute) <= 5
