"""The width and the cap of the shortlist and the window: their defaults, and what is allowed."""

import math
from fractions import Fraction

from skirent.model.numbers import Real, as_day, as_price, root


def default_cap(b: Real) -> int:
    """Return floor(b + b ln s + s), which Algorithm 1's threshold never passes either.

    >>> default_cap(16), default_cap(100)
    (42, 340)
    """
    price = as_price(b)
    s = root(price)
    return math.floor(price + price * Fraction(math.log(s)) + s)


def shortlist_settings(
    b: Real, width: Real | None = None, cap: Real | None = None
) -> tuple[int, int]:
    """Return the shortlist's width and cap, checked, with defaults for those not given.

    The default width is the whole number nearest sqrt(2b); a half rounds up.

    >>> shortlist_settings(16), shortlist_settings(16, cap=2)
    ((6, 42), (3, 2))
    """
    return _settings(b, width, cap, (root(8 * as_price(b)) + 1) // 2)


def window_settings(b: Real, width: Real | None = None, cap: Real | None = None) -> tuple[int, int]:
    """Return the window's width and cap, checked, with defaults for those not given.

    The default width is s + 1.

    >>> window_settings(16), window_settings(16, width=9)
    ((5, 42), (9, 42))
    """
    return _settings(b, width, cap, root(as_price(b)) + 1)


def _settings(b: Real, width: Real | None, cap: Real | None, usual: int) -> tuple[int, int]:
    latest = default_cap(b) if cap is None else as_day(cap, "cap")
    if width is None:
        return min(usual, latest + 1), latest
    allowed = f"width must be a whole number from 1 to {latest + 1} (the cap plus 1), not {width}"
    try:
        count = as_day(width, "width")
    except ValueError:
        raise ValueError(allowed) from None
    if not 1 <= count <= latest + 1:
        raise ValueError(allowed)
    return count, latest
