"""Read a number exactly as it is written, with either decimal mark."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

import numpy as np

from skirent.reading.exact import Decimals
from skirent.reading.grid import Cells

Exact = tuple[int, int]
"""A number as its digits and a power of ten: 12.5 is (125, -1)."""

MARKS = {"point": ".", "comma": ","}
LONGEST = 100

# Spaces and apostrophes only ever group thousands. The surrogates are code pages' bytes for them.
_GROUPERS = " '’\udca0\udc92"


def _grammar(mark: str, grouper: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<gap>[{grouper}{_GROUPERS}])\d{{3}}(?:(?P=gap)\d{{3}})*"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if grouper == "," else ""
    return re.compile(
        rf"(?P<sign>[-+−]?)(?=[{mark}]?\d)(?P<whole>\d*|{thousands}{lakhs})"
        rf"(?:[{mark}](?P<part>\d*))?(?:[eE](?P<power>[-+]?\d{{1,3}}))?(?P<percent> ?%)?",
        re.ASCII,
    )


def _ordinary_lines(mark: str, grouper: str) -> re.Pattern[str]:
    grouped = "|".join(rf"(?:[{gap}]\d{{3}}){{1,6}}+" for gap in grouper + "' \xa0\u202f")
    whole = rf"\d{{1,30}}+(?=[{mark}eE\n])|[1-9]\d{{0,2}}+(?:{grouped})"
    return re.compile(
        rf"(?:(?:{whole})(?:[{mark}]\d{{1,40}}+)?+(?:[eE][-+]?+\d{{1,3}}+)?+\n)*+", re.ASCII
    )


_GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
_ORDINARY = {"point": _ordinary_lines(".", ","), "comma": _ordinary_lines(",", ".")}


def read_number(text: str, decimal: str) -> Exact | None:
    """Return the number in ``text``, or ``None`` if it holds none with this decimal mark.

    >>> read_number("1,234.5", "point"), read_number("1.234,5", "comma")
    ((12345, -1), (12345, -1))
    >>> read_number("12,5", "point") is None
    True
    """
    if len(text) > LONGEST and len(text := text.strip()) > LONGEST:
        return None
    if text.isascii():
        whole, _, part = text.partition(MARKS[decimal])
        if (digits := whole + part).isdigit():
            return int(digits), -len(part)
    else:
        text = _narrow(text)
    match = _GRAMMARS[decimal].fullmatch(text.strip())
    if match is None:
        return None
    sign, whole, gap, part, power, percent = match.groups("")
    if not whole.isdigit():
        whole = whole.replace(gap or ",", "")
    size = int(whole + part)
    exponent = int(power or 0) - len(part) - (2 if percent else 0)
    return (-size if sign in ("-", "−") else size), exponent


def read_ordinary(cells: Cells, decimal: str) -> Decimals | None:
    """Return the digits and powers of many cells, several times faster than one by one.

    The result is ``None`` if any cell needs ``read_number``: for a sign, say, or a fault.
    """
    text, mark = cells.text, MARKS[decimal]
    if text.isascii() and text.encode().translate(None, b"0123456789") == b"\n" * len(cells):
        digits = np.fromstring(text, dtype=np.int64, sep="\n")
        if cells.are_bare() and digits.max() < 10**18:
            return Decimals.of(digits, 0)
    if text.count("\n") != len(cells) or not _ORDINARY[decimal].fullmatch(text):
        return None
    for grouper in ".,' \xa0\u202f".replace(mark, ""):
        text = text.replace(grouper, "")
    exponents = None
    if "e" in (text := text.lower()):
        parts = [cell.partition("e") for cell in text.split()]
        text = "\n".join([part[0] for part in parts]) + "\n"
        exponents = [int(part[2] or 0) for part in parts]
    letters = np.frombuffer(text.encode(), dtype=np.uint8)
    ends, marks = np.flatnonzero(letters == ord("\n")), np.flatnonzero(letters == ord(mark))
    marked = np.searchsorted(ends, marks)
    powers = np.array(exponents) if exponents else np.zeros(len(cells), dtype=int)
    powers[marked] -= ends[marked] - marks - 1
    digits = np.fromstring(text := text.replace(mark, ""), dtype=np.int64, sep="\n")
    if digits.max() == 2**63 - 1:  # where NumPy stops counting
        return Decimals.of(list(map(int, text.split())), powers)
    return Decimals.of(digits, powers)


def marks_that_fit(text: str) -> list[str]:
    """Return the decimal marks with which ``text`` is a number."""
    return [decimal for decimal in MARKS if read_number(text, decimal) is not None]


@lru_cache(4096)  # the first rows are looked at under each separator
def is_number(text: str) -> bool:
    """Tell whether ``text`` is a number with either decimal mark."""
    if ":" in text:  # the commonest sign of a time, and a quick one to find
        return False
    return read_number(text, "point") is not None or read_number(text, "comma") is not None


def _narrow(text: str) -> str:
    # NFKC alone would also turn "10²" into 102.
    return "".join(
        str(unicodedata.decimal(letter))
        if letter.isdecimal()
        else unicodedata.normalize("NFKC", letter)
        if letter.isspace() or letter in "．，％－＋"
        else letter
        for letter in text
        if letter not in "\ufeff\u200b\u200e\u200f"
    )


def in_full(number: Exact | None) -> str:
    """Return a number as a message shows it."""
    assert number is not None
    return f"{Decimal(number[0]).scaleb(number[1]).normalize():f}"
