"""The guarantees of the shortlist and the window. They are this book's, and it proves them.

The cap is earlier: it is Diakonikolas et al.'s, and Besbes et al. price it at b exp(-H/b).
"""

import math
from fractions import Fraction

from skirent.algorithms.settings import shortlist_settings, window_settings
from skirent.model.numbers import Real, as_distance, as_price
from skirent.paper.bounds import mix_slope
from skirent.paper.floors import decay_rate


def shortlist_bound(
    b: Real, eta: Real, width: Real | None = None, cap: Real | None = None
) -> Fraction:
    """Bound the shortlist's loss at error ``eta``, on every prediction.

    The bound is (w - 1)/2 + L_w eta + :func:`cap_charge`, or max(H, b - 1) if that is less.

    >>> float(shortlist_bound(100, 0)), round(float(shortlist_bound(100, 1)), 3)
    (6.5, 14.571)
    """
    return _bound(Fraction(1, 2), as_price(b), eta, *shortlist_settings(b, width, cap))


def window_bound(
    b: Real, eta: Real, width: Real | None = None, cap: Real | None = None
) -> Fraction:
    """Bound the window's loss at error ``eta``, on every prediction.

    The bound is w - 1 + L_w eta + :func:`cap_charge`, or max(H, b - 1) if that is less.

    >>> window_bound(100, 0), window_bound(100, 1)
    (Fraction(10, 1), Fraction(20, 1))
    """
    return _bound(Fraction(1), as_price(b), eta, *window_settings(b, width, cap))


def cap_charge(b: Real, width: int, cap: int) -> Fraction:
    """Return what a cap H adds to either rule's bound: y - (1 - q)(w - 1)/2, if that is positive.

    Here y = b r^(H + 2 - w) and q = min(1, (b/n) r^(H + 3 - 2w - n)), with r = 1 - 1/b and
    n = floor(b). The powers are rounded up, in about their twelfth digit.

    >>> cap_charge(100, 14, 340), round(float(cap_charge(100, 1, 100)), 4)
    (Fraction(0, 1), 36.2372)
    """
    price, (w, latest) = as_price(b), window_settings(b, width, cap)
    n = math.floor(price)
    y = price * _shrunk(price, latest + 2 - w)
    q = min(Fraction(1), price / n * _shrunk(price, max(latest + 3 - 2 * w - n, 0)))
    return max(y - (1 - q) * Fraction(w - 1, 2), Fraction(0))


def _bound(share: Fraction, b: Fraction, eta: Real, w: int, cap: int) -> Fraction:
    by_error = share * (w - 1) + mix_slope(b, w) * as_distance(eta, "eta") + cap_charge(b, w, cap)
    return min(by_error, max(Fraction(cap), b - 1))


def _shrunk(b: Fraction, times: int) -> Fraction:
    """Return (1 - 1/b)^times, rounded up: the exact power can have billions of digits."""
    return Fraction(math.exp(-min(times * Fraction(decay_rate(b)), Fraction(700))) * (1 + 1e-12))
