"""A game's forecast and policies, as the lab's address writes them.

The lab writes addresses too, and has no matplotlib, so this stands below ``display``.
"""

import math
from collections.abc import Iterable
from fractions import Fraction

from skirent.model.distribution import Distribution
from skirent.model.numbers import Number, Real, as_price
from skirent.model.policy import AnyPolicy


def lab_settings(forecast: Distribution, b: Real) -> dict[str, str]:
    """Return the settings that stay the same throughout a game.

    >>> lab_settings(Distribution({2: 1, 32: 3}), b=2.5)
    {'forecast': '2:1,32:3', 'b': '5/2'}
    """
    return {"forecast": _pairs(forecast.atoms), "b": str(as_price(b))}


def in_address(policy: AnyPolicy) -> str:
    """Return a policy's threshold, or its thresholds and their weights.

    >>> from skirent import MixedPolicy, Policy
    >>> in_address(Policy(6)), in_address(MixedPolicy({1: 1, math.inf: 2}))
    ('6', '1:1,never:2')
    """
    pairs = _pairs(("never" if k == math.inf else k, chance) for k, chance in policy.atoms)
    return pairs if policy.atoms[1:] else pairs.partition(":")[0]


def _pairs(atoms: Iterable[tuple[object, Number]]) -> str:
    # Floats are rounded, so that every processor writes the same.
    shares = {key: Fraction(f"{p:.9g}" if isinstance(p, float) else p) for key, p in atoms}
    whole = math.lcm(*(share.denominator for share in shares.values()))
    return ",".join(f"{key}:{share * whole}" for key, share in shares.items())
