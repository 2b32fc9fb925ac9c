"""What no rule can beat: our own lower bounds, as formulas. Throughout, r = 1 - 1/b."""

import math
from fractions import Fraction

from skirent.model.numbers import Real, as_day, as_distance, as_price, root
from skirent.paper.indifference import as_count


def decay_rate(b: Real) -> float:
    """Return ln(1/r), the rate at which a tail falls under a hazard of 1/b."""
    price = as_price(b)
    # Near b = 1 the float of 1/b has lost the digits that matter; far from it, 1 - 1/b has.
    return math.log(price / (price - 1)) if price < 2 else -math.log1p(-1 / price)


def block_length(b: Real, eta: Real) -> int:
    """Return the most days that an error ``eta`` can pull together at hazard 1/b.

    That is the largest whole l with l (l + 1)/(2b) <= eta.

    >>> block_length(100, 1), block_length(100, 0.5)
    (13, 9)
    """
    return (root(1 + 8 * as_price(b) * as_distance(eta, "eta")) - 1) // 2


def block_count(b: Real, eta: Real) -> int:
    """Return the number of blocks, 2 or more, that makes :func:`mix_floor` highest.

    >>> block_count(100, 1), block_count(10**6, 1)
    (3, 27)
    """
    length = block_length(b, eta)
    if length == 0:
        return 2
    # The logarithm of (1 - 1/n) r^(n l) is concave, and peaks where n (n - 1) l ln(1/r) = 1.
    peak = math.floor((1 + math.sqrt(1 + 4 / (length * decay_rate(b)))) / 2)
    return max(max(peak, 2), peak + 1, key=lambda blocks: _missed_saving(b, length, blocks))


def mix_floor(b: Real, eta: Real, blocks: int | None = None) -> float:
    """Return a loss that every rule, randomized or not, suffers at some error of ``eta`` or less.

    It is (1 - 1/n) b r^(1 + (n - 1) l) (1 - r^l) - eta, or 0 if that is negative, for n
    ``blocks`` of l = :func:`block_length` days. For a fixed eta it approaches sqrt(2 b eta).

    >>> round(mix_floor(100, 1), 3)
    5.225
    """
    count = block_count(b, eta) if blocks is None else as_count(blocks, "blocks")
    saving = _missed_saving(b, block_length(b, eta), count)
    return max(0.0, saving - float(as_distance(eta, "eta")))


def single_floor(b: Real, eta: Real) -> float:
    """Return a loss that every deterministic rule suffers at some error of ``eta`` or less.

    It is 2 l r^(4l + 1) - l (l + 1)/(2b), or 0 if that is negative, where l is the
    :func:`block_length` of half the error. For a fixed eta it approaches 2 sqrt(b eta).

    >>> round(single_floor(100, 1), 2)
    11.96
    """
    length = block_length(b, as_distance(eta, "eta") / 2)
    moved = float(Fraction(length * (length + 1), 2) / as_price(b))
    return max(0.0, 2 * length * _tail(b, 4 * length + 1) - moved)


def trade_off_floor(b: Real, cap: int) -> float:
    """Return b r^(cap + 1), the price of never renting for more than ``cap`` days.

    Such a rule loses this much on some correct prediction, and the best one never loses more.
    The floor is ours. Besbes et al. have the matching price, b exp(-cap/b), as an upper bound.

    >>> round(trade_off_floor(100, 100), 4)
    36.2372
    """
    return float(as_price(b)) * _tail(b, as_day(cap, "cap") + 1)


def hardest_cliff(b: Real, cap: int) -> int:
    """Return the day M, after ``cap``, that makes (1 - cap/M) r^M largest.

    >>> hardest_cliff(100, 100)
    162
    """
    limit = as_day(cap, "cap")
    peak = math.floor((limit + math.sqrt(limit**2 + 4 * limit / decay_rate(b))) / 2)
    return max(max(peak, limit + 1), peak + 1, key=lambda day: (1 - limit / day) * _tail(b, day))


def mix_trade_off_floor(b: Real, cap: int) -> float:
    """Return a loss, on some correct prediction, of every mix whose worst loss is ``cap``.

    It is (1 - cap/M) b r^M at M = :func:`hardest_cliff`, by Markov's inequality.

    >>> round(mix_trade_off_floor(100, 100), 4)
    7.5124
    """
    last = hardest_cliff(b, cap)
    return (1 - as_day(cap, "cap") / last) * trade_off_floor(b, last - 1)


def _missed_saving(b: Real, length: int, blocks: int) -> float:
    pulled = -math.expm1(-length * decay_rate(b)) * _tail(b, 1 + (blocks - 1) * length)
    return (1 - 1 / blocks) * float(as_price(b)) * pulled


def _tail(b: Real, days: int) -> float:
    return math.exp(-days * decay_rate(b))
