"""Slide the width and the cap, and see what the shortlist and the window choose and risk."""

import itertools
import math
from fractions import Fraction
from functools import cache

from skirent.adversary.worst import worst_loss, worst_truth
from skirent.algorithms.settings import shortlist_settings, window_settings
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.display import style
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Frame, Kind, Mark, Plot, Slider, axis, mark
from skirent.model.costs import threshold_costs
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.numbers import Number, Real, as_price, root
from skirent.model.policy import AnyPolicy
from skirent.model.wording import written
from skirent.paper.rule_bounds import shortlist_bound, window_bound

ERRORS = (0, Fraction(1, 4), Fraction(1, 2), 1, 2)
ONE_DAY = ERRORS.index(1)


def width_and_cap_explorer(prediction: Distribution, b: Real) -> Explorer:
    """Show both rules on the prediction's cost curve, and their worst losses under their bounds.

    The sliders start at the shortlist's default width and cap.

    Examples
    --------
    >>> explorer = width_and_cap_explorer(Distribution({2: 1, 32: 1}), b=16)
    >>> explorer.frame().readout.split(". ")[0]
    'With width 6 and cap 42, the shortlist is 2 to 7, and the window ends on 7'
    """
    require_distribution(prediction, "prediction")
    price, (usual_width, usual_cap) = as_price(b), shortlist_settings(b)
    s, whole = root(price), math.ceil(price)
    wanted = (1, 2, s - 1, window_settings(b)[0], usual_width, 2 * s, 3 * s)
    widths = sorted({min(max(width, 1), whole) for width in wanted})
    caps = sorted({whole - 1, *(math.ceil(price * k / 4) for k in (5, 6, 8)), usual_cap})

    def on_curve(kind: Kind, name: str, colour: str, thresholds: list[int]) -> Mark:
        return mark(kind, name, colour, thresholds, threshold_costs(thresholds, prediction, b))

    @cache
    def losses(policy: AnyPolicy) -> list[Number]:
        return [worst_truth(policy, prediction, b, eta).loss for eta in ERRORS]

    bends = {day - back for day in prediction.days for back in (0, 1) if 0 < day <= caps[-1]}
    curve = on_curve("line", "predicted cost", style.PREDICTION, sorted({0, *bends, caps[-1]}))
    threshold_axis = axis("threshold $K$ (days)", 0, caps[-1])
    cost_axis = axis("cost (days of rent)", min(curve.y), max(curve.y))
    error_axis = axis(r"error $\eta$ (days)", 0, ERRORS[-1])
    loss_axis = axis("loss (days of rent)", 0, price)

    frames = []
    for width, cap in itertools.product(widths, caps):
        shortlist = shortlist_policy(prediction, b, width, cap)
        window = window_policy(prediction, b, width, cap)
        listed = [int(threshold) for threshold, _ in shortlist.atoms]
        choices = (
            curve,
            on_curve("point", "shortlist", style.SHORTLIST, listed),
            on_curve("ring", "window's last", style.WINDOW, [int(window.rent_days)]),
            mark("rule", "cap", style.BOUND, [cap]),
        )
        risks = []
        for name, colour, policy, bound in (
            ("shortlist", style.SHORTLIST, shortlist, shortlist_bound),
            ("window", style.WINDOW, window, window_bound),
        ):
            promised = [bound(b, eta, width, cap) for eta in ERRORS]
            risks.append(mark("line", name, colour, ERRORS, losses(policy)))
            risks.append(mark("dashed", f"{name}'s bound", colour, ERRORS, promised))
        both = shortlist, window
        right, near = (" and ".join(written(losses(p)[n]) for p in both) for n in (0, ONE_DAY))
        anywhere = " and ".join(written(worst_loss(policy, b)) for policy in both)
        readout = (
            f"With width {width} and cap {cap}, the shortlist is {_in_runs(listed)}, and the "
            f"window ends on {window.rent_days}. They lose {right} if the prediction is right, "
            f"at most {near} at error 1, and at most {anywhere} on any truth."
        )
        panels = (
            Plot("What each rule chooses", threshold_axis, cost_axis, choices),
            Plot("The worst loss at each error", error_axis, loss_axis, tuple(risks)),
        )
        frames.append(Frame(readout, panels))
    sliders = (
        Slider("Width $w$", tuple(map(written, widths)), widths.index(usual_width)),
        Slider("Cap $H$", tuple(map(written, caps)), caps.index(usual_cap)),
    )
    return Explorer("What the width and the cap do", sliders, tuple(frames))


def _in_runs(thresholds: list[int]) -> str:
    """Write 2, 5, 6, 7 as "2 and 5 to 7"."""
    groups = itertools.groupby(enumerate(thresholds), lambda pair: pair[1] - pair[0])
    runs = [[threshold for _, threshold in group] for _, group in groups]
    return " and ".join(f"{run[0]} to {run[-1]}" if run[1:] else str(run[0]) for run in runs)
