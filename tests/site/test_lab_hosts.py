"""The lab on a host that misbehaves. It is plain http under a name, so it has no crypto.subtle."""

import threading
from collections import Counter
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from skirent.publish.chromium import find_chromium
from tests.lab.missing import with_its_lab
from tests.site.browser import OFFLINE

pytestmark = pytest.mark.slow
WASM, ARCHIVE = "pyodide.asm.wasm", "skirent.zip"
ONLY_THIS_MACHINE = "--host-resolver-rules=MAP lab.test 127.0.0.1, MAP * ~NOTFOUND"


class Host(SimpleHTTPRequestHandler):
    """Lets everything be cached for a year. ``server.faults`` spoils the replies for some names."""

    def do_GET(self):
        file = Path(self.translate_path(self.path))
        if not file.is_file():
            return self.send_error(404)
        self.server.asked.append(self.path)
        reply = {"status": 200, "type": self.guess_type(file), "body": file.read_bytes()}
        reply |= self.server.faults.get(file.name, lambda body: {})(reply["body"])
        self.send_response(reply["status"])
        self.send_header("Content-Type", reply["type"])
        self.send_header("Content-Length", reply.get("length", len(reply["body"])))
        self.send_header("Cache-Control", "max-age=31536000")
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()
        with suppress(ConnectionError):
            self.wfile.write(reply["body"])

    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def browser():
    if (path := find_chromium()) is None:
        pytest.skip("no Chromium on PATH")
    with sync_playwright() as playwright:
        flags = [*OFFLINE, ONLY_THIS_MACHINE, "--no-proxy-server"]
        yield playwright.chromium.launch(executable_path=path, args=flags)


@pytest.fixture
def host(site):
    handler = partial(Host, directory=with_its_lab(site))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.faults, server.asked = {}, []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def visit(browser, host):
    """Opens the lab. No request is intercepted, as that would turn the browser's cache off."""
    with browser.new_context() as context:
        context.set_default_timeout(180_000)
        page = context.new_page()

        def visit():
            page.goto(f"http://lab.test:{host.server_port}/book/lab.html")
            assert page.evaluate("crypto.subtle") is None
            return page

        yield visit


def start(page):
    page.click("#lab-start")
    page.wait_for_selector("#lab-fetched", state="hidden")
    return page.inner_text("#lab-starting")


def times_asked(host):
    return Counter(Path(urlsplit(path).path).name for path in host.asked)


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (lambda body: {"body": body[:1000]}, "came cut short: it has 1,000 bytes"),
        (lambda body: {"body": body[:500_000], "length": len(body)}, "came cut short"),
        (lambda body: {"body": body + b"\n"}, "is too long"),
        (lambda body: {"body": body[:-1] + bytes([body[-1] ^ 1])}, "is not the file"),
        (lambda body: {"body": b"<!DOCTYPE html><p>Sign in"}, "came as a web page"),
        (lambda body: {"status": 404}, "gave status 404"),
    ],
    ids=["cut", "dropped", "long", "one bit", "a page", "missing"],
)
def test_a_spoilt_file_is_named_with_its_fault(host, visit, fault, words):
    host.faults[WASM] = fault
    assert f"{WASM} {words}" in start(page := visit())
    assert page.inner_text("#lab-start") == "Try again"


def test_a_download_that_stalls_is_given_up(visit):
    page = visit()
    page.clock.install()
    page.route(f"**/{ARCHIVE}*", lambda route: None)
    page.click("#lab-start")
    for _ in range(100):
        if page.is_hidden("#lab-fetched"):
            break
        page.wait_for_timeout(500)
        page.clock.fast_forward(10_000)
    message = page.inner_text("#lab-starting")
    assert "stalled" in message and ARCHIVE in message


def test_only_what_failed_is_fetched_again_and_past_every_cache(host, visit):
    host.faults = dict.fromkeys([WASM, ARCHIVE], lambda body: {"body": body[:1000]})
    message = start(page := visit())
    assert WASM in message and ARCHIVE in message
    assert times_asked(host)[ARCHIVE] == 2  # the second went past the browser's cache
    host.faults = {name: lambda _: {"type": "text/plain"} for name in (WASM, "pyodide.mjs")}
    assert start(page).startswith("Ready")
    first, _, last = (path for path in host.asked if ARCHIVE in path)
    assert first != last
    asked = times_asked(host)
    assert asked["python_stdlib.zip"] == 1 and asked["lab-worker.js"] == 0


@pytest.mark.parametrize(
    ("script", "fault"),
    [
        ("lab.js", lambda body: {"type": "text/plain"}),
        ("lab-start.js", lambda body: {"type": "text/plain"}),
        ("draw.js", lambda body: {"type": "application/octet-stream"}),
        ("lab-log.js", lambda body: {"body": body[:1000]}),
    ],
)
def test_a_script_that_cannot_run_is_blamed_on_the_host(host, visit, script, fault):
    host.faults[script] = fault
    page = visit()
    assert f"the host did not send {script}" in page.inner_text("#lab-starting")
    assert page.is_hidden("#lab-start")
