"""Notice signs that a column is not what it was read as, and name the option that would help."""

import numpy as np

from skirent.reading.columns import MOMENT_NAME, argument, describe
from skirent.reading.errors import ReadError
from skirent.reading.events import epoch_power
from skirent.reading.exact import Decimals
from skirent.reading.kinds import Kind
from skirent.reading.layout import Layout
from skirent.reading.table import cell_at


def doubts(lengths: Decimals, layout: Layout, column: int, was_named: bool) -> list[str]:
    """Return notes on a column of past durations. Stop if it is unasked for and plainly times."""
    values, notes = lengths.floats(), []
    rises = len(values) > 2 and bool((values[1:] >= values[:-1]).all() and values[-1] > values[0])
    is_dated = bool(MOMENT_NAME.search(cell_at(layout.names, column)))
    is_epoch = layout.kind(column) is Kind.NUMBER and epoch_power(lengths) is not None
    is_clock = layout.kind(column) is Kind.SPAN and is_dated and values.max() < 86400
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
