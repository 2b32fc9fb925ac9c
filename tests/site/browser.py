"""Serve a folder on this machine, and read it in a browser that can reach nothing else."""

import re
import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

DESKTOP, PHONE = 1280, 390
HEAVIEST = 2_500_000  # bytes that a page may load, uncompressed
AUDIT = Path(__file__).with_name("audit.js").read_text()
OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass

    def send_header(self, keyword, value):
        if keyword == "Content-Length":
            self.server.sent[self.path] = int(value)
        super().send_header(keyword, value)

    def handle(self):
        with suppress(ConnectionError):  # the browser left the page before it had loaded
            super().handle()


@contextmanager
def serving(folder, sent=None):
    """Yield the origin. ``sent`` gets the size of each file that is asked for, by any means."""
    handler = partial(_QuietHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.sent = {} if sent is None else sent
        # Shutting down waits for the next poll, which by default is half a second away.
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


class Reader:
    """One tab. ``complaints`` gathers outside requests and console errors as they happen."""

    def __init__(self, context, origin, sent=None):
        self.origin, self.sent, self.complaints = origin, sent, []
        context.route(re.compile(f"^(?!{re.escape(origin)})"), self._block)
        self.page = context.new_page()
        self.page.on("pageerror", lambda error: self.complaints.append(f"console error: {error}"))
        self.page.on("console", self._hear)

    def _block(self, route):
        self.complaints.append(f"outside request: {route.request.url}")
        route.abort()

    def _hear(self, message):
        if message.type == "error":
            self.complaints.append(f"console error: {message.text} {message.location['url']}")

    def open(self, path):
        self.page.goto(self.origin + path)
        return self.page

    def problems(self):
        """Everything that is wrong with the open page, once its folds are open."""
        found = self.page.evaluate(AUDIT)
        return self.complaints + found

    def excess_weight(self):
        """What this tab has loaded, heaviest first, if that is too much for one page."""
        if sum(self.sent.values()) <= HEAVIEST:
            return []
        return sorted(self.sent.items(), key=lambda file: -file[1])
