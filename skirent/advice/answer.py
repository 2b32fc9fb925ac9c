"""The value that :func:`skirent.advise` returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from skirent.advice.layout import as_html, as_text
from skirent.advice.report import Report, as_record
from skirent.advice.words import headline
from skirent.model.policy import AnyPolicy


@dataclass(frozen=True, repr=False)
class Advice:
    """When to buy, what that costs, and what it risks.

    Its fields are the keys of ``skirent advise --json``, and :meth:`to_dict` is that JSON.
    ``str()`` gives the command's words, and Jupyter shows them with the details folded.
    ``notes`` says what was skipped or assumed in reading the durations.
    """

    policy: str
    settings: Mapping[str, float]
    rent_days: int | None
    rent_duration: float | None
    mix: tuple[Mapping[str, Any], ...] | None
    expected_cost: float
    extra_cost: float
    drifts: tuple[Mapping[str, Any], ...]
    worst_extra_cost: float | None
    optimal_cost: float
    best_for_file: Mapping[str, Any]
    break_even: Mapping[str, Any]
    buy: float
    rent: float
    step: float
    b: float
    input: Mapping[str, Any]
    auto: Mapping[str, Any] | None
    notes: tuple[str, ...] = field(compare=False)
    report: Report = field(compare=False)

    @classmethod
    def of(cls, report: Report, notes: tuple[str, ...]) -> "Advice":
        """Freeze a report.

        :meta private:
        """
        return cls(**_frozen(as_record(report)), notes=notes, report=report)

    def to_dict(self) -> dict[str, Any]:
        """Return the JSON's content, in which ``None`` stands for never, and for no limit."""
        return as_record(self.report)

    def to_policy(self) -> AnyPolicy:
        """Return the advised policy, which counts in steps."""
        return self.report.assessment.chosen.policy

    def __str__(self) -> str:
        return "\n\n".join(as_text(self.report))

    def __repr__(self) -> str:
        return f"<Advice: {headline(self.report.assessment.chosen, self.report.units)}>"

    def _repr_html_(self) -> str:
        return as_html(self.report, self.notes)


class _Record(Mapping[str, Any]):
    """A read-only mapping that, unlike ``MappingProxyType``, can be pickled and hashed."""

    def __init__(self, items: dict[str, Any]) -> None:
        self._items = items

    def __getitem__(self, key: str) -> Any:
        return self._items[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __hash__(self) -> int:
        return hash(frozenset(self._items.items()))

    def __repr__(self) -> str:
        return repr(self._items)


def _frozen(value: Any) -> Any:
    if isinstance(value, dict):
        return _Record({key: _frozen(item) for key, item in value.items()})
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
