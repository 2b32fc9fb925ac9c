"""The course of a search: fixed and random starts, cliffs, climbs, and then simpler witnesses."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import product

from skirent.judging.cliffs import bisected_cliffs, trade_off_cliffs
from skirent.judging.climb import MANY_ATOMS, Candidate, Round, climbed, scored
from skirent.judging.examiner import MEASURES, POLICY_MEASURES, Examiner, Trial
from skirent.judging.finding import Finding, exact_finding
from skirent.judging.moves import StableRandom, random_sketch
from skirent.judging.simplify import simplified
from skirent.judging.sketch import Sketch
from skirent.judging.starts import fixed_predictions, floor_predictions
from skirent.model.distribution import Distribution
from skirent.paper.certificates import LARGEST_PRICE, mix_certificate, single_certificate

ROUNDS = (
    Round(24, 0.26, 0.05, 0),
    Round(12, 0.24, 0.02, 1),
    Round(6, 0.22, 0.01, 2),
    Round(3, 0.16, 0.002, 4),
    Round(2, 0.12, 0.0, 8),
)
SHARES = {"worst_loss": 0.12, "consistency": 0.2, "factor": 0.63}
"""How the trials are spent. The rest go on random starts."""
RATIO_SHARE = 0.06
"""Further trials for the worst ratio. They come last, and so do not steer the other measures."""

_SHORTEST_CLIMB = 40
_BATCH = 24
_SIMPLIFYING_SLACK = 2e-5
"""The share of its value that a witness may give up to be simpler."""


class Search:
    """One rule's search. Each piece of work has its own seed, so workers change nothing."""

    def __init__(self, examiner: Examiner, trials: int, seed: int, mapper: Callable) -> None:
        self._examiner, self._b, self._map = examiner, examiner.b, mapper
        self._trials, self._seed = trials, seed
        self._pools: dict[str, list[Candidate]] = {measure: [] for measure in MEASURES}
        self._least: dict[str, float] = dict.fromkeys(MEASURES, 0)
        """The best score on a construction. No simpler witness may fall below a floor."""
        self._finding = cache(partial(exact_finding, b=self._b))  # so_far asks again and again

    def run(self) -> Iterator[float]:
        """Search, and yield the share done whenever there may be news."""
        yield from (0.04 * done for done in self._try_starts(fixed_predictions(self._b)))
        self._least = {measure: self._best(measure).score for measure in MEASURES}
        self._keep_cliffs(bisected_cliffs(self._examiner))
        rng, count = StableRandom(self._seed), self._trials * (1 - math.fsum(SHARES.values()))
        drawn = [random_sketch(float(self._b), rng).prediction() for _ in range(round(count))]
        yield from (0.04 + 0.05 * done for done in self._try_starts(drawn))
        yield from (0.09 + 0.9 * done for done in self._climb(SHARES))
        self._keep_cliffs(trade_off_cliffs(self._examiner, self._best("worst_loss").score))
        yield from (0.95 + 0.7 * done for done in self._climb({"worst_ratio": RATIO_SHARE}))

    def so_far(self) -> dict[str, Finding]:
        """Return the worst found so far, as it stands."""
        return {each: self._finding(self._best(each).trial, each) for each in MEASURES}

    def conclude(self) -> dict[str, Finding]:
        """Return the worst found, simplified."""
        trials = {measure: self._simplest(measure) for measure in MEASURES}
        found = {measure: self._finding(trials[measure], measure) for measure in MEASURES}
        # The climbs try only some rivals, and a floor needs them all.
        proofs = (mix_certificate, single_certificate) if self._b <= LARGEST_PRICE else ()
        missed = [each(self._b) for each in proofs if found["factor"].value < each(self._b).floor]
        hard = [*floor_predictions(self._b), *(each.prediction for each in missed)]
        others = [("factor", self._examiner.ask(prediction)) for prediction in hard]
        if found["consistency"].value > found["factor"].value:
            others.append(("factor", trials["consistency"]))
        others += [("worst_loss", trials["worst_ratio"]), ("worst_ratio", trials["worst_loss"])]
        for measure, trial in others:
            other = self._finding(trial, measure)
            if other.value > found[measure].value * Fraction(10**12 + 1, 10**12):
                found[measure] = other
        return found

    def _try_starts(self, predictions: Sequence[Distribution]) -> Iterator[float]:
        """Score predictions on every measure, and yield the share of them done."""
        batches = [predictions[i : i + _BATCH] for i in range(0, len(predictions), _BATCH)]
        for i, batch in enumerate(self._map(partial(_examined, self._examiner), batches), 1):
            for candidates, measure in product(batch, MEASURES):
                self._pools[measure].append(candidates[measure])
            yield i / len(batches)

    def _keep_cliffs(self, trials: Iterable[Trial]) -> None:
        for trial in trials:
            # On a long cliff every rival ties, which makes the factor slow to find.
            is_long = len(trial.prediction) > MANY_ATOMS
            sketch = Sketch.of(trial.prediction, float(self._b))
            for measure in ("consistency", *POLICY_MEASURES) if is_long else MEASURES:
                self._pools[measure].append(new := scored(self._examiner, trial, sketch, measure))
                self._least[measure] = max(self._least[measure], new.score)

    def _climb(self, shares: dict[str, float]) -> Iterator[float]:
        """Run every round for some measures, and yield the share of the trials spent."""
        spent = 0.0
        for (number, stage), (measure, share) in product(enumerate(ROUNDS), shares.items()):
            trials = round(self._trials * share * stage.share)
            if trials and self._best(measure).score < math.inf:
                count = min(stage.climbs, max(trials // _SHORTEST_CLIMB, 1))
                starts = _varied(self._pools[measure], count)
                seeds = [(self._seed, measure, number, i) for i in range(len(starts))]
                climb = partial(climbed, self._examiner, measure, stage, trials // len(starts))
                for i, candidates in enumerate(self._map(climb, starts, seeds), 1):
                    for each in {*shares, "worst_ratio"}:
                        self._pools[each].append(candidates[each])
                    yield spent + i / len(starts) * share * stage.share
            spent += share * stage.share

    def _best(self, measure: str) -> Candidate:
        return max(self._pools[measure], key=_rank)

    def _simplest(self, measure: str) -> Trial:
        """Return the simplest trial found that scores as high as the best, or very nearly."""
        examiner, slack = self._examiner, 0 if measure in POLICY_MEASURES else _SIMPLIFYING_SLACK
        least = max(self._best(measure).score * (1 - slack), self._least[measure])

        def is_as_bad(prediction: Distribution) -> bool:
            trial, sketch = examiner.ask(prediction), Sketch.of(prediction, float(self._b))
            return scored(examiner, trial, sketch, measure, 0.999 * least).score >= least

        close = (each.trial for each in self._pools[measure] if each.score >= least)
        start = min(close, key=lambda each: (len(each.prediction), each.prediction.total))
        examiner.confirmed(start.prediction, start)
        return examiner.confirmed(simplified(start.prediction, self._b, is_as_bad))


def _rank(candidate: Candidate) -> tuple[float, int]:
    return candidate.score, -candidate.trial.size


def _varied(pool: list[Candidate], count: int) -> list[Candidate]:
    """Return the best, but one for each answer of the rule while there are enough answers."""
    firsts: dict[object, Candidate] = {}
    repeats = []
    for candidate in sorted(pool, key=_rank, reverse=True):
        atoms = candidate.trial.policy.atoms
        kind = atoms[0][0], atoms[-1][0], min(len(candidate.sketch.steps), 3)
        if firsts.setdefault(kind, candidate) is not candidate:
            repeats.append(candidate)
    return [*firsts.values(), *repeats][:count]


def _examined(examiner: Examiner, batch: Sequence[Distribution]) -> list[dict[str, Candidate]]:
    """Return each prediction as a candidate on every measure."""
    pairs = ((examiner.confirmed(each), Sketch.of(each, float(examiner.b))) for each in batch)
    return [{measure: scored(examiner, *pair, measure) for measure in MEASURES} for pair in pairs]
