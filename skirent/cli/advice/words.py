"""The advice in plain words."""

import math
import textwrap
from fractions import Fraction

from skirent.adversary.tailored import can_tailor
from skirent.cli.advice.assess import Advice, Outlook
from skirent.cli.advice.units import Units, figure
from skirent.reading.durations import Durations
from skirent.reading.text import counted, listed

WIDTH = 80


def in_words(advice: Advice, durations: Durations, units: Units) -> str:
    """Return the whole answer: what to do, on what grounds, and what it costs and risks."""
    before = [_instruction(advice.chosen, units), _grounds(advice, durations, units)]
    after = [_verdict(advice, units), _glossary(advice, units), _bounds(advice)]
    return "\n\n".join(
        [*map(_fill, before), _table(advice, units), *map(_fill, filter(None, after))]
    )


def headline(outlook: Outlook, units: Units) -> str:
    """Return what to do, in a few words."""
    (first, _), *others = outlook.policy.atoms
    if others:
        return "Pick the moment to buy at random"
    if first in (0, math.inf):
        return "Keep renting, and never buy" if first else "Buy at once"
    return f"Rent for {units.threshold(first)}, then buy"


def _fill(paragraph: str) -> str:
    return textwrap.fill(paragraph, WIDTH, break_on_hyphens=False)


def _instruction(outlook: Outlook, units: Units) -> str:
    atoms, opening = outlook.policy.atoms, headline(outlook, units)
    if len(atoms) == 1:
        rent_days = atoms[0][0]
        if rent_days in (0, math.inf):
            return f"{opening}."
        steps = "" if units.step == 1 else f" That is {counted(int(rent_days), 'step')} of rent."
        return f"{opening} if you still need it.{steps}"
    opening += ", afresh each time"
    if len(atoms) <= 4:
        parts = [f"{_action(k, units)} ({figure(100 * float(p), 3)}%)" for k, p in atoms]
        return f"{opening}: {', '.join(parts[:-1])} or {parts[-1]}."
    low, median, high = (outlook.quantile(Fraction(tenths, 10)) for tenths in (1, 5, 9))
    return (
        f"{opening}. The middle draw is to {_action(median, units)}; four draws in five lie "
        f'between "{_action(low, units)}" and "{_action(high, units)}". With --json you get all '
        f"{len(atoms):,} choices and their probabilities."
    )


def _action(rent_days: float, units: Units) -> str:
    if rent_days in (0, math.inf):
        return "never buy" if rent_days else "buy at once"
    return f"buy after {units.threshold(rent_days)}"


def _grounds(advice: Advice, durations: Durations, units: Units) -> str:
    choice, prices = advice.choice, advice.prices
    setting = "" if choice.value is None else f" (--{choice.rule.setting} {figure(choice.value)})"
    source = (
        f"a forecast of {counted(durations.rows, 'row')}"
        if durations.is_forecast
        else counted(durations.rows, "past duration")
    )
    where = f" in column '{durations.column}'" if durations.column else ""
    step = units.length(prices.step)
    rate = f"per {step[2:]}" if prices.step == 1 else f"for each step of {step}"
    assumed = not units.is_known and prices.step == 1
    return (
        f"This is {choice.rule.title}{setting}, applied to {source}{where}. "
        + ('A "day" here is one unit of the file; --unit renames it. ' if assumed else "")
        + f"Rounded up to whole {units.name if prices.step == 1 else 'steps'}, the durations "
        f"average {units.length(advice.mean, 4)}. "
        f"Buying costs {figure(prices.buy, 15)} and renting costs {figure(prices.rent, 15)} "
        f"{rate}, so a purchase is worth {units.length(prices.b * prices.step)} of rent."
    )


def _table(advice: Advice, units: Units) -> str:
    outlooks = advice.outlooks.values()
    rows = [
        ["", *advice.outlooks],
        [f"Buy after ({units.name})", *(_when(outlook, units) for outlook in outlooks)],
        ["If the future is like the file"],
        ["  expected cost", *(figure(outlook.expected_cost) for outlook in outlooks)],
        ["  extra cost", *(_extra(outlook.extra_cost) for outlook in outlooks)],
        ["Worst extra cost if it drifts"],
        *(
            [f"  by {units.length(drift)}", *(_extra(o.drifted[i], o.exact) for o in outlooks)]
            for i, drift in enumerate(advice.drifts)
        ),
        ["  by any amount", *(_extra(outlook.worst) for outlook in outlooks)],
    ]
    widths = [max(len(row[i]) for row in rows if i < len(row)) for i in range(len(rows[0]))]
    return "\n".join(
        "   ".join([label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
        for label, *cells in rows
    )


def _when(outlook: Outlook, units: Units) -> str:
    (first, _), *others = outlook.policy.atoms
    return "random" if others else "never" if first == math.inf else units.threshold(first, True)


def _extra(value: float, exact: bool = True) -> str:
    if value == math.inf:
        return "no limit"
    return figure(value, 4) if exact else f"<= {figure(value, 4)}"


def _verdict(advice: Advice, units: Units) -> str:
    """Say what the table shows, also where the advice does not come out best."""
    chosen, best = advice.chosen, advice.best
    if chosen.extra_cost == 0:
        opening = "If the future is like the file, nothing is cheaper than this advice."
    else:
        share = figure(100 * chosen.extra_cost / best.expected_cost, 2)
        opening = (
            f"If the future is like the file, this advice costs {share}% more than the best "
            "threshold."
        )
    if not all(outlook.exact for outlook in advice.outlooks.values()):
        return opening
    safest: dict[str, list[str]] = {}
    names = {
        "this advice": chosen,
        "the file's best threshold": best,
        "break-even": advice.break_even,
    }
    for i, drift in enumerate(advice.drifts):
        least = min(outlook.drifted[i] for outlook in names.values())
        name = next(name for name, outlook in names.items() if outlook.drifted[i] == least)
        safest.setdefault(name, []).append(figure(drift))
    if len(safest) == 1:
        verdict = f"{opening} Of the three, {next(iter(safest))} risks least at each stated drift."
        if advice.choice.name == "robust" and "this advice" not in safest:
            verdict += " Algorithm 1 is built to be safe on every file, not to win on each."
            if can_tailor(advice.prediction, advice.prices.b):
                verdict += " Try --policy tailored, which fits the same guarantee to this one."
        return verdict
    (name, drifts), *others = safest.items()
    clauses = [f"{name} risks least at a drift of {_lengths(drifts, units)}"]
    clauses += [f"{name} at {_lengths(drifts, units)}" for name, drifts in others]
    return f"{opening} Of the three, {', '.join(clauses[:-1])}, and {clauses[-1]}."


def _lengths(figures: list[str], units: Units) -> str:
    if figures == ["1"]:
        return units.length(Fraction(1))
    return f"{listed(figures)} {units.name}"


def _glossary(advice: Advice, units: Units) -> str:
    drift = advice.drifts[0]
    return (
        "Costs are averages for one rental. Extra cost is what you pay above the threshold that "
        f"suits the real future best. A drift of {units.length(drift)} means that durations move "
        f"by that much on average: all of them by {figure(drift)}, say, or a tenth of them by "
        f"{figure(10 * drift)}. Break-even ignores the file, and buys when the rent would reach "
        "the price."
    )


def _bounds(advice: Advice) -> str:
    if all(outlook.exact for outlook in advice.outlooks.values()):
        return ""
    size = counted(len(advice.prediction), "distinct duration")
    if (choices := len(advice.chosen.policy.atoms)) > 1:
        size += f", {choices:,} moments to buy"
    return (
        f"Figures marked <= are upper bounds: with {size} and a price of "
        f"{figure(advice.prices.b)} steps, the input is too large for a quick exact worst case. "
        "Each is the explicit bound, or a tighter one proved on a rounded copy of the file. For "
        "exact figures, pass --exact and wait, or pass a larger --step and the --rent for it."
    )
