import datetime
import io
import zipfile

import openpyxl
import pytest

from skirent.reading.cells import workbook
from skirent.reading.errors import ReadError


def saved(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def edited(content, old, new):
    """Rewrite the sheet's XML as another program would have written it."""
    source = zipfile.ZipFile(io.BytesIO(content))
    assert old in source.read("xl/worksheets/sheet1.xml")
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


def test_a_sheet_with_a_title_dates_text_numbers_and_a_total(read):
    day = datetime.date(2024, 1, 2)
    rows = [["Job times"], [], ["job", "on", "Minutes"], ["a", day, 12.5], ["b", day, " 3 "],
            ["c", day], ["d", day, 1.234], ["Total", None, 16.734]]  # fmt: skip
    durations = read(saved(Jobs=rows))
    assert (durations.counts()[0].tolist(), durations.empty_cells) == ([2, 3, 13], 1)


def test_a_stored_number_does_not_depend_on_the_decimal_mark(counts):
    assert counts(saved(A=[[1.234], ["2,5"]]), decimal="comma") == {2: 1, 3: 1}


def test_a_stored_number_is_the_one_that_the_spreadsheet_shows(counts):
    content = edited(saved(A=[[0.3]]), b"<v>0.3</v>", b"<v>0.30000000000000004</v>")
    assert counts(content, step="0.1") == {3: 1}


def test_a_wrongly_stated_size_loses_no_rows(counts):
    assert counts(edited(saved(A=[[1], [2], [3]]), b"A1:A3", b"A1:A1")) == {1: 1, 2: 1, 3: 1}


def test_the_only_visible_sheet_with_numbers_is_read(counts):
    assert counts(saved(Cover=[["Hello"]], Old=[[1]], Data=[[7]], hidden=["Old"])) == {7: 1}


@pytest.mark.parametrize("sheet", ["june", "2"])
def test_two_sheets_need_a_choice(counts, sheet):
    content = saved(May=[[1]], June=[[7]])
    with pytest.raises(ReadError, match=r"'May' and 'June'.*--sheet"):
        counts(content)
    assert counts(content, sheet=sheet) == {7: 1}


def test_a_formula_counts_as_its_saved_result(counts):
    content = edited(saved(A=[["t"], [4], [], ["=A2*2"]]), b"<v />", b"<v>8</v>")
    assert counts(content) == {4: 1, 8: 1}


@pytest.mark.parametrize(
    "value, message",
    [
        ("=A2*2", "no saved result"),
        (True, "not a number"),
        (-1.5, "'-1.5' is negative"),
        (datetime.timedelta(minutes=5), "clock time"),
        (datetime.date(2024, 1, 2), "date"),
    ],
)
def test_a_bad_cell_is_reported_with_its_row(read, value, message):
    with pytest.raises(ReadError, match=f"row 4, column 't': .*{message}"):
        read(saved(A=[["t"], [4], [], [value], [5]]))


def test_a_workbook_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(ReadError, match="save the sheet as CSV"):
        read(saved(A=[[1]]))
