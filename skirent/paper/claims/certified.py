"""The floors that the judge shows, each checked in fractions on its certificate."""

import math
from fractions import Fraction

from skirent.adversary.worst import factor_witness
from skirent.model.costs import optimal_cost, threshold_costs
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number
from skirent.model.policy import Policy, Threshold
from skirent.model.transport import emd
from skirent.paper.certificates import LARGEST_PRICE, mix_certificate, single_certificate
from skirent.paper.claims.claim import Cases, Claim, Evidence, Inequality

_PRICES = (Fraction(19, 2), 16, 36)
_THRESHOLDS = f"for b up to {LARGEST_PRICE}, every threshold up to the last day, and never buying,"
_HIGHER = {"a floor 0.1% higher": {"times": Fraction(1001, 1000)}}


def _thresholds(truth: Distribution, first: int = 0) -> list[Threshold]:
    """Return the thresholds from ``first`` on that differ: from the last day on, none buys."""
    return [*range(first, truth.days[-1]), math.inf]


def _factors(
    thresholds: list[Threshold], prediction: Distribution, truth: Distribution, b: Fraction
) -> list[Number]:
    """Return loss / max(EMD, 1) for each threshold, on one truth."""
    best, error = optimal_cost(truth, b), max(emd(prediction, truth), 1)
    return [(cost - best) / error for cost in threshold_costs(thresholds, truth, b)]


def _mix(b: Fraction, drawn: int | None = None, times: Fraction | int = 1) -> Cases:
    if b > LARGEST_PRICE:
        return
    proof = mix_certificate(b)
    truths, weights = proof.truths[:drawn], proof.weights[:drawn]
    thresholds = _thresholds(max(truths, key=lambda truth: truth.days[-1]))
    rows = zip(*(_factors(thresholds, proof.prediction, p, b) for p in truths), strict=True)
    least = min(sum(w * factor for w, factor in zip(weights, row, strict=True)) for row in rows)
    floor = times * Fraction(proof.floor)
    yield Inequality(floor, least / sum(weights), f"b = {b}", count=len(thresholds))
    yield Inequality(0, min(weights), f"b = {b} (the weights)", side_condition=True)


def _single(b: Fraction, unmoved: bool = False, times: Fraction | int = 1) -> Cases:
    if b > LARGEST_PRICE:
        return
    proof = single_certificate(b)
    prediction, floor = proof.prediction, times * Fraction(proof.floor)
    truth = prediction if unmoved else proof.late_truth
    late = _factors(_thresholds(truth, proof.late), prediction, truth, b)
    yield Inequality(floor, min(late), f"b = {b}, K ≥ {proof.late}", count=len(late))
    for k in range(proof.late):
        _, truth = factor_witness(Policy(k), prediction, b)
        yield Inequality(floor, _factors([k], prediction, truth, b)[0], f"b = {b}, K = {k}")


CLAIMS = (
    Claim(
        "Certified floor",
        "judge",
        "the judge's floor for any rule ≤ each threshold's mean of loss / max(η, 1) in a lottery",
        f"{_THRESHOLDS} against a lottery over pulls on the forecast with no opinion",
        Evidence.EVERY_POLICY,
        _mix,
        _PRICES,
        {"the truth revealed": {"drawn": 1}, **_HIGHER},
        statement="At the price checked, no rule has a factor below the judge's floor.",
        formula=r"\text{floor} \le \min_K \mathbb{E}\,\frac{\mathrm{loss}}{\max(\eta, 1)}",
        ours=True,
    ),
    Claim(
        "Certified single floor",
        "judge",
        "the judge's deterministic floor ≤ each threshold's loss / max(η, 1) on some truth",
        f"{_THRESHOLDS} on a valley",
        Evidence.EVERY_THRESHOLD,
        _single,
        _PRICES,
        {"late thresholds on a correct prediction": {"unmoved": True}, **_HIGHER},
        statement="At the price checked, no deterministic rule has a factor below its own floor.",
        formula=r"\text{floor} \le \min_K \max_p \frac{\mathrm{loss}}{\max(\eta, 1)}",
        ours=True,
    ),
)
