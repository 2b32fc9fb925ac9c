"""What a search found, as values, as a table, in words and as JSON."""

import math
import re
import sys
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from textwrap import fill
from typing import Any

from skirent.judging.examiner import MEASURES, Trial
from skirent.judging.finding import Finding, exact_finding
from skirent.judging.sketch import horizon
from skirent.judging.yardsticks import COLUMNS, floor_rows, guarantee_rows
from skirent.model.distribution import Distribution
from skirent.model.numbers import Number
from skirent.model.policy import Policy
from skirent.model.wording import described, written

CAVEAT = "These are the worst cases found, and no proof that nothing is worse."
MEANINGS = {
    "consistency": "the most it loses when the prediction is right",
    "factor": "the most it loses per day of error, counting at least one day",
    "worst_loss": "the most it loses, however wrong the prediction is",
    "worst_ratio": "the most it pays, as a multiple of the best cost in hindsight",
}

_WIDTH = 80
_FEW_ATOMS = 5
_LONGEST_FRACTION = 10**1000


@dataclass(frozen=True, repr=False)
class Judgement:
    """A rule's four measures. It prints as a table, between the guarantees and the floors.

    Attributes
    ----------
    consistency : Finding
        The largest loss found on a correct prediction.
    factor : Finding
        The largest loss / max(EMD, 1) found.
    worst_loss : Finding
        The largest loss found on any truth, which may be infinite.
    worst_ratio : Finding
        The largest expected cost / optimal cost found on any truth, which may be infinite. This is
        the competitive ratio, or robustness, of other papers.
    b, trials, seed
        As given to :func:`~skirent.judge`.
    done : float
        The share of the search that had run: 1, except in a call of ``watch``.
    """

    consistency: Finding
    factor: Finding
    worst_loss: Finding
    b: Fraction
    trials: int
    seed: int
    done: float = 1.0
    worst_ratio: Finding = None  # type: ignore[assignment]

    def __post_init__(self) -> None:
        if self.worst_ratio is None:  # a caller with three findings gets the worst of theirs
            three = (self.consistency, self.factor, self.worst_loss)
            trials = (Trial(found.prediction, found.policy) for found in three)
            ratios = (exact_finding(trial, "worst_ratio", Fraction(self.b)) for trial in trials)
            object.__setattr__(self, "worst_ratio", max(ratios, key=lambda each: each.value))

    def __setstate__(self, state: dict[str, Any]) -> None:
        Judgement.__init__(self, **state)  # a pickle may hold only three findings

    def row(self, name: str = "this rule, worst found") -> dict[str, Any]:
        """Return the four values as a table's row, under a name."""
        values = (getattr(self, measure).value for measure in MEASURES)
        return dict(zip(COLUMNS, (name, *values), strict=True))

    def rows(self) -> list[dict[str, Any]]:
        """Return the table: this rule, three rules' guarantees, and the floors."""
        return [row for rows in self._rows_by_kind().values() for row in rows]

    def to_dict(self) -> dict[str, Any]:
        """Return what ``skirent judge --json`` prints. Infinity is ``None``."""
        findings = {measure: _record(measure, getattr(self, measure)) for measure in MEASURES}
        table = [
            {"rule": name, "kind": kind, **dict(zip(MEASURES, map(_finite, values), strict=True))}
            for kind, rows in self._rows_by_kind().items()
            for name, *values in map(dict.values, rows)
        ]
        effort = {"b": float(self.b), "trials": self.trials, "seed": self.seed, "done": self.done}
        words = {"caveat": self._caveat(), "meanings": dict(MEANINGS)}
        return {**effort, **words, **findings, "table": table}

    def __repr__(self) -> str:
        cells = self._cells()
        first, *rest = (max(map(len, column)) for column in zip(*cells, strict=True))
        table = [
            "  ".join([name.ljust(first), *map(str.rjust, values, rest)]) for name, *values in cells
        ]
        words = [f"{name}: {gloss}.\n{fill(case, _WIDTH)}" for name, gloss, case in self._words()]
        return "\n\n".join(["\n".join(table), *words, fill(self._caveat(), _WIDTH)])

    def _repr_markdown_(self) -> str:
        header, *body = self._cells(own_form="**{}**")
        rows = [header, [":--", *["--:"] * len(MEASURES)], *body]
        table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        words = "\n".join("- **{}:** {}. {}".format(*each) for each in self._words())
        return "\n\n".join([table, words, self._caveat()])

    def _rows_by_kind(self) -> dict[str, list[dict[str, Any]]]:
        b = self.b
        return {"found": [self.row()], "guarantee": guarantee_rows(b), "floor": floor_rows(b)}

    def _cells(self, own_form: str = "{}") -> list[list[str]]:
        """Return the printed table: a header, the guarantees, this rule, and the floors."""
        rows, cells = self._rows_by_kind(), [[f"at b = {written(self.b, 8)}", *COLUMNS[1:]]]
        for kind, form in ("guarantee", "{}"), ("found", own_form), ("floor", "{}"):
            for name, *values in map(dict.values, rows[kind]):
                cells.append([form.format(cell) for cell in (name, *map(_shown, values))])
        return cells

    def _words(self) -> list[tuple[str, str, str]]:
        """Return each measure's name, its meaning, and its witness in words."""
        return [
            (column.capitalize(), MEANINGS[measure], _sentence(measure, getattr(self, measure)))
            for measure, column in zip(MEASURES, COLUMNS[1:], strict=True)
        ]

    def _caveat(self) -> str:
        sentences, last = [CAVEAT], horizon(float(self.b))
        if self.done < 1:
            sentences.append(f"The search is {self.done:.0%} done.")
        elif any(getattr(self, measure).prediction.days[-1] >= last for measure in MEASURES):
            sentences.append(
                f"A prediction above needs day {last:,}, the last one searched, "
                "so its loss may have no limit."
            )
        return " ".join(sentences)


def _sentence(measure: str, found: Finding) -> str:
    """Return a witness in words: the prediction, the rule's answer, and the harm of the truth."""
    first, last = (found.policy.atoms[end][0] for end in (0, -1))
    mix = f"draw from {len(found.policy.atoms):,} thresholds, {written(first)} to {written(last)}"
    answer = str(Policy(first)) if first == last else mix
    # A worst prediction often lies just beside a tie, and rounding would move it across.
    opening = f"Given {_described(found.prediction, finest=10**12)}, the rule says “{answer}”."
    noun, harm = "loss", f"loses {_shown(found.loss)}"
    if measure == "worst_ratio":
        noun, harm = "ratio", f"pays {_shown(found.value)} times the best cost"
    if found.value == math.inf:
        return f"{opening} Its {noun} then grows with the season, without limit."
    if found.truth == found.prediction:
        return f"{opening} It {harm} if that is the truth."
    if len(found.truth) == 1:
        truth = f"the season ends on day {written(found.truth.days[0])}"
    else:
        truth = f"the truth is {_described(found.truth)}"
    error = f", which is an error of {_shown(found.eta)}" if measure == "factor" else ""
    return f"{opening} It {harm} if {truth}{error}."


def _described(distribution: Distribution, finest: int = 1000) -> str:
    if len(distribution) == 1:
        return f"a sure end on day {written(distribution.days[0])}"
    if len(distribution) > _FEW_ATOMS:
        return f"a spread over {described(distribution)}"
    return re.sub(r"(^|, )1 on day", r"\1nearly all on day", described(distribution, finest))


def _shown(value: Number) -> str:
    return "unlimited" if value == math.inf else written(value)


def _record(measure: str, found: Finding) -> dict[str, Any]:
    value = found.value
    is_short = isinstance(value, Fraction) and max(value.as_integer_ratio()) < _LONGEST_FRACTION
    return {
        "value": _finite(value),
        "exact": str(value) if is_short or value == math.inf else None,
        "loss": _finite(found.loss),
        "eta": _finite(found.eta),
        "words": _sentence(measure, found),
        "policy": [
            {"rent_days": None if k == math.inf else k, "probability": float(share)}
            for k, share in found.policy.atoms
        ],
        "prediction": _atoms(found.prediction),
        "truth": _atoms(found.truth),
    }


def _atoms(distribution: Distribution) -> list[dict[str, Any]]:
    # Python refuses to write an int of over 4,300 digits, but writes such a Decimal.
    return [
        {"day": day, "probability": weight / distribution.total, "weight": str(Decimal(weight))}
        for day, weight in zip(distribution.days, distribution.weights.tolist(), strict=True)
    ]


def _finite(value: Number) -> float | None:
    return float(value) if value <= sys.float_info.max else None
