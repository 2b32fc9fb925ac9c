"""Totals, survival tables, flags and mixed measures are told by shape, whatever they are called."""

import random

import numpy as np
import pytest

from skirent.reading.columns.summary import find_totals
from skirent.reading.errors import ReadError

TEAMS = "team,task,hours\na,x,1\na,y,3\na,{0},4\nb,x,20\nb,y,40\nb,{1},60\n"


def said(durations):
    return " ".join(durations.notes)


@pytest.mark.parametrize("labels", [("Total",) * 2, ("Subtotal",) * 2, ("a Total", "b Total")])
def test_subtotals_that_are_called_so_stop(read, labels):
    with pytest.raises(ReadError, match=rf"'{labels[0]}' row.*add up others \(4 and 60\)"):
        read(TEAMS.format(*labels))
    assert read(TEAMS.format(*labels), where=["task=x", "task=y"]).values.mean() == 16


@pytest.mark.parametrize("label", ["", "ALL", "Σ", "Zwischensumme", "z"])
def test_subtotals_under_any_other_name_get_a_note_and_stay(read, label):
    durations = read(TEAMS.format(label, label))
    assert durations.values.tolist() == [1, 3, 4, 20, 40, 60]
    assert "sum of those beside them (4 and 60)" in said(durations)


def test_a_total_that_is_no_sum_gets_a_note(read):
    durations = read("car,station,minutes\na,Esso,5\nb,Total,7\nc,Agip,4\n")
    assert durations.notes == ("Counted 'Total' as data. Remove any row that is a summary.",)


def test_a_rental_that_only_mentions_a_total_is_read(read):
    durations = read("task,minutes\nfix total display,30\nreview,10\ndeploy,20\n")
    assert durations.values.tolist() == [30, 10, 20]


def test_a_closing_comment_is_no_row(read):
    assert read("job,minutes\na,5\nb,7\n# total so far\n").notes == ("Skipped 1 comment line.",)


def report(rng, depth, is_first, most_rows):
    """Return a total with the rows that it adds up, nested so deep, and the total's value."""
    if depth == 0:
        return [value := rng.lognormvariate(4, 1)], value
    count = rng.randint(2, most_rows if depth == 1 else 4)
    parts = [report(rng, depth - 1, is_first, most_rows) for _ in range(count)]
    rows, total = [row for part, _ in parts for row in part], sum(value for _, value in parts)
    return [total, *rows] if is_first else [*rows, total], total


@pytest.mark.parametrize("most_rows", [4, 100])
@pytest.mark.parametrize("places", [0, 2])
@pytest.mark.parametrize("grand", ["none", "beside", "opposite"])
@pytest.mark.parametrize("is_first", [False, True])
@pytest.mark.parametrize("depth", [2, 3])
def test_rounded_subtotals_are_found_wherever_they_stand(depth, is_first, grand, places, most_rows):
    for seed in range(5):
        rows, total = report(random.Random(seed), depth, is_first, most_rows)
        if grand != "beside":
            rows.remove(total)
        if grand == "opposite":
            rows.insert(len(rows) if is_first else 0, total)
        assert find_totals(np.round(rows, places), 10.0**-places)


@pytest.mark.parametrize(
    "values, totals",
    [([5, 5, 10, 7, 7, 0, 2, 3, 0, 5], [10, 7, 5]), ([32, 5, 20, 7], [32]), ([60] * 1000, []),
     ([0] * 9, []), (range(300), []), ([*range(1, 201), 20100, *range(900)], [20100])],
)  # fmt: skip
def test_ties_zeros_and_lone_totals(values, totals):
    assert find_totals(np.array(values, dtype=float), 1) == totals


def test_subtotals_are_found_beyond_the_rows_that_are_sampled(read):
    group = "a,3\nb,4\nc,5\n" * 1000 + "x,12000\n"
    assert "(12000" in said(read("k,minutes\n" + group * 3))


@pytest.mark.parametrize("name", ["remaining", "count", "x"])
@pytest.mark.parametrize(
    "rows, kind",
    [
        ("0,1000 1,800 2,500 3,300 6,0", "survival"),
        ("3,300 0,1000 6,0 2,500 1,800", "survival"),
        ("0,1.0 2,0.8 5,0.8 9,0.0", "survival"),
        ("2,80% 5,50%", "survival"),
        ("0,100 5,0", "survival"),
        ("0,40 2,31 9,7 0,25 3,20 8,2", "survival"),
        ("5,0.5 2,0.2 9,1", "cumulative"),
        ("1,0.6 2,0.3 3,0.1", None),
        ("1,50 2,33 3,16", None),
        ("1,20 2,45 3,9", None),
        ("2,3 10,1", None),
        ("1,7 2,7 3,7", None),
    ],
)
def test_a_survival_table_is_told_by_its_fall(read, name, rows, kind):
    text = "\n".join([f"month,{name}", *rows.split()])
    durations = read(text, column="month", weights=name)
    assert f"as a {kind} table does" in said(durations) if kind else not durations.notes


@pytest.mark.parametrize("name", ["status", "success", "x"])
@pytest.mark.parametrize(
    "yes, no",
    [("1", "0"), ("yes", "No"), ("TRUE", "FALSE"), ("2", "1"), ("dead", "alive"), ("x", "")],
)
def test_a_flag_is_told_by_its_two_values(read, name, yes, no):
    text = f"hours,{name}\n450,{yes}\n460,{no}\n1150,{yes}\n1560,{no}\n"
    durations = read(text, column="hours")
    assert durations.values.tolist() == [450, 460, 1150, 1560]
    assert f"--finished {name}" in said(durations)
    assert "still running when the log stopped?" in said(durations)
    assert ("recode them" in said(durations)) == (yes in ("2", "dead", "x"))


def test_a_flag_is_seen_beside_weights(read):
    text = "hours,n,status\n450,3,1\n460,5,0\n1150,2,1\n1560,7,0\n"
    notes = said(read(text, column="hours", weights="n"))
    assert "--finished status" in notes
    assert "a row for each rental" in notes


@pytest.mark.parametrize("rows", [300, 800, 5000])
def test_a_flag_is_seen_where_only_the_last_rental_runs_on(read, rows):
    text = "job,hours,x\n" + "a,5,1\n" * rows + f"a,2,0\nTotal,{5 * rows + 2},\n"
    assert "--finished x" in said(read(text, column="hours"))


def test_a_flag_may_have_unknown_cells(read):
    assert "--finished x" in said(read("hours,x\n4,1\n6,NA\n9,0\n5,\n", column="hours"))


def test_a_forecasts_days_may_add_up(read):
    assert read("day,n\n1,5\n2,9\n4,7\n8,8\n16,2\n32,3\n", column=1, weights=2).notes == ()


def test_the_likeliest_of_several_flags_is_offered(read):
    text = "hours,sex,x\n4,m,1\n6,f,0\n9,f,1\n5,m,1\n"
    assert "--finished x," in said(read(text, column="hours"))


def test_what_finished_took_its_column_to_mean_is_said(read):
    durations = read("hours,censored\n4,1\n6,0\n", finished="censored")
    assert "no or 0 in column 'censored' to mean still running" in said(durations)


@pytest.mark.parametrize(
    "text, where, expected",
    [
        ("name,value/wait,30/bytes,9000/wait,50/boot,100", "name=wait", [30, 50]),
        ("k,v/p,30/q,9000/p,50/r,100", "k=p", [30, 50]),
        ("k,minutes/p,30/q,9000/p,50/r,100", "k=p", [30, 50]),
        ("k,v/cpu,35/wait,30/mem,40", "k=wait", [30]),
        ("k,value/boot,35/build,30/boot,40/test,31", "k=boot", [35, 40]),
        ("sensor,v/1,30/2,9000/3,0/1,50/2,8000/3,1", "sensor=1", [30, 50]),
        ("minutes,u/5,min/3,h", "u=min", [5]),
    ],
)
def test_a_table_in_long_form_under_any_names(read, text, where, expected):
    text, column = text.replace("/", "\n"), 1 if text.startswith("minutes") else 2
    assert f"--where {where}," in said(read(text, column=column))
    assert read(text, column=column, where=where).values.tolist() == expected


@pytest.mark.parametrize("spread", [0.5, 2])
@pytest.mark.parametrize("hosts", [3, 40])
def test_plain_logs_get_no_note(read, hosts, spread):
    rng = random.Random(0)
    for _ in range(10):
        rows = (f"h{rng.randrange(hosts)},{rng.lognormvariate(3, spread):.0f}" for _ in range(40))
        assert read("\n".join(["host,minutes", *rows])).notes == ()
