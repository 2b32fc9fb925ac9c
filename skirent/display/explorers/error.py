"""Slide the forecast's error, and see the most that three policies can lose."""

from fractions import Fraction

from skirent.adversary.worst import worst_truth
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.algorithms.rivals import break_even_policy
from skirent.display import style
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Frame, Plot, Slider, axis, mark
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real
from skirent.model.optimum import optimal_policy
from skirent.model.wording import written

ERRORS = tuple(Fraction(step, 10) for step in range(51))
RULES = (
    ("Trust it", style.TRUST, optimal_policy),
    ("Ignore it", style.POLICIES["break-even"], break_even_policy),
    ("Algorithm 1", style.ALGORITHM_1, robust_policy),
)


def error_explorer(prediction: Distribution, b: Real) -> Explorer:
    """Show the worst loss of plain trust, break-even and Algorithm 1, for errors up to five days.

    Parameters
    ----------
    prediction : Distribution
    b : number

    Examples
    --------
    >>> explorer = error_explorer(Distribution({2: 1, 32: 1}), b=16)
    >>> explorer.frame(0).readout.split(". ")[-1]
    'Algorithm 1 loses at most 2.'
    """
    policies = [rule(prediction, b) for _, _, rule in RULES]
    losses = [[worst_truth(p, prediction, b, error).loss for error in ERRORS] for p in policies]
    curves = [
        mark("line", name, colour, ERRORS, curve)
        for (name, colour, _), curve in zip(RULES, losses, strict=True)
    ]
    errors = axis(r"the forecast's error $\eta$ (days)", 0, ERRORS[-1])
    extra_cost = axis("worst loss (days of rent)", 0, max(map(max, losses)))
    title = f"The worst loss at $b = {written(b)}$"

    frames = []
    for error, *here in zip(ERRORS, *losses, strict=True):
        points = (
            mark("point", "", curve.colour, [error], [loss])
            for curve, loss in zip(curves, here, strict=True)
        )
        trusting, ignoring, late = (written(loss, 3) for loss in here)
        readout = (
            f"On this forecast, with η = {written(error)}, trusting it can lose {trusting} days "
            f"of rent and ignoring it {ignoring}. Algorithm 1 loses at most {late}."
        )
        frames.append(Frame(readout, (Plot(title, errors, extra_cost, (*curves, *points)),)))
    slider = Slider(r"Error $\eta$", tuple(map(written, ERRORS)), ERRORS.index(1))
    return Explorer("What a wrong forecast can cost", (slider,), tuple(frames))
