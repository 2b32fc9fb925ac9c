"""Turn the chosen cells into exact numbers, or say which cell is wrong and why."""

import re
import shlex
from collections.abc import Callable

from skirent.reading.body import ROLES, Batch
from skirent.reading.columns import describe
from skirent.reading.errors import ReadError
from skirent.reading.exact import Decimals
from skirent.reading.kinds import FLAGS, Kind, kind_of
from skirent.reading.layout import SPOILT_NUMBER, Layout
from skirent.reading.moments import orders_that_fit, read_iso, read_moment
from skirent.reading.numbers import (
    Exact,
    in_full,
    is_number,
    read_number,
    read_ordinary,
)
from skirent.reading.options import ReadOptions
from skirent.reading.spans import read_span
from skirent.reading.table import UNCALCULATED, Table, cell_at
from skirent.reading.text import printable, quoted

_HUGE = 1e33  # past the limit at the longest step that the command takes
_EXPECTED = {
    Kind.NUMBER: "a number",
    Kind.SPAN: "a length of time such as 90s or 00:01:30",
    Kind.MOMENT: "a time such as 2024-05-01 12:00:00+02:00",
}


class CellReader:
    """Reads batches of cells, each column as one kind. Times come out in seconds."""

    def __init__(
        self,
        table: Table,
        layout: Layout,
        columns: dict[str, int],
        kinds: list[Kind],
        options: ReadOptions,
    ) -> None:
        self._table, self._layout, self._options = table, layout, options
        self._roles, self._columns, self.kinds = list(columns), list(columns.values()), kinds
        self._decimal = options.decimal or "point"
        self._zoned: bool | None = None

    def read(self, batch: Batch, which: int) -> Decimals:
        """Return one of the batch's columns."""
        cells, kind = batch.columns[which], self.kinds[which]
        if kind is Kind.MOMENT:
            iso = read_iso(cells)
            if iso is not None and self._zoned in (None, iso[1]):
                self._zoned = iso[1]
                return Decimals.of(iso[0], -9)
            return self._each(batch, which, self._moment)
        if kind is not Kind.NUMBER:
            return self._each(batch, which, self._span if kind is Kind.SPAN else _flag)
        is_weight = self._roles[which] == "weights"
        if not is_weight and "%" in cells.text:
            position = next(i for i, cell in enumerate(cells) if "%" in cell)
            raise self._error(batch, which, position, "is a percentage, not a duration")
        numbers = read_ordinary(cells, self._decimal) or self._each(batch, which, self._number)
        if not is_weight and (huge := numbers.floats() > _HUGE).any():
            raise self._error(batch, which, int(huge.argmax()), "is past the limit of 10^15 steps")
        return numbers

    def _each(self, batch: Batch, which: int, read: Callable[[str], Exact | None]) -> Decimals:
        digits, powers = list[int](), list[int]()
        for cell in batch.columns[which]:
            if (number := read(cell)) is None:
                raise self._error(batch, which, len(digits), self._fault(batch, which, cell))
            digits.append(number[0])
            powers.append(number[1])
        return Decimals.of(digits, powers)

    def _number(self, cell: str) -> Exact | None:
        number = read_number(cell, self._decimal)
        return None if number is None or number[0] < 0 else number

    def _span(self, cell: str) -> Exact | None:
        return (0, 0) if cell == "0" else read_span(cell, self._decimal, self._options.clock)

    def _moment(self, cell: str) -> Exact | None:
        moment = read_moment(cell, self._options.dates)
        if moment is None or self._zoned not in (None, moment[1]):
            return None
        self._zoned = moment[1]
        return moment[0], -9

    def _time_fault(self, kind: Kind, cell: str) -> str | None:
        found = kind_of(cell)
        if kind is Kind.FLAG:
            return "is neither yes nor no; --finished takes 1 and 0, true and false, or yes and no"
        if kind is Kind.SPAN and found is Kind.NUMBER:
            return "has no unit, unlike the rest of its column; give it one"
        if kind is found is Kind.SPAN:
            if ":" not in cell:
                return "has another decimal mark; use one throughout, and state it with --decimal"
            return "may be hours and minutes or minutes and seconds; pass --clock h:mm or m:ss"
        if kind is found is Kind.MOMENT:
            if read_moment(cell, self._options.dates) is not None:
                return "differs from the times before it; give every time a zone, or none"
            choices = " or ".join(f"--dates {order}" for order in orders_that_fit(cell))
            if self._options.dates is not None:
                return f"is no date in the order {self._options.dates}; it needs {choices}"
            return f"does not show which is the day and which the month; pass {choices}"
        if found in (Kind.SPAN, Kind.MOMENT):
            what = "a date" if found is Kind.MOMENT else "a clock time or a length with a unit"
            return f"is {what}, unlike the rest of its column; use one form throughout"
        return None

    def _fault(self, batch: Batch, which: int, cell: str) -> str:
        kind = self.kinds[which]
        if fault := self._time_fault(kind, cell):
            return fault
        if kind is Kind.NUMBER and read_number(cell, self._decimal) is not None:
            return f"is negative, which {ROLES[self._roles[which]]} cannot be"
        if kind is Kind.NUMBER and is_number(cell):
            return (
                f"is not a number with a decimal {self._decimal}; use one decimal mark "
                "throughout, and state it with --decimal"
            )
        are_events = self._options.gaps or self._options.start is not None
        if kind is Kind.NUMBER and are_events and re.search(r"\d:\d\d", cell):
            return (
                f"is not {_EXPECTED[Kind.MOMENT]}; give each time a cell of its own, with its "
                "date, and any zone as an offset"
            )
        if cell == UNCALCULATED:
            return "cannot be read; open the workbook in a spreadsheet and save it again"
        if cell.strip() == cell_at(self._layout.names, self._columns[which]):
            return "repeats the header; remove that line"
        remedy = "correct it"
        if len(cell) < 20 and not re.search(r"\d", cell.replace("/0!", "")):
            remedy += f", or skip such cells with --missing={shlex.quote(printable(cell.strip()))}"
        index = batch.indices[batch.columns[which].items.index(cell)]
        if index < self._layout.start + 10 and not SPOILT_NUMBER.fullmatch(cell.strip()):
            remedy += f"; if this is the header, pass --header {self._table.line(index)}"
        return f"is not {_EXPECTED[kind]}; {remedy}"

    def _error(self, batch: Batch, which: int, position: int, reason: str) -> ReadError:
        cell = batch.columns[which].items[position]
        if self._table.delimiter is None and re.fullmatch(r"-?\d+e-\d+", cell):
            cell = in_full(read_number(cell, "point"))  # as the spreadsheet shows it
        place = self._table.place(batch.indices[position])
        column = describe(self._layout, self._columns[which])
        return ReadError(f"{place}, {column}: {quoted(cell)} {reason}")


def _flag(cell: str) -> Exact | None:
    return (int(FLAGS[cell.lower()]), 0) if cell.lower() in FLAGS else None
