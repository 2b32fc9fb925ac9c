"""Exports from pandas, R, Slurm and Kubernetes, and logs with the usual flaws."""

import pytest

from skirent.reading.errors import ReadError

GAPS, ENDS = {"gaps": True}, {"start": "start", "end": "end"}
TWO_TIMES = "2024-05-01 10:00,2024-05-01 10:12,{}\n2024-05-01 11:00,2024-05-01 11:45,{}\n"
PODS = "NAME   RESTARTS     AGE\nweb-1  0            5d3h\nweb-2  2 (3h ago)   47m\n"

READ = [
    (",wait\n0,0 days 00:12:00\n1,1 days 02:00:00\n", {}, [720, 93600], ""),
    ('"","x"\n"1",12 mins\n"2",1.5 hours\n', {}, [720, 5400], ""),
    (",time\n0,2024-05-01 10:00\n1,2024-05-01 10:02\n", GAPS, [120], ""),
    (",start,end\n0,2024-03-31 01:30+01:00,2024-03-31 03:30+02:00\n"
     "1,2024-10-27 02:30+02:00,2024-10-27 02:10+01:00\n", ENDS, [3600, 2400], ""),
    (PODS, {"column": "AGE"}, [123 * 3600, 47 * 60], ""),
    ("job,time,retries\na,5m,0\nb,90s,3\n", {}, [300, 90], "--column retries"),
    ("job,time,retries\na,00:10:00,0\nb,00:02:00,3\nc,00:05:00,1\n", {}, [600, 120, 300],
     "--gaps"),
    ("time,wait\n01:00:00,5\n00:30:00,7\n02:00:00,9\n", {}, [5, 7, 9], "not 'time'"),
    ("time,x\n01:00:00,5\n00:30:00,7\n", {}, [5, 7], "--gaps"),
    ("job,took,retries\na,00:02:00,0\nb,00:10:00,3\n", {}, [120, 600], "not 'retries'"),
    ("x,size\n64,1m\n78,2m\n", {}, [64, 78], "not 'size'"),
    ("start,end,Dauer\n" + TWO_TIMES.format(9, 30), {}, [9, 30], "--start start --end end"),
    ("start,end,x\n" + TWO_TIMES.format(12, 45), {}, [12, 45], ""),
    ("start,end,value\n" + TWO_TIMES.format(2, 1), {}, [2, 1], "--start start --end end"),
    ("My waits\n09:00:00,600\n09:01:00,100\n", {}, [600, 100], "--gaps"),
    ("JobID|Elapsed\n101|00:10:00\n101.batch|00:10:00\n", {}, [600, 600], "sacct -X"),
    ("NAME  CPU(cores)\na     250m\n", {}, [15000], "not a duration's"),
    ("t\n2024-10-27 02:50\n2024-10-27 02:59\n2024-10-27 02:05\n", GAPS, [2700, 540], "a zone"),
    ("t\n2024-05-01\n2024-05-01\n2024-05-02\n", GAPS, [0, 86400], "are zero"),
    ("t\n0\n1714550412\n1714550500\n", GAPS, [1714550412, 88], "--missing"),
    ("t\n1.71455E+12\n1.71456E+12\n", GAPS, [10000], "every digit"),
    ("start,end\n45413.5,45413.75\n", ENDS | {"unit": "days"}, [0.25], "keep their unit"),
    ("wait_ms\n1200\n", {"unit": "seconds"}, [1200], "does not convert"),
]  # fmt: skip

REFUSED = [
    (",time,event\n0,2024-05-01 10:00,a\n1,2024-05-01 10:02,b\n", {}, "--gaps"),
    ('"","time"\n"1",2024-05-01 10:00:00\n"2",2024-05-02\n', {}, "--gaps"),
    ("start,end,riders\n" + TWO_TIMES.format(2, 1), {}, "--start start --end end"),
    ("job,took,seconds\na,5m,10\nb,90s,30\n", {}, "--column"),
    ("job,took,retries\na,about 5 min,0\n", {}, "--column"),
    ("time\n23:59:00\n23:59:50\n00:00:10\n", GAPS, "more than one day"),
    ("date,time\n2024-05-01,10:00:00\n2024-05-02,11:00:00\n", GAPS | {"column": 2}, "one cell"),
    ("t\n20240430\n20240501\n", GAPS, "no separators"),
    ("t\n20240501095959\n20240501100001\n", GAPS, "no separators"),
    ("start,end\n45413.5,45413.75\n", ENDS, "--unit days"),
    ("t\n2024-05-01 10:00:00 CEST\n2024-05-01 12:00:10 CEST\n", GAPS, "CEST.*zone as an offset"),
]


@pytest.mark.parametrize("text, options, expected, note", READ)
def test_a_real_log_is_read(read, text, options, expected, note):
    durations = read(text, **options)
    assert durations.values.tolist() == expected
    assert note in " ".join(durations.notes) if note else not durations.notes


@pytest.mark.parametrize("text, options, remedy", REFUSED)
def test_a_misleading_log_is_refused_with_its_remedy(read, text, options, remedy):
    with pytest.raises(ReadError, match=remedy):
        read(text, **options)
