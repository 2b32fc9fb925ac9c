"""What an explorer shows, in terms that both matplotlib and the page's script can draw."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from skirent.model.numbers import Real
from skirent.model.wording import rounded

Kind = Literal["bars", "line", "dashed", "steps", "point", "ring", "rule"]


@dataclass(frozen=True)
class Mark:
    """A name and its points. A rule is an upright line at its only ``x``."""

    kind: Kind
    name: str
    colour: str
    x: tuple[float, ...]
    y: tuple[float, ...]


def mark(kind: Kind, name: str, colour: str, x: Iterable[Real], y: Iterable[Real] = ()) -> Mark:
    return Mark(kind, name, colour, tuple(map(rounded, x)), tuple(map(rounded, y)))


@dataclass(frozen=True)
class Axis:
    """A label and a range, which stay still while the marks move."""

    label: str
    low: float
    high: float


def axis(label: str, low: Real, high: Real) -> Axis:
    """An axis with a little room at both ends, so that no mark sits on the edge."""
    room = (float(high) - float(low) or 1) / 25
    return Axis(label, rounded(float(low) - room), rounded(float(high) + room))


@dataclass(frozen=True)
class Plot:
    r"""One pair of axes. A formula in a label may hold letters, ``\eta`` and ``\lambda``."""

    title: str
    x: Axis
    y: Axis
    marks: tuple[Mark, ...]


@dataclass(frozen=True)
class Frame:
    """The picture for one position of the sliders, and the same in words."""

    readout: str
    panels: tuple[Plot, ...]


@dataclass(frozen=True)
class Slider:
    label: str
    values: tuple[str, ...]
    start: int
