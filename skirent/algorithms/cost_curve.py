"""A prediction's cost against the threshold, held as one straight stretch for each atom."""

import bisect
import math
from fractions import Fraction

import numpy as np

from skirent.model.atoms import MACHINE_DAYS
from skirent.model.distribution import Distribution
from skirent.model.numbers import EPSILON, Array, rounding_error
from skirent.model.optimum import last_useful_day

_CHUNK = 2**14


class CostCurve:
    """The part of the curve that a shortlist or a window of this width can use.

    Stretch ``i`` holds ``lengths[i]`` thresholds, from ``starts[i]``. The first costs
    ``costs[i]``, and each next one ``slopes[i]`` more. Costs are known up to a constant and a
    scale: whole numbers for exact weights, and floats otherwise. ``sizes[i]`` bounds the terms
    that were summed for a float cost, and so its rounding error.
    """

    def __init__(self, prediction: Distribution, b: Fraction, width: int, cap: int) -> None:
        self.break_even = min(math.ceil(b) - 1, cap)
        self._rounding = 0 if prediction.is_exact else rounding_error(len(prediction))
        days = _up_to(prediction.day_array, cap)
        cap = min(cap, max(last_useful_day(days, b + width), self.break_even) + width - 1)
        days = _up_to(days, cap)
        later = int(prediction.day_array[0] == 0)  # an atom on day 0 starts no second stretch
        edges = np.empty(len(days) - later + 2, dtype=np.int64 if cap < MACHINE_DAYS else object)
        edges[0], edges[1:-1], edges[-1] = 0, days[later:], cap + 1
        lengths, tails = np.diff(edges), prediction.tail_weights[later : len(days) + 1]
        price, rent = (b.numerator, b.denominator) if prediction.is_exact else (float(b), 1)

        weights, costs = prediction.weights[later : len(days)], np.zeros_like(tails)
        for start in reversed(range(0, len(weights), _CHUNK)):  # exact terms are bulky
            part = slice(start, min(start + _CHUNK, len(weights)))
            falls = weights[part] * price - lengths[part].astype(tails.dtype) * rent * tails[part]
            falls[-1] += costs[part.stop]
            costs[part] = sums_from_the_end(falls)[:-1]

        # A day's delay costs at most a day's rent, so either rule ends within `width` of the best.
        best = costs[: len(_up_to(edges, cap - width + 1))].min()
        near = np.flatnonzero(costs <= best + width * rent * tails[0])
        first = len(_up_to(edges, max(int(edges[near[0]]) - width + 1, 0))) - 1
        kept = slice(first, near[-1] + 1)
        self.starts, self.lengths, self.costs = edges[kept], lengths[kept], costs[kept]
        self.slopes, self.sizes = tails[kept] * rent, 2 * price * tails[kept] - costs[kept]
        self.end = int(edges[kept.stop])

    def stretch_of(self, thresholds: Array) -> Array:
        """Return the stretch that holds each threshold."""
        return np.searchsorted(self.starts, thresholds, side="right") - 1

    def cost(self, stretches: Array, offsets: Array | int) -> Array:
        """Return the cost ``offsets`` days into each of these stretches."""
        offsets = np.asarray(offsets).astype(self.costs.dtype)
        return self.costs[stretches] + offsets * self.slopes[stretches]

    def cheapest(
        self, count: int, thresholds: Array, costs: Array, sizes: Array, noise: Array
    ) -> list[int]:
        """Return the ``count`` cheapest thresholds. Ties go to break-even, then to the smaller.

        Two float costs tie if rounding could explain their difference: that of the terms summed
        between them, which ``sizes`` measures, and that of the last steps, on numbers of the size
        of ``noise``.
        """
        edge = np.argpartition(costs, count - 1)[count - 1]
        excess, slack = costs - costs[edge], 0
        if self._rounding:
            slack = self._rounding * abs(sizes - sizes[edge]) + 8 * EPSILON * (noise + noise[edge])
        cheaper, tied = thresholds[excess < -slack], np.sort(thresholds[abs(excess) <= slack])
        nearest = np.argsort(abs(tied - self.break_even), kind="stable")
        return [*cheaper.tolist(), *tied[nearest[: count - len(cheaper)]].tolist()]


def sums_from_the_end(terms: Array) -> Array:
    """Sum each term with all later ones, so that tiny sums keep their digits. Append a 0."""
    sums = np.zeros(len(terms) + 1, dtype=terms.dtype)
    np.cumsum(terms[::-1], out=sums[:-1][::-1])
    return sums


def _up_to(days: Array, last: int) -> Array:
    return days[: bisect.bisect_right(days, last, key=int)]
