"""The worst loss within a radius: exact where that is quick, and otherwise a proved bound."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np

from skirent.adversary.worst import worst_truth
from skirent.model.distribution import Distribution
from skirent.model.policy import AnyPolicy, MixedPolicy, Threshold

MAX_EXACT_SIZE = 40_000
"""The limit on (distinct durations + thresholds) x sqrt(span), which the search's time follows."""
MAX_EXACT_ATOMS = 5_000

COARSE_B = 500
COARSE_DAYS = 300


def is_quick(prediction: Distribution, policy: AnyPolicy, b: Fraction) -> bool:
    """Tell whether the exact worst case takes a second or two at most."""
    atoms = len(prediction) + len(policy.atoms)
    return atoms <= MAX_EXACT_ATOMS and atoms * math.sqrt(_span(prediction, b)) <= MAX_EXACT_SIZE


def _span(prediction: Distribution, b: Fraction) -> Fraction:
    """Return b, or the longest duration if that is less: the scale of the rivals to search."""
    return min(b, Fraction(int(prediction.day_array[-1]) + 1))


def explicit_bounds(
    loss: float,
    b: Fraction,
    radii: Sequence[Fraction],
    theorem: Callable[[Fraction, Fraction], Fraction] | None,
) -> list[float]:
    """Bound the worst loss at each radius from the ``loss`` at none, and by the policy's theorem.

    Every policy's cost rises with the duration, by at most b a day. So the gap between two
    policies changes by at most b for each day of drift.
    """
    return [float(min(loss + b * r, theorem(b, r) if theorem else math.inf)) for r in radii]


def coarse_bounds(
    policy: AnyPolicy, prediction: Distribution, b: Fraction, radii: Sequence[Fraction]
) -> list[float]:
    """Bound the worst loss at each radius by the exact worst case of a small copy of the problem.

    Its day is ``g`` days long. Rounding every duration up to such days, and a policy's thresholds
    down, lowers the policy's cost by less than ``g``. It raises the best rival's by less than
    ``g`` too, and moves any truth by less than ``g``. The prediction is rounded further up, to a
    few hundred days; as all its mass moves one way, the distance is the rise in its mean.
    """
    g = math.ceil(_span(prediction, b) / COARSE_B)
    earlier: dict[Threshold, float] = defaultdict(float)
    for threshold, probability in policy.atoms:
        earlier[threshold if threshold == math.inf else threshold // g] += float(probability)
    if len(earlier) > 4 * COARSE_B:
        return [math.inf] * len(radii)
    mix, coarse = MixedPolicy(earlier), _rounded_up(prediction, g)
    moved = g - 1 + max(g * Fraction(coarse.mean) - Fraction(prediction.mean), Fraction(0))
    losses = (worst_truth(mix, coarse, b / g, (r + moved) / g).loss for r in radii)
    return [g * float(loss) + 2 * (g - 1) for loss in losses]


def _rounded_up(prediction: Distribution, g: int) -> Distribution:
    days = -(-prediction.day_array.astype(np.int64) // g)
    tails, total = prediction.tail_weights, prediction.total
    # Equal numbers of atoms suit the bulk of the durations, and equal ratios suit the tail.
    ranks = np.linspace(0, len(days) - 1, COARSE_DAYS // 2).astype(int)
    ladder = np.geomspace(max(days[0], 1), max(days[-1], 1), COARSE_DAYS // 2).astype(np.int64)
    grid = np.union1d(days[ranks], ladder)
    passed = np.searchsorted(days, grid, side="right")
    return Distribution(grid, (-np.diff(tails[[0, *passed]]) / total).astype(float))
