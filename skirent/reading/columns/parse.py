"""Turn the chosen columns' cells into exact numbers, or say which cell is wrong and why."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from skirent.model.shell import quote
from skirent.reading.cells.table import UNCALCULATED, Cells, Row, Table, cell_at
from skirent.reading.columns.conventions import choose_date_order, choose_decimal, marked
from skirent.reading.columns.layout import Column, Layout
from skirent.reading.columns.rows import Rows
from skirent.reading.errors import STILL_RUNNING, ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import counted, printable, quoted
from skirent.reading.values.decimals import Decimals
from skirent.reading.values.kinds import FLAGS, SPOILT_NUMBER, Kind, kind_of
from skirent.reading.values.moments import ZONE_NAME, orders_that_fit, read_iso, read_moment
from skirent.reading.values.numbers import Exact, in_full, read_number, read_numbers
from skirent.reading.values.spans import read_span

_HUGE = 1e33  # past the limit at the longest step that the command takes


@dataclass(frozen=True)
class Parsed:
    """The chosen columns as numbers, each under its option. Times are in seconds."""

    chosen: dict[str, Column]
    numbers: dict[str, Decimals]
    kind: Kind
    """What the durations, or the times, were written as."""
    others: list[Column]
    """The columns that no option uses."""
    sample: list[Row]
    """The first rows, and in a long file the last."""
    rows: Rows

    def cells(self, column: Column) -> list[str]:
        """Return a column's cell in each row of the sample."""
        return [cell_at(row, column.index) for row in self.sample]

    def neighbours(self, order: NDArray) -> tuple[NDArray, NDArray]:
        """Return some rows, and the next after each, in ``order``, with all its ``--by`` labels."""
        labels = [column.digits for role, column in self.numbers.items() if role.startswith("by")]
        order = order[np.lexsort([label[order] for label in labels])]
        same = np.all([np.diff(label[order]) == 0 for label in labels], axis=0)
        return order[:-1][same], order[1:][same]


def read_columns(
    table: Table, layout: Layout, chosen: dict[str, Column], options: ReadOptions, notes: list[str]
) -> Parsed:
    """Read every row of the chosen columns, but for a closing summary."""
    rows = Rows(table, layout, chosen, options.missing)
    parser = _Parser(rows, options, notes)
    numbers, first = parser.read(rows), next(iter(chosen))
    if rows.closing.rows:
        above = numbers[first].floats() if numbers else np.empty(0)
        weights = numbers["weights"].floats() if "weights" in numbers else np.zeros(1)
        mean = above @ weights / weights.sum() if 0 < weights.sum() < _HUGE else np.nan
        rows.summary_start = rows.closing.summary_start(above, mean, parser.closing_number, notes)
        if rows.summary_start > min(rows.closing.rows):
            numbers = parser.read(rows)
    if not numbers:
        raise ReadError(f"{chosen[first]} has no numbers")
    if parser.with_comma and options.decimal is None:
        role = "a decimal comma" if parser.decimal == "comma" else "a thousands separator"
        notes.append(f"Read the comma in {quoted(parser.with_comma)} as {role}.")
    notes += [f"Skipped {counted(count, what)}." for what, count in rows.skipped.items()]
    if rows.short_rows:
        notes.append(f"Read {counted(rows.short_rows, 'row')} with fewer cells than the rest.")
    others = [c for c in layout.columns if c not in chosen.values() and c.index not in layout.where]
    summary = [row for i, (_, row) in rows.closing.rows.items() if i >= (rows.summary_start or 0)]
    tail = [row for row in rows.last if row not in layout.sample]
    sample = [row for row in layout.sample + tail if row not in summary]
    rows.skipped += {"closing row": len(summary)}
    return Parsed(chosen, numbers, parser.kinds[first], others, sample, rows)


class _Parser:
    """Reads each column as one kind of value. A mark or a label becomes a whole number."""

    def __init__(self, rows: Rows, options: ReadOptions, notes: list[str]) -> None:
        self._start, self._options, self._notes = rows.layout.start, options, notes
        self._table, self._chosen = rows.table, rows.chosen
        self._dates, self.decimal = options.dates, options.decimal
        first = next(iter(rows.chosen.values()))  # if words swamp it, its first value tells
        kind = first.kind or next(filter(None, map(kind_of, first.cells)), Kind.NUMBER)
        kinds = {"column": kind, "start": kind, "end": kind, "weights": Kind.NUMBER}
        self.kinds = {role: kinds[role] for role in rows.chosen if role in kinds}
        self._zoned: bool | None = None
        self._labels: dict[str, int] = {}
        self.with_comma: str | None = None

    def read(self, rows: Rows) -> dict[str, Decimals]:
        """Return each column whole, or nothing if there are no rows."""
        if Kind.MOMENT in self.kinds.values():
            self._dates = self._dates or choose_date_order(rows, self.kinds)
        parts: dict[str, list[Decimals]] = {}
        for indices, batch in rows:
            # A file of whole numbers needs no decimal mark, and is walked only once.
            if self.decimal is None and any(marked(batch, self.kinds)):
                self.decimal = choose_decimal(rows, self.kinds, self._notes)
                return self.read(rows)
            for role, cells in batch.items() if indices else ():
                found = self._all(role, cells)
                if not isinstance(found, Decimals):
                    raise self._error(role, cells.items[found], indices[found])
                parts.setdefault(role, []).append(found)
        return {role: Decimals.joined(parts.pop(role)) for role in list(parts)}

    def closing_number(self, row: Row) -> Exact | None:
        """Return what a closing row has in the first column, or ``None`` if it is no rental."""
        cells = {role: cell_at(row, column.index) for role, column in self._chosen.items()}
        role, cell = next(iter(cells.items()))
        if not all(cells.values()):
            return None
        return self._one(role, cell) or (None if self.decimal else read_number(cell, "comma"))

    def _all(self, role: str, cells: Cells) -> Decimals | int:
        """Return the cells' numbers, or else the position of the first that has none."""
        kind, found = self.kinds.get(role), None
        iso = read_iso(cells.text, len(cells)) if kind is Kind.MOMENT else None
        if iso is not None and self._zoned in (None, iso[1]):
            found, self._zoned = Decimals.of(iso[0], -9), iso[1]
        elif kind is Kind.NUMBER:
            if self.with_comma is None and "," in cells.text:
                self.with_comma = next(cell for cell in cells if "," in cell)
            found = read_numbers(cells.text, len(cells), self.decimal or "point")
        if found is None:
            each = [number for cell in cells if (number := self._one(role, cell))]
            if len(each) < len(cells):
                return next(i for i, cell in enumerate(cells) if not self._one(role, cell))
            found = Decimals.of([digits for digits, _ in each], [power for _, power in each])
        if kind is Kind.NUMBER and role != "weights" and (huge := found.floats() > _HUGE).any():
            return int(huge.argmax())
        return found

    def _one(self, role: str, cell: str) -> Exact | None:
        kind, decimal = self.kinds.get(role), self.decimal or "point"
        if kind is Kind.NUMBER:
            number = read_number(cell, decimal) if "%" not in cell or role == "weights" else None
            return number if number and number[0] >= 0 else None
        if kind is Kind.SPAN:
            return (0, 0) if cell == "0" else read_span(cell, decimal, self._options.clock)
        if kind is Kind.MOMENT:
            moment = read_moment(cell, self._dates)
            if moment is None or self._zoned not in (None, moment[1]):
                return None
            self._zoned = moment[1]
            return moment[0], -9
        if role != "finished":
            return self._labels.setdefault(cell, len(self._labels)), 0
        return (int(FLAGS[cell.lower()]), 0) if cell.lower() in FLAGS else None

    def _error(self, role: str, cell: str, index: int) -> ReadError:
        column, fault = self._chosen[role], self._fault(role, cell, index)
        if self._table.delimiter is None and re.fullmatch(r"-?\d+e-\d+", cell):
            cell = in_full(cell, "point")  # as the spreadsheet shows it
        return ReadError(f"{self._table.place(index)}, {column}: {quoted(cell)} {fault}")

    def _fault(self, role: str, cell: str, index: int) -> str:
        kind, found = self.kinds.get(role), kind_of(cell)
        if kind is None:
            return "is neither yes nor no; --finished takes 1 and 0, true and false, or yes and no"
        if role == "end" and re.fullmatch(r"[^1-9]*|-1|([\d/]*/)?(0001|9999)\b.*", cell):
            return f"is no time; {STILL_RUNNING}"
        if found is kind:
            return self._fault_of_form(role, cell)
        if found is Kind.NUMBER and kind is Kind.SPAN:
            return "has no unit, unlike the rest of its column; give it one"
        if found in (Kind.SPAN, Kind.MOMENT):
            what = "a date" if found is Kind.MOMENT else "a clock time or a length with a unit"
            return f"is {what}, unlike the rest of its column; use one form throughout"
        if self._options.are_events and re.search(r"\d:\d\d|\d{8}[T_ ]\d", cell):
            return f"is not {Kind.MOMENT.value}; give each time, with its date, its own cell"
        if cell == UNCALCULATED:
            return "cannot be read; open the workbook in a spreadsheet and save it again"
        if cell == self._chosen[role].name:
            return "repeats the header; remove that line"
        remedy = "correct it"
        if len(cell) < 20 and not re.search(r"\d", cell.replace("/0!", "")):
            remedy += f", or skip such cells with --missing={quote(printable(cell))}"
        if index < self._start + 10 and not SPOILT_NUMBER.fullmatch(cell):
            remedy += f"; if this is the header, pass --header {self._table.line(index)}"
        return f"is not {kind.value}; {remedy}"

    def _fault_of_form(self, role: str, cell: str) -> str:
        """Say why a cell of its column's own kind cannot be read."""
        if self.kinds[role] is Kind.MOMENT:
            if zone := ZONE_NAME.search(cell):
                remedy = "write each zone as an offset such as +01:00, or remove it if all agree"
                return f"names its zone, {zone[2]}, and such names are ambiguous; {remedy}"
            if read_moment(cell, self._dates) is not None:
                return "differs from the times before it; give every time a zone, or none"
            choices = " or ".join(f"--dates {order}" for order in orders_that_fit(cell))
            if self._dates is not None:
                return f"is no date in the order {self._dates}; it needs {choices}"
            return f"does not show which is the day and which the month; pass {choices}"
        if ":" in cell:
            return "may be hours and minutes or minutes and seconds; pass --clock h:mm or m:ss"
        if (number := read_number(cell, self.decimal or "point")) is None:
            return "has another decimal mark; use one decimal mark, and state it with --decimal"
        if number[0] < 0:
            return "is negative, which no duration, time or weight can be"
        return "is a percentage" if "%" in cell else "is past the limit of 10^15 steps"
