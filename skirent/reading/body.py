"""Walk the rows below the header, and set aside those that are not data."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter

from skirent.reading.errors import ReadError
from skirent.reading.grid import Cells, Grid
from skirent.reading.layout import Layout
from skirent.reading.table import Block, Row, Table, cell_at, is_comment
from skirent.reading.text import counted, quoted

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
STATISTIC = re.compile(
    r"(min(imum)?|max(imum)?|count|n|mode|range|sd|std|var(iance)?"
    r"|st(d|andard)?\.? ?dev(iation)?\.?"
    r"|p\d\d|\d\d(%|th percentile)):?",
    re.IGNORECASE,
)
ROLES = {"column": "a duration", "weights": "a weight", "start": "a start", "end": "an end",
         "finished": "a --finished mark"}  # fmt: skip


def _is_only_data(text: str) -> bool:
    """Rule out comments and totals, whose words have an O or an E or are not ASCII."""
    return text.isascii() and not any(sign in text for sign in "#`oOeE")


def _has_total(cells: Cells) -> bool:
    return not _is_only_data(cells.text) and not TOTALS.isdisjoint(cells)


def _is_summary(label: str) -> bool:
    return label in TOTALS or bool(SUMMARY.fullmatch(label) or STATISTIC.fullmatch(label))


@dataclass(frozen=True)
class Batch:
    """The chosen cells of some rows."""

    indices: Sequence[int]
    columns: list[Cells]


class Body:
    """The data of a table, in batches. After a walk, ``notes`` says what was left out."""

    def __init__(
        self, table: Table, layout: Layout, columns: dict[str, int], missing: tuple[str, ...]
    ) -> None:
        self._table, self._layout, self._columns = table, layout, list(columns.values())
        self._roles = list(columns)
        self._doubtful: str | None = None
        self._empty = {"", *missing}
        flags = columns.get("finished")  # its N is no count
        words = [c for c in range(layout.width) if c not in layout.numeric and c != flags]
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
        if self._doubtful:
            notes.append(
                f"Counted the {quoted(self._doubtful)} row. If it is a summary, remove it."
            )
        if self._short_rows:
            notes.append(f"Read {counted(self._short_rows, 'row')} with fewer cells than the rest.")
        return notes

    def __iter__(self) -> Iterator[Batch]:
        start = self._layout.start
        for block in self._blocks():
            if start + len(block) - self._layout.start > MAX_ROWS:
                raise ReadError(
                    f"more than the limit of {MAX_ROWS:,} rows; count each duration and name "
                    "the counts with --weights"
                )
            yield self._all_regular(block, start) or self._one_by_one(block, start)
            start += len(block)

    def _blocks(self) -> Iterator[Block]:
        held: list[Block] = []  # a closing summary may straddle the last two
        for block in self._table.blocks(self._layout.start, self._layout.width):
            held.append(block)
            if len(held) > 2:
                yield held.pop(0)
        yield self._without_summary([row for block in held for row in block])

    def _without_summary(self, rows: list[Row]) -> list[Row]:
        found: list[tuple[int, str]] = []
        for position in reversed(range(len(rows))):
            labels = [cell_at(rows[position], column) for column in self._labels]
            label = next(filter(_is_summary, labels), None)
            if label is not None and sum(label in row for row in rows) <= 1:  # else it is a name
                found.append((position, label))
            elif "".join(rows[position]).strip():
                break
        # Max, alone or just above a total, may be a person.
        only_totals = all(label in TOTALS for _, label in found[:-1])
        if found and only_totals and STATISTIC.fullmatch(found[-1][1]):
            self._doubtful = found.pop()[1]
        self._summaries = [label for _, label in found]
        return rows[: found[-1][0]] if found else rows

    def _all_regular(self, block: Block, start: int) -> Batch | None:
        """Take the whole block at once, unless some row needs a closer look."""
        labels = [] if isinstance(block, Grid) and _is_only_data(block.text) else self._labels
        wanted = {*labels, *self._columns}
        if isinstance(block, Grid):
            cells = {c: block.column(c) for c in wanted}
        elif set(map(len, block)) == {self._layout.width}:
            cells = {c: Cells.of(list(map(itemgetter(c), block))) for c in wanted}
        else:
            return None
        if labels and ("#" in cells[0].text or "`" in cells[0].text):
            return None
        if any(_has_total(cells[column]) for column in labels):
            return None
        chosen = [cells[column] for column in self._columns]
        if len(self._empty) > 1 or not all(column.are_bare() for column in chosen):
            chosen = [Cells.of(list(map(str.strip, column))) for column in chosen]
            if not all(self._empty.isdisjoint(column) for column in chosen):
                return None
        return Batch(range(start, start + len(block)), chosen)

    def _one_by_one(self, rows: Block, start: int) -> Batch:
        kept = [(index, row) for index, row in enumerate(rows, start) if self._is_data(row, index)]
        columns = [Cells.of([row[column].strip() for _, row in kept]) for column in self._columns]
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
            has, lacks = (self._roles[empty.index(state)] for state in (False, True))
            remedy = "fill it in or remove it"
            if lacks == "end":
                remedy = "if it is still running, end it where the log ends and use --finished"
            raise ReadError(
                f"{self._table.place(index)} has {ROLES[has]} but no "
                f"{ROLES[lacks].partition(' ')[2]}; {remedy}"
            )
        self._skipped["empty cell"] += 1
        return False

    def _check_width(self, row: Row, index: int) -> None:
        width, delimiter = self._layout.width, self._table.delimiter
        if delimiter is None:
            return
        if "".join(row[width:]).strip() or (delimiter in ("space", "aligned") and len(row) < width):
            raise ReadError(
                f"{self._table.place(index)} has {counted(len(row), 'cell')} where the table has "
                f"{width}, so its columns cannot be told apart; put quotation marks round a cell "
                "that holds a separator, or pass --delimiter or --header"
                + "; with empty cells, export as CSV (or sacct -P)"
                * (len(row) < width)
            )
        self._short_rows += len(row) < width
