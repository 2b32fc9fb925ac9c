"""The predictions that every rule meets: the paper's constructions, and those of our floors."""

import math
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache

from skirent.adversary.sharp_witness import late_truncation_witness
from skirent.algorithms.settings import shortlist_settings
from skirent.judging.sketch import Sketch, Step, View, horizon
from skirent.model.distribution import Distribution
from skirent.model.numbers import root
from skirent.paper import constructions, examples
from skirent.paper.floors import block_count, block_length
from skirent.paper.indifference import flat_prediction, valley_prediction

_TIE_BREAK = 2.0**-24


@lru_cache(maxsize=4)
def floor_predictions(b: Fraction) -> tuple[Distribution, ...]:
    """Return the predictions on which the floors for the factor are proved."""
    block, half = max(block_length(b, 1), 1), max(block_length(b, Fraction(1, 2)), 1)
    return flat_prediction(b, 1 + block_count(b, 1) * block), valley_prediction(b, half)


@lru_cache(maxsize=4)
def fixed_predictions(b: Fraction) -> tuple[Distribution, ...]:
    """Return every fixed start, with the fewest atoms first."""
    last = horizon(float(b))
    found = [*_sparse(b), *_ties(b), *_from_the_paper(b), *floor_predictions(b)]
    found += [examples.slow_decay(b), examples.uniform(b)]
    found.append(Distribution.from_samples(range(1, math.ceil(b) + 1)))
    if b >= 9:
        found.append(late_truncation_witness(b).prediction)
    within = (Distribution([min(day, last) for day in p.days], p.weights) for p in found)
    unique = {(p.days, tuple(p.weights.tolist())): p for p in within}
    return tuple(sorted(unique.values(), key=len))


def _sparse(b: Fraction) -> Iterator[Distribution]:
    whole, s = math.ceil(b), root(b)
    for day in (2, s, s + 1, max(whole - 1, 1), 4 * whole, horizon(float(b))):
        yield Distribution.point(day)
    yield from (prediction for _, prediction in examples.sparse_predictions(b))
    yield examples.two_seasons(b)
    # A little mass on day 1 makes a rule buy early, as in the price of not knowing the error.
    for doublings in range(whole.bit_length()):
        for extra in (Fraction(1, 8), Fraction(1, 2)):
            if (early := (1 + extra) * 2**doublings / b) < 1:
                yield Distribution({1: early, 4 * whole: 1 - early})


def _ties(b: Fraction) -> Iterator[Distribution]:
    """Yield predictions on which a rule that spreads or delays by w days is torn in two."""
    whole, s, price = math.ceil(b), root(b), float(b)
    for w in sorted({s // 2 + 1, s, s + 1, shortlist_settings(b)[0], 2 * s + 1}):
        # The first w thresholds tie with never buying, or in sum with the next w.
        yield Distribution.point(math.floor(b) + w - 1)
        if (early := 2 * w / (2 * b + w - 1)) < 1:
            yield Distribution({w: early, 4 * whole: 1 - early})
        # An early valley, then w days of climbing, and a level stretch that can hide a bargain.
        for gap in -_TIE_BREAK, _TIE_BREAK:
            steps = Step(1, 1 + gap, View.COST), Step(w + 2, 1 - gap, View.COST, s)
            yield Sketch(steps, w + s + 2 * whole + 2, price).prediction()


def _from_the_paper(b: Fraction) -> Iterator[Distribution]:
    whole = math.ceil(b)
    yield constructions.example_1(whole)[0]
    yield constructions.hindsight_example(whole)
    # Each construction refuses the small prices at which it proves nothing.
    with suppress(ValueError):
        family = constructions.theorem_3_family(whole, 1)
        yield from (family[0], family[len(family) // 2], family[-1])
    for pair in constructions.theorem_4_pair, constructions.theorem_5_pair:
        with suppress(ValueError):
            yield from pair(whole)
    with suppress(ValueError):
        # The package's own is in floats, whose last digits vary with the processor.
        switch = constructions.theorem_6_switch(b)
        fast = Step(1, 1 - 2 / float(b), View.SURVIVAL, switch - 1, 2)
        slow = Step(switch + 1, 1 - 0.5 / float(b), View.SURVIVAL, 2 * whole - 2, 0.5)
        yield Sketch((fast, slow), switch + 2 * whole, float(b)).prediction()
