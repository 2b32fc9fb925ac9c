"""Notice signs that a file is not what it was read as, and name the option that would help."""

import re
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from skirent.model.shell import quote
from skirent.reading.columns import names
from skirent.reading.columns.layout import Column
from skirent.reading.columns.names import Rank, rank_of
from skirent.reading.columns.parse import Parsed
from skirent.reading.columns.summary import TOTAL, find_totals
from skirent.reading.errors import ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import counted, listed, printable, quoted
from skirent.reading.values.decimals import Decimals
from skirent.reading.values.kinds import FLAGS, NO_VALUE, Kind, epoch_power, rough_value
from skirent.reading.values.spans import seconds_in


def cautions(parsed: Parsed, lengths: Decimals, options: ReadOptions) -> Iterator[str]:
    """Yield notes on the durations. Stop where they are plainly something else."""
    values, column = lengths.floats(), next(iter(parsed.chosen.values()))
    is_forecast, grain = options.weights is not None, 10.0 ** min(int(lengths.powers.max()), 0)
    if options.gaps:
        yield from _on_gaps(parsed, column, values)
    else:
        yield from _on_totals(parsed, [] if is_forecast else find_totals(values, grain))
        if is_forecast:
            yield from _on_curves(parsed, values)
        yield from _on_marks(parsed, is_forecast)
    if options.are_events:
        if parsed.kind is Kind.SPAN:
            yield "The times have no dates, so they all count from the same midnight."
        first = np.sort(values[:1001])
        if values.max() >= max(10 * 365 * 86400, 1000 * first[(len(first) - 1) // 2]):
            remedy = "If a time like 0 means unknown, remove its row, or for --gaps use --missing."
            yield f"One duration is vastly longer than most. {remedy}"
    else:
        yield from _on_mixed_rows(parsed, column)
        own = seconds_in(re.split(r"[\W_]+", column.name.rstrip(")]"))[-1])  # as in wait_ms
        stated = seconds_in(options.unit)
        if not is_forecast:
            yield from _on_times(column, values, own or 0, bool(options.column))
        if parsed.kind is Kind.NUMBER and own and stated not in (None, own):
            yield f"--unit names plain numbers and does not convert them, but this is {column}."
        if column.index in parsed.rows.table.hiding_fractions and not own and stated != 86400:
            remedy = "If so, pass --unit days, with --step 1/86400 for steps of a second."
            yield f"The numbers look like fractions of a day, as pandas saves timedeltas. {remedy}"
    if any(re.fullmatch(r"[\d_]+\.(batch|extern)", row[0].strip()) for row in parsed.sample):
        yield "Each step of a job counts as a rental. For jobs alone, export with sacct -X."


def _on_marks(parsed: Parsed, is_forecast: bool) -> Iterator[str]:
    """Notice columns that may weigh the rows, or have two values and may mark those that ended."""
    if marks := parsed.chosen.get("finished"):
        yield f"Took no or 0 in {marks} to mean still running. A request that failed did end."
        return
    flags, pairs = list[Column](), list[Column]()
    for column in parsed.others:
        cells = {"" if NO_VALUE.fullmatch(cell) else cell.lower() for cell in parsed.cells(column)}
        if column.kind is Kind.NUMBER and names.WEIGHT.search(column.name) and not is_forecast:
            option = f"--weights {column.argument}"
            yield f"Every row counts once. If {column} weighs the rows, add {option}."
        elif set(map(FLAGS.get, cells - {""})) == {True, False} and column.cells != ["0", "1"]:
            flags.append(column)  # yes or no, unless it only numbers two rows
        elif 2 in (len(cells), len(cells - {""})) and len(parsed.sample) > 3:
            pairs.append(column)
    if found := flags + pairs:
        yield (
            f"Only two values occur in {listed(found)}. Were some rentals still running when the "
            "log stopped? All count as ended here, as a failed request should. With --finished "
            f"{found[0].argument}, 1 or yes would mean ended, and 0 or no still running."
            + " It takes no other values: recode them, or pick one with --where." * (not flags)
            + " It needs a row for each rental, in place of --weights." * is_forecast
        )


def _are_labels(column: Column, cells: list[str]) -> bool:
    """Tell words or ids that recur, and other whole numbers that recur often."""
    cells = list(filter(None, cells))
    is_whole = "".join(cells).isdecimal() and rank_of(column.name) < Rank.VAGUE
    is_name = not column.kind or (is_whole and names.IDENTIFIER.search(column.name))
    return 1 < len(set(cells)) <= (len(cells) - 1 if is_name else len(cells) / 2 * is_whole)


def _on_mixed_rows(parsed: Parsed, durations: Column) -> Iterator[str]:
    """Notice a table in long form, where a label says what each row measures."""
    values = np.array([rough_value(cell) for cell in parsed.cells(durations)])
    is_vague = rank_of(durations.name) < Rank.DURATION
    for column in parsed.others:
        recur = _are_labels(column, cells := parsed.cells(column))
        if len(labels := dict.fromkeys(filter(None, cells))) < 2 or (column.kind and not recur):
            continue
        likely = max(labels, key=rank_of)
        are_named = all(map(seconds_in, labels)) or (is_vague and rank_of(likely) is Rank.DURATION)
        is_long = not column.kind and durations.name.lower().endswith("value")
        if are_named or (recur and (is_long or _are_apart(values, np.array(cells, dtype=object)))):
            remedy = f"To read one, add --where {column.argument}={quote(printable(likely))}, say."
            yield f"The rows may measure different things, which {column} tells apart. {remedy}"
            return


def _are_apart(values: NDArray, labels: NDArray) -> bool:
    """Tell whether the labels' values differ severalfold, and far more than each label's own do."""
    _, group, sizes = np.unique(labels[values > 0], return_inverse=True, return_counts=True)
    if not 1 < len(sizes) <= 0.75 * len(logs := np.log(values[values > 0])):
        return False
    means = np.bincount(group, logs) / sizes
    return bool(means.std(ddof=1) > 1 + 2 * (logs - means[group]).std(ddof=len(sizes)))


def _on_totals(parsed: Parsed, found: list[float]) -> Iterator[str]:
    """Notice rows that add up others. Stop if a label says so too, or if a row begins "Total"."""
    totals = listed([f"{total:.12g}" for total in found], 3)
    remedy = "remove each such row, rename it if it is a rental, or pick rows with --where"
    called = [(cell, c) for c in parsed.others for cell in parsed.cells(c) if TOTAL.search(cell)]
    for cell, column in called:
        is_label = TOTAL.match(cell) or TOTAL.search(cell.split()[-1])  # not "fix total display"
        if (totals and is_label) or (column.index == 0 and TOTAL.fullmatch(cell)):
            fault = f"some rows add up others ({totals})" if totals else "that is no closing sum"
            raise ReadError(f"{column} has a {quoted(cell)} row, and {fault}; {remedy}")
    if called:
        yield f"Counted {quoted(called[0][0])} as data. Remove any row that is a summary."
    elif totals and len(parsed.sample) > 3:
        yield f"Some rows equal the sum of those beside them ({totals}). Remove any totals."


def _on_times(column: Column, values: NDArray, unit: Fraction | int, named: bool) -> Iterator[str]:
    """Notice durations that look like the times of events."""
    rises = len(values) > 2 and bool((values[1:] >= values[:-1]).all() and values[-1] > values[0])
    is_dated = bool(names.MOMENT.search(column.name))
    power = epoch_power(values.min(), values.max()) if column.kind is Kind.NUMBER else None
    # Neither latency nor 8e8 nanoseconds is a date in 1995.
    is_epoch = power is not None and (is_dated or not names.LENGTH.search(column.name))
    is_epoch = is_epoch and (is_dated or unit * 10 ** (power or 0) in (0, 1))
    is_log = rises or (column.has_clocks and values.max() < 86400)
    if is_epoch or (is_dated and is_log and not names.LENGTH.search(column.name)):
        sign = f"{column} looks like the times of events; for the waits between them, pass --gaps"
        is_recent = rises and values[0] >= 10 ** (9 + (power or 0))  # since 2001
        if is_epoch and (is_dated or is_recent) and not named:
            raise ReadError(f"{sign}, or for durations, --column {column.argument}")
        yield f"The {sign}."


def _on_curves(parsed: Parsed, days: NDArray) -> Iterator[str]:
    """Notice weights that only fall, or only rise, as a survival curve or its opposite does."""
    column, weights = parsed.chosen["weights"], parsed.numbers["weights"].floats()
    moves = np.sign(np.diff(weights)) * np.sign(np.diff(days))
    are_shares = np.isclose(weights.sum(), [1, 100], rtol=0.02).any()
    is_telling = (np.count_nonzero(moves) > 1 or weights.max() <= 1) and not are_shares
    runs_out = days[weights.argmax()] == 0 == weights.min()  # all on day 0, and none in the end
    if (moves > 0).any() != (moves < 0).any() and (is_telling or runs_out):
        move, table = ("falls", "survival") if moves.min() < 0 else ("rises", "cumulative")
        yield (
            f"The {column} only {move}, as a {table} table does. If it is one, give --weights the "
            "differences between its rows, or in Python use Distribution.from_survival."
        )


def _on_gaps(parsed: Parsed, column: Column, gaps: NDArray) -> Iterator[str]:
    moves = np.diff(times := parsed.numbers["column"].floats())
    if by := [parsed.cells(labels) for labels in list(parsed.chosen.values())[1:]]:
        earlier, later = parsed.neighbours(np.arange(len(times)))
        moves = times[later] - times[earlier]
        if lone := len(times) - np.count_nonzero(np.bincount(np.append(earlier, later))):
            yield f"No gap comes from {counted(int(lone), 'row')} whose label no other row has."
    back = min(np.count_nonzero(moves < 0), np.count_nonzero(moves > 0))
    if column.has_clocks:
        dated = [other for other in parsed.others if other.kind is Kind.MOMENT]
        days = {cell[:10] for other in dated[:1] for cell in parsed.cells(other) if cell}
        if len(days) > 1 or (back and abs(moves).max() > 12 * 3600):
            remedy = "put each date and its time in one cell, or sort them if they share a day"
            raise ReadError(f"{column} has times of day from more than one day, it seems; {remedy}")
    labelled = [other for other in parsed.others if _are_labels(other, parsed.cells(other))]
    sizes = {other: len(set(zip(parsed.cells(other), *by, strict=True))) for other in labelled}
    groups = len(set(zip(*by, strict=True)))
    if sources := [other for other in sizes if groups < sizes[other] < len(parsed.sample)]:
        option = f"--by {max(sources, key=lambda source: sizes[source]).argument}"
        yield f"Pooled the events across {listed(sources)}. To keep labels apart, add {option}."
    if back:
        yield "Sorted the times, which were out of order. If clocks went back, times need a zone."
    elif 2 * np.count_nonzero(gaps == 0) >= len(gaps):
        yield "Half the gaps or more are zero. Are the times too coarse, or events logged twice?"
