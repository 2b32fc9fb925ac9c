"""The shortlist and the window, on many atoms and at a high price."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.large import SMALL, long_tailed
from benchmarks.measure import best_times, require
from benchmarks.table import Row, multiple, within
from skirent import Distribution, shortlist_policy, window_policy
from skirent.algorithms.settings import shortlist_settings, window_settings
from skirent.model.numbers import Array

HIGH_PRICE = 10**9


def many_atoms() -> Iterator[Row]:
    """At this price the default cap lies past the last atom, so every atom is read."""
    (days, weights), b = long_tailed(SMALL), SMALL
    _check_against_every_threshold(days, weights, b)
    for rule in shortlist_policy, window_policy:
        time, baseline = best_times(
            # A new distribution has no cached tails.
            lambda rule=rule: partial(rule, Distribution(days, weights), b),
            lambda: partial(np.cumsum, weights),
            rounds=15,
        )
        work = f"`{rule.__name__}`, 10⁶ float atoms, first call"
        yield multiple(work, time, "one `numpy.cumsum`", baseline, 20)


def high_price() -> Iterator[Row]:
    prediction = Distribution({2: 1, 2 * HIGH_PRICE: 1})
    # The cost is least at 2 and climbs from there, so both rules use the run that starts at 2.
    shortlist = [threshold for threshold, _ in shortlist_policy(prediction, HIGH_PRICE).atoms]
    require(shortlist == [*range(2, 2 + round(math.sqrt(2 * HIGH_PRICE)))], "a wrong shortlist")
    window = window_policy(prediction, HIGH_PRICE).rent_days
    require(window == 2 + math.isqrt(HIGH_PRICE), f"the window rents {window} days")
    for name, call in (
        ("`shortlist_policy`, two atoms, b = 10⁹", partial(shortlist_policy, prediction)),
        ("`window_policy`, the same", partial(window_policy, prediction)),
        ("the same, with a width of 10⁹", partial(window_policy, prediction, width=HIGH_PRICE)),
    ):
        yield within(name, best_times(lambda call=call: partial(call, HIGH_PRICE), rounds=3)[0], 1)


def _check_against_every_threshold(days: Array, weights: Array, b: int) -> None:
    """Compare with both rules written straight from the costs. These weights have no ties."""
    (count, cap), (width, _) = shortlist_settings(b), window_settings(b)
    tails = np.zeros(cap + 1, dtype=np.longdouble)
    tails[days - 1] = weights / weights.sum()
    tails = tails[::-1].cumsum()[::-1]
    costs = tails.cumsum() + (b - 1) * tails
    prediction = Distribution(days, weights)
    ours = [threshold for threshold, _ in shortlist_policy(prediction, b).atoms]
    require(ours == sorted(np.argpartition(costs, count)[:count]), "a wrong shortlist")
    sums = np.r_[0, (costs - costs.min()).cumsum()]
    expected = (sums[width:] - sums[:-width]).argmin() + width - 1
    window = window_policy(prediction, b).rent_days
    require(window == expected, f"the window rents {window} days, and should rent {expected}")
