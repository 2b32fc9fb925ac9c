"""A prediction as a few steps, so that one with a thousand atoms is still easy to change.

Rules turn on quantiles or on ties between costs, and their worst predictions sit on such edges.
So a step's height can be read in three ways, and a change to one step holds the others fixed in
whichever way suits. Only + - * / touch a float here, so every processor gets the same bits.
"""

import math
from enum import Enum
from typing import NamedTuple

from skirent.model.distribution import Distribution

_TOTAL_WEIGHT = 2**48
_SAME_HAZARD = 1e-7


class View(Enum):
    """What a step's height measures."""

    TAIL = "the mass beyond its day"
    SURVIVAL = "that mass, as a share of the mass that reaches its day"
    COST = "the predicted cost of buying after its day, over b"


class Step(NamedTuple):
    """An atom on ``day``, and then ``run`` more days, each with a hazard of ``rate / b``."""

    day: int
    height: float
    view: View = View.TAIL
    run: int = 0
    rate: float = 1.0


class Sketch(NamedTuple):
    """Steps in order of day, and the day on which every remaining season ends."""

    steps: tuple[Step, ...]
    end: int
    b: float

    @classmethod
    def of(cls, prediction: Distribution, b: float) -> "Sketch":
        """Sketch a prediction. Consecutive days with one hazard become a run."""
        tails = prediction.tail_weights.tolist()
        steps: list[Step] = []
        for i, day in enumerate(prediction.days[:-1]):
            rate = (tails[i] - tails[i + 1]) / tails[i] * b
            follows = steps and day == steps[-1].day + steps[-1].run + 1
            if follows and (not steps[-1].run or abs(rate - steps[-1].rate) <= _SAME_HAZARD):
                steps[-1] = steps[-1]._replace(run=steps[-1].run + 1, rate=rate)
            else:
                steps.append(Step(day, tails[i + 1] / tails[0]))
        return cls(tuple(steps), prediction.days[-1], b)

    def in_views(self, views: list[View]) -> list[Step]:
        """Return the same steps, each with its height read in the given way."""
        return [
            step._replace(view=view, height=heights[view])
            for (step, heights), view in zip(self._heights(), views, strict=True)
        ]

    def prediction(self) -> Distribution:
        """Return the prediction, in whole weights."""
        days, tails = [], [_TOTAL_WEIGHT]
        for step, heights in self._heights():
            tail, survival = heights[View.TAIL] * _TOTAL_WEIGHT, self._survival(step)
            for day in range(step.day, step.day + step.run + 1):
                days.append(day)
                tails.append(min(round(tail), tails[-1]))
                tail *= survival
        weights = [before - after for before, after in zip(tails, [*tails[1:], 0], strict=True)]
        return Distribution([*days, self.end], weights)

    def key_days(self) -> list[int]:
        """Return the days on which something changes, and the middle of each run."""
        days = {step.day + step.run * part // 2 for step in self.steps for part in range(3)}
        return [*sorted(days), self.end]

    def _survival(self, step: Step) -> float:
        return max(1 - step.rate / self.b, 0.0)

    def _heights(self) -> list[tuple[Step, dict[View, float]]]:
        """Return each step with its height in every view. The tail may not rise or vanish."""
        found, day, tail, rent = [], 0, 1.0, 0.0
        for step in self.steps:
            rent += (step.day - day) * tail
            after = step.height
            if step.view is View.SURVIVAL:
                after *= tail
            elif step.view is View.COST:
                after -= rent / self.b
            after = min(max(after, tail / _TOTAL_WEIGHT), tail)
            survival = after / tail if tail else 1.0
            heights = {View.TAIL: after, View.SURVIVAL: survival, View.COST: after + rent / self.b}
            found.append((step, heights))
            day, tail, survival = step.day + step.run, after, self._survival(step)
            for _ in range(step.run):
                rent, tail = rent + tail, tail * survival
        return found


def valid_sketch(steps: list[Step], end: int, b: float) -> Sketch:
    """Return a sketch of any steps, sorted, with overlapping runs cut and stray days dropped."""
    end = min(max(end, 1), horizon(b))
    by_day = {step.day: step for step in steps if 1 <= step.day < end}
    days = [*sorted(by_day), end]
    kept = (
        by_day[day]._replace(run=min(max(by_day[day].run, 0), days[i + 1] - day - 1))
        for i, day in enumerate(days[:-1])
    )
    return Sketch(tuple(kept), end, b)


def horizon(b: float) -> int:
    """Return the last day that a searched prediction may use."""
    return 100 * max(math.ceil(b), 50)
