"""Install the package outside the checkout, as a reader would, and use it in an empty folder."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZipFile

import pytest

from skirent.publish.book import Book
from tests.site.links import broken_links

pytestmark = pytest.mark.slow
BOOK = Book.find()
PIP = sys.executable, "-m", "pip"
STRAYS = ("mine.csv", "mine.ipynb", "_static/mine.csv", ".ipynb_checkpoints/model-checkpoint.ipynb")


def call(*command, folder=None, status=0):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert result.returncode == status, result.stdout + result.stderr
    return result


@dataclass
class Environment:
    """A fresh virtual environment, held to the pinned versions."""

    path: Path

    def __post_init__(self):
        call(sys.executable, "-m", "venv", "--without-pip", self.path)
        self.python, self.skirent = self.path / "bin" / "python", self.path / "bin" / "skirent"

    def install(self, *arguments):
        pins = BOOK.root / "requirements.txt"
        call(*PIP, "--python", self.python, "install", "--no-compile", "-c", pins, *arguments)
        return self


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built by way of the source archive, so that both must be complete."""
    out, tree = tmp_path_factory.mktemp("dist"), tmp_path_factory.mktemp("tree") / "skirent"
    shutil.copytree(BOOK.root, tree, ignore=shutil.ignore_patterns(".*", "_build", "node_modules"))
    for name in STRAYS:
        (tree / "book" / name).parent.mkdir(exist_ok=True)
        (tree / "book" / name).write_text("mine")
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", out, tree)
    (wheel,) = out.glob("*.whl")
    return wheel


@pytest.fixture(scope="module")
def plain(tmp_path_factory, wheel):
    return Environment(tmp_path_factory.mktemp("plain")).install(wheel)


def git_url(folder):
    """Commit this tree to a new repository. pip's clone of a shallow one may never end."""
    git = "git", f"--git-dir={folder / '.git'}", f"--work-tree={BOOK.root}"
    author = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    call("git", "init", folder)
    call(*git, "add", "--all", folder=BOOK.root)
    call(*git, *author, "commit", "--no-gpg-sign", "--message", "The tree", folder=BOOK.root)
    # The pip that comes with Python 3.11 refuses a git URL that names no host.
    return folder.as_uri().replace("file://", "git+file://localhost", 1)


@pytest.fixture(scope="module")
def full(tmp_path_factory, wheel):
    return Environment(tmp_path_factory.mktemp("full")).install(f"skirent[book] @ {wheel.as_uri()}")


def packed(wheel):
    with ZipFile(wheel) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_git_url_gives_the_same_package_byte_for_byte(wheel, tmp_path):
    """So whatever the tests below show of the wheel holds for an install from git."""
    call(*PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, git_url(tmp_path / "repository"))
    ours, theirs = packed(wheel), packed(tmp_path / wheel.name)
    assert ours.keys() == theirs.keys()
    # These two name the version of the tool that packed them.
    assert [n for n in ours if ours[n] != theirs[n] and not n.endswith(("WHEEL", "RECORD"))] == []


def test_a_readers_files_beside_the_chapters_are_not_packed(wheel):
    assert "skirent/_book/book/model.ipynb" in packed(wheel)
    assert [name for name in packed(wheel) if name.endswith(STRAYS)] == []


def test_the_library_needs_no_extra(plain, tmp_path):
    program = "import skirent as s; print(s.robust_policy(s.Distribution({2: 1, 32: 1}), 16))"
    assert call(plain.python, "-c", program, folder=tmp_path).stdout == "rent 6 days, then buy\n"
    call(plain.python, "-c", "import matplotlib", folder=tmp_path, status=1)


def test_verify_and_advise_need_no_extra(plain, tmp_path):
    assert json.loads(call(plain.skirent, "verify", "--json", folder=tmp_path).stdout)
    (tmp_path / "days.csv").write_text("days\n2\n32\n")
    advice = call(plain.skirent, "advise", "days.csv", "--buy", "16", "--json", folder=tmp_path)
    assert json.loads(advice.stdout)["rent_days"] == 6


@pytest.mark.parametrize("command", ["build", "run", "refresh"])
def test_the_book_commands_say_what_to_install(plain, tmp_path, command):
    (line,) = call(plain.skirent, command, folder=tmp_path, status=2).stderr.splitlines()
    assert 'pip install "skirent[book]"' in line
    assert not any(tmp_path.iterdir())


def test_build_makes_the_whole_book_in_an_empty_folder(full, tmp_path):
    call(full.skirent, "build", folder=tmp_path)
    site = tmp_path / "_build" / "html"
    assert [page for page in BOOK.pages if not (site / f"{page}.html").is_file()] == []
    assert broken_links(site) == []
    assert [path.name for path in tmp_path.iterdir()] == ["_build"]


def test_run_hands_over_a_notebook_and_spares_the_readers_edits(full, tmp_path):
    call(full.skirent, "run", "theorem_5", "-p", "b", "49", folder=tmp_path)
    notebook = tmp_path / "notebooks" / "theorem_5.ipynb"
    assert b'"b = 49"' in notebook.read_bytes()
    notebook.write_bytes(edited := notebook.read_bytes().replace(b"b = 49", b"b = 64"))
    call(full.skirent, "run", "theorem_5", folder=tmp_path, status=2)
    assert notebook.read_bytes() == edited
