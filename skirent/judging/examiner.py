"""Put a prediction to a rule, check its answer, and score it."""

import math
import traceback
from collections.abc import Callable, Container
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from skirent.adversary.few_atoms import FewAtoms, Mix, whole_mix
from skirent.adversary.worst import worst_season
from skirent.model.distribution import Distribution, format_atoms
from skirent.model.policy import AnyPolicy

MEASURES = ("consistency", "factor", "worst_loss", "worst_ratio")
POLICY_MEASURES = ("worst_loss", "worst_ratio")
"""These depend on the rule's answer alone, and their worst truth is a single day."""

AnyRule = Callable[[Distribution, Any], AnyPolicy]

_MIX_PRECISION = 2**36
_LARGEST_SCORE = 10**300
_SHOWN_LENGTH = 2000
_PACKAGE = Path(__file__).parents[1]


class RuleError(ValueError):
    """The rule failed on ``prediction``, answered with no policy, or gave two answers."""

    def __init__(self, fault: str, prediction: Distribution, b: int | Fraction) -> None:
        super().__init__(fault, prediction, b)
        self.prediction = prediction

    def __str__(self) -> str:
        fault, prediction, b = self.args
        shown = f"Distribution({format_atoms(prediction.atoms)})"
        if len(shown) > _SHOWN_LENGTH:
            shown = f"{prediction!r}, which is this error's .prediction"
        return f"the rule {fault}\n  b = {b}\n  prediction = {shown}"


class Trial(NamedTuple):
    """A prediction, and the rule's answer to it."""

    prediction: Distribution
    policy: AnyPolicy

    @property
    def size(self) -> int:
        """The number of atoms and thresholds, which the time to score it follows."""
        return len(self.prediction) + len(self.policy.atoms)


class Examiner(NamedTuple):
    """A rule at one price, which can be asked for policies and scored on them."""

    rule: AnyRule
    b: Fraction

    def ask(self, prediction: Distribution) -> Trial:
        """Return the rule's answer. A whole price goes as an ``int``, so ``range(b)`` works."""
        try:
            policy = self.rule(prediction, int(self.b) if self.b.denominator == 1 else self.b)
        except (Exception, SystemExit) as error:
            raise RuleError(what_was_raised(error), prediction, self.b) from error
        if not isinstance(policy, AnyPolicy):
            fault = (
                f"returned {policy!r:.80}, and must return a Policy or a MixedPolicy, "
                "such as Policy(9) or MixedPolicy({3: 1, 8: 1})"
            )
            raise RuleError(fault, prediction, self.b)
        return Trial(prediction, policy)

    def confirmed(self, prediction: Distribution, first: Trial | None = None) -> Trial:
        """Call the rule twice, or once more after ``first``, and insist on the same answer."""
        first, again = first or self.ask(prediction), self.ask(prediction).policy
        if again.atoms != first.policy.atoms:
            fault = (
                f"answered one prediction in two ways, {first.policy!r} and then {again!r}; "
                "it must keep no state, and return a MixedPolicy in place of tossing its own coins"
            )
            raise RuleError(fault, prediction, self.b)
        return first

    def score(
        self, trial: Trial, measure: str, floor: float = 0, beside: Container[int] | None = None
    ) -> float:
        """Return a measure, or 0 if it is known not to pass ``floor``.

        With ``beside``, the factor counts only the rivals near those days.
        """
        mix = rounded_mix(trial.policy)
        if measure in POLICY_MEASURES:
            value = worst_season(mix, self.b, ratio=measure == "worst_ratio")[0]
        elif measure == "consistency":
            value = FewAtoms(mix, trial.prediction, self.b).loss()
        else:
            value = FewAtoms(mix, trial.prediction, self.b).factor(floor, beside) or 0
        # Floats compare far faster than fractions, but a finite score must stay finite.
        return math.inf if value == math.inf else float(min(value, _LARGEST_SCORE))


def rounded_mix(policy: AnyPolicy) -> Mix:
    """Return a policy with short whole weights, which are quick and alike on every processor."""
    if policy.is_exact and all(p.as_integer_ratio()[1] < _MIX_PRECISION for _, p in policy.atoms):
        return whole_mix(policy)
    return [(k, max(round(float(p) * _MIX_PRECISION), 1)) for k, p in policy.atoms]


def what_was_raised(error: BaseException) -> str:
    """Say what the user's code raised, and on which of its own lines."""
    frame = _users_frame(error)
    place = f" on line {frame.lineno}, in {frame.name}" if frame else ""
    return f"raised {type(error).__name__}{place}: {error}".removesuffix(": ")


def line_at_fault(error: BaseException, file: str) -> int | None:
    """Return the line of ``file`` that raised an error or else its cause, if one did."""
    if isinstance(error, SyntaxError) and error.filename == file:
        return error.lineno
    if frame := _users_frame(error, file):
        return frame.lineno
    return line_at_fault(error.__cause__, file) if error.__cause__ else None


def _users_frame(error: BaseException, file: str | None = None) -> traceback.FrameSummary | None:
    """Return the deepest frame in ``file``: by default, the first file outside this package."""
    frames = traceback.extract_tb(error.__traceback__)
    outside = (each.filename for each in frames if _PACKAGE not in Path(each.filename).parents)
    file = file or next(outside, None)
    return next((each for each in reversed(frames) if each.filename == file), None)
