"""The advice in plain words, which the command and the HTML each lay out."""

import math
from fractions import Fraction

from skirent.advice.assess import Assessment, Outlook
from skirent.advice.auto import Auto
from skirent.advice.report import Report
from skirent.advice.units import Units, figure
from skirent.reading.text import counted

Rows = list[list[str]]
"""A table's cells. A row of one cell heads the rows below it."""
_BOUNDS = (
    "Figures marked <= are upper bounds: the input is too large for a quick exact worst case. For "
    "exact figures, pass --exact and wait, or pass a larger --step and the --rent for it."
)


def lead(report: Report) -> tuple[str, str]:
    """Return the two paragraphs to read first: what to do, and what that saves."""
    return _instruction(report.assessment.chosen, report.units), _saving(report)


def sections(report: Report) -> dict[str, list[str | Rows]]:
    """Return the rest of the answer: the paragraphs and tables under each heading."""
    advice, units, auto = report.assessment, report.units, report.auto
    risks: list[str | Rows] = [_table(advice, units), _verdict(report), _glossary(advice, units)]
    grounds: list[str | Rows] = [_grounds(report)]
    if auto:
        grounds += [_backtest(auto, report), _guarantee(auto, report)]
    return {
        "What it costs and risks": risks if advice.is_exact else [*risks, _BOUNDS],
        "How it was chosen": grounds,
    }


def headline(outlook: Outlook, units: Units) -> str:
    """Return what to do, in a few words."""
    (first, _), *others = outlook.policy.atoms
    if others:
        return "Pick the moment to buy at random"
    if first in (0, math.inf):
        return "Keep renting, and never buy" if first else "Buy at once"
    return f"Rent for {units.threshold(first)}, then buy"


def _instruction(outlook: Outlook, units: Units) -> str:
    atoms, action = outlook.policy.atoms, headline(outlook, units)
    if len(atoms) == 1:
        rent_days = atoms[0][0]
        if rent_days in (0, math.inf):
            return f"{action}."
        steps = "" if units.step == 1 else f" That is {counted(int(rent_days), 'step')} of rent."
        return f"{action} if you still need it.{steps}"
    action += ", afresh each time"
    if len(atoms) <= 4:
        parts = [f"{_action(k, units)} ({figure(100 * float(p), 3)}%)" for k, p in atoms]
        return f"{action}: {', '.join(parts[:-1])} or {parts[-1]}."
    low, median, high = (outlook.quantile(Fraction(tenths, 10)) for tenths in (1, 5, 9))
    return (
        f"{action}. The middle draw is to {_action(median, units)}; four draws in five lie "
        f'between "{_action(low, units)}" and "{_action(high, units)}". With --json you get all '
        f"{len(atoms):,} choices and their probabilities."
    )


def _action(rent_days: float, units: Units) -> str:
    if rent_days in (0, math.inf):
        return "never buy" if rent_days else "buy at once"
    return f"buy after {units.threshold(rent_days)}"


def _saving(report: Report) -> str:
    """Return how the advice compares with break-even, also where it comes out worse."""
    units, usual = report.units, report.assessment.break_even
    cost, usual_cost = report.assessment.chosen.expected_cost, usual.expected_cost
    if _cost(cost) == _cost(usual_cost):
        change, against = f"costs {'about ' * (cost != usual_cost)}the same as", ""
    else:
        percent = 100 * abs(1 - cost / usual_cost)
        share = figure(percent, 4 if 99 < percent < 100 else 2)
        change = f"saves {share}% on" if cost < usual_cost else f"costs {share}% more than"
        against = f", against {_cost(usual_cost)}"
    assumed = not units.is_known and units.step == 1
    return (
        f"This {change} the break-even rule ({_action(usual.policy.atoms[0][0], units)}), if the "
        f"future is like the file: a rental costs {_cost(cost)} on average{against}."
        + (' A "day" here is one unit of the file; --unit renames it.' if assumed else "")
    )


def _backtest(auto: Auto, report: Report) -> str:
    """Return what ``auto`` advises, with what width, and how it did on the replay."""
    units, cost = report.units, {name: _cost(value) for name, value in auto.costs}
    sentences = [
        f"With --policy auto, the advice is to {_action(auto.policy.rent_days, units)}, by a "
        f"window of {units.length(auto.width * units.step)}. The width is a safety margin: the "
        "rule finds the cheapest stretch of buying times that wide, and takes its last."
    ]
    if cost:
        sentences.append(
            f"On a replay of {counted(auto.replayed, 'duration')}, each decided from earlier ones "
            f"only, it cost {cost['auto']} a rental, against {cost['optimal']} for trusting the "
            f"history, {cost['robust']} for Algorithm 1 and {cost['break-even']} for break-even. "
            "The width was picked as the best on this same replay, which flatters it."
        )
    return " ".join([*sentences, auto.caveat or ""]).strip()


def _guarantee(auto: Auto, report: Report) -> str:
    prices, drift = report.assessment.prices, report.assessment.drifts[0]
    return (
        "On any file, this width has an extra cost of at most "
        f"{_cost(auto.guarantee(prices, Fraction(0)))} with no drift, and at most "
        f"{_cost(auto.guarantee(prices, drift))} at a drift of {report.units.length(drift)}."
    )


def _grounds(report: Report) -> str:
    advice, durations, units = report.assessment, report.history, report.units
    choice, prices = report.choice, advice.prices
    flags = " ".join(f"--{name} {figure(value)}" for name, value in choice.settings)
    setting = f" ({flags})" if flags else ""
    source = (
        f"a forecast of {counted(durations.rows, 'row')}"
        if durations.is_forecast
        else counted(durations.rows, "past duration")
    )
    where = f" in column '{durations.column}'" if durations.column else ""
    step = units.length(prices.step)
    rate = f"per {step[2:]}" if prices.step == 1 else f"for each step of {step}"
    average = "are estimated to average" if durations.unfinished else "average"
    return (
        f"This is {choice.rule.title}{setting}, applied to {source}{where}. "
        f"Rounded up to whole {units.name if prices.step == 1 else 'steps'}, the durations "
        f"{average} {units.length(advice.mean, 4)}. "
        f"Buying costs {figure(prices.buy, 15)} and renting costs {figure(prices.rent, 15)} "
        f"{rate}, so a purchase is worth {units.length(prices.b * prices.step)} of rent."
    )


def _table(advice: Assessment, units: Units) -> Rows:
    outlooks = advice.outlooks.values()
    return [
        ["", *advice.outlooks],
        [f"Buy after ({units.name})", *(_when(outlook, units) for outlook in outlooks)],
        ["If the future is like the file"],
        ["  expected cost", *(_cost(outlook.expected_cost) for outlook in outlooks)],
        ["  extra cost", *(_cost(outlook.extra_cost) for outlook in outlooks)],
        ["Worst extra cost if it drifts"],
        *(
            [f"  by {units.length(drift)}", *(_cost(o.drifted[i], o.exact) for o in outlooks)]
            for i, drift in enumerate(advice.drifts)
        ),
        ["  by any amount", *(_cost(outlook.worst) for outlook in outlooks)],
    ]


def _when(outlook: Outlook, units: Units) -> str:
    (first, _), *others = outlook.policy.atoms
    return "random" if others else "never" if first == math.inf else units.threshold(first, True)


def _cost(value: float, exact: bool = True) -> str:
    return "no limit" if value == math.inf else "<= " * (not exact) + figure(value, 4)


def _verdict(report: Report) -> str:
    """Return what the table shows, also where the advice does not come out best."""
    advice, chosen = report.assessment, report.assessment.chosen
    verdict = "On the file, nothing is cheaper than this advice."
    if chosen.extra_cost:
        share = figure(100 * chosen.extra_cost / advice.best.expected_cost, 2)
        verdict = f"On the file, this advice costs {share}% more than the best threshold."
    if not advice.is_exact:
        return verdict
    rivals = map(min, advice.best.drifted, advice.break_even.drifted)
    margins = [rival - own for own, rival in zip(chosen.drifted, rivals, strict=True)]
    wins = sum(margin >= 0 for margin in margins)
    if not wins:
        excuse = " Algorithm 1 is built to be safe on every file, not to win on each."
        verdict += " At each stated drift, one of the other two risks less."
        return verdict + excuse * (report.choice.name == "robust")
    where = (
        f"{wins} of the {len(margins)} stated drifts" if min(margins) < 0 else "each stated drift"
    )
    ties = " counting ties," * (0 in margins)
    return f"{verdict} Of the three,{ties} this advice risks least at {where}."


def _glossary(advice: Assessment, units: Units) -> str:
    drift = advice.drifts[0]
    return (
        "Costs are averages for one rental. Extra cost is what you pay above the threshold that "
        f"suits the real future best. A drift of {units.length(drift)} means that durations move "
        f"by that much on average: all of them by {figure(drift)}, say, or a tenth of them by "
        f"{figure(10 * drift)}. Break-even ignores the file, and buys when the rent would reach "
        "the price."
    )
