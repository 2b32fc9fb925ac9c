"""The policies that the book compares, under the names that its figures use."""

from skirent.adversary.frontier import ratio_robust_policy
from skirent.adversary.tailored import can_tailor, tailored_policy
from skirent.algorithms import cui_dinitz, rivals
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.model.distribution import Distribution
from skirent.model.numbers import Real
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy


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
    policies: dict[str, AnyPolicy] = {
        "plain trust": optimal_policy(prediction, b),
        "Algorithm 1": cui_dinitz.robust_policy(prediction, b),
        "Algorithm 2": cui_dinitz.hedged_policy(prediction, b, lam),
        "Algorithm 3": cui_dinitz.delayed_policy(prediction, b),
        "shortlist": shortlist_policy(prediction, b),
        "window": window_policy(prediction, b),
        "break-even": rivals.break_even_policy(prediction, b),
        "Purohit": rivals.purohit_policy(prediction, b, lam),
        "clamp": rivals.clamp_policy(prediction, b, lam),
        "known radius": rivals.known_radius_policy(prediction, b, radius),
        "classical randomized": rivals.classical_randomized_policy(prediction, b),
        "Purohit randomized": rivals.purohit_randomized_policy(prediction, b, lam),
        "ratio-robust": ratio_robust_policy(prediction, b, ratio),
    }
    if tailored and can_tailor(prediction, b):
        policies["tailored"] = tailored_policy(prediction, b)
    return policies
