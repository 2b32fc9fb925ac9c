"""The buying game: choose a day, and watch the adversary move mass to just past it."""

import itertools
import math
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from skirent.adversary.address import in_address, lab_settings
from skirent.adversary.play import Round, Stage, play, reach, stage, stops
from skirent.display import style
from skirent.display.chart import Chart
from skirent.display.explorers.moving import MovingFigure
from skirent.display.explorers.scene import Slider
from skirent.display.pictures import draw_moves
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.numbers import Real, as_distance
from skirent.model.policy import AnyPolicy, Policy
from skirent.model.wording import written
from skirent.paper.rules import RULES

Rule = Callable[[Distribution, Real], AnyPolicy]
USUAL_RULES = ("optimal", "break-even", "robust", "shortlist")
ERRORS = tuple(map(Fraction, (0, 0.5, 1, 1.5, 2, 3, 4)))
FINEST = 2**64


@dataclass(frozen=True, repr=False)
class BuyingGame(MovingFigure):
    """A round for each error and each choice: first the ``stops``, then the rules that mix."""

    b: Real
    stage: Stage
    stops: tuple[int, ...]
    choices: tuple[AnyPolicy, ...]
    rules: dict[str, int]
    errors: tuple[Fraction, ...]
    rounds: tuple[tuple[Round, ...], ...]
    start: str
    error: int
    lab: dict[str, str]
    lab_rules: dict[str, str]
    """The name that the lab has for a rule, if it is built in."""

    title = "The buying game"

    def round(self, rule: str | None = None) -> Round:
        """Return a rule's round at the opening error; by default, the opening round."""
        return self.rounds[self.error][self.rules[rule or self.start]]

    def data(self) -> dict[str, Any]:
        slider = Slider("The forecast is off by", tuple(map(_days, self.errors)), self.error)
        return {
            "kind": "buying",
            "title": self.title,
            "heading": self._heading(),
            "stage": self.stage,
            "stops": self.stops,
            "rules": [
                {"name": name, "choice": choice, "lab": self.lab_rules.get(name)}
                for name, choice in self.rules.items()
            ],
            "start": self.start,
            "slider": asdict(slider),
            "lab": self.lab,
            "errors": list(map(str, self.errors)),
            "thresholds": list(map(in_address, self.choices)),
            "rounds": self.rounds,
        }

    def in_words(self) -> str:
        losses = ", ".join(f"{name} {written(self.round(name)['loss'])}" for name in self.rules)
        return f"{self.round()['says']} The worst losses at this error: {losses}."

    def still(self) -> Chart:
        error = _days(self.errors[self.error])
        chart = Chart(
            f"The worst that can happen if the forecast is off by {error}",
            x="day",
            y=["probability", "days of rent"],
            panels=[self._heading(), "The most you can lose, by buying day"],
        )
        self._draw_bars(chart)
        self._draw_losses(chart)
        _cut_days(chart, self.stage["spans"])
        return chart

    def _heading(self) -> str:
        return f"Skis cost $b = {written(self.b)}$. When does the season end?".replace(",", "{,}")

    def _draw_bars(self, chart: Chart) -> None:
        played = self.round()
        width = max(0.84, sum(last - first for first, last in self.stage["spans"]) / 130)
        draw_moves(chart, dict(self.stage["forecast"]), played["moves"], width)
        if first := played["buys"][0][0]:
            colour = style.POLICIES.get(self.start, style.INK)
            chart.rule(first - 0.6 * width, played["label"], colour)

    def _draw_losses(self, chart: Chart) -> None:
        panel, rounds = chart.panels[1], self.rounds[self.error]
        for first, last in self.stage["spans"]:
            shown = [n for n, day in enumerate(self.stops) if first <= day <= last]
            days, losses = [self.stops[n] for n in shown], [rounds[n]["loss"] for n in shown]
            panel.axes.plot(days, losses, color=style.BOUND, linewidth=1.3)
            panel.axes.fill_between(days, losses, color=style.BOUND, alpha=0.1, linewidth=0)
        for name in self.rules:
            played = self.round(name)
            days = [day for day, _ in played["buys"] if day] or [self.stage["spans"][-1][1]]
            label = f"{name}: {written(played['loss'], 3)}"
            colour, marker = style.POLICIES.get(name, style.INK), "" if days[1:] else "o"
            panel.line(
                days, [played["loss"]] * len(days), label, colour, marker=marker, markersize=7
            )
        panel.axes.set_ylim(bottom=0)


def buying_game(
    forecast: Distribution,
    b: Real,
    *,
    error: Real = 1,
    start: str | None = None,
    rules: Mapping[str, Rule] | None = None,
) -> BuyingGame:
    """Show, for each buying day and each error, the worst truth and what it costs.

    It solves about 300 worst cases, so keep the forecast to a few dozen atoms. With exact weights,
    ties between worst truths fall the same way on every processor. The rules see the forecast as
    it is, and the adversary sees each probability to within :math:`2^{-64}`.

    Parameters
    ----------
    forecast : Distribution
    b : number
    error : number
        The error that the game opens on, in days.
    start : str, optional
        The rule that it opens on; by default, the first.
    rules : mapping, optional
        A ``rule(forecast, b)`` for each button's name. The default is plain trust, break-even,
        Algorithm 1 and the shortlist.

    Examples
    --------
    >>> game = buying_game(Distribution({2: 1, 32: 1}), b=16)
    >>> game.round()["loss"], game.round("Algorithm 1")["loss"]
    (7.276, 3.125)
    """
    require_distribution(forecast, "forecast")
    opening = as_distance(error, "error")
    rules = rules or {RULES[key].label: RULES[key].make for key in USUAL_RULES}
    played = {name: rule(forecast, b) for name, rule in rules.items()}
    start = start or next(iter(played))
    if start not in played:
        raise ValueError(f"start must be one of {', '.join(played)}, not {start!r}")

    days = stops(forecast, b, played.values())
    # A mix of one threshold shares that day's round.
    policies = {name: p if p.atoms[1:] else Policy(p.atoms[0][0]) for name, p in played.items()}
    choices = list(dict.fromkeys([*(Policy(day - 1) for day in days), *policies.values()]))
    errors, forecast = sorted({*ERRORS, opening}), _shortened(forecast)
    rounds = tuple(tuple(play(choice, forecast, b, eta) for choice in choices) for eta in errors)
    built_in = {rule.make: key for key, rule in RULES.items()}
    return BuyingGame(
        b=b,
        stage=stage(forecast, itertools.chain(*rounds), reach(forecast, b)),
        stops=tuple(days),
        choices=tuple(choices),
        rules={name: choices.index(policy) for name, policy in policies.items()},
        errors=tuple(errors),
        rounds=rounds,
        start=start,
        error=errors.index(opening),
        lab=lab_settings(forecast, b),
        lab_rules={name: built_in[rule] for name, rule in rules.items() if rule in built_in},
    )


def _shortened(forecast: Distribution) -> Distribution:
    """Return the forecast to 64 bits, since weights of thousands of digits take minutes."""
    if not forecast.is_exact or forecast.total <= FINEST:
        return forecast
    return Distribution({day: math.ceil(p * FINEST) for day, p in forecast.atoms})


def _days(count: Fraction) -> str:
    return f"{written(count)} day{'s' * (count != 1)}"


def _cut_days(chart: Chart, spans: list[tuple[int, int]]) -> None:
    """Squeeze the days between the spans, as the page's script does."""
    shown = sum(last - first + 1 for first, last in spans)
    pad = 0.5 + shown / 100
    days = [end for first, last in spans for end in (first - pad, last + pad)]
    steps = np.diff(days)
    steps[1::2] = shown / 14
    places, axes = np.append(0, steps.cumsum()), chart.panels[-1].axes
    axes.set_xscale(
        "function",
        functions=(lambda day: np.interp(day, days, places), lambda x: np.interp(x, places, days)),
    )
    ticks: dict[float, str] = {}
    for first, last in spans:
        count = 7 * (last - first) // shown
        marked = MaxNLocator(max(count, 1), steps=[1, 2, 5], integer=True).tick_values(first, last)
        inside = [day for day in marked if first <= day <= last and count > 1]
        ticks |= {day: written(day) for day in inside or [(first + last) // 2]}
    for before, after in zip(days[1:-1:2], days[2::2], strict=True):
        for panel in chart.panels:
            cut: dict[str, Any] = {"color": "white", "lw": 2, "clip_on": False, "zorder": 3}
            panel.axes.plot([before, after], [0, 0], **cut)
            panel.write((before + after) / 2, 0, "…", style.BOUND, "")
    axes.set_xticks(list(ticks), list(ticks.values()))
    axes.set_xlim(days[0], days[-1])
