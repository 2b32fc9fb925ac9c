"""Floors on the loss factor at one price, each with the instance that proves it. They are ours.

The formulas of ``floors`` are sharp only as b grows. Here tails are whole multiples of 1e-12, so
that fractions stay short at any price. Rounding is harmless: every prediction proves some floor.
"""

import math
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context
from fractions import Fraction
from functools import lru_cache

import numpy as np

from skirent.adversary.few_atoms import FewAtoms
from skirent.model.costs import additive_loss
from skirent.model.distribution import Distribution
from skirent.model.numbers import Array, Number, root
from skirent.model.policy import Policy
from skirent.paper.indifference import flat_prediction, valley_prediction

LARGEST_PRICE = 200
"""Above this price the certificates are slow to make and to check, and the formulas serve."""

_WHOLE = 10**12
_ROUNDING = 1e-9  # far more than floats can add to a floor


@dataclass(frozen=True)
class Certificate:
    """A prediction on which no rule of some kind has a factor below ``floor``.

    The ``truths`` are within an error of 1. Drawn by their ``weights``, they make every threshold
    from ``first`` on lose ``floor`` or more on average. If ``first`` is 0, every mix does too.
    Otherwise the floor is for single thresholds, and each earlier one has a worst truth of its own.
    """

    floor: float
    prediction: Distribution
    truths: tuple[Distribution, ...]
    weights: tuple[int, ...]
    first: int = 0


@lru_cache(maxsize=32)
def mix_certificate(b: Fraction) -> Certificate:
    """Return a floor for every rule: a lottery over pulls on the forecast with no opinion.

    Truth K makes threshold K a bargain, and leaves the earlier ones alone. So its weight can be
    chosen to make K lose on average just what threshold 1 does. We stop where the floor peaks.

    >>> mix_certificate(Fraction(16)).floor
    2.715
    """
    days = math.ceil(2 * b)
    tails = _whole_tails(flat_prediction(b, days, exact=False))
    weights: list[int] = []
    truths, floors, losses = [], [], np.zeros(len(tails))
    for day in range(1, min(days + 1, len(tails))):
        truth = _pulled(tails, day)
        costs = (truth.cumsum() + float(b - 1) * truth) / _WHOLE
        bargain = max(costs[1] - costs[day], _ROUNDING)
        weight = max(round((losses[day] - losses[1]) / bargain), 0) if weights else _WHOLE
        losses += float(weight) * (costs - costs.min())
        truths.append(truth)
        weights.append(weight)
        floors.append(losses.min() / sum(weights))
    kept = floors.index(max(floors)) + 1
    lottery = tuple(map(_distribution, truths[:kept])), tuple(weights[:kept])
    return Certificate(_rounded_down(max(floors)), _distribution(tails), *lottery)


@lru_cache(maxsize=32)
def single_certificate(b: Fraction) -> Certificate:
    """Return a floor for deterministic rules: the least factor of any threshold on a valley.

    The late thresholds share one truth. On it, the seasons that outlast them all end within b more
    days, so none of them costs less than never buying.

    >>> single_certificate(Fraction(16)).floor
    4.672
    """
    # Any length gives a floor. The best is near the square root, and a day less at low prices.
    length = max((root(4 * b) + 1) // 2 - (b < 20), 1)
    tails = _whole_tails(valley_prediction(b, length, exact=False))
    prediction, late = _distribution(tails), 4 * length + 2
    late_truth = _distribution(_pulled(tails, 1, lowest=tails[:late].min()))
    factors = (FewAtoms([(k, 1)], prediction, b).factor() or Fraction(0) for k in range(late))
    least = min(additive_loss(Policy(math.inf), late_truth, b), *factors)
    return Certificate(_rounded_down(least), prediction, (late_truth,), (1,), late)


def _pulled(tails: Array, day: int, lowest: int = 0) -> Array:
    """Return the tails, cut from ``day`` on to one level, so as to remove an area of 1 or less."""
    later = tails[day:]
    level = -((_WHOLE - later.cumsum()) // np.arange(1, len(later) + 1)).min()
    return np.concatenate((tails[:day], np.minimum(later, max(level, lowest))))


def _whole_tails(prediction: Distribution) -> Array:
    days = range(prediction.days[-1] + 1)
    return np.array([round(prediction.tail(day) * _WHOLE) for day in days], dtype=np.int64)


def _distribution(tails: Array) -> Distribution:
    return Distribution(range(1, len(tails)), -np.diff(tails))


def _rounded_down(floor: Number) -> float:
    """Return the floor's first four digits, which no table rounds up and no processor changes."""
    lower = max(float(floor) - _ROUNDING, 0.0)
    return float(Context(prec=4, rounding=ROUND_FLOOR).create_decimal_from_float(lower))
