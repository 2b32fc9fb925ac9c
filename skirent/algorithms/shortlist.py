"""The shortlist: a randomized rule with the best possible constant. It is ours, not the paper's."""

import heapq
import itertools

import numpy as np

from skirent.algorithms.cost_curve import CostCurve
from skirent.algorithms.settings import shortlist_settings
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.errors import LimitError
from skirent.model.numbers import Array, Real, as_price
from skirent.model.policy import MixedPolicy

MAX_WIDTH = 10**6
"""The longest shortlist: the policy stores each of its thresholds."""


def shortlist_policy(
    prediction: Distribution, b: Real, width: Real | None = None, cap: Real | None = None
) -> MixedPolicy:
    r"""Draw uniformly from the few thresholds that the prediction finds cheapest.

    With the defaults it loses about :math:`\sqrt{b/2}\,(1 + \eta)` at most, on a truth at
    distance :math:`\eta`. As b grows, no rule has a smaller loss factor on every prediction.
    Ties go to the threshold nearest break-even, and then to the smaller.

    Parameters
    ----------
    prediction : Distribution
        The predicted number of days, of unknown quality.
    b : number
        The price of buying, in days of rent. Above 1.
    width : int, optional
        How many thresholds to draw from: 1 to ``cap + 1``, and at most a million. The default is
        the whole number nearest :math:`\sqrt{2b}`, or ``cap + 1`` if that is less.
    cap : int, optional
        The latest threshold allowed. No truth makes the policy lose more than
        ``max(cap, b - 1)``. The default is :math:`\lfloor b + b \ln s + s \rfloor`.

    Examples
    --------
    >>> shortlist_policy(Distribution({2: 1, 32: 1}), b=16, width=3)
    MixedPolicy({2: '1/3', 3: '1/3', 4: '1/3'})
    """
    require_distribution(prediction, "prediction")
    count, latest = shortlist_settings(b, width, cap)
    if count > MAX_WIDTH:
        raise LimitError(
            f"width must be at most {MAX_WIDTH:,} for a shortlist, not {count:,}",
            "give a smaller width, or use the window, which has no such limit",
        )
    curve = CostCurve(prediction, as_price(b), count, latest)
    starts, taken = curve.starts.copy(), _contenders(curve, count)
    if curve.slopes[-1] == 0:
        # Past the last atom all thresholds tie, so those around break-even contend.
        starts[-1] = max(starts[-1], min(curve.break_even - count // 2, curve.end - count))
        taken[-1] = min(count, curve.lengths[-1])
    stretches = np.repeat(np.arange(len(taken)), taken)
    offsets = np.arange(len(stretches)) - (taken.cumsum() - taken)[stretches]
    costs, sizes = curve.cost(stretches, offsets), curve.sizes[stretches]
    chosen = curve.cheapest(count, starts[stretches] + offsets, costs, sizes, sizes)
    return MixedPolicy(dict.fromkeys(chosen, 1))


def _contenders(curve: CostCurve, count: int) -> Array:
    """Count each stretch's thresholds among the cheapest, and one more, which may tie."""
    best = np.argpartition(curve.costs, min(count, len(curve.costs)) - 1)[:count]
    climbs = (
        zip(itertools.count(cost, slope), itertools.repeat(stretch, min(length, count)))
        for stretch, cost, slope, length in zip(
            best.tolist(),
            curve.costs[best].tolist(),
            curve.slopes[best].tolist(),
            curve.lengths[best].tolist(),
            strict=True,
        )
    )
    cheapest = [stretch for _, stretch in itertools.islice(heapq.merge(*climbs), count)]
    taken = np.bincount(cheapest, minlength=len(curve.costs))
    return taken + (taken < curve.lengths)
