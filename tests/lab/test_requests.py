"""What the worker asks of Python, without a browser."""

import json
import os
import shlex
import subprocess
import sys
from fractions import Fraction

import pytest

from skirent.lab.board import MAX_ATOMS, OFFERED, OPENING
from skirent.lab.requests import MOST_PRINTED, respond
from skirent.publish.book import Book
from skirent.publish.theme.explorers import MIME_TYPE
from tests.definitions import dense_worst_loss

LOG = {"name": "days.csv", "buy": "16", "column": "", "options": ""}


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
    for measure, fields in answer["boards"].items():
        loss = ask("board", fields)["frame"]["loss"]
        assert loss == pytest.approx(answer[measure]["loss"], rel=1e-3)


@pytest.mark.parametrize(
    ("code", "line", "message"),
    [
        ("x = 1\ndef rule(p, b)\n    pass", 2, "SyntaxError"),
        ("x = 1\nraise SystemExit", 2, "SystemExit"),
        ("def half(x):\n    return x / 0\ndef rule(p, b):\n    half(b)", 2, "ZeroDivisionError"),
        ("import skirent\ndef rule(p, b):\n    return skirent.Policy(-1)", 3, "0 or more"),
        ("try:\n    1 / 0\nexcept Exception as e:\n    raise KeyError from e", 4, "KeyError"),
        ("def rule(p, b):\n    return 3", None, "must return a Policy"),
        ("def mine(p, b):\n    pass", None, "define a function rule"),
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
    answer = ask("advise", LOG | {"name": name, "column": "-d"}, b"-d,e\n2,1\n32,1\n")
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


def test_every_game_in_the_book_gives_the_lab_settings_that_it_can_draw():
    outputs = (
        output.get("data", {})
        for chapter in Book.find().chapters
        for cell in chapter.read().cells
        for output in cell.get("outputs", ())
    )
    explorers = [json.loads(data[MIME_TYPE]) for data in outputs if MIME_TYPE in data]
    games = [explorer["lab"] for explorer in explorers if explorer.get("lab")]
    assert len(games) >= 6
    assert [ask("board", OPENING | game).get("error") for game in games] == [None] * len(games)


def test_it_imports_numpy_alone():
    script = "import sys, skirent.lab.requests; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"scipy", "matplotlib", "sphinx", "nbformat", "tqdm"}.isdisjoint(loaded)
