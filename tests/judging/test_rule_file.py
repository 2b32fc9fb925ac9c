import json
import sys

import pytest

from skirent import Distribution, Policy, RuleError, judge
from skirent.judging.examiner import line_at_fault
from skirent.judging.rule_file import RuleFileError, loaded_rule

RULE = "from skirent import Policy\ndef rule(prediction, b):\n    return Policy({})\n"
DATACLASS = """\
from __future__ import annotations
import pickle, typing
from dataclasses import dataclass

Days = int

@dataclass
class Plan:
    days: Days
    unit: typing.ClassVar[str] = "day"

assert typing.get_type_hints(Plan)["days"] is int
""" + RULE.format("pickle.loads(pickle.dumps(Plan(7))).days")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """An empty current folder, whose modules are forgotten afterwards."""
    monkeypatch.chdir(tmp_path)
    yield tmp_path
    for name, module in list(sys.modules.items()):
        if str(vars(module).get("__file__")).startswith(str(tmp_path)):
            del sys.modules[name]


def answer(file, source=None):
    with loaded_rule(file, "rule", source) as rule:
        return rule(Distribution.point(1), 9)


@pytest.mark.parametrize("file", ["mine.py", "my rule.v2.py", "time.py", "skirent.py", "mine"])
def test_a_dataclass_is_made_and_pickled_whatever_the_file_is_called(folder, file):
    (folder / file).write_text(DATACLASS)
    assert answer(file) == Policy(7)


def test_text_is_run_like_a_file_and_each_run_starts_afresh():
    assert answer("<text>", "\ufeff" + DATACLASS) == Policy(7)
    with pytest.raises(RuleFileError, match="name 'Plan' is not defined"):
        answer("<text>", "Plan")


def test_what_the_script_pickled_under_its_own_main_block_opens(folder):
    source = "import pickle\nDAYS = 7\n" + RULE.format(r"pickle.loads(b'c__main__\nDAYS\n.')")
    (folder / "mine.py").write_text(source)
    assert answer("mine.py") == Policy(7)


@pytest.mark.parametrize("sibling", ["trace", "benchmarks", "json", "random", "email/__init__"])
@pytest.mark.parametrize(
    "use",
    ["import {0}\n" + RULE.format("{0}.DAYS"), RULE.format("__import__('{0}').DAYS")],
    ids=["at once", "lazily"],
)
def test_a_sibling_wins_over_an_installed_or_loaded_module(folder, sibling, use):
    path = folder / "rules" / f"{sibling}.py"
    path.parent.mkdir(parents=True)
    path.write_text("DAYS = 7")
    (folder / "rules" / "mine.py").write_text(use.format(sibling.partition("/")[0]))
    assert answer("rules/mine.py") == Policy(7)


@pytest.mark.parametrize("sibling", ["sys", "os", "numpy", "skirent"])
def test_a_sibling_does_not_replace_the_interpreters_modules_or_the_judge(folder, sibling):
    (folder / f"{sibling}.py").write_text("raise ImportError")
    (folder / "mine.py").write_text(f"import {sibling}\n" + RULE.format(f"id({sibling})"))
    assert answer("mine.py") == Policy(id(sys.modules[sibling]))


def test_a_file_does_not_hide_the_loaded_module_whose_name_it_has(folder):
    (folder / "json.py").write_text("import json\n" + RULE.format("json.loads('7')"))
    assert answer("json.py") == Policy(7)


def test_the_file_has_no_arguments_and_its_main_block_does_not_run(folder):
    source = (
        "import argparse, os\nargparse.ArgumentParser().parse_args()\n"
        "assert os.path.isabs(__file__)\nif __name__ == '__main__':\n    raise SystemExit\n"
    )
    (folder / "mine.py").write_text(source + RULE.format(7))
    assert answer("mine.py") == Policy(7)


def test_the_caller_gets_its_interpreter_back_even_after_an_error(folder):
    (folder / "json.py").write_text("")
    (folder / "mine.py").write_text("import json, sys\nsys.path.clear()\njson.loads")
    before = list(sys.path), list(sys.argv), sys.modules["__main__"], json
    with pytest.raises(RuleFileError, match="raised AttributeError on line 3"):
        answer("mine.py")
    assert (sys.path, sys.argv, sys.modules["__main__"], sys.modules["json"]) == before


@pytest.mark.parametrize(
    ("first_line", "encoding"), [("", "utf-8"), ("", "utf-8-sig"), ("# coding: cp1252", "cp1252")]
)
def test_a_files_encoding_is_read_as_python_reads_it(folder, first_line, encoding):
    source = f"{first_line}\n" + RULE.format("ord('€')")
    (folder / "mine.py").write_text(source, encoding, newline="\r\n")
    assert answer("mine.py") == Policy(0x20AC)


@pytest.mark.parametrize(
    ("file", "content", "cause"),
    [
        ("m.ipynb", b'{"cells": [{"execution_count": null}]}', "is a notebook; call skirent.judge"),
        ("m.py", "rule = 1".encode("utf-16"), "save it as UTF-8"),
        ("m.py", "rule = 'é'".encode("cp1252"), "raised SyntaxError.*utf-8"),
        ("m.py", b"from math import pi as rule\ndef other(): ...", "rule; it defines other$"),
        ("m.py", b"import sys\nsys.exit()", "raised SystemExit on line 2, in <module>$"),
    ],
)
def test_a_file_that_gives_no_rule_is_told_why(folder, file, content, cause):
    (folder / file).write_bytes(content)
    with pytest.raises(RuleFileError, match=cause):
        answer(file)


@pytest.mark.parametrize(
    ("source", "line"),
    [
        ("\ndef rule(:", 2),
        ("\n\nimport json; json.loads('')", 3),
        ("def share(b):\n    return b / 0\n" + RULE.format("share(b)"), 2),
        (RULE.format(-1), 3),
        ("def rule(prediction, b): ...", None),
        ("", None),
    ],
)
def test_an_error_gives_the_users_own_line(source, line):
    faults = pytest.raises((RuleFileError, RuleError))
    with faults as caught, loaded_rule("<text>", "rule", source) as rule:
        judge(rule, 9)
    assert line_at_fault(caught.value, "<text>") == line
