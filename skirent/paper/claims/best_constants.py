"""Our own lower bounds: no rule has better constants than the shortlist and the window."""

import math
from collections.abc import Iterator
from fractions import Fraction

from skirent.adversary.game import prior_value
from skirent.model.costs import additive_loss, optimal_cost, threshold_costs
from skirent.model.numbers import root
from skirent.model.policy import Policy
from skirent.model.transport import emd
from skirent.paper import floors, indifference, unknown_error
from skirent.paper.claims.claim import Cases, Claim, Evidence, Inequality, Unmet

_BLOCKS = 3
_LATEST_CAP = 250  # the fractions grow with the cap
_LARGEST_ROOT = 40  # the number of truths grows with it
_SETTINGS = f"(η, c) = (1, s/8) and (s/2, s/4), with s at most {_LARGEST_ROOT}"


def _error(b: Fraction) -> Fraction:
    """One day, unless the blocks would then be empty or make the fractions long."""
    return max(2 / b, min(Fraction(1), 100 / b))


def _mix_floor(b: Fraction, revealed: bool = False, times: int = 1) -> Cases:
    eta = _error(b)
    length, where = floors.block_length(b, eta), f"b = {b}, η = {eta}"
    prediction = indifference.flat_prediction(b, 1 + _BLOCKS * length)
    truths = indifference.block_truths(b, length, _BLOCKS)[: 1 if revealed else _BLOCKS]
    least = prior_value(truths, [Fraction(1)] * len(truths), b)
    yield Inequality(times * floors.mix_floor(b, eta, _BLOCKS), least, where)
    furthest = max(emd(prediction, truth) for truth in truths)
    yield Inequality(furthest, eta, f"{where} (the distance)", side_condition=True)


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
        yield Inequality(
            emd(prediction, truth), eta, f"{where} (the distance)", side_condition=True
        )


def _trade_off(b: Fraction, extra_days: int = 0) -> Cases:
    for cap in sorted({min(math.ceil(times * b), _LATEST_CAP) for times in (1, 2)}):
        prediction = indifference.cliff_prediction(b, cap + 1)
        costs = threshold_costs(list(range(cap + 1 + extra_days)), prediction, b)
        least = min(costs) - optimal_cost(prediction, b)
        yield Inequality(
            b * (1 - 1 / b) ** (cap + 1), least, f"b = {b}, H = {cap}", count=len(costs)
        )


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
        furthest = max(emd(prediction, truth) for truth in truths)
        yield Inequality(furthest, eta, f"{where} (the distance)", side_condition=True)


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
        yield Inequality(
            emd(prediction, truth), eta, f"{where} (the distance)", side_condition=True
        )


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
        machine_proof="mix_floor_forced",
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
        machine_proof="single_floor_forced",
    ),
    Claim(
        "Untold floor",
        "no_better_rule",
        "2D (n − c/(1 − η/t₀))/(n (t₀ + T)) ≤ the worst loss at error η of any policy that loses "
        "at most c when right",
        _SETTINGS,
        Evidence.EVERY_POLICY,
        _untold_floor,
        (50, 100, 400),
        {"twice the loss when right": {"laxer": 2}, "twice the floor": {"times": 2}},
        premise="the floor is positive",
        statement="A rule that loses at most c on correct predictions can lose about bη/(2c) at an "
        "error η well between c²/b and c. The shortlist matches that.",
        formula=r"\frac{2D}{t_0 + T} \big(1 - \frac{c}{(1 - \eta/t_0)\,n}\big) \le \text{loss}",
        ours=True,
        machine_proof="price_for_mixes",
    ),
    Claim(
        "Untold single floor",
        "no_better_rule",
        "bη/T − T − 1 ≤ a threshold's loss at error η, for a whole T > c + η",
        f"every threshold, for {_SETTINGS}",
        Evidence.EVERY_THRESHOLD,
        _untold_single_floor,
        (50, 100, 400),
        {"twice the loss when right": {"laxer": 2}, "half as much again": {"times": 1.5}},
        premise="the threshold loses at most c on the prediction",
        statement="Without coins, that floor doubles to about bη/c. The window matches that.",
        formula=r"b\eta/T - T - 1 \le \text{loss}",
        ours=True,
        machine_proof="price_for_thresholds",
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
