"""Find the browser that prints the book, pictures its game and tests its pages."""

import os
import shutil

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def find_chromium() -> str | None:
    """Return the program that ``SKIRENT_BROWSER`` names, or else the first Chromium on the path."""
    named = os.environ.get("SKIRENT_BROWSER")
    return next(filter(None, map(shutil.which, [named] if named else BROWSERS)), None)
