"""Theorem 2 and Corollary 13: Algorithm 2."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np

from skirent.algorithms.cui_dinitz import hedged_policy, robust_policy
from skirent.model.costs import expected_cost
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number
from skirent.model.policy import Policy
from skirent.paper.bounds import loss_bound
from skirent.paper.claims.claim import Cases, Claim, Evidence, Inequality
from skirent.paper.claims.pairs import PAIRS, Rule, all_pairs
from skirent.paper.claims.upper_bounds import TRIALS
from skirent.paper.claims.witnessed import checked_ratio
from skirent.paper.examples import trial_predictions

# Both ends of the range, and values for which λb and b/λ are whole at some prices and not others.
LAMBDAS = (Fraction(0), Fraction(3, 10), Fraction(1, 3), Fraction(1))

_NO_HEDGE = {"no hedge": {"rule": lambda prediction, b, lam: robust_policy(prediction, b)}}


def _theorem_2(b: Fraction, rule: Callable[..., Policy] = hedged_policy) -> Cases:
    for pairs in all_pairs(b):
        trusting = pairs.optimum + pairs.at_error(loss_bound)
        for lam in LAMBDAS:
            top, bottom = lam.as_integer_ratio()
            bound = trusting * (top + bottom) // bottom
            if lam:
                bound = np.minimum(bound, pairs.optimum * (top + bottom) // top)
            hedged = partial(rule, lam=lam)
            again = partial(_cost, hedged, b)
            yield from pairs.compare(pairs.costs(hedged), bound, note=f", λ = {lam}", again=again)


def _cost(rule: Rule, b: Fraction, prediction: Distribution, truth: Distribution) -> Number:
    return expected_cost(rule(prediction, b), truth, b)


def _corollary_13(b: Fraction, rule: Callable[..., Policy] = hedged_policy) -> Cases:
    seen = set()  # a prediction matters only through the two policies, and many give the same two
    for name, prediction in trial_predictions(b):
        original = robust_policy(prediction, b)
        for lam in LAMBDAS:
            hedged, where = rule(prediction, b, lam), f"b = {b}, λ = {lam}; prediction: {name}"
            if (original, hedged, lam) in seen:
                continue
            seen.add((original, hedged, lam))
            if lam:
                yield from checked_ratio(hedged, b, 1 + 1 / lam, where)
            yield Inequality(_worst_cost_ratio(hedged, original, b), 1 + lam, where)


def _worst_cost_ratio(policy: Policy, other: Policy, b: Fraction) -> Number:
    """Return the largest ratio of two thresholds' costs. It peaks as one buys, or just before."""
    if policy == other:
        return Fraction(1)
    days = {max(k + step, 1) for k in (policy.rent_days, other.rent_days) for step in (0, 1)}
    points = [Distribution.point(int(day)) for day in days]
    return max(expected_cost(policy, p, b) / expected_cost(other, p, b) for p in points)


CLAIMS = (
    Claim(
        "Theorem 2",
        "trusting_less",
        "Algorithm 2's cost ≤ min((1 + λ)(OPT + B), (1 + 1/λ) OPT), with B from Theorem 1",
        f"λ = 0, 3/10, 1/3, 1 and {PAIRS}",
        Evidence.INSTANCES,
        _theorem_2,
        (4, 10, 100),
        _NO_HEDGE,
        statement="Algorithm 2 costs at most 1 + λ times what Algorithm 1 guarantees, and at most "
        "1 + 1/λ times the optimum.",
        formula=r"\begin{aligned} \mathrm{cost} &\le (1 + \lambda)(\mathrm{OPT} + B) \\ "
        r"\mathrm{cost} &\le (1 + 1/\lambda)\,\mathrm{OPT} \end{aligned}",
    ),
    Claim(
        "Corollary 13",
        "trusting_less",
        "Algorithm 2's cost / OPT ≤ 1 + 1/λ, and its cost / Algorithm 1's cost ≤ 1 + λ",
        f"λ = 0, 3/10, 1/3, 1 and {TRIALS}",
        Evidence.EVERY_TRUTH,
        _corollary_13,
        (4, 50, 100),
        _NO_HEDGE,
        statement="On any truth, Algorithm 2 stays within a fixed factor of the optimum and of "
        "Algorithm 1.",
        formula=r"\begin{aligned} \mathrm{cost} &\le (1 + 1/\lambda)\,\mathrm{OPT} \\ "
        r"\mathrm{cost} &\le (1 + \lambda)\,\mathrm{cost}_{\text{Algorithm 1}} "
        r"\end{aligned}",
    ),
)
