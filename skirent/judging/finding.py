"""One measure of a rule, with the prediction and the truth that show it."""

import math
from dataclasses import dataclass
from fractions import Fraction

from skirent.adversary.worst import factor_witness, worst_truth
from skirent.judging.examiner import Trial, rounded_mix
from skirent.model.costs import additive_loss
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number
from skirent.model.policy import AnyPolicy, MixedPolicy
from skirent.model.transport import emd
from skirent.model.wording import written

_FEW_DAYS = 8


@dataclass(frozen=True)
class Finding:
    """The worst case found for one measure. The search has no say in these numbers.

    Attributes
    ----------
    value : Fraction or float
        The measure on this pair. It is a float if the policy's weights are. It is ``math.inf``
        for the worst loss of a policy that may never buy, and the truth is then one far day.
    prediction, truth : Distribution
        Both have exact weights.
    policy : Policy or MixedPolicy
        The rule's answer to the prediction.
    loss, eta : Fraction or float
        :func:`~skirent.additive_loss` of the policy on the truth, and the pair's
        :func:`~skirent.emd`.
    """

    value: Number
    prediction: Distribution
    truth: Distribution
    policy: AnyPolicy
    loss: Number
    eta: Number

    def __repr__(self) -> str:
        return (
            f"<Finding of {written(self.value, 6)}: "
            f"prediction {self.prediction!r}, truth {self.truth!r}>"
        )


def finding(trial: Trial, measure: str, b: Fraction) -> Finding:
    """Let the exact adversary choose the truth, and evaluate the pair by the definitions."""
    prediction, policy = trial.prediction, trial.policy

    def on(truth: Distribution) -> Finding:
        loss, eta = additive_loss(policy, truth, b), emd(prediction, truth)
        value = loss / max(eta, 1) if measure == "factor" else loss
        if measure == "worst_loss" and policy.atoms[-1][0] == math.inf:
            value = math.inf
        return Finding(value, prediction, truth, policy, loss, eta)

    if measure == "consistency":
        return on(prediction)
    exact = policy if policy.is_exact else MixedPolicy(dict(rounded_mix(policy)))
    if measure == "worst_loss":
        return on(worst_truth(exact, prediction, b, math.inf).truth)
    truth = factor_witness(exact, prediction, b)[1]
    # A plainer truth wins if it is as bad.
    points = map(Distribution.point, truth.days if len(truth) <= _FEW_DAYS else ())
    a_day_late = Distribution(prediction.day_array + 1, prediction.weights)
    return max(map(on, (prediction, *points, a_day_late, truth)), key=lambda each: each.value)
