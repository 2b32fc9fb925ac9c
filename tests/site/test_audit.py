"""The controls: each check of the real site must catch a page that is broken on purpose."""

import pytest

from skirent.publish.book import Book
from skirent.publish.site import build_site
from tests.publish.tiny_book import write_book
from tests.site.browser import PHONE, serving
from tests.site.links import broken_links


def raw(html):
    return f"```{{raw}} html\n{html}\n```"


FAULTS = {
    "console error": raw("<script>missing()</script>"),
    "failed formula": r"$\nosuchmacro$",
    "untypeset formula": raw(r'<span class="math">\(x</span>'),
    "raw TeX": r"about 2$\sqrt b$3 days",
    "no alt text": raw('<img src="../_static/favicon.svg">'),
    "broken image": raw('<img alt="Not a picture" src="../_static/book.css">'),
    "clipped table": raw(
        '<div style="overflow: auto"><table class="table" style="min-width: 600px"></table></div>'
    ),
    "small figure text": raw(
        '<div class="cell_output"><img alt="Tiny" width="4" src="../_static/file.png"></div>'
    ),
    "faint text": raw('<div style="background: #ccc"><p style="color: #ddd">faint</p></div>'),
    "sideways scroll": raw('<div style="width: 600px">wide</div>'),
}
WIDE_TABLE = "\n".join(20 * cell + "|" for cell in ("| $b$ days ", "|---", "| 12345 "))
SOUND = f"Lose $\\sqrt b$ when rent is $1 and skis $10.\n\n{WIDE_TABLE}\n\n$${'x + ' * 40}x$$"


def page_of(fault):
    return fault.lower().replace(" ", "_")


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    root = tmp_path_factory.mktemp("faulty")
    pages = {page_of(fault): f"# Page\n\n{text}" for fault, text in FAULTS.items()}
    build_site(Book.find(write_book(root, sound=f"# Page\n\n{SOUND}", **pages)), {}, root / "html")
    return root / "html"


def test_a_sound_page_with_a_wide_table_and_formula_passes(read, faulty):
    reader = read(faulty, PHONE)
    reader.open("book/sound.html")
    assert reader.problems() == []


@pytest.mark.parametrize("fault", FAULTS)
def test_each_fault_is_caught(read, faulty, fault):
    reader = read(faulty, PHONE)
    reader.open(f"book/{page_of(fault)}.html")
    assert [problem.partition(":")[0] for problem in reader.problems()] == [fault]


def test_a_request_to_another_server_is_caught_and_blocked(read, tmp_path):
    (tmp_path / "script.js").write_text("document.title = 'loaded'")
    with serving(tmp_path) as other:
        (tmp_path / "page.html").write_text(f'<script src="{other}script.js"></script>')
        reader = read(tmp_path)
        assert reader.open("page.html").title() == ""
    assert f"outside request: {other}script.js" in reader.problems()


def test_broken_links_and_anchors_are_caught(tmp_path):
    addresses = ["#here", "page.html#here", "#gone", "gone.html", "../page.html"]
    links = "".join(f'<a href="{address}"></a>' for address in addresses)
    (tmp_path / "page.html").write_text(f'<p id="here">{links}</p>')
    assert broken_links(tmp_path) == [f"page.html: {address}" for address in addresses[2:]]
