"""One measure of a rule, with the prediction and the truth that show it."""

import math
from dataclasses import dataclass
from fractions import Fraction

from skirent.adversary.few_atoms import whole_mix
from skirent.adversary.worst import factor_witness, worst_season
from skirent.judging.examiner import POLICY_MEASURES, Trial, rounded_mix
from skirent.model.costs import additive_loss, optimal_cost
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number
from skirent.model.policy import AnyPolicy, MixedPolicy
from skirent.model.transport import emd
from skirent.model.wording import written

_FEW_DAYS = 8


@dataclass(frozen=True)
class Finding:
    """The worst case found for one measure. Its numbers are computed afresh, after the search.

    Attributes
    ----------
    value : Fraction or float
        The measure on this pair. It is a float if the policy's weights are. It is ``math.inf``
        for the worst loss or ratio of a policy that may never buy; the truth is then one far day.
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


def exact_finding(trial: Trial, measure: str, b: Fraction) -> Finding:
    """Return a trial with its worst truth, evaluated afresh by the definitions."""
    prediction, policy = trial.prediction, trial.policy
    unlimited = measure in POLICY_MEASURES and policy.atoms[-1][0] == math.inf

    def on(truth: Distribution) -> Finding:
        loss, eta = additive_loss(policy, truth, b), emd(prediction, truth)
        value = loss / max(eta, 1) if measure == "factor" else loss
        if measure == "worst_ratio":
            value = 1 + loss / optimal_cost(truth, b)
        return Finding(math.inf if unlimited else value, prediction, truth, policy, loss, eta)

    if measure == "consistency":
        return on(prediction)
    exact = policy if policy.is_exact else MixedPolicy(dict(rounded_mix(policy)))
    if measure in POLICY_MEASURES:
        _, season = worst_season(whole_mix(exact), b, ratio=measure == "worst_ratio")
        return on(Distribution.point(season))
    truth = factor_witness(exact, prediction, b)[1]
    # A plainer truth wins if it is as bad.
    points = map(Distribution.point, truth.days if len(truth) <= _FEW_DAYS else ())
    a_day_late = Distribution(prediction.day_array + 1, prediction.weights)
    return max(map(on, (prediction, *points, a_day_late, truth)), key=lambda each: each.value)
