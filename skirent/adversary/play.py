"""One round of the buying game, as plain data for a page to draw.

The book stores many rounds, and the lab asks for one at a time, so this needs numpy alone.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterable
from typing import Any, TypedDict

from skirent.adversary.worst import worst_truth
from skirent.algorithms.cui_dinitz import delay, robust_policy
from skirent.model.costs import additive_loss
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number, Real, as_price
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy
from skirent.model.transport import Move, transport_plan
from skirent.model.wording import rounded, written

SLIVER = 1e-6
"""Too little to draw. Against never buying, the adversary sends such a mass very far."""
MAX_CUTS = 4
"""An axis that is cut in more places than this is no longer read as an axis."""
STOPS, STOPS_IF_LARGE, LARGE_PRICE = 56, 16, 5000  # each buying day is a worst case per error


class Round(TypedDict):
    """A policy, and the adversary's answer to it."""

    buys: list[tuple[int | None, float]]
    """Each day on which it may buy, or None for never, with its chance."""
    label: str
    loss: float
    moves: list[tuple[int, int, float]]
    """From which day, to which day, and how much mass."""
    says: str


class Stage(TypedDict):
    """What stays still from round to round."""

    forecast: list[tuple[int, float]]
    spans: list[tuple[int, int]]
    """The stretches of days that the axis shows."""
    top: float
    """The tallest bar of any round."""


def play(
    policy: AnyPolicy,
    forecast: Distribution,
    b: Real,
    error: Real,
    truth: Distribution | None = None,
) -> Round:
    """Return a policy's loss on ``truth``, by default its worst within ``error``, and what moved.

    >>> from skirent import Policy
    >>> played = play(Policy(6), Distribution({2: 1, 32: 1}), b=16, error=1)
    >>> played["label"], played["loss"], played["moves"]
    ('buy on day 7', 3.125, [(2, 1, 0.375), (2, 7, 0.125)])
    """
    if truth is None:
        worst = worst_truth(policy, forecast, b, error)
        truth, lost = worst.truth, worst.loss
    else:
        lost = additive_loss(policy, truth, b)
    moves, label, loss = _net_moves(forecast, truth), in_days(policy), written(lost)
    says = (
        f"{label.capitalize()}, and you {'can lose' if error else 'lose'} "
        f"**{loss} day{'s' * (loss != '1')}** of rent. {_answer(moves, policy)}"
    )
    seen = [move for move in moves if move.mass >= SLIVER]
    if rounded(lost):
        says += f" Knowing that, you would {in_days(optimal_policy(truth, b))}."
    return {
        "buys": [(None if k == math.inf else int(k) + 1, rounded(p)) for k, p in policy.atoms],
        "label": label,
        "loss": rounded(lost),
        "moves": [(move.source, move.target, rounded(move.mass)) for move in seen],
        "says": says,
    }


def reach(forecast: Distribution, b: Real) -> tuple[int, int]:
    """Return the days worth trying: from well before plain trust's to well after Algorithm 1's."""
    days = [rule(forecast, b).rent_days + 1 for rule in (optimal_policy, robust_policy)]
    finite = [int(day) for day in days if day != math.inf]
    return max(1, min(finite) - 2 * delay(b)), max(finite) + 2 * delay(b)


def stops(
    forecast: Distribution, b: Real, policies: Iterable[AnyPolicy], count: int = STOPS
) -> list[int]:
    """Return about ``count`` buying days within reach, and that of each policy without coins."""
    first, last = reach(forecast, b)
    own = {int(p.atoms[0][0]) + 1 for p in policies if not p.atoms[1:] and p.atoms[0][0] < math.inf}
    count = count if as_price(b) <= LARGE_PRICE else min(count, STOPS_IF_LARGE)
    even = range(first, last, math.ceil((last - first) / count))
    # The loss falls fastest just after a rule's day, so that stop is never thinned away.
    return sorted({*even, last, *own, *(day + 1 for day in own if first <= day < last)})


def stage(forecast: Distribution, rounds: Iterable[Round], reach: tuple[int, int]) -> Stage:
    """Return axes that hold every round. They show all of ``reach``, and skip long empty gaps.

    >>> stage(Distribution({2: 1, 32: 1}), [], reach=(1, 10))
    {'forecast': [(2, 0.5), (32, 0.5)], 'spans': [(1, 10), (32, 32)], 'top': 0.5}
    """
    bars = {day: rounded(probability) for day, probability in forecast.atoms}
    first, last = map(int, reach)
    days, top = {first, last, *bars}, max(bars.values())
    for played in rounds:
        days.update(day for day, _ in played["buys"] if day is not None)
        heights = dict(bars)
        for _, target, mass in played["moves"]:
            heights[target] = heights.get(target, 0) + mass
        days.update(heights)
        top = max(top, *heights.values())
    gaps = [
        (before, after)
        for before, after in itertools.pairwise(sorted(days))
        if after - before > max(4, (last - first) / 4) and not first <= before < last
    ]
    cuts = sorted(gaps, key=lambda gap: gap[0] - gap[1])[:MAX_CUTS]
    ends = [min(days), *itertools.chain(*sorted(cuts)), max(days)]
    spans = list(zip(ends[::2], ends[1::2], strict=True))
    return {"forecast": list(bars.items()), "spans": spans, "top": rounded(top)}


def in_days(policy: AnyPolicy) -> str:
    """Name a policy by its buying day, which is the day after its threshold.

    >>> from skirent import MixedPolicy
    >>> in_days(MixedPolicy({2: 1, 3: 1, 7: 1}))
    'buy on a random day from 3 to 8'
    """
    days = [written(k + 1) for k, _ in policy.atoms if k != math.inf]
    if not days:
        return "never buy"
    when = f"a random day from {days[0]} to {days[-1]}" if days[1:] else f"day {days[0]}"
    return f"buy on {when}{' or never' * (len(days) < len(policy.atoms))}"


def _net_moves(forecast: Distribution, truth: Distribution) -> list[Move]:
    """Return a cheapest plan in which no day both gives and takes: no mass moves in a chain."""
    change: dict[int, Any] = dict(truth.atoms)
    for day, probability in forecast.atoms:
        change[day] = change.get(day, 0) - probability
    noise = 0 if truth.is_exact else 1e-12
    given = {day: -mass for day, mass in change.items() if mass < -noise}
    taken = {day: mass for day, mass in change.items() if mass > noise}
    if not (given and taken):
        return []
    total = sum(taken.values())
    plan = transport_plan(Distribution(given), Distribution(taken))
    return [move._replace(mass=move.mass * total) for move in plan]


def _answer(moves: list[Move], policy: AnyPolicy) -> str:
    if not moves:
        return "The forecast comes true."
    arrivals: Any = Counter()
    for move in moves:
        arrivals[move.target] += move.mass
    parts = []
    if sprung := sum(arrivals.pop(k + 1, 0) for k, _ in policy.atoms):
        parts.append((sprung, "a day when you may buy" if policy.atoms[1:] else "the day you buy"))
    parts += [(mass, f"day {written(day)}") for day, mass in arrivals.most_common(1)]
    (share, where), *others = parts
    also = "".join(f", and {percent(mass)} on {day}" for mass, day in others)
    return f"The adversary moves {percent(share)} of seasons to end on {where}{also}."


def percent(share: Number, digits: int = 2) -> str:
    """Write a probability as a percentage.

    >>> percent(0.317), percent(0.004)
    ('32%', '0.4%')
    """
    return "a sliver" if 0 < share < SLIVER else f"{written(100 * share, digits)}%"
