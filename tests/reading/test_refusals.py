"""An ambiguous or faulty file stops with its cause, and the option it names does settle it."""

import gzip

import pytest

from skirent.reading import bytes as source
from skirent.reading.columns import rows as body
from skirent.reading.errors import ReadError

AMBIGUOUS = [
    ("a,b\n1,2\n3,4\n", "'a' and 'b' could each hold.*--column", {"column": "b"}, {2: 1, 4: 1}),
    ("day,p\n1,2\n3,4\n", "--column day --weights p", {"weights": "p"}, {1: 2, 3: 4}),
    ("t\n5\n1,200\n", "line 3: '1,200'.*--decimal point", {"decimal": "point"}, {5: 1, 1200: 1}),
    ('t\n"1,200"\n', "line 2: '1,200'.*--decimal comma", {"decimal": "comma"}, {2: 1}),
    ("j;t\na;1.200\n", "line 2: '1.200' is ambiguous", {"decimal": "comma"}, {1200: 1}),
    ("1,200\n3,400\n", "one number or 2 columns", {"decimal": "point"}, {1200: 1, 3400: 1}),
    ("1,5\n3,25\n", "--decimal comma", {"decimal": "comma"}, {2: 1, 4: 1}),
    ("1,5\n3,25\n", "--delimiter comma", {"delimiter": "comma", "column": "2"}, {5: 1, 25: 1}),
    ("1 200\n3 400\n", "--delimiter none", {"delimiter": "none"}, {1200: 1, 3400: 1}),
    ("j,t\na;1,5\n", "semicolon or by a comma", {"delimiter": "comma"}, {5: 1}),
    ("t,t\n1,2\n", "--column", {"column": "2"}, {2: 1}),
    ("id,t\n1,5 apples\n", "only column 'id'", {"column": "id"}, {1: 1}),
    ("Time, s\n1,5\n2,5\n", "one number or 2 columns", {"decimal": "comma"}, {2: 1, 3: 1}),
    ("Idle time\npending\n7\n", "line 2.*--header 2", {"header": 2}, {7: 1}),
    ("a;2024\n1;7\n2;7\n", "--header 1", {"header": 1, "column": "2"}, {7: 2}),
    ("t\nNA\n7\n", "line 2.*--missing=NA", {"missing": ("NA",)}, {7: 1}),
]


@pytest.mark.parametrize("content, message, options, expected", AMBIGUOUS)
def test_the_named_option_settles_it(counts, content, message, options, expected):
    with pytest.raises(ReadError, match=message):
        counts(content)
    assert counts(content, **options) == expected


@pytest.mark.parametrize(
    "cell",
    ["oops", "NaN", "inf", "#DIV/0!", "about 12", "12 min", "-3", "−3", "(3)", "1_000", "10²",
     "0x10", "1.2.3", "00:01:30", "2024-01-02", "5%", "1e999", "1e99999999", "9" * 5000],
    ids=lambda cell: cell[:10],
)  # fmt: skip
@pytest.mark.parametrize("line", [2, 3, 5])
@pytest.mark.parametrize("label", ["", "job,"])
def test_a_bad_cell_is_reported_with_its_line(read, cell, line, label):
    cells = ["minutes", "4", "5", "6"]
    cells.insert(line - 1, cell)
    with pytest.raises(ReadError, match=f"line {line}, column 'minutes': "):
        read("".join(f"{label}{cell}\n" for cell in cells))


@pytest.mark.parametrize(
    "content, message",
    [
        ("", "nothing in it"),
        ("\n \n", "nothing in it"),
        ("minutes\n", "no numbers below line 1"),
        ("job,who\na,b\n", "no column of plain numbers"),
        ("n/a\n4\n5\n", "line 1, column 1"),
        ("12x\n4\n5\n", "line 1, column 1"),
        ("wait time\n12 months\n2 years\n", "line 2, column 'wait time'"),
        ("t\n1.5\n2,5\n", "line 3.*one decimal mark"),
        ("job,t\na,5\nb,1,200\nc,7\n", "line 3 has 3 cells where the table has 2"),
        ('job,t\na,5\n"b,6\nc,7\n', "line 3: a quotation mark"),
        ('job,t\n"a\nb",5\n\nc,x\nd,6\n', "line 5, column 't'"),
        ("job,t\na,5\nSubtotal,5\nb,7\n", "column 'job' has a 'Subtotal' row"),
        ("job,t\na,5\njob,t\nb,7\n", "line 3.*repeats the header"),
        ("t\n" + "5\n" * 3000 + "x\n" + "5\n" * 3000, "line 3002,"),
        ("3 5 8 13\n", "one duration a line"),
        ("3," * 600_000, "line 1 is longer than"),
        ('[{"t": 5}]', "JSON"),
        (gzip.compress(b"5\n", mtime=0)[:-3], "gzip file is damaged"),
        (b"\xd0\xcf\x11\xe0 old", "old .xls"),
        (b"PK\x03\x04 cut short", "not a readable .xlsx"),
        (bytes(range(256)) * 4, "not text"),
        ("t\n5\n".encode("utf-16")[:-1], "not valid utf-16"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_a_faulty_file_is_refused(read, content, message):
    with pytest.raises(ReadError, match=message):
        read(content)


@pytest.mark.parametrize(
    "content, options, message",
    [
        ("a,b\n1,2\n", {"column": "c"}, "no column is called 'c'.*'a' and 'b'"),
        ("1;2\n", {"column": "c"}, "no header"),
        ("a,a\n1,2\n", {"column": "a"}, "--column 1"),
        ("a,b\n1,2\n", {"column": "a", "weights": "1"}, "both name column 'a'"),
        ("a,b\n1,\n2,\n", {"column": "b"}, "column 'b' has no numbers"),
        ("a,b\n1,2\n3,\n", {"weights": "b"}, "line 3: column 'b' is empty"),
        ("a,b\n1,2\n3,-1\n", {"weights": "b"}, "line 3, column 'b': '-1' is negative"),
        ("a,b\n1,0\n", {"weights": "b"}, "every weight is zero"),
        ("5\n", {"encoding": "base64"}, "--encoding 'base64' is unknown"),
        ("5\n", {"sheet": "1"}, "--sheet is for"),
        ("5\n", {"header": 9}, "--header 9"),
    ],
)
def test_a_wrong_option_is_refused(read, content, options, message):
    with pytest.raises(ReadError, match=message):
        read(content, **options)


def test_control_characters_do_not_reach_a_message_or_a_name(read):
    with pytest.raises(ReadError) as refusal:
        read("t\x1b[2J\n5\n\x9b31m\u202e\x07\n")
    durations = read("My \x1b]0;title\x07\n\nt\x1b[2J\n5\n")
    assert "".join([str(refusal.value), durations.column, *durations.notes]).isprintable()


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path):
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(source.MAX_BYTES + 1)
    with pytest.raises(ReadError, match="limit of 1 GB"), source.open_bytes(file.name):
        pass


def test_the_row_limit(counts, monkeypatch):
    monkeypatch.setattr(body, "MAX_ROWS", 2000)
    assert counts("5\n" * 2000) == {5: 2000}
    with pytest.raises(ReadError, match="limit of 2,000 rows"):
        counts("5\n" * 2001)
