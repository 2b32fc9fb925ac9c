"""Days and weights from a SciPy distribution or a survival curve."""

import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np

from skirent.model.atoms import read_days
from skirent.model.numbers import Array, as_day, as_share

MAX_SCIPY_DAYS = 10**7


def scipy_atoms(frozen: Any, tail: float) -> tuple[Array, Array]:
    """Round a SciPy distribution up to whole days, folding each far tail into its end day."""
    # SciPy's newer objects have other names for the same functions.
    beyond = getattr(frozen, "sf", None) or getattr(frozen, "ccdf", None)
    quantile = getattr(frozen, "ppf", None) or getattr(frozen, "icdf", None)
    if not (beyond and quantile and hasattr(frozen, "cdf")) or isinstance(frozen, type):
        raise TypeError(
            "frozen must be a frozen SciPy distribution such as stats.geom(0.1), or one such as "
            f"stats.Uniform(a=0, b=4), not {frozen!r}"
        )
    if not 0 < tail < 0.5:
        raise ValueError(f"tail must be above 0 and below 0.5, not {tail}")
    with np.errstate(divide="ignore", invalid="ignore"):  # a certain day takes the log of 0
        first = _first_day(frozen, quantile(tail))
        days = np.arange(first, _day_past_the_tail(beyond, first, tail) + 1)
        weights = _masses(frozen, beyond, days)
        if weights is None:
            weights = _differences(frozen.cdf(days[:-1]), beyond(days[:-1]))
    tails = np.cumsum(weights[::-1])[::-1]
    kept = np.count_nonzero(tails > tail * (1 + 1e-12))
    return days[:kept], np.append(weights[: kept - 1], tails[kept - 1])


def _first_day(frozen: Any, quantile: Any) -> int:
    if np.size(quantile) != 1:
        raise ValueError(f"frozen must be one distribution, not an array of {np.size(quantile)}")
    low = np.asarray(quantile).item()
    if not math.isfinite(low):
        raise ValueError("frozen has no quantiles (they are NaN); check its parameters")
    if hasattr(frozen, "support"):
        low = max(low, np.asarray(frozen.support()[0]).item())  # geom(1) reports 0, and starts at 1
    if low < 0:
        raise ValueError(
            f"frozen puts probability {frozen.cdf(-1e-300):.3g} on negative days; truncate it "
            "at 0 (as stats.truncnorm does), or pass a larger tail to ignore that much"
        )
    return math.ceil(low)


def _day_past_the_tail(beyond: Any, first: int, tail: float) -> int:
    """Return a day with at most ``tail`` beyond it. SciPy's own search can run out of memory."""
    span = 1
    while not beyond(float(first + span)) <= tail:
        if span == MAX_SCIPY_DAYS:
            raise ValueError(
                f"frozen spans too many days: the limit is {MAX_SCIPY_DAYS:,}; "
                f"use a longer day, or a tail above {tail}"
            )
        span = min(2 * span, MAX_SCIPY_DAYS)
    return first + span


def _is_discrete(frozen: Any) -> bool:
    """Say whether it is discrete, without calling its pmf, which may recurse without end."""
    if hasattr(frozen, "pdf"):
        return any(kind.__name__ == "DiscreteDistribution" for kind in type(frozen).__mro__)
    return hasattr(frozen, "pmf")


def _masses(frozen: Any, beyond: Any, days: Array) -> Array | None:
    """Read the days' own masses, if they add up. SciPy may sum them afresh for each day's cdf."""
    if not _is_discrete(frozen):
        return None
    ends = frozen.cdf(days[:1]), beyond(days[-2:-1])
    weights = np.concatenate((ends[0], frozen.pmf(days[1:-1]), ends[1]))
    return np.maximum(weights, 0.0) if abs(weights.sum() - 1) < 1e-10 else None


def _differences(below: Array, above: Array) -> Array:
    from_start = np.diff(below, prepend=0.0, append=1.0)
    from_end = -np.diff(above, prepend=1.0, append=0.0)
    # Each difference is accurate where the values that it subtracts are small.
    return np.maximum(np.where(np.append(below, 1.0) < 0.5, from_start, from_end), 0.0)


def survival_atoms(
    times: Iterable[Any], survival: Iterable[Any] | None, rest: int | None
) -> tuple[list[int], list[Any]]:
    """Put each drop of a survival curve on its day, and what remains on day ``rest``."""
    if survival is None:
        if callable(index := getattr(times, "index", len)):
            raise TypeError("survival is missing: give it, or a table that has the times as index")
        times, survival = index, times
    days = read_days(times, "times").tolist()
    given = list(_only_column(survival))
    levels = [as_share(level, "each of survival") for level in given]
    if len(days) != len(levels):
        raise ValueError(f"there are {len(days)} times but {len(levels)} survival values")
    for (earlier, before), (day, after) in pairwise(zip(days, levels, strict=True)):
        if day <= earlier:
            raise ValueError(f"times must increase, but {day} follows {earlier}")
        if after > before:
            raise ValueError(f"survival must never rise, but it does on day {day}")
    if rest is not None:
        if as_day(rest, "rest") <= days[-1]:
            raise ValueError(f"rest must be a day after the last time, {days[-1]}, not {rest}")
        days, levels = [*days, rest], [*levels, as_share(0, "survival")]
    elif levels[-1] > 0:
        raise ValueError(
            f"survival ends at {given[-1]}, not 0; say on which day after {days[-1]} "
            "that mass lies, with rest=DAY"
        )
    drops = [before - after for before, after in pairwise([Fraction(1), *levels])]
    if any(isinstance(level, float | np.floating) for level in given):
        return days, [float(drop) for drop in drops]
    return days, drops


def _only_column(survival: Iterable[Any]) -> Iterable[Any]:
    if getattr(survival, "ndim", 1) != 2:
        return survival
    table = np.asarray(survival)
    if table.shape[1] != 1:
        raise ValueError(f"survival must have one column, not {table.shape[1]}; choose the curve")
    return table[:, 0]
