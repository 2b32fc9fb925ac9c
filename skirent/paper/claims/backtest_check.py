"""The backtest held to its definition: a replay of the history, one duration at a time."""

from fractions import Fraction

import numpy as np

from skirent.algorithms.backtest import Replay, backtested_policy
from skirent.algorithms.window import window_policy
from skirent.model.distribution import Distribution
from skirent.paper.claims import plain
from skirent.paper.claims.claim import Cases, Inequality, agreement, code_check

# Each price has a history of its own, on which the best width is of a different kind.
_HISTORIES = {
    Fraction(5, 2): [1, 2, 1, 1, 2, 1, 1],  # all widths tie
    Fraction(3): [0] * 6,  # nothing is ever paid
    Fraction(6): [1, 30, 1, 30, 30, 1],  # as short as a replay allows
    Fraction(12): [2, 40, 3, 1, 50, 4, 3, 5, 60, 2, 7, 3, 4, 45, 3],  # one in the middle
    Fraction(700): [2, 5000, 2, 2, 5000, 2, 2, 5000],  # the narrowest
}


def _replayed_cost(history: list[int], b: Fraction, width: int, parts: int) -> Fraction:
    paid = []
    for part in range(1, parts):
        start, end = len(history) * part // parts, len(history) * (part + 1) // parts
        days = window_policy(Distribution.from_samples(history[:start]), b, width).rent_days
        paid += [plain.cost(days, {day: Fraction(1)}, b) for day in history[start:end]]
    return sum(paid, Fraction(0)) / len(paid)


def _backtest(b: Fraction, parts: int = 6) -> Cases:
    history = _HISTORIES.get(b, _HISTORIES[Fraction(12)])
    where, replay = f"b = {b}; history: {history}", Replay.of(np.array(history))
    widths = sorted({max(round(b / 2**halvings), 1) for halvings in range(9)}, reverse=True)
    costs = {width: _replayed_cost(history, b, width, parts) for width in widths}
    best = min(widths, key=costs.__getitem__)
    cost = replay.cost(window_policy, b, width=best)
    yield agreement(cost, costs[best], f"{where}; the cost", 1e-9, side_condition=False)
    yield agreement(replay.best_width(b), best, f"{where}; the width", side_condition=False)
    for days, width in (history, best), (history[:5], None):
        expected = window_policy(Distribution.from_samples(days), b, width).rent_days
        found = backtested_policy(days, b).rent_days
        yield agreement(found, expected, f"b = {b}; history: {days}", side_condition=False)
    if b == min(_HISTORIES):
        yield from _order_and_size()


def _order_and_size() -> Cases:
    """Check that only a sorted history is shuffled, and only a long one sampled, unrepeated."""
    rising = np.arange(60) // 2
    for name, days, is_sorted in (
        ("rising", rising, True),
        ("falling", rising[::-1], True),
        ("constant", 0 * rising, False),
        ("rising but for its first", np.append(1, rising), False),
        ("rising but for its last", np.append(rising, 28), False),
        ("falling but for its last", np.append(rising[::-1], 1), False),
    ):
        replay, where = Replay.of(days), f"a history that is {name}"
        first = set(replay.rounds[0][0].days)
        yield agreement(replay.is_shuffled, is_sorted, f"{where} (said to be shuffled)")
        yield agreement(first != set(days[:10].tolist()), is_sorted, f"{where} (shuffled)")
    for size in 12_000, 13_000:
        past, last, count = Replay.of(np.append(2, np.arange(size - 1) * 2 + 1)).rounds[-1]
        where = f"a history of {size:,} different durations"
        yield agreement(len(past) + count, 12_000, f"{where} (the number replayed)")
        yield Inequality(past.days[-1], last.days[0], f"{where} (their order)", side_condition=True)


CLAIMS = (
    code_check(
        "Backtest check",
        statement="The backtest picks the width that costs least on the history's later parts.",
        checked_over="a short history for each price, and sorted and long ones",
        cases=_backtest,
        prices=tuple(_HISTORIES),
        controls={"five parts": {"parts": 5}},
    ),
)
