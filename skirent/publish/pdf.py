"""Print a built site's chapters as one book, and link it from the site's pages."""

import io
import re
from pathlib import Path
from typing import Any

from playwright.sync_api import Error, Page, Route, sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit

from skirent.publish.chromium import find_chromium
from skirent.publish.errors import BookError
from skirent.publish.output import OutputFolder

PDF = "skirent.pdf"
ORIGIN = "https://site.invalid/"  # answered from the site's folder, so no server is needed
_LINK = re.compile(rb"<!--pdf (.*?) -->")  # the theme leaves it in a comment until there is a PDF


def add_pdf(site: Path) -> None:
    """Write the PDF and the pages that link it: all of them, or none."""
    if not (site / "index.html").is_file():
        raise BookError(f"{site} holds no site: run skirent build first")
    if not (chromium := find_chromium()):
        raise BookError("found no Chromium to print with: install it, or set SKIRENT_BROWSER")
    folder = OutputFolder(site)
    pages = {name: (site / name).read_bytes() for name in folder.files() if name.endswith(".html")}
    linked = {name: _LINK.sub(rb"\1", html) for name, html in pages.items() if _LINK.search(html)}
    folder.check([PDF, *linked])
    try:
        with sync_playwright() as playwright:
            book = _print(playwright.chromium.launch(executable_path=chromium).new_page(), site)
    except Error as error:
        raise BookError(f"{chromium} printed nothing: {error.message.splitlines()[0]}") from error
    folder.write(linked | {PDF: book})


def _print(tab: Page, site: Path) -> bytes:
    """Return the book with its bookmarks. It is printed twice, first to learn its page numbers."""
    files = {ORIGIN + name: site / name for name in OutputFolder(site).files()}

    def answer(route: Route) -> None:
        file = files.get(route.request.url.partition("?")[0])
        route.fulfill(path=file) if file else route.abort()

    tab.route("**", answer)
    tab.emulate_media(media="print")
    tab.goto(f"{ORIGIN}index.html")
    tab.wait_for_function("window.skirentPrint && document.readyState === 'complete'")
    tab.evaluate(Path(__file__).with_name("pdf.js").read_text(encoding="utf-8"))
    bookmarks = tab.evaluate("binder.bind()")
    draft = PdfReader(io.BytesIO(tab.pdf(format="A4")))
    places = {name.lstrip("/"): place for name, place in draft.named_destinations.items()}
    sheets = {name: draft.get_destination_page_number(place) for name, place in places.items()}
    tab.evaluate("sheets => binder.number(sheets)", sheets)
    book = PdfWriter(clone_from=io.BytesIO(tab.pdf(format="A4", tagged=True)))
    above: dict[int, Any] = {-1: None}
    for depth, title, name in bookmarks:
        place: Any = {"page_number": sheets[name], "fit": Fit.xyz(top=places[name].top)}
        above[depth] = book.add_outline_item(title=title, parent=above[depth - 1], **place)
    book.metadata, book.pdf_header = {"/Title": tab.title()}, draft.pdf_header
    book.write(buffer := io.BytesIO())
    return buffer.getvalue()
