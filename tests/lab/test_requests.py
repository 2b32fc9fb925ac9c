"""What the worker asks of Python, without a browser."""

import json
import os
import re
import shlex
import subprocess
import sys
from collections import Counter
from fractions import Fraction

import pytest

from skirent.lab.board import MAX_ATOMS, OFFERED, OPENING
from skirent.lab.requests import MOST_PRINTED, respond
from skirent.publish.book import Book
from skirent.publish.theme.explorers import MIME_TYPE
from tests.definitions import dense_worst_loss

LOG = {"name": "days.csv", "buy": "16", "columns": {}, "options": ""}


def ask(task, fields, content=None, early=None):
    tell = ([] if early is None else early).append
    return json.loads(respond(task, json.dumps(fields), content, tell))


def judged(code, early=None, **fields):
    return ask("judge", {"code": code, "b": "4", "trials": "0"} | fields, early=early)


@pytest.mark.parametrize(
    ("threshold", "mix"), [("5", {5: 1}), ("0:1,5:3", {0: Fraction(1, 4), 5: Fraction(3, 4)})]
)
def test_the_board_reads_its_fields_exactly(threshold, mix):
    fields = {"forecast": " 2:1/4, 9:.5,2:25e-2,", "b": "7/2", "error": "1.5"}
    frame = ask("board", fields | {"threshold": threshold})["frame"]
    expected = dense_worst_loss(mix, {2: 0.5, 9: 0.5}, Fraction(7, 2), 1.5)
    assert frame["loss"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("name", OFFERED)
def test_every_offered_rule_plays(name):
    assert ask("board", OPENING | {"rule": name})["rule"] == OFFERED[name].label


@pytest.mark.parametrize(
    ("field", "text", "message"),
    [
        ("forecast", "", "day:weight"),
        ("forecast", "0:1", "whole number from 1"),
        ("forecast", "2.5:1", "whole number from 1"),
        ("forecast", "never:1", "whole number from 1"),
        ("forecast", "2:-1", "each weight must be a number"),
        ("forecast", "2:0", "a weight above 0"),
        pytest.param("forecast", "1:1," * (MAX_ATOMS + 1), "the limit is", id="too many"),
        ("b", "1", "above 1"),
        ("b", "1e999999999", "the price must be a number"),
        ("b", "1e13", "at most"),
        ("error", "1/0", "the error must be a number"),
        ("error", "nan", "the error must be a number"),
        ("rule", "__import__('os')", "no rule is called"),
        ("rule", "tailored", "install the package"),
        ("threshold", "-1", "whole number from 0"),
    ],
)
def test_a_bad_field_is_named(field, text, message):
    assert message in ask("board", OPENING | {field: text})["error"]


def test_a_mix_of_too_many_days_is_not_drawn():
    fields = OPENING | {"rule": "classical-randomized", "b": str(MAX_ATOMS + 1)}
    assert "the limit is" in ask("board", fields)["error"]


def test_each_finding_goes_on_the_board_with_its_own_loss():
    code = "import skirent\ndef rule(p, b):\n    return skirent.MixedPolicy({1: 1, p.days[0]: 2})"
    answer = judged(code, early := [])
    assert early and answer["done"] == 1
    for measure in ("consistency", "factor", "worst_loss"):
        loss = ask("board", answer["witnesses"][measure]["fields"])["frame"]["loss"]
        assert loss == pytest.approx(answer[measure]["loss"], rel=1e-3)


@pytest.mark.parametrize("policy", ["Policy(2)", "MixedPolicy({1: 1, 9: 2})", "Policy(inf)"])
def test_each_witness_is_drawn_as_the_move_from_its_prediction_to_its_truth(policy):
    answer = judged(f"from math import inf\nfrom skirent import *\nrule = lambda p, b: {policy}")
    assert len(answer["witnesses"]) == 4
    for measure, witness in answer["witnesses"].items():
        bars = Counter(dict(witness["scene"]["forecast"]))
        for source, target, mass in witness["frame"]["moves"]:
            bars.update({source: -mass})
            bars.update({target: mass})
        bars.subtract({atom["day"]: atom["probability"] for atom in answer[measure]["truth"]})
        assert max(map(abs, bars.values())) < 1e-3


def test_a_dataclass_may_have_postponed_annotations():
    code = """from __future__ import annotations
from dataclasses import dataclass
from skirent import Policy
@dataclass
class Wait:
    days: int
def rule(p, b):
    return Policy(Wait(3).days)"""
    assert judged(code)["worst_ratio"]["value"] == 2 - 1 / 4  # break-even's


def test_the_starter_rule_misses_par_at_its_own_price():
    page = (Book.find().root / "book" / "lab.md").read_text(encoding="utf-8")
    code, b = re.search(r'">(from skirent.*?)</textarea>.*?value="(\d+)"', page, re.S).groups()
    own, *others = judged(code, b=b)["table"]
    assert own["factor"] > max(row["factor"] for row in others) and own["worst_loss"] is None


@pytest.mark.parametrize(
    ("code", "line", "message"),
    [
        ("x = 1\ndef rule(p, b)\n    pass", 2, "SyntaxError"),
        ("x = 1\nraise SystemExit", 2, "SystemExit"),
        ("def half(x):\n    return x / 0\ndef rule(p, b):\n    half(b)", 2, "ZeroDivisionError"),
        ("import skirent\ndef rule(p, b):\n    return skirent.Policy(-1)", 3, "0 or more"),
        ("try:\n    1 / 0\nexcept Exception as e:\n    raise KeyError from e", 4, "KeyError"),
        ("def rule(p, b):\n    return 3", None, "must return a Policy"),
        ("def mine(p, b):\n    pass", None, "your code has no function rule"),
    ],
)
def test_a_fault_names_the_readers_line(code, line, message):
    answer = judged(code)
    assert answer.get("line") == line and message in answer["error"]


def test_only_the_start_of_what_is_printed_is_kept():
    assert judged("for n in range(9999): print(n)")["printed"][:4] == "0\n1\n"
    assert len(judged("print('x' * 9999); print('y')")["printed"]) == MOST_PRINTED


@pytest.mark.parametrize("name", ["days.csv", "-", "--json", "it's $HOME.csv"])
def test_the_command_names_the_file_as_a_shell_must(name):
    folder = os.getcwd()
    answer = ask("advise", LOG | {"name": name, "columns": {"column": "-d"}}, b"-d,e\n2,1\n32,1\n")
    _, _, file, *flags = shlex.split(answer["command"])
    assert os.path.basename(file) == name and not file.startswith("-")
    assert flags == ["--buy", "16", "--column=-d", "--policy", "auto"]
    assert os.getcwd() == folder and not os.path.exists(name)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"buy": "dear"}, "--buy: 'dear' is not a positive number"),
        ({"options": "--plot a.png"}, "install the package"),
        ({"options": "--help"}, "unrecognized arguments"),
        ({"options": "--unit 'days"}, "inside a quotation"),
    ],
)
def test_a_bad_option_is_named(fields, message):
    assert message in ask("advise", LOG | fields, b"2\n32\n")["error"]


def test_the_columns_are_listed_as_the_options_read_the_file():
    log = b"made by a script\nwait;size;\n2;7;1\n32;9;1\n"
    assert ask("columns", LOG | {"options": "--header 2"}, log) == {
        "columns": ["wait", "size", "3"]
    }


def test_a_policy_among_the_options_replaces_auto_without_a_note():
    answer = ask("advise", LOG | {"options": "--pol robust"}, b"2\n32\n")
    assert "auto" not in answer["command"] and "only the last" not in answer["html"]
    assert "only the last" in ask("advise", LOG | {"options": "--buy 9"}, b"2\n32\n")["html"]


def test_the_chart_gives_the_mean_bill_of_each_timeout():
    chart = ask("advise", LOG | {"options": "--rent 0.5"}, b"2\n32\n")["chart"]
    bills = [[day / 2 if day <= k else k / 2 + 16 for day in (2, 32)] for k in chart["timeouts"]]
    assert len(bills) > 32 and chart["costs"] == [sum(each) / 2 for each in bills]


def test_every_game_in_the_book_gives_the_lab_settings_that_it_draws_on_a_broken_axis():
    outputs = (
        output.get("data", {})
        for chapter in Book.find().chapters
        for cell in chapter.read().cells
        for output in cell.get("outputs", ())
    )
    explorers = [json.loads(data[MIME_TYPE]) for data in outputs if MIME_TYPE in data]
    holders = [each for explorer in explorers for each in (explorer, *explorer.get("frames", ()))]
    games = [holder for holder in holders if isinstance(holder, dict) and holder.get("lab")]
    assert len(games) >= 5
    for game in games:
        spans = ask("board", OPENING | game["lab"])["scene"]["spans"]
        shown = sum(last - first for first, last in spans)
        assert shown <= max(56, 8 * float(Fraction(game["lab"]["b"])) ** 0.5)  # and not all of 2b


def test_it_imports_numpy_alone():
    script = "import sys, skirent.lab.requests; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"scipy", "matplotlib", "sphinx", "nbformat", "tqdm"}.isdisjoint(loaded)
