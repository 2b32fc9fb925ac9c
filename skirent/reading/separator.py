"""Work out what separates the columns of a text file."""

import csv
import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice

from skirent.reading.delimited import DELIMITERS, split
from skirent.reading.errors import ReadError
from skirent.reading.kinds import Kind, are_rising_clocks, data_test, is_value, kind_of
from skirent.reading.numbers import is_number, read_number
from skirent.reading.options import ReadOptions
from skirent.reading.table import HEAD_ROWS, Row, filled, is_comment
from skirent.reading.text import quoted


@dataclass(frozen=True)
class _Trial:
    """How well one separator splits the first lines."""

    delimiter: str
    width: int
    rows: list[Row]
    """The rows of that width which hold a number."""
    above: list[Row]
    """The rows before the first of those."""
    is_even: bool = False
    """Whether every row has that width."""

    @property
    def has_header(self) -> bool:
        return any(len(row) == self.width for row in self.above[-2:])


def choose_delimiter(lines: list[str], options: ReadOptions) -> str:
    """Return the key in ``DELIMITERS`` that splits these lines, or stop if two could."""
    if options.delimiter is not None:
        return options.delimiter
    lines = list(islice((line for line in lines if not line.isspace()), HEAD_ROWS))
    for name, character in DELIMITERS.items():
        if lines and re.fullmatch(rf'"?sep={re.escape(character)}"?\s*', lines[0], re.IGNORECASE):
            return name
    if _is_one_column_of_times(lines, options):
        return "none"
    trials = {name: _try(lines, name) for name in DELIMITERS}
    if _is_aligned(aligned := trials.pop("aligned"), trials["space"], options):
        trials["space"] = aligned
    whole = trials.pop("none")
    fitting = [trial for trial in trials.values() if trial.width > 1 and _is_plausible(trial)]
    if not fitting:
        return "none" if whole.rows else _commonest(lines)
    most = max(len(trial.rows) for trial in fitting)
    best, *others = [trial for trial in fitting if len(trial.rows) == most]
    if len(whole.rows) >= most and best.delimiter in ("comma", "space"):
        return _one_column_or_several(whole, best, options)
    if len(whole.rows) > most:
        return "none"
    for other in others:
        if other.has_header and not best.has_header and other.delimiter != "space":
            raise ReadError(
                f"the columns may be separated by a {best.delimiter} or by a {other.delimiter}; "
                f"pass --delimiter {best.delimiter} or --delimiter {other.delimiter}"
            )
    return best.delimiter


def _is_one_column_of_times(lines: list[str], options: ReadOptions) -> bool:
    """Keep "1 h 30 min" and "May 1, 2024" whole. Stop if "00:01:30,5" could be either."""
    timed = [line for line in lines if kind_of(line) in (Kind.SPAN, Kind.MOMENT)]
    if (
        not timed
        or 2 * len(timed) < len(lines)
        or any(re.search(r"\t|\S {2,}\D", line) for line in timed)
    ):
        return False
    doubtful = next((line for line in timed if re.search(r",\d", line)), None)
    if doubtful is None:
        return True
    above = lines[: lines.index(timed[0])]
    if any("," in line for line in above[-1:]):
        return False
    if options.decimal == "comma" or doubtful.rstrip()[-1].isalpha():
        return bool(above) or options.decimal == "comma"
    starts = [line.rpartition(",")[0] for line in timed]
    is_log = kind_of(doubtful) is Kind.MOMENT or (len(starts) > 1 and are_rising_clocks(starts))
    if options.gaps or (above and options.column is None and not is_log):
        raise ReadError(
            f"{quoted(doubtful)} may be one time or two columns; pass --delimiter none for one "
            "time, or --delimiter comma for columns"
        )
    return False


def _is_aligned(aligned: _Trial, spaced: _Trial, options: ReadOptions) -> bool:
    """Tell whether runs of spaces make a better table than single spaces do."""
    if aligned.width < 2:
        return False
    by_runs = len(aligned.rows), aligned.has_header
    by_spaces = len(spaced.rows), spaced.has_header
    if by_runs == by_spaces and aligned.is_even and not spaced.is_even:
        return True
    if by_runs != by_spaces:
        return by_runs > by_spaces
    cells = [cell for row in aligned.above + aligned.rows[:1] for cell in row if " " in cell]
    return any(is_value(cell) or cell in options.named.values() for cell in cells)


def _try(lines: list[str], delimiter: str) -> _Trial:
    if delimiter == "none":  # R's "1" 200 is not 1 200
        lines = [line for line in lines if not re.match(r'"[^"]*" +\S', line)]
    try:
        rows = [row for row in split(lines, delimiter) if filled(row)]
    except csv.Error:
        rows = []
    rows = [row for row in rows if not is_comment(row) and row[0] != "#"]
    test = is_number if delimiter == "none" else data_test(rows)
    numeric = [row for row in rows if any(map(test, row))]
    if delimiter == "none":  # in "12," and ",0" the comma is a separator
        numeric = [row for row in numeric if row[0].strip() == row[0].strip().strip(",")]
    if not numeric:
        return _Trial(delimiter, 0, [], rows)
    width = Counter(map(len, numeric)).most_common(1)[0][0]
    if width == 1 and delimiter not in ("none", "space", "aligned"):
        # Rows typed by hand leave out their empty last cells, so the header shows the width.
        above = rows[: rows.index(numeric[0])]
        if above and len(above[-1]) > 1 and len(above[-1]) in map(len, numeric):
            return _Trial(delimiter, len(above[-1]), numeric, above)
    regular = [row for row in numeric if len(row) == width]
    is_even = all(len(row) == width for row in rows)
    return _Trial(delimiter, width, regular, rows[: rows.index(numeric[0])], is_even)


def _is_plausible(trial: _Trial) -> bool:
    """Keep "12 min" and "2 h" in one cell each."""
    if trial.delimiter != "space":
        return True
    last_cells_differ = len({is_value(row[-1]) for row in trial.rows}) > 1
    ends_in_number = is_value(trial.rows[0][-1]) and not last_cells_differ
    only_numbers = all(is_number(cell) for row in trial.rows for cell in row)
    has_row_names = [len(row) + 1 for row in trial.above] == [trial.width]
    has_header = trial.has_header or has_row_names
    return only_numbers or (has_header and (ends_in_number or trial.width > 2))


def _one_column_or_several(whole: _Trial, cut: _Trial, options: ReadOptions) -> str:
    """Decide whether lines such as "12,5" and "1 200" are one number or two."""
    if options.named.keys() - {"column"}:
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
    raise ReadError(
        f"{quoted(whole.rows[0][0])} may be one number or {cut.width} columns; for one number "
        + (
            "pass --decimal comma (1,5 is one and a half) or --decimal point (1,200 is 1200)"
            if cut.delimiter == "comma"
            else "pass --delimiter none"
        )
        + f", and for columns pass --delimiter {cut.delimiter}"
    )


def _commonest(lines: list[str]) -> str:
    """With no number in sight, split as the lines suggest, so that the message names a cell."""
    for name in ("tab", "semicolon", "pipe", "comma"):
        if 2 * sum(DELIMITERS[name] in line for line in lines) > len(lines):
            return name
    return "none"
