"""Any page prints as a handout, whatever the window that it was read in."""

import io

import pytest
from pypdf import PdfReader

from skirent.publish.book import Book
from tests.site.browser import DESKTOP

pytestmark = pytest.mark.slow
NARROWEST, WIDE_TABLE = 320, "book/manual/notation"
SHEET = 597  # pixels between the margins of A4, which is narrower than Letter
FAULTS = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const shown = (selector) => all(selector).filter((e) => e.checkVisibility());
  const hidden = (selector) => all(selector).filter((e) => !e.checkVisibility());
  const isWide = ({ left, right }) => left < -1 || right > innerWidth + 1;
  const blocks = shown("article :is(.chart > svg, table, mjx-math, pre, .admonition, figcaption)");
  const faults = {
    control: shown("nav, button, input, select, [role=slider]"),
    game: shown(".explorer > .explorer-live"),
    plumbing: shown(".folds .cell_input, .chart-numbers"),
    "solution beside its question": shown(".tip details"),
    "no still": hidden(".explorer > .chart"),
    "shut proof": hidden("section > details > :not(summary)"),
    "cut off": blocks.filter((e) => isWide(e.getBoundingClientRect())),
    "no edge": shown(".admonition").filter((e) => getComputedStyle(e).borderTopStyle === "none"),
  };
  return Object.entries(faults).flatMap(([fault, found]) =>
    found.map((e) => `${fault}: ${e.outerHTML.slice(0, 150)}`));
}"""


def loaded(reader, name):
    page = reader.open(f"{name}.html")
    page.evaluate(
        "async () => { await window.MathJax?.startup.promise; await document.fonts.ready }"
    )
    return page


def sheets(page, size):
    return [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf(format=size))).pages]


@pytest.mark.parametrize("name", Book.find().pages)
def test_a_page_has_nothing_that_needs_a_screen_and_nothing_cut_off(site, read, name):
    page = loaded(read(site), name)
    page.emulate_media(media="print")
    page.set_viewport_size({"width": SHEET, "height": 900})
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.evaluate(FAULTS) == []
    assert "drag " not in page.inner_text("article").lower()


@pytest.mark.parametrize("size", ["A4", "Letter"])
def test_the_window_and_the_theme_make_no_difference(site, read, size):
    wide = loaded(read(site, DESKTOP), WIDE_TABLE)
    narrow = loaded(read(site, NARROWEST, color_scheme="dark"), WIDE_TABLE)
    narrow.wait_for_selector(".is-stacked")
    assert sheets(wide, size) == sheets(narrow, size)
    narrow.emulate_media(media="print")
    assert (
        narrow.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(255, 255, 255)"
    )


def test_solutions_get_a_sheet_of_their_own_and_the_page_is_left_as_it_was(site, read):
    page = loaded(read(site), "book/inside_the_proofs")
    before, exercises = page.inner_html("article"), page.locator(".tip").count()
    printed = sheets(page, "A4")
    (first,) = (number for number, text in enumerate(printed) if "Solutions" in text.splitlines())
    assert "".join(printed[first:]).count("Exercise") == exercises > 0
    assert page.inner_html("article") == before
