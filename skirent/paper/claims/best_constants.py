"""Our own three lower bounds: no rule has better constants than the shortlist and the window."""

import math
from fractions import Fraction

from skirent.adversary.game import prior_value
from skirent.model.costs import additive_loss, optimal_cost, threshold_costs
from skirent.model.policy import Policy
from skirent.model.transport import emd
from skirent.paper import floors, indifference
from skirent.paper.claims.claim import Case, Cases, Claim, Evidence

_BLOCKS = 3
_LATEST_CAP = 250  # the fractions grow with the cap


def _error(b: Fraction) -> Fraction:
    """One day, unless the blocks would then be empty or make the fractions long."""
    return max(2 / b, min(Fraction(1), 100 / b))


def _mix_floor(b: Fraction, revealed: bool = False, times: int = 1) -> Cases:
    eta = _error(b)
    length, where = floors.block_length(b, eta), f"b = {b}, η = {eta}"
    prediction = indifference.flat_prediction(b, 1 + _BLOCKS * length)
    truths = indifference.block_truths(b, length, _BLOCKS)[: 1 if revealed else _BLOCKS]
    least = prior_value(truths, [Fraction(1)] * len(truths), b)
    yield Case(times * floors.mix_floor(b, eta, _BLOCKS), least, where)
    furthest = max(emd(prediction, truth) for truth in truths)
    yield Case(furthest, eta, f"{where} (the distance)", side_condition=True)


def _single_floor(b: Fraction, unmoved: bool = False, times: float = 1) -> Cases:
    eta = _error(b)
    length = floors.block_length(b, eta / 2)
    prediction, floor = indifference.valley_prediction(b, length), floors.single_floor(b, eta)
    # All later thresholds face the truth that 4l + 2 faces. Their cost rises until the last
    # atom, where it drops to that of never buying.
    for threshold in [*range(4 * length + 3), math.inf]:
        truth = prediction if unmoved else indifference.push_and_pull(b, length, threshold)
        where = f"b = {b}, η = {eta}, K = {threshold}"
        yield Case(times * floor, additive_loss(Policy(threshold), truth, b), where)
        yield Case(emd(prediction, truth), eta, f"{where} (the distance)", side_condition=True)


def _trade_off(b: Fraction, extra_days: int = 0) -> Cases:
    for cap in sorted({min(math.ceil(times * b), _LATEST_CAP) for times in (1, 2)}):
        prediction = indifference.cliff_prediction(b, cap + 1)
        costs = threshold_costs(list(range(cap + 1 + extra_days)), prediction, b)
        least = min(costs) - optimal_cost(prediction, b)
        yield Case(b * (1 - 1 / b) ** (cap + 1), least, f"b = {b}, H = {cap}", count=len(costs))


CLAIMS = (
    Claim(
        "Mix floor",
        "no_better_rule",
        "(1 − 1/n) b r^(1 + (n − 1)l) (1 − r^l) − η ≤ any policy's worst loss on truths within η",
        "three blocks, with η = 1 for b from 2 to 100, 100/b above and 2/b below",
        Evidence.EVERY_POLICY,
        _mix_floor,
        (16, 50, 100),
        {"the truth revealed": {"revealed": True}, "twice the floor": {"times": 2}},
        statement="For large b, one day of error can cost any rule about √(2b), even a randomized "
        "one. The shortlist matches that.",
        formula=r"\tfrac{n - 1}{n}\,b\,r^{1 + (n - 1)\ell}(1 - r^\ell) - \eta \le \text{loss}",
        ours=True,
    ),
    Claim(
        "Single floor",
        "no_better_rule",
        "2l r^(4l + 1) − l(l + 1)/(2b) ≤ any single threshold's worst loss on truths within η",
        "each threshold against its push and pull, with η = 1 for b from 2 to 100, 100/b above "
        "and 2/b below",
        Evidence.EVERY_THRESHOLD,
        _single_floor,
        (16, 50, 100),
        {"a correct prediction": {"unmoved": True}, "half as much again": {"times": 1.5}},
        statement="For large b, one day of error can cost any deterministic rule about 2√b. The "
        "window matches that.",
        formula=r"2\ell\,r^{4\ell + 1} - \ell(\ell + 1)/(2b) \le \text{loss}",
        ours=True,
    ),
    Claim(
        "Exact trade-off",
        "no_better_rule",
        "b r^(H + 1) ≤ the loss of any threshold up to H on a correct prediction",
        f"the cliff on day H + 1, for H = ⌈b⌉ and ⌈2b⌉ but at most {_LATEST_CAP}",
        Evidence.EVERY_THRESHOLD,
        _trade_off,
        (16, 50, 100),
        {"one more day of waiting": {"extra_days": 1}},
        statement="A deterministic rule that caps its worst loss pays for it on some correct "
        "prediction.",
        formula=r"b\,(1 - 1/b)^{H + 1} \le \text{loss}",
        ours=True,
        machine_proof="trade_off_forced",
    ),
)
