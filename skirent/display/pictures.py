"""What many of the book's figures draw: a threshold's bill, a tail, and moved mass."""

from collections import Counter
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


def draw_moves(
    panel: Panel, forecast: dict[Any, float], moves: Iterable[tuple[int, int, float]], width: float
) -> None:
    """Draw a forecast's bars, pale where mass has left, and pile that mass where it lands."""
    left, arrived = dict(forecast), Counter[int]()
    for source, target, mass in moves:
        left[source] -= mass
        arrived.update({target: mass})
    bar, days = panel.axes.bar, list(forecast)
    bar(days, list(forecast.values()), width, color=style.PREDICTION, alpha=0.25)
    bar(days, list(left.values()), width, color=style.PREDICTION)
    panel.write(1, 0.2, "forecast", style.PREDICTION, "right", "axes fraction")
    if arrived:
        under = [left.get(day, 0) for day in arrived]
        bar(list(arrived), list(arrived.values()), width, under, color=style.TRUTH)
        panel.write(1, 0.65, "moved by\nthe adversary", style.TRUTH, "right", "axes fraction")
    panel.axes.set_ylim(0, 1.18 * max(left.get(d, 0) + arrived[d] for d in {*days, *arrived}))
