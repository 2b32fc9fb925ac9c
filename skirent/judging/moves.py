"""Random sketches, and small random changes to one."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from random import Random
from typing import TypeVar

from skirent.judging.sketch import Sketch, Step, View, horizon, valid_sketch
from skirent.model.policy import AnyPolicy

Item = TypeVar("Item")

_MOST_STEPS = 16
_TIE_BREAK = 2.0**-26  # far above the rounding of a sketch's weights
_RUN_TIE_BREAK = 2.0**-20  # outweighs a _TIE_BREAK on each day of a run
_VIEWS = (View.TAIL, View.SURVIVAL, View.COST, View.COST)


class StableRandom:
    """Seeded draws, built on ``Random.random`` since only its sequence is fixed across Pythons."""

    def __init__(self, *seed: object) -> None:
        self.random = Random(repr(seed)).random

    def below(self, count: int) -> int:
        return int(self.random() * count)

    def choice(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def sign(self) -> int:
        return self.choice((-1, 1))

    def halved(self, least: int, most: int) -> float:
        """Draw a share that has been halved ``least`` to ``most`` times."""
        return math.ldexp(1 + self.random(), -1 - least - self.below(most - least + 1))

    def days(self, most: int) -> int:
        """Draw from 1 to ``most``, with every order of magnitude about as likely."""
        return math.ceil(most * self.halved(0, max(most, 1).bit_length()))


def random_sketch(b: float, rng: StableRandom) -> Sketch:
    """Return a few random steps. Most leave the cost nearly level, where choosing is hardest."""
    whole, s = math.ceil(b), math.isqrt(math.ceil(b))
    view = rng.choice(_VIEWS)
    steps, day, cost = [], 0, 1.0
    for _ in range(1 + rng.below(4)):
        day += 1 + rng.below(rng.choice((1, 2 * s, 2 * s, 2 * s, whole)))
        tie_break = rng.sign() * _RUN_TIE_BREAK
        cost -= rng.choice((tie_break, rng.random() / s, (rng.random() - 0.5) / s))
        run = rng.below(2 * s) if rng.random() < 0.3 else 0
        height = cost if view is View.COST else rng.choice((rng.random(), 1 - rng.halved(0, 8)))
        steps.append(Step(day, height, view, run, 1 + rng.sign() * _TIE_BREAK))
        day += run
    end = day + rng.choice((rng.days(whole), 1 + rng.below(2 * whole), 3 * whole))
    return valid_sketch(steps, end, b)


def changed(sketch: Sketch, policy: AnyPolicy, rng: StableRandom, fineness: int) -> Sketch:
    """Return the sketch after one or two random changes, smaller at a greater ``fineness``."""
    view = rng.choice(_VIEWS) if rng.random() < 0.7 else None
    draft = _Draft(sketch, [view or rng.choice(_VIEWS) for _ in sketch.steps], rng, fineness)
    outermost = (policy.atoms[0][0], policy.atoms[-1][0])
    draft.buying = [int(k) for k in outermost if k < horizon(sketch.b)]
    for _ in range(rng.choice((1, 1, 2))):
        rng.choice(_CHANGES if draft.steps else (_Draft.add, _Draft.move_end))(draft)
    return valid_sketch(draft.steps, draft.end, sketch.b)


def extrapolated(earlier: Sketch, later: Sketch, rng: StableRandom) -> Sketch | None:
    """Return ``later`` with its heights moved further from ``earlier``'s, if their days match."""
    if [step.day for step in earlier.steps] != [step.day for step in later.steps]:
        return None
    views, reach = [View.TAIL] * len(later.steps), 2 * rng.halved(0, 3)
    steps = [
        now._replace(height=now.height + reach * (now.height - then.height))
        for then, now in zip(earlier.in_views(views), later.in_views(views), strict=True)
    ]
    return Sketch(tuple(steps), later.end, later.b)


class _Draft:
    """A sketch that is being changed. Each method is one kind of change."""

    def __init__(self, sketch: Sketch, views: list[View], rng: StableRandom, fineness: int) -> None:
        self.steps, self.end, self.b = sketch.in_views(views), sketch.end, sketch.b
        self.rng, self.fineness = rng, fineness
        self.s = math.isqrt(math.ceil(sketch.b))
        self.buying: list[int] = []

    def shift_heights(self, several: bool = False) -> None:
        i = self._index()
        stop = self.rng.choice((len(self.steps), i + 1 + self._index())) if several else i + 1
        by = self.rng.sign() * self._height_change()
        self.steps[i:stop] = [step._replace(height=step.height + by) for step in self.steps[i:stop]]

    def shift_each_height(self) -> None:
        size = self._height_change()
        self.steps = [
            step._replace(height=step.height + size * (2 * self.rng.random() - 1))
            for step in self.steps
        ]

    def tie(self) -> None:
        """Set one step's cost just beside another's, or beside that of buying at once."""
        i, costs = self._index(), [step.height for step in self.steps if step.view is View.COST]
        height = self.rng.choice([1.0, *costs]) + self.rng.sign() * _TIE_BREAK
        self.steps[i] = self.steps[i]._replace(height=height, view=View.COST)

    def move(self) -> None:
        i = self._index()
        step, by = self.steps[i], self._distance(self.steps[i].day)
        run = step.run - by if step.run and self.rng.random() < 0.5 else step.run
        self.steps[i] = step._replace(day=step.day + by, run=run)

    def move_later_steps(self) -> None:
        i = self._index()
        by = self._distance(self.steps[i].day)
        self.steps[i:] = [step._replace(day=step.day + by) for step in self.steps[i:]]
        self.end += by

    def move_end(self) -> None:
        choices = [self.end + self._distance(self.end)] * 4
        self.end = self.rng.choice([*choices, 2 * self.end, *(k + 1 for k in self.buying)])

    def add(self) -> None:
        if len(self.steps) >= _MOST_STEPS:
            return
        days = [0, self.end, *(step.day + step.run for step in self.steps), *self.buying]
        day = self.rng.choice(days) + self.rng.choice((1, self._distance(self.end)))
        costs = [step.height for step in self.steps if step.view is View.COST]
        if self.rng.random() < 0.5:
            height = self.rng.choice([1.0, *costs]) + self.rng.sign() * _TIE_BREAK
            run = self.rng.choice((0, self.rng.below(2 * self.s)))
            step = Step(day, height, View.COST, run, 1 + self.rng.sign() * _TIE_BREAK)
        else:
            step = Step(day, 1 - self.rng.halved(0, self.s.bit_length() + 4), View.SURVIVAL)
        if day > self.end:
            step, self.end = step._replace(day=self.end, height=self.rng.halved(0, 8)), day
        self.steps = sorted([*self.steps, step], key=lambda each: each.day)

    def drop(self) -> None:
        i = self._index()
        if i == len(self.steps) - 1 and self.rng.random() < 0.3:
            self.end = self.steps[i].day
        del self.steps[i]

    def change_run(self) -> None:
        i, rng = self._index(), self.rng
        step = self.steps[i]
        near_one = 1 + rng.sign() * _TIE_BREAK
        rate = rng.choice((step.rate, near_one, step.rate + rng.sign() * self._height_change()))
        run = step.run + rng.choice((0, self._distance(step.run), rng.days(2 * self.s)))
        self.steps[i] = step._replace(run=run, rate=max(rate, _TIE_BREAK))

    def _index(self) -> int:
        return self.rng.below(len(self.steps))

    def _height_change(self) -> float:
        """Draw a change of height, mostly under 1/s: that costs sqrt(b), a good rule's loss."""
        if self.rng.random() < 0.1:
            return self.rng.halved(0, self.s.bit_length() + 1)
        return self.rng.halved(self.fineness, self.fineness + 6) / self.s

    def _distance(self, scale: int) -> int:
        most = self.rng.choice((1, 1, self.s, max(scale, self.s)))
        return self.rng.sign() * self.rng.days(most)


_CHANGES: tuple[Callable[[_Draft], None], ...] = (
    *[_Draft.shift_heights] * 5,
    *[partial(_Draft.shift_heights, several=True)] * 3,
    *[_Draft.shift_each_height] * 2,
    *[_Draft.move] * 3,
    *[_Draft.move_later_steps] * 2,
    *[_Draft.add] * 2,
    _Draft.tie,
    _Draft.move_end,
    _Draft.drop,
    _Draft.change_run,
)
