"""Notice signs that a file is not what it was read as, and name the option that would help."""

import re
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from skirent.model.shell import quote
from skirent.reading.cells.table import cell_at
from skirent.reading.columns import names
from skirent.reading.columns.layout import Column
from skirent.reading.columns.names import Rank, rank_of
from skirent.reading.columns.parse import Parsed
from skirent.reading.columns.summary import TOTAL, find_totals
from skirent.reading.errors import ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import listed, printable, quoted
from skirent.reading.values.decimals import Decimals
from skirent.reading.values.kinds import FLAGS, Kind, epoch_power, rough_value
from skirent.reading.values.spans import seconds_in


def cautions(parsed: Parsed, lengths: Decimals, options: ReadOptions) -> Iterator[str]:
    """Yield notes on the durations. Stop where they are plainly something else."""
    values, column = lengths.floats(), next(iter(parsed.chosen.values()))
    if options.gaps:
        yield from _on_gaps(parsed, column, values)
    else:
        yield from _on_totals(parsed, values, 10.0 ** min(int(lengths.powers.max()), 0))
        yield from _on_curves(parsed, values) if options.weights else _on_marks(parsed)
    if options.are_events:
        if parsed.kind is Kind.SPAN:
            yield "The times have no dates, so they all count from the same midnight."
        first = np.sort(values[:1001])
        if values.max() >= max(10 * 365 * 86400, 1000 * first[(len(first) - 1) // 2]):
            yield (
                "One duration is vastly longer than most. If a time such as 0 or 1970-01-01 "
                "stands for unknown, remove its row, or with --gaps pass it to --missing."
            )
    else:
        yield from _on_mixed_rows(parsed, column)
        if options.weights is None:
            yield from _on_times(column, values, bool(options.column))
        own, stated = _own_unit(column), seconds_in(options.unit)
        if parsed.kind is Kind.NUMBER and own and stated not in (None, own):
            yield f"--unit names plain numbers and does not convert them, but this is {column}."
        if parsed.hides_fractions and not own and stated != 86400:
            yield (
                "The numbers look like fractions of a day, as pandas saves lengths of time. "
                "If so, pass --unit days, with --step 1/86400 for steps of a second."
            )
    if any(re.fullmatch(r"[\d_]+\.(batch|extern)", cell_at(row, 0)) for row in parsed.sample):
        yield "Each step of a job counts as a rental. For jobs alone, export with sacct -X."


def _on_marks(parsed: Parsed) -> Iterator[str]:
    """Notice columns that may weigh the rows, or have two values and may mark those that ended."""
    if marks := parsed.chosen.get("finished"):
        yield f"Took no or 0 in {marks} to mean still running. A request that failed did end."
        return
    flags: list[Column] = []
    for column in parsed.others:
        cells = set(map(str.lower, parsed.cells(column)))
        if column.kind is Kind.NUMBER and names.WEIGHT.search(column.name):
            option = f"--weights {column.argument}"
            yield f"Every row counts once. If {column} weighs the rows, add {option}."
        elif set(map(FLAGS.get, cells - {""})) == {True, False} and column.cells != ["0", "1"]:
            flags.insert(0, column)  # the likeliest, unless it only numbers two rows
        elif 2 in (len(cells), len(cells - {""})) and len(parsed.sample) > 3:
            flags.append(column)
    if flags:
        yield (
            f"Only two values occur in {listed(flags)}. Were some rentals still running when the "
            "log stopped? All count as ended here, as a failed request should. With --finished "
            f"{flags[0].argument}, 1 or yes would mean ended, and 0 or no still running."
        )


def _are_labels(column: Column, cells: list[str]) -> bool:
    """Tell words or ids that recur, and other whole numbers that recur often."""
    is_whole = "".join(cells).isdecimal() and rank_of(column.name) < Rank.VAGUE
    is_name = not column.kind or (is_whole and names.IDENTIFIER.search(column.name))
    return 1 < len(set(cells)) <= (len(cells) - 1 if is_name else len(cells) / 2 * is_whole)


def _on_mixed_rows(parsed: Parsed, durations: Column) -> Iterator[str]:
    """Notice a table in long form, where a label says what each row measures."""
    values = np.array([rough_value(cell) for cell in parsed.cells(durations)])
    is_vague, logs = rank_of(durations.name) < Rank.DURATION, np.log(values[values > 0])
    for column in parsed.others:
        cells = parsed.cells(column)
        likely, recur = max(cells, key=rank_of, default=""), _are_labels(column, cells)
        are_named = all(map(seconds_in, cells)) or (is_vague and rank_of(likely) is Rank.DURATION)
        is_long = recur and not column.kind and durations.name.lower().endswith("value")
        are_apart = recur and _are_apart(logs, np.array(cells)[values > 0])
        if (are_named and len(set(cells)) > 1) or is_long or are_apart:
            yield (
                f"The rows may measure different things, which {column} tells apart. To read one, "
                f"add --where {column.argument}={quote(printable(likely))} or the like."
            )
            return


def _are_apart(logs: NDArray, labels: NDArray) -> bool:
    """Tell whether the labels' values differ severalfold, and far more than each label's own do."""
    _, group, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    if not 1 < len(sizes) <= 0.75 * len(logs):
        return False
    means = np.bincount(group, logs) / sizes
    return bool(means.std(ddof=1) > 1 + 2 * (logs - means[group]).std(ddof=len(sizes)))


def _on_totals(parsed: Parsed, values: NDArray, grain: float) -> Iterator[str]:
    """Notice rows that add up others. Stop if a label says so too, or if a row begins "Total"."""
    totals = listed([f"{total:.12g}" for total in find_totals(values, grain)], 3)
    remedy = "remove each such row, rename it if it is a rental, or pick rows with --where"
    called = [(cell, c) for c in parsed.others for cell in parsed.cells(c) if TOTAL.search(cell)]
    for cell, column in called:
        if totals or (column.index == 0 and TOTAL.fullmatch(cell)):
            fault = f"some rows add up others ({totals})" if totals else "that is no closing sum"
            raise ReadError(f"{column} has a {quoted(cell)} row, and {fault}; {remedy}")
    if called:
        yield f"Counted {quoted(called[0][0])} as data. Remove any row that is a summary."
    elif totals and len(values) > 3:
        yield f"Some rows equal the sum of those beside them ({totals}). Remove any totals."


def _on_times(column: Column, values: NDArray, was_named: bool) -> Iterator[str]:
    """Notice durations that look like the times of events."""
    rises = len(values) > 2 and bool((values[1:] >= values[:-1]).all() and values[-1] > values[0])
    is_dated = bool(names.MOMENT.search(column.name))
    power = epoch_power(values.min(), values.max()) if column.kind is Kind.NUMBER else None
    # Neither latency nor 8e8 nanoseconds is a date in 1995.
    is_epoch = power is not None and (is_dated or not names.LENGTH.search(column.name))
    is_epoch = is_epoch and (is_dated or (_own_unit(column) or 0) * 10 ** (power or 0) in (0, 1))
    is_log = rises or (column.has_clocks and values.max() < 86400)
    if is_epoch or (is_dated and is_log and not names.LENGTH.search(column.name)):
        sign = f"{column} looks like the times of events; for the waits between them, pass --gaps"
        is_recent = rises and values[0] >= 10 ** (9 + (power or 0))  # since 2001
        if is_epoch and (is_dated or is_recent) and not was_named:
            raise ReadError(f"{sign}, or for durations, --column {column.argument}")
        yield f"The {sign}."


def _own_unit(column: Column) -> Fraction | None:
    return seconds_in(re.split(r"[\W_]+", column.name.rstrip(")]"))[-1])


def _on_curves(parsed: Parsed, days: NDArray) -> Iterator[str]:
    """Notice weights that only fall, or only rise, as a survival curve or its opposite does."""
    column, weights = parsed.chosen["weights"], parsed.numbers["weights"].floats()
    moves = np.sign(np.diff(weights)) * np.sign(np.diff(days))
    are_shares = np.isclose(weights.sum(), [1, 100], rtol=0.02).any()
    is_telling = np.count_nonzero(moves) > 1 or weights.max() <= 1
    if (moves > 0).any() != (moves < 0).any() and is_telling and not are_shares:
        move, table = ("falls", "survival") if moves.min() < 0 else ("rises", "cumulative")
        yield (
            f"The {column} only {move}, as a {table} table does, but --weights takes each "
            "duration's own share. If it is such a table, pass the differences between its rows, "
            "or in Python use Distribution.from_survival."
        )


def _on_gaps(parsed: Parsed, column: Column, gaps: NDArray) -> Iterator[str]:
    moves = np.diff(times := parsed.numbers["column"].floats())
    if by := [parsed.cells(labels) for labels in list(parsed.chosen.values())[1:]]:
        earlier, later = parsed.neighbours(np.arange(len(times)))
        moves = times[later] - times[earlier]
    back = min(np.count_nonzero(moves < 0), np.count_nonzero(moves > 0))
    if column.has_clocks:
        dated = [other for other in parsed.others if other.kind is Kind.MOMENT]
        days = {cell[:10] for other in dated[:1] for cell in parsed.cells(other) if cell}
        if len(days) > 1 or (back and abs(moves).max() > 12 * 3600):
            raise ReadError(
                f"{column} has times of day from more than one day, it seems; "
                "put each date and its time in one cell, or sort them if they share a day"
            )
    labels = {c: cells for c in parsed.others if _are_labels(c, cells := parsed.cells(c))}
    sizes = {other: len(set(zip(labels[other], *by, strict=True))) for other in labels}
    groups = len(set(zip(*by, strict=True)))
    if sources := [other for other in sizes if groups < sizes[other] < len(parsed.sample)]:
        yield (
            f"Pooled the events, whatever they have in {listed(sources)}. If each has a rental "
            f"of its own, add --by {max(sources, key=sizes.__getitem__).argument}, say."
        )
    if back:
        yield "Sorted the times, which were out of order. If clocks went back, times need a zone."
    elif 2 * np.count_nonzero(gaps == 0) >= len(gaps):
        yield "Half the gaps or more are zero. Are the times too coarse, or events logged twice?"
