"""The real book, as a reader meets it."""

import re

import nbformat
import pytest
from playwright.sync_api import expect

from skirent.publish.book import Book
from tests.site.browser import DESKTOP, PHONE, Reader

BOOK = Book.find()


def search(page, query):
    page.get_by_role("searchbox").fill(query)
    page.keyboard.press("Enter")
    page.locator("#search-results li > a").first.click()


@pytest.mark.parametrize(
    ("width", "scheme"), [pytest.param(DESKTOP, "light", marks=pytest.mark.slow), (PHONE, "dark")]
)
@pytest.mark.parametrize("page", [*BOOK.pages, "search", "genindex"])
def test_a_page_has_no_fault(read, site, page, width, scheme):
    reader = read(site, width, color_scheme=scheme)
    expect(reader.open(f"{page}.html").locator("html")).to_have_attribute("data-theme", scheme)
    assert reader.problems() == []
    assert reader.excess_weight() == []


def test_the_longest_page_of_source_code_has_no_fault(read, site):
    page = max(site.glob("_modules/**/*.html"), key=lambda page: page.stat().st_size)
    reader = read(site, PHONE)
    reader.open(page.relative_to(site).as_posix())
    assert reader.problems() == []
    assert reader.excess_weight() == []


def test_a_search_with_many_results_is_not_heavy(read, site):
    reader = read(site)
    expect(reader.open("search.html?q=policy").locator(".search-summary")).to_contain_text("found")
    assert reader.problems() == []
    assert reader.excess_weight() == []


def test_a_chapter_opened_as_a_file_has_its_type_and_can_be_searched(browser, site):
    with browser.new_context() as context:
        reader = Reader(context, f"{site.as_uri()}/")
        page = reader.open("book/consistency.html")
        assert reader.problems() == []
        loaded = "[...document.fonts].filter(f => f.status == 'loaded').map(f => f.family)"
        assert {"Source Serif Pro", "Source Sans Pro"} <= set(page.evaluate(loaded))
        search(page, "Lemma 7")
        expect(page.locator("article h1")).to_contain_text("Inside the proofs")
        assert reader.complaints == []


def test_the_chosen_theme_lasts_and_recolours_the_figures(read, site):
    reader = read(site, color_scheme="light")
    page = reader.open("book/model.html")
    label = page.locator(".chart text").first
    light = label.evaluate("text => getComputedStyle(text).fill")
    page.get_by_role("button", name="Dark theme").click()
    page.reload()
    expect(page.get_by_role("button", name="Dark theme")).to_have_attribute("aria-pressed", "true")
    expect(label).not_to_have_css("fill", light)


def test_the_front_door_leads_to_the_first_page(read, site):
    reader = read(site)
    expect(reader.open("")).to_have_url(f"{reader.origin}{BOOK.pages[0]}.html")


@pytest.mark.parametrize(
    ("query", "title"),
    [("Theorem 5", "Theorem 5"), ("theorem 1", "Consistency"), ("Lemma 7", "Inside the proofs")],
)
def test_a_search_finds_a_result_by_its_number(read, site, query, title):
    reader = read(site)
    page = reader.open("book/model.html")
    search(page, query)
    expect(page.locator("article h1")).to_contain_text(title)
    assert reader.complaints == []


def take_popover_away(page):
    """Leave the page as Safari 16 finds it: with no methods, and attributes that mean nothing."""
    page.add_init_script(
        """for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"]) {
            delete HTMLElement.prototype[name];
        }"""
    )

    def rename(route):
        response = route.fetch()
        route.fulfill(response=response, body=response.text().replace("popover", "unknown"))

    page.route(re.compile(r"\.(html|css)\b"), rename)


@pytest.mark.parametrize("has_popover", [True, pytest.param(False, marks=pytest.mark.slow)])
def test_the_phone_menu_opens_shuts_and_leads_on(read, site, has_popover):
    reader = read(site, PHONE)
    if not has_popover:
        take_popover_away(reader.page)
    page = reader.open("book/model.html")
    link = page.locator("#contents a[href='theorem_5.html']")
    expect(page.locator("article h1")).to_be_in_viewport()
    for shut in (lambda: page.keyboard.press("Escape"), lambda: page.mouse.click(PHONE - 5, 400)):
        page.get_by_role("button", name="Contents").click()
        expect(link).to_be_in_viewport()
        shut()
        expect(link).to_be_hidden()
    page.get_by_role("button", name="Contents").click()
    link.click()
    expect(page.locator("article h1")).to_contain_text("Theorem 5")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("setting", "value", "sign"),
    [
        ("renderer", "SVG", "mjx-container[jax=SVG]"),
        ("explorer", True, "mjx-container[aria-label]"),
        ("collapsible", True, "mjx-container [data-semantic-complexity]"),
    ],
)
def test_mathjax_can_load_what_its_menu_offers(read, site, setting, value, sign):
    reader = read(site)
    page = reader.open("book/manual/notation.html")
    page.evaluate(
        """async ([setting, value]) => {
            await MathJax.startup.promise;
            MathJax.startup.document.menu.menu.pool.lookup(setting).setValue(value);
        }""",
        [setting, value],
    )
    expect(page.locator(sign).first).to_be_attached(timeout=30_000)
    assert reader.complaints == []


def test_the_download_button_hands_over_the_notebook(read, site):
    page = read(site).open("book/theorem_5.html")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the notebook").click()
    assert download.value.suggested_filename == "theorem_5.ipynb"
    nbformat.validate(nbformat.read(download.value.path(), as_version=4))


@pytest.mark.parametrize(("width", "height"), [(DESKTOP, 720), (PHONE, 844)])
def test_the_game_fits_the_first_screen_with_no_fold_before_it(read, site, width, height):
    page = read(site, width).open(f"{BOOK.pages[0]}.html")
    page.set_viewport_size({"width": width, "height": height})
    expect(page.locator("article :is(details, .explorer)").first).to_contain_class("is-live")
    expect(page.locator(".explorer-live")).to_be_in_viewport(ratio=1)
