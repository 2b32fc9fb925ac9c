"""Read a length of time, such as 00:01:30, 1h 30m or PT5M, as an exact number of seconds."""

import math
import re
from fractions import Fraction

from skirent.reading.values.numbers import LONGEST, MARKS, Exact, read_number

_SECONDS: dict[str, Exact] = {
    name: size
    for names, size in {
        "ns nanosecond nanoseconds": (1, -9),
        "us µs μs microsecond microseconds": (1, -6),
        "ms msec millisecond milliseconds": (1, -3),
        "s sec secs second seconds": (1, 0),
        "m min mins minute minutes": (60, 0),
        "h hr hrs hour hours": (3600, 0),
        "d day days": (86400, 0),
        "w wk week weeks": (604800, 0),
    }.items()
    for name in names.split()
}
_CLOCK = re.compile(
    r"(?:(\d+)(?:-|\.(?=\d+:\d+:)|\s*(?:days?|d),?\s*))?(\d+):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?"
)
_PART = re.compile(r"((\d(?:[\d.,]*\d)?\.?|[.,]\d+)\s*([^\W\d]+)\.?(?:,?\s(?:and )?)?)")
_ISO = re.compile("P(?=.*\\d)(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?".replace("#", r"([\d.,]+)"))


def seconds_in(unit: str | None) -> Fraction | None:
    """Return the length of a unit of time, or ``None`` for any other name."""
    size = _SECONDS.get((unit or "").strip().lower())
    return None if size is None else size[0] * Fraction(10) ** size[1]


def read_span(text: str, decimal: str, clock: str | None) -> Exact | None:
    """Return the seconds in ``text``, or ``None``. Only ``clock`` can say what 1:30 is.

    >>> read_span("1-02:03:04", "point", None), read_span("1,5 min", "comma", None)
    ((93784, 0), (900, -1))
    """
    if len(text := text.strip()) > LONGEST:
        return None
    if match := _CLOCK.fullmatch(text):
        days, first, second, third, part = match.groups("")
        if third or (not part and (days or clock == "h:mm")):
            whole = int(days or 0) * 86400 + int(first) * 3600 + int(second) * 60 + int(third or 0)
        elif not days and (part or clock == "m:ss"):
            whole = int(first) * 60 + int(second)
        else:
            return None
        return int(f"{whole}{part}"), -len(part)
    if match := _ISO.fullmatch(text):
        parts = zip(match.groups(), "wdhms", strict=True)
        return _sum([(size.replace(",", "."), unit) for size, unit in parts if size], "point")
    found = _PART.findall(text) if _PART.match(text) else []
    # 1h30 is not 1h, and 90s,2h is two cells.
    if not found or "".join(part for part, _, _ in found) != text or re.search(r"\D,\d", text):
        return None
    return _sum([(size, unit) for _, size, unit in found], decimal)


def is_span(text: str) -> bool:
    """Tell whether ``text`` is a length of time under some reading."""
    return any(read_span(text, decimal, "h:mm") is not None for decimal in MARKS)


def _sum(parts: list[tuple[str, str]], decimal: str) -> Exact | None:
    terms, longest = [], math.inf
    for size, unit in parts:
        # A lone capital is no unit of time: 5M is memory, or months.
        number = read_number(size, decimal)
        seconds = _SECONDS.get(unit.lower() if len(unit) > 1 else unit)
        if number is None or seconds is None or (length := seconds[0] * 10 ** seconds[1]) > longest:
            return None  # units shrink, so 90s 2h is two cells
        longest = length
        terms.append((number[0] * seconds[0], number[1] + seconds[1]))
    least = min(power for _, power in terms)
    return sum(digits * 10 ** (power - least) for digits, power in terms), least
