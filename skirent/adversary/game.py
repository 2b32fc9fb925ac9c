"""The game between all randomized policies and a family of truths."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np
from scipy.optimize import linprog

from skirent.adversary.progress import with_progress
from skirent.model.atoms import read_days
from skirent.model.costs import optimal_cost, threshold_costs
from skirent.model.distribution import Distribution, require_distribution
from skirent.model.numbers import Array, Number, Real, as_price
from skirent.model.optimum import last_useful_day
from skirent.model.policy import MixedPolicy, Policy, Threshold

MAX_TABLE = 5 * 10**6

_AGREEMENT = 1e-6


@dataclass(frozen=True, eq=False)
class Game:
    """A solved game: no policy beats ``value`` against the prior, and the mix never exceeds it."""

    value: float
    """The least worst-case loss of any randomized policy."""
    policy: MixedPolicy
    """A mix that attains the value."""
    prior: tuple[float, ...] = field(repr=False)
    """Yao's prior: a probability for each truth, in the order given."""
    lower: float = field(repr=False)
    """The least loss of any threshold against the prior, computed without the solver."""
    upper: float = field(repr=False)
    """The mix's largest loss on any of the truths, computed without the solver."""
    deterministic_value: float = field(repr=False)
    """The least worst-case loss of a single threshold."""
    deterministic_policy: Policy = field(repr=False)
    """The smallest threshold that attains it."""
    thresholds: tuple[Threshold, ...] = field(repr=False)
    """The thresholds that matter. Any other does no better than one of these on every truth."""
    losses: Array = field(repr=False)
    """The additive loss of each of those thresholds (rows) on each truth (columns)."""


def minimax_policy(truths: Iterable[Distribution], b: Real) -> Game:
    r"""Find the randomized policy whose worst loss over ``truths`` is least.

    By the minimax theorem (Yao's principle),

    .. math:: \min_{\text{mix}} \max_{p} \mathrm{loss} = \max_{\text{prior}} \min_K \mathrm{loss}.

    HiGHS finds the mix and the prior. Both sides are then recomputed without it,
    and a ``RuntimeError`` is raised unless they agree to one part in a million.

    Examples
    --------
    >>> game = minimax_policy([Distribution.point(1), Distribution.point(100)], b=4)
    >>> round(game.value, 6), game.deterministic_value
    (0.75, 1.0)
    """
    if isinstance(truths, Distribution) or not isinstance(truths, Iterable):
        raise TypeError(f"truths must be a list of distributions, not a {type(truths).__name__}")
    family = [require_distribution(truth, "each of truths") for truth in truths]
    if not family:
        raise ValueError("truths is empty; the game needs at least one distribution")
    thresholds, losses = _loss_table(family, b)
    mix, prior = _solve(losses)
    lower, upper = float(prior_value(family, prior.tolist(), b)), float((mix @ losses).max())
    if upper - lower > _AGREEMENT * max(upper, 1):
        raise RuntimeError(f"the solver's mix gives {upper} but its prior only {lower}")
    losses.flags.writeable = False
    worst = losses.max(axis=1)
    return Game(
        value=upper,
        policy=MixedPolicy(dict(zip(thresholds, mix.tolist(), strict=True))),
        prior=tuple(prior.tolist()),
        lower=lower,
        upper=upper,
        deterministic_value=float(worst.min()),
        deterministic_policy=Policy(thresholds[int(worst.argmin())]),
        thresholds=tuple(thresholds),
        losses=losses,
    )


def prior_value(truths: Sequence[Distribution], prior: Sequence[Number], b: Real) -> Number:
    """Return the least expected loss of any policy when the truth is drawn from ``prior``.

    The best policy against a prior is the optimum of the blended distribution, so this needs
    no solver, and it is exact on exact truths.

    >>> prior_value([Distribution.point(1), Distribution.point(100)], [0.25, 0.75], b=4)
    Fraction(3, 4)
    """
    total = sum(Fraction(weight) for weight in prior)
    pairs = [(truth, Fraction(weight) / total) for truth, weight in zip(truths, prior, strict=True)]
    blend = Distribution(
        [day for truth in truths for day in truth.days],
        [share * mass for truth, share in pairs for mass in truth.probabilities],
    )
    return optimal_cost(blend, b) - sum(share * optimal_cost(truth, b) for truth, share in pairs)


def _loss_table(family: list[Distribution], b: Real) -> tuple[list[Threshold], Array]:
    days = np.unique(read_days([0, *(day for truth in family for day in truth.days)], "days"))
    useful = days[days <= last_useful_day(days, as_price(b))].tolist()
    # Waiting out the very last atom is never buying.
    thresholds = [math.inf if day == days[-1] else day for day in useful]
    if len(thresholds) * len(family) > MAX_TABLE:
        raise ValueError(
            f"truths gives a table of {len(thresholds):,} thresholds by {len(family):,} truths "
            f"and the limit is {MAX_TABLE:,} entries"
        )
    columns = []
    for truth in with_progress(family, "Costing the truths"):
        best = optimal_cost(truth, b)
        columns.append([float(cost - best) for cost in threshold_costs(thresholds, truth, b)])
    return thresholds, np.maximum(np.array(columns).T, 0.0)


def _solve(losses: Array) -> tuple[Array, Array]:
    thresholds, truths = losses.shape
    result = linprog(
        c=np.append(np.zeros(thresholds), 1),
        A_ub=np.column_stack((losses.T, -np.ones(truths))),
        b_ub=np.zeros(truths),
        A_eq=[np.append(np.ones(thresholds), 0)],
        b_eq=[1],
        bounds=[(0, None)] * thresholds + [(None, None)],
        method="highs",
    )
    if not result.success:
        raise RuntimeError(f"HiGHS could not solve the game: {result.message}")
    mix, prior = np.maximum(result.x[:-1], 0), np.maximum(-result.ineqlin.marginals, 0)
    return mix / mix.sum(), prior / prior.sum()
