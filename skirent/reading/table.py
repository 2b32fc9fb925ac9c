"""Rows of text, whatever kind of file they came from."""

from collections.abc import Iterator
from itertools import islice
from typing import Protocol

from skirent.reading.grid import Grid

Row = list[str]

UNCALCULATED = "a formula with no saved result"
HEAD_ROWS = 500
"""How many rows are looked at to find the separator, the header and the columns."""


Block = Grid | list[Row]


def in_blocks(rows: Iterator[Row]) -> Iterator[Block]:
    """Group rows in blocks small enough for the processor's cache and the garbage collector."""
    return iter(lambda: list(islice(rows, 500)), [])


class Table(Protocol):
    """Rows that can be walked more than once, one walk at a time."""

    delimiter: str | None

    def rows(self) -> Iterator[Row]:
        """Walk the rows from the first, blank ones included."""

    def blocks(self, start: int, width: int) -> Iterator[Block]:
        """Walk the rows from index ``start``, many at a time. Most should be ``width`` wide."""

    def line(self, index: int) -> int:
        """Return the line, counted from 1, on which the row with this index begins."""

    def place(self, index: int) -> str:
        """Return that line as a message names it."""


def filled(row: Row) -> int:
    """Return how many cells of the row hold something."""
    return sum(bool(cell.strip()) for cell in row)


def cell_at(row: Row, column: int) -> str:
    """Return a cell without its surrounding spaces. A short row ends in empty cells."""
    return row[column].strip() if column < len(row) else ""


def is_comment(row: Row) -> bool:
    """Tell a comment or a code fence from a row that begins with ``#12`` or ``#N/A``."""
    first = cell_at(row, 0)
    if first.startswith(("# ", "##", "```")):
        return not first.startswith("###") or bool(first.strip("#"))
    return first.startswith("#") and len(row) == 1 and (first == "#" or first[1].islower())
