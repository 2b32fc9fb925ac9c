"""Random sketches, and small random changes to one."""

import math
from random import Random
from typing import TypeVar

from skirent.judging.sketch import Sketch, Step, View, horizon, tidy_sketch
from skirent.model.policy import AnyPolicy

Item = TypeVar("Item")

MOST_STEPS = 16

_HAIR = 2.0**-26
"""Enough to settle a tie, and far above the rounding of a sketch's weights."""

_NUDGE = 2.0**-20
"""Enough to outweigh a hair on each day of a run."""

_VIEWS = (View.TAIL, View.SURVIVAL, View.COST, View.COST)


class Dice:
    """Draws that use only ``Random.random``, the one method that Python promises to keep."""

    def __init__(self, *seed: object) -> None:
        self.share = Random(repr(seed)).random

    def below(self, count: int) -> int:
        return int(self.share() * count)

    def pick(self, items: list[Item] | tuple[Item, ...]) -> Item:
        return items[self.below(len(items))]

    def sign(self) -> int:
        return self.pick((-1, 1))

    def small(self, least: int, most: int) -> float:
        """Draw a share that has been halved ``least`` to ``most`` times."""
        return math.ldexp(1 + self.share(), -1 - least - self.below(most - least + 1))

    def days(self, most: int) -> int:
        """Draw from 1 to ``most``, with every order of magnitude about as likely."""
        return math.ceil(most * self.small(0, max(most, 1).bit_length()))


def random_sketch(b: float, dice: Dice) -> Sketch:
    """Draw a few steps. Most leave the cost nearly level, where rules find it hardest to choose."""
    whole, s = math.ceil(b), math.isqrt(math.ceil(b))
    view = dice.pick(_VIEWS)
    steps, day, cost = [], 0, 1.0
    for _ in range(1 + dice.below(4)):
        day += 1 + dice.below(dice.pick((1, 2 * s, 2 * s, 2 * s, whole)))
        cost -= dice.pick((dice.sign() * _NUDGE, dice.share() / s, (dice.share() - 0.5) / s))
        run = dice.below(2 * s) if dice.share() < 0.3 else 0
        height = cost if view is View.COST else dice.pick((dice.share(), 1 - dice.small(0, 8)))
        steps.append(Step(day, height, view, run, 1 + dice.sign() * _HAIR))
        day += run
    end = day + dice.pick((dice.days(whole), 1 + dice.below(2 * whole), 3 * whole))
    return tidy_sketch(steps, end, b, horizon(b))


def changed(sketch: Sketch, policy: AnyPolicy, dice: Dice, fineness: int) -> Sketch:
    """Make one or two changes. A greater ``fineness`` halves the heights' steps more often."""
    view = dice.pick(_VIEWS) if dice.share() < 0.7 else None
    draft = _Draft(sketch, [view or dice.pick(_VIEWS) for _ in sketch.steps], dice, fineness)
    outermost = (policy.atoms[0][0], policy.atoms[-1][0])
    draft.buying = [int(k) for k in outermost if k < horizon(sketch.b)]
    for _ in range(dice.pick((1, 1, 2))):
        dice.pick(_CHANGES if draft.steps else (_Draft.add, _Draft.move_end))(draft)
    return tidy_sketch(draft.steps, draft.end, sketch.b, horizon(sketch.b))


def extended(earlier: Sketch, later: Sketch, dice: Dice) -> Sketch | None:
    """Carry on the way that the heights have been going. Along a ridge, little else gains."""
    if [step.day for step in earlier.steps] != [step.day for step in later.steps]:
        return None
    views, reach = [View.TAIL] * len(later.steps), 2 * dice.small(0, 3)
    steps = [
        now._replace(height=now.height + reach * (now.height - then.height))
        for then, now in zip(earlier.seen_as(views), later.seen_as(views), strict=True)
    ]
    return Sketch(tuple(steps), later.end, later.b)


class _Draft:
    """A sketch that is being changed. Each method is one kind of change."""

    def __init__(self, sketch: Sketch, views: list[View], dice: Dice, fineness: int) -> None:
        self.steps, self.end, self.b = sketch.seen_as(views), sketch.end, sketch.b
        self.dice, self.fineness = dice, fineness
        self.s = math.isqrt(math.ceil(sketch.b))
        self.buying: list[int] = []

    def lift(self) -> None:
        i = self._index()
        self._lift(i, i + 1)

    def lift_several(self) -> None:
        i = self._index()
        self._lift(i, self.dice.pick((len(self.steps), i + 1 + self._index())))

    def shake(self) -> None:
        size = self._size()
        self.steps = [
            step._replace(height=step.height + size * (2 * self.dice.share() - 1))
            for step in self.steps
        ]

    def tie(self) -> None:
        """Set one step's cost a hair from another's, or from that of buying at once."""
        i, costs = self._index(), [step.height for step in self.steps if step.view is View.COST]
        height = self.dice.pick([1.0, *costs]) + self.dice.sign() * _HAIR
        self.steps[i] = self.steps[i]._replace(height=height, view=View.COST)

    def move(self) -> None:
        i = self._index()
        step, by = self.steps[i], self._distance(self.steps[i].day)
        run = step.run - by if step.run and self.dice.share() < 0.5 else step.run
        self.steps[i] = step._replace(day=step.day + by, run=run)

    def move_later_steps(self) -> None:
        i = self._index()
        by = self._distance(self.steps[i].day)
        self.steps[i:] = [step._replace(day=step.day + by) for step in self.steps[i:]]
        self.end += by

    def move_end(self) -> None:
        choices = [self.end + self._distance(self.end)] * 4
        self.end = self.dice.pick([*choices, 2 * self.end, *(k + 1 for k in self.buying)])

    def add(self) -> None:
        if len(self.steps) >= MOST_STEPS:
            return
        days = [0, self.end, *(step.day + step.run for step in self.steps), *self.buying]
        day = self.dice.pick(days) + self.dice.pick((1, self._distance(self.end)))
        costs = [step.height for step in self.steps if step.view is View.COST]
        if self.dice.share() < 0.5:
            height = self.dice.pick([1.0, *costs]) + self.dice.sign() * _HAIR
            run = self.dice.pick((0, self.dice.below(2 * self.s)))
            step = Step(day, height, View.COST, run, 1 + self.dice.sign() * _HAIR)
        else:
            step = Step(day, 1 - self.dice.small(0, self.s.bit_length() + 4), View.SURVIVAL)
        if day > self.end:
            step, self.end = step._replace(day=self.end, height=self.dice.small(0, 8)), day
        self.steps = sorted([*self.steps, step], key=lambda each: each.day)

    def drop(self) -> None:
        i = self._index()
        if i == len(self.steps) - 1 and self.dice.share() < 0.3:
            self.end = self.steps[i].day
        del self.steps[i]

    def change_run(self) -> None:
        i, dice = self._index(), self.dice
        step = self.steps[i]
        pace = dice.pick(
            (step.pace, 1 + dice.sign() * _HAIR, step.pace + dice.sign() * self._size())
        )
        run = step.run + dice.pick((0, self._distance(step.run), dice.days(2 * self.s)))
        self.steps[i] = step._replace(run=run, pace=max(pace, _HAIR))

    def _index(self) -> int:
        return self.dice.below(len(self.steps))

    def _size(self) -> float:
        """A height of 1/s is worth about sqrt(b), which is the scale of a good rule's loss."""
        if self.dice.share() < 0.1:
            return self.dice.small(0, self.s.bit_length() + 1)
        return self.dice.small(self.fineness, self.fineness + 6) / self.s

    def _distance(self, scale: int) -> int:
        most = self.dice.pick((1, 1, self.s, max(scale, self.s)))
        return self.dice.sign() * self.dice.days(most)

    def _lift(self, start: int, stop: int) -> None:
        by = self.dice.sign() * self._size()
        chosen = self.steps[start:stop]
        self.steps[start:stop] = [step._replace(height=step.height + by) for step in chosen]


_CHANGES = (
    *[_Draft.lift] * 5,
    *[_Draft.lift_several] * 3,
    *[_Draft.shake] * 2,
    *[_Draft.move] * 3,
    *[_Draft.move_later_steps] * 2,
    *[_Draft.add] * 2,
    _Draft.tie,
    _Draft.move_end,
    _Draft.drop,
    _Draft.change_run,
)
