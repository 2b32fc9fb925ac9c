"""The best way to spend a transport budget against a policy, for fixed rival thresholds.

Against the rival A_K, a season of y days gains the adversary f(y): the policy's cost minus the
rival's. Moving the prediction's atoms to buy gain is a fractional knapsack, whose dual is

    min over toll of   toll * radius + sum_i p_i max_y (f(y) - toll * |y - x_i|).

The inner maximum is a running maximum along the days. The outer minimum is convex and piecewise
linear, so intersecting tangents finds it in finitely many steps, and exactly on integers.
f peaks only on day K and on the day after one of the policy's thresholds, so those days and the
atoms are the only destinations, apart from the endless slope of a policy that may never buy.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.model.atoms import read_days
from skirent.model.costs import daily_costs
from skirent.model.distribution import Distribution
from skirent.model.numbers import Array
from skirent.model.policy import AnyPolicy

_BLOCK_PRECISION = 20
"""A block that passes the floor will be split anyway, so one part in this many is close enough."""


@dataclass
class Plans:
    """For each rival (rows), a destination for every atom, with the gain and distance in all."""

    gain: Array
    distance: Array
    destinations: Array

    def replace(self, rows: Array, other: "Plans", chosen: Array) -> None:
        """Take the ``chosen`` plans of ``other``, which holds one for each of ``rows``."""
        self.gain[rows[chosen]] = other.gain[chosen]
        self.distance[rows[chosen]] = other.distance[chosen]
        self.destinations[rows[chosen]] = other.destinations[chosen]


@dataclass(frozen=True)
class Attacks:
    """The best gain against each rival, between ``lower`` and ``upper``.

    It comes from blending a ``near`` plan within the budget with a ``far`` plan beyond it.
    Destinations index ``days``. If the far plan is within the budget too, it stands alone.
    """

    lower: Array
    upper: Array
    near: Plans
    far: Plans
    days: Array


def anchor_days(policy: AnyPolicy, prediction: Distribution) -> Array:
    """Return the prediction's atoms and the days on which the policy may buy, sorted."""
    buying_days = [threshold + 1 for threshold, _ in policy.atoms if threshold != math.inf]
    if not buying_days:
        return prediction.day_array
    return np.union1d(prediction.day_array, read_days(buying_days, "rent_days"))


class Knapsack:
    """One policy against one prediction, in floats or (if ``exact``) in integers and fractions."""

    def __init__(
        self, policy: AnyPolicy, prediction: Distribution, b: Fraction, *, exact: bool
    ) -> None:
        self.policy, self.b, self.exact = policy, b, exact
        self.prediction = prediction.as_exact() if exact else prediction
        self.anchors = anchor_days(policy, prediction)
        self.kind: type = object if exact else float
        self.weights = self.prediction.weights
        if not exact:
            self.weights = (self.weights / prediction.total).astype(float)
        self.never: Any = 0
        if policy.atoms[-1][0] == math.inf:
            never = Fraction(policy.atoms[-1][1]) / sum(Fraction(p) for _, p in policy.atoms)
            self.never = never if exact else float(never)

    def solve(
        self,
        first: Array,
        last: Array,
        radius: Any,
        *,
        floor: Any = -math.inf,
        factor: bool = False,
    ) -> Attacks:
        """Attack each block of rivals ``first[i]..last[i]`` with a budget of ``radius``.

        A block gets the least cost that any of its rivals has on each day, which bounds them all.
        A row stops early once it cannot reach ``floor``. With ``factor`` and a radius of 1, the
        adversary may also go further and have its gain divided by the distance.
        """
        # Day 0 is a destination only if the prediction uses it, and then it is an anchor.
        days = np.union1d(self.anchors, last[last > 0])
        board = _Board(self, days, first, last)
        rows = np.arange(len(first))
        near = board.plans(rows, np.tile(board.homes, (len(rows), 1)))
        if factor:
            # Blending with a plan that gains nothing is the same as dividing by the distance.
            near.gain = np.maximum(near.gain, 0)
        if radius == 0:
            return Attacks(near.gain, near.gain, near, near, days)
        far = board.best_plans(rows, np.full(len(rows), self.never, dtype=self.kind))
        upper = far.gain + self.never * (radius - far.distance)
        lower = upper.copy()
        rows = rows[far.distance > radius]
        while rows.size:
            shortest, longest = near.distance[rows], far.distance[rows]
            toll = (far.gain[rows] - near.gain[rows]) / (longest - shortest)
            lower[rows] = near.gain[rows] + toll * (radius - shortest)
            best = board.best_plans(rows, toll)
            upper[rows] = np.minimum(upper[rows], best.gain + toll * (radius - best.distance))
            between = (shortest < best.distance) & (best.distance < longest)
            unsettled = between & (upper[rows] > lower[rows]) & (upper[rows] >= floor)
            is_close = _BLOCK_PRECISION * (upper[rows] - lower[rows]) < lower[rows]
            unsettled &= ~(is_close & (first[rows] < last[rows]) & (lower[rows] > floor))
            near.replace(rows, best, unsettled & (best.distance <= radius))
            far.replace(rows, best, unsettled & (best.distance > radius))
            rows = rows[unsettled]
        return Attacks(lower, upper, near, far, days)


class _Board:
    """The gain of each candidate day (columns) against each block of rivals (rows)."""

    def __init__(self, problem: Knapsack, days: Array, first: Array, last: Array) -> None:
        self.problem = problem
        self.days: Array = days.astype(problem.kind)
        self.homes = np.searchsorted(days, problem.prediction.day_array)
        costs, self.scale = daily_costs(problem.policy, days, problem.b, exact=problem.exact)
        price = int(problem.b * self.scale) if problem.exact else float(problem.b)
        rented = self.days * self.scale
        bought = (first.astype(problem.kind) * self.scale + price)[:, None]
        self.gains = costs - np.where(days <= last[:, None], np.minimum(rented, bought), bought)

    def plans(self, rows: Array, destinations: Array) -> Plans:
        weights = self.problem.weights
        gain = self.gains.take(destinations + len(self.days) * rows[:, None]) @ weights
        distance = np.abs(self.days.take(destinations) - self.days[self.homes]) @ weights
        if self.problem.exact:
            unit = Fraction(1, self.problem.prediction.total)
            gain, distance = gain * (unit / self.scale), distance * unit
        return Plans(gain, distance, destinations)

    def best_plans(self, rows: Array, tolls: Array) -> Plans:
        """Send every atom where its gain, less the toll for each day moved, is greatest."""
        gains = self.gains[rows]
        if self.problem.exact:
            gains = gains * np.array([[toll.denominator] for toll in tolls], dtype=object)
            tolls = np.array([toll.numerator * self.scale for toll in tolls], dtype=object)
        charge = tolls[:, None] * self.days
        down, down_to = _running_best(gains + charge)
        up, up_to = _running_best((gains - charge)[:, ::-1])
        choice = np.where(
            down - charge >= up[:, ::-1] + charge, down_to, len(self.days) - 1 - up_to[:, ::-1]
        )
        return self.plans(rows, choice.take(self.homes, axis=1))


def _running_best(scores: Array) -> tuple[Array, Array]:
    """Return each row's running maximum, and the nearest column that attains it."""
    best = np.fmax.accumulate(scores, axis=1)  # quicker than maximum, which looks for NaN
    columns = np.arange(scores.shape[1], dtype=np.int32)
    return best, np.maximum.accumulate((scores == best) * columns, axis=1)
