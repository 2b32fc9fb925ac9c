"""One checkable claim for each result of the paper.

In the inequalities, s = floor(sqrt b), L = (b + s)/(s + 1), η is the earth mover's distance, and
E is :func:`skirent.paper.bounds.error_term`.
"""

from skirent.model.numbers import Real
from skirent.paper.claims import (
    algorithm_checks,
    backtest_check,
    best_constants,
    certified,
    hedging,
    lemmas,
    literal_rules,
    lower_bounds,
    model_checks,
    our_rules,
    point_truths,
    upper_bounds,
)
from skirent.paper.claims.claim import Claim, Verdict

__all__ = ["CLAIMS", "Claim", "Verdict", "check"]


def _place(claim: Claim) -> tuple[int, int, str]:
    """The paper's numbered sequence comes first, then its other results, then ours as listed."""
    kind, _, number = claim.name.partition(" ")
    if claim.ours:
        return 2, 0, ""
    if kind in ("Theorem", "Lemma", "Corollary", "Claim") and number.isdigit():
        return 0, int(number), ""
    return 1, 0, claim.name


_MODULES = (
    upper_bounds,
    hedging,
    lower_bounds,
    lemmas,
    point_truths,
    our_rules,
    best_constants,
    certified,
    model_checks,
    algorithm_checks,
    literal_rules,
    backtest_check,
)

CLAIMS: dict[str, Claim] = {
    claim.name: claim
    for claim in sorted((claim for module in _MODULES for claim in module.CLAIMS), key=_place)
}


def check(name: str, b: Real | None = None) -> Verdict:
    """Check the claim for one result, at its own prices and also at ``b``.

    >>> check("Theorem 5", b=50).holds
    True
    """
    if name not in CLAIMS:
        raise ValueError(f"name must be one of {', '.join(CLAIMS)}; not {name!r}")
    return CLAIMS[name].check(b)
