"""The cheapest policy on a prediction, under a cap on how badly it may do on any truth.

The loss is convex in the truth, so the cap need only hold on single days. From day b on the
optimum costs b while a policy's cost only rises, so the days below b and one endless season do.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from skirent.adversary.capped_mix import cheapest_mix
from skirent.adversary.worst import worst_loss
from skirent.model.costs import additive_loss, optimal_cost, threshold_costs
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.errors import LimitError
from skirent.model.numbers import Array, Number, Real, as_distance, as_price
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy, MixedPolicy, Policy

MAX_THRESHOLDS = 100_000


@dataclass(frozen=True)
class TradeOff:
    """Where a policy stands between trusting a prediction and surviving its failure."""

    consistency: float
    """Its additive loss when the prediction is the truth."""
    robustness: float
    """Its worst additive loss over all truths."""
    policy: AnyPolicy


def trade_off(policy: AnyPolicy, prediction: Distribution, b: Real) -> TradeOff:
    """Measure a policy's consistency and robustness.

    >>> trade_off(Policy(6), Distribution({2: 1, 32: 1}), b=16)
    TradeOff(consistency=2.0, robustness=15.0, policy=Policy(6))
    """
    return TradeOff(
        float(additive_loss(policy, prediction, b)), float(worst_loss(policy, b)), policy
    )


def deterministic_frontier(prediction: Distribution, b: Real) -> list[TradeOff]:
    """Return the thresholds that no other beats on both counts, the most robust first.

    >>> [point.policy for point in deterministic_frontier(Distribution({2: 1, 17: 1}), b=16)]
    [Policy(2), Policy(17)]
    """
    price = as_price(b)
    thresholds = _useful_thresholds(require_distribution(prediction, "prediction"), price)
    best, optimum = optimal_cost(prediction, b), optimal_policy(prediction, b).rent_days
    frontier: dict[float, TradeOff] = {}
    record: Number = math.inf
    for threshold, cost in zip(thresholds, threshold_costs(thresholds, prediction, b), strict=True):
        if cost < record and threshold <= optimum:
            record, robustness = cost, max(float(threshold), float(price - 1))
            loss = max(float(cost - best), 0.0)
            frontier[robustness] = TradeOff(loss, robustness, Policy(threshold))
    return list(frontier.values())


def randomized_frontier(prediction: Distribution, b: Real, robustness: Real) -> TradeOff:
    """Return the most consistent mix among those that never lose more than ``robustness``.

    This is one linear program. No mix has a robustness below about b/e.

    >>> round(randomized_frontier(Distribution.point(100), b=4, robustness=2).consistency, 6)
    0.444444
    """
    price, cap = as_price(b), float(as_distance(robustness, "robustness"))
    mix = _cheapest_mix(prediction, price, lambda optimum: optimum + cap)
    if mix is None:
        raise ValueError(
            f"robustness must be at least about b/e = {float(price) / math.e:.4g}, not {robustness}"
        )
    return trade_off(mix, prediction, b)


def ratio_robust_policy(prediction: Distribution, b: Real, ratio: Real) -> MixedPolicy:
    """Solve Kim and Fan's problem as a linear program.

    Among the mixes that cost at most ``ratio * min(T, b)`` on every day ``T``, return one with
    the least cost on the prediction. No mix has a ratio below about e/(e - 1), or 1.58.

    >>> from skirent import expected_cost, optimal_cost
    >>> season = Distribution.from_samples(range(1, 201))
    >>> mix = ratio_robust_policy(season, b=50, ratio=1.7)
    >>> round(expected_cost(mix, season, 50) / optimal_cost(season, 50), 4)
    1.3331
    """
    cap = float(as_distance(ratio, "ratio"))
    mix = _cheapest_mix(prediction, as_price(b), lambda optimum: optimum * cap)
    if mix is None:
        raise ValueError(f"ratio must be at least about e/(e - 1) = 1.582, not {ratio}")
    return mix


def _useful_thresholds(prediction: Distribution, b: Fraction) -> list[int]:
    """All thresholds below b, and then the atoms up to the best of the later thresholds.

    That may lie past the prediction's optimum: a cap can force a mix to rent until day b, and
    the seasons that are still running then decide how much longer it should wait.
    """
    rented = math.ceil(b) - 1
    running = prediction.day_array > rented
    late = prediction.day_array[running]
    if len(late):
        remainder = Distribution(late - rented, prediction.weights[running])
        late = late[late <= min(rented + optimal_policy(remainder, b).rent_days, int(late[-1]))]
    if b + len(late) > MAX_THRESHOLDS:
        raise LimitError(
            f"b and the prediction give {math.ceil(b) + len(late):,} thresholds to weigh and the "
            f"limit is {MAX_THRESHOLDS:,}",
            "use a longer day",
        )
    return [*range(math.ceil(b)), *late.tolist()]


def _cheapest_mix(
    prediction: Distribution, b: Fraction, cap: Callable[[Array], Array]
) -> MixedPolicy | None:
    thresholds = _useful_thresholds(require_distribution(prediction, "prediction"), b)
    costs = np.array(threshold_costs(thresholds, prediction, b), dtype=float)
    optimum = np.append(np.arange(1.0, math.ceil(b)), float(b))
    mix = cheapest_mix(np.array(thresholds, dtype=float), costs, float(b), cap(optimum) - optimum)
    return None if mix is None else MixedPolicy(dict(zip(thresholds, mix.tolist(), strict=True)))
