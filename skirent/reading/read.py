"""Read past durations, or a forecast, from a file."""

import os
from collections.abc import Iterable
from fractions import Fraction
from typing import IO

from skirent.reading.body import Body
from skirent.reading.cells import CellReader, choose_decimal, has_marks
from skirent.reading.columns import choose_columns, column_name, describe
from skirent.reading.decoding import choose_encoding
from skirent.reading.delimited import DELIMITERS, SAMPLE_BYTES, DelimitedTable, first_lines
from skirent.reading.durations import Durations
from skirent.reading.errors import ReadError
from skirent.reading.layout import find_layout
from skirent.reading.numbers import MARKS
from skirent.reading.options import ReadOptions
from skirent.reading.separator import choose_delimiter
from skirent.reading.source import open_source
from skirent.reading.table import Table
from skirent.reading.tally import Tally, ends_in_its_sum, whole_weights
from skirent.reading.text import printable, quoted


def read_durations(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    *,
    weights: str | int | None = None,
    unit: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    header: int | None = None,
    sheet: str | int | None = None,
    missing: str | Iterable[str] = (),
) -> Durations:
    """Read past durations, or a forecast, from CSV, TSV, text or xlsx.

    Each keyword is the option of ``skirent advise`` with the same name, and messages spell it
    that way: for ``--column idle``, pass ``column="idle"``.

    Parameters
    ----------
    path
        The file, or ``"-"`` for standard input.
    column, weights
        The columns of durations and of a forecast's weights, by name or position from 1.
    unit
        The unit of the durations.
    decimal, delimiter, encoding, header, sheet, missing
        Needed only where the file is ambiguous; the message then says which.

    Raises
    ------
    ValueError
        If the file is unreadable, ambiguous or past a limit. The message names the remedy.
    """
    options = ReadOptions(
        column=_name(column),
        weights=_name(weights),
        unit=unit,
        decimal=_choice("decimal", decimal, MARKS),
        delimiter=_choice("delimiter", delimiter, DELIMITERS),
        encoding=encoding,
        header=header,
        sheet=_name(sheet),
        missing=tuple(map(str.strip, [missing] if isinstance(missing, str) else missing)),
    )
    path = os.fspath(path)
    try:
        with open_source(path) as stream:
            return _read(stream, options)
    except ReadError as error:
        name = "standard input" if path == "-" else printable(path, 200)
        raise ReadError(f"{name}: {error}") from None


def _name(given: str | int | None) -> str | None:
    return None if given is None else str(given)


def _choice(keyword: str, given: str | None, signs: dict[str, str]) -> str | None:
    """Let "," stand for "comma", and so on."""
    name = next((name for name, sign in signs.items() if sign == given), given)
    if name is not None and name not in signs:
        raise ValueError(f"{keyword} must be one of {', '.join(signs)}, not {given!r}")
    return name


def _open_table(stream: IO[bytes], options: ReadOptions, notes: list[str]) -> Table:
    start = stream.read(SAMPLE_BYTES)
    if start.startswith(b"PK\x03\x04"):
        from skirent.reading.workbook import read_sheet  # openpyxl is slow to load

        return read_sheet(stream, options.sheet, notes)
    if options.sheet is not None:
        raise ReadError("--sheet is for .xlsx workbooks, and this is not one")
    encoding = choose_encoding(start, options.encoding)
    return DelimitedTable(stream, encoding, choose_delimiter(first_lines(start, encoding), options))


def _read(stream: IO[bytes], options: ReadOptions) -> Durations:
    notes: list[str] = []
    table = _open_table(stream, options, notes)
    layout = find_layout(table, options, notes)
    columns = choose_columns(layout, options, notes)

    def walk() -> Body:
        return Body(table, layout, columns, options.missing)

    def count(decimal: str, until_a_mark: bool = False) -> tuple[Tally, Body] | None:
        tally, body = Tally(CellReader(table, layout, columns, decimal)), walk()
        for batch in body:
            if until_a_mark and has_marks(batch):
                return None
            tally.add(batch)
        return tally, body

    # A file of whole numbers needs no decimal mark, and is walked only once.
    result = count(options.decimal or "point", until_a_mark=options.decimal is None)
    if result is None:
        decimal = choose_decimal(walk(), table, notes)
        result = count(decimal)
        assert result is not None
        if (cell := result[0].first_with_comma) is not None:
            role = "a decimal comma" if decimal == "comma" else "a thousands separator"
            notes.append(f"Read the comma in {quoted(cell)} as {role}.")
    tally, body = result
    if not (read := tally.columns()):
        raise ReadError(f"{describe(layout, columns[0])} has no numbers")
    notes += body.notes()
    if options.weights is None and ends_in_its_sum(read[0]):
        notes.append("The last duration is the sum of the others. If it is a total, remove it.")
    return Durations(
        rows=len(read[0]),
        column=column_name(layout, columns[0], options.column),
        unit=options.unit,
        notes=tuple(notes),
        empty_cells=body.empty_cells,
        finished=None,
        _lengths=read[0],
        _per_unit=Fraction(1),
        _weights=None if options.weights is None else whole_weights(read[1]),
    )
