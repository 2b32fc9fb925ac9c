"""Bring whatever the user has, a file's durations, a sequence or a forecast, to whole steps."""

import numbers
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.advice.units import Prices
from skirent.model.atoms import split_mapping
from skirent.model.distribution import Distribution
from skirent.model.numbers import Array
from skirent.reading.durations.result import Durations
from skirent.reading.text import printable
from skirent.reading.values.spans import seconds_in

MAX_STEPS = 10**15


@dataclass(frozen=True)
class History:
    """The user's durations in steps, and what the answer says about their source."""

    prediction: Distribution
    ordered: Array | None
    """Each duration in its turn, or ``None`` for a forecast."""
    rows: int
    unfinished: int = 0
    empty_cells: int = 0
    column: str | None = None
    unit: str | None = None
    notes: tuple[str, ...] = ()
    used: str | None = None
    """Which of a file's rows and columns were used, and which were not."""

    @property
    def is_forecast(self) -> bool:
        return self.ordered is None


def as_history(durations: Any, prices: Prices, unit: str | None = None) -> History:
    """Round the durations up to whole steps. Timedeltas count in ``unit``, or else in seconds."""
    step = prices.step
    if isinstance(durations, Durations):
        if unit and durations.unit and unit != durations.unit:
            raise ValueError(
                f"unit is {unit!r}, but the file was read in {durations.unit!r}; "
                "pass the unit to read_durations"
            )
        finished = durations.finished
        return History(
            durations.distribution(step, float(prices.b)),
            durations.history(step),
            durations.rows,
            0 if finished is None else int(np.count_nonzero(~finished)),
            durations.empty_cells,
            durations.column,
            unit or durations.unit,
            durations.notes_at(step),
            durations.used,
        )
    if isinstance(durations, Distribution):
        days = [-(-day // step) for day in durations.days]
        return History(Distribution(days, durations.weights), None, len(durations), unit=unit)
    weights = None
    if hasattr(durations, "value_counts"):
        with suppress(TypeError):  # any other Series holds the durations themselves
            durations, weights = split_mapping(durations)
    values, unit = _as_numbers(durations, unit)
    steps = _round_up(values, step)
    name = getattr(durations, "name", None)
    column = printable(name) if isinstance(name, str) else None
    notes: tuple[str, ...] = ()
    if steps.max() <= 1 and len(np.unique(values[values > 0])) > 1:
        notes = ("Every duration fits in one step; pass a smaller --step and its --rent.",)
    if weights is not None:
        return History(Distribution(steps, weights), None, len(steps), 0, 0, column, unit, notes)
    # A groupby's sizes have no name, but their index has one.
    is_grouped = name is None and getattr(getattr(durations, "index", None), "name", None)
    if column in ("count", "proportion", "size") or (is_grouped and durations.dtype.kind == "i"):
        notes += ("Read the values as durations. For weights, pass Distribution(days, weights).",)
    prediction = Distribution.from_samples(steps)
    return History(prediction, steps, len(steps), column=column, unit=unit, notes=notes)


def _as_numbers(durations: Any, unit: str | None) -> tuple[Array, str | None]:
    if isinstance(durations, str | bytes | os.PathLike | Mapping) or not isinstance(
        durations, Iterable
    ):
        raise TypeError(
            "durations must be a sequence of numbers or timedeltas, a Distribution, or what "
            f"read_durations returns, not a {type(durations).__name__}"
        )
    if np.ma.is_masked(durations):
        raise ValueError("durations has masked entries; drop them first, with .compressed()")
    values = np.asarray(durations if hasattr(durations, "__array__") else list(durations))
    if values.ndim != 1 or values.size == 0:
        raise ValueError(f"durations must be one column with a value or more, not {values.shape}")
    kinds = set(map(type, values)) if values.dtype == object else {values.dtype.type}
    if all(issubclass(kind, timedelta | np.timedelta64) for kind in kinds):
        unit = unit or "seconds"
        return _in_unit(values, unit), unit
    for kind in kinds:
        if issubclass(kind, bool | np.timedelta64) or not issubclass(kind, numbers.Real | Decimal):
            raise TypeError(
                f"durations must be all numbers or all timedeltas, but one is a {kind.__name__}"
            )
    if values.dtype in (np.float16, np.float32):  # as written: 0.3 is not 0.30000001
        values = values.astype(str)
    return values.astype(float), unit


def _in_unit(values: Array, unit: str) -> Array:
    if (seconds := seconds_in(unit)) is None:
        raise ValueError(f"unit must be a unit of time to count timedeltas in, not {unit!r}")
    if values.dtype == object:  # pandas keeps nanoseconds, which numpy would drop
        values = np.array([np.timedelta64(getattr(value, "asm8", value)) for value in values])
    if np.datetime_data(values.dtype)[0] in ("Y", "M", "generic"):
        raise ValueError(f"durations of type {values.dtype} have no fixed length in {unit}")
    return np.asarray(values / np.timedelta64(1, "s") / float(seconds))


def _round_up(values: Array, step: Fraction) -> Array:
    if (wrong := ~np.isfinite(values) | (values < 0)).any():
        place = int(wrong.argmax())
        raise ValueError(
            f"durations must be finite and 0 or more, but item {place} is {values[place]}"
        )
    steps = values / float(step)
    if steps.max() > MAX_STEPS:
        raise ValueError("a duration is past the limit of 10^15 steps; pass a larger step")
    # 2.1 / 0.3 is a hair above 7 in floats, and must still be seven steps.
    return np.asarray(np.ceil(steps * (1 - 4 * np.finfo(float).eps)), dtype=np.int64)
