"""The odds game: mix an early policy with a late one, and see which of two truths punishes it."""

import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from skirent.adversary.address import in_address, lab_settings
from skirent.adversary.game import minimax_policy
from skirent.adversary.play import in_days, percent
from skirent.display import style
from skirent.display.chart import Chart
from skirent.display.explorers.moving import MovingFigure
from skirent.model.costs import additive_loss
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.numbers import Number, Real
from skirent.model.optimum import optimal_policy
from skirent.model.policy import MixedPolicy, Policy
from skirent.model.transport import emd
from skirent.model.wording import rounded, written

COLOURS = style.TRUTH, style.OTHER_TRUTH
STEPS = 50


@dataclass(frozen=True, repr=False)
class OddsGame(MovingFigure):
    """Two truths, two policies, and a floor. The odds are the chance of the late policy."""

    truths: tuple[Distribution, Distribution]
    names: tuple[str, ...]
    b: Real
    early: Policy
    late: Policy
    floor: Real
    title = "Whatever the odds, one truth punishes them"

    def policy(self, odds: Fraction) -> MixedPolicy:
        """Return the mix at these odds."""
        return MixedPolicy({self.early.rent_days: 1 - odds, self.late.rent_days: odds})

    def losses(self, odds: Fraction) -> list[Number]:
        """Return that mix's loss on each truth."""
        return [additive_loss(self.policy(odds), truth, self.b) for truth in self.truths]

    @property
    def best_odds(self) -> Fraction:
        """The odds at which the larger loss is least: where the two lines cross, or an end."""
        ends = [Fraction(0), Fraction(1)]
        start, end = (Fraction(first - second) for first, second in map(self.losses, ends))
        crossing = [start / (start - end)] if start * end < 0 else []
        return min([*crossing, *ends], key=lambda odds: max(self.losses(odds)))

    @property
    def least(self) -> Number:
        """The larger loss at the best odds."""
        return max(self.losses(self.best_odds))

    def data(self) -> dict[str, Any]:
        best, (early, half, late) = self.best_odds, (Fraction(n, 2) for n in range(3))
        even = (Fraction(step, STEPS) for step in range(STEPS + 1))
        # A stop that would read the same as the best one gives way to it.
        apart = (odds for odds in even if odds in (0, half, 1) or percent(odds) != percent(best))
        stops = sorted({best, *apart})
        buttons = {"always early": early, "fair coin": half, "always late": late, "best odds": best}
        days = sorted({day for truth in self.truths for day in truth.days})
        return {
            "kind": "odds",
            "title": self.title,
            "days": days,
            "top": rounded(max(p for truth in self.truths for p in truth.probabilities)),
            "truths": [
                {"name": name, "colour": colour, "bars": self._bars(truth, days)}
                for name, colour, truth in zip(self.names, COLOURS, self.truths, strict=True)
            ],
            "choices": [
                {
                    "name": name,
                    "label": f"{name}: {in_days(policy)}",
                    "passed": bisect.bisect_right(days, policy.rent_days),
                }
                for name, policy in (("early", self.early), ("late", self.late))
            ],
            "floor": rounded(self.floor),
            "buttons": [(name, stops.index(odds)) for name, odds in buttons.items()],
            "lab": lab_settings(self.truths[0], self.b) | {"error": str(emd(*self.truths))},
            "frames": [self._frame(odds, best) for odds in stops],
        }

    def in_words(self) -> str:
        return (
            f"Two lines, one for each truth, and the floor at {written(self.floor)}. "
            + (self._frame(self.best_odds, self.best_odds)["says"])
        )

    def still(self) -> Chart:
        chart = Chart(
            self.title,
            x=f"chance of late ({in_days(self.late)}) and not early ({in_days(self.early)})",
            y="loss (days of rent)",
            xlim=(0, 1),
            ylim=(0, None),
        )
        odds = sorted({Fraction(0), self.best_odds, Fraction(1)})
        lines = zip(*map(self.losses, odds), strict=True)
        for name, colour, losses in zip(self.names, COLOURS, lines, strict=True):
            chart.line(odds, losses, name, colour)
        chart.line([0, 1], [self.floor] * 2, f"the floor: {written(self.floor)}", style.BOUND)
        chart.axes.axhspan(0, float(self.floor), color=style.BOUND, alpha=0.1, linewidth=0)
        label = f"least loss: {written(self.least)}"
        chart.line([self.best_odds], [self.least], label, style.BEST, marker="o", markersize=7)
        return chart

    def _bars(self, truth: Distribution, days: list[int]) -> list[tuple[float, float, str]]:
        """Return, for each day, the mass that the truths share, this one's surplus, and the sum."""
        first, second, own = (dict(each.atoms) for each in (*self.truths, truth))
        shared = {day: min(first.get(day, 0), second.get(day, 0)) for day in days}
        return [
            (
                rounded(shared[day]),
                rounded(own.get(day, 0) - shared[day]),
                percent(own[day], 3) if day in own else "",
            )
            for day in days
        ]

    def _frame(self, odds: Fraction, best: Fraction) -> dict[str, Any]:
        losses = [rounded(loss) for loss in self.losses(odds)]
        worst = max(losses)
        choice = {0.0: "Always choose early", 1.0: "Always choose late"}.get(
            float(odds), f"Choose late {percent(odds)} of the time"
        )
        who = "either truth" if min(losses) == worst else f"the {self.names[losses.index(worst)]}"
        says = f"{choice}, and {who} makes you lose **{written(worst)}**."
        if odds == best:
            says += " No odds do better."
        elif min(losses) < worst:
            says += f" The other would cost {written(min(losses))}, but the adversary chooses."
        return {
            "odds": rounded(odds),
            "label": f"late {percent(odds)}",
            "losses": losses,
            "says": says,
            "thresholds": in_address(self.policy(odds)),
        }


def odds_game(
    first: Distribution,
    second: Distribution,
    b: Real,
    *,
    early: Policy | None = None,
    late: Policy | None = None,
    floor: Real | None = None,
    names: Sequence[str] = ("first truth", "second truth"),
) -> OddsGame:
    """Show each of two truths' loss, as the odds between an early and a late policy change.

    Parameters
    ----------
    first, second : Distribution
        The truths, on a few days each.
    b : number
    early, late : Policy, optional
        By default, the earlier and the later of the two truths' best policies.
    floor : number, optional
        A loss that one of the truths always reaches. By default, the highest that holds for
        every policy.
    names : pair of str

    Examples
    --------
    >>> game = odds_game(Distribution.point(1), Distribution.point(100), b=4, late=Policy(1))
    >>> game.best_odds, game.least
    (Fraction(3, 4), Fraction(3, 4))
    """
    truths = require_distribution(first, "first"), require_distribution(second, "second")
    best = sorted((optimal_policy(truth, b) for truth in truths), key=lambda p: p.rent_days)
    early, late = early or best[0], late or best[1]
    if early.rent_days >= late.rent_days:
        raise ValueError(f"early must buy before late, but they are {early!r} and {late!r}")
    if floor is None:
        floor = minimax_policy(truths, b).value
    return OddsGame(truths, tuple(names), b, early, late, floor)
