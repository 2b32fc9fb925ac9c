"""The instances behind our own lower bounds. The flat prediction is Besbes et al.'s.

Each prediction has hazard 1/b for a stretch of days, so that its thresholds there all cost
the same. Weights are fractions, or floats with ``exact=False``, which is far quicker for large b.
"""

import math
from itertools import pairwise

from skirent.model.distribution import Distribution
from skirent.model.numbers import Number, Real, as_day, as_price
from skirent.model.policy import Threshold, as_threshold

MAX_EXACT_DAYS = 5000
MAX_FLOAT_DAYS = 10**6


def as_count(value: object, name: str) -> int:
    """Read a whole number that must be 1 or more."""
    count = as_day(value, name)
    if count < 1:
        raise ValueError(f"{name} must be 1 or more, not {value}")
    return count


def flat_prediction(b: Real, days: int, *, exact: bool = True) -> Distribution:
    """Hazard 1/b for ``days`` days, and the rest ceil(b) days later.

    Every threshold up to ``days`` costs exactly b, and none costs less.

    >>> flat_prediction(10, 2)
    Distribution({1: '1/10', 2: '9/100', 12: '81/100'})
    """
    last = as_count(days, "days")
    return _from_tails(_powers(b, last, exact), last + math.ceil(as_price(b)))


def block_truths(
    b: Real, length: int, blocks: int, *, exact: bool = True
) -> tuple[Distribution, ...]:
    """The truths that no mix can serve, for ``flat_prediction(b, 1 + blocks * length)``.

    Truth i moves the ``length`` days after day 1 + i * length onto that day. Each is within
    length (length + 1)/(2b) of the prediction.

    >>> block_truths(10, length=1, blocks=2)[0]
    Distribution({1: '19/100', 3: '81/1000', 13: '729/1000'})
    """
    length = as_count(length, "length")
    days = 1 + as_count(blocks, "blocks") * length
    if days * blocks > 10 * (MAX_EXACT_DAYS if exact else MAX_FLOAT_DAYS):
        raise ValueError(f"{blocks:,} blocks of length {length:,} are too many; use fewer")
    tails, last = _powers(b, days, exact), days + math.ceil(as_price(b))
    return tuple(_from_tails(_pulled(tails, day, length), last) for day in range(1, days, length))


def cliff_prediction(b: Real, last: int, *, exact: bool = True) -> Distribution:
    """Hazard 1/b until day ``last``, when every remaining season ends.

    Every earlier threshold costs b, and never buying costs b (1 - 1/b)^last less.

    >>> cliff_prediction(10, 3)
    Distribution({1: '1/10', 2: '9/100', 3: '81/100'})
    """
    day = as_count(last, "last")
    return _from_tails(_powers(b, day - 1, exact), day)


def valley_prediction(b: Real, length: int, *, exact: bool = True) -> Distribution:
    """The prediction that no single threshold can serve.

    Its tail is (1 - 1/b)^(length + t) on days t = 1 to 3 length + 1, and the rest lies
    length + ceil(b) days later. Those thresholds cost the same, and all others more.

    >>> valley_prediction(2, length=1)
    Distribution({1: '3/4', 2: '1/8', 3: '1/16', 4: '1/32', 7: '1/32'})
    """
    return _from_tails(*_valley(b, as_count(length, "length"), exact))


def push_and_pull(
    b: Real, length: int, threshold: Threshold, *, exact: bool = True
) -> Distribution:
    """The truth that punishes ``threshold`` on :func:`valley_prediction`.

    It pushes the seasons that end just before the purchase to just after it. Elsewhere, it pulls
    ``length`` days together to make a rival cheap. It moves by length (length + 1)/b at most.

    >>> push_and_pull(2, length=1, threshold=3)
    Distribution({1: '7/8', 4: '3/32', 7: '1/32'})
    """
    length, rented = as_count(length, "length"), as_threshold(threshold)
    tails, last = _valley(b, length, exact)
    if 1 <= rented < len(tails):
        day = int(rented)
        height = _powers(b, day, exact)[-1]
        for t in range(max(1, day - length), day + 1):
            tails[t] = height
    return _from_tails(_pulled(tails, 1 if rented > 2 * length else 2 * length + 1, length), last)


def _valley(b: Real, length: int, exact: bool) -> tuple[list[Number], int]:
    """Return the tails as far as a push can reach, and the last day."""
    powers = _powers(b, 4 * length + 1, exact)
    tails = [powers[0], *powers[length + 1 :], *[powers[-1]] * length]
    return tails, 4 * length + 1 + math.ceil(as_price(b))


def _powers(b: Real, highest: int, exact: bool) -> list[Number]:
    limit = MAX_EXACT_DAYS if exact else MAX_FLOAT_DAYS
    if highest > limit:
        hint = "; pass exact=False" if exact else ""
        raise ValueError(f"this needs {highest:,} days and the limit is {limit:,}{hint}")
    r = 1 - 1 / as_price(b)
    base = r if exact else float(r)
    return [base**t for t in range(highest + 1)]


def _pulled(tails: list[Number], day: int, length: int) -> list[Number]:
    """Move the mass of the ``length`` days after ``day`` onto it."""
    return [*tails[:day], *[tails[day + length]] * length, *tails[day + length :]]


def _from_tails(tails: list[Number], last: int) -> Distribution:
    """Read tails from day 0 on, and put what is left on day ``last``."""
    masses = [before - after for before, after in pairwise(tails)]
    return Distribution([*range(1, len(tails)), last], [*masses, tails[-1]])
