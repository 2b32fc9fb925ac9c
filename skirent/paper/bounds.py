"""Explicit constants for the paper's O(). Each chapter proves its own, and says whose they are."""

import math
from fractions import Fraction

from skirent.model.numbers import Real, as_day, as_distance, as_price, root
from skirent.model.policy import Threshold, as_threshold
from skirent.paper.constructions import theorem_6_switch
from skirent.paper.indifference import as_count


def mix_slope(b: Real, w: int) -> Fraction:
    """Return L_w = (b + w - 1)/w: the most that one tail weighs in a mix of ``w`` thresholds.

    >>> mix_slope(100, 1), mix_slope(100, 11)
    (Fraction(100, 1), Fraction(10, 1))
    """
    width = as_count(w, "w")
    return (as_price(b) + width - 1) / width


def ramp_slope(b: Real) -> Fraction:
    """Return L = (b + s)/(s + 1), which is sqrt b for a square.

    >>> ramp_slope(100)
    Fraction(10, 1)
    """
    return mix_slope(b, root(as_price(b)) + 1)


def ramp(threshold: Threshold, day: int, b: Real) -> Fraction:
    """Return the proof's stand-in for the cost of a threshold K in a season of ``day`` days.

    It is the day itself up to K, and then climbs with slope L until it reaches K + s + b.

    >>> [int(ramp(2, day, b=4)) for day in range(7)]
    [0, 1, 2, 4, 6, 8, 8]
    """
    price, rented = as_price(b), int(min(as_threshold(threshold), as_day(day, "day")))
    return rented + ramp_slope(b) * min(day - rented, root(price) + 1)


def error_term(b: Real, eta: Real) -> Fraction:
    """Return E(eta), the least of (w - 1)/2 + L_w eta over the widths w from 1 to s + 1.

    It is the part of the bounds that the error causes: at most sqrt(b) (1/2 + eta) for a square.

    >>> error_term(100, 0), error_term(100, 1)
    (Fraction(0, 1), Fraction(15, 1))
    """
    price, error = as_price(b), as_distance(eta, "eta")
    # The sum is convex in w, and least at the square root of 2 (b - 1) eta.
    below = root(2 * (price - 1) * error)
    widths = {min(max(w, 1), root(price) + 1) for w in (below, below + 1)}
    return min(Fraction(w - 1, 2) + mix_slope(price, w) * error for w in widths)


def delayed_error_bound(b: Real, eta: Real) -> Fraction:
    """Bound Algorithm 3's loss at error ``eta`` by s + :func:`error_term` (Theorem 8).

    >>> delayed_error_bound(100, 1)
    Fraction(25, 1)
    """
    return root(as_price(b)) + error_term(b, eta)


def error_bound(b: Real, eta: Real) -> Fraction:
    """Bound Algorithm 1's loss by max(s, (b - 1)/s) + :func:`error_term` (Theorem 9).

    For a square b that is at most sqrt(b) (3/2 + eta).

    >>> [float(error_bound(100, eta)) for eta in (0, 0.5, 1, 2)]
    [10.0, 19.95, 25.0, 35.0]
    """
    price = as_price(b)
    s = root(price)
    return max(Fraction(s), (price - 1) / s) + error_term(b, eta)


def robustness_bound(b: Real) -> float:
    """Bound Algorithm 1's threshold, and its loss on any truth, by b + b ln s + s (Theorem 12).

    >>> round(robustness_bound(100), 2)
    340.26
    """
    price = as_price(b)
    s = root(price)
    return float(price) * (1 + math.log(s)) + s


def loss_bound(b: Real, eta: Real) -> Fraction | float:
    """Return the smaller of :func:`error_bound` and :func:`robustness_bound` (Theorem 1)."""
    by_error, cap = error_bound(b, eta), robustness_bound(b)
    return by_error if by_error <= cap else cap


def paper_robustness_bound(b: Real) -> int:
    """Return 2b ceil(log2(b)/2) + s, the threshold that the paper's proof of Theorem 12 allows.

    >>> paper_robustness_bound(100)
    810
    """
    price = as_price(b)
    return math.ceil(2 * price * math.ceil(math.log2(price) / 2)) + root(price)


def least_consistency(b: Real, robustness: Real) -> float:
    """Bound from below the loss on Theorem 6's prediction of any mix with that robustness.

    The bound is (b/2)(rho^H - rho^D) with rho = 1 - 2/b. H is the robustness, and D the day on
    which the prediction slows. The paper has it for one threshold; Jensen's inequality adds mixes.

    >>> round(least_consistency(100, 100), 3)
    6.161
    """
    price, switch = float(as_price(b)), theorem_6_switch(b)
    r = 1 - 2 / price
    return price / 2 * (r ** min(float(as_distance(robustness, "robustness")), switch) - r**switch)
