"""A closing row is a summary only if it agrees with the rows above it."""

import random

import pandas as pd
import pytest

from skirent.reading.errors import ReadError

JOBS = "job,minutes\na,12\nb,45\nc,90\n"


@pytest.mark.parametrize("first, last", [(1, 30), (10, 30), (1, 99), (90, 95)])
@pytest.mark.parametrize("seed", range(5))
def test_patients_are_not_percentiles(read, first, last, seed):
    rng = random.Random(seed)
    days = {f"P{number}": rng.randint(1, 4) for number in range(first, last + 1)}
    durations = read("patient,days\n" + "".join(f"{who},{n}\n" for who, n in days.items()))
    assert durations.values.tolist() == list(days.values())
    assert not any("closing" in note or "Counted" in note for note in durations.notes)


@pytest.mark.parametrize(
    "rows",
    [{"Min": 30, "Max": 7}, {"Max": 90}, {"mean": 3}, {"N": 3}, {"Total Recall": 113}, {"p99": 5},
     {"all": 49}],
)  # fmt: skip
def test_a_label_alone_drops_no_row(read, rows):
    durations = read(JOBS + "".join(f"{label},{value}\n" for label, value in rows.items()))
    assert durations.values.tolist() == [12, 45, 90, *rows.values()]
    assert all(f"'{label}'" in durations.notes[0] for label in rows)


@pytest.mark.parametrize(
    "rows",
    ["Min,12\nMax,90", "Total,147", "Total,3", "Total,", "Total,3 jobs", "Max,90\nTotal,147",
     "\nMean,49.0\nMedian,45\nSD,39.2\nRange,78\nN,3", "p50,45\np95,85.5", "Sum:,147",
     "Total hours,2.45", "Min,11.604\nMax,90.317\nMean,49.31"],
)  # fmt: skip
def test_a_real_summary_is_skipped(read, rows):
    assert read(f"{JOBS}{rows}\n").values.tolist() == [12, 45, 90]


def test_what_pandas_describes_is_skipped(read):
    waits = pd.Series([12.5, 45, 90, 3, 7], index=list("abcde"), name="wait")
    assert read(pd.concat([waits, waits.describe()]).to_csv()).values.tolist() == waits.tolist()


def test_a_summary_is_compared_with_every_row_of_a_long_file(read):
    text = "job,t\n" + "a,1\n" * 70_000 + "b,9\n" * 70_000
    assert read(f"{text}Mean,5\n").rows == 140_000
    assert read(f"{text}Mean,9\n").rows == 140_001


def test_a_mean_may_be_rounded_to_the_unit_of_its_rows(read):
    assert read("job,t\na,5 min\nb,8 min\nc,9 min\nMean,7 min\n").rows == 3


@pytest.mark.parametrize("row", ["Total,100", "Total,200", "Sum,200", "Total cost,294"])
def test_a_total_that_disagrees_stops(read, row):
    with pytest.raises(ReadError, match=rf"'{row[:-4]}' row.*rename it"):
        read(f"{JOBS}{row}\n")


def test_a_total_of_many_rows_may_take_in_some_that_are_not_read(read):
    text = "job,t\n" + "a,5\n" * 10 + "b,999\nTotal,1049\n"
    assert read(text, missing="999").values.tolist() == [5] * 10


def test_a_total_in_a_time_cell_starts_again_at_24_hours(read):
    assert read("job,t\na,10:00:00\nb,20:00:00\nTotal,06:00:00\n").rows == 2


@pytest.mark.parametrize("label", ["Total", "Mean"])
def test_a_forecast_may_close_with_its_expected_value(read, label):
    text = f"case,days,p\na,2,0.75\nb,10,0.25\n{label},4,1\n"
    assert read(text, column="days", weights="p").values.tolist() == [2, 10]


def test_a_person_who_ties_the_longest_stays_if_the_total_counts_them(read):
    assert read("who,t\nAnn,45\nMax,45\nTotal,90\n").values.tolist() == [45, 45]


def test_a_person_may_stand_above_a_summary(read):
    assert read(f"{JOBS}Max,5\nMin,5\nMax,90\n").values.tolist() == [12, 45, 90, 5]
