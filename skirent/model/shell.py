"""Write the commands that messages suggest, so that a shell reads the user's text as text."""

import re
import shlex
import sys
from collections.abc import Iterable

_PLAIN = re.compile(r"[\w+:./-][\w+=:./-]*")
# What sh or cmd.exe acts on even between double quotes.
_ACTIVE = re.compile(r'["`\n]|\$[^\s)]|!\S|\\([\\$]|$)|%.*%')


def quote(word: str) -> str:
    """Return the word as sh and cmd.exe both take it, or else as this system's shell does.

    >>> print(quote("idle.csv"), quote("idle time (s)"))
    idle.csv "idle time (s)"
    """
    if _PLAIN.fullmatch(word):
        return word
    if not _ACTIVE.search(word):
        return f'"{word}"'
    if sys.platform != "win32":
        return shlex.quote(word)
    # The program itself undoes the backslashes, after cmd.exe has undone the carets.
    quoted = '"' + re.sub(r'(\\*)("|\Z)', lambda m: 2 * m[1] + (m[2] and r"\""), word) + '"'
    return re.sub(r"[^\w ]", r"^\g<0>", quoted) if re.search('["%!]', word) else quoted


def join(words: Iterable[str]) -> str:
    """Return the words as one command."""
    return " ".join(map(quote, words))
