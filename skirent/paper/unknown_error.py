"""What a rule pays for not being told the error: the instance, and its floors. They are ours.

A rule that loses at most ``consistency`` on a correct prediction must buy early. The truths then
end some seasons a little later. ``first`` and ``last`` are the theorem's t0 and t1.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.model.distribution import Distribution
from skirent.model.numbers import Real, as_day, as_distance, as_price

MAX_TRUTHS = 10**4

_GRID = 60
_ZOOMS = 12


def hurried_prediction(b: Real, eta: Real, first: int, last: int) -> Distribution:
    """A mass eta/first on day 1, and the rest on day ceil(b) + last + 1.

    After day 1 every day of waiting is wasted.

    >>> hurried_prediction(100, eta=4, first=6, last=14)
    Distribution({1: '2/3', 115: '1/3'})
    """
    error, first, last = _read(eta, first, last)
    return Distribution({1: error / first, _long_season(b, last): 1 - error / first})


def postponed_truths(b: Real, eta: Real, first: int, last: int) -> tuple[Distribution, ...]:
    """The truths for :func:`hurried_prediction`, each exactly ``eta`` from it.

    For t from ``first`` to ``last``, truth t moves a mass eta/t from day 1 to day t + 1.

    >>> postponed_truths(100, eta=4, first=6, last=14)[2]
    Distribution({1: '1/6', 9: '1/2', 115: '1/3'})
    """
    error, first, last = _read(eta, first, last)
    if last - first >= MAX_TRUTHS:
        raise ValueError(f"this needs {last - first + 1:,} truths and the limit is {MAX_TRUTHS:,}")
    early, end = error / first, _long_season(b, last)
    return tuple(
        Distribution({1: early - error / t, t + 1: error / t, end: 1 - early})
        for t in range(first, last + 1)
    )


def untold_floor(
    b: Real, eta: Real, consistency: Real, days: tuple[int, int] | None = None
) -> Fraction:
    """Return a loss at error ``eta`` of every rule, randomized or not, with that consistency c.

    With ``days`` = (t0, t1), it is 2D (n - c/(1 - eta/t0))/(n (t0 + t1)), where n = t1 - t0 + 1 and
    D = b eta - t1 (t1 + 1), or 0 unless both factors are positive. It approaches b eta/(2c).

    >>> untold_floor(100, eta=4, consistency=2, days=(6, 14))
    Fraction(19, 3)
    """
    error, first, last = _read(eta, *(untold_days(b, eta, consistency) if days is None else days))
    c = as_distance(consistency, "consistency")
    return Fraction(_mix_floor(as_price(b), error, c, first, last))


def untold_days(b: Real, eta: Real, consistency: Real) -> tuple[int, int]:
    """Search for the (t0, t1) that makes :func:`untold_floor` highest. Any choice is a floor.

    >>> untold_days(10_000, eta=20, consistency=70)
    (61, 246)
    """
    price, error = float(as_price(b)), as_distance(eta, "eta")
    c, least = float(as_distance(consistency, "consistency")), math.floor(error) + 1
    best = [least, least]
    spans = [(float(least), max(float(least), math.sqrt(price * error)))] * 2  # beyond, D < 0
    for _ in range(_ZOOMS):
        axes = [np.unique(np.geomspace(low, high, _GRID).round()) for low, high in spans]
        with np.errstate(divide="ignore", invalid="ignore"):
            floors = np.nan_to_num(_mix_floor(price, float(error), c, axes[0][:, None], axes[1]))
        if floors.max() <= 0:
            break
        peak = list(zip(axes, np.unravel_index(floors.argmax(), floors.shape), strict=True))
        best = [max(least, int(axis[i])) for axis, i in peak]
        spans = [(axis[max(i - 8, 0)], axis[min(i + 8, len(axis) - 1)]) for axis, i in peak]
    return best[0], best[1]


def untold_single_floor(b: Real, eta: Real, consistency: Real) -> Fraction:
    """Return a loss at error ``eta`` of every deterministic rule with that consistency c.

    It is b eta/t1 - t1 - 1, or 0 if that is negative, for t0 = t1 = floor(c + eta) + 1. It
    approaches b eta/c.

    >>> untold_single_floor(100, eta=4, consistency=2)
    Fraction(344, 7)
    """
    error = as_distance(eta, "eta")
    last = math.floor(as_distance(consistency, "consistency") + error) + 1
    return max(as_price(b) * error / last - last - 1, Fraction(0))


def _mix_floor(b: Any, eta: Any, c: Any, first: Any, last: Any) -> Any:
    """Return the formula's value, for fractions or for arrays of floats."""
    count, margin = last - first + 1, b * eta - last * (last + 1)
    early = count - c / (1 - eta / first)
    return 2 * margin * early / (count * (first + last)) * (margin > 0) * (early > 0)


def _long_season(b: Real, last: int) -> int:
    return math.ceil(as_price(b)) + last + 1


def _read(eta: Real, first: int, last: int) -> tuple[Fraction, int, int]:
    error, first, last = as_distance(eta, "eta"), as_day(first, "first"), as_day(last, "last")
    if not error < first <= last:
        raise ValueError(
            f"first must be above eta and at most last, not {first} with eta = {eta} and "
            f"last = {last}"
        )
    return error, first, last
