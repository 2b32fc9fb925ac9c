"""Numbers that are not what they seem get a note or a refusal, which names the real cause."""

import io
import math
from datetime import time, timedelta
from fractions import Fraction

import openpyxl
import pandas as pd
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from skirent.reading.errors import ReadError

GAPS, ENDS = {"gaps": True}, {"start": "start", "end": "end"}
ACCESS = '10.0.0.{0} - - [01/May/2024:10:00:0{0} +0000] "GET /a HTTP/1.1" 200 51{0} "-" "curl/8"\n'
POSTGRES = "2024-01-05 10:00:0{0}.123 CET [41{0}] LOG:  duration: 1{0}.5 ms  statement: SELECT 1\n"
JOB = "start,end\n2024-05-01 10:00,2024-05-01 10:12\n2024-05-01 11:00,{}\n"

REFUSED = [
    ("job;wait\na;4h\nb;1h30\nc;6h\n", {}, "line 3.*'1h30' is not a length of time"),
    ("Time\n090058\n090059\n090100\n090101\n", GAPS, "no separators"),
    ("Time\n090058\n090059\n090100\n", GAPS | {"unit": "seconds"}, "no separators"),
    ("Time\n95958\n95959\n100000.5\n", GAPS, "no separators"),
    ("start,end\n0958,1003\n", ENDS, "no separators"),
    ("day\n240429\n240430\n240501\n", GAPS, "no separators"),
    ("hour\n2024050123\n2024050200\n", GAPS, "no separators"),
    ("t\n20240501T090058\n20240501T090100\n", GAPS, "not a time such as"),
    (JOB.format("1/1/0001 12:00:00 AM"), ENDS, "still running"),
    ("start,end\n1714550400,1714550460\n1714550500,-1\n", ENDS, "still running"),
    *(
        ("".join(map(line.format, range(5))), options, cause)
        for line, cause in [(ACCESS, "raw access log"), (POSTGRES, "program's raw log")]
        for options in ({}, GAPS, {"column": 4})
    ),
    ("t,db\n2024-01-05 10:00:00.123 CET,a\n2024-01-05 10:00:07.5 CET,a\n", GAPS, "its zone, CET"),
    *(
        (JOB.format(end), ENDS, "still running.*--finished")
        for end in ("0001-01-01", "0001-01-01T00:00Z", "1970-01-01", "9999-12-31", "Unknown")
    ),
    ("start,end\n1714550400,1714550460\n1714550500,0\n", ENDS, "still running"),
    ("start,end\n23:50:00,00:10:00\n", ENDS, "midnight"),
]

NOTED = [
    ("t\n958\n959\n1003\n", GAPS, [1, 44], "no separators"),
    ("t\n95958\n95959\n100000\n", GAPS | {"unit": "ms"}, [1, 4041], "no separators"),
    ("x\n800000000\n810000000\n830000000\n", {}, [8e8, 8.1e8, 8.3e8], "--gaps"),
    ("t\n0.333333333333333\n2.16666666666667\n", {"unit": "minutes"}, [1 / 3, 13 / 6], None),
    ("t\n0.123456789\n0.002083337\n", {"unit": "seconds"}, [0.123456789, 0.002083337], None),
]


@pytest.mark.parametrize("text, options, cause", REFUSED)
def test_a_refusal_names_the_cause(read, text, options, cause):
    with pytest.raises(ReadError, match=cause):
        read(text, **options)


@pytest.mark.parametrize("text, options, expected, note", NOTED)
def test_a_note_is_given_only_where_it_helps(read, text, options, expected, note):
    durations = read(text, **options)
    assert durations.values.tolist() == pytest.approx(expected)
    assert note in " ".join(durations.notes) if note else not durations.notes


@pytest.mark.parametrize(
    "seconds", [[180], [60, 120, 3600], [0.25, 1.507, 90], [1.234567891, 8.1], [21600, 43200]]
)
@pytest.mark.parametrize("unit", ["seconds", "minutes", None])
def test_timedeltas_that_pandas_saves_are_fractions_of_a_day(read, seconds, unit):
    waits = pd.DataFrame({"wait": pd.to_timedelta(seconds, "s")})
    waits.to_excel(file := io.BytesIO(), engine="openpyxl")
    assert "fractions of a day" in read(file.getvalue(), unit=unit).notes[0]
    in_days = read(file.getvalue(), unit="days")
    assert not in_days.notes
    assert (in_days.values * 86400).tolist() == pytest.approx(seconds)
    assert in_days.steps(Fraction(1, 86400)).tolist() == list(map(math.ceil, seconds))


def test_time_cells_in_a_1904_workbook(read):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.epoch = CALENDAR_MAC_1904
    for cell in ["wait", time(0, 1, 30), timedelta(hours=26), 1.5]:
        book.active.append([cell])
    book.active["A4"].number_format = "h:mm:ss"
    book.save(file)
    assert read(file.getvalue()).values.tolist() == [90, 26 * 3600, 36 * 3600]
