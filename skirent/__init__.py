"""Ski rental with distributional predictions: a companion to Cui and Dinitz (2026)."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from skirent.adversary.worst import WorstCase, loss_factor, worst_loss, worst_ratio, worst_truth
from skirent.algorithms.backtest import backtested_policy
from skirent.algorithms.cui_dinitz import (
    delayed_policy,
    hedged_policy,
    point_truth_policy,
    robust_policy,
)
from skirent.algorithms.rivals import (
    break_even_policy,
    clamp_policy,
    classical_randomized_policy,
    known_radius_policy,
    mean_policy,
    purohit_policy,
    purohit_randomized_policy,
)
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.model.costs import additive_loss, expected_cost, optimal_cost
from skirent.model.distribution import Distribution
from skirent.model.optimum import optimal_policy
from skirent.model.policy import MixedPolicy, Policy
from skirent.model.transport import emd, transport_plan

if TYPE_CHECKING:
    from skirent.adversary.frontier import ratio_robust_policy
    from skirent.adversary.game import Game, minimax_policy
    from skirent.adversary.tailored import tailored_policy
    from skirent.advice.advise import advise
    from skirent.advice.answer import Advice
    from skirent.judging.examiner import RuleError
    from skirent.judging.finding import Finding
    from skirent.judging.judgement import Judgement
    from skirent.judging.search import judge
    from skirent.reading.read import read_durations

# These wait until they are used, so that importing skirent costs little more than numpy.
_LAZY = {
    "Advice": "skirent.advice.answer",
    "Finding": "skirent.judging.finding",
    "Game": "skirent.adversary.game",
    "Judgement": "skirent.judging.judgement",
    "RuleError": "skirent.judging.examiner",
    "advise": "skirent.advice.advise",
    "judge": "skirent.judging.search",
    "minimax_policy": "skirent.adversary.game",
    "ratio_robust_policy": "skirent.adversary.frontier",
    "read_durations": "skirent.reading.read",
    "tailored_policy": "skirent.adversary.tailored",
}

__all__ = [
    "Advice",
    "Distribution",
    "Finding",
    "Game",
    "Judgement",
    "MixedPolicy",
    "Policy",
    "RuleError",
    "WorstCase",
    "additive_loss",
    "advise",
    "backtested_policy",
    "break_even_policy",
    "clamp_policy",
    "classical_randomized_policy",
    "delayed_policy",
    "emd",
    "expected_cost",
    "hedged_policy",
    "judge",
    "known_radius_policy",
    "loss_factor",
    "mean_policy",
    "minimax_policy",
    "optimal_cost",
    "optimal_policy",
    "point_truth_policy",
    "purohit_policy",
    "purohit_randomized_policy",
    "ratio_robust_policy",
    "read_durations",
    "robust_policy",
    "shortlist_policy",
    "tailored_policy",
    "transport_plan",
    "window_policy",
    "worst_loss",
    "worst_ratio",
    "worst_truth",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'skirent' has no attribute {name!r}")
    return getattr(import_module(_LAZY[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_LAZY})
