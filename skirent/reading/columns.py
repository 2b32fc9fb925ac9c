"""Choose the column of durations, and the column of weights."""

import re
from itertools import combinations, product

from skirent.reading.errors import ReadError
from skirent.reading.kinds import Kind, are_rising_clocks, holds_flags, rough_value
from skirent.reading.layout import DURATION_WORD, Layout
from skirent.reading.moments import DATE_ORDERS
from skirent.reading.options import ReadOptions
from skirent.reading.table import cell_at
from skirent.reading.text import RAW_BYTE, as_argument, listed, printable, quoted, same_name

WEIGHT_NAME = re.compile(r"weights?|prob(abilit(y|ies))?|p|pmf|mass|counts?|freq(uency)?", re.I)
LABEL_NAME = re.compile(
    r"(.*[ _])?(id|index|year|timestamp|date)|#|no\.?|.*(?-i:[a-z]I[Dd])|(job|user|task|p)id", re.I
)
MOMENT_NAME = re.compile(
    r"(?<![a-z])(ts|epoch|start(ed)?|end(ed)?|begin|submit|created|arriv\w+|at|when|date)(?![a-z])"
    r"|timestamp|(start|end|date)time|^time$",
    re.IGNORECASE,
)
_SURELY_DURATION = re.compile(
    r"duration|elapsed|runtime|walltime|dauer|dur[ée]e|duraci[oó]n|durata|(?<![a-z])took\b", re.I
)
_MAY_BE_DURATION = re.compile(r"value|step|token", re.IGNORECASE)
# Under these names, 5m is metres, millions or thousandths of a core.
_NO_DURATION = re.compile(r"(size|distance|height|width|depth|memory|cores)\W*$", re.IGNORECASE)


def choose_columns(layout: Layout, options: ReadOptions, notes: list[str]) -> dict[str, int]:
    """Return the index of each column to read, under its option. The durations come first."""
    chosen = {role: _find(layout, name, f"--{role}") for role, name in options.named.items()}
    for one, other in combinations(chosen, 2):
        if chosen[one] == chosen[other]:
            raise ReadError(f"--{one} and --{other} both name {describe(layout, chosen[one])}")
    free = [column for column in range(layout.width) if column not in chosen.values()]
    if not chosen.keys() & {"column", "start"}:
        if not free:
            raise ReadError("no column is left for the durations; name them with --column")
        found = _times(layout) if options.gaps else _durations(layout, free, notes)
        chosen = {"column": found} | chosen
    column = next(iter(chosen.values()))
    if not options.gaps and not chosen.keys() & {"weights", "finished"}:
        if (unused := _weight_like(layout, column)) is not None:
            notes.append(
                f"Every row counts once. If {describe(layout, unused)} weighs the rows, "
                f"add --weights {argument(layout, unused)}."
            )
        flags = [c for c in free if c not in (column, unused) and holds_flags(layout.sample, c)]
        if flags := [c for c in flags if not _is_label(layout, c)]:
            notes.append(
                f"Every rental counts as ended. If {describe(layout, flags[0])} marks those that "
                f"did, add --finished {argument(layout, flags[0])}."
            )
    if re.search("censor|running|ongoing|active", options.finished or "", re.IGNORECASE):
        notes.append(
            "--finished takes yes to mean ended. Check that its column is not the reverse."
        )
    if any(re.fullmatch(r"[\d_]+\.(batch|extern)", cell) for cell in _cells(layout, 0)):
        notes.append("Each step of a job counts as a rental. For jobs alone, export with sacct -X.")
    if options.column is None and RAW_BYTE.search(cell_at(layout.names, column)):
        notes.append("The file is not UTF-8. If the column's name looks wrong, pass --encoding.")
    return chosen


def column_name(layout: Layout, column: int, typed: str | None) -> str | None:
    """Return the column's printable name. In an unknown code page, the user's spelling is best."""
    name = cell_at(layout.names, column)
    if typed and RAW_BYTE.search(name) and same_name(name, typed):
        name = typed
    return printable(name) or None


def describe(layout: Layout, column: int) -> str:
    """Return the column as a message names it."""
    name = cell_at(layout.names, column)
    return f"column {quoted(name) if name else column + 1}"


def argument(layout: Layout, column: int) -> str:
    """Return the column as an option names it."""
    return as_argument(cell_at(layout.names, column), column + 1)


def _names(layout: Layout, columns: list[int] | range) -> str:
    return listed([describe(layout, column).removeprefix("column ") for column in columns])


def _find(layout: Layout, wanted: str, option: str) -> int:
    matches = [column for column, name in enumerate(layout.names) if name == wanted] or [
        column for column, name in enumerate(layout.names) if same_name(name, wanted)
    ]
    if len(matches) > 1:
        raise ReadError(
            f"columns {listed([str(column + 1) for column in matches])} are all called "
            f"{quoted(wanted)}; pass a position, such as {option} {matches[0] + 1}"
        )
    if matches:
        return matches[0]
    if wanted in map(str, range(1, layout.width + 1)):
        return int(wanted) - 1
    if not layout.names:
        raise ReadError(
            f"no column is called {quoted(wanted)}, as there is no header; "
            f"give {option} a position from 1 to {layout.width}"
        )
    raise ReadError(
        f"no column is called {quoted(wanted)}; give {option} a position, or one of "
        f"{_names(layout, range(layout.width))}"
    )


def _weight_like(layout: Layout, besides: int | None = None) -> int | None:
    others = (column for column in layout.numeric if column != besides)
    return next((c for c in others if WEIGHT_NAME.fullmatch(cell_at(layout.names, c))), None)


def _is_called(layout: Layout, column: int, pattern: re.Pattern[str]) -> bool:
    return bool(pattern.search(re.sub("(?<=[a-z])(?=[A-Z])", " ", cell_at(layout.names, column))))


def _times(layout: Layout) -> int:
    kinds = {column: kind for column in range(layout.width) if (kind := layout.kind(column))}
    dated = [column for column in kinds if kinds[column] is Kind.MOMENT]
    found = dated or [c for c in kinds if _is_called(layout, c, MOMENT_NAME)] or list(kinds)
    if layout.width == 1:
        return 0
    if dated and all(":" not in cell_at(row, dated[0]) for row in layout.sample):
        found = found + [c for c in kinds if kinds[c] is Kind.SPAN and _is_clock(layout, c, True)]
    if len(found) != 1 or not (dated or len(kinds) == 1 or layout.names):
        raise ReadError(
            "--gaps needs one column of times; name it with --column, among "
            f"{_names(layout, found or range(layout.width))}"
        )
    return found[0]


def _cells(layout: Layout, column: int) -> list[str]:
    return [cell_at(row, column) for row in layout.sample]


def _is_duration(layout: Layout, column: int) -> bool:
    return _is_called(layout, column, DURATION_WORD) or _is_called(layout, column, _SURELY_DURATION)


def _is_label(layout: Layout, column: int) -> bool:
    """Tell an id by its name, and the index from pandas or R by its having none."""
    name = cell_at(layout.names, column)
    if column == 0 and len(layout.names) > 1 and name in ("", "Unnamed: 0"):
        cells = _cells(layout, 0)
        return all(map(str.isdecimal, cells)) and len(set(cells)) == len(cells)
    return bool(LABEL_NAME.fullmatch(name))


def _is_clock(layout: Layout, column: int, beside_numbers: bool) -> bool:
    """Tell whether cells like 09:30:00 are times of day, by their name or by their rising."""
    cells = list(filter(None, _cells(layout, column)))
    if not any(":" in cell for cell in cells):
        return False
    if _is_called(layout, column, MOMENT_NAME):
        # A bare "time" is as often how long a job took, and those seldom last past six hours.
        is_late = any(re.match(r"(0?[6-9]|1\d|2[0-3]):", cell) for cell in cells)
        is_log = is_late or are_rising_clocks(cells) or are_rising_clocks(cells[::-1])
        has_rival = any(_is_duration(layout, c) for c in layout.numeric if c != column)
        return layout.names[column].lower() != "time" or is_log or has_rival
    return beside_numbers and not _is_duration(layout, column) and are_rising_clocks(cells)


def _is_difference(layout: Layout, column: int, start: int, end: int) -> bool:
    """Tell whether a column gives the time between two others, in some unit, to the nearest."""
    numbers, starts, ends = (_cells(layout, c) for c in (column, start, end))
    for order, unit in product(DATE_ORDERS, (0.001, 1, 60, 3600, 86400)):
        rows = zip(numbers, starts, ends, strict=True)
        values = ([rough_value(cell, order) for cell in row] for row in rows if all(row))
        if all(abs(abs(last - first) / unit - number) <= 0.5 for number, first, last in values):
            return len(set(numbers)) > 1
    return False


def _durations(layout: Layout, free: list[int], notes: list[str]) -> int:
    """Return the one column that can hold durations, or stop and ask."""
    kinds = {column: layout.kind(column) for column in free}
    spans = [column for column in free if kinds[column] is Kind.SPAN]
    numeric = [c for c in free if c in layout.numeric and c not in spans]
    named = [column for column in numeric if _is_duration(layout, column)]
    others = [column for column in numeric if not _is_label(layout, column)]
    if others:
        spans = [column for column in spans if not _is_called(layout, column, _NO_DURATION)]
    times = [
        c
        for c in free
        if kinds[c] is Kind.MOMENT or (c in spans and _is_clock(layout, c, bool(others)))
    ]
    lengths = [column for column in spans if column not in times]
    likely = named + [c for c in lengths if _is_duration(layout, c)]
    if lengths and (not named or likely != named):
        if len(rivals := likely or lengths + others) > 1:
            raise ReadError(
                f"columns {_names(layout, sorted(rivals))} could each hold the durations; "
                "name them with --column"
            )
        if _is_called(layout, rivals[0], _NO_DURATION):
            notes.append(f"Read {describe(layout, rivals[0])} as lengths of time.")
        return rivals[0]
    alike = [c for c in times if kinds[c] is kinds[times[0]]]  # a date and a time are one event
    if len(alike) > 1 and not named:
        named = [column for column in others if _is_difference(layout, column, *alike[:2])]
    if len(alike) > 1 and not named:
        raise ReadError(
            f"columns {_names(layout, alike)} hold times; for the lengths between them, pass "
            f"--start {argument(layout, alike[0])} --end {argument(layout, alike[1])}, or name "
            "the durations with --column"
        )
    if len(free) == 1 and numeric and LABEL_NAME.fullmatch(cell_at(layout.names, free[0])):
        notes.append(f"Read {describe(layout, free[0])}, though its name is not a duration's.")
    if len(free) == 1 or (spans and not numeric):
        return (spans or free)[0]
    hint = f"for the waits between the times in {_names(layout, times)}, pass --gaps"
    if times and not others:
        raise ReadError(f"found no durations; {hint}, or name them with --column")
    column = _only_numeric(layout, numeric, len(free) < layout.width)
    unread = [c for c in free if not kinds[c] and _is_called(layout, c, _SURELY_DURATION)]
    if unread and not named:
        raise ReadError(
            f"{describe(layout, unread[0])} is empty or in an unknown form, and only "
            f"{describe(layout, column)} holds numbers; name the durations with --column"
        )
    if lengths or (len(alike) > 1 and _is_called(layout, column, _MAY_BE_DURATION)):
        notes.append(
            f"Read {describe(layout, column)} as the durations. For the times in "
            f"{_names(layout, lengths or alike)}, pass "
            f"{'--column' if lengths else '--start and --end'}."
        )
    elif times and not named:
        notes.append(f"Read {describe(layout, column)} as the durations; {hint}.")
    return column


def _only_numeric(layout: Layout, numeric: list[int], taken: bool) -> int:
    if not numeric:
        raise ReadError(
            f"found no column of plain numbers or times among {_names(layout, range(layout.width))}"
            "; name the durations with --column, or the separator with --delimiter"
        )
    if len(numeric) == 1:
        if _is_label(layout, numeric[0]):
            raise ReadError(
                f"only {describe(layout, numeric[0])} holds plain numbers, and its name is not "
                "that of a duration; name the durations with --column, or pass --gaps for the "
                "waits between times"
            )
        return numeric[0]
    if len(layout.sample) == 1 and not layout.names:
        raise ReadError(f"its one line has {len(numeric):,} numbers; put one duration a line")
    weights = None if taken else _weight_like(layout)
    others = [column for column in numeric if column != weights]
    named = [c for c in others if not LABEL_NAME.fullmatch(cell_at(layout.names, c) or "index")]
    likely = named or others
    example = f"--column {argument(layout, likely[0])}"
    if weights is not None:
        example += f" --weights {argument(layout, weights)}"
    raise ReadError(
        f"columns {_names(layout, numeric)} {'both' if len(numeric) == 2 else 'all'} hold "
        "numbers; name the durations with --column"
        f"{'' if taken else ', and the weights of a forecast with --weights'} (as in {example})"
    )
