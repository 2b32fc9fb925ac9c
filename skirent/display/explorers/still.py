"""Draw one frame with matplotlib, for readers whose page runs no scripts."""

import base64
import io
import textwrap

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from skirent.display import style
from skirent.display.explorers.scene import Frame, Mark

PANEL_INCHES = 2.9


@matplotlib.rc_context(style.RC)
def draw_still(frame: Frame) -> tuple[str, int]:
    """Return a PNG in base 64, and the width in pixels at which to show it."""
    size = (style.WIDTH_INCHES, PANEL_INCHES * len(frame.panels))
    figure = Figure(figsize=size, layout="constrained")
    for place, panel in enumerate(frame.panels, start=1):
        axes = figure.add_subplot(len(frame.panels), 1, place)
        for mark in panel.marks:
            _draw(axes, mark)
        axes.set_title(textwrap.fill(panel.title, 46), fontweight="bold")
        axes.set(xlabel=panel.x.label, xlim=(panel.x.low, panel.x.high))
        axes.set(ylabel=panel.y.label, ylim=(panel.y.low, panel.y.high))
        if panel.y.low < 0 and any(mark.kind == "bars" for mark in panel.marks):
            axes.yaxis.set_major_formatter(lambda height, _: f"{abs(height):g}")
        if any(mark.name for mark in panel.marks):
            axes.legend(loc="upper center", bbox_to_anchor=(0.45, -0.36), ncols=2, fontsize=9.5)
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=style.DOTS_PER_INCH, metadata={"Software": None})
    return base64.b64encode(file.getvalue()).decode(), style.WIDTH_PIXELS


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
