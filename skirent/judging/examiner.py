"""Put a prediction to a rule, check its answer, and score it."""

import math
import traceback
from collections.abc import Callable, Container
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from skirent.adversary.few_atoms import FewAtoms, Mix, whole_mix
from skirent.model.distribution import Distribution, format_atoms
from skirent.model.policy import AnyPolicy

MEASURES = ("consistency", "factor", "worst_loss")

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


@dataclass(frozen=True)
class Trial:
    """A prediction, and the rule's answer to it."""

    prediction: Distribution
    policy: AnyPolicy

    @property
    def size(self) -> int:
        """The number of atoms and thresholds, which the time to score it follows."""
        return len(self.prediction) + len(self.policy.atoms)


@dataclass(frozen=True)
class Examiner:
    """A rule at one price."""

    rule: AnyRule
    b: Fraction

    def ask(self, prediction: Distribution) -> Trial:
        """Call the rule. A whole price goes as an ``int``, so that ``range(b)`` works."""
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

    def confirm(self, trial: Trial) -> Trial:
        """Ask again, and insist on the same answer."""
        again = self.ask(trial.prediction).policy
        if again.atoms != trial.policy.atoms:
            fault = (
                f"answered one prediction in two ways, {trial.policy!r} and then {again!r}; "
                "it must keep no state, and return a MixedPolicy in place of tossing its own coins"
            )
            raise RuleError(fault, trial.prediction, self.b)
        return trial

    def score(
        self, trial: Trial, measure: str, floor: float = 0, beside: Container[int] | None = None
    ) -> float:
        """Return a measure, or 0 if it is known not to pass ``floor``.

        With ``beside``, the factor counts only the rivals near those days.
        """
        if measure == "worst_loss" and trial.policy.atoms[-1][0] == math.inf:
            return math.inf
        if measure == "worst_loss":
            return _rounded(_worst_loss(rounded_mix(trial.policy), self.b))
        problem = FewAtoms(rounded_mix(trial.policy), trial.prediction, self.b)
        value = problem.loss() if measure == "consistency" else problem.factor(floor, beside)
        return _rounded(value or Fraction(0))


def rounded_mix(policy: AnyPolicy) -> Mix:
    """Cut long weights short. That is quicker, and drops the digits that processors differ in."""
    if policy.is_exact and all(p.as_integer_ratio()[1] < _MIX_PRECISION for _, p in policy.atoms):
        return whole_mix(policy)
    return [(k, max(round(float(p) * _MIX_PRECISION), 1)) for k, p in policy.atoms]


def _rounded(score: Fraction) -> float:
    """Floats compare far faster than fractions. A finite score must stay finite."""
    return float(score) if score < _LARGEST_SCORE else float(_LARGEST_SCORE)


def _worst_loss(mix: Mix, b: Fraction) -> Fraction:
    """Return :func:`skirent.worst_loss` of a mix that always buys, with no call of NumPy."""
    total = renting = sum(weight for _, weight in mix)
    spent = worst = 0
    for threshold, weight in mix:
        day = (int(threshold) + 1) * b.denominator
        spent, renting = spent + weight * (day - b.denominator + b.numerator), renting - weight
        worst = max(worst, spent + renting * day - total * min(day, b.numerator))
    return Fraction(worst, total * b.denominator)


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
