"""Find the header and the first row of data, below whatever title the file has."""

import re
from collections import Counter
from collections.abc import Container
from itertools import islice, pairwise

from skirent.reading.cells.table import HEAD_ROWS, Row, Table, cell_at, filled, is_comment
from skirent.reading.columns.layout import Layout
from skirent.reading.columns.names import Rank, rank_of
from skirent.reading.errors import ReadError
from skirent.reading.options import ReadOptions
from skirent.reading.text import counted, quoted, same_name
from skirent.reading.values.kinds import SPOILT_NUMBER, data_test, is_value
from skirent.reading.values.numbers import is_number
from skirent.reading.values.spans import is_span

_UNIT = re.compile(
    r"[(\[]?(unit|[nµum]?s|(sec|second|min|minute|hr|hour|day|week)s?|[hd%])[)\]]?|\[\D*\]", re.I
)
_RULE = re.compile(":?[-=+]{3,}:?")
Head = dict[int, Row]
"""Some of the first rows, each under its index."""


def find_layout(table: Table, options: ReadOptions, notes: list[str]) -> Layout:
    """Return the table's layout, and note every line above the data that is not read."""
    nonblank = ((index, row) for index, row in enumerate(table.rows()) if "".join(row).strip())
    if not (head := dict(islice(nonblank, HEAD_ROWS))):
        raise ReadError("there is nothing in it")
    rows = {index: row for index, row in head.items() if not is_comment(row, table.delimiter)}
    short = _short_header(rows, table.delimiter)
    if (line := options.header) is not None:
        header = next((i for i in reversed(head) if i < line and table.line(i) == line), None)
        if header is None and line:
            raise ReadError(f"--header {line} is blank, or not among the first {HEAD_ROWS} lines")
        start = 0 if header is None else header + 1
    elif (header := short) is None and (header := _header_with_name(rows, options)) is None:
        header, start = _header_above_values(table, rows, options.missing)
    else:
        start = header + 1
    if above := [row for index, row in head.items() if index < start and index != header]:
        title = quoted(" ".join(above[0]))
        notes.append(f"Skipped {counted(len(above), 'line')} above the table, beginning {title}.")
    first = next((index for index in rows if index >= start), start)
    if header is not None and options.header is None and _is_units(rows.get(first, [])):
        notes.append(f"Skipped {table.place(first)}, taking it as part of the header.")
        start = first + 1
    if not (sample := [row for index, row in rows.items() if index >= start]):
        raise ReadError(f"there are no numbers below {table.place(max(head))}")
    names = _commented_names(head.get(start - 1), sample[0]) if header is None else head[header]
    if short is not None and header == short:
        names = ["", *names]
        notes.append("The header is one cell short, so the first column is taken as row names.")
    # Even a lone number may be a header: a year, or the 0 that pandas calls a column.
    may_be_names = len(sample[0]) > 1 or re.fullmatch(r"0|(19|20)\d\d", cell_at(sample[0], 0))
    if may_be_names and not names and options.header is None:
        place, line = table.place(first), table.line(first)
        notes.append(f"Read {place} as data. If it names the columns, pass --header {line}.")
    width = len(names) or Counter(map(len, sample)).most_common(1)[0][0]
    if table.delimiter is None:
        width = max([width, *map(len, sample)])
    layout = Layout.of([cell_at(names, i) for i in range(width)], start, sample, options.missing)
    return layout.narrowed(table, options, notes) if options.where else layout


def _short_header(rows: Head, delimiter: str | None) -> int | None:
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


def _header_with_name(rows: Head, options: ReadOptions) -> int | None:
    """Return the row that holds the user's names. A title may hold them too, so take the last."""
    positions = map(str, range(1, max(map(len, rows.values()), default=0) + 1))
    wanted = {*options.named.values(), *dict(options.where)}.difference(positions)
    found, is_data = None, data_test(list(rows.values()))
    for index, row in rows.items():
        if found is not None and any(map(is_data, row)):
            break
        if any(same_name(cell, name) for cell in row for name in wanted):
            found = index
    return found


def _header_above_values(table: Table, rows: Head, missing: Container) -> tuple[int | None, int]:
    """Return the row of words that tops the columns of values, if any, and where the data start."""
    # Details such as "Rows exported:, 120" belong to the title, as do narrow rows above words.
    rows = {i: row for i, row in rows.items() if filled(row) != 2 or cell_at(row, 0)[-1:] != ":"}
    test = data_test(list(rows.values()))
    usual = Counter(map(filled, rows.values())).most_common(1)[0][0] if rows else 0
    full = next((index for index, row in rows.items() if filled(row) >= usual), 0)
    if not any(map(test, rows.get(full, []))):
        rows = {i: row for i, row in rows.items() if i >= full or not any(map(test, row))}
    data = {index: row for index, row in rows.items() if any(map(test, row))}
    cells_in = Counter(c for row in data.values() for c, cell in enumerate(row) if cell.strip())
    values_in = Counter(c for row in data.values() for c, cell in enumerate(row) if test(cell))
    if not (valued := sorted(c for c in values_in if 3 * values_in[c] >= cells_in[c])):
        widest = max(rows, key=lambda index: filled(rows[index]), default=None)
        return widest, (widest or 0) + 1
    above: Head = {}  # their cells over the values
    for index, row in rows.items():
        cells = list(filter(None, (cell_at(row, column) for column in valued)))
        if len(row) > 1 and row == ["", *map(str, range(len(row) - 1))]:
            return index, index + 1  # pandas numbers the columns that have no name
        if cells and all(map(test, cells)):
            break
        tops_index = not row[0] and all(row[1:]) and not any(map(is_value, row))
        if cells or (tops_index and all(filled(rows[i]) == 1 for i in above)):
            above[index] = cells
    wide = [i for i in above if filled(rows[i]) > 1 or usual == 1 or not rows[i][0]]
    wide = wide or [index for index in list(above)[-1:] if cell_at(rows[index], valued[-1])]
    spoilt = [c for i in wide for c in above[i] if SPOILT_NUMBER.fullmatch(c) or is_span(c)]
    if names := [i for i in wide if not any(c in spoilt or c in missing for c in above[i])]:
        header = names.pop()
        # Of two rows of words in a run, the lower may be a bad cell. Then it must be reported.
        while names and names[-1] == header - 1 and not _is_title(rows[names[-1]], rows[header]):
            header = names.pop()
        return header, header + 1
    if wide and len(valued) > 1:
        remedy = f"pass --header {table.line(wide[0])} if it names the columns, or else --header 0"
        raise ReadError(f"{table.place(wide[0])} has both words and numbers; {remedy}")
    return None, min(full, *data)


def _is_title(upper: Row, lower: Row) -> bool:
    if not filled(upper) == filled(lower) == 1:
        return filled(upper) < filled(lower)
    words, name = re.sub(r"[(\[].*", "", "".join(upper)).split(), "".join(lower).strip()
    is_name = not re.search(r"\b\d", name) and (name.isalpha() or not _UNIT.fullmatch(name))
    return is_name and (len(words) > 2 or rank_of(name) > Rank.UNKNOWN)


def _is_units(row: Row) -> bool:
    """Tell whether the row only gives units, or underlines the header."""
    cells = {cell.strip() for cell in row} - {"", "-"}
    return bool(cells) and all(_UNIT.fullmatch(c) or _RULE.fullmatch(c) for c in cells)


def _commented_names(row: Row | None, first: Row) -> Row:
    """Return the names in a line such as "# day,weight", which ``numpy.savetxt`` writes."""
    if row is None or not row[0].startswith("#"):
        return []
    names = row[1:] if row[0] == "#" else [row[0].lstrip("# "), *row[1:]]
    return names if len(names) == len(first) else []
