"""A table's columns, as their names and first rows show them."""

import re
import shlex
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from skirent.reading.cells.table import HEAD_ROWS, Row, Table, cell_at
from skirent.reading.errors import ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import listed, printable, quoted, same_name, spellings
from skirent.reading.values.kinds import Kind, column_kind, is_value


@dataclass(frozen=True, eq=False)
class Column:
    """One column. As text, it is what a message calls it."""

    index: int
    name: str
    cells: list[str]
    """The filled cells of its first rows."""
    kind: Kind | None

    def __str__(self) -> str:
        return f"column {quoted(self.name) if self.name else self.index + 1}"

    @property
    def argument(self) -> str:
        """What to type for it: its name where that can be typed, else its position."""
        can_be_typed = re.match(r"\w[^=]*$", self.name) and printable(self.name) == self.name
        return shlex.quote(self.name) if can_be_typed else str(self.index + 1)

    @property
    def has_clocks(self) -> bool:
        """Whether it has cells like 09:30:00, which may be lengths or times of day."""
        return self.kind is Kind.SPAN and any(":" in cell for cell in self.cells)


@dataclass
class Layout:
    """Where the data lie in a table."""

    start: int
    """The index of the first row below the header."""
    columns: list[Column]
    sample: list[Row]
    """The first of the rows to be read."""
    where: dict[int, set[str]]
    """For each column that ``--where`` names, the cells that keep a row."""

    @classmethod
    def of(
        cls, table: Table, names: Row, start: int, width: int, head: list[Row], options: ReadOptions
    ) -> "Layout":
        def columns(rows: list[Row]) -> list[Column]:
            rows = [row for row in rows if any(map(is_value, row))] or rows
            cells = ([cell_at(row, index) for row in rows] for index in range(width))
            filled = ([c for c in column if c and c not in options.missing] for column in cells)
            return [Column(i, cell_at(names, i), c, column_kind(c)) for i, c in enumerate(filled)]

        layout = cls(start, columns(head), head, {})
        for name, value in options.where:
            column = find_column(layout.columns, name, "--where")
            layout.where.setdefault(column.index, set()).update(spellings(value))
        if layout.where:
            kept = filter(layout.keeps, islice(table.rows(), start, None))
            layout.sample = list(filter(layout.keeps, head)) or list(islice(kept, HEAD_ROWS))
            if not layout.sample:
                seen = listed([quoted(cell) for cell in dict.fromkeys(column.cells)] or ["nothing"])
                raise ReadError(f"no row passes --where; the first rows of {column} have {seen}")
            layout.columns = columns(layout.sample)
        return layout

    def keeps(self, row: Row) -> bool:
        return all(cell_at(row, index) in cells for index, cells in self.where.items())


def names_of(columns: Iterable[Column]) -> str:
    """Return the columns as a message lists them."""
    return listed([str(column).removeprefix("column ") for column in columns])


def find_column(columns: list[Column], wanted: str, option: str) -> Column:
    """Return the column with this name, or else in this position."""
    matches = [column for column in columns if column.name == wanted]
    matches = matches or [column for column in columns if same_name(column.name, wanted)]
    if len(matches) > 1:
        raise ReadError(
            f"columns {listed([str(column.index + 1) for column in matches])} are all called "
            f"{quoted(wanted)}; pass a position, such as {option} {matches[0].index + 1}"
        )
    if matches := matches or [column for column in columns if str(column.index + 1) == wanted]:
        return matches[0]
    remedy = f"; give {option} a position, or one of {names_of(columns)}"
    if not any(column.name for column in columns):
        remedy = f", as there is no header; give {option} a position from 1 to {len(columns)}"
    raise ReadError(f"no column is called {quoted(wanted)}{remedy}")
