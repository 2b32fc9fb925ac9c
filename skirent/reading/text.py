"""Make the user's text safe to print, and easy to match."""

import re
import unicodedata
from collections.abc import Iterable

# A file that is not UTF-8 keeps its other bytes as these surrogates.
RAW_BYTE = re.compile("[\udc80-\udcff]")
CODE_PAGES = (
    *(f"cp{number}" for number in range(1250, 1259)),
    *("gbk", "cp932", "cp949", "cp950", "cp850", "cp866", "mac_roman"),
)


def printable(text: str, longest: int = 60) -> str:
    r"""Return the text, shortened, with its control characters spelt out.

    >>> print(printable("red\x1b[31m"))
    red\x1b[31m
    """
    if len(text) > longest:
        text = text[: longest - 3] + "..."
    text = RAW_BYTE.sub(lambda byte: _decode(byte[0], "cp1252"), text)
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def quoted(text: str) -> str:
    """Return a cell or a name as a message shows it."""
    return f"'{printable(text.strip())}'"


def listed(things: Iterable[object], most: int = 8) -> str:
    """Join things as a sentence does.

    >>> listed(["a", "b", "c"])
    'a, b and c'
    """
    if len(items := list(map(str, things))) > most:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def counted(count: int, noun: str) -> str:
    """Return, for instance, "1 row" or "2,000 rows"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def same_name(cell: str, wanted: str) -> bool:
    """Tell whether a cell is the wanted name, whatever its case, spaces and code page."""
    readings = [_decode(cell, page) for page in CODE_PAGES] if RAW_BYTE.search(cell) else []
    return _plain(wanted) in {_plain(reading) for reading in [cell, *readings]} - {""}


def spellings(text: str) -> set[str]:
    """Return the cells that stand for this text, in UTF-8 or in a legacy code page."""
    encoded = (text.encode(page, "xmlcharrefreplace") for page in CODE_PAGES)
    return {text, *(raw.decode("utf-8", "surrogateescape") for raw in encoded)}


def _plain(name: str) -> str:
    return re.sub(r"[\s_\ufeff\u200b]", "", unicodedata.normalize("NFKC", name).casefold())


def _decode(text: str, code_page: str) -> str:
    return text.encode("utf-8", "surrogateescape").decode(code_page, "replace")
