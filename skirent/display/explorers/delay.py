"""Why Algorithm 3 waits for sqrt b days: the best delay, and the gentle bills of the proof."""

import itertools
import math

import numpy as np

from skirent.adversary.play import percent, play
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Axis, Frame, Plot, Slider, mark
from skirent.display.pictures import bills
from skirent.display.style import ALGORITHM_3, BEST, BOUND, GAP, INK, PREDICTION, SLOPE
from skirent.model.numbers import Real, as_price
from skirent.model.policy import Policy
from skirent.model.wording import written
from skirent.paper.bounds import mix_slope
from skirent.paper.examples import two_seasons

PRICES, DELAYS = tuple(s * s for s in range(4, 21, 2)), range(33)
B, K, LATER, END, RAMP_DELAYS = 16, 5, 17, 24, range(11)
TITLES = {
    "ramp": "A gentle ramp fits between the two cliffs",
    "mix": "A mix of cliffs is gentle too",
    "cut": "The ramp at the cut leads by at most $b − 1$",
}


def square_root_game(b: Real) -> Explorer:
    """Show each delay's worst loss on the forecast of 2 or 2b days, with one day of error.

    The price runs over squares from 16 to 400, and opens on the one nearest to ``b``.
    """
    rounds = {p: [play(Policy(2 + d), two_seasons(p), p, 1) for d in DELAYS] for p in PRICES}
    losses = {p: [played["loss"] for played in rounds[p]] for p in PRICES}
    best = {p: losses[p].index(min(losses[p])) for p in PRICES}
    days, buying_days = Axis("day", 0, 36), [3 + d for d in DELAYS]
    curves = [mark("faint", "", BOUND, buying_days, losses[p]) for p in PRICES]
    trend = (
        mark("dashed", r"$\sqrt{b}$", BOUND, range(0, 401, 4), np.sqrt(range(0, 401, 4)), "below"),
        mark("line", "best delay", BEST, PRICES, best.values(), "above left"),
    )
    frames = []
    for price, d in itertools.product(PRICES, DELAYS):
        loss, least = losses[price][d], best[price]
        moves = tuple(move for move in rounds[price][d]["moves"] if move[0] < days.high)
        caught = percent(sum(mass for _, day, mass in moves if day == 3 + d))
        bars = (
            mark("forecast", "", PREDICTION, [2], [0.5]),
            mark("handle", f"delay $d$ = {d}", ALGORITHM_3, [2.5 + d], [0]),
        )
        risks = (
            mark("line", "", INK, buying_days, losses[price]),
            mark("handle", written(loss, 3), ALGORITHM_3, [3 + d], [loss], "above right"),
            mark("ring", "best", BEST, [3 + least], [min(losses[price])], "below right"),
        )
        here = mark("handle", f"price $b$ = {price}", BEST, [price], [least])
        plots = (
            Plot("Seasons end on day 2, or else on day $2b$", days, CHANCE, bars, moves),
            Plot("The most you can lose, by buying day", days, LOSS, (*curves, *risks)),
            Plot("The best delay, by price", *TREND, (*trend, here), slider=0),
        )
        why = f"is fragile: {caught} of seasons end as you buy" if d < least else "wastes rent"
        readout = (
            f"A delay of {d} {why if d != least else 'is just right'}. You can lose **{loss:g}**. "
            f"At b = {price} the best delay is **{least}**, or {written(least / price**0.5, 2)} √b."
        )
        frames.append(Frame(readout, plots))
    opening = min(PRICES, key=lambda price: abs(price - as_price(b)))
    sliders = (
        Slider("Price $b$", tuple(map(str, PRICES)), PRICES.index(opening)),
        Slider("Delay $d$", tuple(map(str, DELAYS)), math.isqrt(opening)),
    )
    return Explorer("The best delay follows the square root", sliders, tuple(frames))


CHANCE, LOSS = Axis("probability", 0, 0.55), Axis("days of rent", -4, 42)
TREND = Axis("price $b$", 0, 420), Axis("days", 0, 31)


def ramp_game(step: str) -> Explorer:
    """Show a gentle bill from the proofs of Theorems 8 and 9, at b = 16 and each delay d.

    ``step`` is "ramp" for step 1, "mix" for step 2, or "cut" for Theorem 9's ramp.
    """
    if step not in TITLES:
        raise ValueError(f"step must be one of {', '.join(TITLES)}, not {step!r}")
    slider = Slider("Delay $d$", tuple(map(str, RAMP_DELAYS)), math.isqrt(B))
    return Explorer(TITLES[step], (slider,), tuple(_bills(step, d) for d in RAMP_DELAYS))


def _bills(step: str, d: int) -> Frame:
    days, corner, slope = range(END + 1), K + d + 1, written(mix_slope(B, d + 1), 3)
    cliffs = [bills(K + late, days, B) for late in range(d + 1)]
    corners = [0, K, corner, END]  # the ramp cuts straight across the late bill's bend
    ramp = np.interp(days, corners, [float(cliffs[d][day]) for day in corners])
    gentle = np.mean(cliffs, axis=0) if step == "mix" else ramp
    top, gap = gentle[-1], f"{written(gentle[-1] - K - B)}"
    name = f"mix: slope ≤ $L$ = {slope}" if step == "mix" else f"ramp: slope $L$ = {slope}"
    if step == "cut":
        rent = cliffs[0][corner] if corner <= K else bills(LATER, [corner], B)[0]
        lead, meets = written(top - rent), LATER + (top - LATER) / B
        marks = [
            mark("area", "", GAP, [K, corner, meets, LATER], [K, top, top, LATER]),
            mark("line", r"bill of $\hat K$", INK, days, bills(LATER, days, B), "above left"),
            mark("span", f"lead $b − 1$ = {lead}", GAP, [corner] * 2, [top, rent], "below right"),
        ]
        readout = (
            f"From the cut on day {K}, the ramp climbs with slope **{slope}** until day {corner}. "
            f"It then leads the bill by **{lead}**: whatever the delay, that is b − 1."
        )
    else:
        term, kind = ("$d/2$", "faint") if step == "mix" else ("$d$", "line")
        late = f"{d + 1} bill{'s' * (d > 0)} in the mix" if step == "mix" else "$d$ days late"
        marks = [
            mark("area", "", GAP, [corner, END, END, corner], [top, top, K + B, K + B]),
            *(mark(kind, "", INK, days, bill) for bill in cliffs[1 if step == "mix" else d :]),
            mark("dashed", "", INK, days, cliffs[0]),
            mark("note", late, INK, [K + d], [K + d], "below right"),
            mark("note", "on time", INK, [K + 0.5], [K + B / 2], "left"),
            mark("span", f"gap {term} = {gap}", GAP, [END] * 2, [top, K + B], "below left"),
        ]
        readout = (
            f"With a delay of {d}, the {step} climbs by at most **{slope}** a day, and ends "
            f"**{gap}** above the bill for buying on time."
        )
    marks += [
        mark("line", "", SLOPE, days, gentle),
        mark("note", name, SLOPE, [corner], [top], "above left"),
        mark("handle", f"delay $d$ = {d}", INK, [corner], [top]),
    ]
    axes = Axis("length of the season $T$ (days)", 0, END + 0.4), Axis("days of rent", 0, 37)
    plots = [Plot(f"The bill for each season, at $b$ = {B}", *axes, tuple(marks))]
    if step == "ramp":
        slopes = [mix_slope(B, other + 1) for other in RAMP_DELAYS]
        terms = (
            mark("line", "gap $d$", GAP, RAMP_DELAYS, RAMP_DELAYS, "above left"),
            mark("line", "slope $L$", SLOPE, RAMP_DELAYS, slopes, "below left"),
            mark("handle", "", GAP, [d], [d]),
            mark("handle", "", SLOPE, [d], [slopes[d]]),
        )
        axes = Axis("delay $d$ (days)", 0, 10.4), Axis("days of rent", 0, 17)
        plots.append(Plot(r"The two terms meet at $d = \sqrt{b}$", *axes, terms))
    return Frame(readout, tuple(plots))
