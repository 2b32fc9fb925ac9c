"""Walk the rows below the header, and set aside those that are not data."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import itemgetter

from skirent.reading.errors import ReadError
from skirent.reading.layout import Layout
from skirent.reading.table import Row, Table, cell_at, is_comment
from skirent.reading.text import counted, quoted

# Small batches stay in the processor's cache and out of the garbage collector's way.
BATCH_ROWS = 500
MAX_ROWS = 20 * 10**6

TOTALS = frozenset(
    spelling + colon
    for word in (
        *("total", "totals", "subtotal", "grand total", "totale", "totaal", "summe", "gesamt"),
        *("итого", "合计", "合計"),
    )
    for spelling in (word, word.title(), word.capitalize(), word.upper())
    for colon in ("", ":")
)
SUMMARY = re.compile(r"(sum|mean|average|avg|median|(grand )?total\b.*):?", re.IGNORECASE)


@dataclass(frozen=True)
class Batch:
    """The chosen cells of some rows."""

    indices: Sequence[int]
    columns: list[list[str]]


class Body:
    """The data of a table, in batches. After a walk, ``notes`` says what was left out."""

    def __init__(
        self, table: Table, layout: Layout, columns: list[int], missing: tuple[str, ...]
    ) -> None:
        self._table, self._layout, self._columns = table, layout, columns
        self._empty = {"", *missing}
        words = [column for column in range(layout.width) if column not in layout.numeric]
        self._labels = sorted({0, *words[:1]})
        self._skipped: Counter[str] = Counter()
        self._summaries: list[str] = []
        self._short_rows = 0

    @property
    def empty_cells(self) -> int:
        return self._skipped["empty cell"]

    def notes(self) -> list[str]:
        notes = [f"Skipped {counted(count, what)}." for what, count in self._skipped.items()]
        notes += [f"Skipped the closing {quoted(label)} row." for label in self._summaries]
        if self._short_rows:
            notes.append(f"Read {counted(self._short_rows, 'row')} with fewer cells than the rest.")
        return notes

    def __iter__(self) -> Iterator[Batch]:
        start = self._layout.start
        rows = islice(self._table.rows(), start, None)
        batch = list(islice(rows, BATCH_ROWS))
        while batch:
            following = list(islice(rows, BATCH_ROWS))
            if len(following) < BATCH_ROWS:
                batch, following = self._without_summary(batch + following), []
            if start + len(batch) - self._layout.start > MAX_ROWS:
                raise ReadError(
                    f"more than the limit of {MAX_ROWS:,} rows; count each duration and name "
                    "the counts with --weights"
                )
            yield self._all_regular(batch, start) or self._one_by_one(batch, start)
            start, batch = start + len(batch), following

    def _without_summary(self, rows: list[Row]) -> list[Row]:
        end = len(rows)
        for position in reversed(range(len(rows))):
            labels = [cell_at(rows[position], column) for column in self._labels]
            label = next((x for x in labels if x in TOTALS or SUMMARY.fullmatch(x)), None)
            if label is not None and sum(label in row for row in rows) <= 1:  # else it is a name
                self._summaries.append(label)
                end = position
            elif "".join(rows[position]).strip():
                break
        return rows[:end]

    def _all_regular(self, rows: list[Row], start: int) -> Batch | None:
        """Take the whole batch at once, unless some row needs a closer look."""
        if set(map(len, rows)) != {self._layout.width}:
            return None
        cells = {c: list(map(itemgetter(c), rows)) for c in {*self._labels, *self._columns}}
        if "#" in "".join(cells[0]) or "```" in cells[0]:
            return None
        if not all(TOTALS.isdisjoint(cells[column]) for column in self._labels):
            return None
        chosen = [cells[column] for column in self._columns]
        if not all(self._empty.isdisjoint(map(str.strip, column)) for column in chosen):
            return None
        return Batch(range(start, start + len(rows)), chosen)

    def _one_by_one(self, rows: list[Row], start: int) -> Batch:
        kept = [(index, row) for index, row in enumerate(rows, start) if self._is_data(row, index)]
        columns = [[row[column] for _, row in kept] for column in self._columns]
        return Batch([index for index, _ in kept], columns)

    def _is_data(self, row: Row, index: int) -> bool:
        width, delimiter = self._layout.width, self._table.delimiter
        joined = "".join(row).strip()
        if not joined or joined == "\x1a":
            # In a file of one column, an empty cell and a blank row are the same thing.
            self._skipped["empty cell" if width == 1 else "blank row"] += 1
            return False
        if joined[0] in "#`" and (is_comment(row) or (delimiter == "space" and row[0] == "#")):
            self._skipped["comment line"] += 1
            return False
        if len(row) != width:
            self._check_width(row, index)
            row = row + [""] * (width - len(row))
        for column in self._labels:
            if row[column] in TOTALS:
                raise ReadError(
                    f"{self._table.place(index)} is a {quoted(row[column])} row among the data; "
                    "remove it, or it would count as a duration"
                )
        empty = [row[column].strip() in self._empty for column in self._columns]
        if True not in empty:
            return True
        if False in empty:
            has, lacks = ("weight", "duration") if empty[0] else ("duration", "weight")
            raise ReadError(
                f"{self._table.place(index)} has a {has} but no {lacks}; fill it in or remove it"
            )
        self._skipped["empty cell"] += 1
        return False

    def _check_width(self, row: Row, index: int) -> None:
        width, delimiter = self._layout.width, self._table.delimiter
        if delimiter is None:
            return
        if "".join(row[width:]).strip() or (delimiter == "space" and len(row) < width):
            raise ReadError(
                f"{self._table.place(index)} has {counted(len(row), 'cell')} where the table has "
                f"{width}, so its columns cannot be told apart; put quotation marks round a cell "
                f"that holds a {delimiter}, or pass --delimiter or --header"
            )
        self._short_rows += len(row) < width
