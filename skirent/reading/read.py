"""Read past durations, or a forecast, from a file."""

import os
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import IO

from skirent.reading.body import Body
from skirent.reading.cells import CellReader
from skirent.reading.columns import choose_columns, column_name, describe
from skirent.reading.conventions import choose_date_order, choose_decimal, has_marks
from skirent.reading.decoding import choose_encoding
from skirent.reading.delimited import DELIMITERS, SAMPLE_BYTES, DelimitedTable, first_lines
from skirent.reading.doubts import doubts, doubts_on_gaps, doubts_on_placeholders, doubts_on_unit
from skirent.reading.durations import Durations
from skirent.reading.errors import ReadError
from skirent.reading.events import gaps_between, start_to_end, ticks_per_second
from skirent.reading.exact import Decimals
from skirent.reading.kinds import Kind
from skirent.reading.layout import Layout, find_layout
from skirent.reading.moments import DATE_ORDERS
from skirent.reading.numbers import MARKS
from skirent.reading.options import ReadOptions
from skirent.reading.separator import choose_delimiter
from skirent.reading.source import open_source
from skirent.reading.spans import CLOCKS, seconds_in
from skirent.reading.table import Table
from skirent.reading.tally import Tally, whole_weights
from skirent.reading.text import printable, quoted


def read_durations(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    *,
    weights: str | int | None = None,
    start: str | int | None = None,
    end: str | int | None = None,
    gaps: bool = False,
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
    gaps
        Take the waits between the times in ``column``, after sorting them.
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
    options = ReadOptions(
        column=_name(column),
        weights=_name(weights),
        start=_name(start),
        end=_name(end),
        gaps=bool(gaps),
        finished=_name(finished),
        unit=unit,
        dates=_choice("dates", dates, dict.fromkeys(DATE_ORDERS, "")),
        clock=_choice("clock", clock, dict.fromkeys(CLOCKS, "")),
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

    kinds = [_kind(layout, role, column, options) for role, column in columns.items()]
    read, body = _read_columns(table, layout, columns, kinds, options, notes)
    first = next(iter(columns.values()))
    finished = read["finished"].digits.astype(bool) if "finished" in read else None
    name = column_name(layout, first, options.column)
    if options.start is not None:
        lengths, order = start_to_end(read["start"], read["end"])
        finished = None if finished is None else finished[order]
        name = f"{name or first + 1} to {column_name(layout, columns['end'], None) or 'end'}"
    elif options.gaps:
        lengths = gaps_between(read["column"])
        notes += doubts_on_gaps(read["column"], layout, first)
    else:
        lengths = read["column"]
        if options.weights is None:
            notes += doubts(lengths, layout, first, options.column is not None)
    if options.gaps or options.start is not None:
        notes += doubts_on_placeholders(lengths)
    per_second = _per_second(read, kinds[0], options, notes)
    if per_second is None:
        notes += doubts_on_unit(name, options.unit)
    unit, per_unit = options.unit, Fraction(1)
    if per_second is not None:
        if unit is not None and seconds_in(unit) is None:
            notes.append(f"Times are counted in seconds, as {quoted(unit)} is no fixed length.")
        unit = unit if seconds_in(unit) else "seconds"
        per_unit = per_second * (seconds_in(unit) or Fraction(1))
    return Durations(
        rows=len(lengths),
        column=name,
        unit=unit,
        notes=tuple(notes),
        empty_cells=body.empty_cells,
        finished=finished,
        _lengths=lengths,
        _per_unit=per_unit,
        _weights=whole_weights(read["weights"]) if "weights" in read else None,
    )


def _kind(layout: Layout, role: str, column: int, options: ReadOptions) -> Kind:
    if role in ("weights", "finished"):
        return Kind.NUMBER if role == "weights" else Kind.FLAG
    kind = layout.kind(column) or Kind.NUMBER
    if kind is Kind.MOMENT and role == "column" and not options.gaps:
        raise ReadError(
            f"{describe(layout, column)} holds dates; pass --gaps for the waits between them, "
            "or name two columns with --start and --end"
        )
    return kind


def _read_columns(
    table: Table,
    layout: Layout,
    columns: dict[str, int],
    kinds: list[Kind],
    options: ReadOptions,
    notes: list[str],
) -> tuple[dict[str, Decimals], Body]:
    def walk() -> Body:
        return Body(table, layout, columns, options.missing)

    def count(options: ReadOptions) -> tuple[Tally, Body] | None:
        tally, body = Tally(CellReader(table, layout, columns, kinds, options)), walk()
        for batch in body:
            if options.decimal is None and has_marks(batch, kinds):
                return None
            tally.add(batch)
        return tally, body

    if options.start is not None and kinds[0] is not kinds[1]:
        raise ReadError("--start and --end must name times that are written in the same way")
    if Kind.MOMENT in kinds and options.dates is None:
        options = replace(options, dates=choose_date_order(walk(), kinds))
    # A file of whole numbers needs no decimal mark, and is walked only once.
    if (result := count(options)) is None:
        decimal = choose_decimal(walk(), kinds, table, notes)
        result = count(replace(options, decimal=decimal))
        assert result is not None
        if (cell := result[0].first_with_comma) is not None:
            role = "a decimal comma" if decimal == "comma" else "a thousands separator"
            notes.append(f"Read the comma in {quoted(cell)} as {role}.")
    tally, body = result
    if not (read := tally.columns()):
        raise ReadError(f"{describe(layout, next(iter(columns.values())))} has no numbers")
    notes += body.notes()
    return dict(zip(columns, read, strict=True)), body


def _per_second(
    read: dict[str, Decimals], kind: Kind, options: ReadOptions, notes: list[str]
) -> Fraction | None:
    """Return how many of the file's units make a second, or ``None`` for plain numbers."""
    are_events = options.gaps or options.start is not None
    if kind is Kind.SPAN and are_events:
        notes.append("The times have no dates, so they all count from the same midnight.")
    if kind is not Kind.NUMBER:
        return Fraction(1)
    if not are_events:
        return None
    times = [read[role] for role in ("column", "start", "end") if role in read]
    return ticks_per_second(times, options.unit, notes)
