"""Find the decimal mark and the order of dates that a whole file keeps to."""

import re
from collections.abc import Iterator

from skirent.reading.cells.table import Cells
from skirent.reading.columns.rows import Rows
from skirent.reading.errors import ReadError
from skirent.reading.text import quoted
from skirent.reading.values.kinds import Kind
from skirent.reading.values.moments import orders_that_fit, read_moment
from skirent.reading.values.numbers import LONGEST, MARKS, in_full, read_number, shapes

_ANY_MARK = re.compile("[.,．，]")
_MARKED = re.compile(r"\d*[.,][\d.,]*\d")
_SETTLES_NOTHING = re.compile(r"1{1,3}[.,]111|1+")


def marked(batch: dict[str, Cells], kinds: dict[str, Kind]) -> Iterator[Cells]:
    """Yield the columns with a point or a comma that could be a decimal mark."""
    for role, kind in kinds.items():
        has_marks = kind is not Kind.MOMENT and any(mark in batch[role].text for mark in ".,．，")
        if has_marks and kind is Kind.NUMBER:
            yield batch[role]
        elif has_marks:  # clocks and PT5M group no thousands
            amounts = ["" if ":" in c or c[0] == "P" else c[:LONGEST] for c in batch[role]]
            if any(found := [m[0] if c and (m := _MARKED.search(c)) else "" for c in amounts]):
                yield Cells.of(found)


def choose_date_order(rows: Rows, kinds: dict[str, Kind]) -> str | None:
    """Return the order of day and month shown by the first date that only one order fits."""
    for indices, batch in rows:
        for cells in (batch[r].items for r in kinds if indices and kinds[r] is Kind.MOMENT):
            if read_moment(cells[0], None) and not re.match(r"\d\d?[-/]\d", cells[0]):
                return None
            if only := next((fits for fits in map(orders_that_fit, cells) if len(fits) == 1), None):
                return only[0]
    return None


def choose_decimal(rows: Rows, kinds: dict[str, Kind], notes: list[str]) -> str:
    """Return the decimal mark shown by the first cell that only one mark fits."""
    ambiguous: tuple[int, str] | None = None
    for indices, batch in rows:
        for cells in marked(batch, kinds):
            is_alike = ambiguous and all(map(_SETTLES_NOTHING.fullmatch, shapes(cells.text)))
            if is_alike and "\n0" not in f"\n{cells.text}":
                continue
            for index, cell in zip(indices, cells, strict=True):
                fits = [m for m in MARKS if read_number(cell, m)] if _ANY_MARK.search(cell) else []
                if len(fits) == 1:
                    return fits[0]
                if fits and ambiguous is None:
                    ambiguous = index, cell
    if ambiguous is None:
        return "point"
    index, cell = ambiguous
    if rows.table.delimiter == "comma" and "." in cell:
        notes.append(f"Read the point in {quoted(cell)} as a decimal point.")
        return "point"
    point, comma = (in_full(cell, decimal) for decimal in MARKS)
    remedy = f"pass --decimal point to read it as {point}, or --decimal comma for {comma}"
    raise ReadError(f"{rows.table.place(index)}: {quoted(cell)} is ambiguous; {remedy}")
