"""The whole book as a PDF, read back with Poppler and pypdf."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from skirent.publish.book import Book
from skirent.publish.chromium import find_chromium
from skirent.publish.output import OutputFolder
from skirent.publish.pdf import ORIGIN, PDF, add_pdf

pytestmark = pytest.mark.slow
BOOK = Book.find()


@pytest.fixture(scope="module")
def printed(site, tmp_path_factory):
    """The site if it has its PDF, or else a copy that is given one."""
    if (site / PDF).exists():
        return site
    if not find_chromium():
        pytest.skip("no Chromium to print with")
    add_pdf(copy := shutil.copytree(site, tmp_path_factory.mktemp("printed") / "html"))
    return copy


@pytest.fixture(scope="module")
def pdf(printed):
    return PdfReader(printed / PDF)


@pytest.fixture(scope="module")
def pages(printed):
    """Each page's text, by its number."""
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext")
    text = subprocess.check_output(["pdftotext", "-layout", printed / PDF, "-"], encoding="utf-8")
    return dict(enumerate(text.split("\f")[:-1], 1))


@pytest.fixture(scope="module")
def chapters(printed):
    files = (printed / "book" / f"{chapter.name}.html" for chapter in BOOK.chapters)
    return [BeautifulSoup(file.read_bytes(), "html.parser").article for file in files]


def letters(text):
    return re.sub(r"\W", "", text)


def title(chapter):
    """The title's letters, as far as its first formula."""
    return letters(chapter.h1.get_text().partition("\\(")[0])


def flattened(outline):
    for item in outline:
        yield from flattened(item) if isinstance(item, list) else [item]


def test_it_is_short_enough_to_print_and_to_send(printed, pdf):
    assert len(pdf.pages) < 160
    assert (printed / PDF).stat().st_size < 10_000_000


def test_every_page_but_the_title_page_ends_with_its_number(pdf, pages):
    assert letters(pages[1]).startswith(letters(pdf.metadata.title))
    assert not pages[1].split()[-1].isdecimal()
    assert [n for n, text in pages.items() if n > 1 and text.split()[-1] != str(n)] == []


def test_the_contents_and_the_bookmarks_lead_to_every_chapter(pdf, pages, chapters):
    listed = re.findall(r"^(.+?) {2,}(\d+)$", pages[2], re.MULTILINE)
    marked = [(m.title, pdf.get_destination_page_number(m) + 1) for m in flattened(pdf.outline)]
    for chapter in chapters:
        (number,) = (int(n) for words, n in listed if title(chapter) in letters(words))
        assert title(chapter) in letters(pages[number])[:120]
        assert any(n == number and title(chapter) in letters(words) for words, n in marked)


def test_each_solution_is_at_the_back_and_names_its_questions_page(pages, chapters):
    (back,) = (number for number, text in pages.items() if text.lstrip().startswith("Solutions"))
    found = [
        (number, exercise, int(asked))
        for number in range(back, len(pages) + 1)
        for exercise, asked in re.findall(r"(Exercise \w+\.\d+) .* page (\d+)", pages[number])
    ]
    assert len(found) == sum(len(chapter.select(".tip:has(details)")) for chapter in chapters) > 0
    for number, exercise, asked in found:
        question = pages[asked].partition(exercise)[2]
        assert asked < back and int(re.search(r"Solution on page (\d+)", question)[1]) == number


def test_no_figure_is_missing(pages, chapters):
    captions = re.findall(r"Figure (?:\w+\.)?\d+$", "\n".join(pages.values()), re.MULTILINE)
    assert len(set(captions)) == sum(len(chapter.select("figcaption")) for chapter in chapters)


def test_every_formula_is_typeset_and_nothing_is_to_be_dragged(pages):
    assert [n for n, text in pages.items() if re.search(r"\\\(|\\\[|\b[Dd]rag\b", text)] == []
    assert "√" in pages[3]


def test_every_link_leads_into_the_book_or_out_to_the_web(pdf):
    links = [note.get_object() for page in pdf.pages for note in page.get("/Annots", ())]
    inner = {link["/Dest"] for link in links if "/Dest" in link}
    assert any("thm-5" in name for name in inner)
    assert inner <= pdf.named_destinations.keys()
    outer = {link["/A"]["/URI"] for link in links if "/Dest" not in link}
    assert outer and all(url.startswith("https://") and ORIGIN not in url for url in outer)


def test_it_says_nothing_of_this_machine(printed, pdf, pages):
    assert pdf.metadata.keys() == {"/Title"}
    everything = (printed / PDF).read_bytes() + "".join(pages.values()).encode()
    for trace in (printed, BOOK.root, f"{Path.home()}/", ORIGIN, "127.0.0.1", "file:/"):
        assert str(trace).encode() not in everything


def test_every_page_of_the_site_links_it(printed):
    for name in BOOK.pages:
        file = printed / f"{name}.html"
        link = BeautifulSoup(file.read_bytes(), "html.parser").select_one("a.pdf")
        assert (file.parent / link["href"]).samefile(printed / PDF)


def test_the_next_build_replaces_the_links_and_removes_it(printed, tmp_path):
    folder = OutputFolder(shutil.copytree(printed, tmp_path / "html"))
    rebuilt = {f"{name}.html": b"new" for name in BOOK.pages}
    folder.write(rebuilt, remove_stale=True)
    assert set(folder.files()) == rebuilt.keys()
