"""Take a file from bytes to cells to columns to durations."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from skirent.reading.bytes import SAMPLE_BYTES, choose_encoding, first_lines, open_bytes
from skirent.reading.cells.delimited import DelimitedTable
from skirent.reading.cells.separator import choose_delimiter, raw_log_fault
from skirent.reading.cells.table import Table
from skirent.reading.columns.choice import choose_columns
from skirent.reading.columns.header import find_layout
from skirent.reading.columns.parse import read_columns
from skirent.reading.durations.lengths import durations_from
from skirent.reading.durations.result import Durations
from skirent.reading.errors import ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import printable


def read_durations(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    *,
    weights: str | int | None = None,
    start: str | int | None = None,
    end: str | int | None = None,
    gaps: bool = False,
    by: str | int | Iterable[str | int] | None = None,
    where: str | Iterable[str] | Mapping[str, str | int] | None = (),
    finished: str | int | None = None,
    unit: str | None = None,
    dates: str | None = None,
    clock: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    header: int | None = None,
    sheet: str | int | None = None,
    missing: str | Iterable[str] = (),
) -> Durations:
    """Read past durations, or a forecast, from CSV, TSV, text or xlsx, with or without gzip.

    Each keyword is the option of ``skirent advise`` with the same name, and messages spell it
    that way: for ``--column idle``, pass ``column="idle"``.

    Parameters
    ----------
    path
        The file, or ``"-"`` for standard input.
    column, weights
        The columns of durations and of a forecast's weights, by name or position from 1.
    start, end
        Two columns of times. Each duration is the end minus the start.
    gaps, by
        Take the waits between the sorted times in ``column``, apart for each label in ``by``,
        or for each combination of labels if ``by`` is a list of columns.
    where
        Read only some rows: ``"metric=took"``, a list of such, or ``{"metric": "took"}``.
    finished
        The column that marks the rentals that ended. The rest count as still running.
    unit
        Times are counted in this, if it is a unit of time, and else in seconds. For plain
        numbers it is only a name.
    dates, clock, decimal, delimiter, encoding, header, sheet, missing
        Needed only where the file is ambiguous; the message then says which.

    Raises
    ------
    ValueError
        If the file is unreadable, ambiguous or past a limit. The message names the remedy.
    """
    options, notes = ReadOptions.from_keywords(locals()), list[str]()
    with _opened(os.fspath(path), options, notes) as table:
        layout = find_layout(table, options, notes)
        chosen = choose_columns(layout, options, notes)
        return durations_from(read_columns(table, layout, chosen, options, notes), options, notes)


def column_names(path: str | os.PathLike[str], **keywords: object) -> list[str]:
    """Return each column's name, or else its position. The keywords are ``read_durations``'s."""
    with _opened(os.fspath(path), options := ReadOptions.from_keywords(keywords), []) as table:
        names = [column.name for column in find_layout(table, options, []).columns]
    usable = {name for name in names if name and names.count(name) == 1 and name.isprintable()}
    return [name if name in usable else str(place) for place, name in enumerate(names, 1)]


@contextmanager
def _opened(path: str, options: ReadOptions, notes: list[str]) -> Iterator[Table]:
    """Yield the file as a table, and put its name in any message about it."""
    lines: list[str] = []
    try:
        with open_bytes(path) as stream:
            if (start := stream.read(SAMPLE_BYTES)).startswith(b"PK\x03\x04"):
                from skirent.reading.cells.workbook import read_sheet  # openpyxl is slow to load

                yield read_sheet(stream, options.sheet, notes)
            elif options.sheet is not None:
                raise ReadError("--sheet is for .xlsx workbooks, and this is not one")
            else:
                lines = first_lines(start, encoding := choose_encoding(start, options.encoding))
                delimiter = options.delimiter or choose_delimiter(lines, options)
                yield DelimitedTable(stream, encoding, delimiter)
    except ReadError as error:
        name = "standard input" if path == "-" else printable(path, 200)
        cause = (options.delimiter is None and raw_log_fault(lines)) or error
        raise ReadError(f"{name}: {cause}") from None
