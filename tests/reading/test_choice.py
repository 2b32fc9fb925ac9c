"""The column is chosen by its name and its cells. Any other that could be meant is named."""

import pytest

from skirent.reading.errors import ReadError

LIMITS = "a,02:00:00,35\nb,04:00:00,80\nc,02:00:00,12\n"


@pytest.mark.parametrize("limit", ["time_limit", "Timelimit", "timeout", "MaxTime", "requested"])
@pytest.mark.parametrize("name", ["used", "minutes", "x"])
def test_a_limit_is_not_the_duration(read, limit, name):
    durations = read(f"job,{limit},{name}\n{LIMITS}")
    assert durations.values.tolist() == [35, 80, 12]
    assert f"--column {limit}" in durations.notes[0]


@pytest.mark.parametrize(
    "text, expected, rival",
    [
        ("job,time_limit,minutes\na,120,35\nb,240,80\n", [35, 80], "time_limit"),
        ("Timelimit,used\n02:00:00,00:01:00\n04:00:00,00:00:30\n", [60, 30], "Timelimit"),
        ("status,latency_ms\n200,35\n404,80\n", [35, 80], "status"),
        ("job,took,steps\na,5m,10\nb,90s,30\n", [300, 90], "steps"),
        ("job,code_review_time,x\na,3h,1\n", [10800], "x"),
        ("job,cold_start,retries\na,3s,1\n", [3], "retries"),
        ("job,time_to_start\na,00:03:00\n", [180], None),
        ("took limit\n90s 2h\n45s 2h\n", [90, 45], "limit"),
        ("id,minutes\n1,35\n2,80\n", [35, 80], None),
        ("comment,x\n5 min,35\nslow,80\n", [35, 80], "comment"),
        ("job,wall,used\na,01:00:00,35\nb,02:00:00,80\n", [35, 80], "wall"),
        ("cpu,days since created\n500m,35\n250m,80\n", [35, 80], "cpu"),
        ("cpu,max_wait\n500m,35\n250m,80\n", [35, 80], "cpu"),
        ("retries,requested_days\n1,35s\n2,80s\n", [35, 80], "retries"),
        ("id,x\n1,35s\n2,80s\n", [35, 80], None),
        ("wait_reason,x\n,35\n,80\n", [35, 80], None),
        (",x\n7,35\n2,80\n", [35, 80], "1"),
    ],
)
def test_the_better_name_wins_and_a_note_names_its_rival(read, text, expected, rival):
    durations = read(text)
    assert durations.values.tolist() == expected
    assert durations.notes[0].endswith(f"--column {rival}.") if rival else not durations.notes


@pytest.mark.parametrize(
    "header",
    ["days,patients", "day,bytes", "id,amount", "year,probability", ",count", "wait,idle",
     "id,idle_cpus", "id,requests_per_second", "day_of_week,size", "status,content_length"],
)  # fmt: skip
def test_two_columns_of_numbers_otherwise_stop(read, header):
    with pytest.raises(ReadError, match=r"could each hold.*--column"):
        read(f"{header}\n1,35\n2,80\n")


@pytest.mark.parametrize(
    "text",
    [
        ",x\n0,35\n1,80\n",
        ",0\n0,35\n1,80\n",
        ",Unnamed: 0,job,x\n0,0,a,35\n1,1,b,80\n",
        '"","x"\n"1",35\n"2",80\n',
        '"";"x"\n"1";35\n"2";80\n',
    ],
)
def test_the_index_of_pandas_and_r_needs_no_option(read, text):
    durations = read(text)
    assert (durations.values.tolist(), durations.notes) == ([35, 80], ())


@pytest.mark.parametrize("name", ["latency_ns", "ns", "duration"])
def test_rising_durations_of_a_timestamps_size(read, name):
    durations = read(f"{name}\n800000000\n810000000\n830000000\n")
    assert (durations.values.tolist(), durations.notes) == ([8e8, 8.1e8, 8.3e8], ())


@pytest.mark.parametrize("name", ["time_ms", "ts", "x"])
def test_timestamps_are_not_durations(read, name):
    with pytest.raises(ReadError, match="--gaps"):
        read(f"{name}\n1714550400000\n1714550400250\n1714550409000\n")


@pytest.mark.parametrize("midnight", ["", " 00:00:00"])
@pytest.mark.parametrize("name, zeros", [("timestamp", ""), ("x", ""), ("time", "000")])
def test_gaps_come_from_the_finer_column(read, name, zeros, midnight):
    stamps = {1: 1714554000, 2: 1714690400, 3: 1714696800, 4: 1714863200}
    rows = "".join(f"2024-05-0{day}{midnight},{stamp}{zeros}\n" for day, stamp in stamps.items())
    durations = read(f"date,{name}\n{rows}", gaps=True)
    assert durations.values.tolist() == [136400, 6400, 166400]
    assert "Not used: 1 column ('date')" in durations.used


def test_a_measurement_that_may_be_a_limit_does_not_lose_to_an_unknown_name(read):
    with pytest.raises(ReadError, match="could each hold"):
        read("job,max_wait,tries\na,3m,1\n")


def test_large_numbers_beside_dates_are_not_times(read):
    text = "date,x\n2024-05-01,1714554000\n2024-05-03,800000000\n"
    assert read(text, gaps=True).values.tolist() == [2 * 86400]


@pytest.mark.parametrize("clock", ["09:00:58", "090058"])
def test_a_date_beside_its_time_of_day_stops(read, clock):
    with pytest.raises(ReadError, match="must share a cell"):
        read(f"date,time\n2024-05-01,{clock}\n2024-05-02,{clock}\n", gaps=True)


@pytest.mark.parametrize("name, cell", [("zeit", "09:00"), ("time", "9:00 AM"), ("hour", "9")])
def test_what_may_be_a_dates_time_is_pointed_out(read, name, cell):
    durations = read(f"date,{name}\n2024-05-01,{cell}\n2024-05-02,{cell}\n", gaps=True)
    assert f"'{name}' has their times" in durations.notes[0]


def test_a_time_taken_beside_dates_does_not_stop_their_gaps(read):
    assert read("date,time\n2024-05-01,350\n2024-05-02,120\n", gaps=True).values.tolist() == [86400]


@pytest.mark.parametrize("first", ["name", "rank"])
def test_results_sorted_by_time_are_durations(read, first):
    rows = "".join(f"{'x' * (first == 'name')}{n},00:3{n}:00\n" for n in range(8))
    assert read(f"{first},time\n{rows}").values.tolist() == [60 * n for n in range(30, 38)]


def test_of_several_times_the_start_and_the_end_are_suggested(read):
    row = ",".join(f"2024-05-01T{hour}:00:00" for hour in (10, 11, 12, 13))
    with pytest.raises(ReadError, match="--start Start --end End,"):
        read(f"Submit,Start,End,Seen\n{row}\n")


def test_the_index_of_pandas_may_stand_right_of_empty_columns(read):
    assert read(",,x\n,0,35\n,1,80\n").values.tolist() == [35, 80]
