"""A log of several things is read one thing at a time, and a note says how."""

import json
import random
from itertools import pairwise

import pytest

from skirent.cli.main import main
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


GPUS = "ts,host,gpu\n0,a,0\n1,a,1\n2,b,0\n10,a,0\n11,a,1\n12,b,0\n"


@pytest.mark.parametrize("by", [["host", "gpu"], ("gpu", 2), ["host", "gpu", "Host"]])
def test_several_labels_combine(read, by):
    durations = read(GPUS, gaps=True, by=by)
    assert durations.values.tolist() == [10, 10, 10]
    assert not any("--by" in note or "Sorted" in note for note in durations.notes)


@pytest.mark.parametrize("by, other", [("host", "gpu"), (3, "host")])
def test_a_label_that_would_split_the_groups_further_is_named(read, by, other):
    assert f"add --by {other}" in read(GPUS, gaps=True, by=by).notes[-1]


def test_a_row_that_is_alone_with_its_label_is_said_to_give_no_gap(read):
    durations = read("ts,host\n0,a\n1,A\n5,a\n7,b\n", gaps=True, by="host")
    assert durations.values.tolist() == [5]
    assert "No gap comes from 2 rows" in durations.notes[-1]


def test_a_label_that_splits_no_group_is_not(read):
    text = "ts,host,rack\n0,a,x\n1,b,x\n2,c,y\n10,a,x\n11,b,x\n12,c,y\n"
    assert not any("--by" in note for note in read(text, gaps=True, by="host").notes)


def test_the_command_combines_a_repeated_by(tmp_path, capsys):
    (path := tmp_path / "gpus.csv").write_text(GPUS)
    flags = "--gaps --by host --by gpu --buy 9 --json"
    assert main(["advise", str(path), *flags.split()]) == 0
    assert json.loads(capsys.readouterr().out)["input"]["mean_duration"] == 10


def test_combined_labels_agree_with_one_column_that_joins_them(read):
    rng = random.Random(1)
    rows = [(t, rng.randrange(12), rng.randrange(12)) for t in rng.sample(range(10**6), 20_000)]
    text = "t,a,b,both\n" + "".join(f"{t},{a},{b},{a}x{b}\n" for t, a, b in rows)
    apart, joined = (read(text, column="t", gaps=True, by=by) for by in (["a", "b"], "both"))
    assert apart.values.tolist() == joined.values.tolist()


def test_a_row_that_lacks_one_of_its_labels_stops(read):
    with pytest.raises(ReadError, match="line 8: column 'gpu' is empty"):
        read(GPUS + "20,a,\n", gaps=True, by=["host", "gpu"])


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
    assert read("job,minutes\na,5\nb,7\nc,6\na,9\nb,4\n").notes == ()


def test_conditions_on_one_column_are_alternatives_and_on_two_must_both_hold(read):
    text = "verb,status,x\nGET,200,1\nPUT,200,2\nGET,500,3\nHEAD,200,4\n"
    durations = read(text, where=["verb=GET", "verb=PUT", "status=200"])
    assert (durations.values.tolist(), durations.notes) == ([1, 2], ("Skipped 2 other rows.",))


@pytest.mark.parametrize("blank", ["", "\n"])
def test_other_rows_may_hold_anything_and_the_wanted_may_come_late(read, blank):
    text = "metric,value\n" + "reqs,1\nstate,up\nload,\n" * 20_000 + f"{blank}took,5m\n" * 20_000
    assert read(text, where="metric=took").values.tolist() == [300] * 20_000


@pytest.mark.parametrize("waits", [2, 2000])
def test_a_value_that_matches_no_row_is_named(read, waits):
    text = "kind,t\n" + "wait,30\n" * waits + "boot,100\n"
    durations = read(text, where=["kind=wait", "kind=bot"])
    assert durations.values.tolist() == [30] * waits
    assert "column 'kind' never has 'bot'" in durations.notes[0]
    assert read(text, where=["kind=wait", "kind=boot"]).notes == ()


def test_the_value_to_blame_is_named_when_no_row_passes(read):
    with pytest.raises(ReadError, match=r"--where; column 'verb' never has 'GOT'.*'GET'$"):
        read("verb,status,x\nGET,200,1\n", where=["verb=GOT", "status=200"])


def test_a_value_is_found_in_a_legacy_code_page(read):
    content = "metric,value\ndurée,5\ntaille,9\n".encode("cp1252")
    assert read(content, where="metric=durée").values.tolist() == [5]


@pytest.mark.parametrize(
    "options, message",
    [
        ({"where": "metric=Took"}, "no row passes.*never has 'Took'.*'reqs', 'took' and 'bytes'"),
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
