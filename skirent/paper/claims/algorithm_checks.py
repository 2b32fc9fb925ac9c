"""Each algorithm held to its definition. A bound with room to spare would hide a small slip."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from skirent.algorithms import cui_dinitz, rivals
from skirent.model.distribution import Distribution
from skirent.model.policy import AnyPolicy
from skirent.paper.claims import plain
from skirent.paper.claims.claim import Cases, agreement, code_check
from skirent.paper.claims.hedging import LAMBDAS
from skirent.paper.claims.pairs import Rule
from skirent.paper.claims.upper_bounds import without_delay
from skirent.paper.claims.witnessed import checked_ratio
from skirent.paper.examples import sparse_predictions

_SPARSE = "the trial predictions with a few atoms"


@lru_cache(maxsize=8)
def _trials(b: Fraction) -> list[tuple[str, Distribution, plain.Masses, plain.Days]]:
    """Return where each trial is, its prediction, its masses and its best threshold."""
    trials = []
    for name, prediction in sparse_predictions(b):
        masses = {day: Fraction(mass) for day, mass in prediction.atoms}
        best = plain.best_threshold(masses, b)
        trials.append((f"b = {b}; prediction: {name}", prediction, masses, best))
    return trials


def _rents(policy: AnyPolicy, days: plain.Days, where: str) -> Cases:
    yield agreement(policy.atoms[0][0], days, where, side_condition=False)


def _algorithms(b: Fraction, rule: Rule = cui_dinitz.robust_policy) -> Cases:
    s = math.isqrt(math.floor(b))
    for where, prediction, masses, best in _trials(b):
        cut = min(day for day in (0, *masses) if plain.tail(masses, day) * s <= 1)
        robust = min(best, cut) + s
        yield from _rents(rule(prediction, b), robust, f"Algorithm 1; {where}")
        yield from _rents(
            cui_dinitz.delayed_policy(prediction, b), best + s, f"Algorithm 3; {where}"
        )
        for lam in LAMBDAS:
            day = robust + 1
            if lam:
                day = max(day, math.ceil(lam * b)) if robust <= b else min(day, math.ceil(b / lam))
            hedged = cui_dinitz.hedged_policy(prediction, b, lam)
            yield from _rents(hedged, day - 1, f"Algorithm 2, λ = {lam}; {where}")
        lemma, days = _algorithm_4(masses, best, b)
        where = f"Algorithm 4; {where}"
        yield from _rents(cui_dinitz.point_truth_policy(prediction, b), days, where)
        yield agreement(cui_dinitz.point_truth_branch(prediction, b)[0], lemma, f"{where} (lemma)")


def _algorithm_4(masses: plain.Masses, best: plain.Days, b: Fraction) -> tuple[int, plain.Days]:
    if not 0 < best < math.inf:
        return 19, best
    if best < b:
        return (21, math.inf) if 40 * (1 - plain.tail(masses, best)) >= 1 else (22, best)
    return 20, math.inf if 3 * (1 - plain.tail(masses, b)) >= 1 else 0


def _rivals(b: Fraction, late: int = 0) -> Cases:
    for where, prediction, masses, best in _trials(b):
        for name, policy, day in _buying_days(prediction, masses, best, b):
            yield from _rents(policy, max(day - 1, 0) + late, f"{name}; {where}")
    yield from _rents(rivals.break_even_policy(None, b), math.ceil(b) - 1, f"break-even; b = {b}")
    # Rounding must not tip a mean of exactly b, nor excuse one that is a hair below it.
    for share, days in (1.0, 0), (1 - 1e-9, math.inf), (1 - Fraction(1, 10**30), math.inf):
        mass = b / (7 * math.ceil(b)) * share
        prediction = Distribution({0: 1 - mass, 7 * math.ceil(b): mass})
        yield from _rents(rivals.mean_policy(prediction, b), days, f"a mean near b = {b}")


def _buying_days(
    prediction: Distribution, masses: plain.Masses, best: plain.Days, b: Fraction
) -> Iterator[tuple[str, AnyPolicy, plain.Days]]:
    """Yield each deterministic rival, and the day on which its definition buys."""
    by_mean = sum(day * mass for day, mass in masses.items()) >= b
    by_majority = 2 * sum(mass for day, mass in masses.items() if day >= b) > 1
    yield "the mean's rule", rivals.mean_policy(prediction, b), 1 if by_mean else math.inf
    known = rivals.known_radius_policy(prediction, b, 3)
    yield "a known error of 3", known, best + math.isqrt(math.floor(3 * b)) + 1
    for lam in (Fraction(0), Fraction(3, 10), Fraction(1)):
        early = math.ceil(lam * b)
        late, latest = (math.ceil(b / lam), math.floor(b / lam)) if lam else (math.inf, math.inf)
        purohit = rivals.purohit_policy(prediction, b, lam)
        yield f"Purohit's rule, λ = {lam}", purohit, early if by_majority else late
        clamped = max(early, min(latest, best + 1))
        yield f"the clamp, λ = {lam}", rivals.clamp_policy(prediction, b, lam), clamped


def _mixes(b: Fraction, decay: int = 1) -> Cases:
    long, short = Distribution.point(math.ceil(b)), Distribution.point(1)
    classical, lam = rivals.classical_randomized_policy(None, b), Fraction(2, 3)
    mixes = [
        (classical, math.ceil(b)),
        (rivals.purohit_randomized_policy(long, b, 1 / b), 1),
        (rivals.purohit_randomized_policy(long, b, lam), math.floor(lam * b)),
        (rivals.purohit_randomized_policy(short, b, lam), math.ceil(b / lam)),
    ]
    if b <= 12:  # the least distrust allowed gives b² days, enough for weights in floats
        mixes.append((rivals.purohit_randomized_policy(short, b, 1 / b), math.ceil(b * b)))
    for mix, days in mixes:
        where, ratio = f"b = {b}; a mix over {days} days", float(1 - decay / b)
        yield agreement([k for k, _ in mix.atoms] == list(range(days)), True, f"{where} (its days)")
        for k, share in mix.atoms:
            expected = ratio ** (days - 1 - k) * (1 - ratio) / (1 - ratio**days)
            yield agreement(share, expected, where, 1e-12, side_condition=False)
    if b.denominator == 1 and classical.is_exact:
        yield from checked_ratio(rivals.break_even_policy(None, b), b, 2 - 1 / b, f"b = {b}")
        yield from checked_ratio(classical, b, 1 / (1 - (1 - 1 / b) ** int(b)), f"b = {b}")


CLAIMS = (
    code_check(
        "Algorithm check",
        statement="Algorithms 1 to 4 choose the thresholds that their definitions give.",
        checked_over=_SPARSE,
        cases=_algorithms,
        prices=(2, 4, Fraction(21, 2), 100),
        controls={"no delay": {"rule": without_delay}},
    ),
    code_check(
        "Rival check",
        statement="Other people's deterministic rules buy on the days that their definitions give.",
        checked_over=_SPARSE,
        cases=_rivals,
        prices=(4, Fraction(21, 2)),
        controls={"a day late": {"late": 1}},
    ),
    code_check(
        "Mix check",
        statement="The randomized rivals have their weights, and the classical rules their ratios.",
        checked_over="the classical mix and a few of Purohit's, each beside its formula",
        cases=_mixes,
        prices=(2, Fraction(21, 2), 12),
        controls={"weights that decay twice as fast": {"decay": 2}},
    ),
)
