"""Read a date, with or without a time and a zone, as nanoseconds since 1970."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from skirent.reading.values.numbers import LONGEST

DATE_ORDERS = ("dmy", "mdy", "ymd")
ZONE_NAME = re.compile(r"(?<=:\d\d)([.,]\d+)? (?![AP]M|UTC|GMT)([A-Z]{3,5})\b")
"""A zone such as CET. It is never read, since some such names stand for several offsets."""

_TIME = re.compile(
    r"(?:[T:]|,?\s+(?:at )?)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)?(?:\s*([AP])\.?M\.?)?"
    r"(\s*(?:Z|UTC|GMT))?(?:\s*([-+])([01]\d):?([0-5]\d)?(?: UTC)?)?(?=$| \d{4}$)",
    re.IGNORECASE,
)
_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:end]: n for n, name in enumerate(_NAMES.split(), 1) for end in (3, 4, None)}
_DATE = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?"
    r"(\d{1,4}|[a-z]{3,9})([-/.年]|\.?\s+)(\d\d?|[a-z]{3,9})(?:[-/.月]|[.,]?\s+)(\d{1,4})日?"
)
_ISO_SHAPE = re.compile(rb"(0000-00-00(?:[T ]00:00(?::00(?:\.0{1,9})?)?)?)(Z|[-+]00:00)?")
_ZEROS = bytes.maketrans(b"123456789", b"000000000")


def read_moment(text: str, order: str | None) -> tuple[int, bool] | None:
    """Return the moment and whether it has a zone. Only ``order`` can say what 01/02/2024 is.

    >>> read_moment("Jan 1, 1970 1:00:02 AM +01:00", None)
    (2000000000, True)
    """
    if len(text := text.strip()) > LONGEST:
        return None
    time = _TIME.search(text)
    days = _days(text[: time.start()] + text[time.end() :] if time else text, order)
    if days is None or time is None:
        return None if days is None else (days * 86400 * 10**9, False)
    hour, minute, second, part, half, utc, sign, zone_hours, zone_minutes = time.groups("")
    if int(hour) > (12 if half else 23):
        return None
    hours = int(hour) % 12 + 12 * (half in "pP") if half else int(hour)
    offset = int(f"{sign}1") * (60 * int(zone_hours or 0) + int(zone_minutes or 0))
    seconds = ((days * 24 + hours) * 60 + int(minute) - offset) * 60 + int(second or 0)
    return seconds * 10**9 + int(part[:9].ljust(9, "0")), bool(utc or sign)


def orders_that_fit(text: str) -> list[str]:
    """Return the orders of day, month and year with which ``text`` is a date."""
    return [order for order in DATE_ORDERS if read_moment(text, order) is not None]


def read_iso(text: str, count: int) -> tuple[NDArray[np.int64], bool] | None:
    """Read ISO times of one shape, one a line, or return ``None`` to leave it to read_moment."""
    raw = text.encode("ascii", "replace")
    shapes = raw.translate(_ZEROS)
    shape = shapes[: shapes.index(b"\n") + 1]
    if (match := _ISO_SHAPE.fullmatch(shape[:-1])) is None or shapes != shape * count:
        return None
    end, zone = match.end(1), match[2] or b""
    rows = np.frombuffer(raw, dtype=[("time", f"S{end}"), ("zone", f"S{len(zone) + 1}")])
    centuries = np.frombuffer(raw, dtype=f">u2,S{len(shape) - 2}")["f0"]
    if centuries.min() < int.from_bytes(b"17") or centuries.max() > int.from_bytes(b"21"):
        return None  # nanoseconds would overflow
    first = read_moment(text[: len(shape)], None)
    if first is None or (rows["zone"] != rows["zone"][0]).any():
        return None
    with suppress(ValueError):
        local = np.array(rows["time"].tolist(), dtype="datetime64[ns]").view(np.int64)
        return local + np.int64(first[0] - int(local[0])), first[1]
    return None


@lru_cache(4096)
def _days(text: str, order: str | None) -> int | None:
    if (match := _DATE.fullmatch(text.lower())) is None:
        return None
    first, gap, second, third = match.groups()
    if (first + second).isdigit() and text.count(gap) != 2 and gap != "年":
        return None  # such as "14.5, 1"
    if len(first) == 4 and first.isdigit():
        order = "ymd"
    elif first in _MONTHS:
        order = "mdy"
    elif second in _MONTHS and (len(third) == 4 or order != "ymd"):
        order = "dmy"
    elif gap == "." and len(third) == 4:
        order = order or "dmy"
    named = dict(zip(order or "", (first, second, third), strict=False))
    if len(named.get("y", "")) not in (2, 4):
        return None
    with suppress(ValueError):
        year = int(named["y"])
        if len(named["y"]) == 2:
            year += 2000 if year < 69 else 1900  # as POSIX has it
        month = _MONTHS.get(named["m"]) or int(named["m"])
        return (date(year, month, int(named["d"])) - date(1970, 1, 1)).days
    return None
