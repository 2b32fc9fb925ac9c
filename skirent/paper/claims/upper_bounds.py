"""Theorems 1, 8, 9 and 12, and the three lemmas that make up Theorem 8."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from skirent.algorithms.cui_dinitz import delay, delayed_policy, robust_policy
from skirent.model.distribution import Distribution
from skirent.model.optimum import optimal_policy
from skirent.model.policy import Policy
from skirent.paper.bounds import (
    delayed_error_bound,
    error_bound,
    error_term,
    loss_bound,
    ramp_slope,
    robustness_bound,
)
from skirent.paper.claims.claim import Cases, Claim, Evidence
from skirent.paper.claims.pairs import PAIRS, Rule, all_pairs
from skirent.paper.claims.witnessed import checked_factor, checked_loss, searchable
from skirent.paper.examples import trial_predictions

TRIALS = "the trial predictions"


def without_delay(prediction: Distribution, b: Fraction) -> Policy:
    """Algorithm 1, truncated but not delayed."""
    return Policy(robust_policy(prediction, b).rent_days - delay(b))


def with_strict_tail_test(prediction: Distribution, b: Fraction) -> Policy:
    """Algorithm 1, waiting for a tail below 1/s where one of exactly 1/s should do."""
    cut = next(day for day in prediction.days if prediction.tail(day) < Fraction(1, delay(b)))
    return Policy(min(optimal_policy(prediction, b).rent_days, cut) + delay(b))


def _theorem_1(b: Fraction, rule: Rule = robust_policy) -> Cases:
    for pairs in all_pairs(b):
        yield from pairs.compare_loss(rule, pairs.at_error(loss_bound))


def _factor(b: Fraction, rule: Rule, bound: Callable[[Fraction, int], Fraction]) -> Cases:
    for name, prediction in searchable(trial_predictions(b)):
        where = f"b = {b}; prediction: {name}"
        yield from checked_factor(rule(prediction, b), prediction, b, bound(b, 1), where)


def _theorem_12(b: Fraction, rule: Rule = robust_policy, share: float = 1) -> Cases:
    for name, prediction in trial_predictions(b):
        where = f"b = {b}; prediction: {name}"
        yield from checked_loss(rule(prediction, b), b, share * robustness_bound(b), where)


def _ramp_bound(b: Fraction, eta: Fraction) -> Fraction:
    return delay(b) + ramp_slope(b) * eta


def _theorem_8_case(
    lemma: int, b: Fraction, rule: Rule = delayed_policy, slope: int | None = None
) -> Cases:
    # Never buying needs no delay, and as the truth's best it needs no mix to stand in for it.
    by_error = {14: error_term, 16: _ramp_bound, 17: delayed_error_bound}[lemma]
    for pairs in all_pairs(b):
        predicted, true = pairs.never_is_best[:, None], pairs.never_is_best
        premise = {14: predicted, 16: ~predicted & true, 17: ~predicted & ~true}[lemma]
        bound = pairs.at_error(by_error) if slope is None else pairs.linear(slope)
        yield from pairs.compare_loss(rule, bound, premise)


def _with_e(rows: str) -> str:
    """Return rows of TeX, aligned above the definition of E."""
    definition = r"E(\eta) &= \min_{1 \le w \le s+1} \tfrac{w-1}{2} + L_w \eta"
    return rf"\begin{{aligned}} {rows} \\ {definition} \end{{aligned}}"


_case = partial(
    Claim,
    chapter="inside_the_proofs",
    checked_over=PAIRS,
    evidence=Evidence.INSTANCES,
    prices=(4, 10, 25, 100),
    controls={"no delay": {"rule": optimal_policy}},
)

CLAIMS = (
    Claim(
        "Theorem 1",
        "consistency",
        "Algorithm 1's loss ≤ min(max(s, (b − 1)/s) + E(η), b + b ln s + s)",
        PAIRS,
        Evidence.INSTANCES,
        _theorem_1,
        (4, 10, 25, 100),
        {"no delay": {"rule": without_delay}},
        statement="Algorithm 1 loses little when the prediction is good, and a bounded amount "
        "however bad it is.",
        formula=_with_e(
            r"\mathrm{loss} &\le \max(s, \tfrac{b-1}{s}) + E(\eta) \\ "
            r"\mathrm{loss} &\le b + b \ln s + s"
        ),
        machine_proof="algorithm_1_loss, algorithm_1_log",
    ),
    Claim(
        "Theorem 8",
        "consistency",
        "Algorithm 3's loss / max(η, 1) ≤ s + E(1)",
        TRIALS,
        Evidence.EVERY_TRUTH,
        partial(_factor, rule=delayed_policy, bound=delayed_error_bound),
        (4, 10, 100),
        {"no delay": {"rule": optimal_policy}},
        statement="Buying about √b days later than the prediction advises loses at most about √b, "
        "plus √b for each day of error.",
        formula=_with_e(r"\frac{\mathrm{loss}}{\max(\eta, 1)} &\le s + E(1)"),
        machine_proof="algorithm_3_loss",
    ),
    Claim(
        "Theorem 9",
        "consistency",
        "Algorithm 1's loss / max(η, 1) ≤ max(s, (b − 1)/s) + E(1)",
        TRIALS,
        Evidence.EVERY_TRUTH,
        partial(_factor, rule=robust_policy, bound=error_bound),
        (4, 10, 100),
        {
            "no delay": {"rule": without_delay},
            "the constant 2.35, below the sharp one": {"bound": lambda b, _: 2.35 * delay(b)},
        },
        statement="Algorithm 1 cuts the wait short, and still loses at most about √b, plus √b for "
        "each day of error.",
        formula=_with_e(r"\frac{\mathrm{loss}}{\max(\eta, 1)} &\le \max(s, \tfrac{b-1}{s}) + E(1)"),
        machine_proof="algorithm_1_loss",
    ),
    Claim(
        "Theorem 12",
        "robustness",
        "Algorithm 1's loss < b + b ln s + s",
        TRIALS,
        Evidence.EVERY_TRUTH,
        _theorem_12,
        (3, 4, 16, 100),
        {
            "no truncation": {"rule": delayed_policy},
            "a strict tail test": {"rule": with_strict_tail_test},
            "a bound 1% lower": {"share": 0.99},
        },
        statement="Whatever the prediction and the truth, Algorithm 1 loses at most about b log b.",
        formula=r"\mathrm{loss} < b + b \ln s + s",
        machine_proof="algorithm_1_log",
    ),
    _case(
        "Lemma 14",
        inequality="Algorithm 3's loss ≤ E(η)",
        cases=partial(_theorem_8_case, 14),
        controls={"the bound η alone": {"slope": 1}},
        premise="never buying is best for the prediction",
        statement="If the prediction says never to buy, Algorithm 3's loss grows gently with the "
        "error.",
        formula=_with_e(r"\mathrm{loss} &\le E(\eta)"),
    ),
    _case(
        "Lemma 16",
        inequality="Algorithm 3's loss ≤ s + Lη",
        cases=partial(_theorem_8_case, 16),
        premise="buying is best for the prediction, and never buying for the truth",
        statement="If the prediction says to buy and the truth says never, the delay keeps the loss"
        " small.",
        formula=r"\mathrm{loss} \le s + L \eta",
    ),
    _case(
        "Lemma 17",
        inequality="Algorithm 3's loss ≤ s + E(η)",
        cases=partial(_theorem_8_case, 17),
        premise="buying is best for both the prediction and the truth",
        statement="If prediction and truth both say to buy, the delay keeps the loss small.",
        formula=_with_e(r"\mathrm{loss} &\le s + E(\eta)"),
        machine_proof="algorithm_3_loss",
    ),
)
