"""Why Algorithm 3 waits for sqrt b days: the best delay, and the gentle bills of the proof."""

import itertools
import math

import numpy as np

from skirent.adversary.address import lab_settings
from skirent.adversary.play import play
from skirent.display.explorers.explorer import Explorer
from skirent.display.explorers.scene import Axis, Frame, Plot, Slider, mark
from skirent.display.pictures import bills
from skirent.display.style import BEST, BOUND, GAP, INK, PREDICTION, SLOPE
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
    opening = min(PRICES, key=lambda price: abs(price - as_price(b)))
    rounds = {p: [play(Policy(2 + d), two_seasons(p), p, 1) for d in DELAYS] for p in PRICES}
    losses = {p: [played["loss"] for played in rounds[p]] for p in PRICES}
    best = {p: losses[p].index(min(losses[p])) for p in PRICES}
    days, buying_days, grid = Axis("day", 0, 36), [3 + d for d in DELAYS], range(0, 401, 4)
    chance, rent = Axis("probability", 0, 0.55), Axis("days of rent", 0, 40)
    by_price = Axis("price $b$", 0, 445), Axis("days", 0, 29)
    curves = [mark("faint", "", BOUND, buying_days, losses[p]) for p in PRICES]
    trend = (
        mark("dashed", r"$\sqrt{b}$", BOUND, grid, np.sqrt(grid), "right"),
        mark("line", "best delay", BEST, PRICES, best.values(), "above left"),
    )
    frames = []
    for price, d in itertools.product(PRICES, DELAYS):
        loss, least = losses[price][d], best[price]
        moves = tuple(move for move in rounds[price][d]["moves"] if move[0] < days.high)
        seen = [day for day in two_seasons(price).days if day < days.high]
        bars = (
            mark("forecast", "", PREDICTION, seen, [0.5] * len(seen)),
            mark("handle", f"delay $d$ = {d}", INK, [2.5 + d], [0]),
        )
        risks = (
            mark("line", "", INK, buying_days, losses[price]),
            mark("ring", "best", BEST, [3 + least], [min(losses[price])], "below right"),
            mark("handle", written(loss, 3), INK, [3 + d], [loss], "above right"),
        )
        here = mark("handle", f"price $b$ = {price}", BEST, [price], [least])
        plots = (
            Plot("The season ends on day 2 or $2b$", days, chance, bars, moves),
            Plot("Worst loss, by buying day", days, rent, (*curves, *risks)),
            Plot("The best delay", *by_price, (*trend, here), slider=0),
        )
        why = "is fragile" if d < least else "is wasteful" if d > least else "strikes the balance"
        readout = (
            f"At b = {price}, a delay of {d} {why}, and can lose **{written(loss, 3)} days** of "
            f"rent. The best delay is **{least}**, which is {least / price**0.5:.1f} √b."
        )
        lab = lab_settings(two_seasons(price), price) | {"error": "1", "threshold": str(2 + d)}
        frames.append(Frame(readout, plots, lab))
    sliders = (
        Slider("Price $b$", tuple(map(str, PRICES)), PRICES.index(opening)),
        Slider("Delay $d$", tuple(map(str, DELAYS)), math.isqrt(opening)),
    )
    return Explorer("The best delay grows like √b", sliders, tuple(frames))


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
    bends = [0, K, corner, END]  # the ramp cuts straight across the foot of the late cliff
    ramp = np.interp(days, bends, [float(cliffs[d][day]) for day in bends])
    name, gentle = ("mix", np.mean(np.array(cliffs), axis=0)) if step == "mix" else ("ramp", ramp)
    top, label = gentle[-1], f"{name}: slope{' ≤' * (step == 'mix')} $L$ = {slope}"
    if step == "cut":
        later, meets = bills(LATER, days, B), LATER + (top - LATER) / B
        lead, ends = written(top - later[corner]), [top, later[corner]]
        marks = [
            mark("area", "", GAP, [K, corner, meets, LATER], [K, top, top, LATER]),
            mark("line", r"bill of $\hat K$", INK, days, later, "above left"),
            mark("span", f"lead $b − 1$ = {lead}", GAP, [corner] * 2, ends, "below right"),
        ]
        says = f"leads the bill by at most **{lead}**. That is b − 1, at each of these delays"
    else:
        late, others, term = "$d$ days late", cliffs[-1:], "$d$"
        if step == "mix":
            late, others, term = "0 to $d$ days late", cliffs[1:], "$d/2$"
        gap = written(top - K - B)
        marks = [
            mark("area", "", GAP, [corner, END, END, corner], [top, top, K + B, K + B]),
            *(mark("faint" if step == "mix" else "line", "", INK, days, bill) for bill in others),
            mark("dashed", "", INK, days, cliffs[0]),
            mark("span", f"gap {term} = {gap}", GAP, [END] * 2, [top, K + B], "below left"),
            mark("note", late, INK, [K + d], [K + d], "below right"),
            mark("note", "on time", INK, [K + 0.5], [K + B / 2], "left"),
        ]
        says = f"ends **{gap}** above the bill for buying on time"
    marks += [
        mark("line", "", SLOPE, days, gentle),
        mark("note", label, SLOPE, [corner], [ramp[-1]], "above left"),
        mark("handle", f"delay $d$ = {d}", INK, [corner], [top]),
    ]
    axes = Axis("length of the season $T$ (days)", 0, END + 0.4), Axis("days of rent", 0, 37)
    title = f"The bill, at $b$ = {B} and ${'U' if step == 'cut' else 'K'}$ = {K}"
    plots = [Plot(title, *axes, tuple(marks))]
    if step == "ramp":
        slopes = [mix_slope(B, other + 1) for other in RAMP_DELAYS]
        terms = (
            mark("line", "gap $d$", GAP, RAMP_DELAYS, RAMP_DELAYS, "above left"),
            mark("line", "slope $L$", SLOPE, RAMP_DELAYS, slopes, "below left"),
        )
        axes = Axis("delay $d$ (days)", 0, 10.4), Axis("days of rent", 0, 17)
        dots = (curve.point(d, "handle") for curve in terms)
        plots.append(Plot(r"The two terms meet at $\sqrt{b}$", *axes, (*terms, *dots)))
    readout = f"With a delay of {d}, the {name} climbs by at most **{slope}** a day, and {says}."
    return Frame(readout, tuple(plots))
