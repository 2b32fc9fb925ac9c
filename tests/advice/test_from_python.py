"""``skirent.advise``. Expected costs are summed from the definition."""

import dataclasses
import json
import pickle
import subprocess
import sys
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from skirent import Distribution, Policy, advise, backtested_policy, read_durations
from skirent.advice.errors import AdviceError
from skirent.algorithms.backtest import Replay
from skirent.cli.main import main

HISTORY = [2, 32] * 6
RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        (path := tmp_path / "file.csv").write_text(text, encoding="utf-8")
        return str(path)

    return saved


def flat(value, path=()):
    if not isinstance(value, dict | list) or not value:
        return {path: value}
    items = value.items() if isinstance(value, dict) else enumerate(value)
    return {key: leaf for name, item in items for key, leaf in flat(item, (*path, name)).items()}


@pytest.mark.parametrize("case", RELEASED, ids=lambda case: case["flags"])
def test_the_json_keeps_every_key_and_value_of_the_first_release(case, saved, capsys):
    assert main(["advise", saved(case["file"]), "--json", *case["flags"].split()]) == 0
    record = json.loads(capsys.readouterr().out)
    del record["auto"], record["input"]["used"]
    assert flat(record) == flat(case["json"])


def test_the_function_and_the_command_agree(saved, capsys):
    path = saved("minutes\n" + "2\n32\n" * 6)
    advice = advise(read_durations(path), 16)
    main(["advise", path, "--buy", "16", "--json"])
    assert json.loads(capsys.readouterr().out) == advice.to_dict()
    main(["advise", path, "--buy", "16"])
    assert capsys.readouterr().out.split() == str(advice).split()


@pytest.mark.parametrize(
    "durations",
    [
        iter(HISTORY),
        np.array(HISTORY, dtype=np.uint8),
        [1.5, Fraction(63, 2), Decimal(2), 32],
        pd.Series(HISTORY, dtype="Int64"),
        [timedelta(seconds=t) for t in HISTORY],
        [pd.Timedelta(seconds=1, nanoseconds=1), pd.Timedelta(seconds=32)],
        [np.timedelta64(2, "s"), np.timedelta64(32 * 10**9, "ns")],
        pd.Series(pd.to_timedelta(HISTORY, unit="s")),
        Distribution({2: 1, 32: 1}),
    ],
)
def test_every_kind_of_durations_gives_the_same_advice(durations):
    advice = advise(durations, 16)
    assert (advice.to_policy(), advice.expected_cost) == (Policy(6), (2 + 6 + 16) / 2)


@pytest.mark.parametrize(
    ("durations", "options", "mean"),
    [
        ([2.1], {"step": 0.3}, 2.1),
        (np.array([0.3], dtype=np.float32), {"step": 0.1}, 0.3),
        ([10**15 - 1], {}, 10**15 - 1),
        ([timedelta(hours=2)], {"unit": "minutes"}, 120),
        (Distribution({61: 1, 120: 1}), {"step": 60}, 120),
    ],
)
def test_durations_round_up_to_whole_steps(durations, options, mean):
    assert advise(durations, 16, **options).input["mean_duration"] == mean


@pytest.mark.parametrize(
    ("durations", "options", "error", "message"),
    [
        ("idle.csv", {}, TypeError, "read_durations"),
        ([True, False], {}, TypeError, "bool"),
        ([1, timedelta(1)], {}, TypeError, "all numbers or all timedeltas"),
        (np.array(["2024-01-01"], "M8[D]"), {}, TypeError, "datetime64"),
        ([], {}, ValueError, "one column"),
        ([1, float("nan")], {}, ValueError, "item 1 is nan"),
        (pd.to_timedelta([1, None], unit="s"), {}, ValueError, "item 1 is nan"),
        ([1, -1], {}, ValueError, "item 1 is -1"),
        ([timedelta(1)], {"unit": "rides"}, ValueError, "unit of time"),
        (HISTORY, {"rent": 0}, AdviceError, "rent must be above 0"),
        (HISTORY, {"policy": "best"}, AdviceError, "one of .*robust"),
        (HISTORY, {"policy": "auto", "width": 3}, AdviceError, "that is for shortlist, window"),
        (HISTORY, {"policy": "window", "width": 3, "step": 2}, AdviceError, "--width.*whole"),
        (HISTORY, {"policy": "window", "width": 9, "cap": 3}, AdviceError, "width"),
    ],
)
def test_bad_input_is_named(durations, options, error, message):
    with pytest.raises(error, match=message):
        advise(durations, 16, **options)


def test_an_impossible_ratio_is_not_blamed_on_the_step():
    with pytest.raises(AdviceError, match="ratio") as refusal:
        advise(HISTORY, 16, policy="ratio-robust", ratio=1.2)
    assert "--step" not in str(refusal.value)


def test_width_and_cap_are_in_the_unit_of_the_durations():
    seconds = [120, 1920]
    mix = advise(seconds, 16, step=60, policy="shortlist", width=180).mix
    assert [draw["rent_duration"] for draw in mix] == [120, 180, 240]
    assert advise(seconds, 16, step=60, policy="window", width=180).rent_duration == 240
    assert advise([600], 16, step=60, policy="window", cap=720).rent_duration == 720


def test_auto_reports_its_replay_and_keeps_its_guarantee():
    advice = advise(HISTORY, 32, 2, policy="auto")
    assert advice.to_policy() == backtested_policy(HISTORY, 16) == Policy(2)
    assert (advice.auto["width"], advice.auto["replayed"]) == (1, 10)
    thresholds = {"auto": 2, "robust": 6, "optimal": 2, "break-even": 15}
    assert advice.auto["replay_costs"] == {name: 2 + k + 16 for name, k in thresholds.items()}
    for found, bound in zip(advice.drifts, advice.auto["guarantee"][1:], strict=True):
        assert found["worst_extra_cost"] <= bound["extra_cost_at_most"]


def test_the_default_answer_compares_itself_with_auto():
    said = " ".join(str(advise(HISTORY, 16)).split())
    assert "With --policy auto, the advice is to buy after 2 days" in said
    assert "it cost 10 a rental, against 10 for trusting the history, 12 for Algorithm 1" in said


@pytest.mark.parametrize(
    ("text", "options", "said", "width"),
    [
        ("t\n2\n32\n", {}, "needs 6 durations", 5),
        ("t,p\n2,1\n32,1\n", {"column": "t", "weights": "p"}, "forecast has no past", 5),
        ("t,done\n" + "2,1\n32,0\n" * 6, {"column": "t", "finished": "done"}, "6 unfinished", 5),
        ("t\n" + "2\n" * 60 + "32\n" * 60, {}, "sorted by duration", 1),
    ],
)
def test_auto_says_when_it_cannot_replay_as_usual(text, options, said, width, saved):
    advice = advise(read_durations(saved(text), **options), 16, policy="auto")
    assert said in " ".join(str(advice).split())
    assert advice.auto["width"] == width


def test_a_failed_backtest_does_not_break_the_default_advice(monkeypatch):
    monkeypatch.setattr(Replay, "best_width", lambda *_: 1 / 0)
    advice = advise(HISTORY, 16)
    assert (advice.rent_days, advice.auto) == (6, None)
    assert "--policy auto" in advice.notes[0]


def test_advice_is_a_value():
    advice = advise(HISTORY, 16)
    assert {advice} == {pickle.loads(pickle.dumps(advice))}
    with pytest.raises(dataclasses.FrozenInstanceError):
        advice.rent_days = 1
    with pytest.raises(TypeError):
        advice.input["rows"] = 1


def test_jupyter_shows_the_users_text_as_text():
    page = advise(pd.Series(HISTORY, name="<b>gap</b>"), 16, unit="<i>s")._repr_html_()
    assert "<table" in page
    assert "&lt;b&gt;gap" in page
    assert "<b>" not in page
    assert "<i>" not in page


def test_jupyter_says_what_was_used_before_the_folds(saved):
    page = advise(read_durations(saved("<b>\n2\n32\n")), 16)._repr_html_()
    assert "Used 2 rows of column &#x27;&lt;b&gt;" in page.partition("<details")[0]


def test_the_words_fit_a_narrow_terminal(saved, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "42")
    main(["advise", saved("2\n32\n"), "--buy", "16"])
    assert max(map(len, capsys.readouterr().out.splitlines())) <= 42


def test_the_default_advice_needs_no_scipy(saved):
    argv = ["advise", saved("2\n32\n" * 6), "--buy", "16"]
    script = f"import sys, skirent.cli.main as m; assert m.main({argv}) == 0; print(*sys.modules)"
    assert "scipy" not in subprocess.check_output([sys.executable, "-c", script], text=True).split()


@pytest.mark.parametrize("normalize", [False, True])
@pytest.mark.parametrize("durations", [[2, 32, 2, 2], [1.5, 32, 2, 1.2], "timedeltas"])
def test_value_counts_are_a_forecast(durations, normalize):
    if durations == "timedeltas":
        durations = pd.to_timedelta([2, 32, 2, 2], "s")
    counts = pd.Series(durations).value_counts(normalize=normalize)
    advice = advise(counts, 16, policy="optimal")
    assert (advice.rent_days, advice.expected_cost) == (2, 2 + 16 / 4)


def test_the_sizes_of_groups_get_a_note():
    sizes = pd.DataFrame({"wait": [2, 32, 2, 2]}).groupby("wait").size()
    assert "Distribution(days, weights)" in advise(sizes, 16).notes[0]


def test_masked_values_are_never_counted():
    with pytest.raises(ValueError, match="masked"):
        advise(np.ma.masked_greater([2, 32, 9999], 100), 16)
    assert advise(np.ma.masked_greater(HISTORY, 100), 16).to_dict() == advise(HISTORY, 16).to_dict()
