"""Find the decimal mark and the order of dates that a whole file keeps to."""

import re

from skirent.reading.body import Batch, Body
from skirent.reading.errors import ReadError
from skirent.reading.grid import Cells
from skirent.reading.kinds import Kind
from skirent.reading.moments import orders_that_fit, read_moment
from skirent.reading.numbers import (
    LONGEST,
    MARKS,
    in_full,
    marks_that_fit,
    read_number,
)
from skirent.reading.table import Table
from skirent.reading.text import quoted

_ANY_MARK = re.compile("[.,．，]")
_SETTLES_NOTHING = re.compile(r"(?:(?:[1-9]\d{0,2}+[.,]\d{3}|\d++)\n)*+", re.ASCII)


def has_marks(batch: Batch, kinds: list[Kind]) -> bool:
    """Tell whether any cell has a point or a comma that could be a decimal mark."""
    return any(mark in cells.text for cells in _amounts(batch, kinds) for mark in ".,．，")


def _amounts(batch: Batch, kinds: list[Kind]) -> list[Cells]:
    """Return the columns of numbers, and of spans cut down to their first number with a mark."""
    return [
        cells if kind is Kind.NUMBER else Cells.of([_marked_number(cell) for cell in cells])
        for cells, kind in zip(batch.columns, kinds, strict=True)
        if kind in (Kind.NUMBER, Kind.SPAN)
    ]


def _marked_number(span: str) -> str:
    if ":" in span or span.startswith("P"):  # these never group thousands
        return ""
    match = re.search(r"\d*[.,][\d.,]*\d", span[:LONGEST])
    return match[0] if match else ""


def choose_date_order(body: Body, kinds: list[Kind]) -> str | None:
    """Return the order of day and month shown by the first date that only one order fits."""
    for batch in body:
        for cells, kind in zip(batch.columns, kinds, strict=True):
            if kind is Kind.MOMENT and cells:
                if read_moment(cells.items[0], None) and not re.match(
                    r"\d\d?[-/]\d", cells.items[0]
                ):
                    return None
                for cell in cells:
                    if len(fits := orders_that_fit(cell)) == 1:
                        return fits[0]
    return None


def choose_decimal(body: Body, kinds: list[Kind], table: Table, notes: list[str]) -> str:
    """Return the decimal mark shown by the first cell that only one mark fits."""
    doubtful: tuple[int, str] | None = None
    for batch in body:
        for cells in _amounts(batch, kinds):
            text = cells.text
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
    point, comma = (in_full(read_number(cell, decimal)) for decimal in MARKS)
    raise ReadError(
        f"{table.place(index)}: {quoted(cell)} is ambiguous; pass --decimal point to read it as "
        f"{point}, or --decimal comma to read it as {comma}"
    )
