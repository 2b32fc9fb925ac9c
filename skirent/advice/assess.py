"""Work out what the chosen policy costs and risks, beside two that need no theory."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from skirent.adversary.worst import worst_loss, worst_truth
from skirent.advice.policies import Choice
from skirent.advice.risk import coarse_bounds, explicit_bounds, is_quick
from skirent.advice.units import Prices
from skirent.algorithms.rivals import break_even_policy
from skirent.model.costs import expected_cost
from skirent.model.distribution import Distribution
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy, Threshold


@dataclass(frozen=True)
class Outlook:
    """One policy's prospects, in the user's money."""

    policy: AnyPolicy
    expected_cost: float
    extra_cost: float
    """The expected cost above that of the best threshold for the file."""
    drifted: tuple[float, ...]
    """The worst extra cost at each drift, or a bound on it."""
    exact: bool
    worst: float
    """The worst extra cost of all. It may be infinite."""

    def quantile(self, level: Fraction) -> Threshold:
        """Return the least threshold by which the policy has bought with this probability."""
        reached = 0.0
        for threshold, probability in self.policy.atoms:
            if (reached := reached + float(probability)) >= level - 1e-12:
                return threshold
        return self.policy.atoms[-1][0]


@dataclass(frozen=True)
class Assessment:
    """The prospects of the chosen policy, and of the two that it is compared with."""

    prices: Prices
    prediction: Distribution
    mean: Fraction
    drifts: tuple[Fraction, ...]
    """In the file's unit, as is the mean."""
    chosen: Outlook
    best: Outlook
    break_even: Outlook

    @property
    def outlooks(self) -> dict[str, Outlook]:
        return {
            "This advice": self.chosen,
            "Best for the file": self.best,
            "Break-even": self.break_even,
        }

    @property
    def is_exact(self) -> bool:
        return all(outlook.exact for outlook in self.outlooks.values())


def assess(
    prediction: Distribution,
    prices: Prices,
    choice: Choice,
    drifts: Sequence[Fraction],
    always_exact: bool = False,
) -> Assessment:
    """Assess the choice. With no ``drifts``, three are chosen to suit the file."""
    b, rent = prices.b, prices.rent
    chosen = choice.apply(prediction, b, prices.step)
    best = optimal_policy(prediction, b)
    least = expected_cost(best, prediction, b)
    mean = Fraction(prediction.mean)
    radii = sorted({drift / prices.step for drift in drifts}) or default_radii(min(mean, b))

    @cache
    def outlook(policy: AnyPolicy) -> Outlook:
        cost = expected_cost(policy, prediction, b)
        is_tie = not policy.is_exact and math.isclose(cost, least, rel_tol=1e-12)
        loss, worst = 0 if is_tie else cost - least, worst_loss(policy, b)
        exact = always_exact or is_quick(prediction, policy, b)
        if exact:
            drifted = [worst_truth(policy, prediction, b, r).loss for r in radii]
        else:
            theorem = choice.error_bound(prices.step) if policy == chosen else None
            explicit = explicit_bounds(float(loss), b, radii, theorem)
            coarse = coarse_bounds(policy, prediction, b, radii)
            drifted = [min(worst, *pair) for pair in zip(explicit, coarse, strict=True)]
        return Outlook(
            policy,
            float(cost * rent),
            float(loss * rent),
            tuple(float(value * rent) for value in drifted),
            exact,
            float(worst * rent),
        )

    return Assessment(
        prices,
        prediction,
        mean * prices.step,
        tuple(radius * prices.step for radius in radii),
        outlook(chosen),
        outlook(best),
        outlook(break_even_policy(prediction, b)),
    )


def default_radii(scale: Fraction) -> list[Fraction]:
    """Return about 2%, 10% and 50% of ``scale`` as round, distinct, whole numbers of days.

    >>> [int(radius) for radius in default_radii(Fraction(280))]
    [6, 30, 100]
    """
    radii = [Fraction(0)]
    for percent in (2, 10, 50):
        rounded = round(float(f"{float(scale) * percent / 100:.1g}"))
        radii.append(Fraction(max(rounded, 2 * int(radii[-1]), 1)))
    return radii[1:]
