"""What an explorer shows, in terms that both matplotlib and the page's script can draw."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from skirent.model.numbers import Real
from skirent.model.wording import rounded

Kind = Literal[
    "bars", "forecast", "line", "dashed", "faint", "steps", "area", "span",
    "point", "ring", "handle", "rule", "note",
]  # fmt: skip


@dataclass(frozen=True)
class Mark:
    """A name and its points. The name stands on one ``side`` of the last, or else in the margin.

    A rule is an upright line at its only ``x``. A handle is a point that the reader drags; its
    name, if it has no side, is a tag above the plot. A note is a name alone.
    """

    kind: Kind
    name: str
    colour: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    side: str = ""

    def point(self, place: int, kind: Kind = "point") -> "Mark":
        """Return one of the points, as a dot with no name."""
        return Mark(kind, "", self.colour, (self.x[place],), (self.y[place],))


def mark(
    kind: Kind, name: str, colour: str, x: Iterable[Real], y: Iterable[Real] = (), side: str = ""
) -> Mark:
    """Return a mark with its numbers rounded, so that every processor stores the same."""
    return Mark(kind, name, colour, tuple(map(rounded, x)), tuple(map(rounded, y)), side)


@dataclass(frozen=True)
class Axis:
    """A label and a range, which stay still while the marks move."""

    label: str
    low: float
    high: float


def axis(label: str, low: Real, high: Real) -> Axis:
    """Return an axis with a little room at both ends, so that no mark sits on the edge."""
    room = (float(high) - float(low) or 1) / 25
    return Axis(label, rounded(float(low) - room), rounded(float(high) + room))


@dataclass(frozen=True)
class Plot:
    """One pair of axes. A formula in a label may hold letters, roots, hats, η and λ."""

    title: str
    x: Axis
    y: Axis
    marks: tuple[Mark, ...]
    moves: tuple[tuple[int, int, float], ...] = ()
    """The mass that leaves its forecast, as in a round of the buying game."""
    slider: int = -1
    """The slider that its handle moves."""


@dataclass(frozen=True)
class Frame:
    """The picture for one position of the sliders, and the same in words."""

    readout: str
    panels: tuple[Plot, ...]
    lab: dict[str, str] | None = field(default=None, hash=False)
    """The settings that open it in the lab."""


@dataclass(frozen=True)
class Slider:
    label: str
    values: tuple[str, ...]
    start: int
