"""Find how long a rule can be made to wait, and put the reward one day further off.

On a cliff every threshold ties until the last day, when waiting pays. A rule that follows every
cliff has no worst loss. One that stops loses what the floors on the trade-off say.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from skirent.judging.sketch import horizon
from skirent.model.distribution import Distribution
from skirent.paper.floors import hardest_cliff

_EXACT_BITS = 2**13
_SPARE_BITS = 100
_SMALLEST_TAIL_BITS = 1000
_MOST_DAYS = 150_000

Wait = Callable[[Distribution], tuple[float, float]]
"""Put a prediction to the rule, and return its policy's worst loss and latest threshold."""


def cliff(b: Fraction, last: int) -> Distribution:
    """Return :func:`~skirent.paper.indifference.cliff_prediction`, or nearly if it is long.

    The exact weights gain digits with every day. A long cliff keeps some 25 digits of each.
    """
    if last * b.numerator.bit_length() <= _EXACT_BITS:
        tails = [b.numerator ** (last - 1)]
    else:
        tails = [2 ** (_SPARE_BITS + math.ceil(last * _bits_a_day(b)))]
    for _ in range(last - 1):
        tails.append(tails[-1] * (b.numerator - b.denominator) // b.numerator)
    weights = [before - after for before, after in pairwise([*tails, 0])]
    return Distribution(range(1, last + 1), weights)


def longest_cliff(b: Fraction) -> int:
    """Return the last day of any cliff tried. Under b/10^12 is at stake there."""
    return min(horizon(float(b)), _MOST_DAYS, math.ceil(_SMALLEST_TAIL_BITS / _bits_a_day(b)))


def lure(b: Fraction, wait: Wait) -> None:
    """Double the cliff until the rule stops following it, and then bisect."""
    followed, refused = 0, math.ceil(b)
    # A mix may wait long with a tiny chance, and a short wait still has a worst loss of b - 1.
    while (waited := min(wait(cliff(b, refused)))) >= refused:
        if waited == math.inf or refused >= longest_cliff(b):
            return
        followed, refused = refused, min(2 * refused, longest_cliff(b))
    while refused - followed > 1:
        middle = (followed + refused) // 2
        if min(wait(cliff(b, middle))) >= middle:
            followed = middle
        else:
            refused = middle


def overreach(b: Fraction, wait: Wait, worst: float) -> None:
    """Try the cliffs of both floors on the trade-off, again whenever the worst loss rises."""
    while worst < longest_cliff(b):
        cap = math.ceil(worst)
        days = sorted({cap + 1, min(hardest_cliff(b, cap), longest_cliff(b))})
        worst = max(wait(cliff(b, day))[0] for day in days)
        if worst <= cap:
            return


def _bits_a_day(b: Fraction) -> Fraction:
    """Bound from above the base-2 logarithm of b/(b - 1)."""
    return min(Fraction(3, 2) / (b - 1), Fraction(math.ceil(b / (b - 1)).bit_length()))
