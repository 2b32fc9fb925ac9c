"""The policies that ``--policy`` offers, and the settings that each takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from skirent.advice.errors import AdviceError
from skirent.advice.units import figure
from skirent.model.distribution import Distribution
from skirent.model.errors import LimitError
from skirent.model.policy import AnyPolicy
from skirent.paper import rules
from skirent.paper.rules import DEFAULT_LAM, Rule, wrong_flags

RULES = {
    **rules.RULES,
    # It needs a history to choose its width, so it is no function of a prediction alone.
    "auto": replace(
        rules.RULES["window"],
        title="the window rule with a width chosen for you",
        settings=(),
        error_bound=None,
    ),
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
            cause = error.cause if isinstance(error, LimitError) else error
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
    if fault := wrong_flags(taken, settings):
        raise AdviceError(f"--policy {name} {fault}")
    if settings.get("lam", 0) > 1:
        raise AdviceError(f"--lam must be from 0 to 1, not {float(settings['lam']):g}")
    values = {"lam": DEFAULT_LAM, **settings}
    return Choice(name, tuple((setting, values[setting]) for setting in taken if setting in values))
