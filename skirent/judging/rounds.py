"""The course of a search: fixed and random starts, cliffs, climbs, and then simpler witnesses."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from skirent.judging.cliffs import lure, overreach
from skirent.judging.climb import MANY_ATOMS, Candidate, Climb, scored
from skirent.judging.examiner import MEASURES, Examiner, Trial
from skirent.judging.finding import Finding, finding
from skirent.judging.moves import Dice, random_sketch
from skirent.judging.simplify import simplified
from skirent.judging.sketch import Sketch
from skirent.judging.starts import fixed_predictions, floor_predictions
from skirent.model.distribution import Distribution

Mapper = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]


class Round(NamedTuple):
    """The best few candidates each climb further. See :class:`Climb` for the last two fields."""

    climbs: int
    share: float
    """Of the measure's trials."""
    allowance: float
    fineness: int


ROUNDS = (
    Round(24, 0.26, 0.05, 0),
    Round(12, 0.24, 0.02, 1),
    Round(6, 0.22, 0.01, 2),
    Round(3, 0.16, 0.002, 4),
    Round(2, 0.12, 0.0, 8),
)
SHARES = {"worst_loss": 0.12, "consistency": 0.2, "factor": 0.63}
"""How the trials are spent. The rest go on random starts."""

_SHORTEST_CLIMB = 40
_BATCH = 24
_PRICE_OF_SIMPLICITY = 2e-5
"""The share of its value that a witness may give up to be simpler."""


class Search:
    """One rule's search. Each piece of work has its own seed, so workers change nothing."""

    def __init__(self, examiner: Examiner, trials: int, seed: int, mapper: Mapper) -> None:
        self._examiner, self._trials, self._seed, self._map = examiner, trials, seed, mapper
        self._b = examiner.b
        self._pools: dict[str, list[Candidate]] = {measure: [] for measure in MEASURES}
        self._certain: dict[str, float] = dict.fromkeys(MEASURES, 0)
        """The best score on a construction. No simpler witness may fall below a floor."""
        self._found: dict[str, Finding] = {}

    def run(self) -> Iterator[float]:
        """Search, and yield the share done whenever there may be news."""
        fixed = fixed_predictions(self._b)
        for done in self._start(fixed):
            yield 0.04 * done
        self._certain = {measure: self._leader(measure).score for measure in MEASURES}
        lure(self._b, self._wait)
        dice = Dice(self._seed)
        count = round(self._trials * (1 - math.fsum(SHARES.values())))
        drawn = [random_sketch(float(self._b), dice).prediction() for _ in range(count)]
        for done in self._start(drawn):
            yield 0.04 + 0.05 * done
        spent = 0.0
        for number, stage in enumerate(ROUNDS):
            for measure, share in SHARES.items():
                for done in self._climb(measure, number, stage):
                    yield 0.09 + 0.9 * (spent + done * share * stage.share)
                spent += share * stage.share
        overreach(self._b, self._wait, self._leader("worst_loss").score)

    def so_far(self) -> dict[str, Finding]:
        """Return the worst found so far, as it stands."""
        return {
            measure: self._finding(self._leader(measure).trial, measure) for measure in MEASURES
        }

    def conclude(self) -> dict[str, Finding]:
        """Return the worst found, simplified."""
        trials = {measure: self._simplest(measure) for measure in MEASURES}
        found = {measure: self._finding(trials[measure], measure) for measure in MEASURES}
        # The climbs try only some rivals, and a floor needs them all.
        others = list(map(self._examiner.ask, floor_predictions(self._b)))
        if found["consistency"].value > found["factor"].value:
            others.append(trials["consistency"])
        for trial in others:
            other = finding(trial, "factor", self._b)
            if other.value > found["factor"].value * (1 + 1e-12):
                found["factor"] = other
        return found

    def _start(self, predictions: Sequence[Distribution]) -> Iterator[float]:
        batches = [predictions[i : i + _BATCH] for i in range(0, len(predictions), _BATCH)]
        for i, batch in enumerate(self._map(partial(_examine_all, self._examiner), batches), 1):
            for candidates in batch:
                self._admit(candidates)
            yield i / len(batches)

    def _wait(self, prediction: Distribution) -> tuple[float, float]:
        # On a long cliff every rival ties, which makes the factor slow to find.
        measures = MEASURES if len(prediction) <= MANY_ATOMS else ("consistency", "worst_loss")
        candidates = _examine(self._examiner, prediction, measures)
        self._admit(candidates)
        for measure, candidate in candidates.items():
            self._certain[measure] = max(self._certain[measure], candidate.score)
        worst = candidates["worst_loss"]
        return worst.score, worst.trial.policy.atoms[-1][0]

    def _climb(self, measure: str, number: int, stage: Round) -> Iterator[float]:
        trials = round(self._trials * SHARES[measure] * stage.share)
        if not trials or self._leader(measure).score == math.inf:
            return
        count = min(stage.climbs, max(trials // _SHORTEST_CLIMB, 1))
        starts = _varied(self._pools[measure], count)
        climbs = [
            Climb(
                self._examiner,
                measure,
                start,
                trials // len(starts),
                stage.allowance,
                stage.fineness,
                (self._seed, measure, number, i),
            )
            for i, start in enumerate(starts)
        ]
        for i, candidates in enumerate(self._map(_climb_and_examine, climbs), 1):
            self._admit(candidates)
            yield i / len(climbs)

    def _admit(self, candidates: dict[str, Candidate]) -> None:
        for measure, candidate in candidates.items():
            self._pools[measure].append(candidate)

    def _leader(self, measure: str) -> Candidate:
        return max(self._pools[measure], key=_merit)

    def _simplest(self, measure: str) -> Trial:
        examiner, best = self._examiner, self._leader(measure).score
        least = best if measure == "worst_loss" else best * (1 - _PRICE_OF_SIMPLICITY)
        least = max(least, self._certain[measure])

        def keeps(prediction: Distribution) -> bool:
            trial, sketch = examiner.ask(prediction), Sketch.of(prediction, float(self._b))
            return scored(examiner, trial, sketch, measure, 0.999 * least).score >= least

        close = (each.trial for each in self._pools[measure] if each.score >= least)
        start = min(close, key=lambda each: (len(each.prediction), each.prediction.total))
        simplest = simplified(examiner.confirm(start).prediction, self._b, keeps)
        return examiner.confirm(examiner.ask(simplest))

    def _finding(self, trial: Trial, measure: str) -> Finding:
        known = self._found.get(measure)
        if known is None or known.prediction is not trial.prediction:
            self._found[measure] = finding(trial, measure, self._b)
        return self._found[measure]


def _merit(candidate: Candidate) -> tuple[float, int]:
    return candidate.score, -candidate.trial.size


def _varied(pool: list[Candidate], count: int) -> list[Candidate]:
    """Choose the best, but one for each answer of the rule while there are enough answers."""
    firsts: dict[object, Candidate] = {}
    repeats = []
    for candidate in sorted(pool, key=_merit, reverse=True):
        atoms = candidate.trial.policy.atoms
        kind = atoms[0][0], atoms[-1][0], min(len(candidate.sketch.steps), 3)
        if firsts.setdefault(kind, candidate) is not candidate:
            repeats.append(candidate)
    return [*firsts.values(), *repeats][:count]


def _examine(
    examiner: Examiner, prediction: Distribution, measures: Sequence[str] = MEASURES
) -> dict[str, Candidate]:
    trial = examiner.confirm(examiner.ask(prediction))
    sketch = Sketch.of(prediction, float(examiner.b))
    return {measure: scored(examiner, trial, sketch, measure) for measure in measures}


def _examine_all(examiner: Examiner, batch: Sequence[Distribution]) -> list[dict[str, Candidate]]:
    return [_examine(examiner, prediction) for prediction in batch]


def _climb_and_examine(climb: Climb) -> dict[str, Candidate]:
    best = climb.run()
    return {each: scored(climb.examiner, best.trial, best.sketch, each) for each in MEASURES}
