"""What can be checked of the built site without a browser."""

import shutil
import subprocess
import sys
from importlib.metadata import distributions

import pytest
from bs4 import BeautifulSoup

import skirent
from skirent.publish.book import PACKAGE, Book, Chapter
from skirent.publish.theme.figures import STYLESHEET
from tests.released.interface import find, imported_by
from tests.site.links import broken_links

BOOK = Book.find()


def download(site, name):
    page = site / "book" / f"{name}.html"
    button = BeautifulSoup(page.read_bytes(), "html.parser").select_one("main [download]")
    return page.parent / button["href"]


def test_no_link_or_anchor_is_broken(site):
    assert broken_links(site) == []


@pytest.mark.parametrize("chapter", BOOK.chapters, ids=lambda chapter: chapter.name)
def test_each_chapter_can_be_downloaded_whole(site, chapter):
    downloaded = Chapter(download(site, chapter.name)).read()
    assert [c.source for c in downloaded.cells] == [c.source for c in chapter.read().cells]
    assert downloaded.metadata.kernelspec.name == "python3"


def test_a_download_runs_in_plain_jupyter_away_from_the_book(site, tmp_path):
    notebook = shutil.copy(download(site, "theorem_5"), tmp_path)
    command = [sys.executable, "-c", "from nbclient.cli import main; main()", notebook]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def licences(site):
    return BeautifulSoup((site / "book/manual/licences.html").read_bytes(), "html.parser").article


def test_the_licences_name_all_that_the_site_serves_of_other_peoples(site):
    folders = BOOK.root / "book" / "_static", PACKAGE / "publish/theme/templates/static"
    ours = {STYLESHEET, *(file.name for folder in folders for file in folder.iterdir())}
    named = {code.get_text().removeprefix("_static/") for code in licences(site).select("code")}
    assert {file.name for file in (site / "_static").iterdir()} - ours - named == set()


def test_the_licences_quote_every_one_that_a_served_wheel_declares(site):
    if not (wheels := list(site.rglob("*.whl"))):
        pytest.skip("the site has no lab")
    shown = " ".join(licences(site).get_text().split())
    for path in wheels:
        (wheel,) = distributions(path=[str(path)])
        declared = wheel.metadata.get_all("License-File")
        texts = [wheel.read_text(f"licenses/{name}") or wheel.read_text(name) for name in declared]
        assert [text[:80] for text in texts if " ".join(text.split()) not in shown] == []


def test_the_footer_leads_to_the_licences(site):
    page = BeautifulSoup((site / "book" / "model.html").read_bytes(), "html.parser")
    assert page.select("footer a[href='manual/licences.html']")


def test_the_api_page_links_every_name_that_a_chapter_imports_to_its_source(site):
    page = BeautifulSoup((site / "book" / "manual" / "api.html").read_bytes(), "html.parser")
    entries = {tag["id"].removeprefix("module-"): tag for tag in page.select("article [id]")}
    imported = {name for chapter in BOOK.chapters for name in imported_by(chapter)}
    names = imported | {f"skirent.{name}" for name in skirent.__all__}
    assert sorted(names - entries.keys()) == []
    defined = (name for name in names if callable(find(name)))
    assert [name for name in defined if not entries[name].select("a[href*=_modules]")] == []
