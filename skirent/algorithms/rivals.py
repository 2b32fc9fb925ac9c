"""Other people's policies, each called as ``rule(prediction, b, ...)``.

"Buy on day t" is ``Policy(t - 1)``. Where a rule names day b and b is not whole, it is rounded up.
"""

import math
from fractions import Fraction
from typing import Literal

import numpy as np

from skirent.model.distribution import Distribution, require_distribution
from skirent.model.errors import LimitError
from skirent.model.numbers import Real, as_distance, as_price, as_share, root, rounding_error
from skirent.model.optimum import optimal_policy
from skirent.model.policy import MixedPolicy, Policy, Threshold

Summary = Literal["majority", "mean"]

MAX_MIX_DAYS = 10**6
# Exact weights grow by a few digits a day, so longer mixes use floats.
EXACT_MIX_DAYS = 128


def break_even_policy(prediction: Distribution | None, b: Real) -> Policy:
    """Ignore the prediction and buy on day b (Karlin, Manasse, Rudolph and Sleator).

    For whole b it costs at most :math:`2 - 1/b` times the optimum.

    >>> break_even_policy(None, b=16)
    Policy(15)
    """
    return _buy_on(math.ceil(as_price(b)))


def classical_randomized_policy(prediction: Distribution | None, b: Real) -> MixedPolicy:
    """Ignore the prediction and buy on day :math:`i \\le b` with weight :math:`(1 - 1/b)^{b - i}`.

    For whole b it costs :math:`1 / (1 - (1 - 1/b)^b)` times the optimum, on every truth.

    >>> classical_randomized_policy(None, b=2)
    MixedPolicy({0: '1/3', 1: '2/3'})
    """
    price = as_price(b)
    return _geometric_mix(math.ceil(price), price)


def purohit_policy(
    prediction: Distribution, b: Real, lam: Real, *, summary: Summary = "majority"
) -> Policy:
    r"""The deterministic rule of Purohit, Svitkina and Kumar, for a point prediction :math:`y`.

    It buys on day :math:`\lceil\lambda b\rceil` if :math:`y \ge b`, and otherwise on day
    :math:`\lceil b/\lambda\rceil`.

    Parameters
    ----------
    lam : number
        Distrust, from 0 to 1.
    summary : {"majority", "mean"}
        How the distribution stands in for :math:`y`: :math:`y \ge b` holds if more than half of
        the mass is on day b or later, or if the mean is.

    Examples
    --------
    >>> purohit_policy(Distribution.point(40), b=16, lam=0.5)
    Policy(7)
    """
    price, distrust = as_price(b), as_share(lam, "lam")
    if _predicts_long(prediction, price, summary):
        return _buy_on(math.ceil(distrust * price))
    return _buy_on(math.ceil(price / distrust) if distrust else math.inf)


def purohit_randomized_policy(
    prediction: Distribution, b: Real, lam: Real, *, summary: Summary = "majority"
) -> MixedPolicy:
    r"""The randomized rule of Purohit, Svitkina and Kumar.

    It buys on day :math:`i \le m` with weight :math:`(1 - 1/b)^{m - i}`, where
    :math:`m = \lfloor\lambda b\rfloor` if :math:`y \ge b` and :math:`\lceil b/\lambda\rceil`
    otherwise. ``lam`` is from :math:`1/b` to 1; see :func:`purohit_policy` for ``summary``.

    >>> purohit_randomized_policy(Distribution.point(40), b=4, lam=0.5)
    MixedPolicy({0: '3/7', 1: '4/7'})
    """
    price, distrust = as_price(b), as_share(lam, "lam")
    if distrust * price < 1:
        raise ValueError(f"lam must be between 1/b = {float(1 / price):.4g} and 1, not {lam}")
    if _predicts_long(prediction, price, summary):
        return _geometric_mix(math.floor(distrust * price), price)
    return _geometric_mix(math.ceil(price / distrust), price)


def known_radius_policy(prediction: Distribution, b: Real, radius: Real) -> Policy:
    r"""Delay the prediction's best threshold by :math:`\lfloor\sqrt{b\eta}\rfloor` days.

    The rule, with its constant, is from Proposition E-8 of Besbes, Ma and Mouchtaki, who are told
    the error :math:`\eta` (``radius``). Their time is continuous, so only the rounding is ours.

    >>> known_radius_policy(Distribution({2: 1, 32: 1}), b=16, radius=4)
    Policy(10)
    """
    best = optimal_policy(require_distribution(prediction, "prediction"), b)
    return Policy(best.rent_days + root(as_price(b) * as_distance(radius, "radius")))


def clamp_policy(prediction: Distribution, b: Real, lam: Real) -> Policy:
    r"""Kim and Fan's clamp: the prediction's best buying day, held inside a window.

    The window runs from day :math:`\lceil\lambda b\rceil` to day :math:`\lfloor b/\lambda\rfloor`.
    If it is empty, which needs a fractional b, its start wins.

    >>> clamp_policy(Distribution({2: 1, 32: 1}), b=16, lam=0.5)
    Policy(7)
    """
    price, distrust = as_price(b), as_share(lam, "lam")
    day = optimal_policy(require_distribution(prediction, "prediction"), b).rent_days + 1
    latest = math.floor(price / distrust) if distrust else math.inf
    return _buy_on(max(min(day, latest), math.ceil(distrust * price)))


def mean_policy(prediction: Distribution, b: Real) -> Policy:
    """Buy at once if the predicted mean is at least b, and otherwise never.

    On a point truth it loses at most the earth mover's distance, by Theorem 23.

    >>> mean_policy(Distribution({2: 1, 32: 1}), b=16)
    Policy(0)
    """
    return Policy(0 if _predicts_long(prediction, as_price(b), "mean") else math.inf)


def _buy_on(day: Threshold) -> Policy:
    return Policy(max(day - 1, 0))


def _predicts_long(prediction: Distribution, price: Fraction, summary: Summary) -> bool:
    require_distribution(prediction, "prediction")
    if summary == "majority":
        return prediction.first_day_with_tail(Fraction(1, 2)) >= price
    if summary == "mean":
        slack = 0 if prediction.is_exact else rounding_error(len(prediction))
        return prediction.mean >= price * (1 - slack)
    raise ValueError(f"summary must be 'majority' or 'mean', not {summary!r}")


def _geometric_mix(days: int, price: Fraction) -> MixedPolicy:
    if days > MAX_MIX_DAYS:
        raise LimitError(
            f"this mix would spread over {days:,} days and the limit is {MAX_MIX_DAYS:,}",
            "use a longer day, so that b is smaller",
        )
    ratio = 1 - 1 / price
    if days <= EXACT_MIX_DAYS:
        return MixedPolicy({k: ratio ** (days - 1 - k) for k in range(days)})
    return MixedPolicy(dict(enumerate((float(ratio) ** np.arange(days)[::-1]).tolist())))
