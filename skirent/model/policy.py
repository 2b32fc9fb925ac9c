"""Policies: rent for a number of days, then buy."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.model.atoms import merge_atoms, read_days, read_weights
from skirent.model.distribution import format_atoms
from skirent.model.numbers import Number, as_day

Threshold = int | float
"""A whole number of days, or ``math.inf`` for never buying."""


def as_threshold(value: object) -> Threshold:
    """Read a number of days to rent."""
    if isinstance(value, float | np.floating) and value == math.inf:
        return math.inf
    return as_day(value, "rent_days (or math.inf)")


@dataclass(frozen=True, repr=False)
class Policy:
    """The paper's :math:`A_K`: rent for ``rent_days`` days, and buy on the next.

    Parameters
    ----------
    rent_days : int or math.inf
        The threshold :math:`K`. With 0 the policy buys at once; with ``math.inf``, never.

    Examples
    --------
    >>> Policy(9)
    Policy(9)
    >>> print(Policy(9))
    rent 9 days, then buy
    """

    rent_days: Threshold

    def __post_init__(self) -> None:
        object.__setattr__(self, "rent_days", as_threshold(self.rent_days))

    @property
    def atoms(self) -> tuple[tuple[Threshold, Number], ...]:
        """The threshold with probability 1, so that code can treat both kinds of policy alike."""
        return ((self.rent_days, Fraction(1)),)

    @property
    def is_exact(self) -> bool:
        """Whether results are fractions: always, since one threshold has no float weight."""
        return True

    def __repr__(self) -> str:
        return f"Policy({_as_source(self.rent_days)})"

    def __str__(self) -> str:
        if self.rent_days in (0, math.inf):
            return "never buy" if self.rent_days else "buy at once"
        return f"rent {self.rent_days:,} day{'s' * (self.rent_days > 1)}, then buy"


@dataclass(frozen=True, init=False, repr=False)
class MixedPolicy:
    """A randomized policy: draw a threshold before the season, then follow it.

    Parameters
    ----------
    weights : mapping
        ``{rent_days: probability}``. The weights are normalised, and are exact or not as in
        :class:`Distribution`. A threshold may be ``math.inf``.

    Examples
    --------
    >>> MixedPolicy({0: 1, math.inf: 3})
    MixedPolicy({0: '1/4', math.inf: '3/4'})
    """

    atoms: tuple[tuple[Threshold, Number], ...]
    """Pairs of a threshold and its probability, in increasing order of threshold."""

    def __init__(self, weights: Mapping[Any, Any]) -> None:
        if not isinstance(weights, Mapping):
            raise TypeError(
                f"weights must map rent_days to probability, not be a {type(weights).__name__}"
            )
        thresholds = [as_threshold(threshold) for threshold in weights]
        never = max((t for t in thresholds if t != math.inf), default=0) + 1
        days, merged = merge_atoms(
            read_days([min(threshold, never) for threshold in thresholds], "weights"),
            read_weights(weights.values(), "probabilities"),
            "probabilities",
        )
        total = Fraction(merged.sum()) if merged.dtype == object else 1.0
        atoms = tuple(
            (math.inf if day == never else day, weight / total)
            for day, weight in zip(days.tolist(), merged.tolist(), strict=True)
        )
        object.__setattr__(self, "atoms", atoms)

    @property
    def is_exact(self) -> bool:
        """Whether the probabilities are fractions, not floats."""
        return isinstance(self.atoms[0][1], Fraction)

    def draw(self, rng: np.random.Generator) -> Policy:
        """Draw one threshold with the given random generator.

        >>> MixedPolicy({3: 1, 8: 1}).draw(np.random.default_rng(0)) in (Policy(3), Policy(8))
        True
        """
        if not hasattr(rng, "random"):
            raise TypeError(
                f"rng must be a generator such as numpy.random.default_rng(), not {rng!r}"
            )
        cumulative = np.cumsum([float(probability) for _, probability in self.atoms])
        index = np.searchsorted(cumulative[:-1], rng.random(), side="right")
        return Policy(self.atoms[index][0])

    def __repr__(self) -> str:
        if len(self.atoms) <= 8:
            return f"MixedPolicy({format_atoms((_as_source(k), p) for k, p in self.atoms)})"
        first, last = self.atoms[0][0], _as_source(self.atoms[-1][0])
        return f"<MixedPolicy on {len(self.atoms):,} thresholds, {first} to {last}>"


AnyPolicy = Policy | MixedPolicy


def require_policy(value: object) -> AnyPolicy:
    """Return the argument, or say that it is not a policy."""
    if not isinstance(value, AnyPolicy):
        raise TypeError(
            f"policy must be a Policy or a MixedPolicy, such as Policy(9), "
            f"not a {type(value).__name__}"
        )
    return value


def _as_source(threshold: Threshold) -> str:
    return "math.inf" if threshold == math.inf else str(threshold)
