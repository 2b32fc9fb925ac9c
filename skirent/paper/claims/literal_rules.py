"""The fast shortlist and window, and their bounds, held to their literal definitions."""

import itertools
import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial

import numpy as np

from skirent.algorithms.settings import shortlist_settings, window_settings
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.model.costs import threshold_costs
from skirent.model.distribution import Distribution
from skirent.model.numbers import root
from skirent.model.wording import described
from skirent.paper.claims.claim import Cases, Inequality, agreement, code_check
from skirent.paper.rule_bounds import shortlist_bound, window_bound

LARGEST_PRICE = 12
"""The literal rules list every threshold, so they run at small prices only."""
_PRICES = (Fraction(9, 2), 10)


def awkward_predictions(b: Fraction) -> Iterator[Distribution]:
    """Yield ties, day 0, tiny tails, near ties, crowded atoms, long gaps and a far day."""
    whole, r = math.ceil(b), 1 - 1 / b
    yield Distribution.point(0)
    yield Distribution.point(2)
    yield Distribution({3: 9, 5 * whole: 1})
    yield Distribution({0: 1, 1: 2, whole + 1: 7})
    yield Distribution({2: 1, whole + 3: 3})
    yield Distribution({1: 3, 3: 1, 4: 3, whole + 2: 2, 10**400: 1})
    yield Distribution.from_samples(range(1, 2 * whole + 1))
    yield Distribution({day: Fraction(1, 1000**day) for day in range(1, 12)})
    for stay in r, r - Fraction(1, 10**11):
        tails = [stay**day for day in range(whole + 4)]
        weights = [before - after for before, after in itertools.pairwise([*tails, Fraction(0)])]
        yield Distribution([*range(1, len(tails)), 4 * whole], weights)


def _choices(b: Fraction, *, window: bool, late: int = 0) -> Cases:
    """Check one rule's thresholds, from exact weights and from floats."""
    if b > LARGEST_PRICE:
        return
    whole = math.ceil(b)
    settings = [(1, 0), (1, 3 * whole), (2, whole), (3, 2), (4, 2 * whole), (whole + 2, 3 * whole)]
    settings += [(3, 4), (3, whole + 3)]  # the last run straddles an atom
    for exact in awkward_predictions(b):
        yield from _compared(exact, b, [*settings, (None, None), (None, 1)], window, late)
    if b == _PRICES[0]:
        yield from _corners(window)


def _corners(window: bool) -> Cases:
    """Check the corner cases, each of which needs a price of its own."""
    scattered = Distribution(range(1, 601), [(900 - d) * (9 + d * d % 7) for d in range(1, 601)])
    for prediction, b, settings in (
        (Distribution({2: 1, 6: 100}), 10, [(2, 6)]),  # a deep valley that starts at the cap
        (Distribution.point(2), 3, [(3, 3)]),  # a last run that starts between two atoms
        (Distribution.point(4), 6, [(2, 4)]),  # a tie between a first and a last run
        (Distribution(range(2, 75, 8), [16, *[1] * 8, 8]), 4, [(4, 80)]),  # a tie, then a climb
        (scattered, 250, [(1, 600), (70, 600)]),  # too many candidates for NumPy to sort them all
    ):
        yield from _compared(prediction, Fraction(b), settings, window)
    rule, hair = window_policy if window else shortlist_policy, Fraction(1, 10**30)
    # Renting one day costs 4 hairs more than buying at once, which no float can see.
    close = Distribution({1: Fraction(1, 4) - hair, 99: Fraction(3, 4) + hair})
    yield Inequality(rule(close, 4, 1).atoms[-1][0], 0, "a near tie, in fractions")
    # The cost halves on day 2 and then rises for longer than a machine integer can count.
    last = rule(Distribution({2: 1, 10**40: 1}), 10**30, 3).atoms[-1][0]
    yield agreement(last, 4, "b = 10^30", side_condition=False)
    # This curve is summed in more than one chunk. It is concave, and ends lowest.
    uniform = Distribution(np.arange(1, 20_001), np.ones(20_000))
    found = [threshold for threshold, _ in rule(uniform, 12_000, 3, 20_000).atoms]
    yield agreement(found == [*range(20_000 if window else 19_998, 20_001)], True, "20,000 atoms")
    defaults = window_settings if window else shortlist_settings
    for price in (Fraction(halves, 2) for halves in range(3, 60)):
        same = defaults(price) == _defaults(price, window)
        yield agreement(same, True, f"the default width and cap at b = {price}")


def _compared(
    exact: Distribution,
    b: Fraction,
    settings: Sequence[tuple[int | None, int | None]],
    window: bool,
    late: int = 0,
) -> Cases:
    rule = window_policy if window else shortlist_policy
    usual_width, usual_cap = _defaults(b, window)
    floats, name = Distribution(exact.days, map(float, exact.probabilities)), described(exact)
    caps = [usual_cap if cap is None else cap for _, cap in settings]
    scale = exact.total * b.denominator
    costs = [int(cost * scale) for cost in threshold_costs(range(max(caps) + 1), exact, b)]
    for (width, cap), latest in zip(settings, caps, strict=True):
        w = width or min(usual_width, latest + 1)
        expected = _literal(costs[: latest + 1], math.ceil(b) - 1 + late, w, window)
        for prediction in exact, floats:
            found = [threshold for threshold, _ in rule(prediction, b, width, cap).atoms]
            where = f"b = {b}, w = {w}, H = {latest}; {name}: chose {found}, not {expected}"
            yield Inequality(int(found != expected), 0, where)


def literal_bounds(b: Fraction) -> Cases:
    """Check both bounds against their formulas, in exact powers."""
    if b > LARGEST_PRICE:
        return
    r, n = 1 - 1 / b, math.floor(b)
    for w, cap, eta in itertools.product((1, 2, 4), (3, n + 5, 3 * n, 9 * n), (0, 1)):
        h, y = Fraction(w - 1, 2), b * r ** (cap + 2 - w)
        q = min(Fraction(1), b / n * r ** (cap + 3 - 2 * w - n))
        shared = max(h, y + h * q) + (b + w - 1) / w * eta
        for bound, extra in (shortlist_bound, 0), (window_bound, h):
            expected = min(shared + extra, max(Fraction(cap), b - 1))
            where = f"{bound.__name__}({b}, {eta}, {w}, {cap}) against its formula"
            found = bound(b, eta, w, cap)
            yield agreement(found, expected, where, expected / 10**10)
            yield Inequality(expected, found, where, side_condition=True)


def _defaults(b: Fraction, window: bool) -> tuple[int, int]:
    s = root(b)
    return s + 1 if window else round(math.sqrt(2 * b)), math.floor(b + b * math.log(s) + s)


def _literal(costs: list[int], break_even: int, w: int, window: bool) -> list[int]:
    run = w if window else 1
    ranked = sorted(
        range(run - 1, len(costs)),
        key=lambda k: (sum(costs[k + 1 - run : k + 1]), abs(k - break_even), k),
    )
    return sorted(ranked[: 1 if window else w])


CLAIMS = tuple(
    code_check(
        f"{name.capitalize()} check",
        statement=f"The fast {name} chooses what a list of every threshold's cost would choose.",
        checked_over="awkward predictions, in fractions and in floats, at several widths and caps",
        cases=partial(_choices, window=name == "window"),
        prices=_PRICES,
        controls={"ties that go to the day after break-even": {"late": 1}},
    )
    for name in ("shortlist", "window")
)
