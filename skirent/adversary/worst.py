"""The worst truth for a policy: within a distance of the prediction, or anywhere."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.adversary.few_atoms import FEW, FewAtoms, Mix, whole_mix
from skirent.adversary.knapsack import Attacks, Knapsack, anchor_days
from skirent.adversary.rival_search import all_rivals, search_rivals
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.numbers import EPSILON, Number, Real, as_distance, as_price, inexact
from skirent.model.policy import AnyPolicy, require_policy

MAX_ANCHORS = 200_000

# A witness to a limit falls short of it by at most this much.
_SHORTFALL = Fraction(1, 10**7)


@dataclass(frozen=True)
class WorstCase:
    """A worst loss, and a truth that attains it."""

    loss: Number
    """The supremum of the additive loss."""
    truth: Distribution
    """A truth with that loss. If the supremum is only a limit, one within 1e-6 of it."""


def worst_truth(policy: AnyPolicy, prediction: Distribution, b: Real, radius: Real) -> WorstCase:
    r"""Return a policy's worst loss over every truth within ``radius`` of the prediction.

    This is :math:`\sup \{\mathrm{loss}(p) : \mathrm{EMD}(\hat p, p) \le \text{radius}\}`, with no
    horizon and no sampling. For each threshold that the truth might favour, the loss is linear
    in the truth and the best transport is a fractional knapsack; the answer is the best of these.
    The truth uses day 0 only if the prediction does.

    Parameters
    ----------
    policy : Policy or MixedPolicy
    prediction : Distribution
        At most 200,000 atoms and thresholds in all. If both are exact, so is the answer.
    b : number
    radius : number
        The largest earth mover's distance allowed, in days, or ``math.inf``. With no limit on
        the radius a policy that may never buy has an infinite loss, and the truth is a far day.

    Examples
    --------
    >>> from skirent import Policy
    >>> worst = worst_truth(Policy(6), Distribution({2: 1, 32: 1}), b=16, radius=1)
    >>> worst.loss, worst.truth
    (Fraction(25, 8), Distribution({1: '3/8', 7: '1/8', 32: '1/2'}))
    """
    require_policy(policy)
    require_distribution(prediction, "prediction")
    price = as_price(b)
    if isinstance(radius, float) and radius == math.inf:
        loss, day = _worst_point(policy, price, ratio=False)
        return WorstCase(loss, Distribution.point(day))
    return WorstCase(*_attack(policy, prediction, price, as_distance(radius, "radius"), False))


def loss_factor(policy: AnyPolicy, prediction: Distribution, b: Real) -> Number:
    r"""Return :math:`\sup_p \mathrm{loss}(p) / \max(\mathrm{EMD}(\hat p, p), 1)` over all truths.

    Theorem 9 says that Algorithm 1's factor is :math:`O(\sqrt b)` on every prediction.
    :func:`~skirent.adversary.worst.factor_witness` also returns the truth.

    Examples
    --------
    >>> from skirent import Policy
    >>> loss_factor(Policy(6), Distribution({2: 1, 32: 1}), b=16)
    Fraction(25, 8)
    """
    size = len(require_policy(policy).atoms) + len(require_distribution(prediction, "prediction"))
    if size <= FEW and policy.is_exact and prediction.is_exact:
        return FewAtoms(whole_mix(policy), prediction, as_price(b)).factor() or Fraction(0)
    return factor_witness(policy, prediction, b)[0]


def factor_witness(
    policy: AnyPolicy, prediction: Distribution, b: Real
) -> tuple[Number, Distribution]:
    """Return :func:`~skirent.loss_factor`, and a truth that attains it, or comes within 1e-6."""
    require_policy(policy)
    require_distribution(prediction, "prediction")
    return _attack(policy, prediction, as_price(b), Fraction(1), True)


def worst_loss(policy: AnyPolicy, b: Real) -> Number:
    """Return a policy's worst additive loss over all truths: its robustness.

    The loss is convex in the truth, so a single day attains it.

    >>> from skirent import Policy
    >>> worst_loss(Policy(6), b=16), worst_loss(Policy(math.inf), b=16)
    (Fraction(15, 1), inf)
    """
    return _worst_point(require_policy(policy), as_price(b), ratio=False)[0]


def worst_ratio(policy: AnyPolicy, b: Real) -> Number:
    """Return a policy's competitive ratio: the most it costs, over the optimum, on any truth.

    >>> from skirent import Policy
    >>> worst_ratio(Policy(15), b=16)
    Fraction(31, 16)
    """
    return _worst_point(require_policy(policy), as_price(b), ratio=True)[0]


def worst_season(mix: Mix, b: Fraction, *, ratio: bool) -> tuple[Number, int]:
    """Return a mix's worst loss or ratio, and the first season that has it, or else a far one."""
    if mix[-1][0] == math.inf:
        return math.inf, max([math.ceil(b), *(int(k) + 1 for k, _ in mix[:-1])]) * 10**6
    price, rent = b.as_integer_ratio()
    total = renting = sum(weight for _, weight in mix)
    spent, worst, per, worst_day = 0, -1, 1, 0
    # Between buying days the gap to the optimum only narrows, or only widens up to the next one.
    for threshold, weight in mix:
        day = int(threshold) + 1
        spent, renting = spent + weight * ((day - 1) * rent + price), renting - weight
        cost, best = spent + renting * day * rent, total * min(day * rent, price)
        above, below = (cost, best) if ratio else (cost - best, total * rent)
        if above * per > worst * below:
            worst, per, worst_day = above, below, day
    return Fraction(worst, per), worst_day


def _worst_point(policy: AnyPolicy, b: Fraction, *, ratio: bool) -> tuple[Number, int]:
    worst, day = worst_season(whole_mix(policy), b, ratio=ratio)
    return worst if policy.is_exact else inexact(worst), day


def _attack(
    policy: AnyPolicy, prediction: Distribution, b: Fraction, radius: Fraction, factor: bool
) -> tuple[Number, Distribution]:
    """Return the worst loss or factor, and its truth. Floats sift rivals, and fractions decide."""
    anchors = anchor_days(policy, prediction)
    if len(anchors) > MAX_ANCHORS:
        raise ValueError(
            f"the prediction and the policy have {len(anchors):,} days between them and the "
            f"limit for a worst case is {MAX_ANCHORS:,}; use a longer day"
        )
    exact = policy.is_exact and prediction.is_exact
    blocks = all_rivals(anchors, b)
    error = Fraction(EPSILON) * (int(anchors[-1]) + b + radius) * (16 * b + len(anchors))
    budget: Any = radius
    if error < 1:
        problem, budget = Knapsack(policy, prediction, b, exact=False), float(radius)
        rival, blocks = search_rivals(
            problem, blocks, budget, factor=factor, tolerance=float(error)
        )
    if exact or error >= min(b / 10**9, Fraction(1)):
        problem, budget = Knapsack(policy, prediction, b, exact=True), radius
        if blocks == [(blocks[0][0],) * 2]:
            rival = blocks[0][0]
        else:
            rival, _ = search_rivals(problem, blocks, budget, factor=factor)
    row = np.array([rival], dtype=anchors.dtype)
    attack = problem.solve(row, row, budget, factor=factor)
    value, truth = max(attack.lower.tolist()[0], 0), _witness(problem, attack, budget, factor)
    if exact:
        return Fraction(value), truth
    return inexact(value), truth


def _witness(problem: Knapsack, attack: Attacks, radius: Any, factor: bool) -> Distribution:
    near, far = attack.near, attack.far
    near_days, far_days = attack.days[near.destinations[0]], attack.days[far.destinations[0]]
    weights = problem.weights
    if far.distance[0] <= radius:
        truth = Distribution(far_days, weights)
        spare = radius - far.distance[0]
        return _stretch(truth, spare, problem) if problem.never and spare else truth
    if factor and near.gain[0] == near.distance[0] == 0:
        return Distribution(far_days, weights)
    share = (radius - near.distance[0]) / (far.distance[0] - near.distance[0])
    moved, whole = share.as_integer_ratio() if problem.exact else (share, 1)
    return Distribution(
        np.concatenate((near_days, far_days)),
        np.concatenate((weights * (whole - moved), weights * moved)),
    )


def _stretch(truth: Distribution, spare: Any, problem: Knapsack) -> Distribution:
    """Spend the spare budget on the endless slope, by sending a sliver of the last atom far off."""
    days, weights = list(truth.days), list(truth.probabilities)
    # Unless the sliver starts on the slope, it gives up a bounded gain, so make it thin.
    forgone = 2 * (int(problem.anchors[-1]) + problem.b)
    leap = math.ceil(Fraction(spare) * max(forgone / _SHORTFALL, 2 / Fraction(weights[-1])))
    leap = max(leap, math.ceil(forgone))
    sliver = spare / leap if problem.exact else float(Fraction(spare) / leap)
    weights[-1] -= sliver
    return Distribution([*days, days[-1] + leap], [*weights, sliver])
