"""One stretch of local search, for one measure. It is the unit of work that an executor gets."""

import math
from dataclasses import dataclass

from skirent.judging.examiner import Examiner, Trial
from skirent.judging.moves import Dice, changed, extended
from skirent.judging.sketch import Sketch

_SIZE_OF_A_TRIAL = 24
"""A prediction and policy with more atoms than this count as several trials."""

MANY_ATOMS = 250
"""Beyond this size, each rival takes milliseconds, so few are tried."""

_MEMORY = 12


@dataclass(frozen=True)
class Candidate:
    """A trial, its sketch, and its score on one measure."""

    trial: Trial
    sketch: Sketch
    score: float


@dataclass(frozen=True)
class Climb:
    """Change a sketch at random, and keep each change that loses under a falling allowance."""

    examiner: Examiner
    measure: str
    start: Candidate
    trials: int
    allowance: float
    """The share of the score that one change may give up, at first."""
    fineness: int
    seed: tuple[object, ...]

    def run(self) -> Candidate:
        """Return the best candidate met."""
        dice, best = Dice(*self.seed), self.start
        path, spent = [best], 0.0
        while spent < self.trials and best.score < math.inf:
            here, left = path[-1], 1 - spent / self.trials
            sketch = None
            if len(path) > 1 and dice.share() < 0.15:
                sketch = extended(dice.pick(path[:-1]).sketch, here.sketch, dice)
            sketch = sketch or changed(here.sketch, here.trial.policy, dice, self.fineness)
            trial = self.examiner.ask(sketch.prediction())
            spent += max(1, trial.size / _SIZE_OF_A_TRIAL)
            floor = here.score * (1 - self.allowance * left * left * dice.share())
            candidate = scored(self.examiner, trial, sketch, self.measure, floor)
            if candidate.score >= floor:
                path = [*path[-_MEMORY:], candidate]
                best = max(best, candidate, key=lambda each: each.score)
        self.examiner.confirm(best.trial)
        return best


def scored(
    examiner: Examiner, trial: Trial, sketch: Sketch, measure: str, floor: float = 0
) -> Candidate:
    """Score a trial. Its factor counts the rivals beside its landmarks and its buying days."""
    landmarks = sketch.landmarks()
    most = 32 if trial.size <= MANY_ATOMS else 4
    beside = set(landmarks[:: 1 + len(landmarks) // most])
    beside |= {
        int(k) + 1 for k, _ in (trial.policy.atoms[0], trial.policy.atoms[-1]) if k < math.inf
    }
    return Candidate(trial, sketch, examiner.score(trial, measure, floor, beside))
