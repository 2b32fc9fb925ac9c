"""Exact pairs of a prediction and a truth on which Algorithm 1 does badly."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from skirent.algorithms.cui_dinitz import robust_policy
from skirent.model.costs import additive_loss
from skirent.model.distribution import Distribution
from skirent.model.numbers import Array, Real, as_price, root
from skirent.model.transport import emd

if TYPE_CHECKING:
    from skirent.adversary.sharp_program import StoppingCase

WITNESS_GAP = 1e-4
"""A search's witness has a ratio within this distance of its constant."""

LARGEST_FAMILY_PRICE = 250_000
"""Beyond this b, the exact weights of `late_truncation_witness` have too many digits."""


@dataclass(frozen=True)
class Witness:
    """A prediction and a truth, with what Algorithm 1 really does on them.

    Attributes
    ----------
    prediction, truth : Distribution
        Both have exact weights.
    rent_days : int
        Algorithm 1's threshold on the prediction.
    loss, emd : Fraction
        Its additive loss on the truth, and the distance between the two.
    ratio : float
        loss / (sqrt(b) max(emd, 1)).
    """

    prediction: Distribution = field(repr=False)
    truth: Distribution = field(repr=False)
    rent_days: int
    loss: Fraction = field(repr=False)
    emd: Fraction = field(repr=False)
    ratio: float


def evaluate(prediction: Distribution, truth: Distribution, b: Fraction) -> Witness:
    """Run Algorithm 1 on the pair; no linear program has a say in the result."""
    policy = robust_policy(prediction, b)
    loss, distance = Fraction(additive_loss(policy, truth, b)), Fraction(emd(prediction, truth))
    ratio = float(loss / max(distance, Fraction(1))) / math.sqrt(b)
    return Witness(prediction, truth, int(policy.rent_days), loss, distance, ratio)


def exact_witness(case: "StoppingCase", rival: int, b: Fraction, constant: float) -> Witness:
    """Turn a program's solution into an exact pair whose ratio is close to `constant`.

    The solution sits on ties. Recovered as simple fractions, it may win them. If it does not,
    we step back from the ties by a margin that rounding cannot cross.
    """
    from skirent.adversary.sharp_program import Program  # loads SciPy

    for margin, denominator in ((0.0, 10**6), (1e-8, 10**12), (1e-7, 10**12), (1e-6, 10**12)):
        prediction, truth = (
            _from_tails(tails, denominator) for tails in Program(case, margin).worst_tails(rival)
        )
        witness = evaluate(prediction, truth, b)
        allowed = truth.days[0] > 0 or prediction.days[0] == 0
        if allowed and witness.ratio >= constant - WITNESS_GAP:
            return witness
    raise RuntimeError(f"no exact pair comes close to the value {constant} of {case}")


def _from_tails(tails: Array, denominator: int) -> Distribution:
    weights = {}
    remaining = Fraction(1)
    for day, tail in enumerate([*tails.tolist(), 0.0]):
        beyond = max(Fraction(tail).limit_denominator(denominator), Fraction(0))
        if beyond < remaining:
            weights[day], remaining = remaining - beyond, beyond
    return Distribution(weights)


def late_truncation_witness(b: Real) -> Witness:
    r"""The pair, in closed form, that the search finds when days start at 1.

    Let s = floor(sqrt b) and U = floor(b) + s. The prediction has hazard 1/b for a little over
    s days, so that buying after one day ties with never buying. It has 1/s of its mass on day
    U + s + 1, just after Algorithm 1 buys, and the rest on day U. That alone costs about s.
    The truth moves days 2 to s onto day 1, which gains about s for half a unit of EMD. It spends
    the other half moving mass from U to U + s + 1, which gains about s/2. So the ratio tends to
    5/2 as b grows.

    Parameters
    ----------
    b : real
        The price of buying, from 9 to `LARGEST_FAMILY_PRICE`.

    Examples
    --------
    >>> [round(late_truncation_witness(b).ratio, 4) for b in (9, 100)]
    [2.0828, 2.3816]
    """
    price = as_price(b)
    if not 9 <= price <= LARGEST_FAMILY_PRICE:
        raise ValueError(
            f"b must be from 9 to {LARGEST_FAMILY_PRICE:,}, not {b}; "
            "sharp_constant finds the worst pair for a smaller b"
        )
    s = root(price)
    cut = math.floor(price) + s
    late = Fraction(1, s)

    predicted = {}
    tail = Fraction(1)
    for day in range(1, cut):
        # The tail which, held from this day until the cut, makes never buying cost exactly b.
        plateau = ((price - 1) * tail - (s + 1) * late) / (cut - day)
        decayed = tail * (1 - 1 / price)
        predicted[day] = tail - max(plateau, decayed)
        tail -= predicted[day]
        if plateau >= decayed:
            break
    predicted |= {cut: tail - late, cut + s + 1: late}

    true = dict(predicted)
    budget = Fraction(1)
    for day in range(2, s + 1):
        budget -= (day - 1) * true[day]
        true[1] += true.pop(day)
    true[cut] -= budget / (s + 1)
    true[cut + s + 1] += budget / (s + 1)
    return evaluate(Distribution(predicted), Distribution(true), price)
