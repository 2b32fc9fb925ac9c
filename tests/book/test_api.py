"""The API page is true about where each name comes from."""

import re
from pkgutil import resolve_name

import pytest

import skirent
from skirent.publish.book import Book

PAGE = (Book.find().root / "book" / "manual" / "api.md").read_text(encoding="utf-8")
FLAT, DEEPER = PAGE.split("## Deeper tools")
NAME = re.compile(r"^\.\. auto(?:function|class|exception):: ([\w.]+)", re.MULTILINE)


def test_the_names_down_to_the_judge_are_exactly_the_packages_own():
    imported = {}
    exec("from skirent import *", imported)
    del imported["__builtins__"]
    assert sorted(NAME.findall(FLAT)) == sorted(imported)


def test_each_deeper_name_is_in_the_module_that_it_shows():
    names = NAME.findall(DEEPER)
    for module, members in re.findall(r"automodule:: (\S+)\n +:members: (.*)", DEEPER):
        names += [f"{module}.{member}" for member in members.split(", ")]
    data = re.findall(r"py:data:: (\w+)\n +:module: (\S+)", DEEPER)
    names += [f"{module}.{name}" for name, module in data]
    assert len(names) > 80
    assert all(resolve_name(":".join(name.rsplit(".", 1))) is not None for name in names)


@pytest.mark.parametrize(
    "name",
    [
        "adversary.worst:WorstCase",
        "adversary.game:Game",
        "judging.finding:Finding",
        "judging.examiner:RuleError",
    ],
)
def test_a_class_is_still_in_the_module_that_a_release_named(name):
    assert resolve_name(f"skirent.{name}") is getattr(skirent, name.partition(":")[2])
