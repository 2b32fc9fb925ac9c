"""``skirent advise`` from the command line. Expected costs are summed from the definition."""

import io
import json
import math
import os
import subprocess
import sys
from fractions import Fraction

import pytest

from skirent.advice.policies import RULES
from skirent.cli.main import main

TWO_SEASONS = "length\n2\n32\n"
SETTINGS = {"known-radius": ["--radius", 4], "ratio-robust": ["--ratio", 1.8]}


@pytest.fixture
def advise(tmp_path, capsys):
    """Run the command on a file with this text; return its status, output and messages."""

    def advise(text, *options):
        (path := tmp_path / "file.csv").write_text(text, encoding="utf-8")
        try:
            status = main(["advise", str(path), *map(str, options)])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return advise


@pytest.fixture
def record(advise):
    def record(text, *options):
        status, output, _ = advise(text, "--json", *options)
        assert status == 0
        return json.loads(output, parse_constant=lambda name: pytest.fail(f"{name} is not JSON"))

    return record


@pytest.fixture
def words(advise):
    return lambda text, *options: " ".join(advise(text, *options)[1].split())


def cost(rent_days, days, b):
    limit = math.inf if rent_days is None else rent_days
    return sum(day if day <= limit else limit + b for day in days) / len(days)


def test_the_worked_example(record):
    answer = record(TWO_SEASONS, "--buy", 16, "--drift", 4, "--drift", 1)
    assert (answer["rent_days"], answer["expected_cost"], answer["optimal_cost"]) == (6, 12, 10)
    # The values of an independent linear program for A_6 on this prediction.
    assert [(d["drift"], d["worst_extra_cost"], d["exact"]) for d in answer["drifts"]] == [
        (1, 3.125, True),
        (4, pytest.approx(7.96), True),
    ]
    assert answer["worst_extra_cost"] == 15
    assert (answer["best_for_file"]["rent_days"], answer["break_even"]["rent_days"]) == (2, 15)


def test_the_worked_example_in_words(words):
    said = words(TWO_SEASONS, "--buy", 16, "--drift", 1)
    assert said.startswith("Rent for 6 days, then buy")
    assert "expected cost 12 10 16.5 extra cost 2 0 6.5" in said
    assert "by 1 day 3.125" in said
    assert "by any amount 15 15 15" in said
    assert "20% more than the best" in said


def test_prices_and_steps_only_change_the_units(record, words):
    text, options = "wait (s)\n0.11\n3.2\n", ["--buy", 4, "--rent", 0.25, "--step", 0.1]
    answer = record(text, *options, "--drift", 0.1)
    assert (answer["b"], answer["rent_days"], answer["rent_duration"]) == (16, 6, 0.6)
    assert (answer["expected_cost"], answer["optimal_cost"]) == (12 / 4, 10 / 4)
    assert answer["drifts"][0]["worst_extra_cost"] == 3.125 / 4
    assert words(text, *options).startswith("Rent for 0.6 s, then buy")
    assert words(text, *options, "--unit", "hours").startswith("Rent for 0.6 hours")


def test_a_price_ratio_is_exact(record):
    # In floats 0.07 / 0.01 is just above 7, and break-even would buy a day late.
    assert record("5\n", "--buy", 0.07, "--rent", 0.01)["break_even"]["rent_days"] == 6


def test_a_forecast_gives_the_answer_of_the_same_samples(record):
    samples = record("2\n32\n32\n32\n", "--buy", 16)
    forecast = record("day,p\n2,0.25\n32,0.75\n", "--buy", 16, "--weights", "p")
    assert samples | {"input": None, "auto": None} == forecast | {"input": None, "auto": None}


@pytest.mark.parametrize("name", RULES)
@pytest.mark.parametrize("days", [[1, 2, 2, 5, 9, 30, 31], [0], [3], [500]], ids=str)
def test_every_policy_costs_what_its_thresholds_cost(record, words, name, days):
    text, options = "\n".join(map(str, days)), ["--buy", 9, "--policy", name]
    answer = record(text, *options, *SETTINGS.get(name, []))
    mix = answer["mix"] or [{"rent_days": answer["rent_days"], "probability": 1}]
    assert sum(choice["probability"] for choice in mix) == pytest.approx(1)
    assert answer["rent_days"] in [choice["rent_days"] for choice in mix]
    assert answer["expected_cost"] == pytest.approx(
        sum(choice["probability"] * cost(choice["rent_days"], days, 9) for choice in mix)
    )
    assert answer["optimal_cost"] == pytest.approx(min(cost(k, days, 9) for k in range(501)))
    said = words(text, *options, *SETTINGS.get(name, []))
    assert ("at random" in said) == (len(mix) > 1)


def test_settings_reach_the_policy_in_the_right_unit(record):
    assert record(TWO_SEASONS, "--buy", 16, "--policy", "hedged", "--lam", 0.75)["rent_days"] == 11
    options = ["--buy", 16, "--step", 10, "--policy", "known-radius", "--radius", 40]
    assert record("20\n320\n", *options)["rent_days"] == 2 + math.isqrt(16 * 4)


def test_never_buying(record, words):
    options = ["--buy", 16, "--policy", "optimal"]
    answer = record("3\n", *options)
    assert [answer[key] for key in ("rent_days", "rent_duration", "worst_extra_cost")] == [None] * 3
    assert "never buy" in words("3\n", *options)
    assert "no limit" in words("3\n", *options)


def test_a_small_mix_is_spelt_out(words):
    said = words("3\n", "--buy", 2, "--policy", "classical-randomized")
    assert "buy at once (33.3%) or buy after 1 day (66.7%)" in said


def test_a_large_input_gets_bounds_and_says_so(record, words):
    text = "\n".join(map(str, range(1, 6001)))
    bounded, exact = record(text, "--buy", 16), record(text, "--buy", 16, "--exact")
    for bound, value in zip(bounded["drifts"], exact["drifts"], strict=True):
        assert (bound["exact"], value["exact"]) == (False, True)
        explicit = 4 + 1 + Fraction(15, 4) + 2 * 4 * bound["drift"]
        assert value["worst_extra_cost"] <= bound["worst_extra_cost"] <= explicit
    assert "too large for a quick exact worst case" in words(text, "--buy", 16)


def test_notes_are_messages_and_leave_the_answer_alone(advise):
    _, clean, silence = advise(TWO_SEASONS, "--buy", 16)
    _, output, messages = advise("Ski seasons\n\nlength\n2\n\n32\n", "--buy", 16)
    assert (output.partition("What it costs")[2], silence) == (
        clean.partition("What it costs")[2],
        "",
    )
    assert "Skipped" not in output
    assert "Skipped 1 empty cell" in messages


def test_the_answer_says_which_rows_and_columns_it_used(words, record):
    text, options = "kind,length\nski,2\nski,32\nsled,5\n", ["--buy", 16, "--where", "kind=ski"]
    used = record(text, *options)["input"]["used"]
    assert "2 rows of column 'length'" in used
    assert used in words(text, *options).partition("What it costs")[0]


def test_a_terminal_shows_the_answer_then_the_notes_then_the_rest():
    done = subprocess.run(
        [sys.executable, "-m", "skirent", "advise", "--buy", "16"],
        input=b"length\n2\n\n32\n",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    places = [done.stdout.index(text) for text in (b"Rent", b"saves", b"Note:", b"expected cost")]
    assert places == sorted(places)


@pytest.mark.skipif(sys.platform == "win32", reason="a closed pipe is another error there")
def test_a_reader_that_stops_early_is_no_error():
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "skirent", "advise", "--buy", "16"]
    done = subprocess.run(command, input=b"2\n32\n", stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")


def test_an_option_given_twice_keeps_its_last_value_and_says_so(advise):
    status, output, messages = advise(TWO_SEASONS, "--buy", 99, "--json", "--b=16")
    assert (status, json.loads(output)["buy"]) == (0, 16)
    assert messages == "Note: --buy was given 2 times, and only the last counts: --buy 16\n"


@pytest.mark.parametrize("name", [[], ["-"]])
def test_standard_input(monkeypatch, capsys, name):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TWO_SEASONS.encode("utf-16"))))
    assert main(["advise", *name, "--buy", "16"]) == 0
    assert capsys.readouterr().out.startswith("Rent for 6 days")


def test_a_real_pipe_into_an_ascii_terminal():
    done = subprocess.run(
        [sys.executable, "-m", "skirent", "advise", "--buy", "16"],
        input="时间\n2\n32\n".encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    assert (done.returncode, done.stdout[:15], done.stderr) == (0, b"Rent for 6 days", b"")


@pytest.mark.parametrize(
    "options, message",
    [
        ("", "--buy"),
        ("--buy 1", "always buy at once"),
        ("--buy 5 --rent 0", "--rent: must be above 0"),
        ("--buy -5", "not a positive number"),
        ("--buy nan", "not a positive number"),
        ("--buy 1,200", "written like 1200"),
        ("--buy 1/0", "not a positive number"),
        ("--buy 1e999999999", "not a positive number"),
        ("--buy 1e18", "limit of 10^15"),
        ("--buy 5 --step 1e-17", "larger --step"),
        ("--buy 5 --lam 0.5", "that is for hedged"),
        ("--buy 5 --policy hedged --lam 2", "--lam must be from 0 to 1"),
        ("--buy 5 --policy known-radius", "needs --radius"),
        ("--buy 5 --policy ratio-robust --ratio 1.1", "--policy ratio-robust"),
        ("--buy 1e9 --policy classical-randomized", "larger --step"),
        ("--buy 5 --policy best", "invalid choice"),
    ],
)
def test_a_wrong_option_is_named(advise, options, message):
    status, output, messages = advise(TWO_SEASONS, *options.split())
    assert (status, output) == (2, "")
    assert message in messages


@pytest.mark.parametrize("name", ["absent.csv", "."])
def test_a_file_that_cannot_be_opened(tmp_path, capsys, name):
    assert main(["advise", str(tmp_path / name), "--buy", "5"]) == 2
    assert "cannot be opened" in capsys.readouterr().err
