"""Slide the forecast's error, and see the most that three policies can lose."""

import base64
from fractions import Fraction
from typing import Any

from skirent.adversary.worst import worst_truth
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.algorithms.rivals import break_even_policy
from skirent.display import style
from skirent.display.chart import Chart
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Frame, Panel, Slider, axis, mark
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real
from skirent.model.optimum import optimal_policy
from skirent.model.wording import written

ERRORS = tuple(Fraction(step, 10) for step in range(51))
RULES = (
    ("Trust it", style.TRUST, optimal_policy),
    ("Ignore it", style.POLICIES["break-even"], break_even_policy),
    ("Algorithm 1", style.ALGORITHM_1, robust_policy),
)


class _LabelledExplorer(Explorer):
    """Its still is also the README's picture, so it is a full chart with labels on its lines."""

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = super()._repr_mimebundle_(**options)
        (panel,) = self.frame().panels
        chart = Chart(panel.title, x=panel.x.label, y=panel.y.label, height=3.4)
        curves, points = panel.marks[: len(RULES)], panel.marks[len(RULES) :]
        highest = max(points, key=lambda point: point.y)
        for curve, point in zip(curves, points, strict=True):
            side = "above right" if point is highest else "below right"
            chart.axes.plot(curve.x, curve.y, color=curve.colour)
            label = f"{curve.name}: {written(point.y[0], 3)}"
            chart.mark(point.x[0], point.y[0], label, curve.colour, side)
        chart.axes.set_ylim(2 * panel.y.low, 1.1 * panel.y.high)
        return data | {"image/png": base64.b64encode(chart.png()).decode()}, metadata


def error_explorer(prediction: Distribution, b: Real) -> Explorer:
    """Show the worst loss of plain trust, break-even and Algorithm 1, for errors up to five days.

    Parameters
    ----------
    prediction : Distribution
    b : number

    Examples
    --------
    >>> explorer = error_explorer(Distribution({2: 1, 32: 1}), b=16)
    >>> explorer.frame(0).readout.split(". ")[-1]
    'Algorithm 1 loses at most 2.'
    """
    policies = [rule(prediction, b) for _, _, rule in RULES]
    losses = [[worst_truth(p, prediction, b, error).loss for error in ERRORS] for p in policies]
    curves = [
        mark("line", name, colour, ERRORS, curve)
        for (name, colour, _), curve in zip(RULES, losses, strict=True)
    ]
    errors = axis("The forecast's error η (days)", 0, ERRORS[-1])
    extra_cost = axis("Worst loss (days of rent)", 0, max(map(max, losses)))
    title = f"What a wrong forecast can cost at b\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}{written(b)}"

    frames = []
    for error, *here in zip(ERRORS, *losses, strict=True):
        points = (
            mark("point", "", curve.colour, [error], [loss])
            for curve, loss in zip(curves, here, strict=True)
        )
        trusting, ignoring, late = (written(loss, 3) for loss in here)
        readout = (
            f"On this forecast, with η = {written(error)}, trusting it can lose {trusting} days "
            f"of rent and ignoring it {ignoring}. Algorithm 1 loses at most {late}."
        )
        frames.append(Frame(readout, (Panel(title, errors, extra_cost, (*curves, *points)),)))
    slider = Slider("Error η, in days", tuple(map(written, ERRORS)), ERRORS.index(1))
    return _LabelledExplorer("What a wrong forecast can cost", (slider,), tuple(frames))
