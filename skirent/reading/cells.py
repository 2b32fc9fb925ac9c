"""Turn the chosen cells into exact numbers, or say which cell is wrong and why."""

import re
import shlex
from decimal import Decimal

from skirent.reading.body import Batch, Body
from skirent.reading.columns import describe
from skirent.reading.errors import ReadError
from skirent.reading.exact import Decimals
from skirent.reading.layout import SPOILT_NUMBER, Layout
from skirent.reading.numbers import (
    MARKS,
    Exact,
    is_number,
    marks_that_fit,
    read_number,
    read_ordinary,
)
from skirent.reading.table import UNCALCULATED, Table, cell_at
from skirent.reading.text import printable, quoted

_ANY_MARK = re.compile("[.,．，]")
_SETTLES_NOTHING = re.compile(r"(?:(?:[1-9]\d{0,2}+[.,]\d{3}|\d++)\n)*+", re.ASCII)


def has_marks(batch: Batch) -> bool:
    """Tell whether any cell has a point or a comma."""
    return any(_ANY_MARK.search("".join(cells)) for cells in batch.columns)


def choose_decimal(body: Body, table: Table, notes: list[str]) -> str:
    """Return the decimal mark shown by the first cell that only one mark fits."""
    doubtful: tuple[int, str] | None = None
    for batch in body:
        for cells in batch.columns:
            text = "\n".join(cells) + "\n"
            if not _ANY_MARK.search(text) or (doubtful and _SETTLES_NOTHING.fullmatch(text)):
                continue
            for index, cell in zip(batch.indices, cells, strict=True):
                fits = marks_that_fit(cell) if _ANY_MARK.search(cell) else []
                if len(fits) == 1:
                    return fits[0]
                if fits and doubtful is None:
                    doubtful = index, cell
    if doubtful is None:
        return "point"
    index, cell = doubtful
    if table.delimiter == "comma" and "." in cell:
        notes.append(f"Read the point in {quoted(cell)} as a decimal point.")
        return "point"
    point, comma = (_plain(read_number(cell, decimal)) for decimal in MARKS)
    raise ReadError(
        f"{table.place(index)}: {quoted(cell)} is ambiguous; pass --decimal point to read it as "
        f"{point}, or --decimal comma to read it as {comma}"
    )


class CellReader:
    """Reads batches of cells with one decimal mark."""

    def __init__(self, table: Table, layout: Layout, columns: list[int], decimal: str) -> None:
        self._table, self._layout, self._columns, self._decimal = table, layout, columns, decimal

    def read(self, batch: Batch, which: int) -> Decimals:
        """Return one of the batch's columns. The first holds the durations."""
        cells = batch.columns[which]
        if which == 0 and "%" in "".join(cells):
            position = next(i for i, cell in enumerate(cells) if "%" in cell)
            raise self._error(batch, 0, position, "is a percentage, not a duration")
        return Decimals.of(*self.numbers(batch, which))

    def numbers(self, batch: Batch, which: int) -> tuple[list[int], list[int]]:
        """Return the digits and powers of ten of the durations (``which`` is 0) or weights (1)."""
        cells = batch.columns[which]
        if (ordinary := read_ordinary(list(map(str.strip, cells)), self._decimal)) is not None:
            return ordinary
        digits, powers = list[int](), list[int]()
        for cell in cells:
            number = read_number(cell, self._decimal)
            if number is None or number[0] < 0:
                raise self._error(batch, which, len(digits), self._fault(batch, which, cell))
            digits.append(number[0])
            powers.append(number[1])
        return digits, powers

    def _fault(self, batch: Batch, which: int, cell: str) -> str:
        if read_number(cell, self._decimal) is not None:
            return f"is negative, which no {('duration', 'weight')[which]} can be"
        if is_number(cell):
            return (
                f"is not a number with a decimal {self._decimal}; use one decimal mark "
                "throughout, and state it with --decimal"
            )
        if cell == UNCALCULATED:
            return "cannot be read; open the workbook in a spreadsheet and save it again"
        if re.search(r"\d:\d\d|\d[-/]\d\d?[-/]\d", cell):
            return "is a date or a clock time; write each duration as a plain number"
        if cell.strip() == cell_at(self._layout.names, self._columns[which]):
            return "repeats the header; remove that line"
        remedy = "correct it"
        if len(cell) < 20 and not re.search(r"\d", cell.replace("/0!", "")):
            remedy += f", or skip such cells with --missing={shlex.quote(printable(cell.strip()))}"
        index = batch.indices[batch.columns[which].index(cell)]
        if index < self._layout.start + 10 and not SPOILT_NUMBER.fullmatch(cell.strip()):
            remedy += f"; if this is the header, pass --header {self._table.line(index)}"
        return f"is not a number; {remedy}"

    def _error(self, batch: Batch, which: int, position: int, reason: str) -> ReadError:
        cell = batch.columns[which][position]
        if self._table.delimiter is None and re.fullmatch(r"-?\d+e-\d+", cell):
            cell = _plain(read_number(cell, "point"))  # as the spreadsheet shows it
        place = self._table.place(batch.indices[position])
        column = describe(self._layout, self._columns[which])
        return ReadError(f"{place}, {column}: {quoted(cell)} {reason}")


def _plain(number: Exact | None) -> str:
    assert number is not None
    return f"{Decimal(number[0]).scaleb(number[1]).normalize():f}"
