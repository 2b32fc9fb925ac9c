"""Make a prediction easy to read: fewer atoms, earlier days and smaller weights."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise

from skirent.judging.sketch import Sketch, View
from skirent.model.distribution import Distribution

_MOST_STEPS = 24
_MOST_ATOMS = 40


def simplified(prediction: Distribution, b: Fraction, is_as_bad: Callable) -> Distribution:
    """Return the simplest prediction found for which ``is_as_bad`` still holds."""
    sketch = Sketch.of(prediction, float(b))
    while len(sketch.steps) <= _MOST_STEPS:
        as_bad = (each for each in _with_fewer_steps(sketch) if is_as_bad(each.prediction()))
        if (plainer := next(as_bad, None)) is None:
            break
        sketch, prediction = plainer, plainer.prediction()
    if len(prediction) > _MOST_ATOMS:
        return prediction
    prediction = next(filter(is_as_bad, _roundings(prediction, b)), prediction)
    while nearer := next(filter(is_as_bad, _earlier_endings(prediction)), None):
        prediction = nearer
    return prediction


def _with_fewer_steps(sketch: Sketch) -> Iterator[Sketch]:
    """Yield the sketch with a step or a run taken out, or with its last steps merged."""
    for i, step in enumerate(sketch.steps):
        yield Sketch(sketch.steps[:i], sketch.end, sketch.b)
        yield Sketch(sketch.steps[:i], step.day, sketch.b)
    for view in View:
        steps = sketch.in_views([view] * len(sketch.steps))
        for i, step in enumerate(steps):
            before, after = steps[:i], steps[i + 1 :]
            yield Sketch((*before, *after), sketch.end, sketch.b)
            if step.run:
                yield Sketch((*before, step._replace(run=0), *after), sketch.end, sketch.b)
            if before:
                merged = before[-1]._replace(height=step.height)
                yield Sketch((*before[:-1], merged, *after), sketch.end, sketch.b)


def _roundings(prediction: Distribution, b: Fraction) -> Iterator[Distribution]:
    """Yield roundings of the tails, with the smallest weights first."""
    tails = [Fraction(tail, prediction.total) for tail in prediction.tail_weights.tolist()]
    options = set()
    # A tie between costs has b in its denominator, and may need approaching from either side.
    for digits in range(10):
        for parts in {*(k * 10**digits for k in (1, 2, 3, 4, 5, 6)), b.numerator * 10**digits}:
            for whole in round, math.floor, math.ceil:
                options.add(tuple(Fraction(whole(tail * parts), parts) for tail in tails))
        for parts in 10**digits, 3 * 10**digits:
            options.add(tuple(tail.limit_denominator(parts) for tail in tails))
            survived = [Fraction(1)]
            for before, after in pairwise(tails):
                survived.append(survived[-1] * (after / before).limit_denominator(parts))
            options.add(tuple(survived))
    for total, option in sorted((math.lcm(*(t.denominator for t in o)), o) for o in options):
        weights = [before - after for before, after in pairwise(option)]
        if total < prediction.total and min(weights) >= 0:
            yield Distribution(prediction.days, weights)


def _earlier_endings(prediction: Distribution) -> Iterator[Distribution]:
    """Yield the prediction with its last gap cut by at least a tenth, the deepest cut first."""
    *days, last = prediction.days
    before = days[-1] if days else 0
    for tenths in (0, 1, 5, 8, 9):
        if (day := before + max((last - before) * tenths // 10, 1)) < last:
            yield Distribution([*days, day], prediction.weights)
