"""Tell what kind of value a cell or a column holds."""

import re
from collections import Counter
from collections.abc import Callable
from enum import Enum
from functools import lru_cache

from skirent.reading.values.moments import ZONE_NAME, orders_that_fit, read_moment
from skirent.reading.values.numbers import MARKS, as_float, is_number, read_number
from skirent.reading.values.spans import is_span, read_span

FLAGS = {
    **dict.fromkeys(("1", "1.0", "1,0", "true", "t", "yes", "y", "wahr", "vrai"), True),
    **dict.fromkeys(("0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux"), False),
}
NO_VALUE = re.compile(r"#[A-Z/]+\d?[!?]?|[-–—?.]+|[-+]?(n/?a|nan|null|none|inf|infinity|∞)", re.I)
SPOILT_NUMBER = re.compile(rf"\W*\d.*|(about|approx|ca?|circa)\.? ?\d.*|{NO_VALUE.pattern}", re.I)
"""What a cell that was meant to be a number looks like, and a name does not."""


class Kind(Enum):
    """What a cell holds, as a message describes it."""

    NUMBER = "a number"
    SPAN = "a length of time such as 90s, 1h30m or 00:01:30"
    MOMENT = "a time such as 2024-05-01 12:00:00+02:00"


@lru_cache(4096)
def kind_of(cell: str) -> Kind | None:
    """Return the kind of a cell, or ``None`` for words."""
    if is_number(cell):
        return Kind.NUMBER
    if is_span(cell):
        return Kind.SPAN
    return Kind.MOMENT if orders_that_fit(ZONE_NAME.sub("", cell)) else None


def is_value(cell: str) -> bool:
    """Tell whether the cell is a number, a length of time or a date."""
    return kind_of(cell) is not None


def column_kind(cells: list[str]) -> Kind | None:
    """Return the commonest kind, or ``None`` if words outnumber it by more than two to one."""
    if "".join(cells).isdecimal():
        return Kind.NUMBER
    # Zero needs no unit, so it says nothing about the others.
    kinds = Counter(kind_of(c) for c in cells if c != "0" and not NO_VALUE.fullmatch(c))
    best = max(Kind, key=lambda kind: kinds[kind])
    values = kinds.total() - kinds[None] + cells.count("0")
    return best if values and 2 * values >= kinds[None] else None


def rough_value(cell: str, order: str | None = None) -> float:
    """Return a number, or a time in seconds, or else NaN: enough to compare columns."""
    if moment := read_moment(ZONE_NAME.sub("", cell), order):
        return moment[0] / 10**9
    readings = (read_number(cell, mark) or read_span(cell, mark, "h:mm") for mark in MARKS)
    return next(map(as_float, filter(None, readings)), float("nan"))


def epoch_power(least: float, most: float) -> int | None:
    """Return the power of ten that makes these seconds since 1970, between 1990 and 2100."""
    return next((p for p in (0, 3, 6, 9) if 6.3e8 <= least / 10**p <= most / 10**p <= 4.1e9), None)


def data_test(rows: list[list[str]]) -> Callable[[str], bool]:
    """Return what marks a row as data: a number if numbers will do, as a title may hold a date."""
    others = [row for row in rows if not any(map(is_number, row))]
    timed = sum(any(map(is_value, row)) for row in others)
    return is_value if timed > len(rows) - len(others) else is_number


def are_rising_clocks(cells: list[str]) -> bool:
    """Tell whether the cells could be the times of day in a log."""
    are_clocks = all(re.fullmatch(r"([01]?\d|2[0-3])(:\d\d){1,2}([.,]\d+)?", c) for c in cells)
    return are_clocks and cells == sorted(cells, key=lambda cell: (cell.index(":"), cell))
