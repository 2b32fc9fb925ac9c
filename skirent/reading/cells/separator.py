"""Work out what separates the columns of a text file."""

import csv
import re
from collections import Counter
from itertools import islice

from skirent.reading.cells.delimited import split
from skirent.reading.cells.table import HEAD_ROWS, filled, is_comment
from skirent.reading.errors import ReadError
from skirent.reading.options import DELIMITERS, ReadOptions
from skirent.reading.text import quoted
from skirent.reading.values.kinds import Kind, are_rising_clocks, data_test, is_value, kind_of
from skirent.reading.values.numbers import is_number, read_number

_RAW_LOGS = {
    "a web server's raw access log": r"(\S+ ){3,4}\[\d\d/\w{3}/\d{4}:",
    "a program's raw log": r"[^,;|\t]{0,20}\d\d:\d\d:\d\d(,\d+)?[^,;|\t]{0,60}"
    r"(\[\d+\]|[ \[](LOG|INFO|DEBUG|WARN|WARNING|ERROR)\b)",
}


class _Trial:
    """How well one separator splits the first lines."""

    def __init__(self, lines: list[str], delimiter: str) -> None:
        if delimiter == "none":  # R's "1" 200 is not 1 200, and the comma in "12," is a separator
            lines = [line for line in lines if not re.match(r'"[^"]*" +\S|\s*,|.*\d,\s*$', line)]
        try:
            rows = [row for row in split(lines, delimiter) if filled(row)]
        except csv.Error:
            rows = []
        rows = [row for row in rows if not is_comment(row, delimiter) and row[0] != "#"]
        test = is_number if delimiter == "none" else data_test(rows)
        data = [row for row in rows if any(map(test, row))]
        self.delimiter, self.above = delimiter, rows[: rows.index(data[0])] if data else rows
        self.width = Counter(map(len, data)).most_common(1)[0][0] if data else 0
        self.rows = [row for row in data if len(row) == self.width]
        if self.width == 1 and delimiter not in ("space", "aligned") and self.above:
            # Rows typed by hand leave out their empty last cells, so the header shows the width.
            is_ragged = len(self.above[-1]) in set(map(len, data)) - {1}
            self.width, self.rows = (len(self.above[-1]), data) if is_ragged else (1, self.rows)
        self.is_even = all(len(row) == self.width for row in rows)
        self.has_header = any(len(row) == self.width for row in self.above[-2:])


def choose_delimiter(lines: list[str], options: ReadOptions) -> str:
    """Return the key in ``DELIMITERS`` that splits these lines, or stop if two could."""
    lines = list(islice((line for line in lines if not line.isspace()), HEAD_ROWS))
    for name, character in DELIMITERS.items():
        if lines and re.fullmatch(rf'"?sep={re.escape(character)}"?\s*', lines[0], re.IGNORECASE):
            return name
    if _is_one_column_of_times(lines, options):
        return "none"
    trials = {name: _Trial(lines, name) for name in DELIMITERS}
    if _is_aligned(aligned := trials.pop("aligned"), trials["space"], options):
        trials["space"] = aligned
    whole = trials.pop("none")
    fitting = [trial for trial in trials.values() if trial.width > 1 and _is_plausible(trial)]
    if not fitting:  # with no number in sight, split as the lines suggest, to name a cell
        usual = (n for n in trials if 2 * sum(DELIMITERS[n] in line for line in lines) > len(lines))
        return next((name for name in usual if name != "space" and not whole.rows), "none")
    most = max(len(trial.rows) for trial in fitting)
    best, *others = [trial for trial in fitting if len(trial.rows) == most]
    if best.delimiter == "comma":  # it also splits decimal commas, and a title's date
        near = (t for t in fitting if t.has_header and len(t.rows) >= max(most - 2, 2))
        best = next((trial for trial in near if trial.delimiter != "space"), best)
    if len(whole.rows) >= most and best.delimiter in ("comma", "space"):
        return _one_column_or_several(whole, best, options)
    if len(whole.rows) > most:
        return "none"
    for other in others:
        if other.has_header and not best.has_header and other.delimiter != "space":
            either = f"by a {best.delimiter} or by a {other.delimiter}"
            raise ReadError(f"the columns may be separated {either}; name it with --delimiter")
    return best.delimiter


def raw_log_fault(lines: list[str]) -> str | None:
    """Return a message if the lines are a raw log and no table, since no option would help."""
    remedy = "cut out the durations, one a line, or for --gaps the times, with zones such as +01:00"
    for what, pattern in _RAW_LOGS.items():
        if 2 * sum(bool(re.match(pattern, line)) for line in lines[:50]) > len(lines[:50]):
            return f"this is {what}, not a table; {remedy}"
    return None


def _is_one_column_of_times(lines: list[str], options: ReadOptions) -> bool:
    """Keep "1 h 30 min" and "May 1, 2024" whole. Stop if "00:01:30,5" could be either."""
    timed = [line for line in lines if kind_of(line) in (Kind.SPAN, Kind.MOMENT)]
    has_columns = any(re.search(r"\t|\S {2,}(\D|[\d.]+[a-z])", line) for line in timed)
    if not timed or 2 * len(timed) < len(lines) or has_columns:
        return False
    if (doubtful := next((line for line in timed if re.search(r",\d", line)), None)) is None:
        return True
    above = lines[: lines.index(timed[0])]
    if any("," in line for line in above[-1:]):
        return False
    if options.decimal == "comma" or doubtful.rstrip()[-1].isalpha():
        return bool(above) or options.decimal == "comma"
    starts = [line.rpartition(",")[0] for line in timed]
    is_log = kind_of(doubtful) is Kind.MOMENT or (len(starts) > 1 and are_rising_clocks(starts))
    if options.gaps or (above and options.column is None and not is_log):
        remedy = "pass --delimiter none for one time, or --delimiter comma for columns"
        raise ReadError(f"{quoted(doubtful)} may be one time or two columns; {remedy}")
    return False


def _is_aligned(aligned: _Trial, spaced: _Trial, options: ReadOptions) -> bool:
    """Tell whether runs of spaces make a better table than single spaces do."""
    by_runs, by_spaces = ((len(t.rows), t.has_header, t.is_even) for t in (aligned, spaced))
    if aligned.width < 2 or by_runs[:2] != by_spaces[:2] or by_runs > by_spaces:
        return aligned.width > 1 and by_runs > by_spaces
    cells = [cell for row in aligned.above + aligned.rows[:1] for cell in row if " " in cell]
    return any(is_value(cell) or cell in options.named.values() for cell in cells)


def _is_plausible(trial: _Trial) -> bool:
    """Keep "12 min" and "2 h" in one cell each."""
    if trial.delimiter != "space":
        return True
    ends_in_value = all(is_value(row[-1]) for row in trial.rows)
    only_numbers = all(is_number(cell) for row in trial.rows for cell in row)
    has_header = trial.has_header or [len(row) + 1 for row in trial.above] == [trial.width]
    return only_numbers or (has_header and (ends_in_value or trial.width > 2))


def _one_column_or_several(whole: _Trial, cut: _Trial, options: ReadOptions) -> str:
    """Decide whether lines such as "12,5" and "1 200" are one number or two."""
    if options.where or options.named.keys() - {"column"}:
        return cut.delimiter
    if options.decimal == "comma" and cut.delimiter == "comma":
        return "none"
    if cut.has_header and cut.delimiter == "comma":
        # A header such as "Time, s" has a space that the rows lack, and may be one name.
        if options.column is not None or not any(", " in row[0] for row in whole.above[-1:]):
            return "comma"
    elif len(whole.rows) > len(cut.rows) or (whole.above and not cut.has_header):
        return "none"
    if options.decimal == "point" and cut.delimiter == "comma":
        grouped = all(read_number(row[0], "point") for row in whole.rows)
        return "none" if grouped else "comma"
    first, as_one = whole.rows[0][0], "--delimiter none"
    if cut.delimiter == "comma":
        as_one = "--decimal comma (1,5 is one and a half) or --decimal point (1,200 is 1200)"
    remedy = f"for one number pass {as_one}, and for columns pass --delimiter {cut.delimiter}"
    raise ReadError(f"{quoted(first)} may be one number or {cut.width} columns; {remedy}")
