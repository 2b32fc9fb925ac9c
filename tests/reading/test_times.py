"""Lengths of time, and the times of events."""

import gzip
import random
from datetime import UTC, datetime, timedelta, timezone

import pytest

from skirent.reading import bytes as source
from skirent.reading.errors import ReadError

SPANS = {
    "00:01:30": 90, "1-02:03:04": 93784, "90s": 90, "5 min": 300, "2h": 7200, "PT5M": 300,
    "0 days 00:12:00": 720, "1 day, 2:03:04": 93784, "1h30m": 5400, "1 h 30 min": 5400,
    "P1DT0.5S": 86400.5, "250ms": 0.25, "1.5 Hours": 5400, "1,5 h": 5400, "1:30.5": 90.5,
    "36:00:00": 129600, "00:00:01.500": 1.5, "1.02:03:04": 93784,
}  # fmt: skip


@pytest.mark.parametrize("cell", SPANS)
@pytest.mark.parametrize("form", ["wait\n{0}\n{0}\n", "{0}\n{0}\n", "job;wait\na;{0}\nb;{0}\n"])
def test_a_length_of_time(read, cell, form):
    if form.startswith("{") and "," in cell:
        form = form.replace("{0}", '"{0}"')
    durations = read(form.format(cell))
    assert (durations.values.tolist(), durations.unit) == ([SPANS[cell]] * 2, "seconds")


@pytest.mark.parametrize(
    "spelling",
    ["%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%dT%H:%M:%S.%f+02:00", "%d/%m/%Y %H:%M:%S",
     "%m/%d/%Y %I:%M:%S %p", "%d.%m.%Y %H:%M:%S", "%d/%b/%Y:%H:%M:%S +0000", "%Y/%m/%d %H:%M:%S",
     "%a, %d %b %Y %H:%M:%S GMT", "%B %d, %Y %I:%M:%S %p", "%a %b %d %H:%M:%S %Y"],
)  # fmt: skip
@pytest.mark.parametrize("header, row", [("when", "{}"), ("when,event", '"{}",req')])
def test_gaps_are_taken_after_sorting(read, spelling, header, row):
    first = datetime(2024, 5, 12, 23, 59, 50)
    times = [first + timedelta(seconds=seconds) for seconds in (100, 0, 12, 43300)]
    text = "\n".join([header, *(row.format(time.strftime(spelling)) for time in times)])
    assert read(text, gaps=True).values.tolist() == [12, 88, 43200]


@pytest.mark.parametrize("zones", [[0], [-330], [0, 60]])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_long_log_agrees_with_datetime(read, zones, ending):
    rng, time, lines = random.Random(0), datetime(2024, 2, 27, tzinfo=UTC), ["time,n"]
    waits = [rng.randrange(10**5) for _ in range(12_000)]
    for wait in [0, *waits]:
        time += timedelta(milliseconds=wait)
        local = time.astimezone(timezone(timedelta(minutes=rng.choice(zones))))
        lines.append(local.isoformat(timespec="milliseconds") + ",1")
    lines.insert(5000, "")
    assert read(ending.join(lines), gaps=True, unit="ms").steps().tolist() == waits


def test_start_and_end_keep_the_order_of_starting(read):
    text = "a,b,done\n2024-05-02 10:00,2024-05-02 10:30,no\n2024-05-01 23:00,2024-05-02 01:00,yes\n"
    durations = read(text, start="a", end="b", finished="done", unit="minutes")
    assert (durations.values.tolist(), durations.finished.tolist()) == ([120, 30], [True, False])


def test_a_unit_of_time_rounds_exactly(read):
    assert read("t\n20s\n21s\n", unit="minutes").steps(1 / 4).tolist() == [2, 2]
    assert read("t\n6s\n18s\n19s\n", unit="minutes").steps(0.1).tolist() == [1, 3, 4]


@pytest.mark.parametrize(
    "text, given, message, remedy, expected",
    [
        ("wait\n1:30\n", {}, "--clock", {"clock": "m:ss"}, [90]),
        ("wait\n1:30\n", {}, "--clock", {"clock": "h:mm"}, [5400]),
        ("j;wait\na;1.200 s\n", {}, "--decimal", {"decimal": "comma"}, [1200]),
        ("t\n01/02/2024\n02/02/2024\n", {"gaps": True}, "--dates", {"dates": "dmy"}, [86400]),
        ("t\n01/02/2024\n02/02/2024\n", {"gaps": True}, "--dates", {"dates": "mdy"}, [31 * 86400]),
        ("t\n2024-01-01\n2024-01-02\n", {}, "--gaps", {"gaps": True}, [86400]),
        ("ts\n1714550400000\n1714550400250\n", {}, "--gaps", {"gaps": True}, [0.25]),
    ],
)
def test_the_named_option_settles_it(read, text, given, message, remedy, expected):
    with pytest.raises(ReadError, match=message):
        read(text, **given)
    assert read(text, **given, **remedy).values.tolist() == expected


@pytest.mark.parametrize(
    "text, options, message",
    [
        ("t\n5m\n7\n2h\n", {}, "line 3.*has no unit"),
        ("t\n5m\nP1M\n", {}, "line 3.*not a length of time"),
        ("t\n2024-01-01T10:00Z\n2024-01-01T11:00\n", {"gaps": True}, "line 3.*zone"),
        ("t\n2024-01-01\n2024-02-30\n", {"gaps": True}, "line 3"),
        ("t\n13/01/2024\n01/13/2024\n", {"gaps": True}, "line 3.*order dmy"),
        ("t\n2024-01-01\n", {"gaps": True}, "two events"),
        ("date,time\n2024-01-01,09:00:00\n", {"gaps": True}, "one column of times"),
        ("a,b\n5,3\n", {"start": "a", "end": "b"}, "ends before it starts"),
        ("a,b\n1,3\n5,\n", {"start": "a", "end": "b"}, "line 3.*--finished"),
        ("a,b\n1,3\n", {"start": "a"}, "go together"),
        ("a,b\n1,3\n", {"gaps": True, "weights": "b"}, "cannot be used together"),
        ("a,b\n1,yes\n2,maybe\n", {"finished": "b"}, "line 3.*neither yes nor no"),
    ],
)
def test_faulty_times_are_refused(read, text, options, message):
    with pytest.raises(ReadError, match=message):
        read(text, **options)


def test_gzip_is_read_within_the_limit_once_unpacked(counts, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 1000)
    assert counts(gzip.compress(b"5\n" * 500)) == {5: 500}
    with pytest.raises(ReadError, match="larger than the limit"):
        counts(gzip.compress(b"5\n" * 501))
