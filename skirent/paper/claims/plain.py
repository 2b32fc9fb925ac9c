"""The definitions, written slowly and sharing no code with the package that they check."""

import itertools
import math
from fractions import Fraction

Masses = dict[int, Fraction]
Days = int | float


def tail(p: Masses, day: Days | Fraction) -> Fraction:
    """Return the mass beyond ``day``."""
    return sum((mass for end, mass in p.items() if end > day), Fraction(0))


def cost(threshold: Days, p: Masses, b: Fraction) -> Fraction:
    """Return the expected cost of renting for ``threshold`` days and then buying."""
    paid = (mass * (end if end <= threshold else int(threshold) + b) for end, mass in p.items())
    return sum(paid, Fraction(0))


def best_threshold(p: Masses, b: Fraction) -> Days:
    """Return the cheapest threshold. Never buying wins a tie, and otherwise the smallest does."""
    return min([math.inf, 0, *sorted(p)], key=lambda threshold: cost(threshold, p, b))


def distance(p: Masses, q: Masses) -> Fraction:
    """Return the area between two tails."""
    stretches = itertools.pairwise(sorted({0, *p, *q}))
    areas = ((end - day) * abs(tail(p, day) - tail(q, day)) for day, end in stretches)
    return sum(areas, Fraction(0))
