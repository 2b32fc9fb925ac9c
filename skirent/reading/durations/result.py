"""What a file says: durations in its own unit, ready to be cut into steps of any length."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from skirent.model.distribution import Distribution
from skirent.reading.values.decimals import Decimals


@dataclass(frozen=True, eq=False)
class Durations:
    """Past durations in the order they happened, or a forecast. ``read_durations`` makes one."""

    rows: int
    column: str | None
    unit: str | None
    """The unit of the durations, if they were times or the caller named one."""
    notes: tuple[str, ...]
    """What was skipped or assumed."""
    used: str = field(repr=False)
    """One line that says which rows and columns were used, and which were not."""
    empty_cells: int = field(repr=False)
    finished: NDArray[np.bool_] | None = field(repr=False)
    """Which rentals ended, or ``None`` if the file does not say."""
    _lengths: Decimals = field(repr=False)
    _per_unit: Fraction = field(repr=False)
    """How many of ``_lengths`` make one ``unit``: a second is no decimal number of minutes."""
    _weights: NDArray | None = field(repr=False)

    @property
    def is_forecast(self) -> bool:
        """Whether the rows have weights."""
        return self._weights is not None

    @property
    def values(self) -> NDArray[np.float64]:
        """Each duration in ``unit``, in order."""
        return self._lengths.floats() / float(self._per_unit)

    def steps(self, step: float | Fraction = 1) -> NDArray[np.int64]:
        """Return each duration in whole steps, rounded up exactly: 0.3 is three steps of 0.1."""
        if not 0 < step < float("inf"):
            raise ValueError(f"step must be a positive number, not {step!r}")
        return self._lengths.steps(Fraction(str(step)) * self._per_unit)

    def history(self, step: float | Fraction = 1) -> NDArray[np.int64] | None:
        """Return ``steps``, or ``None`` for a forecast, whose rows have no order in time."""
        return None if self.is_forecast else self.steps(step)

    def counts(self, step: float | Fraction = 1) -> tuple[NDArray[np.int64], NDArray]:
        """Return the distinct numbers of steps, and a whole weight for each, finished or not."""
        steps = self.steps(step)
        if self._weights is None:
            days, counts = np.unique(steps, return_counts=True)
            return days, counts.astype(np.int64, copy=False)
        order = np.argsort(steps, kind="stable")
        days, starts = np.unique(steps[order], return_index=True)
        weights = np.add.reduceat(self._weights[order], starts)
        return days[weights > 0], weights[weights > 0]

    def distribution(self, step: float | Fraction = 1, b: float | None = None) -> Distribution:
        """Return the distribution in whole steps.

        Where some rentals are still running it is Kaplan and Meier's estimate, and needs ``b``,
        the price of buying in steps, to say how long the last survivors last.
        """
        if self.finished is not None and b is None:
            raise ValueError("b, the price of buying in steps, is needed with unfinished rentals")
        if b is None or self.finished is None or self.finished.all():
            return Distribution(*self.counts(step))
        return _kaplan_meier(self.steps(step), self.finished, b)

    def notes_at(self, step: float | Fraction = 1) -> tuple[str, ...]:
        """Return ``notes``, and those that depend on the step."""
        notes, steps = list(self.notes), self.steps(step)
        if 2 * np.count_nonzero(steps <= 1) > self.rows:
            values = self.values
            short = values[(values > 0) & (values < float(step) / 2)]
            if 2 * len(short) > np.count_nonzero(values):
                finer = 10 ** np.floor(np.log10(np.median(short)) - 1)
                sign = "Most durations are under half a step, and each rounds up to a whole one."
                notes.append(f"{sign} Pass a smaller --step, such as {finer:g}, with its --rent.")
        if self.finished is not None and not self.finished[steps == steps.max()].all():
            sign = "The longest rental is still running, so the file cannot say when survivors end."
            notes.append(f"{sign} They count as lasting long: twice the break-even time more.")
        return tuple(notes)


def _kaplan_meier(steps: NDArray[np.int64], finished: NDArray[np.bool_], b: float) -> Distribution:
    """Survivors past the last observation last ``2b`` steps more, so renting on never pays."""
    days, day_of, leaving = np.unique(steps, return_inverse=True, return_counts=True)
    at_risk = np.cumsum(leaving[::-1])[::-1]
    ended = np.bincount(day_of[finished], minlength=len(days))
    masses = -np.diff(np.cumprod((at_risk - ended) / at_risk), prepend=1, append=0)
    days = np.append(days, np.int64(int(days[-1]) + math.ceil(2 * b)))
    return Distribution(days[masses > 0], masses[masses > 0])
