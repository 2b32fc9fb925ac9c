"""The costs, distances and tables that every other claim relies on, held to their definitions."""

import itertools
import math
from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np

from skirent.algorithms.cui_dinitz import robust_policy
from skirent.model.costs import (
    additive_loss,
    daily_costs,
    expected_cost,
    hindsight_cost,
    optimal_cost,
)
from skirent.model.distribution import Distribution
from skirent.model.numbers import BLOCK, Number
from skirent.model.policy import AnyPolicy, MixedPolicy, Policy
from skirent.model.transport import emd, transport_plan
from skirent.model.wording import described
from skirent.paper.claims import plain
from skirent.paper.claims.claim import Cases, Inequality, agreement, code_check
from skirent.paper.claims.pairs import all_pairs

_WEIGHTS = (
    {3: 1},
    {1: 1, 2: 2},
    {0: 2, 2: 3, 9: 2},
    {1: 1, 2: 2, 4: 4, 7: 3},
    {2: 3, 5: 4, 7: 2, 30: 1},
    {1: 10**6, 10**310: 1},
)
_POLICIES: tuple[AnyPolicy, ...] = (
    Policy(0),
    Policy(2),
    Policy(10**300),
    MixedPolicy({1: 1, 4: 2, math.inf: 4}),
    MixedPolicy({0: 0.25, 5: 0.75}),
    MixedPolicy({0: 0.25, 10**300: 0.75}),
)
_ROUNDING = Fraction(1, 10**12)


def _samples() -> Iterator[tuple[plain.Masses, Distribution]]:
    """Yield each sample's masses with the package's form of it: exact, and then in floats."""
    for weights in _WEIGHTS:
        masses = {day: Fraction(weight, sum(weights.values())) for day, weight in weights.items()}
        yield masses, Distribution(masses)
        yield masses, Distribution({day: float(mass) for day, mass in masses.items()})


def _same(found: Number, expected: Fraction, exact: bool, where: str) -> Cases:
    """Check that exact inputs give the exact value, and floats a float within rounding of it."""
    slack = 0 if exact else _ROUNDING * max(expected, Fraction(1))
    yield agreement(Fraction(found), expected, where, slack, side_condition=False)
    yield agreement(isinstance(found, float), not exact, f"{where} (a float or not)")


def _costs(b: Fraction, charged: Fraction = Fraction(0)) -> Cases:
    for masses, truth in _samples():
        where, exact = f"b = {b}; truth: {described(truth)}", truth.is_exact
        best = plain.cost(plain.best_threshold(masses, b), masses, b + charged)
        yield from _same(optimal_cost(truth, b), best, exact, f"{where}; the optimum")
        hindsight = sum((mass * min(Fraction(day), b) for day, mass in masses.items()), Fraction(0))
        yield from _same(hindsight_cost(truth, b), hindsight, exact, f"{where}; hindsight")
        for policy in _POLICIES:
            cost, both = _mixed_cost(policy, masses, b), exact and policy.is_exact
            if both or cost < 10**308:
                yield from _same(expected_cost(policy, truth, b), cost, both, f"{where}; a cost")
                loss = additive_loss(policy, truth, b)
                yield from _same(loss, cost - best, both, f"{where}; a loss")
    days = [0, 1, 2, 3, 5, 6, 9]
    for policy in _POLICIES:
        costs, scale = daily_costs(policy, np.array(days), b, exact=policy.is_exact)
        for day, found in zip(days, costs.tolist(), strict=True):
            cost = _mixed_cost(policy, {day: Fraction(1)}, b)
            yield from _same(found / Fraction(scale), cost, policy.is_exact, f"b = {b}; day {day}")
    yield from _extreme_costs(b)


def _extreme_costs(b: Fraction) -> Cases:
    truth, policy = Distribution({1: 1, 10**320: 1}), MixedPolicy({0: 1.0, math.inf: 1e-20})
    cost = _mixed_cost(policy, {day: Fraction(1, 2) for day in truth.days}, b)
    yield from _same(expected_cost(policy, truth, b), cost, False, "a rare cost past all floats")
    # With hazard 1/b the thresholds tie, and rounding must not make a loss negative.
    level = Distribution(range(1, 200), float(1 - 1 / b) ** np.arange(199))
    for k in range(12):
        loss = additive_loss(Policy(k), level, b)
        yield Inequality(0, loss, f"b = {b}; threshold {k} in a tie", side_condition=True)


def _mixed_cost(policy: AnyPolicy, masses: plain.Masses, b: Fraction) -> Fraction:
    costs = (Fraction(share) * plain.cost(k, masses, b) for k, share in policy.atoms)
    return sum(costs, Fraction(0))


def _transport(b: Fraction, distance: Callable[..., Number] = emd) -> Cases:
    for (ours, p), (theirs, q) in itertools.product(_samples(), repeat=2):
        where, exact = f"from {described(p)} to {described(q)}", p.is_exact and q.is_exact
        yield from _same(distance(p, q), plain.distance(ours, theirs), exact, where)
        plan, expected = transport_plan(p, q), list(_moves_in_order(ours, theirs))
        yield agreement(len(plan), len(expected), f"{where} (the number of moves)")
        for move, (source, target, mass) in zip(plan, expected, strict=False):
            yield agreement(move[:2] == (source, target), True, f"{where} (a move's days)")
            yield from _same(move.mass, mass, exact, f"{where} (a move's mass)")
    # A first atom too light for a float's sum makes one side of a plan run out before the other.
    light = Distribution(range(40), [1e-20] + [1.0] * 39)
    for p, q in itertools.permutations((light, Distribution.point(3))):
        plan, where = transport_plan(p, q), f"from {described(p)} to {described(q)}"
        yield from _same(sum(math.fabs(move.mass) for move in plan), Fraction(1), False, where)
    # Long distributions are summed in blocks, so these cross the seams.
    days = np.arange(1, 2 * BLOCK + 9)
    for step, other_step in ((1, 1), (1, 3), (3, 2)):
        dense = np.zeros((2, 3 * len(days) + 1))
        dense[0, step * days], dense[1, other_step * days] = 1 + days % 7, days
        p, q = (Distribution(np.flatnonzero(row), row[row > 0]) for row in dense)
        area = np.abs(np.cumsum(dense[0] / dense[0].sum() - dense[1] / dense[1].sum())).sum()
        where = f"two distributions on {len(days):,} days"
        yield agreement(distance(p, q), area, where, 1e-9 * area, side_condition=False)
    # One side runs out of blocks first. All the mass moves one way, so the means give the distance.
    gap = distance(Distribution(days, np.ones(len(days))), Distribution.point(2 * len(days)))
    yield agreement(gap, 2 * len(days) - days.mean(), "a long distribution and a later day", 1e-6)


def _moves_in_order(p: plain.Masses, q: plain.Masses) -> Iterator[tuple[int, int, Fraction]]:
    """Yield each pair of days whose stretches of quantiles overlap, with the overlap."""
    for source, target in itertools.product(p, q):
        ours, theirs = plain.tail(p, source), plain.tail(q, target)
        overlap = min(ours + p[source], theirs + q[target]) - max(ours, theirs)
        if overlap > 0:
            yield source, target, overlap


def _tables(b: Fraction, shift: int = 0) -> Cases:
    for pairs in all_pairs(b):
        members, losses = pairs.grid.distributions, pairs.costs(robust_policy) - pairs.optimum
        for row, prediction in enumerate(members):
            column = (11 * row + 5) % len(members)
            truth, where = members[column - shift], f"b = {b}; row {row}, column {column}"
            loss = additive_loss(robust_policy(prediction, b), truth, b)
            for table, value in ((losses, loss), (pairs.eta, emd(prediction, truth))):
                entry = Fraction(table[row, column], pairs.unit)
                yield agreement(entry, value, where, side_condition=False)


CLAIMS = (
    code_check(
        "Cost check",
        statement="The package's costs and losses equal sums taken one day at a time.",
        checked_over="six truths and six policies, in fractions and in floats",
        cases=_costs,
        prices=(Fraction(5, 2), 4),
        controls={"a price that is off by a millionth": {"charged": Fraction(1, 10**6)}},
    ),
    code_check(
        "Transport check",
        statement="The distance is the area between two tails, and its plan keeps mass in order.",
        checked_over="all pairs of six distributions, exact and in floats, and four long pairs",
        cases=_transport,
        prices=(4,),
        controls={"a distance of zero": {"distance": lambda p, q: Fraction(0)}},
    ),
    code_check(
        "Table check",
        statement="The fast tables over all pairs agree with the functions for one pair.",
        checked_over="one entry from each row of each table",
        cases=_tables,
        prices=(10,),
        controls={"the neighbouring column": {"shift": 1}},
    ),
)
