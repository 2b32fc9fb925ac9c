"""The loss factor on few atoms, where a call of NumPy costs more than the arithmetic in it.

This is the dual of ``knapsack``, in plain whole numbers and with no witness. Against one rival,

    factor = min over toll of   toll + max(0, sum_i p_i max_y (f(y) - toll * |y - x_i|)).

Between two anchors, and at a fixed toll, that expression is convex in the rival's threshold. So a
toll that clears both ends of a gap clears every rival inside it, and few rivals need solving.
"""

import bisect
import math
from collections.abc import Container, Iterable
from fractions import Fraction
from itertools import pairwise

from skirent.model.distribution import Distribution
from skirent.model.policy import AnyPolicy, Threshold

FEW = 32
"""Up to this many atoms and thresholds in all, this method is the quicker one."""

Ratio = tuple[int, int]
"""A numerator and a positive denominator. Reducing a ``Fraction`` would take most of the time."""

Mix = list[tuple[Threshold, int]]
"""A policy's thresholds in increasing order, each with a whole weight."""


def whole_mix(policy: AnyPolicy) -> Mix:
    """Return the policy with whole weights in exactly its proportions."""
    ratios = [share.as_integer_ratio() for _, share in policy.atoms]
    total = math.lcm(*(below for _, below in ratios))
    weights = (above * (total // below) for above, below in ratios)
    return [(k, weight) for (k, _), weight in zip(policy.atoms, weights, strict=True)]


class FewAtoms:
    """One mix against one exact prediction.

    A gain counts ``1 / (rent * total)`` of a day's rent, and a distance ``1 / total`` of a day.
    """

    def __init__(self, mix: Mix, prediction: Distribution, b: Fraction) -> None:
        renting = sum(weight for _, weight in mix)
        self._total = prediction.total
        self._rent, self._price = renting * b.denominator, renting * b.numerator
        self._never = mix[-1][1] * b.denominator if mix[-1][0] == math.inf else 0
        masses = dict(zip(prediction.days, prediction.weights.tolist(), strict=True))
        buying = {int(k) + 1: weight for k, weight in mix if k != math.inf}
        self._days = sorted({*masses, *buying})
        self._masses = [masses.get(day, 0) for day in self._days]
        self._costs, self._slopes, spent = [], [renting * b.denominator], 0
        for day in self._days:
            if weight := buying.get(day, 0):
                spent += weight * ((day - 1) * b.denominator + b.numerator)
                renting -= weight
            self._slopes.append(renting * b.denominator)
            self._costs.append(spent + self._slopes[-1] * day)

    def loss(self) -> Fraction:
        """Return the loss on the prediction itself."""
        paid, rented, tail, best = 0, 0, self._total, self._price * self._total
        for day, mass, cost in zip(self._days, self._masses, self._costs, strict=True):
            paid, rented, tail = paid + mass * cost, rented + mass * day, tail - mass
            best = min(best, (rented + tail * day) * self._rent + tail * self._price)
        return Fraction(paid - best, self._rent * self._total)

    def factor(self, floor: float = 0, beside: Container[int] | None = None) -> Fraction | None:
        """Return the loss factor if it is above ``floor``. A high floor saves time.

        With ``beside``, only the rivals in the gaps beside those days are tried, and the result
        is a lower bound.
        """
        above, below = floor.as_integer_ratio()
        self._best = least = (above * self._rent, below)
        self._toll = (max(above * self._rent // (2 * below), self._never), 1)
        days = self._days
        gaps = [(day, after - 1) for day, after in pairwise(days)]
        if beside is not None:
            gaps = [gap for gap in gaps if gap[0] in beside or gap[1] + 1 in beside]
        gaps += [(1, days[0] - 1)] * (days[0] > 1) + [(0, 0), (days[-1], days[-1])]
        for first, last in gaps:
            self._search(first, last)
        if self._best is least:
            return None
        return Fraction(self._best[0], self._best[1] * self._rent)

    def _search(self, first: int, last: int) -> None:
        """Raise the best factor to that of every rival in a gap."""
        pending = [(first, last)]
        while pending:
            first, last = pending.pop()
            self._solve(first)
            toll = self._toll
            if first == last:
                continue
            self._solve(last)
            if last - first == 1 or self._toll is toll:
                continue
            if not self._clears(self._plan(self._destinations(first), self._toll), self._toll):
                middle = (first + last) // 2
                pending += [(middle + 1, last - 1)] * (middle + 1 < last) + [(first + 1, middle)]

    def _solve(self, rival: int) -> None:
        """Find a toll that clears this rival, raising the best factor if none does."""
        destinations, total = self._destinations(rival), self._total
        if self._clears(self._plan(destinations, self._toll), self._toll):
            return
        near = (max(sum(gain * mass for _, gain, mass in destinations), 0), 0)
        toll = (self._never, 1)
        far = best = self._plan(destinations, toll)
        # No toll may be below the endless slope of a policy that may never buy.
        while far[1] > total and far[0] > self._never * far[1] and not self._clears(best, toll):
            toll = (far[0] - near[0], far[1] - near[1])
            best = self._plan(destinations, toll)
            if (best[0] - near[0]) * toll[1] <= (best[1] - near[1]) * toll[0]:
                break
            near, far = (best, far) if best[1] <= total else (near, best)
        self._toll = toll
        if not self._clears(best, toll):
            self._best = self._bound(best, toll)

    def _bound(self, plan: Ratio, toll: Ratio) -> Ratio:
        """Return the dual's value at a toll, given the best plan at that toll."""
        surplus = max(plan[0] * toll[1] - plan[1] * toll[0], 0)
        return surplus + toll[0] * self._total, toll[1] * self._total

    def _clears(self, plan: Ratio, toll: Ratio) -> bool:
        above, below = self._bound(plan, toll)
        return above * self._best[1] <= self._best[0] * below

    def _destinations(self, rival: int) -> list[tuple[int, int, int]]:
        """List each destination's day, gain against the rival, and predicted mass."""
        rent, bought = self._rent, rival * self._rent + self._price
        destinations = [
            (day, cost - (day * rent if day <= rival else bought), mass)
            for day, cost, mass in zip(self._days, self._costs, self._masses, strict=True)
        ]
        passed = bisect.bisect_right(self._days, rival)
        day, cost = (self._days[passed - 1], self._costs[passed - 1]) if passed else (0, 0)
        if rival > day:
            cost += self._slopes[passed] * (rival - day)
            destinations.insert(passed, (rival, cost - rival * rent, 0))
        return destinations

    @staticmethod
    def _plan(destinations: list[tuple[int, int, int]], toll: Ratio) -> Ratio:
        """Send each atom where it gains most, net of the toll. Return the gain and the distance."""
        earlier = _best_so_far(destinations, toll[0], toll[1])
        later = _best_so_far(reversed(destinations), -toll[0], toll[1])
        gain = distance = 0
        for (down, (day, _, mass), low), (up, _, high) in zip(
            earlier, reversed(later), strict=True
        ):
            target = low if down >= up else high
            gain += mass * target[1]
            distance += mass * abs(target[0] - day)
        return gain, distance


def _best_so_far(
    destinations: Iterable[tuple[int, int, int]], charge: int, scale: int
) -> list[tuple[int, tuple[int, int, int], tuple[int, int, int]]]:
    """For each atom, list the best net gain among the places so far, the atom and that place."""
    found, top, best = [], -math.inf, (0, 0, 0)
    for place in destinations:
        paid = charge * place[0]
        if (score := place[1] * scale + paid) >= top:
            top, best = score, place
        if place[2]:
            found.append((int(top) - paid, place, best))
    return found
