"""Notice signs that a file is not what it was read as, and name the option that would help."""

import re
import shlex
from collections.abc import Iterator
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from skirent.reading.cells.table import HEAD_ROWS, cell_at
from skirent.reading.columns import names
from skirent.reading.columns.layout import Column
from skirent.reading.columns.parse import Parsed
from skirent.reading.errors import ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import printable
from skirent.reading.values.decimals import Decimals
from skirent.reading.values.kinds import FLAGS, Kind, epoch_power, rough_value
from skirent.reading.values.spans import seconds_in


def cautions(parsed: Parsed, lengths: Decimals, options: ReadOptions) -> Iterator[str]:
    """Yield notes on the durations. Stop where they are plainly something else."""
    values, column = lengths.floats(), next(iter(parsed.chosen.values()))
    if options.gaps:
        yield from _on_gaps(parsed, column, values)
    elif options.weights is not None:
        yield from _on_curves(parsed.chosen["weights"], parsed.numbers["weights"].floats(), values)
    else:
        yield from _on_other_columns(parsed)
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
            yield from _on_history(column, values, int(lengths.powers[-1]), bool(options.column))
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


def _on_other_columns(parsed: Parsed) -> Iterator[str]:
    if marks := parsed.chosen.get("finished"):
        if names.RUNNING.search(marks.name):
            yield "--finished takes yes to mean ended. Check that its column is not the reverse."
        elif names.OUTCOME.search(marks.name):
            yield "--finished takes no to mean still running. A request that failed did end."
        return
    for column in parsed.others:
        is_mark = names.ENDED.search(column.name) or names.RUNNING.search(column.name)
        if column.kind is Kind.NUMBER and names.WEIGHT.search(column.name):
            option = f"--weights {column.argument}"
            yield f"Every row counts once. If {column} weighs the rows, add {option}."
        elif is_mark and {FLAGS.get(cell.lower()) for cell in column.cells} == {True, False}:
            swap = "swap its yes and no, and " * bool(names.RUNNING.search(column.name))
            yield (
                f"Every rental counts as ended. If {column} shows that some were still running "
                f"when the log stopped, {swap}add --finished {column.argument}."
            )


def _labels(parsed: Parsed, column: Column) -> list[str]:
    return [cell for row in parsed.sample if (cell := cell_at(row, column.index))]


def _are_labels(column: Column, cells: list[str]) -> bool:
    """Tell words that recur, or numbers that are named as labels or recur often."""
    if column.kind is None or names.SOURCE.search(column.name):
        return 1 < len(set(cells)) < len(cells)
    is_unknown = names.rank_of(column.name) is names.Rank.UNKNOWN
    return is_unknown and all(map(str.isdecimal, cells)) and 1 < len(set(cells)) <= len(cells) / 2


def _on_mixed_rows(parsed: Parsed, durations: Column) -> Iterator[str]:
    """Notice a table in long form, where a label says what each row measures."""
    for column in (column for column in parsed.others if not column.kind):
        groups: dict[str, list[float]] = {}
        for row in parsed.sample:
            if not np.isnan(value := rough_value(cell_at(row, durations.index))):
                groups.setdefault(cell_at(row, column.index), []).append(value)
        if len(groups.keys() - {""}) < 2:
            continue
        repeated = [group for group in groups.values() if len(group) > 1]
        repeats = 2 * len(repeated) > len(groups)
        are_apart = repeats and max(map(min, repeated)) > 10 * min(map(max, repeated))
        is_long = repeats and re.fullmatch("val(ue)?|_value|reading|amount", durations.name, re.I)
        if are_apart or is_long or names.MEASURE.search(column.name):
            likely = max(filter(None, groups), key=names.rank_of)
            yield (
                f"The rows may measure different things, which {column} tells apart. To read one, "
                f"add --where {column.argument}={shlex.quote(printable(likely))} or the like."
            )
            return


def _on_history(column: Column, values: NDArray, last_power: int, was_named: bool) -> Iterator[str]:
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
    last, others = values[-1], values[:-1]
    if len(others) >= 3 and others.max() < last < np.inf:
        grain = 10.0 ** min(last_power, 0)  # a total may be rounded
        if -grain / 2 < others.sum() - last < min(len(others) * grain, grain + last / 20):
            yield "The last duration is the sum of the others. If it is a total, remove it."


def _own_unit(column: Column) -> Fraction | None:
    return seconds_in(re.split(r"[\W_]+", column.name.rstrip(")]"))[-1])


def _on_curves(column: Column, weights: NDArray, days: NDArray) -> Iterator[str]:
    """Notice weights that only fall, or only rise, as a survival curve or its opposite does."""
    moves = np.diff(weights[np.argsort(days[: 10**4], kind="stable")])
    if (moves > 0).any() == (moves < 0).any():
        return
    sign = (
        f"{column} looks like a {'survival' if moves.min() < 0 else 'cumulative'} curve, but "
        "--weights takes each duration's own share; give it the differences between the rows, or "
        "in Python use Distribution.from_survival"
    )
    is_whole = weights.max() in (1, 100) and len(set(weights[:HEAD_ROWS].tolist())) > 2
    spans_0_to_1 = is_whole and np.ptp(weights) == 1 and not names.WEIGHT.search(column.name)
    if spans_0_to_1 or (names.CURVE.search(column.name) and abs(weights.sum() - 1) > 0.01):
        raise ReadError(f"{sign}; if these are weights, call the column 'weight'")
    is_share = weights.max() <= 1 < weights.sum() / 1.05 and len(weights) > 2
    if (is_whole or is_share) and not re.match("weight|count|freq", column.name, re.I):
        yield f"The {sign}."


def _on_gaps(parsed: Parsed, column: Column, gaps: NDArray) -> Iterator[str]:
    moves = np.diff(times := parsed.numbers["column"].floats())
    if by := parsed.numbers.get("by"):
        order = np.argsort(by.digits, kind="stable")
        moves = np.diff(times[order])[np.diff(by.digits[order]) == 0]
    back = min(np.count_nonzero(moves < 0), np.count_nonzero(moves > 0))
    if column.has_clocks:
        dated = [other for other in parsed.others if other.kind is Kind.MOMENT]
        days = {cell[:10] for other in dated[:1] for cell in _labels(parsed, other)}
        if len(days) > 1 or (back and abs(moves).max() > 12 * 3600):
            raise ReadError(
                f"{column} has times of day from more than one day, it seems; "
                "put each date and its time in one cell, or sort them if they share a day"
            )
    sources = [other for other in parsed.others if _are_labels(other, _labels(parsed, other))]
    if sources and not by:
        likely = max(sources, key=lambda other: bool(names.SOURCE.search(other.name)))
        yield (
            f"Pooled the events, whatever they have in {likely}. If each has a rental of its own, "
            f"add --by {likely.argument}{' or the like' * (len(sources) > 1)}."
        )
    if back:
        yield "Sorted the times, which were out of order. If clocks went back, times need a zone."
    elif 2 * np.count_nonzero(gaps == 0) >= len(gaps):
        yield (
            "Half the gaps or more are zero. Check that the times are fine enough, and that no "
            "event is logged twice."
        )
