"""Forecasts of one hazard: how long they keep Algorithm 1 waiting, and the bargain they hide."""

import math
from fractions import Fraction

from skirent.adversary.play import percent, play
from skirent.algorithms.cui_dinitz import delay, robust_policy, truncation_day
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Axis, Frame, Plot, Slider, mark
from skirent.display.style import ALGORITHM_1, BOUND, INK, PREDICTION, TRUTH
from skirent.model.costs import threshold_costs
from skirent.model.numbers import Real, as_price
from skirent.model.policy import Policy
from skirent.model.transport import emd
from skirent.model.wording import written
from skirent.paper.floors import block_length
from skirent.paper.indifference import block_truths, flat_prediction

PER_CENTS = (75, 90, 99, 101, *range(120, 501, 20))
"""The hazards, as percentages of 1/b."""
DEAREST, BLOCKS = 1000, 3


def waiting_game(b: Real) -> Explorer:
    """Show how long Algorithm 1 rents when each day is forecast to end a share of the seasons.

    ``b`` must be 4 or more. Above 1,000 it plays at 1,000, and its heading gives that price.
    """
    price = min(as_price(b), Fraction(DEAREST))
    if price < 4:
        raise ValueError(f"b must be 4 or more for the cut to come after day 0, not {b}")
    s, edge = delay(price), price * math.log(delay(price))
    hazards = [share / price / 100 for share in PER_CENTS if share < 100 * price]
    last = math.ceil(1.8 * edge) + s + 1
    forecasts = [flat_prediction(1 / hazard, last, exact=False) for hazard in hazards]
    waits = [robust_policy(forecast, price).rent_days for forecast in forecasts]
    level = f"$b$ ln $s$ = {written(edge, 3)}"
    curve = (
        mark("dashed", level, BOUND, [0, hazards[-1]], [edge] * 2, "above left"),
        mark("dashed", "$1/b$", BOUND, [1 / price] * 2, [max(waits), 0], "above right"),
        mark("line", "", ALGORITHM_1, hazards, waits),
    )
    by_hazard = Axis("hazard", 0, 1.04 * float(hazards[-1])), Axis("days", 0, 1.25 * max(waits))
    by_day = Axis("day $t$", 0, last), Axis("chance of skiing on", 0, 1.12)
    days, frames = sorted({*range(0, last, 1 + last // 60), last}), []
    for hazard, forecast, wait in zip(hazards, forecasts, waits, strict=True):
        cut = truncation_day(forecast, price)
        tail = (
            mark("area", "", ALGORITHM_1, [0, wait, wait, 0], [0, 0, 1, 1]),
            mark("note", f"rents {wait:,} days", ALGORITHM_1, [wait], [1], "above right"),
            mark("dashed", "$1/s$", BOUND, [last, 0], [1 / s] * 2, "above right"),
            mark("line", "", PREDICTION, days, map(forecast.tail, days)),
            mark("handle", f"cut $U$ = {cut:,}", PREDICTION, [cut], [1 / s], "above right"),
        )
        here = mark("handle", f"hazard {written(hazard, 3)}", ALGORITHM_1, [hazard], [wait])
        plots = (
            Plot(f"Algorithm 1's wait, at $b$ = {written(price)}", *by_hazard, (*curve, here)),
            Plot("The forecast's tail", *by_day, tail),
        )
        why = "under 1/b, so the forecast says to buy at once"
        if wait > s:
            why = f"over 1/b, so renting beats buying until the cut stops it, on day {cut:,}"
        readout = (
            f"Each day ends {percent(hazard, 3)} of the seasons left. That is {why}. "
            f"With its delay of {s}, Algorithm 1 buys after **{wait:,} days**."
        )
        frames.append(Frame(readout, plots))
    slider = Slider("Hazard", tuple(written(h, 3) for h in hazards), PER_CENTS.index(200))
    return Explorer("The longest wait is just past a knife's edge", (slider,), tuple(frames))


def bargain_game() -> Explorer:
    """Show a forecast on which all thresholds tie at b = 100, and a bargain that each one misses.

    The adversary pulls the block after the reader's, or the first after the last.
    """
    b, length = 100, block_length(100, 1)
    days, truths = range(1, 2 + BLOCKS * length), block_truths(b, length, BLOCKS)
    forecast = flat_prediction(b, days[-1])
    costs = [threshold_costs(days, truth, b) for truth in truths]
    bars = mark("forecast", "", PREDICTION, days, forecast.probabilities[:-1])
    flat = mark("line", "", PREDICTION, days, threshold_costs(days, forecast, b))
    chance, rent = Axis("probability", 0, 0.13), Axis("days of rent", 85, 103)
    dips = [
        mark("faint", "", TRUTH, days[around], cost[around])
        for n, cost in enumerate(costs)
        for around in [slice(max(n * length - 1, 0), (n + 1) * length + 1)]
    ]
    across, frames = Axis("day", 0, days[-1] + 1), []
    for day in days[:-1]:
        block = ((day - 1) // length + 1) % BLOCKS
        first, truth = 1 + block * length, truths[block]
        played = play(Policy(day), forecast, b, 1, truth)
        own, cheapest, loss = costs[block][day - 1], min(costs[block]), written(played["loss"], 3)
        tag = mark("handle", f"buy after day {day}", INK, [day + 0.5], [0])
        gap = (
            mark("line", "", TRUTH, days, costs[block]),
            mark("dashed", "", BOUND, [first, day], [cheapest] * 2),
            mark("span", "", INK, [day] * 2, [own, cheapest]),
            mark("point", "the bargain", TRUTH, [first], [cheapest], "below right"),
            mark("note", "forecast", PREDICTION, [first], [b], "below right"),
            mark("note", f"you lose {loss}", INK, [day], [b], "above"),
            mark("handle", "", INK, [day], [own]),
        )
        plots = (
            Plot("When does the season end?", across, chance, (bars, tag), tuple(played["moves"])),
            Plot("The cost of buying after each day", across, rent, (*dips, flat, *gap)),
        )
        readout = (
            f"The adversary pulls {percent(sum(move[2] for move in played['moves']))} of seasons "
            f"back to day {first}, an error of {written(emd(forecast, truth), 2)} days. Buying "
            f"after that day is now a bargain, and you miss it by **{loss} days** of rent."
        )
        frames.append(Frame(readout, plots))
    slider = Slider("Threshold $K$", tuple(map(str, days[:-1])), start=4)
    return Explorer("The bargain is always in another block", (slider,), tuple(frames))
