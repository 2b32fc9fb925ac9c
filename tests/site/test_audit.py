"""The controls: each check of the real site must catch a page that is broken on purpose."""

import pytest
from playwright.sync_api import expect

from skirent.display import style
from skirent.publish.book import Book
from skirent.publish.site import build_site
from skirent.publish.theme.figures import on_dark
from tests.publish.tiny_book import write_book
from tests.site.browser import HEAVIEST, PHONE, serving
from tests.site.links import broken_links


def raw(html):
    return f"```{{raw}} html\n{html}\n```"


def chart(words="label", look="", x=0, alt="A chart"):
    picture = f'<svg viewBox="0 0 300 30"><text x="{x}" y="20" style="{look}">{words}</text></svg>'
    return raw(f'<div class="chart" role="img" aria-label="{alt}">{picture}</div>')


FAULTS = {
    "console error": raw("<script>missing()</script>"),
    "failed formula": r"$\nosuchmacro$",
    "faint formula": r"$\textcolor{#eeeeee}{x}$",
    "untypeset formula": raw(r'<span class="math">\(x</span>'),
    "raw TeX": r"about 2$\sqrt b$3 days",
    "no alt text": raw('<img src="../_static/favicon.svg">'),
    "broken image": raw('<img alt="Not a picture" src="../_static/book.css">'),
    "clipped table": raw(
        '<div style="overflow: auto"><table class="table" style="min-width: 600px">'
        "<td>1</td></table></div>"
    ),
    "no alt text: chart": chart(alt="<Chart: its title>"),
    "raw TeX: chart": chart(r"$\sqrt$"),
    "small figure text": chart(look="font-size: 5px"),
    "clipped figure text": chart(x=290),
    "faint figure text": chart(look="fill: #eee"),
    "failed font": raw(
        "<style>@font-face {font-family: No; src: url(../_static/book.css)}</style>"
        '<p style="font-family: No">words</p>'
    ),
    "faint text": raw('<div style="background: #ccc"><p style="color: #ddd">faint</p></div>'),
    "sideways scroll": raw('<div style="width: 600px">wide</div>'),
}
WIDE_TABLE = "\n".join(20 * cell + "|" for cell in ("| $b$ days ", "|---", "| 12345 "))
PRICES = r"Lose $\sqrt b$ when rent is $1 and skis $10."
COLOURED = rf"$\textcolor{{{style.ALGORITHM_4}}}{{x}}$"
SOUND = "\n\n".join([chart(), PRICES, COLOURED, WIDE_TABLE, f"$${'x + ' * 40}x$$"])


def page_of(fault):
    return fault.lower().replace(":", "").replace(" ", "_")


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
    kinds = [problem.partition(":")[0] for problem in reader.problems()]
    assert kinds == [fault.partition(":")[0]]


def test_a_term_in_a_figures_colour_follows_the_dark_theme(read, faulty):
    reader = read(faulty, PHONE, color_scheme="dark")
    page = reader.open("book/sound.html")
    assert reader.problems() == []
    lighter = tuple(bytes.fromhex(on_dark(style.ALGORITHM_4)[1:]))
    expect(page.locator("mjx-math [style*=color]")).to_have_css("color", f"rgb{lighter}")


def test_a_request_to_another_server_is_caught_and_blocked(read, tmp_path):
    (tmp_path / "script.js").write_text("document.title = 'loaded'")
    with serving(tmp_path) as other:
        (tmp_path / "page.html").write_text(f'<script src="{other}script.js"></script>')
        reader = read(tmp_path)
        assert reader.open("page.html").title() == ""
    assert f"outside request: {other}script.js" in reader.problems()


@pytest.mark.parametrize("spare", [0, -1])
def test_a_page_is_weighed_to_the_byte_with_what_its_scripts_fetch(read, tmp_path, spare):
    html = (
        '<link rel="icon" href="data:,"><script>done = fetch("data").then(r => r.text())</script>'
    )
    (tmp_path / "page.html").write_text(html)
    (tmp_path / "data").write_bytes(bytes(HEAVIEST - len(html) - spare))
    reader = read(tmp_path)
    reader.open("page.html").evaluate("done.then(() => null)")
    heavy = [name for name, size in reader.excess_weight()]
    assert heavy == ([] if spare == 0 else ["/data", "/page.html"])


def test_broken_links_and_anchors_are_caught(tmp_path):
    addresses = ["#here", "page.html#here", "#gone", "gone.html", "../page.html"]
    links = "".join(f'<a href="{address}"></a>' for address in addresses)
    (tmp_path / "page.html").write_text(f'<p id="here">{links}</p>')
    assert broken_links(tmp_path) == [f"page.html: {address}" for address in addresses[2:]]
