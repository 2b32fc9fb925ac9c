"""What to measure a rule against: the proved guarantees above it, and the floors below."""

import math
from fractions import Fraction
from typing import Any

from skirent.algorithms.settings import shortlist_settings, window_settings
from skirent.model.numbers import Real, as_price
from skirent.paper.bounds import error_bound, mix_slope, robustness_bound
from skirent.paper.certificates import LARGEST_PRICE, mix_certificate, single_certificate
from skirent.paper.floors import mix_floor, single_floor, trade_off_floor
from skirent.paper.rule_bounds import shortlist_bound, window_bound

COLUMNS = ("rule", "consistency", "factor", "worst loss", "worst ratio")


def guarantee_rows(b: Real) -> list[dict[str, Any]]:
    """Return the bounds that hold for three rules on every prediction.

    Each is concave in the error, so its ratio to max(eta, 1) peaks at eta = 1. Each rule buys by
    day T with a chance of at most T/w, for its width w, and never rents past the cap H. So its
    worst ratio is at most 1 + (b - 1)/w in seasons up to b days, and 1 + H/b in longer ones.

    >>> list(guarantee_rows(100)[1].values())[:4]
    ['window, at most', 10.0, 20.0, 340.0]
    """
    price, (run, cap), (draws, _) = as_price(b), window_settings(b), shortlist_settings(b)
    loss, robust = max(Fraction(cap), price - 1), robustness_bound(b)
    single, mixed = (max(mix_slope(b, w), 1 + cap / price) for w in (run, draws))
    return [
        _row("Algorithm 1, at most", error_bound(b, 0), error_bound(b, 1), robust, single),
        _row("window, at most", window_bound(b, 0), window_bound(b, 1), loss, single),
        _row("shortlist, at most", shortlist_bound(b, 0), shortlist_bound(b, 1), loss, mixed),
    ]


def floor_rows(b: Real) -> list[dict[str, Any]]:
    """Return what no rule can beat, for each measure on its own.

    Up to b = 200 the factors have certificates, which ``skirent verify`` checks, and are rounded
    down to four digits. Above that price they are the formulas, which are looser.

    A threshold's worst loss is at least b - 1, and its worst ratio is least if it buys on day
    n = floor(b) or the next. Under a hazard of 1/b every policy costs b, and hindsight
    n (1 - 1/b)^n less; so some season makes a mix lose that much, and some gives it that ratio.

    >>> [(row["factor"], round(row["worst loss"], 2)) for row in floor_rows(100)]
    [(16.33, 99.0), (9.793, 36.6)]
    """
    price, single, mixed = as_price(b), single_floor(b, 1), mix_floor(b, 1)
    if price <= LARGEST_PRICE:
        single = max(single, single_certificate(price).floor)
        mixed = max(mixed, mix_certificate(price).floor)
    whole = math.floor(price)
    ratio = 1 + min((price - 1) / whole, whole / price)
    regret = whole / price * trade_off_floor(price, whole - 1)
    return [
        _row("any deterministic rule, at least", 0, max(single, mixed), price - 1, ratio),
        _row("any rule, at least", 0, mixed, regret, price / (price - regret)),
    ]


def _row(name: str, *values: Fraction | float) -> dict[str, Any]:
    return dict(zip(COLUMNS, (name, *map(float, values)), strict=True))
