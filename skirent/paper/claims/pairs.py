"""Exact tables over every prediction (rows) and truth (columns) of a grid."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

import numpy as np

from skirent.model.costs import additive_loss
from skirent.model.distribution import Distribution
from skirent.model.grid import Grid
from skirent.model.numbers import Array, Number, root
from skirent.model.optimum import optimal_policy
from skirent.model.policy import Policy
from skirent.model.transport import emd
from skirent.model.wording import described
from skirent.paper.claims.claim import Cases, Inequality, Unmet, agreement
from skirent.paper.examples import landmark_grid

Rule = Callable[[Distribution, Fraction], Policy]

PAIRS = (
    "all pairs of distributions in quarters on days 0 to 5, and on days 1, 2, s + 2, b, b + 2, 3b"
)


class Pairs:
    """Tables of Python integers, all in one ``unit`` that makes the book's bounds whole too."""

    def __init__(self, grid: Grid, b: Fraction) -> None:
        self.grid, self.b = grid, b
        self._scale = grid.parts * b.denominator
        self.unit = self._scale * root(b) * (root(b) + 1) * 100
        distances, scale = grid.emds()
        self.eta = distances.astype(object) * (self.unit // scale)
        errors, self._error_of = np.unique(distances, return_inverse=True)
        self._errors = [Fraction(error, scale) for error in errors.tolist()]
        self._bounds: dict[object, Array] = {}
        best = [optimal_policy(distribution, b) for distribution in grid.distributions]
        self.never_is_best = np.array([policy.rent_days == math.inf for policy in best])
        self.optimum = self._in_units(grid.costs(best, b)[0].diagonal())

    def costs(self, rule: Rule) -> Array:
        """Return the cost of ``rule``, given each prediction, on each truth."""
        policies = [rule(prediction, self.b) for prediction in self.grid.distributions]
        return self._in_units(self.grid.costs(policies, self.b)[0])

    def whole(self, value: Fraction | float) -> int:
        """Return a bound in the tables' unit. Rounding down can only make a check stricter."""
        return math.floor(Fraction(value) * self.unit)

    def linear(self, slope: Fraction | int) -> Array:
        """Return ``slope * EMD``."""
        return self.eta * slope.numerator // slope.denominator

    def at_error(self, bound: Callable[[Fraction, Fraction], Fraction | float]) -> Array:
        """Return ``bound(b, EMD)`` for each pair."""
        if bound not in self._bounds:
            values = [self.whole(bound(self.b, error)) for error in self._errors]
            self._bounds[bound] = np.array(values, dtype=object)
        return self._bounds[bound][self._error_of].reshape(self.eta.shape)

    def compare(
        self,
        left: Array,
        right: Array,
        premise: Array | bool = True,
        *,
        note: str = "",
        again: Callable[[Distribution, Distribution], Number] | None = None,
    ) -> Cases:
        """Check ``left <= right`` wherever the premise holds, and yield the tightest pair.

        That pair's distance is evaluated afresh, and so is its left side, by ``again``.
        """
        left, right, met = np.broadcast_arrays(left, right, premise, self.eta)[:3]
        yield Unmet(int((~met).sum()))
        if not met.any():
            return
        failed = met & (left > right)
        shares = left.astype(float) / np.maximum(right.astype(float), 1)
        ranks = np.where(failed if failed.any() else met, shares, -np.inf)
        row, column = np.unravel_index(ranks.argmax(), ranks.shape)
        prediction, truth = self.grid.distributions[row], self.grid.distributions[column]
        where = (
            f"b = {self.b}{note}; prediction: {described(prediction)}; truth: {described(truth)}"
        )
        value, bound, eta = (Fraction(t[row, column], self.unit) for t in (left, right, self.eta))
        yield Inequality(value, bound, where, count=int(met.sum()))
        yield agreement(eta, emd(prediction, truth), f"{where} (the distance)")
        if again:
            yield agreement(value, again(prediction, truth), f"{where} (evaluated again)")

    def compare_loss(self, rule: Rule, bound: Array, premise: Array | bool = True) -> Cases:
        """Check that the loss of ``rule`` is at most ``bound`` wherever the premise holds."""
        return self.compare(
            self.costs(rule) - self.optimum,
            bound,
            premise,
            again=lambda prediction, truth: additive_loss(rule(prediction, self.b), truth, self.b),
        )

    def _in_units(self, costs: Array) -> Array:
        return costs.astype(object) * (self.unit // self._scale)


@lru_cache(maxsize=8)
def all_pairs(b: Fraction) -> tuple[Pairs, Pairs]:
    """Return the tables for the short days, and for the days where b makes things happen."""
    return Pairs(Grid(range(6), parts=4), b), Pairs(landmark_grid(b), b)
