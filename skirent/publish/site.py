"""Build the web book from executed chapters."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

from skirent.publish.book import SOURCES, Book, Chapter
from skirent.publish.errors import BookError, without_colour
from skirent.publish.output import OutputFolder
from skirent.publish.repository import link_repository
from skirent.publish.runtime import cache_folder

# Sphinx patches docutils for the whole process, so it gets a process of its own.
JUPYTER_BOOK = (sys.executable, "-P", "-c", "from jupyter_book.cli.main import main; main()")
STRICTLY = ("--all", "--warningiserror", "--nitpick", "--keep-going", "--quiet")


def check_destination(book: Book, destination: Path) -> None:
    """Refuse now, rather than after the chapters have run, if a page's place is taken."""
    OutputFolder(destination).check(f"{page}.html" for page in ["index", *book.pages])


def build_site(
    book: Book,
    executed: Mapping[Chapter, bytes],
    destination: Path,
    *,
    repository: str | None = None,
) -> None:
    """Build a copy of the book in which ``executed`` replaces the stored chapters.

    Any warning is an error, and ``destination`` changes only once the whole site is built.
    """
    with tempfile.TemporaryDirectory(prefix="skirent-") as name:
        copy = Path(name).resolve()
        for source in SOURCES:
            _copy_contents(book.root / source, copy / source)
        for chapter, content in executed.items():
            (copy / chapter.path.relative_to(book.root)).write_bytes(content)
        if repository:
            link_repository(copy / "_config.yml", repository)
        _run_jupyter_book(copy)
        built = OutputFolder(copy / "_build" / "html")
        contents = {file: (built.path / file).read_bytes() for file in built.files()}
    OutputFolder(destination).write(contents, remove_stale=True)


def _copy_contents(source: Path, copy: Path) -> None:
    """Copy a file or folder without its modes, so that a read-only book's copy can change."""
    if source.is_dir():
        copy.mkdir()
        for child in source.iterdir():
            _copy_contents(child, copy / child.name)
    elif source.is_file():  # and not, say, the dangling link that an editor leaves as a lock
        shutil.copyfile(source, copy)


def _run_jupyter_book(root: Path) -> None:
    result = subprocess.run(
        [*JUPYTER_BOOK, "build", ".", *STRICTLY],
        cwd=root,  # it takes the book's path from here, and Windows has none between two drives
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        env=os.environ | {"PYTHONUTF8": "1", "SKIRENT_CACHE": str(cache_folder().absolute())},
    )
    if result.returncode:
        account = without_colour(result.stderr or result.stdout)
        account = account.replace(f"{root}{os.sep}", "").strip()
        raise BookError(f"the site did not build, and was left as it was:\n{account}")
