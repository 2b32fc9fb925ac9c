"""Programs written against the release keep working, and what it stored still opens."""

import json
import shutil
from pathlib import Path

import pytest

from skirent.cli.main import main
from skirent.publish.book import Chapter
from tests.released import interface

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "interface.json").read_text(encoding="utf-8"))


def accepts(now, then):
    """Whether every call that suited the arguments ``then`` means the same with ``now``."""
    old = {argument.lstrip("*").partition("=")[0]: argument for argument in then}
    new = {argument.lstrip("*").partition("=")[0]: argument for argument in now}
    positional = [name for name in old if not old[name].startswith("*")]
    return (
        [name for name in new if not new[name].startswith("*")][: len(positional)] == positional
        and all(name in new for name in old)
        and all(new[n].partition("=")[2] == old[n].partition("=")[2] for n in old if "=" in old[n])
        and all("=" in new[name] for name in new if name not in old)
    )


@pytest.mark.parametrize("now", ["a", "b=1 a", "a b=2", "a b", "a b=1 c", "a *b=1"])
def test_a_breaking_change_of_arguments_is_caught(now):
    assert not accepts(now.split(), ["a", "b=1"])


@pytest.mark.parametrize("name", RELEASED["names"])
def test_a_released_name_takes_the_same_calls(name):
    now = interface.describe(interface.find(name))
    for member, then in RELEASED["names"][name].items():
        assert member in now
        assert then is None or accepts(now[member], then), member


@pytest.mark.parametrize("kind", ["flags", "parameters"])
def test_flags_and_chapters_keep_their_names_and_defaults(kind):
    now = getattr(interface, kind)()
    assert {name: now.get(name, "gone") for name in RELEASED[kind]} == RELEASED[kind]


def test_a_version_1_folder_is_still_recognised_and_its_notebook_still_runs(tmp_path):
    folder = shutil.copytree(HERE / "version_1", tmp_path / "old")
    stored = Chapter(HERE / "version_1" / "notes.ipynb").read()
    assert main(["run", str(folder / "notes.ipynb"), "--out", str(folder)]) == 0
    rerun = Chapter(folder / "notes.ipynb").read()
    assert [cell.source for cell in rerun.cells] == [cell.source for cell in stored.cells]
    assert [c.get("outputs") for c in rerun.cells] == [c.get("outputs") for c in stored.cells]
