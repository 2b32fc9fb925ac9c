"""Sliders that step through plots of lines, points and bars."""

import itertools
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from skirent.display.chart import Chart
from skirent.display.explorers.moving import MovingFigure
from skirent.display.explorers.scene import Frame, Mark, Plot, Slider
from skirent.display.panel import Panel
from skirent.display.pictures import draw_moves
from skirent.model.distribution import Distribution


@dataclass(frozen=True, repr=False)
class Explorer(MovingFigure):
    """Sliders, and a frame for each of their positions. The last slider runs fastest."""

    title: str
    sliders: tuple[Slider, ...]
    frames: tuple[Frame, ...]

    def frame(self, *positions: int) -> Frame:
        """Return the frame at these positions of the sliders; by default, where they start."""
        sizes = [len(slider.values) for slider in self.sliders]
        place = positions or tuple(slider.start for slider in self.sliders)
        return self.frames[np.ravel_multi_index(place, sizes)]

    def data(self) -> dict[str, Any]:
        """Return the frames, which name each mark and layout by number, since most recur."""
        marks: dict[Mark, int] = {}
        layouts: dict[Plot, int] = {}

        def numbered(plot: Plot) -> list[int]:
            layout = layouts.setdefault(replace(plot, marks=()), len(layouts))
            return [layout, *(marks.setdefault(mark, len(marks)) for mark in plot.marks)]

        frames = [vars(frame) | {"panels": [*map(numbered, frame.panels)]} for frame in self.frames]
        return {
            "title": self.title,
            "sliders": [asdict(slider) for slider in self.sliders],
            "layouts": [asdict(layout) for layout in layouts],
            "marks": [asdict(mark) for mark in marks],
            "frames": frames,
        }

    def in_words(self) -> str:
        return self.frame().readout

    def still(self) -> Chart:
        plots = self.frame().panels
        settings = (f"{slider.label} = {slider.values[slider.start]}" for slider in self.sliders)
        chart = Chart(
            f"{self.title} ({', '.join(text[0].lower() + text[1:] for text in settings)})",
            x=[plot.x.label for plot in plots],
            y=[plot.y.label for plot in plots],
            panels=[plot.title for plot in plots],
            height=min(1.2 + 2.2 * len(plots), 6.4),
        )
        grid: Any = chart.figure.axes[0].get_gridspec()
        grid.set_height_ratios([1 if plot.moves else 2 for plot in plots])  # bars need less room
        for panel, plot in zip(chart.panels, plots, strict=True):
            rules = [mark for mark in plot.marks if mark.kind == "rule"]
            for rule, height in zip(rules, itertools.cycle((1, 0.13))):  # so that no names meet
                side = "left" if 2 * rule.x[0] > plot.x.low + plot.x.high else "right"
                panel.rule(rule.x[0], rule.name, rule.colour, side, height)
            for mark in plot.marks:
                _draw(panel, plot, mark)
            panel.axes.set(xlim=(plot.x.low, plot.x.high), ylim=(plot.y.low, plot.y.high))
        return chart


_LOOKS: dict[str, dict[str, Any]] = {
    "line": {"linestyle": "-"},
    "dashed": {"linestyle": "--", "linewidth": 1.4},
    "faint": {"linestyle": "-", "linewidth": 1, "alpha": 0.4},
    "span": {"linestyle": "-", "marker": "_", "markersize": 8, "mew": 2},
    "handle": {"linestyle": "", "marker": "o", "markersize": 7, "zorder": 4},
    "steps": {"drawstyle": "steps-post"},
    "point": {"linestyle": "", "marker": "o", "markersize": 6},
    "ring": {"linestyle": "", "marker": "o", "markersize": 9, "fillstyle": "none", "mew": 1.6},
}


def _draw(panel: Panel, plot: Plot, mark: Mark) -> None:
    if mark.kind == "bars":
        bars = Distribution(mark.x, np.abs(mark.y))
        panel.atoms(bars, mark.name, mark.colour, sign=-1 if min(mark.y) < 0 else 1)
    elif mark.kind == "forecast":
        draw_moves(panel, dict(zip(mark.x, mark.y, strict=True)), plot.moves, 0.84)
    elif mark.kind == "area":
        panel.axes.fill(mark.x, mark.y, color=mark.colour, alpha=0.15, linewidth=0)
    elif mark.kind == "handle" and plot.moves:
        panel.rule(mark.x[0], "you buy", mark.colour)
    elif mark.kind in _LOOKS:
        in_margin = "" if mark.side or mark.kind == "handle" else mark.name
        panel.line(mark.x, mark.y, in_margin, mark.colour, **_LOOKS[mark.kind])
    if mark.side:
        panel.write(mark.x[-1], mark.y[-1], mark.name, mark.colour, mark.side)
