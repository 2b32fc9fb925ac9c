"""Turn the times of events into the lengths between them."""

import numpy as np
from numpy.typing import NDArray

from skirent.reading.errors import ReadError
from skirent.reading.exact import Decimals

EPOCH_UNITS = {0: "seconds", 3: "milliseconds", 6: "microseconds", 9: "nanoseconds"}


def epoch_power(numbers: Decimals) -> int | None:
    """Return the key in ``EPOCH_UNITS`` with which all these are times from 1990 to 2100."""
    values = numbers.floats()
    least, most = values.min(), values.max()
    return next((p for p in EPOCH_UNITS if 6.3e8 <= least / 10**p <= most / 10**p <= 4.1e9), None)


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
