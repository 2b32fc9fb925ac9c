"""Programs written against a release keep working, and what it stored still opens."""

import json
import shutil
from importlib.metadata import version
from pathlib import Path

import pytest
from packaging.version import Version

from skirent.cli.main import main
from skirent.publish.book import Chapter
from tests.released import inputs, interface

HERE = Path(__file__).parent
RELEASES = {path.stem: json.loads(path.read_bytes()) for path in sorted(HERE.glob("*.json"))}


@pytest.fixture(params=RELEASES)
def released(request):
    return RELEASES[request.param]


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


def test_the_version_is_past_every_release():
    assert all(Version(version("skirent")) > Version(r["version"]) for r in RELEASES.values())


def test_a_released_name_takes_the_same_calls(released):
    broken = []
    for name, members in released["names"].items():
        now = interface.describe(interface.find(name))
        broken += [
            f"{name}.{member}"
            for member, then in members.items()
            if member not in now or not (then is None or accepts(now[member], then))
        ]
    assert broken == []


def test_a_module_that_came_with_the_package_still_does(released):
    paths = [name.removeprefix("skirent.") for name in released["modules"]]
    reached = f"operator.attrgetter(path)(skirent).__name__ for path in {paths}"
    assert interface.in_a_new_python(reached) == released["modules"]


@pytest.mark.parametrize("kind", ["flags", "parameters"])
def test_flags_and_chapters_keep_their_names_and_defaults(released, kind):
    now = getattr(interface, kind)()
    assert {name: now.get(name, "gone") for name in released[kind]} == released[kind]


def test_a_short_form_still_means_its_flag(released):
    now = interface.short_flags()
    lost = {
        flag: set(then.split()) - set(now[flag].split())
        for flag, then in released["short flags"].items()
    }
    assert {flag: forms for flag, forms in lost.items() if forms} == {}


def test_a_file_that_a_release_read_rightly_still_is(released):
    assert set(released["files"]) - set(inputs.files_read_rightly()) == set()


def test_the_json_keeps_its_keys(released):
    assert set(released["json keys"]) - set(inputs.json_keys()) == set()


@pytest.mark.slow
def test_a_chapter_runs_at_the_edges_of_its_released_ranges():
    edges = {edge for release in RELEASES.values() for edge in release["ranges"]}
    assert edges - set(inputs.edges_that_run(edges)) == set()


def test_a_version_1_folder_is_still_recognised_and_its_notebook_still_runs(tmp_path):
    folder = shutil.copytree(HERE / "version_1", tmp_path / "old")
    stored = Chapter(HERE / "version_1" / "notes.ipynb").read()
    assert main(["run", str(folder / "notes.ipynb"), "--out", str(folder)]) == 0
    rerun = Chapter(folder / "notes.ipynb").read()
    assert [cell.source for cell in rerun.cells] == [cell.source for cell in stored.cells]
    assert [c.get("outputs") for c in rerun.cells] == [c.get("outputs") for c in stored.cells]
