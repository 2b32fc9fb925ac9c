"""Turn the times of events into the lengths between them."""

import re
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from skirent.reading.errors import ReadError
from skirent.reading.exact import Decimals

EPOCH_UNITS = {0: "seconds", 3: "milliseconds", 6: "microseconds", 9: "nanoseconds"}
_PACKED_DATE = r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d([0-2]\d([0-5]\d){0,2})?"


def epoch_power(numbers: Decimals) -> int | None:
    """Return the key in ``EPOCH_UNITS`` with which all these are times from 1990 to 2100."""
    values = numbers.floats()
    least, most = values.min(), values.max()
    return next((p for p in EPOCH_UNITS if 6.3e8 <= least / 10**p <= most / 10**p <= 4.1e9), None)


def ticks_per_second(times: list[Decimals], unit: str | None, notes: list[str]) -> Fraction | None:
    """Return how many of these plain numbers make a second, or ``None`` if they do not show it."""
    if len(powers := set(map(epoch_power, times))) > 1:
        raise ReadError("--start and --end must count time in the same unit, from the same day")
    if (power := powers.pop()) is not None:
        notes.append(f"Read the times as {EPOCH_UNITS[power]} since 1970.")
        if times[0].powers.min() > power:
            notes.append("The times are rounded, as in 1.71455E+12. Export them with every digit.")
        return Fraction(10**power)
    values = times[0].floats()
    if all(re.fullmatch(_PACKED_DATE, f"{value:.0f}") for value in values[:500]):
        raise ReadError(
            f"{values[0]:.0f} looks like a date with no separators, which cannot be subtracted; "
            "write such times as 2024-05-01 12:00:00"
        )
    if unit is None and 32874 <= values.min() <= values.max() <= 73050:  # 1990 to 2099
        raise ReadError(
            "the times may be a spreadsheet's dates, which count days; if so pass --unit days, "
            "and if not, name their own unit with --unit"
        )
    notes.append(
        "The times are plain numbers, so the durations keep their unit (days, for a "
        "spreadsheet's dates), which --unit names and does not change."
    )
    return None


def gaps_between(times: Decimals) -> Decimals:
    """Return the waits between events, after sorting them."""
    if len(times) < 2:
        raise ReadError("--gaps needs at least two events, and there is one")
    power = int(times.powers.min())
    return Decimals.of(np.diff(np.sort(times.integers(power))), power)


def start_to_end(starts: Decimals, ends: Decimals) -> tuple[Decimals, NDArray[np.intp]]:
    """Return each end minus its start, and the order in which the rows started."""
    power = int(min(starts.powers.min(), ends.powers.min()))
    first, last = starts.integers(power), ends.integers(power)
    if int(last.max()) - int(first.min()) >= 2**63:
        last = last.astype(object)
    if (backwards := last < first).any():
        raise ReadError(
            f"row {backwards.argmax() + 1:,} of the data ends before it starts; correct it, or "
            "swap --start and --end"
        )
    order = np.argsort(first, kind="stable")
    return Decimals.of((last - first)[order], power), order
