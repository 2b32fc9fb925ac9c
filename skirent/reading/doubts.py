"""Notice signs that a column is not what it was read as, and name the option that would help."""

import re

import numpy as np

from skirent.reading.columns import MOMENT_NAME, argument, describe
from skirent.reading.errors import ReadError
from skirent.reading.events import epoch_power
from skirent.reading.exact import Decimals
from skirent.reading.kinds import Kind
from skirent.reading.layout import Layout
from skirent.reading.spans import seconds_in
from skirent.reading.table import cell_at


def doubts(lengths: Decimals, layout: Layout, column: int, was_named: bool) -> list[str]:
    """Return notes on a column of past durations. Stop if it is unasked for and plainly times."""
    values, notes = lengths.floats(), []
    rises = len(values) > 2 and bool((values[1:] >= values[:-1]).all() and values[-1] > values[0])
    is_dated = bool(MOMENT_NAME.search(cell_at(layout.names, column)))
    is_epoch = layout.kind(column) is Kind.NUMBER and epoch_power(lengths) is not None
    is_clock = is_dated and _has_clocks(layout, column) and values.max() < 86400
    if is_epoch or is_clock or (is_dated and rises):
        doubt = (
            f"{describe(layout, column)} looks like the times of events; for the waits between "
            "them, pass --gaps"
        )
        if is_epoch and (is_dated or rises) and not was_named:
            raise ReadError(f"{doubt}, or for durations, --column {argument(layout, column)}")
        notes.append(f"The {doubt}.")
    last, others = values[-1], values[:-1]
    if len(others) >= 3 and others.max() < last < np.inf:
        grain = 10.0 ** min(int(lengths.powers[-1]), 0)  # a total may be rounded
        if -grain / 2 < others.sum() - last < min(len(others) * grain, grain + last / 20):
            notes.append("The last duration is the sum of the others. If it is a total, remove it.")
    return notes


def _has_clocks(layout: Layout, column: int) -> bool:
    has_colon = any(":" in cell_at(row, column) for row in layout.sample)
    return has_colon and layout.kind(column) is Kind.SPAN


def doubts_on_gaps(times: Decimals, layout: Layout, column: int) -> list[str]:
    """Return notes on the times of events. Stop if they are times of day from several days."""
    moves, notes = np.diff(times.floats()), []
    back = min(np.count_nonzero(moves < 0), np.count_nonzero(moves > 0))
    if _has_clocks(layout, column):
        dated = [c for c in range(layout.width) if layout.kind(c) is Kind.MOMENT]
        days = {cell_at(row, c)[:10] for c in dated[:1] for row in layout.sample}
        if len(days) > 1 or (back and abs(moves).max() > 12 * 3600):
            raise ReadError(
                f"{describe(layout, column)} has times of day from more than one day, it seems; "
                "put each date and its time in one cell, or sort them if they share a day"
            )
    if back:
        notes.append(
            "Sorted the times, which were out of order. If the clocks went back, the times "
            "need a zone."
        )
    elif 2 * np.count_nonzero(moves == 0) >= len(moves):
        notes.append(
            "Half the gaps or more are zero. Check that the times are fine enough, and that no "
            "event is logged twice."
        )
    return notes


def doubts_on_placeholders(lengths: Decimals) -> list[str]:
    """Notice what a time such as 0 or 9999-12-31, standing for "unknown", does to a duration."""
    values = lengths.floats()
    first = np.sort(values[:1001])
    if values.max() < max(10 * 365 * 86400, 1000 * first[(len(first) - 1) // 2]):
        return []
    return [
        "One duration is vastly longer than most. If a time such as 0, 1970-01-01 or 9999-12-31 "
        "stands for unknown, pass it to --missing."
    ]


def doubts_on_unit(name: str | None, unit: str | None) -> list[str]:
    """Notice a column such as wait_ms that the user calls by another unit of time."""
    own = seconds_in(re.split(r"[\W_]+", (name or "").rstrip(")]"))[-1])
    if own is None or seconds_in(unit) in (None, own):
        return []
    return [f"--unit names plain numbers and does not convert them, but the column is {name!r}."]
