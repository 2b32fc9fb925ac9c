"""Choose the column of durations, and the column of weights."""

import re

from skirent.reading.errors import ReadError
from skirent.reading.layout import Layout
from skirent.reading.options import ReadOptions
from skirent.reading.table import cell_at
from skirent.reading.text import RAW_BYTE, as_argument, listed, printable, quoted, same_name

WEIGHT_NAME = re.compile(r"weights?|prob(abilit(y|ies))?|p|pmf|mass|counts?|freq(uency)?", re.I)
LABEL_NAME = re.compile(r"(.*[ _])?(id|index|year|timestamp|date)|#|no\.?", re.I)


def choose_columns(layout: Layout, options: ReadOptions, notes: list[str]) -> list[int]:
    """Return the index of the durations, followed by that of the weights if there are any."""
    weights = [] if options.weights is None else [_find(layout, options.weights, "--weights")]
    if options.column is None:
        column = _only_numeric(layout, weights)
    else:
        column = _find(layout, options.column, "--column")
    if column in weights:
        raise ReadError(f"--column and --weights both name {describe(layout, column)}")
    if not weights and (unused := _weight_like(layout, column)) is not None:
        notes.append(
            f"Every row counts once. If {describe(layout, unused)} weighs the rows, "
            f"add --weights {_argument(layout, unused)}."
        )
    if options.column is None and RAW_BYTE.search(cell_at(layout.names, column)):
        notes.append("The file is not UTF-8. If the column's name looks wrong, pass --encoding.")
    return [column, *weights]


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


def _argument(layout: Layout, column: int) -> str:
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


def _only_numeric(layout: Layout, taken: list[int]) -> int:
    free = [column for column in range(layout.width) if column not in taken]
    if len(free) == 1:
        return free[0]
    numeric = [column for column in free if column in layout.numeric]
    if not numeric:
        raise ReadError(
            f"found no column of plain numbers among {_names(layout, range(layout.width))}; "
            "name the durations with --column, or the separator with --delimiter"
        )
    if len(numeric) == 1:
        if LABEL_NAME.fullmatch(cell_at(layout.names, numeric[0])):
            raise ReadError(
                f"only {describe(layout, numeric[0])} holds plain numbers, and its name is not "
                "that of a duration; name the durations with --column"
            )
        return numeric[0]
    if len(layout.sample) == 1 and not layout.names:
        raise ReadError(f"its one line has {len(numeric):,} numbers; put one duration a line")
    weights = None if taken else _weight_like(layout)
    others = [column for column in numeric if column != weights]
    named = [c for c in others if not LABEL_NAME.fullmatch(cell_at(layout.names, c) or "index")]
    likely = named or others
    example = f"--column {_argument(layout, likely[0])}"
    if weights is not None:
        example += f" --weights {_argument(layout, weights)}"
    raise ReadError(
        f"columns {_names(layout, numeric)} {'both' if len(numeric) == 2 else 'all'} hold "
        "numbers; name the durations with --column"
        f"{'' if taken else ', and the weights of a forecast with --weights'} (as in {example})"
    )
