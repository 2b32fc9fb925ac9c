"""Predictions that the paper lacks: everyday ones, and ones built to strain a bound."""

import itertools
import math
from fractions import Fraction
from functools import lru_cache

from skirent.adversary.sharp_witness import late_truncation_witness
from skirent.model.distribution import Distribution
from skirent.model.grid import Grid
from skirent.model.numbers import Real, as_price, root
from skirent.model.wording import described
from skirent.paper.constructions import example_1, theorem_6_prediction

MAX_PRICE = 10**5

QUICK_PRICE = 200
"""Above this price a worst truth for the slow decay takes long, since all its thresholds tie."""

_WHOLE = 10**18


def two_seasons(b: Real) -> Distribution:
    """Half on day 2 and half on day 2b: the paper's case against point predictions.

    >>> two_seasons(16)
    Distribution({2: '1/2', 32: '1/2'})
    """
    return Distribution({2: 1, math.ceil(2 * as_price(b)): 1})


def uniform(b: Real) -> Distribution:
    """Every day from 1 to 2b, equally likely."""
    return Distribution.from_samples(range(1, math.ceil(2 * _modest(b)) + 1))


def slow_decay(b: Real) -> Distribution:
    """Hazard 1/b while the tail stays above 1/s, and the rest of the mass b days later.

    Buying never pays on it, and its tail is as slow as that allows, so it makes Algorithm 1
    wait almost as long as any prediction can. Besbes et al. use the same shape.

    >>> from skirent import robust_policy
    >>> robust_policy(slow_decay(100), 100)
    Policy(339)
    """
    price = _modest(b)
    return _geometric(1 / price, Fraction(1, root(price)), math.floor(price))


def landmark_grid(b: Real) -> Grid:
    """Every distribution in quarters on days 1, 2, s + 2, b, b + 2 and 3b."""
    whole = math.ceil(as_price(b))
    return Grid([1, 2, root(as_price(b)) + 2, whole, whole + 2, 3 * whole], parts=4)


@lru_cache(maxsize=32)
def trial_predictions(b: Real) -> tuple[tuple[str, Distribution], ...]:
    """Return the named, exact predictions that the claims are checked on."""
    price = _modest(b)
    whole = math.ceil(price)
    named = {
        "uniform on 1 to 2b": uniform(b),
        "the slow decay": slow_decay(b),
        "Example 1": example_1(whole)[0],
        "hazard just above 1/b": _geometric(
            1 / (price - Fraction(1, 2)), Fraction(1, 3), 2 * whole
        ),
    }
    if price > 2:
        named["Theorem 6's prediction"] = theorem_6_prediction(b).as_exact()
    if price >= 9:
        named["the worst that we know"] = late_truncation_witness(b).prediction
    return (*named.items(), *sparse_predictions(b))


@lru_cache(maxsize=32)
def sparse_predictions(b: Real) -> tuple[tuple[str, Distribution], ...]:
    """Return the trial predictions with a few atoms, on and beside the algorithms' cut-offs."""
    whole, s = math.ceil(as_price(b)), root(as_price(b))
    half, far = (whole + 1) // 2, 10**4 * whole
    sparse = [
        *(Distribution.point(day) for day in (1, half, whole, whole + 1, 2 * whole)),
        *(
            Distribution({early: share, late: 1 - share})
            for early, late, share in itertools.product(
                (1, 2, half),
                (whole + 2, far),
                (Fraction(1, 50), Fraction(1, 40), Fraction(1, 2), 1 - Fraction(1, s + 1)),
            )
        ),
        Distribution([half, whole, 3 * whole], [12, 7, 1]),
        Distribution([half, whole, far], [12, 7, 1]),
        Distribution([half, whole + 1, 3 * whole], [30, 69, 1]),
        Distribution([1, whole // 4 + 1, half, whole, whole + 1, far], [8, 6, 4, 2, 40, 1]),
        # Algorithm 4 asks whether a third of the mass comes by day b: well over, just, not quite.
        Distribution([half, whole, 3 * whole], [997, 2, 1]),
        Distribution([half, whole, 3 * whole], [85, 14, 1]),
        Distribution([half, whole + 1, 3 * whole], [85, 14, 1]),
        Distribution([1, whole, far], [20, 79, 1]),
        Distribution([half, whole + 1, far], [100, 199, 1]),
        Distribution([half, whole + 1, far], [99, 200, 1]),
        # Algorithm 2 asks whether Algorithm 1's threshold is past b: just, and not quite.
        *(Distribution([max(whole - s + step, 1), far], [99, 1]) for step in (0, 1)),
    ]
    return tuple((described(p), p) for p in dict.fromkeys(sparse))


def straining_predictions(b: Real) -> list[tuple[str, Distribution]]:
    """Return the few named predictions that come closest to the rules' error bounds."""
    whole, trials = math.ceil(_modest(b)), dict(trial_predictions(b))
    named = ["Example 1", "the worst that we know"]
    if whole <= QUICK_PRICE:
        named.append("the slow decay")
    sparse = Distribution.point(2 * whole), Distribution([whole // 2, 10**4 * whole], [1, 1])
    # Two valleys, each a window wide, and each only just too dear for the window to choose.
    w = root(as_price(b)) + 1
    sawtooth = Distribution([w, 2 * w, 10**4 * whole], [w * (whole + w), w * whole, whole**2])
    return [
        *((name, trials[name]) for name in named if name in trials),
        ("a sawtooth", sawtooth),
        *((described(prediction), prediction) for prediction in sparse),
    ]


def _geometric(hazard: Fraction, level: Fraction, pause: int) -> Distribution:
    # Rounding each tail down to a multiple of 1e-18 keeps the weights short, and the hazard at
    # or a hair above its aim.
    tails = [_WHOLE]
    while (following := math.floor(tails[-1] * (1 - hazard))) > level * _WHOLE:
        tails.append(following)
    weights = [before - after for before, after in itertools.pairwise([*tails, 0])]
    return Distribution([*range(1, len(tails)), len(tails) - 1 + pause], weights)


def _modest(b: Real) -> Fraction:
    price = as_price(b)
    if price > MAX_PRICE:
        raise ValueError(f"b must be at most {MAX_PRICE:,} for this prediction, not {b}")
    return price
