"""One table, saved in every way that people save it, gives one result."""

import pytest

CLEAN = "job,minutes\nbuild,12.5\nnight run,1200.25\nlint,3\ndocs,3\n"
SEMICOLONS = "job;minutes\nbuild;12,5\nnight run;{}\nlint;3\ndocs;3\n"
ALONE = "12.5\n1200.25\n3\n3\n"
QUARTERS = {50: 1, 4801: 1, 12: 2}

FORMS = {
    "clean": CLEAN,
    "UTF-8 mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16, big end first": b"\xfe\xff" + CLEAN.encode("utf-16-be"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "UTF-16 with no mark, big end first": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "cp1252": CLEAN.replace("build", "déjà").encode("cp1252"),
    "cp1251": CLEAN.replace("build", "сборка").encode("cp1251"),
    "cp932": CLEAN.replace("build", "表示ポ").encode("cp932"),
    "gbk": CLEAN.replace("build", "构建").encode("gbk"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.rstrip(),
    "DOS end of file": CLEAN + "\x1a",
    "tabs": CLEAN.replace(",", "\t"),
    "pipes": CLEAN.replace(",", "|"),
    "aligned with spaces": CLEAN.replace("night run", "night").replace(",", "    "),
    "space after the separator": CLEAN.replace(",", ", "),
    "separator at each line's end": CLEAN.replace("\n", ",\n"),
    "separator after the data only": "job,minutes\n" + CLEAN[12:].replace("\n", ",\n"),
    "all quoted": '"' + CLEAN.replace(",", '","').replace("\n", '"\n"')[:-1],
    "line break in a cell": CLEAN.replace("night run", '"night\nrun"'),
    "NUL in a cell": CLEAN.replace("build", "build\0"),
    "semicolon in a cell": CLEAN.replace("night run", "night;run"),
    "separator line": "sep=;\n" + SEMICOLONS.format("1200,25"),
    "decimal commas": SEMICOLONS.format("1200,25"),
    "decimal commas below a date": "May 1, 2024\n"
    + SEMICOLONS.format("1200,25").replace("3", "3,0"),
    "thousands points": SEMICOLONS.format("1.200,25"),
    "thousands spaces": SEMICOLONS.format("1 200,25"),
    "thousands narrow spaces": SEMICOLONS.format("1\u202f200,25"),
    "thousands spaces in cp1252": SEMICOLONS.format("1\xa0200,25").encode("cp1252"),
    "thousands commas": CLEAN.replace("1200.25", '"1,200.25"'),
    "thousands apostrophes": CLEAN.replace("1200.25", "1'200.25"),
    "exponents": CLEAN.replace("12.5", "1.25E+01"),
    "full-width digits": CLEAN.replace("12.5", "１２．５"),
    "title": "Job times\n" + CLEAN,
    "title and a blank row": "Job times, May 2024\n\n" + CLEAN,
    "title padded by a spreadsheet": "Job times,\n,\n" + CLEAN,
    "title that is the column's name": "Minutes\n\n" + CLEAN,
    "export details": "Exported by:,ci\nRows:,4\n\n" + CLEAN,
    "details narrower than the table": "Year,2024\n" + CLEAN.replace(",", ",x,"),
    "Markdown": "|"
    + CLEAN.replace("s\nb", "s\n---,---\nb").replace(",", "|").replace("\n", "|\n|"),
    "comments": "# made by ci\n" + CLEAN.replace("lint", "# old,99\nlint"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "group names above the header": "Run,\n" + CLEAN,
    "units below the header": CLEAN.replace("minutes\n", "minutes\n,(min)\n"),
    "blank rows": CLEAN.replace("lint", "\n  \n,\nlint") + "\n\n",
    "total": CLEAN + "Total,1218.75\n",
    "total and mean": CLEAN + "\nSUM,1218.75\nAverage,304.6875\n,\n",
    "letter case and spaces": CLEAN.replace("minutes", " MINUTES "),
    "one column": "minutes\n" + ALONE,
    "one column with a title": "Job times in May\nminutes\n" + ALONE,
    "one column with decimal commas": "minutes\n" + ALONE.replace(".", ","),
    "one column with thousands commas": "minutes\n" + ALONE.replace("1200", "1,200"),
    "one column from numpy": "# minutes\n" + ALONE,
}
NO_HEADER = {
    "two columns": CLEAN[12:],
    "title": "Job times\n\n" + CLEAN[12:],
    "one column": ALONE,
    "one column with a mark": ALONE.encode("utf-8-sig"),
    "one column with decimal commas": ALONE.replace(".", ","),
    "one column and a separator": ALONE.replace("\n", ",\n"),
}


@pytest.mark.parametrize("column", [None, "Minutes"])
@pytest.mark.parametrize("form", FORMS)
def test_form_with_a_header(counts, form, column):
    assert counts(FORMS[form], step="1/4", column=column) == QUARTERS


@pytest.mark.parametrize("form", NO_HEADER)
def test_form_without_a_header(counts, form):
    assert counts(NO_HEADER[form], step="1/4") == QUARTERS


@pytest.mark.parametrize(
    "name, page", [("Durée", "cp1252"), ("Время", "cp1251"), ("時間", "cp932"), ("시간", "cp949")]
)
def test_a_name_is_found_in_a_legacy_code_page(read, name, page):
    content = f"id,{name}\n1,7\n".encode(page)
    for options in ({"column": name}, {"column": "2", "encoding": page}):
        durations = read(content, **options)
        assert (durations.column, durations.counts()[0].tolist()) == (name, [7])


@pytest.mark.parametrize("typed", ["Idle Time", "idletime", "IDLE_TIME", "2"])
def test_a_column_is_named_loosely_or_by_position(counts, typed):
    assert counts("id,Idle  time \n1,7\n", column=typed) == {7: 1}


def test_the_header_that_pandas_gives_an_unnamed_series(counts):
    assert counts(",0\n0,7\n1,9\n", column="2") == {7: 1, 9: 1}


@pytest.mark.parametrize(
    "content, note",
    [
        (FORMS["title"], "Skipped 1 line above the table, beginning 'Job times'."),
        (FORMS["total"], "Skipped the closing 'Total' row."),
        (FORMS["blank rows"], "Skipped 5 blank rows."),
        (FORMS["decimal commas"], "Read the comma in '12,5' as a decimal comma."),
        (FORMS["thousands commas"], "Read the comma in '1,200.25' as a thousands separator."),
        (CLEAN + "a,\nb, \n", "Skipped 2 empty cells."),
        ("days\n1\n\n2\n", "Skipped 1 empty cell."),
        ("days,remark\n1\n2,slow\n3\n", "Read 2 rows with fewer cells than the rest."),
        ("5\n20\n7\n32\n", "Some rows equal the sum of those beside them (32)."),
        ("job,s\na,1.250\n", "Read the point in '1.250' as a decimal point."),
    ],
)
def test_what_was_skipped_or_assumed_is_said(read, content, note):
    assert any(said.startswith(note) for said in read(content).notes)


def test_a_job_called_mean_is_not_a_summary(counts):
    assert counts("job,t\nmean,1\nsort,2\nmean,3\n") == {1: 1, 2: 1, 3: 1}


def test_a_clean_file_needs_no_notes(read):
    assert read(CLEAN).notes == ()
