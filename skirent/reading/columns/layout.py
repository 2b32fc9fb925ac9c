"""A table's columns, as their names and first rows show them."""

import re
from collections.abc import Container, Iterable
from dataclasses import dataclass, field, replace
from itertools import islice

from skirent.model.shell import quote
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
        return quote(self.name) if can_be_typed else str(self.index + 1)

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
    where: dict[int, set[str]] = field(default_factory=dict)
    """For each column that ``--where`` names, the cells that keep a row."""

    @classmethod
    def of(cls, names: Row, start: int, sample: list[Row], missing: Container[str]) -> "Layout":
        rows = [row for row in sample if any(map(is_value, row))] or sample
        cells = ([cell_at(row, index) for row in rows] for index in range(len(names)))
        filled = enumerate([c for c in column if c and c not in missing] for column in cells)
        return cls(start, [Column(i, names[i], c, column_kind(c)) for i, c in filled], sample)

    def narrowed(self, table: Table, options: ReadOptions, notes: list[str]) -> "Layout":
        """Return the layout of the rows that pass ``--where``, and note a value that none has."""
        absent = []
        for name, value in options.where:
            column, cells = find_column(self.columns, name, "--where"), spellings(value)
            self.where.setdefault(column.index, set()).update(cells)
            if cells.isdisjoint(cell_at(row, column.index) for row in table.rows(self.start)):
                seen = listed([quoted(cell) for cell in dict.fromkeys(column.cells)] or ["nothing"])
                absent.append(f"{column} never has {quoted(value)}, and its first rows have {seen}")
        kept = islice(filter(self.keeps, table.rows(self.start)), HEAD_ROWS)
        if not (sample := list(filter(self.keeps, self.sample)) or list(kept)):
            raise ReadError("; ".join(["no row passes --where", *absent]))
        notes += [f"A value of --where matches no row: {fault}." for fault in absent]
        names = [column.name for column in self.columns]
        return replace(self.of(names, self.start, sample, options.missing), where=self.where)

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
        places = [column.index + 1 for column in matches]
        remedy = f"pass a position, such as {option} {places[0]}"
        raise ReadError(f"columns {listed(places)} are all called {quoted(wanted)}; {remedy}")
    if matches := matches or [column for column in columns if str(column.index + 1) == wanted]:
        return matches[0]
    remedy = f"; give {option} a position, or one of {names_of(columns)}"
    if not any(column.name for column in columns):
        remedy = f", as there is no header; give {option} a position from 1 to {len(columns)}"
    raise ReadError(f"no column is called {quoted(wanted)}{remedy}")
