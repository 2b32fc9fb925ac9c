"""The instances in the paper's proofs. Each refuses parameters for which it proves nothing."""

import math
from fractions import Fraction

import numpy as np

from skirent.model.distribution import Distribution
from skirent.model.numbers import Real, as_day, as_fraction, as_price, root

MAX_FAMILY = 2000
MAX_DAYS = 3 * 10**7


def whole_price(b: Real, least: int, construction: str) -> int:
    """Read b for a construction that uses it as a day."""
    price = as_price(b)
    if price.denominator != 1 or price < least:
        raise ValueError(f"b must be a whole number, {least} or more, for {construction}, not {b}")
    return int(price)


def hindsight_example(b: Real) -> Distribution:
    """Section 2.1: half on day b/2 (rounded up), half on day 2b.

    >>> hindsight_example(16)
    Distribution({8: '1/2', 32: '1/2'})
    """
    price = whole_price(b, 2, "the hindsight example")
    return Distribution({(price + 1) // 2: 1, 2 * price: 1})


def theorem_3_width(b: Real, eps: Real) -> int:
    """Return m = floor(b^(1 - eps/2)), the number of early days in Theorem 3's family."""
    exponent = as_fraction(eps, "eps")
    if not 0 < exponent <= 1:
        raise ValueError(f"eps must be above 0 and at most 1, not {eps}")
    # A whole power must not be rounded down from just below itself.
    return math.floor(float(as_price(b)) ** float(1 - exponent / 2) * (1 + 1e-14))


def theorem_3_family(b: Real, eps: Real) -> tuple[Distribution, ...]:
    """Theorem 3's m + 2 truths: mass delta on day j, and the rest on day m + 1 + b.

    Here delta = (m + 2)/b + 1/b^2, which must stay below 1.

    >>> theorem_3_family(100, eps=1)[0]
    Distribution({1: '1201/10000', 111: '8799/10000'})
    """
    price, m = whole_price(b, 2, "Theorem 3"), theorem_3_width(b, eps)
    delta = Fraction(m + 2, price) + Fraction(1, price**2)
    if delta >= 1:
        raise ValueError(
            f"b = {b} with eps = {eps} gives Theorem 3 an early mass of {float(delta):.3f}, "
            "which must be below 1; raise b or eps"
        )
    if m + 2 > MAX_FAMILY:
        raise ValueError(
            f"b = {b} with eps = {eps} gives Theorem 3 {m + 2:,} truths and the limit is "
            f"{MAX_FAMILY:,}; lower b or raise eps"
        )
    return tuple(Distribution({j: delta, m + 1 + price: 1 - delta}) for j in range(1, m + 3))


def theorem_4_pair(b: Real, delta: Real | None = None) -> tuple[Distribution, Distribution]:
    """Theorem 4's truths, which differ by a mass 1/(2b) + delta on day 4 or on day 2.

    ``delta`` defaults to 1/b^2. The mass must stay below 1/4, so b is then at least 4.

    >>> theorem_4_pair(10)[1]
    Distribution({1: '1/2', 2: '31/100', 13: '19/100'})
    """
    price = whole_price(b, 4 if delta is None else 3, "Theorem 4")
    extra = Fraction(1, price**2) if delta is None else as_fraction(delta, "delta")
    half, quarter, moved = Fraction(1, 2), Fraction(1, 4), Fraction(1, 2 * price) + extra
    if extra <= 0 or moved >= quarter:
        raise ValueError(
            f"delta must be above 0 and below 1/4 - 1/(2b) = {quarter - moved + extra}, not {delta}"
        )
    return (
        Distribution({1: half, 2: quarter, 4: moved, price + 3: quarter - moved}),
        Distribution({1: half, 2: quarter + moved, price + 3: quarter - moved}),
    )


def theorem_5_pair(b: Real) -> tuple[Distribution, Distribution]:
    """Theorem 5's truths, which differ by a mass 1/s on day s or on day 1.

    Below b = 9 no mass is left for the long season, and never buying suits both.

    >>> theorem_5_pair(100)[0]
    Distribution({1: '1/2', 10: '1/10', 109: '2/5'})
    """
    price = whole_price(b, 9, "Theorem 5")
    s = root(price)
    half, moved, far = Fraction(1, 2), Fraction(1, s), price - 1 + s
    return (
        Distribution({1: half, s: moved, far: half - moved}),
        Distribution({1: half + moved, far: half - moved}),
    )


def theorem_6_switch(b: Real) -> int:
    """Return D = ceil(b ln(b) / 2), the day on which Theorem 6's prediction slows down."""
    price = float(as_price(b))
    if price <= 2:
        raise ValueError(f"b must be above 2 for Theorem 6, not {b}")
    return math.ceil(price * math.log(price) / 2)


def theorem_6_least_horizon(b: Real) -> int:
    """Return the least last day N for which renting D days beats never buying.

    >>> theorem_6_least_horizon(16), theorem_6_least_horizon(100)
    (45, 370)
    """
    halving_time = math.log(2) / -math.log1p(-0.5 / float(as_price(b)))
    return theorem_6_switch(b) + math.floor(halving_time) + 1


def theorem_6_prediction(b: Real, horizon: int | None = None) -> Distribution:
    """Theorem 6's prediction: hazard 2/b up to day D, then 1/(2b), in float weights.

    What is left on day ``horizon`` (by default D + 2b) stays there.

    >>> theorem_6_prediction(100)
    <Distribution on 431 days, 1 to 431>
    """
    switch, least = theorem_6_switch(b), theorem_6_least_horizon(b)
    last = switch + math.ceil(2 * as_price(b)) if horizon is None else as_day(horizon, "horizon")
    if last < least:
        raise ValueError(
            f"horizon must be {least} or more for Theorem 6 at b = {b}, not {last}; "
            "below that, never buying is the prediction's best policy"
        )
    return two_speed_prediction(b, switch, last)


def two_speed_prediction(b: Real, switch: int, last: int) -> Distribution:
    """Hazard 2/b up to day ``switch`` and 1/(2b) after it, cut off on day ``last``."""
    if last > MAX_DAYS:
        raise ValueError(f"b = {b} needs {last:,} days and the limit is {MAX_DAYS:,}")
    fast, slow = 2 / float(as_price(b)), 0.5 / float(as_price(b))
    passed = np.arange(last)
    early = np.minimum(passed, switch)
    weights = np.exp(early * math.log1p(-fast) + (passed - early) * math.log1p(-slow))
    weights[:-1] *= np.where(passed[:-1] < switch, fast, slow)
    return Distribution(passed + 1, weights)


def example_1(b: Real, n: int | None = None) -> tuple[Distribution, Distribution]:
    """Example 1's prediction, day b - 1 but for a mass 2^-n on day 2b, and its truth, day b + 1.

    The example needs 2^n > b, and ``n`` defaults to the least such number.

    >>> example_1(100)
    (Distribution({99: '127/128', 200: '1/128'}), Distribution({101: 1}))
    """
    price = whole_price(b, 2, "Example 1")
    least = price.bit_length()
    halvings = least if n is None else as_day(n, "n")
    if not least <= halvings <= 10_000:
        raise ValueError(f"n must be between {least} and 10,000 for Example 1 at b = {b}, not {n}")
    return Distribution({price - 1: 2**halvings - 1, 2 * price: 1}), Distribution.point(price + 1)
