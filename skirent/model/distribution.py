"""A sparse distribution over the number of ski days."""

import bisect
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from skirent.model.atoms import (
    common_numerators,
    merge_atoms,
    read_days,
    read_weights,
    split_mapping,
)
from skirent.model.discretise import scipy_atoms, survival_atoms
from skirent.model.numbers import (
    Array,
    Number,
    Real,
    as_day,
    as_distance,
    as_share,
    rounding_error,
    weighted_sum,
)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Distribution:
    """A probability distribution over whole days: a prediction, or a truth.

    Only the days with positive probability (the *atoms*) are stored, so a day may be of any size.

    Parameters
    ----------
    days : mapping or sequence
        Either ``{day: weight}``, the result of pandas' ``value_counts()``, or the days alone.
        Days are whole numbers, 0 or more.
    weights : sequence, optional
        One weight for each day. Weights are normalised, and those of a repeated day add up.
        Integers, fractions and strings such as ``"1/3"`` are exact, and give results as
        fractions. One float among them selects the fast floating-point path.

    Examples
    --------
    >>> season = Distribution({2: 1, 32: 3})
    >>> season
    Distribution({2: '1/4', 32: '3/4'})
    >>> season.mean, season.tail(2)
    (Fraction(49, 2), Fraction(3, 4))
    """

    # The package's own view: sorted days, and weights that are Python integers or floats.
    day_array: Array
    weights: Array

    def __init__(
        self, days: Mapping[Any, Any] | Iterable[Any], weights: Iterable[Any] | None = None
    ) -> None:
        if weights is None:
            days, weights = split_mapping(days)
        arrays = merge_atoms(read_days(days, "days"), read_weights(weights, "weights"), "weights")
        self.__setstate__(dict(zip(("day_array", "weights"), arrays, strict=True)))

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        # Copying or unpickling an array makes it writable again.
        for name in ("day_array", "weights"):
            array = state[name]
            array.flags.writeable = False
            object.__setattr__(self, name, array)

    @classmethod
    def point(cls, day: int) -> "Distribution":
        """Put all the mass on one day.

        >>> Distribution.point(7)
        Distribution({7: 1})
        """
        return cls({as_day(day, "day"): 1})

    @classmethod
    def from_samples(cls, values: Iterable[Any]) -> "Distribution":
        """Give each observed duration, in whole days, the same exact weight.

        >>> Distribution.from_samples([3, 9, 3])
        Distribution({3: '2/3', 9: '1/3'})
        """
        return cls(*np.unique(read_days(values, "values"), return_counts=True))

    @classmethod
    def from_scipy(cls, frozen: Any, *, tail: float = 1e-9) -> "Distribution":
        """Round a SciPy distribution, discrete or continuous, up to whole days.

        It may be frozen, or one of the newer objects such as ``stats.Uniform(a=0, b=4)``.
        The outermost ``tail`` of probability at each end moves to the nearest day kept.
        At most ten million days may remain.

        >>> from scipy import stats
        >>> Distribution.from_scipy(stats.uniform(0, 4))
        Distribution({1: 0.25, 2: 0.25, 3: 0.25, 4: 0.25})
        """
        return cls(*scipy_atoms(frozen, tail))

    @classmethod
    def from_survival(
        cls, times: Iterable[Any], survival: Iterable[Any] | None = None, *, rest: int | None = None
    ) -> "Distribution":
        """Read a step curve: ``survival[i]`` is the chance of lasting beyond day ``times[i]``.

        A curve that stops above zero does not say how long the survivors last, and the best
        policy depends on it. Name their day with ``rest``.

        ``survival`` may be a table of one column, as lifelines returns. A table whose index
        holds the times can be given alone.

        >>> Distribution.from_survival([5, 10], ["0.6", "0.1"], rest=90)
        Distribution({5: '2/5', 10: '1/2', 90: '1/10'})
        """
        return cls(*survival_atoms(times, survival, rest))

    @cached_property
    def days(self) -> tuple[int, ...]:
        """The days with positive probability, in increasing order."""
        return tuple(self.day_array.tolist())

    @cached_property
    def probabilities(self) -> tuple[Number, ...]:
        """The probability of each of :attr:`days`."""
        return tuple(self.share(weight) for weight in self.weights.tolist())

    @property
    def atoms(self) -> tuple[tuple[int, Number], ...]:
        """Pairs of a day and its probability."""
        return tuple(zip(self.days, self.probabilities, strict=True))

    @property
    def is_exact(self) -> bool:
        """Whether results are fractions, not floats."""
        return bool(self.weights.dtype == object)

    @property
    def mean(self) -> Number:
        """The expected number of days."""
        if self.is_exact:
            return self.share(self.day_array.astype(object) @ self.weights)
        return weighted_sum(self.day_array, self.weights)

    def tail(self, day: Real) -> Number:
        """Return :math:`Q_t`, the probability of lasting beyond ``day``."""
        if isinstance(day, float | np.floating) and day == math.inf:  # a policy that never buys
            return self.share(self.tail_weights[-1])
        passed = bisect.bisect_right(self.day_array, int(as_distance(day, "day")), key=int)
        return self.share(self.tail_weights[passed])

    def first_day_with_tail(self, level: Real) -> int:
        """Return the first day :math:`t \\ge 0` with :math:`Q_t \\le` ``level``.

        With float weights, a tail within rounding error of the level counts as equal to it.
        """
        share = as_share(level, "level")
        if self.is_exact:
            limit = self.total * share.numerator // share.denominator
        else:
            limit = float(share) * (1 + rounding_error(len(self)))
        passed = len(self) + 1 - bisect.bisect_right(self.tail_weights[::-1], limit)
        return int(self.day_array[passed - 1]) if passed else 0

    def as_exact(self) -> "Distribution":
        """Return the same distribution, with each float taken at its exact binary value."""
        if self.is_exact:
            return self
        fractions = [Fraction(weight) for weight in self.weights.tolist()]
        return Distribution(self.day_array, common_numerators(fractions))

    @cached_property
    def tail_weights(self) -> Array:
        """The weight of atom ``i`` and all later ones, and a final 0.

        :meta private:
        """
        tails = np.empty(len(self) + 1, dtype=self.weights.dtype)
        tails[-1] = 0
        # Summing from the far end keeps tiny tails accurate.
        np.cumsum(self.weights[::-1], out=tails[-2::-1])
        tails.flags.writeable = False
        return tails

    @property
    def total(self) -> Any:
        """What the stored weights add up to.

        :meta private:
        """
        return self.tail_weights[0] if self.is_exact else 1.0

    def share(self, weight: Any) -> Number:
        """Turn a stored weight into a probability.

        :meta private:
        """
        return Fraction(weight, self.total) if self.is_exact else float(weight)

    def __len__(self) -> int:
        return len(self.day_array)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Distribution) and self.atoms == other.atoms

    def __hash__(self) -> int:
        return hash(self.atoms)

    def __repr__(self) -> str:
        if len(self) <= 8:
            return f"Distribution({format_atoms(self.atoms)})"
        return f"<Distribution on {len(self):,} days, {self.day_array[0]} to {self.day_array[-1]}>"


def format_atoms(atoms: Iterable[tuple[Any, Number]]) -> str:
    """Write atoms as a dictionary that the constructors accept."""

    def as_source(probability: Number) -> str:
        is_ratio = isinstance(probability, Fraction) and probability.denominator > 1
        return f"'{probability}'" if is_ratio else str(probability)

    return "{" + ", ".join(f"{day}: {as_source(probability)}" for day, probability in atoms) + "}"


def require_distribution(value: object, name: str) -> Distribution:
    """Return the argument, or say that it is not a distribution."""
    if not isinstance(value, Distribution):
        raise TypeError(
            f"{name} must be a Distribution, such as Distribution({{2: 1, 32: 1}}), "
            f"not a {type(value).__name__}"
        )
    return value
