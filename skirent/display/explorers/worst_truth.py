"""Choose a prediction, a price and an error, and see the worst truth for Algorithm 1."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction

from skirent.adversary.worst import worst_truth
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.display import style
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Frame, Mark, Plot, Slider, axis, mark
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy, Policy
from skirent.model.wording import written
from skirent.paper.bounds import loss_bound
from skirent.paper.constructions import example_1
from skirent.paper.examples import two_seasons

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
    def worst_losses(rival: AnyPolicy) -> list[Number]:
        return [worst_truth(rival, prediction, b, radius).loss for radius in RADII]

    policy = robust_policy(prediction, b)
    cases = [worst_truth(policy, prediction, b, radius) for radius in RADII]
    losses = [case.loss for case in cases]
    trust, window, shortlist = (
        worst_losses(rule(prediction, b))
        for rule in (optimal_policy, window_policy, shortlist_policy)
    )
    shown = [prediction, *(case.truth for case in cases)]
    last_day = max(policy.rent_days, *(distribution.days[-1] for distribution in shown))
    days = axis("day", 0, last_day)
    errors = axis(r"error $\eta$ (days)", 0, RADII[-1])
    extra_cost = axis("worst loss (days)", 0, max(*losses, *trust, *window, *shortlist))
    curves = (
        mark("line", "plain trust", style.TRUST, RADII, trust),
        mark("line", "Algorithm 1", style.ALGORITHM_1, RADII, losses),
        # Dashed, because it often lies exactly on Algorithm 1's curve.
        mark("dashed", "window (ours)", style.WINDOW, RADII, window),
        mark("line", "shortlist (ours)", style.SHORTLIST, RADII, shortlist),
    )
    for place, (radius, case) in enumerate(zip(RADII, cases, strict=True)):
        truth, best = case.truth, optimal_policy(case.truth, b)
        tallest = max(*prediction.probabilities, *truth.probabilities)
        distributions = (
            mark("bars", "prediction", style.PREDICTION, prediction.days, prediction.probabilities),
            mark("bars", "worst truth", style.TRUTH, truth.days, (-p for p in truth.probabilities)),
            *_threshold("Algorithm 1's threshold", style.ALGORITHM_1, policy),
            *_threshold("that truth's best", style.TRUTH, best),
        )
        here = mark("point", "", style.ALGORITHM_1, [radius], [case.loss])
        yield Frame(
            f"Algorithm 1 will {policy}. On its worst truth within η = {written(radius)} it is "
            f"best to {best}, and Algorithm 1 loses {written(case.loss)}; the proved bound is "
            f"{written(loss_bound(b, radius))}. Plain trust can lose "
            f"{written(trust[place])}, the window {written(window[place])} and the shortlist "
            f"{written(shortlist[place])}.",
            (
                Plot(
                    "The prediction, and below it the worst truth",
                    days,
                    axis("probability", -tallest, tallest),
                    distributions,
                ),
                Plot("The worst loss at each error", errors, extra_cost, (*curves, here)),
            ),
        )


def _threshold(name: str, colour: str, policy: Policy) -> list[Mark]:
    """A rule between the last day of renting and the day of buying, if there is one."""
    if policy.rent_days == math.inf:
        return []
    return [mark("rule", name, colour, [policy.rent_days + 0.5])]
