"""The two curves that many of the book's figures draw: a threshold's bill, and a tail."""

from collections.abc import Iterable
from typing import Any

from skirent.display import style
from skirent.display.panel import Panel
from skirent.model.costs import expected_cost
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number, Real
from skirent.model.policy import Policy, Threshold


def bills(threshold: Threshold, lengths: Iterable[int], b: Real) -> list[Number]:
    """Return what a threshold pays in a season of each length.

    >>> [int(bill) for bill in bills(2, range(5), b=10)]
    [0, 1, 2, 12, 12]
    """
    return [expected_cost(Policy(threshold), Distribution.point(days), b) for days in lengths]


def draw_tail(
    panel: Panel,
    distribution: Distribution,
    last_day: int,
    label: str,
    colour: str = style.PREDICTION,
    **look: Any,
) -> None:
    """Draw a tail as a staircase, from day 0 to ``last_day``. Keywords go to ``panel.line``."""
    steps = (day for day in distribution.days if day < last_day)
    days = sorted({0, last_day, look.get("at", 0), *steps})  # a label sits on its own step
    panel.line(days, distribution.tail, label, colour, drawstyle="steps-post", **look)
