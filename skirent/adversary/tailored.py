"""The best randomized policy for one prediction of unknown quality."""

import math
from dataclasses import dataclass
from fractions import Fraction

from skirent.adversary.progress import with_progress
from skirent.adversary.tailored_attacks import find_attacks
from skirent.adversary.tailored_program import Program
from skirent.adversary.worst import loss_factor, worst_loss
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.errors import LimitError
from skirent.model.numbers import Number, Real, as_price
from skirent.model.policy import MixedPolicy

MAX_PRICE = 200
MAX_ATOMS = 5_000
MAX_DAY = 1_000_000

RELATIVE_GAP = 1e-3
ABSOLUTE_GAP = 1e-6

_MOST_ROUNDS = 300
_MOST_HORIZONS = 4
_NOISE = 1e-9  # the solver's tolerance: a smaller probability is rounding


@dataclass(frozen=True)
class Tailored:
    """A tailored policy, and how close to the best it is."""

    policy: MixedPolicy
    factor: Number
    """The policy's :func:`~skirent.loss_factor`."""
    lower_bound: float
    """No mix that is as robust as Algorithm 1 has a smaller factor, whatever its thresholds."""


def can_tailor(prediction: Distribution, b: Real) -> bool:
    """Say whether the input is within ``MAX_PRICE``, ``MAX_ATOMS`` and ``MAX_DAY``.

    >>> can_tailor(Distribution.point(32), b=16), can_tailor(Distribution.point(32), b=10_000)
    (True, False)
    """
    return not _excess(prediction, b)


def tailored_policy(prediction: Distribution, b: Real) -> MixedPolicy:
    r"""Return the mix with the least loss factor among those as robust as Algorithm 1.

    It minimises :math:`\sup_p \mathrm{loss}(p) / \max(\mathrm{EMD}(\hat p, p), 1)`, to within
    0.1% (or 1e-6, if that is more). Neither this factor nor its worst loss over all truths is
    above Algorithm 1's, so it inherits Theorem 1. It needs no knowledge of the error.
    :func:`skirent.adversary.tailored.tailor` also returns the factor and a lower bound.

    Parameters
    ----------
    prediction : Distribution
        At most 5,000 atoms, on days up to a million.
    b : number
        The price of buying, in days of rent. Above 1 and at most 200.

    Examples
    --------
    >>> prediction = Distribution({2: 1, 32: 1})
    >>> float(loss_factor(robust_policy(prediction, 16), prediction, 16))
    3.125
    >>> round(loss_factor(tailored_policy(prediction, 16), prediction, 16), 2)
    2.0
    """
    return tailor(prediction, b).policy


def tailor(prediction: Distribution, b: Real) -> Tailored:
    """Return :func:`~skirent.tailored_policy`, with its factor and a lower bound on the best.

    The factor is convex in the mix. A linear program proposes a mix, the adversary finds the
    truths that hurt it most, and the program learns them, until none is left. Where many mixes
    are best, a slight preference for early thresholds picks the same one on every machine.

    Examples
    --------
    >>> best = tailor(Distribution({2: 1, 32: 1}), b=16)
    >>> round(best.factor, 4), round(best.lower_bound, 4)
    (2.0036, 2.0036)
    """
    if excess := _excess(prediction, b):
        raise LimitError(
            f"{excess} for the tailored policy",
            "count in longer days (divide the days and b by the same number), "
            "or use robust_policy, which has no limit",
        )
    price = as_price(b)
    fallback = MixedPolicy({robust_policy(prediction, price).rent_days: 1})
    ceiling, robustness = loss_factor(fallback, prediction, price), worst_loss(fallback, price)
    # Only a guess: the lower bound covers later thresholds, and shows if they are needed.
    horizon = math.ceil(min(max(prediction.days[-1], robustness), 2 * robustness) + 2 * price)
    for _ in range(_MOST_HORIZONS):
        program = Program(prediction, price, float(robustness), horizon)
        policy = _converge(program, fallback, prediction, price)
        factor, bound = loss_factor(policy, prediction, price), program.lower_bound()
        if factor > ceiling * (1 - _NOISE) or worst_loss(policy, price) > robustness:
            policy, factor = fallback, ceiling
        if factor - bound <= max(RELATIVE_GAP * bound, ABSOLUTE_GAP):
            return Tailored(policy, factor, bound)
        horizon *= 2
    raise RuntimeError(
        f"the best factor for {prediction} at b = {b} is between {bound} and {float(factor)}, "
        "and the search could not close that gap"
    )


def _excess(prediction: Distribution, b: Real) -> str:
    """Name the limit that the input passes, if any."""
    require_distribution(prediction, "prediction")
    if as_price(b) > MAX_PRICE:
        return f"b is {b} and the limit is {MAX_PRICE:,}"
    if len(prediction) > MAX_ATOMS:
        return f"the prediction has {len(prediction):,} atoms and the limit is {MAX_ATOMS:,}"
    if prediction.day_array[-1] > MAX_DAY:
        return f"the prediction goes past the limit of {MAX_DAY:,} days"
    return ""


def _converge(
    program: Program, policy: MixedPolicy, prediction: Distribution, b: Fraction
) -> MixedPolicy:
    """Alternate between the adversary and the program until they agree."""
    promised, tie_break, margin = -1.0, 0.0, 1e-7
    for _ in with_progress(range(_MOST_ROUNDS), "Tailoring"):
        floor = promised + 1e-6 * max(promised, 0.1)
        if attacks := find_attacks(policy, prediction, b, floor, program.horizon):
            program.learn(attacks)
        elif worst_loss(policy, b) > program.robustness:
            margin *= 4
        elif tie_break == _tie_break(promised):
            break
        tie_break = _tie_break(promised)
        weights, promised = program.best_mix(tie_break, margin)
        policy = MixedPolicy({k: w for k, w in enumerate(weights.tolist()) if w > _NOISE})
    return policy


def _tie_break(factor: float) -> float:
    """Return the slack for ties: under half the allowed gap, and too coarse to feel rounding."""
    return 0.4 * 2.0 ** math.floor(math.log2(max(RELATIVE_GAP * factor, ABSOLUTE_GAP)))
