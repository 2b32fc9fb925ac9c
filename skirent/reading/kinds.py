"""Tell what a column holds, from its first rows."""

import re
from collections import Counter
from collections.abc import Callable
from enum import Enum, auto
from functools import lru_cache

from skirent.reading.moments import is_moment, read_moment
from skirent.reading.numbers import is_number, read_number
from skirent.reading.spans import is_span, read_span
from skirent.reading.table import Row, cell_at

FLAGS = {
    **dict.fromkeys(("1", "1.0", "1,0", "true", "t", "yes", "y", "wahr", "vrai"), True),
    **dict.fromkeys(("0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux"), False),
}


class Kind(Enum):
    """What a cell holds."""

    NUMBER = auto()
    SPAN = auto()
    MOMENT = auto()
    FLAG = auto()


@lru_cache(4096)
def kind_of(cell: str) -> Kind | None:
    """Return the kind of a cell, or ``None`` for words."""
    if is_number(cell):
        return Kind.NUMBER
    return Kind.SPAN if is_span(cell) else Kind.MOMENT if is_moment(cell) else None


def is_value(cell: str) -> bool:
    """Tell whether the cell is a number, a length of time or a date."""
    return kind_of(cell) is not None


def rough_value(cell: str, order: str) -> float:
    """Return a number, or a time in seconds, or else NaN: enough to compare columns."""
    if moment := read_moment(cell, order):
        return moment[0] / 10**9
    exact = read_number(cell, "point") or read_number(cell, "comma")
    exact = exact or read_span(cell, "point", "h:mm")
    return float("{}e{}".format(*exact) if exact else "nan")


def data_test(rows: list[Row]) -> Callable[[str], bool]:
    """Return what marks a row as data: a number if numbers will do, as a title may hold a date."""
    others = [row for row in rows if not any(map(is_number, row))]
    timed = sum(any(map(is_value, row)) for row in others)
    return is_value if timed > len(rows) - len(others) else is_number


def column_kind(rows: list[Row], column: int) -> Kind | None:
    """Return the commonest kind in a column, or ``None`` if it is mostly words."""
    cells = [cell for row in rows if (cell := cell_at(row, column))]
    # Zero needs no unit, so it says nothing about the others.
    kinds = Counter(kind_of(cell) for cell in cells if cell != "0")
    words = kinds.pop(None, 0)
    if not kinds:
        return Kind.NUMBER if "0" in cells else None
    best = max(Kind, key=lambda kind: kinds[kind])
    return best if 2 * kinds[best] >= words or best is not Kind.NUMBER else None


def are_rising_clocks(cells: list[str]) -> bool:
    """Tell whether the cells could be the times of day in a log."""
    if not all(re.fullmatch(r"([01]?\d|2[0-3])(:\d\d){1,2}([.,]\d+)?", cell) for cell in cells):
        return False
    return cells == sorted(cells, key=lambda cell: (cell.index(":"), cell))


def holds_flags(rows: list[Row], column: int) -> bool:
    """Tell whether a column says yes in some rows, and no in the rest."""
    cells = {cell_at(row, column).lower() for row in rows} - {""}
    return {FLAGS.get(cell) for cell in cells} == {True, False}
