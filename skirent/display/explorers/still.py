"""Draw one frame with matplotlib, for readers whose page runs no scripts."""

import base64
import io
import math
import textwrap

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from skirent.display import style
from skirent.display.explorers.scene import Frame, Mark, Panel

PANEL_INCHES = 2.6
LEGEND_ROW_INCHES = 0.24
LEGEND_COLUMNS = 2


@matplotlib.rc_context(style.RC)
def draw_still(frame: Frame) -> tuple[str, int]:
    """Return a PNG in base 64, and the width in pixels at which to show it."""
    heights = [PANEL_INCHES + LEGEND_ROW_INCHES * _legend_rows(panel) for panel in frame.panels]
    figure = Figure(figsize=(style.WIDTH_INCHES, sum(heights)), layout="constrained")
    grid = figure.add_gridspec(len(heights), 1, height_ratios=heights)
    for place, panel in enumerate(frame.panels):
        # The layout makes room for a subfigure's legend, whatever the size of the axes.
        part = figure.add_subfigure(grid[place])
        axes = part.add_subplot()
        for mark in panel.marks:
            _draw(axes, mark)
        axes.set_title(textwrap.fill(panel.title, 46), fontweight="bold")
        axes.set(xlabel=panel.x.label, xlim=(panel.x.low, panel.x.high))
        axes.set(ylabel=textwrap.fill(panel.y.label, 22), ylim=(panel.y.low, panel.y.high))
        if panel.y.low < 0 and any(mark.kind == "bars" for mark in panel.marks):
            axes.yaxis.set_major_formatter(lambda height, _: f"{abs(height):g}")
        if _legend_rows(panel):
            part.legend(loc="outside lower center", ncols=LEGEND_COLUMNS, fontsize=9.5)
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=style.DOTS_PER_INCH, metadata={"Software": None})
    return base64.b64encode(file.getvalue()).decode(), style.WIDTH_PIXELS


def _legend_rows(panel: Panel) -> int:
    return math.ceil(sum(bool(mark.name) for mark in panel.marks) / LEGEND_COLUMNS)


def _draw(axes: Axes, mark: Mark) -> None:
    x, y, colour, name = mark.x, mark.y, mark.colour, mark.name or None
    match mark.kind:
        case "bars":
            axes.bar(x, y, color=colour, label=name)
        case "rule":
            axes.axvline(x[0], color=colour, label=name, linestyle=":")
        case "point":
            axes.plot(x, y, "o", color=colour, label=name, markersize=8)
        case "ring":
            axes.plot(x, y, "o", color=colour, label=name, markersize=10, fillstyle="none")
        case "steps":
            axes.step(x, y, where="post", color=colour, label=name)
        case "line" | "dashed":
            axes.plot(x, y, "-" if mark.kind == "line" else "--", color=colour, label=name)
