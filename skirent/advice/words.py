"""The advice in plain words."""

import math
import textwrap
from fractions import Fraction

from skirent.advice.assess import Assessment, Outlook
from skirent.advice.auto import Auto
from skirent.advice.report import Report
from skirent.advice.units import Units, figure
from skirent.reading.text import counted, listed

WIDTH = 80
LEAST_WIDTH = 42
"""What the table's three headings need."""
_MARGIN = (
    "The width is a safety margin: the rule finds the cheapest stretch of buying times that "
    "wide, and takes its last."
)


def in_words(report: Report, width: int = WIDTH) -> str:
    """Return the whole answer: what to do, on what grounds, and what it costs and risks."""
    fill = textwrap.TextWrapper(width, break_on_hyphens=False).fill
    table = _aligned(table_rows(report.assessment, report.units), width)
    return "\n\n".join([*map(fill, opening(report)), table, *map(fill, closing(report))])


def opening(report: Report) -> list[str]:
    """Return the paragraphs before the table. The first says what to do."""
    instruction, grounds = _instruction(report.assessment.chosen, report.units), _grounds(report)
    if report.auto is None:
        return [instruction, grounds]
    if report.choice.name == "auto":
        return [
            instruction,
            grounds,
            _backtest(report.auto, report),
            _guarantee(report.auto, report),
        ]
    return [instruction, _second_opinion(report.auto, report), grounds]


def closing(report: Report) -> list[str]:
    """Return the paragraphs after the table."""
    advice, units = report.assessment, report.units
    return list(filter(None, [_verdict(report), _glossary(advice, units), _bounds(advice)]))


def headline(outlook: Outlook, units: Units) -> str:
    """Return what to do, in a few words."""
    (first, _), *others = outlook.policy.atoms
    if others:
        return "Pick the moment to buy at random"
    if first in (0, math.inf):
        return "Keep renting, and never buy" if first else "Buy at once"
    return f"Rent for {units.threshold(first)}, then buy"


def _instruction(outlook: Outlook, units: Units) -> str:
    atoms, lead = outlook.policy.atoms, headline(outlook, units)
    if len(atoms) == 1:
        rent_days = atoms[0][0]
        if rent_days in (0, math.inf):
            return f"{lead}."
        steps = "" if units.step == 1 else f" That is {counted(int(rent_days), 'step')} of rent."
        return f"{lead} if you still need it.{steps}"
    lead += ", afresh each time"
    if len(atoms) <= 4:
        parts = [f"{_action(k, units)} ({figure(100 * float(p), 3)}%)" for k, p in atoms]
        return f"{lead}: {', '.join(parts[:-1])} or {parts[-1]}."
    low, median, high = (outlook.quantile(Fraction(tenths, 10)) for tenths in (1, 5, 9))
    return (
        f"{lead}. The middle draw is to {_action(median, units)}; four draws in five lie "
        f'between "{_action(low, units)}" and "{_action(high, units)}". With --json you get all '
        f"{len(atoms):,} choices and their probabilities."
    )


def _action(rent_days: float, units: Units) -> str:
    if rent_days in (0, math.inf):
        return "never buy" if rent_days else "buy at once"
    return f"buy after {units.threshold(rent_days)}"


def _second_opinion(auto: Auto, report: Report) -> str:
    same = auto.policy == report.assessment.chosen.policy
    action = _action(auto.policy.rent_days, report.units)
    sentences = [
        f"With --policy auto, which uses the window rule, the advice would {'also ' * same}be to "
        f"{action}."
    ]
    if costs := dict(auto.costs):
        sentences.append(
            f"On a replay of your history, that rule cost {figure(costs['auto'], 4)} a rental and "
            f"this one {figure(costs['robust'], 4)}."
        )
    return " ".join([*sentences, auto.caveat or ""]).strip()


def _backtest(auto: Auto, report: Report) -> str:
    width = report.units.length(auto.width * report.units.step)
    if not auto.costs:
        return f"{_MARGIN} {auto.caveat} That is {width}."
    cost = {name: figure(value, 4) for name, value in auto.costs}
    return (
        f"{_MARGIN} A width of {width} did best on a replay of "
        f"{counted(auto.replayed, 'duration')}, each decided from earlier ones only. It cost "
        f"{cost['auto']} a rental, against {cost['optimal']} for trusting the history, "
        f"{cost['robust']} for Algorithm 1 and {cost['break-even']} for break-even. The width was "
        f"picked on this same replay, which flatters it. {auto.caveat or ''}"
    ).strip()


def _guarantee(auto: Auto, report: Report) -> str:
    prices, drift = report.assessment.prices, report.assessment.drifts[0]
    return (
        "On any file, this width has an extra cost of at most "
        f"{figure(auto.guarantee(prices, Fraction(0)), 4)} with no drift, and at most "
        f"{figure(auto.guarantee(prices, drift), 4)} at a drift of {report.units.length(drift)}. "
        "The table gives the figures for your own file."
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
    assumed = not units.is_known and prices.step == 1
    return (
        f"This is {choice.rule.title}{setting}, applied to {source}{where}. "
        + ('A "day" here is one unit of the file; --unit renames it. ' if assumed else "")
        + f"Rounded up to whole {units.name if prices.step == 1 else 'steps'}, the durations "
        f"{average} {units.length(advice.mean, 4)}. "
        f"Buying costs {figure(prices.buy, 15)} and renting costs {figure(prices.rent, 15)} "
        f"{rate}, so a purchase is worth {units.length(prices.b * prices.step)} of rent."
    )


def table_rows(advice: Assessment, units: Units) -> list[list[str]]:
    """Return the table's cells. A row of one cell heads the rows below it."""
    outlooks = advice.outlooks.values()
    return [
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


def _aligned(rows: list[list[str]], width: int) -> str:
    widths = [max(len(row[i]) for row in rows if i < len(row)) for i in range(len(rows[0]))]
    if width < min(WIDTH, sum(widths) + 9):  # on a narrow screen each label gets its own line
        lines = [(label, "  ".join(map(str.rjust, cells, widths[1:]))) for label, *cells in rows]
        return "\n".join(line for pair in lines for line in pair if line)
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


def _verdict(report: Report) -> str:
    """Say what the table shows, also where the advice does not come out best."""
    advice, units = report.assessment, report.units
    chosen, best = advice.chosen, advice.best
    if chosen.extra_cost == 0:
        lead = "If the future is like the file, nothing is cheaper than this advice."
    else:
        share = figure(100 * chosen.extra_cost / best.expected_cost, 2)
        lead = (
            f"If the future is like the file, this advice costs {share}% more than the best "
            "threshold."
        )
    if not all(outlook.exact for outlook in advice.outlooks.values()):
        return lead
    safest: dict[str, list[str]] = {}
    names = {
        "this advice": chosen,
        "the file's best threshold": best,
        "break-even": advice.break_even,
    }
    has_tie = False
    for i, drift in enumerate(advice.drifts):
        least = min(outlook.drifted[i] for outlook in names.values())
        name, *tied = (name for name, outlook in names.items() if outlook.drifted[i] == least)
        has_tie = has_tie or bool(tied)
        safest.setdefault(name, []).append(figure(drift))
    lead += " Of the three, counting ties," if has_tie else " Of the three,"
    if len(safest) == 1:
        verdict = f"{lead} {next(iter(safest))} risks least at each stated drift."
        if report.choice.name == "robust" and "this advice" not in safest:
            verdict += " Algorithm 1 is built to be safe on every file, not to win on each."
        return verdict
    (name, drifts), *others = safest.items()
    where = "a drift" if len(drifts) == 1 else "drifts"
    clauses = [f"{name} risks least at {where} of {_lengths(drifts, units)}"]
    clauses += [f"{name} at {_lengths(drifts, units)}" for name, drifts in others]
    return f"{lead} {', '.join(clauses[:-1])}, and {clauses[-1]}."


def _lengths(figures: list[str], units: Units) -> str:
    if figures == ["1"]:
        return units.length(Fraction(1))
    return f"{listed(figures)} {units.name}"


def _glossary(advice: Assessment, units: Units) -> str:
    drift = advice.drifts[0]
    return (
        "Costs are averages for one rental. Extra cost is what you pay above the threshold that "
        f"suits the real future best. A drift of {units.length(drift)} means that durations move "
        f"by that much on average: all of them by {figure(drift)}, say, or a tenth of them by "
        f"{figure(10 * drift)}. Break-even ignores the file, and buys when the rent would reach "
        "the price."
    )


def _bounds(advice: Assessment) -> str:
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
