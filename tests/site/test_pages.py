"""The real book, as a reader meets it."""

import nbformat
import pytest
from playwright.sync_api import expect

from skirent.publish.book import Book
from tests.site.browser import DESKTOP, PHONE

BOOK = Book.find()


@pytest.mark.parametrize(("width", "scheme"), [(DESKTOP, "light"), (PHONE, "dark")])
@pytest.mark.parametrize("page", [*BOOK.pages, "search", "genindex"])
def test_a_page_has_no_fault(read, site, page, width, scheme):
    reader = read(site, width, color_scheme=scheme)
    expect(reader.open(f"{page}.html").locator("html")).to_have_attribute("data-theme", scheme)
    assert reader.problems() == []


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
    page.get_by_role("button", name="Search").first.click()
    page.keyboard.type(query)
    page.keyboard.press("Enter")
    page.locator("#search-results li > a").first.click()
    expect(page.locator("article h1")).to_contain_text(title)
    assert reader.complaints == []


def test_the_phone_menu_opens_and_leads_on(read, site):
    page = read(site, PHONE).open("book/model.html")
    link = page.locator("nav.bd-links a[href='theorem_5.html']")
    expect(link).not_to_be_in_viewport()
    page.locator("button.primary-toggle:visible").click()
    link.click()
    expect(page.locator("article h1")).to_contain_text("Theorem 5")


def test_the_download_button_hands_over_the_notebook(read, site):
    page = read(site).open("book/theorem_5.html")
    page.locator(".dropdown-download-buttons > button").hover()
    with page.expect_download() as download:
        page.locator("a.btn-download-source-button").click()
    assert download.value.suggested_filename == "theorem_5.ipynb"
    nbformat.validate(nbformat.read(download.value.path(), as_version=4))


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_the_first_screen_has_a_slider(read, site, width):
    page = read(site, width).open(f"{BOOK.pages[0]}.html")
    expect(page.get_by_role("slider").first).to_be_in_viewport(timeout=30_000)
