"""What can go wrong with the book, each said in one line."""

import re


def without_colour(text: str) -> str:
    """Return another tool's message without its terminal colours."""
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


class BookError(ValueError):
    """A request that cannot be met. The message names the cause and the remedy."""


class ChapterError(BookError):
    """A chapter stopped before its end. ``traceback`` is the kernel's own account, if any."""

    def __init__(self, message: str, traceback: str = "") -> None:
        super().__init__(message)
        self.traceback = traceback
