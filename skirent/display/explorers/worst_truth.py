"""Slide the forecast's error, and see the worst truths and what they cost each rule."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from skirent.adversary.worst import worst_truth
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.display import style
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Frame, Mark, Plot, Slider, axis, mark
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real
from skirent.model.optimum import optimal_policy
from skirent.model.policy import Policy
from skirent.model.wording import written
from skirent.paper.bounds import loss_bound
from skirent.paper.constructions import example_1
from skirent.paper.examples import two_seasons
from skirent.paper.rules import RULES

# Exact weights, so that ties between worst truths fall the same way on every processor.
PREDICTIONS: dict[str, Callable[[int], Distribution]] = {
    "2 or 2b days": two_seasons,
    "Example 1": lambda b: example_1(b)[0],
    "surely b − 1 days": lambda b: Distribution.point(b - 1),
    "a hump at b/2": lambda b: Distribution({t: min(t, b - t) for t in range(1, b)}),
    "even up to 3b": lambda b: Distribution.from_samples(range(1, 3 * b + 1)),
}
PRICES = (16, 36, 64)
RADII = tuple(map(Fraction, (0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12)))
ERRORS = tuple(Fraction(step, 10) for step in range(51))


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
    names = {"optimal": "Trust it", "break-even": "Ignore it", "robust": "Algorithm 1"}
    curves = [_losses(key, name, prediction, b, ERRORS) for key, name in names.items()]
    frames = []
    for place, error in enumerate(ERRORS):
        trusting, ignoring, late = (written(curve.y[place], 3) for curve in curves)
        readout = (
            f"On this forecast, with η = {written(error)}, trusting it can lose {trusting} days "
            f"of rent and ignoring it {ignoring}. Algorithm 1 loses at most {late}."
        )
        frames.append(Frame(readout, (_by_error(b, curves, [c.point(place) for c in curves]),)))
    slider = Slider(r"Error $\eta$", tuple(map(written, ERRORS)), ERRORS.index(1))
    return Explorer("What a wrong forecast can cost", (slider,), tuple(frames))


def worst_truth_explorer() -> Explorer:
    """Show Algorithm 1's worst truth and worst loss as the prediction, b and the error vary.

    Beside its curve stand those of plain trust, the window and the shortlist, each against its
    own worst truths.
    """
    sliders = (
        Slider("Prediction", tuple(PREDICTIONS), start=0),
        Slider("Price $b$", tuple(map(str, PRICES)), start=1),
        Slider(r"Error $\eta$", tuple(written(radius) for radius in RADII), RADII.index(1)),
    )
    frames = (f for make in PREDICTIONS.values() for b in PRICES for f in _frames(make(b), b))
    return Explorer("The worst truth for Algorithm 1", sliders, tuple(frames))


def _frames(prediction: Distribution, b: int) -> Iterator[Frame]:
    policy = robust_policy(prediction, b)
    cases = [worst_truth(policy, prediction, b, radius) for radius in RADII]
    names = {"optimal": "plain trust", "robust": "Algorithm 1"}
    names |= {"window": "window (ours)", "shortlist": "shortlist (ours)"}
    curves = [_losses(key, name, prediction, b, RADII) for key, name in names.items()]
    shown = [prediction, *(case.truth for case in cases)]
    last_day = max(policy.rent_days, *(distribution.days[-1] for distribution in shown))
    days = axis("day", 0, last_day)
    for place, (radius, case) in enumerate(zip(RADII, cases, strict=True)):
        truth, best = case.truth, optimal_policy(case.truth, b)
        tallest = max(*prediction.probabilities, *truth.probabilities)
        distributions = (
            mark("bars", "prediction", style.PREDICTION, prediction.days, prediction.probabilities),
            mark("bars", "worst truth", style.TRUTH, truth.days, (-p for p in truth.probabilities)),
            *_threshold("Algorithm 1's threshold", style.ALGORITHM_1, policy),
            *_threshold("that truth's best", style.TRUTH, best),
        )
        trust, loss, window, shortlist = (written(curve.y[place]) for curve in curves)
        chance = axis("probability", -tallest, tallest)
        yield Frame(
            f"Algorithm 1 will {policy}. On its worst truth within η = {written(radius)} it is "
            f"best to {best}, and Algorithm 1 loses {loss}; the proved bound is "
            f"{written(loss_bound(b, radius))}. Plain trust can lose {trust}, the window {window} "
            f"and the shortlist {shortlist}.",
            (
                Plot("The prediction, and below it the worst truth", days, chance, distributions),
                _by_error(b, curves, [curves[1].point(place)]),
            ),
        )


def _losses(key: str, name: str, prediction: Distribution, b: Real, errors: Sequence[Real]) -> Mark:
    """Return a rule's worst loss at each error. The window's often lies on Algorithm 1's."""
    policy = RULES[key].make(prediction, b)
    losses = (worst_truth(policy, prediction, b, error).loss for error in errors)
    return mark("dashed" if key == "window" else "line", name, RULES[key].colour, errors, losses)


def _by_error(b: Real, curves: list[Mark], dots: list[Mark]) -> Plot:
    errors = axis(r"error $\eta$ (days)", 0, curves[0].x[-1])
    losses = axis("worst loss (days of rent)", 0, max(max(curve.y) for curve in curves))
    return Plot(f"The worst loss at $b = {written(b)}$", errors, losses, (*curves, *dots))


def _threshold(name: str, colour: str, policy: Policy) -> list[Mark]:
    """Return a rule between the last day of renting and the day of buying, if there is one."""
    if policy.rent_days == math.inf:
        return []
    return [mark("rule", name, colour, [policy.rent_days + 0.5])]
