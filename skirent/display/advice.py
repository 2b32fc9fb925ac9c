"""The figure of ``skirent advise --plot``: what each threshold costs, and what drift can add."""

import math
from fractions import Fraction

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from skirent.advice.assess import Assessment
from skirent.advice.curve import timeout_costs
from skirent.advice.report import Report
from skirent.advice.words import headline
from skirent.display import style
from skirent.model.wording import written

_COLOURS = (style.ALGORITHM_1, style.TRUST, style.POLICIES["break-even"])
_MARKERS = (("o", 13), ("D", 7), ("s", 5))


def advice_figure(report: Report) -> Figure:
    """Draw the advice beside the file's best threshold and break-even.

    No text is read as mathematics, so a ``$`` stays a dollar sign.
    """
    advice, unit = report.assessment, report.unit_label
    with matplotlib.rc_context(style.RC):
        figure = Figure(figsize=(8, 7.2), layout="constrained")
        figure.suptitle(headline(advice.chosen, report.units), x=0.012, ha="left")
        costs, risks = figure.subplots(2)
        _draw_costs(costs, advice)
        costs.set(
            title="If the future is like the file",
            xlabel=f"time rented before buying ({unit})",
            ylabel="expected cost",
        )
        _draw_risks(risks, advice)
        bounded = "" if advice.is_exact else " (≤ marks an upper bound)"
        risks.set(
            title=f"If it drifts{bounded}", xlabel=f"drift ({unit})", ylabel="worst extra cost"
        )
        for axis in (costs.xaxis, costs.yaxis, risks.yaxis):
            axis.set_major_formatter(FuncFormatter(lambda value, _: _short(value)))
        figure.legend(*costs.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    return figure


def _draw_costs(axes: Axes, advice: Assessment) -> None:
    timeouts, costs = timeout_costs(advice)
    axes.plot(timeouts, costs, color=style.PREDICTION)
    looks = zip(advice.outlooks.items(), _COLOURS, _MARKERS, strict=True)
    for (name, each), colour, (marker, size) in looks:
        (rent_days, _), *others = each.policy.atoms
        if others or rent_days == math.inf:
            label = f"{name}: {'at random' if others else 'never buy'}"
            axes.axhline(each.expected_cost, color=colour, lw=size / 4, ls="--", label=label)
        else:
            point = float(rent_days * advice.prices.step), each.expected_cost
            label = f"{name}: {_short(point[0], 7)}"
            axes.plot(*point, marker, color=colour, ms=size, label=label, clip_on=False, zorder=3)
    axes.set_xlim(0, timeouts[-1])
    axes.set_ylim(0, 1.08 * axes.get_ylim()[1])


def _draw_risks(axes: Axes, advice: Assessment) -> None:
    drifts, outlooks = advice.drifts, advice.outlooks.values()
    places = np.arange(len(drifts) + 2)
    extras = [(each.extra_cost, *each.drifted, each.worst) for each in outlooks]
    finite = [cost for costs in extras for cost in costs if cost != math.inf]
    top = max(finite) or 1
    crowded = len(places) > 6 or any(len(_short(cost, 3)) > 5 for cost in finite)
    for offset, each, costs, colour in zip((-0.3, 0, 0.3), outlooks, extras, _COLOURS, strict=True):
        heights = [min(cost, 1.15 * top) for cost in costs]
        bars = axes.bar(places + offset, heights, 0.27, color=colour)
        labels = []
        for place, (bar, cost) in enumerate(zip(bars, costs, strict=True)):
            is_bound = not each.exact and 0 < place <= len(drifts)
            if is_bound or cost == math.inf:
                bar.set(alpha=0.45)
            labels.append("no limit" if cost == math.inf else "≤" * is_bound + _short(cost, 3))
        axes.bar_label(bars, labels, padding=2, fontsize=8, rotation=90 * crowded)
    axes.set_xticks(places, ["none", *(_short(drift, 7) for drift in drifts), "any"])
    axes.set_ylim(0, 1.5 * top)


def _short(value: float | Fraction, digits: int = 12) -> str:
    return written(Fraction(value), digits)
