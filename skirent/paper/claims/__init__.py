"""One checkable claim for each result of the paper.

In the inequalities, s = floor(sqrt b), L = (b + s)/(s + 1), η is the earth mover's distance, and
E is :func:`skirent.paper.bounds.error_term`.
"""

from importlib import import_module

from skirent.model.numbers import Real
from skirent.paper.claims.claim import Claim, Verdict

__all__ = ["CLAIMS", "Claim", "Verdict", "check"]


def _place(claim: Claim) -> tuple[int, int, str]:
    """Return a sort key: the paper's numbered sequence, its other results, then ours as listed."""
    kind, _, number = claim.name.partition(" ")
    if claim.ours:
        return 2, 0, ""
    if kind in ("Theorem", "Lemma", "Corollary", "Claim") and number.isdigit():
        return 0, int(number), ""
    return 1, 0, claim.name


_MODULES = (
    "upper_bounds",
    "hedging",
    "lower_bounds",
    "lemmas",
    "point_truths",
    "our_rules",
    "best_constants",
    "model_checks",
    "algorithm_checks",
    "literal_rules",
    "backtest_check",
)

_ALL = (claim for name in _MODULES for claim in import_module(f"{__name__}.{name}").CLAIMS)
CLAIMS: dict[str, Claim] = {claim.name: claim for claim in sorted(_ALL, key=_place)}


def check(name: str, b: Real | None = None) -> Verdict:
    """Check the claim for one result, at its own prices and also at ``b``.

    >>> check("Theorem 5", b=50).holds
    True
    """
    if name not in CLAIMS:
        raise ValueError(f"name must be one of {', '.join(CLAIMS)}; not {name!r}")
    return CLAIMS[name].check(b)
