"""What a claim is, and how its cases become a verdict."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from functools import partial
from typing import Any

from skirent.model.numbers import Number, Real, as_price
from skirent.model.wording import written


class Evidence(StrEnum):
    """How far a check reaches. None of them proves a statement about every b."""

    INSTANCES = "exact on these instances"
    EVERY_TRUTH = "exact over every truth"
    EVERY_POINT = "exact over every point truth"
    EVERY_THRESHOLD = "exact over every single threshold"
    EVERY_POLICY = "exact over every policy"
    EVERY_POLICY_FLOAT = "over every policy, in floating point"
    DEFINITION = "against the definition"


@dataclass(frozen=True)
class Inequality:
    """One instance of ``left <= right``, or the tightest of ``count`` instances."""

    left: Number | int
    right: Number | int
    where: str
    count: int = 1
    strict: bool = False
    side_condition: bool = False
    """It must hold, but it is not what the claim is about, so it is never the tightest case."""

    @property
    def holds(self) -> bool:
        """Whether the inequality is true."""
        return self.left < self.right if self.strict else self.left <= self.right

    @property
    def tightness(self) -> float:
        """The left side as a share of the right."""
        if self.right > 0:
            return round(float(self.left / self.right), 8)
        return 0.0 if self.holds else math.inf

    @property
    def comparison(self) -> str:
        """The two sides, and the relation that is true between them."""
        relation = ("<" if self.strict else "≤") if self.holds else ("≥" if self.strict else ">")
        return f"{written(self.left)} {relation} {written(self.right)}"


Case = Inequality  # its released name


def agreement(
    found: Number | int,
    expected: Number | int,
    where: str,
    tolerance: Number | int = 0,
    *,
    side_condition: bool = True,
) -> Inequality:
    """Return the case that two ways of computing one value differ by at most ``tolerance``."""
    gap: Any = 0 if found == expected else abs(found - expected)  # two infinities agree
    return Inequality(gap, tolerance, where, side_condition=side_condition)


@dataclass(frozen=True)
class Unmet:
    """Instances that did not meet a conditional claim's premise."""

    count: int = 1


Cases = Iterator[Inequality | Unmet]


@dataclass(frozen=True)
class Claim:
    """One result, as an inequality with explicit constants."""

    name: str
    """The paper's own name for the result, such as "Theorem 9"."""
    chapter: str
    inequality: str
    checked_over: str
    """The instances tried for each b."""
    evidence: Evidence
    cases: Callable[..., Cases]
    """Yields the cases for one b. Its keywords let a control break the claim."""
    prices: tuple[Real, ...]
    controls: Mapping[str, Mapping[str, Any]]
    """Keywords for ``cases``, by description. With each of them the claim must fail."""
    premise: str = ""
    statement: str = ""
    """What the result claims, as a sentence in plain words."""
    formula: str = ""
    """The inequality in TeX, without dollar signs, and short enough for a phone."""
    ours: bool = False
    """Whether the result is this book's, and not the paper's."""
    machine_proof: str = ""
    """The name of the Coq theorem that proves the result for every b, if there is one."""

    def check(
        self,
        b: Real | None = None,
        *,
        control: str | None = None,
        stop_at_failure: bool = False,
        hasty: bool = False,
    ) -> "Verdict":
        """Check the claim at its own prices, and at ``b`` too. A ``control`` should fail.

        With ``stop_at_failure``, also named ``hasty``, it may miss a worse case than the first.
        """
        prices = sorted({as_price(price) for price in (*self.prices, *([] if b is None else [b]))})
        changes = {} if control is None else self.controls[control]
        try:
            outcomes = (case for at in prices for case in self.cases(at, **changes))
            return _judge(self, prices, outcomes, stop_at_failure or hasty)
        except Exception as error:
            # A price of the caller's own may be one that a construction refuses: bad input.
            if b is not None and isinstance(error, ValueError):
                raise
            return Verdict(self, tuple(prices), 0, 0, None, f"{type(error).__name__}: {error}")


@dataclass(frozen=True)
class Verdict:
    """The outcome of checking a claim."""

    claim: Claim
    prices: tuple[Fraction, ...]
    tried: int
    met_premise: int
    tightest: Inequality | None
    """The worst failure if there is one, and otherwise the case closest to failing."""
    error: str = ""
    """What stopped the check, if it crashed. Such a verdict does not hold."""

    @property
    def holds(self) -> bool:
        """Whether some case met the premise, and every such case held."""
        return self.tightest is not None and self.tightest.holds

    @property
    def checked_over(self) -> str:
        """The instances, and the prices."""
        return f"{self.claim.checked_over}, at b = {', '.join(str(b) for b in self.prices)}"

    @property
    def particulars(self) -> dict[str, str]:
        """Everything that a reader needs to weigh the verdict, by heading."""
        claim, case = self.claim, self.tightest
        met = f"{claim.premise} (met in {self.met_premise:,} of {self.tried:,} cases)"
        return {
            "Claim": claim.inequality,
            **({"Premise": met} if claim.premise else {}),
            "Checked over": f"{self.checked_over} ({self.tried:,} cases)",
            "Evidence": claim.evidence.value,
            "Tightest case": f"{case.comparison}, at {case.where}" if case else "none was found",
            **({"Crashed with": self.error} if self.error else {}),
            **({"Proved in Coq": claim.machine_proof} if claim.machine_proof else {}),
        }


code_check = partial(
    Claim,
    chapter="results",
    inequality="the gap between the code and the definition ≤ 0, or rounding for floats",
    evidence=Evidence.DEFINITION,
    formula=r"\text{code} = \text{definition}",
    ours=True,
)
"""Makes a claim about this package: that its code computes what a definition says."""


def _judge(claim: Claim, prices: list[Fraction], outcomes: Cases, stop_at_failure: bool) -> Verdict:
    tried, met, contenders = 0, 0, []
    for outcome in outcomes:
        if isinstance(outcome, Unmet):
            tried += outcome.count
            continue
        if not outcome.side_condition:
            tried, met = tried + outcome.count, met + outcome.count
        if not (outcome.side_condition and outcome.holds):
            contenders.append(outcome)
        if stop_at_failure and not outcome.holds:
            break
    tightest = max(contenders, key=lambda case: (not case.holds, case.tightness), default=None)
    return Verdict(claim, tuple(prices), tried, met, tightest)
