"""The policies that the book compares, under the names that its figures use."""

from skirent.adversary.tailored import can_tailor
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real
from skirent.model.policy import AnyPolicy
from skirent.paper.rules import RULES


def every_policy(
    prediction: Distribution,
    b: Real,
    *,
    lam: Real = 0.5,
    radius: Real = 1,
    ratio: Real = 2,
    tailored: bool = True,
) -> dict[str, AnyPolicy]:
    """Apply each rule to the prediction. The two that assume a point truth are left out.

    ``lam``, ``radius`` and ``ratio`` go to the rules that take them. The tailored policy is
    the only slow one; it is included if ``tailored`` is true and the input is within its limits.

    >>> policies = every_policy(Distribution({2: 1, 32: 1}), b=16)
    >>> policies["plain trust"], policies["Algorithm 1"], policies["break-even"]
    (Policy(2), Policy(6), Policy(15))
    """
    tailored = tailored and can_tailor(prediction, b)
    return {
        rule.label: rule.with_settings(lam=lam, radius=radius, ratio=ratio)(prediction, b)
        for name, rule in RULES.items()
        if rule.compared and (tailored or name != "tailored")
    }
