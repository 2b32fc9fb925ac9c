"""A figure in the book's style that remembers the numbers it draws."""

import io
import math
import textwrap
from collections.abc import Sequence
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from skirent.display import style
from skirent.display.panel import Panel
from skirent.display.tables import Text

_TITLE_LETTERS = 52


class Chart(Panel):
    """A titled figure. It is its own first panel, and ``panels`` lists them all, top to bottom.

    Parameters
    ----------
    title : str
        The one point that the figure makes.
    x, y : str
        The axes' labels, with units.
    log : {"", "x", "y", "xy"}
        Which axes are logarithmic.
    panels : sequence of str, optional
        A heading for each of several stacked panels, which share the x axis.
    height : float, optional
        In inches.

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
        x: str,
        y: str,
        log: str = "",
        panels: Sequence[str] = ("",),
        height: float | None = None,
    ) -> None:
        self.title = title
        size = (
            style.WIDTH_INCHES,
            height or (3.7 if len(panels) == 1 else 1.0 + 2.0 * len(panels)),
        )
        with matplotlib.rc_context(style.RC):
            self.figure = Figure(figsize=size, dpi=style.DOTS_PER_INCH, layout="constrained")
            self.figure.suptitle(textwrap.fill(title, _TITLE_LETTERS), x=0.012, ha="left")
            column = self.figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
            super().__init__(column[0], panels[0], x, y, log)
            others = zip(column[1:], panels[1:], strict=True)
            self.panels = [self, *(Panel(axes, heading, x, y, log) for axes, heading in others)]
            column[-1].set_xlabel(x)
        self._png = b""

    def png(self) -> bytes:
        """Finish the figure and return it as a PNG. Draw everything before this."""
        if not self._png:
            with matplotlib.rc_context(style.RC):
                for panel in self.panels:
                    panel.finish(self.figure.get_figheight() / len(self.panels))
                buffer = io.BytesIO()
                self.figure.savefig(buffer, format="png", metadata={"Software": None})
            self._png = buffer.getvalue()
        return self._png

    def numbers(self) -> Text:
        """Return everything drawn, as tables."""
        return Text("\n\n".join(part for panel in self.panels for part in panel.tables()))

    def _repr_png_(self) -> tuple[bytes, dict[str, Any]]:
        return self.png(), {"width": style.WIDTH_PIXELS}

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
