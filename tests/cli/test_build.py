import os
import shutil
import signal
import stat
import subprocess
import sys
import time

import pytest
from bs4 import BeautifulSoup

from skirent.cli.main import main
from skirent.publish import site as building
from skirent.publish.site import JUPYTER_BOOK
from tests.publish.tiny_book import code, price_chapter, snapshot, write_book


def build(root, *options):
    return main(["build", "--book", str(root), "--out", str(root / "_build"), *options])


def outside_links(root):
    page = BeautifulSoup((root / "_build/html/book/price.html").read_bytes(), "html.parser")
    return {link["href"] for link in page.select(".article-header-buttons a[href^=http]")}


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    root = write_book(tmp_path_factory.mktemp("book"), price=price_chapter(), extra="# Extra")
    stored = snapshot(root / "book")
    assert build(root) == 0
    assert snapshot(root / "book") == stored
    return root


@pytest.fixture
def root(first_build, tmp_path):
    return shutil.copytree(first_build, tmp_path / "copy")


def test_the_site_shows_this_run_and_not_the_stored_outputs(first_build):
    site = first_build / "_build" / "html"
    assert "twice 200" not in (first_build / "book" / "price.ipynb").read_text()
    assert "twice 200" in (site / "book" / "price.html").read_text()
    assert "twice 200" in (site / "_sources" / "book" / "price.ipynb").read_text()
    assert "book/price.html" in (site / "index.html").read_text()


def test_jupyter_book_needs_no_path_from_the_current_folder(tmp_path, monkeypatch):
    """Windows has no relative path between drives. A relative cache must still be found."""
    root = write_book(tmp_path / "book", start="# Start")
    script = (
        "import os, pathlib, sys; assert os.path.samefile(sys.argv[2], '.'); "
        "site = pathlib.Path('_build/html'); site.mkdir(parents=True); "
        "(site / 'cache').write_text(os.environ['SKIRENT_CACHE'])"
    )
    monkeypatch.setattr(building, "JUPYTER_BOOK", (sys.executable, "-c", script))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SKIRENT_CACHE", "mine")
    assert build(root) == 0
    assert (root / "_build/html/cache").read_text() == str(tmp_path / "mine")


def test_a_rebuild_after_jupyter_book_drops_old_pages_and_keeps_the_users_files(root):
    site = root / "_build" / "html"
    (site / "CNAME").write_text("mine")
    subprocess.run([*JUPYTER_BOOK, "build", root], check=True, capture_output=True)
    assert "twice 200" not in (site / "book" / "price.html").read_text()
    write_book(root, price=price_chapter())
    assert build(root) == 0
    assert "twice 200" in (site / "book" / "price.html").read_text()
    assert not (site / "book" / "extra.html").exists()
    assert (site / "CNAME").read_text() == "mine"


@pytest.mark.parametrize(
    ("pages", "message"),
    [
        ({"price": [code("1 / 0")]}, "price: cell 1 raised ZeroDivisionError"),
        ({"extra": "# Extra\n\n{ref}`nowhere`"}, "book/extra.md:3: WARNING: undefined label"),
    ],
)
def test_a_failure_or_a_warning_leaves_the_last_good_site(root, capsys, pages, message):
    write_book(root, **pages)
    before = snapshot(root)
    assert build(root) == 2
    assert message in capsys.readouterr().err
    assert snapshot(root) == before


def test_someone_elses_site_is_refused_before_anything_runs(tmp_path, capsys):
    write_book(tmp_path, price=price_chapter())
    (site := tmp_path / "_build" / "html").mkdir(parents=True)
    (site / "index.html").write_text("mine")
    assert build(tmp_path) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "index.html is not skirent's" in line
    assert snapshot(site) == {site / "index.html": b"mine"}


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
def test_an_interruption_leaves_the_site_and_no_kernel(root, tmp_path, interruption):
    started = tmp_path / "pid"
    note = f"import os, pathlib, time\npathlib.Path({str(started)!r}).write_text(str(os.getpid()))"
    write_book(root, price=[code(note), code("time.sleep(120)")])
    before = snapshot(root)
    with subprocess.Popen(
        [sys.executable, "-m", "skirent", "build", "--book", root],
        cwd=root,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while process.poll() is None and not (started.exists() and started.read_text()):
            time.sleep(0.05)
        process.send_signal(interruption)
        errors = process.stderr.read()
    assert process.returncode == 130
    assert errors.splitlines() == ["Running 1 chapter", "skirent build: interrupted"]
    assert snapshot(root) == before
    with pytest.raises(ProcessLookupError):
        os.kill(int(started.read_text()), 0)


def test_a_repository_adds_source_and_launch_links_and_none_is_invented(root):
    assert outside_links(root) == set()
    assert build(root, "--repository", "https://github.com/OWNER/NAME.git") == 0
    assert outside_links(root) == {
        "https://github.com/OWNER/NAME",
        "https://github.com/OWNER/NAME/blob/main/book/price.ipynb?plain=1",
        "https://mybinder.org/v2/gh/OWNER/NAME/main?urlpath=lab/tree/book/price.ipynb",
    }


@pytest.mark.parametrize("address", ["OWNER/NAME", 'https://github.com/a/"><b', "javascript:1"])
def test_a_bad_repository_is_refused_before_anything_runs(root, capsys, address):
    assert build(root, "--repository", address) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert "--repository must be https://github.com/OWNER/NAME" in line


@pytest.mark.slow
def test_a_book_in_read_only_folders_builds(tmp_path, monkeypatch):
    root = write_book(tmp_path / "installed", price=price_chapter())
    for path in (root, *root.rglob("*")):
        path.chmod(0o555 if path.is_dir() else 0o444)
    run_jupyter_book = building._run_jupyter_book

    def check_modes_first(copy):  # or this could not fail for root, who may write anywhere
        assert [path for path in copy.rglob("*") if not path.stat().st_mode & stat.S_IWUSR] == []
        run_jupyter_book(copy)

    monkeypatch.setattr(building, "_run_jupyter_book", check_modes_first)
    options = "--out", str(tmp_path), "--repository", "https://github.com/OWNER/NAME"
    assert main(["build", "--book", str(root), *options]) == 0
    assert "twice 200" in (tmp_path / "html" / "book" / "price.html").read_text()
