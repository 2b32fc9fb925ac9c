"""One pair of axes: the marks that can go on it, their labels, and their numbers."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter
from matplotlib.transforms import Affine2D

from skirent.display import style
from skirent.display.lettering import settings, typeset
from skirent.display.quiet import quietly
from skirent.display.svg import HALO
from skirent.display.tables import Table, escaped
from skirent.model.distribution import Distribution
from skirent.model.transport import Move
from skirent.model.wording import written

_LABEL_INCHES = 0.19
_HALO = [withStroke(linewidth=3, foreground="white")]
# Clear where it is low, so that a dark page shows through.
_HEAT = LinearSegmentedColormap.from_list("heat", [f"{style.TRUST}08", f"{style.TRUST}c0"])


@contextmanager
def styled() -> Iterator[None]:
    """Draw in the book's style, whatever the reader's own settings."""
    with quietly(), matplotlib.rc_context(settings()):
        yield


class Panel:
    """Axes whose lines are labelled where they run, and which keep a table of what they show."""

    def __init__(self, axes: Axes, heading: str, x: str, y: str, log: str) -> None:
        self.axes, self._heading, self._x, self._y = axes, heading, x, y
        self._series: dict[tuple[Any, ...], dict[str, list[Any]]] = {}
        self._notes: list[dict[str, object]] = []
        self._extra_tables: list[Table] = []
        self._end_labels: list[tuple[float, str, str, float | None]] = []
        axes.set_title(typeset(heading))
        axes.set_ylabel(typeset(y))
        for name, axis in (("x", axes.xaxis), ("y", axes.yaxis)):
            if name in log:
                axes.set(**{f"{name}scale": "log"})
                axis.set_minor_formatter(NullFormatter())
            axis.set_major_formatter(FuncFormatter(lambda value, _: written(value)))

    @styled()
    def line(
        self,
        xs: Iterable[Any],
        ys: Iterable[Any] | Callable[[Any], Any],
        label: str,
        colour: str | None = None,
        *,
        at: float | None = None,
        side: str = "above left",
        **look: Any,
    ) -> None:
        """Draw a line, labelled at its right end or else on one ``side`` of it at x = ``at``.

        ``ys`` may be a function of x. A policy's name selects its colour. Other keywords go to
        matplotlib.
        """
        colour = colour or style.POLICIES.get(label, style.INK)
        places = tuple(xs)
        x, y = self._record(places, map(ys, places) if callable(ys) else ys, label)
        if colour == style.BOUND:
            look = {"linestyle": "--", "linewidth": 1.4} | look
        look.setdefault("markersize", 4)
        self.axes.plot(x, y, color=colour, **look)
        if at is None:
            self._end_labels.append((y[-1], label, colour, x[-1]))
        else:
            self.write(at, float(np.interp(at, x, y)), label, colour, side)

    def lines(self, xs: Iterable[Any], series: Mapping[str, Any], **look: Any) -> None:
        """Draw a line for each policy's name in ``series``, from its values or a function of x."""
        places = tuple(xs)
        for label, ys in series.items():
            self.line(places, ys, label, **look)

    @styled()
    def atoms(self, distribution: Distribution, label: str, colour: str, *, sign: int = 1) -> None:
        """Draw a distribution as stems, hanging downwards if ``sign`` is -1."""
        x, y = self._record(distribution.days, distribution.probabilities, label)
        few = len(x) <= 60
        self.axes.vlines(x, 0, sign * y, color=colour, linewidth=3 if few else 1.5)
        self.axes.plot(x, sign * y, "o", color=colour, markersize=6 if few else 1)
        self.axes.axhline(0, color=style.BOUND, linewidth=0.8)
        self.axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: written(abs(value))))
        self._end_labels.append((sign * y.max() / 2, label, colour, None))

    @styled()
    def shade(
        self,
        xs: Iterable[Any],
        lows: Iterable[Any],
        highs: Iterable[Any],
        label: str,
        colour: str,
        **look: Any,
    ) -> None:
        """Fill the area between two curves; ``step="post"`` suits tails.

        The label heads its numbers. To name it in the picture, use :meth:`write`.
        """
        places = tuple(xs)
        x, low = self._record(places, lows, f"{label}, from")
        _, high = self._record(places, highs, f"{label}, to")
        look = {"alpha": 0.3, "lw": 0} | look
        self.axes.fill_between(x, low, high, color=colour, **look)

    @styled()
    def moves(self, plan: Iterable[Move], colours: Sequence[str] = ()) -> None:
        """Draw a transport plan as arrows from a row of sources down to a row of targets."""
        moves = list(plan)
        for move, colour in zip(moves, colours or [style.BOUND] * len(moves), strict=True):
            arrow = {"arrowstyle": "-|>", "color": colour, "shrinkA": 9, "shrinkB": 9}
            arrow["linewidth"] = 0.8 + 7 * float(move.mass)
            self.axes.annotate("", (move.target, 0), (move.source, 1), arrowprops=arrow)
            side = "above right" if move.target > move.source else "right"
            self.write((move.source + move.target) / 2, 0.5, str(move.mass), colour, side)
        for height, end, label, colour in (
            (1, "source", "prediction", style.PREDICTION),
            (0, "target", "truth", style.TRUTH),
        ):
            days = sorted({getattr(move, end) for move in moves})
            sizes = [500 * float(sum(m.mass for m in moves if getattr(m, end) == d)) for d in days]
            self.axes.scatter(days, [height] * len(days), sizes, color=colour, zorder=3)
            self._end_labels.append((height, label, colour, None))
        self.axes.set(ylim=(-0.2, 1.2), yticks=[])
        self.axes.spines["left"].set_visible(False)
        rows = ({"from day": m.source, "to day": m.target, "mass": m.mass} for m in moves)
        self._extra_tables.append(Table(rows))

    @styled()
    def heat(
        self, table: Any, rows: Sequence[str], columns: Sequence[str], label: str, top: float = 0
    ) -> None:
        """Draw a table as shaded cells, darkest from ``top`` up, with its numbers if they fit.

        A cell of ``None`` is left blank.
        """
        values = np.ma.masked_invalid(np.asarray(table, dtype=float))
        top, numbered = top or values.max(), values.size <= 200
        image = self.axes.imshow(values, _HEAT, aspect="auto", vmin=0, vmax=top)
        image.set_interpolation("none")
        if numbered:
            self.axes.set_title(typeset(label))
        else:
            bar = self.axes.figure.colorbar(image, ax=self.axes, label=typeset(label))
            bar.ax.spines[:].set_visible(False)
        for axis, names in ((self.axes.yaxis, rows), (self.axes.xaxis, columns)):
            shown = range(len(names) - 1, -1, -(1 + len(names) // 17))
            axis.set_ticks(shown, [typeset(names[index]) for index in shown])
        self.axes.grid(False)
        for (row, column), value in np.ma.ndenumerate(values) if numbered else ():
            self.axes.text(column, row, written(round(value, 1)), ha="center", va="center")
        named = zip(rows, np.ma.filled(values.astype(object), ""), strict=True)
        self._extra_tables.append(
            Table({self._y: name} | dict(zip(columns, row, strict=True)) for name, row in named)
        )

    @styled()
    def mark(self, x: Any, y: Any, label: str, colour: str, side: str = "above right") -> None:
        """Draw and label one point."""
        self.axes.plot(float(x), float(y), "o", color=colour, markersize=8, mec="white", zorder=4)
        self.write(x, y, label, colour, side)
        self._notes.append({"mark": label, self._x: x, self._y: y})

    @styled()
    def rule(self, x: Any, label: str, colour: str, side: str = "right", height: float = 1) -> None:
        """Draw a vertical rule, labelled at a share ``height`` of the way up."""
        self.axes.axvline(float(x), color=colour, linestyle=":", linewidth=1.6)
        self.write(x, height, label, colour, f"below {side}", self.axes.get_xaxis_transform())
        self._notes.append({"mark": label, self._x: x})

    @styled()
    def level(self, y: Any, label: str, colour: str, side: str = "above", at: float = 0) -> None:
        """Draw a horizontal rule, labelled at a share ``at`` of the way along."""
        self.axes.axhline(float(y), color=colour, linestyle="--", linewidth=1.4)
        across = "left" if at > 0.5 else "right"
        self.write(at, y, label, colour, f"{side} {across}", self.axes.get_yaxis_transform())
        self._notes.append({"mark": label, self._y: y})

    @styled()
    def band(self, low: Any, high: Any, label: str, colour: str = style.BOUND) -> None:
        """Shade an upright strip, labelled at its top."""
        self.axes.axvspan(float(low), float(high), color=colour, alpha=0.13, linewidth=0)
        self.write((low + high) / 2, 1, label, colour, "below", self.axes.get_xaxis_transform())
        self._notes += [{"mark": label, self._x: x} for x in (low, high)]

    @styled()
    def arrow(
        self, start: Any, end: Any, label: str, colour: str, *, bend: float = 0, side: str = "above"
    ) -> None:
        """Draw an arrow between two points, labelled at its middle. A ``bend`` of 0.3 is an arc."""
        look = {"arrowstyle": "-|>", "color": colour, "connectionstyle": f"arc3,rad={-bend}"}
        tail, head = np.array([start, end], dtype=float)
        self.axes.annotate("", tuple(head), tuple(tail), arrowprops=look | {"lw": 1.4})

        def middle(renderer: object) -> Affine2D:
            (x, y), (across, up) = self.axes.transData.transform([tail, head])
            across, up = across - x, up - y
            return Affine2D().translate(x + (across - bend * up) / 2, y + (up + bend * across) / 2)

        self.write(0, 0, label, colour, side, middle)
        self._notes += [{"mark": label, self._x: x, self._y: y} for x, y in (start, end)]

    @styled()
    def write(self, x: Any, y: Any, text: str, colour: str, side: str, axes: Any = "data") -> None:
        """Put a label beside a point; ``side`` combines above or below with left or right."""
        across = ("right" in side) - ("left" in side)
        up = ("above" in side) - ("below" in side)
        self.axes.annotate(
            typeset(text),
            (float(x), float(y)),
            (6 * across, 5 * up),
            xycoords=axes,
            textcoords="offset points",
            ha=("center", "left", "right")[across],
            va=("center", "bottom", "top")[up],
            color=style.darker(colour),
            path_effects=_HALO,
            gid=HALO,
            annotation_clip=False,
            zorder=5,
        )

    def finish(self, inches: float) -> None:
        """Write the labels at the lines' right ends, moved apart just enough not to touch."""
        self.axes.autoscale_view()
        for axis in (self.axes.xaxis, self.axes.yaxis):
            low, high = axis.get_view_interval()
            if axis.get_scale() == "log" and isinstance(axis.major.locator, LogLocator):
                # Powers of ten alone would leave a short axis with one label.
                axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 200 * low else (1,)))
        to_share = self.axes.transData + self.axes.transAxes.inverted()
        labels = sorted((end for end in self._end_labels if end[1]), key=lambda end: end[:3])
        heights = [np.clip(to_share.transform((1, y))[1], 0.03, 0.97) for y, *_ in labels]
        gap = _LABEL_INCHES / (0.72 * inches)
        for index in range(1, len(heights)):
            heights[index] = max(heights[index], heights[index - 1] + gap)
        for rank, index in enumerate(reversed(range(len(heights)))):
            heights[index] = min(heights[index], 0.97 - rank * gap)
        for height, (y, label, colour, x) in zip(heights, labels, strict=True):
            self.write(1, height, label, colour, "right", "axes fraction")
            if x is not None:
                self._lead_to(height, np.clip(to_share.transform((x, y)), 0, 1), colour)

    def _lead_to(self, height: float, end: Any, colour: str) -> None:
        """Join a label in the margin to its line, if the two stand apart."""
        if end[0] < 0.9 or abs(end[1] - height) > 0.035:
            look: dict[str, Any] = {"color": colour, "lw": 0.8, "ls": ":", "clip_on": False}
            xs, ys = [end[0], 1.015], [end[1], height]
            self.axes.add_artist(Line2D(xs, ys, transform=self.axes.transAxes, **look))

    def tables(self) -> list[str]:
        """Return this panel's numbers as Markdown, one table for each set of x values."""
        tables = [
            Table(
                {self._x: x} | {label: ys[index] for label, ys in series.items()}
                for index, x in enumerate(xs)
            )
            for xs, series in self._series.items()
        ]
        tables += [*self._extra_tables, *([Table(self._notes)] if self._notes else [])]
        heading = [f"**{escaped(self._heading)}**"] if self._heading else []
        return [*heading, *(table.markdown for table in tables)]

    def _record(self, xs: Iterable[Any], ys: Iterable[Any], label: str) -> tuple[Any, Any]:
        x, y = tuple(xs), list(ys)
        series = self._series.setdefault(x, {})
        series[f"{label} ({len(series) + 1})" if label in series else label] = y
        return np.array(x, dtype=float), np.array(y, dtype=float)
