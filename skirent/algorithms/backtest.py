"""Choose the window's width by replaying a history. This rule is ours, not the paper's."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from skirent.algorithms.window import window_policy
from skirent.model.atoms import read_days
from skirent.model.costs import expected_cost
from skirent.model.distribution import Distribution
from skirent.model.numbers import Array, Real, as_price
from skirent.model.policy import AnyPolicy, Policy

PARTS = 6
HALVINGS = 8
MAX_REPLAYED = 12_000
"""A longer history is replayed on a fixed random sample of this size, to bound the time."""


@dataclass(frozen=True)
class Replay:
    """A history in six consecutive parts: a rule pays on each after learning from those before."""

    rounds: tuple[tuple[Distribution, Distribution, int], ...]
    """For each part but the first: the past, the part, and the part's size."""
    is_shuffled: bool
    """Whether the history was sorted by length, and so was put in a fixed random order."""

    @classmethod
    def of(cls, days: Array) -> "Replay":
        """Cut up a history of six or more whole days."""
        rises, falls = np.any(days[1:] > days[:-1]), np.any(days[1:] < days[:-1])
        kept, rng = days, np.random.default_rng(0)
        if len(days) > MAX_REPLAYED:  # every k-th duration could fall in step with a cycle
            kept = days[np.sort(rng.choice(len(days), MAX_REPLAYED, replace=False))]
        if is_sorted := bool(rises != falls):
            kept = rng.permutation(kept)
        edges = [len(kept) * part // PARTS for part in range(1, PARTS + 1)]
        rounds = ((_counted(kept[:i]), _counted(kept[i:j]), j - i) for i, j in pairwise(edges))
        return cls(tuple(rounds), is_sorted)

    @property
    def paid(self) -> int:
        """The number of durations that a rule pays for."""
        return sum(size for _, _, size in self.rounds)

    def cost(self, rule: Callable[..., AnyPolicy], b: Fraction, **settings: int) -> float:
        """Return the rule's mean cost for one duration, in days of rent."""
        total = sum(
            size * float(expected_cost(rule(past, b, **settings), part, b))
            for past, part, size in self.rounds
        )
        return total / self.paid

    def best_width(self, b: Fraction) -> int:
        """Return the cheapest of the widths b, b/2, ..., b/256, and the widest on a tie."""
        widths = {max(1, round(b / 2**halving)) for halving in range(HALVINGS + 1)}
        costs = {width: self.cost(window_policy, b, width=width) for width in widths}
        least = min(costs.values())
        return max(width for width, cost in costs.items() if cost <= least * (1 + 1e-12))


def backtested_policy(history: Iterable[Any], b: Real) -> Policy:
    """Return the window policy, with the width that did best on the history's own later parts.

    The history is cut into six consecutive parts. Each of the widths b, b/2, ..., b/256 learns
    from the first parts and pays on the next. The cheapest is applied to the whole history.

    Parameters
    ----------
    history : sequence
        Durations in whole days, in the order they happened. Fewer than six get the window's
        default width. If they are sorted by length, the replay shuffles them. Of more than
        12,000 it replays a fixed sample.
    b : number
        The price of buying, in days of rent.

    Examples
    --------
    Every short season ends on day 2, so the replay finds that waiting longer only costs.

    >>> backtested_policy([2, 32] * 30, b=16)
    Policy(2)
    """
    days, price = read_days(history, "history"), as_price(b)
    width = Replay.of(days).best_width(price) if len(days) >= PARTS else None
    return window_policy(Distribution.from_samples(days), price, width=width)


def _counted(days: Array) -> Distribution:
    distinct, counts = np.unique(days, return_counts=True)
    return Distribution(distinct, counts.astype(float))  # floats take the fast path
