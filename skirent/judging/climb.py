"""One stretch of hill climbing, for one measure. It is the unit of work that an executor gets."""

import math
from typing import NamedTuple

from skirent.judging.examiner import MEASURES, Examiner, Trial
from skirent.judging.moves import StableRandom, changed, extrapolated
from skirent.judging.sketch import Sketch

_SIZE_OF_A_TRIAL = 24
"""A prediction and policy with more atoms than this count as several trials."""

MANY_ATOMS = 250
"""Beyond this size, each rival takes milliseconds, so few are tried."""

_STEPS_KEPT = 12


class Candidate(NamedTuple):
    """A trial, its sketch, and its score on one measure."""

    trial: Trial
    sketch: Sketch
    score: float


class Round(NamedTuple):
    """How far and how boldly the best few candidates climb."""

    climbs: int
    share: float
    """Of the measure's trials."""
    allowance: float
    """The share of the score that one change may give up, at first."""
    fineness: int
    """How many more times a change of height is halved."""


def climbed(
    examiner: Examiner, measure: str, stage: Round, trials: int, start: Candidate, seed: tuple
) -> dict[str, Candidate]:
    """Return the best candidate met by random changes, scored on every measure.

    A change is kept if it gives up less than an allowance, which falls to nothing.
    """
    best, rng = start, StableRandom(*seed)
    path, spent = [best], 0.0
    while spent < trials and best.score < math.inf:
        here, left = path[-1], 1 - spent / trials
        sketch = None
        if len(path) > 1 and rng.random() < 0.15:
            sketch = extrapolated(rng.choice(path[:-1]).sketch, here.sketch, rng)
        sketch = sketch or changed(here.sketch, here.trial.policy, rng, stage.fineness)
        trial = examiner.ask(sketch.prediction())
        spent += max(1, trial.size / _SIZE_OF_A_TRIAL)
        floor = here.score * (1 - stage.allowance * left * left * rng.random())
        candidate = scored(examiner, trial, sketch, measure, floor)
        if candidate.score >= floor:
            path = [*path[-_STEPS_KEPT:], candidate]
            best = max(best, candidate, key=lambda each: each.score)
    examiner.confirmed(best.trial.prediction, best.trial)
    return {each: scored(examiner, best.trial, best.sketch, each) for each in MEASURES}


def scored(
    examiner: Examiner, trial: Trial, sketch: Sketch, measure: str, floor: float = 0
) -> Candidate:
    """Return a trial with its score. The factor counts only rivals near key and buying days."""
    key_days = sketch.key_days()
    most = 32 if trial.size <= MANY_ATOMS else 4
    outermost = trial.policy.atoms[0][0], trial.policy.atoms[-1][0]
    buying = (int(k) + 1 for k in outermost if k < math.inf)
    beside = {*key_days[:: 1 + len(key_days) // most], *buying}
    return Candidate(trial, sketch, examiner.score(trial, measure, floor, beside))
