import os
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest
from filelock import FileLock
from playwright.sync_api import sync_playwright

from skirent.publish.book import Book
from skirent.publish.chromium import find_chromium
from skirent.publish.site import JUPYTER_BOOK, STRICTLY
from tests.site.browser import DESKTOP, OFFLINE, Reader, serving

# Or Chromium draws an address bar's menus for each test, which takes a quarter of the time.
NO_MENUS = "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup"


@pytest.fixture(scope="session")
def site(tmp_path_factory, worker_id):
    """The site in SKIRENT_SITE, or else a plain Jupyter Book build from the stored outputs."""
    if folder := os.environ.get("SKIRENT_SITE"):
        return Path(folder).resolve()
    own = tmp_path_factory.getbasetemp()
    out = (own if worker_id == "master" else own.parent) / "site"  # one for all the workers
    command = [*JUPYTER_BOOK, "build", Book.find().root, "--path-output", out, *STRICTLY]
    with FileLock(out.with_suffix(".lock")):
        if not (out / "built").exists():
            result = subprocess.run(command, capture_output=True, text=True)
            assert result.returncode == 0, result.stderr
            (out / "built").touch()
    return out / "_build" / "html"


# Playwright holds this thread's event loop while it runs, so it must not outlive a module.
@pytest.fixture(scope="module")
def browser():
    if (path := find_chromium()) is None:
        if named := os.environ.get("SKIRENT_BROWSER"):
            pytest.fail(f"SKIRENT_BROWSER is {named!r}, which is not a program")
        pytest.skip("no Chromium on PATH: install it, or name a browser in SKIRENT_BROWSER")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*OFFLINE, NO_MENUS])


@pytest.fixture
def read(browser):
    """Opens a tab on the site in a folder."""
    with ExitStack() as stack:

        def read(folder, width=DESKTOP, **options):
            origin = stack.enter_context(serving(folder, sent := {}))
            context = browser.new_context(viewport={"width": width, "height": 900}, **options)
            return Reader(stack.enter_context(context), origin, sent)

        yield read
