"""Rows of text, whatever kind of file they came from."""

from collections.abc import Container, Iterator
from functools import cached_property
from itertools import islice

import numpy as np

Row = list[str]

UNCALCULATED = "a formula with no saved result"
HEAD_ROWS = 500
"""How many rows are looked at to find the separator, the header and the columns."""


class Cells:
    """Some cells of one column, each on a line of ``text``: a string for each would be slow."""

    def __init__(self, text: str, count: int) -> None:
        self.text, self._count = text, count

    @classmethod
    def of(cls, items: list[str]) -> "Cells":
        cells = cls("\n".join([*items, ""]), len(items))
        cells.items = items  # one of them may hold a line break
        return cells

    @cached_property
    def items(self) -> list[str]:
        return self.text.split("\n")[:-1]

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[str]:
        return iter(self.items)

    def are_bare(self) -> bool:
        """Tell, quickly, that no cell is empty or has space round it. A no may be wrong."""
        if not self.text.isascii():
            return False
        blank = np.frombuffer(f"\n{self.text}".encode(), dtype=np.uint8) <= ord(" ")
        return not (blank[1:] & blank[:-1]).any()


class Grid:
    """Lines with the same number of cells, which ``csv`` would only split at each ``sign``."""

    def __init__(self, text: str, sign: str, width: int) -> None:
        self.text, self._sign, self._width = text, sign, width
        self._bytes = np.frombuffer(text.encode("utf-8", "surrogatepass"), dtype=np.uint8)
        self._ends = np.flatnonzero((self._bytes == ord(sign)) | (self._bytes == ord("\n")))

    @classmethod
    def of(cls, text: str, sign: str, width: int) -> "Grid | None":
        """Return the grid, or ``None`` if the lines are not that plain."""
        text = text.replace("\r\n", "\n") if "\r" in text else text
        if '"' in text or "\r" in text or text[0] == " " or text[-1] != "\n":
            return None
        grid = cls(text, sign, width)
        breaks = np.flatnonzero(grid._bytes[grid._ends] == ord("\n"))
        is_regular = np.array_equal(breaks, np.arange(width - 1, len(grid._ends), width))
        is_padded = (grid._bytes[grid._ends[:-1] + 1] == ord(" ")).any()
        return grid if is_regular and not is_padded else None

    def __len__(self) -> int:
        return len(self._ends) // self._width

    def __iter__(self) -> Iterator[Row]:
        return (line.split(self._sign) for line in self.text[:-1].split("\n"))

    def column(self, index: int) -> Cells:
        inside = np.tile(np.arange(self._width) == index, len(self))
        chosen = self._bytes[np.repeat(inside, np.diff(self._ends, prepend=-1))].tobytes()
        return Cells(chosen.decode("utf-8", "surrogatepass").replace(self._sign, "\n"), len(self))


Block = Grid | list[Row]


def in_blocks(rows: Iterator[Row]) -> Iterator[Block]:
    """Group rows in blocks small enough for the processor's cache and the garbage collector."""
    return iter(lambda: list(islice(rows, 500)), [])


class Table:
    """Rows that can be walked more than once, one walk at a time. These are held in memory."""

    delimiter: str | None = None
    hiding_fractions: Container[int] = ()
    """The columns that a sheet shows as whole numbers, though they are not."""

    def __init__(self, rows: list[Row], hiding_fractions: Container[int]) -> None:
        self._rows, self.hiding_fractions = rows, hiding_fractions

    def rows(self, start: int = 0) -> Iterator[Row]:
        """Walk the rows from index ``start``, blank ones included."""
        return islice(self._rows, start, None)

    def blocks(self, start: int, width: int) -> Iterator[Block]:
        """Walk the rows from index ``start``, many at a time. Most should be ``width`` wide."""
        return in_blocks(self.rows(start))

    def line(self, index: int) -> int:
        """Return the line, counted from 1, on which the row with this index begins."""
        return index + 1

    def place(self, index: int) -> str:
        """Return that line as a message names it."""
        return f"{'line' if self.delimiter else 'row'} {self.line(index)}"


def filled(row: Row) -> int:
    """Return how many cells of the row hold something."""
    return sum(bool(cell.strip()) for cell in row)


def cell_at(row: Row, column: int) -> str:
    """Return a cell without its surrounding spaces. A short row ends in empty cells."""
    return row[column].strip() if column < len(row) else ""


def is_comment(row: Row, delimiter: str | None) -> bool:
    """Tell a comment, a code fence or ``sep=;`` from a row that begins with ``#12`` or ``#N/A``."""
    first = cell_at(row, 0)
    if first.lower().startswith(("# ", "##", "```", "sep=")):
        return not first.startswith("###") or bool(first.strip("#"))
    if first == "#":
        return len(row) == 1 or delimiter == "space"
    return first.startswith("#") and len(row) == 1 and first[1].islower()
