"""One sheet of an .xlsx workbook as a table."""

import re
import warnings
import zipfile
from collections.abc import Callable
from datetime import datetime
from decimal import Decimal
from typing import IO, Any

import openpyxl
from tqdm import tqdm

from skirent.reading.cells.table import HEAD_ROWS, UNCALCULATED, Row, Table
from skirent.reading.errors import ReadError
from skirent.reading.text import counted, listed, printable, quoted, same_name
from skirent.reading.values.kinds import is_value
from skirent.reading.values.numbers import is_number

MAX_UNPACKED_BYTES = 200 * 10**6
MAX_CELLS = 20 * 10**6
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\b[^<>]*\shidden=["'](?:1|true)""")


def read_sheet(stream: IO[bytes], wanted: str | None, notes: list[str]) -> Table:
    """Return the wanted sheet, or the only visible one that holds numbers."""
    try:
        with warnings.catch_warnings(action="ignore"):  # they are about styles and extensions
            return _read(stream, wanted, notes)
    except ReadError:
        raise
    except Exception as error:  # a damaged workbook fails in whichever parser meets it first
        cause = printable(str(error), 80)
        raise ReadError(f"this is not a readable .xlsx workbook ({cause}); save it again") from None


def _read(stream: IO[bytes], wanted: str | None, notes: list[str]) -> Table:
    archive = zipfile.ZipFile(stream)
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        limit = f"the limit of {MAX_UNPACKED_BYTES // 10**6} MB"
        raise ReadError(f"the workbook unpacks to more than {limit}; save the sheet as CSV")
    sheets = _sheets(stream, results=True)
    sheet = _choose(sheets, wanted)
    if len(sheets) > 1 and wanted is None:
        notes.append(f"Read sheet {quoted(sheet.title)}, the only visible one with numbers.")
    # openpyxl's quick reader does not say which rows are hidden.
    if hidden := len(_HIDDEN_ROW.findall(xml := archive.read(sheet._worksheet_path))):
        remedy = "To leave them out, copy the visible rows to a new sheet."
        notes.append(f"Counted {counted(hidden, 'hidden row')}, perhaps from a filter. {remedy}")
    rows, cells, has_formulas = [], 0, b"</f>" in xml or b":f>" in xml
    del xml
    walk = sheet.iter_rows(values_only=True)
    for values in tqdm(walk, "Reading", unit=" rows", delay=2, leave=False, disable=None):
        rows.append([_text(value) for value in values])
        if (cells := cells + len(values) + 1) > MAX_CELLS:
            raise ReadError(f"the sheet passes the limit of {MAX_CELLS:,} cells; save it as CSV")
    if has_formulas and any("" in row for row in rows):
        _mark_uncalculated(rows, sheet, _sheets(stream, results=False)[sheets.index(sheet)])
    while rows and not any(rows[-1]):  # formatted, but never filled
        rows.pop()
    head = (c for row in sheet.iter_rows(max_row=20) for c in row if isinstance(c.value, float))
    return Table(rows, {cell.column - 1 for cell in head if cell.number_format == "0"})


def _sheets(stream: IO[bytes], results: bool) -> list[Any]:
    book = openpyxl.load_workbook(stream, read_only=True, data_only=results, keep_links=False)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs state a size that would cut rows off
    return list(book.worksheets)


def _choose(sheets: list[Any], wanted: str | None) -> Any:
    titles = listed([quoted(sheet.title) for sheet in sheets])
    if wanted is not None:
        matches = [sheet for sheet in sheets if sheet.title == wanted]
        matches += [sheet for sheet in sheets if same_name(sheet.title, wanted)]
        matches += [sheet for number, sheet in enumerate(sheets, 1) if str(number) == wanted]
        if not matches:
            raise ReadError(f"--sheet {quoted(wanted)} is not among {titles}")
        return matches[0]
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    numeric = [sheet for sheet in visible if len(sheets) == 1 or _holds(sheet, is_number)]
    numeric = numeric or [sheet for sheet in visible if _holds(sheet, is_value)]
    if len(numeric) != 1:
        raise ReadError(f"the workbook has the sheets {titles}; pick one with --sheet")
    return numeric[0]


def _holds(sheet: Any, test: Callable[[str], bool]) -> bool:
    head = sheet.iter_rows(max_row=HEAD_ROWS, values_only=True)
    return any(test(_text(value)) for values in head for value in values)


def _mark_uncalculated(rows: list[Row], results: Any, formulas: Any) -> None:
    """Keep a formula that was never calculated from passing as an empty cell."""
    for row, saved, written in zip(rows, results.iter_rows(), formulas.iter_rows(), strict=True):
        for column, (result, formula) in enumerate(zip(saved, written, strict=True)):
            if formula.data_type == "f" and result.value is None and result.data_type == "n":
                row[column] = UNCALCULATED


def _text(value: object) -> str:
    if isinstance(value, datetime) and value.year in (1900, 1904):
        # A time cell that has passed 24 hours, on either calendar. 1900 has a false 29 February.
        zero = datetime(1899, 12, 31 if value.month < 3 else 30)
        value -= zero if value.year == 1900 else datetime(1904, 1, 1)
    if not isinstance(value, float):
        return "" if value is None else str(value)
    # A spreadsheet shows 15 digits, so its 0.1 + 0.2 is 0.3. With no decimal mark in the text,
    # the value cannot depend on --decimal.
    sign, digits, power = Decimal(f"{value:.15g}").as_tuple()
    return "-" * sign + "".join(map(str, digits)) + (f"e{power}" if power else "")
