"""Print a built site's chapters as one book, and link it from the site's pages."""

import io
import re
from pathlib import Path

from playwright.sync_api import Error, Route, sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit

from skirent.publish.chromium import find_chromium
from skirent.publish.errors import BookError
from skirent.publish.output import OutputFolder

PDF = "skirent.pdf"
BINDER = Path(__file__).with_name("pdf.js")
ORIGIN = "https://site.invalid/"  # answered from the site's folder, so no server is needed
_LINK = re.compile(rb"<!--pdf (.*?) -->")  # the theme leaves it in a comment until there is a PDF


def add_pdf(site: Path) -> int:
    """Write the PDF and the pages that link it, all or none, and return its number of pages."""
    if not (site / "index.html").is_file():
        raise BookError(f"{site} holds no site: run skirent build first")
    if not (chromium := find_chromium()):
        raise BookError("found no Chromium to print with: install it, or set SKIRENT_BROWSER")
    folder = OutputFolder(site)
    folder.check([PDF])
    try:
        book = _print(folder, chromium)
    except Error as error:
        raise BookError(f"{chromium} printed nothing: {error.message.splitlines()[0]}") from error
    book.write(buffer := io.BytesIO())
    pages = {name: (site / name).read_bytes() for name in folder.files() if name.endswith(".html")}
    linked = {name: _LINK.sub(rb"\1", html) for name, html in pages.items() if _LINK.search(html)}
    folder.write(linked | {PDF: buffer.getvalue()})
    return len(book.pages)


def _print(site: OutputFolder, chromium: str) -> PdfWriter:
    """Return the book with its bookmarks. It is printed twice, first to learn its page numbers."""
    files = {ORIGIN + name: site.path / name for name in site.files()}

    def answer(route: Route) -> None:
        file = files.get(route.request.url.partition("?")[0])
        route.fulfill(path=file) if file else route.abort()

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.route("**", answer)
        page.emulate_media(media="print")
        page.goto(f"{ORIGIN}index.html")
        page.wait_for_selector("body.welcome")
        page.add_script_tag(content=BINDER.read_text(encoding="utf-8"))
        headings = page.evaluate("binder.bind()")
        draft = PdfReader(io.BytesIO(page.pdf(format="A4")))
        places = {name.lstrip("/"): place for name, place in draft.named_destinations.items()}
        sheets = {name: draft.get_destination_page_number(place) for name, place in places.items()}
        page.evaluate("sheets => binder.number(sheets)", sheets)
        book = PdfWriter(clone_from=io.BytesIO(page.pdf(format="A4", tagged=True)))
    parents = {}
    for depth, title, anchor in headings:
        top = Fit.xyz(top=places[anchor].top)
        parents[depth] = book.add_outline_item(
            title, sheets[anchor], parents.get(depth - 1), fit=top, is_open=depth == 0
        )
    book.add_metadata({"/Creator": "skirent"})
    book.page_mode = "/UseOutlines"
    return book
