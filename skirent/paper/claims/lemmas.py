"""The steps inside the proofs: Lemmas 7, 10 and 11, Claim 15, the observations, Theorem 23."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

import numpy as np

from skirent.algorithms.cui_dinitz import delay
from skirent.model.costs import threshold_costs
from skirent.model.distribution import Distribution
from skirent.model.optimum import optimal_policy
from skirent.paper.claims.claim import Cases, Claim, Evidence, Inequality, Unmet
from skirent.paper.claims.pairs import PAIRS, all_pairs
from skirent.paper.claims.upper_bounds import TRIALS
from skirent.paper.examples import trial_predictions

_BUYS = "buying is best for the prediction"
_LEVELS = [Fraction(1, n) for n in (1, 2, 3, 4, 8, 16)]


def _trials(b: Fraction) -> Iterator[tuple[str, Distribution, int | None]]:
    """Yield each trial prediction, with its best threshold if that is finite."""
    for name, prediction in trial_predictions(b):
        best = optimal_policy(prediction, b).rent_days
        yield f"b = {b}; prediction: {name}", prediction, None if best == math.inf else int(best)


def _lemma_7(b: Fraction, extra: int = 0) -> Cases:
    for pairs in all_pairs(b):
        members = pairs.grid.distributions
        for a, shift in itertools.product((0, 1, 2), {1, delay(b)}):
            true = np.array([pairs.whole(p.tail(a + shift)) for p in members], dtype=object)
            predicted = np.array([[pairs.whole(p.tail(a))] for p in members], dtype=object)
            bound = pairs.linear(Fraction(1, shift + extra))
            yield from pairs.compare(true - predicted, bound, note=f", a = {a}, d = {shift}")


def _lemma_10(b: Fraction, speed: int = 1) -> Cases:
    for where, prediction, best in _trials(b):
        if not best:
            yield Unmet()
            continue
        # A tail is flat between atoms, so each stretch is tightest on its first day.
        days = [day for day in (0, *prediction.days) if day < best]
        # Long predictions are thinned: each exact power has thousands of digits.
        for day in days[:: 1 + len(days) // 400]:
            bound = prediction.tail(day) * (1 - speed / b) ** (best - day)
            yield Inequality(prediction.tail(best), bound, f"{where}; j = {best - day}")


def _lemma_11(b: Fraction, conditional: bool = True) -> Cases:
    for where, prediction, best in _trials(b):
        for alpha, beta in itertools.combinations(_LEVELS, 2):
            start, end = map(prediction.first_day_with_tail, (alpha, beta))
            if conditional and best is not None and not (start < best and end <= best):
                yield Unmet()
            else:
                yield Inequality(end - start, b * alpha / beta, f"{where}; α = {alpha}, β = {beta}")


def _claim_15(b: Fraction, early: int = 0) -> Cases:
    for where, prediction, best in _trials(b):
        if best is None:
            yield Unmet()
            continue
        start = max(best - early, 0)
        tail = prediction.tail(start)
        # The left side only rises on an atom, so those are the windows to try.
        for day in {start + 1, *(day for day in prediction.days if start < day <= start + b)}:
            window = day - start
            ended = tail - prediction.tail(day)
            yield Inequality(ended, window / b * tail, f"{where}; d = {window}")


def _observation_1(b: Fraction, saved: int = 0) -> Cases:
    s = delay(b)
    for where, prediction, best in _trials(b):
        if best is None:
            yield Unmet()
        else:
            on_time, late = threshold_costs([best, best + s], prediction, b)
            yield Inequality(late - on_time, s - saved, where)


def _observation_2(b: Fraction, times: int = 1) -> Cases:
    for where, prediction, best in _trials(b):
        if best:
            yield Inequality(times * best / (best + b), 1 - prediction.tail(best), where)
        else:
            yield Unmet()


def _theorem_23(b: Fraction, share: Fraction = Fraction(1)) -> Cases:
    for pairs in all_pairs(b):
        means = np.array([pairs.whole(p.mean) for p in pairs.grid.distributions], dtype=object)
        yield from pairs.compare(np.abs(means[:, None] - means), pairs.linear(share))


_step = partial(
    Claim,
    chapter="inside_the_proofs",
    checked_over=TRIALS,
    evidence=Evidence.INSTANCES,
    prices=(4, 10, 100),
)

CLAIMS = (
    _step(
        "Lemma 7",
        inequality="the truth's tail beyond a + d − the prediction's tail beyond a ≤ η/d",
        checked_over=f"a = 0, 1, 2, d = 1, s and {PAIRS}",
        cases=_lemma_7,
        prices=(4, 100),
        controls={"η/(d + 2) in place of η/d": {"extra": 2}},
        statement="Little of the truth's mass can lie far beyond the prediction's, if the error is "
        "small.",
        formula=r"Q_{a+d} \le \hat Q_a + \eta / d",
    ),
    _step(
        "Lemma 10",
        inequality="Q(K̂) ≤ (1 − 1/b)^j Q(K̂ − j) on the prediction, whose best threshold is K̂",
        cases=_lemma_10,
        controls={"twice the rate of decay": {"speed": 2}},
        premise="the prediction's best policy rents for a while and then buys",
        statement="The predicted tail at the best threshold is geometrically smaller than the tail "
        "on any earlier day.",
        formula=r"\hat Q_{\hat K} \le (1 - 1/b)^j\, \hat Q_{\hat K - j}",
    ),
    _step(
        "Lemma 11",
        inequality="t(β) − t(α) ≤ bα/β, where t(γ) is the first day with a tail of at most γ",
        checked_over=f"levels from 1 to 1/16 and {TRIALS}",
        cases=_lemma_11,
        controls={"no premise": {"conditional": False}},
        premise="t(α) is before the prediction's best threshold, and t(β) not after it",
        statement="While renting is still best, the predicted tail cannot take long to fall between"
        " two levels.",
        formula=r"t(\beta) - t(\alpha) \le b \alpha / \beta",
    ),
    _step(
        "Claim 15",
        inequality="Q(K̂) − Q(K̂ + d) ≤ (d/b) Q(K̂) on the prediction, for 1 ≤ d ≤ b",
        cases=_claim_15,
        controls={"a threshold one day early": {"early": 1}},
        premise=_BUYS,
        statement="Few predicted seasons end just after the best threshold, or waiting would have "
        "paid.",
        formula=r"\hat Q_{\hat K} - \hat Q_{\hat K + d} \le \tfrac{d}{b}\, \hat Q_{\hat K}",
    ),
    _step(
        "Observation 1",
        inequality="the extra predicted cost of buying s days after the best threshold ≤ s",
        cases=_observation_1,
        controls={"s − 1 in place of s": {"saved": 1}},
        premise=_BUYS,
        statement="On a correct prediction, buying s days late costs at most s more.",
        formula=r"\hat C(\hat K + s) - \hat C(\hat K) \le s",
    ),
    _step(
        "Observation 2",
        chapter="point_truth",
        inequality="K̂/(K̂ + b) ≤ the predicted mass up to the best threshold K̂",
        cases=_observation_2,
        controls={"twice the mass": {"times": 2}},
        premise="the prediction's best policy rents for a while and then buys",
        statement="Renting before buying is best only if enough predicted seasons end early.",
        formula=r"\frac{\hat K}{\hat K + b} \le 1 - \hat Q_{\hat K}",
    ),
    _step(
        "Theorem 23",
        inequality="the difference between two means ≤ η",
        checked_over=PAIRS,
        cases=_theorem_23,
        prices=(4, 100),
        controls={"0.99η in place of η": {"share": Fraction(99, 100)}},
        statement="The means of the prediction and the truth differ by at most the error.",
        formula=r"\lvert \mathbb{E}_p T - \mathbb{E}_{\hat p} T \rvert \le \eta",
    ),
)
