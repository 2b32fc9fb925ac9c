"""Check scalar arguments, and decide when a number is exact."""

import math
import numbers
import sys
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

Number = Fraction | float
"""A result: a ``Fraction`` when every weight was exact, and a float otherwise."""

Real = int | float | Fraction | Decimal | str
"""An argument: a number, or its text such as ``"1/3"``."""

Array = NDArray[Any]

EPSILON = sys.float_info.epsilon

BLOCK = 2**15
"""How many atoms to work on at once, so that the arrays between steps stay in the cache."""


def rounding_error(terms: int) -> float:
    """Bound the relative error of a float sum of that many positive terms."""
    return (terms + 16) * EPSILON


def as_fraction(value: object, name: str) -> Fraction:
    """Read a finite number exactly, taking a float for the simple fraction that it rounds.

    >>> as_fraction(0.07, "lam"), as_fraction(1 / 3, "lam"), as_fraction("2/7", "lam")
    (Fraction(7, 100), Fraction(1, 3), Fraction(2, 7))
    """
    if type(value) is Fraction:
        return value
    if type(value) is int:
        return Fraction(value)
    if isinstance(value, timedelta | np.timedelta64):  # NumPy counts its own among the integers
        raise TypeError(f"{name} must be a plain number, not {value!r}; divide by a unit first")
    if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal | str):
        raise TypeError(f"{name} must be a number, not {value!r}")
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    try:
        # str() gives a float's shortest decimal, at the float's own precision.
        written = Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise ValueError(f"{name} must be a finite number, not {_shown(value)}") from None
    if isinstance(value, Decimal | str):
        return written
    simple = written.limit_denominator(10**6)
    return simple if abs(simple - written) <= 2 * EPSILON * abs(written) else written


def as_price(b: object) -> Fraction:
    """Read the price of buying, in days of rent."""
    price = as_fraction(b, "b")
    if price.numerator <= price.denominator:  # several times quicker than comparing fractions
        raise ValueError(f"b must be above 1 (the price of one day's rent), not {b}")
    return price


def as_share(value: object, name: str) -> Fraction:
    """Read a number between 0 and 1."""
    share = as_fraction(value, name)
    if not 0 <= share.numerator <= share.denominator:
        raise ValueError(f"{name} must be between 0 and 1, not {value}")
    return share


def as_distance(value: object, name: str) -> Fraction:
    """Read a finite distance, in days."""
    distance = as_fraction(value, name)
    if distance < 0:
        raise ValueError(f"{name} must be 0 or more, not {value}")
    return distance


def as_day(value: object, name: str) -> int:
    """Read a whole number, 0 or more, of any size."""
    if type(value) is int and value >= 0:
        return value
    if isinstance(value, float | np.floating) and math.isfinite(value):
        day = Fraction(float(value))
    else:
        day = as_fraction(value, name)
    if day.denominator != 1 or day < 0:
        raise ValueError(f"{name} must be a whole number, 0 or more, not {_shown(value)}")
    return day.numerator


def root(b: Fraction | int) -> int:
    """Return s = floor(sqrt b), which stands for the paper's square root throughout."""
    return math.isqrt(math.floor(b))


def inexact(value: Number) -> Number:
    """Round to a float, unless the value is too large for one."""
    try:
        return float(value)
    except OverflowError:
        return value


def weighted_sum(values: Array, weights: Array) -> Number:
    """Sum whole numbers of any size against float weights."""
    try:
        # A dot product would start BLAS threads, which stall on a busy machine.
        return float((values.astype(float, copy=False) * weights).sum())
    except OverflowError:
        pairs = zip(values.tolist(), weights.tolist(), strict=True)
        return inexact(sum((value * Fraction(weight) for value, weight in pairs), Fraction(0)))


def _shown(value: object) -> str:
    return repr(value) if isinstance(value, str) else str(value)
