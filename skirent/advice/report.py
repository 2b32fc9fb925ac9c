"""Everything that was worked out, before it is put in words, JSON or a table."""

from dataclasses import dataclass

from skirent.advice.assess import Assessment
from skirent.advice.auto import Auto
from skirent.advice.history import History
from skirent.advice.policies import Choice
from skirent.advice.units import Units


@dataclass(frozen=True)
class Report:
    """The user's choice, its assessment, and the backtest if one was run."""

    choice: Choice
    assessment: Assessment
    history: History
    units: Units
    auto: Auto | None

    @property
    def unit_label(self) -> str:
        """What a chart calls the file's unit: the column's name, if the unit is not known."""
        return self.units.name if self.units.is_known else self.history.column or self.units.name
