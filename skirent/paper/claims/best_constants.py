"""Our own lower bounds: the formulas, and the certified floors that the judge shows."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from skirent.adversary.game import prior_value
from skirent.adversary.worst import factor_witness
from skirent.model.costs import additive_loss, optimal_cost, threshold_costs
from skirent.model.numbers import root
from skirent.model.policy import Policy
from skirent.model.transport import emd
from skirent.paper import certificates, floors, indifference, unknown_error
from skirent.paper.claims.claim import Cases, Claim, Evidence, Inequality, Unmet
from skirent.paper.claims.witnessed import checked_distance

_BLOCKS = 3
_LATEST_CAP = 250  # the fractions grow with the cap
_LARGEST_ROOT = 40  # the number of truths grows with it
_ERRORS = "with η = 1 for b from 2 to 100, 100/b above and 2/b below"
_SETTINGS = f"(η, c) = (1, s/8) and (s/2, s/4), with s at most {_LARGEST_ROOT}"


def _error(b: Fraction) -> Fraction:
    """Return an error of one day, unless the blocks would be empty or the fractions long."""
    return max(2 / b, min(Fraction(1), 100 / b))


def _mix_floor(b: Fraction, revealed: bool = False, times: int = 1) -> Cases:
    eta = _error(b)
    length, where = floors.block_length(b, eta), f"b = {b}, η = {eta}"
    prediction = indifference.flat_prediction(b, 1 + _BLOCKS * length)
    truths = indifference.block_truths(b, length, _BLOCKS)[: 1 if revealed else _BLOCKS]
    least = prior_value(truths, [Fraction(1)] * len(truths), b)
    yield Inequality(times * floors.mix_floor(b, eta, _BLOCKS), least, where)
    yield checked_distance(eta, prediction, truths, where)


def _single_floor(b: Fraction, unmoved: bool = False, times: float = 1) -> Cases:
    eta = _error(b)
    length = floors.block_length(b, eta / 2)
    prediction, floor = indifference.valley_prediction(b, length), floors.single_floor(b, eta)
    # All later thresholds face the truth that 4l + 2 faces. Their cost rises until the last
    # atom, where it drops to that of never buying.
    for threshold in [*range(4 * length + 3), math.inf]:
        truth = prediction if unmoved else indifference.push_and_pull(b, length, threshold)
        where = f"b = {b}, η = {eta}, K = {threshold}"
        yield Inequality(times * floor, additive_loss(Policy(threshold), truth, b), where)
        yield checked_distance(eta, prediction, [truth], where)


def _certified(make: Callable[..., Any], b: Fraction, spoil: Callable[..., Any] = replace) -> Cases:
    if b > certificates.LARGEST_PRICE:
        return
    proof, where = spoil(make(b)), f"b = {b}"
    floor, prediction, truths = Fraction(proof.floor), proof.prediction, proof.truths
    # No truth outlasts this day, so from it on every threshold is never buying.
    thresholds = [*range(proof.first, max(truth.days[-1] for truth in truths)), math.inf]
    losses = [np.array(threshold_costs(thresholds, p, b)) - optimal_cost(p, b) for p in truths]
    means = np.array(proof.weights, dtype=object) @ losses / sum(proof.weights)
    yield Inequality(floor, means.min(), where, count=len(thresholds))
    yield Inequality(0, min(proof.weights), f"{where} (the weights)", side_condition=True)
    yield checked_distance(1, prediction, truths, where)
    for policy in map(Policy, range(proof.first)):
        _, truth = factor_witness(policy, prediction, b)
        factor = additive_loss(policy, truth, b) / max(emd(prediction, truth), 1)
        yield Inequality(floor, factor, f"{where}, K = {policy.rent_days}")


def _trade_off(b: Fraction, extra_days: int = 0) -> Cases:
    for cap in sorted({min(math.ceil(times * b), _LATEST_CAP) for times in (1, 2)}):
        prediction = indifference.cliff_prediction(b, cap + 1)
        costs = threshold_costs(list(range(cap + 1 + extra_days)), prediction, b)
        least = min(costs) - optimal_cost(prediction, b)
        floor = b * (1 - 1 / b) ** (cap + 1)
        yield Inequality(floor, least, f"b = {b}, H = {cap}", count=len(costs))


def _settings(b: Fraction) -> Iterator[tuple[Fraction, Fraction, str]]:
    s = min(root(b), _LARGEST_ROOT)
    for eta, c in (Fraction(1), Fraction(s, 8)), (Fraction(s, 2), Fraction(s, 4)):
        yield eta, c, f"b = {b}, η = {eta}, c = {c}"


def _untold_floor(b: Fraction, laxer: int = 1, times: int = 1) -> Cases:
    for eta, c, where in _settings(b):
        first, last = unknown_error.untold_days(b, eta, c)
        floor = unknown_error.untold_floor(b, eta, c, (first, last))
        if not floor:
            yield Unmet()
            continue
        prediction = unknown_error.hurried_prediction(b, eta, first, last)
        truths = unknown_error.postponed_truths(b, eta, first, last)
        # Any weights certify a floor: no mix beats the best threshold against their blend.
        right = (b * eta - last * (last + 1)) / (1 - eta / first)
        wrong = [Fraction(t) for t in range(first, last + 1)]
        total = (right + sum(wrong)) * prior_value([prediction, *truths], [right, *wrong], b)
        yield Inequality(times * floor, (total - right * laxer * c) / sum(wrong), where)
        yield checked_distance(eta, prediction, truths, where)


def _untold_single_floor(b: Fraction, laxer: int = 1, times: float = 1) -> Cases:
    for eta, c, where in _settings(b):
        last, floor = math.floor(c + eta) + 1, unknown_error.untold_single_floor(b, eta, c)
        prediction = unknown_error.hurried_prediction(b, eta, last, last)
        (truth,) = unknown_error.postponed_truths(b, eta, last, last)
        # Later thresholds lose at least as much on the prediction as never buying does.
        for policy in map(Policy, [*range(last + 2), math.inf]):
            if additive_loss(policy, prediction, b) > laxer * c:
                yield Unmet()
            else:
                loss = additive_loss(policy, truth, b)
                yield Inequality(times * floor, loss, f"{where}, K = {policy.rent_days}")
        yield checked_distance(eta, prediction, [truth], where)


_floor = partial(Claim, chapter="no_better_rule", prices=(16, 50, 100), ours=True)
_judges_floor = partial(
    _floor,
    chapter="judge",
    checked_over=f"every threshold, on its certificate (for b ≤ {certificates.LARGEST_PRICE})",
    prices=(Fraction(19, 2), 16, 36),
    controls={
        "a floor 0.1% higher": {"spoil": lambda c: replace(c, floor=c.floor * 1.001)},
        "no lottery": {"spoil": lambda c: replace(c, truths=(c.prediction,), weights=(1,))},
    },
)

CLAIMS = (
    _floor(
        "Mix floor",
        inequality="(1 − 1/n) b r^(1 + (n − 1)l) (1 − r^l) − η ≤ any policy's worst loss within η",
        checked_over=f"three blocks, {_ERRORS}",
        evidence=Evidence.EVERY_POLICY,
        cases=_mix_floor,
        controls={"the truth revealed": {"revealed": True}, "twice the floor": {"times": 2}},
        statement="For large b, one day of error can cost any rule about √(2b), even a randomized "
        "one. The shortlist matches that.",
        formula=r"\tfrac{n - 1}{n}\,b\,r^{1 + (n - 1)\ell}(1 - r^\ell) - \eta \le \text{loss}",
        machine_proof="mix_floor_forced",
    ),
    _floor(
        "Single floor",
        inequality="2l r^(4l + 1) − l(l + 1)/(2b) ≤ any single threshold's worst loss within η",
        checked_over=f"each threshold against its push and pull, {_ERRORS}",
        evidence=Evidence.EVERY_THRESHOLD,
        cases=_single_floor,
        controls={"a correct prediction": {"unmoved": True}, "half as much again": {"times": 1.5}},
        statement="For large b, one day of error can cost any deterministic rule about 2√b. The "
        "window matches that.",
        formula=r"2\ell\,r^{4\ell + 1} - \ell(\ell + 1)/(2b) \le \text{loss}",
        machine_proof="single_floor_forced",
    ),
    _floor(
        "Untold floor",
        inequality="2D (n − c/(1 − η/t₀))/(n (t₀ + t₁)) ≤ the worst loss at error η of any policy "
        "that loses at most c when right",
        checked_over=_SETTINGS,
        evidence=Evidence.EVERY_POLICY,
        cases=_untold_floor,
        prices=(50, 100, 400),
        controls={"twice the loss when right": {"laxer": 2}, "twice the floor": {"times": 2}},
        premise="the floor is positive",
        statement="A rule that loses at most c on correct predictions can lose about bη/(2c) at an "
        "error η well between c²/b and c. The shortlist matches that.",
        formula=r"\frac{2D}{t_0 + t_1} \big(1 - \frac{c}{(1 - \eta/t_0)\,n}\big) \le \text{loss}",
        machine_proof="price_for_mixes",
    ),
    _floor(
        "Untold single floor",
        inequality="bη/t₁ − t₁ − 1 ≤ a threshold's loss at error η, for a whole t₁ > c + η",
        checked_over=f"every threshold, for {_SETTINGS}",
        evidence=Evidence.EVERY_THRESHOLD,
        cases=_untold_single_floor,
        prices=(50, 100, 400),
        controls={"twice the loss when right": {"laxer": 2}, "half as much again": {"times": 1.5}},
        premise="the threshold loses at most c on the prediction",
        statement="Without coins, that floor doubles to about bη/c. The window matches that.",
        formula=r"b\eta/t_1 - t_1 - 1 \le \text{loss}",
        machine_proof="price_for_thresholds",
    ),
    _floor(
        "Exact trade-off",
        inequality="b r^(H + 1) ≤ the loss of any threshold up to H on a correct prediction",
        checked_over=f"the cliff on day H + 1, for H = ⌈b⌉ and ⌈2b⌉ but at most {_LATEST_CAP}",
        evidence=Evidence.EVERY_THRESHOLD,
        cases=_trade_off,
        controls={"one more day of waiting": {"extra_days": 1}},
        statement="A deterministic rule that caps its worst loss pays for it on some correct "
        "prediction. This floor matches the price that Besbes et al. put on a cap.",
        formula=r"b\,(1 - 1/b)^{H + 1} \le \text{loss}",
        machine_proof="trade_off_forced",
    ),
    _judges_floor(
        "Certified floor",
        inequality="the judge's floor ≤ any threshold's mean loss on a lottery of truths within 1",
        evidence=Evidence.EVERY_POLICY,
        cases=partial(_certified, certificates.mix_certificate),
        statement="At each price checked, no rule's factor is below the judge's floor.",
        formula=r"\text{floor} \le \min_K \mathbb{E}_p\,\mathrm{loss}",
    ),
    _judges_floor(
        "Certified single floor",
        inequality="the judge's deterministic floor ≤ any threshold's worst loss / max(η, 1)",
        evidence=Evidence.EVERY_THRESHOLD,
        cases=partial(_certified, certificates.single_certificate),
        statement="At each price checked, no deterministic rule beats the judge's higher floor.",
        formula=r"\text{floor} \le \min_K \max_p \frac{\mathrm{loss}}{\max(\eta, 1)}",
    ),
)
