"""Walk the rows below the header, and set aside those that are not data."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import compress
from operator import itemgetter

from skirent.reading.cells.table import HEAD_ROWS, Block, Cells, Grid, Row, Table, is_comment
from skirent.reading.columns.layout import Column, Layout
from skirent.reading.columns.summary import Closing
from skirent.reading.errors import STILL_RUNNING, USE_COUNTS, ReadError
from skirent.reading.text import counted

MAX_ROWS = 20 * 10**6

Batch = tuple[Sequence[int], dict[str, Cells]]
"""The indices of some rows, and their cells in each chosen column."""


class Rows:
    """The data of a table, in batches. After a walk, the attributes say what was left out."""

    def __init__(
        self, table: Table, layout: Layout, chosen: dict[str, Column], missing: tuple[str, ...]
    ) -> None:
        self.table, self.layout, self._width = table, layout, len(layout.columns)
        self.chosen, self._at = chosen, {role: column.index for role, column in chosen.items()}
        self._empty = {"", *missing}
        self.summary_start: int | None = None
        """The index at which the data end, once known. Until then ``closing`` is held back."""

    def __iter__(self) -> Iterator[Batch]:
        self.skipped: Counter[str] = Counter()
        self.short_rows = 0
        start, held = self.layout.start, list[Block]()  # a summary may straddle the last two
        for block in self.table.blocks(start, self._width):
            held.append(block)
            if start + sum(map(len, held)) - self.layout.start > MAX_ROWS:
                raise ReadError(f"more than the limit of {MAX_ROWS:,} rows; {USE_COUNTS}")
            if len(held) > 2:
                yield self._all_regular(held[0], start) or self._one_by_one(held[0], start)
                start += len(held.pop(0))
        rows = [row for block in held for row in block]
        tail = enumerate(rows[-HEAD_ROWS:], start + max(len(rows) - HEAD_ROWS, 0))
        last = [(i, row) for i, row in tail if "".join(row).strip() and self.layout.keeps(row)]
        self.last = [row for _, row in last if not is_comment(row, self.table.delimiter)]
        self.closing = Closing(last, self.layout, self.chosen.get("finished"))
        end = self.summary_start or min(self.closing.rows, default=start + len(rows))
        rows = rows[: end - start]
        yield self._all_regular(rows, start) or self._one_by_one(rows, start)

    def _all_regular(self, block: Block, start: int) -> Batch | None:
        """Take the whole block at once, unless some row needs a closer look."""
        is_plain = isinstance(block, Grid) and "#" not in block.text and "`" not in block.text
        wanted = {*self._at.values(), *self.layout.where, *([] if is_plain else [0])}
        if isinstance(block, Grid):
            cells = {c: block.column(c) for c in wanted}
        elif set(map(len, block)) == {self._width}:
            cells = {c: Cells.of(list(map(itemgetter(c), block))) for c in wanted}
        else:
            return None
        if not is_plain and ("#" in cells[0].text or "`" in cells[0].text):  # perhaps a comment
            return None
        indices: Sequence[int] = range(start, start + len(block))
        for column, kept in self.layout.where.items():
            keeps = [cell.strip() in kept for cell in cells[column]]
            indices = list(compress(indices, keeps))
            cells = {c: Cells.of(list(compress(cells[c], keeps))) for c in cells}
        chosen = {role: cells[column] for role, column in self._at.items()}
        if len(self._empty) > 1 or not all(map(Cells.are_bare, chosen.values())):
            chosen = {role: Cells.of(list(map(str.strip, chosen[role]))) for role in chosen}
            if not all(map(self._empty.isdisjoint, chosen.values())):
                return None
        self.skipped += {"other row": len(block) - len(indices)}
        return indices, chosen

    def _one_by_one(self, block: Block, start: int) -> Batch:
        rows = [(i, row, self._reason_to_skip(row, i)) for i, row in enumerate(block, start)]
        self.skipped.update(reason for _, _, reason in rows if reason)
        kept = {index: row for index, row, reason in rows if not reason}
        cells = {role: [row[c].strip() for row in kept.values()] for role, c in self._at.items()}
        return list(kept), {role: Cells.of(cells[role]) for role in cells}

    def _reason_to_skip(self, row: Row, index: int) -> str | None:
        if (joined := "".join(row).strip()) in ("", "\x1a"):
            # In a file of one column, an empty cell and a blank row are the same thing.
            return "empty cell" if self._width == 1 else "blank row"
        if joined[0] in "#`" and is_comment(row, self.table.delimiter):
            return "comment line"
        if len(row) != self._width:
            self._check_width(row, index)
            row = row + [""] * (self._width - len(row))
        if self.layout.where and not self.layout.keeps(row):
            return "other row"
        empty = [c for c in self.chosen.values() if row[c.index].strip() in self._empty]
        if 0 < len(empty) < len(self.chosen):
            remedy = STILL_RUNNING if empty == [self.chosen.get("end")] else "fill it in"
            raise ReadError(f"{self.table.place(index)}: {empty[0]} is empty; {remedy}")
        return "empty cell" if empty else None

    def _check_width(self, row: Row, index: int) -> None:
        delimiter, is_short = self.table.delimiter, len(row) < self._width
        if delimiter and "".join(row[self._width :]).strip():
            remedy = "put quotation marks round a cell that holds a separator"
        elif is_short and delimiter in ("space", "aligned"):
            remedy = "with empty cells, export as CSV (or sacct -P)"
        else:
            self.short_rows += is_short and delimiter is not None
            return
        fault = f"has {counted(len(row), 'cell')} where the table has {self._width}"
        remedy += ", or pass --delimiter or --header"
        raise ReadError(f"{self.table.place(index)} {fault}; {remedy}")
