"""Choose the columns that the user did not name, by the rule in the manual's page on files."""

import re
from itertools import combinations, islice, product

from skirent.reading.cells.table import Row, cell_at
from skirent.reading.columns import names
from skirent.reading.columns.layout import Column, Layout, find_column, names_of
from skirent.reading.columns.names import Rank, rank_of
from skirent.reading.errors import ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.values import kinds
from skirent.reading.values.kinds import Kind, are_rising_clocks, epoch_power, rough_value
from skirent.reading.values.moments import DATE_ORDERS

_ASK = "name the durations with --column"
_PACKED = re.compile(r"[012]?\d[0-5]\d[0-5]\d")
_CLOCK = re.compile(r"\d\d?:\d\d")
_WHOLE_DAY = re.compile(r"[^:]*([ T]00:00[0:.]*(Z|[-+].*)?)?")  # a workbook's dates have 00:00:00


def choose_columns(layout: Layout, options: ReadOptions, notes: list[str]) -> dict[str, Column]:
    """Return each column to read, under its option. The durations, or their starts, come first."""
    flags = {role: f"--{role.split()[0]}" for role in options.named}
    chosen = {r: find_column(layout.columns, name, flags[r]) for r, name in options.named.items()}
    for one, other in combinations(chosen, 2):
        if chosen[one] is chosen[other] and flags[one] != flags[other]:
            raise ReadError(f"{flags[one]} and {flags[other]} both name {chosen[one]}")
    if not chosen.keys() & {"column", "start"}:
        taken = {*layout.where, *(column.index for column in chosen.values())}
        free = [column for column in layout.columns if column.index not in taken]
        if not free:
            raise ReadError(f"no column is left; {_ASK}")
        if len(free) > 1:
            free = [_times(free, notes) if options.gaps else _durations(free, layout.sample, notes)]
        if not options.gaps and rank_of(free[0].name) is Rank.SOMETHING_ELSE:
            notes.append(f"Read {free[0]}, though its name is not a duration's.")
        chosen = {"column": free[0]} | chosen
    if "start" in chosen and len({chosen["start"].kind, chosen["end"].kind} - {None}) > 1:
        raise ReadError("--start and --end must name times that are written in the same way")
    if "column" in chosen and chosen["column"].kind is Kind.MOMENT and not options.gaps:
        remedy = "pass --gaps for the waits between them, or name two with --start and --end"
        raise ReadError(f"{chosen['column']} holds dates; {remedy}")
    return chosen


def _durations(columns: list[Column], sample: list[Row], notes: list[str]) -> Column:
    """Return the candidate whose name beats every other's, and note the rest. Or else stop."""
    indices = [column for column in columns if _is_row_index(column, columns)]
    valued = [column for column in columns if column.kind and column not in indices]
    times = [c for c in valued if c.kind is Kind.MOMENT or _is_time_of_day(c, valued)]
    candidates = [column for column in valued if column not in times]
    best = max(candidates, key=lambda c: (rank_of(c.name), _may_be_meant(c)), default=None)
    rivals = [column for column in candidates if column is not best]
    if best and not all(_beats(best, rival) for rival in rivals):
        raise _tie(candidates, len(sample))
    is_weak = not best or (best.kind is Kind.NUMBER and rank_of(best.name) < Rank.VAGUE)

    alike = [column for column in times if column.kind is times[0].kind]
    pairs = list(islice(combinations(alike, 2), 6))
    if pairs and not (best and any(_is_difference(best, pair, sample) for pair in pairs)):
        start = max(alike, key=lambda column: bool(names.START.search(column.name)))
        end = max(alike[::-1], key=lambda c: (c is not start, bool(names.END.search(c.name))))
        between = f"for the time between, pass --start {start.argument} --end {end.argument}"
        if is_weak:
            raise ReadError(f"columns {names_of(alike)} hold times; {between}, or {_ASK}")
        notes.append(f"Read {best}, not the times in {names_of(alike)}; {between}.")
    gaps = f"for the waits between the times in {names_of(times) or 'a column'}, pass --gaps"
    if best is None or not _may_be_meant(best):
        found = f"no column of plain numbers or lengths of time among {names_of(columns)}"
        if best:
            found = f"that only {best} holds plain numbers, and its name is not a duration's"
        other = f"; {gaps}" if best or times else ", or the separator with --delimiter"
        raise ReadError(f"found {found}; {_ASK}{other}")
    for column in columns if is_weak else ():
        is_spoilt = not column.kind and all(map(kinds.SPOILT_NUMBER.fullmatch, column.cells))
        if is_spoilt and names.LENGTH.search(column.name) and rank_of(column.name) is Rank.DURATION:
            raise ReadError(f"{column} is empty or in an unknown form, unlike {best}; {_ASK}")
    if len(alike) == 1 and rank_of(best.name) < Rank.DURATION:
        notes.append(f"Read {best} as the durations; {gaps}.")
    # Clocks that merely rise may be lengths, and an index that does not may be what was counted.
    rivals += [c for c in times if c.has_clocks and not names.MOMENT.search(c.name)]
    rivals += [c for c in indices if c.cells != sorted(c.cells, key=rough_value)]
    if rivals := list(filter(_may_be_meant, rivals)):
        remedy = f"To read another, name it, as in --column {rivals[0].argument}."
        notes.append(f"Read {best}, not {names_of(rivals)}. {remedy}")
    return best


def _beats(column: Column, rival: Column) -> bool:
    own, other = rank_of(column.name), rank_of(rival.name)
    if column.kind is Kind.NUMBER:
        return own - other >= (Rank.DURATION if rival.kind is Kind.NUMBER else 1)
    if names.QUALIFIER.search(column.name) and rival.kind is Kind.NUMBER and other is Rank.UNKNOWN:
        return False  # max_wait may be a measurement, or the limit on those numbers
    return own > max(other, Rank.UNKNOWN) or not _may_be_meant(rival)


def _may_be_meant(column: Column) -> bool:
    return column.kind is not Kind.NUMBER or not names.IDENTIFIER.search(column.name)


def _tie(candidates: list[Column], rows: int) -> ReadError:
    if rows == 1 and not any(column.name for column in candidates):
        return ReadError(f"its one line has {len(candidates):,} numbers; put one duration a line")
    weights = [column for column in candidates if names.WEIGHT.search(column.name)]
    likely = max(candidates, key=lambda c: (c not in weights, bool(c.name), rank_of(c.name)))
    example = "".join(f" --weights {c.argument}" for c in weights[:1] if c is not likely)
    remedy = f"{_ASK}, and any weights with --weights (as in --column {likely.argument}{example})"
    return ReadError(f"columns {names_of(candidates)} could each hold the durations; {remedy}")


def _is_row_index(column: Column, columns: list[Column]) -> bool:
    """Tell the index that pandas and R add. Beside counts, it is what was counted."""
    is_first = column is next((other for other in columns if other.cells), None)
    is_reread = re.fullmatch(r"Unnamed: 0(\.\d)?|\.\.\.1", column.name)
    is_unnamed = is_reread or (is_first and not column.name and any(c.name for c in columns))
    has_counts = len(columns) == 2 and any(names.WEIGHT.search(other.name) for other in columns)
    is_whole = column.kind and all(map(str.isdecimal, filter(kinds.is_value, column.cells)))
    return bool(is_unnamed and is_whole) and not has_counts


def _is_time_of_day(column: Column, valued: list[Column]) -> bool:
    """Tell whether cells like 09:30:00 are times of day, by their name or by their rising."""
    cells, rank = [cell for cell in column.cells if ":" in cell], rank_of(column.name)
    if not column.has_clocks or rank is Rank.DURATION:
        return False
    rivals = [c for c in valued if c is not column and rank_of(c.name) > Rank.SOMETHING_ELSE]
    if rank is not Rank.VAGUE:
        rises = rank is Rank.UNKNOWN and are_rising_clocks(cells)
        has_rival = any(rival.kind is Kind.NUMBER for rival in rivals)
        return (rises and has_rival) or bool(names.MOMENT.search(column.name))
    # A time is as often how long a job took, which is seldom sorted or past six hours.
    is_late = any(re.match(r"(0?[6-9]|1\d|2[0-3]):", cell) for cell in cells)
    is_sorted = are_rising_clocks(cells) or are_rising_clocks(cells[::-1])
    is_dated = is_late and any(other.kind is Kind.MOMENT for other in valued)
    is_log = column.name.lower() == "time" and (bool(rivals) or is_dated)
    return is_late + is_sorted + is_log >= 2


def _is_difference(column: Column, ends: tuple[Column, Column], sample: list[Row]) -> bool:
    """Tell whether a column gives the time between two others, in some unit, to the nearest."""
    rows = [[cell_at(row, c.index) for c in (column, *ends)] for row in sample]
    for order, unit in product(DATE_ORDERS, (0.001, 1, 60, 3600, 86400)):
        values = ([rough_value(cell, order) for cell in row] for row in rows if all(row))
        if all(abs(abs(last - first) / unit - number) <= 0.5 for number, first, last in values):
            return len(set(column.cells)) > 1
    return False


def _times(columns: list[Column], notes: list[str]) -> Column:
    """Return the one column that times the events most fully, or else stop."""
    valued = [column for column in columns if column.kind and not _is_row_index(column, columns)]
    dated = [column for column in valued if column.kind is Kind.MOMENT]
    called = [c for c in valued if c not in dated and names.MOMENT.search(c.name)]
    found = [column for column in dated if not all(map(_WHOLE_DAY.fullmatch, column.cells))]
    if dated and not found:  # whole days, which another column may refine
        found = [c for c in valued if c not in dated and _is_instant(c, dated[0], c in called)]
        clocks = [c for c in called if all(map(_PACKED.fullmatch, c.cells))]
        clocks += [c for c in called if _is_time_of_day(c, valued)]
        hours = [c for c in columns if c.name.lower() == "hour" or any(map(_CLOCK.match, c.cells))]
        hours = [c for c in hours if c not in dated and rank_of(c.name) < Rank.DURATION]
        if hours and not found:
            notes.append(f"The dates are whole days. If {hours[0]} has their times, join the two.")
        found = found or dated + clocks
    if len(found := found or called or valued) != 1:
        together = "; a date and its time must share a cell" * (0 < len(dated) < len(found))
        remedy = f"name it with --column, among {names_of(found or columns)}{together}"
        raise ReadError(f"--gaps needs one column of times; {remedy}")
    return found[0]


def _is_instant(column: Column, dates: Column, is_called_so: bool) -> bool:
    """Tell numbers that count from 1970, by their name or by their falling on the dates."""
    values = [rough_value(cell) for cell in column.cells]
    if (power := epoch_power(min(values), max(values))) is None:
        return False
    days = ([rough_value(cell, order) / 86400 for cell in dates.cells] for order in DATE_ORDERS)
    ends = [value / 10**power / 86400 for value in (values[0], values[-1])]
    return is_called_so or any(abs(ends[0] - d[0]) + abs(ends[1] - d[-1]) < 4 for d in days)
