"""A figure in the book's style that remembers the numbers it draws."""

import io
import math
from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.text import Text as Label

from skirent.display import style
from skirent.display.lettering import settings, typeset, wrapped
from skirent.display.panel import Panel, styled
from skirent.display.svg import in_notebook, svg_of
from skirent.display.tables import Text

_TITLE_LETTERS = 64


class Chart(Panel):
    """A titled figure. It is its own first panel, and ``panels`` lists them all, top to bottom.

    A notebook shows it as an SVG, and stores its numbers beside that for nbval to compare.
    A formula between dollar signs is typeset; any other dollar sign stays one.

    Parameters
    ----------
    title : str
        The one point that the figure makes.
    x, y : str, or one for each panel
        The axes' labels, with units. Panels with one ``x`` share that axis.
    log : {"", "x", "y", "xy"}
        Which axes are logarithmic.
    panels : sequence of str, optional
        A heading for each of several stacked panels.
    height : float, optional
        In inches.
    **axes
        For every panel's ``Axes.set``, such as ``ylim=(0, None)`` or ``xticks=[1, 4]``. They
        apply once everything is drawn.

    Examples
    --------
    >>> chart = Chart("Loss grows", x="b (days)", y="loss (days)")
    >>> chart.line([4, 16], [1, 2], "Algorithm 1")
    >>> chart.numbers()
    | b (days) | Algorithm 1 |
    |--:|--:|
    | 4 | 1 |
    | 16 | 2 |
    """

    def __init__(
        self,
        title: str,
        *,
        x: str | Sequence[str],
        y: str | Sequence[str],
        log: str = "",
        panels: Sequence[str] = ("",),
        height: float | None = None,
        **axes: Any,
    ) -> None:
        self.title, self._axes_settings = title, axes
        size = style.WIDTH_INCHES, height or (3.3 if len(panels) == 1 else 1.0 + 1.9 * len(panels))
        with styled():
            self.figure = Figure(figsize=size, dpi=style.DOTS_PER_INCH, layout="constrained")
            self.figure.suptitle(typeset(wrapped(title, _TITLE_LETTERS)), x=0.012, ha="left")
            shared = isinstance(x, str)
            column = self.figure.subplots(len(panels), sharex=shared, squeeze=False)[:, 0]
            xs, ys = ([name] * len(panels) if isinstance(name, str) else name for name in (x, y))
            first, *others = zip(column, panels, xs, ys, strict=True)
            super().__init__(*first, log)
            self.panels = [self, *(Panel(*other, log) for other in others)]
            for panel in self.panels[-1:] if shared else self.panels:
                panel.axes.set_xlabel(typeset(panel._x))
        self._finished = False
        self._svg = ""

    def svg(self) -> str:
        """Finish the figure and return it as an SVG. Draw everything before this."""
        if not self._svg:
            with styled():
                self._svg = svg_of(self._finished_figure())
        return self._svg

    def png(self) -> bytes:
        """Finish the figure and return it as a PNG. Draw everything before this."""
        with styled():
            buffer = io.BytesIO()
            self._finished_figure().savefig(buffer, format="png", metadata={"Software": None})
        return buffer.getvalue()

    def numbers(self) -> Text:
        """Return everything drawn, as tables."""
        return Text("\n\n".join(part for panel in self.panels for part in panel.tables()))

    def _finished_figure(self) -> Figure:
        if not self._finished:
            for panel in self.panels:
                panel.axes.set(**self._axes_settings)
                panel.finish(self.figure.get_figheight() / len(self.panels))
            for label in self.figure.findobj(Label):  # some were put straight on the axes
                label.set_fontfamily(settings()["font.family"])
                label.set_math_fontfamily(settings().get("mathtext.fontset", "dejavusans"))
            self._finished = True
        return self.figure

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return in_notebook(self.svg(), self.title) | {"text/plain": f"{self!r}\n\n{self.numbers()}"}

    def __repr__(self) -> str:
        return f"<Chart: {self.title}>"


def log_steps(
    low: float, high: float, steps: Sequence[int] = (10, 15, 20, 30, 50, 70)
) -> list[Any]:
    """Return round numbers from ``low`` to ``high`` that sit evenly on a logarithmic axis.

    >>> log_steps(0.5, 5)
    [0.5, 0.7, 1, 1.5, 2, 3, 5]
    """
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)))
    values = (float(f"{step}e{power}") for power in powers for step in steps)
    return [int(value) if value.is_integer() else value for value in values if low <= value <= high]
