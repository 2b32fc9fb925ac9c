"""Find the header and the first row of data, below whatever title the file has."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice, pairwise

from skirent.reading.errors import ReadError
from skirent.reading.kinds import Kind, column_kind, data_test, is_value
from skirent.reading.numbers import is_number
from skirent.reading.options import ReadOptions
from skirent.reading.spans import is_span
from skirent.reading.table import HEAD_ROWS, Row, Table, cell_at, filled, is_comment
from skirent.reading.text import counted, quoted, same_name

UNIT = re.compile(
    r"[(\[]?(unit|[nµum]?s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?|%)[)\]]?"
    r"|\[\D*\]",
    re.IGNORECASE,
)
DURATION_WORD = re.compile(
    r"(?<![a-z])(time|duration|length|latency|wait|idle|gap|token|step|value|ms|sec|second|min"
    r"|minute|hour|day|week|elapsed|runtime|walltime)s?(?![a-z])",
    re.IGNORECASE,
)
# What a cell that was meant to be a number looks like, and a name does not.
SPOILT_NUMBER = re.compile(
    r"\W*\d.*|(about|approx|ca?|circa)\.? ?\d.*|#[A-Z/]+\d?[!?]?|[-–—?.]+"
    r"|[-+]?(n/?a|nan|null|none|inf|infinity|∞)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Layout:
    """Where the data lie in a table."""

    names: Row
    """The header's cells. Empty if there is no header."""
    start: int
    """The index of the first row below the header."""
    width: int
    numeric: list[int]
    """The columns that hold numbers in the first rows."""
    sample: list[Row]
    """Those first rows."""

    def kind(self, column: int) -> Kind | None:
        """Return what a column holds in those rows."""
        return column_kind(self.sample, column)


def find_layout(table: Table, options: ReadOptions, notes: list[str]) -> Layout:
    """Return the table's layout, and note every line above the data that is not read."""
    nonblank = ((index, row) for index, row in enumerate(table.rows()) if "".join(row).strip())
    head = dict(islice(nonblank, HEAD_ROWS))
    if not head:
        raise ReadError("there is nothing in it")
    rows = {index: row for index, row in head.items() if not _is_remark(row, table)}
    short = _short_header(rows, table.delimiter)
    if options.header is not None:
        header = _header_on_line(table, head, options.header)
    elif short is not None:
        header = short
    else:
        header = _header_with_name(rows, options)
        if header is None:
            header = _header_above_numbers(table, rows, options)
    start = _first_of_data(rows) if header is None else header + 1
    if options.header == 0:
        start = 0
    below = {index: row for index, row in rows.items() if index >= start}
    if not below:
        raise ReadError(f"there are no numbers below {table.place(max(head))}")
    if above := [index for index in head if index < start and index != header]:
        notes.append(
            f"Skipped {counted(len(above), 'line')} above the table, "
            f"beginning {quoted(' '.join(head[above[0]]))}."
        )
    first = min(below)
    if header is not None and options.header is None and _is_units(below[first]):
        notes.append(f"Skipped {table.place(first)}, taking it as part of the header.")
        start = first + 1
        del below[first]
    sample = list(below.values())
    names = _commented_names(head, start, sample) if header is None else head[header]
    numeric = numeric_columns(sample)
    if short is not None and header == short:
        names, numeric = ["", *names], [column for column in numeric if column]
        notes.append("The header is one cell short, so the first column is taken as row names.")
    if not names and options.header is None and _may_be_names(sample[0]):
        notes.append(
            f"Read {table.place(first)} as data. If it names the columns, "
            f"pass --header {table.line(first)}."
        )
    width = len(names) or Counter(map(len, sample)).most_common(1)[0][0]
    if table.delimiter is None:
        width = max([width, *map(len, sample)])
    return Layout([name.strip() for name in names], start, width, numeric, sample)


def numeric_columns(rows: list[Row], test: Callable[[str], bool] = is_number) -> list[int]:
    """Return the columns in which a third or more of the filled cells are numbers."""
    cells: Counter[int] = Counter()
    numbers: Counter[int] = Counter()
    for row in rows:
        flags = {column: test(cell) for column, cell in enumerate(row) if cell.strip()}
        if any(flags.values()):
            cells.update(flags.keys())
            numbers.update(column for column, flag in flags.items() if flag)
    return sorted(column for column in numbers if 3 * numbers[column] >= cells[column])


def _short_header(rows: dict[int, Row], delimiter: str | None) -> int | None:
    """Return the first row if it names every column but one of row names, as R writes it."""
    if delimiter is None or len(rows) < 2:
        return None
    (index, names), *rest = rows.items()
    body = [row for _, row in rest]
    if any(map(is_value, names)) or not any(map(is_value, body[0])) or not all(names):
        return None
    if any(len(row) != len(names) + 1 or not row[-1] for row in body):
        return None
    labels = [row[0] for row in body]
    if delimiter == "comma":  # the extra cell may be the end of 1,200
        fits = not all(is_number(",".join(row[-2:])) for row in body)
    else:  # or the unit of 5 min
        fits = not any(is_span(" ".join(pair)) for pair in pairwise(body[0]))
    counts = labels == [str(number) for number in range(1, len(labels) + 1)]
    named = delimiter != "comma" and len(names) > 1 and len(set(labels)) == len(labels)
    return index if fits and (counts or named) else None


def _may_be_names(row: Row) -> bool:
    """Tell whether a first row with numbers could be a header: pandas calls a lone column 0."""
    return len(row) > 1 or bool(re.fullmatch(r"0|(19|20)\d\d", row[0].strip()))


def _is_remark(row: Row, table: Table) -> bool:
    first = cell_at(row, 0)
    if table.delimiter == "space" and first == "#":
        return True
    return is_comment(row) or first.lower().startswith("sep=")


def _is_units(row: Row) -> bool:
    """Tell whether the row only gives units, or underlines the header."""
    cells = [cell.strip() for cell in row if cell.strip()]
    if all(re.fullmatch(r":?[-=+]{3,}:?", cell) for cell in cells):
        return True
    return all(UNIT.fullmatch(cell) or cell == "-" for cell in cells) and set(cells) != {"-"}


def _header_on_line(table: Table, head: dict[int, Row], line: int) -> int | None:
    if line == 0:
        return None
    for index in reversed(head):
        if index < line and table.line(index) == line:
            return index
    raise ReadError(f"--header {line} is blank, or not among the first {HEAD_ROWS} lines")


def _header_with_name(rows: dict[int, Row], options: ReadOptions) -> int | None:
    """Return the row that holds the user's names. A title may hold them too, so take the last."""
    widest = max(map(len, rows.values()), default=0)
    positions = {str(position) for position in range(1, widest + 1)}
    wanted = [name for name in options.named.values() if name and name not in positions]
    found, is_data = None, data_test(list(rows.values()))
    for index, row in rows.items():
        if found is not None and any(map(is_data, row)):
            break
        if any(same_name(cell, name) for cell in row for name in wanted):
            found = index
    return found


def _first_of_data(rows: dict[int, Row]) -> int:
    """Return the first row of a table with no header: the first that is more than a title."""
    widths, is_data = Counter(map(filled, rows.values())), data_test(list(rows.values()))
    for index, row in rows.items():
        if _is_detail(row):
            continue
        if any(map(is_data, row)) or filled(row) >= widths.most_common(1)[0][0]:
            return index
    return 0


def _is_detail(row: Row) -> bool:
    """Tell whether the row is like "Rows exported:, 120"."""
    return cell_at(row, 0).endswith(":") and filled(row) <= 2


def _header_above_numbers(table: Table, rows: dict[int, Row], options: ReadOptions) -> int | None:
    rows = {i: row for i, row in rows.items() if not (_is_detail(row) and filled(row) == 2)}
    test = data_test(list(rows.values()))
    usual = Counter(map(filled, rows.values())).most_common(1)[0][0] if rows else 0
    full = next((index for index, row in rows.items() if filled(row) >= usual), None)
    if full is not None and not any(map(test, rows[full])):
        # Narrow rows above a full row of words are details such as "Year, 2024".
        rows = {i: row for i, row in rows.items() if i >= full or not any(map(test, row))}
    numeric = numeric_columns(list(rows.values()), test)
    if not numeric:
        widest = max(map(filled, rows.values()), default=0)
        return next((index for index, row in rows.items() if filled(row) == widest), None)
    above: list[int] = []
    for index, row in rows.items():
        cells = [cell_at(row, column) for column in numeric]
        if len(row) > 1 and row == ["", *map(str, range(len(row) - 1))]:
            return index  # pandas numbers the columns that have no name
        if any(cells) and all(test(cell) for cell in cells if cell):
            if not above and _names_all_but_an_index(rows.get(index - 1, []), row):
                return index - 1
            break
        if any(cells):
            above.append(index)
    above = [index for index in above if filled(rows[index]) > 1 or usual == 1] or [
        index for index in above[-1:] if cell_at(rows[index], numeric[-1])
    ]

    def is_data(index: int) -> bool:
        cells = [cell_at(rows[index], column) for column in numeric]
        return any(
            SPOILT_NUMBER.fullmatch(cell) or is_span(cell) or cell in options.missing
            for cell in cells
        )

    names = [index for index in above if not is_data(index)]
    if not names:
        if above and len(numeric) > 1:
            raise ReadError(
                f"{table.place(above[0])} has both words and numbers; pass --header "
                f"{table.line(above[0])} if it names the columns, or --header 0 if nothing does"
            )
        return None
    header = names.pop()
    # Of two rows of words in a run, the lower may be a bad cell. Then it must be reported.
    while names and names[-1] == header - 1 and not _is_title(rows[names[-1]], rows[header]):
        header = names.pop()
    return header


def _names_all_but_an_index(names: Row, row: Row) -> bool:
    """Tell whether ``names`` is a header from pandas or R, whose first cell is empty."""
    fits = len(names) == len(row) > 1 and not names[0] and all(names[1:])
    return fits and not any(map(is_value, names))


def _is_title(upper: Row, lower: Row) -> bool:
    if filled(upper) == filled(lower) == 1:
        words = re.sub(r"[(\[].*", "", "".join(upper)).split()
        name = "".join(lower).strip()
        if re.search(r"\b\d", name) or (UNIT.fullmatch(name) and not name.isalpha()):
            return False
        return len(words) > 2 or bool(DURATION_WORD.search(name))
    return filled(upper) < filled(lower)


def _commented_names(head: dict[int, Row], start: int, sample: list[Row]) -> Row:
    """Return the names in a line such as "# day,weight", which ``numpy.savetxt`` writes."""
    row = head.get(start - 1, [""])
    if not row[0].startswith("#"):
        return []
    names = row[1:] if row[0] == "#" else [row[0].lstrip("# "), *row[1:]]
    return names if len(names) == len(sample[0]) else []
