"""Find how long a rule can be made to wait, and try predictions that pay just after that.

On a cliff every threshold ties until the last day, when waiting pays. A rule that follows every
cliff has no worst loss. One that stops loses what the floors on the trade-off say.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from skirent.judging.examiner import Examiner, Trial
from skirent.judging.sketch import horizon
from skirent.model.distribution import Distribution
from skirent.paper.floors import hardest_cliff

_EXACT_BITS = 2**13
_SPARE_BITS = 100
_SMALLEST_TAIL_BITS = 1000
_MOST_DAYS = 150_000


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


def bisected_cliffs(examiner: Examiner) -> Iterator[Trial]:
    """Yield trials on cliffs that double until the rule stops waiting, and are then bisected."""
    followed, refused, longest = 0, math.inf, longest_cliff(examiner.b)
    last = math.ceil(examiner.b)
    while refused - followed > 1:
        yield (trial := examiner.confirmed(cliff(examiner.b, last)))
        # A mix may wait long with a tiny chance, and a short wait still has a worst loss of b - 1.
        waited = min(examiner.score(trial, "worst_loss"), trial.policy.atoms[-1][0])
        followed, refused = (last, refused) if waited >= last else (followed, last)
        if refused < math.inf:
            last = (followed + int(refused)) // 2
        elif waited == math.inf or last >= longest:
            return
        else:
            last = min(2 * last, longest)


def trade_off_cliffs(examiner: Examiner, worst_loss: float) -> Iterator[Trial]:
    """Yield trials on the cliffs of both trade-off floors, again whenever the worst loss rises."""
    b, cap = examiner.b, -1
    while cap < worst_loss < longest_cliff(b):
        cap = math.ceil(worst_loss)
        days = sorted({cap + 1, min(hardest_cliff(b, cap), longest_cliff(b))})
        yield from (trials := [examiner.confirmed(cliff(b, day)) for day in days])
        worst_loss = max(examiner.score(trial, "worst_loss") for trial in trials)


def _bits_a_day(b: Fraction) -> Fraction:
    """Bound from above the base-2 logarithm of b/(b - 1)."""
    return min(Fraction(3, 2) / (b - 1), Fraction(math.ceil(b / (b - 1)).bit_length()))
