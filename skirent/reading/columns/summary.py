"""Tell totals from data. To be skipped, a closing row needs a label and a number that agree."""

import math
import re
from collections.abc import Callable
from functools import partial
from itertools import product, repeat
from statistics import multimode

import numpy as np
from numpy.typing import NDArray

from skirent.reading.cells.table import Row, cell_at
from skirent.reading.columns.layout import Column, Layout
from skirent.reading.errors import ReadError
from skirent.reading.text import listed, quoted
from skirent.reading.values.numbers import Exact, as_float

_TOTALS = "total|totals|subtotal|grand total|totale|totaal|summe|gesamt|итого|合计|合計"
TOTAL = re.compile(rf"\b({_TOTALS})\b:?", re.IGNORECASE)
_SUM, _MEAN = rf"{_TOTALS}|sum|(grand )?total\b.*", "(overall )?(mean|average|avg)"
# Each label, and what it may stand for. A spreadsheet's total row may count or average instead.
_STATISTICS: dict[str, Callable[[NDArray], list]] = {
    f"{_SUM}|all": lambda x: [x.sum(), len(x), x.mean()],
    _MEAN: lambda x: [x.mean()],
    "median": lambda x: [np.median(x)],
    "min(imum)?": lambda x: [x.min()],
    "max(imum)?": lambda x: [x.max()],
    "range": lambda x: [np.ptp(x)],
    "count|n": lambda x: [len(x)],
    "mode": lambda x: multimode(x.tolist()),
    r"sd|std|st(d|andard)?\.? ?dev(iation)?\.?": lambda x: [x.std(), x.std(ddof=int(len(x) > 1))],
    "var(iance)?": lambda x: [x.var(), x.var(ddof=int(len(x) > 1))],
}
_PERCENTILE = re.compile(r"p(\d\d(?:\.\d+)?)|(\d\d)(?:%|th percentile)")
_LABEL = re.compile(f"({'|'.join(_STATISTICS)}|{_PERCENTILE.pattern}):?", re.IGNORECASE)
_NAMES = ("min", "max", "n", "all")
_MOST_ROWS, _MANY_ROWS, _MANY_GROUPS = 30, 10, 12
_family = partial(re.compile(r"\d+").sub, "0")


class Closing:
    """The last rows of a table, if their labels are those of a summary."""

    def __init__(self, last: list[tuple[int, Row]], layout: Layout, marks: Column | None) -> None:
        words = [c.index for c in layout.columns if not c.kind and c is not marks]
        label_columns = sorted({0, *words[:1]} - layout.where.keys())
        self.rows: dict[int, tuple[str, Row]] = {}
        for index, row in last[-_MOST_ROWS:]:
            label = next(filter(_LABEL.fullmatch, (cell_at(row, c) for c in label_columns)), None)
            self.rows = self.rows | {index: (label, row)} if label else {}
        above = [row for index, row in last if index not in self.rows] if self.rows else []
        self._families = [_family(cell_at(row, c)) for row in above for c in label_columns]

    def summary_start(
        self, above: NDArray, mean: float, read: Callable[[Row], Exact | None], notes: list[str]
    ) -> int:
        """Return the index from which every row sums up the data, and note what was decided."""
        labels = [label for label, _ in self.rows.values()]
        numbers = [read(row) for _, row in self.rows.values()]
        families = [*self._families, *map(_family, labels)]
        for kept in range(len(labels) + 1):
            data = np.append(above, [as_float(number) for number in numbers[:kept] if number])
            rest, seen = labels[kept:], families[: len(self._families) + kept]
            # P10 after P9 is a name, and so may be a lone Max who ties the longest.
            is_name = rest and (_family(rest[0]) in seen or "".join(rest).lower() in _NAMES)
            if not is_name and all(map(_agrees, rest, numbers[kept:], repeat(data), repeat(mean))):
                break
        # No rental outlasts many others put together, so such a total has rows that are not read.
        is_sum = kept == len(labels) and re.fullmatch(f"({_SUM}):?", labels[-1], re.IGNORECASE)
        if is_sum and numbers[-1] and data[-1] > data[:-1].sum() > 0:
            if len(data) <= _MANY_ROWS:
                fault = f"the closing {quoted(labels[-1])} row is more than the sum of the rest"
                raise ReadError(f"{fault}; remove it, or rename it if it is a rental")
            kept -= 1
        notes += [f"Skipped the closing {quoted(label)} row." for label in labels[kept:]]
        if odd := [quoted(label) for label in labels[:kept] if families.count(_family(label)) == 1]:
            notes.append(f"Counted {listed(odd)} as data. Remove any row that is a summary.")
        return [*self.rows, max(self.rows) + 1][kept]


def _agrees(label: str, number: Exact | None, data: NDArray, mean: float) -> bool:
    """Tell whether the number is that statistic of the data, to within rounding."""
    if number is None or not len(data):
        return number is None  # such a row could be no rental
    value, label = as_float(number), label.lower().rstrip(":")
    units = (unit for unit in (3600, 60) if not value % unit and not (data % unit).any())
    # Rows may be shown rounded, and summed up before they were.
    shown = next((0.1**n for n in range(7) if (data.round(n) == data).all()), 0)
    grain = next(units, max(as_float((1, min(number[1], 0))), 0.75 * shown))
    if match := _PERCENTILE.fullmatch(label):  # methods differ by up to one place
        place, ordered = float(match[1] or match[2]) / 100 * len(data), np.sort(data)
        low, high = ordered[np.clip([int(place) - 1, math.ceil(place)], 0, len(data) - 1)]
        return bool(low - grain < value < high + grain)
    statistic = next(f for pattern, f in _STATISTICS.items() if re.fullmatch(pattern, label, re.I))
    exacts, total = statistic(data), data.sum()
    exacts += [mean] if re.fullmatch(f"{_SUM}|{_MEAN}", label) else []  # by a forecast's weights
    if is_sum := re.fullmatch(_SUM, label):  # in a longer unit, or in a cell that wraps at 24 hours
        exacts += [total / unit for unit in (24, 60, 1000, 3600) if total / unit > 5 * grain]
        exacts += [total % 86400]
    slack = 0.02 if is_sum else 0 if re.match("min|max|mode|count|n$", label) else 0.005
    return any(abs(value - exact) < 0.99 * grain + slack * exact for exact in exacts)


def find_totals(values: NDArray, grain: float) -> list[float]:
    """Return the first few totals, if the values are groups that each open or close with one.

    Groups may nest, and a grand total may stand at the other end. Sums are rounded to ``grain``.
    """
    sums, top = np.cumsum(values), int(values.argmax())
    if top > 100 and abs(sums[top - 1] - values[top]) <= grain * math.sqrt(top) < values[top]:
        return [values[top]]  # one total, with more rows added below it
    reach = 5 * _MANY_GROUPS * values[top]  # so many groups, from either end, add up to less
    values = values[(sums <= reach) | (sums >= sums[-1] - reach)]
    for step, shift, depth in product((-1, 1), (0, 1), (1, 2, 3)):
        groups = _groups(np.roll(values[::step], shift), depth, grain)
        # A group of one row, which its total only repeats, is too common to be a sign.
        if 2 * sum(np.count_nonzero(group) > 2 for group in groups) > len(groups):
            return [group[0] for group in groups][::step]
    return []


def _groups(values: NDArray, depth: int, grain: float) -> list[NDArray]:
    """Return the groups, each a total above its parts, or none. Totals nest ``depth`` deep."""
    sums, groups, start = np.cumsum(values), list[NDArray](), 0
    while start < len(values) and len(groups) < _MANY_GROUPS:
        goal = sums[start] + depth * values[start]
        rows = max(int(np.searchsorted(sums, goal)) - start, 0) + 1
        slack = min(grain * math.sqrt(rows), values[start] / 20) * depth + goal / 10**12
        low, high = np.searchsorted(sums, [goal - slack, goal + slack], "right")
        if (low := max(low, start + 1)) >= high:
            return []
        # Where rounding leaves a choice, the next group starts with the largest value.
        end = high if high == len(values) else low + 1 + int(values[low + 1 : high + 1].argmax())
        group, start = values[start:end], end
        if not (inner := _groups(group[1:], depth - 1, grain) if depth > 1 else [group]):
            return []
        groups += inner
    return groups
