"""A chapter in real JupyterLab, as a reader who reruns it meets it."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect

from skirent.publish.book import Book
from skirent.publish.theme.markdown import CAPTION
from tests.site.browser import DESKTOP, Reader

BOOK = Book.find()
(CHAPTER,) = BOOK.select(["consistency"])
PATIENCE = 60_000
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # or only visible cells are drawn
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """The origin and token of a JupyterLab that has a copy of the book and no user's settings."""
    home, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    shutil.copytree(BOOK.root / "book", home / "book")
    for name, settings in SETTINGS.items():
        file = home / "lab" / "user-settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        file.parent.mkdir(parents=True)
        file.write_text(json.dumps(settings))
    folders = {f"JUPYTER_{kind}_DIR": str(home) for kind in ("CONFIG", "DATA", "RUNTIME")}
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    with subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options, "--LabApp.extension_manager=readonly"],
        cwd=home / "book",
        env=os.environ | folders | {"JUPYTER_TOKEN": token},
    ) as process:
        try:
            # The server writes the page that opens it just after its record.
            while not any(home.glob("jpserver-*-open.html")):
                assert process.poll() is None, "JupyterLab did not start"
                time.sleep(0.1)
            port = json.loads(next(home.glob("jpserver-*.json")).read_text())["port"]
            yield f"http://127.0.0.1:{port}/", token
        finally:
            process.terminate()


@pytest.fixture(scope="module")
def page(browser, server):
    origin, token = server
    with browser.new_context(viewport={"width": DESKTOP, "height": 900}) as context:
        page = Reader(context, origin).open(f"lab/tree/{CHAPTER.path.name}?token={token}")
        prose = [cell for cell in CHAPTER.read().cells if cell.cell_type == "markdown"]
        drawn = page.locator(".jp-MarkdownCell .jp-RenderedMarkdown > :first-child")
        expect(drawn).to_have_count(len(prose), timeout=PATIENCE)
        yield page


def test_a_theorem_reads_as_a_box_with_typeset_mathematics(page):
    notebook = page.locator(".jp-Notebook")
    box = notebook.locator("blockquote", has_text="Theorem 1").first
    expect(box.locator("mjx-container").first).to_be_visible(timeout=PATIENCE)
    source = re.compile(r":::|\{prf:|\{cite|\*\*|\$|\\[a-z]{3}")
    expect(notebook.locator(".jp-RenderedMarkdown").filter(has_text=source)).to_have_count(
        0, timeout=PATIENCE
    )
    expect(notebook.locator("mjx-merror")).to_have_count(0)


def test_a_coloured_term_has_its_colour(page):
    prose = "".join(cell.source for cell in CHAPTER.read().cells if cell.cell_type == "markdown")
    colours = re.findall(r"\\textcolor\{#(\w{6})\}", prose)
    terms = page.locator(".jp-MarkdownCell mjx-math [style*=color]")
    expect(terms).to_have_count(len(colours), timeout=PATIENCE)
    shown = terms.evaluate_all("terms => terms.map(term => getComputedStyle(term).color)")
    assert shown == [f"rgb{tuple(bytes.fromhex(colour))}" for colour in colours]
    assert colours


def test_every_caption_shows(page):
    captions = [cell for cell in CHAPTER.read().cells if CAPTION.match(cell.source)]
    assert captions
    shown = page.locator(".jp-MarkdownCell em:visible", has_text="Figure:")
    expect(shown).to_have_count(len(captions))


def test_before_the_notebook_is_trusted_every_figure_shows_and_not_its_numbers(page):
    outputs = (output for cell in CHAPTER.read().cells for output in cell.get("outputs", ()))
    figures = sum("image/svg+xml" in output.get("data", {}) for output in outputs)
    assert figures
    drawn = page.locator(".jp-OutputArea img:visible")
    expect(drawn).to_have_count(figures)
    assert all(drawn.evaluate_all("images => images.map(image => image.naturalWidth)"))
    expect(page.locator(".jp-OutputArea", has_text="<Chart:")).to_have_count(0)


@pytest.mark.parametrize(("tag", "part"), [("hide-input", "Input"), ("hide-output", "Output")])
def test_what_the_site_folds_is_folded(page, tag, part):
    tags = (set(cell.metadata.get("tags", ())) for cell in CHAPTER.read().cells)
    folded = sum(bool(own & {tag, "hide-cell"}) for own in tags)
    assert folded
    expect(page.locator(f".jp-CodeCell .jp-{part}Placeholder")).to_have_count(folded)


@pytest.mark.parametrize(
    ("target", "heading"), [("manual/references.md", "References"), ("robustness.ipynb", "Robust")]
)
def test_a_link_opens_its_page(page, target, heading):
    page.locator(".lm-DockPanel-tabBar").get_by_text(CHAPTER.path.name).click()
    page.locator(f".jp-Notebook:visible a[href*='{target}']").first.click()
    expect(page.locator("h1:visible", has_text=heading)).to_be_visible(timeout=PATIENCE)
