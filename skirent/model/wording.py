"""Numbers and distributions in words, rounded so that every processor writes the same."""

import math
import numbers
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from typing import Any

from skirent.model.distribution import Distribution

# A float this small is what remains of subtracting equal costs.
_NOISE = 1e-9


def written(value: Any, digits: int = 4) -> str:
    """Write a number to ``digits`` significant figures, keeping its whole part up to 10**12.

    >>> written(3.125, 3), written(3.1250000000001, 3), written(12345.6), written(100**100)
    ('3.12', '3.12', '12,346', '1e200')
    """
    if isinstance(value, numbers.Rational):
        exact = Fraction(int(value.numerator), int(value.denominator))
        number = Context(prec=30).divide(exact.numerator, exact.denominator)
    elif not math.isfinite(value):
        return str(value).replace("inf", "∞").replace("-", "−")
    else:
        # Rounding twice puts a halfway value on the same side, whatever its last bits are.
        number = Decimal(f"{value:.{digits + 4}g}" if abs(value) > _NOISE else 0)
    size = number.adjusted()
    plain = -5 <= size < 12
    context = Context(prec=max(digits, size + 1) if plain else digits, rounding=ROUND_HALF_EVEN)
    short = context.normalize(number)
    return (f"{short:,f}" if plain else f"{short:e}".replace("+", "")).replace("-", "−")


def described(distribution: Distribution, finest: int = 1000) -> str:
    """Describe a distribution in a few words, with fractions up to the denominator ``finest``.

    >>> described(Distribution({2: 1, 32: 3}))
    '1/4 on day 2, 3/4 on day 32'
    """
    if len(distribution) == 1:
        return f"all on day {written(distribution.days[0])}"
    if len(distribution) > 5:
        first, last = (written(distribution.day_array[end]) for end in (0, -1))
        return f"{len(distribution):,} days from {first} to {last}"
    return ", ".join(
        f"{mass if Fraction(mass).denominator <= finest else written(mass)} on day {written(day)}"
        for day, mass in distribution.atoms
    )


def rounded(value: Any) -> int | float:
    """The number as the book would write it, which is the same on every processor.

    >>> rounded(0.53125 - 1e-12), rounded(0.53125 + 1e-12), rounded(-1e-13), rounded(-12345.6)
    (0.5312, 0.5312, 0, -12346)
    """
    number = float(written(value).replace(",", "").replace("−", "-"))
    return int(number) if number.is_integer() else number
