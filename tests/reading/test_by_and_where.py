"""A log of several things is read one thing at a time, and a note says how."""

import random
from itertools import pairwise

import pytest

from skirent.reading.errors import ReadError

METRICS = "reqs,1\ntook,240\nbytes,5000\nreqs,1\ntook,260\nbytes,5000\n"


@pytest.mark.parametrize(
    "name, hosts",
    [("host", "abc"), ("x", "abc"), ("user_id", "123"), ("port", "123"), ("x", "123")],
)
def test_each_host_has_its_own_gaps(read, name, hosts):
    calls = [f"2024-05-01 10:0{m}:{20 * i:02},{hosts[i]}\n" for m in range(4) for i in range(3)]
    text = f"time,{name}\n" + "".join(calls)
    pooled, apart = read(text, gaps=True), read(text, gaps=True, by=name)
    assert pooled.values.tolist() == [20] * 11
    assert f"--by {name}" in pooled.notes[0]
    assert (apart.values.tolist(), apart.notes) == ([60] * 9, ())


def test_gaps_by_label_come_in_the_order_of_their_ends(read):
    rng = random.Random(0)
    events = [(time, rng.choice("abcdefg")) for time in rng.sample(range(10**5, 10**7), 30_000)]
    of = {host: sorted(t for t, other in events if other == host) for host in "abcdefg"}
    gaps = sorted((end, end - start) for times in of.values() for start, end in pairwise(times))
    text = "t,host\n" + "".join(f"{time},{host}\n" for time, host in events)
    assert read(text, gaps=True, by="host").values.tolist() == [gap for _, gap in gaps]


def test_a_second_host_is_noticed_at_the_end_of_a_long_log(read):
    text = "t,host\n" + "".join(f"{t},{'ab'[t // 2000]}\n" for t in range(4000))
    assert "--by host" in " ".join(read(text, gaps=True).notes)


@pytest.mark.parametrize("header", ["metric,value", "name,value", "what,x"])
def test_a_table_in_long_form(read, header):
    label = header.partition(",")[0]
    assert f"--where {label}=took" in read(f"{header}\n{METRICS}").notes[0]
    for where in (f"{label}=took", [f"{label} = took"], {label: "took"}, "1=took"):
        assert read(f"{header}\n{METRICS}", where=where).values.tolist() == [240, 260]


def test_a_measure_may_be_called_total(read):
    text = "phase,ms\ndns,10\ntotal,100\ndns,12\ntotal,120\n"
    with pytest.raises(ReadError, match="--where"):
        read(text)
    assert read(text, where="phase=total").values.tolist() == [100, 120]


def test_a_column_of_units_is_pointed_out(read):
    assert "--where unit=ms" in read("value,unit\n5,ms\n3,s\n").notes[0]


def test_like_rows_under_several_labels_need_no_note(read):
    assert read("job,minutes\na,5\nb,7\na,9\nb,4\n").notes == ()


def test_conditions_on_one_column_are_alternatives_and_on_two_must_both_hold(read):
    text = "verb,status,x\nGET,200,1\nPUT,200,2\nGET,500,3\nHEAD,200,4\n"
    durations = read(text, where=["verb=GET", "verb=PUT", "status=200"])
    assert (durations.values.tolist(), durations.notes) == ([1, 2], ("Skipped 2 other rows.",))


@pytest.mark.parametrize("blank", ["", "\n"])
def test_other_rows_may_hold_anything_and_the_wanted_may_come_late(read, blank):
    text = "metric,value\n" + "reqs,1\nstate,up\nload,\n" * 20_000 + f"{blank}took,5m\n" * 20_000
    assert read(text, where="metric=took").values.tolist() == [300] * 20_000


def test_a_value_is_found_in_a_legacy_code_page(read):
    content = "metric,value\ndurée,5\ntaille,9\n".encode("cp1252")
    assert read(content, where="metric=durée").values.tolist() == [5]


@pytest.mark.parametrize(
    "options, message",
    [
        ({"where": "metric=Took"}, "no row passes.*'reqs', 'took' and 'bytes'"),
        ({"where": "kind=took"}, "no column is called 'kind'"),
        ({"where": "took"}, "NAME=VALUE"),
        ({"by": "metric"}, "--by is for --gaps"),
        ({"gaps": True, "column": "value", "by": "value"}, "both name"),
    ],
)
def test_a_wrong_option_is_refused(read, options, message):
    with pytest.raises(ReadError, match=message):
        read(f"metric,value\n{METRICS}", **options)


def test_labels_that_never_repeat_leave_no_gaps(read):
    with pytest.raises(ReadError, match="same --by label"):
        read("t,host\n1,a\n2,b\n", gaps=True, by="host")
