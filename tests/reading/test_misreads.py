"""Files that invite a wrong answer give the right one, or say what is in doubt."""

import io
from datetime import time, timedelta

import openpyxl
import pytest

from skirent import Policy, expected_cost, optimal_policy
from skirent.reading.errors import ReadError

RIGHT = [
    ("JobID,Elapsed\n101,00:10:00\n102,02:00:00\n103,1-02:03:04\n", [600, 7200, 93784], ""),
    ("job,duration,retries\na,90s,0\nb,5m,2\nc,2h,1\n", [90, 300, 7200], "not 'retries'"),
    ("time,seconds\n09:00:00,5\n09:10:00,7\n", [5, 7], ""),
    ("job,minutes\na,12\nb,45\nc,90\nAverage,49\nMax,90\nCount,3\n", [12, 45, 90], "'Count' row"),
    ("who,minutes\nAnn,12\nMax,45\nTotal,57\n", [12, 45], "Counted 'Max'"),
    ("0\n12\n45\n90\n", [0, 12, 45, 90], "--header 1"),
    ("site,2023\nA,12\nB,45\n", [2023, 12, 45], "--header 1"),
    ('"job" "minutes"\n"1" "a b" 12\n"2" "c" 45\n', [12, 45], "row names"),
    ('"x"\n"1" 120\n"2" 450\n', [120, 450], "row names"),
    ("minutes\tjob\n1\t12\ta\n2\t45\tb\n", [12, 45], "row names"),
    ("city        minutes\nNew York    12\nOslo        45\nSan Luis Obispo  9\n", [12, 45, 9], ""),
    ("job name   wait time\nbuild 1    5 min\ntest 2     90 s\n", [300, 90], ""),
    ("Report\ntime,x\n09:00:00,36\n09:01:00,93\n", [36, 93], "--gaps"),
    ("shift,minutes\n9:30,39\n7:30,69\n", [39, 69], "--column shift"),
    ("09:00:00;75\n09:01:00;19\n", [75, 19], "--gaps"),
    ("date,time,x\n2024-05-01,09:00:00,36\n", [36], "--gaps"),
    ("job wait\na 90s\nb 5m\n", [90, 300], ""),
    ("when,bytes\n2024-05-01,7\n2024-05-02,9\n", [7, 9], "--gaps"),
]


@pytest.mark.parametrize("text, expected, note", RIGHT)
def test_the_right_values_and_a_note(read, text, expected, note):
    durations = read(text)
    assert durations.values.tolist() == expected
    assert note in " ".join(durations.notes) if note else not durations.notes


@pytest.mark.parametrize(
    "text, message, options, expected",
    [
        ("start,end,riders\n2024-05-01 10:00,2024-05-01 10:12,2\n", "--start start --end end",
         {"start": "start", "end": "end"}, [720]),
        ("start,end,riders\n10:00:00,10:12:00,2\n", "--start start --end end",
         {"start": "start", "end": "end"}, [720]),
        ("ts,event\n1714550400,req\n1714550412,req\n1714550500,req\n", "--gaps",
         {"gaps": True}, [12, 88]),
        ("duration,retries\n3 months,1\n", "--column", {"column": 2}, [1]),
        ("wait\n00:01:30,5\n", "--delimiter none", {"delimiter": "none"}, [90.5]),
        ("101,02:00:00\n102,00:10:00\n", "--column", {"column": 2}, [7200, 600]),
        ("wait,seconds\n5m,7\n", "--column", {"column": "wait"}, [300]),
    ],
)  # fmt: skip
def test_a_doubtful_column_is_not_guessed(read, text, message, options, expected):
    with pytest.raises(ReadError, match=message):
        read(text)
    assert read(text, **options).values.tolist() == expected


def test_a_header_of_numbers_can_be_named(read):
    assert read("site,2023\nA,12\nB,45\n", header=1).values.tolist() == [12, 45]


def test_rentals_still_running_make_buying_at_once_best(read):
    text = "days,observed\n2,True\n3,True\n" + "5,False\n" * 4
    assert "--finished observed" in read(text).notes[0]
    durations = read(text, finished="observed")
    truth = durations.distribution(b=8)
    assert optimal_policy(truth, 8) == Policy(0)
    assert expected_cost(Policy(0), truth, 8) == pytest.approx(8)
    assert "lasting long" in durations.notes_at()[-1]


def test_kaplan_meier_passes_a_running_rentals_share_to_the_longer_ones(read):
    truth = read("t,ended\n1,1\n2,0\n3,1\n4,1\n", finished="ended").distribution(b=100)
    assert expected_cost(Policy(10), truth, 100) == pytest.approx(1 / 4 + 3 * 3 / 8 + 4 * 3 / 8)


def test_durations_far_below_a_step_get_a_note(read):
    durations = read("seconds\n0.008\n0.031\n0.063\n", decimal="point")
    assert "--step" in durations.notes_at(1)[0]
    assert durations.notes_at(0.001) == ()
    assert durations.steps(0.001).tolist() == [8, 31, 63]


def test_time_cells_and_hidden_rows(read):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for cell in ["wait", time(0, 1, 30), timedelta(hours=26), 1.5]:
        book.active.append([cell])
    book.active["A4"].number_format = "h:mm:ss"
    book.active.row_dimensions[3].hidden = True
    book.save(file)
    durations = read(file.getvalue())
    assert durations.values.tolist() == [90, 26 * 3600, 36 * 3600]
    assert "1 hidden row" in durations.notes[0]


def test_two_numbers_are_not_a_date(read):
    assert read("t, id\n14.5, 1\n10.5, 2\n", column="t").values.tolist() == [14.5, 10.5]
