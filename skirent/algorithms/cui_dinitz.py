"""The paper's four algorithms. Throughout, s = floor(sqrt b)."""

import math
from fractions import Fraction

from skirent.model.distribution import Distribution, require_distribution
from skirent.model.numbers import Real, as_price, as_share, root
from skirent.model.optimum import optimal_policy
from skirent.model.policy import Policy


def delay(b: Real) -> int:
    """Return s, the number of days by which Algorithms 1 and 3 put off buying."""
    return root(as_price(b))


def truncation_day(prediction: Distribution, b: Real) -> int:
    """Return U, the first day beyond which the prediction leaves mass 1/s or less."""
    require_distribution(prediction, "prediction")
    return prediction.first_day_with_tail(Fraction(1, delay(b)))


def robust_policy(prediction: Distribution, b: Real) -> Policy:
    r"""Algorithm 1: follow the prediction, but late, and not far into its tail.

    It rents for :math:`\min(\hat K, U) + s` days. Here :math:`\hat K` is the prediction's best
    threshold, :math:`s = \lfloor\sqrt b\rfloor`, and :math:`U` is the first day with a predicted
    tail of at most :math:`1/s`. By Theorem 1 it loses
    :math:`O(\min(\sqrt b \max(\eta, 1),\ b \log b))` on a truth at distance :math:`\eta`.

    Parameters
    ----------
    prediction : Distribution
        The predicted number of days, of unknown quality.
    b : number
        The price of buying, in days of rent. Above 1.

    Examples
    --------
    >>> robust_policy(Distribution({2: 1, 32: 1}), b=16)
    Policy(6)
    """
    cut = truncation_day(prediction, b)
    return Policy(min(optimal_policy(prediction, b).rent_days, cut) + delay(b))


def hedged_policy(prediction: Distribution, b: Real, lam: Real) -> Policy:
    r"""Algorithm 2: Algorithm 1, pushed towards buying on day b.

    It buys no earlier than day :math:`\lceil\lambda b\rceil` and no later than day
    :math:`\lceil b/\lambda\rceil`, except that a threshold of exactly b stands. By Theorem 2 it
    never costs more than :math:`1 + 1/\lambda` times the optimum.

    Parameters
    ----------
    prediction, b
        As for :func:`robust_policy`.
    lam : number
        Distrust, from 0 (Algorithm 1) to 1 (break-even).

    Examples
    --------
    >>> hedged_policy(Distribution({2: 1, 32: 1}), b=16, lam=0.75)
    Policy(11)
    """
    price, distrust = as_price(b), as_share(lam, "lam")
    threshold = robust_policy(prediction, price).rent_days
    if distrust == 0:
        return Policy(threshold)
    if threshold <= price:
        return Policy(max(threshold, math.ceil(distrust * price) - 1))
    return Policy(min(threshold, math.ceil(price / distrust) - 1))


def delayed_policy(prediction: Distribution, b: Real) -> Policy:
    r"""Algorithm 3: the prediction's best threshold, :math:`s` days late.

    By Theorem 8 it loses :math:`O(\sqrt b \max(\eta, 1))`. It may never buy, and then its loss
    has no limit.

    Examples
    --------
    >>> delayed_policy(Distribution.point(10), b=16)
    Policy(math.inf)
    """
    require_distribution(prediction, "prediction")
    return Policy(optimal_policy(prediction, b).rent_days + delay(b))


def point_truth_policy(prediction: Distribution, b: Real) -> Policy:
    r"""Algorithm 4: for a truth known to be a single day.

    By Theorem 18 it then loses :math:`O(\eta)`, with no factor :math:`\sqrt b`, provided that
    the prediction has no mass on day 0.

    Examples
    --------
    >>> point_truth_policy(Distribution({2: 1, 32: 1}), b=16)
    Policy(math.inf)
    """
    return point_truth_branch(prediction, b)[1]


def point_truth_branch(prediction: Distribution, b: Real) -> tuple[int, Policy]:
    """Return the number of the lemma that covers Algorithm 4's branch, and the policy."""
    price = as_price(b)
    best = optimal_policy(require_distribution(prediction, "prediction"), price)
    if best.rent_days in (0, math.inf):
        return 19, best
    if best.rent_days >= price:
        a_third_by_b = prediction.first_day_with_tail(Fraction(2, 3)) <= price
        return 20, Policy(math.inf if a_third_by_b else 0)
    if prediction.first_day_with_tail(Fraction(39, 40)) <= best.rent_days:
        return 21, Policy(math.inf)
    return 22, best
