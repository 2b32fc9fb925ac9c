"""Turn a user's days and weights into sorted, merged, validated arrays."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from skirent.model.numbers import Array, as_day, as_fraction

# Days below this are stored as machine integers, with room to add two of them.
MACHINE_DAYS = 2**61


def split_mapping(days: Any) -> tuple[Iterable[Any], Iterable[Any]]:
    """Return the days and weights of ``{day: weight}``, or of pandas' ``value_counts()``."""
    if isinstance(days, Mapping):
        return days.keys(), days.values()
    advice = "for observed durations use Distribution.from_samples"
    if hasattr(days, "value_counts") and hasattr(days, "index"):
        # Any other Series, or one that only numbers its rows, may hold the durations themselves.
        numbers_rows = type(days.index).__name__ == "RangeIndex"
        if days.ndim == 1 and days.name in ("count", "proportion") and not numbers_rows:
            return days.index, days
        advice = f"for weights indexed by day use Distribution(series.index, series), and {advice}"
    raise TypeError(
        "days must be a {day: weight} mapping when no weights are given, not a "
        f"{type(days).__name__}; {advice}"
    )


def read_days(values: Iterable[Any], name: str) -> Array:
    """Return whole days as int64, or as Python integers if one is too large for that."""
    days = _as_vector(values, name)
    if days.size == 0:
        raise ValueError(f"{name} is empty; a distribution needs at least one day")
    if days.dtype.kind == "O":
        if set(map(type, days)) != {int}:
            days = np.array([as_day(day, f"each of {name}") for day in days], dtype=object)
        wrong = days < 0
    else:
        wrong = ~np.isfinite(days) | (days < 0) | (days != np.floor(days))
    if wrong.any():
        as_day(days[wrong.argmax()], f"each of {name}")
    if days.max() < MACHINE_DAYS:
        return days.astype(np.int64)
    return np.array([int(day) for day in days], dtype=object)


def read_weights(values: Iterable[Any], name: str) -> Array:
    """Return weights as Python integers if all are exact, and as floats otherwise."""
    weights = _as_vector(values, name)
    if weights.dtype.kind in "iu":
        weights = weights.astype(object)
    elif weights.dtype.kind == "f" or (kinds := set(map(type, weights))) == {float}:
        weights = weights.astype(float)
    elif kinds != {int}:
        weights = np.array([_read_weight(weight, name) for weight in weights], dtype=object)
        if any(issubclass(kind, float | np.floating) for kind in kinds):
            weights = weights.astype(float)
    exact = weights.dtype == object
    wrong = weights < 0 if exact else ~np.isfinite(weights) | (weights < 0)
    if wrong.any():
        raise ValueError(f"{name} must be finite and 0 or more, not {weights[wrong.argmax()]}")
    if exact and weights.size and isinstance(weights[0], Fraction):
        return common_numerators(weights.tolist())
    return weights


def common_numerators(fractions: list[Fraction]) -> Array:
    """Scale fractions to whole numbers in the same proportions."""
    scale = math.lcm(*(fraction.denominator for fraction in fractions))
    return np.array([f.numerator * (scale // f.denominator) for f in fractions], dtype=object)


def merge_atoms(days: Array, weights: Array, name: str) -> tuple[Array, Array]:
    """Sort by day, add up repeated days, drop zero weights and normalise.

    Float weights come back summing to 1, and exact ones with no common factor.
    """
    if len(days) != len(weights):
        raise ValueError(f"there are {len(days)} days but {len(weights)} {name}; give one for each")
    if not (weights > 0).any():
        raise ValueError(f"{name} are all zero; at least one must be positive")
    if weights.dtype != object:
        # A power of two rescales without rounding, and keeps the sum finite.
        weights = np.ldexp(weights, -math.frexp(weights.max())[1])
        weights /= weights.sum()
    if not (positive := weights > 0).all():
        days, weights = days[positive], weights[positive]
    if not (days[1:] > days[:-1]).all():
        order = np.argsort(days, kind="stable")
        days, weights = days[order], weights[order]
        starts = np.flatnonzero(np.concatenate(([True], days[1:] != days[:-1])))
        days, weights = days[starts], np.add.reduceat(weights, starts)
    if weights.dtype == object:
        weights = weights // math.gcd(*weights)
    return days, weights


def _read_weight(weight: object, name: str) -> Fraction | float:
    if isinstance(weight, float | np.floating):
        return float(weight)
    return as_fraction(weight, f"each of {name}")


def _as_vector(values: Iterable[Any], name: str) -> Array:
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"{name} must be a sequence of numbers, not a {type(values).__name__}")
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries; drop them first")
    if not hasattr(values, "__array__"):
        # Left to itself, NumPy would round a list of large integers to floats.
        return np.fromiter(values, dtype=object)
    vector = np.asarray(values)
    if vector.ndim != 1:
        raise ValueError(f"{name} must be one-dimensional, not of shape {vector.shape}")
    if vector.dtype.kind in "mM":
        raise TypeError(f"{name} must be plain numbers, not {vector.dtype}; divide by a unit first")
    return vector if vector.dtype.kind in "iuf" else vector.astype(object)
