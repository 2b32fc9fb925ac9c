"""Make the durations: a column as it stands, or the lengths between the times of events."""

import re
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from skirent.reading.columns.layout import Column, names_of
from skirent.reading.columns.parse import Parsed
from skirent.reading.durations.cautions import cautions
from skirent.reading.durations.result import Durations
from skirent.reading.errors import STILL_RUNNING, ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import RAW_BYTE, counted, listed, printable, quoted, same_name
from skirent.reading.values.decimals import Decimals
from skirent.reading.values.kinds import Kind, epoch_power
from skirent.reading.values.spans import seconds_in

_EPOCH_UNITS = {0: "seconds", 3: "milliseconds", 6: "microseconds", 9: "nanoseconds"}
_MONTH_DAY = r"(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])"
_PACKED_DATE = re.compile(rf"(19|20)\d\d{_MONTH_DAY}([0-2]\d([0-5]\d){{0,2}}\d{{0,3}})?(\.\d+)?")
# Each short form, and how many different last pairs of digits make chance unlikely.
_PACKED_TIMES = {
    r"([01]?\d|2[0-3])[0-5]\d[0-5]\d": 3,
    rf"[12]\d{_MONTH_DAY}": 3,
    r"([01]?\d|2[0-4])?[0-5]?\d": 12,
}


def durations_from(parsed: Parsed, options: ReadOptions, notes: list[str]) -> Durations:
    """Return the durations that these columns give, with every note made on the way."""
    numbers, (role, first) = parsed.numbers, next(iter(parsed.chosen.items()))
    finished = numbers["finished"].digits.astype(bool) if "finished" in numbers else None
    lengths, name = numbers[role], _name(first, options.column, notes)
    per_second = None if parsed.kind is Kind.NUMBER else Fraction(1)
    if options.start is not None:
        lengths, order = _start_to_end(numbers["start"], numbers["end"], parsed.kind)
        finished = None if finished is None else finished[order]
        name = f"{name or first.index + 1} to {printable(parsed.chosen['end'].name) or 'end'}"
    elif options.gaps:
        lengths = _gaps(parsed)
    if options.are_events and per_second is None:
        per_second = _ticks_per_second(parsed, options.unit, notes)
    notes += cautions(parsed, lengths, options)
    unit, per_unit = options.unit, Fraction(1)
    if per_second is not None:
        if unit is not None and seconds_in(unit) is None:
            notes.append(f"Times are counted in seconds, as {quoted(unit)} is no fixed length.")
        unit = unit if seconds_in(unit) else "seconds"
        per_unit = per_second * (seconds_in(unit) or Fraction(1))
    if finished is not None:
        finished.setflags(write=False)
    weights = _whole_weights(numbers["weights"]) if "weights" in numbers else None
    said = tuple(dict.fromkeys(notes)), _used(parsed, options), parsed.rows.skipped["empty cell"]
    return Durations(len(lengths), name, unit, *said, finished, lengths, per_unit, weights)


def _used(parsed: Parsed, options: ReadOptions) -> str:
    """Return the line that says which rows and columns were used, and which were not."""
    rows = counted(len(next(iter(parsed.numbers.values()))), "row")
    kept = listed([printable("=".join(condition)) for condition in options.where])
    left = [counted(count, what) for what, count in parsed.rows.skipped.items()]
    if others := [column for column in parsed.others if column.name or column.cells]:
        left.append(f"{counted(len(others), 'column')} ({names_of(others)})")
    used = f"{rows} of {listed(parsed.chosen.values())}{kept and ', picked by ' + kept}"
    return f"Used {used}. Not used: {listed(left) or 'nothing'}."


def _name(column: Column, typed: str | None, notes: list[str]) -> str | None:
    """Return the column's printable name. In an unknown code page, the user's spelling is best."""
    if RAW_BYTE.search(column.name):
        if typed and same_name(column.name, typed):
            return printable(typed)
        notes.append("The file is not UTF-8. If the column's name looks wrong, pass --encoding.")
    return printable(column.name) or None


def _whole_weights(weights: Decimals) -> NDArray:
    """Return the weights on one integer scale, in a type that can hold their sum."""
    scaled = weights.integers(int(weights.powers.min()))
    if not scaled.any():
        raise ReadError("every weight is zero; at least one must be positive")
    return scaled.astype(np.int64 if sum(scaled.tolist()) < 2**63 else object)


def _gaps(parsed: Parsed) -> Decimals:
    """Return the waits between the events of each label, in the order in which they ended."""
    times, labels = parsed.numbers["column"], "by 1" in parsed.chosen
    ticks = times.integers(power := int(times.powers.min()))
    if labels:
        earlier, later = parsed.neighbours(np.argsort(ticks, kind="stable"))
        gaps = (ticks[later] - ticks[earlier])[np.argsort(ticks[later], kind="stable")]
    else:
        gaps = np.diff(np.sort(ticks))
    if not len(gaps):
        which = " with the same --by label" if labels else ""
        raise ReadError(f"--gaps needs at least two events{which}, and there is only one")
    return Decimals.of(gaps, power)


def _start_to_end(starts: Decimals, ends: Decimals, kind: Kind) -> tuple[Decimals, NDArray]:
    """Return each end minus its start, and the order in which the rows started."""
    power = int(min(starts.powers.min(), ends.powers.min()))
    first, last = starts.integers(power), ends.integers(power)
    if int(last.max()) - int(first.min()) >= 2**63:
        last = last.astype(object)
    # Programs write "no end yet" as their first moment or their last: 0, 0001, 1970 or 9999.
    seconds = ends.floats()
    unset = (last < first) & (seconds <= (86400 if kind is Kind.MOMENT else 0))
    unset |= (seconds > 3e10) & (kind is Kind.MOMENT)
    if (wrong := unset | (last < first)).any():
        fault = "ends before it starts; correct it, or swap --start and --end"
        if unset[wrong.argmax()]:
            fault = f"has a stand-in for its end, such as 0001-01-01; {STILL_RUNNING}"
        elif kind is Kind.SPAN:
            fault += "; if it passes midnight, give each time its date"
        raise ReadError(f"row {wrong.argmax() + 1:,} of the data {fault}")
    order = np.argsort(first, kind="stable")
    return Decimals.of((last - first)[order], power), order


def _ticks_per_second(parsed: Parsed, unit: str | None, notes: list[str]) -> Fraction | None:
    """Return how many of these plain numbers make a second, or ``None`` if they do not show it."""
    roles = [role for role in parsed.chosen if role in ("column", "start", "end")]
    times = [parsed.numbers[role].floats() for role in roles]
    cells = [cell for role in roles for cell in parsed.chosen[role].cells if cell[0].isdigit()]
    _check_separators(cells, unit, notes)
    if len(powers := {epoch_power(values.min(), values.max()) for values in times}) > 1:
        raise ReadError("--start and --end must count time in the same unit, from the same day")
    if (power := powers.pop()) is not None:
        notes.append(f"Read the times as {_EPOCH_UNITS[power]} since 1970.")
        if parsed.numbers[roles[0]].powers.min() > power:
            notes.append("The times are rounded, as in 1.71455E+12. Export them with every digit.")
        return Fraction(10**power)
    if unit is None and 32874 <= times[0].min() <= times[0].max() <= 73050:  # 1990 to 2099
        remedy = "if so pass --unit days, and if not, name their own unit with --unit"
        raise ReadError(f"the times may be a spreadsheet's dates, which count days; {remedy}")
    unchanged = "(days, for a spreadsheet's dates), which --unit names and does not change"
    notes.append(f"The times are plain numbers, so the durations keep their unit {unchanged}.")
    return None


def _check_separators(cells: list[str], unit: str | None, notes: list[str]) -> None:
    """Stop at dates and times of day written as plain digits, or note that they may be such."""
    cause = f"{quoted(max(cells, key=len, default=''))} looks like a date or a time of day with no "
    cause += "separators, which cannot be subtracted; write such times as 2024-05-01 or 09:00:58"
    if cells and all(map(_PACKED_DATE.fullmatch, cells)):
        raise ReadError(cause)
    whole = [re.split("[.,]", cell)[0] for cell in cells]
    for form, enough in _PACKED_TIMES.items():
        fits = all(re.fullmatch(form, cell) and int(cell) % 100 < 60 for cell in whole)
        if fits and len({cell[:-2] for cell in whole}) > 1 and max(map(int, whole)) >= 600:
            is_padded = len(set(map(len, whole))) == 1 and min(whole)[0] == "0"
            if is_padded or (unit is None and len({cell[-2:] for cell in whole}) >= enough):
                other = "remove their leading zeros and " * is_padded
                raise ReadError(f"{cause}, or for plain counts, {other}name their unit with --unit")
            if min(map(int, whole)) >= 100:
                notes.append(f"Subtracted the times as plain numbers, though {cause}.")
                return
