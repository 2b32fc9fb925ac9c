"""The policies that ``--policy`` offers, and the settings that each takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

from skirent.advice.errors import AdviceError
from skirent.advice.units import figure
from skirent.algorithms import cui_dinitz, rivals
from skirent.algorithms.shortlist import shortlist_policy
from skirent.algorithms.window import window_policy
from skirent.model.distribution import Distribution
from skirent.model.errors import LimitError
from skirent.model.optimum import optimal_policy
from skirent.model.policy import AnyPolicy
from skirent.paper.bounds import delayed_error_bound, error_bound
from skirent.paper.rule_bounds import shortlist_bound, window_bound

DEFAULT_LAM = Fraction(1, 2)


@dataclass(frozen=True)
class Rule:
    """A way to turn the file into a policy."""

    make: Callable[..., AnyPolicy]
    title: str
    settings: tuple[str, ...] = ()
    """The options that give ``make`` its further arguments."""
    error_bound: Callable[..., Fraction] | None = None
    """A proved bound on the loss, given b, the drift and the settings."""


# These two load SciPy, which takes longer than reading a million rows.
def _tailored(prediction: Distribution, b: Fraction) -> AnyPolicy:
    from skirent.adversary.tailored import tailored_policy

    return tailored_policy(prediction, b)


def _ratio_robust(prediction: Distribution, b: Fraction, ratio: Fraction) -> AnyPolicy:
    from skirent.adversary.frontier import ratio_robust_policy

    return ratio_robust_policy(prediction, b, ratio)


RULES = {
    "robust": Rule(cui_dinitz.robust_policy, "Cui and Dinitz's Algorithm 1", (), error_bound),
    "hedged": Rule(cui_dinitz.hedged_policy, "Cui and Dinitz's Algorithm 2", ("lam",)),
    "delayed": Rule(
        cui_dinitz.delayed_policy, "Cui and Dinitz's Algorithm 3", (), delayed_error_bound
    ),
    "point-truth": Rule(cui_dinitz.point_truth_policy, "Cui and Dinitz's Algorithm 4"),
    "auto": Rule(window_policy, "the window rule with a width chosen for you"),
    "shortlist": Rule(shortlist_policy, "the shortlist rule", ("width", "cap"), shortlist_bound),
    "window": Rule(window_policy, "the window rule", ("width", "cap"), window_bound),
    "tailored": Rule(_tailored, "the tailored policy"),
    "optimal": Rule(optimal_policy, "the best threshold for the file"),
    "break-even": Rule(rivals.break_even_policy, "the break-even rule"),
    "classical-randomized": Rule(
        rivals.classical_randomized_policy, "the classical randomized rule"
    ),
    "purohit": Rule(rivals.purohit_policy, "the rule of Purohit, Svitkina and Kumar", ("lam",)),
    "purohit-randomized": Rule(
        rivals.purohit_randomized_policy,
        "the randomized rule of Purohit, Svitkina and Kumar",
        ("lam",),
    ),
    "known-radius": Rule(rivals.known_radius_policy, "the rule for a known drift", ("radius",)),
    "clamp": Rule(rivals.clamp_policy, "Kim and Fan's clamp", ("lam",)),
    "ratio-robust": Rule(_ratio_robust, "the best mix within a cost ratio", ("ratio",)),
    "mean": Rule(rivals.mean_policy, "the rule that looks only at the mean"),
}


@dataclass(frozen=True)
class Choice:
    """The user's policy, with its settings as they gave it."""

    name: str
    settings: tuple[tuple[str, Fraction], ...] = ()

    @property
    def rule(self) -> Rule:
        return RULES[self.name]

    def apply(self, prediction: Distribution, b: Fraction, step: Fraction) -> AnyPolicy:
        settings = self._in_steps(step)
        try:
            return self.rule.make(prediction, b, **settings)
        except (LimitError, RuntimeError) as error:
            # The library's remedy names its arguments, and the user has only options.
            cause = str(error).partition(";")[0]
            message = f"{cause}; pass a larger --step and its --rent, or another --policy"
        except ValueError as error:
            in_steps = step != 1 and settings.keys() & {"width", "cap"}
            message = f"{error} (counted in steps of {figure(step)})" if in_steps else str(error)
        raise AdviceError(f"--policy {self.name}: {message}")

    def error_bound(self, step: Fraction) -> Callable[..., Fraction] | None:
        """Return the rule's proved bound at these settings, as a function of b and the drift."""
        bound = self.rule.error_bound
        return None if bound is None else partial(bound, **self._in_steps(step))

    def _in_steps(self, step: Fraction) -> dict[str, Any]:
        settings: dict[str, Any] = dict(self.settings)
        if "radius" in settings:
            settings["radius"] /= step
        for name in ("width", "cap"):
            if name in settings:
                steps = settings[name] / step
                if steps.denominator != 1:
                    raise AdviceError(
                        f"--{name} must be a whole number of steps of {figure(step)}, "
                        f"not {figure(settings[name])}"
                    )
                settings[name] = int(steps)
        return settings


def choose_policy(name: str, settings: Mapping[str, Fraction]) -> Choice:
    """Pair a policy with its settings, and refuse a setting that it would ignore."""
    if name not in RULES:
        raise AdviceError(f"policy must be one of {', '.join(RULES)}, not {name!r}")
    taken = RULES[name].settings
    for setting in settings:
        if setting not in taken:
            users = ", ".join(other for other, rule in RULES.items() if setting in rule.settings)
            raise AdviceError(f"--policy {name} has no --{setting}; that is for {users}")
    for needed in ("radius", "ratio"):
        if needed in taken and needed not in settings:
            raise AdviceError(f"--policy {name} needs --{needed}")
    if settings.get("lam", 0) > 1:
        raise AdviceError(f"--lam must be from 0 to 1, not {float(settings['lam']):g}")
    values = {"lam": DEFAULT_LAM, **settings}
    return Choice(name, tuple((setting, values[setting]) for setting in taken if setting in values))
