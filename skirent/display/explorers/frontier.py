"""Walk the frontier between consistency and robustness, and see the mix at each point."""

import math

import numpy as np

from skirent.adversary.frontier import deterministic_frontier, randomized_frontier, trade_off
from skirent.algorithms.cui_dinitz import robust_policy
from skirent.display import style
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Frame, Mark, Plot, Slider, axis, mark
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real, as_price
from skirent.model.policy import AnyPolicy
from skirent.model.wording import rounded, written

STOPS, STOPS_IF_LARGE, LARGE_PRICE = 21, 7, 500  # each stop is one linear program
POINTS_DRAWN = 100
SOLVER_NOISE = 1e-7


def frontier_explorer(prediction: Distribution, b: Real) -> Explorer:
    """Show the most consistent mix of thresholds at each cap on the worst loss.

    The frontier's values are unique on any prediction. The mixes are unique on Theorem 6's,
    whose cost falls ever more slowly with the threshold; elsewhere one of the best is drawn.

    Examples
    --------
    >>> from skirent.paper.constructions import theorem_6_prediction
    >>> frontier_explorer(theorem_6_prediction(16), b=16).sliders[0].values[-1]
    '23'
    """
    singles = deterministic_frontier(prediction, b)
    algorithm = trade_off(robust_policy(prediction, b), prediction, b)
    caps = _caps(b, singles[-1].robustness)
    points = [randomized_frontier(prediction, b, cap) for cap in caps]

    thinned = [*singles[: -1 : math.ceil(len(singles) / POINTS_DRAWN)], singles[-1]]
    risks, losses = [one.robustness for one in thinned], [one.consistency for one in thinned]
    worst = algorithm.robustness
    curves = (
        mark("line", "best mix", style.BEST, caps, (point.consistency for point in points)),
        mark("dashed", "best single threshold", style.DETERMINISTIC, risks, losses),
        mark("ring", "Algorithm 1", style.ALGORITHM_1, [worst], [algorithm.consistency]),
    )
    robustness = axis("worst loss on any truth (days of rent)", 0, max(caps[-1], worst))
    consistency = axis("loss if right (days)", 0, max(max(curve.y) for curve in curves))
    last_day = math.ceil(max(_likely(point.policy)[-1][0] + 1 for point in points) * 1.1)
    days, chance = axis("day", 0, last_day), axis("chance of owning skis", 0, 1)

    frames = []
    for cap, point in zip(caps, points, strict=True):
        here = mark("point", "", style.BEST, [cap], [point.consistency])
        allowed = [single for single in singles if single.robustness <= cap]
        rival = "No single threshold is that safe."
        if allowed:
            rival = f"The best single threshold loses {written(allowed[-1].consistency)}."
        readout = (
            f"To lose at most {written(cap)} on any truth, the best mix loses "
            f"{written(point.consistency)} when the prediction is right. "
            f"It rents {_span(point.policy)}. {rival}"
        )
        bought = _bought_by(point.policy, last_day)
        panels = (
            Plot("The frontier: no policy lies below it", robustness, consistency, (*curves, here)),
            Plot("The mix at that point: when it buys", days, chance, (bought,)),
        )
        frames.append(Frame(readout, panels))
    slider = Slider("Worst loss allowed", tuple(map(written, caps)), start=len(caps) // 4)
    return Explorer("The price of robustness", (slider,), tuple(frames))


def _caps(b: Real, loosest: float) -> list[int]:
    """Return whole caps from b/e, the least within reach, closer together where mixing helps."""
    price = float(as_price(b))
    tightest, stops = math.ceil(price / math.e), STOPS if price <= LARGE_PRICE else STOPS_IF_LARGE
    spaced = np.geomspace(tightest, max(tightest, math.ceil(loosest)), stops)
    return sorted({round(cap) for cap in spaced})


def _likely(policy: AnyPolicy) -> list[tuple[int, float]]:
    return [(int(k), float(p)) for k, p in policy.atoms if p > SOLVER_NOISE]


def _span(policy: AnyPolicy) -> str:
    atoms = _likely(policy)
    first, last = atoms[0][0], atoms[-1][0]
    if first == last:
        return f"for {first:,} days"
    return f"for between {first:,} and {last:,} days, drawn at random"


def _bought_by(policy: AnyPolicy, last_day: int) -> Mark:
    """Return the chance of having bought by each day, at every large jump and enough small ones."""
    days, chances, total = [0], [0.0], 0.0
    for threshold, probability in _likely(policy):
        total += probability
        if rounded(total - chances[-1]) >= 1 / POINTS_DRAWN:
            days.append(threshold + 1)
            chances.append(total)
    return mark("steps", "", style.BEST, [*days, last_day], [*chances, total])
