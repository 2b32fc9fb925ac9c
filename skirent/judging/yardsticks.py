"""What to measure a rule against: the proved guarantees above it, and the floors below."""

import math
from fractions import Fraction
from typing import Any

from skirent.algorithms.settings import default_cap
from skirent.model.numbers import Real, as_price
from skirent.paper.bounds import error_bound, robustness_bound
from skirent.paper.floors import mix_floor, single_floor, trade_off_floor
from skirent.paper.rule_bounds import shortlist_bound, window_bound

COLUMNS = ("rule", "consistency", "factor", "worst loss")


def guarantee_rows(b: Real) -> list[dict[str, Any]]:
    """Return the bounds that hold for three rules on every prediction.

    Each is concave in the error, so its ratio to max(eta, 1) peaks at eta = 1.

    >>> guarantee_rows(100)[1]
    {'rule': 'window, at most', 'consistency': 10.0, 'factor': 20.0, 'worst loss': 340.0}
    """
    cap = max(Fraction(default_cap(b)), as_price(b) - 1)
    return [
        _row("Algorithm 1, at most", error_bound(b, 0), error_bound(b, 1), robustness_bound(b)),
        _row("window, at most", window_bound(b, 0), window_bound(b, 1), cap),
        _row("shortlist, at most", shortlist_bound(b, 0), shortlist_bound(b, 1), cap),
    ]


def floor_rows(b: Real) -> list[dict[str, Any]]:
    """Return what no rule can beat, for each measure on its own.

    A threshold's worst loss is at least b - 1. Under a hazard of 1/b every policy costs b, and
    hindsight n (1 - 1/b)^n less, with n = floor(b); so some one season makes a mix lose that much.

    >>> [round(row["worst loss"], 2) for row in floor_rows(100)]
    [99.0, 36.6]
    """
    price, mixed = as_price(b), mix_floor(b, 1)
    whole = math.floor(price)
    regret = whole / price * trade_off_floor(price, whole - 1)
    return [
        _row("any deterministic rule, at least", 0, max(single_floor(b, 1), mixed), price - 1),
        _row("any rule, at least", 0, mixed, regret),
    ]


def _row(name: str, *values: Fraction | float) -> dict[str, Any]:
    return dict(zip(COLUMNS, (name, *map(float, values)), strict=True))
