"""Slide lam, and see what Algorithm 2 gains in safety and gives up in accuracy."""

import math
from fractions import Fraction

from skirent.adversary.worst import worst_ratio, worst_truth
from skirent.algorithms.cui_dinitz import hedged_policy
from skirent.display import style
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Frame, Mark, Plot, Slider, axis, mark
from skirent.model.costs import additive_loss, expected_cost, optimal_cost
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real, as_distance, as_price
from skirent.model.policy import Policy
from skirent.model.wording import written

LAMS = tuple(Fraction(step, 20) for step in range(21))
DAYS_DRAWN = 48


def trust_explorer(prediction: Distribution, b: Real, radius: Real) -> Explorer:
    """Show Algorithm 2's threshold, ratios and losses as lam goes from 0 to 1.

    Parameters
    ----------
    prediction : Distribution
    b : number
    radius : number
        The worst loss within this error is drawn beside the loss when the prediction is right.

    Examples
    --------
    >>> explorer = trust_explorer(Distribution({2: 1, 32: 1}), b=16, radius=1)
    >>> explorer.frame(15).readout.split(". ")[0]
    'With λ = 0.75, Algorithm 2 will rent 11 days, then buy'
    """
    price, distance = as_price(b), as_distance(radius, "radius")
    policies = [hedged_policy(prediction, b, lam) for lam in LAMS]
    within = {p: worst_truth(p, prediction, b, distance).loss for p in set(policies)}
    ratios = [worst_ratio(policy, b) for policy in policies]
    right = [additive_loss(policy, prediction, b) for policy in policies]
    wrong = [within[policy] for policy in policies]

    last_day = math.ceil(max(price, *(policy.rent_days + 1 for policy in policies)) * 3 / 2)
    days = axis("length of the season (days)", 0, last_day)
    distrust = axis(r"distrust $\lambda$", 0, 1)
    ratio_axis = axis("cost / optimum", 1, max(ratios) * 5 / 4)
    loss_axis = axis("loss (days of rent)", 0, max(wrong))
    loss_curves = (
        mark("line", "prediction right", style.PREDICTION, LAMS, right),
        mark("line", rf"worst within $\eta = {written(distance)}$", style.TRUTH, LAMS, wrong),
    )

    frames, peak = [], "The ratio peaks when the season ends on the day of buying"
    for place, (lam, policy) in enumerate(zip(LAMS, policies, strict=True)):
        by_day = [_ratio_by_day(policy, price, last_day)]
        promise = "and nothing is promised"
        if lam:
            by_day.append(
                mark("dashed", r"$1 + 1/\lambda$", style.BOUND, [0, last_day], 2 * [1 + 1 / lam])
            )
            promise = f"against the bound 1 + 1/λ = {written(1 + 1 / lam)}"
        least, most = written(right[place]), written(wrong[place])
        readout = (
            f"With λ = {written(lam)}, Algorithm 2 will {policy}. Its worst ratio is "
            f"{written(ratios[place])}, {promise}. It loses {least} if the prediction is right, "
            f"and at most {most} within an error of {written(distance)}."
        )
        dots = (curve.point(place) for curve in loss_curves)
        panels = (
            Plot(peak, days, ratio_axis, tuple(by_day)),
            Plot(r"The loss at each $\lambda$", distrust, loss_axis, (*loss_curves, *dots)),
        )
        frames.append(Frame(readout, panels))
    slider = Slider(r"Distrust $\lambda$", tuple(written(lam) for lam in LAMS), start=6)
    return Explorer("How far Algorithm 2 trusts the prediction", (slider,), tuple(frames))


def _ratio_by_day(policy: Policy, b: Fraction, last_day: int) -> Mark:
    """Return the ratio on evenly spaced days, and on every day at which it bends."""
    threshold = int(policy.rent_days)
    even = range(1, last_day, math.ceil(last_day / DAYS_DRAWN))
    days = sorted({*even, max(threshold, 1), threshold + 1, math.floor(b), math.ceil(b), last_day})
    truths = map(Distribution.point, days)
    ratios = (expected_cost(policy, truth, b) / optimal_cost(truth, b) for truth in truths)
    return mark("line", "Algorithm 2", style.ALGORITHM_2, days, ratios)
