"""The window: the deterministic rule with the best possible constant. Ours, not the paper's."""

import numpy as np

from skirent.algorithms.cost_curve import CostCurve, sums_from_the_end
from skirent.algorithms.settings import window_settings
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.numbers import Array, Real, as_price
from skirent.model.policy import Policy


def window_policy(
    prediction: Distribution, b: Real, width: Real | None = None, cap: Real | None = None
) -> Policy:
    r"""Find the run of thresholds that the prediction finds cheapest in sum, and use its last.

    With the defaults it loses about :math:`\sqrt b\,(1 + \eta)` at most, on a truth at distance
    :math:`\eta`. As b grows, no deterministic rule has a smaller loss factor on every prediction.
    Ties go to the threshold nearest break-even, and then to the smaller.

    Parameters
    ----------
    prediction, b, cap
        As for :func:`shortlist_policy`.
    width : int, optional
        The length of the run: 1 to ``cap + 1``. The default is :math:`s + 1`, or ``cap + 1`` if
        that is less. A wide run takes no more time or memory than a narrow one.

    Examples
    --------
    >>> window_policy(Distribution({2: 1, 32: 1}), b=16)
    Policy(6)
    """
    require_distribution(prediction, "prediction")
    count, latest = window_settings(b, width, cap)
    curve = CostCurve(prediction, as_price(b), count, latest)
    # A run's sum is concave in its start between two atoms, so few starts can be the best.
    last_start = curve.end - count
    safest = min(max(curve.break_even - count + 1, curve.starts[-1]), last_start)
    firsts = np.append(curve.starts[curve.starts < last_start], [safest, last_start])
    lasts = firsts + (count - 1)

    # A run is the end of one stretch, some whole short ones, and the beginning of another.
    left, right = curve.stretch_of(firsts), curve.stretch_of(lasts)
    skipped = firsts - curve.starts[left]
    head = np.minimum(curve.lengths[left] - skipped, count)
    foot = (lasts - curve.starts[right] + 1) * (right > left)
    short = curve.lengths * (curve.lengths < count)
    whole = sums_from_the_end(_twice_the_sum(curve, np.arange(len(short)), 0, short))
    sums = whole[left + 1] - whole[right]
    sums += _twice_the_sum(curve, left, skipped, head) + _twice_the_sum(curve, right, 0, foot)

    sizes = 2 * count * curve.sizes[left]
    return Policy(curve.cheapest(1, lasts, sums, sizes, sizes + abs(whole[left + 1]))[0])


def _twice_the_sum(curve: CostCurve, stretches: Array, skipped: Array | int, count: Array) -> Array:
    """Sum ``count`` costs within each stretch. Doubled, an exact sum needs no division."""
    ends = curve.cost(stretches, skipped) + curve.cost(stretches, skipped + count - 1)
    return ends * count.astype(ends.dtype)
