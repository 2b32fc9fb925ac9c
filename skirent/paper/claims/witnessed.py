"""Worst cases that are not taken on trust: each is evaluated again on the truth that attains it."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from skirent.adversary import point_truth, worst
from skirent.adversary.worst import worst_loss, worst_ratio
from skirent.model.costs import additive_loss, optimal_cost
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number
from skirent.model.policy import AnyPolicy
from skirent.model.transport import emd
from skirent.model.wording import described, written
from skirent.paper.claims.claim import Cases, Inequality, agreement

# A supremum that is only a limit has a witness this close to it.
_LIMIT_GAP = Fraction(1, 10**6)
_FAR_DAY = 10**17
MAX_SEARCHED_ATOMS = 1200

# Claims share searches: Algorithms 1 and 3 often agree, and Theorem 18 repeats its four lemmas.
factor_witness = lru_cache(maxsize=256)(worst.factor_witness)
worst_point_ratio = lru_cache(maxsize=256)(point_truth.worst_point_ratio)


def searchable(named: Iterable[tuple[str, Distribution]]) -> Iterator[tuple[str, Distribution]]:
    """Yield each named prediction, with its atoms merged in runs if it has too many.

    Where many thresholds nearly tie, the search over every truth takes quadratic time.
    """
    for name, prediction in named:
        run = math.ceil(len(prediction) / MAX_SEARCHED_ATOMS)
        if run == 1:
            yield name, prediction
            continue
        days = prediction.days
        merged = [days[min(i - i % run + run, len(days)) - 1] for i in range(len(days))]
        yield f"{name}, its atoms merged in runs of {run}", Distribution(merged, prediction.weights)


def checked_factor(
    policy: AnyPolicy, prediction: Distribution, b: Fraction, bound: Number, where: str
) -> Cases:
    """Check loss / max(EMD, 1) <= ``bound`` over every truth."""

    def factor_on(truth: Distribution) -> Number:
        return additive_loss(policy, truth, b) / max(emd(prediction, truth), 1)

    factor, truth = factor_witness(policy, prediction, b)
    where = f"{where}; truth: {described(truth)}"
    yield Inequality(factor, bound, where)
    yield agreement(factor, factor_on(truth), f"{where} (evaluated again)", _LIMIT_GAP)
    # An adversary that gives up has an honest witness, so it must also beat an obvious attack.
    for obvious in _just_bought(policy, -1):
        yield Inequality(
            factor_on(obvious), factor, f"{where} (an obvious attack)", side_condition=True
        )


def checked_loss(policy: AnyPolicy, b: Fraction, bound: Number, where: str) -> Cases:
    """Check loss < ``bound`` over every truth."""
    loss = worst_loss(policy, b)
    yield Inequality(loss, bound, where, strict=True)
    again = max((additive_loss(policy, p, b) for p in _just_bought(policy)), default=math.inf)
    yield agreement(loss, again, f"{where} (evaluated again)")


def checked_ratio(policy: AnyPolicy, b: Fraction, bound: Number, where: str) -> Cases:
    """Check cost / OPT <= ``bound`` over every truth."""
    ratio = worst_ratio(policy, b)
    yield Inequality(ratio, bound, where)
    ratios = (1 + additive_loss(policy, p, b) / optimal_cost(p, b) for p in _just_bought(policy))
    yield agreement(ratio, max(ratios, default=math.inf), f"{where} (evaluated again)")


def checked_point_ratio(
    policy: AnyPolicy, prediction: Distribution, b: Fraction, bound: Number, where: str
) -> Cases:
    """Check loss / EMD <= ``bound`` over every truth that is a single day."""
    ratio, day = worst_point_ratio(policy, prediction, b)
    where += "; truth: " + ("ever later" if day == math.inf else f"day {written(day)}")
    yield Inequality(ratio, bound, where)
    truth = Distribution.point(_FAR_DAY if day == math.inf else int(day))
    again = additive_loss(policy, truth, b) / emd(prediction, truth) if ratio < math.inf else ratio
    yield agreement(ratio, again, f"{where} (evaluated again)", _LIMIT_GAP)


def checked_distance(
    eta: Fraction | int, prediction: Distribution, truths: Iterable[Distribution], where: str
) -> Inequality:
    """Return the side condition that no truth is further than ``eta`` from the prediction."""
    furthest = max(emd(prediction, truth) for truth in truths)
    return Inequality(furthest, eta, f"{where} (the distance)", side_condition=True)


def _just_bought(policy: AnyPolicy, first: int = 0) -> list[Distribution]:
    """Return the seasons that end on a day when the policy may buy, from its ``first`` such day."""
    days = [int(k) + 1 for k, _ in policy.atoms if k != math.inf]
    return [Distribution.point(day) for day in days[first:]]
