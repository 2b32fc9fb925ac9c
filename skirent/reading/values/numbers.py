"""Read a number exactly as it is written, with either decimal mark."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from skirent.reading.values.decimals import Decimals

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


_GRAMMARS = {"point": _grammar(".", ","), "comma": _grammar(",", ".")}
_ONES = bytes.maketrans(b"0123456789", b"1" * 10)
_PLAIN_SHAPE = re.compile("1[1.,' \xa0\u202f]*([eE][-+]?1+)?")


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
    if (match := _GRAMMARS[decimal].fullmatch(text.strip())) is None:
        return None
    sign, whole, gap, part, power, percent = match.groups("")
    size = int(whole.replace(gap or ",", "") + part)
    exponent = int(power or 0) - len(part) - (2 if percent else 0)
    return (-size if sign in ("-", "−") else size), exponent


def shapes(lines: str) -> set[str]:
    """Return the distinct lines, once every digit is a 1. A column has few, however long it is."""
    found = set(lines.encode("utf-8", "replace").translate(_ONES)[:-1].split(b"\n"))
    return {shape.decode() for shape in found}


def read_numbers(text: str, count: int, decimal: str) -> Decimals | None:
    """Read ``count`` numbers, one a line, several times faster than one by one.

    The result is ``None`` if any line needs ``read_number``: for a sign, say, or a fault.
    """
    mark = MARKS[decimal]
    if text.isascii() and text.encode().translate(None, b"0123456789") == b"\n" * count:
        return None if text[0] == "\n" or "\n\n" in text else _with_digits(text, 0)
    if text.count("\n") != count or not all(
        _PLAIN_SHAPE.fullmatch(shape) and shape[-1] == "1" and read_number(shape, decimal)
        for shape in shapes(text)
    ):
        return None
    for grouper in ".,' \xa0\u202f".replace(mark, ""):
        if grouper in text and re.search(rf"\n0\d*[{grouper}]", "\n" + text):
            return None  # 0,200 is not two hundred
        text = text.replace(grouper, "")
    powers = np.zeros(count, dtype=np.int64)
    if "e" in (text := text.lower()):
        parts = [cell.partition("e") for cell in text.split()]
        text = "\n".join([part[0] for part in parts]) + "\n"
        powers += [int(part[2] or 0) for part in parts]
    letters = np.frombuffer(text.encode(), dtype=np.uint8)
    ends, marks = np.flatnonzero(letters == ord("\n")), np.flatnonzero(letters == ord(mark))
    marked = np.searchsorted(ends, marks)
    powers[marked] -= ends[marked] - marks - 1
    return _with_digits(text.replace(mark, ""), powers)


def _with_digits(lines: str, powers: ArrayLike) -> Decimals | None:
    digits = np.fromstring(lines, dtype=np.int64, sep="\n")
    if digits.max() < 2**63 - 1:  # where NumPy stops counting
        return Decimals.of(digits, powers)
    cells = lines.split()
    return Decimals.of(list(map(int, cells)), powers) if max(map(len, cells)) <= LONGEST else None


def as_float(number: Exact) -> float:
    return float("{}e{}".format(*number))


@lru_cache(4096)  # the first rows are looked at under each separator
def is_number(text: str) -> bool:
    """Tell whether ``text`` is a number with either decimal mark."""
    return ":" not in text and any(read_number(text, decimal) for decimal in MARKS)


def _narrow(text: str) -> str:
    """Make digits, spaces and signs plain. NFKC alone would also turn "10²" into 102."""
    text = re.sub("[\ufeff\u200b\u200e\u200f]", "", text)
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), text)
    return re.sub(r"[\s．，％－＋]", lambda sign: unicodedata.normalize("NFKC", sign[0]), text)


def in_full(text: str, decimal: str) -> str:
    """Return a number as a message shows it."""
    digits, power = read_number(text, decimal) or (0, 0)
    return f"{Decimal(digits).scaleb(power).normalize():f}"
